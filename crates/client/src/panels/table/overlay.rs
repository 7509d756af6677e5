//! Marks over the table: the aim guide, the aimed ball, ball in hand and the called pocket.

use chalklight_core::game::{Area, BallId, Call, Intent};
use chalklight_core::math::direction;
use chalklight_core::prelude::*;
use chalklight_core::table::Pocket;
use egui::{Align2, Color32, Context, LayerId, Painter, Pos2, Shape, Stroke, vec2};
use glam::{DVec2, DVec3};

use crate::dialog::Page;
use crate::model::DrillRunner;
use crate::play::{AdviceKind, AdviceRequest, CameraMode, Guide, Path, paths};
use crate::screen::Screen;
use crate::theme::{BRASS, CHALK, FOUL, SLATE, SMALL, bold};
use crate::view::{Hover, View};

/// The width of the guide's lines, in points. Each has a dark edge, so that it reads on any cloth.
const BOLD: f32 = 2.6;

pub(crate) fn show(context: &Context, view: &View, hover: &Hover) {
    let painter = &context.layer_painter(LayerId::background());
    let View { screen, session, shown, .. } = view;
    if let Some(replay) = session.viewer() {
        for path in replay.paths() {
            trace(painter, screen, &path, if path.ball == replay.struck() { CHALK } else { BRASS });
        }
    }
    if session.is_lining_up() && view.calls_pockets() {
        mark_call(painter, view);
    }
    if session.is_lining_up() {
        let own = shown.score_line(shown.turn()).standing.pocket;
        mark_pockets(painter, screen, |pocket| own == Some(pocket));
    }
    if view.is_from_above() && session.shot_time().is_none() {
        mark_own_balls(painter, view);
    }
    if let Some(drill) = view.drill {
        mark_drill(painter, view, drill);
    }
    if !session.can_shoot() || view.camera.chosen == CameraMode::Free {
        return;
    }
    if let Some(advice) = session.advice() {
        mark_advice(painter, screen, advice);
        let intent = advice.shots.get(advice.chosen).map(|shot| shot.intent);
        mark_pockets(
            painter,
            screen,
            |it| matches!(intent, Some(Intent::Pot { pocket, .. }) if pocket == it),
        );
    }
    if let Some(guide) = session.guide() {
        mark_guide(painter, view, guide);
    }
    mark_hand(painter, view);
    if view.is_pointer_locked && view.camera.chosen == CameraMode::Standing {
        painter.circle_filled(screen.rect.center(), 2.0, CHALK);
    }
    if let Some(ball) = hover.ball {
        mark_hovered(painter, view, ball);
    }
}

/// Beside the coach's pages: the paths of a shot that was played, in white, and of the coach's, in gold.
pub(crate) fn show_beside_the_coach(context: &Context, view: &View) {
    let painter = &context.layer_painter(LayerId::background());
    let trace_all = |paths: &[Path], ink: Color32| {
        for path in paths {
            let is_struck = path.ball == view.shown.cue_ball().name();
            trace(
                painter,
                &view.screen,
                path,
                ink.gamma_multiply(if is_struck { 1.0 } else { 0.55 }),
            );
        }
    };
    match (view.page_in_use(), &view.coaching.paths, view.session.advice()) {
        (Some(Page::Review), Some([own, coachs]), _) => {
            trace_all(coachs, BRASS);
            trace_all(own, CHALK);
        }
        (Some(Page::Advice), _, Some(advice)) if let Some(it) = advice.shots.get(advice.chosen) => {
            mark_advice(painter, &view.screen, advice);
            trace_all(
                &paths(&it.shot, &it.outcome, it.outcome.duration),
                if advice.is_own(advice.chosen) { CHALK } else { BRASS },
            );
        }
        _ => {}
    }
}

/// The centre and radius of a ball, in the window.
fn disc_of(view: &View, ball: BallId) -> Option<(Pos2, f32)> {
    view.screen.ball_disc(view.session.place_of(ball)?)
}

