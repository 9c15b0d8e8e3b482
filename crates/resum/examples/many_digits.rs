//! A factor approximant of exact fractions, evaluated ten times past the radius of convergence.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

use resum::{Digits, Exact, Factor, Notation};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // ln(1 + x)/x.
    let terms: Vec<Exact> = (0..=60)
        .filter_map(|n| Exact::ratio(1 - 2 * (n % 2), n + 1))
        .collect();
    println!(
        "order 4: {}",
        Factor::new(&terms[..=4])?.formula(Notation::Text, Digits::new(6)?)?
    );

    let factor = Factor::new(&terms)?;
    let value = factor.value(&Exact::from(10), Digits::new(40)?)?;
    println!("order 60 at x = 10: {value}");
    assert!((value.to_c64().re - 11f64.ln() / 10.0).abs() < 1e-16);

    // The function is not real below x = −1, and the approximant says so.
    if let Err(reason) = factor.value(&Exact::from(-2), Digits::DOUBLE) {
        println!("at x = -2: {reason}");
    }
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
