//! Where the game's own files go.

use std::path::PathBuf;

/// Where settings and saved things are kept.
pub(crate) struct Folders {
    pub config: PathBuf,
    pub data: PathBuf,
}

impl Folders {
    /// The platform's own, or one under the present folder for a user with no home.
    pub(crate) fn usual() -> Self {
        let Some(folders) = directories::ProjectDirs::from("", "", "chalklight") else {
            return Self { config: ".chalklight".into(), data: ".chalklight".into() };
        };
        Self { config: folders.config_dir().to_owned(), data: folders.data_dir().to_owned() }
    }
}
