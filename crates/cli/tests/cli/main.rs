//! The real binary, end to end.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

mod bad_input;
mod compare;
mod digits;
#[cfg(unix)]
mod documentation;
mod eos;
mod exports;
mod files;
mod formulas;
mod infinity;
#[cfg(unix)]
mod long_runs;
mod outside_studies;
mod pade;
mod pages;
mod potentials;
mod rounded;
mod shared_data;
mod sum;
mod variables;

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

const RESUM: &str = env!("CARGO_BIN_EXE_resum");

struct Run {
    code: i32,
    stdout: String,
    stderr: String,
}

fn run_with_input<'a>(arguments: impl IntoIterator<Item = &'a str>, input: &[u8]) -> Run {
    let mut command = Command::new(RESUM);
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that refuses early does not read its input.
    child.stdin.take().unwrap().write_all(input).ok();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        code: output.status.code().unwrap(),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

/// Runs a command line whose arguments hold no spaces.
fn run(line: &str) -> Run {
    run_with_input(line.split_whitespace(), b"")
}

impl Run {
    #[track_caller]
    fn text(self) -> String {
        assert_eq!(self.code, 0, "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    fn json(self) -> Value {
        serde_json::from_str(&self.text()).unwrap()
    }

    #[track_caller]
    fn refuses(self, code: i32, cause: &str) {
        assert_eq!(
            (self.code, self.stdout.as_str()),
            (code, ""),
            "{}",
            self.stderr
        );
        assert!(
            self.stderr.contains(cause),
            "no {cause:?} in: {}",
            self.stderr
        );
    }
}

#[track_caller]
fn json(line: &str) -> Value {
    run(&format!("{line} --format json")).json()
}

/// The result for a series that is piped in.
#[track_caller]
fn json_of(series: &str, line: &str) -> Value {
    let arguments = line.split_whitespace().chain(["-", "--format", "json"]);
    run_with_input(arguments, series.as_bytes()).json()
}

/// The text of one of the reader's sample files.
fn sample(name: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../input/tests/files");
    std::fs::read_to_string(format!("{folder}/{name}")).unwrap()
}

/// Checks that an estimate's interval holds `truth`, and reaches no further than `width` from it.
#[track_caller]
fn assert_holds(estimate: &Value, truth: f64, width: f64) {
    let (low, high) = (number(&estimate["low"]), number(&estimate["high"]));
    assert!(
        low <= truth && truth <= high,
        "{truth} is outside {estimate}"
    );
    assert!(
        truth - low <= width && high - truth <= width,
        "{estimate} is wider than {width}"
    );
}

#[track_caller]
fn number(value: &Value) -> f64 {
    value
        .as_f64()
        .unwrap_or_else(|| panic!("{value} is not a number"))
}

#[track_caller]
fn assert_close(value: &Value, expected: f64, tolerance: f64) {
    assert!(
        (number(value) - expected).abs() <= tolerance,
        "{value} is not {expected}"
    );
}

/// The message of the warning with this code.
fn warning<'a>(result: &'a Value, code: &str) -> Option<&'a str> {
    let warnings = result["warnings"].as_array().unwrap();
    warnings.iter().find(|warning| warning["code"] == code)?["message"].as_str()
}

/// A list of the first `count` terms.
fn list(count: i32, term: impl Fn(i32) -> String) -> String {
    (0..count).map(term).collect::<Vec<_>>().join(",")
}

fn factorial(n: i32) -> String {
    let product = (1..=i64::from(n)).fold(resum::Exact::one(), |product, k| {
        product * resum::Exact::from(k)
    });
    product.to_string()
}

fn sign(n: i32) -> &'static str {
    if n % 2 == 0 { "" } else { "-" }
}

/// ln(1 + x)/x.
fn logarithm(count: i32) -> String {
    list(count, |n| format!("{}1/{}", sign(n), n + 1))
}

/// Σ (−1)^n n! x^n.
fn euler(count: i32) -> String {
    list(count, |n| format!("{}{}", sign(n), factorial(n)))
}

fn exponential(count: i32) -> String {
    list(count, |n| format!("1/{}", factorial(n)))
}

fn cosine(count: i32) -> String {
    list(count, |n| {
        if n % 2 == 1 {
            "0".into()
        } else {
            format!("{}1/{}", sign(n / 2), factorial(n))
        }
    })
}

fn carnahan_starling(count: i32) -> String {
    list(count, |n| (n * n + 3 * n).max(1).to_string())
}
