//! The mouse on the table. One button does everything: the way a drag begins decides what it does.

use chalklight_core::game::BallId;
use chalklight_core::math::{direction, heading};
use chalklight_core::prelude::*;
use egui::{Context, Event, PointerButton, Pos2, Vec2};
use glam::DVec2;

use super::cue_drag::CueDrag;
use super::swing::MotionSample;
use crate::action::{Action, CameraAction};
use crate::match_action::MatchAction;
use crate::play::CameraMode;
use crate::regions::TARGET;
use crate::settings::Controls;
use crate::view::{Hover, View};

/// Degrees of aim to a point of the window, and the same with Shift held.
const TURN: f64 = 0.1;
const FINE_TURN: f64 = 0.01;
/// Degrees of looking about to a point.
const LOOK: f32 = 0.16;
/// How many times larger one notch of the wheel makes things.
const NOTCH: f32 = 1.14;
/// How far a press may wander and still be a click, in points.
const SLOP: f32 = 7.0;

#[derive(Default)]
pub(crate) struct Pointer {
    position: Option<Pos2>,
    gesture: Option<Gesture>,
}

/// What a held button is doing.
enum Gesture {
    /// Too early to tell a click from a drag.
    Pressed {
        at: Pos2,
    },
    Turning,
    Looking,
    Drawing(CueDrag),
    /// `grip` runs from the pointer to the ball's centre.
    Carrying {
        ball: BallId,
        grip: DVec2,
    },
}

impl Pointer {
    pub(super) fn handle(
        &mut self,
        event: &Event,
        fine: bool,
        context: &Context,
        view: &View,
    ) -> Vec<Action> {
        let is_locked = view.is_pointer_locked;
        let middle = view.screen.rect.center();
        match *event {
            Event::MouseMoved(delta) if is_locked && self.is_down() => {
                let from = *self.position.get_or_insert(middle);
                self.move_to(from + delta, fine, view)
            }
            Event::MouseMoved(delta) if is_locked => steer(delta, true, fine, view),
            Event::PointerMoved(to) if !is_locked => self.move_to(to, fine, view),
            Event::PointerGone if !self.is_down() => {
                self.position = None;
                Vec::new()
            }
            Event::PointerButton { pos, button, pressed: true, .. } => {
                let at = if is_locked { middle } else { pos };
                Vec::from_iter(self.press(at, button, context, view))
            }
            Event::PointerButton { pressed: false, .. } => self.release(view),
            Event::MouseWheel { unit, delta, .. }
                if !self.position.is_some_and(|at| is_over_panel(context, at)) =>
            {
                let notch = if unit == egui::MouseWheelUnit::Point { 40.0 } else { 1.0 };
                let at = self.position.unwrap_or(middle);
                vec![zoom([at; 2], NOTCH.powf((delta.y / notch).clamp(-5.0, 5.0)), view)]
            }
            _ => Vec::new(),
        }
    }

    fn press(
        &mut self,
        at: Pos2,
        button: PointerButton,
        context: &Context,
        view: &View,
    ) -> Option<Action> {
        self.position = Some(at);
        if self.is_down() || view.session.aiming.is_drawn_back() {
            return Some(Action::LetGo);
        }
        if !view.is_pointer_locked && is_over_panel(context, at) {
            return None;
        }
        if view.is_covered() {
            return dismissal(view);
        }
        let is_primary = button == PointerButton::Primary;
        self.gesture = Some(if is_primary { Gesture::Pressed { at } } else { Gesture::Looking });
        None
    }

    fn move_to(&mut self, to: Pos2, fine: bool, view: &View) -> Vec<Action> {
        let Some(mut from) = self.position.replace(to) else { return Vec::new() };
        if let Some(Gesture::Pressed { at }) = self.gesture
            && at.distance(to) >= if fine { 0.5 } else { SLOP }
        {
            self.gesture = Some(Gesture::of_drag(at, to - at, fine, view));
            from = at;
        }
        if let Some(Gesture::Drawing(drag)) = &mut self.gesture
            && drag.turns_aside(to)
        {
            self.position = Some(drag.from);
            self.gesture = Some(Gesture::Turning);
            let mut actions = vec![MatchAction::Cancel.into()];
            actions.extend(self.move_to(to, fine, view));
            return actions;
        }
        match &self.gesture {
            Some(Gesture::Turning) if view.is_from_above() => {
                Vec::from_iter(turn_from_above(from, to, fine, view))
            }
            Some(Gesture::Turning) => steer(to - from, false, fine, view),
            Some(Gesture::Looking) => steer(to - from, true, fine, view),
            Some(Gesture::Drawing(drag)) => Vec::from_iter(drag.pull(to).map(Action::from)),
            Some(Gesture::Carrying { ball, grip }) => {
                let carry = |place: DVec2| MatchAction::Carry(*ball, place + *grip).into();
                Vec::from_iter(view.screen.place(to).map(carry))
            }
            Some(Gesture::Pressed { .. }) | None => Vec::new(),
        }
    }

