//! The line at the bottom of the window that says how to play.

use egui::text::{LayoutJob, TextFormat};
use egui::{Align, Align2, Context, vec2};

use crate::drill::Course;
use crate::play::{Activity, CameraMode};
use crate::regions::Form;
use crate::settings::{Shortcut, StrokeStyle};
use crate::theme::{BRASS, CHALK, SMALL, bold, font};
use crate::view::{PadUse, View};

/// The usual hints stop once the player has made so many strokes.
const STROKES_WITH_HINTS: usize = 3;

/// Pairs of what to do and what it does, if the player is likely to need any.
pub(super) fn wanted(view: &View) -> Vec<(String, &'static str)> {
    let is_in_lesson = view.drill.is_some_and(|drill| matches!(drill.course, Course::Lesson(_)));
    let is_unusual = !view.is_aiming_view() || view.is_among_controls();
    let is_due =
        view.preferences.controls.hints && (is_unusual || view.strokes_played < STROKES_WITH_HINTS);
    let owned = |hints: &[(&str, &'static str)]| {
        hints.iter().map(|&(how, what)| (how.to_owned(), what)).collect()
    };
    match view.pad {
        _ if !is_due && !is_in_lesson && !view.is_pointer_locked => Vec::new(),
        PadUse::None if view.is_touched => owned(touch_hints(view)),
        PadUse::None => hints(view),
        _ => owned(pad_hints(view)),
    }
}

/// A phone has no room for them, and has the first of them in the caption.
pub(super) fn show(context: &Context, view: &View) {
    let hints = wanted(view);
    if hints.is_empty() || view.regions.form != Form::Wide {
        return;
    }
    let room = view.regions.bottom;
    let mut job = LayoutJob { halign: Align::Center, ..LayoutJob::default() };
    job.wrap.max_width = room.width() - 24.0;
    for (index, (how, what)) in hints.iter().enumerate() {
        job.append(
            how,
            if index == 0 { 0.0 } else { 18.0 },
            TextFormat::simple(bold(SMALL), BRASS),
        );
        job.append(what, 5.0, TextFormat::simple(font(SMALL), CHALK));
    }
    let words = context.fonts_mut(|fonts| fonts.layout_job(job));
    let rect = Align2::CENTER_BOTTOM.align_size_within_rect(words.size() + vec2(24.0, 12.0), room);
    super::plate(context, view, rect).galley(rect.center_top() + vec2(0.0, 6.0), words, CHALK);
}

fn touch_hints(view: &View) -> &'static [(&'static str, &'static str)] {
    match view.mode() {
        CameraMode::Sky => &[("Tap", "to go back to the table")],
        _ if !view.session.can_shoot() => &[],
        _ if !view.is_aiming_view() => {
            &[("Drag", "to look"), ("Pinch", "to move"), ("View", "goes back to the shot")]
        }
        _ if view.session.aiming.is_drawn_back() => {
            &[("Let go", "to shoot"), ("Slide back up", "to cancel")]
        }
        _ if view.session.is_placing() => {
            &[("Drag the cue ball", "to place it"), ("Tap a ball", "to aim at it")]
        }
        _ => &[("Drag", "to aim"), ("Pull the gauge down and let go", "to shoot")],
    }
}

fn pad_hints(view: &View) -> &'static [(&'static str, &'static str)] {
    match view.session.activity() {
        _ if view.pad == PadUse::Keys => {
            &[("Tab, arrows", "choose"), ("Enter", "press"), ("Esc", "back")]
        }
        _ if view.pad == PadUse::Controls => {
            &[("D-pad, bumpers", "choose"), ("A", "press"), ("B", "back")]
        }
        _ if view.session.aiming.swing.is_some() => {
            &[("Push through", "to shoot"), ("Let go", "to stop")]
        }
        _ if view.session.is_placing() => &[("Left stick", "places the cue ball"), ("A", "done")],
        _ if view.session.can_shoot() => &[
            ("Left stick", "aim"),
            ("D-pad", "tip"),
            ("Right stick back and through", "shoot"),
            ("Y", "buttons"),
        ],
        Activity::Waiting => &[("Y", "to reach the buttons")],
        _ => &[],
    }
}

/// Pairs of what to do and what it does.
fn hints(view: &View) -> Vec<(String, &'static str)> {
    use Shortcut::*;
    let session = view.session;
    let keys = |shortcuts: &[Shortcut]| view.key_names(shortcuts).join(" ");
    let mouse = |drag: &str| if view.is_pointer_locked { "Mouse" } else { drag }.to_owned();
    let pushes = view.stroke_style() == StrokeStyle::Push;
    let finish = if pushes { "push through" } else { "let go" };
    let mut hints = match view.mode() {
        CameraMode::Sky => vec![("Click".into(), "to go back to the table")],
        CameraMode::Free => vec![
            (keys(&[Forward, Left, Back, Right]), "fly"),
            (keys(&[Lower, Raise]), "down, up"),
            (mouse("Drag"), "look"),
            (keys(&[CueView]), "back to the shot"),
        ],
        _ if session.aiming.swing.is_some() => {
            vec![("Push through".into(), "to shoot"), ("Let go".into(), "to stop")]
        }
        _ if session.aiming.is_drawn_back() => {
            vec![("Let go".into(), "to shoot"), ("Esc".into(), "to cancel")]
        }
        _ if !session.can_shoot() => Vec::new(),
        CameraMode::Standing => vec![
            (keys(&[Forward, Left, Back, Right]), "walk"),
            (mouse("Drag"), "look"),
            ("Click a ball".into(), "to aim at it"),
            (keys(&[CueView]), "back to the shot"),
        ],
        _ if session.is_placing() => vec![
            ("Drag the cue ball".into(), "to place it"),
            ("Click a ball".into(), "to aim at it"),
        ],
        CameraMode::Overhead | CameraMode::Plan => vec![
            ("Click or drag".into(), "to aim"),
            (format!("Drag back along the cue and {finish}"), "to shoot"),
        ],
        _ => vec![
            (mouse("Drag sideways"), "to aim"),
            (format!("Drag down and {finish}"), "to shoot"),
        ],
    };
    if view.regions.form == Form::Wide
        && view.mode() == CameraMode::Cue
        && session.has_cue_in_hand()
        && !session.aiming.is_drawn_back()
    {
        hints.insert(1, ("Shift".into(), "finely"));
    }
    if view.is_pointer_locked && !session.aiming.is_drawn_back() {
        hints.push(("Esc".into(), "frees the pointer"));
    }
    hints
}
