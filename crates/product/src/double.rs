//! Quick values in doubles, used wherever a rounding-error bound allows.

use resum_numeric::{Digits, Exact, Number, complex};

use crate::product::DoubleFactor;
use crate::{Product, ValueError};

/// The most that rounding may be magnified, which keeps twelve digits.
pub const LARGEST_MAGNIFICATION: f64 = 1e3;

fn real_double(value: &Number) -> Result<f64, ValueError> {
    if !value.is_real() {
        return Err(ValueError::NotReal {
            value: Box::new(value.clone()),
        });
    }
    value.to_f64().ok_or(ValueError::OutOfRange)
}

/// The first `N` Taylor coefficients at `x` as doubles, from an expansion with correct digits.
///
/// # Errors
/// Those of `taylor_at`, or if a coefficient is not a real double.
pub fn certified_doubles<const N: usize>(
    x: f64,
    taylor_at: impl FnOnce(&Exact, usize, Digits) -> Result<Vec<Number>, ValueError>,
) -> Result<[f64; N], ValueError> {
    let x = Exact::from_f64(x).ok_or(ValueError::OutOfRange)?;
    let mut doubles = [0.0; N];
    for (double, term) in
        doubles
            .iter_mut()
            .zip(&taylor_at(&x, N.saturating_sub(1), Digits::DOUBLE)?)
    {
        *double = real_double(term)?;
    }
    Ok(doubles)
}

impl Product {
    fn double_factors(&self) -> Option<Vec<DoubleFactor>> {
        let form = self.form(Digits::DOUBLE).ok()?;
        let factors = form.factors.iter().map(|f| DoubleFactor {
            a: f.a.to_c64(),
            n: f.n.to_c64(),
        });
        let factors: Vec<_> = factors.collect();
        let fits = factors
            .iter()
            .all(|f| f.a.norm_sqr().is_normal() && f.n.norm_sqr().is_normal());
        (self.real && fits && form.exponential.is_none()).then_some(factors)
    }

    /// The value, and the slope if it is as accurate, unless doubles would lose too much.
    fn quickly(&self, x: f64) -> Option<(f64, Option<f64>)> {
        let power = self.leading_power as f64;
        let (mut logarithm, mut loss) = (0.0, power);
        let mut slope = if power > 0.0 { power / x } else { 0.0 };
        let mut slope_loss = slope.abs();
        for DoubleFactor { a, n } in self
            .doubles
            .get_or_init(|| self.double_factors())
            .as_ref()?
        {
            let base = 1.0 + a * x;
            (base.re > 0.0 || a.im != 0.0).then_some(())?;
            let (log, rate) = (complex::ln(base), n * a / base);
            let sensitivity = 1.0 + (a * x / base).l1_norm();
            logarithm += (n * log).re;
            loss += (n.l1_norm() + 1e-6) * (sensitivity + log.l1_norm());
            slope += rate.re;
            slope_loss += rate.l1_norm() * sensitivity;
        }
        let parts = [
            self.constant.to_f64(),
            libm::pow(x, power),
            libm::exp(logarithm),
        ];
        let value: f64 = parts.iter().product();
        let in_range =
            parts.iter().all(|part| part.is_normal()) && (parts[0] * parts[1]).is_normal();
        let slope = Some(value * slope).filter(|product| {
            product.is_normal() && slope_loss < LARGEST_MAGNIFICATION * slope.abs()
        });
        (in_range && value.is_normal() && loss < LARGEST_MAGNIFICATION).then_some((value, slope))
    }

    /// The value to twelve digits or more, quickly.
    ///
    /// # Errors
    /// As for [`Product::taylor_at`], and if the value is not a real double.
    pub fn value_f64(&self, x: f64) -> Result<f64, ValueError> {
        match self.quickly(x) {
            Some((value, _)) => Ok(value),
            None => certified_doubles(x, |x, n, d| self.taylor_at(x, n, d)).map(|[value]| value),
        }
    }

    /// The value and the first derivative to twelve digits or more, quickly.
    ///
    /// # Errors
    /// As for [`Product::value_f64`].
    pub fn value_and_slope_f64(&self, x: f64) -> Result<[f64; 2], ValueError> {
        match self.quickly(x) {
            Some((value, Some(slope))) => Ok([value, slope]),
            _ => certified_doubles(x, |x, n, d| self.taylor_at(x, n, d)),
        }
    }
}