    /// What the mouse's `reports` do to a mouse stroke.
    pub(crate) fn swing(&mut self, reports: &[MotionSample], view: &View) -> Option<Action> {
        let Some(Gesture::Drawing(drag)) = &mut self.gesture else { return None };
        let action = drag.swing(reports)?;
        let MatchAction::SwingThrough { speed, .. } = action else { return Some(action.into()) };
        self.gesture = None;
        Some(if view.calibration.is_some() { Action::TimeStroke(speed) } else { action.into() })
    }

    pub(crate) fn is_swinging(&self) -> bool {
        matches!(&self.gesture, Some(Gesture::Drawing(drag)) if drag.is_swing())
    }

    fn release(&mut self, view: &View) -> Vec<Action> {
        match self.gesture.take() {
            Some(Gesture::Pressed { at }) => click(at, view),
            Some(Gesture::Drawing(drag)) if drag.is_swing() => vec![MatchAction::Cancel.into()],
            Some(Gesture::Drawing(_)) => vec![MatchAction::Deliver.into()],
            Some(Gesture::Carrying { .. }) => vec![MatchAction::PutDown.into()],
            Some(Gesture::Turning | Gesture::Looking) | None => Vec::new(),
        }
    }

    /// Whether a button is down on the table.
    pub(super) fn is_down(&self) -> bool {
        self.gesture.is_some()
    }

    pub(super) fn let_go(&mut self) {
        self.gesture = None;
    }

    /// The ball is that under the pointer, or else under a standing player's gaze.
    pub(crate) fn hover(&self, context: &Context, view: &View) -> Hover {
        let is_idle = matches!(self.gesture, None | Some(Gesture::Pressed { .. }));
        let is_pointing = is_idle && !view.is_pointer_locked;
        let pointer = self.position.filter(|&at| is_pointing && !is_over_panel(context, at));
        let gaze = (view.camera.chosen == CameraMode::Standing).then(|| view.screen.rect.center());
        let ball = pointer.into_iter().chain(gaze).find_map(|at| view.screen.ball_at(at));
        let is_grabbing =
            matches!(self.gesture, Some(Gesture::Carrying { .. } | Gesture::Drawing(_)));
        Hover { ball: ball.map(|(id, _)| id), is_grabbing }
    }
}

impl Gesture {
    /// What a drag does that began `at` and has `moved`.
    fn of_drag(at: Pos2, moved: Vec2, fine: bool, view: &View) -> Self {
        let View { screen, session, .. } = view;

        let can_hold = !view.is_pointer_locked && !screen.is_on_cue(at);
        let held = screen.ball_at(at).filter(|&(id, _)| can_hold && session.can_move(id));
        if let Some(((ball, centre), place)) = held.zip(screen.place(at)) {
            return Self::Carrying { ball, grip: centre - place };
        }
        if !session.can_shoot() || !view.is_aiming_view() {
            return Self::Looking;
        }
        let is_above = view.is_from_above() && !view.is_pointer_locked;
        let back = screen
            .backwards(direction(session.stroke().heading))
            .filter(|_| is_above)
            .unwrap_or(Vec2::DOWN);
        let controls = Controls { stroke: view.stroke_style(), ..view.preferences.controls };
        match moved.normalized().dot(back) {
            _ if fine => Self::Turning,
            0.8.. => Self::Drawing(CueDrag::new(at, back, &controls)),
            ..-0.8 if !is_above => Self::Looking,
            _ => Self::Turning,
        }
    }
}

