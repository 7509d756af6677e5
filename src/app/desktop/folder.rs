//! Reads a folder for the file chooser.

use std::path::{Path, PathBuf};

use chalklight_client::Folder;
use directories::UserDirs;

/// An empty `path` means the home. `saves` is the game's own data folder.
pub(super) fn read(path: PathBuf, saves: &Path) -> Folder {
    let shortcuts = shortcuts(saves);
    let home = || shortcuts.first().map(|(_, path)| path.clone()).unwrap_or_default();
    let path = std::path::absolute(path).unwrap_or_else(|_| home());
    Folder { shortcuts, ..list(path) }
}

fn list(path: PathBuf) -> Folder {
    let entries = match path.read_dir() {
        Ok(entries) => entries.flatten().filter(|entry| !is_hidden(entry)),
        Err(error) => {
            let fault = Some(format!("This folder cannot be read: {error}"));
            return Folder { path, fault, ..Folder::default() };
        }
    };
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    paths.sort_by_cached_key(|path| path.to_string_lossy().to_lowercase());
    let (folders, files) = paths.into_iter().partition(|path| path.is_dir());
    Folder { path, folders, files, ..Folder::default() }
}

fn is_hidden(entry: &std::fs::DirEntry) -> bool {
    #[cfg(windows)]
    {
        use std::os::windows::fs::MetadataExt;
        const FILE_ATTRIBUTE_HIDDEN: u32 = 2;
        if entry.metadata().is_ok_and(|data| data.file_attributes() & FILE_ATTRIBUTE_HIDDEN != 0) {
            return true;
        }
    }
    entry.file_name().as_encoded_bytes().starts_with(b".")
}

/// The usual folders and drives that exist, with the home first.
fn shortcuts(saves: &Path) -> Vec<(String, PathBuf)> {
    let user = UserDirs::new();
    let user = user.as_ref();
    let usual = [
        ("Home", user.map(UserDirs::home_dir)),
        ("Desktop", user.and_then(UserDirs::desktop_dir)),
        ("Documents", user.and_then(UserDirs::document_dir)),
        ("Downloads", user.and_then(UserDirs::download_dir)),
        ("Pictures", user.and_then(UserDirs::picture_dir)),
        ("Saved", Some(saves)),
    ];
    let usual = usual.into_iter().filter_map(|(name, path)| Some((name.to_owned(), path?.into())));
    let roots: Vec<String> = if cfg!(windows) {
        ('C'..='Z').map(|drive| format!("{drive}:\\")).collect()
    } else {
        vec!["/".to_owned()]
    };
    let roots = roots.into_iter().map(|root| (root.clone(), PathBuf::from(root)));
    usual.chain(roots).filter(|(_, path)| path.is_dir()).collect()
}
