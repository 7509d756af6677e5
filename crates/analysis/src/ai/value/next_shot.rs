//! Features of the shot that the player at the table faces.

use chalklight_core::game::Area;
use chalklight_core::math::{direction, squared};
use chalklight_core::rules::{Id, Rules, RunOut, Set, Situation, geometry};
use glam::DVec2;

use super::features::{nearness, saturated};
use crate::ai::line::Line;
use crate::ai::sight::{Opening, Sight, within};

/// A pot loses this share of its worth for each point that a better ball would have scored.
const POINT_FORGONE: f64 = 0.025;
/// Pots less likely than this are not looked at, and only this many of the rest.
const LONG_SHOT: f64 = 0.05;
const POTS_WEIGHED: usize = 3;
/// With a pot this likely, no other way to pot or to hit a ball is looked for.
const SURE: f64 = 0.95;
/// Banks are looked for among no more than this many pairs of a ball and a pocket, and kicks at
/// this many balls.
const MOST_BANKS: usize = 18;
const MOST_KICKS: usize = 3;
/// A combination is looked at only if its second contact multiplies errors by less than this, for each
/// radian of the pot's tolerance.
const COMBINATION_GAIN: f64 = 110.0;

/// Ball in hand is put this many metres behind a ghost ball, and this many degrees off straight.
/// Behind a line, a grid of places is tried with this many steps to a side.
const PLACED_BEHIND: f64 = 0.2;
const PLACED_ASIDE: f64 = 15.0;
const PLACES_TO_A_SIDE: u32 = 3;
/// A ball within this many metres behind the cue ball is in the cue's way.
const BRIDGE: f64 = 0.15;

/// Follow, stun and draw: the speed of the ball's top as a share of its own, and how well each is judged.
const SPINS: [(f64, f64); 3] = [(1.0, 1.0), (0.0, 0.99), (-0.7, 0.97)];
/// The cue ball's least travel, for each metre that the object ball must go after a full hit, of
/// which there are never fewer than this. Then its most travel. Both scale with its roll squared.
const LEAST_TRAVEL: f64 = 2.5;
const SHORTEST_POT: f64 = 0.5;
const MOST_TRAVEL: f64 = 60.0;
/// The distances tried beyond the least, and the furthest in all, in metres.
const EXTRA_TRAVEL: [f64; 4] = [0.05, 0.3, 0.7, 1.3];
const FURTHEST: f64 = 3.0;
/// Each metre of travel loses this share of the control.
const CONTROL_LOST: f64 = 0.07;
/// With a ball in the first this many metres of its way, a cue ball that goes further than that
/// keeps this share of the control.
const KISS_AHEAD: f64 = 0.4;
const KISS_AFTER: f64 = 0.1;
const KISS_CONTROL: f64 = 0.8;
/// Position is looked for on no more than this many openings, the widest.
const NEXT_OPENINGS: usize = 6;
/// A pot that leads nowhere keeps this share of its worth.
const DEAD_END: f64 = 0.45;
/// The cue ball opens a cluster that is no more than this many metres along its way.
const SPLIT_REACH: f64 = 1.2;

/// A direct pot, and its chance less a little for a thin cut or a cheap ball.
type Pot<'a> = (&'a Opening, f64);

pub(super) struct NextShot<'a> {
    rules: &'a dyn Rules,
    situation: Situation<'a>,
    sight: Sight<'a>,
    openings: &'a [Opening],
    /// The balls that may be hit directly.
    targets: Set,
    /// Where the cue ball is, or would be put.
    pub cue: DVec2,
    /// The best first.
    pots: Vec<Pot<'a>>,
}

