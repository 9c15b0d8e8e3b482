//! What `auto` asks of the methods that it combines.

use resum_numeric::{Complex64, Exact, Field, Polar};

/// Enough for the centre of several values to settle.
const MOST_PASSES: usize = 60;
/// A pass that moves the centre by less than this share of the scatter is the last.
const SETTLED: f64 = 1e-10;
/// An approximant starts to lose weight when it has this share of the others' room left.
const FADING: f64 = 0.3;

/// Which of a method's approximants of one order is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variant {
    /// The one that the method's name stands for.
    Default,
    /// The one with this number in the method's own list.
    Listed(usize),
    /// The median of that list.
    Median,
}

/// Where a value is wanted.
#[derive(Clone, Copy)]
pub enum Point<'a> {
    /// On the real axis of a real series, where the quick paths serve.
    Double(f64),
    /// The same, but a method that would need its exact path may give up.
    DoubleOnly(f64),
    Exact(&'a Exact),
}

impl Point<'_> {
    pub fn to_c64(self) -> Complex64 {
        match self {
            Self::Double(x) | Self::DoubleOnly(x) => x.into(),
            Self::Exact(x) => x.to_c64(),
        }
    }

    pub fn real(self) -> Option<f64> {
        match self {
            Self::Double(x) | Self::DoubleOnly(x) => Some(x),
            Self::Exact(x) => x.is_real().then(|| x.to_f64()),
        }
    }
}

/// What an approximant tells `auto` of one number.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub value: Complex64,
    /// For a median of approximants, their median distance from the value.
    pub scatter: Option<f64>,
    /// Its rounding error, where that may be the same at every order and so not show as a change.
    pub rounding: f64,
    /// For a median, the approximant to sample in its place.
    pub representative: Option<Variant>,
}

impl Reading {
    /// A value of the reduced series that was integrated in doubles from g(0) = 1.
    pub fn integrated(value: f64) -> Self {
        let size = value.abs().max((100.0 * value.abs()).min(1.0));
        Self {
            rounding: 16.0 * f64::EPSILON * size,
            ..Self::of(value)
        }
    }

    /// The centre and scale of the Cauchy distribution that fits `values` best. They pass over wild
    /// values as a median does, but have no kink where two values cross.
    pub fn centre(values: &[f64]) -> Option<Self> {
        Self::weighted_centre(&Vec::from_iter(values.iter().map(|&v| (v.into(), 1.0))))
    }

    /// The same for values with weights up to 1. The centre is real, so an imaginary part counts
    /// as distance from it.
    pub fn weighted_centre(values: &[(Complex64, f64)]) -> Option<Self> {
        let total: f64 = values.iter().map(|value| value.1).sum();
        let mut centre = Self::middle(values, |value| value.re)?;
        let mut scale = Self::middle(values, |value| (value - centre).magnitude())?;
        for _ in 0..MOST_PASSES {
            if scale <= f64::EPSILON * centre.abs() {
                break;
            }
            let (mut weight, mut shift, per_scale) = (0.0, 0.0, scale.recip());
            for (value, given) in values {
                let offset = (value - centre) * per_scale;
                let own = given / (1.0 + offset.norm_sqr());
                if own > 0.0 {
                    (weight, shift) = (weight + own, shift + own * offset.re);
                }
            }
            let (step, growth) = (shift / weight, (total / weight - 1.0).sqrt());
            (centre, scale) = (centre + scale * step, scale * growth);
            if step.abs().max((growth - 1.0).abs()) < SETTLED {
                break;
            }
        }
        Some(Self {
            scatter: Some(scale),
            ..Self::of(centre)
        })
    }

