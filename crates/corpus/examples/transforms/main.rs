//! What transforming a series before it is summed gains: the table in `docs/other-methods.md`.
//!
//! `cargo run -p resum-corpus --example transforms [DRAWS]`

mod ideas;

use resum_borel::method::BorelMethod;
use resum_corpus::{Draw, SUM_DIGITS};
use resum_differential::method::DifferentialMethod;
use resum_factor::method::FactorMethod;
use resum_levin::method::LevinMethod;
use resum_method::Summation;
use resum_pade::method::PadeMethod;

use ideas::{IDEAS, Sum, member};

const ORDERS: [usize; 3] = [8, 12, 20];
const SIX: [&dyn Summation; 6] = [
    &FactorMethod,
    &PadeMethod,
    &BorelMethod,
    &LevinMethod::U,
    &LevinMethod::Delta,
    &DifferentialMethod,
];

/// The correct digits at each order and point; none where there is no value.
fn digits(draw: &Draw, fit: impl Fn(usize) -> Option<Sum>) -> Vec<f64> {
    let at_order = |order| {
        let sum = fit(order);
        draw.points.map(|point| {
            let value = sum.as_ref().and_then(|sum| sum(point.x));
            let error = value.map_or(1.0, |value| (value / point.sum - 1.0).abs());
            (-error.min(1.0).log10()).min(SUM_DIGITS)
        })
    };
    ORDERS.into_iter().flat_map(at_order).collect()
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

fn main() -> Result<(), std::num::ParseIntError> {
    let count = std::env::args()
        .nth(1)
        .map_or(Ok(105), |text| text.parse())?;
    let draws = Vec::from_iter(resum_corpus::draws(0).take(count));
    let score = |fit: &dyn Fn(&[resum_numeric::Exact]) -> Option<Sum>| {
        let of_draw = |draw| digits(draw, |order| fit(&draw.coefficients[..=order]));
        Vec::from_iter(draws.iter().flat_map(of_draw))
    };
    println!("| | Alone | Gain in hindsight |\n|---|--:|--:|");
    let mut best = vec![0.0; 5 * ORDERS.len() * count];
    for method in SIX {
        let own = score(&|series| member(method, series));
        best = best.iter().zip(&own).map(|(a, b)| b.max(*a)).collect();
        let name = method.descriptor().name;
        println!("| `{name}` | {:.2} | |", mean(own.into_iter()));
    }
    println!("| Best of these | {:.2} | |", mean(best.iter().copied()));
    for (name, idea) in IDEAS {
        let own = score(idea);
        let gain = mean(own.iter().zip(&best).map(|(a, b)| (a - b).max(0.0)));
        println!("| {name} | {:.2} | {gain:.3} |", mean(own.into_iter()));
    }
    Ok(())
}
