//! The settings file.

use std::path::Path;

use anyhow::Context;
use chalklight_client::settings::{Preferences, Stored};
use chalklight_core::files;

/// The largest file that is read, in bytes.
const LIMIT: usize = 1 << 20;

/// Reads `path`. What cannot be used takes its default, and is described in `warnings`.
pub(super) fn read(path: &Path, warnings: &mut Vec<String>) -> Preferences {
    let stored = open(path, warnings).map_err(|error| warnings.push(format!("{error:#}")));
    let (preferences, faults) =
        stored.ok().flatten().map(|it| it.preferences()).unwrap_or_default();
    warnings.extend(faults.iter().map(|fault| format!("{}, {fault}", path.display())));
    preferences
}

/// Writes each setting that differs between `before` and `after`.
pub(super) fn write(
    path: &Path,
    before: &Preferences,
    after: &Preferences,
    warnings: &mut Vec<String>,
) -> anyhow::Result<()> {
    path.parent().map_or(Ok(()), files::create_folder)?;
    let text = Stored::updated(open(path, warnings)?, before, after)?;
    files::write(path, text.as_bytes())
}

/// The parsed file, if there is one. One that is not TOML is set aside.
fn open(path: &Path, warnings: &mut Vec<String>) -> anyhow::Result<Option<Stored>> {
    if !files::exists(path) {
        return Ok(None);
    }
    match Stored::parse(&files::read(path, LIMIT)?) {
        Ok(stored) => {
            stored.check_version().map(|()| Some(stored)).context(path.display().to_string())
        }
        Err(error) => {
            let moved = format!("The file was moved to {}.", files::set_aside(path)?.display());
            warnings.push(format!("{}, {error}. {moved}", path.display()));
            Ok(None)
        }
    }
}

#[cfg(test)]
mod tests;
