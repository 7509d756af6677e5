//! The effects, as OpenGL draws them.

use std::f32::consts::PI;
use std::sync::Arc;

use chalklight_core::math::Random;
use chalklight_scene::assets::{Material, Mesh, Model};
use chalklight_scene::pathtrace::Tracer;
use chalklight_scene::scene::{
    Camera, Fire, Glow, Live, Look, Object, PictureEffect, PointLight, Quality, Role, Scene,
    Settings, Spark, World, tonemap,
};
use glam::{Vec2, Vec3, Vec4, vec2, vec3};
use glium::Texture2d;
use image::RgbImage;

use super::Headless;
use super::flame::{Flame, Particle};

const SIZE: [u32; 2] = [160, 120];

/// Level squares in the dark, each given by its least corner and its side, seen from above.
fn dark(squares: &[(Vec3, f32, Material)], live: Live) -> Scene {
    let mut model = Model::default();
    for (corner, side, material) in squares {
        model.add(material.clone(), [Mesh::sheet(*corner, Vec3::X * side, Vec3::Y * side, 0.1)]);
    }
    let world = World { objects: vec![Object::new(model, Role::Floor)], ..World::default() };
    // At `low` no driver multisamples, so each pixel can be compared with one sample of the tracer.
    let settings = Settings { quality: Quality::Low, effects: [].into(), ..Settings::default() };
    let scene =
        Scene::new(Arc::new(world), Camera::looking(Vec3::Z * 4.0, Vec3::ZERO, 50.0), settings);
    Scene { live: Arc::new(live), ..scene }
}

fn floor(albedo: f32) -> (Vec3, f32, Material) {
    (vec3(-3.0, -3.0, 0.0), 6.0, Material::matte(Vec3::splat(albedo)))
}

fn draw(headless: &mut Headless, scene: &Scene) -> RgbImage {
    headless.renderer.options.samples = Some(1);
    headless.picture(scene, SIZE).unwrap()
}

/// The greatest and the mean difference.
fn difference(one: &RgbImage, other: &RgbImage) -> (u8, f32) {
    let each = || one.iter().zip(other.iter()).map(|(a, b)| a.abs_diff(*b));
    (each().max().unwrap(), each().map(f32::from).sum::<f32>() / one.len() as f32)
}

fn brightness(picture: &RgbImage) -> f32 {
    picture.iter().copied().map(f32::from).sum::<f32>() / picture.len() as f32
}

#[test]
fn clustered_lighting_matches_the_sum_over_all_lights() {
    let mut headless = Headless::new().unwrap();
    let mut random = Random::new(1);
    let mut within = |low: Vec3, high: Vec3| {
        low + (high - low) * Vec3::from([0; 3].map(|_| random.between(0.0, 1.0) as f32))
    };
    // Some lights are out of view and shine in; the last case has more wide ones than the shader.
    for (count, height, power, range) in
        [(1000, 0.05, 0.02, 0.6), (3, 0.05, 0.05, 0.9), (12, 25.0, 90.0, f32::INFINITY)]
    {
        let glow = |_| {
            let position = within(vec3(-3.0, -2.4, height), vec3(3.0, 2.4, height + 0.3));
            let light = PointLight {
                position,
                intensity: within(Vec3::ZERO, Vec3::splat(power)),
                radius: 0.1,
            };
            Glow { light, range: range * within(Vec3::splat(0.5), Vec3::ONE).x }
        };
        let scene =
            dark(&[floor(0.8)], Live { glows: (0..count).map(glow).collect(), ..Live::default() });
        let exact = |index: u32| {
            let ndc = (vec2((index % 160) as f32, (index / 160) as f32) + 0.5) / vec2(80.0, -60.0);
            let ray = scene.camera.direction(ndc + vec2(-1.0, 1.0), 4.0 / 3.0);
            let point = scene.camera.eye - ray * (4.0 / ray.z);
            let each =
                |glow: &Glow| glow.irradiance(point) * (glow.light.position - point).normalize().z;
            scene.live.glows.iter().map(each).sum::<Vec3>() * 0.8 / PI
        };
        let expected =
            tonemap::develop(&(0..160 * 120).map(exact).collect::<Vec<_>>(), SIZE, &scene);
        let (worst, mean) = difference(&draw(&mut headless, &scene), &expected);
        assert!(expected.iter().any(|&level| level > 60));
        assert!(worst <= 2 && mean < 0.5, "{count} lights: {worst}, {mean}");
    }
}

