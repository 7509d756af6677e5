//! The large dial that places the tip on the cue ball, and raises the cue.

use chalklight_analysis::coach;
use chalklight_core::game::limits;
use chalklight_core::prelude::*;
use chalklight_core::rules::words::capital;
use chalklight_core::sim::Cue;
use egui::{Align2, Color32, Context, Order, Painter, Pos2, Rect, Sense, Stroke, Ui, Vec2, vec2};
use glam::DVec2;

use crate::action::Action;
use crate::controls::{arrows, interact, mark_focus};
use crate::match_action::MatchAction;
use crate::play::Session;
use crate::regions::{Form, GAP, LIFT, TARGET};
use crate::settings::Shortcut;
use crate::theme::{BLUE, BODY, CHALK, DIM, FOUL, RAISED, SOLID, TINY, bold, font};
use crate::view::View;
use crate::widgets::{button, cells, row, take_left, track, within, write_line};
use crate::{shortcuts, widgets};

/// How far past the chalk's limit the pointer goes before the tip follows it, in ball radii.
const CATCH: f64 = 0.1;
/// The least offset that is called a spin, in ball radii: a quarter of what the coach calls a tip.
const LEAST_NAMED: f64 = coach::TIP / 4.0;
/// The colour of a tip that is beyond where the chalk holds.
const SLIPPING: Color32 = Color32::from_rgb(200, 50, 40);
/// The panel's size, and the height of its rows under the ball, in points.
const SIZE: Vec2 = vec2(300.0, 424.0);
const ROWS: f32 = 2.0 * (TARGET + GAP) + 26.0;

/// It opens over the small ball, and leaves the rest of the table in sight.
pub(crate) fn show(context: &Context, view: &View) -> Vec<Action> {
    let room = view.screen.rect.shrink(GAP);
    let rect = match view.regions.form {
        Form::Wide => {
            Align2::RIGHT_TOP.align_size_within_rect(SIZE, room.with_min_y(view.regions.spin.top()))
        }
        Form::Short => Align2::RIGHT_TOP.align_size_within_rect(SIZE.min(room.size()), room),
        Form::Narrow => {
            Align2::CENTER_BOTTOM.align_size_within_rect(vec2(room.width(), SIZE.y), room)
        }
    };
    widgets::panel(context, "dial", rect, Order::Foreground, |ui| {
        ui.painter().rect_filled(rect, 14, SOLID);
        let inner = rect.shrink(10.0);
        let (ball, rows) = inner.split_top_bottom_at_y(inner.bottom() - ROWS);
        let mut actions = Vec::from_iter(tip_selector(ui, view, ball).map(Action::from));
        let ui = &mut within(ui, rows);
        let line = row(ui, 26.0);
        write_line(
            ui.painter(),
            line,
            Align2::CENTER_CENTER,
            &capital(tip_in_words(view.session)),
            bold(BODY),
            CHALK,
        );
        let aim = view.session.stroke();
        let mut line = row(ui, TARGET);
        let label = format!("Cue {:.0}°", aim.elevation);
        write_line(
            ui.painter(),
            take_left(&mut line, 64.0),
            Align2::LEFT_CENTER,
            &label,
            font(BODY),
            CHALK,
        );
        let raised = track(
            ui,
            line,
            ["elevation", "Cue"],
            aim.elevation / limits::ELEVATION,
            2.0 / limits::ELEVATION,
        );
        actions
            .extend(raised.map(|share| {
                MatchAction::SetElevation((share * limits::ELEVATION).round()).into()
            }));
        let jump = button("jump", "Jump cue").chosen(aim.cue == Cue::Jump);
        let buttons = [
            Some((button("centre", "Centre"), shortcuts::once(Shortcut::TipCentre, view))),
            view.shown.allows_jump_cue().then(|| (jump, shortcuts::once(Shortcut::JumpCue, view))),
            Some((button("done", "Done").primary(true), vec![Action::Dismiss])),
        ];
        let count = buttons.iter().flatten().count();
        for ((button, asked), place) in
            buttons.into_iter().flatten().zip(cells(row(ui, TARGET), count))
        {
            if button.at(ui, place) {
                actions = asked;
            }
        }
        actions
    })
}

