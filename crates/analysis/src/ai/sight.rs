//! What a player sees by eye: which balls go where, and how likely a pot is.

use chalklight_core::math::squared;
use chalklight_core::rules::geometry;
use chalklight_core::rules::sight::{GIVE, is_in_the_jaws, meets_the_table};
use chalklight_core::rules::{Area, Id, Layout, Set};
use chalklight_core::table::{Pocket, Table};
use glam::DVec2;

use super::pockets::{Mouth, Window};

/// A ball and a pocket that it would go into.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Opening {
    pub ball: Id,
    pub pocket: Pocket,
    pub target: DVec2,
    /// The unit vector from the ball to the target.
    pub along: DVec2,
    /// Where the cue ball must be at the hit.
    pub ghost: DVec2,
    /// How far the direction may be off to either side, in radians.
    pub tolerance: f64,
    /// The balls in the way of the ball, or standing where the ghost does.
    pub blockers: Set,
    /// The balls that stand close behind the ghost, where the cue ball would come from.
    pub behind: Set,
}

/// One position, as a player with a certain stroke sees it.
#[derive(Clone, Copy)]
pub(super) struct Sight<'a> {
    pub table: &'a Table,
    pub layout: &'a Layout,
    pub cue: Id,
    /// The balls on the table, without the cue ball.
    pub balls: Set,
    pub mouths: &'a [Mouth],
    /// The only pocket that scores, if the game has one.
    pub own_pocket: Option<Pocket>,
    /// The standard deviation of the cue ball's direction, in radians.
    pub spread: f64,
}

/// The spread of an object ball's direction, in radians, from throw that varies with the stroke.
const THROW_SPREAD: f64 = 0.004;

/// The cosine of the thinnest cut that is tried, which is 83°.
const THINNEST_CUT: f64 = 0.12;
/// A thin cut sends the cue ball running. At 90° a pot keeps this share of its worth, and it gains
/// this much for each unit of the cut's cosine, up to all of it.
const THIN_CUT_WORTH: f64 = 0.7;
const FULLNESS_WORTH: f64 = 0.5;
/// The share of its worth that a pot with no room to spare loses. It keeps sure pots apart, since
/// the surer can be played with more spin and pace.
const TIGHT_POT_LOSS: f64 = 0.125;
/// [`within`] is never more than this times its argument.
const STEEPEST_CHANCE: f64 = 0.8;

/// A pot is cramped by a ball within this many metres behind its ghost.
const ROOM_BEHIND: f64 = 0.2;

/// The chance that a normal error stays within so many standard deviations, to 0.0005. It is formula
/// 7.1.27 of Abramowitz and Stegun.
pub(super) fn within(deviations: f64) -> f64 {
    let x = deviations * std::f64::consts::FRAC_1_SQRT_2;
    let sum = 1.0 + x * (0.278_393 + x * (0.230_389 + x * (0.000_972 + x * 0.078_108)));
    1.0 - 1.0 / squared(squared(sum))
}

