//! Quick trials of the search, on a fixed set of positions for each game.

use chalklight_core::game::{Match, Phase, Setup};
use chalklight_core::noise::Level;
use chalklight_core::prelude::*;
use chalklight_core::seats::{Cancel, take_turn};
use chalklight_core::sim::Shot;
use chalklight_core::table::Game;

use super::computer::{Computer, think};
use super::parameters::Parameters;
use super::propose::Attempt;
use super::search::FIRST_FRESH;
use super::skill::Skill;

/// The set has every so-many-th position of level 4's games against itself, from this seed on.
const SPACING: usize = 3;
const FIRST_SEED: u64 = 7_000_000;

/// The first `count` positions of a game's set. None is a break.
pub fn positions(game: Game, count: usize) -> Vec<Match> {
    let positions_of = |seed| {
        let mut next = Match::new(Setup::new(game, seed)).ok();
        std::iter::from_fn(move || {
            let game = next.take().filter(|game| game.winner().is_none())?;
            let mut after = game.clone();
            next = take_turn(&mut after, &mut Computer::new(Level::ALL[3])).ok().map(|()| after);
            Some(game)
        })
    };
    let all = (FIRST_SEED..).flat_map(positions_of);
    all.filter(|it| it.phase() == Phase::Shoot && !it.is_break())
        .step_by(SPACING)
        .take(count)
        .collect()
}

/// A stroke that level 5 has chosen.
pub struct Decision<'a> {
    game: &'a Match,
    attempt: Attempt,
}

impl<'a> Decision<'a> {
    /// Searches with these parameters.
    pub fn search(game: &'a Match, search: Parameters) -> Option<Self> {
        let skill = Skill { search, ..Skill::of(Level::PROFESSIONAL, game.setup()) };
        let best =
            think(game, &skill, game.in_hand(), &Cancel::default(), |search, it| search.best(it));
        Some(Self { game, attempt: best?.attempt })
    }

    /// Its mean worth in so many whole rollouts on this thread, under the usual parameters.
    pub fn worth(&self, rollouts: usize) -> f64 {
        let skill = Skill::of(Level::PROFESSIONAL, self.game.setup());
        think(self.game, &skill, None, &Cancel::default(), |search, _| {
            let endings = (FIRST_FRESH..FIRST_FRESH + rollouts)
                .filter_map(|index| search.play_with_errors(&self.attempt, index));
            let worths =
                endings.map(|(state, _, verdict)| search.worth(&self.attempt, &state, &verdict).0);
            worths.sum::<f64>() / rollouts as f64 / search.par.magnification
        })
    }

    /// The stroke with no error, as the simulator takes it.
    pub fn shot(&self) -> Shot {
        let mut layout = self.game.state().position.layout.clone();
        layout.put(self.game.cue_ball(), self.attempt.from);
        chalklight_core::game::shot_from(
            self.game.setup(),
            &layout,
            Some(self.attempt.strike.clone()),
        )
    }
}
