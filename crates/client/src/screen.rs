//! Between points of the window and places on the table.

use chalklight_core::game::BallId;
use chalklight_core::prelude::*;
use chalklight_core::table::{Pocket, Table};
use chalklight_scene::scene::Camera;
use chalklight_scene::stage::snapshot::{BallPose, CuePose};
use egui::{Pos2, Rect, pos2};
use glam::{DVec2, Vec2, Vec3};

use crate::plan::Plan;
use crate::regions::TARGET;

/// How far the pointer may miss a ball or the cue, in points.
const GRASP: f32 = 5.0;

/// The table as the window shows it now.
pub(super) struct Screen {
    pub rect: Rect,
    pub camera: Camera,
    /// Where the table is, if it is drawn flat. The camera is then not used.
    pub plan: Option<Plan>,
    pub table: Table,
    pub balls: Vec<BallPose>,
    pub cue: Option<CuePose>,
    /// Whether it is pointed at with a finger.
    pub is_touched: bool,
}

impl Screen {
    pub(super) fn radius(&self) -> f32 {
        self.table.ball_radius as f32
    }

    pub(super) fn point(&self, place: Vec3) -> Option<Pos2> {
        if let Some(plan) = self.plan {
            return Some(plan.point(place.truncate().as_dvec2()));
        }
        let film = self.camera.project(place, self.rect.aspect_ratio())?;
        let point = self.rect.lerp_inside(egui::vec2(1.0 + film.x, 1.0 - film.y) / 2.0);
        (film.abs().max_element() < 8.0).then_some(pos2(point.x, point.y))
    }

    /// The centre and radius, in the window, of a sphere.
    pub(super) fn disc(&self, centre: Vec3, radius: f32) -> Option<(Pos2, f32)> {
        let point = self.point(centre)?;
        let aside = if self.plan.is_some() { Vec3::Y } else { self.camera.axes().y_axis };
        let edge = self.point(centre + aside * radius)?;
        Some((point, point.distance(edge)))
    }

    /// The centre and radius, in the window, of a ball that stands at `place`.
    pub(super) fn ball_disc(&self, place: DVec2) -> Option<(Pos2, f32)> {
        self.disc(place.as_vec2().extend(self.radius()), self.radius())
    }

    /// The eye, and the direction in which it sees `point`. A plan is seen from straight above each point.
    fn ray(&self, point: Pos2) -> (Vec3, Vec3) {
        if let Some(plan) = self.plan {
            return (self.eye_for(plan.place(point).as_vec2().extend(0.0)), Vec3::NEG_Z);
        }
        let share = (point - self.rect.center()) / self.rect.size() * 2.0;
        (
            self.camera.eye,
            self.camera.direction(Vec2::new(share.x, -share.y), self.rect.aspect_ratio()),
        )
    }

    fn eye_for(&self, place: Vec3) -> Vec3 {
        if self.plan.is_some() { place.with_z(3.0) } else { self.camera.eye }
    }

    /// The direction in the window in which the cue is drawn back, when it points `along` the table.
    pub(super) fn backwards(&self, along: DVec2) -> Option<egui::Vec2> {
        let [from, to] =
            [DVec2::ZERO, -0.1 * along].map(|place| self.point(place.as_vec2().extend(0.0)));
        Some((to? - from?).normalized())
    }

    /// Whether any part of a ball or a pocket lies in `rect`.
    pub(super) fn has_play_in(&self, rect: Rect) -> bool {
        if self.plan.and_then(|plan| plan.clip()).is_some_and(|clip| !clip.intersects(rect)) {
            return false;
        }
        let balls = self.balls.iter().filter_map(|ball| self.disc(ball.position, self.radius()));
        let pockets = self.pockets().into_iter().map(|(_, centre, radius)| (centre, 0.6 * radius));
        balls.chain(pockets).any(|(centre, radius)| rect.distance_to_pos(centre) < radius)
    }

    /// Where a ball would stand to be seen at `point`.
    pub(super) fn place(&self, point: Pos2) -> Option<DVec2> {
        let (eye, ray) = self.ray(point);
        let distance = (self.radius() - eye.z) / ray.z;
        let place = (eye + ray * distance).truncate().as_dvec2();
        (distance > 0.0 && place.is_finite()).then_some(place)
    }

    /// The ball that the ray through `point` meets first, or else one that it nearly meets.
    pub(super) fn ball_at(&self, point: Pos2) -> Option<(BallId, DVec2)> {
        let rank = |ball: &BallPose| {
            let (centre, radius) = self.disc(ball.position, self.radius())?;
            let miss = (centre.distance(point) - radius).max(0.0);
            let grasp = if self.is_touched { GRASP.max(TARGET / 2.0 - radius) } else { GRASP };
            (miss < grasp).then(|| miss * 100.0 + ball.position.distance(self.ray(point).0))
        };
        let near = self.balls.iter().filter_map(|ball| Some((rank(ball)?, ball)));
        let (_, ball) = near.min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some((ball.id.parse().ok()?, ball.position.truncate().as_dvec2()))
    }

    /// Whether the ray from `eye` in the direction `ray` meets the cue.
    fn meets_cue(&self, (eye, ray): (Vec3, Vec3)) -> bool {
        self.cue.is_some_and(|cue| {
            let across = |vector: Vec3| vector.reject_from_normalized(ray);
            let tip = across(cue.tip - eye);
            let back = across(-cue.direction);
            let along = (-tip.dot(back) / back.length_squared().max(1e-9))
                .clamp(0.0, cue.cue.length() as f32);
            (tip + back * along).length() < 0.0065 + 0.006 * along
        })
    }

    /// Whether `point` is on the cue, or just beside it and on no ball.
    pub(super) fn is_on_cue(&self, point: Pos2) -> bool {
        let covers = |ball: &BallPose| {
            self.disc(ball.position, self.radius())
                .is_some_and(|disc| disc.0.distance(point) < disc.1)
        };
        let reach = if self.balls.iter().any(covers) { 0 } else { GRASP as i8 };
        let near = (-reach..=reach).flat_map(|x| (-reach..=reach).map(move |y| [x, y]));
        near.map(|[x, y]| point + egui::vec2(x.into(), y.into()))
            .any(|at| self.meets_cue(self.ray(at)))
    }

    /// Whether a ball or the cue stands between the eye and `place`.
    pub(super) fn hides(&self, place: Vec3) -> bool {
        let eye = self.eye_for(place);
        let (ray, length) = (place - eye).normalize_and_length();
        self.meets_cue((eye, ray))
            || self.balls.iter().map(|ball| ball.position - eye).any(|to| {
                let along = to.dot(ray);
                along > 0.0
                    && along < length + self.radius()
                    && (to - ray * along).length() < self.radius()
            })
    }

    /// Each pocket that is in sight, with the centre and radius of its mark.
    pub(super) fn pockets(&self) -> Vec<(Pocket, Pos2, f32)> {
        let holes = self.table.outline().holes.into_iter();
        let marks = holes.filter_map(|hole| {
            let (centre, radius) = self.disc(hole.centre.as_vec2().extend(0.04), 0.045)?;
            Some((hole.pocket, centre, radius.clamp(12.0, 26.0)))
        });
        marks.collect()
    }
}
