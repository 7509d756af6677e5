//! How to play a position: a few shots that differ, or a run-out.

use chalklight_core::game::{Call, Command, Intent, Match, PositionFile, StagedPosition};
use chalklight_core::noise::Hand;
use chalklight_core::prelude::*;
use chalklight_core::rules::Id;
use chalklight_core::seats::Cancel;
use chalklight_core::sim::{Outcome, Shot, Strike};
use chalklight_core::table::Pocket;
use glam::DVec2;
use serde::{Deserialize, Serialize};

use super::route::{Route, Way};
use super::words;
use crate::ai::{self, ShotPlan, StaticEvaluator, Wanted};

/// How many of the cue ball's places are given.
const SCATTERED: usize = 60;
/// An area holds this share of the places where the cue ball stops, and is no smaller in metres.
const HELD: f64 = 0.7;
const SMALLEST_AREA: f64 = 0.06;
/// The most shots that a run-out may have.
const LONGEST_RUN_OUT: usize = 15;

/// One shot of the coach's. Its JSON is that of `chalklight advise`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Suggestion {
    kind: Kind,
    #[serde(skip_serializing_if = "Option::is_none")]
    ball: Option<Id>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pocket: Option<Pocket>,
    pub way: Way,
    /// The chance that the shot succeeds with no foul.
    pub chance: f64,
    /// Where to place the cue ball, if it is in hand.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub place: Option<[f64; 2]>,
    pub strike: Strike,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call: Option<Call>,
    /// The ball that it most often leaves on.
    pub next: Option<Id>,
    pub sentence: String,
    /// Where the cue ball stops when the shot does its job.
    pub scatter: Vec<[f64; 2]>,
    pub area: Option<Area>,
    #[serde(skip_serializing)]
    pub title: String,
    #[serde(skip_serializing)]
    pub intent: Intent,
    /// Played with no error.
    #[serde(skip_serializing)]
    pub shot: Shot,
    #[serde(skip_serializing, deserialize_with = "super::transfer::simulated")]
    pub outcome: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    Pot,
    Carom,
    Safety,
    PushOut,
    Foul,
}

/// A circle on the cloth, in metres.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Area {
    pub centre: [f64; 2],
    pub radius: f64,
}

impl Suggestion {
    /// `game` is the match that `plan` is for.
    pub(super) fn of(game: &Match, evaluator: &StaticEvaluator, plan: &ShotPlan) -> Self {
        let ShotPlan { intent, call, .. } = *plan;
        let route = Route::of(game, plan);
        let done =
            || plan.endings.iter().filter(|it| it.is_done).map(|it| &it.state).take(SCATTERED);
        let goes_on =
            done().filter(|it| it.position.turn == game.turn() && it.position.winner.is_none());
        let next = commonest(goes_on.map(|state| evaluator.next_ball(state)).collect()).flatten();
        let next = next.filter(|_| !matches!(intent, Intent::Break | Intent::Safety));
        let layouts = done().map(|state| &state.position.layout);
        let cue = game.cue_ball();
        let stops: Vec<DVec2> =
            layouts.filter(|it| it.up().has(cue)).map(|it| it.at(cue)).collect();
        let first = route.touching.or(route.first.map(|first| first.0));
        let (kind, ball, pocket) = match intent {
            _ if plan.is_foul => (Kind::Foul, first, None),
            _ if call == Some(Call::PushOut) => (Kind::PushOut, first, None),
            Intent::Pot { ball, pocket } => (Kind::Pot, Some(ball), Some(pocket)),
            Intent::Break => (Kind::Pot, None, None),
            Intent::Carom => (Kind::Carom, first, None),
            _ => (Kind::Safety, first, None),
        };
        let title = words::title(plan, route);
        Self {
            kind,
            ball,
            pocket,
            way: route.way,
            chance: plan.chance(),
            place: game.in_hand().map(|_| plan.from.into()),
            strike: plan.strike.clone(),
            call,
            next,
            sentence: words::sentence(&title, &plan.strike, next, game),
            area: Area::round(&stops),
            scatter: stops.iter().map(|&stop| to_the_millimetre(stop)).collect(),
            title,
            intent,
            shot: plan.shot.clone(),
            outcome: plan.outcome.clone(),
        }
    }

    /// The sentence without its title.
    pub fn how(&self) -> &str {
        self.sentence.split_once(": ").map_or("", |(_, how)| how)
    }

