//! The file that says who is in a tournament, and what they play.

use std::path::Path;
use std::time::UNIX_EPOCH;

use anyhow::{Context, ensure};
use chalklight_core::files::{self, FileFormat};
use chalklight_core::game::{
    Assistance, Match, MatchInfo, Occasion, PlayerSetup, Seat, Setup, Style,
};
use chalklight_core::identity::{Participant, Uid};
use chalklight_core::math::Random;
use chalklight_core::prelude::*;
use chalklight_core::rules::HeadStart;
use serde::{Deserialize, Serialize};

use super::{Profiles, id_by_name, is_same_name};

pub const MOST_ENTRANTS: usize = 32;

/// The folder of the draws, within the data folder.
const FOLDER: &str = "tournaments";
const FORMAT: FileFormat =
    FileFormat { name: "chalklight-tournament", version: 2, description: "a tournament" };
/// The largest file that is read, in bytes.
const LIMIT: usize = 1 << 20;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entrant {
    pub name: String,
    /// The entrant's id, if the entrant is a person and the draw has been saved.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub person: Option<Uid>,
    /// The level, if the entrant is a computer.
    pub level: Option<u8>,
    #[serde(default)]
    pub style: Style,
    #[serde(default)]
    pub guide: Assistance,
    /// In a tie, the player with more starts with the difference.
    #[serde(default)]
    pub handicap: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Draw {
    format: String,
    version: u64,
    /// When it was made, in seconds since 1970. The recordings of its ties name it by this.
    pub id: u64,
    /// What every tie has, but for its players.
    pub terms: Setup,
    /// The entrants in order of seeding, with the top seed first.
    pub entrants: Vec<Entrant>,
}

impl Draw {
    /// Makes a draw, which has no id until it is saved.
    pub fn new(terms: Setup, entrants: Vec<Entrant>) -> Self {
        Self { format: FORMAT.name.to_owned(), version: FORMAT.version, id: 0, terms, entrants }
    }

    /// Refuses entrants who cannot make a tournament, in words for whoever entered them.
    pub fn check_entrants(&self) -> anyhow::Result<()> {
        let count = self.entrants.len();
        ensure!(
            (2..=MOST_ENTRANTS).contains(&count),
            "It takes from 2 to {MOST_ENTRANTS} players."
        );
        for (index, Entrant { name, .. }) in self.entrants.iter().enumerate() {
            ensure!(!name.trim().is_empty(), "Each player needs a name.");
            let is_taken = self.entrants[..index].iter().any(|it| is_same_name(&it.name, name));
            ensure!(!is_taken, "Two players are called {name}.");
        }
        Ok(())
    }

    fn check(&self) -> anyhow::Result<()> {
        ensure!(!self.terms.profile().is_solo, "terms.game: practice has no winner");
        Match::new(self.terms.clone()).context("terms")?;
        self.check_entrants().context("entrants")?;
        let least = (0..self.entrants.len()).min_by_key(|&index| self.entrants[index].handicap);
        for index in 0..self.entrants.len() {
            let setup = self.setup(0, [index, least.unwrap_or_default()]);
            setup.check().with_context(|| format!("entrants[{index}]"))?;
        }
        Ok(())
    }

    /// The match of the tie with this number, between the entrants at these places.
    pub(super) fn setup(&self, tie: u32, entrants: [usize; 2]) -> Setup {
        let players = entrants.map(|index| &self.entrants[index]);
        let [first, second] = players.map(|player| player.handicap);
        let weaker = if first > second { Seat::A } else { Seat::B };
        let seed = self.terms.seed.wrapping_add(tie.into());
        let mut setup = self.terms.clone().with_each(players, |setup, seat, entrant| {
            let Entrant { name, person, level, style, guide, .. } = entrant.clone();
            let participant = person.map(Participant::Person);
            *setup.player_mut(seat) = PlayerSetup { name, participant, level, style, guide };
        });
        (setup.seed, setup.first) = (seed, Seat::BOTH[Random::new(seed).index(2)]);
        setup.set_head_start(HeadStart::of(weaker, first.abs_diff(second)));
        let occasion = Some(Occasion::Tie { tournament: self.id, tie });
        *setup.info_mut() = MatchInfo { occasion, ..MatchInfo::default() };
        setup
    }

    fn people(&mut self) -> impl Iterator<Item = &mut Entrant> {
        self.entrants.iter_mut().filter(|entrant| entrant.level.is_none())
    }

    /// Gives it an id, and a file in the data folder `root`.
    pub fn save(mut self, root: &Path) -> anyhow::Result<()> {
        self.check()?;
        let mut profiles = Profiles::open(root)?;
        for entrant in self.people() {
            entrant.person = Some(profiles.identify(&entrant.name)?);
        }
        let folder = root.join(FOLDER);
        let path = |id: u64| folder.join(format!("draw-{id}.json"));
        let now = files::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs();
        self.id = (now..).find(|&id| !files::exists(&path(id))).context("no name is free")?;
        files::write_json(&path(self.id), &self)
    }

    /// The draws in the data folder `root`, newest first. One that does not open is left where it is,
    /// and adds to the `faults`.
    pub(super) fn all(root: &Path, faults: &mut Vec<String>) -> Vec<Self> {
        let mut draws = Vec::new();
        for path in files::json_in(&root.join(FOLDER)) {
            match Self::load(&path) {
                Ok(draw) => draws.push(draw),
                Err(error) => faults.push(format!("{error:#}")),
            }
        }
        draws.sort_by_key(|draw| std::cmp::Reverse(draw.id));
        draws
    }

    pub(super) fn load(path: &Path) -> anyhow::Result<Self> {
        let mut draw: Self = FORMAT.read(path, LIMIT)?;
        for entrant in draw.people() {
            entrant.person.get_or_insert(id_by_name(&entrant.name));
        }
        draw.check().with_context(|| path.display().to_string())?;
        Ok(draw)
    }
}