    /// The mean of `measure` over the middle unit of weight: a median that does not jump as the
    /// weights change.
    pub fn middle(values: &[(Complex64, f64)], measure: impl Fn(Complex64) -> f64) -> Option<f64> {
        let mut sorted = Vec::from_iter(values.iter().map(|&(v, weight)| (measure(v), weight)));
        sorted.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut below = -0.5 * sorted.iter().map(|value| value.1).sum::<f64>();
        let (mut sum, mut inside) = (0.0, 0.0);
        for (value, weight) in sorted {
            let share = (below + weight).min(0.5) - below.max(-0.5);
            if share > 1e-12 {
                (sum, inside) = (sum + share * value, inside + share);
            }
            below += weight;
        }
        (inside > 0.0).then(|| sum / inside)
    }

    pub fn of(value: impl Into<Complex64>) -> Self {
        Self {
            value: value.into(),
            scatter: None,
            rounding: 0.0,
            representative: None,
        }
    }
}

/// The room that an approximant has before its `value`, in the series' own units, overflows.
pub fn room_in_range(value: f64) -> f64 {
    (2.0 - libm::log2(value.abs()) / 450.0).clamp(0.0, 1.0)
}

/// The weights of approximants whose `rooms` fall from 1 to 0 where they cease to have a value.
///
/// Each fades out smoothly, so that their centre does not jump. Room is measured against the
/// `quorum` that last longest, which keep their full weight: at a singularity that all share,
/// none fades until it stands out from the rest.
pub fn fading_weights(rooms: &[f64], quorum: usize) -> Vec<f64> {
    let mut sorted = rooms.to_vec();
    sorted.sort_unstable_by(|a, b| b.total_cmp(a));
    let full = FADING * sorted.get(quorum.saturating_sub(1)).unwrap_or(&0.0);
    let weight = |&room: &f64| {
        let t = if room < full { room / full } else { 1.0 };
        t.max(0.0).powi(3) * (10.0 + t * (6.0 * t - 15.0))
    };
    rooms.iter().map(weight).collect()
}

/// A number on which many approximants vote: their median, and the range of most of them.
#[derive(Clone, Copy, Debug)]
pub struct Vote {
    pub value: f64,
    pub low: f64,
    pub high: f64,
    /// Half the range of their middle half.
    pub quartile_scatter: f64,
}

impl Vote {
    pub fn scatter(self) -> f64 {
        (self.high - self.low) / 2.0
    }
}

/// A singularity on which many approximants agree.
#[derive(Clone, Copy, Debug)]
pub struct Surveyed {
    pub position: Vote,
    /// The imaginary part of the position, unless it is real.
    pub imaginary: Option<f64>,
    pub exponent: Option<Vote>,
    /// The B of B (1 − x/position)^(−exponent), which does not depend on the unit of x.
    pub amplitude: Option<Vote>,
}

/// All such singularities of a series.
#[derive(Clone, Debug)]
pub struct Survey {
    pub singularities: Vec<Surveyed>,
    /// The first on the positive axis.
    pub physical: Option<Surveyed>,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_centre_does_not_jump_where_a_value_drops_out() {
        let values = [1.0, 1.3, 1.4, 2.0, 2.2];
        let centre = |room: f64| {
            let weights = fading_weights(&[1.0, 1.0, 1.0, 1.0, room], 2);
            let weighted = Vec::from_iter(values.map(Complex64::from).into_iter().zip(weights));
            Reading::weighted_centre(&weighted).unwrap().value.re
        };
        let plain = |count| Reading::centre(&values[..count]).unwrap().value.re;
        assert!((centre(0.0) - plain(4)).abs() < 1e-12);
        assert!((centre(0.5) - plain(5)).abs() < 1e-12);
        let curve = Vec::from_iter((-9..500).map(|k| centre(f64::from(k.max(0)) / 1000.0)));
        for near in curve.windows(3) {
            let bend = near[0] - 2.0 * near[1] + near[2];
            assert!(bend.abs() < 1e-3 * (plain(5) - plain(4)));
        }
    }

    #[test]
    fn a_shared_singularity_fades_nothing() {
        assert_eq!(fading_weights(&[1.1e-6, 0.9e-6, 1e-6], 2), [1.0; 3]);
    }
}
