//! Wood and inlays. The grain runs along u.

use glam::{Vec2, Vec3, vec2};
use image::DynamicImage;

use crate::noise::{fractal, noise};
use crate::relief::{finish, normals};
use crate::{paint_opaque, ramp, rgb};

pub fn all() -> Vec<(String, DynamicImage)> {
    let pictures = [
        ("wood.jpg", paint_opaque(1024, 512, oak)),
        ("hardwood.jpg", paint_opaque(1024, 512, hardwood)),
        ("pores-normal.jpg", normals(256, |uv| -0.0011 * pores(uv))),
        ("pores-finish.jpg", paint_opaque(256, 256, pores_finish)),
        ("maple.jpg", paint_opaque(512, 128, maple)),
        ("forearm.jpg", paint_opaque(1024, 128, forearm)),
        ("pearl.jpg", paint_opaque(128, 128, pearl)),
    ];
    pictures.map(|(name, picture)| (name.to_owned(), picture)).into()
}

/// Pale and flat-sawn. It is stained later.
fn oak(uv: Vec2) -> Vec3 {
    let drift = fractal(uv, [2, 4], 3, 0.4, 30);
    let uneven = 2.2 * noise(uv, [1, 7], 33);
    let rings =
        (uv.y * 34.0 + 1.7 * drift + uneven + 0.08 * noise(uv, [24, 90], 34)).rem_euclid(1.0);
    let late = ramp(0.35, 0.88, rings) * ramp(1.0, 0.88, rings);
    let bent = uv + vec2(0.0, drift * 0.04);
    let streaks = fractal(bent, [1, 12], 5, 0.7, 35);
    let pores = ramp(0.3, 0.9, noise(bent, [90, 250], 40));
    let dark = 0.27 + 0.22 * late + 0.15 * streaks + 0.28 * pores;
    rgb(0xeee2d2).lerp(rgb(0x86694e), dark)
}

/// Quarter-sawn, with the ribbon stripe and the dark veins of rosewood and mahogany. It is stained later.
fn hardwood(uv: Vec2) -> Vec3 {
    let bent = uv + vec2(0.0, 0.028 * fractal(uv, [2, 3], 3, 0.4, 42));
    let ribbons = fractal(bent, [1, 14], 3, 0.65, 45);
    let lines = fractal(bent, [3, 90], 2, 0.8, 48);
    let veins =
        ramp(0.16, 0.0, noise(bent, [1, 17], 50).abs()) * ramp(-0.3, 0.6, noise(uv, [3, 8], 51));
    let flecks = ramp(0.3, 0.9, noise(bent, [150, 256], 52));
    let dark = 0.3 + 0.2 * ribbons + 0.13 * lines + 0.36 * veins + 0.22 * flecks;
    rgb(0xf4dcc4).lerp(rgb(0x5c4840), dark)
}

fn pores(uv: Vec2) -> f32 {
    ramp(0.2, 0.9, noise(uv, [44, 110], 53))
}

/// Open pores hold no polish, and hands dull the rest unevenly.
fn pores_finish(uv: Vec2) -> Vec3 {
    finish(1.0 - 0.3 * pores(uv), 0.8 + 0.2 * pores(uv) + 0.04 * fractal(uv, [5, 3], 3, 0.7, 54))
}

/// A shaft from its ferrule to its joint. Chalk and hands have greyed the first part.
fn maple(uv: Vec2) -> Vec3 {
    let bent = uv + vec2(0.0, 0.05 * noise(uv, [3, 2], 57));
    let grain = ramp(0.3, 0.0, noise(bent, [1, 9], 58).abs());
    let dark = 0.25 + 0.22 * grain + 0.12 * fractal(bent, [5, 30], 2, 0.7, 59);
    let handled = 0.3 * ramp(0.45, 0.0, uv.x) * (0.8 + 0.3 * noise(uv, [12, 5], 61));
    rgb(0xcdae7c).lerp(rgb(0x987040), dark).lerp(rgb(0x8c908a), handled)
}

/// One of a forearm's points: ebony in veneers, spliced into curly maple. It is sharp at u = 0.
fn forearm(uv: Vec2) -> Vec3 {
    let curl = noise(uv + vec2(0.01 * noise(uv, [6, 2], 62), 0.0), [70, 1], 63);
    let maple = rgb(0xb98646).lerp(rgb(0x8a5526), 0.4 + 0.3 * curl + 0.15 * noise(uv, [4, 14], 64));
    let ebony = rgb(0x1e1612) * (1.0 + 0.25 * noise(uv, [4, 24], 65));
    let inside = 0.62 * (uv.x - 0.1) - (uv.y - 0.5).abs();
    let veneers =
        [(0.0, rgb(0x16120f)), (0.03, rgb(0x2a6a62)), (0.065, rgb(0xe6d8b8)), (0.095, ebony)];
    let inlay = |under: Vec3, (from, colour): (f32, Vec3)| {
        under.lerp(colour, ramp(from - 0.006, from + 0.006, inside))
    };
    veneers.into_iter().fold(maple, inlay)
}

/// Mother-of-pearl: white, with faint bands of pink and green.
fn pearl(uv: Vec2) -> Vec3 {
    let layers = 5.0 * fractal(uv, [4, 6], 3, 0.5, 67);
    let play = Vec3::from([0.0, 2.1, 4.2].map(|phase: f32| (layers + phase).sin()));
    rgb(0xe0ddd4) * (1.0 + 0.035 * play + 0.07 * noise(uv, [7, 12], 70))
}
