//! Which coefficient needs the time, and what the time can give.

use crate::bond::ball;
use crate::job::Job;
use crate::results::{Caution, Coefficient};

/// Above this part of its size, the error leaves a coefficient of little use.
const USELESS: f64 = 0.3;
const USEFUL: f64 = 0.1;

/// How a sampled coefficient is doing.
#[derive(Clone, Copy)]
pub(crate) struct Outlook {
    found: Coefficient,
    /// Its size, or the size to expect while it cannot be told from zero.
    size: f64,
    /// The variance that more samples can lower, times the samples so far.
    variance: f64,
    /// The samples that a second of one thread gives.
    pub(crate) rate: f64,
}

/// For each job, in order of temperature and then of n.
pub(crate) fn outlooks(jobs: &[Job]) -> Vec<Option<Outlook>> {
    let mut sizes = [0.0; 2];
    let outlook = |job: &Job| {
        // A coefficient is seldom far below the last ones times the volume of a particle.
        let volume = ball(job.dimension) * (0.4 * job.bond.length).powi(job.dimension as i32);
        let expected = if job.n > 2 {
            volume * f64::max(sizes[0], volume * sizes[1])
        } else {
            0.0
        };
        let found = job.coefficient();
        let size = found
            .map_or(0.0, |b| b.value.abs() - 3.0 * b.uncertainty)
            .max(expected);
        sizes = [size, if job.n > 2 { sizes[0] } else { 0.0 }];
        let found = found?;
        let variance =
            (found.uncertainty.powi(2) - job.fixed_error().powi(2)).max(0.0) * found.samples as f64;
        Some(Outlook {
            found,
            size,
            variance,
            rate: job.rate()?,
        })
    };
    jobs.iter().map(outlook).collect()
}

/// The part of `seconds` of thread time that each job should have.
///
/// It goes as the root of the relative error that all the time would leave. That favours the high
/// orders without starving the low ones, and an order beyond hope gets no more than a hard one.
pub(crate) fn shares(jobs: &[Job], seconds: f64) -> Vec<f64> {
    let need = |(job, outlook): (&Job, Option<Outlook>)| match outlook {
        Some(o) => ((o.variance / (o.rate * seconds)).sqrt() / o.size)
            .clamp(1e-6, USELESS)
            .sqrt(),
        None => f64::from(u8::from(job.is_sampled())) * USELESS.sqrt(),
    };
    let needs: Vec<f64> = jobs.iter().zip(outlooks(jobs)).map(need).collect();
    let needs = Vec::from_iter(
        needs
            .into_iter()
            .map(|need| if need.is_nan() { 1e-3 } else { need }),
    );
    let total: f64 = needs.iter().sum();
    needs.iter().map(|need| need / total).collect()
}

/// One warning of the coefficients that will be of little use once each has `more` samples.
pub(crate) fn forecast(jobs: &[Job], more: impl Fn(usize, &Outlook) -> f64) -> Option<Caution> {
    let poor = |(index, outlook): (usize, Option<Outlook>)| {
        let o = outlook?;
        let error = (o.variance / (o.found.samples as f64 + more(index, &o))).sqrt();
        (error > USELESS * o.size).then_some((o, error))
    };
    let poor: Vec<_> = outlooks(jobs)
        .into_iter()
        .enumerate()
        .filter_map(poor)
        .collect();
    let (first, error) = poor.iter().min_by_key(|(o, _)| o.found.n)?;
    let Coefficient { n, temperature, .. } = first.found;
    let samples = first.variance / (USEFUL * first.size).powi(2);
    let others = match poor.len() - 1 {
        0 => String::new(),
        1 => ", nor one other".into(),
        count => format!(", nor {count} others"),
    };
    let time = duration(samples / first.rate / rayon::current_num_threads() as f64);
    let message = format!(
        "this budget cannot give a useful B_{n} at T = {temperature}{others}: expect an error of about {}, on a value of about {} or less. A tenth of that value would take about {time} here, or {samples:.0e} samples; or lower the order",
        rough(*error),
        rough(first.size)
    );
    Some(Caution {
        code: "budget-too-small",
        message,
    })
}

/// One significant digit.
fn rough(x: f64) -> String {
    let text = format!("{x:.0e}");
    let plain = text.parse::<f64>().ok().filter(|x| (1e-3..1e5).contains(x));
    plain.map_or(text, |x| x.to_string())
}

fn duration(seconds: f64) -> String {
    let units = [
        ("years", 3.156e7),
        ("days", 86400.0),
        ("hours", 3600.0),
        ("minutes", 60.0),
    ];
    let (name, length) = units
        .into_iter()
        .find(|unit| seconds >= 2.0 * unit.1)
        .unwrap_or(("seconds", 1.0));
    format!("{} {name}", rough((seconds / length).max(2.0)))
}
