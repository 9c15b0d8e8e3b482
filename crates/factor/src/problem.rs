//! The training conditions, solved as a Padé problem.
//!
//! Write f = c·x^m·g with g(0) = 1. Then g′/g = Σ n_i A_i/(1 + A_i x), so N factors are an
//! `[N−1/N]` approximant of g′/g. With a known exponent ν at infinity, the same holds for
//! ν − m − x·g′/g = Σ n_i/(1 + A_i x), which has one term more. A fixed A is multiplied out first.

use resum_numeric::{Exact, Field, Modular, Poly, Tracked};
use resum_pade::approximate;
use resum_product::Rational;
use resum_series::Series;

/// One order of one series.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    /// Exactly the terms that are used.
    pub(crate) coefficients: Vec<Exact>,
    pub(crate) exponent: Option<Exact>,
    /// The A of a known singularity.
    pub(crate) imposed: Option<Exact>,
    /// The pin, if this order needs it.
    pub(crate) pin: Option<Exact>,
}

impl Problem {
    pub(crate) fn order(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// m. A series of zeros is taken as 0·x^order.
    pub(crate) fn leading_power(&self) -> usize {
        self.coefficients
            .iter()
            .position(|c| !c.is_zero())
            .unwrap_or(self.order())
    }

    pub(crate) fn conditions(&self) -> usize {
        self.order() - self.leading_power() + usize::from(self.exponent.is_some())
    }

    pub(crate) fn fixed_nodes(&self) -> impl Iterator<Item = &Exact> {
        self.imposed.iter().chain(&self.pin)
    }

    pub(crate) fn is_real(&self) -> bool {
        self.coefficients
            .iter()
            .chain(&self.exponent)
            .chain(self.fixed_nodes())
            .all(Exact::is_real)
    }

    /// ν − m, the exponent of g at infinity.
    pub(crate) fn growth(&self) -> Option<Exact> {
        Some(self.exponent.as_ref()? - Exact::from(self.leading_power() as i64))
    }

    /// The sum of simple fractions that starts with `moments`, and has the fixed nodes.
    fn partial_fractions<T: Field>(&self, moments: Vec<T>, like: &T) -> Option<Rational<T>> {
        let one = Poly::new(vec![like.int(1)]);
        let Some(last) = moments.len().checked_sub(1) else {
            return Rational::new(Poly::zero(), one);
        };
        let fixed: Vec<T> = self
            .fixed_nodes()
            .map(|a| like.exact(a))
            .collect::<Option<_>>()?;
        let linear = |a: &T| Poly::new(vec![like.int(1), a.clone()]);
        let cleared = fixed
            .iter()
            .fold(Poly::new(moments), |series, a| series.times(&linear(a)));
        let free = (last + 1).checked_sub(fixed.len())? / 2;
        let fitted = approximate(&cleared.taylor_at(&like.int(0), last), last - free, free)?;
        fixed.iter().try_fold(fitted, Rational::over_linear)
    }

    /// g′/g in lowest terms, in the scalar type of `like`, or `None` if there is no approximant.
    pub(crate) fn slope<T: Field>(&self, like: &T) -> Option<Rational<T>> {
        let terms = self.coefficients[self.leading_power()..]
            .iter()
            .map(|c| like.exact(c));
        let series = Series::new(terms.collect::<Option<_>>()?).ok()?;
        let known = if series.order() == 0 {
            Vec::new()
        } else {
            series.log_derivative().ok()?.into_coefficients()
        };
        let Some(growth) = self.growth() else {
            return self.partial_fractions(known, like);
        };

        let growth = like.exact(&growth)?;
        let moments = std::iter::once(growth.clone()).chain(known.iter().map(T::negated));
        let Rational {
            numerator,
            denominator,
            ..
        } = self.partial_fractions(moments.collect(), like)?;
        let times_x = denominator.scaled(&growth).minus(&numerator);
        Rational::new(
            Poly::new(times_x.coefficients().iter().skip(1).cloned().collect()),
            denominator,
        )
    }

    /// The slope modulo a prime, which shows cheaply whether it exists and what its degrees are.
    pub(crate) fn structure(&self) -> Option<Rational<Modular>> {
        self.slope(&Tracked::new(&Exact::zero(), 64).residue())
    }

    /// The same problem with one fitted factor fewer.
    pub(crate) fn earlier(&self) -> Option<Self> {
        let is_possible = self.conditions() >= self.fixed_nodes().count() + 2
            && self.order() >= self.leading_power() + 2;
        is_possible.then(|| Self {
            coefficients: self.coefficients[..self.order() - 1].to_vec(),
            ..self.clone()
        })
    }
}
