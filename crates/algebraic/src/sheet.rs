//! The path from the origin to a point, which decides the root that is meant there.

use std::sync::OnceLock;

use resum_numeric::{Big, Complex64, ComplexFloat, Field, Polar, Poly};

use crate::choose::WIDEST_DETOUR;
use crate::curve::Curve;
use crate::track::{Leg, Root, Tracker, Trackers};

/// Points at a smaller angle to a path lie on it.
const ON_THE_PATH: f64 = 1e-12;
/// The tangent of the angle from which a cut is approached to check its side.
const STEEP: f64 = 1.5;

/// The equations of other patterns. What they do not share is an artefact.
#[derive(Debug)]
pub(crate) struct Rivals(Vec<(Curve<Big>, OnceLock<Poly<Big>>)>);

impl Rivals {
    pub(crate) fn new(curves: Vec<Curve<Big>>) -> Self {
        Self(Vec::from_iter(
            curves.into_iter().map(|curve| (curve, OnceLock::new())),
        ))
    }

    /// Whether most of them have a root at `u` that is nearer to the first value than to the second.
    fn prefer(&self, u: Complex64, values: [Complex64; 2]) -> bool {
        let prefers = |curve: &Curve<Big>| {
            let any = curve.coefficients().next()?;
            let in_g = curve.at(&any.constant(u));
            let [first, second] = values.map(|g| {
                let local = in_g.taylor_at(&any.constant(g), 1);
                local[0].log2_abs() - local[1].log2_abs()
            });
            (first < second).then_some(())
        };
        2 * self
            .0
            .iter()
            .filter_map(|(curve, _)| prefers(curve))
            .count()
            >= self.0.len()
    }

    /// Whether half of them have a critical point within `distance` of `point`; true of none.
    pub(crate) fn confirm(&self, point: &Big, distance: f64) -> bool {
        let has_one = |(curve, critical): &(Curve<Big>, OnceLock<Poly<Big>>)| {
            let critical = critical.get_or_init(|| curve.critical());
            let mut z = point.clone();
            for _ in 0..12 {
                let local = critical.taylor_at(&z, 1);
                let step = local[0].over(&local[1])?;
                z = z.minus(&step);
                (z.minus(point).to_c64().magnitude() < 2.0 * distance).then_some(())?;
                if step.to_c64().magnitude() < distance / 200.0 {
                    return (z.minus(point).to_c64().magnitude() < distance).then_some(());
                }
            }
            None
        };
        let needed = self.0.len().div_ceil(2);
        self.0.iter().filter_map(has_one).take(needed).count() == needed
    }
}

/// An equation with the points where its roots meet or are infinite.
#[derive(Debug)]
pub(crate) struct Sheet {
    pub(crate) trackers: Trackers,
    pub(crate) critical: Vec<Big>,
    places: Vec<Complex64>,
    /// Whether a path may step round each of them.
    spurious: Vec<OnceLock<bool>>,
    /// Whether the rivals place each of them so sharply that no path may.
    sharp: Vec<OnceLock<bool>>,
    is_real: bool,
}

/// Where a path ends: at `point + offset`, coming from below the real axis or from above.
pub(crate) struct Target<'a, T> {
    pub(crate) point: &'a T,
    pub(crate) offset: Complex64,
    pub(crate) from_below: bool,
}

impl Sheet {
    pub(crate) fn new(trackers: Trackers, critical: Vec<Big>, is_real: bool) -> Self {
        Self {
            trackers,
            places: critical.iter().map(Big::to_c64).collect(),
            spurious: vec![OnceLock::new(); critical.len()],
            sharp: vec![OnceLock::new(); critical.len()],
            critical,
            is_real,
        }
    }

    /// The root in doubles, unless a critical point is too close for them.
    pub(crate) fn quick(
        &self,
        tracker: &Tracker<Complex64>,
        rivals: &Rivals,
        target: &Target<Complex64>,
    ) -> Option<Root<Complex64>> {
        let near: Vec<_> = self.places.iter().map(|z| z - target.point).collect();
        let least = 1e-9 * target.point.magnitude();
        near.iter().all(|z| z.magnitude() > least).then_some(())?;
        self.reach(tracker, rivals, target, &near)
    }

