//! What a reader must know before trusting the finding, and where the inputs come from.

use resum_datasets::Info;
use resum_numeric::{Field, Polar};
use resum_study::{Method, Warning};

use super::words::{coefficient_name, listed, percent, position};
use crate::outcome::Outcome;
use crate::score::Score;

impl Outcome {
    /// Warnings about the inputs and the comparison, then those of `auto` at the top order.
    pub fn warnings(&self) -> Vec<Warning> {
        let own = [
            (
                "reference-mismatch",
                self.other_system().or_else(|| self.other_variable()),
            ),
            ("past-reference-range", self.past_validity()),
            ("unseen-transition", self.unseen()),
            ("order-limited", self.unused_terms()),
            ("option-ignored", self.unused_knowledge()),
        ];
        let own = own
            .into_iter()
            .filter_map(|(code, message)| Some(Warning::new(code, message?)));
        let warnings = self
            .summary(Method::Auto)
            .into_iter()
            .flat_map(|summary| &summary.warnings);
        let of_auto = warnings.map(|w| Warning::new(w.code, format!("From auto: {}", w.message)));
        let given = self.setup.warnings.iter().cloned();
        given.chain(own).chain(of_auto).collect()
    }

    /// Another name for [`warnings`](Self::warnings).
    pub fn cautions(&self) -> Vec<Warning> {
        self.warnings()
    }

    /// How the inputs were read and where they come from.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = self.setup.notes.clone();
        let count = self.points().len();
        notes.push(format!("Every method had the same coefficients, and none saw a reference. Points scored: {count}."));
        let idle = listed(
            self.methods()
                .filter(|&m| !self.applies(m))
                .map(|m| m.label()),
        );
        if !idle.is_empty() {
            notes.push(format!(
                "Marked n/a, as they need more than was given or do not take such a series: {idle}."
            ));
        }
        if self.is_complex() {
            notes.push(format!(
                "The values are complex. Each {} is the modulus of a difference, and an interval holds only if it holds both parts.",
                self.error_word()
            ));
        }
        if self
            .setup
            .study
            .sigmas()
            .iter()
            .flatten()
            .any(|&sigma| sigma > 0.0)
        {
            let samples = self.setup.samples;
            notes.push(format!(
                "Each interval rests on {samples} samples of the coefficients' uncertainties."
            ));
        }
        if self.has_reference()
            && self
                .points()
                .iter()
                .all(|point| point.uncertainty.is_none())
        {
            notes.push(format!(
                "No uncertainties come with {}, so there is no χ², and coverage takes it as exact: \
                 a miss may be the reference's own error.",
                self.baseline()
            ));
        }
        for info in [self.setup.info, self.reference_info()]
            .into_iter()
            .flatten()
        {
            let hand = if info.is_second_hand() {
                ", in part second-hand"
            } else {
                ""
            };
            notes.push(format!(
                "Source of {}{hand}: {}",
                info.name(),
                info.citations().join("; ")
            ));
        }
        notes
    }

    fn reference_info(&self) -> Option<Info> {
        self.setup.reference.as_ref()?.info
    }

    fn other_system(&self) -> Option<String> {
        let (series, reference) = (self.setup.info?, self.reference_info()?);
        let system = |info: Info| (info.function(), info.dimension(), info.power());
        (system(series) != system(reference)).then(|| {
            format!(
                "The reference is of another system than the series: {}.",
                reference.title()
            )
        })
    }

    /// Near the origin the series alone settles the value, so a reference that is far off there
    /// is most likely in another variable.
    fn other_variable(&self) -> Option<String> {
        let points = self
            .points()
            .iter()
            .filter(|_| self.has_reference() && self.setup.study.powers().is_plain());
        let nearest = points.min_by(|a, b| a.x.abs().total_cmp(&b.x.abs()))?;
        let bands = self
            .scored
            .plane
            .bands(self.fit(Method::Auto)?, &[nearest.x]);
        let band = bands.ok()?.pop()??;
        let rise = band.value - self.setup.study.coefficients().first()?.to_c64();
        let doubt = band.interval?.half_width() + nearest.half_width();
        let gap = (nearest.complex() - band.value).magnitude();
        (gap > 0.1 * rise.magnitude() && gap > 3.0 * doubt + 1e-4 * band.value.magnitude()).then(|| format!(
            "Already at {} = {} the reference is {} from the series, far outside its error bar. Check that \
             both are the same function of the same variable: a density is not a packing fraction.",
            self.setup.variable, position(nearest.x), percent(gap / band.value.magnitude().max(nearest.complex().magnitude()))
        ))
    }

    fn past_validity(&self) -> Option<String> {
        let (from, to) = self.reference_info()?.range()?;
        let slack = 0.01 * (to - from);
        (self.range().0 < from - slack || self.range().1 > to + slack).then(|| {
            format!(
                "The range goes past that of {}, {} to {}.",
                self.baseline(),
                position(from),
                position(to)
            )
        })
    }

    fn unseen(&self) -> Option<String> {
        let (from, why) = self.setup.info?.unseen_from()?;
        (self.range().1 > from)
            .then(|| format!("{why}. Leave out --range to rank the methods below it."))
    }

    fn unused_knowledge(&self) -> Option<String> {
        let ignores = |score: &&Score| score.warnings.iter().any(|w| w.code == "option-ignored");
        let ranking = self.ranking(self.order()).into_iter();
        let names = listed(ranking.filter(ignores).map(Score::label));
        (!names.is_empty()).then(|| format!("Not every method can use all that was given as known, or the pin. These cannot: {names}."))
    }

    fn unused_terms(&self) -> Option<String> {
        let last = self.setup.study.coefficients().len() - 1;
        (last > self.order()).then(|| {
            format!(
                "The series goes on to {}; the comparison stops at order {}.",
                coefficient_name(last),
                self.order()
            )
        })
    }
}
