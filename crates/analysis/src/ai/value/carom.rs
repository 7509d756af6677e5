//! Features of a position on a table with no pockets.

use chalklight_core::rules::geometry;
use glam::DVec2;

use super::features::{nearness, saturated};
use crate::ai::sight::Sight;

/// Those of the nearer object ball and those of the further, which is the likelier second ball. They are
/// the same in any mirror image of the table.
pub(super) fn features(sight: &Sight) -> [[f64; 16]; 2] {
    let cue = sight.layout.at(sight.cue);
    let mut places = sight.balls.iter().map(|ball| sight.layout.at(ball));
    let [one, other] = [(); 2].map(|()| places.next().unwrap_or_default());
    let is_nearer = one.distance_squared(cue) < other.distance_squared(cue);
    let [near, far] = if is_nearer { [one, other] } else { [other, one] };
    let reach = geometry::reach(sight.table);
    let [cue, near, far] = [cue, near, far].map(|place| place * near.signum());
    let aim = (near - cue).normalize_or_zero();
    let onward = (far - near).normalize_or_zero();
    // A ball in a corner or beside a cushion can be hit in more ways.
    let of_ball = |place: DVec2, extra: [f64; 8]| {
        let gap = reach - place.abs();
        let own = [
            place.x / reach.x,
            place.y / reach.y,
            saturated(place.distance(cue), 0.8),
            nearness(gap.x, 0.15),
            nearness(gap.y, 0.15),
            nearness(gap.length(), 0.3),
            nearness(gap.min_element(), 0.02),
            (place - cue).normalize_or_zero().x.abs(),
        ];
        std::array::from_fn(
            |index| if index < own.len() { own[index] } else { extra[index - own.len()] },
        )
    };
    let cue_gap = reach - cue.abs();
    let of_cue = [
        cue.x / reach.x,
        cue.y / reach.y,
        nearness(cue_gap.min_element(), 0.03),
        nearness(cue_gap.length(), 0.3),
        nearness(cue.distance(near) - sight.width(), 0.05),
        saturated(cue.distance(near), 3.0),
        aim.x,
        aim.y,
    ];
    let between = [
        saturated(near.distance(far), 0.8),
        nearness(near.distance(far) - sight.width(), 0.1),
        aim.dot(onward),
        aim.perp_dot(onward),
        onward.x,
        onward.y,
        (far.x / reach.x).abs(),
        (far.y / reach.y).abs(),
    ];
    [of_ball(near, of_cue), of_ball(far, between)]
}
