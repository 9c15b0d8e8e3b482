//! How many digits of a result of `auto` belong to the true function.

use resum_numeric::{Digits, Exact, Field, Number, Polar};
use resum_select::Interval;

use crate::fit::Fit;

/// Intervals leave out a rounding of the terms that is no coarser than this share,
const UNSEEN_ROUNDING: f64 = 1e-13;
/// which a closed form is taken to magnify at most so many times.
const MAGNIFICATION: f64 = 1e3;

/// The most digits to which everything within `width` of a real `value` rounds alike.
fn common_digits(value: &Number, width: f64) -> Option<usize> {
    let (centre, width) = (value.to_exact()?, Exact::from_f64(width)?);
    let [low, high] = [&centre - &width, &centre + &width];
    let [low, high] = [low, high].map(|end| Number::from_exact(&end, Digits::DOUBLE));
    (1..Digits::DOUBLE.get()).rfind(|&count| format!("{low:.count$}") == format!("{high:.count$}"))
}

impl Fit {
    /// The largest share of a term in use that its rounding leaves unknown.
    fn relative_rounding(&self) -> f64 {
        let terms = self.study.coefficients[..=self.order()].iter();
        terms
            .zip(&self.study.rounding)
            .filter(|(term, _)| !term.is_zero())
            .map(|(term, half_unit)| libm::exp2(libm::log2(*half_unit) - term.log2_abs()))
            .fold(0.0, f64::max)
    }

    /// How many digits of `value`, a result of this fit, may be shown; perhaps none.
    ///
    /// A named method's digits are those of its approximant. `auto` speaks for the function itself,
    /// so unless it has the closed form of exact terms, it has only those that `interval` settles.
    #[doc(hidden)]
    pub fn sure_digits(&self, value: &Number, interval: Option<Interval>) -> usize {
        if self.named.is_some() {
            return value.digits().get();
        }
        let is_closed = self.single().is_some() && self.is_recognised();
        let rounding = self.relative_rounding();
        if is_closed && rounding == 0.0 {
            return value.digits().get();
        }
        let double = value.to_c64();
        let width = match interval {
            Some(ends) => (double.re - ends.low).max(ends.high - double.re),
            None if is_closed => MAGNIFICATION * rounding * double.magnitude(),
            None => return 0,
        };
        // Where an equation is solved, the rounding is in the interval already.
        let unseen = f64::from(is_closed) * MAGNIFICATION * rounding.min(UNSEEN_ROUNDING);
        let width = width + unseen * double.magnitude();
        let parts = [value.re(), value.im()];
        let parts = parts.iter().filter(|part| !part.is_zero());
        parts
            .map(|part| common_digits(part, width).unwrap_or(0))
            .fold(value.digits().get(), usize::min)
    }
}
