//! The coach at the table.

use chalklight_core::game::Command;

use chalklight_core::noise::Hand;
use chalklight_core::prelude::*;

use super::Session;
use crate::effect::Effect;
use crate::job::{Deferred, Pending, Task};
use crate::play::advice::{AdviceKind, AdviceRequest, OwnStroke};

impl Session {
    pub fn advice(&self) -> Option<&AdviceRequest> {
        self.advice.as_ref().filter(|_| self.can_shoot())
    }

    /// Whether the coach can be asked. It cannot in a hosted match, since the opponent would not
    /// know.
    pub(crate) fn can_ask_coach(&self) -> bool {
        self.can_shoot() && !self.is_hosted()
    }

    /// Whether advice would leave the match's rating as it is.
    pub(crate) fn is_open_to_advice(&self) -> bool {
        self.game.is_practice() || self.game.setup().info().advised
    }

    /// Asks the coach. The match is marked as advised, and is then not rated.
    pub(super) fn ask_coach(&mut self, kind: AdviceKind, hand: Hand) {
        if !self.can_ask_coach() {
            return;
        }
        if !self.is_open_to_advice() {
            self.game.note_advice();
            self.save();
        }
        let own = self.own_stroke();
        let judged = (kind == AdviceKind::OwnShot).then(|| own.clone());
        let (pending, job) = Pending::start(Task::Advise(self.game.clone(), kind, hand, judged));
        self.actions.push(Effect::Run(job).into());
        let search = Some(Deferred::Running(pending));
        self.advice = Some(AdviceRequest {
            kind,
            shots: Vec::new(),
            chosen: 0,
            hand,
            own,
            set_up: None,
            search,
        });
    }

    /// The stroke that is set up, or if that is the coach's, the one that the player had before it.
    fn own_stroke(&self) -> OwnStroke {
        let strike = self.stroke().strike(self.game.cue_ball().name());
        match self.advice.as_ref().filter(|advice| advice.set_up.as_ref() == Some(&strike)) {
            Some(advice) => advice.own.clone(),
            None => OwnStroke { place: self.cue_ball_place().into(), strike, call: self.call() },
        }
    }

    pub(super) fn take_advice(&mut self) {
        // The cue must not jump in the middle of a stroke.
        let is_busy = self.aiming.is_drawn_back();
        let Some(advice) = self.advice.as_mut().filter(|_| !is_busy) else { return };
        if let Some(shots) = advice.search.as_mut().and_then(Deferred::take) {
            advice.search = None;
            let first =
                if advice.kind == AdviceKind::OwnShot { shots.len().saturating_sub(1) } else { 0 };
            advice.shots = shots;
            self.choose_advice(first);
        }
    }

    /// Marks a shot on the table. One that can be played from here is set up too.
    pub(super) fn choose_advice(&mut self, index: usize) {
        let can_shoot = self.can_shoot();
        let Some(advice) = self.advice.as_mut().filter(|_| can_shoot) else { return };
        let Some(shot) = advice.shots.get(index).cloned() else { return };
        advice.chosen = index;
        if advice.kind == AdviceKind::RunOut && index > 0 {
            return;
        }
        let ball = self.game.cue_ball();
        if let Some(position) = shot.place.filter(|&it| self.game.place_of(ball) != Some(it)) {
            self.apply(Command::Place { ball, position });
        }
        self.put_back();
        self.set_placing(false);
        self.set_up(&shot.strike);
        self.aiming.called = shot.call;
        self.aiming.meant = Some(shot.intent);
        let strike = self.stroke().strike(ball.name());
        self.advice.iter_mut().for_each(|advice| advice.set_up = Some(strike.clone()));
    }
}
