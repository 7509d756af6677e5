//! The match in the window, and what is happening at its table.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use glam::DVec2;

use super::lineup::{Lineup, Swing};
use super::mode::{Mode, Restraint, Visit};
use super::opponent::Preparation;
use super::roll::{Roll, Turns};
use super::{Activity, Aim, Carried, Guide, Viewer, cue, hand};
use crate::ai;
use crate::career::rivals;
use crate::game::{Call, Command, Foul, Match, Phase, Seat};
use crate::replay::Recording;
use crate::rules::Id;
use crate::seats::{Player, Thinking, or_concession};
use crate::sim::{Cue, Strike};
use crate::stage::marks::Marks;
use crate::stage::pockets::Pockets;
use crate::stage::snapshot::{BallPose, CuePose};
use crate::stage::sound::Sounds;
use crate::table::Pocket;

/// How many times faster than life a hurried shot is shown.
const HASTE: f64 = 8.0;
/// For so many seconds a shot cannot be hurried, since the click that played it may come twice.
const UNHURRIED: f64 = 0.2;
/// How far the jump cue is raised when it is taken up, in degrees.
const JUMP_ELEVATION: f64 = 45.0;

/// Something that the rest of the game should hear of.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum News {
    /// The match has changed, and should be saved.
    Changed,
    /// The balls have stopped, and the verdict may be shown.
    Settled,
    /// The aim or the cue ball has jumped, and the camera should glide after it.
    Jumped,
    Refused(String),
    Said(String),
}

/// A match, with everything about its showing that the rules do not care for.
pub(crate) struct Session {
    pub restraint: Restraint,
    game: Match,
    /// Who has each seat. With nobody, it is a person at this window.
    players: [Option<Arc<Mutex<dyn Player>>>; 2],
    mode: Mode,
    lineup: Lineup,
    turns: Turns,
    /// As far as the player has seen the match.
    pockets: Pockets,
    marks: Marks,
    news: Vec<News>,
    sounds: Sounds,
}

/// Moving the match on.
impl Session {
    pub(crate) fn new(game: Match) -> Self {
        let computer = |seat: Seat| -> Option<Arc<Mutex<dyn Player>>> {
            Some(Arc::new(Mutex::new(rivals::computer_in(game.setup(), seat)?)))
        };
        let mut session = Self {
            restraint: Restraint::default(),
            players: Seat::BOTH.map(computer),
            mode: Mode::default(),
            lineup: Lineup::new(&game),
            pockets: Pockets::of(&game),
            marks: Marks::of(&game),
            game,
            turns: Turns::default(),
            news: Vec::new(),
            sounds: Sounds::default(),
        };
        session.begin_turn(None);
        session
    }

    /// Applies a person's command, if it is a person's turn. A refusal becomes news.
    pub(crate) fn command(&mut self, command: Command) -> bool {
        self.activity() == Activity::Waiting && self.apply(command)
    }

    fn apply(&mut self, command: Command) -> bool {
        let before = self.game.clone();
        let step = match self.game.apply(before.turn(), command) {
            Ok(step) => step,
            Err(refusal) => {
                self.news.push(News::Refused(refusal.to_string()));
                self.cancel();
                return false;
            }
        };
        self.news.push(News::Changed);
        if let Some(played) = self.game.last_shot().filter(|_| step.verdict().is_some()) {
            let mut roll = Box::new(Roll::new(before, Arc::clone(played), &self.turns));
            if self.lineup.swing.is_some() {
                roll.time = 0.0;
            } else if self.lineup.is_drawn_back() {
                roll.time = -cue::DELIVERY;
            }
            self.lineup.set(self.lineup.aim());
            self.lineup.chance = None;
            let next = if self.has_person() { None } else { self.start_thinking() };
            self.mode = Mode::Rolling { roll, haste: 1.0, next };
        } else {
            self.news.push(News::Jumped);
            self.show_change(step.command(), &before);
        }
        true
    }

    /// After any command but a stroke.
    fn show_change(&mut self, command: &Command, before: &Match) {
        self.pockets = Pockets::of(&self.game);
        match command {
            Command::Place { .. } | Command::Remove { .. } => {
                self.lineup.follow(before, &self.game);
                if let Some(visit) = self.mode.visit_mut() {
                    *visit = Visit { placing: visit.placing, ..Visit::default() };
                }
            }
            _ => self.begin_turn(None),
        }
        match command {
            Command::Place { .. } => self.sounds.place(),
            // The stroke that was taken back is set up again, to be tried with a change.
            Command::Again | Command::Undo if before.balls() != self.game.balls() => {
                let last = before.last_shot().filter(|last| last.shot.balls == self.game.balls());
                if let Some(strike) = last.and_then(|last| last.shot.strike.as_ref()) {
                    self.set_up(strike);
                }
            }
            _ if before.state().position.racked != self.game.state().position.racked => {
                self.turns = Turns::default();
                self.sounds.rack();
            }
            _ => {}
        }
    }

