//! The jobs that are timed beside a peer, one thread each.

use std::fmt::Display;
use std::hint::black_box;

use resum_bench::{FREEZING, Result, built_in, doubles, hard_spheres, logarithm, samples};
use resum_factor::Factor;
use resum_factor::fast::FactorBatch;
use resum_levin::LevinOptions;
use resum_method::sampling::Quantity;
use resum_numeric::{Digits, Exact};
use resum_pade::Pade;
use resum_pade::fast::FastPade;

use crate::agreement;
use crate::measure::{best_time, duration, figure, on_threads};
use crate::peer::{Reply, gp_job, python_job};
use crate::whole::{output, resum};

const SAMPLES: usize = 100_000;

/// One of our times.
struct Job<'a> {
    name: &'a str,
    seconds: f64,
}

impl Job<'_> {
    /// Prints the row for one peer, once `check` has accepted its answer.
    fn beside(
        &self,
        peer: &str,
        reply: Option<Reply>,
        check: impl Fn(&[String]) -> Result<String>,
    ) -> Result<()> {
        let (name, ours) = (self.name, duration(self.seconds));
        let Some(reply) = reply else {
            println!("| {name} | {ours} | {peer} | not installed | | |");
            return Ok(());
        };
        let agreement = check(&reply.answer).map_err(|error| format!("{name}, {peer}: {error}"))?;
        let (theirs, ratio) = (
            duration(reply.seconds),
            figure(reply.seconds / self.seconds),
        );
        println!("| {name} | {ours} | {peer} | {theirs} | {ratio}× | {agreement} |");
        Ok(())
    }
}

fn joined<T: Display>(items: &[T], separator: &str) -> String {
    items
        .iter()
        .map(T::to_string)
        .collect::<Vec<_>>()
        .join(separator)
}

/// Each term as a fraction, since GP would read a decimal as a float.
fn fractions(series: &[Exact], separator: &str) -> String {
    let fraction = |term: &Exact| {
        let denominator = Exact::common_denominator(std::slice::from_ref(term));
        format!("{}/{denominator}", term * &denominator)
    };
    joined(&series.iter().map(fraction).collect::<Vec<_>>(), separator)
}

fn pade_in_doubles() -> Result<()> {
    let series = doubles(&built_in("hard-spheres")?);
    let fit = || FastPade::new(black_box(&series), black_box(5), black_box(5));
    let (seconds, ()) = best_time(10_000, || {
        black_box(&fit());
        Ok(())
    })?;
    let ours: Vec<_> = fit()
        .ok_or("no fast path")?
        .denominator()
        .filter_map(Exact::from_f64)
        .collect();
    let reply = python_job("scipy_pade", &joined(&series, " "))?;
    let job = Job {
        name: "Padé [5/5] in doubles",
        seconds,
    };
    job.beside("SciPy `pade`", reply, |theirs| {
        agreement::numbers(&ours, theirs, Some(9))
    })
}

fn sampled_factors() -> Result<()> {
    let study = hard_spheres()?;
    let samples = samples(&study, SAMPLES);
    let (seconds, ours) = best_time(1, || {
        let batch = FactorBatch::new(&Factor::new(study.coefficients())?).ok_or("no fast path")?;
        Ok(batch.solve(&samples, &[Quantity::Value(FREEZING)]))
    })?;
    let input = format!(
        "{FREEZING} {} {}",
        study.coefficients().len(),
        joined(&samples, " ")
    );
    let reply = python_job("numpy_sampling", &input)?;
    let job = Job {
        name: "10⁵ sampled factor approximants, order 10",
        seconds,
    };
    job.beside("NumPy, batched", reply, |theirs| {
        agreement::samples(&ours, theirs)
    })
}

fn exact_pade() -> Result<()> {
    let series = logarithm(100);
    let (seconds, (_, ours)) = best_time(1, || Ok(Pade::diagonal(&series)?.exact()?))?;
    let check = |theirs: &[String]| agreement::numbers(&ours, theirs, None);
    let job = Job {
        name: "Exact Padé [50/50]",
        seconds,
    };
    let call = format!("exact_pade([{}])", fractions(&series, ","));
    job.beside("PARI `bestapprPade`", gp_job(&call)?, check)?;
    job.beside(
        "FLINT `fmpq_mat.solve`",
        python_job("flint_pade", &fractions(&series, " "))?,
        check,
    )
}

