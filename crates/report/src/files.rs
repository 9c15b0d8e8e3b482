//! Files written whole or not at all.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::fs;
use std::io;
use std::path::{Component, Path, PathBuf};

use crate::figure::{Figure, FigureError};
use crate::staging::{Draft, Staging};

/// Each file that is written ahead stays open, and a process may open only a few hundred.
const MOST_WRITTEN_AHEAD: usize = 64;

/// A file could not be written. What was there before is unchanged.
#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {cause}", crate::escape::terminal(&path.to_string_lossy()))]
pub struct WriteError {
    path: PathBuf,
    cause: io::Error,
}

impl WriteError {
    /// The file or directory at fault.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The kind of failure.
    pub fn kind(&self) -> io::ErrorKind {
        self.cause.kind()
    }
}

fn at(path: &Path) -> impl FnOnce(io::Error) -> WriteError {
    move |cause| WriteError {
        path: path.to_owned(),
        cause,
    }
}

/// Writes a file beside `path` and renames it into place, so a reader sees the old or the new.
///
/// A symbolic link is followed, an existing file keeps its permissions, and a pipe or device is
/// written directly.
///
/// # Errors
/// If the directory is missing or cannot be written, the file is read-only, or the disk is full.
pub fn write_file(path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<(), WriteError> {
    let path = path.as_ref();
    replace(path, bytes.as_ref()).map_err(at(path))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
        return fs::write(path, bytes);
    }
    let target = followed(path)?;
    refuse_read_only(&target)?;
    let directory = target.parent().unwrap_or(Path::new("."));
    let mut draft = Draft::new(bytes, &target);
    draft.write_ahead(directory)?;
    let name = target.file_name().unwrap_or_default().to_string_lossy();
    let staging = Staging::new(directory, &name)?;
    let staged = staging.path().join("new");
    draft.place(&staged)?;
    fs::rename(staged, target)
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
fn followed(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else {
            return Ok(path);
        };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

/// A rename would replace it without asking.
fn refuse_read_only(target: &Path) -> io::Result<()> {
    match fs::metadata(target).is_ok_and(|file| file.permissions().readonly()) {
        true => Err(io::Error::new(
            io::ErrorKind::PermissionDenied,
            "it is read-only",
        )),
        false => Ok(()),
    }
}

/// Files held in memory until all of them can be written. Names are relative and use `/`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FileSet {
    files: BTreeMap<String, Vec<u8>>,
}

impl FileSet {
    /// An empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file, replacing one of the same name.
    pub fn add(&mut self, name: impl Into<String>, content: impl Into<Vec<u8>>) {
        self.files.insert(name.into(), content.into());
    }

    /// Adds a figure as `STEM.svg` and its data as `STEM.csv`.
    ///
    /// # Errors
    /// If the figure cannot be drawn.
    pub fn add_figure(&mut self, stem: &str, figure: &dyn Figure) -> Result<(), FigureError> {
        self.add(format!("{stem}.svg"), figure.svg()?);
        self.add(format!("{stem}.csv"), figure.data().csv());
        Ok(())
    }

    /// The content of a file.
    pub fn get(&self, name: &str) -> Option<&[u8]> {
        self.files.get(name).map(Vec::as_slice)
    }

    /// Names and contents, sorted by name.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &[u8])> {
        let files = self.files.iter();
        files.map(|(name, content)| (name.as_str(), content.as_slice()))
    }

    /// Writes every file into `directory`, which is made if need be. Other files there stay.
    ///
    /// # Errors
    /// If any file cannot be written, or a name leads out of the directory. All is then as before.
    pub fn write(&self, directory: impl AsRef<Path>) -> Result<(), WriteError> {
        self.write_removing(directory, &[] as &[&str])
    }

    /// As [`write`](Self::write), and removes the `stale` files in the same step.
    ///
    /// # Errors
    /// As [`write`](Self::write).
    pub fn write_removing(
        &self,
        directory: impl AsRef<Path>,
        stale: &[impl AsRef<str>],
    ) -> Result<(), WriteError> {
        let stale = stale.iter().map(AsRef::as_ref);
        let removals = stale.filter(|name| self.get(name).is_none());
        let changes: Vec<_> = (removals.map(|name| (name, None)))
            .chain(self.iter().map(|(name, content)| (name, Some(content))))
            .collect();
        let mut journal = Journal::default();
        let outcome = journal.apply(directory.as_ref(), &changes);
        if outcome.is_err() {
            journal.undo();
        }
        outcome
    }
}

