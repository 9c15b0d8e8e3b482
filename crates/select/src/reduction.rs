//! The series in its own units: f(x) = c·x^m·g(u), with u = (x/s)^p.
//!
//! So no rule depends on leading zeros, on a series being even, or on the range of doubles.

use std::f64::consts::TAU;

use resum_method::{OptionKind, Setting, Settings};
use resum_numeric::{Big, Complex64, Exact, Field, complex};
use resum_series::{Spacing, log2_radius};

/// The precision of a fractional power of the unit, ample for a result in doubles.
const IRRATIONAL_BITS: usize = 256;

/// The change from f(x) to g(u).
#[derive(Debug)]
pub struct Reduction {
    /// c, the first coefficient that is not zero.
    constant: Exact,
    /// m and p.
    pub spacing: Spacing,
    /// s, a power of two near the radius of convergence.
    unit: Exact,
    /// The coefficients of g.
    pub series: Vec<Exact>,
    /// Their uncertainties.
    pub sigma: Vec<f64>,
}

fn power(base: &Exact, n: usize) -> Exact {
    base.powi(n as i64).unwrap_or_default()
}

impl Reduction {
    pub(super) fn new(series: &[Exact], sigma: &[f64]) -> Self {
        let present = (0..series.len()).filter(|&n| !series[n].is_zero() || sigma[n] > 0.0);
        let spacing = Spacing::of_present(present);
        let first = series.iter().find(|a| !a.is_zero());
        let radius = log2_radius(series).unwrap_or(0.0);
        let mut reduction = Self {
            constant: first.map_or_else(Exact::one, Exact::clone),
            spacing,
            unit: Exact::from(2)
                .powi(radius.round() as i64)
                .unwrap_or_else(Exact::one),
            series: Vec::new(),
            sigma: Vec::new(),
        };
        for n in (spacing.offset..series.len()).step_by(spacing.stride) {
            let scale = reduction.coefficient_scale(n);
            reduction
                .series
                .push(series[n].over(&scale).unwrap_or_default());
            reduction
                .sigma
                .push(libm::exp2(libm::log2(sigma[n]) - scale.log2_abs()));
        }
        reduction
    }

    /// a_n over its coefficient in g.
    pub fn coefficient_scale(&self, n: usize) -> Exact {
        let scale = self
            .constant
            .over(&power(&self.unit, n.saturating_sub(self.spacing.offset)));
        scale.unwrap_or_default()
    }

    /// f(x) over g(u).
    pub(super) fn value_scale(&self, x: &Exact) -> Exact {
        &self.constant * power(x, self.spacing.offset)
    }

    /// u.
    pub fn point(&self, x: &Exact) -> Exact {
        power(&x.over(&self.unit).unwrap_or_default(), self.spacing.stride)
    }

    /// u and f(x)/g(u) in doubles, if they can hold them.
    pub fn in_doubles(&self, x: f64) -> Option<(f64, f64)> {
        let u = (x / self.unit()).powi(self.spacing.stride as i32);
        let scale = self.constant.to_f64() * x.powi(self.spacing.offset as i32);
        (u.is_normal() && scale.is_normal() && self.constant.is_real()).then_some((u, scale))
    }

    /// The singularities of f that one of g stands for.
    pub(super) fn images(&self, u: Complex64) -> impl Iterator<Item = Complex64> {
        let root = self.unit()
            * if self.spacing.stride == 1 {
                u
            } else {
                complex::powf(u, 1.0 / self.spacing.stride as f64)
            };
        (0..self.spacing.stride)
            .map(move |k| root * complex::cis(TAU * k as f64 / self.spacing.stride as f64))
    }

    /// s, which is near the radius of convergence.
    pub fn unit(&self) -> f64 {
        self.unit.to_f64()
    }

    /// The share of the way to a point in x, for one that is `share` of the way in u.
    pub(super) fn share(&self, share: f64) -> f64 {
        libm::pow(share, 1.0 / self.spacing.stride as f64)
    }

    /// The positive x of a positive u, and the derivative dx/du there.
    pub(super) fn position(&self, u: f64) -> (f64, f64) {
        let x = self.unit() * libm::pow(u, 1.0 / self.spacing.stride as f64);
        (x, x / (u * self.spacing.stride as f64))
    }

    /// The amplitude of f at `x_c`, from that of g.
    pub(super) fn amplitude(&self, x_c: f64, exponent: f64, of_g: f64) -> Option<Exact> {
        let big = |value: f64| Big::from_c64(value, 64);
        let stretch = self
            .position((x_c / self.unit()).powi(self.spacing.stride as i32))
            .1;
        let factor = big(stretch).pow(&big(exponent))? * big(of_g);
        Some(factor.to_exact()? * self.value_scale(&Exact::from_f64(x_c)?))
    }

    /// With x = s u^(1/p), the term B x^q of f is (B/c) s^(q − m) u^((q − m)/p) of g.
    fn move_terms_at_infinity(&self, of_f: &Settings, of_g: &mut Settings) {
        let step = of_f.step_at_infinity.clone().unwrap_or_else(Exact::one);
        let moved = |(k, term): (usize, &Exact)| {
            let lowered = &step * Exact::from(k as i64) + Exact::from(self.spacing.offset as i64);
            let power = Big::new(
                &(of_f.exponent_at_infinity.as_ref()? - lowered),
                IRRATIONAL_BITS,
            );
            let scale = Big::new(&self.unit, IRRATIONAL_BITS)
                .pow(&power)?
                .to_exact()?;
            (term * scale).over(&self.constant)
        };
        of_g.terms_at_infinity = of_f
            .terms_at_infinity
            .iter()
            .enumerate()
            .map_while(moved)
            .collect();
        let is_known = of_f.step_at_infinity.is_some() || !of_f.terms_at_infinity.is_empty();
        of_g.step_at_infinity = step
            .over(&Exact::from(self.spacing.stride as i64))
            .filter(|_| is_known);
    }

    /// What is known of f, as it applies to g.
    pub(super) fn settings(&self, settings: &Settings) -> Settings {
        let stride = Exact::from(self.spacing.stride as i64);
        let mut of_g = Settings::new();
        let exponent = settings.exponent_at_infinity.as_ref();
        of_g.exponent_at_infinity =
            exponent.and_then(|nu| (nu - Exact::from(self.spacing.offset as i64)).over(&stride));
        of_g.singularity = settings.singularity.as_ref().map(|x_c| self.point(x_c));
        self.move_terms_at_infinity(settings, &mut of_g);
        for (&option, value) in settings.given().filter(|(option, _)| !option.picks) {
            match (option.kind, value) {
                // A method takes the gaps out by itself, and then these mean something else.
                (OptionKind::Position | OptionKind::Rate, _) if self.spacing.stride > 1 => {}
                (OptionKind::Position, Setting::Number(x)) => of_g.set(option, self.point(x)),
                (OptionKind::Rate, Setting::Number(rate)) => of_g.set(option, rate * &self.unit),
                _ => of_g.set(option, value.clone()),
            }
        }
        of_g
    }
}
