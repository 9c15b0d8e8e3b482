//! Series in x − x0 or 1/x, and in negative or fractional powers.

use std::f64::consts::{PI, TAU};

use resum_numeric::{Big, Complex64, Digits, Exact, Field, Number, Polar};

use crate::{Series, Spacing};

/// Bits beyond the asked digits for an irrational power, since a sum may be sensitive to it.
const GUARD_BITS: usize = 128;

/// What a series is in powers of: f(x) = Σ a_k t^(first + k·step), where t is x − x0, x0 − x or
/// 1/x, or a multiple of one of them. The default is the plain series in x.
///
/// ```
/// use resum_numeric::Exact;
/// use resum_series::Variable;
///
/// let half = Exact::ratio(1, 2).unwrap();
/// let variable = Variable::about(Exact::from(3)).with_powers(half, Exact::one()).unwrap();
/// assert_eq!(variable.to_string(), "x - 3");
/// assert_eq!(variable.power(2), Exact::ratio(5, 2).unwrap());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// t = scale·(x − centre), or scale/x where there is no centre.
    pub(crate) centre: Option<Exact>,
    pub(crate) scale: Exact,
    pub(crate) first: Exact,
    pub(crate) step: Exact,
}

/// Why a series has no value at a point, whatever its coefficients.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undefined {
    /// t or a power of it is infinite, or too large to hold.
    Infinite,
    /// The point is real, but a fractional power of t is not.
    NotReal,
}

impl Default for Variable {
    fn default() -> Self {
        Self::about(Exact::zero())
    }
}

impl Variable {
    fn of(centre: Option<Exact>, sign: i64) -> Self {
        Self {
            centre,
            scale: sign.into(),
            first: Exact::zero(),
            step: Exact::one(),
        }
    }

    /// t = x − `x0`.
    pub fn about(x0: Exact) -> Self {
        Self::of(Some(x0), 1)
    }

    /// t = `x0` − x, whose fractional powers are real below `x0`.
    pub fn below(x0: Exact) -> Self {
        Self::of(Some(x0), -1)
    }

    /// t = 1/x.
    pub fn inverse() -> Self {
        Self::of(None, 1)
    }

    /// Makes a_k multiply t^(`first` + k·`step`). `None` unless both are real and `step` is positive.
    pub fn with_powers(self, first: Exact, step: Exact) -> Option<Self> {
        (first.is_real() && step > Exact::zero()).then_some(Self {
            first,
            step,
            ..self
        })
    }

    /// Whether a_k multiplies x^k.
    pub fn is_plain(&self) -> bool {
        *self == Self::default()
    }

    /// The power of t that a_`k` multiplies.
    pub fn power(&self, k: usize) -> Exact {
        &self.first + &self.step * Exact::from(k as i64)
    }

    /// x0, or `None` for a series in 1/x.
    pub fn centre(&self) -> Option<&Exact> {
        self.centre.as_ref()
    }
}

/// The methods see g(u) = Σ a_k u^k, with u = t^step and f = t^first·g.
#[doc(hidden)]
impl Variable {
    /// The variable of what is left when the zeros of `spacing` are taken out.
    #[must_use]
    pub fn compacted(&self, spacing: Spacing) -> Self {
        Self {
            centre: self.centre.clone(),
            scale: self.scale.clone(),
            first: self.power(spacing.offset),
            step: &self.step * Exact::from(spacing.stride as i64),
        }
    }

    /// The variable with t = `scale`·(x − x0) or `scale`/x. `None` unless `scale` is real and not 0.
    pub fn with_scale(self, scale: Exact) -> Option<Self> {
        (scale.is_real() && !scale.is_zero()).then_some(Self { scale, ..self })
    }

    /// t over x − x0, or over 1/x.
    pub fn scale(&self) -> &Exact {
        &self.scale
    }

    /// t at `x`.
    pub fn t<T: Field>(&self, x: &T) -> Option<T> {
        let unscaled = match &self.centre {
            Some(x0) => x.minus(&x.exact(x0)?),
            None => x.inverse()?,
        };
        Some(unscaled.times(&x.exact(&self.scale)?))
    }

    /// x at `t`.
    pub fn x<T: Field>(&self, t: &T) -> Option<T> {
        let unscaled = t.times(&t.exact(&self.scale.inverse()?)?);
        match &self.centre {
            Some(x0) => Some(t.exact(x0)?.plus(&unscaled)),
            None => unscaled.inverse(),
        }
    }

    /// u and f/g at `x`, with more than `digits` digits where they are irrational.
    pub fn substitute(&self, x: &Exact, digits: Digits) -> Result<(Exact, Exact), Undefined> {
        let t = self.t(x).ok_or(Undefined::Infinite)?;
        let power = |exponent: &Exact| {
            if !exponent.is_integer() && x.is_real() && t < Exact::zero() {
                return Err(Undefined::NotReal);
            }
            raised(&t, exponent, digits).ok_or(Undefined::Infinite)
        };
        Ok((power(&self.step)?, power(&self.first)?))
    }

