//! Everything in a scene that a ray can meet.

use glam::{Vec2, Vec3, Vec3A};

use super::bsdf::pane_reflectance;
use crate::assets::{Bounds, Bvh, Crossing, Material, Mesh, Ray, Vertex};
use crate::scene::{Lamp, Scene, Sphere};

/// A material as one object uses it.
struct Finish {
    material: Material,
    /// From the camera.
    hidden: bool,
    /// Whether it stops every ray.
    solid: bool,
}

pub(super) struct Geometry {
    bvh: Bvh,
    mesh: Mesh,
    /// For each triangle, an index into `finishes`.
    finish_of: Vec<u32>,
    finishes: Vec<Finish>,
    spheres: Vec<Sphere>,
    /// Round all the spheres.
    sphere_box: [Vec3A; 2],
    lamps: Vec<Lamp>,
    shows_lamps: bool,
}

pub(super) struct Surface<'a> {
    pub point: Vec3,
    /// The true normal, on the ray's side.
    pub face: Vec3,
    /// The smoothed normal, on the ray's side.
    pub normal: Vec3,
    pub uv: Vec2,
    pub emission_uv: Vec2,
    pub material: &'a Material,
}

impl Surface<'_> {
    pub(super) fn emission(&self) -> Vec3 {
        self.material.emission_at(self.emission_uv)
    }

    /// A ray that starts just clear of the surface, on the side that it goes to.
    pub(super) fn ray(&self, direction: Vec3) -> Ray {
        let clearance = 1e-5 * (1.0 + self.point.abs().max_element());
        let side = clearance.copysign(direction.dot(self.face));
        Ray { origin: self.point + side * self.face, direction }
    }
}

