//! The value that stands for all the methods where there is no reference.

use resum_numeric::Polar;
use resum_study::Complex64;

use crate::plane::Plane;

/// The median of two or more values. It is always one of them.
pub(crate) fn median(plane: Plane, values: Vec<Complex64>) -> Option<Complex64> {
    match plane {
        Plane::Real => middle(values.iter().map(|value| value.re).collect()).map(Into::into),
        Plane::Complex => most_central(&values),
    }
}

/// Of two middle values it is the one in the tighter half: where the methods split into two camps,
/// their mean would be a value that none of them gives.
fn middle(mut values: Vec<f64>) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    let (lower, upper) = values.split_at(values.len() / 2);
    let (below, above) = (*lower.last()?, *upper.first()?);
    let lower_is_tighter =
        lower.len() == upper.len() && below - lower.first()? < upper.last()? - above;
    Some(if lower_is_tighter { below } else { above })
}

/// The value with the least sum of distances to the nearest majority. Medians of the real and
/// imaginary parts would depend on the phase of the function.
fn most_central(values: &[Complex64]) -> Option<Complex64> {
    let spread = |value: &Complex64| {
        let mut distances: Vec<f64> = values
            .iter()
            .map(|other| (other - value).magnitude())
            .collect();
        distances.sort_by(f64::total_cmp);
        distances[..=values.len() / 2].iter().sum::<f64>()
    };
    let central = values.iter().min_by(|a, b| spread(a).total_cmp(&spread(b)));
    central.copied().filter(|_| values.len() > 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_median_of_two_camps_is_in_the_tighter_one() {
        assert_eq!(middle(vec![59.2, 31.0, 59.3, 25.0]), Some(59.2));
        assert_eq!(middle(vec![1.0, 1.1, 5.0, 9.0]), Some(1.1));
        assert_eq!(middle(vec![1.0, 1.1, 5.0]), Some(1.1));
        assert_eq!(middle(vec![1.0]), None);
    }

    #[test]
    fn the_complex_median_ignores_outliers_and_turns_with_the_phase() {
        let values = [(1e9, 1.0), (1.1, 1.0), (1.0, 1.0), (1.0, 0.9), (1.0, -50.0)];
        for phase in [0.0, 0.7, 2.0] {
            let turned =
                values.map(|(re, im)| Complex64::new(re, im) * resum_numeric::complex::cis(phase));
            assert_eq!(most_central(&turned), Some(turned[2]));
            assert_eq!(most_central(&turned[..1]), None);
        }
    }
}
