//! Algebraic approximants as a summation method.

use std::sync::{Arc, OnceLock};

use resum_method::doubles::held;
use resum_method::member::Variant;
use resum_method::sampling::Refit;
use resum_method::{
    Ability, Approximant, Descriptor, Failure, FailureKind, Fitted, Growth, MethodOption,
    OptionKind, PowerLaw, Settings, SingularPoint, Summation, precise_slope, precise_value,
};
use resum_numeric::{Digits, Exact, Field, Notation, Number};
use resum_series::Spacing;

use crate::branch::{Branch, no_equation};
use crate::choose::{Choice, HIGHEST_DEGREE, central, default_degrees, exact_pattern};
use crate::consensus::Consensus;
use crate::problem::Problem;
use crate::sample;
use crate::sheet::Rivals;

const HIGHEST_ORDER: usize = 100;
const HIGHEST_EXPANSION: usize = 1000;
const MOST_DIGITS: usize = 1000;
/// A larger exponent at infinity leaves no room for a pattern that has it.
const LARGEST_EXPONENT: f64 = 100.0;
/// The bits that a value in doubles must keep.
const QUICK_BITS: f64 = 38.0;

pub const DEGREE: MethodOption = MethodOption::new(
    "degree",
    OptionKind::Count,
    "M",
    "Degree in f of the algebraic equation, from 2 to 5; by default chosen from the order",
)
.noun("degree of the equation");

/// The consensus of the equations of one degree in f.
pub const fn consensus(degree: usize) -> Variant {
    Variant::Listed(degree)
}

pub struct AlgebraicMethod;

fn within(what: &str, asked: usize, limit: usize) -> Result<(), Failure> {
    if asked > limit {
        let message = format!("an algebraic approximant takes {what} up to {limit}, not {asked}");
        return Err(Failure::new(FailureKind::Unsupported, message));
    }
    Ok(())
}

/// An equation that holds with terms to spare. Keeping the leading zeros can make it shorter.
fn exact_equation(series: &[Exact], highest_degree: usize) -> Option<(Problem, Choice)> {
    let present = (0..series.len()).filter(|&n| n == 0 || !series[n].is_zero());
    let mut spacings = vec![Spacing::of(series), Spacing::of_present(present)];
    spacings.dedup();
    spacings.into_iter().find_map(|spacing| {
        let problem = Problem::new(series, spacing)?;
        let pattern = exact_pattern(&problem, highest_degree)?;
        let rivals = Vec::new();
        Some((problem, Choice { pattern, rivals }))
    })
}

fn central_equation(series: &[Exact], settings: &Settings) -> Result<(Problem, Choice), Failure> {
    let (spacing, degree) = (Spacing::of(series), settings.count(&DEGREE));
    // With fewer, no polynomial but one could depend on x.
    let needed = spacing.terms_needed(degree.unwrap_or(2) + 1);
    if series.len() < needed {
        return Err(Failure::too_few_terms(needed, series.len()));
    }
    let problem = Problem::new(series, spacing).ok_or_else(Failure::out_of_range)?;
    let degrees = degree.map_or_else(|| default_degrees(problem.terms.len()), |m| vec![m]);
    let exponent = settings.exponent_at_infinity.as_ref();
    let exponent = exponent.and_then(|nu| held(&spacing.exponent(nu)?));
    let exponent = exponent.filter(|nu| nu.abs() <= LARGEST_EXPONENT);
    let quadratic = || central(&problem, &[degree.is_none().then_some(2)?], exponent);
    let choice = central(&problem, &degrees, exponent)
        .or_else(quadratic)
        .ok_or_else(no_equation)?;
    Ok((problem, choice))
}

impl Summation for AlgebraicMethod {
    fn descriptor(&self) -> Descriptor {
        use Ability::*;
        Descriptor::new("algebraic", "algebraic approximant")
            .options(&[DEGREE])
            .abilities(&[Formula, Complex, CertifiedDigits, ExponentAtInfinity, Cuts])
            .orders(40, 24)
    }

