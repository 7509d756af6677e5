//! The page that joins or watches a match on another machine.

use chalklight_core::link::Link;
use egui::Ui;

use super::players;
use crate::action::Action;
use crate::effect::Effect;
use crate::library::SavedFile;
use crate::online::{NearbyMatch, OnlineRequest};
use crate::regions::TARGET;
use crate::view::View;
use crate::widgets::{self, button, heading, note, row, take_left, take_right, tile};

/// The most characters in an invitation or a link.
const LONGEST_LINK: usize = 2000;

/// `typed` is the invitation in its field.
pub(super) fn show(ui: &mut Ui, view: &View, typed: &mut String) -> Vec<Action> {
    let online = &view.online;
    heading(ui, "By invitation or link");
    let rect = row(ui, TARGET);
    widgets::field(ui, rect, "invitation", "Paste an invitation", typed, LONGEST_LINK);

    if !view.is_in_browser() {
        heading(ui, "On the local network");
    }
    for (index, NearbyMatch { title, address, invitation }) in online.nearby.iter().enumerate() {
        let (id, is_chosen) = (format!("nearby.{index}"), typed == invitation);
        let detail = format!("At {address}. Its host must let you in.");
        if tile(&id, title, &detail).chosen(is_chosen).fill(ui) {
            typed.clone_from(invitation);
        }
    }
    if online.nearby.is_empty() && !view.is_in_browser() {
        note(ui, "A match that someone hosts here appears by itself.");
    }

    if !view.library.tickets.is_empty() {
        heading(ui, "Go back to your seat");
    }
    (0..).zip(&view.library.tickets).filter_map(|(index, it)| ticket(ui, index, it)).collect()
}

pub(super) fn footer(ui: &mut Ui, view: &View, typed: &str) -> Option<Action> {
    if Link::is_in(typed) {
        return button("join", "Open the link")
            .primary(true)
            .fill(ui)
            .then(|| Action::open_link(typed));
    }
    let is_ready = !typed.trim().is_empty();
    let (invitation, name) = (typed.to_owned(), players::online_name(view));
    let mut rect = row(ui, TARGET);
    let watches = button("watch", "Watch").enabled(is_ready).at(ui, take_left(&mut rect, 110.0));
    if button("join", "Join the match").primary(true).enabled(is_ready).at(ui, rect) {
        return Some(OnlineRequest::Join { invitation, name }.into());
    }
    watches.then(|| OnlineRequest::Watch { invitation, name }.into())
}

fn ticket(ui: &mut Ui, index: usize, saved: &SavedFile) -> Option<Action> {
    let (id, mut rect) = (format!("seat.{index}"), row(ui, 72.0));
    let beside = take_right(&mut rect, 80.0);
    let returns = tile(&id, &saved.title, &saved.detail).at(ui, rect);
    let forgets = button(&format!("{id}.forget"), "Forget").at(ui, beside);
    let back = returns.then(|| Effect::Resume(saved.path.clone()).into());
    back.or(forgets.then(|| OnlineRequest::Forget(saved.path.clone()).into()))
}
