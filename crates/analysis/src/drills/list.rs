//! The drills, as `drills.toml` describes them.

use std::sync::{Arc, LazyLock};

use chalklight_core::game::{Assistance, Setup};
use chalklight_core::link::Link;
use chalklight_core::prelude::*;
use chalklight_core::rules::Id;
use chalklight_core::sim::Cue;
use chalklight_core::table::{Game, Pocket};
use serde::Deserialize;

use super::place::Place;

/// All the drills. Those of each game are in order from the easiest to the hardest.
pub static DRILLS: LazyLock<Vec<Arc<Drill>>> =
    LazyLock::new(|| read(include_str!("drills.toml")).unwrap_or_default());

/// The steps of the first lesson, in order. The last is played with the mouse stroke.
pub static LESSON: LazyLock<Vec<Arc<Drill>>> =
    LazyLock::new(|| read(include_str!("lesson.toml")).unwrap_or_default());

/// Tests show that this succeeds for both files.
pub(super) fn read(source: &str) -> Result<Vec<Arc<Drill>>, toml_edit::de::Error> {
    #[derive(Deserialize)]
    struct File {
        drill: Vec<Drill>,
    }
    toml_edit::de::from_str(source).map(|file: File| file.drill.into_iter().map(Arc::new).collect())
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Drill {
    /// Best scores are kept under it, so it never changes.
    pub name: String,
    /// The game whose table it is played on.
    pub game: Game,
    /// What to do, and how.
    pub about: String,
    pub(super) play: Play,
}

/// What one try is.
#[derive(Debug, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Play {
    Shot(Box<Plan>),
    /// A break, ball in hand, and the whole rack.
    Ghost,
    /// A break at snooker, from so many reds along the middle of the table.
    LineUp(usize),
    /// An instructor's own position and goal.
    #[serde(skip)]
    Own(Box<Link>),
}

/// A family of positions, and what a shot from one must do. Each field is that of a `Goal`.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Plan {
    /// The balls of the drill. Each may be placed relative to those before it.
    pub balls: Vec<(Id, Place)>,
    /// With none, it is the ball to pot, if there is just one.
    pub first: Option<Id>,
    pub kick: usize,
    pub pots: Vec<(Id, Pocket)>,
    pub cannon: Option<Id>,
    pub cushions: usize,
    /// The radius in metres, and the centre.
    pub ring: Option<(f64, Place)>,
    pub cue: Cue,
    /// The range in which a solution is looked for, in degrees.
    pub elevation: [f64; 2],
}

impl Drill {
    /// The setup of the drill's practice table. The guide is the same for everyone, so that scores
    /// compare.
    pub fn setup(&self) -> Setup {
        let own = self.link().and_then(|link| link.position().ok());
        let Setup { table, physics, .. } =
            own.map_or_else(|| Setup::new(self.game, 0), |it| it.setup().clone());
        updated!(Setup { table, physics, ..Setup::new(Game::Practice, 0) })
            .with_each([Assistance::Short; 2], Setup::set_guide)
    }

    /// Whether `setup` is one that [`Self::setup`] gives. Earlier releases recorded each round.
    pub(crate) fn is_setup_of_a_round(setup: &Setup) -> bool {
        let guides = setup.per_seat(|player| player.guide);
        setup.profile().is_solo && setup.seed == 0 && guides == [Assistance::Short; 2]
    }

    /// The least score that earns `medal`.
    pub fn score_for(&self, medal: Medal) -> u32 {
        let scores = match self.play {
            Play::Shot(_) | Play::Own(_) => [5, 7, 9],
            Play::Ghost => [1, 3, 5],
            // A quarter, a half and three quarters of the greatest break.
            Play::LineUp(reds) => [1, 2, 3].map(|quarters| (8 * reds as u32 + 27) * quarters / 4),
        };
        scores[medal as usize]
    }

    /// The best medal that `score` earns.
    pub fn medal(&self, score: u32) -> Option<Medal> {
        Medal::ALL.into_iter().rfind(|&medal| score >= self.score_for(medal))
    }

    /// Whether its score is the best of its tries, and not the number that succeeded.
    pub fn scores_a_break(&self) -> bool {
        matches!(self.play, Play::LineUp(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Medal {
    Bronze,
    Silver,
    Gold,
}

impl Medal {
    pub const ALL: [Self; 3] = [Self::Bronze, Self::Silver, Self::Gold];

    pub fn name(self) -> &'static str {
        match self {
            Self::Bronze => "bronze",
            Self::Silver => "silver",
            Self::Gold => "gold",
        }
    }
}
