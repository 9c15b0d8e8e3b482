//! The map of a plane with one or two cuts onto a disc, and where the cuts start.

use resum_method::{Failure, FailureKind, Settings};
use resum_numeric::{Big, Digits, Exact, Field, Number, Polar, Poly, Tracked, roots, solve};
use resum_product::Rational;
use resum_series::{Series, Spacing};

use super::{composed, unsupported};

/// More singularities than this are not told apart, and only add spurious ones.
const HIGHEST_DEGREE: usize = 4;
const LARGEST_EXPONENT: f64 = 100.0;
const BITS: usize = 256;
/// An estimate is rounded to this many digits, which keeps the mapped series short.
const RATE_DIGITS: usize = 18;

/// With r = (√(1 − αx) + √(1 − βx))/2, the variable is w = x/r², and g = r^(2ν) P(w)/Q(w).
/// Its inverse is x = w/((1 + (α + β)w/4)² − αβw²/4).
#[derive(Clone, Debug)]
pub(super) struct Map {
    /// α and β, the reciprocals of the branch points. With one cut, β is zero.
    rates: [Exact; 2],
    exponent: Exact,
}

/// The reciprocal of the nearest zero of Q₁, where x Q₁ g′ + Q₀ g lacks the last terms. Unlike a
/// ratio test, that allows for any exponent and for competing singularities.
fn nearest_rate(g: &[Tracked], degree: usize) -> Option<Big> {
    let weighted = |n: usize| g[n].times(&g[n].int(n as i64));
    let row = |n: usize| {
        let earlier = n - degree..n;
        Vec::from_iter(earlier.clone().map(weighted).chain(g[earlier].to_vec()))
    };
    let last = g.len().checked_sub(2 * degree).filter(|&n| n >= degree)?..g.len();
    let right = last.clone().map(|n| weighted(n).negated());
    let solved = solve(last.map(row).collect(), right.collect())?;
    let mut reversed = Vec::from_iter(solved[..degree].iter().map(|q| q.big().clone()));
    reversed.push(reversed[0].int(1));
    let rates = roots(&Poly::new(reversed))?.into_iter();
    let rates = rates.filter(|rate| !rate.is_zero());
    rates.max_by(|a, b| a.log2_abs().total_cmp(&b.log2_abs()))
}

fn estimated_rates(g: &Series<Exact>) -> Option<[Exact; 2]> {
    let terms = g.coefficients();
    let normalised: Vec<Exact> = terms
        .iter()
        .map(|a| a.over(&terms[0]))
        .collect::<Option<_>>()?;
    let tracked = Vec::from_iter(normalised.iter().map(|a| Tracked::new(a, BITS)));
    let mut degrees = (1..=(g.order() / 4).clamp(1, HIGHEST_DEGREE)).rev();
    let rate = degrees.find_map(|degree| nearest_rate(&tracked, degree))?;
    let (re, im) = (rounded(&rate.re())?, rounded(&rate.im())?);
    Some(if im.log2_abs() < rate.log2_abs() - 26.0 {
        [re, Exact::zero()]
    } else if normalised.iter().all(Exact::is_real) {
        [Exact::complex(&re, &im), Exact::complex(&re, &-im.clone())]
    } else {
        [Exact::complex(&re, &im), Exact::zero()]
    })
}

fn rounded(part: &Big) -> Option<Exact> {
    let number = Number::from_exact(&part.to_exact()?, Digits::new(RATE_DIGITS).ok()?);
    number.to_string().parse().ok()
}

impl Map {
    pub(super) fn new(
        g: &Series<Exact>,
        spacing: Spacing,
        settings: &Settings,
    ) -> Result<Self, Failure> {
        let rates = match &settings.singularity {
            Some(position) => spacing
                .point(position)
                .and_then(|position| Some([position.inverse()?, Exact::zero()])),
            None => estimated_rates(g),
        };
        let rates = rates.ok_or_else(|| {
            let reason = "the coefficients show no singularity for a conformal map";
            Failure::new(FailureKind::DoesNotExist, reason)
        })?;
        let exponent = settings.exponent_at_infinity.as_ref();
        let exponent = exponent.and_then(|nu| spacing.exponent(nu));
        if exponent
            .iter()
            .any(|nu| nu.to_c64().magnitude() > LARGEST_EXPONENT)
        {
            return Err(unsupported(format!(
                "a conformal map takes an exponent at infinity of size {LARGEST_EXPONENT} at most"
            )));
        }
        let exponent = exponent.unwrap_or_default();
        Ok(Self { rates, exponent })
    }

    /// The series in w that P/Q is to match.
    pub(super) fn onto(&self, g: &Series<Exact>) -> Option<Series<Exact>> {
        let [alpha, beta] = &self.rates;
        let quarter = Exact::ratio(1, 4)?;
        let w = Series::variable(Exact::zero(), g.order());
        let line = Series::constant(Exact::one(), g.order());
        let line = line.plus(&w.scaled(&((alpha + beta) * &quarter)));
        let square = w.times(&w).scaled(&(alpha * beta * &quarter));
        // This is 1/r², so Horner's rule needs only a division by a quadratic at each step.
        let bottom = line.times(&line).minus(&square);
        let (linear, quadratic) = (&bottom.coefficients()[1], &bottom.coefficients()[2]);
        let mut mapped: Vec<Exact> = Vec::new();
        for coefficient in g.coefficients().iter().rev() {
            for n in 1..mapped.len() {
                mapped[n] = &mapped[n] - linear * &mapped[n - 1];
                if n > 1 {
                    mapped[n] = &mapped[n] - quadratic * &mapped[n - 2];
                }
            }
            mapped.insert(0, coefficient.clone());
        }
        Some(
            Series::new(mapped)
                .ok()?
                .times(&bottom.pow(&self.exponent).ok()?),
        )
    }

    /// Refuses a point on a cut.
    pub(super) fn check(&self, u: &Exact) -> Result<(), Failure> {
        let is_on_cut = |rate: &Exact| (rate * u).is_real() && rate * u >= Exact::one();
        if self.rates.iter().any(is_on_cut) {
            let reason = "the point lies at or past the singularity at which the conformal map cuts the plane";
            return Err(Failure::new(FailureKind::BranchPoint, reason));
        }
        Ok(())
    }

    /// g along the series `u`.
    pub(super) fn back<T: Field>(&self, model: &Rational<T>, u: &Series<T>) -> Option<Series<T>> {
        let any = &u.coefficients()[0];
        let (one, half) = (
            Series::constant(any.int(1), u.order()),
            any.int(2).inverse()?,
        );
        let root = |rate| one.minus(&u.scaled(&any.exact(rate)?)).pow(&half).ok();
        let r = root(&self.rates[0])?
            .plus(&root(&self.rates[1])?)
            .scaled(&half);
        let growth = r
            .pow(&any.exact(&(&self.exponent + &self.exponent))?)
            .ok()?;
        Some(composed(model, &u.over(&r.times(&r)).ok()?)?.times(&growth))
    }
}
