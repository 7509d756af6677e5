//! How a shot is played, and where the balls go: the hit, the cushions and the finish.

use chalklight_core::game::{Intent, Match};
use chalklight_core::prelude::*;
use chalklight_core::rules::words::capital;
use chalklight_core::rules::{Id, Set};
use chalklight_core::sim::{Event, EventKind};
use glam::DVec2;

use super::places::{Places, that};
use super::{listed, stroke};
use crate::ai::ShotPlan;
use crate::coach::route::{Route, Way, is_of};

/// Each fullness, and the share of the ball from which it goes.
const FULLNESSES: [(f64, &str); 6] = [
    (0.95, "full"),
    (0.83, "nearly full"),
    (0.62, "three-quarter ball"),
    (0.37, "half-ball"),
    (0.14, "quarter-ball"),
    (f64::MIN, "very thin"),
];
/// A cue ball that ends within this many metres of its hit has stopped there.
const STOPPED: f64 = 0.05;
/// It has followed or come back if its way is within the angle of this cosine from its line.
const ALONG_ITS_LINE: f64 = 0.7;
/// After a hit that is further off centre than this, it does neither.
const FULL_ENOUGH: f64 = 0.5;
/// No more of the cue ball's contacts than this are told.
const CONTACTS_TOLD: usize = 5;

/// A plan, with all that its words need.
#[derive(Clone, Copy)]
pub(super) struct Told<'a> {
    pub game: &'a Match,
    pub plan: &'a ShotPlan,
    pub route: Route,
    pub places: Places,
}

