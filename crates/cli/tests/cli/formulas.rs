//! Formulas in another variable, evaluated as they are printed.

use crate::*;

/// The value of a printed formula, or of an equation's left side minus its right one, at `x` and
/// with these values of f, f′ and f″.
fn evaluate(printed: &str, x: f64, derivatives: [f64; 3]) -> f64 {
    let [f, first, second] = derivatives;
    let names = [
        ("f(x).diff(x, 2)", second),
        ("f(x).diff(x, 1)", first),
        ("f''(x)", second),
        ("f'(x)", first),
        ("f(x)", f),
    ];
    // `exp` holds an x of its own.
    let mut text = printed.replace("exp", "EXP");
    for (name, value) in names.into_iter().chain([("x", x)]) {
        text = text.replace(name, &format!("({value:e})"));
    }
    // A decimal and a bracket would pass for an uncertainty.
    let text = text.replace("EXP", "exp").replace(" (", " * (");
    let text = ["+", "-", "*", "/", "="].iter().fold(text, |text, sign| {
        text.replace(&format!("{sign} * ("), &format!("{sign} ("))
    });
    let (left, right) = text.split_once('=').unwrap_or((&text, "0"));
    let value = resum::input::parse_number(&format!("1*({left}) - ({right})"));
    value
        .unwrap_or_else(|error| panic!("{printed}: {error}"))
        .to_f64()
}

/// A variable t, its value, the first power and the step in halves, and an x at which t is small.
type Case = (&'static str, fn(f64) -> f64, i32, i32, f64);

const CASES: [Case; 7] = [
    ("x-3", |x| x - 3.0, 0, 2, 3.02),
    ("1/x", |x| 1.0 / x, 0, 2, 50.0),
    ("x", |x| x, -2, 2, 0.02),
    ("x", |x| x, -2, 4, 0.15),
    ("1/x", |x| 1.0 / x, 2, 2, 50.0),
    ("1-x/3", |x| 1.0 - x / 3.0, 1, 2, 2.94),
    ("2/x", |x| 2.0 / x, -1, 3, 25.0),
];

/// Odd series, whose zeros the methods take out themselves.
const SPARSE: [Case; 2] = [("x", |x| x, 2, 4, 0.15), ("1/x", |x| 1.0 / x, 2, 4, 7.0)];

/// Sums t^first g(t^step), where g has these `terms` and is the function `g`.
fn check(cases: &[Case], methods: &[&str], terms: &[&str], g: fn(f64) -> f64) {
    for &(written, t, first, step, x) in cases {
        let term = |(n, a)| format!("({a})*({written})^({}/2)", first + n * step);
        let series = Vec::from_iter((0..).zip(terms).map(term)).join(" + ") + " + ...";
        let power = |x, halves: i32| t(x).powf(f64::from(halves) / 2.0);
        let f = |x| power(x, first) * g(power(x, step));
        let h = 1e-4 * t(x) * 1e-6 / (t(x + 1e-6) - t(x));
        let slope = (f(x + h) - f(x - h)) / (2.0 * h);
        let truth = [f(x), slope, (f(x + h) - 2.0 * f(x) + f(x - h)) / (h * h)];
        for method in methods {
            let result = json_of(
                &series,
                &format!("sum --method {method} --predict 0 --at={x}"),
            );
            let is_equation = result["formula"]["text"].as_str().unwrap().contains('=');
            for notation in ["text", "latex", "python"] {
                let printed = result["formula"][notation].as_str().unwrap();
                let found = evaluate(printed, x, truth);
                // An equation must tell the function from one that is a little off.
                let off = evaluate(printed, x, [1.01 * truth[0], 1.02 * truth[1], truth[2]]);
                let is_right = match is_equation {
                    true => found.abs() < 1e-3 * off.abs(),
                    false => (found / truth[0] - 1.0).abs() < 1e-6,
                };
                assert!(is_right, "{method}, {series}: {printed} gives {found}");
            }
        }
    }
}

#[test]
fn formulas_give_the_function_and_equations_hold_for_it() {
    let catalan = ["1", "1", "2", "5", "14", "42", "132"];
    let methods = [
        "taylor",
        "pade",
        "factor",
        "levin",
        "algebraic",
        "differential",
    ];
    let truth = |u: f64| 2.0 / (1.0 + (1.0 - 4.0 * u).sqrt());
    check(&CASES, &methods, &catalan, truth);
    check(&SPARSE, &["algebraic", "differential"], &catalan, truth);
}

#[test]
fn an_equation_of_second_order_holds_for_the_function() {
    // 2K/π, by Gauss's mean.
    let elliptic = [
        "1",
        "1/4",
        "9/64",
        "25/256",
        "1225/16384",
        "3969/65536",
        "53361/1048576",
    ];
    check(
        &[&CASES[..], &SPARSE].concat(),
        &["differential"],
        &elliptic,
        |m| {
            let means = |(a, b): (f64, f64), _| ((a + b) / 2.0, (a * b).sqrt());
            1.0 / (0..6).fold((1.0, (1.0 - m).sqrt()), means).0
        },
    );
}
