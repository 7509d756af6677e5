//! What each shortcut asks for, whether from its key or from its button.

use chalklight_core::game::{Call, Command};
use chalklight_core::table::Pocket;
use chalklight_scene::scene::PictureEffect;
use glam::{DVec2, Vec3};

use super::action::{Action, CameraAction, CelebrationAction, PreferencesAction};
use super::dialog::Dialog;
use super::drill::DrillAction;
use super::match_action::{MatchAction, ReplayAction};
use super::view::View;
use crate::action::LinkAction;
use crate::dialog::Page;
use crate::play::{AdviceKind, CameraMode};
use crate::settings::Shortcut;
use crate::view::PadUse;

/// In order round the table.
const POCKETS: [Pocket; 6] = [
    Pocket::HeadLeft,
    Pocket::SideLeft,
    Pocket::FootLeft,
    Pocket::FootRight,
    Pocket::SideRight,
    Pocket::HeadRight,
];

/// What one press does, unless the shortcut moves something by [`steps`].
pub(super) fn once(shortcut: Shortcut, view: &View) -> Vec<Action> {
    let View { session, shown, .. } = view;
    match shortcut {
        Shortcut::NextBall if session.can_shoot() => {
            vec![MatchAction::AimAtNextBall.into(), CameraAction::GLIDE_TO_AIM.into()]
        }
        Shortcut::TipCentre => {
            vec![MatchAction::SetTip(DVec2::ZERO).into(), MatchAction::SetElevation(0.0).into()]
        }
        Shortcut::JumpCue => vec![MatchAction::ChangeCue.into(), CameraAction::GLIDE_TO_AIM.into()],
        Shortcut::Sight => vec![CameraAction::Sight(true).into()],
        Shortcut::MoveBall if session.is_placing() => vec![MatchAction::FinishPlacing.into()],
        Shortcut::MoveBall if session.can_move(shown.cue_ball()) => {
            let is_above = view.camera.chosen == CameraMode::Overhead;
            let mode = if is_above { CameraMode::Overhead } else { CameraMode::Cue };
            vec![MatchAction::SetPlacing(true).into(), CameraAction::Choose(mode).into()]
        }
        Shortcut::CallPocket if session.can_shoot() => {
            vec![MatchAction::CallPocket(next_pocket(session.call())).into()]
        }
        Shortcut::CallBall if session.can_shoot() => vec![MatchAction::CallNextBall.into()],
        Shortcut::CueView => look_from(CameraMode::Cue, view),
        Shortcut::StandingView => look_from(CameraMode::Standing, view),
        Shortcut::OverheadView => look_from(CameraMode::Overhead, view),
        Shortcut::FreeCamera => look_from(CameraMode::Free, view),
        Shortcut::PlanView => look_from(CameraMode::Plan, view),
        Shortcut::NextView => match view.chosen_view() {
            CameraMode::Cue => look_from(CameraMode::Overhead, view),
            CameraMode::Overhead => look_from(CameraMode::Plan, view),
            _ => look_from(CameraMode::Cue, view),
        },
        Shortcut::Ruling if session.advice().is_some() => vec![Action::menu(Page::Advice)],
        Shortcut::Ruling if shown.verdict().is_some() && view.drill.is_none() => {
            vec![Action::menu(Page::Ruling)]
        }
        Shortcut::Buttons => vec![Action::LetGo, Action::UsePad(PadUse::Keys)],
        Shortcut::LockPointer => vec![Action::LetGo, Action::LockPointer(!view.is_pointer_locked)],
        Shortcut::Undo if view.is_practice() => vec![MatchAction::Command(Command::Undo).into()],
        Shortcut::Redo if view.is_practice() => vec![MatchAction::Command(Command::Redo).into()],
        Shortcut::Again if view.link().is_some() => vec![LinkAction::Restart.into()],
        Shortcut::Again if view.is_practice() => vec![MatchAction::Command(Command::Again).into()],
        Shortcut::Again if view.drill.is_some() => vec![DrillAction::Again.into()],
        Shortcut::ShowMe if view.drill.is_some() => vec![DrillAction::ShowMe.into()],
        Shortcut::ShowMe if session.advice().is_some() => {
            vec![MatchAction::CloseAdvice.into()]
        }
        Shortcut::ShowMe => vec![view.ask_coach(AdviceKind::Shots).into()],
        Shortcut::Chat if view.dialog == Some(Dialog::Chat) => vec![Action::Dismiss],
        Shortcut::Chat if view.can_chat() => vec![Action::Open(Dialog::Chat)],
        Shortcut::SlowMotion if session.viewer().is_some() => vec![ReplayAction::Close.into()],
        Shortcut::SlowMotion => vec![Action::WatchLastShotSlowly],
        _ => Vec::from_iter(anywhere(shortcut, view)),
    }
}

