//! The file that gives each person's id its name.
//!
//! A file that names a person and gives no id, as those of earlier releases do, means the id that
//! [`id_by_name`] gives. A new profile takes that id too, unless a person who has been renamed has it.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use chalklight_core::files::{self, FileFormat};
use chalklight_core::game::{MAX_NAME, USUAL_NAMES};
use chalklight_core::identity::Uid;
use serde::{Deserialize, Serialize};

/// The file's name, within the data folder.
const FILE: &str = "people.json";
const FORMAT: FileFormat =
    FileFormat { name: "chalklight-people", version: 1, description: "a list of people" };
/// The largest file that is read, in bytes.
const LIMIT: usize = 16 << 20;

#[derive(Serialize, Deserialize)]
struct PeopleFile {
    format: String,
    version: u64,
    #[serde(default)]
    people: Vec<Profile>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Profile {
    id: Uid,
    name: String,
}

#[derive(Default)]
pub struct Profiles {
    path: PathBuf,
    people: Vec<Profile>,
}

fn folded(name: &str) -> String {
    name.trim().to_lowercase()
}

/// Whether two spellings are of one name.
pub fn is_same_name(one: &str, other: &str) -> bool {
    folded(one) == folded(other)
}

pub fn id_by_name(name: &str) -> Uid {
    Uid::of_text(&folded(name))
}

impl Profiles {
    /// Reads the profiles in the data folder `root`.
    pub fn open(root: &Path) -> anyhow::Result<Self> {
        let path = root.join(FILE);
        if !files::exists(&path) {
            return Ok(Self { path, people: Vec::new() });
        }
        let PeopleFile { people, .. } = FORMAT.read(&path, LIMIT)?;
        Ok(Self { path, people })
    }

    pub(super) fn name_of(&self, id: Uid) -> Option<&String> {
        self.people.iter().find(|profile| profile.id == id).map(|profile| &profile.name)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = (Uid, String)> {
        self.people.iter().map(|profile| (profile.id, profile.name.clone()))
    }

    pub fn id_of(&self, name: &str) -> Option<Uid> {
        self.people.iter().find(|it| is_same_name(&it.name, name)).map(|profile| profile.id)
    }

    /// The id of the person who is called `name` now. A new name makes a new profile.
    pub fn identify(&mut self, name: &str) -> anyhow::Result<Uid> {
        let name = Some(name.trim()).filter(|name| !name.is_empty()).unwrap_or(USUAL_NAMES[0]);
        if let Some(id) = self.id_of(name) {
            return Ok(id);
        }
        let others = (1..).map(|number| id_by_name(&format!("{name}\n{number}")));
        let mut ids = std::iter::once(id_by_name(name)).chain(others);
        let id = ids.find(|&id| self.name_of(id).is_none()).context("no id is free")?;
        self.rename(id, name).map(|()| id)
    }

    pub fn rename(&mut self, id: Uid, name: &str) -> anyhow::Result<()> {
        let name = name.trim();
        ensure!(
            (1..=MAX_NAME).contains(&name.chars().count()),
            "A name has from 1 to {MAX_NAME} characters."
        );
        ensure!(self.id_of(name).is_none_or(|it| it == id), "Another player is called {name}.");
        self.people.retain(|profile| profile.id != id);
        self.people.push(Profile { id, name: name.to_owned() });
        let people = self.people.clone();
        let file = PeopleFile { format: FORMAT.name.to_owned(), version: FORMAT.version, people };
        files::write_json(&self.path, &file)
    }
}
