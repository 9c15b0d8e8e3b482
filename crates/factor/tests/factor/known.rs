//! The pin, and what the user imposes.

use resum_factor::{FactorError, FactorOptions};
use resum_numeric::Digits;

use crate::{built_in, exact, formula, series, value};

#[test]
fn soft_spheres_take_their_exponent() {
    for (name, exponent, y, expected) in [
        ("soft-spheres-6", 2, "2.2", "40.388202"),
        ("soft-spheres-12", 4, "1.1", "17.489253"),
    ] {
        let factor = FactorOptions::new()
            .order(7)
            .exponent_at_infinity(exponent)
            .fit(&built_in(name))
            .unwrap();
        assert_eq!(value(&factor, y, 8), expected);
        assert_eq!(
            factor
                .asymptote(Digits::DOUBLE)
                .unwrap()
                .unwrap()
                .exponent
                .to_f64(),
            Some(exponent as f64)
        );
    }
}

#[test]
fn odd_orders_depend_on_the_pin() {
    for (pin, expected) in [("1/4", "43.81"), ("1", "41.72"), ("4", "40.29")] {
        let factor = FactorOptions::new()
            .order(5)
            .pin(exact(pin))
            .fit(&built_in("soft-spheres-6"))
            .unwrap();
        assert_eq!(value(&factor, "2.2", 4), expected);
        let pinned = factor
            .form(Digits::DOUBLE)
            .unwrap()
            .factors
            .into_iter()
            .find(|f| f.is_pinned);
        assert_eq!(pinned.unwrap().a.to_f64(), Some(exact(pin).to_f64()));
    }
    assert_eq!(
        formula(&FactorOptions::new().pin(0).fit(&series("1,2")).unwrap()),
        "exp(2 x)"
    );
}

#[test]
fn each_known_fact_saves_a_term() {
    // x·(1 − 4x)^(−1/2)·(1 + 3x)², which has four parameters.
    let terms = series("0,1,8,27,74,244");
    let known = FactorOptions::new().singularity(exact("1/4"));
    let both = known.clone().exponent_at_infinity(exact("5/2"));
    for options in [
        known.clone().order(4),
        known.order(5),
        both.clone().order(3),
        both.order(4),
    ] {
        let factor = options.fit(&terms).unwrap();
        assert_eq!(formula(&factor), "x (1 - 4 x)^(-0.5) (1 + 3 x)^2");
        let singularity = factor.singularity(Digits::DOUBLE).unwrap().unwrap();
        assert_eq!(singularity.amplitude.to_f64(), Some(49.0 / 128.0));
    }
}

#[test]
fn the_asymptote_has_its_amplitude() {
    let factor = FactorOptions::new()
        .exponent_at_infinity(exact("1/2"))
        .fit(&series("3,6"))
        .unwrap();
    let asymptote = factor.asymptote(Digits::DOUBLE).unwrap().unwrap();
    assert_eq!(asymptote.amplitude.unwrap().to_f64(), Some(6.0));
    assert_eq!(crate::fit("1,1,1/2").asymptote(Digits::DOUBLE), Ok(None));
    assert_eq!(
        crate::fit("1,2,6")
            .asymptote(Digits::DOUBLE)
            .unwrap()
            .unwrap()
            .amplitude,
        None
    );
}

#[test]
fn refuses_what_cannot_be_imposed() {
    let (ones, new) = (series("1,1,1,1"), FactorOptions::new);
    assert!(matches!(
        new().exponent_at_infinity(2).fit(&ones),
        Err(FactorError::ExponentNotMet { .. })
    ));
    assert_eq!(
        new().singularity(0).fit(&ones).unwrap_err(),
        FactorError::SingularityAtZero
    );
    assert!(matches!(
        new().singularity(1).fit(&ones[..1]),
        Err(FactorError::TooFewTerms { .. })
    ));
    let clash = new().singularity(-1).order(2);
    assert!(matches!(
        clash.clone().pin(1).fit(&ones),
        Err(FactorError::PinOnSingularity { .. })
    ));
    assert!(clash.fit(&ones).is_ok());
}
