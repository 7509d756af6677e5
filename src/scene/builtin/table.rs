//! The table, swept along the outline that the balls meet.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use glam::{Vec2, Vec3, vec2, vec3};

use super::materials::{GRAIN, brass, dyed};
use super::style::Style;
use crate::assets::shapes::{arc, line, steps};
use crate::assets::{Material, Mesh, Model, library, srgb};
use crate::scene::{Bed, Dye, FLOOR, POCKET_DEPTH, RAIL_RISE};
use crate::table::{Base, CushionShape, Jaw, Outline, Table};

const DEPTH: f32 = Outline::CUSHION_DEPTH as f32;
/// Light is baked at the vertices, so this is also the grain of the light.
const STEP: f32 = 0.19;
/// The metres of cloth that its picture covers.
const WEAVE: Vec2 = Vec2::splat(0.36);
/// Of the body's underside.
const UNDERSIDE: f32 = -0.21;

pub(super) fn bed(table: &Table, dye: Dye) -> Bed {
    let cloth = match (dye, table.base) {
        (Dye::Red, _) => 0x7a222c,
        (Dye::Grey, _) => 0x585e64,
        (Dye::Blue, _) | (Dye::Usual, Base::Carom) => 0x22629c,
        (_, Base::Snooker | Base::English7) => 0x2c6e2e,
        _ => 0x1f6c44,
    };
    Bed {
        half: vec2(table.length as f32, table.width as f32) / 2.0,
        height: table.cushion_height as f32 + RAIL_RISE,
        rail: table.rail_width() as f32,
        cloth: srgb(cloth),
        wood: srgb(0x5a2a16),
    }
}

pub(super) fn model(table: &Table, style: Style) -> Model {
    let bed = bed(table, style.cloth);
    let outline = table.outline();
    let back = bed.half + DEPTH;
    let turn = if style.low_poly { 0.7 } else { 0.26 };
    let pits: Vec<Pit> = outline
        .holes
        .iter()
        .map(|hole| Pit::new(hole.centre.as_vec2(), hole.radius as f32, back, turn))
        .collect();

    let mut model = Model::default();
    let baize =
        |albedo: Vec3| dyed(&library::CLOTH, Material { sheen: 1.4 * albedo + 0.08, ..Material::matte(albedo) });
    // Stretched over rubber the cloth looks darker, which shows a player where the cushion begins.
    let cushions = outline.cushions.iter().map(|one| cushion(one, &bed));
    model.add_tiled(baize(bed.cloth * 0.62), WEAVE, cushions);
    let mut cloth = vec![slate(&bed, &pits)];
    let lip = [[0.0, 0.0], [-0.003, -0.002], [-0.005, -0.008], [-0.005, -0.03]];
    cloth.extend(pits.iter().map(|pit| pit.sweep(&pit.inner, &lip)));
    model.add_tiled(baize(bed.cloth), WEAVE, cloth);

    let mut wood = rails(&bed, &pits, turn);
    wood.extend(legs(&bed, style));
    model.add_tiled(dyed(&library::WOOD, Material::glossy(bed.wood, 0.16)), GRAIN, wood);

    let top = bed.height;
    let collar =
        [[-0.002, top - 0.012], [-0.002, top + 0.001], [0.002, top + 0.004], [0.013, top + 0.004]];
    let collars = pits.iter().map(|pit| pit.sweep(&pit.outer, &collar).flipped());
    model.add(Material::glossy(srgb(0x181412), 0.45), collars);
    let bead = [[0.013, top + 0.004], [0.017, top + 0.0035], [0.02, top]];
    model.add(brass(), pits.iter().map(|pit| pit.sweep(&pit.outer, &bead).flipped()));
    model.add(Material::matte(srgb(0x1c1816)), pits.iter().map(|pit| pit.liner(top)));

    let sight = |at: &glam::DVec2| {
        let at = at.as_vec2();
        let long =
            if at.x.abs() - bed.half.x > at.y.abs() - bed.half.y { Vec3::X } else { Vec3::Y };
        let short = Vec3::Z.cross(long) * 0.006;
        let long = long * 0.011;
        Mesh::sheet(at.extend(top + 3e-4) - long, long - short, long + short, 1.0)
    };
    model.add(Material::glossy(srgb(0xe8e2d2), 0.2), table.sights().iter().map(sight));
    model.add(Material::matte(bed.cloth.lerp(Vec3::ONE, 0.22)), markings(table));
    model
}

