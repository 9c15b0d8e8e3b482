//! Runs the commands that the manual and the help show.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{RESUM, run};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A command, and the lines that the page shows under it.
type Example = (String, Option<Vec<String>>);

/// Every line of the `sh` blocks, and every command of the `console` blocks with its output.
fn examples(page: &str) -> Vec<Example> {
    let mut found = Vec::new();
    for block in page.replace("\\\n", " ").split("```").skip(1).step_by(2) {
        if let Some(lines) = block.strip_prefix("sh\n") {
            found.extend(lines.lines().map(|line| (line.to_owned(), None)));
        }
        for part in block
            .strip_prefix("console")
            .unwrap_or("")
            .split("\n$ ")
            .skip(1)
        {
            let mut lines = part.lines().map(str::to_owned);
            found.push((lines.next().unwrap(), Some(lines.collect())));
        }
    }
    found
}

/// A line of three dots stands for any lines.
fn matches(shown: &[String], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        [line, rest @ ..] if line == "..." => {
            (0..=printed.len()).any(|k| matches(rest, &printed[k..]))
        }
        [line, rest @ ..] => {
            printed.first() == Some(&line.as_str()) && matches(rest, &printed[1..])
        }
    }
}

/// Runs them in a stand-in for the repository, so that what they write does not land in it.
fn run_all(examples: &[Example]) {
    let folder = tempfile::tempdir().unwrap();
    for name in ["datasets", "docs", "crates"] {
        std::os::unix::fs::symlink(root().join(name), folder.path().join(name)).unwrap();
    }
    let path = format!(
        "{}:{}",
        Path::new(RESUM).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    for (line, shown) in examples {
        let output = Command::new("sh")
            .args(["-c", line])
            .env("PATH", &path)
            .current_dir(folder.path())
            .output()
            .unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.success() && !errors.contains("error:"),
            "{line}\n{errors}"
        );
        if let Some(shown) = shown {
            let printed = String::from_utf8_lossy(&output.stdout) + errors;
            let lines = Vec::from_iter(printed.lines().map(str::trim_end));
            assert!(matches(shown, &lines), "{line} now prints:\n{printed}");
        }
    }
}

#[test]
fn the_manual_s_commands_work() {
    let pages = fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = pages
        .chain(["README.md", "CONTRIBUTING.md"].map(|name| root().join(name)))
        .filter(|path| path.is_file() && path.extension().is_some_and(|end| end == "md"));
    let by_page: Vec<_> = pages
        .map(|path| examples(&fs::read_to_string(path).unwrap()))
        .collect();
    assert!(by_page.concat().len() > 10);
    by_page.iter().for_each(|examples| run_all(examples));
}

#[test]
fn the_help_s_examples_work() {
    for command in ["", "sum", "pade", "eos", "virial", "fluid", "datasets"] {
        let help = run(&format!("{command} --help")).text();
        let examples = help
            .lines()
            .filter_map(|line| line.strip_prefix("  resum ")?.split("  ").next());
        // Those that read a file of the user's cannot run here.
        let runnable: Vec<_> = examples
            .filter(|line| !line.contains("virial."))
            .map(|line| (format!("resum {line}"), None))
            .collect();
        assert!(runnable.len() >= 2, "{help}");
        run_all(&runnable);
    }
}
