//! What is shown round the table while it is being played on.

mod banner;
mod calls;
pub(crate) mod caption;
mod chat;
pub(crate) mod dial;
mod drill;
mod hints;
pub(crate) mod messages;
mod offer_buttons;
pub(crate) mod offers;
pub(super) mod overlay;
pub(crate) mod presence;
mod scoreboard;
mod stroke;
mod toolbar;
mod transport;

use chalklight_core::prelude::*;
use egui::{Context, Order, Painter, Rect, Ui};

pub(super) use self::banner::show_clock_alone;
pub(super) use self::chat::field as chat_field;
use crate::action::Action;
use crate::regions::{Form, GAP};
use crate::theme::{CORNER, SLATE};
use crate::view::View;
use crate::widgets;

pub(super) fn show(context: &Context, view: &View) -> Vec<Action> {
    match view.drill {
        Some(drill) => drill::show(context, view, drill),
        None if view.shown.is_practice() => {}
        None => scoreboard::show(context, view),
    }
    let mut actions = toolbar::show(context, view);
    if view.is_demo() {
        return actions;
    }
    actions.extend(banner::show(context, view));
    let offers = offers::list(view);
    if offers.is_empty() || view.regions.form != Form::Narrow {
        chat::show_latest(context, view);
    }
    if let Some(replay) = view.session.viewer() {
        actions.extend(transport::show(context, view, replay));
    } else if !offers.iter().any(|offer| offer.is_central) {
        hints::show(context, view);
    }
    actions.extend(offer_buttons::show(context, view, offers));
    if view.session.can_shoot() && view.is_aiming_view() && !view.session.is_placing() {
        actions.extend(stroke::show(context, view));
    }
    actions
}

/// How strongly what takes up `rect` is drawn. It all but vanishes while the camera has a ball or a
/// pocket behind it, unless the player is reaching for it.
fn opacity(context: &Context, view: &View, rect: Rect) -> f32 {
    let is_pointed_at = context.pointer_hover_pos().is_some_and(|at| rect.expand(GAP).contains(at));
    // A finger cannot point at a control before it presses it.
    let is_wanted = is_pointed_at
        || view.is_touched && [view.regions.gauge, view.regions.spin].contains(&rect)
        || view.regions.wheel == Some(rect)
        || view.is_among_controls();
    if !is_wanted && view.screen.has_play_in(rect) { 0.22 } else { 1.0 }
}

/// A panel of controls beside the table.
fn panel<T>(
    context: &Context,
    view: &View,
    id: &str,
    rect: Rect,
    contents: impl FnOnce(&mut Ui) -> T,
) -> T {
    widgets::panel(context, id, rect, Order::Middle, |ui| {
        ui.set_opacity(opacity(context, view, rect));
        contents(ui)
    })
}

/// Paints a plate in `rect` that the table can be clicked through, and gives its painter.
fn plate(context: &Context, view: &View, rect: Rect) -> Painter {
    let mut painter = widgets::painter(context, "plates");
    painter.set_opacity(opacity(context, view, rect));
    painter.rect_filled(rect, CORNER, SLATE);
    painter
}
