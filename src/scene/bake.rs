//! The light on everything that stands still, worked out once for each vertex.
//!
//! Direct light gets shadow rays. Bounced light is gathered: each vertex remembers which others it
//! sees, and the light is passed along those links a few times.

use std::f32::consts::PI;

use glam::{Quat, Vec3, Vec4, Vec4Swizzles};
use rayon::prelude::*;

use super::rays::{Hit, Rays};
use super::{Object, Probe, Role, World, spiral};
use crate::assets::Coverage;

const BOUNCES: usize = 3;
/// An object with more vertices gets shadows, but only the room's mean light for bounces.
const MOST_GATHERED: usize = 30_000;
/// How far off a surface its rays start.
const LIFT: f32 = 1e-3;

pub(crate) struct Bake {
    /// For each object, for the vertices of all its parts in turn: the radiance of a white matte
    /// surface there, and the share of the lamps that it sees.
    pub light: Vec<Vec<Vec4>>,
    pub probe: Probe,
}

/// A vertex in the world.
struct Site {
    position: Vec3,
    normal: Vec3,
    /// A point in each triangle round it. Rays start from these, which smooths shadows' edges and
    /// gets them out of corners.
    starts: Vec<Vec3>,
}

/// What a ray brings back: `share` of the light of another vertex.
struct Link {
    vertex: u32,
    share: Vec3,
}

impl Bake {
    /// With no shadows and no bounces, to draw with until [`Self::full`] is done.
    pub(crate) fn draft(world: &World) -> Self {
        let probe = Probe::plain(world);
        let light = |object: &Object| {
            let normals = object.transform.matrix3.inverse().transpose();
            let vertices = object.model.parts.iter().flat_map(|part| &part.mesh.vertices);
            let reach = if object.role == Role::Floor { 0.3 } else { 1.0 };
            let lit = vertices.map(|vertex| {
                let position = object.transform.transform_point3(vertex.position);
                let normal = (normals * vertex.normal).normalize_or(Vec3::Z);
                (world.lamplight(position, normal) * reach + probe.above).extend(1.0)
            });
            lit.collect()
        };
        Self { light: world.objects.iter().map(light).collect(), probe }
    }

    /// Light passes through the objects whose indices are `removed`. It gives up as soon as it is not
    /// `wanted`.
    pub(crate) fn full(
        world: &World,
        removed: &[usize],
        wanted: impl Fn() -> bool + Sync,
    ) -> Option<Self> {
        wanted().then_some(())?;
        let baker = Baker::new(world, removed);
        let mut direct: Vec<Vec4> = Vec::new();
        let mut gathered: Vec<(Vec3, Vec<Link>)> = Vec::new();
        let room = Probe::plain(world).above;
        for object in &world.objects {
            let sites = sites(object);
            let rays = match object.role {
                _ if sites.len() > MOST_GATHERED => 0,
                Role::Garden | Role::Lampshade => 16,
                Role::Pavilion => 24,
                _ => 48,
            };
            let gather = |site: &Site, index: usize| {
                if rays == 0 { (room, Vec::new()) } else { baker.gather(site, index, rays) }
            };
            let light = |(index, site)| wanted().then(|| (baker.direct(site), gather(site, index)));
            let each = sites.par_iter().enumerate().map(light);
            let (lit, links): (Vec<_>, Vec<_>) = each.collect::<Option<_>>()?;
            direct.extend(lit);
            gathered.extend(links);
        }

        let mut light = direct.clone();
        for _ in 0..BOUNCES {
            let arriving = |(sky, links): &(Vec3, Vec<Link>)| {
                *sky + links
                    .iter()
                    .map(|link| link.share * light[link.vertex as usize].xyz())
                    .sum::<Vec3>()
            };
            let bounced = baker.smooth(gathered.par_iter().map(arriving).collect());
            light = direct.iter().zip(bounced).map(|(lit, more)| lit + more.extend(0.0)).collect();
        }

        let probe = Probe::new(
            |ray| baker.seen(Probe::PLACE, ray, &light),
            |normal| {
                let site = Site { position: Probe::PLACE, normal, starts: vec![Probe::PLACE] };
                baker.other_light(&site)
            },
        );
        let each =
            baker.firsts.iter().map(|parts| light[parts[0]..parts[parts.len() - 1]].to_vec());
        Some(Self { light: each.collect(), probe })
    }
}

