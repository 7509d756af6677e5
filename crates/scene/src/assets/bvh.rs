//! Rays against triangles, through a bounding-volume hierarchy.
//!
//! obvhs builds it. Its own layout is compressed for GPUs, so it is laid out again here for SIMD on
//! a CPU: a ray meets four boxes, or four triangles, at once.

use glam::{Vec2, Vec3, Vec4};
use obvhs::BvhBuildParams;
use obvhs::aabb::Aabb;
use obvhs::bvh2::leaf_collapser::collapse;
use obvhs::bvh2::node::Bvh2Node;
use obvhs::bvh2::reinsertion::ReinsertionOptimizer;
use obvhs::ploc::PlocBuilder;

/// Marks a child that is a leaf.
const LEAF: u32 = 1 << 31;
/// Children wait on the machine's stack, up to this many, and on the heap after that.
const STACK: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ray {
    pub origin: Vec3,
    /// The ray's direction, as a unit vector.
    pub direction: Vec3,
}

impl Ray {
    pub(crate) fn at(&self, distance: f32) -> Vec3 {
        self.origin + distance * self.direction
    }
}

/// Where a ray meets a triangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Crossing {
    /// The triangle's index among those that were given.
    pub triangle: usize,
    pub distance: f32,
    /// The weights of the second and third corners.
    pub weights: Vec2,
    /// Out of the front face, and not of unit length.
    pub normal: Vec3,
}

/// The x, y and z of four vectors.
type Four = [Vec4; 3];

#[inline(always)]
fn dot(a: Four, b: Four) -> Vec4 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

