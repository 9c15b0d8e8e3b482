//! Runs one contender at one order.

use resum_numeric::Field;
use resum_report::number;
use resum_study::{Band, Exact, Fit, Method, SingularPoint, Study};

use crate::course::Course;
use crate::score::resolved;
use crate::{Accuracy, Contender, Coverage, Forecast, Point, Score};

/// What is the same for every contender.
pub(crate) struct Trial<'a> {
    pub(crate) study: &'a Study,
    pub(crate) course: &'a Course,
    pub(crate) has_reference: bool,
}

/// The study of one contender, which sees no coefficient past `order`.
pub(crate) fn study_of(study: &Study, contender: Contender, order: usize) -> Study {
    let study = study.clone().order(order);
    match contender {
        Contender::Method(method) => study.method(method),
        Contender::Entry(l, m) => study.method(Method::Pade).entry(l, m),
        Contender::BestEntry | Contender::MedianEntry => study.method(Method::Pade),
    }
}

impl Trial<'_> {
    pub(crate) fn run(&self, contender: Contender, order: usize) -> Score {
        let fit = study_of(self.study, contender, order).fit();
        let mut score = Score {
            contender,
            order,
            entry: match contender {
                Contender::Entry(l, m) => Some((l, m)),
                _ => None,
            },
            exists: fit.is_ok(),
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
            Ok(fit) => self.fill(&mut score, &fit),
            Err(error) => score.accuracy = Err(error.to_string()),
        }
        score
    }

    fn fill(&self, score: &mut Score, fit: &Fit) {
        (score.answered, score.accuracy) = self.accuracy(fit);
        if self.has_reference && score.entry.is_none() {
            score.coverage = self.coverage(fit);
        }
        score.singularities = fit.singularities();
        let in_range = |point: &&SingularPoint| {
            let position = point.position;
            position.im.abs() <= 1e-12 * position.re.abs() && self.course.crosses(position.re)
        };
        let in_range = || score.singularities.iter().filter(in_range);
        score.singularities_in_range = in_range().count();
        score.spurious_in_range = in_range().filter(|point| point.spurious).count();
        score.forecast = self.forecast(fit, score.order + 1);
        score.warnings = fit.warnings().to_vec();
    }

    fn accuracy(&self, fit: &Fit) -> (usize, Result<Accuracy, String>) {
        let points = &self.course.points;
        let mut values = Vec::with_capacity(points.len());
        let mut first_failure = None;
        for point in points {
            match fit.value(point.x) {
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
        let points = self.course.interval_points();
        let abscissae: Vec<f64> = points.iter().map(|point| point.x).collect();
        let bands = fit.band(&abscissae).ok()?;
        let interval = |(band, point): (Option<Band>, Point)| Some((band?.interval?, point));
        let given: Vec<_> = bands.into_iter().zip(points).filter_map(interval).collect();
        let missed = given
            .iter()
            .filter(|(interval, point)| !point.meets(*interval));
        let missed: Vec<f64> = missed.map(|(_, point)| point.x).collect();
        let widths = given.iter().filter(|(_, point)| point.value != 0.0);
        let widths =
            widths.map(|(interval, point)| resolved(interval.half_width() / point.value.abs()));
        Some(Coverage {
            asked: abscissae.len(),
            given: given.len(),
            held: given.len() - missed.len(),
            first_miss: missed
                .into_iter()
                .min_by(|a, b| a.abs().total_cmp(&b.abs())),
            widest: widths.max_by(f64::total_cmp),
        })
    }

    fn forecast(&self, fit: &Fit, n: usize) -> Option<Forecast> {
        let predicted = fit.coefficient(n).ok()?.to_exact()?;
        let known = self.study.coefficients().get(n);
        // In exact arithmetic, as coefficients outgrow doubles.
        let error = |known: &Exact| {
            let size = known.log2_abs();
            size.is_finite()
                .then(|| resolved(((&predicted - known).log2_abs() - size).exp2()))
        };
        Some(Forecast {
            value: predicted.to_f64(),
            known: known.map(Exact::to_f64),
            error: known.and_then(error),
        })
    }
}

/// The best and the median of the Padé entries of one order that exist. An entry without a value
/// somewhere ranks last, and of two middle entries the worse is the median.
pub(crate) fn pick_entries(scores: &[Score], order: usize) -> Vec<Score> {
    let is_rational = |score: &&Score| matches!(score.contender, Contender::Entry(_, 1..));
    let entries = scores.iter().filter(is_rational);
    let mut entries: Vec<&Score> = entries.filter(|s| s.order == order && s.exists).collect();
    entries.sort_by(|a, b| a.rank(b));
    let middle = entries.len() / 2;
    let pick = |(contender, rank): (Contender, usize)| {
        let score = (*entries.get(rank)?).clone();
        Some(Score { contender, ..score })
    };
    let picks = [(Contender::BestEntry, 0), (Contender::MedianEntry, middle)];
    picks.into_iter().filter_map(pick).collect()
}