    /// Hands the table to whoever is next, who may be `thinking` already.
    fn begin_turn(&mut self, thinking: Option<Thinking<Vec<Command>>>) {
        self.lineup = Lineup::new(&self.game);
        let placing =
            self.game.in_hand().is_some() && !self.game.is_break() && !self.game.is_practice();
        self.mode = match thinking.or_else(|| self.start_thinking()) {
            Some(thinking) => Mode::Thinking(thinking),
            None => Mode::Waiting(Visit { placing, ..Visit::default() }),
        };
    }

    fn has_person(&self) -> bool {
        self.players.iter().any(Option::is_none)
    }

    /// Asks the player who must act, unless that is a person. Any person is left to rack.
    fn start_thinking(&self) -> Option<Thinking<Vec<Command>>> {
        let player = match self.game.phase() {
            Phase::MatchOver { .. } => return None,
            Phase::RackOver { .. } if self.has_person() => return None,
            _ => Arc::clone(self.players[self.game.turn()].as_ref()?),
        };
        Some(Thinking::start(&self.game, move |game, cancel| {
            player.lock().unwrap_or_else(PoisonError::into_inner).act(game, cancel)
        }))
    }

    pub(crate) fn advance(&mut self, seconds: f64) {
        // A frame can take several steps, and only the last one's rumble is still going on.
        self.sounds.hums.clear();
        match &mut self.mode {
            Mode::Waiting(_) => self.take_advice(),
            Mode::Thinking(thinking) => {
                if let Some(commands) = thinking.answer() {
                    self.prepare(or_concession(commands).into(), 1.0);
                }
            }
            Mode::Acting(preparation) => {
                let due = preparation.advance(seconds);
                let haste = preparation.haste;
                if let Some((command, rest)) = due {
                    self.act(command, rest, haste);
                }
            }
            Mode::Rolling { roll, haste, next } => {
                roll.advance(seconds, *haste, &mut self.sounds);
                if roll.is_over() {
                    roll.keep_turns(&mut self.turns);
                    let next = next.take();
                    self.pockets = Pockets::of(&self.game);
                    self.marks = self.marks.brought_up_to(&self.game);
                    self.begin_turn(next);
                    self.news.push(News::Settled);
                }
            }
            Mode::Replaying { viewer, .. } => viewer.advance(seconds, &mut self.sounds),
        }
        if self.can_shoot() {
            self.lineup.foresee(&self.game);
        }
    }

    fn prepare(&mut self, commands: VecDeque<Command>, haste: f64) {
        let from = self.game.raised(self.lineup.aim().strike(self.game.cue_ball().name()));
        self.mode = Mode::Acting(Preparation::new(commands, Aim::of(&from), haste));
    }

    /// Applies a command of a player who is not at this window. One that is refused gives the match
    /// up, which is better than a match that cannot go on.
    fn act(&mut self, command: Command, rest: VecDeque<Command>, haste: f64) {
        if let Command::Choose(choice) = command {
            self.news.push(News::Said(choice.told_of(&self.game.setup().names[self.game.turn()])));
        }
        let is_obeyed = self.apply(command);
        if !is_obeyed {
            self.apply(Command::Concede);
        }
        match &mut self.mode {
            Mode::Rolling { haste: shown, .. } => *shown = haste,
            Mode::Acting(_) if is_obeyed && !rest.is_empty() => self.prepare(rest, haste),
            Mode::Acting(_) => self.begin_turn(None),
            _ => {}
        }
    }

    /// Shows the rest of the shot, or of the computer's preparation, quickly.
    pub(crate) fn hurry(&mut self) {
        match &mut self.mode {
            Mode::Acting(preparation) => preparation.haste = HASTE,
            Mode::Rolling { roll, haste, .. } if roll.time > UNHURRIED => *haste = HASTE,
            _ => {}
        }
    }