/// How far from the centre the tip still grips, in ball radii. With none, it never slips.
fn chalk_limit(session: &Session) -> Option<f64> {
    let physics = &session.shown().setup().physics;
    physics.miscues.then(|| physics.chalk_limit())
}

fn would_miscue(session: &Session) -> bool {
    chalk_limit(session).is_some_and(|limit| session.stroke().tip.length() > limit)
}

/// The spins that the tip gives, by the same names as the coach uses.
pub(crate) fn tip_in_words(session: &Session) -> String {
    let (tip, words) = (session.stroke().tip, session.shown().setup().words());
    let axes = [(tip.y, [words.draw, words.follow]), (tip.x, ["left", "right"])].into_iter();
    let named = axes
        .filter(|axis| axis.0.abs() >= LEAST_NAMED)
        .map(|(offset, names)| names[usize::from(offset > 0.0)]);
    match Vec::from_iter(named).join(" ") {
        _ if would_miscue(session) => "miscue".to_owned(),
        words if !words.is_empty() => words,
        _ if tip.abs().max_element() >= 0.005 => "near centre".to_owned(),
        _ => "centre".to_owned(),
    }
}

/// The cue ball, with the tip on it.
pub(super) fn paint_ball(painter: &Painter, session: &Session, centre: Pos2, radius: f32) {
    let tip = session.stroke().tip.as_vec2();
    painter.circle_filled(centre, radius, CHALK.lerp_to_gamma(DIM, 0.45));
    painter.circle_filled(centre - vec2(0.03, 0.04) * radius, 0.93 * radius, CHALK);
    if radius > TARGET {
        let faint = Stroke::new(1.0, Color32::from_black_alpha(60));
        let limit = radius * session.shown().tip_limit() as f32;
        let grips = chalk_limit(session).map_or(limit, |chalk| limit.min(radius * chalk as f32));
        // The band where the tip slips.
        painter.circle_stroke(centre, grips, Stroke::new(limit - grips, FOUL.gamma_multiply(0.35)));
        painter.circle_stroke(centre, grips, faint);
        for arm in [Vec2::X, Vec2::Y] {
            painter.line_segment([centre - arm * grips, centre + arm * grips], faint);
        }
        let words = session.shown().setup().words();
        for (side, word) in [(-1.0, words.follow), (1.0, words.draw)] {
            painter.text(
                centre + vec2(0.0, 0.82 * side * radius),
                Align2::CENTER_CENTER,
                word.to_uppercase(),
                bold(TINY),
                RAISED,
            );
        }
    }
    let ink = if would_miscue(session) { SLIPPING } else { BLUE };
    painter.circle_filled(centre + vec2(tip.x, -tip.y) * radius, (0.11 * radius).max(4.0), ink);
}

fn tip_selector(ui: &Ui, view: &View, room: Rect) -> Option<MatchAction> {
    let session = view.session;
    let (centre, radius) = (room.center(), room.size().min_elem() / 2.0);
    let response = interact(
        ui,
        Rect::from_center_size(centre, Vec2::splat(2.0 * radius)),
        "tip",
        "Tip",
        Sense::click_and_drag(),
    );
    paint_ball(ui.painter(), session, centre, radius);
    mark_focus(ui, &response);
    let presses = arrows(ui, &response, true);
    let Some(pointer) = response.interact_pointer_pos() else {
        let step = 0.05 * DVec2::new(presses.x.into(), presses.y.into());
        return (step != DVec2::ZERO).then(|| MatchAction::SetTip(session.aim().tip + step));
    };
    // A tap puts the tip where it was made, and a finger that drags carries the tip above it.
    let lift = match view.is_touched {
        true if response.dragged() => LIFT,
        true if !response.clicked() => return None,
        _ => 0.0,
    };
    let offset = (pointer - vec2(0.0, lift) - centre) / radius;
    // Near either axis it snaps, because plain follow, draw and side are what is wanted most.
    let snap = |share: f32| if share.abs() < 0.04 { 0.0 } else { f64::from(share) };
    let wanted = DVec2::new(snap(offset.x), snap(-offset.y));
    // It also catches at the chalk's limit, so that the most spin is easy to find.
    let catch = chalk_limit(session).filter(|&chalk| wanted.length() < chalk + CATCH);
    Some(MatchAction::SetTip(catch.map_or(wanted, |chalk| wanted.clamp_length_max(chalk - 0.01))))
}