/// Rings the group of the person at this window, or else the few balls that are on.
fn mark_own_balls(painter: &Painter, view: &View) {
    let turn = view.shown.turn();
    let seat = [turn, turn.other()].into_iter().find(|&seat| view.session.is_here(seat));
    let own = match seat.map(|seat| view.shown.score_line(seat).standing.balls) {
        Some(group) if !group.is_empty() => group.to_vec(),
        _ if view.session.can_shoot() && view.drill.is_none() && !view.is_practice() => {
            view.targets()
        }
        _ => return,
    };
    for (centre, radius) in
        own.iter().filter(|_| own.len() <= 7).filter_map(|&it| disc_of(view, it))
    {
        painter.circle_stroke(centre, radius + 2.0, Stroke::new(1.5, CHALK.gamma_multiply(0.85)));
    }
}

fn mark_hovered(painter: &Painter, view: &View, ball: BallId) {
    let Some((centre, radius)) = disc_of(view, ball) else { return };
    painter.circle_stroke(centre, radius + 3.0, Stroke::new(1.5, BRASS));
    // Its own number may be facing away, or too small to read.
    if ball.name().parse::<u8>().is_ok() {
        let above = centre - vec2(0.0, radius + 26.0);
        view.look().ball(painter, above, 13.0, ball.name());
    }
}

fn mark_guide(painter: &Painter, view: &View, guide: &Guide) {
    let View { screen, session, shown, .. } = view;
    let is_legal = session.aimed_ball().is_none_or(|ball| view.targets().contains(&ball));
    let is_warned = session.preview().is_some_and(|it| it.foul.is_some() || it.would_lose);
    let is_red = !is_legal || is_warned && view.preferences.controls.guide;
    let [ink, cue_ink] = if is_red { [FOUL; 2] } else { [BRASS, CHALK] };
    if view.preferences.controls.guide {
        course(painter, screen, &guide.approach, Stroke::new(BOLD, cue_ink));
        for path in &guide.onward {
            let ink = match path.pocket {
                _ if path.off_table => FOUL,
                _ if path.ball != shown.cue_ball().name() => ink,
                Some(_) => FOUL,
                None if is_red => FOUL,
                None => CHALK.gamma_multiply(0.8),
            };
            trace(painter, screen, path, ink);
        }
        let ghost = guide.ghost.map(|(place, _)| place.as_vec3() + glam::Vec3::Z * screen.radius());
        if let Some((centre, radius)) =
            ghost.and_then(|centre| screen.disc(centre, screen.radius()))
        {
            painter.circle_stroke(
                centre,
                radius - 0.8,
                Stroke::new(3.6, Color32::from_black_alpha(90)),
            );
            let edge = Stroke::new(2.0, cue_ink);
            painter.circle(centre, radius, CHALK.gamma_multiply(0.1), edge);
        }
    } else if !guide.direct {
        // With no guide, the mark alone must not give away a shot off a cushion.
        return;
    }
    // From above, a mark beside a ball would lie on its neighbours.
    let marked = session.aimed_ball().filter(|_| !view.is_from_above() || !is_legal);
    let Some((centre, radius)) = marked.and_then(|ball| disc_of(view, ball)) else {
        return;
    };
    let tip = centre - vec2(0.0, radius + 4.0);
    if is_legal {
        let corners = vec![tip, tip + vec2(-5.0, -8.0), tip + vec2(5.0, -8.0)];
        painter.add(Shape::convex_polygon(corners, ink, Stroke::NONE));
    } else {
        cross(painter, tip - vec2(0.0, 5.0), ink);
    }
}

pub(super) fn cross(painter: &Painter, centre: Pos2, ink: Color32) {
    for arm in [vec2(4.0, 4.0), vec2(4.0, -4.0)] {
        painter.line_segment([centre - arm, centre + arm], Stroke::new(2.0, ink));
    }
}

