//! The units in which a file may give places on the table.

use glam::DVec2;
use serde::Deserialize;

use super::error::{Error, within};
use crate::table::Table;

const INCH: f64 = 0.0254;

/// Metres are measured from the middle of the bed, and the others from the corner where the noses of
/// the head and right cushions would meet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Units {
    #[default]
    #[serde(alias = "meters")]
    Metres,
    /// Eighths of the bed's length, and quarters of its width.
    Diamonds,
    Inches,
}

impl Units {
    /// The metres in one unit, along the table and across it.
    pub(crate) fn size(self, table: &Table) -> DVec2 {
        match self {
            Self::Metres => DVec2::ONE,
            Self::Diamonds => DVec2::new(table.length / 8.0, table.width / 4.0),
            Self::Inches => DVec2::splat(INCH),
        }
    }

    /// A ball's centre in metres. One that is too near a cushion for the ball touches that cushion.
    pub(crate) fn place(
        self,
        field: &str,
        place: [f64; 2],
        table: &Table,
    ) -> Result<[f64; 2], Error> {
        let unit = match self {
            Self::Metres => return Ok(place),
            Self::Diamonds => " diamonds",
            Self::Inches => " inches",
        };
        let bed = DVec2::new(table.length, table.width);
        let furthest = (1e3 * bed / self.size(table)).round() / 1e3;
        for axis in 0..2 {
            within(format_args!("{field}[{axis}]"), place[axis], 0.0..=furthest[axis], unit)?;
        }
        let reach = bed / 2.0 - table.ball_radius;
        Ok((DVec2::from(place) * self.size(table) - bed / 2.0).min(reach).max(-reach).into())
    }
}
