//! Writes a set of files all together or not at all.
//!
//! New files are first written in full to a staging folder. They then take their places by
//! renames alone, which are undone if one fails.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::{Files, Options, check};
use crate::Result;

/// Returns how many files were written or deleted.
pub(super) fn write(
    options: &Options,
    files: &Files,
    recorded: &BTreeSet<String>,
) -> Result<usize> {
    let folder = options.folder();
    let mut changes: Vec<(&str, Option<&[u8]>)> = Vec::new();
    for (path, content) in files.iter() {
        let file = folder.join(path);
        let old = fs::read(&file).ok();
        // Everything in the committed folder is ours; elsewhere a file may be the user's.
        let ours = options.out.is_none() || recorded.contains(path);
        match old {
            Some(old) if old == content => {}
            Some(old) if !ours && check::difference(path, &old, content).is_some() => {
                let file = file.display();
                let advice = "move it, or choose another --out";
                return Err(format!("{file} was not written by this command; {advice}").into());
            }
            _ => changes.push((path, Some(content))),
        }
    }
    let obsolete = |path: &&String| !files.contains(path) && folder.join(path).is_file();
    changes.extend(recorded.iter().filter(obsolete).map(|path| (&**path, None)));
    apply(&folder, &changes)
        .map_err(|error| format!("cannot write {}: {error}", folder.display()))?;
    Ok(changes.len())
}

/// Gives each path its new content, or deletes it if there is none.
fn apply(folder: &Path, changes: &[(&str, Option<&[u8]>)]) -> Result<()> {
    fs::create_dir_all(folder)?;
    let staging = tempfile::TempDir::with_prefix_in(".staging-", folder)?;
    let mut moves = Vec::new();
    for (index, (path, content)) in changes.iter().enumerate() {
        let file = folder.join(path);
        if file.is_dir() {
            return Err(format!("{path} is a folder").into());
        }
        if file.exists() {
            moves.push((file.clone(), staging.path().join(format!("old-{index}"))));
        }
        if let Some(content) = content {
            let staged = staging.path().join(format!("new-{index}"));
            fs::write(&staged, content)?;
            moves.push((staged, file));
        }
    }
    for (done, (from, to)) in moves.iter().enumerate() {
        if let Err(error) = relocate(folder, from, to) {
            let mut message = format!("{} to {}: {error}", from.display(), to.display());
            if !undo(folder, &moves[..done]) {
                message += &format!("; the old files are in {}", staging.keep().display());
            }
            return Err(message.into());
        }
    }
    Ok(())
}

/// Returns whether every file is back in its place.
fn undo(folder: &Path, moves: &[(PathBuf, PathBuf)]) -> bool {
    let reversed = moves.iter().rev();
    let failures = reversed.filter(|(from, to)| relocate(folder, to, from).is_err());
    failures.count() == 0
}

/// Renames a file, creating the folders it needs and removing those it leaves empty.
fn relocate(folder: &Path, from: &Path, to: &Path) -> io::Result<()> {
    to.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::rename(from, to)?;
    for parent in from.ancestors().skip(1) {
        if parent == folder || fs::remove_dir(parent).is_err() {
            break;
        }
    }
    Ok(())
}