/// A pocket's hole, cut in two by the rectangle behind the cushions. Arcs run counter-clockwise.
struct Pit {
    centre: Vec2,
    radius: f32,
    /// Through the slate.
    inner: Vec<Vec2>,
    /// Through the rail.
    outer: Vec<Vec2>,
}

impl Pit {
    fn new(centre: Vec2, radius: f32, back: Vec2, turn: f32) -> Self {
        let corner = centre.x.abs() > back.x / 2.0;
        let axis = (centre.signum() * vec2(f32::from(corner), 1.0)).to_angle();
        let from_side = ((back.y - centre.y.abs()) / radius).clamp(-1.0, 1.0).acos();
        let half = from_side + if corner { PI / 4.0 } else { 0.0 };
        // In two halves, so that a corner's mitre has a point to start from.
        let halves =
            [[axis - half, axis], [axis, axis + half]].map(|ends| arc(centre, radius, ends, turn));
        let outer = [&halves[0][..], &halves[1][1..]].concat();
        let inner = arc(centre, radius, [axis + half, axis - half + TAU], turn);
        Self { centre, radius, inner, outer }
    }

    /// A `profile` of distances out from the edge and heights, carried along `path`. Going down, it
    /// faces the middle of the hole.
    fn sweep(&self, path: &[Vec2], profile: &[[f32; 2]]) -> Mesh {
        let row = |&[out, z]: &[f32; 2]| {
            path.iter().map(|&at| (at + (at - self.centre) / self.radius * out).extend(z)).collect()
        };
        Mesh::loft(&profile.iter().map(row).collect::<Vec<_>>())
    }

    fn liner(&self, top: f32) -> Mesh {
        // Wide enough that its flat sides clear the round hole.
        let wall = 1.03 * self.radius;
        let floor = -POCKET_DEPTH;
        let mut mesh =
            Mesh::lathe(&[[wall, -0.028], [wall, floor], [wall, floor], [0.0, floor]], 14);
        mesh = mesh.at(self.centre.extend(0.0));
        mesh.join(&self.sweep(&self.outer, &[[-0.001, -0.03], [-0.001, top]]).flipped());
        mesh
    }

    fn holds(&self, point: Vec2, margin: f32) -> bool {
        point.distance(self.centre) < self.radius + margin
    }
}

/// Counter-clockwise round a rectangle, and back to the start.
fn rectangle(half: Vec2) -> Vec<Vec2> {
    let corners = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0], [1.0, 1.0]];
    let corners = corners.map(|signs| half * Vec2::from(signs));
    corners.windows(2).flat_map(|ends| line(ends[0], ends[1], STEP)).collect()
}

/// The points of the rectangle behind the cushions that no pocket takes.
fn back_edge(bed: &Bed, pits: &[Pit]) -> Vec<Vec2> {
    let clear = |at: &Vec2| !pits.iter().any(|pit| pit.holds(*at, 0.01));
    rectangle(bed.half + DEPTH).into_iter().filter(clear).collect()
}

