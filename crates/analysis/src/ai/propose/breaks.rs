//! Opening strokes: those of the book, and hard breaks to try where it has none.

use chalklight_core::rules::{Id, geometry};
use chalklight_core::sim::Strike;
use glam::DVec2;

use super::{Attempt, Proposer};
use crate::ai::book::{self, BookStroke};

/// The ranges that a hard break is drawn from: how far the cue ball is towards a rail, how far off
/// centre it hits, the share of full power, and the tip's height in ball radii.
const ACROSS: [f64; 2] = [0.0, 0.95];
const OFFSET: [f64; 2] = [-0.1, 0.55];
const POWER: [f64; 2] = [0.7, 1.0];
const TOP: [f64; 2] = [-0.35, 0.15];
/// The second row of a full triangle shows only from this far across.
const ACROSS_FOR_SECOND_ROW: f64 = 0.6;
/// The cue ball stands this many metres behind the line.
const BEHIND_THE_LINE: f64 = 0.005;
/// Of two balls in a row, the one on the breaker's side counts as this much nearer, a metre across.
const NEAR_SIDE: f64 = 0.1;

impl Proposer<'_> {
    /// 1 or -1, for a break from the left or the right.
    fn either_side(&mut self) -> f64 {
        if self.random.index(2) == 0 { 1.0 } else { -1.0 }
    }

    /// The book's strokes, for a player who has studied them, and whether they were found for just
    /// this table and position.
    pub fn book_strokes(&mut self) -> (Vec<Attempt>, bool) {
        if !self.state.position.is_break || !self.skill.knows_the_book {
            return (Vec::new(), false);
        }
        let hand = if self.area.is_some() { self.either_side() } else { 1.0 };
        let strokes = book::strokes(self.setup).iter().filter_map(|it| self.book_stroke(it, hand));
        let is_as_booked =
            self.skill.is_professional() && book::holds(self.setup, self.state, self.area);
        (strokes.collect(), is_as_booked)
    }

    /// A stroke of the book within this player's limits, or its mirror image if `hand` is -1.
    pub fn book_stroke(&self, stroke: &BookStroke, hand: f64) -> Option<Attempt> {
        let BookStroke { from, speed, aim, tip } = *stroke;
        let from = self.area.map_or(self.cue_ball_place(), |_| DVec2::new(from[0], hand * from[1]));
        let side = hand * tip[0].clamp(-self.skill.side, self.skill.side);
        let mut strike =
            Strike::new(speed.min(self.skill.power), hand * aim).with_tip(side, tip[1]);
        strike.ball = self.state.position.cue.to_string();
        self.fits(from).then(|| Attempt::plain(from, self.chalked(strike)))
    }

    pub fn open_break(&mut self) -> Attempt {
        let [across, offset, power, top] =
            [ACROSS, OFFSET, POWER, TOP].map(|[low, high]| self.random.between(low, high));
        let table = self.sight.table;
        let layout = self.sight.layout;
        let hand = self.either_side();
        let y = hand * across * geometry::reach(table).y;
        let from = DVec2::new(table.head_string() - BEHIND_THE_LINE, y);
        let from = if self.fits(from) { from } else { self.cue_ball_place() };
        let depth = |ball: &Id| layout.at(*ball).x - NEAR_SIDE * hand * layout.at(*ball).y;
        let mut front = self.state.targets(self.setup).to_vec();
        front.sort_by(|a, b| depth(a).total_cmp(&depth(b)));
        let second_row = across > ACROSS_FOR_SECOND_ROW && self.random.index(2) == 0;
        let target = front.get(usize::from(second_row)).or(front.first());
        let aim = target.map_or(0.0, |&ball| self.aim_at(from, ball, hand * offset));
        let mut strike = Strike::new(self.skill.power * power, aim).with_tip(0.0, top);
        strike.ball = self.state.position.cue.to_string();
        Attempt::plain(from, strike)
    }
}