fn mark_hand(painter: &Painter, view: &View) {
    let View { screen, session, shown, .. } = view;
    let carried = session.carried();
    if !session.is_placing() && carried.is_none() {
        return;
    }
    let head = screen.table.head_string();
    let half = screen.table.width / 2.0;
    let on_the_d = |step: u8| {
        direction(90.0 + 7.5 * f64::from(step)) * screen.table.d_radius() + DVec2::X * head
    };
    let edge: Vec<DVec2> = match view.hand_area() {
        Some(Area::Kitchen | Area::Baulk) => vec![DVec2::new(head, -half), DVec2::new(head, half)],
        Some(Area::D) => (0..=24).chain([0]).map(on_the_d).collect(),
        _ => Vec::new(),
    };
    line(painter, screen, &edge, Stroke::new(1.5, BRASS.gamma_multiply(0.8)));
    let place = session.place_of(carried.as_ref().map_or(shown.cue_ball(), |carried| carried.ball));
    let refusal = carried.and_then(|carried| carried.refusal);
    if let Some((centre, radius)) = place.and_then(|place| screen.ball_disc(place)) {
        let ink = if refusal.is_some() { FOUL } else { BRASS };
        painter.circle_stroke(centre, radius + 7.0, Stroke::new(2.0, ink));
        if let Some(refusal) = refusal {
            tag(painter, centre - vec2(0.0, radius + 26.0), &refusal.to_string(), FOUL);
        }
    }
}

/// The goal, and the paths of the last shot at it. They are faint under a new stroke's guide.
fn mark_drill(painter: &Painter, view: &View, drill: &DrillRunner) {
    let View { screen, session, shown, .. } = view;
    let strength = if session.can_shoot() { 0.35 } else { 0.9 };
    for path in drill.paths.iter().filter(|_| drill.can_move_on(session)) {
        let ink = if path.ball == shown.cue_ball().name() { CHALK } else { BRASS };
        trace(painter, screen, path, ink.gamma_multiply(strength));
    }
    let Some(goal) = drill.round.goal() else { return };
    mark_pockets(painter, screen, |pocket| goal.pots.iter().any(|pot| pot.1 == pocket));
    if let Some((centre, radius)) = goal.ring {
        line(painter, screen, &ring(centre, radius), Stroke::new(2.5, BRASS));
    }
}

/// A ring of a larger radius, in metres, says nothing that its dots do not.
const WIDEST_RING: f64 = 0.45;

/// Where the cue ball stops: each place after the chosen shot, and the area after each of a
/// run-out.
fn mark_advice(painter: &Painter, screen: &Screen, advice: &AdviceRequest) {
    let seen = |place: [f64; 2]| {
        let place = DVec2::from(place).extend(0.0).as_vec3();
        screen.point(place).filter(|_| !screen.hides(place))
    };
    let is_run_out = advice.kind == AdviceKind::RunOut;
    for (index, shot) in advice.shots.iter().enumerate() {
        let is_chosen = index == advice.chosen;
        for dot in shot.scatter.iter().filter(|_| is_chosen).filter_map(|&stop| seen(stop)) {
            painter.circle_filled(dot, 2.0, CHALK.gamma_multiply(0.7));
        }
        let area = shot.area.filter(|area| is_run_out || is_chosen && area.radius < WIDEST_RING);
        let Some(area) = area else { continue };
        let ink = if is_chosen { BRASS } else { CHALK.gamma_multiply(0.5) };
        line(painter, screen, &ring(area.centre.into(), area.radius), Stroke::new(1.8, ink));
        if let Some(centre) = seen(area.centre).filter(|_| is_run_out) {
            painter.text(centre, Align2::CENTER_CENTER, index + 1, bold(SMALL), ink);
        }
    }
}

fn mark_pockets(painter: &Painter, screen: &Screen, is_wanted: impl Fn(Pocket) -> bool) {
    for (_, centre, radius) in screen.pockets().into_iter().filter(|mark| is_wanted(mark.0)) {
        painter.circle_stroke(centre, radius, Stroke::new(2.5, BRASS));
    }
}

fn mark_call(painter: &Painter, view: &View) {
    for (pocket, centre, radius) in view.screen.pockets() {
        match view.session.call() {
            Some(Call::Pot { ball, pocket: called }) if called == pocket => {
                painter.circle_stroke(centre, radius, Stroke::new(2.5, BRASS));
                view.look().ball(painter, centre, 9.0, ball.name());
            }
            _ if view.session.can_shoot() => {
                painter.circle_stroke(centre, radius, Stroke::new(1.0, CHALK.gamma_multiply(0.45)));
            }
            _ => {}
        }
    }
}