fn slate(bed: &Bed, pits: &[Pit]) -> Mesh {
    // Extra rows at the cushions catch the shade under their noses.
    let rows = |half: f32| {
        let edge = [half - 0.03, half + 0.002];
        steps(0.1 - half, half - 0.1, STEP).chain(edge).chain(edge.map(|at| -at))
    };
    let grid = rows(bed.half.x).flat_map(|x| rows(bed.half.y).map(move |y| vec2(x, y)));
    let mut points = back_edge(bed, pits);
    points.extend(grid.filter(|at| !pits.iter().any(|pit| pit.holds(*at, 0.004))));
    let edges: Vec<Vec<Vec2>> = pits.iter().map(|pit| pit.inner.clone()).collect();
    Mesh::fill(&edges, &points, 0.0, |at| !pits.iter().any(|pit| pit.holds(at, -1e-3)))
}

/// Round a jaw, from the end of the nose to the back of the cushion.
fn round_jaw(jaw: &Jaw, nose: Vec2) -> Vec<Vec2> {
    let centre = jaw.centre.as_vec2();
    let facing = jaw.facing.map(|end| end.as_vec2());
    let from = (nose - centre).to_angle();
    let turn = (nose - centre).angle_to(facing[0] - centre);
    let step = if jaw.radius > 0.02 { 0.2 } else { 0.45 };
    [&arc(centre, jaw.radius as f32, [from, from + turn], step)[1..], &facing[1..]].concat()
}

fn cushion(cushion: &CushionShape, bed: &Bed) -> Mesh {
    let ends = cushion.nose.map(|end| end.as_vec2());
    let inward = cushion.inward.as_vec2();
    let along = (ends[1] - ends[0]).normalize();
    // Without jaws the ends are mitred.
    let turns = [0, 1].map(|end| match &cushion.jaws {
        Some(jaws) => round_jaw(&jaws[end], ends[end]),
        None => vec![ends[end] + (along * (2.0 * end as f32 - 1.0) - inward) * DEPTH],
    });
    let [first, last] = turns;
    let mut path: Vec<Vec2> =
        first.into_iter().rev().chain(line(ends[0], ends[1], STEP)).chain(last).collect();
    if along.perp_dot(inward) > 0.0 {
        path.reverse();
    }
    let nose = bed.height - RAIL_RISE;
    // Shares of the way from the nose to the back, and heights.
    let back = [1.0, bed.height];
    let profile = [
        [0.36, 0.0],
        [0.03, nose - 0.003],
        [0.0, nose],
        [0.025, nose + 0.0022],
        [0.1, nose + 0.0033],
        back,
        back,
        [1.0, 0.0],
    ];
    let row = |[share, z]: [f32; 2]| -> Vec<Vec3> {
        let point = |&at: &Vec2| {
            let behind = (ends[0] - at).dot(inward);
            let mitre = if cushion.jaws.is_none() && (at == path[1] || at == path[path.len() - 2]) {
                along * (at - ends[0].midpoint(ends[1])).dot(along).signum()
            } else {
                Vec2::ZERO
            };
            let rise = if z > nose { (bed.height - z) * behind / DEPTH } else { 0.0 };
            (at + (mitre - inward) * (DEPTH - behind) * share).extend(z + rise)
        };
        path.iter().map(point).collect()
    };
    Mesh::loft(&profile.map(row)).mapped(|vertex| {
        let flat = vertex.position.truncate();
        let round = (vertex.position.z - nose).abs() + (ends[0] - flat).dot(inward);
        vec2(flat.dot(along), round.copysign(vertex.position.z - nose))
    })
}

