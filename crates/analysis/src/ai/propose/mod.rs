//! Strokes worth trying. Geometry proposes them here, and the search simulates them.

mod breaks;
mod hits;
mod jump;
mod vary;

use std::sync::Arc;

use chalklight_core::game::{Area, Call, Setup};
use chalklight_core::math::{Random, direction, heading, squared};

use chalklight_core::prelude::*;
use chalklight_core::rules::{Id, RunOut, Set, State, geometry};
use chalklight_core::sim::{GRAVITY, Strike};
use chalklight_core::table::Pocket;
use glam::DVec2;

use super::line::Line;
use super::sight::{Opening, Sight};
use super::skill::Skill;
use super::value::Evaluator;

/// The fastest cue for anything but a break, in m/s.
const FIRM: f64 = 4.5;
/// Side is tried on two strokes in five, where there are pockets.
const SIDE_ODDS: [usize; 2] = [2, 5];

/// A ball in hand is put no nearer than this to a ball or to its line, in metres.
const ELBOW_ROOM: f64 = 0.002;
/// Behind a line, it is put within this many metres of it.
const NEAR_THE_LINE: f64 = 0.1;
/// This many tries at a free place, before it is left where it is.
const PLACE_TRIES: usize = 20;
/// This many places are tried anywhere, and as many again for each pot.
const PLACES: usize = 12;
/// The places for a pot are within this many degrees of straight, and between these distances from the
/// ghost ball, in metres. Behind a line the ball cannot come so near.
const PLACE_FAN: f64 = 40.0;
const NEAREST_PLACE: f64 = 0.12;
const FURTHEST_PLACE: f64 = 0.4;
const FURTHEST_BEHIND_A_LINE: f64 = 1.5;
/// Combinations, banks and kicks are looked for from this many of the places.
const PLACES_FOR_INDIRECT_POTS: usize = 3;

/// With a direct pot this likely, no bank or kick is looked for.
const EASY: f64 = 0.95;
/// Lines with less than this share of the best one's chance are dropped.
const LINE_FLOOR: f64 = 0.5;
/// This many lines are kept, and this many with ball in hand.
const LINES: usize = 12;
const LINES_IN_HAND: usize = 60;
/// The slowest stroke along a line is this much over the least that would do, and then this many of
/// the player's errors in speed over that. The fastest is this many times the slowest.
const SPEED_TO_SPARE: f64 = 1.1;
const ERRORS_TO_SPARE: f64 = 2.0;
const SPEED_RANGE: f64 = 5.0;

/// A stroke, and where the cue ball stands for it.
#[derive(Clone, Debug)]
pub(super) struct Attempt {
    pub from: DVec2,
    pub strike: Strike,
    pub call: Option<Call>,
    /// If there is one, the aim is still to be steered along it.
    pub line: Option<Arc<Line>>,
    /// How far from that line it is aimed, in degrees, to use one side of the pocket.
    pub off_line: f64,
}

impl Attempt {
    pub(super) fn plain(from: DVec2, strike: Strike) -> Self {
        Self { from, strike, call: None, line: None, off_line: 0.0 }
    }
}

pub(super) struct Proposer<'a> {
    pub setup: &'a Setup,
    pub state: &'a State,
    pub sight: Sight<'a>,
    pub skill: &'a Skill,
    /// Where the cue ball may be moved to.
    pub area: Option<Area>,
    /// Whether the player has the jump cue, and the match allows it.
    pub may_jump: bool,
    pub random: Random,
}

impl<'a> Proposer<'a> {
    /// A proposer that may move the cue ball within `area`, and that does not jump.
    pub(super) fn new(
        evaluator: &Evaluator<'a>,
        state: &'a State,
        area: Option<Area>,
        random: Random,
    ) -> Self {
        let Evaluator { setup, skill, .. } = *evaluator;
        Self { setup, state, sight: evaluator.sight(state), skill, area, may_jump: false, random }
    }

    pub(super) fn cue_ball_place(&self) -> DVec2 {
        self.sight.layout.at(self.state.position.cue)
    }

    pub(super) fn fits(&self, place: DVec2) -> bool {
        let table = self.sight.table;
        let roomy =
            |ball| self.sight.layout.at(ball).distance(place) > self.sight.width() + ELBOW_ROOM;
        place == self.cue_ball_place()
            || (self.area.is_some_and(|area| area.contains(table, place))
                && place.abs().cmplt(geometry::reach(table)).all()
                && self.sight.balls.iter().all(roomy))
    }

    /// Where the cue ball is, or anywhere that it may be put.
    fn any_place(&mut self) -> DVec2 {
        let table = self.sight.table;
        let reach = geometry::reach(table);
        let behind = [NEAR_THE_LINE, ELBOW_ROOM].map(|back| table.head_string() - back);
        let (x, y) = match self.area {
            None => return self.cue_ball_place(),
            Some(Area::Kitchen | Area::Baulk) => (behind, reach.y),
            Some(Area::D) => (behind, table.d_radius()),
            Some(_) => ([-reach.x, reach.x], reach.y),
        };
        for _ in 0..PLACE_TRIES {
            let place = DVec2::new(self.random.between(x[0], x[1]), self.random.between(-y, y));
            if self.fits(place) {
                return place;
            }
        }
        self.cue_ball_place()
    }

    /// The balls that are worth potting, whichever is hit first.
    pub(super) fn scoring_balls(&self) -> Set {
        match self.state.rules().run_out(&self.state.situation(self.setup)) {
            RunOut::InOrder => self.sight.balls,
            _ => self.state.targets(self.setup),
        }
    }

