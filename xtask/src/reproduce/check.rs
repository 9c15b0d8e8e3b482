//! Compares a folder with what the pages would write now.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;

use resum_report::FileSet;

use super::{Options, picture, text};
use crate::Result;

/// What file managers drop into any folder they show.
const CLUTTER: [&str; 3] = [".DS_Store", "Thumbs.db", "desktop.ini"];

pub(super) fn check(options: &Options, files: &FileSet, recorded: &BTreeSet<String>) -> Result<()> {
    let folder = options.folder();
    let mut faults = Vec::new();
    for (path, content) in files.iter() {
        let file = folder.join(path);
        let fault = match fs::read(&file) {
            Ok(found) => difference(path, &found, content).map(|how| format!("is stale: {how}")),
            Err(error) if error.kind() == ErrorKind::NotFound => Some("is missing".to_owned()),
            Err(error) => Some(format!("cannot be read: {error}")),
        };
        faults.extend(fault.map(|fault| format!("{} {fault}", file.display())));
    }
    let present = listing(&folder, "")
        .map_err(|error| format!("cannot list {}: {error}", folder.display()))?;
    let (obsolete, mut foreign): (Vec<_>, Vec<_>) = present
        .iter()
        .filter(|path| files.get(path).is_none())
        .partition(|path| recorded.contains(*path));
    if !options.only.is_empty() {
        foreign.clear();
    }
    let mut fixes = Vec::new();
    if !faults.is_empty() || !obsolete.is_empty() {
        fixes.push(options.command());
    }
    // A run deletes only what a run wrote, so anything else has to go by hand.
    let removals = foreign.iter().map(|path| folder.join(path));
    fixes.extend(removals.map(|file| format!("rm {}", quoted(&file))));
    let left_over = obsolete
        .iter()
        .chain(&foreign)
        .map(|path| folder.join(path));
    faults.extend(left_over.map(|file| format!("{} is left over", file.display())));
    if faults.is_empty() {
        return Ok(());
    }
    let (faults, fixes) = (faults.join("\n  "), fixes.join("\n  "));
    Err(format!("the reports are not current:\n  {faults}\nto fix this, run:\n  {fixes}").into())
}

/// How a file differs from what it should be, beyond what another machine could cause.
pub(super) fn difference(path: &str, found: &[u8], expected: &[u8]) -> Option<String> {
    if found == expected {
        return None;
    }
    if path.ends_with(".png") {
        return picture::difference(found, expected);
    }
    match (str::from_utf8(found), str::from_utf8(expected)) {
        (Ok(found), Ok(expected)) => text::difference(found, expected),
        _ => Some("its bytes differ".to_owned()),
    }
}

/// The files under `folder`, sorted, each path starting with `prefix`.
fn listing(folder: &Path, prefix: &str) -> io::Result<BTreeSet<String>> {
    let mut paths = BTreeSet::new();
    let entries = match fs::read_dir(folder) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(paths),
        entries => entries?,
    };
    for entry in entries {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.file_type()?.is_dir() {
            paths.extend(listing(&entry.path(), &format!("{prefix}{name}/"))?);
        } else if !CLUTTER.contains(&name.as_str()) {
            paths.insert(format!("{prefix}{name}"));
        }
    }
    Ok(paths)
}

/// A path as one word of a shell command.
pub(super) fn quoted(path: &Path) -> String {
    let path = path.display().to_string();
    if path
        .chars()
        .all(|c| c.is_alphanumeric() || "/._-".contains(c))
    {
        path
    } else {
        format!("'{}'", path.replace('\'', r"'\''"))
    }
}
