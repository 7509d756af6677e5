//! Which way the camera looks as play goes on, and what it sees.

use chalklight_core::math::direction;
use chalklight_core::prelude::*;
use chalklight_scene::effects::Effects;
use chalklight_scene::scene::Camera;
use chalklight_scene::stage::director::Switcher;
use chalklight_scene::stage::snapshot::BallPose;
use egui::Rect;
use glam::Vec2;

use crate::action::CameraAction;
use crate::plan::Zoom;
use crate::play::{Activity, CameraMode, CameraRig, Session, Subject};
use crate::settings::Display;

/// The farthest that the lens focuses, in metres.
const FARTHEST_FOCUS: f32 = 20.0;
/// How fast the camera circles the table, in degrees a second.
const CIRCLING: f64 = 6.0;
/// The director may use these shares of the window's width and height, whatever covers them.
const LEAST_CLEAR: Vec2 = Vec2::new(0.7, 0.7);

#[derive(Default)]
pub(crate) struct CameraControl {
    pub rig: CameraRig,
    /// The player's choice. Behind the cue, the camera also follows the play.
    pub chosen: CameraMode,
    /// The director's state and its camera, through a replay or the computer's turn.
    on_air: Option<(Switcher, Camera)>,
    /// Whether the player has taken the camera from the director, until their own turn.
    has_yielded: bool,
    /// What the plan view shows.
    pub zoom: Zoom,
}

/// What decides where the camera goes, beside the match and the player's choice.
#[derive(Clone, Copy)]
pub(super) struct CameraRules {
    /// Whether fireworks, a demonstration or Home have taken the camera from the player.
    pub fireworks: bool,
    pub demo: bool,
    pub home: bool,
    /// Whether the coach's page is beside the table, which is then seen from above.
    pub is_studying: bool,
    /// Whether a camera that circles is to stand still.
    pub is_still: bool,
    pub display: Display,
}

impl CameraControl {
    pub(super) fn apply(&mut self, action: CameraAction, session: &Session) {
        match action {
            CameraAction::Choose(mode) => self.has_yielded = mode != CameraMode::Cue,
            CameraAction::Glide(_) | CameraAction::Sight(_) | CameraAction::ZoomPlan(_) => {}
            _ => {
                self.has_yielded = true;
                self.end_broadcast();
            }
        }
        match action {
            CameraAction::Choose(mode) => self.chosen = mode,
            CameraAction::Glide(seconds) => self.rig.glide(seconds),
            CameraAction::Look { left, down } => self.rig.look(left, down),
            CameraAction::Orbit(degrees) => self.rig.orbit(degrees),
            CameraAction::Travel(step) => self.rig.travel(step),
            CameraAction::ZoomPlan(zoom) => self.zoom = zoom,
            CameraAction::Zoom(notches) => self.rig.zoom(notches),
            CameraAction::Sight(is_on) => self.rig.sight(is_on.then(|| far_ball(session))),
        }
    }

    /// `clear` is the shares of the window's width and height that no panel covers.
    fn broadcast(&mut self, seconds: f64, session: &Session, aspect: f32, clear: Vec2) {
        let table = &session.shown().setup().table;
        // A player who scrubs through a paused replay gets each camera at once.
        let is_paused = session.viewer().is_some_and(|replay| replay.paused);
        let mut switcher = match self.on_air.take() {
            Some((switcher, _)) if !is_paused => switcher,
            _ => Switcher::new(session.framing(), table),
        };
        switcher.advance(seconds, session.framing(), table);
        let camera = switcher.showing().camera(aspect, clear);
        self.on_air = Some((switcher, camera));
    }

    fn end_broadcast(&mut self) {
        if let Some((_, camera)) = self.on_air.take() {
            self.rig.take_over(&camera);
        }
    }

    /// Whether the director should have the camera.
    fn is_directed(&self, session: &Session, rules: CameraRules) -> bool {
        let is_allowed = rules.display.director
            && !rules.display.reduced_motion
            && !rules.display.plan_view
            && !self.has_yielded;
        let is_free = self.chosen == CameraMode::Cue
            && !rules.fireworks
            && !rules.demo
            && !rules.home
            && !rules.is_studying;
        session.is_watched() && is_allowed && is_free
    }

