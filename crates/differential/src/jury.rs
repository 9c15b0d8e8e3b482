//! Telling the singular points of one approximant that its neighbours share from its own defects.

use resum_numeric::{Complex64, Polar, complex};
use resum_series::Units;

use crate::choose;
use crate::estimate::median;
use crate::member::{Member, images};
use crate::plan::Known;
use crate::wide::Wide;

/// Roots within this relative distance may stand for one singularity.
const REACH: f64 = 0.15;
/// The share of the neighbours that must have such a root.
const QUORUM: f64 = 1.0 / 3.0;
/// Fewer neighbours than this judge nothing.
const FEWEST_JURORS: usize = 12;
/// The roots that mimic a cut lie within this angle of the ray behind its branch point.
const CUT_ANGLE: f64 = 0.1;

/// The singular points in x of each balanced approximant of the two highest orders.
#[derive(Debug)]
pub(crate) struct Jury(Vec<Vec<Complex64>>);

fn nearest(points: &[Complex64], to: Complex64) -> Option<Complex64> {
    let by_distance =
        |a: &Complex64, b: &Complex64| (a - to).magnitude().total_cmp(&(b - to).magnitude());
    points.iter().copied().min_by(by_distance)
}

impl Jury {
    pub(crate) fn new(terms: &[Wide], units: Units, known: &Known<Wide>) -> Option<Self> {
        let stride = units.spacing.stride;
        let in_x = |y: Complex64| complex::powf(y * units.unscaled(1.0), 1.0 / stride as f64);
        let points = |member: Member| {
            let roots = member.roots.into_iter();
            roots
                .flat_map(|root| images(in_x(root.at), stride))
                .collect()
        };
        let counts = (2..=terms.len()).rev().take(2);
        let members = counts.flat_map(|count| choose::balanced(&terms[..count], known).0);
        Some(Self(members.map(points).collect())).filter(|jury| jury.0.len() >= FEWEST_JURORS)
    }

    /// Whether enough neighbours have a root near `at`, and no other of `own` matches them better.
    fn confirms(&self, at: Complex64, own: &[Complex64]) -> bool {
        let closest = self.0.iter().filter_map(|points| nearest(points, at));
        let votes: Vec<_> = closest
            .filter(|vote| (vote - at).magnitude() <= REACH * at.magnitude())
            .collect();
        let centre = median(votes.iter().map(|vote| vote.re))
            .zip(median(votes.iter().map(|vote| vote.im)))
            .and_then(|(re, im)| nearest(own, Complex64::new(re, im)));
        votes.len() as f64 >= QUORUM * self.0.len() as f64
            && centre.is_some_and(|best| {
                best == at || (best.conj() - at).magnitude() < 1e-9 * at.magnitude()
            })
    }

    /// Which of an approximant's `own` points are neither confirmed nor on the cut of one that is.
    pub(crate) fn spurious(&self, own: &[Complex64]) -> Vec<bool> {
        let confirmed: Vec<_> = own.iter().filter(|&&at| self.confirms(at, own)).collect();
        let is_explained = |at: &Complex64| {
            let is_behind = |start: &&Complex64| {
                at.magnitude() >= start.magnitude() && (at / *start).phase().abs() < CUT_ANGLE
            };
            confirmed.iter().any(is_behind)
        };
        own.iter().map(|at| !is_explained(at)).collect()
    }
}
