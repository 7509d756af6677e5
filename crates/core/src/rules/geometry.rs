//! What a referee measures on the table: frozen balls, spots and ball in hand.

use easy_ext::ext;
use glam::DVec2;
use serde::{Deserialize, Serialize};

use super::{Id, Layout, Set};
use crate::math::squared;
use crate::prelude::*;
use crate::table::{Cushion, Pocket, Table};

/// A gap narrower than this, in metres, counts as touching.
pub const FROZEN: f64 = 1e-4;

/// Whether a ball at `point` is in the way of one that rolls from `from` to `to`.
#[inline]
pub fn blocks(from: DVec2, to: DVec2, point: DVec2, width: f64) -> bool {
    let [path, offset] = [to - from, point - from];
    let [width, length] = [squared(width), path.length_squared()];
    squared(path.perp_dot(offset)) < width * length && {
        let ahead = offset.dot(path);
        ahead > 0.0 && (ahead < length || offset.distance_squared(path) < width)
    }
}

/// The furthest that a ball's centre can be from the middle of the bed, along x and y.
pub fn reach(table: &Table) -> DVec2 {
    DVec2::new(table.length, table.width) / 2.0 - table.ball_radius
}

/// Whether a ball that runs along the side or the end that has this cushion comes to this pocket.
pub fn runs_to(cushion: Cushion, pocket: Pocket) -> bool {
    use Pocket::{FootLeft, FootRight, HeadLeft, HeadRight, SideLeft, SideRight};
    match cushion {
        Cushion::Head => matches!(pocket, HeadLeft | HeadRight),
        Cushion::Foot => matches!(pocket, FootLeft | FootRight),
        Cushion::Left | Cushion::LeftHead | Cushion::LeftFoot => {
            matches!(pocket, HeadLeft | SideLeft | FootLeft)
        }
        Cushion::Right | Cushion::RightHead | Cushion::RightFoot => {
            matches!(pocket, HeadRight | SideRight | FootRight)
        }
    }
}

/// The balls that touch `ball`.
pub fn touching(table: &Table, layout: &Layout, ball: Id) -> Set {
    let limit = 2.0 * table.ball_radius + FROZEN;
    layout.up().without(ball).filter(|other| layout.at(other).distance(layout.at(ball)) < limit)
}

/// Whether `ball` could stand at `place` without overlapping another.
pub fn is_clear(table: &Table, layout: &Layout, ball: Id, place: DVec2) -> bool {
    let mut others = layout.up().without(ball).iter();
    others.all(|other| layout.at(other).distance(place) >= 2.0 * table.ball_radius)
}

/// Where a ball in hand may be placed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Area {
    /// Anywhere on the table.
    Table,
    /// Behind the head string, and not on it (WPA 1.6).
    Kitchen,
    /// On or within the lines of snooker's D (WPBSA 3.5).
    D,
    /// On or behind the baulk line.
    Baulk,
}

#[ext(AreaExt)]
#[doc(hidden)]
impl Area {
    pub fn contains(self, table: &Table, place: DVec2) -> bool {
        let middle = DVec2::new(table.head_string(), 0.0);
        match self {
            Self::Table => true,
            Self::Kitchen => place.x < middle.x,
            Self::D => place.x <= middle.x && place.distance(middle) <= table.d_radius(),
            Self::Baulk => place.x <= middle.x,
        }
    }
}

/// Places all over `area`, `steps` + 1 to a side.
pub fn grid(table: &Table, area: Area, steps: u32) -> impl Iterator<Item = DVec2> {
    let reach = reach(table) - 1e-3;
    let line = table.head_string();
    let d = table.d_radius();
    let (low, high) = match area {
        Area::Table => (-reach, reach),
        Area::Kitchen | Area::Baulk => (-reach, DVec2::new(line - 1e-3, reach.y)),
        Area::D => (DVec2::new(line - d, -d), DVec2::new(line - 1e-9, d)),
    };
    let cells = (0..=steps).flat_map(move |x| (0..=steps).map(move |y| (x, y)));
    cells
        .map(move |(x, y)| low + (high - low) * DVec2::new(x.into(), y.into()) / f64::from(steps))
        .filter(move |&place| area.contains(table, place))
}

/// A legal place for the cue ball in hand, at `usual` or as near to it as there is room.
pub(crate) fn room_for(table: &Table, layout: &Layout, cue: Id, area: Area, usual: DVec2) -> DVec2 {
    let roomy = |place: &DVec2| {
        let mut others = layout.up().without(cue).iter();
        others.all(|other| layout.at(other).distance(*place) >= 2.0 * table.ball_radius + 1e-3)
    };
    if roomy(&usual) && area.contains(table, usual) {
        return usual;
    }
    let nearer = |a: &DVec2, b: &DVec2| a.distance(usual).total_cmp(&b.distance(usual));
    grid(table, area, 24).filter(roomy).min_by(nearer).unwrap_or(usual)
}

/// The free place nearest to `spot` on the line from it to the foot cushion, or failing that
/// towards the head (WPA 1.5, WPBSA 3.7). It touches the ball in its way, unless that is in `apart`.
pub(crate) fn line_up(table: &Table, layout: &Layout, spot: DVec2, apart: Set) -> DVec2 {
    let shadow = |(ball, place): (Id, DVec2)| {
        let width = 2.0 * table.ball_radius + if apart.has(ball) { 5.0 * FROZEN } else { 1e-7 };
        let half = (width * width - squared(place.y - spot.y)).sqrt();
        (half > 0.0).then_some([place.x - half, place.x + half])
    };
    let shadows: Vec<[f64; 2]> = layout.iter().filter_map(shadow).collect();
    let free = |x: &f64| {
        x.abs() <= reach(table).x && shadows.iter().all(|[low, high]| x <= low || x >= high)
    };
    let ends = || shadows.iter().flatten().copied().chain([spot.x]).filter(free);
    let above = ends().filter(|&x| x >= spot.x).min_by(f64::total_cmp);
    DVec2::new(above.or_else(|| ends().max_by(f64::total_cmp)).unwrap_or(spot.x), spot.y)
}