fn rails(bed: &Bed, pits: &[Pit], turn: f32) -> Vec<Mesh> {
    const CORNER: f32 = 0.06;
    const ROUND: f32 = 0.016;
    let top = bed.height;
    let core = bed.half + bed.rail + ROUND - CORNER;
    let quarters =
        [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]].map(|at| core * Vec2::from(at));
    // Points on the core's edge with the way out from each. The seam is at a corner's start.
    let mut path: Vec<(Vec2, Vec2)> = Vec::new();
    for (index, &corner) in quarters.iter().enumerate() {
        let start = index as f32 * FRAC_PI_2;
        let angles = steps(start, start + FRAC_PI_2, if turn > 0.5 { PI / 4.0 } else { PI / 12.0 });
        path.extend(angles.map(|angle| (corner, Vec2::from_angle(angle))));
        let side: Vec<Vec2> = line(corner, quarters[(index + 1) % 4], 2.0 * STEP).collect();
        let out = Vec2::from_angle(start + FRAC_PI_2);
        path.extend(side[1..side.len() - 1].iter().map(|&at| (at, out)));
    }
    path.push(path[0]);
    let row = |[inset, z]: [f32; 2]| -> Vec<Vec3> {
        path.iter().map(|&(at, out)| (at + out * (CORNER - inset)).extend(z)).collect()
    };
    let profile = [
        [0.045, UNDERSIDE],
        [0.012, UNDERSIDE + 0.02],
        [0.022, UNDERSIDE + 0.04],
        [0.022, UNDERSIDE + 0.04],
        [0.022, top - 0.062],
        [0.022, top - 0.062],
        [0.0, top - 0.045],
        [0.0, top - ROUND],
        [0.3 * ROUND, top - 0.3 * ROUND],
        [ROUND, top],
    ];
    let mut skirt = Mesh::loft(&profile.map(row));
    let last = skirt.vertices.len() - path.len();
    skirt.vertices[last..].iter_mut().for_each(|vertex| vertex.normal = Vec3::Z);

    let flat = |row: Vec<Vec3>| row.iter().map(|at| at.truncate()).collect::<Vec<Vec2>>();
    let underside = Mesh::fill(&[flat(row(profile[0]))], &[Vec2::ZERO], UNDERSIDE, |_| true);
    let back = bed.half + DEPTH;
    let mut edges = vec![flat(row([ROUND, top]))];
    edges.extend(pits.iter().map(|pit| pit.outer.clone()));
    // The inner edge, by its angle round the table; its stretches across the pockets are cut away.
    let mut inner = back_edge(bed, pits);
    inner.extend(pits.iter().flat_map(|pit| [pit.outer[0], pit.outer[pit.outer.len() - 1]]));
    inner.sort_by(|one, other| one.to_angle().total_cmp(&other.to_angle()));
    inner.push(inner[0]);
    edges.push(inner);
    for corner in quarters {
        let signs = corner.signum();
        let diagonal = corner.signum().normalize();
        let pit = pits.iter().find(|pit| pit.holds(back * signs, 0.0));
        let from = pit.map_or(back * signs, |pit| pit.outer[pit.outer.len() / 2]);
        edges.push(vec![from, corner + diagonal * (CORNER - ROUND)]);
    }
    let boards = |ends: bool| {
        let inside = |at: Vec2| {
            let out = at.abs() - back;
            let wood = out.max_element() > 0.0 && !pits.iter().any(|pit| pit.holds(at, -1e-3));
            wood && (out.x > out.y) == ends
        };
        Mesh::fill(&edges, &[], top, inside).mapped(|at| if ends { at.uv.perp() } else { at.uv })
    };
    vec![boards(false), boards(true), skirt, underside.flipped()]
}

fn legs(bed: &Bed, style: Style) -> Vec<Mesh> {
    // Radii, and shares of the way up from the floor.
    let turned = [
        [0.062, 0.0],
        [0.074, 0.05],
        [0.048, 0.12],
        [0.056, 0.2],
        [0.085, 0.46],
        [0.112, 0.66],
        [0.104, 0.77],
        [0.066, 0.86],
        [0.1, 0.93],
        [0.1, 1.0],
    ];
    let profile = turned.map(|[radius, share]| [radius, FLOOR + share * (UNDERSIDE - FLOOR)]);
    let leg = Mesh::lathe(&profile, style.sides(16));
    let reach = (bed.half - 0.06).max(Vec2::splat(0.05));
    let pairs = steps(-reach.x, reach.x, if bed.half.x > 1.5 { 1.3 } else { 3.0 });
    pairs.flat_map(|x| [-reach.y, reach.y].map(|y| leg.at(vec3(x, y, 0.0)))).collect()
}