/// What has been done to the file system so far, so that it can be undone.
#[derive(Default)]
struct Journal {
    stagings: BTreeMap<PathBuf, Staging>,
    directories: Vec<PathBuf>,
    renames: Vec<(PathBuf, PathBuf)>,
}

impl Journal {
    /// Makes each change: new content for a name, or `None` to remove it.
    fn apply(&mut self, root: &Path, changes: &[(&str, Option<&[u8]>)]) -> Result<(), WriteError> {
        self.make_directories(root).map_err(at(root))?;
        let mut targets = Vec::new();
        for &(name, content) in changes {
            let named = root.join(name);
            check_target(name, &named).map_err(at(&named))?;
            let is_linked = content.is_some() && named.is_symlink();
            let target = if is_linked {
                followed(&named).map_err(at(&named))?
            } else {
                named
            };
            // A link may lead to another file system, which a rename cannot reach.
            let home = target.parent().filter(|_| is_linked).unwrap_or(root);
            targets.push((home.to_owned(), target, content));
        }
        let mut drafts = Vec::new();
        for (index, (home, target, content)) in targets.iter().enumerate() {
            let mut draft = content.map(|content| Draft::new(content, target));
            if let Some(draft) = draft.as_mut().filter(|_| index < MOST_WRITTEN_AHEAD) {
                draft.write_ahead(home).map_err(at(target))?;
            }
            drafts.push((home, target, draft));
        }
        let mut swaps = Vec::new();
        for (index, (home, target, draft)) in drafts.into_iter().enumerate() {
            let staging = self.staging_for(home).map_err(at(home))?;
            let [new, old] = ["new", "old"].map(|kind| staging.join(format!("{kind}-{index}")));
            let placed = draft.map(|draft| draft.place(&new).map(|()| new));
            swaps.push((target, placed.transpose().map_err(at(target))?, old));
        }
        for (target, new, old) in swaps {
            self.swap(target, new.as_deref(), &old)
                .map_err(at(target))?;
        }
        Ok(())
    }

    fn staging_for(&mut self, directory: &Path) -> io::Result<PathBuf> {
        let staging = match self.stagings.entry(directory.to_owned()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(Staging::new(directory, "files")?),
        };
        Ok(staging.path().to_owned())
    }

    fn swap(&mut self, target: &Path, new: Option<&Path>, old: &Path) -> io::Result<()> {
        if fs::symlink_metadata(target).is_ok() {
            self.rename(target, old)?;
        }
        if let (Some(new), Some(parent)) = (new, target.parent()) {
            self.make_directories(parent)?;
            self.rename(new, target)?;
        }
        Ok(())
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)?;
        self.renames.push((from.to_owned(), to.to_owned()));
        Ok(())
    }

    fn make_directories(&mut self, path: &Path) -> io::Result<()> {
        let path = std::path::absolute(path)?;
        let missing: Vec<_> = path.ancestors().take_while(|dir| !dir.is_dir()).collect();
        for directory in missing.into_iter().rev() {
            if directory.is_dir() {
                continue;
            }
            if directory.exists() {
                return Err(io::ErrorKind::NotADirectory.into());
            }
            fs::create_dir(directory)?;
            self.directories.push(directory.to_owned());
        }
        Ok(())
    }

    fn undo(self) {
        let renames = self.renames.iter().rev();
        let stuck = renames.filter(|(from, to)| fs::rename(to, from).is_err());
        let stuck = stuck.count();
        for staging in self.stagings.into_values() {
            // It may hold the only copy of an old file.
            if stuck > 0 {
                staging.keep();
            }
        }
        for directory in self.directories.iter().rev() {
            fs::remove_dir(directory).ok();
        }
    }
}

fn check_target(name: &str, target: &Path) -> io::Result<()> {
    let mut parts = Path::new(name).components();
    if name.is_empty() || !parts.all(|part| matches!(part, Component::Normal(_))) {
        let message = "the name leads out of the output directory";
        return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
    }
    if target.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    if fs::metadata(target).is_ok_and(|existing| !existing.is_file()) {
        return Err(io::Error::other("it is not a regular file"));
    }
    refuse_read_only(target)
}
