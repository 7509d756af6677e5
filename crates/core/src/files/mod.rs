//! Whole files, read within a limit and replaced in one step.
//!
//! They are in this crate because `Recording::load` and `Recording::save` are methods of one of its
//! types. A browser has no disk, so there they are in memory, and the page stores their changes.

#[cfg(not(target_family = "wasm"))]
mod disk;
#[cfg(target_family = "wasm")]
mod memory;

use std::fmt::Display;
use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow, ensure};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[cfg(not(target_family = "wasm"))]
pub use self::disk::*;
#[cfg(target_family = "wasm")]
pub use self::memory::*;
use crate::text::{self, ZERO_BYTES, decode};

/// A whole file of at most `limit` bytes, with `\n` between its lines. Errors name the file.
pub fn read(path: &Path, limit: usize) -> anyhow::Result<String> {
    let name = path.display();
    let too_large = || format!("{name}: the file is larger than the limit of {} MB", limit >> 20);
    ensure!(size_and_date(path).is_none_or(|(size, _)| size <= limit as u64), too_large());
    let bytes = first_bytes(path, limit + 1)?;
    ensure!(bytes.len() <= limit, too_large());
    ensure!(!matches!(bytes[..], [0, 1..=127, ..] | [1..=127, 0, ..]), "{name}: {ZERO_BYTES}");
    Ok(decode(bytes))
}

/// The JSON files in `folder`, sorted by name.
pub fn json_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths = list(folder);
    paths.retain(|path| path.extension() == Some("json".as_ref()));
    paths.sort();
    paths
}

/// A kind of JSON file that states its own `format` and `version`.
pub struct FileFormat {
    /// The value of the `format` field.
    pub name: &'static str,
    /// The version that this release writes, which is the newest that it reads.
    pub version: u64,
    /// What errors call such a file, as in "a ticket".
    pub description: &'static str,
}

impl FileFormat {
    /// Reads a file of at most `limit` bytes. The format and version are checked before the other
    /// fields, which a newer version may have changed.
    pub fn read<T: DeserializeOwned>(&self, path: &Path, limit: usize) -> anyhow::Result<T> {
        #[derive(Deserialize)]
        struct Header {
            format: String,
            version: u64,
        }
        let source = read(path, limit)?;
        let misread = |error: text::JsonError| anyhow!(error.placed(path.display(), 1));
        let Header { format, version } = text::json(&source).map_err(misread)?;
        self.check_name(path.display(), &format)?;
        check_version(path.display(), version, self.version)?;
        text::json(&source).map_err(misread)
    }

    /// Refuses a `file` whose `format` field names another kind of file.
    pub fn check_name(&self, file: impl Display, format: &str) -> anyhow::Result<()> {
        let Self { name, description, .. } = *self;
        ensure!(format == name, "{file}: this is not {description}: its format is not {name}");
        Ok(())
    }
}

/// Refuses a `file` whose `version` is later than the `newest` that this release reads.
pub fn check_version(file: impl Display, version: u64, newest: u64) -> anyhow::Result<()> {
    ensure!(version <= newest, "{file}: it has format version {version}, from a newer Chalklight");
    Ok(())
}

/// Writes `value` as indented JSON, as [`write`] does, after making the file's folder if need be.
pub fn write_json(path: &Path, value: &impl Serialize) -> anyhow::Result<()> {
    path.parent().map_or(Ok(()), create_folder)?;
    write(path, (serde_json::to_string_pretty(value)? + "\n").as_bytes())
}

/// Renames a damaged file to a name that nothing else has.
pub fn set_aside(path: &Path) -> anyhow::Result<PathBuf> {
    let names = (1..).map(|number| path.with_added_extension(format!("damaged-{number}")));
    let aside = names.take(10_000).find(|name| !exists(name)).context("too many damaged files")?;
    rename(path, &aside)
        .with_context(|| format!("{}: damaged, and cannot be moved aside", path.display()))?;
    Ok(aside)
}
