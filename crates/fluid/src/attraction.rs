//! How far one isotherm of an attractive fluid can be summed.
//!
//! Its first coefficients say nothing of the core that takes over in the dense fluid, so the methods
//! can agree with each other there and all be wrong.

use resum_study::Fit;

/// A sum is supported until one of the last terms is this large.
const LAST_TERM: f64 = 0.02;
/// An error in Z below this means that a method has found the function itself.
pub(crate) const CLOSED_FORM: f64 = 1e-7;

/// The truncations confirm a spinodal if theirs lie within this share of its density.
pub(crate) const NEAR_SPINODAL: f64 = 0.3;

/// The series of a fluid whose coefficients show an attraction.
pub(crate) struct Attractive(Vec<f64>);

impl Attractive {
    pub(crate) fn of(fit: &Fit) -> Option<Self> {
        let terms = fit.study().coefficients().iter().take(fit.order() + 1);
        let terms = Vec::from_iter(terms.map(|a| a.to_f64()));
        (terms.len() > 2 && terms[1] < 0.0).then_some(Self(terms))
    }

    /// The density up to which the series itself bears out its sum.
    pub(crate) fn reach(&self) -> f64 {
        let last = self.0.iter().enumerate().skip(2).rev().take(2);
        let ends = last.map(|(n, a)| libm::pow(LAST_TERM / a.abs(), 1.0 / n as f64));
        ends.fold(f64::INFINITY, f64::min)
    }

    /// Whether the last two truncations also lose their stability near `x`.
    pub(crate) fn confirms_spinodal(&self, x: f64) -> bool {
        let slope = |count: usize, x: f64| {
            let terms = self.0[..count].iter().enumerate().rev();
            terms.fold(0.0, |sum, (n, a)| sum * x + (n + 1) as f64 * a)
        };
        let turns = |count| {
            let near = (100.0 * NEAR_SPINODAL).round() as i32;
            let first = (1..=100 + near).find(|&k| slope(count, x * f64::from(k) / 100.0) < 0.0);
            first.is_some_and(|k| k > 100 - near)
        };
        x < 1.5 * self.reach() && turns(self.0.len()) && turns((self.0.len() - 1).max(3))
    }
}