impl Sight<'_> {
    /// The diameter of a ball.
    pub(super) fn width(&self) -> f64 {
        2.0 * self.table.ball_radius
    }

    pub(super) fn scoring_mouths(&self) -> impl Iterator<Item = &Mouth> {
        self.mouths.iter().filter(|mouth| self.own_pocket.is_none_or(|own| own == mouth.pocket))
    }

    /// The balls of `among` that a ball would hit between two points.
    pub(super) fn in_the_way(&self, from: DVec2, to: DVec2, among: Set) -> Set {
        let width = self.width();
        among.filter(|ball| geometry::blocks(from, to, self.layout.at(ball), width))
    }

    /// Whether a cue ball at `from` can roll to `to`, past those of `among` and any jaw beside it.
    pub(super) fn is_clear(&self, from: DVec2, to: DVec2, among: Set) -> bool {
        self.in_the_way(from, to, among).is_empty()
            && !(is_in_the_jaws(self.table, from) && meets_the_table(self.table, [from, to], GIVE))
    }

    /// The ways into a pocket for each of `balls`, blocked or not.
    pub(super) fn openings(&self, balls: Set) -> Vec<Opening> {
        let pairs = balls.iter().flat_map(|it| self.scoring_mouths().map(move |mouth| (it, mouth)));
        pairs.filter_map(|(ball, mouth)| self.opening(ball, mouth)).collect()
    }

    pub(super) fn opening(&self, ball: Id, mouth: &Mouth) -> Option<Opening> {
        let place = self.layout.at(ball);
        let Window { target, tolerance } = mouth.window(place)?;
        let along = (target - place).normalize_or_zero();
        let ghost = place - along * self.width();
        let [blockers, behind] = [Set::EMPTY; 2];
        let pocket = mouth.pocket;
        let clear = Opening { ball, pocket, target, along, ghost, tolerance, blockers, behind };
        let is_on_the_table = ghost.abs().cmple(geometry::reach(self.table) + GIVE).all();
        is_on_the_table.then(|| self.obstructed(clear, self.balls.without(ball)))
    }

    /// `opening`, with any of `others` that are in its way added to its sets.
    pub(super) fn obstructed(&self, mut opening: Opening, others: Set) -> Opening {
        let Opening { ball, target, ghost, along, .. } = opening;
        let width = squared(self.width());
        let crowding = others.filter(|other| self.layout.at(other).distance_squared(ghost) < width);
        let blockers = self.in_the_way(self.layout.at(ball), target, others) | crowding;
        opening.blockers = opening.blockers | blockers;
        opening.behind =
            opening.behind | self.in_the_way(ghost, ghost - ROOM_BEHIND * along, others);
        opening
    }

    /// How much the object ball turns for each radian that the ball which hits it is turned, or
    /// nothing if the cut is too thin.
    pub(super) fn gain(&self, from: DVec2, ghost: DVec2, along: DVec2) -> Option<f64> {
        let distance = from.distance(ghost).max(1e-4);
        let cut = (ghost - from).dot(along) / distance;
        (cut > THINNEST_CUT).then(|| distance / (self.width() * cut))
    }

    /// The tolerance of a pot in standard deviations, for a gain from the cue to the ball.
    pub(super) fn margin(&self, tolerance: f64, gain: f64) -> f64 {
        tolerance / (squared(self.spread * gain) + squared(THROW_SPREAD)).sqrt()
    }

    /// The chance of a direct pot with the cue ball at `cue`, if that is more than `floor`.
    pub(super) fn chance(&self, cue: DVec2, opening: &Opening, floor: f64) -> Option<f64> {
        let gain = self.gain(cue, opening.ghost, opening.along)?;
        let margin = self.margin(opening.tolerance, gain);
        let cut = cue.distance(opening.ghost) / (self.width() * gain);
        let control = (THIN_CUT_WORTH + FULLNESS_WORTH * cut).min(1.0);
        let comfort = control * (1.0 - TIGHT_POT_LOSS / (1.0 + margin / 2.0));
        if comfort * (STEEPEST_CHANCE * margin).min(1.0) <= floor {
            return None;
        }
        let chance = comfort * within(margin);
        let others = self.balls.without(opening.ball);
        (chance > floor && self.is_clear(cue, opening.ghost, others)).then_some(chance)
    }

    /// Whether the cue ball could hit some of `targets` in a straight line.
    pub(super) fn can_hit(&self, cue: DVec2, targets: Set) -> bool {
        self.view_of(cue, targets) > 0.0
    }

    /// The most that the cue ball can see of any of `targets`: none, or one to three thirds.
    pub(super) fn view_of(&self, cue: DVec2, targets: Set) -> f64 {
        let mut most = 0;
        for ball in targets.iter() {
            let place = self.layout.at(ball);
            let along = (place - cue).normalize_or_zero() * self.width();
            // Full, and most of the way to each edge.
            let hits =
                [-along, 0.8 * along.perp() - 0.6 * along, -0.8 * along.perp() - 0.6 * along];
            let is_seen = |hit: &&DVec2| self.is_clear(cue, place + **hit, self.balls - targets);
            most = most.max(hits.iter().filter(is_seen).count());
            if most == hits.len() {
                break;
            }
        }
        most as f64 / 3.0
    }

    /// Those of the `legal` balls that may be hit directly, which from the kitchen is not all.
    pub(super) fn direct_targets(&self, legal: Set, in_hand: Option<Area>) -> Set {
        let line = self.table.head_string();
        legal.filter(|ball| in_hand != Some(Area::Kitchen) || self.layout.at(ball).x >= line)
    }
}