impl<'a> NextShot<'a> {
    pub fn new(
        rules: &'a dyn Rules,
        situation: Situation<'a>,
        sight: Sight<'a>,
        openings: &'a [Opening],
    ) -> Self {
        let targets = sight.direct_targets(rules.targets(&situation), situation.in_hand);
        let cue = sight.layout.at(sight.cue);
        let mut next = Self { rules, situation, sight, openings, targets, cue, pots: Vec::new() };
        next.cue = situation.in_hand.and_then(|area| next.best_place(area)).unwrap_or(cue);
        let weighed = |it: &'a Opening| {
            Some((it, sight.chance(next.cue, it, LONG_SHOT)? * next.worth(it.ball)))
        };
        next.pots = next.open(targets).filter_map(weighed).collect();
        next.pots.sort_by(|a, b| b.1.total_cmp(&a.1));
        next
    }

    /// The openings of `balls` that nothing blocks, into pockets that score.
    fn open(&self, balls: Set) -> impl Iterator<Item = &'a Opening> + use<'a> {
        let own = self.sight.own_pocket;
        self.openings.iter().filter(move |it| {
            it.blockers.is_empty() && balls.has(it.ball) && own.is_none_or(|own| own == it.pocket)
        })
    }

    fn worth(&self, ball: Id) -> f64 {
        1.0 - POINT_FORGONE * f64::from(self.rules.points_forgone(ball))
    }

    /// The place in `area` that has the likeliest pot.
    fn best_place(&self, area: Area) -> Option<DVec2> {
        let reach = geometry::reach(self.sight.table);
        let mut best = (0.0, None);
        let mut consider = |place: DVec2, opening: &Opening| {
            if let Some(chance) = self.sight.chance(place, opening, best.0) {
                best = (chance, Some(place));
            }
        };
        for opening in self.open(self.targets) {
            if area == Area::Table {
                for aside in [PLACED_ASIDE, -PLACED_ASIDE] {
                    let back = PLACED_BEHIND * direction(aside).rotate(opening.along);
                    consider((opening.ghost - back).clamp(-reach, reach), opening);
                }
            } else {
                let places = geometry::grid(self.sight.table, area, PLACES_TO_A_SIDE);
                places.for_each(|place| consider(place, opening));
            }
        }
        best.1
    }

    /// The tolerance of a pot, in standard deviations.
    fn margin(&self, opening: &Opening) -> f64 {
        let gain = self.sight.gain(self.cue, opening.ghost, opening.along);
        gain.map_or(0.0, |gain| self.sight.margin(opening.tolerance, gain))
    }

    /// The shape of a pot: how sure, thin and long it is, and how well the cue can be got at the ball.
    fn shape(&self, opening: &Opening) -> [f64; 7] {
        let (aim, distance) = (opening.ghost - self.cue).normalize_and_length();
        let cut = aim.dot(opening.along);
        let room = geometry::reach(self.sight.table) + self.cue * aim.signum();
        let to_rail = (room.max(DVec2::ZERO) / aim.abs().max(DVec2::splat(1e-6))).min_element();
        let behind = self.sight.in_the_way(self.cue, self.cue - BRIDGE * aim, self.sight.balls);
        [
            saturated(self.margin(opening), 3.0),
            1.0 - cut,
            nearness(1.0 - cut, 0.01),
            saturated(distance, 0.6),
            saturated(opening.ghost.distance(opening.target), 0.8),
            nearness(to_rail, 0.05).max(f64::from(!behind.is_empty())),
            f64::from(self.rules.points_forgone(opening.ball)) / 5.0,
        ]
        .map(|value| if value.is_finite() { value } else { 0.0 })
    }

    fn best_chance(&self) -> f64 {
        self.pots
            .iter()
            .take(POTS_WEIGHED)
            .map(|pot| within(self.margin(pot.0)))
            .fold(0.0, f64::max)
    }

    /// The direct pots.
    pub fn pots(&self) -> [f64; 13] {
        let chance = |rank: usize| self.pots.get(rank).map_or(0.0, |pot| pot.1);
        let total = saturated(self.pots.iter().map(|pot| pot.1).sum(), 2.0);
        let best = self.best_chance();
        let [sure, thin, straight, far, long, hampered, cheap] =
            self.pots.first().map_or([0.0; 7], |pot| self.shape(pot.0));
        let chances = [chance(0), chance(1), chance(2)];
        let certain = squared(squared(squared(best)));
        [
            best, certain, chances[0], chances[1], chances[2], total, sure, thin, straight, far,
            long, hampered, cheap,
        ]
    }

    /// What there is besides a direct pot: combinations, banks, and how hard a ball is to hit at all.
    pub fn obstacles(&self) -> [f64; 10] {
        let Self { sight, cue, targets, .. } = *self;
        let reach = geometry::reach(sight.table);
        let distance = |balls: Set| {
            let squares = balls.iter().map(|ball| sight.layout.at(ball).distance_squared(cue));
            squares.fold(squared(sight.table.length), f64::min).sqrt()
        };
        let best = self.best_chance();
        let [mut bank, mut combination, mut hidden, mut no_kick] = [0.0; 4];
        if best < SURE {
            let is_few = targets.len() * sight.scoring_mouths().count() <= MOST_BANKS;
            let banks = targets.iter().filter(|_| is_few).flat_map(|ball| sight.banks(cue, ball));
            bank = likeliest(banks);
            combination = self.combination(sight.balls);
        }
        if self.pots.is_empty() {
            hidden = 1.0 - sight.view_of(cue, targets);
        }
        if hidden == 1.0 {
            let kicks =
                targets.iter().take(MOST_KICKS).map(|ball| sight.kicks(cue, ball, None).len());
            no_kick = nearness(kicks.sum::<usize>() as f64, 1.0);
        }
        let winning = match self.rules.run_out(&self.situation) {
            RunOut::InOrder => {
                sight.balls.iter().last().map_or(0.0, |it| self.combination(it.into()))
            }
            _ => 0.0,
        };
        [
            (bank - best).max(0.0),
            (combination - best).max(0.0),
            winning,
            hidden,
            f64::from(hidden == 1.0),
            no_kick,
            nearness(distance(sight.balls - targets) - sight.width(), 0.1),
            saturated(distance(targets), 1.0),
            nearness((reach - cue.abs()).min_element(), 0.04),
            cue.x / reach.x,
        ]
    }

    /// The chance of the best combination that pots one of `balls`.
    fn combination(&self, balls: Set) -> f64 {
        let Self { sight, cue, targets, .. } = self;
        let scoring = match self.rules.run_out(&self.situation) {
            RunOut::InOrder => balls,
            _ => balls & *targets,
        };
        let pairs = self.open(scoring).flat_map(|opening| {
            let longest = squared(COMBINATION_GAIN * opening.tolerance * sight.width());
            let is_near = move |&first: &Id| {
                let way = opening.ghost - sight.layout.at(first);
                way.dot(opening.along) > 0.0 && way.length_squared() < longest
            };
            targets.without(opening.ball).iter().filter(is_near).map(move |first| (first, opening))
        });
        likeliest(pairs.filter_map(|(first, opening)| sight.combination(*cue, first, opening)))
    }

    /// What the best pots lead to: the next pot, or a cluster of the `tied` balls opened. A player would
    /// rather leave the `break_ball` for last.
    pub fn position_play(&self, tied: Set, break_ball: Option<Id>) -> [f64; 12] {
        let [mut best, mut second, mut onward, mut split, mut sparing] = [0.0_f64; 5];
        let mut shape = [0.0; 7];
        for &(opening, chance) in self.pots.iter().take(POTS_WEIGHED) {
            split = split.max(chance * self.split(opening, tied));
            if Some(opening.ball) != break_ball {
                sparing = sparing.max(chance);
            }
            if chance > best {
                let next = self.onward(opening);
                let worth = chance * (DEAD_END + (1.0 - DEAD_END) * next);
                second = second.max(worth.min(best));
                if worth > best {
                    (best, onward, shape) = (worth, next, self.shape(opening));
                }
            }
        }
        let [sure, thin, straight, far, _, hampered, cheap] = shape;
        let near_certain = squared(squared(best));
        [
            best,
            near_certain,
            second,
            onward,
            split,
            sparing,
            sure,
            thin,
            straight,
            far,
            hampered,
            cheap,
        ]
    }

    /// The velocity with which the cue ball rolls away from a pot, as a share of that with which it came.
    fn roll(&self, pot: &Opening, spin: f64) -> DVec2 {
        let aim = (pot.ghost - self.cue).normalize_or_zero();
        // A ball that slides at v with its top moving at w rolls off at 5/7 v + 2/7 w.
        5.0 / 7.0 * aim.reject_from_normalized(pot.along) + 2.0 / 7.0 * spin * aim
    }

    /// How hard the cue ball can be sent from a pot into the `tied` balls, from 0 to 1.
    fn split(&self, pot: &Opening, tied: Set) -> f64 {
        let force = |(spin, _)| {
            let (along, speed) = self.roll(pot, spin).normalize_and_length();
            let end = pot.ghost + SPLIT_REACH * along;
            let met = self.sight.in_the_way(pot.ghost, end, tied.without(pot.ball));
            let near =
                met.iter().map(|it| nearness(self.sight.layout.at(it).distance(pot.ghost), 0.8));
            near.fold(0.0, f64::max) * (2.0 * speed).min(1.0)
        };
        SPINS.into_iter().map(force).fold(0.0, f64::max)
    }

    /// The best next pot from the places that draw, stun or follow could take the cue ball to.
    fn onward(&self, pot: &Opening) -> f64 {
        let next = self.rules.targets_after(&self.situation, pot.ball);
        if next.is_empty() {
            return 1.0;
        }
        let balls = self.sight.balls.without(pot.ball);
        let sight = Sight { balls, ..self.sight };
        let is_next = |it: &&Opening| {
            next.has(it.ball)
                && !it.blockers.intersects(balls)
                && sight.own_pocket.is_none_or(|own| own == it.pocket)
        };
        let mut openings: Vec<Pot> =
            self.openings.iter().filter(is_next).map(|it| (it, self.worth(it.ball))).collect();
        let appeal =
            |pot: &Pot| pot.0.tolerance * nearness(pot.0.ghost.distance_squared(self.cue), 1.0);
        openings.sort_by(|a, b| appeal(b).total_cmp(&appeal(a)));
        openings.truncate(NEXT_OPENINGS);

        let reach = geometry::reach(sight.table);
        let cut = (pot.ghost - self.cue).normalize_or_zero().dot(pot.along);
        let to_pocket = pot.target.distance(pot.ghost).max(SHORTEST_POT);
        let mut best = 0.0;
        for (spin, control) in SPINS {
            let roll = self.roll(pot, spin);
            let least = LEAST_TRAVEL * roll.length_squared() / (cut * cut) * to_pocket;
            let most = MOST_TRAVEL * roll.length_squared() + EXTRA_TRAVEL[0];
            let along = roll.normalize_or_zero();
            let room =
                sight.in_the_way(pot.ghost, pot.ghost + KISS_AHEAD * along, balls).is_empty();
            for extra in EXTRA_TRAVEL.into_iter().take_while(|&extra| extra <= most) {
                let distance = (least + extra).min(FURTHEST);
                let free = pot.ghost + along * distance;
                let place = (2.0 * free.clamp(-reach, reach) - free).clamp(-reach, reach);
                let kiss = if room || distance < KISS_AFTER { 1.0 } else { KISS_CONTROL };
                let control = control * kiss * (1.0 - CONTROL_LOST * distance);
                for &(opening, worth) in &openings {
                    let weight = control * worth;
                    if weight > best && (opening.ghost - place).dot(opening.along) > 0.0 {
                        let chance = sight.chance(place, opening, best / weight);
                        best = chance.map_or(best, |chance| chance * weight);
                    }
                }
            }
        }
        best
    }
}

fn likeliest(lines: impl Iterator<Item = Line>) -> f64 {
    lines.map(|line| line.chance).fold(0.0, f64::max)
}
