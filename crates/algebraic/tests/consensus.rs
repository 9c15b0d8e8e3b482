//! The consensus that `auto` combines, against a closed form.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

use resum_algebraic::method::{AlgebraicMethod, consensus};
use resum_method::member::Point;
use resum_method::sampling::{Outcome, Quantity};
use resum_method::{Settings, Summation};
use resum_numeric::Exact;

#[test]
fn a_representative_follows_a_sample() {
    // ln(1 + x)/x, and as the sample three times that at 1.1 x.
    let term = |n: i64| Exact::ratio(1 - 2 * (n % 2), n + 1).unwrap();
    let series = Vec::from_iter((0..=10).map(term));
    let scaled = |(a, n): (&Exact, i32)| 3.0 * a.to_f64() * 1.1f64.powi(n);
    let sample = Vec::from_iter(series.iter().zip(0..).map(scaled));
    let fit = |variant| {
        AlgebraicMethod
            .fit_variant(&series, &Settings::new(), variant)
            .unwrap()
    };
    for degree in [3, 4] {
        let reading = fit(consensus(degree)).read(Point::Double(2.0)).unwrap();
        let refit = fit(reading.representative.unwrap()).refit(false).unwrap();
        let outcomes = (refit.solve)(&sample, &[Quantity::Value(2.0)]);
        let [Outcome::Found(found)] = outcomes[..] else {
            panic!("{outcomes:?}");
        };
        assert!(
            (found.value() - 3.0 * 3.2f64.ln() / 2.2).abs() < 1e-4,
            "{found:?}"
        );
        assert!(found.error() < 1e-9, "{found:?}");
    }
}
