//! Runs the commands that the manual and the help show.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{RESUM, run};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The lines of `sh` blocks that call `resum`.
fn commands(page: &str) -> Vec<String> {
    let blocks = page
        .split("```sh\n")
        .skip(1)
        .filter_map(|rest| rest.split("```").next());
    let calls = |line: &&str| line.starts_with("resum ") || line.contains("| resum ");
    blocks
        .flat_map(|block| {
            block
                .replace("\\\n", " ")
                .lines()
                .filter(calls)
                .map(str::to_owned)
                .collect::<Vec<_>>()
        })
        .collect()
}

/// Runs them in a stand-in for the repository, so that what they write does not land in it.
fn run_all(commands: &[String]) {
    let folder = tempfile::tempdir().unwrap();
    for name in ["datasets", "docs", "crates"] {
        std::os::unix::fs::symlink(root().join(name), folder.path().join(name)).unwrap();
    }
    let path = format!(
        "{}:{}",
        Path::new(RESUM).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    for line in commands {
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
    }
}

#[test]
fn the_manual_s_commands_work() {
    let pages = fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = pages
        .chain([root().join("README.md")])
        .filter(|path| path.is_file() && path.extension().is_some_and(|end| end == "md"));
    let by_page: Vec<_> = pages
        .map(|path| commands(&fs::read_to_string(path).unwrap()))
        .collect();
    assert!(by_page.concat().len() > 10);
    by_page.iter().for_each(|commands| run_all(commands));
}

#[test]
fn the_help_s_examples_work() {
    for command in ["", "sum", "pade", "eos", "datasets"] {
        let help = run(&format!("{command} --help")).text();
        let examples = help
            .lines()
            .filter_map(|line| line.strip_prefix("  resum ")?.split("  ").next());
        // Those that read a file of the user's cannot run here.
        let runnable: Vec<_> = examples
            .filter(|line| !line.contains("virial."))
            .map(|line| format!("resum {line}"))
            .collect();
        assert!(runnable.len() > 2, "{help}");
        run_all(&runnable);
    }
}