fn sites(object: &Object) -> Vec<Site> {
    let mut sites: Vec<Site> = Vec::new();
    // The table has vertices at its shadows' edges, so there rays need not stray far.
    let stray = if object.role == Role::Table { 0.002 } else { f32::MAX };
    for part in &object.model.parts {
        let mesh = part.mesh.transformed(object.transform);
        let first = sites.len();
        sites.extend(mesh.vertices.iter().map(|vertex| Site {
            position: vertex.position,
            normal: vertex.normal,
            starts: Vec::new(),
        }));
        for triangle in &mesh.triangles {
            let [a, b, c] = triangle.map(|corner| mesh.vertices[corner as usize].position);
            let lift = (b - a).cross(c - a).normalize_or_zero() * LIFT;
            for &corner in triangle {
                let site = &mut sites[first + corner as usize];
                let inwards = 0.4 * ((a + b + c) / 3.0 - site.position);
                site.starts.push(site.position + inwards.clamp_length_max(stray) + lift);
            }
        }
    }
    sites
}

impl Site {
    fn start(&self, sample: u32) -> Vec3 {
        self.starts
            .get(sample as usize % self.starts.len().max(1))
            .copied()
            .unwrap_or(self.position)
    }
}

struct Baker<'a> {
    world: &'a World,
    removed: &'a [usize],
    rays: Rays,
    /// For each object, the number of each part's first vertex among all, and one past its last.
    firsts: Vec<Vec<usize>>,
    /// For each object's materials, the mean albedo and the coverage.
    looks: Vec<Vec<(Vec3, Coverage)>>,
}

impl<'a> Baker<'a> {
    fn new(world: &'a World, removed: &'a [usize]) -> Self {
        let mut count = 0;
        let mut firsts = Vec::new();
        let mut looks = Vec::new();
        for Object { model, .. } in &world.objects {
            let mut starts = vec![count];
            for part in &model.parts {
                count += part.mesh.vertices.len();
                starts.push(count);
            }
            firsts.push(starts);
            looks.push(
                model.materials.iter().map(|one| (one.mean_albedo(), one.coverage())).collect(),
            );
        }
        Self { world, removed, rays: Rays::new(&world.objects), firsts, looks }
    }

    /// The first solid thing that a ray meets, and the share of its light that comes back.
    ///
    /// Back faces are no obstacle, so a vertex that is buried in another shape still sees out.
    fn trace(&self, from: Vec3, ray: Vec3, reach: f32, skip: &[Role]) -> (Option<Hit<'_>>, Vec3) {
        let mut filters: Vec<(f32, Vec3)> = Vec::new();
        let hit = self.rays.cast(from, ray, reach, |hit| {
            if !(hit.front || hit.material.two_sided)
                || self.removed.contains(&hit.object)
                || skip.contains(&self.world.objects[hit.object].role)
            {
                return false;
            }
            let opacity = || hit.material.colour_at(hit.vertex().uv).w;
            match self.looks[hit.object][hit.part.material].1 {
                Coverage::Solid => return true,
                Coverage::Cutout => return opacity() > 0.5,
                Coverage::Veil => filters.push((hit.distance, Vec3::splat(1.0 - opacity()))),
                Coverage::Glass => filters.push((hit.distance, hit.material.passes(0.8))),
            }
            false
        });
        let end = hit.map_or(reach, |hit| hit.distance);
        (hit, filters.iter().filter(|filter| filter.0 < end).map(|filter| filter.1).product())
    }

    /// The mean share of light that reaches `site` from the points that `source` gives. Where the
    /// first rays agree, the rest are spared.
    fn visibility(
        &self,
        site: &Site,
        counts: [u32; 2],
        source: impl Fn(u32) -> (Vec3, f32),
    ) -> Vec3 {
        let mut sum = Vec3::ZERO;
        let mut open = 0;
        for sample in 0..counts[1] {
            if sample == counts[0] && open % counts[0] == 0 {
                return sum / sample as f32;
            }
            let from = site.start(sample);
            let (to, clearance) = source(sample);
            let (ray, distance) = (to - from).normalize_and_length();
            if let (None, share) = self.trace(from, ray, (distance - clearance).max(0.0), &[]) {
                sum += share;
                open += 1;
            }
        }
        sum / counts[1] as f32
    }

    fn direct(&self, site: &Site) -> Vec4 {
        let mut open = Vec3::ZERO;
        let mut seen = Vec3::ZERO;
        for lamp in &self.world.lamps {
            let light = lamp.irradiance(site.position, site.normal) / PI;
            if light.max_element() > 1e-4 {
                // From the rim inwards, so that the first rays find any penumbra.
                let on_disc =
                    |sample| lamp.centre + spiral(17 - sample, 18).extend(0.0) * lamp.radius;
                seen += light * self.visibility(site, [4, 18], |sample| (on_disc(sample), 0.02));
                open += light;
            }
        }
        (seen + self.other_light(site)).extend(seen.element_sum() / open.element_sum().max(1e-9))
    }