    /// The x whose u is `share` times that of `x`, on the way there from the centre.
    pub fn on_the_way(&self, x: &Exact, share: f64) -> Option<Exact> {
        let share = Exact::from_f64(self.distance(share))?;
        self.x(&(self.t(x)? * share))
    }

    /// Every x, with principal powers, that has this `u`.
    pub fn preimages(&self, u: &Big) -> Vec<Big> {
        if self.step == Exact::one() {
            return self.x(u).into_iter().collect();
        }
        let step = self.step.to_f64();
        let direction = u.over(&u.abs()).map_or(0.0, |unit| unit.to_c64().phase());
        let turns = (step / 2.0).ceil() as i64;
        let root = |turn: i64| {
            let angle = (direction + TAU * turn as f64) / step;
            (-PI * (1.0 - 1e-14) < angle && angle <= PI * (1.0 + 1e-14)).then_some(())?;
            let winding = Big::pi(u.bits()).times_i() * u.int(2 * turn);
            let t = (u.ln()? + winding).over(&u.exact(&self.step)?)?.exp()?;
            // A root on an axis must not keep a part that is only rounding.
            let is_nothing = |part: Big| part.log2_abs() < t.log2_abs() + 16.0 - u.bits() as f64;
            self.x(&match (is_nothing(t.re()), is_nothing(t.im())) {
                (_, true) => t.re(),
                (true, _) => t.im().times_i(),
                _ => t,
            })
        };
        (-turns..=turns).filter_map(root).collect()
    }

    /// The same in doubles.
    pub fn preimages_c64(&self, u: Complex64) -> Vec<Complex64> {
        let all = self.preimages(&Big::from_c64(u, 96));
        all.iter().map(Field::to_c64).collect()
    }

    /// dx/du and f/g at `x`.
    pub fn stretch(&self, x: &Big) -> Option<[Big; 2]> {
        let (t, step) = (self.t(x)?, x.exact(&self.step)?);
        // t · dx/dt
        let slope = match &self.centre {
            Some(x0) => x - x.exact(x0)?,
            None => -x,
        };
        Some([
            slope.over(&(t.pow(&step)? * step))?,
            t.pow(&x.exact(&self.first)?)?,
        ])
    }

    /// The x of a positive `u`.
    pub fn locate(&self, u: &Big) -> Option<Big> {
        self.x(&u.pow(&u.exact(&self.step)?.inverse()?)?)
    }

    /// How far from the centre, in t, a positive `u` lies.
    pub fn distance(&self, u: f64) -> f64 {
        libm::pow(u, self.step.to_f64().recip())
    }

    /// The exponent of g at infinity and its singularity, from those of f; or why there are none.
    pub fn known(
        &self,
        exponent: Option<&Exact>,
        singularity: Option<&Exact>,
    ) -> Result<(Option<Exact>, Option<Exact>), String> {
        if self.is_plain() {
            return Ok((exponent.cloned(), singularity.cloned()));
        }
        let exponent = exponent.map(|nu| {
            self.centre()
                .and_then(|_| (nu - &self.first).over(&self.step))
                .ok_or("a series in 1/x has its exponent at infinity in its first term; give none")
        });
        let singularity = singularity.map(|x_c| {
        let u = self.substitute(x_c, Digits::DOUBLE).ok().map(|(u, _)| u);
        u.filter(|u| !u.is_zero()).ok_or_else(|| format!("a series in {self} cannot be told of a singularity there; give another position"))
    });
        Ok((exponent.transpose()?, singularity.transpose()?))
    }

    /// The Taylor coefficients of f about `x`, from those of g about its u.
    pub fn taylor_at(&self, x: &Exact, of_g: &[Number], digits: Digits) -> Option<Vec<Number>> {
        let bits = digits.bits() + GUARD_BITS;
        let g = Series::new(of_g.iter().map(|a| a.big().with_bits(bits)).collect()).ok()?;
        let origin = Big::new(x, bits);
        let x = Series::variable(origin.clone(), g.order());
        let constant = |x0| Series::constant(Big::new(x0, bits), g.order());
        let unscaled = match &self.centre {
            Some(x0) => x.minus(&constant(x0)),
            None => x.recip().ok()?,
        };
        let t = unscaled.times(&constant(&self.scale));
        let power = |exponent| t.pow(&Big::new(exponent, bits)).ok();
        let mut change = power(&self.step)?.into_coefficients();
        change[0] = origin.int(0);
        let f = g
            .compose(&Series::new(change).ok()?)
            .ok()?
            .times(&power(&self.first)?);
        let number = |a: &Big| Some(Number::from_exact(&a.to_exact()?, digits));
        f.coefficients().iter().map(number).collect()
    }
}

/// The principal power: exact if `exponent` is whole, and otherwise to more than `digits` digits.
fn raised(base: &Exact, exponent: &Exact, digits: Digits) -> Option<Exact> {
    if *base == Exact::one() {
        return Some(Exact::one());
    } else if exponent.is_integer() {
        return base.pow(exponent);
    }
    let bits = digits.bits() + GUARD_BITS;
    Big::new(base, bits)
        .pow(&Big::new(exponent, bits))?
        .to_exact()
}
