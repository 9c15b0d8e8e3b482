//! The targets of `auto` on the series from physics, which are not in the training data.

use std::sync::{Arc, LazyLock};

use resum_study::{Exact, Study};

use xtask::targets::cases::{Case, FAR, Score, sum};
use xtask::targets::input::Input;
use xtask::targets::known::{Known, PHYSICS_ORDERS};
use xtask::targets::unseen::Unseen;

static UNSEEN: LazyLock<Unseen> = LazyLock::new(|| Unseen::measure().unwrap());

fn scored(input: Input, chosen: impl Fn(&Case) -> bool) -> Score {
    Score::of(UNSEEN.cases(input).iter().filter(|case| chosen(case)))
}

fn described(case: &Case) -> String {
    format!(
        "{}, order {}, x = {}: {:?} in {:?} for {}, warnings {:?}",
        case.series.name, case.order, case.x, case.value, case.interval, case.truth, case.warnings
    )
}

/// Fails with every fault that `faults` finds for any input.
fn for_every_input(faults: impl Fn(Input) -> Vec<String>) {
    let named = |input: Input| {
        faults(input)
            .into_iter()
            .map(move |fault| format!("{}: {fault}", input.name()))
    };
    let all: Vec<_> = Input::ALL.into_iter().flat_map(named).collect();
    assert!(all.is_empty(), "{}", all.join("\n"));
}

#[test]
fn five_digits_are_right_on_average() {
    let found = scored(Input::Exact, |_| true);
    assert!(found.cases == 135 && found.digits >= 5.0, "{found:?}");
}

#[test]
fn the_exponent_at_infinity_adds_to_them() {
    let found = scored(Input::Told, |_| true);
    assert!(found.digits >= 5.2, "{found:?}");
}

#[test]
fn auto_is_ahead_of_the_best_method_in_hindsight() {
    let (own, hindsight) = (
        scored(Input::Exact, |_| true).digits,
        UNSEEN.board.hindsight(|_| true),
    );
    assert!(own > hindsight, "{own} against {hindsight}");
}

/// So few cases cannot show a share to the last per cent; the leaderboard says where one falls short.
/// This fails if a true coverage of `wanted` would give so many misses less than once in twenty times.
fn is_short_of(wanted: f64, found: &Score) -> bool {
    let misses = ((1.0 - found.coverage) * found.cases as f64).round() as usize;
    let (mut chance, mut fewer) = (wanted.powi(found.cases as i32), 0.0);
    for k in 0..misses {
        fewer += chance;
        chance *= (found.cases - k) as f64 / (k + 1) as f64 * (1.0 - wanted) / wanted;
    }
    fewer > 0.95
}

#[test]
fn coverage_is_consistent_with_95_per_cent_and_with_90_at_each_order() {
    for_every_input(|input| {
        let orders = PHYSICS_ORDERS.map(|order| (0.9, scored(input, |case| case.order == order)));
        let all = orders.into_iter().chain([(0.95, scored(input, |_| true))]);
        let short = all.filter(|(wanted, found)| is_short_of(*wanted, found));
        short.map(|(_, found)| format!("{found:?}")).collect()
    });
}

#[test]
fn a_sum_is_never_far_off_without_a_warning() {
    for_every_input(|input| {
        let far = UNSEEN
            .cases(input)
            .iter()
            .filter(|case| case.is_off_by(FAR));
        far.filter(|case| case.warnings.is_empty())
            .map(described)
            .collect()
    });
}

#[test]
fn intervals_are_at_most_twelve_errors_wide_at_high_orders() {
    for_every_input(|input| {
        let found = scored(input, |case| case.order >= 20);
        Vec::from_iter((found.width_ratio > 12.0).then(|| format!("{found:?}")))
    });
}

fn exact_case(name: &str, order: usize, x: f64) -> &'static Case {
    let mut cases = UNSEEN.cases(Input::Exact).iter();
    cases
        .find(|case| case.series.name == name && case.order == order && case.x == x)
        .unwrap()
}

fn assert_covered(case: &Case) {
    assert!(case.is_covered(), "{}", described(case));
}

/// For a sum that depends on something which the terms do not show.
fn assert_covered_or_warned(case: &Case) {
    assert!(
        case.is_covered() || !case.warnings.is_empty(),
        "{}",
        described(case)
    );
}

#[test]
fn a_recognised_equation_does_not_vouch_for_another_branch() {
    assert_covered(exact_case("water-waves", 12, 30.0));
}

#[test]
fn one_settled_method_does_not_silence_the_others() {
    assert_covered_or_warned(exact_case("ramp-1d", 20, 0.85));
    assert_covered(exact_case("heisenberg-dimers", 20, 1.2));
}

#[test]
fn two_methods_of_one_kind_are_one_opinion() {
    assert_covered(exact_case("hard-hexagons-strip", 12, 0.24));
}

/// A known miss: Padé and factor approximants agree to 10⁻⁶ on the wrong level. The first release was
/// six half-widths off.
#[test]
fn a_weakly_coupled_level_is_missed_by_less_than_three_half_widths() {
    let lines = include_str!("../../cases/narrow-interval.txt")
        .lines()
        .skip(1);
    let terms: Vec<Exact> = lines.map(|line| line.parse().unwrap()).collect();
    let (study, order) = (
        Study::new(&terms).rounding(&vec![5e-9; terms.len()]),
        terms.len() - 1,
    );
    let series = Arc::new(Known {
        name: "narrow-interval".to_owned(),
        kind: "pencil".to_owned(),
        terms,
        sums: vec![(Exact::one(), -1.136_203_82)],
        exponent: None,
        most_digits: 8.0,
    });
    let case = &sum(&series, study, order).unwrap()[0];
    assert!(!case.is_off_by(3.0), "{}", described(case));
}