#[test]
fn sparks_are_tinted_behind_glass_and_hidden_behind_solids_in_both_renderers() {
    let pane = (vec3(-2.0, -1.0, 1.0), 1.9, Material::glass(vec3(1.0, 0.25, 0.0)));
    let board = (vec3(0.6, -1.0, 1.0), 2.0, Material::matte(Vec3::ZERO));
    let places = [vec3(-0.9, 0.5, 0.5), vec3(-0.5, -0.4, 2.0), vec3(1.3, 0.0, 0.5)];
    let mut sparks = places.map(|at| Spark::dot(at, Vec3::splat(0.5), 0.15)).to_vec();
    let (head, tail) = (vec3(0.1, 1.2, 0.5), vec3(0.4, -1.2, 0.5));
    sparks.push(Spark::streak([head, tail], [Vec3::ONE, Vec3::splat(0.2)], 0.02));
    let scene = dark(&[floor(0.0), pane, board], Live { sparks, ..Live::default() });
    let picture = draw(&mut Headless::new().unwrap(), &scene);
    let [behind, before, hidden] = places.map(|at| {
        let pixel =
            (scene.camera.project(at, 4.0 / 3.0).unwrap() + vec2(1.0, -1.0)) * vec2(80.0, -60.0);
        picture.get_pixel(pixel.x as u32, pixel.y as u32).0
    });
    assert!(behind[0] > 160 && (80..120).contains(&behind[1]) && behind[2] <= 1, "{behind:?}");
    assert!(before.iter().all(|&level| level > 170) && hidden.iter().all(|&level| level <= 1));
    let (worst, _) = difference(&picture, &Tracer::new(&scene, SIZE, 0).preview());
    assert!(worst <= 6, "{worst}");
}

#[test]
fn every_look_is_the_same_in_both_renderers_in_focus_and_out_of_it() {
    let red = vec3(1.0, 0.1, 0.05);
    let ends = [vec3(-1.5, -1.0, 0.5), vec3(1.5, -1.2, 0.5)];
    let sparks = vec![
        Spark::dot(vec3(-1.0, 0.5, 0.5), red * 6.0, 0.4).looking(Look::Star),
        Spark::dot(vec3(0.8, 0.5, 0.5), Vec3::splat(0.3), 0.9).looking(Look::Smoke(7.0)),
        Spark::streak(ends, [red, Vec3::splat(0.1)], 0.06).looking(Look::Glitter([0.0, 30.0])),
    ];
    let mut scene = dark(&[floor(0.0)], Live { sparks, ..Live::default() });
    let mut headless = Headless::new().unwrap();
    let sharp = draw(&mut headless, &scene);
    let core = (scene.camera.project(vec3(-1.0, 0.5, 0.5), 4.0 / 3.0).unwrap() + vec2(1.0, -1.0))
        * vec2(80.0, -60.0);
    let [middle, fringe] = [0, 7].map(|x| sharp.get_pixel(core.x as u32 + x, core.y as u32).0);
    assert!(middle[2] > 230 && fringe[0] > 2 * fringe[2], "{middle:?} {fringe:?}");
    assert!(difference(&sharp, &Tracer::new(&scene, SIZE, 0).preview()).0 <= 8);

    defocus(&mut scene);
    let blurred = draw(&mut headless, &scene);
    assert!(difference(&blurred, &sharp).0 > 60);
    assert!(difference(&blurred, &Tracer::new(&scene, SIZE, 0).preview()).0 <= 8);
}

fn defocus(scene: &mut Scene) {
    scene.settings.set(PictureEffect::DepthOfField, true);
    scene.settings.aperture = 0.03;
    scene.settings.focus = Some(0.3);
}

#[test]
fn a_flame_out_of_focus_is_smooth_and_keeps_its_light() {
    let dim = Fire { brightness: 0.03, ..fire(12.0) };
    let mut scene = dark(
        &[(Vec3::NEG_Z, 0.1, Material::matte(Vec3::ZERO))],
        Live { fire: Some(dim), ..Live::default() },
    );
    scene.camera = Camera::looking(vec3(0.0, -3.0, 0.3), Vec3::Z * 0.3, 30.0);
    let mut headless = Headless::new().unwrap();
    let steepest = |picture: &RgbImage| {
        let below = picture.iter().skip(3 * SIZE[0] as usize);
        picture.iter().zip(below).map(|(one, other)| one.abs_diff(*other)).max().unwrap()
    };
    let light = |picture: &RgbImage| -> f32 {
        picture.pixels().map(|pixel| (f32::from(pixel[0]) / 255.0).powf(2.2)).sum()
    };
    let sharp = draw(&mut headless, &scene);
    defocus(&mut scene);
    for blurred in [draw(&mut headless, &scene), Tracer::new(&scene, SIZE, 0).preview()] {
        assert!(3 * steepest(&blurred) < steepest(&sharp), "{}", steepest(&blurred));
        assert!((light(&blurred) / light(&sharp) - 1.0).abs() < 0.3);
    }
}

fn fire(time: f32) -> Fire {
    let burners = [vec3(-0.4, 0.0, 0.01), vec3(0.4, 0.0, 0.01)];
    Fire { burners, particles: 10_000, vigour: 1.0, brightness: 1.0, time, seed: 3 }
}

/// The mean and the standard deviation.
fn moments(values: impl Iterator<Item = f32>) -> (f32, f32) {
    let values: Vec<f32> = values.collect();
    let mean = values.iter().sum::<f32>() / values.len() as f32;
    (
        mean,
        (values.iter().map(|value| (value - mean).powi(2)).sum::<f32>() / values.len() as f32)
            .sqrt(),
    )
}

