//! The files that this tab is playing. A tab may sleep for days, so it keeps no other out: the last
//! to take a file up has it, and the others let go.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::ensure;

use super::browser;

thread_local! {
    static HELD: RefCell<BTreeSet<PathBuf>> = RefCell::default();
}

pub(in crate::app) struct FileLock(PathBuf);

impl FileLock {
    pub(in crate::app) fn take(path: &Path) -> anyhow::Result<Self> {
        ensure!(
            HELD.with_borrow_mut(|held| held.insert(path.to_owned())),
            "That match is on the table already."
        );
        browser::get().claim(&path.to_string_lossy());
        Ok(Self(path.to_owned()))
    }

    pub(in crate::app) fn path(&self) -> &Path {
        &self.0
    }

    pub(in crate::app) fn is_held(path: &Path) -> bool {
        HELD.with_borrow(|held| held.contains(path))
    }
}

impl Drop for FileLock {
    fn drop(&mut self) {
        HELD.with_borrow_mut(|held| held.remove(&self.0));
    }
}