pub(super) enum Hit<'a> {
    Sky,
    Lamp(&'a Lamp, Vec3),
    Surface(Surface<'a>),
}

fn sphere_distance(sphere: &Sphere, ray: Ray) -> Option<f32> {
    // Measured from the nearest approach, which keeps its precision far from a small ball.
    let towards = sphere.centre - ray.origin;
    let along = towards.dot(ray.direction);
    let inside = sphere.radius.powi(2) - (towards - along * ray.direction).length_squared();
    (inside > 0.0).then(|| along - inside.sqrt()).filter(|&distance| distance > 0.0)
}

fn lamp_distance(lamp: &Lamp, ray: Ray) -> Option<f32> {
    let distance = (lamp.centre.z - ray.origin.z) / ray.direction.z;
    let within = ray.at(distance).distance_squared(lamp.centre) < lamp.radius.powi(2);
    (distance > 0.0 && within).then_some(distance)
}

impl Geometry {
    pub(super) fn new(scene: &Scene) -> Self {
        let mut mesh = Mesh::default();
        let mut finish_of = Vec::new();
        let mut finishes = Vec::new();
        let removed = scene.removed();
        for (index, object) in scene.world.objects.iter().chain(&scene.props).enumerate() {
            if removed.contains(&index) {
                continue;
            }
            for part in &object.model.parts {
                mesh.append(&part.mesh, object.transform);
                finish_of.resize(mesh.triangles.len(), (finishes.len() + part.material) as u32);
            }
            finishes.extend(object.model.materials.iter().map(|material| {
                let mut texels =
                    material.alpha_map().into_iter().flat_map(|map| map.texture.image.pixels());
                let whole = material.opacity >= 1.0 && texels.all(|texel| texel[3] == u8::MAX);
                let hidden = scene.hidden.contains(&index);
                Finish { material: material.clone(), hidden, solid: whole && !material.is_glass() }
            }));
        }
        let corners = |triangle: &[u32; 3]| triangle.map(|at| mesh.vertices[at as usize].position);
        let ends = |ball: &Sphere| [ball.centre - ball.radius, ball.centre + ball.radius];
        let Bounds { low, high } = Bounds::of(scene.spheres.iter().flat_map(ends));
        Self {
            bvh: Bvh::thorough(mesh.triangles.iter().map(corners).collect()),
            mesh,
            finish_of,
            finishes,
            spheres: scene.spheres.clone(),
            sphere_box: [low.into(), high.into()],
            lamps: scene.world.lamps.clone(),
            shows_lamps: scene.shows_lamps(),
        }
    }

    fn finish(&self, crossing: &Crossing) -> &Finish {
        &self.finishes[self.finish_of[crossing.triangle] as usize]
    }

    fn interpolate(&self, crossing: &Crossing) -> Vertex {
        let corners =
            self.mesh.triangles[crossing.triangle].map(|at| &self.mesh.vertices[at as usize]);
        let Vec2 { x: u, y: v } = crossing.weights;
        Vertex::blend(corners, Vec3::new(1.0 - u - v, u, v))
    }

    /// The balls, unless the ray misses the box round them all.
    fn spheres_near(&self, ray: Ray, reach: f32) -> &[Sphere] {
        let origin = Vec3A::from(ray.origin);
        let direction = Vec3A::from(ray.direction);
        let [one, other] = self.sphere_box.map(|corner| (corner - origin) / direction);
        let misses =
            one.min(other).max_element().max(0.0) > one.max(other).min_element().min(reach);
        if misses { &[] } else { &self.spheres }
    }

    /// What `ray` meets first. The camera sees through hidden objects and back faces.
    pub(super) fn hit(&self, ray: Ray, from_camera: bool) -> Hit<'_> {
        let crossing = self.bvh.nearest(ray, f32::INFINITY, |crossing| {
            !from_camera || {
                let finish = self.finish(crossing);
                let facing = crossing.normal.dot(ray.direction) < 0.0;
                !finish.hidden && (facing || finish.material.two_sided)
            }
        });
        let mut reach = crossing.map_or(f32::INFINITY, |crossing| crossing.distance);
        let mut ball = None;
        for sphere in self.spheres_near(ray, reach) {
            if let Some(distance) = sphere_distance(sphere, ray).filter(|&far| far < reach) {
                reach = distance;
                ball = Some(sphere);
            }
        }
        let mut disc = None;
        for lamp in self.lamps.iter().filter(|_| self.shows_lamps || !from_camera) {
            if let Some(distance) = lamp_distance(lamp, ray).filter(|&far| far < reach) {
                reach = distance;
                disc = Some(lamp);
            }
        }
        match (disc, ball, crossing) {
            (Some(lamp), ..) => Hit::Lamp(lamp, ray.at(reach)),
            (_, Some(sphere), _) => {
                let normal = (ray.at(reach) - sphere.centre).normalize();
                let point = sphere.centre + sphere.radius * normal;
                let material = &*sphere.material;
                Hit::Surface(Surface {
                    point,
                    face: normal,
                    normal,
                    uv: material.albedo_map.as_ref().map_or(Vec2::ZERO, |_| sphere.uv(normal)),
                    emission_uv: Vec2::ZERO,
                    material,
                })
            }
            (.., Some(crossing)) => {
                let towards = -crossing.normal.dot(ray.direction).signum();
                let face = (crossing.normal * towards).normalize_or(-ray.direction);
                let Vertex { normal: smooth, uv, second_uv: emission_uv, .. } =
                    self.interpolate(&crossing);
                // Near a silhouette the smoothed normal can face away: tip it back to the ray.
                let smooth = smooth * smooth.dot(face).signum();
                let away = (smooth.dot(ray.direction) + 0.01).max(0.0);
                let normal = (smooth - away * ray.direction).normalize_or(face);
                let material = &self.finish(&crossing).material;
                Hit::Surface(Surface {
                    point: ray.at(reach),
                    face,
                    normal,
                    uv,
                    emission_uv,
                    material,
                })
            }
            _ => Hit::Sky,
        }
    }

    /// The share of light that travels `reach` along `ray`, through any panes and cut-outs.
    pub(super) fn transmittance(&self, ray: Ray, reach: f32, from_camera: bool) -> Vec3 {
        let within = |distance: Option<f32>| distance.is_some_and(|distance| distance < reach);
        if self.spheres_near(ray, reach).iter().any(|ball| within(sphere_distance(ball, ray))) {
            return Vec3::ZERO;
        }
        let mut share = Vec3::ONE;
        let blocked = self.bvh.blocked(ray, reach, |crossing| {
            let Finish { material, hidden, solid } = self.finish(crossing);
            if *hidden && from_camera {
                return false;
            }
            if !solid {
                let cosine = crossing.normal.normalize_or_zero().dot(ray.direction).abs();
                let through = material.transmission * (1.0 - pane_reflectance(material, cosine));
                let uv = material.alpha_map().map_or(Vec2::ZERO, |_| self.interpolate(crossing).uv);
                share *= Vec3::ONE.lerp(through, material.unfiltered_colour_at(uv).w);
            }
            *solid || share == Vec3::ZERO
        });
        if blocked { Vec3::ZERO } else { share }
    }
}
