//! Draws the caption under the scoreboard, and the shot clock beside it.

use egui::{
    Align, Align2, Context, LayerId, Order, Painter, Rect, Sense, Stroke, Vec2, pos2, vec2,
};

use super::caption::Caption;
use super::presence;
use crate::action::Action;
use crate::controls::{interact, mark_focus, serial_name};

use crate::online::Room;
use crate::regions::Form;
use crate::theme::{
    BODY, BRASS, CHALK, CORNER, DIM, DISPLAY, FOUL, INK, SLATE, SMALL, SOLID, TITLE, WELL, bold,
    font,
};
use crate::view::View;
use crate::widgets;
use crate::widgets::{fitted, take_right};

/// The room for the shot clock, in points.
const CLOCK: f32 = 48.0;

pub(super) fn show(context: &Context, view: &View) -> Option<Action> {
    let (caption, mut room) = (Caption::of(view), view.regions.caption);
    let clock = view.room().filter(|_| !presence::clock(view).is_empty());
    if let Some(host) = clock {
        let rect = take_right(&mut room, CLOCK.min(view.regions.caption.height()));
        shot_clock(&widgets::painter(context, "plates"), rect, host);
    }
    let unsaved = if view.library.unsaved { " (Not saved.)" } else { "" };
    let sentence = format!("{}{unsaved}", caption.sentence);
    if sentence.is_empty() {
        return None;
    }
    // On an upright phone the call has a line of its own, above the sentence.
    let is_stacked = caption.call.is_some()
        && view.regions.form == Form::Narrow
        && view.drill.is_none()
        && view.session.advice().is_none();
    let size = if view.regions.form == Form::Wide {
        DISPLAY
    } else if view.regions.form == Form::Short || is_stacked {
        TITLE
    } else {
        BODY
    };
    let measure = widgets::painter(context, "plates");
    let call =
        caption.call.map(|(call, plate)| (measure.layout_no_wrap(call, bold(size), INK), plate));
    let call_width = call.as_ref().map_or(0.0, |(call, _)| call.size().x + 20.0);
    let beside = if is_stacked { 0.0 } else { call_width };
    let extras = [caption.is_working, caption.more.is_some()]
        .map(|is_shown| if is_shown { 38.0 } else { 0.0 });
    let tail: f32 = extras.iter().sum();
    let free = if is_stacked {
        vec2(room.width() - 20.0, 0.0)
    } else {
        vec2(room.width() - beside - tail - 24.0, room.height())
    };
    let words =
        fitted(&measure, &sentence, font(BODY), caption.ink.unwrap_or(CHALK), free, Align::Min);
    let height =
        if call.is_some() { room.height() } else { (words.size().y + 10.0).min(room.height()) };
    let width = if is_stacked { room.width() } else { beside + words.size().x + tail + 24.0 };
    let rect = Align2::CENTER_TOP.align_size_within_rect(vec2(width, height), room);

    let paint = |painter: &Painter| {
        let (mut line, mut text) = (rect, rect.with_min_x(rect.left() + beside + 12.0));
        if is_stacked {
            (line, text) = rect.split_top_bottom_at_y(rect.top() + 32.0);
            text.min.x += 10.0;
        }
        if let Some((call, plate)) = call {
            let place = line.with_max_x(line.left() + call_width);
            painter.rect_filled(place, CORNER, plate);
            painter.galley(place.center() - call.size() / 2.0, call, INK);
        }
        painter.galley(text.left_center() - vec2(0.0, words.size().y / 2.0), words, CHALK);
        if caption.more.is_some() {
            painter.text(
                line.right_center() - vec2(10.0, 0.0),
                Align2::RIGHT_CENTER,
                "Why?",
                bold(SMALL),
                BRASS,
            );
        }
        if caption.is_working {
            widgets::dots(painter, line.right_center() - vec2(extras[1] + 24.0, 0.0));
        }
    };
    let Some(page) = caption.more else {
        paint(&super::plate(context, view, rect));
        return None;
    };
    super::panel(context, view, "caption", rect, |ui| {
        let response = interact(ui, rect, &serial_name(page), "Why?", Sense::click());
        ui.painter().rect_filled(rect, CORNER, if response.hovered() { WELL } else { SLATE });
        paint(ui.painter());
        mark_focus(ui, &response);
        response.clicked().then(|| Action::menu(page))
    })
}

/// Keeps the shot clock in sight, in the window's corner, while a dialog has the caption's place.
pub(crate) fn show_clock_alone(context: &Context, view: &View) {
    if let Some(host) = view.room().filter(|_| !presence::clock(view).is_empty()) {
        let rect = Rect::from_min_size(pos2(8.0, 8.0), Vec2::splat(CLOCK));
        shot_clock(
            &context.layer_painter(LayerId::new(Order::Tooltip, "clock".into())),
            rect,
            host,
        );
    }
}

/// A dial that empties, with the seconds that are left.
fn shot_clock(painter: &Painter, rect: Rect, room: &Room) {
    let Some((left, most)) = room.seconds_left.zip(room.shot_clock) else { return };
    let ink = match left {
        _ if room.is_clock_stopped => DIM,
        ..=presence::HURRY => FOUL,
        _ => BRASS,
    };
    let radius = rect.size().min_elem() / 2.0;
    let angle = |step: u8| (left / most) as f32 * f32::from(step) / 48.0 * std::f32::consts::TAU;
    let on_the_rim =
        |step| rect.center() + (radius - 3.0) * vec2(angle(step).sin(), -angle(step).cos());
    painter.circle_filled(rect.center(), radius, SOLID);
    painter.line((0..=48).map(on_the_rim).collect(), Stroke::new(4.0, ink));
    let size = if radius > 20.0 && left < 99.0 { TITLE } else { BODY };
    painter.text(
        rect.center(),
        Align2::CENTER_CENTER,
        format!("{:.0}", left.ceil()),
        bold(size),
        ink,
    );
    painter.ctx().request_repaint_after_secs(left.fract().max(0.05) as f32);
}
