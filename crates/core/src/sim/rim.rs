//! A ball over a rail or a hole: what it meets next there, and how it comes off.
//!
//! These shapes are not convex, so a contact is found by stepping as far as the gap allows, and
//! then by halving. Few balls come here, and only for a moment.

use glam::DVec3;

use super::approach::SINK;
use super::prediction::{End, PARTING};
use super::segment::{GRAVITY, Motion, Phase, Segment, cap_energy};
use super::table_solid::{Nearest, Part, Probe, TableSolid};
use super::{Physics, air, cushion};
use crate::table::Table;

/// The shortest step, in metres. A graze that it could miss is under 0.01 mm deep.
const STRIDE: f64 = 0.001;
const HALVINGS: u32 = 32;
/// The friction between a ball and the back of a pocket.
const LINER_FRICTION: f64 = 0.2;
/// The sine of the angle by which the back of a pocket leans over, to send a ball down: the WPA's 12°.
const BACK_DRAFT: f64 = 0.208;
/// A low ball that passes a hole's edge more slowly than this many m/s has no way back.
const SURE_TO_DROP: f64 = 3.0;
/// A ball that touches a pocket this often counts as potted.
const MOST_TOUCHES: usize = 200;

/// The first time after `before` at which `has_happened`, which it has by `after`.
fn first_time([mut before, mut after]: [f64; 2], mut has_happened: impl FnMut(f64) -> bool) -> f64 {
    for _ in 0..HALVINGS {
        let middle = (before + after) / 2.0;
        *if has_happened(middle) { &mut after } else { &mut before } = middle;
    }
    after
}

/// The least time in which a ball on `segment` can go `distance` from `time` on.
fn time_to_go(segment: &Segment, time: f64, distance: f64) -> f64 {
    let speed = segment.motion_at(time).velocity.length();
    let acceleration = segment.gravity() + segment.acceleration.length();
    2.0 * distance / (speed + (speed * speed + 2.0 * acceleration * distance).sqrt())
}

/// The table, as a ball above its rim meets it.
#[derive(Clone, Copy)]
pub(super) struct Rim<'a> {
    pub solid: &'a TableSolid,
    pub table: &'a Table,
    pub physics: &'a Physics,
}

impl Rim<'_> {
    /// The flight from `state`, until something ends it. The ball has dropped once it is down to `depth`.
    pub(super) fn flight_down_to(&self, state: Segment, depth: f64) -> (Segment, End) {
        let segment = state.flying(state.time_to_fall_to(depth));
        let mut probe = Probe::new(self.solid);
        let mut distance = |time: f64| probe.distance(segment.place_at(time));
        let is_beyond = |time: f64| self.solid.is_beyond(segment.position_at(time));
        let mut time = segment.start;
        let mut gap = distance(time);
        let reach = self.table.ball_radius.min(gap - SINK);
        gap -= reach;
        while time < segment.end {
            let mut next = (time + time_to_go(&segment, time, gap.max(STRIDE))).min(segment.end);
            let leaves = is_beyond(next);
            if leaves {
                next = first_time([time, next], is_beyond);
            }
            gap = distance(next) - reach;
            if gap < 0.0 {
                let end = first_time([time, next], |time| distance(time) < reach);
                return (Segment { end, ..segment }, End::Touches);
            }
            if leaves {
                return (Segment { end: next, ..segment }, End::LeavesPlay);
            }
            time = next;
        }
        (segment, End::Drops)
    }

    /// When and how a ride along the top of the rail, on `segments`, ends.
    pub(super) fn end_of_ride(&self, segments: &[Segment]) -> (f64, End) {
        for segment in segments.iter().take_while(|segment| segment.phase != Phase::Resting) {
            let is_off = |time: f64| !self.solid.is_over_the_rail(segment.position_at(time));
            let mut time = segment.start;
            while time < segment.end {
                let next = (time + time_to_go(segment, time, STRIDE)).min(segment.end);
                if is_off(next) {
                    let end = first_time([time, next], is_off);
                    let is_beyond = self.solid.is_beyond(segment.position_at(end));
                    return (end, if is_beyond { End::LeavesPlay } else { End::RollsOff });
                }
                time = next;
            }
        }
        (segments[segments.len() - 1].start, End::LeavesPlay)
    }

    /// Sends a ball off the part that it touches. The bed and the rail's top leave it to [`air::land`].
    pub(super) fn rebound(&self, ball: &mut Motion, height: f64, touched: Nearest) {
        let Self { table, physics, .. } = *self;
        let radius = table.ball_radius;
        let away = touched.offset.normalize();
        let energy = ball.energy(radius);
        match touched.part {
            _ if touched.is_level() => return,
            Part::Rail(_) => cushion::rebound(ball, height, [away], physics, table),
            Part::Bed | Part::Lip => air::bounce(ball, away, physics.bed(), radius),
            Part::Liner(_) => {
                let draft = if away.z > 0.0 { 0.0 } else { BACK_DRAFT };
                let normal = (away - draft * DVec3::Z).normalize();
                air::bounce(ball, normal, [physics.pocket_restitution, LINER_FRICTION], radius);
            }
        }
        ball.velocity += (PARTING - ball.velocity.dot(away)).max(0.0) * away;
        cap_energy(std::slice::from_mut(ball), energy, radius);
    }

    /// Follows a ball from over a hole, by itself, and says whether it gets down to `depth`.
    pub(super) fn sinks(
        &self,
        mut state: Segment,
        depth: f64,
        mut each: impl FnMut(Segment),
    ) -> bool {
        for _ in 0..MOST_TOUCHES {
            let (segment, end) = self.flight_down_to(state, depth);
            each(segment);
            if end != End::Touches {
                return end == End::Drops;
            }
            let place = segment.place_at(segment.end);
            let touched = self.solid.nearest(place);
            if touched.is_level() {
                return false;
            }
            let mut motion = segment.motion_at(segment.end);
            self.rebound(&mut motion, place.z, touched);
            state = Segment::new(segment.end, place, motion);
        }
        state.height < 0.0
    }

    /// Whether a ball that is passing a hole's edge will stay in the pocket.
    pub(super) fn will_drop(&self, state: Segment) -> bool {
        let radius = self.table.ball_radius;
        let peak = state.height + state.vertical_speed * state.vertical_speed / (2.0 * GRAVITY);
        let is_low = peak + radius <= self.solid.top;
        is_low && state.velocity.length() < SURE_TO_DROP || self.sinks(state, -radius, |_| {})
    }
}

impl Nearest {
    /// Whether it is the bed or the top of the rail.
    pub(super) fn is_level(&self) -> bool {
        self.offset.truncate() == glam::DVec2::ZERO
    }
}
