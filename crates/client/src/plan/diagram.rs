//! A small picture of a position or a shot.

use chalklight_analysis::drills::Round;
use chalklight_core::game::ShotGoal;
use chalklight_core::prelude::*;
use chalklight_core::sim::{Ball, Outcome, Shot};
use chalklight_core::table::palette::diagram_colour;
use chalklight_core::table::{Pocket, Table};
use egui::{Color32, Painter, Rect, Shape, Stroke};
use glam::DVec2;

use super::{Look, Plan};
use crate::play::{Path, paths};
use crate::theme::{BRASS, CHALK};

/// The least radius of a ball, in points. In a thumbnail the balls are drawn larger than life.
const LEAST_RADIUS: f32 = 2.8;

#[derive(Clone, Debug)]
pub struct Diagram {
    table: Table,
    balls: Vec<Ball>,
    /// Each has its ink, or else that of its ball.
    paths: Vec<(Path, Option<Color32>)>,
    /// The pockets to aim for, and the circle in which the cue ball is to stop.
    pockets: Vec<Pocket>,
    ring: Option<(DVec2, f64)>,
}

impl Diagram {
    pub fn of_position(table: Table, balls: Vec<Ball>) -> Self {
        Self { table, balls, paths: Vec::new(), pockets: Vec::new(), ring: None }
    }

    pub(crate) fn of_shot(shot: &Shot, outcome: &Outcome) -> Self {
        Self::of_position(shot.table, shot.balls.clone())
            .with_paths(paths(shot, outcome, outcome.duration), None)
    }

    pub(crate) fn with_paths(mut self, paths: Vec<Path>, ink: Option<Color32>) -> Self {
        self.paths.extend(paths.into_iter().map(|path| (path, ink)));
        self
    }

    pub fn with_goal(self, goal: Option<ShotGoal>) -> Self {
        let goal = goal.unwrap_or_default();
        Self {
            pockets: Vec::from_iter(goal.pocket),
            ring: goal.area.map(|it| (it.centre.into(), it.radius)),
            ..self
        }
    }

    /// The try that is on the table in `round`, with its goal.
    pub(crate) fn of_round(round: &Round) -> Self {
        Self {
            pockets: round.goal().iter().flat_map(|goal| &goal.pots).map(|pot| pot.1).collect(),
            ring: round.goal().and_then(|goal| goal.ring),
            ..Self::of_position(round.drill.setup().table, round.balls())
        }
    }

    pub(crate) fn paint(&self, painter: &Painter, room: Rect, look: Look) {
        let plan = Plan::fit(&self.table, room);
        plan.paint_table(painter, look, &self.table);
        let radius = plan.length(self.table.ball_radius).max(LEAST_RADIUS.min(plan.scale / 16.0));
        let gold = Stroke::new(1.5, BRASS);
        for hole in self.table.outline().holes.iter().filter(|it| self.pockets.contains(&it.pocket))
        {
            painter.circle_stroke(plan.point(hole.centre), plan.length(hole.radius).max(3.5), gold);
        }
        if let Some((centre, reach)) = self.ring {
            painter.circle_stroke(plan.point(centre), plan.length(reach), gold);
        }
        for (path, ink) in &self.paths {
            let ink = ink.or(Color32::from_hex(diagram_colour(&path.ball)).ok()).unwrap_or(CHALK);
            let mut points = Vec::from_iter(path.points.iter().map(|at| plan.point(at.truncate())));
            points.dedup_by(|one, other| one.distance(*other) < 1.5);
            painter.extend(
                points.windows(2).map(|ends| Shape::line_segment([ends[0], ends[1]], (1.3, ink))),
            );
        }
        for ball in &self.balls {
            look.ball(painter, plan.point(ball.position.into()), radius, &ball.id);
        }
    }
}
