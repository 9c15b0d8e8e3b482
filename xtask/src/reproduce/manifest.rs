//! The record of which files each page wrote. Only those are ever replaced or deleted.

use std::collections::BTreeSet;
use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use resum_report::FileSet;

use crate::Result;

const FOLDER: &str = ".written";

/// The path and content of a page's record.
pub(super) fn of(page: &str, files: &FileSet) -> (String, String) {
    let listing = files.iter().flat_map(|(path, _)| [path, "\n"]).collect();
    (format!("{FOLDER}/{page}.txt"), listing)
}

/// What earlier runs wrote for the `only` pages, or for all pages if it is empty.
pub(super) fn read(folder: &Path, only: &[String]) -> Result<BTreeSet<String>> {
    let records = folder.join(FOLDER);
    let unreadable = |error| format!("cannot read {}: {error}", records.display());
    let mut recorded = BTreeSet::new();
    let entries = match fs::read_dir(&records) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(recorded),
        entries => entries.map_err(unreadable)?,
    };
    for entry in entries {
        let name = entry.map_err(unreadable)?.file_name();
        let Some(page) = name.to_str().and_then(|name| name.strip_suffix(".txt")) else {
            continue;
        };
        if only.is_empty() || only.iter().any(|name| name == page) {
            let listing = fs::read_to_string(records.join(&name)).map_err(unreadable)?;
            recorded.extend(listing.lines().map(str::to_owned));
            recorded.insert(format!("{FOLDER}/{page}.txt"));
        }
    }
    Ok(recorded)
}
