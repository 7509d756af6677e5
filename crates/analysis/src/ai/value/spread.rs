//! Features of how one player's balls lie, wherever the cue ball is.

use chalklight_core::math::squared;
use chalklight_core::prelude::*;
use chalklight_core::rules::{Id, RunOut, Seat, Set, Situation, State, geometry};
use glam::DVec2;

use super::features::{nearness, saturated};
use crate::ai::sight::{Opening, Sight, within};

/// An object ball turns this many times as far as the cue does from fair position, and this many from
/// far away.
const FAIR_GAIN: f64 = 9.0;
const FAR_GAIN: f64 = 35.0;
/// A pot keeps these shares of its ease with a ball close behind its ghost, and when it must wait for
/// another ball to go.
const CRAMPED: f64 = 0.75;
const WAITING: f64 = 0.85;
/// A ball is tied up if its ease is less than this.
const TIED: f64 = 0.3;
/// A run survives a ball with no pocket about this often.
const SURVIVES: f64 = 0.75;
/// A break ball is best this many metres from the middle of the pack, give or take this many. Nearer
/// than the last, it would be racked with the others.
const BREAK_DISTANCE: f64 = 0.27;
const BREAK_LATITUDE: f64 = 0.2;
const IN_THE_RACK: f64 = 0.17;
/// The middle of a rack is this many radii behind the foot spot.
const RACK_MIDDLE: f64 = 4.6;
/// A cluster has at least this many balls.
const CLUSTER: usize = 3;

/// One ball's best pocket.
#[derive(Clone, Copy, Default)]
struct Lie {
    /// The chance of potting it from fair position, and from far away.
    ease: f64,
    hanging: f64,
    ghost: DVec2,
}

pub(super) struct Spread<'a> {
    sight: Sight<'a>,
    openings: &'a [Opening],
    /// The balls that the player's run needs, and the one of them that wins, if one does.
    pub balls: Set,
    last: Option<Id>,
    is_in_order: bool,
    /// Those of the balls that have no pocket as they lie.
    pub tied: Set,
}

impl<'a> Spread<'a> {
    pub fn new(
        state: &State,
        situation: &Situation,
        seat: Seat,
        sight: Sight<'a>,
        openings: &'a [Opening],
    ) -> Self {
        let up = situation.balls;
        let (balls, last, is_in_order) = match state.rules().run_out(situation) {
            RunOut::Group { last, .. } => {
                let standing = state.standing(seat);
                (standing.group.map_or(up, |_| standing.balls.with(last) & up), Some(last), false)
            }
            RunOut::InOrder => (up, up.iter().last(), true),
            RunOut::AnyOf(pack) => {
                (pack, None, pack == up && state.rules().targets(situation) != up)
            }
        };
        let spread = Self { sight, openings, balls, last, is_in_order, tied: balls };
        let loose = spread.scoring().filter(|it| it.blockers.is_empty()).map(|it| it.ball);
        Self { tied: balls - loose.collect(), ..spread }
    }

    fn scoring(&self) -> impl Iterator<Item = &'a Opening> + use<'a> {
        let own = self.sight.own_pocket;
        self.openings.iter().filter(move |it| own.is_none_or(|own| own == it.pocket))
    }

    /// The lie of each of `balls`, in order, once the balls that go before it have gone.
    fn lies(&self, balls: Set) -> Vec<(Id, Lie)> {
        let mut openings = self.scoring().filter(|it| balls.has(it.ball)).peekable();
        let mut gone =
            if self.last.is_some() && !self.is_in_order { self.balls } else { Set::EMPTY };
        let lie_of = |ball: Id| {
            let (mut lie, mut widest) = (Lie::default(), 0.0);
            while let Some(opening) = openings.next_if(|it| it.ball == ball) {
                let share = match opening.blockers {
                    Set::EMPTY => 1.0,
                    blockers if (blockers - gone).is_empty() => WAITING,
                    _ => continue,
                } * if (opening.behind - gone).is_empty() { 1.0 } else { CRAMPED };
                if opening.tolerance * squared(share) > widest {
                    widest = opening.tolerance * squared(share);
                    let chance = |gain| share * within(self.sight.margin(opening.tolerance, gain));
                    lie = Lie {
                        ease: chance(FAIR_GAIN),
                        hanging: chance(FAR_GAIN),
                        ghost: opening.ghost,
                    };
                }
            }
            if self.is_in_order {
                gone = gone.with(ball);
            }
            (ball, lie)
        };
        balls.iter().map(lie_of).collect()
    }

    pub fn features(&self) -> [f64; 21] {
        let mut lies = self.lies(self.balls);
        let place = |ball: Id| self.sight.layout.at(ball);
        let reach = geometry::reach(self.sight.table);
        let mean = |of: &dyn Fn(DVec2) -> f64| {
            self.balls.iter().map(|it| of(place(it))).sum::<f64>() / self.balls.len().max(1) as f64
        };
        let middle = DVec2::new(mean(&|at| at.x), mean(&|at| at.y));
        let last = lies.iter().find(|it| Some(it.0) == self.last).map_or(Lie::default(), |it| it.1);
        let others = self.balls.filter(|ball| Some(ball) != self.last);
        let key = others
            .iter()
            .map(|it| nearness(place(it).distance(last.ghost), 0.5))
            .fold(0.0, f64::max);
        let [loose, hanging, clearance, tied, worst, easiest] = summary(&lies);
        if !self.is_in_order {
            lies.sort_by(|a, b| b.1.hanging.total_cmp(&a.1.hanging));
        }
        let lie = |rank: usize| lies.get(rank).map(|it| it.1);
        let ease = |rank| lie(rank).map_or(f64::from(self.is_in_order), |it| it.ease);
        let link = |rank: usize| {
            let pair = lie(rank).zip(lie(rank + 1));
            pair.map_or(0.0, |(one, next)| saturated(one.ghost.distance(next.ghost), 1.0))
        };
        [
            loose,
            hanging,
            clearance,
            tied,
            worst,
            easiest,
            ease(0),
            ease(1),
            ease(2),
            ease(4),
            lie(1).map_or(0.0, |it| it.hanging),
            lie(2).map_or(0.0, |it| it.hanging),
            link(0),
            link(1),
            last.ease,
            last.hanging,
            if self.last.is_some() { key } else { self.gathered() },
            middle.x / reach.x,
            saturated(mean(&|at| at.distance_squared(middle)), 0.25),
            mean(&|at| nearness((reach - at.abs()).min_element(), 0.03)),
            saturated(self.tied.len() as f64, 4.0),
        ]
    }