impl Told<'_> {
    pub fn cue(&self) -> Id {
        self.game.cue_ball()
    }

    pub fn named(&self, ball: Id) -> String {
        let mut layout = self.game.state().position.layout.clone();
        layout.put(self.cue(), self.plan.from);
        self.places.ball(ball, &layout, self.cue())
    }

    fn at(&self, ball: Id, time: f64) -> DVec2 {
        let outcome = &self.plan.outcome;
        ball.index_in(outcome).map_or(DVec2::ZERO, |index| outcome.position_at(index, time))
    }

    /// Where a ball stops, if it stays on the table.
    pub fn end(&self, ball: Id) -> Option<DVec2> {
        let rest = &self.plan.outcome.balls[ball.index_in(&self.plan.outcome)?];
        rest.is_in_play().then_some(rest.position.into())
    }

    /// A ball's contacts with others and with the straight parts of cushions, between two times.
    pub fn contacts(&self, ball: Id, [from, to]: [f64; 2]) -> impl Iterator<Item = &Event> {
        let events =
            self.plan.outcome.events.iter().filter(move |it| it.time > from && it.time < to);
        let is_told =
            |it: &&Event| it.kind == EventKind::Ball || it.cushion.is_some() && it.jaw.is_none();
        events.filter(move |it| is_of(it, ball.name())).filter(is_told)
    }

    /// Such as "the left rail (2 diamonds from the foot rail)".
    fn cushion(&self, event: &Event, is_placed: bool) -> Option<String> {
        let [cushion, along] = self.places.contact(event.cushion?, event.position.into());
        Some(if is_placed { format!("the {cushion} ({along})") } else { format!("the {cushion}") })
    }

    /// The cushions off which a ball comes between two times, each with its place.
    fn cushions(&self, ball: Id, times: [f64; 2]) -> Vec<String> {
        self.contacts(ball, times).filter_map(|it| self.cushion(it, true)).collect()
    }

    /// The direction in which the cue ball comes to its first hit.
    fn approach(&self, time: f64) -> DVec2 {
        let index = self.cue().index_in(&self.plan.outcome).unwrap_or_default();
        let velocity = DVec2::from(self.plan.outcome.state_before(index, time).velocity);
        velocity.normalize_or(chalklight_core::math::direction(self.plan.strike.aim))
    }

    /// How far to the right of its middle a ball is hit, where 1 only grazes it.
    fn offset(&self, (ball, time): (Id, f64)) -> f64 {
        let to_the_ball = self.at(ball, time) - self.at(self.cue(), time);
        self.approach(time).perp_dot(to_the_ball) / (2.0 * self.game.setup().table.ball_radius)
    }

    /// Such as "half-ball on its left".
    fn fullness(&self, hit: (Id, f64)) -> String {
        let offset = self.offset(hit);
        match FULLNESSES.iter().find(|it| 1.0 - offset.abs() >= it.0).map_or("", |it| it.1) {
            "full" => "full".to_owned(),
            name => format!("{name} on its {}", if offset > 0.0 { "right" } else { "left" }),
        }
    }

    /// What to do with the cue, as a clause.
    pub fn how(&self) -> String {
        let Self { game, plan, route, places } = *self;
        let mut steps = Vec::from_iter(
            game.in_hand().map(|_| format!("put the cue ball {}", places.exactly(plan.from))),
        );
        let before = self.cushions(self.cue(), [0.0, route.first.map_or(f64::INFINITY, |it| it.1)]);
        match (route.first, before.first()) {
            (Some(first), cushion) => {
                steps.extend(cushion.map(|_| format!("go off {}", listed(&before))));
                steps.push(format!("hit {} {}", that(first.0), self.fullness(first)));
            }
            (None, Some(cushion)) => steps.push(format!("aim at {cushion}")),
            (None, None) => steps.push("aim straight at where it is to stop".to_owned()),
        }
        format!("{}; {}", steps.join(", then "), stroke(&plan.strike, game.setup().words()))
    }

    /// Whether the cue ball stays where it hits its ball.
    fn is_a_stop_shot(&self) -> bool {
        let hit = self.route.first.map(|(_, time)| self.at(self.cue(), time));
        hit.zip(self.end(self.cue())).is_some_and(|(hit, end)| hit.distance(end) < STOPPED)
    }

    /// Whether the cue ball follows through, or comes back, if it does either.
    fn action(&self) -> Option<String> {
        let (_, time) = self.route.first.filter(|&hit| self.offset(hit).abs() < FULL_ENOUGH)?;
        let next = self.contacts(self.cue(), [time, f64::INFINITY]).next();
        let way = self.at(self.cue(), next.map_or(self.plan.outcome.duration, |it| it.time))
            - self.at(self.cue(), time);
        match way.normalize_or_zero().dot(self.approach(time)) {
            _ if way.length() < STOPPED => None,
            along if along < -ALONG_ITS_LINE => {
                Some(format!("{}s back", self.game.setup().words().draw))
            }
            along if along > ALONG_ITS_LINE && self.plan.strike.top > super::TIP / 4.0 => {
                Some("follows through".to_owned())
            }
            _ => None,
        }
    }

    /// The cue ball's contacts after its first hit, in order.
    fn way_round(&self) -> Vec<String> {
        // With no hit, the first cushion has been told as the aim.
        let aimed_at =
            || self.contacts(self.cue(), [0.0, f64::INFINITY]).next().map_or(0.0, |it| it.time);
        let since = self.route.first.map_or_else(aimed_at, |first| first.1);
        let mut met: Set = self.route.first.map(|first| first.0).into_iter().collect();
        let mut steps: Vec<(&str, Vec<String>)> = Vec::new();
        let (mut cushions, is_carom) = (0, self.plan.intent == Intent::Carom);
        for event in self.contacts(self.cue(), [since, f64::INFINITY]).take(if is_carom {
            usize::MAX
        } else {
            CONTACTS_TOLD
        }) {
            let ball =
                event.balls.iter().filter_map(|id| Id::parse(id)).find(|&it| it != self.cue());
            let (verb, thing) = match ball {
                Some(ball) if met.has(ball) => continue,
                Some(ball) => ("runs into", chalklight_core::rules::words::ball(ball)),
                None => (
                    "comes off",
                    self.cushion(event, cushions == 0 || is_carom).unwrap_or_default(),
                ),
            };
            (met, cushions) =
                (met | ball.into_iter().collect(), cushions + usize::from(ball.is_none()));
            match steps.last_mut().filter(|last| last.0 == verb) {
                Some((_, things)) if ball.is_some() && things.contains(&thing) => {}
                Some((_, things)) => things.push(thing),
                None => steps.push((verb, vec![thing])),
            }
            if is_carom && ball.is_some() {
                break;
            }
        }
        steps.into_iter().map(|(verb, things)| format!("{verb} {}", listed(&things))).collect()
    }

    /// Where the balls go, in whole sentences.
    pub fn paths(&self) -> String {
        let Self { plan, route, places, .. } = *self;
        let object = match (plan.intent, route.first) {
            (Intent::Pot { ball, .. }, _) if route.way == Way::Bank => {
                let cushions = self.cushions(ball, [0.0, f64::INFINITY]);
                cushions
                    .first()
                    .map(|cushion| format!("{} comes off {cushion}. ", capital(that(ball))))
            }
            (Intent::Safety, Some((ball, _))) => {
                self.end(ball).map(|end| match end.distance(self.at(ball, 0.0)) {
                    ..STOPPED => format!("{} hardly moves. ", capital(that(ball))),
                    _ => format!("{} finishes {}. ", capital(that(ball)), places.place(end)),
                })
            }
            _ => None,
        };
        let rest = self.cue().index_in(&plan.outcome).map(|index| &plan.outcome.balls[index]);
        let finish = match (self.end(self.cue()), rest.and_then(|rest| rest.pocket)) {
            (Some(end), _) => format!("stops {}", places.place(end)),
            (None, Some(pocket)) => format!("goes into the {}", places.pocket(pocket)),
            (None, None) => "leaves the table".to_owned(),
        };
        let cue = match plan.intent {
            Intent::Pot { .. } if self.is_a_stop_shot() => {
                "It is a stop shot: the cue ball stays where it hits.".to_owned()
            }
            _ if self.is_a_stop_shot() => "The cue ball stays where it hits.".to_owned(),
            Intent::Break => format!("The cue ball {finish}."),
            _ => {
                let steps = Vec::from_iter(self.action().into_iter().chain(self.way_round()));
                let steps =
                    if steps.is_empty() { String::new() } else { steps.join(", ") + ", and " };
                format!("The cue ball {steps}{finish}.")
            }
        };
        object.unwrap_or_default() + &cue
    }
}
