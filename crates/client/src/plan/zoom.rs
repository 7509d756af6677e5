//! An enlarged part of the plan view.

use chalklight_core::table::Table;
use egui::{Pos2, Rect};
use glam::DVec2;

use super::{Plan, outer_half};

const GREATEST: f64 = 5.0;
/// How quickly the whole table comes back into sight, as a share of the way each second.
const RETURN_RATE: f64 = 7.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Zoom {
    factor: f64,
    /// The place on the table that is in the middle of the plan's room.
    middle: DVec2,
}

impl Default for Zoom {
    fn default() -> Self {
        Self { factor: 1.0, middle: DVec2::ZERO }
    }
}

impl Zoom {
    /// The zoom after so many seconds of going back to the whole table.
    pub(crate) fn relaxed(self, seconds: f64) -> Self {
        let left = libm::exp(-RETURN_RATE * seconds);
        let factor = 1.0 + (self.factor - 1.0) * left;
        if factor < 1.002 { Self::default() } else { Self { factor, middle: self.middle * left } }
    }
}

impl Plan {
    pub(crate) fn zoomed(self, zoom: Zoom) -> Self {
        let larger = Self { scale: self.scale * zoom.factor as f32, zoom, ..self };
        Self { centre: larger.point(-zoom.middle), ..larger }
    }

    /// The part of the window that an enlarged plan is kept within.
    pub(crate) fn clip(&self) -> Option<Rect> {
        (self.zoom.factor > 1.0).then_some(self.room)
    }

    /// The zoom that is `ratio` times this one, and shows at `to` what this one shows at `from`, as far
    /// as the edges of the `table` allow.
    pub(crate) fn pinched(&self, table: &Table, [from, to]: [Pos2; 2], ratio: f32) -> Zoom {
        let factor = (self.zoom.factor * f64::from(ratio)).clamp(1.0, GREATEST);
        let middle =
            self.place(from) - (self.place(to) - self.zoom.middle) * self.zoom.factor / factor;
        let reach = outer_half(table) * (1.0 - 1.0 / factor);
        Zoom { factor, middle: middle.clamp(-reach, reach) }
    }
}
