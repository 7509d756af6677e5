//! A shot seen from above, as SVG.

pub(crate) mod svg;
pub(crate) mod text;

use chalklight_core::prelude::*;
use chalklight_core::sim::{Outcome, Shot};
use chalklight_core::table::palette::diagram_colour;
use glam::DVec2;

use self::svg::{DASHES, Palette, circle, furniture, millimetres, path, point};

/// The table and every ball's path, as an SVG document. Sliding is dashed and rolling is solid.
/// A flight is a band that widens with the ball's height, and a dot marks each landing.
/// A ball is a ring where it starts, and whole where it stops.
///
/// # Panics
/// If `outcome` has fewer balls than `shot`, and so is not its outcome.
pub fn diagram(shot: &Shot, outcome: &Outcome) -> String {
    diagram_with_tracks(shot, outcome, std::iter::empty())
}

/// As [`diagram`], with each ball's filmed `[time, x, y]` as dots.
pub fn diagram_with_tracks<'a>(
    shot: &Shot,
    outcome: &Outcome,
    tracks: impl Iterator<Item = &'a [[f64; 3]]>,
) -> String {
    let table = &shot.table;
    let radius = millimetres(shot.table.ball_radius);
    let edge = DVec2::new(table.length, table.width) / 2.0 + table.rail_width();
    let [width, height] = [edge.x, edge.y + 0.05].map(|half| millimetres(2.0 * half));
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{} {width} {height}\" width=\"1200\" height=\"{:.0}\" \
         font-family=\"sans-serif\" stroke-linejoin=\"round\">\n",
        point(DVec2::new(-edge.x, edge.y)),
        1200.0 * height / width
    );
    svg += &furniture(table, edge, Palette::of_a_screen(table));
    for (index, ball) in shot.balls.iter().enumerate() {
        svg += &format!(
            "<g fill=\"none\" stroke=\"{}\" stroke-width=\"5\">\n",
            diagram_colour(&ball.id)
        );
        svg += &path(outcome, index);
        if outcome.segments(index).len() > 1 {
            svg += &circle(ball.position.into(), radius, "stroke-width=\"3\"");
        }
        for landing in outcome.landings.iter().filter(|landing| landing.ball == ball.id) {
            svg += &circle(landing.position.into(), 4.0, "class=\"landing\" fill=\"#000\"");
        }
        svg += "</g>\n";
    }
    let mut filmed = false;
    for (ball, track) in shot.balls.iter().zip(tracks) {
        filmed = true;
        svg += &format!(
            "<g class=\"filmed\" fill=\"{}\" stroke=\"#000\" stroke-width=\"1.5\">\n",
            diagram_colour(&ball.id)
        );
        svg.extend(track.iter().map(|&[_, x, y]| circle(DVec2::new(x, y), 5.5, "")));
        svg += "</g>\n";
    }
    for ball in &outcome.balls {
        let opacity = if ball.is_in_play() { 1.0 } else { 0.55 };
        svg +=
            &svg::ball(&ball.id, diagram_colour(&ball.id), ball.position.into(), radius, opacity);
    }
    let flew = (0..shot.balls.len()).any(|ball| outcome.left_the_bed(ball));
    svg + &legend(edge, flew, filmed) + "</svg>\n"
}

fn legend(edge: DVec2, flew: bool, filmed: bool) -> String {
    let line = |style: &str| format!("d=\"M0 0h100\" {style}");
    let dots = "stroke-width=\"11\" stroke-linecap=\"round\" stroke-dasharray=\"0 24\"";
    let band = "d=\"M0 0q50 -40 100 0q-50 40 -100 0\" stroke-width=\"2\" fill=\"#7775\"";
    let mut entries = vec![("sliding", line(DASHES)), ("rolling", line(""))];
    entries.extend(flew.then(|| ("flying", band.to_owned())));
    entries.extend(filmed.then(|| ("filmed", line(dots))));
    let entry = |(index, (name, shape)): (usize, &(&str, String))| {
        let at = point(DVec2::new(0.05 + 0.33 * index as f64 - edge.x, -edge.y - 0.055));
        format!(
            "<g transform=\"translate({at})\" stroke-width=\"5\"><path stroke=\"#777\" {shape}/>\
             <text x=\"120\" y=\"13\" font-size=\"40\" fill=\"#777\">{name}</text></g>\n"
        )
    };
    entries.iter().enumerate().map(entry).collect()
}