    /// How many balls are near the only pocket that scores, if there is one.
    fn gathered(&self) -> f64 {
        let Some(mouth) = self.sight.own_pocket.and(self.sight.scoring_mouths().next()) else {
            return 0.0;
        };
        let near = |ball| nearness(self.sight.layout.at(ball).distance_squared(mouth.mark), 0.3);
        self.balls.iter().map(near).sum::<f64>() / 4.0
    }

    /// These balls as the opponent's, with the cue ball at `cue`.
    pub fn threat(&self, cue: DVec2) -> [f64; 10] {
        let lies = self.lies(self.balls);
        let [loose, hanging, clearance, tied, worst, easiest] = summary(&lies);
        let targets = if self.balls.len() > 1 {
            self.balls.filter(|it| Some(it) != self.last)
        } else {
            self.balls
        };
        let open = self.scoring().filter(|it| it.blockers.is_empty() && targets.has(it.ball));
        let pot = open.fold(0.0, |best, it| self.sight.chance(cue, it, best).unwrap_or(best));
        let last = lies.iter().find(|it| Some(it.0) == self.last).map_or(0.0, |it| it.1.ease);
        let near = saturated(lies.iter().map(|it| squared(squared(it.1.hanging))).sum(), 1.0);
        [loose, hanging, clearance, tied, worst, easiest, pot, last, near, self.gathered()]
    }

    /// The balls that a run takes between its own, which are snooker's colours. The dearest is first.
    pub fn other_balls(&self) -> [f64; 10] {
        let lies = self.lies(self.sight.balls - self.balls);
        let mut dearest = lies.iter().rev().map(|it| it.1);
        let [first, second, third] = [(); 3].map(|()| dearest.next().unwrap_or_default());
        let [loose, _, clearance, tied, ..] =
            if lies.is_empty() { [0.0; 6] } else { summary(&lies) };
        let [one, two, three] = [first, second, third].map(|it| it.ease);
        [loose, first.hanging, clearance, tied, second.hanging, third.hanging, one, two, three, 0.0]
    }

    /// How well the best three balls lie for opening a pack, and which is best. The pack is the next
    /// rack in a game that `is_continuous`, and else the balls that are tied up.
    pub fn break_balls(&self, is_continuous: bool) -> ([f64; 4], Option<Id>) {
        let Sight { table, layout, .. } = self.sight;
        let tied = self.tied;
        let pack = match tied.len() {
            _ if is_continuous => table.foot_spot() + DVec2::X * RACK_MIDDLE * table.ball_radius,
            count @ CLUSTER.. => tied.iter().map(|it| layout.at(it)).sum::<DVec2>() / count as f64,
            _ => return ([0.0; 4], None),
        };
        let mut best: Vec<(f64, Id)> = Vec::new();
        for opening in self.scoring().filter(|it| is_continuous || it.blockers.is_empty()) {
            let (way, distance) = (pack - layout.at(opening.ball)).normalize_and_length();
            let is_usable = distance > IN_THE_RACK && way.dot(opening.along) < 0.3;
            let quality = squared(way.perp_dot(opening.along))
                * nearness(squared(distance - BREAK_DISTANCE), squared(BREAK_LATITUDE))
                * saturated(opening.tolerance, 0.015);
            match best.last_mut() {
                _ if !is_usable => {}
                Some(last) if last.1 == opening.ball => last.0 = last.0.max(quality),
                _ => best.push((quality, opening.ball)),
            }
        }
        best.sort_by(|a, b| b.0.total_cmp(&a.0));
        let [first, second, third] = [0, 1, 2].map(|rank| best.get(rank).map_or(0.0, |it| it.0));
        let urgency = 2.0 / self.balls.len().max(2) as f64;
        ([first, second, third, first * urgency], best.first().map(|it| it.1))
    }
}

/// How many balls are loose and how many hang, the chance of clearing them all, how many are tied up,
/// and the worst and the best of them.
fn summary(lies: &[(Id, Lie)]) -> [f64; 6] {
    let eases = || lies.iter().map(|it| it.1.ease);
    [
        saturated(eases().sum(), 3.0),
        saturated(lies.iter().map(|it| squared(it.1.hanging)).sum(), 2.0),
        eases().map(|ease| SURVIVES + (1.0 - SURVIVES) * ease).product(),
        saturated(eases().filter(|&ease| ease < TIED).count() as f64, 2.0),
        eases().fold(1.0, f64::min),
        lies.iter().map(|it| it.1.hanging).fold(0.0, f64::max),
    ]
}
