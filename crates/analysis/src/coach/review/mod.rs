//! Going over a match shot by shot.

use std::sync::atomic::{AtomicUsize, Ordering};

use chalklight_core::game::{Call, Intent, Match, Seat, Setup, Verdict};
use chalklight_core::noise::Hand;
use chalklight_core::prelude::*;
use chalklight_core::replay::{Counted, Recording, Statistics};
use chalklight_core::rules::State;
use chalklight_core::seats::Cancel;
use chalklight_core::sim::{Ball, Shot, Strike};
use chalklight_core::table::Game;
use easy_ext::ext;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::advice::{Suggestion, commonest};
use super::error::Error;
use super::estimate::estimate;
use super::fault::Fault;
use super::strokes::{self, Stroke};
use super::words;
use crate::ai::odds::Odds;
use crate::ai::{self, ShotPlan, Wanted};

/// A shot that costs less than this of the chance to win the rack has nothing to answer for.
const SLIGHT: f64 = 0.04;
/// A stroke is never blamed for failing at a shot that is less likely than this.
const LONG_SHOT: f64 = 0.2;
/// This many shots are named as turning points, if each moved the chance to win by this much.
const TURNING_POINTS: usize = 3;
const LEAST_SWING: f64 = 0.05;
/// This many of a plan's endings are weighed for its chance to win.
const WEIGHED: usize = 100;

