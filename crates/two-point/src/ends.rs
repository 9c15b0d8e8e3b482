//! What is known at zero and at infinity, for the g of f = constant · x^offset · g(x^stride).

use resum_method::{Failure, FailureKind, Settings};
use resum_numeric::{Exact, Field};
use resum_series::Spacing;

pub(crate) const MAX_ORDER: usize = 120;
/// The most conditions at infinity, with the zeros that the step implies.
const MAX_CONDITIONS: usize = 120;
const MAX_STEP_DENOMINATOR: usize = 24;
const MAX_EXPONENT: f64 = 1000.0;

/// g = `near` at zero, and g ~ u^`exponent` Σ `far`_k u^(−k `rise`/`root`) at infinity.
#[derive(Clone, Debug)]
pub(crate) struct Ends {
    pub(crate) spacing: Spacing,
    pub(crate) constant: Exact,
    pub(crate) near: Vec<Exact>,
    pub(crate) far: Vec<Exact>,
    pub(crate) exponent: Exact,
    pub(crate) rise: usize,
    pub(crate) root: usize,
}

pub(crate) fn whole(n: usize) -> Exact {
    Exact::from(n as i64)
}

fn unsupported(need: impl std::fmt::Display) -> Failure {
    let message = format!("the two-point Padé approximant {need}");
    Failure::new(FailureKind::Unsupported, message)
}

impl Ends {
    pub(crate) fn new(series: &[Exact], settings: &Settings) -> Result<Self, Failure> {
        let terms = &settings.terms_at_infinity;
        let (Some(exponent), false) = (&settings.exponent_at_infinity, terms.is_empty()) else {
            return Err(unsupported(
                "needs --terms-at-infinity and --exponent-at-infinity",
            ));
        };
        if series.is_empty() {
            return Err(Failure::too_few_terms(1, 0));
        }
        if series.len() > MAX_ORDER + 1 {
            return Err(unsupported(format!("goes up to order {MAX_ORDER}")));
        }
        let step = settings.step_at_infinity.clone().unwrap_or_else(Exact::one);
        if !(step.is_real() && step.to_f64() > 0.0) {
            return Err(unsupported("needs a positive step at infinity"));
        }
        let zeros = terms.iter().position(|b| !b.is_zero());
        let zeros = zeros.ok_or_else(|| unsupported("needs a term at infinity that is not 0"))?;
        let exponent = exponent - &step * whole(zeros);
        if !exponent.is_real() || exponent.to_f64().abs() > MAX_EXPONENT {
            let need = format!("needs a real exponent at infinity within ±{MAX_EXPONENT}");
            return Err(unsupported(need));
        }

        let spacing = Spacing::of(series);
        let compact = spacing.compact(series);
        let inverse = compact.first().and_then(Exact::inverse).ok_or_else(|| {
            let message = "a series of zeros cannot match the terms at infinity";
            Failure::new(FailureKind::DoesNotExist, message)
        })?;
        let normalised = |terms: &[Exact]| Vec::from_iter(terms.iter().map(|a| a * &inverse));
        let mut far = normalised(&terms[zeros..]);
        let (rise, mut root) = lowest_terms(&step, spacing.stride)?;
        // An even f, say, may have only whole powers of x² at infinity, and then needs no root.
        let needs_no_root = |(k, b): (usize, &Exact)| k % root == 0 || b.is_zero();
        if (step.is_integer() || far.len() > root) && far.iter().enumerate().all(needs_no_root) {
            far = far.into_iter().step_by(root).collect();
            root = 1;
        }
        let ends = Self {
            spacing,
            constant: compact[0].clone(),
            near: normalised(&compact),
            far,
            exponent: spacing.exponent(&exponent).unwrap_or(exponent),
            rise,
            root,
        };
        if ends.far_conditions() > MAX_CONDITIONS {
            return Err(unsupported(format!(
                "takes up to {MAX_CONDITIONS} terms at infinity, with the zeros between them"
            )));
        }
        Ok(ends)
    }

    /// How many powers of u^(−1/root) are matched. Under a root, the zeros after the last term
    /// count too: they are all that keeps out powers that f does not have.
    pub(crate) fn far_conditions(&self) -> usize {
        match self.root {
            1 => self.rise * (self.far.len() - 1) + 1,
            _ => self.rise * self.far.len(),
        }
    }

    /// The sum of the two degrees.
    pub(crate) fn total_degree(&self) -> usize {
        self.near.len() + self.far_conditions() - 1
    }

    pub(crate) fn is_real(&self) -> bool {
        self.near.iter().chain(&self.far).all(Exact::is_real)
    }

    /// The radius that the later half of the series suggests; for a divergent one it shrinks with
    /// the order. Failing that, where the two leading terms cross.
    pub(crate) fn scale(&self) -> Option<Exact> {
        let sizes = self.near.iter().map(Exact::log2_abs).enumerate();
        let sizes: Vec<_> = sizes.filter(|(_, size)| size.is_finite()).collect();
        // The extremes pass over a term that is small by accident.
        let radius = |last: usize| {
            let (n, size) = sizes[last];
            let earlier = sizes[last / 2..last].iter();
            let radii = earlier.map(|&(j, earlier)| (earlier - size) / (n - j) as f64);
            radii.reduce(f64::max)
        };
        let radii = (0..sizes.len()).rev().take(2).filter_map(radius);
        let crossing = -self.far[0].log2_abs() / self.exponent.to_f64();
        let log2 = radii.reduce(f64::min).unwrap_or(crossing);
        let log2 = if log2.is_finite() { log2 } else { 0.0 };
        Some(Exact::from_f64(libm::exp2(log2.fract()))? * whole(2).powi(log2.trunc() as i64)?)
    }
}

/// The numerator and denominator of `step`/`stride`.
fn lowest_terms(step: &Exact, stride: usize) -> Result<(usize, usize), Failure> {
    let fraction = step.over(&whole(stride)).and_then(|step| {
        let root = Exact::common_denominator(std::slice::from_ref(&step));
        Some(((step * &root).to_f64() as usize, root.to_f64() as usize))
            .filter(|&(rise, root)| rise <= MAX_CONDITIONS && root <= MAX_STEP_DENOMINATOR * stride)
    });
    fraction.ok_or_else(|| {
        unsupported(format!(
            "needs a step at infinity that is a fraction such as 2/3, with a numerator up to \
             {MAX_CONDITIONS} and a denominator up to {MAX_STEP_DENOMINATOR}"
        ))
    })
}
