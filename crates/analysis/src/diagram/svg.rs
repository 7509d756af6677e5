//! The parts of a diagram: the table, balls and paths, as SVG in millimetres.

use chalklight_core::prelude::*;
use chalklight_core::sim::{Outcome, Phase, Segment};
use chalklight_core::table::palette::diagram_colour;
use chalklight_core::table::{CushionShape, Outline, Table, TableKind};
use glam::DVec2;

pub(crate) const DASHES: &str = "stroke-dasharray=\"16 11\"";

pub(crate) fn millimetres(metres: f64) -> f64 {
    (metres * 1e4).round() / 10.0 + 0.0
}

/// SVG's y runs down.
pub(crate) fn point(place: DVec2) -> String {
    format!("{} {}", millimetres(place.x), millimetres(-place.y))
}

pub(crate) fn circle(centre: DVec2, radius: f64, style: &str) -> String {
    format!(
        "<circle cx=\"{}\" cy=\"{}\" r=\"{radius:.1}\" {style}/>\n",
        millimetres(centre.x),
        millimetres(-centre.y)
    )
}

fn rectangle(half: DVec2, style: &str) -> String {
    let [x, y] = half.to_array().map(millimetres);
    format!("<rect x=\"-{x}\" y=\"-{y}\" width=\"{}\" height=\"{}\" {style}/>\n", 2.0 * x, 2.0 * y)
}

/// Any id as XML text.
pub(crate) fn escaped(text: &str) -> String {
    let letter = |letter: char| match letter {
        '<' | '>' | '&' | '"' | '\'' => format!("&#{};", u32::from(letter)),
        '\u{fffe}' | '\u{ffff}' => "\u{fffd}".to_owned(),
        _ if letter.is_control() => "\u{fffd}".to_owned(),
        _ => letter.to_string(),
    };
    text.chars().map(letter).collect()
}

/// A parabola is a quadratic Bézier curve, so the path is exact.
pub fn path(outcome: &Outcome, ball: usize) -> String {
    let colour = diagram_colour(&outcome.balls[ball].id);
    let stretches = outcome.segments(ball).chunk_by(|one, other| one.phase == other.phase);
    let draw = |segments: &[Segment]| {
        let style = match segments[0].phase {
            Phase::Flying => {
                return segments.iter().map(|segment| flight(segment, colour)).collect();
            }
            Phase::Sliding => format!("class=\"sliding\" {DASHES}"),
            Phase::Rolling => "class=\"rolling\"".to_owned(),
            Phase::Resting => return String::new(),
        };
        let curves = segments.iter().map(|segment| {
            let control = segment.position + 0.5 * (segment.end - segment.start) * segment.velocity;
            format!("Q{} {}", point(control), point(segment.position_at(segment.end)))
        });
        format!(
            "<path {style} d=\"M{}{}\"/>\n",
            point(segments[0].position),
            curves.collect::<String>()
        )
    };
    stretches.map(draw).collect()
}

/// A flight is straight from above. Its band is as wide as the ball is high, up to a limit.
fn flight(segment: &Segment, colour: &str) -> String {
    const WIDEST: f64 = 0.12;
    let aside = segment.velocity.perp().normalize_or(DVec2::Y);
    let edge = |(step, side): (u32, f64)| {
        let time = segment.start + (segment.end - segment.start) * f64::from(step) / 12.0;
        point(segment.position_at(time) + side * segment.height_at(time).clamp(0.0, WIDEST) * aside)
    };
    let out = (0..=12).map(|step| (step, 0.5));
    let back = (0..=12).rev().map(|step| (step, -0.5));
    let band: Vec<String> = out.chain(back).map(edge).collect();
    format!(
        "<path class=\"flying\" stroke-width=\"2\" fill=\"{colour}\" fill-opacity=\"0.3\" d=\"M{}Z\"/>\n",
        band.join("L")
    )
}

/// The colours of a table.
#[derive(Clone, Copy)]
pub(crate) struct Palette {
    bed: &'static str,
    rubber: &'static str,
    wood: &'static str,
    /// Of the diamonds, and of the lines and spots on the cloth.
    sights: &'static str,
    lines: &'static str,
}

impl Palette {
    /// It takes little ink, and dark lines show on it in black and white too.
    pub(crate) const PAPER: Self = Self {
        bed: "#e6f2e8",
        rubber: "#9cc3a6",
        wood: "#d9c3a5",
        sights: "#3a2a1a",
        lines: "#8aa892",
    };

    pub(crate) fn of_a_screen(table: &Table) -> Self {
        let [bed, rubber] = match table.kind() {
            TableKind::Carom => ["#1f5b94", "#184a7a"],
            TableKind::Pool | TableKind::Snooker | TableKind::English => ["#1c6b45", "#145536"],
        };
        Self { bed, rubber, wood: "#4a2c1a", sights: "#efe6d2", lines: "#fff5" }
    }
}