#[inline(always)]
fn cross(a: Four, b: Four) -> Four {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

fn put(four: &mut Four, lane: usize, vector: [f32; 3]) {
    (0..3).for_each(|axis| four[axis][lane] = vector[axis]);
}

#[derive(Clone, Copy)]
struct Node {
    /// The low and the high corners. An unused lane is inside out, so nothing meets it.
    corners: [Four; 2],
    children: [u32; 4],
}

/// An unused lane has no area, so nothing meets it.
#[derive(Clone, Copy, Default)]
struct Leaf {
    corner: Four,
    edges: [Four; 2],
    triangles: [u32; 4],
}

pub(crate) struct Bvh {
    nodes: Vec<Node>,
    leaves: Vec<Leaf>,
}

impl Bvh {
    pub(crate) fn new(triangles: impl IntoIterator<Item = [Vec3; 3]>) -> Self {
        Self::build(triangles.into_iter().collect(), BvhBuildParams::fast_build())
    }

    /// Builds more slowly than [`Self::new`], so that a ray visits about a fifth fewer nodes.
    pub(crate) fn thorough(triangles: Vec<[Vec3; 3]>) -> Self {
        let huge = triangles.len() > 500_000;
        let effort = if huge { BvhBuildParams::fast_build } else { BvhBuildParams::slow_build };
        Self::build(triangles, effort())
    }

    fn build(triangles: Vec<[Vec3; 3]>, effort: BvhBuildParams) -> Self {
        const EMPTY: Node =
            Node { corners: [[Vec4::INFINITY; 3], [Vec4::NEG_INFINITY; 3]], children: [0; 4] };
        let mut bvh = Self { nodes: vec![EMPTY], leaves: Vec::new() };
        if triangles.is_empty() {
            return bvh;
        }
        // Vectors cross as arrays, since obvhs may be built on another release of glam.
        let bound = |&[a, b, c]: &[Vec3; 3]| {
            Aabb::new(a.min(b).min(c).to_array().into(), a.max(b).max(c).to_array().into())
        };
        let boxes: Vec<Aabb> = triangles.iter().map(bound).collect();
        // These are the steps of `build_bvh2`, which also reads a clock that a browser does not have.
        let indices = Vec::from_iter(0..boxes.len() as u32);
        let mut binary = PlocBuilder::with_capacity(boxes.len()).build(
            effort.ploc_search_distance,
            &boxes,
            indices,
            effort.sort_precision,
            effort.search_depth_threshold,
        );
        ReinsertionOptimizer::default().run(&mut binary, effort.reinsertion_batch_ratio, None);
        // Four triangles cost what one does, so a leaf is always worth filling.
        collapse(&mut binary, 4, 20.0);

        let mut waiting = vec![(0, binary.nodes[0])];
        while let Some((index, top)) = waiting.pop() {
            // A node takes the place of up to three binary ones, opening the largest first.
            let mut children: Vec<Bvh2Node> = vec![top];
            while children.len() < 4 {
                let area = |at: &usize| children[*at].aabb().half_area();
                let inner = (0..children.len()).filter(|&at| !children[at].is_leaf());
                let Some(widest) = inner.max_by(|a, b| area(a).total_cmp(&area(b))) else { break };
                let first = children.swap_remove(widest).first_index as usize;
                children.extend(&binary.nodes[first..first + 2]);
            }
            for (lane, child) in children.into_iter().enumerate() {
                let number = if child.is_leaf() {
                    let members = &binary.primitive_indices[child.first_index as usize..];
                    bvh.leaves.push(Leaf::new(&members[..child.prim_count as usize], &triangles));
                    (bvh.leaves.len() as u32 - 1) | LEAF
                } else {
                    waiting.push((bvh.nodes.len(), child));
                    bvh.nodes.push(EMPTY);
                    bvh.nodes.len() as u32 - 1
                };
                let node = &mut bvh.nodes[index];
                put(&mut node.corners[0], lane, child.aabb().min.to_array());
                put(&mut node.corners[1], lane, child.aabb().max.to_array());
                node.children[lane] = number;
            }
        }
        bvh
    }

    /// The nearest crossing within `reach` that `accept` takes.
    pub(crate) fn nearest(
        &self,
        ray: Ray,
        reach: f32,
        mut accept: impl FnMut(&Crossing) -> bool,
    ) -> Option<Crossing> {
        let mut nearest = None;
        self.walk::<true>(ray, reach, |crossing| {
            let accepted = accept(&crossing);
            nearest = if accepted { Some(crossing) } else { nearest };
            accepted
        });
        nearest
    }

    /// Offers each crossing within `reach`, in no order, until `stops` says that one ends the ray.
    pub(crate) fn blocked(
        &self,
        ray: Ray,
        reach: f32,
        mut stops: impl FnMut(&Crossing) -> bool,
    ) -> bool {
        self.walk::<false>(ray, reach, |crossing| stops(&crossing))
    }

    /// When `stops` says so, this either looks only `NEARER` from then on, or ends and says true.
    #[inline(always)]
    fn walk<const NEARER: bool>(
        &self,
        ray: Ray,
        reach: f32,
        mut stops: impl FnMut(Crossing) -> bool,
    ) -> bool {
        let spread = |Vec3 { x, y, z }| [Vec4::splat(x), Vec4::splat(y), Vec4::splat(z)];
        let steepness = ray.direction.recip().clamp(Vec3::splat(-1e30), Vec3::splat(1e30));
        let origin = spread(ray.origin);
        let direction = spread(ray.direction);
        let inverse = spread(steepness);
        let back = steepness.cmplt(Vec3::ZERO);
        let entered = [usize::from(back.x), usize::from(back.y), usize::from(back.z)];
        let mut stack = [(0, 0.0); STACK];
        let mut waiting = 0;
        let mut spill = Vec::new();
        let mut current = 0_u32;
        let mut reach = reach.min(f32::MAX);
        if !(ray.origin + ray.direction).is_finite() {
            return false;
        }
        loop {
            if current & LEAF == 0 {
                let node = &self.nodes[current as usize];
                let slab = |axis: usize, side: usize| {
                    (node.corners[side][axis] - origin[axis]) * inverse[axis]
                };
                let near = slab(0, entered[0])
                    .max(slab(1, entered[1]))
                    .max(slab(2, entered[2]).max(Vec4::ZERO));
                let far = slab(0, 1 - entered[0]).min(slab(1, 1 - entered[1]));
                let far = far.min(slab(2, 1 - entered[2]).min(Vec4::splat(reach)));
                // The margin keeps rounding from losing a ray along a box's edge (Ize 2013).
                let mut met = (near * 0.999_999).cmple(far).bitmask();
                let near = near.to_array();
                let child = |met: u32| {
                    let lane = met.trailing_zeros() as usize % 4;
                    (node.children[lane], near[lane])
                };
                if met != 0 {
                    let mut first = child(met);
                    met &= met - 1;
                    while met != 0 {
                        let mut other = child(met);
                        if other.1 < first.1 {
                            std::mem::swap(&mut first, &mut other);
                        }
                        match stack.get_mut(waiting) {
                            Some(slot) => {
                                *slot = other;
                                waiting += 1;
                            }
                            None => spill.push(other),
                        }
                        met &= met - 1;
                    }
                    current = first.0;
                    continue;
                }
            } else {
                // Möller and Trumbore's test.
                let leaf = &self.leaves[(current ^ LEAF) as usize];
                let [x, y, z] = leaf.corner;
                let from = [origin[0] - x, origin[1] - y, origin[2] - z];
                let p = cross(direction, leaf.edges[1]);
                let q = cross(from, leaf.edges[0]);
                let scale = dot(leaf.edges[0], p).recip();
                let u = dot(from, p) * scale;
                let v = dot(direction, q) * scale;
                let t = dot(leaf.edges[1], q) * scale;
                // Triangles overlap by a rounding error, so that no ray slips between two.
                let edge = Vec4::splat(-1e-6);
                let inside = u.cmpge(edge) & v.cmpge(edge) & (1.0 - u - v).cmpge(edge);
                let mut met =
                    (inside & t.cmpge(Vec4::ZERO) & t.cmplt(Vec4::splat(reach))).bitmask();
                while met != 0 {
                    let lane = met.trailing_zeros() as usize % 4;
                    met &= met - 1;
                    let edge = |[x, y, z]: &Four| Vec3::new(x[lane], y[lane], z[lane]);
                    let triangle = leaf.triangles[lane] as usize;
                    let weights = Vec2::new(u[lane], v[lane]);
                    if t[lane] < reach
                        && stops(Crossing {
                            triangle,
                            distance: t[lane],
                            weights,
                            normal: edge(&leaf.edges[0]).cross(edge(&leaf.edges[1])),
                        })
                    {
                        if !NEARER {
                            return true;
                        }
                        reach = t[lane];
                    }
                }
            }
            loop {
                let (child, near) = if waiting > 0 {
                    waiting -= 1;
                    stack[waiting % STACK]
                } else if let Some(spilt) = spill.pop() {
                    spilt
                } else {
                    return false;
                };
                current = child;
                if near <= reach {
                    break;
                }
            }
        }
    }
}

impl Leaf {
    fn new(members: &[u32], triangles: &[[Vec3; 3]]) -> Self {
        let mut leaf = Self::default();
        for (lane, &index) in members.iter().enumerate() {
            let [a, b, c] = triangles[index as usize];
            put(&mut leaf.corner, lane, a.into());
            put(&mut leaf.edges[0], lane, (b - a).into());
            put(&mut leaf.edges[1], lane, (c - a).into());
            leaf.triangles[lane] = index;
        }
        leaf
    }
}

#[cfg(test)]
mod tests {
    use chalklight_core::math::Random;

    use super::*;

    #[test]
    fn it_finds_what_trying_every_triangle_finds() {
        let mut random = Random::new(1);
        let mut point = || Vec3::from([0; 3].map(|_| random.between(-1.0, 1.0) as f32));
        // Large triangles overlap so much that the stack spills.
        for (count, size) in [(0, 1.0), (1, 2.0), (5, 2.0), (3000, 0.1), (30_000, 2.0)] {
            let triangle = |_| [point(); 3].map(|middle| middle + size * point());
            let triangles: Vec<[Vec3; 3]> = (0..count).map(triangle).collect();
            let bvh = Bvh::new(triangles.iter().copied());
            for turn in 0..60 {
                let direction =
                    if turn % 6 == 0 { -Vec3::AXES[turn / 6 % 3] } else { point().normalize() };
                let ray = Ray { origin: point(), direction };
                // Positive inside, and negative outside.
                let depth = |&[a, b, c]: &[Vec3; 3]| {
                    let columns = [b - a, c - a, -direction].map(|column| column.as_dvec3());
                    let system = glam::DMat3::from_cols(columns[0], columns[1], columns[2]);
                    let at = system.inverse() * (ray.origin - a).as_dvec3();
                    at.min_element().min(1.0 - at.x - at.y).min(1.5 - at.z)
                };
                let mut all = Vec::new();
                assert!(!bvh.blocked(ray, 1.5, |crossing| {
                    all.push(*crossing);
                    false
                }));
                let mut found = vec![0; count];
                all.iter().for_each(|crossing| found[crossing.triangle] += 1);
                for (depth, found) in triangles.iter().map(depth).zip(found) {
                    assert!(found == i32::from(depth > 0.0) || depth.abs() < 1e-4);
                }
                let nearest = all.iter().min_by(|a, b| a.distance.total_cmp(&b.distance));
                assert_eq!(bvh.nearest(ray, 1.5, |_| true).as_ref(), nearest);
                assert_eq!(bvh.blocked(ray, 1.5, |_| true), nearest.is_some());
            }
        }
    }
}
