//! How to play a position: a few shots that differ, or a run-out.

use chalklight_core::game::{Call, Circle, Command, Intent, Match, PositionFile, StagedPosition};
use chalklight_core::noise::Hand;
use chalklight_core::prelude::*;
use chalklight_core::rules::Id;
use chalklight_core::seats::Cancel;
use chalklight_core::sim::{Outcome, Shot, Strike};
use chalklight_core::table::{Game, Pocket};
use glam::DVec2;
use serde::{Deserialize, Serialize};

use super::route::{Route, Way};
use super::words::{self, Description, percent};
use crate::ai::{self, DirectPot, InferredIntent, ShotPlan, StaticEvaluator, Wanted};

/// How many of the cue ball's places are given.
const SCATTERED: usize = 60;
/// An area holds this share of the places where the cue ball stops, and is no smaller in metres.
const HELD: f64 = 0.7;
const SMALLEST_AREA: f64 = 0.06;
/// The most shots that a run-out may have.
const LONGEST_RUN_OUT: usize = 15;
/// A stroke is well aimed at a pot if it is within this many degrees of it.
const WELL_AIMED: f64 = 0.5;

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
    /// The chance to win the rack, the frame or the game against an equal, having chosen the shot.
    pub win_chance: f64,
    /// Where to place the cue ball, if it is in hand.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub place: Option<[f64; 2]>,
    pub strike: Strike,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call: Option<Call>,
    /// The ball that it most often leaves on.
    pub next: Option<Id>,
    /// All that the coach says of it, and its purpose alone.
    pub sentence: String,
    pub why: String,
    /// Where the cue ball stops when the shot does its job.
    pub scatter: Vec<[f64; 2]>,
    pub area: Option<Circle>,
    #[serde(skip_serializing)]
    pub title: String,
    /// What to do with the cue, as a clause.
    #[serde(skip_serializing)]
    pub how: String,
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

impl Suggestion {
    /// `game` is the match that `plan` is for.
    pub(super) fn of(game: &Match, evaluator: &StaticEvaluator, plan: &ShotPlan) -> Self {
        Self::leading_to(game, evaluator, plan, None)
    }

    /// As [`Self::of`], where the shot that `follows` may be known.
    fn leading_to(
        game: &Match,
        evaluator: &StaticEvaluator,
        plan: &ShotPlan,
        follows: Option<Intent>,
    ) -> Self {
        let ShotPlan { intent, call, .. } = *plan;
        let route = Route::of(game, plan);
        let done =
            || plan.endings.iter().filter(|it| it.is_done).map(|it| &it.state).take(SCATTERED);
        let goes_on =
            done().filter(|it| it.position.turn == game.turn() && it.position.winner.is_none());
        let likeliest = |state| evaluator.direct_pots(state).first().map(|pot| pot.ball);
        let next = match (intent, follows) {
            (_, Some(Intent::Pot { ball, .. })) => Some(ball),
            (Intent::Pot { .. }, _) => commonest(goes_on.map(likeliest).collect()).flatten(),
            _ => None,
        };
        let left = evaluator.direct_pots(&plan.after);
        let is_next = |it: &&DirectPot| match follows {
            Some(Intent::Pot { ball, pocket }) => (it.ball, it.pocket) == (ball, pocket),
            _ => Some(it.ball) == next,
        };
        let left =
            left.iter().find(is_next).or(left.first().filter(|_| follows.is_none())).copied();
        let layouts = done()
            .filter(|state| state.position.in_hand.is_none())
            .map(|state| &state.position.layout);
        let cue = game.cue_ball();
        let stops: Vec<DVec2> =
            layouts.filter(|it| it.up().has(cue)).map(|it| it.at(cue)).collect();
        let first = route.touching.or(route.first.map(|first| first.0));
        let (kind, ball, pocket) = match intent {
            _ if plan.verdict.is_foul() => (Kind::Foul, first, None),
            _ if call == Some(Call::PushOut) => (Kind::PushOut, first, None),
            Intent::Pot { ball, pocket } => (Kind::Pot, Some(ball), Some(pocket)),
            Intent::Break => (Kind::Pot, None, None),
            Intent::Carom => (Kind::Carom, first, None),
            _ => (Kind::Safety, first, None),
        };
        let words = Description::of(game, evaluator, plan, route, left);
        Self {
            kind,
            ball,
            pocket,
            way: route.way,
            chance: plan.chance(),
            win_chance: plan.win_chance(),
            place: game.in_hand().map(|_| plan.from.into()),
            strike: plan.strike.clone(),
            call,
            next,
            sentence: words.sentence(),
            why: words.why,
            area: area_round(&stops),
            scatter: stops.iter().map(|&stop| to_the_millimetre(stop)).collect(),
            title: words.title,
            how: words.how,
            intent,
            shot: plan.shot.clone(),
            outcome: plan.outcome.clone(),
        }
    }