    pub(crate) fn precise(&self, rivals: &Rivals, target: &Target<Big>) -> Option<Root<Big>> {
        let offset = |z: &Big| z.minus(target.point).to_c64();
        let near: Vec<_> = self.critical.iter().map(offset).collect();
        self.reach(&self.trackers.precise, rivals, target, &near)
    }

    /// The corner of a path to `base` that passes below every point that `bars` it.
    fn corner(
        &self,
        base: Complex64,
        side: f64,
        widest: f64,
        bars: impl Fn(usize) -> bool,
    ) -> Complex64 {
        let angles = self.places.iter().enumerate().filter_map(|(k, z)| {
            let z = z.divided(base);
            let angle = side * z.im / z.re;
            let in_the_way = (ON_THE_PATH..2.0 * widest).contains(&angle);
            (z.re > 0.0 && z.re < 1.01 && in_the_way && bars(k)).then_some(angle / 2.0)
        });
        base * Complex64::new(1.0, side * angles.fold(widest, f64::min))
    }

    fn reach<T: ComplexFloat>(
        &self,
        tracker: &Tracker<T>,
        rivals: &Rivals,
        target: &Target<T>,
        near: &[Complex64],
    ) -> Option<Root<T>> {
        let (start, u) = (tracker.start()?, target.point.to_c64());
        if u.magnitude() == 0.0 {
            return Some(start);
        }
        let via = |corner: Complex64| {
            let out = Leg {
                origin: &target.point.int(0),
                from: Complex64::ZERO,
                to: corner,
                obstacles: &self.places,
            };
            let back = Leg {
                origin: target.point,
                from: corner - u,
                to: target.offset,
                obstacles: near,
            };
            let root = tracker.follow(tracker.follow(start.clone(), &out)?, &back)?;
            let end = target.point.plus(&target.point.constant(target.offset));
            let mut root = tracker.root_near(&end, &root.value, end.precision() as f64)?;
            let on_axis = self.is_real && end.log2_imaginary() == f64::NEG_INFINITY;
            if on_axis && root.is_own_conjugate() {
                (root.value, root.slope) = (root.value.real_part(), root.slope.real_part());
            }
            Some(root)
        };
        let below = u.im < 0.0 || (u.im == 0.0 && target.from_below);
        let side = if below == (u.re < 0.0) { 1.0 } else { -1.0 };
        let straight = self.corner(u, side, WIDEST_DETOUR, |_| true);
        if !self.is_real || u.im.abs() >= WIDEST_DETOUR * u.re.abs() {
            return via(straight);
        }
        let is_spurious = |k: usize| {
            let distance = 0.5 * self.places[k].im.abs();
            *self.spurious[k].get_or_init(|| !rivals.confirm(&self.critical[k], distance))
        };
        let detour = self.corner(u.re.into(), side, WIDEST_DETOUR, |k| !is_spurious(k));
        let root = via(if detour.im.abs() > u.im.abs() {
            detour
        } else {
            straight
        })?;
        let is_real = |root: &Root<T>| root.value.log2_imaginary() == f64::NEG_INFINITY;
        if is_real(&root) {
            return Some(root);
        }
        // Only the way along the axis may stay real, and then the rivals say which is right.
        if u.im == 0.0
            && detour != straight
            && let Some(real) = Some(via(straight)?).filter(is_real)
            && rivals.prefer(u, [real.value.to_c64(), root.value.to_c64()])
        {
            return Some(real);
        }
        // Branch points that line a cut swap its sides, so the side is taken from well away.
        let is_sharp = |k: usize| {
            let distance = 0.02 * self.places[k].im.abs();
            *self.sharp[k].get_or_init(|| rivals.confirm(&self.critical[k], distance))
        };
        let steep = self.corner(u.re.into(), side, STEEP, is_sharp);
        if steep.im.abs() <= detour.im.abs().max(u.im.abs()) {
            return Some(root);
        }
        let other = via(steep)?;
        let mirrored = root
            .value
            .real_part()
            .times(&root.value.int(2))
            .minus(&root.value);
        let distance = |to: &T| other.value.minus(to).log2_abs();
        let is_swapped = distance(&mirrored) < distance(&root.value) - 1.0;
        Some(if is_swapped { other } else { root })
    }
}
