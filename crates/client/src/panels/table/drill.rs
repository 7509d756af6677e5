//! The top of the window in a drill: its name, its tries and the best score.

use chalklight_analysis::drills::{TRIES, daily};
use egui::{Align2, Context, Stroke, vec2};

use crate::drill::Course;
use crate::model::DrillRunner;
use crate::regions::{Form, GAP};
use crate::theme::{BODY, BRASS, CHALK, DIM, FOUL, SMALL, TINY, bold, font};
use crate::view::View;
use crate::widgets::{take_right, write_line};
use crate::wording;

/// The room for each try's mark, in points.
const PITCH: f32 = 20.0;

pub(super) fn show(context: &Context, view: &View, drill: &DrillRunner) {
    let round = &drill.round;
    let painter = &super::plate(context, view, view.regions.board);
    let inner = view.regions.board.shrink2(vec2(12.0, 2.0));
    let (title, standing, marks) = match drill.course {
        Course::Drill => {
            let best = drill.best.max(Some(round.score()).filter(|&score| score > 0));
            (&*round.drill.name, best.map(|best| format!("Best {best}")), TRIES)
        }
        Course::Daily(day) => {
            let streak = daily::streak(&view.library.best_scores, day);
            (
                "Shot of the day",
                (streak > 0).then(|| format!("{} in a row", wording::counted(streak, "day"))),
                0,
            )
        }
        Course::Lesson(step) => (
            &*round.drill.name,
            Some(format!("Step {} of {}", step + 1, view.lesson_steps().max(step + 1))),
            0,
        ),
    };
    let mut words = inner;
    let row = match view.regions.form {
        _ if marks == 0 => inner,
        Form::Narrow => {
            words.max.y = inner.center().y;
            inner.with_min_y(inner.center().y)
        }
        _ => take_right(&mut words, PITCH * marks as f32),
    };
    words.max.x = write_line(
        painter,
        words,
        Align2::RIGHT_CENTER,
        &standing.unwrap_or_default(),
        font(SMALL),
        DIM,
    )
    .left()
        - GAP;
    write_line(painter, words, Align2::LEFT_CENTER, title, bold(BODY), CHALK);
    for index in 0..marks {
        let at = row.left_center() + vec2(PITCH * (index as f32 + 0.5), 0.0);
        match round.results().get(index) {
            Some(points) if round.drill.scores_a_break() => {
                _ = painter.text(at, Align2::CENTER_CENTER, points, bold(TINY), BRASS)
            }
            Some(0) => super::overlay::cross(painter, at, FOUL),
            Some(_) => _ = painter.circle_filled(at, 6.0, BRASS),
            None if index == round.index() => {
                _ = painter.circle_stroke(at, 5.5, Stroke::new(1.5, CHALK))
            }
            None => _ = painter.circle_filled(at, 2.0, DIM),
        }
    }
}
