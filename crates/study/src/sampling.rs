//! Adds the noise of the coefficients to estimates.

use resum_method::recipe::Recipe;
use resum_noise::{Anchors, Noise, Quantity, Target};
use resum_numeric::{Exact, Field};
use resum_select::{RawEstimate, Reduction, Sampled};
use resum_series::Spacing;

use crate::fit::Fit;
use crate::results::NoiseReport;

/// The series that is sampled: as given for a named method, and reduced for a blend.
struct Frame<'a> {
    noise: Noise<'a>,
    reduction: Option<&'a Reduction>,
    spacing: Spacing,
}

impl Frame<'_> {
    fn power(&self, index: usize) -> usize {
        self.spacing.power(
            self.reduction
                .map_or(index, |reduction| reduction.spacing.power(index)),
        )
    }

    fn target(&self, fit: &Fit, raw: &RawEstimate) -> Option<Target> {
        let Some(reduction) = self.reduction else {
            return Some(Target {
                quantity: raw.quantity.clone(),
                parts: vec![(
                    Recipe::new(fit.study.summation()?, fit.series.len() - 1),
                    1.0,
                )],
            });
        };
        let quantity = match &raw.quantity {
            Quantity::Value(x) => Quantity::Value(reduction.point(x)),
            Quantity::Coefficient(n) => Quantity::Coefficient(reduction.spacing.index(*n)?),
            other => other.clone(),
        };
        Some(Target::of_blend(quantity, &raw.parts))
    }
}

/// Offsets of the reduced series' number, as offsets of the real part of the user's.
fn rescaled((below, above): (f64, f64), scale: &Exact) -> (f64, f64) {
    let times =
        |offset: f64| libm::exp2(libm::log2(offset.abs()) + scale.log2_abs()).copysign(offset);
    if *scale > Exact::zero() {
        (times(below), times(above))
    } else {
        (-times(above), -times(below))
    }
}

impl Fit {
    fn frame(&self) -> Frame<'_> {
        let seed = self.study.seed;
        let reduced = self
            .named
            .is_none()
            .then(|| self.auto().reduced_settings())
            .flatten();
        match reduced.map(|settings| (settings, &self.auto().reduction)) {
            Some((settings, reduction)) => Frame {
                noise: Noise::new(&reduction.series, &reduction.sigma, settings, seed),
                reduction: Some(reduction),
                spacing: self.substitution.spacing,
            },
            None => Frame {
                noise: Noise::new(&self.series, &self.sigmas.values, &self.settings, seed),
                reduction: None,
                spacing: self.substitution.spacing,
            },
        }
    }

    /// Samples all the estimates at once. With `diagnose`, the estimate of that index decides from which
    /// order the coefficients are too noisy, and each estimate's dominant coefficient is found.
    pub(crate) fn sample(
        &self,
        raws: &mut [&mut RawEstimate],
        diagnose: Option<usize>,
    ) -> Option<NoiseReport> {
        if self.study.samples == Some(0) || !self.is_noisy() {
            return None;
        }
        let frame = self.frame();
        let decisive = diagnose.and_then(|index| {
            let raw = raws.get(index)?;
            Some((frame.target(self, raw)?, raw.order_relied_on()))
        });
        let (mut raws, targets): (Vec<_>, Vec<_>) = raws
            .iter_mut()
            .filter_map(|raw| frame.target(self, raw).map(|target| (raw, target)))
            .unzip();
        let bounds: Vec<_> = raws.iter().map(|raw| raw.reduced_bound()).collect();
        let anchors = Anchors::new(&targets, &bounds);
        let sampled = anchors.of(&targets);
        let (samples, progress) = (self.study.samples, &*self.study.progress.0);
        let (spreads, dominant) = match diagnose {
            Some(_) => {
                let (spreads, causes) =
                    frame.noise.spreads_with_causes(&sampled, samples, progress);
                (spreads, anchors.nearest(&causes))
            }
            None => (frame.noise.spreads(&sampled, samples, progress), Vec::new()),
        };
        let spreads = anchors.spreads(&spreads);
        for (k, (raw, spread)) in raws.iter_mut().zip(&spreads).enumerate() {
            let dominant = dominant
                .get(k)
                .copied()
                .flatten()
                .map(|index| frame.power(index));
            let noise = spread.quantiles.map_or(Sampled::Lost, |quantiles| {
                let (below, above) = rescaled(quantiles, &raw.scale);
                Sampled::Spread {
                    below,
                    above,
                    failed: spread.failed,
                    dominant,
                }
            });
            raw.set_noise(noise);
        }
        let too_noisy_from = decisive.and_then(|(target, relied_on)| {
            // A blend chooses its orders, so none that it relies on is too noisy for it.
            let lowest = match frame.reduction {
                Some(reduction) => Some(relied_on + 1).filter(|&n| n < reduction.series.len())?,
                None => 0,
            };
            Some(frame.noise.too_noisy_from(&target)?.max(lowest))
        });
        Some(NoiseReport {
            samples: spreads
                .iter()
                .map(|spread| spread.samples)
                .max()
                .unwrap_or(0),
            seed: self.study.seed,
            too_noisy_from: too_noisy_from.map(|index| frame.power(index)),
            extrapolated: self.sigmas.extrapolated.clone(),
        })
    }
}
