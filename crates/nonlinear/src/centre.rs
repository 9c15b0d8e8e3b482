//! A centre of several values that ignores outliers and moves smoothly with the values.

use resum_numeric::Complex64;

/// Enough to forget an outlier that is 10¹⁵ times the scatter of the rest.
const PASSES: usize = 64;

/// The location and width of the Cauchy distribution that fits the values best. The location is
/// real, so an imaginary part counts as distance from it. The width is near the median distance.
pub(crate) fn centre(values: &[Complex64]) -> (f64, f64) {
    let unit = values
        .iter()
        .fold(f64::MIN_POSITIVE, |unit, value| unit.max(value.l1_norm()));
    let values: Vec<Complex64> = values.iter().map(|value| value / unit).collect();
    let mut location = values.iter().map(|value| value.re).sum::<f64>() / values.len() as f64;
    let mut width_squared = 1.0;
    for _ in 0..PASSES {
        let [mut total, mut shift, mut spread] = [0.0; 3];
        for value in &values {
            let distance_squared = (value - location).norm_sqr();
            let weight = 1.0 / (width_squared + distance_squared);
            total += weight;
            shift += weight * (value.re - location);
            spread += weight * distance_squared;
        }
        location += shift / total;
        width_squared = spread / total;
        if width_squared < 1e-300 {
            break;
        }
    }
    (location * unit, width_squared.sqrt() * unit)
}
