//! Report files held in memory.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use crate::Result;

/// Files by their path inside the reports folder, with `/` between the parts.
#[derive(Debug, Default)]
pub struct Files(BTreeMap<String, Vec<u8>>);

impl Files {
    /// Adds one file.
    ///
    /// # Errors
    /// If the path is taken, or would lead out of the reports folder.
    pub fn add(&mut self, path: impl Into<String>, content: impl Into<Vec<u8>>) -> Result<()> {
        let path = path.into();
        if !stays_inside(&path) {
            return Err(format!("{path:?} is not a plain path inside the reports folder").into());
        }
        match self.0.entry(path) {
            Entry::Occupied(taken) => Err(format!("{} is produced twice", taken.key()).into()),
            Entry::Vacant(free) => {
                free.insert(content.into());
                Ok(())
            }
        }
    }

    pub(super) fn merge(&mut self, other: Self) -> Result<()> {
        let mut files = other.0.into_iter();
        files.try_for_each(|(path, content)| self.add(path, content))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.0.iter().map(|(path, content)| (&**path, &**content))
    }

    pub(super) fn contains(&self, path: &str) -> bool {
        self.0.contains_key(path)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }
}

pub(super) fn stays_inside(path: &str) -> bool {
    let plain = |part: &str| !matches!(part, "" | "." | "..") && !part.contains(['\\', ':', '\n']);
    path.split('/').all(plain)
}
