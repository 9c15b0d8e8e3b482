//! The file of a run.

use std::io;
use std::path::Path;
use std::time::{Duration, Instant};

use resum::report::write_file;
use resum::virial::Record;

use super::lock::{InUse, Lock};
use crate::failure::Failure;

/// The most work that a crash can lose.
const PERIOD: Duration = Duration::from_secs(5);
const MAX_BYTES: u64 = 1 << 28;

fn about(path: &Path, cause: impl ToString) -> Failure {
    Failure::bad_input(cause.to_string()).about(&path.to_string_lossy())
}

/// Nothing for a device, or for a file too large to be a run.
fn content(path: &Path) -> io::Result<Vec<u8>> {
    let file = path.metadata()?;
    match file.is_file() && file.len() <= MAX_BYTES {
        true => std::fs::read(path),
        false => Ok(Vec::new()),
    }
}

pub(super) fn read(path: &Path) -> Result<Record, Failure> {
    let bytes = content(path).map_err(|error| about(path, error))?;
    Record::from_json(&String::from_utf8_lossy(&bytes)).map_err(|error| about(path, error))
}

/// The file of `--save`, which no other run may write while this one lasts.
pub(super) struct SavedRun<'a> {
    path: &'a Path,
    /// What the file held when this run last read or wrote it.
    content: Vec<u8>,
    written: Option<Instant>,
    _lock: Option<Lock>,
}

impl<'a> SavedRun<'a> {
    pub(super) fn open(path: &'a Path) -> Result<Self, Failure> {
        const IN_USE: &str = "another run is saving to this file; wait for it, or save to another file with another --seed, and --merge the two";
        let lock = Lock::take(path).map_err(|InUse| about(path, IN_USE))?;
        Ok(Self {
            path,
            content: content(path).unwrap_or_default(),
            written: None,
            _lock: lock,
        })
    }

    /// The samples to go on from, if the file has any.
    pub(super) fn earlier(&self) -> Result<Option<Record>, Failure> {
        let has_content = self.path.metadata().is_ok_and(|file| file.len() > 0);
        has_content.then(|| read(self.path)).transpose()
    }

    pub(super) fn write(&mut self, record: &Record) -> Result<(), Failure> {
        self.written = Some(Instant::now());
        // Locks do not reach every machine that shares a file system.
        if content(self.path).is_ok_and(|found| !found.is_empty() && found != self.content) {
            let cause = "another run has written to this file, so it is left as it is";
            return Err(about(self.path, cause));
        }
        let text = record.to_json();
        write_file(self.path, &text)?;
        self.content = text.into_bytes();
        Ok(())
    }

    /// The first call writes, so that a bad path shows before any time is spent.
    pub(super) fn write_if_due(&mut self, record: &Record) -> Result<(), Failure> {
        match self.written {
            Some(time) if time.elapsed() < PERIOD => Ok(()),
            _ => self.write(record),
        }
    }
}