fn pade_to_many_digits() -> Result<()> {
    let (series, digits) = (logarithm(100), Digits::new(100)?);
    let (seconds, ours) = best_time(
        1,
        || Ok(Pade::diagonal(&series)?.value(&10.into(), digits)?),
    )?;
    let ours: Vec<_> = ours.to_exact().into_iter().collect();
    let reply = python_job("mpmath_pade", &format!("10 {}", fractions(&series, " ")))?;
    let job = Job {
        name: "Padé [50/50] to 100 digits",
        seconds,
    };
    job.beside("mpmath `pade`", reply, |theirs| {
        agreement::numbers(&ours, theirs, Some(99))
    })
}

fn factor_to_many_digits(order: i64) -> Result<()> {
    let (series, digits) = (logarithm(order), Digits::new(100)?);
    let (seconds, ours) = best_time(1, || Ok(Factor::new(&series)?.value(&10.into(), digits)?))?;
    let ours: Vec<_> = ours.to_exact().into_iter().collect();
    let reply = gp_job(&format!(
        "factor_value([{}], 10, 100, {})",
        fractions(&series, ","),
        order / 2
    ))?;
    let job = Job {
        name: &format!("Factor approximant, order {order}, to 100 digits"),
        seconds,
    };
    job.beside("PARI `bestapprPade`, `polroots`", reply, |theirs| {
        agreement::numbers(&ours, theirs, Some(99))
    })
}

fn levin_to_many_digits() -> Result<()> {
    let (series, digits) = (logarithm(100), Digits::new(100)?);
    let (seconds, ours) = best_time(1, || {
        Ok(LevinOptions::u().fit(&series)?.value(&1.into(), digits)?)
    })?;
    let ours: Vec<_> = ours.to_exact().into_iter().collect();
    let reply = python_job("mpmath_levin", &fractions(&series, " "))?;
    let job = Job {
        name: "Levin u of 101 terms to 100 digits",
        seconds,
    };
    job.beside("mpmath `levin`", reply, |theirs| {
        agreement::numbers(&ours, theirs, Some(99))
    })
}

/// Two commands of ours against one run of `gp`, start-up included.
fn whole_command() -> Result<()> {
    let (long, short) = (logarithm(200), logarithm(100));
    let value = |start: &str, series: &[Exact]| -> Result<Exact> {
        let text = output(&mut resum(&format!(
            "{start} {} --at 10 --digits 100 --format csv",
            fractions(series, ",")
        ))?)?;
        let cell = text.lines().nth(1).and_then(|row| row.split(',').nth(1));
        Ok(cell.ok_or("the command gave no value")?.parse()?)
    };
    let (seconds, ours) = best_time(1, || {
        Ok([
            value("pade --entry 100/100", &long)?,
            value("sum --method factor", &short)?,
        ])
    })?;
    let call = format!(
        "both([{}], [{}], 10, 100)",
        fractions(&long, ","),
        fractions(&short, ",")
    );
    let (whole, reply) = best_time(1, || gp_job(&call))?;
    let reply = reply.map(|reply| Reply {
        seconds: whole,
        ..reply
    });
    let job = Job {
        name: "Whole commands: Padé [100/100] and factor order 100, to 100 digits",
        seconds,
    };
    job.beside("Whole `gp`", reply, |theirs| {
        agreement::numbers(&ours, theirs, Some(99))
    })
}

/// Prints the table of ratios.
pub(crate) fn table() -> Result<()> {
    println!("\n### Beside the peers\n");
    println!("| Job | resum | Peer | Peer's time | Ratio | Agreement |\n|---|--:|---|--:|--:|---|");
    on_threads(1, || {
        pade_in_doubles()?;
        sampled_factors()?;
        exact_pade()?;
        pade_to_many_digits()?;
        factor_to_many_digits(40)?;
        factor_to_many_digits(100)?;
        levin_to_many_digits()?;
        whole_command()
    })
}