    /// Sets the match aside to watch `recording` from the shot `index`, or from its last.
    pub(crate) fn watch(&mut self, recording: Recording, index: usize) -> Option<&mut Viewer> {
        self.cancel();
        self.put_back();
        match Viewer::new(recording, index, self.turns.clone()) {
            Ok(viewer) => {
                let set_aside = Box::new(std::mem::take(&mut self.mode).without_replay());
                self.mode = Mode::Replaying { viewer: Box::new(viewer), set_aside };
                self.viewer_mut()
            }
            Err(cause) => {
                self.news.push(News::Refused(cause));
                None
            }
        }
    }

    pub(crate) fn stop_watching(&mut self) {
        self.mode = std::mem::take(&mut self.mode).without_replay();
        self.news.push(News::Jumped);
    }

    pub(crate) fn viewer_mut(&mut self) -> Option<&mut Viewer> {
        if let Mode::Replaying { viewer, .. } = &mut self.mode { Some(viewer) } else { None }
    }

    pub(crate) fn take_news(&mut self) -> Vec<News> {
        std::mem::take(&mut self.news)
    }

    pub(crate) fn take_sounds(&mut self) -> Sounds {
        std::mem::take(&mut self.sounds)
    }
}

/// What a person does with the cue and the balls. Out of turn, each does nothing.
impl Session {
    fn line_up(&mut self, change: impl FnOnce(&mut Lineup, &Match)) {
        if self.can_shoot() {
            change(&mut self.lineup, &self.game);
        }
    }

    pub(crate) fn adjust(&mut self, change: impl FnOnce(&mut Aim)) {
        self.line_up(|lineup, _| lineup.adjust(change));
    }

    pub(crate) fn aim_at(&mut self, point: DVec2) {
        self.line_up(|lineup, game| lineup.aim_at(game, point));
    }

    /// Aims at the next ball that may be hit first, clockwise.
    pub(crate) fn aim_at_next(&mut self) {
        self.line_up(Lineup::aim_at_next);
    }

    /// Takes the jump cue and raises it, or goes back to a level playing cue.
    pub(crate) fn change_cue(&mut self) {
        let (cue, elevation) = match self.lineup.aim().cue {
            Cue::Playing => (Cue::Jump, JUMP_ELEVATION),
            Cue::Jump => (Cue::Playing, 0.0),
        };
        if cue == Cue::Playing || self.game.allows_jump_cue() {
            self.adjust(|aim| *aim = Aim { cue, elevation, ..*aim });
        } else if self.can_shoot() {
            self.news.push(News::Refused("The jump cue is not allowed here.".to_owned()));
        }
    }

    /// Aims exactly as `strike` does.
    pub(crate) fn set_up(&mut self, strike: &Strike) {
        self.lineup.set(Aim::of(strike));
        self.news.push(News::Jumped);
    }

    /// Draws the cue back to `power`.
    pub(crate) fn draw_back(&mut self, power: f64) {
        if self.has_cue_in_hand() {
            self.lineup.draw_back(power);
        }
    }

    /// Holds the tip `gap` metres from the ball, and `drift` radii to the right of its mark.
    pub(crate) fn swing(&mut self, gap: f64, drift: f64) {
        if self.has_cue_in_hand() {
            self.lineup.swing = Some(Swing { gap, drift });
        }
    }

    /// Ends a mouse stroke at the ball, at `speed` in m/s.
    pub(crate) fn swing_through(&mut self, speed: f64, drift: f64) {
        self.swing(0.0, drift);
        if self.has_cue_in_hand() {
            let command = self.lineup.swung(&self.game, speed, drift);
            self.apply(command);
        }
    }

    /// Lowers a cue that was drawn back, with no stroke.
    pub(crate) fn cancel(&mut self) {
        self.lineup.lower();
    }

    pub(crate) fn strike(&mut self) {
        if self.has_cue_in_hand() {
            let command = self.lineup.command(&self.game);
            self.apply(command);
        }
    }

    /// With `None` the call follows the aim again.
    pub(crate) fn set_call(&mut self, call: Option<Call>) {
        self.line_up(|lineup, _| lineup.called = call);
    }

    /// Calls the ball that is called or aimed at into `pocket`.
    pub(crate) fn call_pocket(&mut self, pocket: Pocket) {
        self.line_up(|lineup, game| lineup.call_pocket(game, pocket));
    }

    /// Calls or nominates the next ball that can be.
    pub(crate) fn call_next_ball(&mut self) {
        self.line_up(Lineup::call_next_ball);
    }

