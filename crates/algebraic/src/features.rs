//! The singular points of a branch, and its growth at infinity.

use std::f64::consts::TAU;

use resum_method::{Failure, FailureKind, Growth, PowerLaw, SingularPoint};
use resum_numeric::{
    Big, Complex64, ComplexFloat, Digits, Exact, Field, Number, Polar, Poly, Tracked, complex,
};

use crate::branch::{Branch, distinct_roots, lost, nearest};
use crate::track::Root;

/// Every exponent of an equation of degree up to 5 is a multiple of its reciprocal.
const COMMON_DENOMINATOR: i64 = 60;
/// The rivals must have a singular point within this share of its distance from the origin.
const AGREEMENT: f64 = 0.05;

fn snapped(exponent: f64) -> Option<Exact> {
    let multiple = exponent * COMMON_DENOMINATOR as f64;
    ((multiple - multiple.round()).abs() < 0.4).then_some(())?;
    Exact::ratio(multiple.round() as i64, COMMON_DENOMINATOR)
}

impl Branch {
    /// The p of g ~ (`point` − u)^p, unless only other roots are singular there.
    fn power_at(&self, point: &Big) -> Option<Exact> {
        let distances = Vec::from_iter(
            self.sheet
                .critical
                .iter()
                .map(|z| z.minus(point).to_c64().magnitude()),
        );
        let place = point.to_c64();
        let room = distances
            .iter()
            .copied()
            .filter(|&d| d > 0.0)
            .fold(place.magnitude(), f64::min);
        let inward = -place / place.magnitude() * room;
        let read = |offset: Complex64, root: Root<Big>| {
            let step = point.constant(offset);
            let curve = self.sheet.trackers.precise.curve();
            let terms = curve.taylor_at(&point.plus(&step), &root.value, 4)?;
            Some(3.0 + 4.0 * terms[4].times(&step).over(&terms[3])?.to_c64().re)
        };
        // Simple poles, square roots and regular points show from as far as doubles can go.
        let usual = || {
            let offset = inward * 1e-4;
            let root = self.root(&point.plus(&point.constant(offset)), Complex64::ZERO, false);
            let power = read(offset, root.ok()?)?;
            [-1.0, 0.5, 3.0]
                .into_iter()
                .find(|usual| (power - usual).abs() < 0.003)
        };
        let any = || {
            read(
                inward * 1e-12,
                self.root(point, inward * 1e-12, false).ok()?,
            )
        };
        let find = || {
            let power = usual().or_else(any)?;
            snapped(power).filter(|p| power < 0.0 || !p.is_integer())
        };
        let index = distances.iter().position(|&d| d == 0.0)?;
        self.powers[index].get_or_init(find).clone()
    }

    /// Whether the rivals lack this point, or place it no better than a close partner.
    fn is_spurious(&self, point: &Big) -> bool {
        let reach = AGREEMENT * point.to_c64().magnitude();
        let distance = |z: &Big| z.minus(point).to_c64().magnitude();
        let close = self.sheet.critical.iter();
        let close = close.filter(|z| distance(z) > 0.0 && distance(z) < reach);
        let partners = close.filter(|z| self.power_at(z).is_some());
        !(self.rivals).confirm(point, partners.map(distance).fold(reach, f64::min))
    }

    /// The principal x of a point u.
    fn preimage(&self, u: &Big) -> Option<Big> {
        let power = u.times(&u.exact(&self.problem.unit_of_u)?);
        match self.problem.spacing.stride {
            1 => Some(power),
            stride => power.pow(&u.int(stride as i64).inverse()?),
        }
    }

