//! The page that lists the controls.

use egui::{Align2, Ui};

use crate::action::Action;
use crate::settings::{Shortcut, StrokeStyle};
use crate::theme::{BODY, BRASS, CHALK, DIM, SMALL, bold, font};
use crate::view::View;
use crate::widgets;
use crate::widgets::{heading, row, tile, write_line};

pub(super) fn show(ui: &mut Ui, view: &View) -> Vec<Action> {
    use crate::settings::Shortcut::*;
    let keys = |shortcuts: &[Shortcut]| view.key_names(shortcuts).join(" ");
    let [shoot, cancel] = match view.preferences.controls.stroke {
        StrokeStyle::Release => {
            ["Drag back along the cue, and let go", "Drag back to where you began"]
        }
        StrokeStyle::Push => ["Draw back, and push through the ball", "Let go"],
    };
    let shot = [
        ("Aim", "Drag sideways, or click a ball", keys(&[AimLeft, AimRight, NextBall])),
        (
            "Aim finely",
            "Hold Shift, or zoom in on the far ball",
            format!("Shift {}", keys(&[Sight])),
        ),
        ("Shoot", shoot, keys(&[Strike])),
        ("Power", "The length of the drag, or the gauge", keys(&[Harder, Softer])),
        ("Cancel", cancel, "Esc".to_owned()),
        (
            "Spin",
            "Click Spin, and move the blue tip",
            keys(&[TipUp, TipLeft, TipDown, TipRight, TipCentre]),
        ),
        ("Raise the cue, or jump", "Also under Spin", keys(&[Lower, Raise, JumpCue])),
        ("Ball in hand", "Drag the cue ball", keys(&[MoveBall])),
        ("Call a shot", "Click a pocket", keys(&[CallPocket, CallBall])),
    ];
    let about = [
        (
            "Change the view",
            "Cue, standing, above, plan or flying",
            keys(&[CueView, StandingView, OverheadView, PlanView, FreeCamera]),
        ),
        ("Look and walk", "Drag up, or turn the wheel", keys(&[Forward, Left, Back, Right])),
        ("Hurry a shot", "Click the table", keys(&[Strike])),
        ("The whole ruling", "Click Why?", keys(&[Ruling])),
        ("The last shot, slowly", "With the balls' paths", keys(&[SlowMotion])),
        ("Reach any button", "Then Tab and Enter, or Y on a gamepad", keys(&[Buttons])),
        ("Hide the guide", "For everyone at this table", keys(&[Guide])),
        ("Celebrate", "A firework, flame and fireflies", keys(&[Firework, Flare, Fireflies])),
        ("Photograph", "Traced until it is sharp", keys(&[Photo])),
    ];
    let by_touch = [
        ("Aim", "Drag anywhere on the table, or tap a ball"),
        ("Aim finely", "Turn the wheel"),
        ("Shoot", "Pull the gauge down, and let go"),
        ("Cancel", "Slide back to where the pull began"),
        ("Spin, raise the cue, or jump", "Tap Spin, and move the blue tip"),
        ("Ball in hand", "Drag the cue ball, or tap a place"),
        ("Call a shot", "Tap a pocket"),
        ("Zoom", "Pinch, and move with two fingers"),
        ("Hurry a shot", "Tap the table"),
    ]
    .map(|(what, how)| (what, how, String::new()));
    let (shot, about) =
        if view.is_touched { by_touch.split_at(5) } else { (&shot[..], &about[..]) };
    let is_asked = tile("lesson", "Take the lesson", "Aim, pace and spin, in five minutes")
        .ink(BRASS)
        .fill(ui);
    widgets::two_columns(ui, |ui, column| {
        heading(ui, ["The shot", "Around the table"][column]);
        for (what, how, keys) in [shot, about][column] {
            let (top, bottom) = row(ui, 42.0).split_top_bottom_at_fraction(0.54);
            write_line(ui.painter(), top, Align2::LEFT_CENTER, what, bold(BODY), CHALK);
            write_line(ui.painter(), top, Align2::RIGHT_CENTER, keys, font(BODY), BRASS);
            write_line(ui.painter(), bottom, Align2::LEFT_CENTER, how, font(SMALL), DIM);
        }
    });
    if is_asked { Action::lesson(0) } else { Vec::new() }
}
