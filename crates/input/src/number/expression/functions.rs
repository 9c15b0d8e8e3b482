//! Constants, powers and functions, with their errors.

use resum_numeric::{Big, Exact, Field};

use super::scalar::{Arithmetic, Scalar};
use super::vocabulary::{Constant, Function};
use crate::error::Problem;

/// A small whole number as such.
pub(super) fn integer(value: &Exact) -> Option<i64> {
    (value.is_integer() && value.height() < 50).then(|| value.to_f64() as i64)
}

/// The root of a positive fraction, where that is a fraction of moderate height.
fn exact_root(value: &Exact, degree: i64) -> Option<Exact> {
    (value.is_real() && value.height() < 1000 && degree < 1000).then_some(())?;
    let root = |whole: Exact| {
        let root = Exact::from(libm::pow(whole.to_f64(), 1.0 / degree as f64).round() as i64);
        (root.powi(degree)? == whole).then_some(root)
    };
    let denominator = Exact::common_denominator(std::slice::from_ref(value));
    root(value * &denominator)?.over(&root(denominator)?)
}

fn undefined() -> Problem {
    Problem::Invalid("a function in the formula is infinite or out of range at its argument".into())
}

impl Arithmetic {
    pub(super) fn constant(&mut self, constant: Constant) -> Result<Scalar, Problem> {
        let (compute, cost): (fn(usize) -> Big, _) = match constant {
            Constant::ImaginaryUnit => return Ok(Scalar::Exact(Exact::i())),
            Constant::E => return self.function(Function::Exp, &1.into()),
            Constant::Pi => (Big::pi, 1),
            Constant::EulerGamma => (Big::euler_gamma, 6),
            Constant::Catalan => (Big::catalan, 3),
        };
        self.spend_rounded(cost * self.bits)?;
        self.near(compute(self.bits), &[])
    }

    /// The principal value of a power.
    pub(super) fn power(&mut self, base: &Scalar, exponent: &Scalar) -> Result<Scalar, Problem> {
        if let Some(n) = exponent.exact().and_then(integer) {
            return self.whole_power(base, n);
        }
        if let (Some(base), Some(exponent)) = (base.exact(), exponent.exact()) {
            let degree = Exact::common_denominator(std::slice::from_ref(exponent));
            let root = integer(&degree).and_then(|degree| match degree {
                2 if base < &Exact::zero() => Some(exact_root(&-base, 2)? * Exact::i()),
                _ => exact_root(base, degree),
            });
            if let Some((root, n)) = root.zip(integer(&(exponent * degree))) {
                return self.whole_power(&Scalar::Exact(root), n);
            }
        }
        let logarithm = self.function(Function::Log, base)?;
        let product = self.times(&logarithm, exponent)?;
        self.function(Function::Exp, &product)
    }

    fn whole_power(&mut self, base: &Scalar, n: i64) -> Result<Scalar, Problem> {
        let base = if n < 0 {
            self.inverse(base)?
        } else {
            base.clone()
        };
        let (n, mut power) = (n.unsigned_abs(), Scalar::from(1));
        for bit in (0..u64::BITS - n.leading_zeros()).rev() {
            power = self.times(&power, &power)?;
            if n >> bit & 1 == 1 {
                power = self.times(&power, &base)?;
            }
        }
        Ok(power)
    }

    pub(super) fn function(&mut self, function: Function, of: &Scalar) -> Result<Scalar, Problem> {
        let whole = of.exact().and_then(integer);
        let half = Scalar::Exact(Exact::ratio(1, 2).ok_or_else(undefined)?);
        match (function, whole) {
            (Function::Exp | Function::Cos, Some(0)) => Ok(1.into()),
            (Function::Sin | Function::Tan, Some(0)) | (Function::Log, Some(1)) => Ok(0.into()),
            (Function::Sqrt, _) => self.power(of, &half),
            (Function::Exp, _) => self.analytic(Big::exp, of, 1),
            (Function::Log, _) if self.vanishes(of) => Err(undefined()),
            (Function::Log, _) => self.analytic(Big::ln, of, 1),
            (Function::Sin | Function::Cos | Function::Tan, _) if of.to_c64().im != 0.0 => {
                Err(undefined())
            }
            (Function::Sin, _) => self.analytic(|x| Some(x.times_i().exp()?.im()), of, 2),
            (Function::Cos, _) => self.analytic(|x| Some(x.times_i().exp()?.re()), of, 2),
            (Function::Tan, _) => {
                let (sine, cosine) = (
                    self.function(Function::Sin, of)?,
                    self.function(Function::Cos, of)?,
                );
                let secant = self.inverse(&cosine)?;
                self.times(&sine, &secant)
            }
            (Function::Factorial, _) => {
                let next = self.plus(of, &1.into())?;
                self.function(Function::Gamma, &next)
            }
            (Function::Gamma, Some(n @ 1..)) => {
                (2..n).try_fold(1.into(), |product, k| self.times(&product, &k.into()))
            }
            (Function::Gamma, _) => self.analytic(Big::gamma, of, 30),
            (Function::Zeta, Some(_)) => self.analytic(Big::zeta, of, 10),
            (Function::Zeta, None) => self.analytic(Big::zeta, of, 200),
        }
    }

    /// Applies a function, and takes the error from its change across the argument's error.
    fn analytic(
        &mut self,
        function: fn(&Big) -> Option<Big>,
        of: &Scalar,
        cost: usize,
    ) -> Result<Scalar, Problem> {
        self.spend_rounded(cost * self.bits)?;
        let (mut argument, error) = self.ball(of);
        // Noise must not choose the side of a cut.
        if !argument.is_real() && self.vanishes(&Scalar::Near(argument.im(), error)) {
            argument = argument.re();
        }
        let value = function(&argument).ok_or_else(undefined)?;
        if of.exact().and_then(integer).is_some() {
            return self.near(value, &[]);
        }
        let step = argument
            .int(1)
            .times_power_of_two(error.max(-1e6) as i32 + 8);
        let change = function(&(argument + step)).ok_or_else(undefined)? - &value;
        self.near(value, &[change.log2_abs()])
    }
}