    /// Has the computer set up its best shot for the player.
    pub(crate) fn show_me(&mut self) {
        let can_shoot = self.can_shoot();
        if let Some(visit) = self.mode.visit_mut().filter(|_| can_shoot) {
            visit.advice.get_or_insert_with(|| Thinking::start(&self.game, ai::show_me));
        }
    }

    fn take_advice(&mut self) {
        let Some(visit) = self.mode.visit_mut() else { return };
        let Some(answer) = visit.advice.as_ref().and_then(Thinking::answer) else { return };
        visit.advice = None;
        let Some(advice) = answer else {
            return self.news.push(News::Refused("There is no shot to show.".to_owned()));
        };
        self.set_up(&advice.strike);
        self.lineup.called = advice.call;
        self.lineup.chance = Some(advice.chance);
    }

    pub(crate) fn set_placing(&mut self, placing: bool) {
        if let Some(visit) = self.mode.visit_mut() {
            visit.placing = placing;
        }
    }

    /// Holds `ball` over `position`, or over the nearest point of the bed.
    pub(crate) fn carry(&mut self, ball: Id, position: DVec2) {
        let can_move = self.can_move(ball);
        if let Some(visit) = self.mode.visit_mut().filter(|_| can_move) {
            visit.carried = Some(Carried::over(&self.game, ball, position));
        }
    }

    /// Puts the carried ball down. From an illegal place it goes back to where it was.
    pub(crate) fn put_down(&mut self) {
        let Some(Carried { ball, position, .. }) =
            self.mode.visit_mut().and_then(|it| it.carried.take())
        else {
            return;
        };
        if self.game.place_of(ball) != Some(position.into()) {
            self.apply(Command::Place { ball, position: position.into() });
        }
    }

    pub(crate) fn put_back(&mut self) {
        if let Some(visit) = self.mode.visit_mut() {
            visit.carried = None;
        }
    }

    /// Sets a potted ball on the free place nearest to the middle of the practice table.
    pub(crate) fn bring_back(&mut self, ball: Id) {
        if let Some(position) = hand::free_place(&self.game, ball) {
            self.command(Command::Place { ball, position });
        }
    }
}

/// What there is to show.
impl Session {
    /// The match as it truly stands, even while its last shot is still being shown.
    pub(crate) fn game(&self) -> &Match {
        &self.game
    }

    /// The match as far as the player has seen it.
    pub(crate) fn shown(&self) -> &Match {
        match &self.mode {
            Mode::Replaying { viewer, .. } => viewer.game(),
            Mode::Rolling { roll, .. } => &roll.before,
            _ => &self.game,
        }
    }

    pub(crate) fn activity(&self) -> Activity {
        self.mode.activity()
    }

    pub(crate) fn viewer(&self) -> Option<&Viewer> {
        if let Mode::Replaying { viewer, .. } = &self.mode { Some(viewer) } else { None }
    }

    /// Whether a person is at the table with a shot to play.
    pub(crate) fn can_shoot(&self) -> bool {
        self.activity() == Activity::Waiting
            && self.game.phase() == Phase::Shoot
            && self.restraint.may_shoot
    }

    fn has_cue_in_hand(&self) -> bool {
        self.can_shoot() && self.carried().is_none()
    }

    pub(crate) fn can_move(&self, ball: Id) -> bool {
        self.can_shoot() && self.game.can_move(ball) && self.restraint.movable.has(ball)
    }

    /// Whether the player is choosing a place for the cue ball, from above.
    pub(crate) fn is_placing(&self) -> bool {
        self.mode.visit().is_some_and(|visit| visit.placing) && self.can_move(self.game.cue_ball())
    }

    /// Whether the picture changes with time alone.
    pub(crate) fn is_moving(&self) -> bool {
        match &self.mode {
            Mode::Replaying { viewer, .. } => !viewer.paused,
            Mode::Rolling { .. } | Mode::Acting(_) => true,
            Mode::Waiting(_) | Mode::Thinking(_) => false,
        }
    }

    /// Whether an answer is awaited from another thread.
    pub(crate) fn is_thinking(&self) -> bool {
        self.activity() == Activity::Thinking
            || self.mode.visit().is_some_and(|it| it.advice.is_some())
    }

    /// Seconds since the tip met the ball, in a shot that is showing.
    pub(crate) fn shot_time(&self) -> Option<f64> {
        self.mode.roll().map(|roll| roll.time)
    }

