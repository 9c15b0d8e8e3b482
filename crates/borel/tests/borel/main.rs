//! Expected values are closed forms, or come from mpmath's `pade` and `quad`.

use resum_borel::{Borel, BorelError, BorelOptions, Map};
use resum_numeric::{Digits, Exact, Field};

fn exact(text: &str) -> Exact {
    text.parse().unwrap()
}

/// The series that starts at 1 and whose term n + 1 is `ratio(n)` times term n.
fn growing(ratio: impl Fn(i64) -> i64) -> Vec<Exact> {
    (0..9).fold(vec![Exact::one()], |mut terms, n| {
        terms.push(&terms[n] * Exact::from(ratio(n as i64)));
        terms
    })
}

fn oscillator(order: usize) -> Vec<Exact> {
    let all = resum_datasets::series("anharmonic-oscillator")
        .unwrap()
        .coefficients();
    all[..=order].iter().copied().map(exact).collect()
}

fn fit(series: &[Exact]) -> Borel {
    BorelOptions::new().fit(series).unwrap()
}

fn mapped() -> BorelOptions {
    let options = BorelOptions::new()
        .leroy(exact("3/2"))
        .exponent_at_infinity(exact("1/3"));
    options.map(Map::Singularity(exact("-1/3")))
}

/// The value, and the ambiguity if there is one.
fn sum(borel: &Borel, x: &str) -> String {
    let sum = borel.sum(&exact(x), Digits::new(25).unwrap()).unwrap();
    let ambiguity = sum.ambiguity().map(|size| format!(" ± {size:#}"));
    format!("{:#}{}", sum.value(), ambiguity.unwrap_or_default())
}

#[test]
fn sums_the_euler_series() {
    let euler = fit(&growing(|n| -n - 1));
    assert_eq!(sum(&euler, "1"), "0.5963473623231940743410785");
    assert_eq!(
        sum(&euler, "-1+i"),
        "0.5012000696079569736413271-0.6206205769678521822949895i"
    );
    assert_eq!(sum(&euler, "1e30"), "6.850033712491983765993323e-29");
    assert_eq!(sum(&euler, "0"), "1");
}

#[test]
fn a_pole_on_the_path_gives_a_principal_value() {
    // Ei(1)/e, and π/e.
    assert_eq!(
        sum(&fit(&growing(|n| n + 1)), "1"),
        "0.6971748832350660687654787 ± 1.155727349790921717910093"
    );
    // (n + 1)! has a double pole.
    assert_eq!(
        sum(&fit(&growing(|n| n + 2)), "1"),
        "-0.3028251167649339312345213 ± 1.155727349790921717910093"
    );
    let turned: Vec<Exact> = growing(|n| n + 1)
        .iter()
        .zip(0..)
        .map(|(c, n)| c * Exact::i().powi(n).unwrap())
        .collect();
    assert_eq!(
        sum(&fit(&turned), "-i"),
        "0.6971748832350660687654787 ± 1.155727349790921717910093"
    );
}

#[test]
fn growth_like_a_double_factorial_is_seen() {
    let steep = growing(|n| -(2 * n + 1) * (2 * n + 2));
    assert_eq!(sum(&fit(&steep), "1"), "0.6214496242358133576392657");
    let odd: Vec<Exact> = steep.into_iter().flat_map(|c| [Exact::zero(), c]).collect();
    assert_eq!(sum(&fit(&odd), "-1"), "-0.6214496242358133576392657");
}

#[test]
fn plain_borel_pade_agrees_with_mpmath() {
    let plain = BorelOptions::new()
        .map(Map::None)
        .fit(&oscillator(8))
        .unwrap();
    assert_eq!(sum(&plain, "1"), "0.8019776397996788732772663");
    assert_eq!(
        sum(&plain, "-1+i"),
        "0.6047259181656879778058499+0.4757082056377514100215776i"
    );
    assert_eq!(
        sum(&plain, "-1/5"),
        "0.3607832779484389730082704 ± 0.139236136234270139474486"
    );
}

