//! The course of a run: quadrature, a pilot, and rounds of sampling.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use crate::bond::Bond;
use crate::budget;
use crate::error::VirialError;
use crate::job::{Job, Worker};
use crate::potential::Potential;
use crate::quadrature::{self, Effort};
use crate::record::Record;
use crate::request::{Budget, Virial};
use crate::results::{Caution, Coefficients, Technique};

/// The time between two looks at the results.
const ROUND: f64 = 0.2;
/// The pilot's part of the time, and the most that it takes for each coefficient.
const PILOT: (f64, f64) = (0.08, 0.15);
/// With a fixed count, a stream takes about this many samples, within these numbers of streams.
const STREAM_SAMPLES: u64 = 1 << 20;
const STREAMS: [u64; 2] = [4, 64];
/// In a well deeper than this many kT, walkers stick in clusters.
const STICKY: f64 = 2.5;

type Watch<'a> = &'a mut dyn FnMut(&Coefficients) -> ControlFlow<()>;

struct Run<'a> {
    /// The plan, with the samples of earlier runs.
    record: Record,
    jobs: Vec<Job>,
    warnings: Vec<Caution>,
    start: Instant,
    progress: f64,
    watch: Watch<'a>,
}

pub(crate) fn run(
    request: &Virial,
    mut record: Record,
    watch: Watch,
) -> Result<Coefficients, VirialError> {
    let start = Instant::now();
    let mut has_repeats = false;
    for saved in &request.saved {
        has_repeats |= record.absorb(saved, &request.potential)?;
    }
    let bond = |&temperature: &f64| {
        checked(
            &request.potential,
            temperature,
            record.order,
            record.dimension,
        )
    };
    let bonds: Vec<Bond> = record
        .temperatures
        .iter()
        .map(bond)
        .collect::<Result<_, _>>()?;
    let mut run = Run {
        record,
        jobs: Vec::new(),
        warnings: Vec::new(),
        start,
        progress: 0.0,
        watch,
    };
    if has_repeats {
        run.warn(
            "repeated-samples",
            "the saved runs share samples, which count once; give each run its own seed".into(),
        );
    }
    let is_stopped = run.complete(request, &bonds).is_break();
    run.review(is_stopped);
    Ok(run.reached())
}

/// B_2 to B_4 in three dimensions on one grid, to about 1e-4 and with no errors, for those who need
/// many temperatures. Each is B, T dB/dT and T² d²B/dT².
///
/// # Errors
/// As for [`Virial::run`].
#[doc(hidden)]
pub fn rough_coefficients(
    potential: &Potential,
    temperature: f64,
) -> Result<Vec<[f64; 3]>, VirialError> {
    potential.check(3)?;
    let found = quadrature::coefficients(
        &checked(potential, temperature, 4, 3)?,
        3,
        4,
        Effort::Single,
    );
    Ok(found
        .iter()
        .map(|b| [b.value.re, b.value.v1, b.value.v2])
        .collect())
}

/// The bond, unless B_`order` or its variance would be beyond a double.
fn checked(
    potential: &Potential,
    temperature: f64,
    order: usize,
    dimension: u32,
) -> Result<Bond, VirialError> {
    let bond = Bond::new(potential, temperature);
    let bonds = (order * (order - 1) / 2) as f64;
    let cause = if libm::log1p(bond.height) * bonds > 150.0 {
        "the well is too deep for doubles; raise the temperature, which is in the potential's unit of energy"
    } else if bond.height < 1e-12 {
        "the potential is too weak to matter; the temperature is in its unit of energy"
    } else if !(1e-80..1e80).contains(&bond.unit(order, dimension)) {
        "its size is beyond doubles; use a unit of length near the size of a particle"
    } else {
        return Ok(bond);
    };
    Err(VirialError::Setting(format!(
        "B_{order} at T = {temperature:?}: {cause}"
    )))
}