/// A match gone over shot by shot. It serialises as the output of `chalklight review`.
#[derive(Debug, Serialize, Deserialize)]
pub struct Review {
    game: Game,
    /// Whether the coach was asked during the match.
    pub(crate) advised: bool,
    pub(crate) winner: Option<Seat>,
    pub(crate) players: [PlayerReview; 2],
    /// The numbers of the shots that changed the match most, in order.
    pub(crate) turning_points: Vec<usize>,
    pub(crate) shots: Vec<ShotReview>,
    #[serde(skip_serializing)]
    pub(crate) setup: Setup,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct PlayerReview {
    pub name: String,
    /// Whose errors the player is taken to have.
    pub level: Hand,
    pub shots: u32,
    pub pots: u32,
    pub misses: u32,
    pub safeties: u32,
    pub fouls: u32,
    /// The player's best run, in points, or in balls if the game has no points.
    pub high_run: u32,
    pub commonest_fault: Option<Fault>,
    /// The names of the drills that mend the commonest fault.
    #[serde(deserialize_with = "super::transfer::drill_names")]
    pub drills: Vec<&'static str>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct ShotReview {
    pub number: usize,
    pub player: Seat,
    before: Vec<Ball>,
    pub strike: Strike,
    pub verdict: Verdict,
    /// How the shot counts in the players' statistics.
    counts_as: Counted,
    pub intent: Meant,
    /// The chance that the intended shot succeeds.
    pub chance: Option<f64>,
    /// The first seat's chance of winning the match, before the shot and after it.
    pub to_win: [f64; 2],
    pub blame: Option<Blame>,
    fault: Option<Fault>,
    pub comment: String,
    pub best: Option<Suggestion>,
    /// The shot as it was played.
    #[serde(skip_serializing)]
    pub shot: Shot,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Meant {
    #[serde(flatten)]
    pub intent: Intent,
    /// Whether it was read from the stroke, since the recording does not say.
    pub inferred: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Blame {
    /// Another shot was clearly better.
    Choice,
    /// The shot was sound, and went worse than it usually would.
    Stroke,
}

/// How far a review has come. Another thread may read it.
#[derive(Debug, Default)]
pub struct Progress {
    counts: [AtomicUsize; 2],
    /// It is called with each change.
    observer: Option<fn([usize; 2])>,
}

impl Progress {
    /// How many shots have been gone over, and how many there are.
    pub fn read(&self) -> [usize; 2] {
        self.counts.each_ref().map(|count| count.load(Ordering::Relaxed))
    }
}

#[ext(ProgressExt)]
#[doc(hidden)]
impl Progress {
    /// For a review in a worker, whose memory nobody else can read.
    pub fn observed_by(observer: fn([usize; 2])) -> Self {
        Self { observer: Some(observer), ..Self::default() }
    }

    pub fn set(&self, counts: [usize; 2]) {
        self.counts.iter().zip(counts).for_each(|(own, count)| own.store(count, Ordering::Relaxed));
        self.observer.iter().for_each(|observer| observer(counts));
    }
}

/// A player with no hand given has their level's if they are the computer, or else an estimate.
///
/// # Errors
/// If the recording is of practice, or `cancel` is raised.
pub fn review(
    recording: &Recording,
    hands: [Option<Hand>; 2],
    progress: &Progress,
    cancel: &Cancel,
) -> Result<Review, Error> {
    let setup = recording.setup();
    if setup.profile().is_solo {
        return Err(Error("practice is no match, and has no review".to_owned()));
    }
    let hands = Seat::BOTH.map(|seat| {
        let own = || estimate(strokes::of(recording).filter(|stroke| stroke.player == seat)).0;
        let computers = setup.level(seat).map(|level| Hand::new(level.into()));
        hands[seat].or(computers).unwrap_or_else(own)
    });
    let odds = Odds::new(setup, hands);
    let reviewer = Reviewer { later: odds.fresh_rack(), odds, hands, cancel };
    let strokes: Vec<Stroke> = strokes::of(recording).collect();
    progress.set([0, strokes.len()]);
    let statistics = Statistics::of(recording);
    let go_over = |(stroke, counted): (&Stroke, Counted)| {
        let shot = (!cancel.is_raised()).then(|| reviewer.go_over(stroke, counted));
        progress.set([progress.read()[0] + 1, strokes.len()]);
        shot
    };
    let shots: Option<Vec<ShotReview>> =
        strokes.iter().zip(statistics.counted()).map(go_over).collect();
    let shots = shots
        .filter(|_| !cancel.is_raised())
        .ok_or_else(|| Error("the review was cancelled".to_owned()))?;
    let end = Match::standing_at(setup.clone(), recording.state_after(usize::MAX).clone());
    Ok(Review {
        game: setup.game,
        advised: setup.info().advised,
        winner: end.ok().and_then(|end| end.winner()),
        players: Seat::BOTH
            .map(|seat| PlayerReview::of(setup, seat, hands[seat], &statistics, &shots)),
        turning_points: turning_points(&shots),
        shots,
        setup: setup.clone(),
    })
}

#[ext(ReviewExt)]
#[doc(hidden)]
impl Review {
    pub fn shots(&self) -> &[ShotReview] {
        &self.shots
    }

    pub fn players(&self) -> &[PlayerReview; 2] {
        &self.players
    }

    pub fn turning_points(&self) -> &[usize] {
        &self.turning_points
    }

    /// The first seat's chance to win: at the start, and after each shot.
    pub fn chances(&self) -> impl Iterator<Item = f64> {
        let start = self.shots.first().map_or(0.5, |shot| shot.to_win[0]);
        [start].into_iter().chain(self.shots.iter().map(|shot| shot.to_win[1]))
    }
}

fn turning_points(shots: &[ShotReview]) -> Vec<usize> {
    let swing = |shot: &ShotReview| (shot.to_win[1] - shot.to_win[0]).abs();
    let mut swings: Vec<&ShotReview> = shots.iter().filter(|it| swing(it) > LEAST_SWING).collect();
    swings.sort_by(|a, b| swing(b).total_cmp(&swing(a)));
    let mut numbers: Vec<usize> = swings.iter().take(TURNING_POINTS).map(|it| it.number).collect();
    numbers.sort_unstable();
    numbers
}

impl PlayerReview {
    /// The rows of a table.
    pub fn figures(&self) -> [(&'static str, String); 7] {
        [
            ("Level", format!("{:.1}", self.level.level())),
            ("Shots", self.shots.to_string()),
            ("Scored", self.pots.to_string()),
            ("Missed", self.misses.to_string()),
            ("Safeties", self.safeties.to_string()),
            ("Fouls", self.fouls.to_string()),
            ("High run", self.high_run.to_string()),
        ]
    }

    fn of(
        setup: &Setup,
        seat: Seat,
        level: Hand,
        statistics: &Statistics,
        all: &[ShotReview],
    ) -> Self {
        let tally = statistics.tallies()[seat];
        let own = all.iter().filter(|shot| shot.player == seat);
        let commonest_fault = commonest(own.filter_map(|shot| shot.fault).collect());
        let drills = commonest_fault.iter().flat_map(|fault| fault.drills(setup.table.base));
        Self {
            name: setup.name(seat).to_owned(),
            level,
            shots: tally.strokes + tally.breaks,
            pots: tally.pots,
            misses: statistics.count(seat, Counted::Miss),
            safeties: tally.safeties,
            fouls: tally.fouls,
            high_run: tally.best_run,
            commonest_fault,
            drills: drills.map(|drill| drill.name.as_str()).collect(),
        }
    }
}

struct Reviewer<'a> {
    odds: Odds,
    /// The first seat's chance in each later rack.
    later: f64,
    hands: [Hand; 2],
    cancel: &'a Cancel,
}

impl Reviewer<'_> {
    fn go_over(&self, stroke: &Stroke, counts_as: Counted) -> ShotReview {
        let Stroke { player, before, verdict, call, .. } = stroke;
        let hand = self.hands[*player];
        let inferred = stroke.infer_intent(hand);
        let intent = inferred.intent;
        let strike = inferred.corrected.clone().unwrap_or_else(|| stroke.strike.clone());
        let was_struck = !verdict.is_out_of_time();
        let appraise = || ai::appraise(before, hand, (strike, *call), intent, self.cancel);
        let meant = was_struck.then(appraise).flatten();
        let best =
            ai::plans(before, hand, Wanted { count: 1, ..Wanted::default() }, self.cancel).pop();
        let suggest = |plan: &ShotPlan| Suggestion::of(before, &self.odds.evaluator, plan);

        let cue = before.cue_ball();
        let scored = verdict.adds_to_run(before.setup().profile().counts_points(), cue);
        let blame = meant.as_ref().and_then(|meant| self.blame(stroke, meant, best.as_ref()));
        let way = meant.as_ref().map(|meant| suggest(meant).way);
        let is_made = matches!(intent, Intent::Pot { ball, .. } if verdict.potted_set().has(ball));
        let has_failed =
            blame.is_some() || verdict.is_foul() || scored == 0 && intent != Intent::Safety;
        let aim = inferred.corrected.filter(|_| !is_made).map(|right| stroke.error(&right));
        let is_declared = matches!(call, Some(Call::Safety | Call::PushOut));
        let is_plain = is_declared || matches!(intent, Intent::Break | Intent::Carom);
        let told = Meant { intent, inferred: stroke.intent.is_none() && !is_plain };
        let chance = meant.as_ref().map(ShotPlan::chance);
        let to_win = |state: &State| self.odds.whole_match(state, self.later);
        ShotReview {
            number: stroke.number,
            player: *player,
            before: before.balls(),
            strike: stroke.strike.clone(),
            verdict: Verdict::clone(verdict),
            counts_as,
            intent: told,
            chance,
            to_win: [before.state(), stroke.after].map(to_win),
            blame,
            fault: way
                .filter(|_| has_failed)
                .and_then(|way| Fault::of(stroke, intent, way, is_made)),
            comment: match was_struck {
                true => comment(told, chance, blame, aim),
                false => "No stroke was played in time.".to_owned(),
            },
            best: best.as_ref().map(suggest),
            shot: before.shot(stroke.strike.clone()),
        }
    }

    /// Whichever cost more: choosing `meant` over `best`, or playing it as it was played.
    fn blame(&self, stroke: &Stroke, meant: &ShotPlan, best: Option<&ShotPlan>) -> Option<Blame> {
        let worth = |plan: &ShotPlan| {
            let endings = &plan.endings[..plan.endings.len().min(WEIGHED)];
            let chances: Vec<f64> =
                endings.par_iter().map(|it| self.odds.rack(&it.state, stroke.player)).collect();
            chances.iter().sum::<f64>() / chances.len().max(1) as f64
        };
        let expected = worth(meant);
        let by_choice = best.map_or(0.0, |best| worth(best) - expected);
        let by_stroke = expected - self.odds.rack(stroke.after, stroke.player);
        // A long shot that fails has only done what it usually does.
        let is_sound = meant.chance() > if by_choice < SLIGHT { LONG_SHOT } else { 0.5 };
        match meant.intent {
            Intent::Break if !stroke.verdict.is_foul() => None,
            _ if by_stroke > by_choice.max(SLIGHT) && is_sound => Some(Blame::Stroke),
            _ => (by_choice > SLIGHT).then_some(Blame::Choice),
        }
    }
}

/// `aim` is how many degrees to the left a pot that missed was aimed.
fn comment(meant: Meant, chance: Option<f64>, blame: Option<Blame>, aim: Option<f64>) -> String {
    let opening = if meant.inferred { "It looks like" } else { "It was" };
    let chance =
        chance.map_or(String::new(), |it| format!(", with a chance of {}", words::percent(it)));
    let aim = aim.filter(|degrees| degrees.abs() >= 0.05).map_or(String::new(), |degrees| {
        format!(
            " The aim was {:.1}° too far {}.",
            degrees.abs(),
            if degrees > 0.0 { "left" } else { "right" }
        )
    });
    let blame = match blame {
        Some(Blame::Choice) => " The choice was at fault.",
        Some(Blame::Stroke) => " The stroke was at fault, not the choice.",
        None => "",
    };
    format!("{opening} {}{chance}.{aim}{blame}", words::intent(meant.intent))
}
