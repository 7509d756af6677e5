//! The part of the set-up page that gives a position a goal, and so makes it a drill.

use chalklight_analysis::drills::goal_in_words;
use chalklight_core::game::{BallId, Circle, Exercise, LONGEST_NOTE, ShotGoal, with_simulator};
use chalklight_core::link::Link;
use chalklight_core::prelude::*;
use chalklight_core::rules::{Contact, Summary, geometry};
use chalklight_core::table::Pocket;
use egui::{Sense, Ui};
use glam::DVec2;

use crate::action::{Action, LinkAction};
use crate::controls::interact;
use crate::plan::{Diagram, Plan};
use crate::regions::TARGET;
use crate::theme::CHALK;
use crate::view::View;
use crate::widgets::{self, button, cells, note, paragraph, row, switch};
use crate::wording::PocketNames;

/// The radii of a target area that are offered, in centimetres, each with its name.
const SIZES: [(u8, &str); 4] = [(0, "No ring"), (8, "Small"), (15, "Middling"), (25, "Large")];
/// A click chooses a ball or a pocket within this many points of it.
const GRASP: f32 = 12.0;

pub(super) fn link(view: &View, exercise: &Exercise) -> Result<Link, String> {
    Link::of_position(view.session.game())?.with_exercise(exercise.clone())
}

pub(super) fn show(ui: &mut Ui, view: &View, exercise: &mut Exercise) -> Vec<Action> {
    let mut is_a_drill = exercise.goal.is_some();
    if switch(ui, "drill", "Make it a drill", &mut is_a_drill) {
        exercise.goal = is_a_drill.then(|| goal_of_the_stroke(view));
    }
    let Some(goal) = &mut exercise.goal else { return Vec::new() };
    choose_on_a_diagram(ui, view, goal);
    let mut size = goal.area.map_or(0, |area| (100.0 * area.radius).round() as u8);
    if widgets::pick(ui, "ring", &mut size, &SIZES) {
        let centre = goal.area.map_or([0.0; 2], |area| area.centre);
        goal.area = (size > 0).then(|| Circle { centre, radius: f64::from(size) / 100.0 });
    }
    let words = goal_in_words(goal, view.shown.setup());
    let link = link(view, exercise);
    if link.is_ok() {
        paragraph(ui, &PocketNames::new(DVec2::Y, true, view.shown.setup()).reword(&words), CHALK);
    }
    note(
        ui,
        "Choose a ball and its pocket in the picture, and drag on its cloth to move the ring.",
    );
    let rect = row(ui, TARGET);
    widgets::field(ui, rect, "note", "A note for the pupil", &mut exercise.note, LONGEST_NOTE);
    let of_link = |action: fn(Box<Link>) -> LinkAction| {
        Vec::from_iter(link.clone().map(|it| action(Box::new(it)).into()))
    };
    let mut buttons = vec![
        (button("try-drill", "Try it").enabled(link.is_ok()), of_link(LinkAction::Open)),
        (button("copy-drill", "Copy a link").enabled(link.is_ok()), of_link(LinkAction::CopyDrill)),
    ];
    if view.is_in_browser() {
        let export = Action::ExportPosition(Box::new(exercise.clone()));
        buttons.push((button("export-drill", "Get a file").enabled(link.is_ok()), vec![export]));
    }
    let places = cells(row(ui, TARGET), buttons.len());
    super::pressed(ui, buttons, places)
}

/// The goal that the stroke which is set up would meet.
fn goal_of_the_stroke(view: &View) -> ShotGoal {
    let (game, cue) = (view.session.game(), view.shown.cue_ball());
    let shot = game.shot(game.raised(view.session.stroke().strike(cue.name())));
    let Ok(outcome) = with_simulator(|simulator| simulator.run(&shot)) else {
        return ShotGoal::default();
    };
    let Summary { events, balls, .. } = Summary::of(&outcome);
    let (pot, pocket) = events.iter().filter_map(Contact::pot).find(|pot| pot.0 != cue).unzip();
    let first =
        events.iter().find_map(|contact| contact.partner(cue)).filter(|&first| Some(first) != pot);
    let centre = if balls.up().has(cue) { balls.at(cue) } else { DVec2::ZERO };
    let area = Some(Circle { centre: centre.into(), radius: f64::from(SIZES[2].0) / 100.0 });
    ShotGoal { pot, pocket, first, area, ..ShotGoal::default() }
}

/// A click on a ball makes it the one to hit, and on a pocket the one to pot it in. A second click undoes either.
fn choose_on_a_diagram(ui: &mut Ui, view: &View, goal: &mut ShotGoal) {
    let (game, table) = (view.session.game(), view.shown.setup().table);
    let room = row(ui, 0.56 * ui.available_width());
    let response = interact(ui, room, "goal", "The goal", Sense::click_and_drag());
    let plan = Plan::fit(&table, room);
    if let Some(point) =
        response.interact_pointer_pos().filter(|_| response.clicked() || response.dragged())
    {
        let distance = |place: [f64; 2]| plan.point(place.into()).distance(point);
        let is_near = |place| response.clicked() && distance(place) < GRASP;
        let balls = game
            .balls()
            .into_iter()
            .filter(|it| game.cue_ball() != it.id.as_str() && is_near(it.position));
        let ball = balls.min_by(|a, b| distance(a.position).total_cmp(&distance(b.position)));
        let pocket = table.pockets().into_iter().find(|it| is_near(it.1)).map(|it| it.0);
        let (chosen, old_pocket) = (goal.pot.or(goal.first), goal.pocket);
        let mut aim_at = |ball: Option<BallId>, pocket: Option<Pocket>| {
            (goal.pot, goal.pocket) = ball.zip(pocket).unzip();
            goal.first = ball.filter(|_| goal.pot.is_none());
        };
        match (ball.and_then(|it| BallId::parse(&it.id)), pocket) {
            (Some(ball), _) => aim_at(Some(ball).filter(|_| Some(ball) != chosen), old_pocket),
            (None, Some(pocket)) => {
                aim_at(chosen, Some(pocket).filter(|_| Some(pocket) != old_pocket))
            }
            (None, None) => {
                let reach = geometry::reach(&table);
                let radius = goal.area.map_or(f64::from(SIZES[2].0) / 100.0, |area| area.radius);
                goal.area =
                    Some(Circle { centre: plan.place(point).clamp(-reach, reach).into(), radius });
            }
        }
    }
    Diagram::of_position(table, game.balls()).with_goal(Some(*goal)).paint(
        ui.painter(),
        room,
        view.look(),
    );
}
