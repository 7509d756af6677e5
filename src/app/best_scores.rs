//! Each person's best score at each drill, in a file that is replaced whole.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::Context;
use chalklight_client::BestScores;
use chalklight_core::files::set_aside;
use chalklight_core::identity::Uid;
use chalklight_core::{files, text};
use serde::{Deserialize, Serialize};

const VERSION: u32 = 2;
/// The largest file that is read, in bytes.
const LIMIT: usize = 1 << 20;

#[derive(Serialize, Deserialize)]
struct File {
    version: u32,
    /// The scores of version 1, which had no owners.
    #[serde(default, skip_serializing_if = "BestScores::is_empty")]
    best: BestScores,
    #[serde(default)]
    people: BTreeMap<Uid, BestScores>,
}

/// All that a later version is sure to have.
#[derive(Deserialize)]
struct Version {
    version: u32,
}

pub(super) struct ScoreFile {
    path: PathBuf,
    people: BTreeMap<Uid, BestScores>,
    unowned: BestScores,
}

impl ScoreFile {
    pub(super) fn open(path: PathBuf, warnings: &mut Vec<String>) -> Self {
        let mut file = Self { path, people: BTreeMap::new(), unowned: BestScores::new() };
        if let Err(error) = file.merge(warnings) {
            warnings.push(format!("{error:#}"));
        }
        file
    }

    fn raise(&mut self, person: Uid, scores: BestScores) {
        for (drill, score) in scores {
            let best = self.people.entry(person).or_default().entry(drill).or_default();
            *best = score.max(*best);
        }
    }

    /// The first person to be asked about is whoever played last, and takes the scores that have no owner.
    pub(super) fn of(&mut self, person: Uid, warnings: &mut Vec<String>) -> BestScores {
        if !self.unowned.is_empty()
            && let Err(error) = self.write(person, warnings)
        {
            warnings.push(format!("{error:#}"));
        }
        self.owned_by(person)
    }

    /// Leaves the scores that have no owner alone, so it is safe to ask before the player is known.
    pub(super) fn owned_by(&self, person: Uid) -> BestScores {
        self.people.get(&person).cloned().unwrap_or_default()
    }

    /// Takes in what the file holds, which another window may have added to. A damaged one is set
    /// aside. It fails if the file must be left alone.
    fn merge(&mut self, warnings: &mut Vec<String>) -> anyhow::Result<()> {
        if !files::exists(&self.path) {
            return Ok(());
        }
        let source = files::read(&self.path, LIMIT)?;
        let name = self.path.display().to_string();
        let version = text::json(&source).map_or(VERSION, |it: Version| it.version);
        files::check_version(&name, version.into(), VERSION.into())?;
        match text::json::<File>(&source) {
            Ok(file) => {
                self.unowned = file.best;
                file.people.into_iter().for_each(|(person, scores)| self.raise(person, scores));
            }
            Err(error) => {
                let aside = set_aside(&self.path)?;
                let cause = error.placed(name, 1);
                warnings.push(format!("{cause}. It was moved to {}.", aside.display()));
            }
        }
        Ok(())
    }

    /// A score that cannot be written is still remembered, and goes with the next.
    pub(super) fn keep(
        &mut self,
        person: Uid,
        drill: String,
        score: u32,
        warnings: &mut Vec<String>,
    ) -> anyhow::Result<()> {
        self.raise(person, [(drill, score)].into());
        self.write(person, warnings).context("The score is not saved")
    }

    fn write(&mut self, person: Uid, warnings: &mut Vec<String>) -> anyhow::Result<()> {
        self.merge(warnings)?;
        let unowned = std::mem::take(&mut self.unowned);
        self.raise(person, unowned);
        files::write_json(
            &self.path,
            &File { version: VERSION, best: BestScores::new(), people: self.people.clone() },
        )
    }
}

#[cfg(test)]
mod tests {
    use chalklight_analysis::drills::DRILLS;

    use super::*;

    const SAMPLE: &str = include_str!("../../tests/drills/version-1.json");

    fn holding(source: &str) -> (tempfile::TempDir, ScoreFile, Vec<String>) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("drills.json");
        std::fs::write(&path, source).unwrap();
        let mut warnings = Vec::new();
        let file = ScoreFile::open(path, &mut warnings);
        (folder, file, warnings)
    }

    #[test]
    fn the_scores_of_version_1_go_to_one_person_for_good_and_their_drills_still_exist() {
        let (_folder, mut file, mut warnings) = holding(SAMPLE);
        let best = file.of(Uid::new(1), &mut warnings);
        assert_eq!((best["Stop shot"], best["The line-up"], warnings.len()), (7, 34, 0));
        assert!(best.keys().all(|name| DRILLS.iter().any(|drill| drill.name == *name)));
        let mut later = ScoreFile::open(file.path, &mut warnings);
        assert_eq!(
            [2, 1].map(|id| later.of(Uid::new(id), &mut warnings)),
            [BestScores::new(), best]
        );
    }

    #[test]
    fn version_2_opens() {
        let (_folder, mut file, mut warnings) =
            holding(include_str!("../../tests/drills/version-2.json"));
        let [first, second] = [1, 2].map(|id| file.of(Uid::new(id), &mut warnings));
        assert_eq!(
            (first["Stop shot"], first["Day 20819"], second["Lesson"], warnings.len()),
            (7, 1, 5, 0)
        );
    }

    #[test]
    fn two_windows_keep_the_best_of_both() {
        let (_folder, mut one, mut warnings) = holding(SAMPLE);
        let mut other = ScoreFile::open(one.path.clone(), &mut warnings);
        one.keep(Uid::new(1), "Stop shot".to_owned(), 9, &mut warnings).unwrap();
        other.keep(Uid::new(1), "Stop shot".to_owned(), 8, &mut warnings).unwrap();
        other.keep(Uid::new(1), "Draw".to_owned(), 2, &mut warnings).unwrap();
        let best = ScoreFile::open(one.path, &mut warnings).of(Uid::new(1), &mut warnings);
        assert_eq!([best["Stop shot"], best["Draw"], best["The line-up"]], [9, 2, 34]);
    }

    #[test]
    fn a_damaged_file_is_named_and_set_aside_and_a_newer_one_is_left_alone() {
        let damaged = "{\"version\": 1,\n\"best\": {\"Draw\": -3}}";
        let (folder, _, warnings) = holding(damaged);
        assert!(warnings[0].contains("drills.json, line 2") && warnings[0].contains("best.Draw"));
        let aside = folder.path().join("drills.json.damaged-1");
        assert_eq!(std::fs::read_to_string(aside).unwrap(), damaged);

        let newer = r#"{"version": 3, "best": []}"#;
        let (_folder, mut file, mut warnings) = holding(newer);
        assert!(warnings[0].contains("newer"));
        assert!(file.keep(Uid::new(1), "Draw".to_owned(), 2, &mut warnings).is_err());
        assert_eq!(std::fs::read_to_string(&file.path).unwrap(), newer);
    }
}
