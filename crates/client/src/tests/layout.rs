//! What must hold for every screen, at every size of window.

use std::collections::BTreeSet;

use egui::{Id, Key, Rect, Shape};

use super::headless::Headless;
use super::screens::{self, SIZES};
use crate::controls::{self, Control};
use crate::regions::TARGET;
use crate::view::PadUse;
use crate::{Action, Button, Event, PadState};

/// Runs `check` on each screen at each size, and fails with all the faults that it finds.
fn everywhere(check: impl Fn(&mut Headless) -> Vec<String>) {
    let mut faults = Vec::new();
    screens::each(|name, player| {
        for size in SIZES {
            player.size = size.into();
            faults.extend(
                check(player).into_iter().map(|fault| format!("{name} at {size:?}: {fault}")),
            );
        }
    });
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn seen(control: &Control) -> Rect {
    control.rect.intersect(control.clip)
}

/// The texts that are cut short, or that run out at the side of the room that they are in.
fn cut_texts(shape: &Shape, clip: Rect) -> Vec<String> {
    match shape {
        Shape::Vec(shapes) => shapes.iter().flat_map(|shape| cut_texts(shape, clip)).collect(),
        Shape::Text(text) => {
            let rect = text.galley.rect.translate(text.pos.to_vec2()).shrink(1.0);
            let is_cut =
                text.galley.elided || rect.left() < clip.left() || rect.right() > clip.right();
            Vec::from_iter(is_cut.then(|| format!("“{}” is cut", text.galley.text())))
        }
        _ => Vec::new(),
    }
}

#[test]
fn no_control_is_small_or_overlaps_another_or_a_ball_or_a_pocket_and_no_text_is_cut() {
    everywhere(|player| {
        let controls = player.controls();
        let view = player.client.model().view();
        let mut faults = Vec::new();
        for (index, control @ Control { id, rect, .. }) in controls.iter().enumerate() {
            let is_sign = |sign| matches!(sign, 'a'..='z' | '0'..='9' | '-');
            let is_word = |word: &str| !word.is_empty() && word.chars().all(is_sign);
            let earlier = &controls[..index];
            let is_bare = view.dialog.is_none() && view.result().is_none();
            // The caption is a control only so that the ruling or the advice can be asked for, and is very wide.
            let is_small = rect.size().min_elem() < TARGET - 0.5 && !id.starts_with("caption.");
            let checks = [
                (
                    !id.split('.').all(is_word) || earlier.iter().any(|it| it.id == *id),
                    "has a bad id",
                ),
                (is_small, "is too small for a finger"),
                (
                    earlier
                        .iter()
                        .any(|it| seen(it).intersect(seen(control)).shrink(0.5).is_positive()),
                    "overlaps another",
                ),
                (is_bare && view.screen.has_play_in(*rect), "is over a ball or a pocket"),
            ];
            faults.extend(
                checks.into_iter().filter(|it| it.0).map(|(_, fault)| format!("{id} {fault}")),
            );
        }
        // A bracket scrolls sideways.
        if !controls.iter().any(|control| control.id.starts_with("tournament.tie")) {
            let window = view.screen.rect;
            faults.extend(
                player
                    .shapes
                    .iter()
                    .flat_map(|it| cut_texts(&it.shape, it.clip_rect.intersect(window))),
            );
        }
        faults
    });
}

fn press(player: &mut Headless, button: Button) {
    for buttons in [[button].into(), BTreeSet::new()] {
        player.update(Event::Pad(PadState { buttons, ..PadState::default() }));
        player.frame(Vec::new(), 0.0);
    }
}

/// Moves the focus with `next` until it has gone round, and names the controls that it did not
/// bring wholly into the window.
fn unreached(player: &mut Headless, next: impl Fn(&mut Headless)) -> Vec<String> {
    let mut left = BTreeSet::from_iter(player.controls().into_iter().map(|control| control.id));
    let mut visited = BTreeSet::new();
    for _ in 0..200 {
        next(player);
        (0..2).for_each(|_| player.frame(Vec::new(), 0.0));
        let context = player.client.context();
        let focused = context.memory(|memory| memory.focused());
        let Some(control) =
            controls::all(context).into_iter().find(|it| Some(Id::new(&it.id)) == focused)
        else {
            continue;
        };
        if control.clip.intersect(context.viewport_rect()).expand(1.0).contains_rect(control.rect) {
            left.remove(&control.id);
        }
        if !visited.insert(control.id) {
            break;
        }
    }
    player.act(Action::UsePad(PadUse::None));
    left.into_iter().map(|id| format!("{id} is not reached, or is cut off")).collect()
}

#[test]
fn the_keyboard_reaches_every_control_and_shows_it_whole() {
    everywhere(|player| {
        if !player.client.model().view().has_focus_on_controls() {
            player.tap(Key::Backspace);
        }
        unreached(player, |player| player.tap(Key::Tab))
    });
}

#[test]
fn a_gamepad_reaches_every_control_and_shows_it_whole() {
    everywhere(|player| {
        press(player, Button::Y);
        unreached(player, |player| press(player, Button::RightBumper))
    });
}