    /// The mode that the moment calls for.
    fn wanted(&self, session: &Session, rules: CameraRules) -> CameraMode {
        match (self.chosen, session.shot_time()) {
            _ if rules.is_studying => CameraMode::Overhead,
            _ if rules.fireworks => CameraMode::Sky,
            _ if rules.home => CameraMode::Circling,
            (CameraMode::Cue, _) if rules.demo => CameraMode::Circling,
            _ if self.is_directed(session, rules) => CameraMode::Watching,
            (CameraMode::Cue, Some(_)) => {
                let was_behind = self.rig.mode() == CameraMode::Cue || session.viewer().is_some();
                let stays = was_behind && (session.is_striking() || rules.display.reduced_motion);
                if stays { CameraMode::Cue } else { CameraMode::Watching }
            }
            (CameraMode::Cue, None) if session.is_placing() => CameraMode::Overhead,
            (CameraMode::Cue, None) if !session.can_shoot() && !session.is_delivering() => {
                CameraMode::Watching
            }
            (chosen, _) => chosen,
        }
    }

    fn is_circling(&self, rules: CameraRules) -> bool {
        self.rig.mode() == CameraMode::Circling && !rules.is_still
    }

    pub(super) fn is_moving(&self, session: &Session, rules: CameraRules) -> bool {
        self.rig.is_moving()
            || self.is_circling(rules)
            || self.rig.mode() != self.wanted(session, rules)
            || self.on_air.as_ref().is_some_and(|(switcher, _)| switcher.is_behind())
            || self.on_air.is_some() != self.is_directed(session, rules)
    }

    /// `free` is the part of the `window` that no panel covers.
    pub(super) fn advance(
        &mut self,
        seconds: f64,
        session: &Session,
        rules: CameraRules,
        window: Rect,
        free: Rect,
    ) {
        let table = session.shown().setup().table;
        let clear = free.size() / window.size();
        let middle = (free.center() - window.center()) / window.size() * 2.0;
        let subject = Subject {
            table,
            cue_ball: session.cue_ball_place().extend(table.ball_radius).as_vec3(),
            heading: session.stroke().heading as f32,
            elevation: session.stroke().elevation as f32,
            sky: Effects::lawn_camera(),
            aspect: window.aspect_ratio(),
            field_of_view: rules.display.field_of_view,
            clear: Vec2::new(clear.x, clear.y).max(Vec2::splat(0.4)),
            middle: Vec2::new(middle.x, -middle.y).clamp(Vec2::splat(-0.5), Vec2::splat(0.5)),
        };
        self.has_yielded &= session.is_watched();
        if session.activity() == Activity::Rolling {
            self.zoom = self.zoom.relaxed(seconds);
        }
        let is_directed = self.is_directed(session, rules);
        if is_directed {
            self.broadcast(seconds, session, subject.aspect, subject.clear.max(LEAST_CLEAR));
        } else {
            self.end_broadcast();
        }
        if self.is_circling(rules) {
            self.rig.orbit((CIRCLING * seconds) as f32);
        }
        self.rig.advance(seconds as f32, self.wanted(session, rules), &subject);
        if rules.display.reduced_motion || rules.display.plan_view || is_directed {
            self.rig.advance(f32::INFINITY, self.wanted(session, rules), &subject);
        }
    }

    /// The camera, focused on the `aimed` ball if that is seen from behind the cue, or else on the
    /// place where the line of sight meets the bed.
    pub(super) fn focused(&self, aimed: Option<&BallPose>, window: Rect) -> Camera {
        if let Some((_, camera)) = self.on_air {
            return camera;
        }
        let camera = self.rig.camera();
        let is_seen = |ball: &&BallPose| {
            let film = camera.project(ball.position, window.aspect_ratio());
            film.is_some_and(|film| film.abs().max_element() < 1.0)
        };
        let aimed = aimed.filter(is_seen).filter(|_| self.rig.mode() == CameraMode::Cue);
        let to_the_bed = -camera.eye.z / camera.forward().z;
        let reach = if to_the_bed > 0.0 { to_the_bed.min(FARTHEST_FOCUS) } else { FARTHEST_FOCUS };
        camera.focused_on(aimed.map_or(camera.eye + camera.forward() * reach, |ball| ball.position))
    }
}

/// How far ahead of the cue ball the first ball near the line of aim is, in metres.
fn far_ball(session: &Session) -> f32 {
    let table = session.shown().setup().table;
    let line = direction(session.stroke().heading);
    let cue_ball = session.shown().cue_ball();
    let others = session.game().balls_up().into_iter().filter(|&ball| ball != cue_ball);
    let near_the_line = others
        .filter_map(|ball| Some(session.place_of(ball)? - session.cue_ball_place()))
        .filter(|to| to.dot(line) > 0.0 && to.perp_dot(line).abs() < 2.5 * table.ball_radius);
    near_the_line.map(|to| to.dot(line)).reduce(f64::min).unwrap_or(table.length / 2.0) as f32
}
