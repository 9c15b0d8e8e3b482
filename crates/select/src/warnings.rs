//! Warnings about single numbers, merged so that a thousand points give one line for each cause.

use resum_method::words::{brief, short};
use resum_method::{Failure, Warning};
use resum_numeric::{Exact, Polar};

use crate::raw::{RawEstimate, Sampled};

/// An interval wider than this share of its value leaves about one digit or less.
const UNCONVERGED: f64 = 0.05;
/// A truncation error above this share of the value leaves fewer than two.
pub const SLOW: f64 = 0.01;
/// The share of failed samples that deserves a warning.
const NOTABLE_FAILURES: f64 = 0.01;

/// The number that a warning is about.
#[derive(Clone, Copy)]
pub enum Place<'a> {
    /// The value at a point.
    Point(&'a Exact),
    /// A predicted coefficient.
    Coefficient(usize),
    /// The physical singularity.
    Singularity,
    /// The amplitude at infinity.
    Infinity,
}

fn noise_warning(noise: Sampled) -> Option<Warning> {
    let message = match noise {
        Sampled::Lost => {
            "too few samples of the coefficients give a number, so there is no interval".to_owned()
        }
        Sampled::Spread { failed, .. } if failed >= NOTABLE_FAILURES => format!(
            "{} % of the samples of the coefficients give no number; the interval rests on the others",
            short(100.0 * failed, 2)
        ),
        _ => return None,
    };
    Some(Warning::new("failed-samples", message))
}

fn ambiguity_warning(size: f64) -> Warning {
    let message = format!(
        "a singularity lies on the path of the Borel integral, so the sum is ambiguous by ±{} i; the value is the principal one",
        short(size, 6)
    );
    Warning::new("borel-ambiguity", message)
}

fn convergence_warning(raw: &RawEstimate) -> Option<Warning> {
    let estimate = raw.estimate();
    let size = estimate.value.to_c64().magnitude();
    let message = match (estimate.truncation, estimate.interval) {
        (None, _) if !raw.warnings.is_empty() => return None,
        (None, _) => "the error cannot be judged, so there is no interval".to_owned(),
        (_, Some(interval))
            if interval.half_width() > UNCONVERGED * size && raw.ambiguity.is_none() =>
        {
            format!(
                "the sum has not converged: it is {:#.3} ± {}, and may be further off; add terms, or what is known of the function",
                estimate.value,
                short(interval.half_width(), 2)
            )
        }
        (Some(width), _) if width > SLOW * size && raw.ambiguity.is_none() => {
            let message = "fewer than two digits have settled, and the next coefficients could move the sum out of its interval; add terms, or what is known of the function";
            return Some(Warning::new("slow-convergence", message));
        }
        _ => return None,
    };
    Some(Warning::new("no-convergence", message))
}

/// The first warning of each code and kind of place, and the last place that it holds for too.
#[derive(Default)]
pub struct Tally {
    seen: Vec<Stretch>,
    reviews: usize,
}

struct Stretch {
    warning: Warning,
    kind: &'static str,
    last: Option<String>,
    last_review: usize,
    has_gaps: bool,
}

impl Tally {
    /// Collects what is to be said of one number.
    pub fn review(&mut self, place: Place, raw: Result<&RawEstimate, &Failure>) {
        self.reviews += 1;
        let raw = match raw {
            Ok(raw) => raw,
            Err(failure) => {
                return self.add(place, Warning::new(failure.code(), failure.to_string()));
            }
        };
        let mut warnings = raw.warnings.clone();
        warnings.extend(raw.ambiguity.map(ambiguity_warning));
        // A prediction is expected to be rough; its interval says how rough.
        if let Place::Point(_) | Place::Infinity = place {
            warnings.extend(convergence_warning(raw));
        }
        // A blend's interval allows for the samples that fail.
        warnings.extend(noise_warning(raw.noise).filter(|_| raw.bound.is_none()));
        warnings
            .into_iter()
            .for_each(|warning| self.add(place, warning));
    }

    fn add(&mut self, place: Place, warning: Warning) {
        let kind = match place {
            Place::Point(_) => "point",
            Place::Coefficient(_) => "coefficient",
            Place::Singularity => "singularity",
            Place::Infinity => "amplitude",
        };
        let name = || match place {
            Place::Point(x) => format!("x = {}", brief(x, 8)),
            Place::Coefficient(n) => format!("a_{n}"),
            Place::Singularity => "the singularity".to_owned(),
            Place::Infinity => "the amplitude at infinity".to_owned(),
        };
        let is_alike = |seen: &&mut Stretch| (seen.warning.code, seen.kind) == (warning.code, kind);
        if let Some(seen) = self.seen.iter_mut().find(is_alike) {
            seen.has_gaps |= self.reviews > seen.last_review + 1;
            (seen.last, seen.last_review) = (Some(name()), self.reviews);
            return;
        }
        let place = format!("{} {}", if kind == "point" { "at" } else { "for" }, name());
        self.seen.push(Stretch {
            warning: Warning::new(warning.code, format!("{place}: {}", warning.message)),
            kind,
            last: None,
            last_review: self.reviews,
            has_gaps: false,
        });
    }

    /// The warnings, in the order they arose.
    pub fn into_warnings(self) -> impl Iterator<Item = Warning> {
        self.seen.into_iter().map(|mut seen| {
            if let Some(last) = seen.last {
                let extent = if seen.has_gaps {
                    "likewise in places"
                } else {
                    "likewise"
                };
                seen.warning.message += &format!(" ({extent} as far as {last})");
            }
            seen.warning
        })
    }
}
