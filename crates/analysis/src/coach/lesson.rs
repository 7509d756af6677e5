//! An answer as one SVG document: a title, and a row for each shot with its picture and its words.

use super::advice::Suggestion;
use super::picture::{self, Picture};
use crate::diagram::svg::escaped;
use crate::diagram::text::lines;

/// The width of the words beside a picture, and the distance between two lines, in font sizes.
const COLUMN: f64 = 32.0;
const LEADING: f64 = 1.35;

/// A document that is written from the top down.
struct Sheet {
    svg: String,
    size: f64,
    /// How far down it has come.
    depth: f64,
}

impl Sheet {
    /// Writes `text` between two distances from the left, in letters that are `scale` times the usual.
    fn write(&mut self, text: &str, [left, right]: [f64; 2], scale: f64, style: &str) {
        let size = scale * self.size;
        for line in lines(text, (right - left) / size) {
            self.depth += LEADING * size;
            let (y, line) = (self.depth - 0.3 * size, escaped(&line));
            self.svg += &format!(
                "<text x=\"{left:.0}\" y=\"{y:.0}\" font-size=\"{size:.0}\" {style}>{line}</text>\n"
            );
        }
    }

    /// Draws `picture` at the left, and gives the depth of its foot.
    fn draw(&mut self, picture: &Picture) -> f64 {
        let [width, height] = picture.size().to_array();
        self.svg +=
            &picture.svg(&format!("y=\"{:.0}\" width=\"{width}\" height=\"{height}\"", self.depth));
        self.depth + height
    }
}

/// `position` is drawn by itself only if there are no `shots`, each of which has its heading.
pub(super) fn svg(
    title: &str,
    notes: &[&str],
    position: &Picture,
    shots: &[(String, &Suggestion)],
) -> String {
    let size = position.letter_size();
    let left = position.size().x + size;
    let right = left + COLUMN * size;
    let mut sheet = Sheet { svg: String::new(), size, depth: size / 2.0 };
    sheet.write(title, [size, right], 1.5, "");
    notes.iter().for_each(|note| sheet.write(note, [size, right], 1.0, "fill=\"#444\""));
    if shots.is_empty() {
        sheet.depth = sheet.draw(position);
    }
    for (heading, shot) in shots {
        sheet.depth += size;
        let foot = sheet.draw(&position.suggesting(shot));
        sheet.depth += 1.2 * size;
        let side = 3.0 * size;
        sheet.svg += &picture::tip(
            &shot.strike,
            &format!(
                "x=\"{left:.0}\" y=\"{:.0}\" width=\"{side:.0}\" height=\"{side:.0}\"",
                sheet.depth
            ),
        );
        let beside = [left + side + size, right];
        sheet.write(heading, beside, 1.2, "");
        sheet.write(
            &format!("{}; cue at {:.1} m/s", shot.chances(), shot.strike.speed),
            beside,
            1.0,
            "fill=\"#444\"",
        );
        sheet.depth += 0.6 * size;
        sheet.write(&shot.sentence, [left, right], 1.0, "");
        sheet.depth = sheet.depth.max(foot);
    }
    let [width, height] = [right + size, sheet.depth + size];
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width:.0} {height:.0}\" role=\"img\" font-family=\"sans-serif\">\n\
         <title>{}</title>\n<rect width=\"{width:.0}\" height=\"{height:.0}\" fill=\"#fff\"/>\n{}</svg>\n",
        escaped(title),
        sheet.svg
    )
}
