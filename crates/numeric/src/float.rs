//! Real big-float operations that never panic: any failure gives infinity, which then spreads.

use std::cell::RefCell;

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_float::round::mode::HalfAway;
use dashu_float::{ConstCache, Context, FBig, FpResult, Repr};
use dashu_int::IBig;
use dashu_ratio::RBig;

pub(crate) type Float = Repr<2>;

thread_local! {
    static CONSTANTS: RefCell<ConstCache> = const { RefCell::new(ConstCache::new()) };
}

/// Arithmetic rounded to a number of bits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Precision(Context<HalfAway>);

fn settle(result: FpResult<FBig<HalfAway, 2>>) -> Float {
    match result.map(|rounded| rounded.value().into_repr()) {
        // A signed zero would flip the branch of the logarithm.
        Ok(value) if is_zero(&value) => Float::zero(),
        Ok(value) => value,
        Err(_) => Float::infinity(),
    }
}

pub(crate) fn is_zero(value: &Float) -> bool {
    value.significand().is_zero() && value.is_finite()
}

pub(crate) fn is_negative(value: &Float) -> bool {
    value.significand().sign() == Sign::Negative
}

pub(crate) fn negated(value: &Float) -> Float {
    if value.significand().is_zero() {
        value.clone()
    } else {
        -value.clone()
    }
}

/// `value · 2^shift`.
pub(crate) fn shifted(value: &Float, shift: isize) -> Float {
    if value.significand().is_zero() {
        return value.clone();
    }
    Float::new(value.significand().clone(), value.exponent() + shift)
}

pub(crate) fn log2_abs(value: &Float) -> f64 {
    if value.is_infinite() {
        return f64::INFINITY;
    }
    let dropped = value.significand().bit_len().saturating_sub(62);
    let top = (value.significand() >> dropped)
        .unsigned_abs()
        .to_f64()
        .value();
    top.log2() + (value.exponent() + dropped as isize) as f64
}

pub(crate) fn to_f64(value: &Float) -> f64 {
    let sign = if is_negative(value) { -1.0 } else { 1.0 };
    match value.exponent() + value.significand().bit_len() as isize {
        _ if value.is_infinite() => f64::NAN,
        1100.. => sign * f64::INFINITY,
        ..-1100 => 0.0,
        _ => value.to_f64().value(),
    }
}

pub(crate) fn from_f64(value: f64) -> Float {
    match FBig::<HalfAway, 2>::try_from(value) {
        _ if value == 0.0 => Float::zero(),
        Ok(float) if value.is_finite() => float.into_repr(),
        _ => Float::infinity(),
    }
}

/// The nearest integer. The caller keeps the exponent small.
pub(crate) fn round(value: &Float) -> IBig {
    match usize::try_from(value.exponent()) {
        Ok(shift) => value.significand() << shift,
        Err(_) => ((value.significand() >> (value.exponent().unsigned_abs() - 1)) + IBig::ONE) >> 1,
    }
}

impl Precision {
    pub(crate) fn new(bits: usize) -> Self {
        Self(Context::new(bits.max(64)))
    }

    pub(crate) fn bits(self) -> usize {
        self.0.precision()
    }

    pub(crate) fn max(self, other: Self) -> Self {
        Self(Context::max(self.0, other.0))
    }

    pub(crate) fn integer(self, value: IBig) -> Float {
        self.0.convert_int::<2>(value).value().into_repr()
    }

    pub(crate) fn rational(self, value: &RBig) -> Float {
        let numerator = self.integer(value.numerator().clone());
        if value.is_int() {
            return numerator;
        }
        self.div(
            &numerator,
            &self.integer(value.denominator().clone().into()),
        )
    }

    pub(crate) fn rounded(self, value: &Float) -> Float {
        if value.significand().bit_len() <= self.bits() {
            return value.clone();
        }
        shifted(&self.integer(value.significand().clone()), value.exponent())
    }

    pub(crate) fn add(self, a: &Float, b: &Float) -> Float {
        settle(self.0.add(a, b))
    }

    pub(crate) fn sub(self, a: &Float, b: &Float) -> Float {
        settle(self.0.sub(a, b))
    }

    pub(crate) fn mul(self, a: &Float, b: &Float) -> Float {
        settle(self.0.mul(a, b))
    }

    pub(crate) fn div(self, a: &Float, b: &Float) -> Float {
        settle(self.0.div(a, b))
    }

    pub(crate) fn sqrt(self, value: &Float) -> Float {
        settle(self.0.sqrt(value))
    }

    pub(crate) fn ln(self, value: &Float) -> Float {
        CONSTANTS.with_borrow_mut(|cache| settle(self.0.ln(value, Some(cache))))
    }

    pub(crate) fn exp(self, value: &Float) -> Float {
        CONSTANTS.with_borrow_mut(|cache| settle(self.0.exp(value, Some(cache))))
    }

    pub(crate) fn sin_cos(self, value: &Float) -> (Float, Float) {
        let (sin, cos) = CONSTANTS.with_borrow_mut(|cache| self.0.sin_cos(value, Some(cache)));
        (settle(sin), settle(cos))
    }

    pub(crate) fn atan2(self, y: &Float, x: &Float) -> Float {
        CONSTANTS.with_borrow_mut(|cache| settle(self.0.atan2(y, x, Some(cache))))
    }

    pub(crate) fn pi(self) -> Float {
        CONSTANTS.with_borrow_mut(|cache| self.0.pi::<2>(Some(cache)).value().into_repr())
    }
}