    /// The commands that play it with no error.
    pub fn commands(&self, game: &Match) -> Vec<Command> {
        let place = self.place.map(|position| Command::Place { ball: game.cue_ball(), position });
        let stroke = Command::Shoot { strike: self.strike.clone(), call: self.call };
        place.into_iter().chain([stroke]).collect()
    }
}

fn to_the_millimetre(place: DVec2) -> [f64; 2] {
    ((place * 1e3).round() / 1e3).into()
}

/// The most frequent item. A tie goes to the last.
pub(super) fn commonest<T: PartialEq + Copy>(items: Vec<T>) -> Option<T> {
    items.iter().copied().max_by_key(|item| items.iter().filter(|other| *other == item).count())
}

impl Area {
    /// The smallest that holds most of the `stops`, with one of them at its centre.
    fn round(stops: &[DVec2]) -> Option<Self> {
        let about = |&centre: &DVec2| {
            let mut distances: Vec<f64> = stops.iter().map(|stop| stop.distance(centre)).collect();
            distances.sort_by(f64::total_cmp);
            (centre, distances[(HELD * stops.len() as f64) as usize])
        };
        let (centre, radius) = stops.iter().map(about).min_by(|a, b| a.1.total_cmp(&b.1))?;
        let radius = (radius.max(SMALLEST_AREA) * 1e3).round() / 1e3;
        Some(Self { centre: to_the_millimetre(centre), radius })
    }
}

/// The match of a stated position, and any ball that must be played in it.
pub fn stage((setup, state, nominated): StagedPosition) -> Result<(Match, Option<Id>), String> {
    Ok((Match::standing_at(setup, state)?, nominated))
}

/// The coach's shots for the player at the table, the best first.
pub fn advise(game: &Match, hand: Hand, wanted: Wanted, cancel: &Cancel) -> Vec<Suggestion> {
    let evaluator = StaticEvaluator::new(game.setup(), hand);
    let plans = ai::plans(game, hand, wanted, cancel);
    plans.iter().map(|plan| Suggestion::of(game, &evaluator, plan)).collect()
}

/// Has `ask` advise on a match. The practice table has no rules, so it is given those of the game
/// that was last racked there, if its balls are still that game's.
pub fn advise_on_practice(
    game: &Match,
    ask: impl FnOnce(&Match) -> Vec<Suggestion>,
) -> Vec<Suggestion> {
    let set_up = game.steps().iter().rev().find_map(|step| match *step.command() {
        Command::Rack(racked) => Some(Some(racked)),
        Command::Arrange { .. } => Some(None),
        _ => None,
    });
    let racked =
        set_up.unwrap_or(Some(game.setup().terms().racked_as())).filter(|_| game.is_practice());
    let ruled = racked.and_then(|racked| {
        let mut staged = PositionFile::from_shot(racked, &game.position(), game.is_break()).ok()?;
        staged.1.position.in_hand = None;
        stage(staged).ok().filter(|(ruled, _)| !ruled.targets().is_empty())
    });
    let Some((ruled, _)) = ruled else { return ask(game) };
    // Practice takes no calls.
    ask(&ruled).into_iter().map(|shot| Suggestion { call: None, ..shot }).collect()
}

/// Pots in order, each from where the one before leaves the cue ball if it is played with no error.
/// It ends with the rack, or where no pot is found. There is none from a break.
pub fn run_out(game: &Match, hand: Hand, only: Option<Id>, cancel: &Cancel) -> Vec<Suggestion> {
    let mut game = game.clone();
    let player = game.turn();
    let mut shots: Vec<Suggestion> = Vec::new();
    while shots.len() < LONGEST_RUN_OUT && game.turn() == player && !game.is_break() {
        let wanted = Wanted { count: 1, attack: true, only: only.filter(|_| shots.is_empty()) };
        let Some(shot) = advise(&game, hand, wanted, cancel).pop() else { break };
        if shot.commands(&game).into_iter().any(|command| game.apply(player, command).is_err()) {
            break;
        }
        if let Some(last) = shots.last_mut() {
            last.next = shot.ball.filter(|_| shot.intent != Intent::Carom);
            last.sentence = words::sentence(&last.title, &last.strike, last.next, &game);
        }
        shots.push(shot);
    }
    shots
}
