//! A line of text in any script, with its letters joined, and in the order in which they
//! are read.

use ab_glyph::{Font as _, Glyph, GlyphId, OutlineCurve, OutlinedGlyph, Point, Rect, point};
use harfrust::{Buffer, Direction, ShapeOptions, ShaperFont};
use unicode_bidi::{BidiClass, Level, ParagraphBidiInfo, bidi_class};

use super::{Coverage, Font, font_runs};

/// A shaped line. Its origin is at the left end of its baseline, and y runs down.
#[derive(Default)]
pub struct ShapedLine {
    /// How far the pen has moved, in pixels.
    pub advance: f32,
    /// The glyphs and their fonts, from left to right.
    glyphs: Vec<(&'static Font, Glyph)>,
}

impl ShapedLine {
    /// `size` is the pixels to an em. A line with any left-to-right letter runs from the left, since
    /// it is most likely one of the game's sentences with a name in it.
    pub fn new(text: &str, size: f32) -> Self {
        let mut line = Self::default();
        if text.is_empty() {
            return line;
        }
        let is_from_the_left = text.chars().any(|letter| bidi_class(letter) == BidiClass::L);
        let paragraph = ParagraphBidiInfo::new(text, is_from_the_left.then(Level::ltr));
        let (levels, stretches) = paragraph.visual_runs(0..text.len());
        for stretch in stretches {
            let is_reversed = levels[stretch.start].is_rtl();
            let words = &text[stretch];
            let mut runs = font_runs(words);
            if is_reversed {
                runs.reverse();
            }
            for (range, font) in runs {
                line.add(&words[range], font, size, is_reversed);
            }
        }
        line
    }

    /// Sets a run of one font and direction. A font that cannot be read adds nothing.
    fn add(&mut self, text: &str, font: &'static Font, size: f32, is_reversed: bool) -> Option<()> {
        let mut buffer = Buffer::new();
        buffer.push_str(text);
        let direction = if is_reversed { Direction::RightToLeft } else { Direction::LeftToRight };
        buffer.set_direction(direction);
        buffer.guess_segment_properties();
        let tables = harfrust::Font::new(font.bytes, font.index)?;
        harfrust::shape(&ShaperFont::new(&tables), &mut buffer, ShapeOptions::new()).ok()?;

        let pixels = size / font.outlines.units_per_em()?;
        let height = font.outlines.height_unscaled() * pixels;
        for (glyph, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let [across, up] = [place.x_offset, place.y_offset].map(|units| units as f32 * pixels);
            let glyph = GlyphId(u16::try_from(glyph.glyph_id).ok()?)
                .with_scale_and_position(height, point(self.advance + across, -up));
            self.glyphs.push((font, glyph));
            self.advance += place.x_advance as f32 * pixels;
        }
        Some(())
    }

    /// Leaves a space for each letter that no font has.
    pub(crate) fn without_boxes(mut self) -> Self {
        self.glyphs.retain(|(_, glyph)| glyph.id.0 != 0);
        self
    }

    /// The font of each glyph.
    pub fn fonts(&self) -> impl Iterator<Item = &'static Font> {
        self.glyphs.iter().map(|&(font, _)| font)
    }

    /// The line's outlines, as the `d` of an SVG path.
    pub fn path_data(&self) -> String {
        let mut data = String::new();
        for (font, glyph) in &self.glyphs {
            let pixels = glyph.scale.y / font.outlines.height_unscaled();
            let Point { x, y } = glyph.position;
            let pair = |at: &Point| format!("{:.2} {:.2} ", x + at.x * pixels, y - at.y * pixels);
            let mut pen = None;
            for curve in font.outlines.outline(glyph.id).into_iter().flat_map(|it| it.curves) {
                let (command, start, rest) = match curve {
                    OutlineCurve::Line(start, end) => ('L', start, vec![end]),
                    OutlineCurve::Quad(start, pull, end) => ('Q', start, vec![pull, end]),
                    OutlineCurve::Cubic(start, one, other, end) => {
                        ('C', start, vec![one, other, end])
                    }
                };
                if pen != Some(start) {
                    data += &format!("M{}", pair(&start));
                }
                data.push(command);
                data.extend(rest.iter().map(pair));
                pen = rest.last().copied();
            }
        }
        data
    }

    /// Rasterises the line, or gives none if it has no ink.
    pub fn coverage(&self) -> Option<Coverage> {
        let union = |one: Rect, other: Rect| Rect {
            min: point(one.min.x.min(other.min.x), one.min.y.min(other.min.y)),
            max: point(one.max.x.max(other.max.x), one.max.y.max(other.max.y)),
        };
        let outline = |(font, glyph): &(&Font, Glyph)| font.outlines.outline_glyph(glyph.clone());
        let glyphs: Vec<OutlinedGlyph> = self.glyphs.iter().filter_map(outline).collect();
        let bounds = glyphs.iter().map(OutlinedGlyph::px_bounds).reduce(union)?;
        let [width, height] = [bounds.width(), bounds.height()].map(|side| side as usize);
        let mut shares = vec![0.0_f32; width * height];
        for glyph in &glyphs {
            let Point { x: left, y: top } = glyph.px_bounds().min - bounds.min;
            glyph.draw(|x, y, share| {
                let index = (top as usize + y as usize) * width + left as usize + x as usize;
                if let Some(total) = shares.get_mut(index) {
                    *total = (*total + share).min(1.0);
                }
            });
        }
        let coverage =
            Coverage { corner: [bounds.min.x, bounds.min.y], size: [width, height], shares };
        Some(coverage).filter(|it| !it.shares.is_empty())
    }
}

/// These need fonts for Arabic and Devanagari, which `scripts/packages test` installs.
#[cfg(test)]
mod tests {
    use super::*;

    /// From the left.
    fn glyphs(text: &str) -> Vec<u16> {
        ShapedLine::new(text, 20.0).glyphs.iter().map(|(_, glyph)| glyph.id.0).collect()
    }

    #[test]
    fn arabic_is_joined_and_runs_from_the_right_within_an_english_sentence() {
        let [beh, dal] = ["ب", "د"].map(|letter| glyphs(letter)[0]);
        assert!(beh != 0 && dal != 0, "no font has Arabic");
        // A dal does not join the letter after it, and a beh does.
        assert_eq!(glyphs("دب"), [beh, dal]);
        assert!(glyphs("بد").iter().all(|glyph| ![beh, dal].contains(glyph)));
        assert_eq!(glyphs("دب v"), [vec![beh, dal], glyphs(" v")].concat());
        assert_eq!(glyphs("د ب"), [beh, glyphs(" ")[0], dal]);
    }

    #[test]
    fn the_short_i_of_devanagari_is_drawn_before_its_consonant() {
        let ka = glyphs("क")[0];
        assert!(ka != 0, "no font has Devanagari");
        assert!(matches!(glyphs("कि")[..], [vowel, consonant] if vowel != 0 && consonant == ka));
    }

    #[test]
    fn only_letters_that_the_games_fonts_lack_are_set_in_the_systems() {
        let takes = |text| ShapedLine::new(text, 20.0).fonts().any(Font::is_the_systems);
        assert!(!takes("Łucja Ωμέγα Жанна → 3° …\u{200e}") && takes("Ann v دب"));
        assert!(ShapedLine::new(" \u{202e}\n", 20.0).advance > 0.0);
    }
}