impl Run<'_> {
    fn warn(&mut self, code: &'static str, message: String) {
        self.warnings.push(Caution { code, message });
    }

    fn reached(&self) -> Coefficients {
        let mut record = self.record.clone();
        record.parts.extend(self.jobs.iter().filter_map(Job::part));
        Coefficients {
            coefficients: self.jobs.iter().filter_map(Job::coefficient).collect(),
            dimension: record.dimension,
            warnings: self.warnings.clone(),
            progress: self.progress,
            record,
        }
    }

    fn show(&mut self) -> ControlFlow<()> {
        let reached = self.reached();
        (self.watch)(&reached)
    }

    fn elapsed(&self) -> f64 {
        self.start.elapsed().as_secs_f64()
    }

    fn complete(&mut self, request: &Virial, bonds: &[Bond]) -> ControlFlow<()> {
        for (done, bond) in bonds.iter().enumerate() {
            // Finer grids may take half of a short time, or all of it if nothing is sampled.
            let part = (done as f64 + 0.3) / bonds.len() as f64
                * if self.record.order > 4 { 0.5 } else { 1.0 };
            let start = self.start;
            let may_refine = || match request.budget {
                Budget::Seconds(seconds) => {
                    seconds == 0.0 || start.elapsed().as_secs_f64() < part * seconds
                }
                Budget::Samples(_) => true,
            };
            self.integrate(bond, request, Effort::Refine(&may_refine));
            self.show()?;
        }
        if self.jobs.iter().any(Job::is_sampled) {
            match request.budget {
                Budget::Seconds(seconds) if seconds > 0.0 => self.sample_for(seconds)?,
                Budget::Samples(samples) if samples > 0 => self.sample(samples)?,
                _ => {}
            }
        }
        self.progress = 1.0;
        ControlFlow::Continue(())
    }

    fn integrate(&mut self, bond: &Bond, request: &Virial, effort: Effort) {
        let Record {
            dimension, order, ..
        } = self.record;
        // Chains beat the quasi-random points on hard spheres.
        let highest = if bond.potential.is_hard_sphere() {
            order.min(4)
        } else {
            order
        };
        let highest = if request.lowest > 5 { 2 } else { highest };
        let integrals = quadrature::coefficients(bond, dimension, highest, effort);
        let rival = bond
            .potential
            .rival
            .as_ref()
            .filter(|rival| rival.check(dimension).is_ok());
        let others = rival.map_or(Vec::new(), |rival| {
            let single = |bond: &Bond| {
                quadrature::coefficients(bond, dimension, highest.min(4), Effort::Single)
            };
            let pairs = single(bond)
                .into_iter()
                .zip(single(&Bond::new(rival, bond.temperature)));
            pairs
                .map(|(a, b)| a.value - b.value)
                .map(|gap| [gap.re, gap.v1, gap.v2].map(f64::abs))
                .collect()
        });
        let mut doubt = [0.0; 3];
        for n in request.lowest..=order {
            let mut job = Job::new(
                bond,
                n,
                dimension,
                integrals.get(n - 2).copied(),
                &self.record.parts,
                request.seed,
            );
            doubt = others
                .get(n - 2)
                .copied()
                .unwrap_or(doubt.map(|lower| lower * bond.unit(2, dimension)));
            job.doubt = doubt;
            self.jobs.push(job);
        }
    }

    /// Gives each worker of each job `work` to do, on all threads.
    fn work(&mut self, work: impl Fn(usize, &mut Worker) + Sync) {
        let jobs = self.jobs.iter_mut().enumerate();
        let all =
            jobs.flat_map(|(index, job)| job.workers.iter_mut().map(move |worker| (index, worker)));
        let all: Vec<_> = all.collect();
        all.into_par_iter()
            .with_max_len(1)
            .for_each(|(index, worker)| work(index, worker));
    }

    fn sample(&mut self, samples: u64) -> ControlFlow<()> {
        let streams = (samples / STREAM_SAMPLES).clamp(STREAMS[0], STREAMS[1]);
        // Chains come in blocks of thousands, and an error needs a few dozen blocks.
        let least = |job: &Job| {
            if job.technique == Technique::Chains {
                1 << 17
            } else {
                1 << 11
            }
        };
        let aims = Vec::from_iter(
            self.jobs
                .iter()
                .map(|job| samples.max(least(job)).div_ceil(streams)),
        );
        self.jobs
            .par_iter_mut()
            .for_each(|job| job.hire(streams as usize, samples));
        let mut has_forecast = false;
        loop {
            let left = |(job, aim): (&Job, &u64)| {
                Vec::from_iter(
                    job.workers
                        .iter()
                        .map(|w| aim.saturating_sub(w.samples) as f64 / *aim as f64),
                )
            };
            let left: Vec<f64> = self.jobs.iter().zip(&aims).flat_map(left).collect();
            let busy = left.iter().filter(|&&part| part > 0.0).count();
            self.progress = 1.0 - left.iter().sum::<f64>() / left.len() as f64;
            let is_known = |job: &Job| !job.is_sampled() || job.rate().is_some();
            if !has_forecast && (busy == 0 || self.jobs.iter().all(is_known)) {
                let drawn = |index: usize| self.jobs[index].part().map_or(0, |part| part.samples);
                let forecast = budget::forecast(&self.jobs, |index, _| {
                    samples.saturating_sub(drawn(index)) as f64
                });
                self.warnings.extend(forecast);
                has_forecast = true;
            }
            if busy == 0 {
                return ControlFlow::Continue(());
            }
            self.show()?;
            let slice = ROUND * (rayon::current_num_threads() as f64 / busy as f64).min(1.0);
            self.work(|index, worker| {
                let until = worker.seconds + slice;
                worker.work(|w| w.samples < aims[index] && w.seconds < until);
            });
        }
    }

    fn sample_for(&mut self, seconds: f64) -> ControlFlow<()> {
        let threads = rayon::current_num_threads();
        let count = self.jobs.iter().filter(|job| job.is_sampled()).count() as f64;
        let deadline = self.start + Duration::from_secs_f64(seconds);
        let left = |run: &Self| (seconds - run.elapsed()).max(0.0);
        // Every coefficient gets an estimate, even if the time is up.
        let pilot = (PILOT.0 * left(self) / count).min(PILOT.1) * threads as f64 / 2.0;
        self.jobs.par_iter_mut().for_each(|job| job.hire(2, 0));
        self.work(|_, worker| {
            worker.work(|w| w.useful_seconds < pilot.min(PILOT.1) || w.samples < 1 << 10)
        });
        let chained: Vec<bool> = self
            .jobs
            .iter()
            .map(|job| job.technique == Technique::Chains)
            .collect();
        self.work(|index, worker| worker.work(|w| chained[index] && w.samples < 1 << 16));

        let time = left(self) * threads as f64;
        let shares = budget::shares(&self.jobs, time.max(1e-3));
        self.warnings
            .extend(budget::forecast(&self.jobs, |index, o| {
                o.rate * time * shares[index]
            }));
        self.show()?;
        self.jobs
            .par_iter_mut()
            .zip(&shares)
            .for_each(|(job, share)| {
                let planned = job.rate().unwrap_or(0.0) * time * share;
                let most = (threads.max(4) as f64 * share * 2.0).ceil().max(2.0);
                let streams = (planned / 2e5).min(most) as usize;
                if streams > 0 {
                    job.hire(streams, planned as u64);
                }
            });
        // The pilot's walkers settled in briefly and its scrambles are short, so they rest if they can.
        let active = Vec::from_iter(
            self.jobs
                .iter()
                .map(|job| if job.workers.len() > 2 { 2 } else { 0 }),
        );
        while left(self) > 0.0 {
            let shares = budget::shares(&self.jobs, time);
            let round = left(self).min(ROUND.max(1e-3 * self.elapsed()).min(1.0)) * threads as f64;
            let mut all = Vec::new();
            for ((job, share), first) in self.jobs.iter_mut().zip(shares).zip(&active) {
                let workers = &mut job.workers[*first..];
                let slice = round * share / workers.len() as f64;
                all.extend(workers.iter_mut().map(|worker| (slice, worker)));
            }
            all.sort_by(|a, b| b.0.total_cmp(&a.0));
            all.into_iter().par_bridge().for_each(|(slice, worker)| {
                let until = worker.seconds + slice;
                worker.work(|w| w.seconds < until && Instant::now() < deadline);
            });
            self.progress = 1.0 - left(self) / seconds;
            self.show()?;
        }
        ControlFlow::Continue(())
    }

    /// The warnings that depend on how the run ended.
    fn review(&mut self, is_stopped: bool) {
        if is_stopped {
            self.warn(
                "interrupted",
                "the run was stopped early; these are the coefficients reached so far".into(),
            );
        } else if let Some(job) = self.jobs.iter().find(|job| job.coefficient().is_none()) {
            let message = format!(
                "B_{} at T = {} has no samples, and is left out; give it some time",
                job.n, job.bond.temperature
            );
            self.warn("not-sampled", message);
        }
        let is_walked = |job: &&Job| job.technique == Technique::MayerSampling;
        if let Some(job) = self
            .jobs
            .iter()
            .filter(is_walked)
            .find(|job| libm::log1p(job.bond.height) > STICKY)
        {
            let message = format!(
                "at T = {} the walkers stick in tight clusters, so the errors from B_{} on may be too small; compare runs with other seeds",
                job.bond.temperature, job.n
            );
            self.warn("slow-mixing", message);
        }
        if let Some(job) = self
            .jobs
            .iter()
            .find(|job| job.n == 2 && job.doubt[0] > 0.01 * job.bond.unit(2, job.dimension))
        {
            let message = format!(
                "the table fixes B_2 at T = {} only to ±{:.1e}, which its uncertainty includes; give closer rows, and rows further in and out",
                job.bond.temperature, job.doubt[0]
            );
            self.warn("coarse-table", message);
        }
    }
}