    pub(crate) fn singular_points(&self) -> Vec<SingularPoint> {
        let stride = self.problem.spacing.stride;
        let mut all = Vec::new();
        for point in &self.sheet.critical {
            let Some((power, x)) = self.power_at(point).zip(self.preimage(point)) else {
                continue;
            };
            let (exponent, spurious) = ((-power).to_c64(), self.is_spurious(point));
            all.extend((0..stride).map(|k| {
                let turn = match 2 * k == stride {
                    true => -Complex64::ONE,
                    false => complex::cis(TAU * k as f64 / stride as f64),
                };
                SingularPoint::new(x.to_c64() * turn, Some(exponent), spurious)
            }));
        }
        all.sort_by(|a, b| complex::nearest_first(a.position, b.position));
        all
    }

    /// The first singular point on the positive axis that is no artefact.
    pub(crate) fn physical(&self, digits: Digits) -> Option<PowerLaw> {
        let critical = self.sheet.critical.iter();
        let mut on_axis: Vec<_> = critical
            .filter(|z| z.is_real() && z.is_positive())
            .collect();
        on_axis.sort_by(|a, b| a.log2_abs().total_cmp(&b.log2_abs()));
        let (point, power) = on_axis.into_iter().find_map(|point| {
            let power = self.power_at(point)?;
            (!self.is_spurious(point)).then_some((point, power))
        })?;
        let position = self.certify(digits, |curve, _| {
            let u = distinct_roots(&curve.critical()).and_then(|all| nearest(all, point));
            Ok(u.and_then(|u| Some(vec![self.preimage(&u)?])))
        });
        let exponent = Number::from_exact(&-power, digits);
        Some(PowerLaw::new(position.ok()?.pop()?, exponent, None))
    }

    /// The exponent is read far beyond every critical point. The amplitude is then a root of the
    /// terms that dominate the equation.
    pub(crate) fn growth(&self, digits: Digits) -> Result<Growth, Failure> {
        let sizes = self.sheet.critical.iter().map(|z| z.to_c64().magnitude());
        let far = Big::from_c64(1e15 * sizes.fold(1.0, f64::max), self.bits);
        let root = self.root(&far, Complex64::ZERO, false)?;
        if self.problem.is_real() && !root.value.is_real() {
            let message = "a branch point on the positive axis bars the way to infinity";
            return Err(Failure::new(FailureKind::BranchPoint, message));
        }
        let power = root.slope.times(&far).over(&root.value);
        let power = power
            .and_then(|power| snapped(power.to_c64().re))
            .ok_or_else(lost)?;
        let guess = far.pow(&Big::new(&power, self.bits));
        let guess = guess
            .and_then(|scale| root.value.over(&scale))
            .ok_or_else(lost)?;
        let weight = |(i, p): (usize, &Poly<Tracked>)| match p.is_zero() {
            true => f64::NEG_INFINITY,
            false => p.degree() as f64 + i as f64 * power.to_f64(),
        };
        let mut amplitude = self.certify(digits, |curve, bits| {
            let polynomials = curve.polynomials().iter().enumerate();
            let top = polynomials.clone().map(weight).fold(f64::MIN, f64::max);
            let dominant = polynomials.map(|(i, p)| match p.coefficients().last() {
                Some(leading) if weight((i, p)) > top - 1e-6 => leading.clone(),
                _ => Tracked::new(&Exact::zero(), bits),
            });
            let Some(all) = distinct_roots(&Poly::new(dominant.collect())) else {
                return Ok(None);
            };
            let is_near = |a: &Big| a.minus(&guess).log2_abs() < guess.log2_abs() - 5.0;
            let of_g = nearest(all, &guess).filter(is_near).ok_or_else(lost)?;
            let unit = Big::new(&self.problem.unit_of_u, bits).pow(&Big::new(&-&power, bits));
            Ok(unit.map(|unit| vec![of_g * unit * Big::new(&self.problem.unit_of_g, bits)]))
        })?;
        let spacing = self.problem.spacing;
        let exponent =
            power * Exact::from(spacing.stride as i64) + Exact::from(spacing.offset as i64);
        let amplitude = amplitude.pop().ok_or_else(lost)?;
        Ok(Growth::new(
            Number::from_exact(&exponent, digits),
            amplitude,
        ))
    }
}
