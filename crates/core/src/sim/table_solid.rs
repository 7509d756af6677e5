//! The table as a solid: rails with a level top, and a slate with holes in it.

use glam::{DVec2, DVec3};

use super::walls::{Rubber, Shape, Walls};
use crate::math::squared;
use crate::prelude::*;
use crate::table::{Hole, Outline, Pocket, Table};

/// A part of the table that a ball can touch.
#[derive(Clone, Copy, Debug)]
pub(super) enum Part {
    Bed,
    /// The slate's edge round a hole.
    Lip,
    /// A cushion or a jaw, or the top of the rail behind it.
    Rail(Rubber),
    /// The back of a pocket.
    Liner(Pocket),
}

/// The part that is nearest to a ball.
#[derive(Clone, Copy, Debug)]
pub(super) struct Nearest {
    pub part: Part,
    /// From its nearest point to the ball's centre.
    pub offset: DVec3,
}

/// A piece that is further than two side pockets and this many metres from a quarter of the table is never
/// the nearest to a point in it, since its mirror image is nearer.
const BESIDE: f64 = 0.15;

/// A [`Probe`] picks its pieces again when it has moved this many metres.
const PROBE_RANGE: f64 = 0.012;

/// The pieces that can be nearest in some part of the table.
#[derive(Clone, Debug, Default)]
struct Pieces {
    cushions: Vec<(Shape, Rubber)>,
    /// The rubber behind each jaw, as a convex polygon.
    wedges: Vec<[DVec2; 4]>,
    holes: Vec<Hole>,
}

#[derive(Clone, Debug)]
pub(super) struct TableSolid {
    /// The height of the rails' top: that of the nose, unless a ball's centre is higher.
    pub top: f64,
    radius: f64,
    /// By whether x is below zero, and then y.
    quarters: [[Pieces; 2]; 2],
    holes: Vec<Hole>,
    /// Half the size of the wooden frame, inside and outside.
    inner: DVec2,
    outer: DVec2,
}

fn is_inside(polygon: &[DVec2; 4], point: DVec2) -> bool {
    let side = |at: usize| (polygon[(at + 1) % 4] - polygon[at]).perp_dot(point - polygon[at]);
    (0..4).all(|at| side(at) >= 0.0) || (0..4).all(|at| side(at) <= 0.0)
}

fn hole_under(holes: &[Hole], position: DVec2) -> Option<&Hole> {
    holes.iter().find(|hole| hole.centre.distance_squared(position) < hole.radius * hole.radius)
}

/// The point of a hole's edge that is nearest to `position`.
fn edge_of(hole: &Hole, position: DVec2) -> DVec2 {
    hole.centre + hole.radius * (position - hole.centre).normalize_or(hole.outward)
}

/// The vector to `position` from the nearest point of a cushion or a jaw.
fn from_rubber(shape: Shape, position: DVec2) -> DVec2 {
    let offset = shape.offset(position);
    match shape {
        Shape::Disc { radius, .. } => offset * (1.0 - radius / offset.length()).max(0.0),
        _ => offset,
    }
}

/// Measures a moving ball's distance from the table. It gives what [`TableSolid::nearest`] does, and is
/// quicker because it keeps the few pieces that are near.
pub(super) struct Probe<'a> {
    solid: &'a TableSolid,
    centre: DVec2,
    pieces: Pieces,
}

impl<'a> Probe<'a> {
    pub(super) fn new(solid: &'a TableSolid) -> Self {
        Self { solid, centre: DVec2::INFINITY, pieces: Pieces::default() }
    }

    pub(super) fn distance(&mut self, place: DVec3) -> f64 {
        if self.centre.distance_squared(place.truncate()) > squared(PROBE_RANGE) {
            self.move_to(place.truncate());
        }
        self.solid.nearest_of(&self.pieces, place).offset.length()
    }

