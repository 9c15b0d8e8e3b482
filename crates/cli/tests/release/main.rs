//! Today's command against the recorded answers of release 69cd6a4.
//!
//! Each file in `snapshots/` is a transcript, which `record` writes with the released binary. The
//! commands run in `files/`, with `gas.csv` as their input and a fresh path for `OUT`. The files
//! there that bear the name of a data set are what that release's `datasets --format csv` wrote.
//! The comment after a command says how much of its answer is [`Free`] to improve.
//!
//! `stored/` holds what each release wrote for users to keep; the script `keep` adds a release.
//!
//! The scores of `differential` on three and five terms are later ones: the release chose its
//! equation there by the sign of x.

mod case;
mod promise;
mod sensitivity;
mod stored;
mod table;

use std::fs::read_to_string;
use std::path::{Path, PathBuf};

use case::Case;
use promise::Free;

fn kept(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/release")
        .join(name)
}

#[track_caller]
fn assert_unbroken(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

fn replay(snapshot: &str) {
    let mut faults = Vec::new();
    for case in Case::all_in(snapshot) {
        let scratch = tempfile::tempdir().unwrap();
        let (code, stdout) = case::run(&case.command, &scratch.path().join("report"));
        let found = case.faults(code, &stdout);
        if !found.is_empty() {
            faults.push(format!("resum {}\n  {}", case.command, found.join("\n  ")));
        }
    }
    assert_unbroken(&faults);
}

#[test]
fn sum() {
    replay("sum");
}

#[test]
fn pade() {
    replay("pade");
}

#[test]
fn eos() {
    replay("eos");
}

#[test]
fn compare() {
    replay("compare");
}

#[test]
fn datasets() {
    replay("datasets");
}

#[test]
fn exit_codes() {
    replay("exit-codes");
}

#[test]
fn a_report_has_the_released_files_and_data() {
    let scratch = tempfile::tempdir().unwrap();
    let out = scratch.path().join("report");
    let command =
        "compare gas.csv --order 3 --reference carnahan-starling --range 0:0.35 --out OUT";
    assert_eq!(case::run(command, &out).0, 0);

    let mut faults = Vec::new();
    for name in read_to_string(kept("report/files.txt")).unwrap().lines() {
        let today = read_to_string(out.join(name)).unwrap_or_default();
        if today.is_empty() {
            faults.push(format!("{name} is missing"));
        } else if name.ends_with(".csv") {
            let released = read_to_string(kept("report").join(name)).unwrap();
            let found = table::faults(&released, &today, Free::Intervals);
            faults.extend(found.iter().map(|fault| format!("{name}: {fault}")));
        }
    }
    assert_unbroken(&faults);
}
