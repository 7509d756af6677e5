//! The controls of a stroke that stay by the table: the small ball that opens the dial, the power
//! gauge, and for a finger the wheel of fine aim.

use chalklight_core::link::Link;
use chalklight_core::sim::Cue;
use egui::{Align2, Context, Rect, Sense, Stroke, Ui, Vec2, vec2};

use super::dial;
use crate::action::Action;
use crate::controls::{arrows, interact, mark_focus};
use crate::dialog::Dialog;
use crate::match_action::MatchAction;
use crate::play::Aim;
use crate::regions::Regions;
use crate::theme::{BLUE, BRASS, CHALK, CORNER, FOUL, RAISED, SLATE, TINY, WELL, font};
use crate::view::View;
use crate::{controls, widgets};

/// How far the wheel turns the cue, in degrees to a point, and the points between its ridges.
const WHEEL_RATE: f64 = 0.02;
const RIDGES: f64 = 12.0;
/// A finger's pull catches at the power of a stroke that is being copied, within this share of it.
const CATCH: f64 = 0.02;
/// How far a finger pulls before the cue has any power, in points.
const SLACK: f32 = 12.0;

pub(super) fn show(context: &Context, view: &View) -> Vec<Action> {
    let Regions { spin, gauge, wheel, .. } = view.regions;
    // Each has a panel of its own, so that the table can be touched between them.
    let control = |id, rect, show: fn(&Ui, &View, Rect) -> Option<Action>| {
        super::panel(context, view, id, rect, |ui| {
            controls::section(context, "stroke");
            show(ui, view, rect)
        })
    };
    let taken = [
        control("spin", spin, spin_button),
        control("gauge", gauge, power_gauge),
        wheel.and_then(|rect| control("wheel", rect, aim_wheel)),
    ];
    taken.into_iter().flatten().collect()
}

fn aim_wheel(ui: &Ui, view: &View, rect: Rect) -> Option<Action> {
    let response = interact(ui, rect, "wheel", "Fine aim", Sense::drag());
    let painter = ui.painter();
    painter.rect_filled(rect, CORNER, SLATE);
    let (drum, foot) = rect.shrink(4.0).split_top_bottom_at_y(rect.bottom() - 18.0);
    let axis = usize::from(rect.height() > rect.width());
    let turned = (-view.session.stroke().heading / WHEEL_RATE).rem_euclid(RIDGES);
    let half = drum.size()[axis] / 2.0;
    for ridge in -40..40 {
        // The ridges are those of a drum, so they crowd and fade towards its ends.
        let angle = (f64::from(ridge) * RIDGES + turned) as f32 / half;
        if angle.abs() < 1.45 {
            let (mut size, mut centre) = (drum.size() - Vec2::splat(8.0), drum.center());
            (size[axis], centre[axis]) = (2.0, centre[axis] + half * angle.sin());
            let ink = if response.dragged() { BRASS } else { CHALK };
            painter.rect_filled(
                Rect::from_center_size(centre, size),
                1,
                ink.gamma_multiply(0.8 * angle.cos()),
            );
        }
    }
    let label = if rect.width() < 60.0 { "Aim" } else { "Fine aim" };
    painter.text(foot.center() + vec2(0.0, 1.0), Align2::CENTER_CENTER, label, font(TINY), CHALK);
    mark_focus(ui, &response);
    let moved = response.drag_delta()[axis] + arrows(ui, &response, false).x;
    (moved != 0.0).then(|| MatchAction::TurnAim(-f64::from(moved) * WHEEL_RATE).into())
}

/// The power of the coach's stroke or of a link's, while the player may be copying it.
fn suggested_power(view: &View) -> Option<f64> {
    let advised = view.session.advice().and_then(|advice| advice.shots.get(advice.chosen));
    let linked =
        view.link().filter(|_| view.session.game().steps().is_empty()).and_then(Link::strike);
    advised.map(|shot| &shot.strike).or(linked).map(|strike| Aim::of(strike).power)
}

fn spin_button(ui: &Ui, view: &View, rect: Rect) -> Option<Action> {
    let response = interact(ui, rect, "spin", "Spin", Sense::click());
    let painter = ui.painter();
    painter.rect_filled(rect, CORNER, if response.hovered() { RAISED } else { SLATE });
    let (ball, foot) = rect.split_top_bottom_at_y(rect.bottom() - 18.0);
    dial::paint_ball(
        painter,
        view.session,
        ball.center() + vec2(0.0, 2.0),
        ball.size().min_elem() / 2.0 - 4.0,
    );
    let aim = view.session.stroke();
    let label = match aim.elevation {
        degrees if aim.cue == Cue::Jump => format!("Jump {degrees:.0}°"),
        degrees @ 10.0.. => format!("Spin {degrees:.0}°"),
        _ => "Spin".to_owned(),
    };
    painter.text(foot.center() - vec2(0.0, 1.0), Align2::CENTER_CENTER, label, font(TINY), CHALK);
    mark_focus(ui, &response);
    response.clicked().then_some(Action::Open(Dialog::Tip))
}

