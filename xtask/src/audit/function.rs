//! Elementary functions with rational Taylor coefficients, which can be evaluated anywhere.

use std::fmt;

use resum_numeric::{Exact, Field};
use resum_series::Series;

/// A function with a rational series about 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Outer {
    Exp,
    Sin,
    Cos,
    Tan,
    Sinh,
    Tanh,
    Atan,
    Atanh,
    Asinh,
    Asin,
    /// ln(1 + u).
    Log,
    /// (1 + u) to the power of a fraction.
    Power(i64, i64),
}

/// An expression in t.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Function {
    Variable,
    Ratio(i64, i64),
    Sum(Box<[Self; 2]>),
    Product(Box<[Self; 2]>),
    /// Of an argument that is 0 at t = 0.
    Of(Outer, Box<Self>),
}

impl Outer {
    /// Each comes from exp, ln and powers, whose principal branches hold along the real axis.
    fn of<T: Field>(self, u: &Series<T>) -> Option<Series<T>> {
        let like = &u.coefficients()[0];
        let ratio = |top, bottom| like.exact(&Exact::ratio(top, bottom)?);
        let one = Series::constant(like.int(1), u.order());
        let half = |series: Series<T>| Some(series.scaled(&ratio(1, 2)?));
        let i = like.exact(&Exact::i())?;
        // sin u = −i sinh(iu), and so on.
        let turned = |hyperbolic: Self| Some(hyperbolic.of(&u.scaled(&i))?.scaled(&i.negated()));
        match self {
            Self::Exp => u.exp().ok(),
            Self::Log => one.plus(u).ln().ok(),
            Self::Power(top, bottom) => one.plus(u).pow(&ratio(top, bottom)?).ok(),
            Self::Sinh => {
                let rising = u.exp().ok()?;
                half(rising.minus(&rising.recip().ok()?))
            }
            Self::Tanh => {
                let square = u.plus(u).exp().ok()?;
                square.minus(&one).over(&square.plus(&one)).ok()
            }
            Self::Atanh => half(one.plus(u).ln().ok()?.minus(&one.minus(u).ln().ok()?)),
            Self::Asinh => u.plus(&Self::Power(1, 2).of(&u.times(u))?).ln().ok(),
            Self::Cos => {
                let turn = u.scaled(&i).exp().ok()?;
                half(turn.plus(&turn.recip().ok()?))
            }
            Self::Sin => turned(Self::Sinh),
            Self::Tan => turned(Self::Tanh),
            Self::Atan => turned(Self::Atanh),
            Self::Asin => turned(Self::Asinh),
        }
    }

    /// A number that is positive at u = 0, and first vanishes where the function is singular.
    fn margin(self, u: f64) -> f64 {
        match self {
            Self::Tan => std::f64::consts::FRAC_PI_2.powi(2) - u * u,
            Self::Atanh | Self::Asin => 1.0 - u * u,
            Self::Log | Self::Power(..) => 1.0 + u,
            _ => 1.0,
        }
    }
}

impl Function {
    pub(crate) fn plus(self, other: Self) -> Self {
        Self::Sum(Box::new([self, other]))
    }

    pub(crate) fn times(self, other: Self) -> Self {
        Self::Product(Box::new([self, other]))
    }

    pub(crate) fn under(self, outer: Outer) -> Self {
        Self::Of(outer, Box::new(self))
    }

    /// The Taylor series about `t`, through `order`.
    pub(crate) fn series<T: Field>(&self, t: &T, order: usize) -> Option<Series<T>> {
        let both = |[a, b]: &[Self; 2]| a.series(t, order).zip(b.series(t, order));
        match self {
            Self::Variable => Some(Series::variable(t.clone(), order)),
            &Self::Ratio(top, bottom) => {
                let value = t.exact(&Exact::ratio(top, bottom)?)?;
                Some(Series::constant(value, order))
            }
            Self::Sum(parts) => both(parts).map(|(a, b)| a.plus(&b)),
            Self::Product(parts) => both(parts).map(|(a, b)| a.times(&b)),
            Self::Of(outer, inner) => outer.of(&inner.series(t, order)?),
        }
    }

    pub(crate) fn value<T: Field>(&self, t: &T) -> Option<T> {
        self.series(t, 0)?.into_coefficients().pop()
    }

    /// The parts that this is made of.
    pub(crate) fn parts(&self) -> &[Self] {
        match self {
            Self::Variable | Self::Ratio(..) => &[],
            Self::Sum(parts) | Self::Product(parts) => &parts[..],
            Self::Of(_, inner) => std::slice::from_ref(inner),
        }
    }

    /// The least margin of any part at `t`: up to its first zero the function is surely analytic.
    pub(crate) fn margin<T: Field>(&self, t: &T) -> f64 {
        let own = match self {
            Self::Of(outer, inner) => inner.value(t).map(|u| outer.margin(u.to_c64().re)),
            _ => Some(1.0),
        };
        let own = own.filter(|own| !own.is_nan()).unwrap_or(-1.0);
        let parts = self.parts().iter();
        parts.map(|part| part.margin(t)).fold(own, f64::min)
    }

    /// Every function that is one step simpler.
    pub(crate) fn simpler(&self) -> Vec<Self> {
        let mut all = self.parts().to_vec();
        match self {
            Self::Variable | Self::Ratio(1, 1) => {}
            Self::Ratio(..) => all.push(Self::Ratio(1, 1)),
            Self::Of(outer, inner) => {
                all.extend(inner.simpler().into_iter().map(|u| u.under(*outer)));
            }
            Self::Sum(parts) | Self::Product(parts) => {
                let join = match self {
                    Self::Sum(_) => Self::plus,
                    _ => Self::times,
                };
                let [a, b] = &**parts;
                all.extend(a.simpler().into_iter().map(|a| join(a, b.clone())));
                all.extend(b.simpler().into_iter().map(|b| join(a.clone(), b)));
            }
        }
        all
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable => write!(f, "t"),
            Self::Ratio(top, 1) => write!(f, "{top}"),
            Self::Ratio(top, bottom) => write!(f, "{top}/{bottom}"),
            Self::Sum(parts) => write!(f, "({} + {})", parts[0], parts[1]),
            Self::Product(parts) => write!(f, "{}*{}", parts[0], parts[1]),
            Self::Of(Outer::Log, u) => write!(f, "log(1 + {u})"),
            Self::Of(Outer::Power(top, bottom), u) => write!(f, "(1 + {u})^({top}/{bottom})"),
            Self::Of(outer, u) => write!(f, "{}({u})", format!("{outer:?}").to_lowercase()),
        }
    }
}