/// Spots and lines on the cloth.
fn markings(table: &Table) -> Vec<Mesh> {
    const LIFT: f32 = 2e-4;
    let spot =
        |at: Vec2, radius: f32| Mesh::lathe(&[[radius, LIFT], [0.0, LIFT]], 12).at(at.extend(0.0));
    let head = table.head_string() as f32;
    let side = table.width as f32 / 2.0;
    let rule = |width: f32| {
        Mesh::sheet(
            vec3(head - width / 2.0, -side, LIFT),
            Vec3::X * width,
            Vec3::Y * 2.0 * side,
            STEP,
        )
    };
    let foot = table.foot_spot().as_vec2();
    match table.base {
        Base::Snooker => {
            let d = [0.001, -0.001].map(|out| {
                let radius = table.d_radius() as f32 + out;
                let half = arc(vec2(head, 0.0), radius, [FRAC_PI_2, 3.0 * FRAC_PI_2], 0.08);
                half.iter().map(|at| at.extend(LIFT)).collect()
            });
            let spots = table.colour_spots().map(|(_, at)| spot(at.as_vec2(), 0.004));
            [&spots[..], &[rule(0.002), Mesh::loft(&d)]].concat()
        }
        Base::Carom => [foot, Vec2::ZERO, -foot].map(|at| spot(at, 0.004)).into(),
        Base::English7 => vec![spot(foot, 0.004), rule(0.002)],
        _ => vec![spot(foot, 0.006), spot(-foot, 0.004)],
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{Object, Role, Settings, rays::Rays};

    fn rays(table: &Table) -> Rays {
        Rays::new(&[Object::new(model(table, Style::of(&Settings::default())), Role::Table)])
    }

    #[test]
    fn cushions_and_jaws_are_drawn_where_the_balls_meet_them() {
        for &base in Base::ALL {
            let table = Table::new(base);
            let rays = rays(&table);
            for cushion in table.outline().cushions {
                let mut probes =
                    vec![(cushion.nose[0].lerp(cushion.nose[1], 0.43), cushion.inward)];
                for jaw in cushion.jaws.iter().flatten() {
                    let out = (jaw.facing[0] - jaw.centre).normalize();
                    probes.push((jaw.facing[0].lerp(jaw.facing[1], 0.4), out));
                }
                for (point, out) in probes {
                    let from = (point + out * 0.02).extend(table.cushion_height + 1e-5).as_vec3();
                    let hit = rays.cast(from, -out.extend(0.0).as_vec3(), 1.0, |_| true).unwrap();
                    assert!(hit.front && (hit.distance - 0.02).abs() < 2e-4, "{base} at {point}");
                }
            }
        }
    }

    #[test]
    fn seen_from_above_the_only_holes_are_the_pockets() {
        for &base in Base::ALL {
            let table = Table::new(base);
            let rays = rays(&table);
            let holes = table.outline().holes;
            let bed = bed(&table, Dye::Usual);
            let reach = bed.half + bed.rail - 0.02;
            for x in steps(-reach.x, reach.x, 0.0071) {
                for y in steps(-reach.y, reach.y, 0.0073) {
                    let hit = rays.cast(vec3(x, y, 1.0), -Vec3::Z, 9.0, |_| true);
                    let hit = hit.unwrap_or_else(|| panic!("{base} is open at {x}, {y}"));
                    let into = |hole: &crate::table::Hole| {
                        hole.radius as f32 - hole.centre.as_vec2().distance(vec2(x, y))
                    };
                    let into = holes.iter().map(into).fold(-1.0, f32::max);
                    let z = 1.0 - hit.distance;
                    assert!(hit.front, "{base} at {x}, {y}");
                    assert!(into > 0.0 || z > -1e-4, "{base} at {x}, {y}");
                    assert!(into < 0.02 || z < -0.1, "{base} at {x}, {y}");
                }
            }
        }
    }
}
