//! Errors by order and by Padé entry, and singularities.

use resum_numeric::{Polar, median};
use resum_report::{Axis, HeatMap, Plot, Trace};
use resum_study::SingularPoint;

use super::style::{error_axis, on_log_scale};
use crate::contender::Contender;
use crate::outcome::Outcome;
use crate::score::Score;

impl Outcome {
    fn largest_error_axis<'a>(&self, scores: impl Iterator<Item = &'a Score>) -> Axis {
        let errors = scores.map(|score| on_log_scale(score.largest_error()));
        error_axis(
            format!("largest {}, %", self.error_word()),
            errors.collect(),
        )
    }

    pub(super) fn orders(&self) -> Plot {
        let shown =
            |s: &&Score| !matches!(s.contender, Contender::Entry(..) | Contender::MedianEntry);
        let mut plot = Plot::new(
            Axis::integer("order"),
            self.largest_error_axis(self.scores().iter().filter(shown)),
        );
        let errors = |contender| {
            self.history(contender)
                .map(|s| (s.order as f64, on_log_scale(s.largest_error())))
        };
        for method in self.methods().filter(|&method| self.applies(method)) {
            plot.push(self.traced(method, |label| Trace::joined(label, errors(method))));
        }
        if self.has_reference() {
            plot.push(
                Trace::joined(Contender::BestEntry.label(), errors(Contender::BestEntry))
                    .reference(),
            );
        }
        plot
    }

    pub(super) fn pade_table(&self) -> HeatMap {
        let entries = || {
            self.scores()
                .iter()
                .filter(|s| matches!(s.contender, Contender::Entry(..)))
        };
        let best = self.top(Contender::BestEntry).and_then(|score| score.entry);
        let outlined = best.map_or("", |_| " Outline: the best of the top order, in hindsight.");
        let mut map = HeatMap::new(
            "numerator degree L",
            "denominator degree M",
            self.largest_error_axis(entries()),
        )
        .note(format!(
            "Cross: a pole in range. Grey: no result.{outlined}"
        ));
        for (score, (l, m)) in entries().filter_map(|score| Some((score, score.entry?))) {
            map.set(l, m, score.largest_error().map(|error| 100.0 * error));
            if score.singularities_in_range > 0 {
                map.cross(l, m);
            }
        }
        if let Some((l, m)) = best {
            map.outline(l, m);
        }
        map
    }

    pub(super) fn singularities(&self) -> Plot {
        let found: Vec<_> = self
            .top_fits
            .iter()
            .map(|f| (f.method, f.fit.singularities()))
            .collect();
        let nearest = |(_, points): &(Contender, Vec<SingularPoint>)| {
            let sizes = points
                .iter()
                .filter(|point| !point.spurious)
                .map(|point| point.position.magnitude());
            sizes.min_by(f64::total_cmp)
        };
        let radius = median(found.iter().filter_map(nearest)).unwrap_or(0.0);
        let reach = (3.0 * radius).max(2.0 * self.scored.far_end().abs());
        let near = |points: &[SingularPoint], spurious_only: bool| -> Vec<(f64, f64)> {
            let shown = points
                .iter()
                .filter(|p| p.position.magnitude() <= reach && (p.spurious || !spurious_only));
            shown
                .map(|point| (point.position.re, point.position.im))
                .collect()
        };
        let (from, to) = self.range();
        let mut plot = Plot::complex_plane(&self.setup.variable);
        for (method, points) in found
            .iter()
            .filter(|(_, points)| !near(points, false).is_empty())
        {
            plot.push(self.traced(*method, |label| Trace::points(label, near(points, false))));
        }
        let spurious: Vec<_> = found
            .iter()
            .flat_map(|(_, points)| near(points, true))
            .collect();
        if !spurious.is_empty() {
            plot.push(Trace::points("marked spurious", spurious).reference());
        }
        plot.with(Trace::line("the range", [(from, 0.0), (to, 0.0)]).reference())
    }
}
