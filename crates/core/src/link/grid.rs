//! The balls of a link. A ball on the grid takes six bytes, and any other seventeen.

use glam::{DVec2, I64Vec2};

use crate::game::with_simulator;
use crate::prelude::*;
use crate::rules::{Id, Layout, Set};
use crate::table::Table;

/// The grid's lines to a metre.
const LINES: f64 = 100_000.0;
/// The bits of a coordinate, which reach 5 m each way.
const BITS: u32 = 20;
const ORIGIN: i64 = 1 << (BITS - 1);
/// How many lines a ball may be moved by, to clear its neighbours.
const FURTHEST: i64 = 12;
/// Added to the number of a ball that is not on the grid.
const EXACT: u8 = 128;

fn nearest(place: DVec2) -> I64Vec2 {
    (place * LINES).round().as_i64vec2()
}

fn place_of(point: I64Vec2) -> DVec2 {
    point.as_dvec2() / LINES
}

/// Each ball on the nearest point of the grid where it overlaps no ball and no cushion. The balls of a
/// cluster are placed from its middle outwards, so that each has room to give way.
pub(super) fn rounded(layout: &Layout, table: &Table) -> Option<Layout> {
    let diameter = 2.0 * table.ball_radius;
    let mut balls = Vec::from_iter(layout.iter());
    let crowd = |place: DVec2| {
        layout.iter().map(|(_, other)| 1.0 / other.distance(place).max(diameter)).sum::<f64>()
    };
    balls.sort_by(|one, other| crowd(other.1).total_cmp(&crowd(one.1)));
    let span = || -FURTHEST..=FURTHEST;
    let mut steps = Vec::from_iter(span().flat_map(|x| span().map(move |y| I64Vec2::new(x, y))));
    steps.sort_by_key(|step| step.length_squared());
    balls.into_iter().try_fold(Layout::EMPTY, |mut placed, (ball, place)| {
        let is_free = |place: &DVec2| {
            placed.iter().all(|(_, other)| other.distance(*place) >= diameter)
                && with_simulator(|simulator| simulator.fits(table, &[], place.to_array()))
        };
        let free = steps.iter().map(|&step| place_of(nearest(place) + step)).find(is_free)?;
        placed.put(ball, free);
        Some(placed)
    })
}

pub(super) fn write(layout: &Layout, bytes: &mut Vec<u8>) {
    let bits = |place: DVec2| place.to_array().map(f64::to_le_bytes);
    for (ball, place) in layout.iter() {
        let point = nearest(place);
        if bits(place_of(point)) == bits(place) && point.abs().max_element() < ORIGIN {
            bytes.push(ball.index() as u8);
            bytes.extend(&((point.y + ORIGIN) << BITS | (point.x + ORIGIN)).to_le_bytes()[..5]);
        } else {
            bytes.push(ball.index() as u8 + EXACT);
            bytes.extend(bits(place).as_flattened());
        }
    }
}

pub(super) fn read(mut bytes: &[u8]) -> Option<Layout> {
    let mut layout = Layout::EMPTY;
    while let Some(&tag) = bytes.split_off_first() {
        let ball: Id = Set::ALL.iter().find(|ball| ball.index() == usize::from(tag % EXACT))?;
        let place = if tag < EXACT {
            let both =
                bytes.split_off(..5)?.iter().rfold(0, |sum, &byte| sum << 8 | i64::from(byte));
            place_of(I64Vec2::new(both % (1 << BITS), both >> BITS) - ORIGIN)
        } else {
            let mut next = || Some(f64::from_le_bytes(bytes.split_off(..8)?.try_into().ok()?));
            DVec2::new(next()?, next()?)
        };
        layout.put(ball, place);
    }
    Some(layout)
}
