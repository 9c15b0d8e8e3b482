//! Decides which files a run replaces and deletes, and has that done all together or not at all.

use std::collections::BTreeSet;
use std::fs;

use resum_report::FileSet;

use super::{Options, check};
use crate::Result;

/// Returns how many files were written or deleted.
pub(super) fn write(
    options: &Options,
    files: &FileSet,
    recorded: &BTreeSet<String>,
) -> Result<usize> {
    let folder = options.folder();
    let mut changed = FileSet::new();
    for (path, content) in files.iter() {
        let file = folder.join(path);
        // Everything in the committed folder is ours; elsewhere a file may be the user's.
        let ours = options.out.is_none() || recorded.contains(path);
        match fs::read(&file) {
            Ok(old) if old == content => {}
            Ok(old) if !ours && check::difference(path, &old, content).is_some() => {
                let file = file.display();
                let advice = "move it, or choose another --out";
                return Err(format!("{file} was not written by this command; {advice}").into());
            }
            _ => changed.add(path, content),
        }
    }
    let obsolete = |path: &&String| files.get(path).is_none() && folder.join(path).is_file();
    let obsolete: Vec<_> = recorded.iter().filter(obsolete).collect();
    changed.write_removing(&folder, &obsolete)?;
    Ok(changed.iter().count() + obsolete.len())
}