    /// Direct light from all but the lamps.
    fn other_light(&self, site: &Site) -> Vec3 {
        let mut sum = Vec3::ZERO;
        for light in &self.world.lights {
            let facing = (light.position - site.position).normalize_or_zero().dot(site.normal);
            let arriving = light.irradiance(site.position) * facing / PI;
            if arriving.max_element() > 6e-4 {
                sum += arriving * self.visibility(site, [1, 1], |_| (light.position, light.radius));
            }
        }
        if let Some(sun) = self.world.sun.filter(|sun| sun.direction.dot(site.normal) > 0.0) {
            let (across, up) = sun.direction.any_orthonormal_pair();
            let far = |sample| {
                let aside = spiral(11 - sample, 12) * sun.angular_radius;
                ((sun.direction + across * aside.x + up * aside.y) * 1e4, 0.0)
            };
            let arriving = sun.irradiance * sun.direction.dot(site.normal) / PI;
            sum += arriving * self.visibility(site, [3, 12], far);
        }
        sum
    }

    /// The light that comes straight from the sky and from glowing imports, and links for the rest.
    /// The game's own glowing shapes are left out, because each has a light inside it.
    fn gather(&self, site: &Site, index: usize, rays: u32) -> (Vec3, Vec<Link>) {
        let turn =
            Quat::from_rotation_arc(Vec3::Z, site.normal) * Quat::from_rotation_z(index as f32);
        let mut glow = Vec3::ZERO;
        let mut links = Vec::new();
        for sample in 0..rays {
            // An even disc, lifted on to the hemisphere, is cosine-weighted.
            let flat = spiral(sample, rays);
            let ray = turn * flat.extend((1.0 - flat.length_squared()).sqrt());
            let (hit, share) = self.trace(site.start(sample), ray, 200.0, &[]);
            let share = share / rays as f32;
            let Some(hit) = hit else {
                glow += share * self.world.sky.radiance(ray).min(self.world.sky.gain);
                continue;
            };
            if self.world.objects[hit.object].role == Role::Imported {
                glow += share * hit.material.emission_at(hit.vertex().second_uv);
            }
            let corner = hit.corners[hit.weights.max_position()];
            let vertex = self.firsts[hit.object][hit.part_index] as u32 + corner;
            links.push(Link { vertex, share: share * self.looks[hit.object][hit.part.material].0 });
        }
        (glow, links)
    }

    /// Averages each vertex with the triangles round it, which hides the noise of few rays.
    fn smooth(&self, light: Vec<Vec3>) -> Vec<Vec3> {
        let mut sums: Vec<Vec4> = light.iter().map(|own| own.extend(1.0) * 0.01).collect();
        for (object, firsts) in self.world.objects.iter().zip(&self.firsts) {
            for (part, first) in object.model.parts.iter().zip(firsts) {
                for triangle in &part.mesh.triangles {
                    let corners = triangle.map(|corner| first + corner as usize);
                    let total =
                        corners.iter().map(|&corner| light[corner].extend(1.0)).sum::<Vec4>();
                    corners.iter().for_each(|&corner| sums[corner] += total);
                }
            }
        }
        sums.iter().map(|sum| sum.xyz() / sum.w).collect()
    }

    /// The room along a ray, without the table and its lamp, which shaders trace for themselves.
    fn seen(&self, from: Vec3, ray: Vec3, light: &[Vec4]) -> Vec3 {
        let (hit, share) = self.trace(from, ray, 200.0, &[Role::Table, Role::Lampshade]);
        let Some(hit) = hit else { return share * self.world.sky.radiance(ray) };
        let first = self.firsts[hit.object][hit.part_index];
        let lit = (0..3).map(|at| light[first + hit.corners[at] as usize].xyz() * hit.weights[at]);
        let albedo = self.looks[hit.object][hit.part.material].0;
        share * (albedo * lit.sum::<Vec3>() + hit.material.emission_at(hit.vertex().second_uv))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;
    use crate::scene::{Settings, builtin};

    #[test]
    fn a_bake_that_is_no_longer_wanted_stops_within_a_few_vertices() {
        let world =
            builtin::world(&Default::default(), builtin::Style::of(&Settings::default()), true);
        let asked = AtomicUsize::new(0);
        assert!(Bake::full(&world, &[], || asked.fetch_add(1, Ordering::Relaxed) < 100).is_none());
        assert!(asked.into_inner() < 1000);
    }
}
