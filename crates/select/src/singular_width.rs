//! The truncation errors of a surveyed singularity: weighted sums of three signs of doubt.
//!
//! The weights in `singular_width.csv` are fitted by `cargo xtask fit`.

use std::sync::LazyLock;

use resum_method::member::{Surveyed, Vote};

/// The relative accuracy of what a survey finds in doubles.
pub(super) const ROUNDING: f64 = 1e-11;

/// What a survey says of one number.
#[derive(Clone, Copy, Debug)]
pub struct Evidence {
    /// The median of the approximants.
    pub value: f64,
    /// Half the range of their middle half, half that of their middle 80 %, and the change of their
    /// median since [`Evidence::earlier_order`].
    pub doubts: [f64; 3],
}

/// One row each for the position, the exponent and the amplitude.
static WEIGHTS: LazyLock<Vec<[f64; 3]>> = LazyLock::new(|| {
    let row = |line: &str| {
        let numbers = line.split(',').skip(1).map(|cell| cell.parse().ok());
        numbers.collect::<Option<Vec<f64>>>()?.try_into().ok()
    };
    let lines = include_str!("singular_width.csv").lines();
    lines.skip(1).map_while(row).collect()
});

impl Evidence {
    /// The order with which `latest` is compared. Approximants share the bias of a correction to
    /// scaling, which falls as a power of the order and so shows only over a long stretch.
    pub fn earlier_order(latest: &Surveyed, order: usize) -> usize {
        // An equation that was recognised needs most of the terms to be found again.
        let is_unanimous = latest.exponent.is_some_and(|vote| vote.scatter() == 0.0);
        order.saturating_sub(if is_unanimous { 2 } else { (order / 4).max(2) })
    }

    /// That for the position, the exponent and the amplitude.
    pub fn of(latest: &Surveyed, earlier: Option<&Surveyed>) -> [Option<Self>; 3] {
        let votes = |found: &Surveyed| [Some(found.position), found.exponent, found.amplitude];
        let (now, before) = (votes(latest), earlier.map_or([None; 3], votes));
        let weigh = |now: Vote, before: Option<Vote>| {
            let drift = before.map_or(2.0 * now.scatter(), |old| (now.value - old.value).abs());
            Self {
                value: now.value,
                doubts: [now.quartile_scatter, now.scatter(), drift],
            }
        };
        std::array::from_fn(|k| Some(weigh(now[k]?, before[k])))
    }

    /// The half-width that these weights give.
    pub fn width(&self, weights: [f64; 3]) -> f64 {
        let terms = self.doubts.iter().zip(weights);
        terms.map(|(doubt, weight)| doubt * weight).sum::<f64>() + self.rounding()
    }

    /// The part of every half-width that doubles cause.
    pub fn rounding(&self) -> f64 {
        ROUNDING * self.value.abs().max(1.0)
    }
}

/// The values of [`Evidence::of`], with their calibrated half-widths.
pub(super) fn calibrated(latest: &Surveyed, earlier: Option<&Surveyed>) -> [Option<(f64, f64)>; 3] {
    let all = Evidence::of(latest, earlier);
    std::array::from_fn(|k| Some((all[k]?.value, all[k]?.width(*WEIGHTS.get(k)?))))
}