    fn move_to(&mut self, centre: DVec2) {
        let all = self.solid.quarter(centre);
        let Pieces { cushions, wedges, holes } = &mut self.pieces;
        self.centre = centre;
        keep_nearest(cushions, &all.cushions, |it| from_rubber(it.0, centre).length(), 0.0);
        let widest = all.holes.iter().map(|hole| hole.radius).fold(0.0, f64::max);
        keep_nearest(holes, &all.holes, |hole| hole.centre.distance(centre), widest);
        let is_near = |wedge: &&[DVec2; 4]| {
            let [low, high] =
                [DVec2::min, DVec2::max].map(|it| wedge.iter().copied().fold(wedge[0], it));
            centre.distance_squared(centre.clamp(low, high)) <= squared(PROBE_RANGE)
        };
        wedges.clear();
        wedges.extend(all.wedges.iter().filter(is_near));
    }
}

/// Keeps those of `all` that can come within `slack` of being the nearest, anywhere in a probe's range.
fn keep_nearest<T: Copy>(kept: &mut Vec<T>, all: &[T], distance: impl Fn(&T) -> f64, slack: f64) {
    let furthest =
        all.iter().map(&distance).fold(f64::INFINITY, f64::min) + 2.0 * PROBE_RANGE + slack;
    kept.clear();
    kept.extend(all.iter().filter(|it| distance(it) <= furthest));
}

impl TableSolid {
    pub(super) fn new(table: &Table, walls: &Walls) -> Self {
        let Outline { cushions, holes } = table.outline();
        let mut wedges = Vec::new();
        for cushion in &cushions {
            for (end, jaw) in cushion.nose.into_iter().zip(cushion.jaws.iter().flatten()) {
                let back = end - Outline::CUSHION_DEPTH * cushion.inward;
                wedges.push([end, jaw.facing[0], jaw.facing[1], back]);
            }
        }
        let quarter = |signs: DVec2| {
            let is_near = |points: &[DVec2]| {
                let furthest = points.iter().fold(DVec2::MIN, |most, &it| most.max(signs * it));
                furthest.min_element() > -BESIDE - 2.0 * table.side_pocket
            };
            let rubber = walls.all.iter().filter_map(|it| Some((it.shape, it.rubber?)));
            let cushions = rubber.filter(|(shape, _)| match *shape {
                Shape::Block(ends) | Shape::Segment(ends) => is_near(&ends),
                Shape::Disc { centre, .. } => is_near(&[centre]),
            });
            Pieces {
                cushions: cushions.collect(),
                wedges: wedges.iter().copied().filter(|wedge| is_near(wedge)).collect(),
                holes: holes.iter().copied().filter(|hole| is_near(&[hole.centre])).collect(),
            }
        };
        let half = DVec2::new(table.length, table.width) / 2.0;
        Self {
            top: table.cushion_height.max(table.ball_radius),
            radius: table.ball_radius,
            quarters: [1.0, -1.0].map(|x| [1.0, -1.0].map(|y| quarter(DVec2::new(x, y)))),
            holes,
            inner: half + if table.has_pockets() { Outline::CUSHION_DEPTH } else { 0.0 },
            outer: half + table.rail_width(),
        }
    }

    pub(super) fn hole_under(&self, position: DVec2) -> Option<&Hole> {
        hole_under(&self.holes, position)
    }

    pub(super) fn is_beyond(&self, position: DVec2) -> bool {
        position.abs().cmpgt(self.outer).any()
    }

    pub(super) fn is_over_the_rail(&self, position: DVec2) -> bool {
        !self.is_beyond(position)
            && self.rail_in_plan(self.quarter(position), position).1 == DVec2::ZERO
    }

    fn quarter(&self, position: DVec2) -> &Pieces {
        &self.quarters[usize::from(position.x < 0.0)][usize::from(position.y < 0.0)]
    }