pub(crate) fn furniture(table: &Table, edge: DVec2, palette: Palette) -> String {
    let Palette { bed, rubber, wood, sights, lines } = palette;
    let outline = table.outline();
    let half = DVec2::new(table.length, table.width) / 2.0;
    let mut svg = rectangle(edge, &format!("rx=\"50\" fill=\"{wood}\""));
    svg += &rectangle(half + Outline::CUSHION_DEPTH, &format!("fill=\"{bed}\""));
    for hole in &outline.holes {
        svg += &circle(hole.centre, millimetres(hole.radius), "fill=\"#0b0b0b\"");
    }
    for shape in &outline.cushions {
        svg += &format!("<path d=\"{}\" fill=\"{rubber}\"/>\n", cushion(shape));
    }
    for sight in table.sights() {
        let at = point(sight);
        svg += &format!(
            "<path class=\"diamond\" d=\"M{at}m-15 0l15 -15l15 15l-15 15Z\" fill=\"{sights}\"/>\n"
        );
    }
    svg + &markings(table, lines)
}

/// The head string, the spots and the D.
fn markings(table: &Table, ink: &str) -> String {
    let on_the_string = |y| point(DVec2::new(table.head_string(), y));
    let [left, right] = [0.5, -0.5].map(|side| on_the_string(side * table.width));
    let paint = format!("fill=\"none\" stroke=\"{ink}\" stroke-width=\"4\"");
    let mut svg = format!("<path d=\"M{left}L{right}\" {paint}/>\n");
    let mut spots = vec![table.foot_spot()];
    if table.kind() == TableKind::Snooker {
        let ([left, right], radius) = (
            [1.0, -1.0].map(|side| on_the_string(side * table.d_radius())),
            millimetres(table.d_radius()),
        );
        svg +=
            &format!("<path class=\"d\" d=\"M{left}A{radius} {radius} 0 0 0 {right}\" {paint}/>\n");
        spots = table.colour_spots().map(|(_, spot)| spot).to_vec();
    }
    svg.extend(spots.into_iter().map(|spot| circle(spot, 7.0, &format!("fill=\"{ink}\""))));
    svg
}

fn cushion(cushion: &CushionShape) -> String {
    let [from, to] = cushion.nose;
    let depth = Outline::CUSHION_DEPTH;
    let Some([first, last]) = cushion.jaws else {
        let back = -depth * cushion.inward;
        let along = depth * (to - from).normalize();
        return format!(
            "M{}L{}L{}L{}Z",
            point(from + back - along),
            point(from),
            point(to),
            point(to + back + along)
        );
    };
    let sweep = u8::from((to - from).perp_dot(cushion.inward) > 0.0);
    let arc = |radius: f64, end: DVec2| {
        format!("A{0} {0} 0 0 {sweep} {1}", millimetres(radius), point(end))
    };
    let [start, knuckle, end] = [first.facing[1], first.facing[0], last.facing[1]].map(point);
    format!(
        "M{start}L{knuckle}{}L{}{}L{end}Z",
        arc(first.radius, from),
        point(to),
        arc(last.radius, last.facing[0])
    )
}

/// Draws a ball, with its stripe and its number if it has them. `radius` is in millimetres.
pub fn ball(name: &str, colour: &str, place: DVec2, radius: f64, opacity: f64) -> String {
    let id = escaped(name);
    let mut svg = format!(
        "<g opacity=\"{opacity}\" transform=\"translate({})\"><title>{id}</title>",
        point(place)
    );
    let disc = |radius: f64, paint: &str| format!("<circle r=\"{radius:.1}\" {paint}/>");
    if matches!(name.parse(), Ok(9..=15)) {
        let [x, y] = [0.714 * radius, 0.7 * radius];
        svg += &disc(radius, "fill=\"#fff\"");
        let arc = format!("A{radius} {radius} 0 0 1");
        svg += &format!(
            "<path class=\"stripe\" fill=\"{colour}\" d=\"M-{x:.1} -{y:.1}H{x:.1}{arc} {x:.1} {y:.1}H-{x:.1}{arc} -{x:.1} -{y:.1}\"/>"
        );
    } else {
        svg += &disc(radius, &format!("fill=\"{colour}\""));
    }
    svg += &disc(radius, "fill=\"none\" stroke=\"#000\" stroke-width=\"3\"");
    if name.chars().count() <= 2 {
        let size = radius * if name.len() == 1 { 1.05 } else { 0.82 };
        svg += &disc(0.52 * radius, "fill=\"#fff\"");
        svg += &format!(
            "<text class=\"number\" y=\"{:.1}\" font-size=\"{size:.1}\" text-anchor=\"middle\">{id}</text>",
            size * 0.36
        );
    }
    svg + "</g>\n"
}