    /// As the player has set it.
    pub(crate) fn aim(&self) -> Aim {
        match &self.mode {
            Mode::Acting(preparation) => preparation.aim(),
            Mode::Rolling { roll, .. } => roll.aim,
            _ => self.lineup.aim(),
        }
    }

    /// As it is or would be played: the cue is raised as far as it must be.
    pub(crate) fn stroke(&self) -> Aim {
        match (&self.mode, self.mode.roll()) {
            (_, Some(roll)) => roll.aim,
            (Mode::Acting(preparation), _) => preparation.aim(),
            _ => self.lineup.played(),
        }
    }

    pub(crate) fn is_drawn_back(&self) -> bool {
        self.lineup.is_drawn_back()
    }

    /// Whether the cue is following the mouse.
    pub(crate) fn is_swinging(&self) -> bool {
        self.lineup.swing.is_some()
    }

    /// The foul that the stroke would be, as it is set.
    pub(crate) fn foul(&self) -> Option<Foul> {
        self.lineup.foul().filter(|_| self.has_cue_in_hand())
    }

    pub(crate) fn guide(&self) -> Option<&Guide> {
        self.lineup.guide().filter(|_| self.has_cue_in_hand())
    }

    /// What the player has called, or else what the aim plainly means.
    pub(crate) fn call(&self) -> Option<Call> {
        match &self.mode {
            Mode::Acting(preparation) => preparation.call(),
            Mode::Rolling { .. } => match self.game.steps().last()?.command() {
                Command::Shoot { call, .. } => *call,
                _ => None,
            },
            _ => self.lineup.call(),
        }
    }

    pub(crate) fn is_called_by_hand(&self) -> bool {
        self.lineup.called.is_some()
    }

    /// The chance that the shot which was shown goes in, until the player changes it.
    pub(crate) fn chance(&self) -> Option<f64> {
        self.lineup.chance
    }

    pub(crate) fn carried(&self) -> Option<Carried> {
        match &self.mode {
            Mode::Acting(preparation) => preparation.carried(&self.game),
            mode => mode.visit()?.carried.clone(),
        }
    }

    /// Where a ball stands, or is being held.
    pub(crate) fn place_of(&self, ball: Id) -> Option<DVec2> {
        let held = self.carried().filter(|carried| carried.ball == ball);
        held.map(|carried| carried.position).or_else(|| self.game.place_of(ball).map(DVec2::from))
    }

    /// Where the cue ball stands. Holding it does not move it.
    pub(crate) fn cue_ball_place(&self) -> DVec2 {
        let standing = || self.game.state().position.layout.at(self.game.cue_ball());
        self.mode.roll().map_or_else(standing, Roll::origin)
    }

    /// Every ball that is in sight, on the table or in a pocket.
    pub(crate) fn balls(&self) -> Vec<BallPose> {
        if let Some(roll) = self.mode.roll() {
            return roll.balls(self.mode.rate());
        }
        let table = &self.game.setup().table;
        let pose = |(ball, standing): (Id, DVec2)| {
            let centre = self.place_of(ball).unwrap_or(standing).extend(table.ball_radius);
            BallPose::still(ball.name(), centre.as_vec3(), self.turns.of(ball.name()))
        };
        let potted = self.pockets.poses(table, |id| self.turns.of(id));
        let up = self.game.state().position.layout.iter().map(pose);
        up.chain(potted.into_iter().map(|(_, ball)| ball)).collect()
    }

    pub(crate) fn marks(&self) -> &Marks {
        self.viewer().map_or(&self.marks, Viewer::marks)
    }

    /// It is put away while nobody is down on a shot.
    pub(crate) fn cue(&self) -> Option<CuePose> {
        let gap = match &self.mode {
            Mode::Waiting(_) if let Some(swing) = self.lineup.swing => {
                swing.gap.min(cue::LONGEST_DRAW)
            }
            Mode::Waiting(_) if self.is_drawn_back() => cue::drawn_back(self.aim().power),
            Mode::Waiting(_) if self.is_placing() => return None,
            Mode::Waiting(_) => cue::ADDRESS,
            Mode::Acting(preparation) => cue::ADDRESS + preparation.feather()?,
            mode => return mode.roll()?.cue(),
        };
        let is_down = self.game.phase() == Phase::Shoot && self.carried().is_none();
        let radius = self.game.setup().table.ball_radius;
        (is_down && self.restraint.may_shoot)
            .then(|| cue::pose(&self.stroke(), self.cue_ball_place(), radius, gap))
    }
}
