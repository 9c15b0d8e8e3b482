//! The file of a run.

use std::path::Path;
use std::time::{Duration, Instant};

use resum::report::write_file;
use resum::virial::Record;

use crate::failure::Failure;

/// The most work that a crash can lose.
const PERIOD: Duration = Duration::from_secs(5);
const MAX_BYTES: u64 = 1 << 28;

pub(super) fn read(path: &Path) -> Result<Record, Failure> {
    let about = |cause: String| Failure::bad_input(cause).about(&path.to_string_lossy());
    let file = path.metadata().map_err(|error| about(error.to_string()))?;
    let bytes = match file.is_file() && file.len() <= MAX_BYTES {
        true => std::fs::read(path).map_err(|error| about(error.to_string()))?,
        false => Vec::new(),
    };
    Record::from_json(&String::from_utf8_lossy(&bytes)).map_err(|error| about(error.to_string()))
}

pub(super) struct SavedRun<'a> {
    path: &'a Path,
    written: Option<Instant>,
}

impl<'a> SavedRun<'a> {
    pub(super) fn new(path: &'a Path) -> Self {
        Self {
            path,
            written: None,
        }
    }

    pub(super) fn write(&mut self, record: &Record) -> Result<(), Failure> {
        self.written = Some(Instant::now());
        Ok(write_file(self.path, record.to_json())?)
    }

    /// The first call writes, so that a bad path shows before any time is spent.
    pub(super) fn write_if_due(&mut self, record: &Record) -> Result<(), Failure> {
        match self.written {
            Some(time) if time.elapsed() < PERIOD => Ok(()),
            _ => self.write(record),
        }
    }
}
