//! A method of your own, here iterated Aitken Δ²: checked, summed with an interval, and scored
//! beside resum's.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

use resum::compare::{Comparison, Contender, Listing, Reference};
use resum::method::{
    Approximant, Descriptor, Failure, FailureKind, Fitted, Settings, Summation, conformance,
};
use resum::{Exact, Study};

struct Aitken;

impl Summation for Aitken {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("aitken", "iterated Aitken process").label("Aitken Δ²")
    }

    fn fit(&self, series: &[Exact], _: &Settings) -> Fitted {
        if series.len() < 3 {
            return Err(Failure::too_few_terms(3, series.len()));
        }
        Ok(Box::new(AitkenSum(
            series.iter().map(Exact::to_f64).collect(),
        )))
    }
}

/// The coefficients: the process works on the partial sums at each point.
#[derive(Debug)]
struct AitkenSum(Vec<f64>);

impl Approximant for AitkenSum {
    fn label(&self) -> String {
        format!("Aitken Δ² at order {}", self.0.len() - 1)
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        let mut sums = vec![self.0[0]];
        for (n, &a) in (1..).zip(&self.0[1..]).filter(|(_, a)| **a != 0.0) {
            sums.push(sums[sums.len() - 1] + a * x.powi(n));
        }
        while sums.len() >= 3 {
            sums = sums.windows(3).map(|s| limit(s[0], s[1], s[2])).collect();
        }
        let value = sums.pop().filter(|value| value.is_finite());
        value.ok_or_else(|| {
            Failure::new(FailureKind::NoConvergence, "the process has no limit here")
        })
    }
}

/// The limit of the geometric sequence through three sums.
fn limit(first: f64, second: f64, third: f64) -> f64 {
    let (before, step) = (second - first, third - second);
    let is_rounding = step.abs() <= 4.0 * f64::EPSILON * third.abs();
    if is_rounding {
        third
    } else {
        third - step * step / (step - before)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    conformance::check(&Aitken)?;

    // This series converges only for |x| < 0.63.
    let exact = |x: f64| x.ln_1p().ln_1p() / x;
    let terms = "1, -1, 7/6, -35/24, 19/10, -917/360, 8791/2520, -97933/20160";
    let study = Study::new(&resum::coefficients(terms)?);

    let fit = study.clone().custom(&Aitken).fit()?;
    let estimate = fit.values(&[Exact::from(2)])?.remove(0).estimate?;
    let interval = estimate.interval.ok_or("nothing converges here")?;
    println!(
        "f(2) = {:.6}, between {:.6} and {:.6}\n",
        estimate.value, interval.low, interval.high
    );
    assert!(interval.contains(exact(2.0)) && interval.half_width() < 0.01);

    let outcome = Comparison::new(study)
        .custom(&Aitken)
        .reference(Reference::function("ln(1 + ln(1 + x)) / x", exact))
        .range(0.0, 2.0)
        .run()?;
    println!("{}", outcome.table(Listing::Ranking).text());
    println!("{}", outcome.finding().join("\n"));

    let score = outcome.score(Contender::custom(&Aitken), outcome.order());
    let error = score.and_then(|score| score.largest_error());
    assert!(error.is_some_and(|error| error < 0.01));
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}

#[test]
fn it_sums_a_geometric_series_past_its_radius() {
    let fitted = Aitken.fit(&[1, 1, 1].map(Exact::from), &Settings::new());
    assert_eq!(fitted.unwrap().value_f64(3.0), Ok(-0.5));
}
