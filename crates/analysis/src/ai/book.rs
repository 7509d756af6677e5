//! The book of openings: the best first strokes of each game on each table, found by a long search.
//! The `make_book` example writes `book.json`.

use std::sync::LazyLock;

use chalklight_core::game::{Area, Match, Setup};
use chalklight_core::noise::Level;
use chalklight_core::prelude::*;
use chalklight_core::rules::{Opening, State};
use chalklight_core::seats::Cancel;
use chalklight_core::sim::{EventKind, Physics};
use chalklight_core::table::{Base, Game, Pocket, Table};
use serde::{Deserialize, Serialize};

use super::computer::think;
use super::parameters::Parameters;
use super::propose::Attempt;
use super::search::{Search, ShotKind};
use super::skill::Skill;

/// A ball is racked if it is within this many metres of one of a fresh rack's.
const RACKED: f64 = 0.002;
/// The parameters in which a long search differs from that of a match.
const GENERATIONS: usize = 6;
const SHRINKING: f64 = 0.8;
const FINAL_ROLLOUTS: usize = 128;
/// A hard break gets this many times the budget, since each one needs many rollouts.
const SMASH_BUDGET: usize = 8;
const LIKELY: f64 = 0.5;
/// The rollouts with which a stroke is measured.
const CONFIRMATIONS: usize = 2000;

/// The openings of one game on one table.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Page {
    pub game: Game,
    pub table: Base,
    pub strokes: Vec<BookStroke>,
}

/// With ball in hand, a stroke may also be played as its mirror image.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct BookStroke {
    pub from: [f64; 2],
    pub speed: f64,
    pub aim: f64,
    pub tip: [f64; 2],
}

/// A test shows that the file can be read.
pub fn pages() -> &'static [Page] {
    static PAGES: LazyLock<Vec<Page>> =
        LazyLock::new(|| serde_json::from_str(include_str!("book.json")).unwrap_or_default());
    &PAGES
}

pub(super) fn strokes(setup: &Setup) -> &'static [BookStroke] {
    let page = pages().iter().find(|it| (it.game, it.table) == (setup.game, setup.table.base));
    page.map_or(&[], |page| &page.strokes)
}

/// Whether the table, the physics and the balls are those that the book was made for, for a player who
/// may move the cue ball within `area`.
pub(super) fn holds(setup: &Setup, state: &State, area: Option<Area>) -> bool {
    let base = setup.table.base;
    let mut usual = Setup::new(setup.game, setup.seed);
    usual.play_on(Table::new(base), Physics::for_table(base));
    let fresh = State::new(&usual).position;
    let is_racked = |(ball, place): (_, glam::DVec2)| {
        ball == state.position.cue && area.is_some()
            || fresh.layout.iter().any(|(_, usual)| usual.distance(place) < RACKED)
    };
    (setup.table, setup.physics, area) == (usual.table, usual.physics, fresh.in_hand)
        && state.position.layout.iter().all(is_racked)
}

/// Level 5 as it plays in any game, with a search of this `budget` that does not know the book.
fn student(setup: &Setup, budget: usize) -> Skill {
    let skill = Skill::of(Level::PROFESSIONAL, setup).with_hand(Level::PROFESSIONAL.into(), setup);
    let search = Parameters {
        budget,
        budget_per_candidate: 2 * skill.search.budget_per_candidate,
        first_rollouts: 2 * skill.search.first_rollouts,
        generations: GENERATIONS,
        shrinking: SHRINKING,
        final_rollouts: FINAL_ROLLOUTS,
        widening: 1.0,
        ..skill.search
    };
    Skill { search, knows_the_book: false, ..skill }
}

/// Searches for the opening stroke of `game`. Where players break safely, it tries for a pot only if that
/// is likely, and a safety counts only if it goes straight to the pack and back behind the line.
pub fn search(game: &Match, budget: usize) -> Option<BookStroke> {
    let setup = game.setup();
    let opening = setup.profile().opening;
    let skill =
        student(setup, if opening == Opening::Smash { SMASH_BUDGET * budget } else { budget });
    let best = think(game, &skill, game.in_hand(), &Cancel::default(), |search, proposer| {
        if opening == Opening::Smash {
            return search.refined_break(proposer);
        }
        let search = &Search { sound_only: true, ..*search };
        let best = search.best(proposer)?;
        if opening != Opening::Defend || best.scores && best.chance() > LIKELY {
            return Some(best);
        }
        let pots = |ball| Pocket::ALL.iter().map(move |&pocket| ShotKind::Pot(ball, pocket));
        let taken = Vec::from_iter(game.targets().into_iter().flat_map(pots));
        let safety =
            if best.scores { Search { taken: &taken, ..*search }.best(proposer)? } else { best };
        let (_, outcome, (after, ..)) = search.play_exactly(&safety.attempt)?;
        let is_back = after.position.layout.at(game.cue_ball()).x < setup.table.head_string();
        (outcome.events.first()?.kind == EventKind::Ball && is_back).then_some(safety)
    });
    let Attempt { from, strike, .. } = best?.attempt;
    let rounded = |value: f64| (value * 1e4).round() / 1e4;
    let [speed, aim] = [strike.speed, strike.aim].map(rounded);
    let [from, tip] = [from.into(), [strike.side, strike.top]].map(|it| it.map(rounded));
    Some(BookStroke { from, speed, aim, tip })
}

/// What a stroke is worth as the opening of `game`, and how often it scores.
pub fn measure(game: &Match, stroke: &BookStroke) -> Option<(f64, f64)> {
    let skill = student(game.setup(), 0);
    think(game, &skill, game.in_hand(), &Cancel::default(), |search, proposer| {
        let measured =
            search.confirm(search.prepare(proposer.book_stroke(stroke, 1.0)?)?, CONFIRMATIONS);
        Some((measured.value(), measured.chance()))
    })
}
