//! Each person's puzzles: a file for each, which holds its link and is named by its digest.

use std::path::Path;

use anyhow::{Context, anyhow};
use chalklight_client::{BestScores, Diagram, SavedFile, age, puzzle_key};
use chalklight_core::identity::Uid;
use chalklight_core::link::Link;
use chalklight_core::{files, text};
use serde::{Deserialize, Serialize};

use super::Library;

pub(in crate::app) const FORMAT: &str = "chalklight-puzzle";
const VERSION: u32 = 1;
/// How many unsolved ones are listed.
const LISTED: usize = 6;

#[derive(Serialize, Deserialize)]
struct PuzzleFile {
    format: String,
    version: u32,
    link: String,
}

pub(in crate::app) fn read(path: &Path) -> anyhow::Result<Link> {
    let name = path.display();
    let file: PuzzleFile = text::json(&files::read(path, text::RECORD_LIMIT)?)
        .map_err(|error| anyhow!(error.placed(&name, 1)))?;
    files::check_version(&name, file.version.into(), VERSION.into())?;
    Link::read(&file.link).map_err(anyhow::Error::msg).with_context(|| name.to_string())
}

impl Library {
    pub(in crate::app) fn save_puzzles(&self, person: Uid, links: &[Link]) -> anyhow::Result<()> {
        let folder = self.root.join(format!("puzzles/{person}"));

        links.iter().try_for_each(|link| {
            let file =
                PuzzleFile { format: FORMAT.to_owned(), version: VERSION, link: link.url("") };
            files::write_json(&folder.join(format!("{}.json", link.digest())), &file)
        })
    }

    /// The newest that the person's `scores` do not show as solved.
    pub(in crate::app) fn puzzles(&self, person: Uid, scores: &BestScores) -> Vec<SavedFile> {
        let is_solved = |path: &Path| {
            scores
                .contains_key(&puzzle_key(&path.file_stem().unwrap_or_default().to_string_lossy()))
        };
        let unsolved = self
            .files(&format!("puzzles/{person}"))
            .into_iter()
            .filter(|(_, path)| !is_solved(path));
        let entries = unsolved.filter_map(|(modified, path)| {
            let link = read(&path).ok()?;
            let game = link.position().ok()?;
            let picture = Some(Diagram::of_position(game.setup().table, game.balls()));
            Some(SavedFile {
                title: link.exercise().title.clone(),
                detail: age(modified, files::now()),
                path,
                modified,
                picture,
            })
        });
        entries.take(LISTED).collect()
    }
}
