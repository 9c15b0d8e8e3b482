//! The targets of `auto` on the series from physics, which no fit has seen.

use std::sync::{Arc, LazyLock};

use resum_study::{Exact, Method, Study};
use xtask::targets::board::is_of;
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
fn no_single_method_is_a_tenth_of_a_digit_ahead_in_any_family() {
    let losses = UNSEEN.board.kinds().into_iter().filter_map(|kind| {
        let chosen = |case: &Case| is_of(Some(kind), case);
        let (rival, digits) = UNSEEN.board.best_single(chosen);
        let own = UNSEEN.board.score(Method::Auto, chosen).digits;
        (digits > own + 0.1).then(|| format!("{kind}: {own} against {digits} of {rival}"))
    });
    let losses: Vec<_> = losses.collect();
    assert!(losses.is_empty(), "{losses:#?}");
}

#[test]
fn intervals_hold_the_truth_as_often_as_they_say() {
    for_every_input(|input| {
        let found = scored(input, |_| true);
        Vec::from_iter((!(0.94..=0.98).contains(&found.coverage)).then(|| format!("{found:?}")))
    });
}

#[test]
fn intervals_hold_in_each_family_and_at_each_order() {
    for_every_input(|input| {
        let families = UNSEEN.board.kinds().into_iter();
        let families = families.map(|kind| {
            (
                kind.to_owned(),
                scored(input, |case| is_of(Some(kind), case)),
            )
        });
        let orders = PHYSICS_ORDERS.map(|order| {
            (
                format!("order {order}"),
                scored(input, |case| case.order == order),
            )
        });
        let short = families
            .chain(orders)
            .filter(|(_, found)| found.coverage < 0.9);
        short
            .map(|(name, found)| format!("{name}, {found:?}"))
            .collect()
    });
}

#[test]
fn a_sum_is_seldom_far_off_and_never_without_a_warning() {
    for_every_input(|input| {
        let cases = UNSEEN.cases(input);
        let far: Vec<_> = cases.iter().filter(|case| case.is_off_by(FAR)).collect();
        let is_rare = (far.len() as f64) < 0.005 * cases.len() as f64;
        let faults = far
            .into_iter()
            .filter(|case| !is_rare || case.warnings.is_empty());
        faults.map(described).collect()
    });
}

#[test]
fn intervals_are_at_most_twelve_errors_wide_at_high_orders_too() {
    for_every_input(|input| {
        let scores = [0, 20].map(|lowest| (lowest, scored(input, |case| case.order >= lowest)));
        let wide = scores
            .into_iter()
            .filter(|(_, found)| found.width_ratio > 12.0);
        wide.map(|(lowest, found)| format!("from order {lowest}, {found:?}"))
            .collect()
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

#[test]
fn a_weakly_coupled_level_is_covered_or_warned_of() {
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
    assert_covered_or_warned(&sum(&series, study, order).unwrap()[0]);
}
