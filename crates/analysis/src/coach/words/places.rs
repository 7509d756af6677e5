//! The names of pockets, cushions, places and balls, in the words of each table's players.

use chalklight_core::game::Setup;
use chalklight_core::prelude::*;
use chalklight_core::rules::{Id, Layout, words};
use chalklight_core::table::{Cushion, Pocket, Table, TableKind};
use glam::DVec2;

/// A ball is on a cushion if its gap is under this many metres, and by a spot if it is within this many.
const ON_A_CUSHION: f64 = 0.03;
const BY_A_SPOT: f64 = 0.12;
/// Where a table has no diamonds, lengths are given to this many centimetres.
const CENTIMETRES: f64 = 5.0;
/// A ball is told from its like by being nearest to something, if that is by this many metres.
const CLEARLY: f64 = 0.02;

/// Left and right are as seen from the head of the table.
#[derive(Clone, Copy)]
pub struct Places {
    table: Table,
    cushion: &'static str,
}

impl Places {
    pub fn of(setup: &Setup) -> Self {
        let is_american = setup.table.kind() == TableKind::Pool;
        Self { table: setup.table, cushion: if is_american { "rail" } else { "cushion" } }
    }

    fn is_snooker(self) -> bool {
        self.table.kind() == TableKind::Snooker
    }

    /// Such as "side-left pocket", or at snooker "left middle pocket".
    pub fn pocket(self, pocket: Pocket) -> String {
        let name = match pocket {
            _ if !self.is_snooker() => pocket.name(),
            Pocket::HeadLeft => "green",
            Pocket::HeadRight => "yellow",
            Pocket::SideLeft => "left middle",
            Pocket::SideRight => "right middle",
            Pocket::FootLeft => "left corner",
            _ => "right corner",
        };
        format!("{name} pocket")
    }

    /// The word for a cushion: "rail" or "cushion".
    pub fn cushion_word(self) -> &'static str {
        self.cushion
    }

    /// The cushion that lies this way from the middle of the table, such as "foot rail".
    pub fn cushion_towards(self, way: DVec2) -> String {
        let name = match (way.x.abs() > way.y.abs(), way.x > 0.0, way.y > 0.0) {
            (true, true, _) if self.is_snooker() => "black",
            (true, false, _) if self.is_snooker() => "baulk",
            (true, true, _) => "foot",
            (true, false, _) => "head",
            (false, _, true) => "left",
            (false, _, false) => "right",
        };
        format!("{name} {}", self.cushion)
    }

    /// Such as "1½ diamonds", or where there are none "45 cm".
    pub(super) fn length(self, metres: f64) -> String {
        if self.table.sights().is_empty() {
            return format!("{} cm", (100.0 * metres / CENTIMETRES).round().max(1.0) * CENTIMETRES);
        }
        let quarters = ((32.0 * metres / self.table.length).round() as usize).max(1);
        let fraction = ["", "¼", "½", "¾"][quarters % 4];
        let whole = if quarters < 4 { String::new() } else { (quarters / 4).to_string() };
        format!("{whole}{fraction} diamond{}", if quarters > 4 { "s" } else { "" })
    }

    /// How far `place` is from the nearer cushion across `axis`, and that cushion.
    fn across(self, place: DVec2, axis: usize) -> (f64, String) {
        let half = [self.table.length, self.table.width][axis] / 2.0;
        let way = DVec2::AXES[axis] * 1.0_f64.copysign(place[axis]);
        (half - place[axis].abs(), self.cushion_towards(way))
    }

    fn measured(self, place: DVec2, axis: usize) -> String {
        let (distance, cushion) = self.across(place, axis);
        format!("{} from the {cushion}", self.length(distance))
    }

    /// The cushion of a contact at `place`, and where along it that is.
    pub(super) fn contact(self, cushion: Cushion, place: DVec2) -> [String; 2] {
        let axis = usize::from(!matches!(cushion, Cushion::Head | Cushion::Foot));
        [self.across(place, axis).1, self.measured(place, 1 - axis)]
    }

    /// Such as "on the left rail, 2 diamonds from the foot rail".
    pub fn place(self, place: DVec2) -> String {
        let spots = self.table.colour_spots().into_iter().filter(|_| self.is_snooker());
        if let Some((colour, _)) = spots.into_iter().find(|spot| spot.1.distance(place) < BY_A_SPOT)
        {
            return format!("by the {colour} spot");
        }
        let is_on =
            |axis: &usize| self.across(place, *axis).0 < self.table.ball_radius + ON_A_CUSHION;
        match (0..2).find(is_on) {
            Some(axis) => {
                format!("on the {}, {}", self.across(place, axis).1, self.measured(place, 1 - axis))
            }
            None => self.exactly(place),
        }
    }

    /// A place by its distances from two cushions.
    pub(super) fn exactly(self, place: DVec2) -> String {
        format!("{} and {}", self.measured(place, 0), self.measured(place, 1))
    }

    /// Names one ball of `layout`. One of several alike is told from the others by where it lies.
    pub(super) fn ball(self, ball: Id, layout: &Layout, cue: Id) -> String {
        let name = words::ball(ball);
        let Some(kind) = name.strip_prefix("a ") else { return name };
        let alike =
            Vec::from_iter(layout.iter().filter(|it| it.0 != ball && words::ball(it.0) == name));
        let place = layout.at(ball);
        let is_nearest = |distance: &dyn Fn(DVec2) -> f64| {
            alike.iter().all(|it| distance(it.1) > distance(place) + CLEARLY)
        };
        let cushion = [DVec2::Y, DVec2::NEG_Y, DVec2::X, DVec2::NEG_X]
            .into_iter()
            .find(|way| is_nearest(&|it| -it.dot(*way)));
        let others = || layout.iter().filter(|it| !words::ball(it.0).starts_with("a "));
        let mut landmarks = others()
            .filter(|it| it.0 == cue)
            .chain(others().filter(|it| it.1.distance(place) < 0.5));
        match (landmarks.find(|other| is_nearest(&|it| it.distance(other.1))), cushion) {
            _ if alike.is_empty() => format!("the {kind}"),
            (Some((other, _)), _) => format!("the {kind} nearest {}", words::ball(other)),
            (None, Some(way)) => format!("the {kind} nearest the {}", self.cushion_towards(way)),
            (None, None) => format!("the {kind} that is {}", self.exactly(place)),
        }
    }
}

/// Names a ball that has been told from its like already.
pub(super) fn that(ball: Id) -> String {
    let name = words::ball(ball);
    name.strip_prefix("a ").map_or_else(|| name.clone(), |kind| format!("the {kind}"))
}