/// A click sets the power. Pulling the gauge and letting go plays the stroke. A finger's pull is
/// measured from where it began, so going back there cancels it.
fn power_gauge(ui: &Ui, view: &View, plate: Rect) -> Option<Action> {
    let (session, is_level) = (view.session, plate.width() > plate.height());
    let (aim, is_drawn_back) = (session.stroke(), session.aiming.is_drawn_back());
    let painter = ui.painter();
    painter.rect_filled(plate, CORNER, SLATE);
    // A finger covers what is below it, so there the figure is at the top.
    let (rect, foot) = match view.is_touched {
        true => (plate.with_min_y(plate.top() + 16.0), plate.with_max_y(plate.top() + 24.0)),
        false => plate.split_top_bottom_at_y(plate.bottom() - 18.0),
    };
    let axis = usize::from(!is_level);
    let mut size = Vec2::splat(20.0);
    size[axis] = plate.size()[axis] - if is_level { 24.0 } else { 40.0 };
    let track = Rect::from_center_size(rect.center() + vec2(0.0, 2.0), size);
    // The control is centred on its track, so that a script which clicks its middle gets half power.
    let mut area = plate;
    let reach = (plate.max - track.center()).min(track.center() - plate.min)[axis];
    (area.min[axis], area.max[axis]) = (track.center()[axis] - reach, track.center()[axis] + reach);
    let response = interact(ui, area, "power", "Power", Sense::click_and_drag());

    // For a finger the handle waits at the top, ready to be pulled.
    let is_waiting = view.is_touched && !is_drawn_back;
    let power = if is_waiting { 0.0 } else { aim.power as f32 };
    let mut filled = track;
    filled.max[axis] = track.min[axis] + size[axis] * power;
    let hot = BRASS.lerp_to_gamma(FOUL, power * power);
    painter.rect_filled(track, 5, WELL);
    painter.rect_filled(filled, 5, if is_drawn_back { hot } else { hot.gamma_multiply(0.7) });
    let (mut handle, mut centre) = (Vec2::splat(30.0), track.center());
    (handle[axis], centre[axis]) = (5.0, filled.max[axis]);
    if is_waiting {
        handle[axis] = 12.0;
    }
    painter.rect_filled(Rect::from_center_size(centre, handle), 2, CHALK);
    let suggested = suggested_power(view).filter(|_| view.is_touched);
    let mark = |power: f64, ink| {
        painter.hline(
            track.x_range().expand(4.0),
            track.top() + size.y * power as f32,
            Stroke::new(2.0, ink),
        )
    };
    // The guide shows a stroke of the marked power.
    match suggested {
        Some(power) => _ = mark(power, BLUE),
        None if is_waiting => _ = mark(aim.power, RAISED),
        None => {}
    }
    let label = match is_waiting {
        true => "Pull".to_owned(),
        false if plate.width() < 60.0 => widgets::percent(power),
        false => format!("Power {}", widgets::percent(power)),
    };
    painter.text(foot.center() - vec2(0.0, 1.0), Align2::CENTER_CENTER, label, font(TINY), CHALK);
    mark_focus(ui, &response);

    let presses = arrows(ui, &response, false).x;
    let Some(pointer) = response.interact_pointer_pos() else {
        return (presses != 0.0)
            .then(|| MatchAction::SetPower(aim.power + 0.025 * f64::from(presses)).into());
    };
    let share_from = |start: f32| f64::from((pointer[axis] - start) / size[axis]);
    let pulled = match ui.input(|input| input.pointer.press_origin()).filter(|_| view.is_touched) {
        Some(origin) => {
            let share = share_from(origin[axis] + SLACK);
            suggested.filter(|power| (power - share).abs() < CATCH).unwrap_or(share)
        }
        None => share_from(track.min[axis]),
    };
    let action = if response.clicked() {
        Some(MatchAction::SetPower(share_from(track.min[axis])))
    } else if response.drag_stopped() {
        Some(MatchAction::Deliver)
    } else {
        (response.drag_started() || response.dragged() && is_drawn_back)
            .then_some(MatchAction::DrawBack(pulled))
    };
    action.map(Action::from)
}