/// Enlarges the view by `ratio`. A plan is also moved from the first of the `points` to the second.
pub(super) fn zoom(points: [Pos2; 2], ratio: f32, view: &View) -> Action {
    match view.screen.plan {
        Some(plan) => CameraAction::ZoomPlan(plan.pinched(&view.screen.table, points, ratio)),
        None => CameraAction::Zoom(ratio.log(NOTCH)),
    }
    .into()
}

/// What a press on the table does while something is open over it.
pub(super) fn dismissal(view: &View) -> Option<Action> {
    // The second half of a double click must not close the question that the first raised.
    (view.confirmation().is_none() && !view.is_at_home()).then_some(Action::Dismiss)
}

pub(super) fn is_over_panel(context: &Context, point: Pos2) -> bool {
    context.layer_id_at(point).is_some_and(|layer| layer.order != egui::Order::Background)
}

/// The cue follows the pointer round the cue ball.
fn turn_from_above(from: Pos2, to: Pos2, fine: bool, view: &View) -> Option<Action> {
    let bearing =
        |point: Pos2| Some(heading(view.screen.place(point)? - view.session.cue_ball_place()));
    let swept = libm::remainder(bearing(to)? - bearing(from)?, 360.0);
    Some(MatchAction::TurnAim(swept * if fine { 0.05 } else { 1.0 }).into())
}

/// Turns the cue or the head by a movement of the mouse. Behind the cue, the head rises only if it
/// may `nod`.
pub(super) fn steer(moved: Vec2, nod: bool, fine: bool, view: &View) -> Vec<Action> {
    let controls = view.preferences.controls;
    let moved = moved * controls.mouse_speed;
    let left = -moved.x * LOOK;
    let down = LOOK * if controls.invert_look { -moved.y } else { moved.y };
    match view.mode() {
        CameraMode::Cue | CameraMode::Overhead | CameraMode::Plan => {
            // Fine aim is 0.01° to the point, whatever the mouse speed.
            let usual = TURN / f64::from(view.magnification());
            let rate = if fine { FINE_TURN / f64::from(controls.mouse_speed) } else { usual };
            let down = if nod && !fine { down / 2.0 } else { 0.0 };
            let turn = MatchAction::TurnAim(-f64::from(moved.x) * rate);
            vec![turn.into(), CameraAction::Look { left: 0.0, down }.into()]
        }
        CameraMode::Watching if !view.session.can_shoot() => {
            vec![CameraAction::Orbit(2.0 * left).into(), CameraAction::Look { left, down }.into()]
        }
        _ => vec![CameraAction::Look { left, down }.into()],
    }
}

pub(super) fn click(at: Pos2, view: &View) -> Vec<Action> {
    let View { screen, session, shown, .. } = view;
    if !session.can_shoot() {
        return vec![MatchAction::Hurry.into()];
    }
    if let Some((ball, place)) = screen.ball_at(at) {
        return click_ball(ball, place, view);
    }
    let least = if view.is_touched { TARGET / 2.0 } else { 0.0 };
    let pocket =
        screen.pockets().into_iter().find(|mark| mark.1.distance(at) < (mark.2 + 4.0).max(least));
    if let Some((pocket, ..)) = pocket.filter(|_| view.calls_pockets()) {
        return vec![MatchAction::CallPocket(pocket).into()];
    }
    let table = screen.table;
    let half = DVec2::new(table.length, table.width) / 2.0 + table.rail_width();
    let on_the_table = screen.place(at).filter(|place| place.abs().cmple(half).all());
    match on_the_table.filter(|_| view.is_from_above()) {
        Some(place) if session.is_placing() => {
            let carry = MatchAction::Carry(shown.cue_ball(), place);
            vec![carry.into(), MatchAction::PutDown.into()]
        }
        Some(place) => vec![MatchAction::AimAt(place).into()],
        None => Vec::new(),
    }
}

fn click_ball(id: BallId, place: DVec2, view: &View) -> Vec<Action> {
    let is_object_ball = id != view.shown.cue_ball();
    let mut actions = Vec::new();
    if is_object_ball {
        actions.push(MatchAction::AimAt(place).into());
    }
    if is_object_ball || view.camera.chosen != CameraMode::Cue {
        actions.push(MatchAction::SetPlacing(false).into());
    }
    if view.camera.chosen == CameraMode::Standing {
        actions.push(CameraAction::Choose(CameraMode::Cue).into());
    }
    actions.push(CameraAction::GLIDE_TO_AIM.into());
    actions
}