/// A few words on a plate, kept inside the window.
fn tag(painter: &Painter, centre: Pos2, text: &str, ink: Color32) {
    let words = painter.layout_no_wrap(text.to_owned(), bold(SMALL), ink);
    let room = painter.clip_rect().shrink2(words.size() / 2.0 + vec2(10.0, 6.0));
    let rect = Align2::CENTER_CENTER.anchor_size(centre.max(room.min).min(room.max), words.size());
    painter.rect_filled(rect.expand2(vec2(8.0, 4.0)), 6, SLATE);
    painter.galley(rect.min, words, ink);
}

fn trace(painter: &Painter, screen: &Screen, path: &Path, ink: Color32) {
    course(painter, screen, &path.points, Stroke::new(BOLD, ink));
    let end = path.points.last().map(|end| end.as_vec3());
    if let Some(end) = end.filter(|&end| !screen.hides(end)).and_then(|end| screen.point(end)) {
        if path.off_table {
            cross(painter, end, ink);
        } else {
            painter.circle_filled(end, if path.pocket.is_some() { 5.0 } else { 3.2 }, ink);
        }
    }
}

/// A ball's way. Under each jump there are dots on the cloth, and a ring where it comes down.
fn course(painter: &Painter, screen: &Screen, points: &[DVec3], stroke: Stroke) {
    curve(painter, screen, points, stroke);
    let radius = screen.table.ball_radius;
    let flights = points.split_inclusive(|point| point.z < 1e-4);
    for flight in flights.filter(|flight| flight.iter().any(|point| point.z > radius / 4.0)) {
        let below = flight.iter().map(|point| point.with_z(0.0).as_vec3());
        for dot in below.filter(|&at| !screen.hides(at)).filter_map(|at| screen.point(at)) {
            painter.circle_filled(dot, 1.2, stroke.color.gamma_multiply(0.6));
        }
        if let Some(landing) = flight.last().filter(|point| point.z < 1e-4) {
            line(painter, screen, &ring(landing.truncate(), radius / 2.0), stroke);
        }
    }
}

fn ring(centre: DVec2, radius: f64) -> Vec<DVec2> {
    (0..=48).map(|step| centre + direction(7.5 * f64::from(step)) * radius).collect()
}

/// A line on the cloth.
fn line(painter: &Painter, screen: &Screen, places: &[DVec2], stroke: Stroke) {
    let points: Vec<DVec3> = places.iter().map(|place| place.extend(0.0)).collect();
    curve(painter, screen, &points, stroke);
}

/// A line through `places`, broken where balls hide it.
fn curve(painter: &Painter, screen: &Screen, places: &[DVec3], stroke: Stroke) {
    let samples = places.windows(2).flat_map(|ends| {
        let count = (ends[0].distance(ends[1]) / 0.005).ceil().max(1.0);
        (0..=count as u32).map(move |step| ends[0].lerp(ends[1], f64::from(step) / count))
    });
    let seen = samples.map(|place| place.as_vec3());
    let mut run: Vec<Pos2> = Vec::new();
    for point in seen.map(|at| screen.point(at).filter(|_| !screen.hides(at))).chain([None]) {
        match (point, run.as_mut_slice()) {
            (Some(point), [.., last]) if last.distance(point) < 0.3 => {}
            // Points along a straight stretch would only cost triangles.
            (Some(point), [.., before, last])
                if (*last - *before).normalized().dot((point - *last).normalized()) > 0.99995 =>
            {
                *last = point;
            }
            (Some(point), _) => run.push(point),
            (None, [_, _, ..]) => {
                let edge = Color32::from_black_alpha(stroke.color.a() / 5 * 2);
                painter.add(Shape::line(run.clone(), Stroke::new(stroke.width + 2.0, edge)));
                painter.add(Shape::line(std::mem::take(&mut run), stroke));
            }
            (None, _) => run.clear(),
        }
    }
}
