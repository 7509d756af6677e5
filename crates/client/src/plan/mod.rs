//! The table drawn flat, from above. It serves as a view to play in, and for every thumbnail.

mod ball;
mod diagram;
mod table;
mod zoom;

use chalklight_core::prelude::*;
use chalklight_core::table::Table;
use chalklight_scene::scene::{BallSet, CueFinish, Dye, PictureEffect, Settings};
use chalklight_scene::stage::snapshot::BallPose;
use egui::{Color32, Painter, Pos2, Rect, vec2};
use glam::DVec2;

pub use self::diagram::Diagram;
pub use self::zoom::Zoom;
use crate::screen::Screen;
use crate::theme::rgb;

/// Where a table lies in the window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Plan {
    centre: Pos2,
    /// Points to a metre.
    pub scale: f32,
    /// Whether the foot is at the top. Otherwise it is at the right.
    is_upright: bool,
    /// The part of the window that it was fitted to, and what that shows of it.
    room: Rect,
    zoom: Zoom,
}

/// The player's choices of cloth, cue and balls.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Look {
    pub cloth: Dye,
    pub cue: CueFinish,
    pub balls: BallSet,
    pub is_colour_blind: bool,
}

impl Look {
    pub(crate) fn of(picture: &Settings) -> Self {
        let is_colour_blind = picture.has(PictureEffect::ColourBlind);
        Self { cloth: picture.cloth, cue: picture.cue, balls: picture.balls, is_colour_blind }
    }
}

/// Half the table's length and width, to the outside of its rails.
fn outer_half(table: &Table) -> DVec2 {
    DVec2::new(table.length, table.width) / 2.0 + table.rail_width()
}

impl Plan {
    /// The largest plan of `table` that fits in `room`, either way up.
    pub(crate) fn fit(table: &Table, room: Rect) -> Self {
        let size = 2.0 * outer_half(table).as_vec2();
        let level = (room.width() / size.x).min(room.height() / size.y);
        let upright = (room.height() / size.x).min(room.width() / size.y);
        Self {
            centre: room.center(),
            scale: level.max(upright).max(1.0),
            is_upright: upright > level,
            room,
            zoom: Zoom::default(),
        }
    }

    pub(crate) fn point(&self, place: DVec2) -> Pos2 {
        let turned = if self.is_upright { place.perp() } else { place }.as_vec2();
        self.centre + vec2(turned.x, -turned.y) * self.scale
    }

    pub(crate) fn place(&self, point: Pos2) -> DVec2 {
        let offset = (point - self.centre) / self.scale;
        let turned = DVec2::new(offset.x.into(), (-offset.y).into());
        if self.is_upright { -turned.perp() } else { turned }
    }

    /// The direction on the table that is up in the window.
    pub(crate) fn up(&self) -> DVec2 {
        if self.is_upright { DVec2::X } else { DVec2::Y }
    }

    fn length(&self, metres: f64) -> f32 {
        metres as f32 * self.scale
    }

    /// The rectangle that reaches `half` from the table's centre.
    fn rect(&self, half: DVec2) -> Rect {
        Rect::from_two_pos(self.point(-half), self.point(half))
    }

    /// Paints the room, the table and all that is on it.
    pub(crate) fn paint(&self, painter: &Painter, look: Look, screen: &Screen) {
        painter.rect_filled(screen.rect, 0, rgb(0x1a2026));
        let painter = &painter.with_clip_rect(self.clip().unwrap_or(screen.rect));
        self.paint_table(painter, look, &screen.table);
        let radius = self.length(screen.table.ball_radius);
        let mut balls = Vec::from_iter(&screen.balls);
        balls.sort_by(|one, other| one.position.z.total_cmp(&other.position.z));
        let centre = |ball: &BallPose| self.point(ball.position.truncate().as_dvec2());
        // A ball in the air is larger and has its shadow further off, and one that drops is smaller.
        let height = |ball: &BallPose| ball.position.z / screen.radius() - 1.0;
        for ball in &balls {
            let offset = vec2(0.14, 0.22) * radius * (1.0 + 2.0 * height(ball).clamp(-0.5, 4.0));
            painter.circle_filled(centre(ball) + offset, radius, Color32::from_black_alpha(75));
        }
        for ball in balls {
            look.ball(
                painter,
                centre(ball),
                radius * (1.0 + 0.2 * height(ball).min(3.0)),
                &ball.id,
            );
        }
        if let Some(cue) = screen.cue {
            let back = -cue.direction * cue.cue.length() as f32;
            let ends = [cue.tip, cue.tip + back].map(|end| self.point(end.truncate().as_dvec2()));
            // The butt would run under the controls, so the cue stops a little beyond the rails.
            let room = self.rect(outer_half(&screen.table) + 0.12);
            look.cue(&painter.with_clip_rect(room), ends, self.length(0.013).max(3.0));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_plan_fills_its_room_either_way_up_and_is_never_mirrored() {
        let table = Table::default();
        for size in [vec2(800.0, 300.0), vec2(300.0, 800.0)] {
            let plan = Plan::fit(&table, Rect::from_min_size(Pos2::ZERO, size));
            assert!((plan.rect(outer_half(&table)).size().min_elem() - 300.0).abs() < 0.01);
            let [foot, left] = [DVec2::X, DVec2::Y].map(|place| plan.point(place) - plan.centre);
            assert!(
                foot.x * left.y - foot.y * left.x < 0.0 && plan.point(plan.up()).y < plan.centre.y
            );
            let place = DVec2::new(0.3, -0.2);
            assert!(plan.place(plan.point(place)).distance(place) < 1e-5);
        }
    }
}
