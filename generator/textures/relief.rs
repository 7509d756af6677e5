//! Maps of data, in glTF's channels.

use glam::{Vec2, Vec3, vec2, vec3};
use image::DynamicImage;

use crate::paint_opaque;

/// The normal map of a surface whose `height` is in widths of the picture.
pub fn normals(size: u32, height: impl Fn(Vec2) -> f32 + Sync) -> DynamicImage {
    let step = 0.5 / size as f32;
    paint_opaque(size, size, |uv| {
        let rise = |by: Vec2| height((uv + by + 1.0).fract()) - height((uv - by + 1.0).fract());
        // Green is up the picture, and v runs down it.
        let slope = vec2(rise(vec2(step, 0.0)), -rise(vec2(0.0, step))) / (2.0 * step);
        0.5 + 0.5 * (-slope).extend(1.0).normalize()
    })
}

/// A texel that serves as both an occlusion map and a roughness map.
pub fn finish(occlusion: f32, roughness: f32) -> Vec3 {
    vec3(occlusion, roughness, 1.0)
}
