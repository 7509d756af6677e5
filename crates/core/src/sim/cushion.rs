//! A ball against a cushion, or against two in a corner. Impulses are per unit mass.

use glam::{DVec2, DVec3};

use super::impact::{friction, slip};
use super::segment::Motion;
use super::{CushionModel, Physics};
use crate::table::Table;

/// The steps of a compliant impact, which is half a period of the rubber's spring.
const STEPS: u32 = 16;
const STEP: f64 = std::f64::consts::PI / STEPS as f64;
/// The cosine and sine of [`STEP`].
const TURN: DVec2 = DVec2::new(0.980_785_280_403_230_4, 0.195_090_322_016_128_25);
/// About how long that impact lasts, in seconds. A ball just off the bed is pressed onto it in this time.
const DURATION: f64 = 0.003;
/// The slowest rebound that has been measured, in m/s. A slower ball loses no greater share.
const SLOWEST_MEASURED: f64 = 0.28;

/// One cushion, as it bears on the ball.
#[derive(Clone, Copy)]
struct Face {
    normal: DVec3,
    /// Along the normal, at the start.
    closing: f64,
    restitution: f64,
    grip: f64,
    /// The impulse of the stretched rubber, in each step.
    shear: DVec3,
}

impl Face {
    fn new(ball: &Motion, height: f64, away: DVec3, physics: &Physics, table: &Table) -> Self {
        let radius = table.ball_radius;
        let speed = (-ball.velocity.dot(away)).max(0.0);
        let inward = away.truncate();
        let normal = match physics.cushion_model {
            _ if away.z > 0.0 => away,
            CushionModel::Rigid => {
                (radius * inward).extend(radius + height - table.cushion_height).normalize()
            }
            CushionModel::Compliant => {
                let above = (table.cushion_height + physics.cushion_rise - height) / radius - 1.0;
                let sine = above.clamp(-0.9, 0.9) / (1.0 + physics.cushion_wrap * speed);
                ((1.0 - sine * sine).sqrt() * inward).extend(-sine)
            }
        };
        Self {
            normal,
            closing: (-ball.velocity.dot(normal)).max(0.0),
            restitution: physics.cushion_restitution_at(speed),
            grip: physics.cushion_friction / (1.0 + physics.cushion_friction_fade * speed),
            shear: DVec3::ZERO,
        }
    }
}

impl Physics {
    fn cushion_restitution_at(&self, speed: f64) -> f64 {
        let fade = (1.0 + self.cushion_fade) / (1.0 + self.cushion_fade * speed);
        let from_the_peak = libm::log(speed.max(SLOWEST_MEASURED));
        let loss = 1.0 + self.cushion_peak * from_the_peak * from_the_peak;
        (self.cushion_restitution * fade / loss).min(1.0)
    }
}

/// Each of `aways` points from a cushion's nearest point to the centre of the ball, which is `height`
/// above the bed. It is level, unless the centre is above the nose.
pub(super) fn rebound<const N: usize>(
    ball: &mut Motion,
    height: f64,
    aways: [DVec3; N],
    physics: &Physics,
    table: &Table,
) {
    let faces = aways.map(|away| Face::new(ball, height, away, physics, table));
    // Spin is carried as a surface speed.
    ball.spin *= table.ball_radius;
    match physics.cushion_model {
        CushionModel::Rigid => {
            let blow = |face: Face| {
                let push = (1.0 + face.restitution) * face.closing;
                let slip = slip(ball.velocity, ball.spin, face.normal);
                change(face.normal, push, friction(slip, face.grip * push, 2.0 / 7.0))
            };
            let blows = faces.map(blow);
            apply(ball, blows);
        }
        CushionModel::Compliant => squash(ball, height, faces, physics),
    }
    ball.spin /= table.ball_radius;
}

/// What a push along `normal`, with friction `rub`, adds to the velocity and takes from the spin.
fn change(normal: DVec3, push: f64, rub: DVec3) -> [DVec3; 2] {
    [push * normal + rub, 2.5 * normal.cross(rub)]
}

/// The changes are added up first, so that their order cannot matter.
fn apply<const N: usize>(ball: &mut Motion, changes: [[DVec3; 2]; N]) {
    let add = |sum: [DVec3; 2], next: [DVec3; 2]| [sum[0] + next[0], sum[1] + next[1]];
    let [velocity, spin] = changes.into_iter().reduce(add).unwrap_or_default();
    ball.velocity += velocity;
    ball.spin -= spin;
}

/// Follows the impact through, as Mathavan, Jackson and Parkin (2010) do, so that slip may turn or
/// stop and the bed takes its part. The rubber's face is Stronge's spring, which grips and gives back.
fn squash<const N: usize>(
    ball: &mut Motion,
    mut height: f64,
    mut faces: [Face; N],
    physics: &Physics,
) {
    let is_over_a_hole = height < 0.0;
    let mut phase = DVec2::NEG_X;
    for _ in 0..STEPS {
        // The ball slows and leaves as on a spring that gives back `restitution` of its speed.
        phase = TURN.rotate(phase);
        let mut blows = [[DVec3::ZERO; 2]; N];
        for (face, blow) in faces.iter_mut().zip(&mut blows) {
            let returned = if phase.x < 0.0 { 1.0 } else { face.restitution };
            let parting = face.closing * phase.x * returned;
            let push = (parting - ball.velocity.dot(face.normal)).max(0.0);
            let slip = slip(ball.velocity, ball.spin, face.normal);
            face.shear -= physics.cushion_shear * STEP * STEP * slip;
            face.shear = face.shear.clamp_length_max(face.grip * push);
            *blow = change(face.normal, push, face.shear);
        }
        apply(ball, blows);

        let sinking = -ball.velocity.z;
        if sinking > 0.0 && !is_over_a_hole {
            height -= sinking * DURATION / f64::from(STEPS);
            if height <= 0.0 {
                let slip = slip(ball.velocity, ball.spin, DVec3::Z);
                let rub = friction(slip, physics.cushion_bed_friction * sinking, 2.0 / 7.0);
                apply(ball, [change(DVec3::Z, sinking, rub)]);
            }
        }
    }
}
