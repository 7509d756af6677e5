//! The page of ways to play alone: the lesson, the shot of the day, the free table and the drills.

use chalklight_analysis::drills::daily;
use chalklight_core::game::Setup;
use chalklight_core::table::Game;
use egui::{Painter, Rect, Ui, vec2};

use super::chooser;
use super::drills::DrillList;
use crate::action::Action;
use crate::dialog::Page;
use crate::drill::LESSON_KEY;
use crate::effect::Effect;
use crate::library::{FileKind, SavedFile};
use crate::plan::Diagram;
use crate::theme::BRASS;
use crate::view::View;
use crate::widgets;
use crate::widgets::{grid, heading, tile};
use crate::wording::counted;

pub(super) fn show(ui: &mut Ui, view: &View, drills: &mut DrillList) -> Vec<Action> {
    let places = grid(ui, 3, vec2(250.0, 76.0));
    let mut actions = daily_tile(ui, view, places[0], 108.0);
    let learnt = view.library.best_scores.get(LESSON_KEY).map_or(0, |&steps| steps as usize);
    let progress = if learnt < view.lesson_steps() {
        format!("{learnt} of {}", view.lesson_steps())
    } else {
        "Done".to_owned()
    };
    if tile("lesson", "The lesson", "Aim, pace and spin").aside(&progress).at(ui, places[1]) {
        actions = Action::lesson(learnt % view.lesson_steps());
    }
    if tile("start", "Free table", "No rules. Drag any ball anywhere.").at(ui, places[2]) {
        actions.push(Action::Start(Box::new(Setup::new(Game::Practice, view.next_seed()))));
    }
    if !view.library.puzzles.is_empty() {
        heading(ui, "Puzzles from your own matches");
        actions.extend(files(ui, view, "puzzle", &view.library.puzzles));
    }
    actions.extend(drills.show(ui, view));
    heading(ui, "Saved positions and drills");
    actions.extend(files(ui, view, "position", &view.library.positions));
    actions.extend(chooser::opener(ui, view, Page::Practice, FileKind::Shot));
    actions
}

/// A tile for each of the `files`, whose ids begin with `kind`.
fn files(ui: &mut Ui, view: &View, kind: &str, files: &[SavedFile]) -> Option<Action> {
    let mut action = None;
    for ((index, saved), rect) in
        files.iter().enumerate().zip(grid(ui, files.len(), vec2(300.0, 76.0)))
    {
        let picture = |painter: &Painter, room| {
            saved.picture.iter().for_each(|it| it.paint(painter, room, view.look()))
        };
        if tile(&format!("{kind}.{index}"), &saved.title, &saved.detail)
            .picture_beside(108.0)
            .at_with(ui, rect, picture)
        {
            action = Some(Effect::Open(saved.path.clone()).into());
        }
    }
    action
}

/// The tile that begins the shot of the day, with a picture of that width.
pub(super) fn daily_tile(ui: &Ui, view: &View, rect: Rect, picture_width: f32) -> Vec<Action> {
    let (today, scores) = (view.daily.day, &view.library.best_scores);
    let detail = match (daily::streak(scores, today), scores.contains_key(&daily::key(today))) {
        (0, _) => "Make it, and start a streak".to_owned(),
        (days, true) => format!("Made! {} in a row", counted(days, "day")),
        (days, false) => format!("Keep your streak of {}", counted(days, "day")),
    };
    let round = view.daily.round.as_ref();
    let picture = |painter: &Painter, room| {
        round.into_iter().for_each(|it| Diagram::of_round(it).paint(painter, room, view.look()))
    };
    let tile = tile("daily", "Shot of the day", &detail).ink(BRASS).enabled(round.is_some());
    let is_asked = tile.picture_beside(picture_width).at_with(ui, rect, picture);
    if round.is_none() {
        widgets::dots(ui.painter(), rect.max - vec2(22.0, 10.0));
    }
    if is_asked { view.daily.begin() } else { Vec::new() }
}
