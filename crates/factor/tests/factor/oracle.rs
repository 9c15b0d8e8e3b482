//! Random series against the independent calculation in `oracle.py`, to 30 digits.

use resum_factor::{FactorOptions, ValueError};
use resum_numeric::{Big, Digits, Field, Number};

use crate::{exact, series};

fn agrees(ours: &Number, theirs: &str) -> bool {
    let theirs = Big::new(&exact(theirs), 256);
    (ours.big() - &theirs).log2_abs() < theirs.log2_abs() - 100.0
}

#[test]
fn agrees_with_mpmath() {
    let rows: Vec<_> = include_str!("oracle.txt")
        .lines()
        .filter(|row| !row.starts_with('#'))
        .collect();
    assert!(rows.len() >= 60);
    for row in rows {
        let [terms, pin, nu, x, kind, expected] = row.split(';').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let mut options = FactorOptions::new().pin(exact(pin));
        if !nu.is_empty() {
            options = options.exponent_at_infinity(exact(nu));
        }
        match (
            kind,
            options
                .fit(&series(terms))
                .unwrap()
                .value(&exact(x), Digits::new(32).unwrap()),
        ) {
            ("value", Ok(value)) => assert!(agrees(&value, expected), "{value} for {row}"),
            ("branch", Err(ValueError::PastBranchPoint { point, .. })) => {
                assert!(agrees(&point, expected), "{point} for {row}")
            }
            (_, other) => panic!("{other:?} for {row}"),
        }
    }
}