/// The shortcuts that also work while the menu is open.
pub(super) fn anywhere(shortcut: Shortcut, view: &View) -> Option<Action> {
    Some(match shortcut {
        Shortcut::Help if view.page() == Some(Page::Help) => Action::Back,
        Shortcut::Help => Action::menu(Page::Help),
        Shortcut::Ruling if matches!(view.page(), Some(Page::Ruling | Page::Advice)) => {
            Action::Back
        }
        Shortcut::Photo if !view.is_in_browser() => Action::Open(Dialog::Photo),
        Shortcut::LowPoly => PreferencesAction::ToggleEffect(PictureEffect::LowPoly).into(),
        Shortcut::Daylight => PreferencesAction::ToggleEffect(PictureEffect::Daylight).into(),
        Shortcut::Guide => PreferencesAction::ToggleGuide.into(),
        Shortcut::FullScreen => PreferencesAction::ToggleFullScreen.into(),
        Shortcut::Mute => PreferencesAction::ToggleMute.into(),
        Shortcut::Attract => PreferencesAction::ToggleFirefliesAttracted.into(),
        Shortcut::Firework => CelebrationAction::LaunchFirework.into(),
        Shortcut::Flare => CelebrationAction::Flare.into(),
        Shortcut::Fireflies => CelebrationAction::ReleaseFireflies.into(),
        Shortcut::PauseFireflies => CelebrationAction::ToggleFirefliesPaused.into(),
        Shortcut::ClearFireflies => CelebrationAction::ClearFireflies.into(),
        _ => return None,
    })
}

fn next_pocket(call: Option<Call>) -> Pocket {
    let now = match call {
        Some(Call::Pot { pocket, .. }) => POCKETS.iter().position(|&other| other == pocket),
        _ => None,
    };
    POCKETS[now.map_or(0, |index| (index + 1) % POCKETS.len())]
}

/// A view's key, pressed again, returns to the shot.
pub(super) fn look_from(mode: CameraMode, view: &View) -> Vec<Action> {
    let mut actions = Vec::new();
    if view.session.is_placing() && !matches!(mode, CameraMode::Overhead | CameraMode::Plan) {
        actions.push(MatchAction::FinishPlacing.into());
    }
    let mode = if view.chosen_view() == mode { CameraMode::Cue } else { mode };
    let is_plan = mode == CameraMode::Plan;
    actions.push(CelebrationAction::EndFireworks.into());
    actions.push(PreferencesAction::SetPlanView(is_plan).into());
    actions.push(CameraAction::Choose(if is_plan { CameraMode::Cue } else { mode }).into());
    actions
}

/// Moves whatever the shortcut moves by `count` presses of its key. They are small if `fine`, but
/// large in flight.
pub(super) fn steps(shortcut: Shortcut, count: f64, fine: bool, view: &View) -> Vec<Action> {
    use Shortcut::*;
    let unit = match shortcut {
        AimLeft | TipLeft | Left => DVec2::NEG_X,
        AimRight | TipRight | Right => DVec2::X,
        Harder | TipUp | Forward | Raise => DVec2::Y,
        Softer | TipDown | Back | Lower => DVec2::NEG_Y,
        _ => return Vec::new(),
    };
    let by = |usual: f64, with_shift: f64| unit * count * if fine { with_shift } else { usual };
    let is_flying = view.camera.chosen == CameraMode::Free;
    let stride = if is_flying { by(0.09, 0.4) } else { by(0.05, 0.015) }.as_vec2();
    let travel = CameraAction::Travel(Vec3::new(stride.y, -stride.x, 0.0));
    let action = match shortcut {
        Forward | Back | Left | Right if view.is_plan_view() => return Vec::new(),
        Forward | Back | Left | Right if is_flying => travel.into(),
        Forward | Back | Left | Right => {
            return vec![CameraAction::Choose(CameraMode::Standing).into(), travel.into()];
        }
        Raise | Lower if is_flying => CameraAction::Travel(Vec3::Z * stride.y).into(),
        Raise | Lower => MatchAction::RaiseCue(by(2.0, 0.25).y).into(),
        TipUp | TipDown | TipLeft | TipRight => MatchAction::MoveTip(by(0.05, 0.01)).into(),
        _ if is_flying || view.camera.chosen == CameraMode::Standing => {
            let turn = by(3.0, 0.5).as_vec2();
            CameraAction::Look { left: -turn.x, down: -turn.y }.into()
        }
        _ if view.session.is_placing() => MatchAction::NudgeCueBall(by(0.012, 0.001)).into(),
        AimLeft | AimRight => MatchAction::TurnAim(-by(0.25, 0.01).x).into(),
        _ => MatchAction::AddPower(by(0.025, 0.005).y).into(),
    };
    vec![action]
}

/// In a replay the keys for aim and power choose the shot and the speed, unless they steer the
/// camera.
pub(super) fn in_replay(shortcut: Shortcut, view: &View) -> Option<ReplayAction> {
    let is_steered = matches!(view.camera.chosen, CameraMode::Standing | CameraMode::Free);
    let replay = view.session.viewer().filter(|_| !is_steered)?;
    Some(match shortcut {
        Shortcut::AimLeft => ReplayAction::GoToShot(replay.index.saturating_sub(1)),
        Shortcut::AimRight => ReplayAction::GoToShot(replay.index + 1),
        Shortcut::Harder => ReplayAction::SetRate((replay.rate * 2.0).min(2.0)),
        Shortcut::Softer => ReplayAction::SetRate((replay.rate / 2.0).max(0.125)),
        _ => return None,
    })
}
