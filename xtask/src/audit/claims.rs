//! Everything that resum says of one case, held against the function itself.

use resum_numeric::{Big, Digits, Exact, Field, Notation};
use resum_series::Series;
use resum_study::{Estimate, FailureKind, Fit, Method, Summary, Value};

use super::case::{Case, PREDICTED};
use super::printed::evaluate;
use super::truth::{self, Stretch, big};

/// A half-width below this share of a number states it as certain.
const CERTAIN: f64 = 1e-10;
/// A certain number is false if it is off by this many half-widths, and by [`GROSS`] of itself.
const FAR: f64 = 10.0;
const GROSS: f64 = 1e-9;
/// The points lie at these shares of the way to the end of the analytic stretch, or to [`REACH`].
const SHARES: [f64; 2] = [0.3, 0.9];
const REACH: f64 = 10.0;
/// The bits to which a formula must hold.
const FORMULA_BITS: f64 = 13.0;
/// The methods that print a formula of a bare series.
const PRINTING: [Method; 5] = [
    Method::Factor,
    Method::Pade,
    Method::Taylor,
    Method::Differential,
    Method::Algebraic,
];

/// A kind of claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// A value with a half-width below 10⁻¹⁰ of itself.
    CertainValue,
    /// A predicted coefficient with such a half-width.
    CertainTerm,
    /// The position or exponent of the nearest singularity, with such a half-width.
    CertainSingularity,
    /// That a recognised series has no value at a point.
    CertainRefusal,
    /// A printed formula or equation.
    Formula,
    /// Any other value's 95 % interval.
    Value,
    /// Any other predicted coefficient's.
    Term,
    /// Any other position's or exponent's.
    Singularity,
    /// That any other series has no value at a point.
    Refusal,
    /// That a value is within ten half-widths, or has a warning.
    Unwarned,
}

impl Kind {
    /// Whether it is stated as certain. The others are estimates, and are expected to miss at times.
    pub fn is_certain(self) -> bool {
        self <= Self::Formula
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::CertainValue => "values stated to ten digits or more",
            Self::CertainTerm => "predicted terms stated so",
            Self::CertainSingularity => "nearest singularities stated so",
            Self::CertainRefusal => "whether a recognised series has a value",
            Self::Formula => "printed formulas",
            Self::Value => "95 % intervals of other values",
            Self::Term => "95 % intervals of other terms",
            Self::Singularity => "95 % intervals of other singularities",
            Self::Refusal => "whether another series has a value",
            Self::Unwarned => "values within ten half-widths, or warned of",
        }
    }
}

/// One claim, with what is wrong with it.
pub(crate) struct Claim {
    pub(crate) kind: Kind,
    pub(crate) fault: Option<String>,
}

fn claim(kind: Kind, is_right: bool, fault: impl FnOnce() -> String) -> Claim {
    Claim {
        kind,
        fault: (!is_right).then(fault),
    }
}

#[derive(Clone, Copy, Default)]
struct Truth {
    value: f64,
    /// The error of `value`.
    slack: f64,
    /// The size of such a number, if it may vanish.
    floor: f64,
}

/// The claim of an interval, which is of the first kind if it is certain.
fn interval(kinds: [Kind; 2], what: &str, found: &Estimate, truth: Truth) -> Option<Claim> {
    let (value, width) = (found.value.to_c64().re, found.interval?.half_width());
    let (size, error) = (value.abs().max(truth.floor), (value - truth.value).abs());
    let (kind, allowed) = match width <= CERTAIN * size {
        true => (kinds[0], (FAR * width).max(GROSS * size)),
        false => (kinds[1], width),
    };
    let fault = || format!("{what} = {value} ± {width:.1e}, for {}", truth.value);
    Some(claim(kind, error <= allowed + truth.slack, fault))
}

struct Audit<'a> {
    case: &'a Case,
    fit: Fit,
    stretches: [Stretch; 2],
    claims: Vec<Claim>,
}

/// A short decimal near `t`, so that the point can be typed.
fn typed(t: f64) -> Option<Exact> {
    format!("{t:.2e}").parse().ok()
}