#[test]
fn the_flames_buffers_obey_the_stated_distributions() {
    let headless = Headless::new().unwrap();
    let gpu = &headless.renderer.gpu;
    let (mut flame, target) =
        (Flame::new(gpu, 3).unwrap(), Texture2d::empty(&gpu.context, 1, 1).unwrap());
    let mut at = |time: f32| -> Vec<Particle> {
        flame.advance(gpu, &mut target.as_surface(), &fire(time), 18_000).unwrap();
        flame.buffers[0].read().unwrap()
    };
    // Steps so short that a particle whose age has gone back is still as it was launched.
    const STEP: f32 = 1.0 / 512.0;
    let (mut before, mut born, mut lives) = (at(10.0), Vec::new(), Vec::new());
    let (age, _) = moments(before.iter().map(|particle| particle.place[3]));
    assert!(before.len() == 36_000 && (age - 0.5).abs() < 0.01);
    for step in 1..=80_u8 {
        let after = at(10.0 + STEP * f32::from(step));
        for (old, new) in before.iter().zip(&after) {
            if new.place[3] < old.place[3] {
                born.push(*new);
            } else if step == 1 {
                lives.push(STEP / (new.place[3] - old.place[3]));
            }
        }
        before = after;
    }
    let is_uniform = |(mean, deviation): (f32, f32), range: Vec2| {
        let width = range.y - range.x;
        assert!((mean - range.element_sum() / 2.0).abs() < 0.02 * width, "{mean} in {range}");
        assert!((deviation * 12_f32.sqrt() / width - 1.0).abs() < 0.03, "{deviation} in {range}");
    };
    is_uniform(moments(lives.into_iter()), Fire::LIVES);
    is_uniform(moments(born.iter().map(|particle| particle.motion[2])), Fire::SPEEDS);

    // The radii of a normal distribution in the plane follow Rayleigh's law.
    let radii: Vec<f32> =
        born.iter().map(|particle| particle.place[0].hypot(particle.place[1])).collect();
    let rayleigh = |radius: f32| 1.0 - (-0.5 * (radius / Fire::SPREAD).powi(2)).exp();
    for radius in [0.03, 0.06, 0.1, 0.15] {
        let share =
            radii.iter().filter(|&&other| other < radius).count() as f32 / radii.len() as f32;
        assert!(
            (share - rayleigh(radius) / rayleigh(Fire::DISC)).abs() < 0.02,
            "{share} within {radius}"
        );
    }
    assert!(radii.len() > 5000 && radii.iter().all(|&radius| radius < Fire::DISC + 1e-3));
    let [x, y] = [0, 1].map(|axis| moments(born.iter().map(|particle| particle.place[axis])));
    assert!(x.0.abs().max(y.0.abs()) < 0.004 && (x.1 / y.1 - 1.0).abs() < 0.04);

    // The path tracer's twin puts each particle in the same place.
    (1..=120_u8).for_each(|step| drop(at(20.0 + f32::from(step) / 60.0)));
    let (noise, particles) = (Fire::noise(3), at(22.0));
    let miss = |(index, particle): (usize, &Particle)| {
        fire(22.0).particle(&noise, index).0.distance(Vec4::from(particle.place).truncate())
    };
    let (miss, _) = moments(particles.iter().enumerate().map(miss));
    assert!(miss < 0.02, "{miss}");
}

#[test]
fn a_flame_is_as_bright_at_every_quality_and_repeats_exactly() {
    let mut scene = dark(&[floor(0.0)], Live { fire: Some(fire(12.0)), ..Live::default() });
    scene.camera = Camera::looking(vec3(0.0, -2.0, 0.4), Vec3::Z * 0.4, 30.0);
    let first = draw(&mut Headless::new().unwrap(), &scene);
    let mut headless = Headless::new().unwrap();
    assert!(first == draw(&mut headless, &scene));
    let traced = brightness(&Tracer::new(&scene, SIZE, 0).preview());
    for quality in [Quality::Low, Quality::Medium, Quality::High] {
        scene.settings.quality = quality;
        let drawn = brightness(&draw(&mut headless, &scene));
        assert!(
            drawn > 8.0 && (drawn / traced - 1.0).abs() < 0.2,
            "{quality:?}: {drawn}, {traced}"
        );
    }
}

/// A point may be no larger than 64 pixels, so these sprites are drawn as squares.
#[test]
fn a_flame_is_as_bright_from_close_by_in_a_large_picture() {
    let near = Fire { particles: 1000, brightness: 0.2, ..fire(12.0) };
    let mut scene = dark(&[floor(0.0)], Live { fire: Some(near), ..Live::default() });
    scene.camera = Camera::looking(vec3(0.4, -0.6, 0.3), vec3(0.4, 0.0, 0.3), 8.0);
    scene.settings.quality = Quality::High;
    let mut headless = Headless::new().unwrap();
    headless.renderer.options.samples = Some(1);
    let drawn = brightness(&headless.picture(&scene, [320, 240]).unwrap());
    let traced = brightness(&Tracer::new(&scene, [320, 240], 0).preview());
    assert!(drawn > 8.0 && (drawn / traced - 1.0).abs() < 0.2, "{drawn}, {traced}");
}
