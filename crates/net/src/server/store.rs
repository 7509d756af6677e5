//! A host's folder of journals: how much it holds, and what is deleted from it.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use super::{PageFiles, secret};

const EXTENSION: &str = "jsonl";

pub(super) struct Store {
    folder: PathBuf,
    /// Whether `serve` owns the folder, so that anyone may create a match in it.
    pub is_public: bool,
    /// The most bytes that all the journals may take.
    limit: u64,
    used: AtomicU64,
    /// The files of the game's page, while it is served.
    pub page: Mutex<Option<PageFiles>>,
}

impl Store {
    /// The store of `serve`, with room for `limit` bytes.
    pub(super) fn open(folder: PathBuf, limit: u64) -> Self {
        Self { folder, is_public: true, limit, used: AtomicU64::new(0), page: Mutex::default() }
    }

    /// The store of a window, which has no limit.
    #[cfg(any(test, feature = "peer"))]
    pub(super) fn own(folder: PathBuf) -> Self {
        Self {
            folder,
            is_public: false,
            limit: u64::MAX,
            used: AtomicU64::new(0),
            page: Mutex::default(),
        }
    }

    pub(super) fn path(&self, code: &str) -> PathBuf {
        self.folder.join(code).with_extension(EXTENSION)
    }

    /// The last quarter is kept for the matches that have begun.
    pub(super) fn has_room_for_a_match(&self) -> bool {
        self.used.load(Ordering::Relaxed) < self.limit / 4 * 3
    }

    pub(super) fn has_room_for(&self, bytes: u64) -> bool {
        self.used.load(Ordering::Relaxed) + bytes <= self.limit
    }

    pub(super) fn count(&self, bytes: u64) {
        self.used.fetch_add(bytes, Ordering::Relaxed);
    }

    /// Offers each journal to `delete`, with its code, and measures those that it leaves.
    pub(super) fn sweep(&self, delete: impl Fn(&str, &Path, &fs::Metadata) -> bool) {
        let size_left = |entry: fs::DirEntry| {
            let path = entry.path();
            let code = secret::read_code(path.file_stem()?.to_str()?)?;
            let file = entry.metadata().ok().filter(|_| self.path(&code) == path)?;
            (!delete(&code, &path, &file)).then_some(file.len())
        };
        let entries = fs::read_dir(&self.folder).into_iter().flatten().flatten();
        self.used.store(entries.filter_map(size_left).sum(), Ordering::Relaxed);
    }
}
