//! Scores one contender at one order.

use resum_numeric::{Field, Polar};
use resum_report::number;
use resum_study::{Complex64, Exact, FailureKind, Fit, Interval, SingularPoint, StudyError};

use crate::contender::Contender;
use crate::plane::{Bounded, Plane};
use crate::reference::Point;
use crate::relative::resolved;
use crate::score::{Accuracy, Coverage, Forecast, Score};
use crate::scored_range::ScoredRange;

/// What is the same for every contender of one order.
pub(crate) struct Scorer<'a> {
    /// All of them, the withheld ones too.
    pub(crate) coefficients: &'a [Exact],
    pub(crate) scored: &'a ScoredRange,
    pub(crate) order: usize,
    pub(crate) checks_intervals: bool,
}

impl Scorer<'_> {
    pub(crate) fn score(&self, contender: Contender, fit: &Result<Fit, StudyError>) -> Score {
        let mut score = Score {
            contender,
            order: self.order,
            entry: match contender {
                Contender::Entry(l, m) => Some((l, m)),
                _ => None,
            },
            exists: fit.is_ok(),
            declined: matches!(fit, Err(StudyError::Failed(why)) if why.kind() == FailureKind::Unsupported),
            answered: 0,
            accuracy: Err(String::new()),
            coverage: None,
            singularities: Vec::new(),
            singularities_in_range: 0,
            spurious_in_range: 0,
            forecast: None,
            warnings: Vec::new(),
        };
        match fit {
            Ok(fit) => self.fill(&mut score, fit),
            Err(error) => score.accuracy = Err(error.to_string()),
        }
        score
    }

    fn fill(&self, score: &mut Score, fit: &Fit) {
        (score.answered, score.accuracy) = self.accuracy(fit);
        if self.checks_intervals && score.entry.is_none() {
            score.coverage = self.coverage(fit);
        }
        score.singularities = fit.singularities();
        let in_range = |point: &&SingularPoint| {
            let position = point.position;
            position.im.abs() <= 1e-12 * position.re.abs() && self.scored.crosses(position.re)
        };
        let in_range = || score.singularities.iter().filter(in_range);
        score.singularities_in_range = in_range().count();
        score.spurious_in_range = in_range().filter(|point| point.spurious).count();
        score.forecast = self.forecast(fit, score.order + 1);
        score.warnings = fit.warnings().to_vec();
    }

    fn accuracy(&self, fit: &Fit) -> (usize, Result<Accuracy, String>) {
        let points = &self.scored.points;
        let mut values = Vec::with_capacity(points.len());
        let mut first_failure = None;
        let readings = self.scored.plane.values(fit, &self.scored.abscissae());
        for (point, reading) in points.iter().zip(readings) {
            match reading {
                Ok(value) => values.push(value),
                Err(failure) => first_failure = first_failure.or(Some((point.x, failure))),
            }
        }
        let accuracy = match first_failure {
            Some((x, failure)) => Err(format!(
                "no value at {} of {} points, first at {}: {failure}",
                points.len() - values.len(),
                points.len(),
                number::significant(x, 4)
            )),
            None if points.is_empty() => {
                Err("no two methods have a value to compare with".to_owned())
            }
            None => Ok(Accuracy::of(&values, points)),
        };
        (values.len(), accuracy)
    }

    fn coverage(&self, fit: &Fit) -> Option<Coverage> {
        let points = self.scored.interval_points();
        let abscissae: Vec<f64> = points.iter().map(|point| point.x).collect();
        let bands = self.scored.plane.bands(fit, &abscissae).ok()?;
        let interval =
            |(band, point): (Option<Bounded>, Point)| Some((band?.value, band?.interval?, point));
        let given: Vec<_> = bands.into_iter().zip(points).filter_map(interval).collect();
        let gaps = given.iter().filter_map(|&(value, interval, point)| {
            Some((self.miss(value, interval, point)?, point.x))
        });
        let missed: Vec<(f64, f64)> = gaps.collect();
        let widths = given.iter().filter_map(|(_, interval, point)| {
            let size = point.complex().magnitude();
            (size > 0.0).then(|| resolved(interval.half_width() / size))
        });
        Some(Coverage {
            asked: abscissae.len(),
            given: given.len(),
            held: given.len() - missed.len(),
            worst_miss: missed.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)),
            widest: widths.max_by(f64::total_cmp),
        })
    }

    /// The relative distance of the reference from the interval round `value`, unless they meet.
    fn miss(&self, value: Complex64, interval: Interval, point: Point) -> Option<f64> {
        let reach = match self.scored.plane {
            Plane::Real => 0.0,
            Plane::Complex => interval.half_width(),
        };
        let nearest = Complex64::new(
            point.value.max(interval.low).min(interval.high),
            point.imag.max(value.im - reach).min(value.im + reach),
        );
        let gap = nearest - point.complex();
        let meets = point.meets(interval) && gap.im.abs() <= point.half_width();
        (!meets).then(|| gap.magnitude() / nearest.magnitude().max(point.complex().magnitude()))
    }

    fn forecast(&self, fit: &Fit, n: usize) -> Option<Forecast> {
        let predicted = fit.coefficient(n).ok()?.to_exact()?;
        let known = self.coefficients.get(n);
        // In exact arithmetic, as coefficients outgrow doubles.
        let error = |known: &Exact| {
            let size = known.log2_abs();
            size.is_finite()
                .then(|| resolved(libm::exp2((&predicted - known).log2_abs() - size)))
        };
        Some(Forecast {
            value: predicted.to_f64(),
            imag: predicted.im().to_f64(),
            known: known.map(Exact::to_f64),
            known_imag: known.map(|known| known.im().to_f64()),
            error: known.and_then(error),
        })
    }
}

/// The best and the median of the Padé entries of one order that exist. An entry without a value
/// somewhere ranks last, and of two middle entries the worse is the median.
pub(crate) fn pick_entries(scores: &[Score]) -> Vec<Score> {
    let is_rational = |score: &&Score| matches!(score.contender, Contender::Entry(_, 1..));
    let entries = scores.iter().filter(is_rational);
    let mut entries: Vec<&Score> = entries.filter(|s| s.exists).collect();
    entries.sort_by(|a, b| a.rank(b));
    let middle = entries.len() / 2;
    let pick = |(contender, rank): (Contender, usize)| {
        let score = (*entries.get(rank)?).clone();
        Some(Score { contender, ..score })
    };
    let picks = [(Contender::BestEntry, 0), (Contender::MedianEntry, middle)];
    picks.into_iter().filter_map(pick).collect()
}