    /// Every `wanted` pot that can be seen, the likeliest first.
    pub(super) fn lines(&mut self, wanted: impl Fn((Id, Pocket)) -> bool) -> Vec<Arc<Line>> {
        let legal = self.state.targets(self.setup);
        let targets = self.sight.direct_targets(legal, self.state.position.in_hand);
        let mut openings = self.sight.openings(self.scoring_balls());
        openings.retain(|opening| wanted((opening.ball, opening.pocket)));
        let open = |balls: Set| {
            openings.iter().filter(move |it| balls.has(it.ball) && it.blockers.is_empty())
        };
        let places: Vec<DVec2> =
            (0..if self.area.is_some() { PLACES } else { 1 }).map(|_| self.any_place()).collect();

        let mut lines: Vec<Line> =
            open(targets).flat_map(|it| self.direct_lines(it, &places)).collect();
        let easy = lines.iter().any(|line| line.chance > EASY);
        for &from in places.iter().take(PLACES_FOR_INDIRECT_POTS) {
            for ball in targets.iter() {
                let on_to = openings.iter().filter(|opening| opening.ball != ball);
                lines.extend(on_to.filter_map(|it| self.sight.combination(from, ball, it)));
                if !easy || self.skill.style_bias.bank > 0.0 {
                    lines.extend(self.sight.banks(from, ball));
                }
            }
            for opening in open(legal).filter(|_| !easy) {
                lines.extend(self.sight.kicks(from, opening.ball, Some(opening)));
            }
        }
        lines.retain(|line| line.pot.is_none_or(&wanted));
        lines.sort_by(|a, b| self.appeal(b).total_cmp(&self.appeal(a)));
        let floor = lines.first().map_or(0.0, |best| LINE_FLOOR * self.appeal(best));
        lines.retain(|line| self.appeal(line) >= floor);
        lines.truncate(if self.area.is_some() { LINES_IN_HAND } else { LINES });
        lines.into_iter().map(Arc::new).collect()
    }

    /// How much of the player's thought a line draws. With no style, that is its chance.
    fn appeal(&self, line: &Line) -> f64 {
        if line.is_bank() {
            (self.skill.style_bias.bank_appeal * line.chance).min(1.0)
        } else {
            line.chance
        }
    }

    /// The straight pots of `opening` from `places`, and with ball in hand from others behind it.
    fn direct_lines(&mut self, opening: &Opening, places: &[DVec2]) -> Vec<Line> {
        let mut places = places.to_vec();
        let furthest =
            if self.area == Some(Area::Table) { FURTHEST_PLACE } else { FURTHEST_BEHIND_A_LINE };
        for _ in 0..if self.area.is_some() { PLACES } else { 0 } {
            let back = direction(self.random.between(-PLACE_FAN, PLACE_FAN)).rotate(-opening.along);
            places.push(opening.ghost + back * self.random.between(NEAREST_PLACE, furthest));
        }
        places.retain(|&place| self.fits(place));
        places.iter().filter_map(|&from| self.sight.direct(from, opening)).collect()
    }

    /// A stroke with any spin that the player has.
    fn strike(&mut self, speed: f64, aim: f64) -> Strike {
        let has_side =
            self.random.index(SIDE_ODDS[1]) < SIDE_ODDS[0] || !self.sight.table.has_pockets();
        let side = if has_side { self.random.between(-1.0, 1.0) * self.skill.side } else { 0.0 };
        let top = self.random.between(-1.0, 1.0) * self.skill.top;
        let mut strike = Strike::new(speed, aim).with_tip(side, top);
        self.state.position.cue.name().clone_into(&mut strike.ball);
        self.chalked(strike)
    }

    /// Slow strokes are tried more often than fast ones.
    fn speed(&mut self, [least, most]: [f64; 2]) -> f64 {
        least * libm::pow(most.max(least) / least, self.random.between(0.0, 1.0))
    }

    fn any_aim(&mut self) -> f64 {
        self.random.between(-180.0, 180.0)
    }

    /// A stroke along `line`, with any spin and enough speed.
    fn along(&mut self, line: &Arc<Line>) -> Attempt {
        let rolling = 2.0 * self.setup.physics.rolling_friction * GRAVITY * line.effort;
        let least =
            (SPEED_TO_SPARE * rolling.sqrt() + ERRORS_TO_SPARE * self.skill.noise.speed).min(FIRM);
        let speed = self.speed([least, FIRM.min(SPEED_RANGE * least)]);
        let strike = self.strike(speed, line.aim);
        Attempt { line: Some(Arc::clone(line)), ..Attempt::plain(line.from, strike) }
    }

    /// Strokes for `lines`, shared out by the fourth power of their appeal.
    pub fn pots(&mut self, lines: &[Arc<Line>], count: usize) -> Vec<Attempt> {
        let weight = |line: &Arc<Line>| squared(squared(self.appeal(line))) + 1e-12;
        let weights: Vec<f64> = lines.iter().map(weight).collect();
        let total: f64 = weights.iter().sum();
        let shares = weights.iter().map(|weight| (count as f64 * weight / total).round() as usize);
        let each =
            lines.iter().zip(shares).flat_map(|(line, share)| std::iter::repeat_n(line, share));
        each.map(|line| self.along(line)).collect()
    }

    /// The aim from `from` that hits `ball` this far off centre, from -1 to 1.
    pub(super) fn aim_at(&self, from: DVec2, ball: Id, offset: f64) -> f64 {
        let way = self.sight.layout.at(ball) - from;
        let sine = (offset * self.sight.width() / way.length().max(1e-6)).clamp(-1.0, 1.0);
        heading(way) + libm::asin(sine).to_degrees()
    }

    /// Keeps the tip where chalk holds.
    fn chalked(&self, strike: Strike) -> Strike {
        let tip = DVec2::new(strike.side, strike.top).clamp_length_max(self.skill.tip);
        strike.with_tip(tip.x, tip.y)
    }
}
