//! Tells an earlier report from a user's own files.

use std::fs;
use std::path::{Path, PathBuf};

use resum_report::FileSet;

/// Every release has written these.
const MARKS: [(&str, &str); 2] = [
    ("index.html", "<footer>Made by resum "),
    ("scores.csv", "method,order,entry,status,"),
];

/// A file in `directory` that writing the `report` would replace, and that no report put there.
pub fn foreign_file(report: &FileSet, directory: &Path) -> Option<PathBuf> {
    let is_marked = |(name, mark): (&str, &str)| {
        let path = Some(directory.join(name)).filter(|path| path.is_file())?;
        Some(fs::read(path).is_ok_and(|bytes| String::from_utf8_lossy(&bytes).contains(mark)))
    };
    let marked = MARKS.map(is_marked);
    if let Some(index) = marked.iter().position(|found| *found == Some(false)) {
        return Some(directory.join(MARKS[index].0));
    }
    let is_unmarked = |name: &&str| MARKS.iter().all(|mark| mark.0 != *name);
    let others = report.iter().map(|(name, _)| name).filter(is_unmarked);
    let mut replaced = others.map(|name| directory.join(name));
    replaced.find(|path| marked.contains(&None) && path.is_file())
}
