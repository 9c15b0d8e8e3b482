//! How well the coefficients confirm a pattern. Only those that could have refuted it count.

use resum_numeric::{Exact, Field};

use crate::profile::Profile;

/// A pattern is firm once this many coefficients confirm it,
const FIRM_COUNT: usize = 3;
/// and they hold this many bits, against coincidence.
const FIRM_BITS: usize = 9;
/// The bits in a coefficient that is zero, or that continues a geometric series.
const LEAST_BITS: usize = 2;

/// What speaks for a pattern.
#[derive(Clone, Copy, Debug)]
pub struct Evidence {
    /// How many leading coefficients it was fitted to.
    pub determining: usize,
    /// How many of the later ones could have refuted it. Where shorter patterns of its kind held
    /// for some coefficients and then failed, so long a run counts as one.
    pub confirming: usize,
    /// Whether that is enough to take it for the function.
    pub is_firm: bool,
}

impl Evidence {
    pub(crate) fn new(series: &[Exact], profile: Profile) -> Self {
        let determining = profile.length.min(series.len());
        let confirming = (series.len() - determining) / profile.period;
        let present = Vec::from_iter(series.iter().enumerate().filter(|(_, a)| !a.is_zero()));
        // The ratio of ratios is left alone by rescaling x or f.
        let bits = |three: &[(usize, &Exact)]| {
            let ratio = (three[0].1 * three[2].1).over(&(three[1].1 * three[1].1));
            ratio.map_or(0, |ratio| ratio.height()).max(LEAST_BITS)
        };
        let later = present.windows(3).filter(|three| three[2].0 >= determining);
        let each = later.map(bits).chain(std::iter::repeat(LEAST_BITS));
        let bits: usize = each.take(confirming.min(FIRM_BITS)).sum();
        Self {
            determining,
            confirming,
            is_firm: confirming >= FIRM_COUNT && bits >= FIRM_BITS,
        }
    }
}
