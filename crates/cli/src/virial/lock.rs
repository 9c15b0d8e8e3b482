//! Keeps a second run from saving to a file that is in use.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use same_file::Handle;

/// A run that was just stopped needs a moment for its last write.
const ATTEMPTS: usize = 20;
const PAUSE: Duration = Duration::from_millis(50);
const MOST_LINKS: usize = 40;

/// The system's lock on an empty file beside the saved one, which is itself replaced at each write.
/// The lock ends with the process, so a file that a crash has left blocks nothing.
pub(super) struct Lock {
    path: PathBuf,
    _file: Handle,
}

/// Another process holds the lock.
pub(super) struct InUse;

impl Lock {
    /// `None` where no lock can be had: for a device, or on a file system without locks.
    pub(super) fn take(saved: &Path) -> Result<Option<Self>, InUse> {
        let Some(path) = path_for(saved) else {
            return Ok(None);
        };
        for _ in 0..ATTEMPTS {
            let Ok(file) = File::options()
                .append(true)
                .read(true)
                .create(true)
                .open(&path)
            else {
                return Ok(None);
            };
            match file.try_lock() {
                Ok(()) => {
                    // The last holder may have removed the file since it was opened.
                    let is_current =
                        |file: &Handle| Handle::from_path(&path).is_ok_and(|at| at == *file);
                    if let Some(file) = Handle::from_file(file).ok().filter(is_current) {
                        return Ok(Some(Self { path, _file: file }));
                    }
                }
                Err(TryLockError::WouldBlock) => thread::sleep(PAUSE),
                Err(TryLockError::Error(_)) => {
                    fs::remove_file(&path).ok();
                    return Ok(None);
                }
            }
        }
        Err(InUse)
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        fs::remove_file(&self.path).ok();
    }
}

/// `.NAME.lock`, where the symbolic links of `saved` end.
fn path_for(saved: &Path) -> Option<PathBuf> {
    if saved.metadata().is_ok_and(|file| !file.is_file()) {
        return None;
    }
    let follow = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    let chain = std::iter::successors(std::path::absolute(saved).ok(), follow);
    let target = chain.take(MOST_LINKS).last()?;
    let name = format!(".{}.lock", target.file_name()?.to_string_lossy());
    Some(target.with_file_name(name))
}
