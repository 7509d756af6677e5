//! Fingers on the table. One aims or carries a ball, and two zoom. No touch on the table plays a
//! stroke: that takes a pull on the power gauge.

use chalklight_core::game::BallId;
use egui::{Context, Event, Pos2, TouchPhase, Vec2, vec2};

use super::pointer::{click, dismissal, is_over_panel, steer, zoom};
use crate::action::Action;
use crate::match_action::MatchAction;
use crate::regions::LIFT;
use crate::view::View;

/// How far a finger may wander and still tap, in points.
const SLOP: f32 = 10.0;
/// A finger that is nearer than this to the cue ball turns the cue no faster, in points.
const LEAST_LEVER: f32 = 70.0;

#[derive(Default)]
pub(crate) struct Touch {
    /// The ids of all the fingers that are down.
    down: Vec<u64>,
    /// Those that came down on the table, with their places.
    fingers: Vec<(u64, Pos2)>,
    gesture: Option<Gesture>,
}

#[derive(Clone, Copy)]
enum Gesture {
    /// Too early to tell a tap from a drag.
    Pressed(Pos2),
    Aiming,
    Looking,
    Carrying(BallId),
    Pinching,
}

impl Touch {
    /// Whether `events` show a finger or else a mouse to be in use, if they show either. A move
    /// shows nothing, since some systems move the pointer to a finger before they report the finger.
    pub(crate) fn is_in_use(&self, events: &[Event]) -> Option<bool> {
        let is_mouse = |event: &Event| matches!(event, Event::PointerButton { pressed: true, .. });
        match events.iter().any(|event| matches!(event, Event::Touch { .. })) {
            true => Some(true),
            false => (self.down.is_empty() && events.iter().any(is_mouse)).then_some(false),
        }
    }

    pub(super) fn handle(
        &mut self,
        id: u64,
        phase: TouchPhase,
        at: Pos2,
        context: &Context,
        view: &View,
    ) -> Vec<Action> {
        match phase {
            TouchPhase::Start => Vec::from_iter(self.press(id, at, context, view)),
            TouchPhase::Move => self.move_to(id, at, view),
            TouchPhase::End => self.lift(id, view),
            // The system has taken the finger, perhaps in the middle of a pull.
            TouchPhase::Cancel => {
                self.down.retain(|&other| other != id);
                vec![Action::LetGo]
            }
        }
    }

    fn press(&mut self, id: u64, at: Pos2, context: &Context, view: &View) -> Option<Action> {
        self.down.push(id);
        if view.session.aiming.is_drawn_back() {
            return Some(Action::LetGo);
        } else if is_over_panel(context, at) || self.fingers.len() == 2 {
            return None;
        } else if view.is_covered() {
            return dismissal(view);
        }
        self.fingers.push((id, at));
        let is_pinch = self.fingers.len() == 2;
        self.gesture = Some(if is_pinch { Gesture::Pinching } else { Gesture::Pressed(at) });
        is_pinch.then(|| MatchAction::Cancel.into())
    }

    fn move_to(&mut self, id: u64, to: Pos2, view: &View) -> Vec<Action> {
        let Some(index) = self.fingers.iter().position(|finger| finger.0 == id) else {
            return Vec::new();
        };
        let from = std::mem::replace(&mut self.fingers[index].1, to);
        if let Some(Gesture::Pressed(at)) = self.gesture
            && at.distance(to) >= SLOP
        {
            self.gesture = Some(match view.screen.ball_at(at) {
                Some((ball, _)) if view.session.can_move(ball) => Gesture::Carrying(ball),
                _ if view.session.can_shoot() && view.is_aiming_view() => Gesture::Aiming,
                _ => Gesture::Looking,
            });
        }
        match (self.gesture, &self.fingers[..]) {
            (Some(Gesture::Aiming), _) if view.is_from_above() => {
                Vec::from_iter(turn(from, to, view))
            }
            (Some(Gesture::Aiming | Gesture::Looking), _) => steer(to - from, true, false, view),
            (Some(Gesture::Carrying(ball)), _) => {
                let place = view.screen.place(to - vec2(0.0, LIFT));
                Vec::from_iter(place.map(|place| MatchAction::Carry(ball, place).into()))
            }
            (Some(Gesture::Pinching), [_, _]) => {
                let other = self.fingers[1 - index].1;
                let [before, after] = [from, to].map(|at| at.distance(other).max(SLOP));
                vec![zoom([from, to].map(|at| at.lerp(other, 0.5)), after / before, view)]
            }
            _ => Vec::new(),
        }
    }

    fn lift(&mut self, id: u64, view: &View) -> Vec<Action> {
        self.down.retain(|&other| other != id);
        let count = self.fingers.len();
        self.fingers.retain(|finger| finger.0 != id);
        match self.gesture.take_if(|_| self.fingers.len() < count) {
            Some(Gesture::Pressed(at)) => click(at, view),
            Some(Gesture::Carrying(_)) => vec![MatchAction::PutDown.into()],
            _ => Vec::new(),
        }
    }

    pub(super) fn let_go(&mut self) {
        self.fingers.clear();
        self.gesture = None;
    }
}

/// The cue turns as the finger goes round the cue ball, so it turns finely far from the ball.
fn turn(from: Pos2, to: Pos2, view: &View) -> Option<Action> {
    let (ball, _) = view.screen.ball_disc(view.session.cue_ball_place())?;
    let lever: Vec2 = from.lerp(to, 0.5) - ball;
    let radians = (to - from).dot(lever.normalized().rot90()) / lever.length().max(LEAST_LEVER);
    Some(MatchAction::TurnAim(radians.to_degrees().into()).into())
}
