//! Signals, crashes and second runs lose nothing, and leave nothing behind.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::Child;
use std::time::Duration;

use crate::*;

/// The command in `folder`, from a shell that first runs `before`.
fn start(folder: &Path, before: &str, line: &str) -> Child {
    Command::new("sh")
        .args(["-c", &format!("{before}\nexec \"$0\" {line}"), RESUM])
        .current_dir(folder)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// A run that has written `run.json` once.
fn saving(folder: &Path, before: &str, seconds: u32) -> Child {
    let line = format!("virial hard-sphere --seconds {seconds} --format json --save run.json");
    let mut child = start(folder, before, &line);
    while !folder.join("run.json").exists() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(10));
    }
    child
}

fn send(signal: &str, child: &Child) {
    let line = format!("kill -s {signal} {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &line])
            .status()
            .unwrap()
            .success()
    );
}

fn ended(child: Child) -> Run {
    let output = child.wait_with_output().unwrap();
    Run {
        code: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

fn names(folder: &Path) -> Vec<String> {
    let entries = folder.read_dir().unwrap();
    Vec::from_iter(entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()))
}

fn samples(result: &Value) -> u64 {
    result["coefficients"][3]["samples"].as_u64().unwrap_or(0)
}

fn saved_samples(folder: &Path) -> u64 {
    let line = "virial hard-sphere --merge run.json --format json";
    samples(&ended(start(folder, "", line)).json())
}

#[test]
fn signals_that_were_ignored_stay_ignored() {
    let folder = tempfile::tempdir().unwrap();
    let child = saving(folder.path(), "trap '' HUP INT TERM", 1);
    for signal in ["HUP", "INT", "TERM"] {
        send(signal, &child);
    }
    assert_eq!(warning(&ended(child).json(), "interrupted"), None);
}

#[test]
fn the_other_signals_still_stop_a_run_and_save_it() {
    for (ignored, sent) in [("HUP", "TERM"), ("INT", "XCPU")] {
        let folder = tempfile::tempdir().unwrap();
        let child = saving(folder.path(), &format!("trap '' {ignored}"), 60);
        send(sent, &child);
        let result = ended(child).json();
        assert!(warning(&result, "interrupted").is_some());
        assert_eq!(saved_samples(folder.path()), samples(&result));
        assert_eq!(names(folder.path()), ["run.json"]);
    }
}

#[test]
fn a_file_is_one_run_s_until_that_run_is_gone() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let mut first = saving(folder, "", 60);
    let line = "virial hard-sphere --samples 2e4 --seed 2 --format json --save";
    let second = start(folder, "ln -s run.json link", &format!("{line} link"));
    let second = ended(second);
    first.kill().unwrap();
    first.wait().unwrap();
    second.refuses(2, "another run is saving");
    let before = saved_samples(folder);
    let third = ended(start(folder, "rm link", &format!("{line} run.json"))).json();
    assert!(samples(&third) > before);
    assert_eq!(saved_samples(folder), samples(&third));
    assert_eq!(names(folder), ["run.json"]);
}

#[test]
fn a_run_that_no_lock_kept_out_is_not_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let line = "virial hard-sphere --samples 2e4 --seed 2 --format json --save other.json";
    let other = ended(start(folder, "", line)).json();
    let first = saving(folder, "", 60);
    fs::rename(folder.join("other.json"), folder.join("run.json")).unwrap();
    send("TERM", &first);
    assert!(ended(first).stderr.contains("another run has written"));
    assert_eq!(saved_samples(folder), samples(&other));
}

#[test]
fn a_write_that_is_cut_off_leaves_nothing_behind() {
    // The limit on the size of a file sends a signal in the middle of the write.
    for line in [
        "sum 1,1,1 --method pade --plot f.svg",
        "virial hard-sphere --order 3 --save run.json",
        "compare 1,1,2 --out report",
    ] {
        let folder = tempfile::tempdir().unwrap();
        let output = start(folder.path(), "ulimit -f 1", line)
            .wait_with_output()
            .unwrap();
        assert_eq!(output.status.signal(), None, "{line}");
        assert!(
            String::from_utf8_lossy(&output.stderr).contains("cannot write"),
            "{line}"
        );
        assert_eq!(names(folder.path()), [""; 0], "{line}");
    }
}