impl Audit<'_> {
    fn value(&mut self, found: &Value, value: f64) -> Option<()> {
        let (x, found) = (&found.x, &found.estimate);
        let what = format!("f({x})");
        let kind = match self.fit.is_recognised() {
            true => Kind::CertainRefusal,
            false => Kind::Refusal,
        };
        let denial = found.as_ref().err().filter(|failure| {
            matches!(failure.kind(), FailureKind::Pole | FailureKind::BranchPoint)
        });
        let fault = || format!("{what} is {value}, but {denial:?}");
        self.claims.push(claim(kind, denial.is_none(), fault));
        let found = found.as_ref().ok()?;
        let truth = Truth {
            value,
            ..Truth::default()
        };
        let kinds = [Kind::CertainValue, Kind::Value];
        self.claims.extend(interval(kinds, &what, found, truth));
        let (own, width) = (found.value.to_c64().re, found.interval?.half_width());
        // A summary merges the warnings of its points, so this one's are asked for apart.
        let is_warned = || {
            let alone = self.fit.summary(std::slice::from_ref(x), 0);
            alone.is_ok_and(|alone| !alone.warnings.is_empty())
        };
        let is_fair = (own - value).abs() <= FAR * width + 1e-13 * value.abs() || is_warned();
        let fault = || format!("{what} = {own} ± {width:.1e}, for {value}");
        self.claims.push(claim(Kind::Unwarned, is_fair, fault));
        Some(())
    }

    fn terms(&mut self, summary: &Summary) -> Option<()> {
        let all = self.case.coefficients()?;
        for next in &summary.predicted {
            let near = all.get(next.n - 2..=next.n + 2)?.iter();
            let truth = Truth {
                value: all[next.n].to_f64(),
                floor: 1e-3 * near.map(|a| a.to_f64().abs()).fold(0.0, f64::max),
                slack: 0.0,
            };
            let (kinds, what) = ([Kind::CertainTerm, Kind::Term], format!("a_{}", next.n));
            let found = next.estimate.as_ref().ok();
            (self.claims).extend(found.and_then(|found| interval(kinds, &what, found, truth)));
        }
        Some(())
    }

    /// A singularity past the stretch is not judged, unless one is known to come before it.
    fn singularity(&mut self, summary: &Summary) -> Option<()> {
        let (found, variable) = (summary.singularity.as_ref()?, self.case.variable());
        let t = variable.t(&found.position.value.to_c64().re)?;
        let Stretch { end, exponent } = self.stretches[usize::from(t < 0.0)];
        (exponent.is_some() || t.abs() < 0.999 * end.abs()).then_some(())?;
        let kinds = [Kind::CertainSingularity, Kind::Singularity];
        let position = Truth {
            value: exponent.map_or(Some(f64::INFINITY), |_| variable.x(&end))?,
            slack: 1e-12,
            floor: 1.0,
        };
        (self.claims).extend(interval(kinds, "x_c", &found.position, position));
        let exponent = Truth {
            value: exponent.filter(|exponent| exponent.is_finite())?,
            slack: 1e-3,
            floor: 1.0,
        };
        (self.claims).extend(interval(kinds, "the exponent", &found.exponent, exponent));
        Some(())
    }

    /// f(x) and its first four derivatives by x.
    fn derivatives(&self, x: &Big) -> Option<Vec<Big>> {
        let factorials = [1, 1, 2, 6, 24].map(|n| x.int(n));
        let (variable, order) = (self.case.variable(), factorials.len() - 1);
        let t = variable.t(x)?;
        let mut change = match variable.centre() {
            None => Series::variable(x.clone(), order).recip().ok()?,
            Some(_) => {
                Series::variable(x.int(0), order).scaled(&(variable.t(&(x + x.int(1)))? - &t))
            }
        };
        change = change.minus(&Series::constant(change.coefficients()[0].clone(), order));
        let series = self
            .case
            .function
            .series(&t, order)?
            .compose(&change)
            .ok()?;
        let terms = series.coefficients().iter().zip(factorials);
        Some(terms.map(|(term, factorial)| term * factorial).collect())
    }

    /// Near the centre every formula must be the function, and every equation hold for it. At `far`
    /// a formula must give the value of its own fit.
    fn formulas(&mut self, fit: &Fit, near: f64, far: f64) -> Option<()> {
        let variable = self.case.variable();
        let [near, far] = [variable.x(&big(near))?, variable.x(&big(far))?];
        let derivatives = self.derivatives(&near)?;
        let own = fit.value(far.to_c64().re).ok();
        let is_close = |found: &Big, truth: &Big| {
            (found - truth).log2_abs() < truth.log2_abs().max(-10.0) - FORMULA_BITS
        };
        let agrees = |text: &str| {
            let found = evaluate(text, &near, &derivatives)?;
            if found.is_equation {
                return Some(found.value.log2_abs() < found.log2_size - FORMULA_BITS);
            }
            let is_own = own.is_none_or(|own| {
                evaluate(text, &far, &[]).is_some_and(|far| is_close(&far.value, &big(own)))
            });
            Some(is_own && is_close(&found.value, &derivatives[0]))
        };
        for notation in [Notation::Text, Notation::Python, Notation::Latex] {
            let text = fit.formula(notation, Digits::DOUBLE)?;
            let fault = || format!("the {} is printed as {text}", fit.label());
            let is_right = agrees(&text) == Some(true);
            self.claims.push(claim(Kind::Formula, is_right, fault));
        }
        Some(())
    }
}

/// The claims of `auto`, and the formula of one named method.
pub(crate) fn claims(case: &Case) -> Vec<Claim> {
    let Ok(fit) = case.study().fit() else {
        return vec![claim(Kind::CertainRefusal, false, || "no fit".to_owned())];
    };
    let mut audit = Audit {
        case,
        stretches: [1.0, -1.0].map(|sign| Stretch::of(&case.function, sign)),
        claims: Vec::new(),
        fit,
    };
    let ends = audit.stretches.map(|own| own.end.clamp(-REACH, REACH));
    let points = SHARES.map(|share| share * ends[0]).into_iter();
    let known = |t: Exact| Some((case.variable().x(&t)?, truth::value(&case.function, &t)?));
    let points = points.chain([0.6 * ends[1]]).filter_map(typed);
    let (points, values): (Vec<_>, Vec<_>) = points.filter_map(known).unzip();
    if let Ok(summary) = audit.fit.summary(&points, PREDICTED) {
        for (found, value) in summary.values.iter().zip(values) {
            audit.value(found, value);
        }
        audit.terms(&summary);
        audit.singularity(&summary);
    }
    let named = PRINTING[case.terms % PRINTING.len()];
    let fits = [Method::Auto, named].map(|method| audit.fit.with_method(method));
    let radius = ends[0].min(-ends[1]).min(1.0);
    for fit in fits
        .iter()
        .flatten()
        .filter(|fit| fit.formula_warning().is_none())
    {
        audit.formulas(fit, radius / 64.0, 0.29 * ends[0]);
    }
    audit.claims
}
