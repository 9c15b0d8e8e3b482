//! A program written against release 69cd6a4, which must keep compiling and passing unedited.
//!
//! The files in `release/` name every public item of that release, hidden ones too, with its
//! signature, fields, variants and traits. A `_` stands for a type that had no public path.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

mod release {
    #![allow(clippy::type_complexity, reason = "signatures are spelled out")]

    mod borel;
    mod datasets;
    mod differential;
    mod eos;
    mod factor;
    mod input;
    mod levin;
    mod pade;
    mod root;
    mod study;
}

mod prelude {
    pub(crate) use std::convert::identity;
    pub(crate) use std::error::Error;
    pub(crate) use std::fmt::{Debug, Display};
    pub(crate) use std::hash::Hash;
    pub(crate) use std::str::FromStr;

    pub(crate) use resum::*;

    pub(crate) fn is<T>(_: T) {}

    macro_rules! implements {
        ($type:ty: $($bounds:tt)+) => {{
            fn check<T: $($bounds)+>() {}
            check::<$type>();
        }};
    }
    pub(crate) use implements;
}

use prelude::*;

type Outcome = Result<(), Box<dyn Error>>;

#[track_caller]
fn assert_close(value: f64, expected: f64, tolerance: f64) {
    assert!(
        (value - expected).abs() <= tolerance,
        "{value} is not {expected}"
    );
}

/// ln(1 + x)/x.
fn logarithm() -> Result<Vec<Exact>, input::InputError> {
    coefficients("1, -1/2, 1/3, -1/4, 1/5, -1/6, 1/7")
}

#[test]
fn methods_keep_their_numbers_and_names() -> Outcome {
    let released = [
        (Method::Auto, "auto"),
        (Method::Factor, "factor"),
        (Method::Pade, "pade"),
        (Method::Borel, "borel"),
        (Method::Levin, "levin"),
        (Method::Weniger, "weniger"),
        (Method::Differential, "differential"),
        (Method::Taylor, "taylor"),
    ];
    for (number, (method, name)) in released.into_iter().enumerate() {
        assert_eq!((method as usize, method.name()), (number, name));
        assert_eq!(name.parse::<Method>()?, method);
        assert_eq!(Method::ALL[number], method);
    }
    Ok(())
}

#[test]
fn a_study_holds_the_logarithm() -> Outcome {
    let fit = Study::new(&logarithm()?).fit()?;
    assert_eq!((fit.method(), fit.order()), (Method::Auto, 6));
    assert_close(fit.value(1.0)?, 2f64.ln(), 1e-6);
    assert_close(fit.slope(1.0)?, 0.5 - 2f64.ln(), 1e-5);

    let summary = fit.summary(&[Exact::one()], 1)?;
    let (value, next) = (&summary.values[0], &summary.predicted[0]);
    assert!(
        value
            .estimate
            .as_ref()
            .unwrap()
            .interval
            .unwrap()
            .contains(2f64.ln())
    );
    assert_eq!(next.n, 7);
    assert_close(fit.coefficient(7)?.to_c64().re, -1.0 / 8.0, 1e-4);

    let partial_sum = fit.with_method(Method::Taylor)?.value(1.0)?;
    assert_close(partial_sum, 319.0 / 420.0, 1e-15);
    assert!(matches!(
        Study::new(&[]).fit(),
        Err(study::StudyError::Empty)
    ));
    Ok(())
}

#[test]
fn factors_are_exact_for_a_power() -> Outcome {
    // (1 − 4x)^(−1/2).
    let factor = Factor::new(&coefficients("1, 2, 6")?)?;
    assert_close(factor.value_f64(3.0 / 16.0)?, 2.0, 1e-14);
    let singularity = factor.singularity(Digits::DOUBLE)?.unwrap();
    assert_eq!(singularity.x_c.to_f64(), Some(0.25));
    assert!(factor.value(&Exact::one(), Digits::DOUBLE).is_err());
    Ok(())
}

#[test]
fn pade_entries_of_the_exponential() -> Outcome {
    let terms = coefficients("1, 1, 1/2")?;
    let expected = (coefficients("1, 1/2")?, coefficients("1, -1/2")?);
    assert_eq!(Pade::new(&terms, 1, 1)?.exact()?, expected);
    assert_eq!(PadeTable::new(&terms)?.entries().count(), 6);
    let missing = Pade::new(&coefficients("1, 0, 1")?, 1, 1);
    assert!(matches!(missing, Err(pade::PadeError::DoesNotExist { .. })));
    Ok(())
}

#[test]
fn borel_sums_eulers_series_to_the_gompertz_constant() -> Outcome {
    let borel = borel::BorelOptions::new().fit(&coefficients("1, -1, 2, -6, 24")?)?;
    let sum = borel.value(&Exact::one(), Digits::new(10)?)?;
    assert_close(sum.to_c64().re, 0.596_347_362_3, 1e-9);
    Ok(())
}

#[test]
fn levin_and_differential_approximants_sum_the_logarithm() -> Outcome {
    let (terms, x) = (logarithm()?, Exact::one());
    let levin = levin::LevinOptions::u().fit(&terms)?;
    assert_close(
        levin.value(&x, Digits::DOUBLE)?.to_c64().re,
        2f64.ln(),
        1e-6,
    );
    let equation = differential::DifferentialOptions::new()
        .recognise(&terms)?
        .unwrap();
    assert_close(
        equation.value(&x, Digits::DOUBLE)?.to_c64().re,
        2f64.ln(),
        1e-14,
    );
    Ok(())
}

#[test]
fn series_algebra_inverts_the_geometric_series() -> Outcome {
    let inverse = Series::new(coefficients("1, 1, 1, 1")?)?.recip()?;
    assert_eq!(inverse.coefficients(), coefficients("1, -1, 0, 0")?);
    Ok(())
}

#[test]
fn a_fluid_of_ones_own_has_the_thermodynamics_of_hard_rods() -> Outcome {
    struct Rods;
    impl eos::Isotherm for Rods {
        fn z(&self, x: f64) -> Option<(f64, f64)> {
            Some((1.0 / (1.0 - x), (1.0 - x).powi(-2)))
        }

        fn singularity(&self) -> Option<f64> {
            Some(1.0)
        }
    }
    let built_in = eos::Equation::named("hard-rods-exact")?;
    for rods in [&Rods as &dyn eos::Isotherm, &built_in] {
        let fluid = eos::Thermodynamics::new(rods)?;
        assert_close(
            fluid.state(0.5)?.chemical_potential?,
            1.0 + 2f64.ln(),
            1e-12,
        );
        assert_close(fluid.branch(0.9)?.densities(3.0)?[0].x, 0.75, 1e-12);
    }
    Ok(())
}

#[test]
fn a_data_set_reads_as_a_file() -> Outcome {
    let text = datasets::series("hard-spheres").unwrap().info().text();
    let read = input::SeriesReader::new().read(&input::Source::text("spheres", text))?;
    assert_eq!(read.coefficients()[..3], [1, 4, 10].map(Exact::from));
    assert_eq!(read.uncertainties()[3..5], [None, Some(0.00026)]);
    Ok(())
}
