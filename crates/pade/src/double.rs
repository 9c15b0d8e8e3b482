//! Quick values in doubles, used wherever a rounding-error bound allows.

use resum_numeric::{Digits, Number};
use resum_product::{LARGEST_MAGNIFICATION, certified_doubles};

use crate::{Pade, ValueError};

/// The value and slope of a polynomial, each with the sum of its terms' sizes.
fn horner(coefficients: &[f64], x: f64) -> [(f64, f64); 2] {
    coefficients
        .iter()
        .rev()
        .fold([(0.0, 0.0); 2], |[value, slope], c| {
            let step =
                |sum: (f64, f64), term: (f64, f64)| (sum.0 * x + term.0, sum.1 * x.abs() + term.1);
            [step(value, (*c, c.abs())), step(slope, value)]
        })
}

fn accurate((value, size): (f64, f64)) -> Option<f64> {
    (value.is_normal() && size < LARGEST_MAGNIFICATION * value.abs()).then_some(value)
}

impl Pade {
    /// The value, and the slope if it is as accurate, unless doubles would lose too much.
    fn quickly(&self, x: f64) -> Option<(f64, Option<f64>)> {
        let doubles = self.quotient.doubles.get_or_init(|| {
            let convert =
                |numbers: Vec<Number>| numbers.iter().map(Number::to_f64).collect::<Option<_>>();
            Some([
                convert(self.numerator(Digits::DOUBLE).ok()?)?,
                convert(self.denominator(Digits::DOUBLE).ok()?)?,
            ])
        });
        let [[p, dp], [q, dq]] = doubles.as_ref()?.each_ref().map(|poly| horner(poly, x));
        let value = Some(accurate(p)? / accurate(q)?).filter(|value| value.is_normal())?;
        let size = dp.1 + value.abs() * (dq.1 + dq.0.abs() * p.1 / p.0.abs());
        let slope = accurate((dp.0 - value * dq.0, size)).map(|top| top / q.0);
        Some((value, slope.filter(|slope| slope.is_normal())))
    }

    /// The value to twelve digits or more, quickly.
    ///
    /// # Errors
    /// As for [`Pade::taylor_at`], and if the value is not a real double.
    pub fn value_f64(&self, x: f64) -> Result<f64, ValueError> {
        if let Some(powered) = &self.powered {
            return powered.value_f64(x);
        }
        match self.quickly(x) {
            Some((value, _)) => Ok(value),
            None => certified_doubles(x, |x, n, d| self.taylor_at(x, n, d)).map(|[value]| value),
        }
    }

    /// The value and the first derivative to twelve digits or more, quickly.
    ///
    /// # Errors
    /// As for [`Pade::value_f64`].
    pub fn value_and_slope_f64(&self, x: f64) -> Result<[f64; 2], ValueError> {
        if let Some(powered) = &self.powered {
            return powered.value_and_slope_f64(x);
        }
        match self.quickly(x) {
            Some((value, Some(slope))) => Ok([value, slope]),
            _ => certified_doubles(x, |x, n, d| self.taylor_at(x, n, d)),
        }
    }
}