#[test]
fn the_conformal_map_agrees_with_mpmath() {
    let borel = mapped().fit(&oscillator(8)).unwrap();
    let taylor = borel
        .taylor_at(&exact("2"), 1, Digits::new(25).unwrap())
        .unwrap();
    assert_eq!(
        format!("{taylor:?}"),
        "[0.9519198801853879223025255, 0.1235502841099734514678424]"
    );
    assert_eq!(
        sum(&borel, "-1+i"),
        "0.6242994152793867638447273+0.4432958122337674457204818i"
    );
    assert_eq!(
        sum(&borel, "-1/5"),
        "0.3314133826737362477555706 ± 0.1254763414418607523253757"
    );
}

#[test]
fn the_estimated_map_sums_the_oscillator_in_any_unit() {
    let series = oscillator(40);
    let value = sum(&fit(&series), "1");
    assert!((exact(&value).to_f64() - 0.803_770_651_234_274).abs() < 1e-10);
    let small: Vec<Exact> = series
        .iter()
        .zip(0..)
        .map(|(c, n)| c * exact("3e-6").powi(n).unwrap())
        .collect();
    assert_eq!(sum(&fit(&small), "1000000/3"), value);
}

#[test]
fn re_expands_to_its_input_and_predicts() {
    let series = oscillator(13);
    let terms = mapped()
        .fit(&series[..13])
        .unwrap()
        .coefficients(13, Digits::DOUBLE)
        .unwrap();
    let error = |n: usize| (terms[n].to_f64().unwrap() / series[n].to_f64() - 1.0).abs();
    assert!((0..13).all(|n| error(n) < 1e-15) && error(13) < 1e-4);
}

#[test]
fn a_series_that_ends_is_its_own_sum() {
    assert_eq!(sum(&fit(&[1, -2, 1, 0, 0].map(Exact::from)), "1"), "0");
    assert_eq!(sum(&fit(&[0, 0, 0].map(Exact::from)), "1"), "0");
}

#[test]
fn doubles_agree_or_say_that_they_are_not_enough() {
    let doubles = |series: Vec<Exact>| series.iter().map(Exact::to_f64).collect::<Vec<_>>();
    let quick = mapped().fit_f64(&doubles(oscillator(8))).unwrap();
    let (value, slope) = quick.value_and_slope(2.0).unwrap();
    assert!(
        (value - 0.951_919_880_185_388).abs() < 1e-10
            && (slope - 0.123_550_284_109_973).abs() < 1e-10
    );
    assert_eq!(quick.sum(2.0).unwrap().1, None);
    for (x, slope) in [(1e-30, 0.75), (1e-9, 0.75 - 5.25e-9)] {
        assert!((quick.value_and_slope(x).unwrap().1 - slope).abs() < 1e-14);
    }
    let pole = BorelOptions::new()
        .fit_f64(&doubles(growing(|n| n + 1)))
        .unwrap();
    let (value, ambiguity) = pole.sum(1.0).unwrap();
    assert!(
        (value - 0.697_174_883_235_066).abs() < 1e-10
            && (ambiguity.unwrap() - 1.155_727_349_790_92).abs() < 1e-10
    );
    let high = BorelOptions::new().fit_f64(&doubles(oscillator(40)));
    assert_eq!(
        high.and_then(|quick| quick.value(10.0)),
        Err(BorelError::DoublesNotEnough)
    );
}

#[test]
fn tells_bad_input_from_a_missing_approximant() {
    let new = BorelOptions::new;
    for bad in [
        new().leroy(exact("-1")),
        new().growth(4),
        new().entry(9, 9),
        new().map(Map::Singularity(Exact::zero())),
    ] {
        assert!(bad.fit(&oscillator(8)).unwrap_err().is_bad_input());
    }
    assert!(new().fit(&[]).unwrap_err().is_bad_input());
    let missing = new()
        .entry(1, 1)
        .fit(&[1, 0, 1, 1].map(Exact::from))
        .unwrap_err();
    assert!(missing == BorelError::DoesNotExist { l: 1, m: 1 } && !missing.is_bad_input());
    let convergent = new()
        .exponent_at_infinity(Exact::one())
        .fit(&growing(|_| 2));
    assert_eq!(convergent.err(), Some(BorelError::NoSingularity));
    assert_eq!(
        fit(&oscillator(8)).sum(&exact("1e400"), Digits::DOUBLE),
        Err(BorelError::TooFar)
    );
}
