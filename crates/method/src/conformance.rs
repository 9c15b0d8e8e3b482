//! What every method must do, as a test that a method's author can run.
//!
//! [`check`] holds a method to four rules on a few series of different kinds.
//!
//! | Rule | Test |
//! |---|---|
//! | It reproduces its coefficients | Its own series, or else its values near zero, agree with the input |
//! | It ignores the units of x and f | Rescaled coefficients give the rescaled function |
//! | It fails with a reason | Degenerate series and far points give a finite number or a message |
//! | Its paths agree | Doubles, samples and certified digits give the same value and slope |
//!
//! It also checks the abilities that the descriptor claims.

use resum_numeric::{Big, Digits, Exact, Field, Notation, Polar};

use crate::approximant::Approximant;
use crate::descriptor::Ability;
use crate::failure::Failure;
use crate::options::Settings;
use crate::sampling::{Outcome, Quantity};
use crate::summation::Summation;

/// An even order, at which no method needs a parameter in the unit of x.
const ORDER: usize = 8;
/// Points well inside the radius of convergence of the samples, and near it.
const POINTS: [f64; 3] = [-0.05, 0.1, 0.3];
/// What doubles must keep of a value.
const TOLERANCE: f64 = 1e-7;

/// A rule that a method breaks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{method} on {series}: {fault}")]
pub struct Violation {
    method: &'static str,
    series: &'static str,
    fault: String,
}

type Verdict = Result<(), String>;

fn demand(holds: bool, fault: impl FnOnce() -> String) -> Verdict {
    holds.then_some(()).ok_or_else(fault)
}

fn agree(what: &str, found: f64, expected: f64, tolerance: f64) -> Verdict {
    demand(
        (found - expected).abs() <= tolerance * expected.abs(),
        || format!("{what} is {found}, not {expected}"),
    )
}

fn told<T>(result: Result<T, Failure>) -> Result<T, String> {
    result.map_err(|failure| failure.to_string())
}

fn ratio(top: i64, bottom: i64) -> Exact {
    Exact::ratio(top, bottom).unwrap_or_default()
}

fn terms(term: impl Fn(i64) -> Exact) -> Vec<Exact> {
    (0..=ORDER as i64).map(term).collect()
}