    fn fit(&self, series: &[Exact], settings: &Settings) -> Fitted {
        within("orders", series.len().saturating_sub(1), HIGHEST_ORDER)?;
        let highest_degree = settings.count(&DEGREE).unwrap_or(HIGHEST_DEGREE);
        if !(2..=HIGHEST_DEGREE).contains(&highest_degree) {
            let message =
                format!("the degree must be from 2 to {HIGHEST_DEGREE}, not {highest_degree}");
            return Err(Failure::new(FailureKind::Unsupported, message));
        }
        let found = exact_equation(series, highest_degree);
        let is_exact = found.is_some();
        let (problem, choice) = found.map_or_else(|| central_equation(series, settings), Ok)?;
        let rivals = Arc::new(Rivals::new(choice.rivals));
        Algebraic::fitted(Branch::new(problem, choice.pattern, rivals)?, is_exact)
    }

    fn fit_variant(&self, series: &[Exact], settings: &Settings, variant: Variant) -> Fitted {
        let Variant::Listed(index) = variant else {
            return self.fit(series, settings);
        };
        let exponent = settings.exponent_at_infinity.as_ref().and_then(held);
        let exponent = exponent.filter(|nu| nu.abs() <= LARGEST_EXPONENT);
        Ok(Box::new(
            Consensus::fit(series, index, exponent).ok_or_else(no_equation)?,
        ))
    }
}

#[derive(Debug)]
struct Algebraic {
    branch: Arc<Branch>,
    is_exact: bool,
    singular_points: OnceLock<Vec<SingularPoint>>,
}

impl Algebraic {
    fn fitted(branch: Branch, is_exact: bool) -> Fitted {
        Ok(Box::new(Self {
            branch: Arc::new(branch),
            is_exact,
            singular_points: OnceLock::new(),
        }))
    }

    /// The value and the slope, where doubles give them and they are real.
    fn quick(&self, x: f64) -> Option<Vec<f64>> {
        let branch = &self.branch;
        let root = branch.real_root(&branch.sheet.trackers.quick, x)?;
        (root.error < root.value.log2_abs().min(root.gap + 8.0) - QUICK_BITS).then_some(())?;
        let terms = branch.in_units(&x, vec![root.value.re, root.slope.re])?;
        terms.iter().all(|term| term.is_normal()).then_some(terms)
    }
}

impl Approximant for Algebraic {
    fn label(&self) -> String {
        let curve = self.branch.sheet.trackers.precise.curve();
        let degrees = curve.polynomials().iter().map(|p| match p.is_zero() {
            true => "–".to_owned(),
            false => p.degree().to_string(),
        });
        format!(
            "algebraic approximant [{}]",
            Vec::from_iter(degrees).join(", ")
        )
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        self.quick(x)
            .map_or_else(|| precise_value(self, x), |terms| Ok(terms[0]))
    }

    fn slope_f64(&self, x: f64) -> Result<f64, Failure> {
        self.quick(x)
            .map_or_else(|| precise_slope(self, x), |terms| Ok(terms[1]))
    }

    fn taylor_at(&self, x: &Exact, order: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        within("expansions", order, HIGHEST_EXPANSION)?;
        within("digits", digits.get(), MOST_DIGITS)?;
        self.branch.taylor_at(x, order, digits)
    }

    fn singularity(&self, digits: Digits) -> Option<PowerLaw> {
        within("digits", digits.get(), MOST_DIGITS).ok()?;
        self.branch.physical(digits)
    }

    fn singularities(&self) -> Vec<SingularPoint> {
        (self
            .singular_points
            .get_or_init(|| self.branch.singular_points()))
        .clone()
    }

    fn growth(&self, digits: Digits) -> Result<Growth, Failure> {
        within("digits", digits.get(), MOST_DIGITS)?;
        self.branch.growth(digits)
    }

    fn formula(&self, notation: Notation, digits: Digits) -> Option<String> {
        within("digits", digits.get(), MOST_DIGITS).ok()?;
        self.branch.formula(notation, digits)
    }

    fn is_exact(&self) -> bool {
        self.is_exact
    }

    fn refit(&self, follow_singularity: bool) -> Option<Refit> {
        sample::refit(self.branch.clone(), follow_singularity)
    }

    fn refit_exactly(&self, sample: &[Exact]) -> Option<Fitted> {
        let central = &self.branch;
        let problem = central.problem.with_series(sample)?;
        // A sample that fills the gaps of the series needs an equation of another kind.
        let fits = |n: usize| sample[n].is_zero() || problem.spacing.index(n).is_some();
        (0..sample.len()).all(fits).then_some(())?;
        let branch = Branch::new(problem, central.pattern.clone(), central.rivals.clone());
        Some(branch.and_then(|branch| Self::fitted(branch, false)))
    }
}