    /// The nearest of the rails and liners, seen from above, and the vector from it: zero over it.
    fn rail_in_plan(&self, pieces: &Pieces, position: DVec2) -> (Part, DVec2) {
        let Pieces { cushions, wedges, holes } = pieces;
        let mut nearest = (Part::Bed, DVec2::INFINITY);
        let mut consider = |part: Part, offset: DVec2| {
            if offset.length_squared() < nearest.1.length_squared() {
                nearest = (part, offset);
            }
        };
        for &(shape, rubber) in cushions {
            consider(Part::Rail(rubber), from_rubber(shape, position));
        }
        let is_wood = |point: DVec2| point.abs().cmpge(self.inner).any();
        let is_over_wood = is_wood(position) && hole_under(holes, position).is_none();
        if is_over_wood || wedges.iter().any(|wedge| is_inside(wedge, position)) {
            return (nearest.0, DVec2::ZERO);
        }
        for hole in holes {
            let edge = edge_of(hole, position);
            if is_wood(edge) {
                consider(Part::Liner(hole.pocket), position - edge);
            }
        }
        let distance = |hole: &&Hole| hole.centre.distance_squared(position);
        if let Some(hole) = holes.iter().min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            for axis in 0..2 {
                consider(
                    Part::Liner(hole.pocket),
                    position - self.on_the_wood(position, axis, hole),
                );
            }
        }
        nearest
    }

    /// The nearest point of the frame's inner face across `axis`, where `hole` has not cut it away.
    fn on_the_wood(&self, position: DVec2, axis: usize, hole: &Hole) -> DVec2 {
        let mut point = position;
        point[axis] = self.inner[axis].copysign(position[axis]);
        let along = 1 - axis;
        let from_centre = point - hole.centre;
        if from_centre.length() < hole.radius {
            let half_cut = (squared(hole.radius) - squared(from_centre[axis])).sqrt();
            point[along] = hole.centre[along] + half_cut.copysign(from_centre[along]);
        }
        point
    }

    /// The nearest part to a ball at `place`.
    pub(super) fn nearest(&self, place: DVec3) -> Nearest {
        self.nearest_of(self.quarter(place.truncate()), place)
    }

    fn nearest_of(&self, pieces: &Pieces, place: DVec3) -> Nearest {
        let position = place.truncate();
        let centre = place.z + self.radius;
        let slate = match hole_under(&pieces.holes, position) {
            None => Nearest { part: Part::Bed, offset: centre * DVec3::Z },
            Some(hole) => Nearest {
                part: if centre > 0.0 { Part::Lip } else { Part::Liner(hole.pocket) },
                offset: (position - edge_of(hole, position)).extend(centre.max(0.0)),
            },
        };
        if centre <= 0.0 {
            return slate;
        }
        let (part, aside) = self.rail_in_plan(pieces, position);
        let rail = Nearest { part, offset: aside.extend((centre - self.top).max(0.0)) };
        if rail.offset.length_squared() <= slate.offset.length_squared() { rail } else { slate }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::{Random, direction};
    use crate::table::Base;

    #[test]
    fn a_quarter_and_a_probe_have_every_piece_that_can_be_nearest() {
        let random = &mut Random::new(1);
        for table in Base::ALL.iter().map(|&base| Table::new(base)) {
            let solid = TableSolid::new(&table, &Walls::new(&table));
            let quarters = solid.quarters.as_flattened();
            let whole = Pieces {
                cushions: quarters.iter().flat_map(|it| it.cushions.clone()).collect(),
                wedges: quarters.iter().flat_map(|it| it.wedges.clone()).collect(),
                holes: solid.holes.clone(),
            };
            for _ in 0..20_000 {
                let start = solid.outer * DVec2::from([(); 2].map(|()| random.between(-1.0, 1.0)));
                let mut probe = Probe::new(&solid);
                for step in
                    [DVec2::ZERO, PROBE_RANGE * direction(random.between(0.0, 360.0)) * 0.999]
                {
                    let place = (start + step).extend(random.between(-0.04, 0.06));
                    let offset = solid.nearest_of(&whole, place).offset;
                    assert_eq!(solid.nearest(place).offset, offset, "{place}");
                    assert_eq!(probe.distance(place), offset.length(), "{place}");
                }
            }
        }
    }
}
