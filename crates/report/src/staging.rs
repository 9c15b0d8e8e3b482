//! Where a file waits until it is whole, so that a killed process leaves as little as it can.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

const PREFIX: &str = ".resum-";
const RANDOM_CHARACTERS: usize = 6;
/// How much of its target's name a directory bears.
const NAME_CHARACTERS: usize = 40;
const LOCK: &str = "lock";

/// New content for the file `target`. On Linux it is written with no name, and so vanishes with
/// the process; elsewhere it is written when it is placed.
pub(crate) struct Draft<'a> {
    bytes: &'a [u8],
    target: &'a Path,
    unnamed: Option<File>,
}

impl<'a> Draft<'a> {
    /// A draft that is not written yet, and so holds no open file.
    pub(crate) fn new(bytes: &'a [u8], target: &'a Path) -> Self {
        Self {
            bytes,
            target,
            unnamed: None,
        }
    }

    /// Writes it with no name, if the file system of `directory` allows that.
    pub(crate) fn write_ahead(&mut self, directory: &Path) -> io::Result<()> {
        if let Ok(file) = unnamed::create(directory) {
            self.fill(&file)?;
            self.unnamed = Some(file);
        }
        Ok(())
    }

    pub(crate) fn place(self, path: &Path) -> io::Result<()> {
        match self.unnamed.as_ref().map(|file| unnamed::link(file, path)) {
            Some(Ok(())) => Ok(()),
            _ => self.fill(&File::create(path)?),
        }
    }

    fn fill(&self, mut file: &File) -> io::Result<()> {
        file.write_all(self.bytes)?;
        if let Ok(existing) = fs::metadata(self.target)
            && existing.is_file()
        {
            file.set_permissions(existing.permissions())?;
        }
        file.sync_data()
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    use super::{File, Path, io};

    pub(super) fn create(directory: &Path) -> io::Result<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        Ok(open(directory, flags, Mode::from_raw_mode(0o666))?.into())
    }

    pub(super) fn link(file: &File, path: &Path) -> io::Result<()> {
        let source = format!("/proc/self/fd/{}", file.as_raw_fd());
        Ok(linkat(CWD, source, CWD, path, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use super::{File, Path, io};

    pub(super) fn create(_: &Path) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(super) fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

/// A hidden directory from which files are renamed into place. It holds a locked file while it is
/// in use, so the next write to the same target can tell that a killed process left it.
pub(crate) struct Staging {
    // The file is closed before its directory is removed.
    _lock: Option<File>,
    directory: tempfile::TempDir,
}

impl Staging {
    /// Makes one in `parent` for the file `name`, and removes those abandoned for that name.
    pub(crate) fn new(parent: &Path, name: &str) -> io::Result<Self> {
        let name = String::from_iter(name.chars().take(NAME_CHARACTERS));
        let prefix = format!("{PREFIX}{name}-");
        for path in abandoned(parent, &prefix) {
            fs::remove_dir_all(path).ok();
        }
        let directory = tempfile::Builder::new()
            .prefix(&prefix)
            .rand_bytes(RANDOM_CHARACTERS)
            .tempdir_in(parent)
            // The full error names the temporary directory, which means nothing to the user.
            .map_err(|error| match error.kind() {
                io::ErrorKind::NotFound => {
                    io::Error::new(error.kind(), "its directory does not exist")
                }
                kind => kind.into(),
            })?;
        Ok(Self {
            _lock: lock(directory.path()),
            directory,
        })
    }

    pub(crate) fn path(&self) -> &Path {
        self.directory.path()
    }

    /// Leaves the directory for the user, and no later write removes it.
    pub(crate) fn keep(mut self) {
        fs::remove_file(self.path().join(LOCK)).ok();
        self.directory.disable_cleanup(true);
    }
}

/// The file gets its name only once it is locked, or a new directory would look abandoned.
fn lock(directory: &Path) -> Option<File> {
    let unlocked = directory.join("unlocked");
    let file = File::create(&unlocked).ok()?;
    file.try_lock().ok()?;
    fs::rename(unlocked, directory.join(LOCK)).ok()?;
    Some(file)
}

fn abandoned(parent: &Path, prefix: &str) -> Vec<PathBuf> {
    let is_staging = |entry: &fs::DirEntry| {
        let name = entry.file_name();
        let random = name.to_str().and_then(|name| name.strip_prefix(prefix));
        random.is_some_and(|random| random.len() == RANDOM_CHARACTERS)
    };
    let is_free = |path: &PathBuf| {
        let lock = File::options().write(true).open(path.join(LOCK));
        lock.is_ok_and(|lock| lock.try_lock().is_ok())
    };
    let entries = fs::read_dir(parent).into_iter().flatten().flatten();
    let paths = entries.filter(is_staging).map(|entry| entry.path());
    paths.filter(is_free).collect()
}