    /// Its chances in words, such as "85% to pot, 62% to win".
    pub fn chances(&self) -> String {
        let job = match self.kind {
            Kind::Pot if self.intent == Intent::Break => "to keep the table",
            Kind::Pot => "to pot",
            Kind::Carom => "to score",
            Kind::Safety | Kind::PushOut => "to be safe",
            Kind::Foul => "to come off",
        };
        format!("{} {job}, {} to win", percent(self.chance), percent(self.win_chance))
    }

    /// One word for its kind.
    pub fn label(&self) -> &'static str {
        match self.kind {
            Kind::Pot if self.intent == Intent::Break => "Break",
            Kind::Pot => "Pot",
            Kind::Carom => "Carom",
            Kind::Safety => "Safety",
            Kind::PushOut => "Push-out",
            Kind::Foul => "Foul",
        }
    }

    /// The commands that play it with no error.
    pub fn commands(&self, game: &Match) -> Vec<Command> {
        let place = self.place.map(|position| Command::Place { ball: game.cue_ball(), position });
        let stroke = Command::Shoot { strike: self.strike.clone(), call: self.call };
        place.into_iter().chain([stroke]).collect()
    }

    /// The match after those commands, unless it refuses one.
    pub fn played_in(&self, game: &Match) -> Option<Match> {
        let mut after = game.clone();
        for command in self.commands(game) {
            after.apply(game.turn(), command).ok()?;
        }
        Some(after)
    }
}

fn to_the_millimetre(place: DVec2) -> [f64; 2] {
    ((place * 1e3).round() / 1e3).into()
}

/// The most frequent item. A tie goes to the last.
pub(super) fn commonest<T: PartialEq + Copy>(items: Vec<T>) -> Option<T> {
    items.iter().copied().max_by_key(|item| items.iter().filter(|other| *other == item).count())
}

/// The smallest circle that holds most of the `stops`, with one of them at its centre.
fn area_round(stops: &[DVec2]) -> Option<Circle> {
    let about = |&centre: &DVec2| {
        let mut distances: Vec<f64> = stops.iter().map(|stop| stop.distance(centre)).collect();
        distances.sort_by(f64::total_cmp);
        (centre, distances[(HELD * stops.len() as f64) as usize])
    };
    let (centre, radius) = stops.iter().map(about).min_by(|a, b| a.1.total_cmp(&b.1))?;
    let radius = (radius.max(SMALLEST_AREA) * 1e3).round() / 1e3;
    Some(Circle { centre: to_the_millimetre(centre), radius })
}

/// The match of a stated position, and any ball that must be played in it.
pub fn stage((setup, state, nominated): StagedPosition) -> Result<(Match, Option<Id>), String> {
    Ok((Match::standing_at(setup, state)?, nominated))
}

/// The coach's shots for the player at the table, the best first.
pub fn advise(game: &Match, hand: Hand, wanted: Wanted, cancel: &Cancel) -> Vec<Suggestion> {
    let evaluator = StaticEvaluator::new(game.setup(), hand);
    let plans = ai::plans(game, hand, wanted, cancel);
    let suggest = |plan: &ShotPlan| {
        let mut shot = Suggestion::of(game, &evaluator, plan);
        shot.sentence.extend(
            (plan.verdict.is_foul() && !plan.follows_in).then_some(" No legal shot was found."),
        );
        shot
    };
    plans.iter().map(suggest).collect()
}

