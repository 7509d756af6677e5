//! The lock that a window holds beside a file that it writes. The system frees it if the window is
//! killed.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};

/// The sole right to write one recording, or to use one ticket.
pub(in crate::app) struct FileLock {
    path: PathBuf,
    _lock: File,
}

impl FileLock {
    pub(in crate::app) fn take(path: &Path) -> anyhow::Result<Self> {
        let name = path.with_extension("lock");
        let lock =
            File::create(&name).with_context(|| format!("{}: cannot write", path.display()))?;
        // On a file system with no locks, the match is still worth saving.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            bail!("That match is being played in another window.");
        }
        Ok(Self { path: path.to_owned(), _lock: lock })
    }

    pub(in crate::app) fn path(&self) -> &Path {
        &self.path
    }

    pub(in crate::app) fn is_held(path: &Path) -> bool {
        let lock = File::open(path.with_extension("lock"));
        lock.is_ok_and(|lock| matches!(lock.try_lock_shared(), Err(TryLockError::WouldBlock)))
    }
}

impl Drop for FileLock {
    fn drop(&mut self) {
        let _ = fs::remove_file(self.path.with_extension("lock"));
    }
}
