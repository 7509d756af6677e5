//! Files in a browser, which are compressed and held in memory. The page fills them from the
//! browser's storage with [`restore`], and stores what [`take_changes`] gives.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, anyhow};
use miniz_oxide::{deflate, inflate};
use web_time::web::SystemTimeExt;

/// The quickest level, since a recording is written after every stroke.
const COMPRESSION: u8 = 1;

#[derive(Clone)]
pub struct StoredFile {
    /// The contents, in the zlib format.
    pub compressed: Vec<u8>,
    /// The size of the contents, in bytes.
    pub size: u64,
    pub date: SystemTime,
}

thread_local! {
    static FILES: RefCell<BTreeMap<PathBuf, StoredFile>> = RefCell::default();
    static CHANGED: RefCell<BTreeSet<PathBuf>> = RefCell::default();
}

/// Sets or deletes a file, and does not count that as a change.
pub fn restore(path: &Path, file: Option<StoredFile>) {
    FILES.with_borrow_mut(|files| match file {
        Some(file) => files.insert(path.to_owned(), file),
        None => files.remove(path),
    });
}

/// The files that have been written or deleted since the last call, as they now are.
pub fn take_changes() -> Vec<(PathBuf, Option<StoredFile>)> {
    CHANGED.take().into_iter().map(|path| (path.clone(), get(&path).ok())).collect()
}

fn change(path: &Path, file: Option<StoredFile>) {
    restore(path, file);
    CHANGED.with_borrow_mut(|changed| changed.insert(path.to_owned()));
}

fn get(path: &Path) -> anyhow::Result<StoredFile> {
    let file = FILES.with_borrow(|files| files.get(path).cloned());
    file.with_context(|| format!("{}: there is no such file", path.display()))
}

pub(super) fn first_bytes(path: &Path, count: usize) -> anyhow::Result<Vec<u8>> {
    inflate::decompress_to_vec_zlib_with_limit(&get(path)?.compressed, count)
        .map_err(|error| anyhow!("{}: cannot read: {error}", path.display()))
}

pub(super) fn list(folder: &Path) -> Vec<PathBuf> {
    let is_inside = |path: &&PathBuf| path.parent() == Some(folder);
    FILES.with_borrow(|files| files.keys().filter(is_inside).cloned().collect())
}

pub(super) fn rename(from: &Path, to: &Path) -> anyhow::Result<()> {
    change(to, Some(get(from)?));
    remove(from)
}

/// Whether there is such a file, or a folder with a file in it.
pub fn exists(path: &Path) -> bool {
    FILES.with_borrow(|files| {
        files.range(path.to_owned()..).next().is_some_and(|(first, _)| first.starts_with(path))
    })
}

/// A file's size in bytes, and when it was last written.
pub fn size_and_date(path: &Path) -> Option<(u64, SystemTime)> {
    FILES.with_borrow(|files| files.get(path).map(|file| (file.size, file.date)))
}

/// The date that a file would have if it were written now.
pub fn now() -> SystemTime {
    web_time::SystemTime::now().to_std()
}

pub fn write(path: &Path, bytes: &[u8]) -> anyhow::Result<()> {
    let compressed = deflate::compress_to_vec_zlib(bytes, COMPRESSION);
    change(path, Some(StoredFile { compressed, size: bytes.len() as u64, date: now() }));
    Ok(())
}

pub fn remove(path: &Path) -> anyhow::Result<()> {
    change(path, None);
    Ok(())
}

/// A folder is only a part of its files' paths, so there is nothing to make.
pub fn create_folder(_: &Path) -> anyhow::Result<()> {
    Ok(())
}