/// The player's own stroke, judged as one of the coach's is. It is called for the pot that it is aimed at.
pub fn judge(
    game: &Match,
    hand: Hand,
    (strike, call): (Strike, Option<Call>),
    cancel: &Cancel,
) -> Option<Suggestion> {
    let infer = |hand| ai::infer_intent(game, hand, (&strike, call), None);
    let error = |it: &InferredIntent| {
        it.corrected.as_ref().map(|right| libm::remainder(strike.aim - right.aim, 360.0))
    };
    // A stroke that is aimed well at a pot is that pot, even if it is too soft, as a beginner's would be.
    let as_a_beginners = || {
        Some(infer(Hand::new(1.0)))
            .filter(|it| it.is_direct && error(it).is_some_and(|it| it.abs() < WELL_AIMED))
    };
    let inferred = infer(hand);
    let inferred =
        (inferred.intent == Intent::Safety).then(as_a_beginners).flatten().unwrap_or(inferred);
    let error = error(&inferred);
    let call = call.or(match inferred.intent {
        Intent::Pot { ball, .. } if game.calls().nominate.has(ball) => Some(Call::Ball(ball)),
        Intent::Pot { ball, pocket } if game.calls().pot.has(ball) => {
            Some(Call::Pot { ball, pocket })
        }
        _ => None,
    });
    let plan = ai::as_given(game, hand, (strike, call), inferred.intent, cancel)?;
    let mut own = Suggestion::of(game, &StaticEvaluator::new(game.setup(), hand), &plan);
    let has_missed =
        matches!(plan.intent, Intent::Pot { ball, .. } if !plan.verdict.potted_set().has(ball));
    own.sentence.extend(error.filter(|_| has_missed).map(|error| match words::aim_error(error) {
        Some(error) => format!(" The aim is {error}."),
        None => " The aim is right, so it needs another pace.".to_owned(),
    }));
    Some(own)
}

/// The game whose rules the practice table's balls are thought of under: the one that was last racked there,
/// unless other balls have been set out later than straight after that.
fn racked_game(game: &Match) -> Option<Game> {
    let mut commands = game.steps().iter().rev().map(|step| step.command());
    match commands.find(|it| matches!(it, Command::Rack(_) | Command::Arrange { .. })) {
        None => Some(game.setup().terms().racked_as()),
        Some(&Command::Rack(racked)) => Some(racked),
        Some(_) => commands
            .next()
            .and_then(|it| if let Command::Rack(racked) = *it { Some(racked) } else { None }),
    }
}

/// The practice table under the rules of the game that was last racked there, if its balls are still that game's.
pub fn under_its_rules(game: &Match) -> Option<Match> {
    racked_game(game).filter(|_| game.is_practice()).and_then(|racked| {
        let mut staged = PositionFile::from_shot(racked, &game.position(), game.is_break()).ok()?;
        staged.1.position.in_hand = None;
        stage(staged).ok().filter(|(ruled, _)| !ruled.targets().is_empty()).map(|(ruled, _)| ruled)
    })
}

/// Has `ask` advise on a match, and on the practice table [`under_its_rules`].
pub fn advise_on_practice(
    game: &Match,
    ask: impl FnOnce(&Match) -> Vec<Suggestion>,
) -> Vec<Suggestion> {
    let Some(ruled) = under_its_rules(game) else { return ask(game) };
    // Practice takes no calls.
    ask(&ruled).into_iter().map(|shot| Suggestion { call: None, ..shot }).collect()
}

/// Pots in order, each from where the one before leaves the cue ball if it is played with no error.
/// It ends with the rack, or where no pot is found. There is none from a break.
pub fn run_out(game: &Match, hand: Hand, only: Option<Id>, cancel: &Cancel) -> Vec<Suggestion> {
    let mut game = game.clone();
    let player = game.turn();
    let evaluator = StaticEvaluator::new(game.setup(), hand);
    let mut steps: Vec<(Match, ShotPlan)> = Vec::new();
    while steps.len() < LONGEST_RUN_OUT && game.turn() == player && !game.is_break() {
        let wanted = Wanted { count: 1, attack: true, only: only.filter(|_| steps.is_empty()) };
        let Some(plan) = ai::plans(&game, hand, wanted, cancel).pop() else { break };
        let Some(after) = Suggestion::of(&game, &evaluator, &plan).played_in(&game) else { break };
        steps.push((std::mem::replace(&mut game, after), plan));
    }
    let follows = steps.iter().skip(1).map(|(_, plan)| Some(plan.intent)).chain([None]);
    steps
        .iter()
        .zip(follows)
        .map(|((game, plan), follows)| Suggestion::leading_to(game, &evaluator, plan, follows))
        .collect()
}
