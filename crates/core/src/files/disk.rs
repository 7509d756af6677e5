//! Files on a disk.

#![expect(clippy::disallowed_methods, reason = "this is the one module that uses the disk")]

use std::fs::File;
pub(super) use std::fs::rename;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf, is_separator};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use anyhow::Context;
use tempfile::{NamedTempFile, PersistError};

/// The waits, in milliseconds, after which a rename that found its file in use is tried again. On
/// Windows, a virus scanner or an indexer holds a file open for a moment after it is written.
const RETRIES: &[u64] = if cfg!(windows) { &[5, 10, 20, 40, 80, 160, 320, 640] } else { &[] };

/// At most `count` bytes from the start of a file. Errors name it.
pub(super) fn first_bytes(path: &Path, count: usize) -> anyhow::Result<Vec<u8>> {
    let name = path.display();
    let file = File::open(path).with_context(|| format!("{name}: cannot open"))?;
    let length = file.metadata().map_or(0, |file| file.len());
    let mut bytes = Vec::with_capacity(count.min(length as usize));
    file.take(count as u64)
        .read_to_end(&mut bytes)
        .with_context(|| format!("{name}: cannot read"))?;
    Ok(bytes)
}

pub(super) fn list(folder: &Path) -> Vec<PathBuf> {
    std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect()
}

/// Whether there is such a file or folder.
pub fn exists(path: &Path) -> bool {
    path.exists()
}

/// A file's size in bytes, and when it was last written.
pub fn size_and_date(path: &Path) -> Option<(u64, SystemTime)> {
    let file = path.metadata().ok()?;
    Some((file.len(), file.modified().unwrap_or(UNIX_EPOCH)))
}

/// The date that a file would have if it were written now.
pub fn now() -> SystemTime {
    SystemTime::now()
}

/// Deletes a file. Errors name it.
pub fn remove(path: &Path) -> anyhow::Result<()> {
    std::fs::remove_file(path).with_context(|| format!("{}: cannot delete", path.display()))
}

/// Where a write to `path` goes, through any link, and a new file beside it to write first. A device
/// or a pipe has none, and is written directly.
fn destination(path: &Path) -> io::Result<(PathBuf, Option<NamedTempFile>)> {
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    if path.try_exists()? && !path.is_file() {
        return Ok((path, None));
    }
    if path.to_string_lossy().ends_with(is_separator) {
        return Err(io::Error::other("it names a folder"));
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let create = |path: &Path| File::create_new(path);
    let draft = tempfile::Builder::new().make_in(folder.unwrap_or(Path::new(".")), create)?;
    Ok((path, Some(draft)))
}

/// Fails as [`write`] would for a bad name or a closed folder, and leaves nothing behind.
pub fn check_writable(path: &Path) -> anyhow::Result<()> {
    destination(path).map(drop).with_context(|| format!("{}: cannot write", path.display()))
}

/// Replaces a file whole or not at all, even if the program is killed. Errors name the file.
pub fn write(path: &Path, bytes: &[u8]) -> anyhow::Result<()> {
    let replace = || -> io::Result<()> {
        let (path, draft) = destination(path)?;
        let Some(draft) = draft else { return std::fs::write(path, bytes) };
        write_through(draft, bytes, &path, |draft, path| draft.persist(path))
    };
    replace().with_context(|| format!("{}: cannot write", path.display()))
}

/// Fills `draft`, and has `rename` give it the name `path`. Once it returns, the file outlasts a power cut.
pub fn write_through(
    mut draft: NamedTempFile,
    bytes: &[u8],
    path: &Path,
    rename: fn(NamedTempFile, &Path) -> Result<File, PersistError>,
) -> io::Result<()> {
    // Through the plain file, whose errors do not name the temporary one.
    draft.as_file().write_all(bytes)?;
    draft.as_file().sync_all()?;
    let folder = draft.path().with_file_name("");
    // Windows's access denied, sharing violation and lock violation.
    let is_in_use = |error: &io::Error| matches!(error.raw_os_error(), Some(5 | 32 | 33));
    let mut waits = RETRIES.iter();
    loop {
        let Err(failure) = rename(draft, path) else {
            // Windows cannot open a folder, and some file systems cannot flush one. Neither needs to.
            let _ = File::open(folder).and_then(|folder| folder.sync_all());
            return Ok(());
        };
        match waits.next().filter(|_| is_in_use(&failure.error)) {
            Some(&wait) => std::thread::sleep(Duration::from_millis(wait)),
            None => return Err(failure.error),
        }
        draft = failure.file;
    }
}

/// Copies a file that is about to be replaced from `NAME.EXT` to `NAME.replaced-N.EXT`, and gives
/// that name. There is no copy of a file that is missing or empty.
pub fn keep_a_copy(path: &Path) -> anyhow::Result<Option<PathBuf>> {
    if !path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0) {
        return Ok(None);
    }
    let failure = || format!("{}: cannot keep a copy before replacing it", path.display());
    let extension = path.extension().unwrap_or_default();
    let numbered = |number: u32| {
        path.with_extension(format!("replaced-{number}")).with_added_extension(extension)
    };
    let copy = (1..u32::MAX).map(numbered).find(|name| !name.exists()).with_context(failure)?;
    std::fs::copy(path, &copy).with_context(failure)?;
    Ok(Some(copy))
}

/// Makes `folder` and any that it is in. Errors name it.
pub fn create_folder(folder: &Path) -> anyhow::Result<()> {
    std::fs::create_dir_all(folder).with_context(|| format!("{}: cannot create", folder.display()))
}