/// Series that satisfy no small equation, so that no method is exact on them.
fn samples() -> [(&'static str, Vec<Exact>); 2] {
    [
        (
            "an alternating series",
            terms(|n| ratio(1 - 2 * (n % 2), 1 + n + n * n * n)),
        ),
        (
            "a series of one sign",
            terms(|n| ratio(3 + n * n, 3 + 2 * n + n * n * n)),
        ),
    ]
}

/// The least that `method` must be told to fit `series`: nothing, an exponent, or terms at infinity.
fn needs(method: &dyn Summation, series: &[Exact]) -> Settings {
    let lacks = |ability, settings: &Settings| {
        method.descriptor().can(ability) && method.fit(series, settings).is_err()
    };
    let mut settings = Settings::new();
    if lacks(Ability::ExponentAtInfinity, &settings) {
        settings.exponent_at_infinity = Some(ratio(-1, 2));
    }
    if lacks(Ability::TermsAtInfinity, &settings) {
        settings.exponent_at_infinity = Some(ratio(-1, 2));
        settings.terms_at_infinity = vec![ratio(4, 5), ratio(-2, 7)];
    }
    settings
}

/// What is known of `of_f` · f(`of_x` · x), from what is known of f.
fn rescaled(settings: &Settings, of_x: &Exact, of_f: &Exact) -> Settings {
    let big = |value: &Exact| Big::new(value, 256);
    let mut other = settings.clone();
    let exponent = settings.exponent_at_infinity.clone().unwrap_or_default();
    for (k, term) in (0..).zip(&mut other.terms_at_infinity) {
        let factor = big(of_x).pow(&big(&(&exponent - ratio(k, 1))));
        *term = &*term
            * of_f
            * factor
                .and_then(|factor| factor.to_exact())
                .unwrap_or_default();
    }
    other
}

/// Holds `method` to every rule. It is told that the function grows as x^(−1/2), and then two terms
/// at infinity, only if it cannot do without them.
///
/// # Errors
/// The first rule that it breaks.
pub fn check(method: &dyn Summation) -> Result<(), Violation> {
    let violation = |series| {
        move |fault| Violation {
            method: method.descriptor().name,
            series,
            fault,
        }
    };
    for (name, series) in samples() {
        let settings = needs(method, &series);
        let rules = || {
            let fitted = told(method.fit(&series, &settings))?;
            reproduces(&*fitted, &series)?;
            ignores_units(method, &*fitted, &series, &settings)?;
            paths_agree(&*fitted, &series)?;
            has_its_abilities(method, &*fitted, &series, &settings)
        };
        rules().map_err(violation(name))?;
        if settings != Settings::new() {
            fails_with_reasons(method, &settings).map_err(violation("degenerate input"))?;
        }
    }
    fails_with_reasons(method, &Settings::new()).map_err(violation("degenerate input"))
}

fn reproduces(fitted: &dyn Approximant, series: &[Exact]) -> Verdict {
    if let Ok(own) = fitted.coefficients(ORDER, Digits::DOUBLE) {
        demand(own.len() == series.len(), || {
            format!("{} coefficients come back", own.len())
        })?;
        let mut pairs = own.iter().zip(series).enumerate();
        pairs.try_for_each(|(n, (own, given))| {
            agree(
                &format!("a_{n}"),
                own.to_c64().re,
                given.to_f64(),
                TOLERANCE,
            )
        })?;
    }
    // What the terms leave out is about x^9, and a wrong last term would be fifty times that.
    let x = 0.04_f64;
    let sum = series.iter().rev().fold(0.0, |sum, a| sum * x + a.to_f64());
    let last = series[ORDER].to_f64().abs() * x.powi(ORDER as i32);
    let (value, tolerance) = (told(fitted.value_f64(x))?, 0.2 * last + 32.0 * f64::EPSILON);
    agree("the value near zero", value, sum, tolerance).or_else(|fault| {
        // A method may predict far larger terms than the series has. Its value must then show them.
        let own = fitted
            .coefficients(ORDER + 3, Digits::DOUBLE)
            .map_err(|_| fault)?;
        let predicted = (0..)
            .zip(&own)
            .skip(ORDER + 1)
            .map(|(n, a)| a.to_c64().re * x.powi(n));
        agree(
            "the value near zero",
            value,
            sum + predicted.sum::<f64>(),
            tolerance,
        )
    })
}

fn ignores_units(
    method: &dyn Summation,
    fitted: &dyn Approximant,
    series: &[Exact],
    settings: &Settings,
) -> Verdict {
    for (of_x, of_f) in [
        (ratio(1_000_000, 3), ratio(-7, 1000)),
        (ratio(7, 1_000_000), ratio(3000, 1)),
    ] {
        let scaled = |(n, a): (usize, &Exact)| a * &of_f * of_x.powi(n as i64).unwrap_or_default();
        let scaled: Vec<Exact> = series.iter().enumerate().map(scaled).collect();
        let other = told(method.fit(&scaled, &rescaled(settings, &of_x, &of_f)))?;
        for x in POINTS {
            let found = told(other.value_f64(x / of_x.to_f64()))? / of_f.to_f64();
            agree(
                &format!("in other units the value at {x}"),
                found,
                told(fitted.value_f64(x))?,
                TOLERANCE,
            )?;
        }
    }
    Ok(())
}

fn paths_agree(fitted: &dyn Approximant, series: &[Exact]) -> Verdict {
    let doubles: Vec<f64> = series.iter().map(Exact::to_f64).collect();
    for x in POINTS {
        let value = |x| told(fitted.value_f64(x));
        let exact = told(fitted.value(&Exact::from_f64(x).unwrap_or_default(), Digits::DOUBLE))?
            .to_c64()
            .re;
        agree(
            &format!("the quick value at {x}"),
            value(x)?,
            exact,
            TOLERANCE,
        )?;
        let difference = (value(x + 1e-4)? - value(x - 1e-4)?) / 2e-4;
        agree(
            &format!("the slope at {x}"),
            told(fitted.slope_f64(x))?,
            difference,
            1e-4,
        )?;
        let Some(refit) = fitted.refit(false) else {
            continue;
        };
        match (refit.solve)(&doubles[..refit.terms], &[Quantity::Value(x)])[..] {
            [Outcome::Found(sampled)] => agree(
                &format!("the sampled value at {x}"),
                sampled.value(),
                exact,
                TOLERANCE,
            )?,
            [Outcome::Unsure] => {}
            _ => return Err(format!("a sample has no value at {x}")),
        }
    }
    Ok(())
}

fn has_its_abilities(
    method: &dyn Summation,
    fitted: &dyn Approximant,
    series: &[Exact],
    settings: &Settings,
) -> Verdict {
    let many = Digits::new(40).unwrap_or(Digits::DOUBLE);
    let certifies = fitted
        .value(&ratio(1, 10), many)
        .is_ok_and(|value| value.digits() == many);
    // The series of i f, whose sum at a point off the axis is i times that of f.
    let (turned, x) = (
        series.iter().map(|a| a * Exact::i()).collect::<Vec<_>>(),
        ratio(1, 10) * Exact::i(),
    );
    let at_x = |fitted: &dyn Approximant| Some(fitted.value(&x, Digits::DOUBLE).ok()?.to_c64());
    let both = method
        .fit(&turned, &rescaled(settings, &Exact::one(), &Exact::i()))
        .ok()
        .and_then(|other| at_x(&*other).zip(at_x(fitted)));
    let abilities = [
        (
            Ability::Formula,
            fitted.formula(Notation::Text, Digits::DOUBLE).is_some(),
        ),
        (Ability::CertifiedDigits, certifies),
        (
            Ability::Complex,
            both.is_some_and(|(turned, own)| {
                (turned / own - Exact::i().to_c64()).magnitude() < TOLERANCE
            }),
        ),
    ];
    abilities.into_iter().try_for_each(|(ability, has)| {
        demand(has || !method.descriptor().can(ability), || {
            format!("it claims the ability {ability:?}, and lacks it")
        })
    })
}

fn fails_with_reasons(method: &dyn Summation, settings: &Settings) -> Verdict {
    let lists: [&[i64]; 9] = [
        &[],
        &[0],
        &[3],
        &[1, 1],
        &[0; 7],
        &[1; 7],
        &[1, 0, 1],
        &[0, 0, 1, 0, 0, 0, 0],
        &[1, 1, 2, 6, 24, 120, 720],
    ];
    let has_reason = |failure: Failure| {
        demand(!failure.to_string().is_empty(), || {
            "it fails without a message".into()
        })
    };
    for list in lists {
        let series: Vec<Exact> = list.iter().map(|&a| a.into()).collect();
        match method.fit(&series, settings) {
            Err(failure) => has_reason(failure)?,
            Ok(_) if list.is_empty() => return Err("it fits a series with no terms".into()),
            Ok(fitted) => {
                for x in [0.0, 1.0, -3.0, 1e300, f64::NAN] {
                    fitted.value_f64(x).map_or_else(has_reason, |value| {
                        demand(value.is_finite(), || {
                            format!("{list:?} gives {value} at {x}")
                        })
                    })?;
                }
            }
        }
    }
    Ok(())
}
