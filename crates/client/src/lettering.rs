//! Text in the scripts that egui cannot set, since it has few fonts and does not shape.
//!
//! egui still lays all text out, and is given each system font so that it leaves enough room. A row
//! that needs such a font then has its glyphs replaced by a picture of the shaped row.

use std::collections::BTreeMap;
use std::sync::Arc;

use chalklight_scene::fonts::{ShapedLine, needs_system_font};
use egui::emath::GuiRounding;
use egui::epaint::text::{Glyph, Row};
use egui::epaint::{AlphaFromCoverage, ClippedShape, TextShape};
use egui::{
    Align, Color32, ColorImage, Context, Pos2, Rect, Shape, TextFormat, TextureHandle,
    TextureOptions, Vec2, pos2, vec2,
};

/// The widest texture, in pixels. Any driver takes it.
const TILE: usize = 1024;

/// A text, and the bits of its size in pixels.
type CacheKey = (String, u32);

/// A shaped text in white. Its lengths are in pixels, from the left end of its baseline.
#[derive(Clone)]
struct TextImage {
    advance: f32,
    tiles: Vec<(Vec2, TextureHandle)>,
}

#[derive(Default)]
pub struct Lettering {
    /// The images of this frame, and those of the last frame that have not been used again.
    pictures: BTreeMap<CacheKey, TextImage>,
    earlier: BTreeMap<CacheKey, TextImage>,
    /// The numbers of the fonts that egui has been given.
    #[cfg(not(target_family = "wasm"))]
    given: std::collections::BTreeSet<usize>,
}

impl Lettering {
    /// Redraws the text among `shapes` that needs it. This may make and free textures.
    pub fn redraw(&mut self, context: &Context, shapes: &mut [ClippedShape]) {
        self.earlier = std::mem::take(&mut self.pictures);
        shapes.iter_mut().for_each(|clipped| self.redraw_shape(context, &mut clipped.shape));
        self.earlier.clear();
    }

    fn redraw_shape(&mut self, context: &Context, shape: &mut Shape) {
        match shape {
            Shape::Vec(shapes) => shapes.iter_mut().for_each(|it| self.redraw_shape(context, it)),
            Shape::Text(text) if text.galley.text().chars().any(needs_system_font) => {
                *shape = Shape::Vec(self.redraw_text(context, text.clone()));
            }
            _ => {}
        }
    }

    fn redraw_text(&mut self, context: &Context, mut text: TextShape) -> Vec<Shape> {
        let galley = Arc::clone(&text.galley);
        let job = &galley.job;
        // A galley has a glyph for each character, but for the ends of its lines.
        let mut sections = job.sections.iter().enumerate().flat_map(|(index, section)| {
            job.text[section.byte_range.clone()]
                .chars()
                .filter(|&it| it != '\n')
                .map(move |_| index)
        });
        let mut shapes = Vec::new();
        for (index, row) in galley.rows.iter().enumerate() {
            let glyphs: Vec<(&Glyph, usize)> = row.glyphs.iter().zip(sections.by_ref()).collect();
            if row.glyphs.iter().any(|glyph| needs_system_font(glyph.chr)) {
                hide_glyphs(Arc::make_mut(&mut Arc::make_mut(&mut text.galley).rows[index].row));
                shapes.extend(self.row(context, &text, text.pos + row.pos.to_vec2(), &glyphs));
            }
        }
        shapes.insert(0, Shape::Text(text));
        shapes
    }

    /// The pictures of a row whose corner is at `origin`. Each glyph comes with its section's
    /// index. Sections follow each other from the left, whatever their scripts.
    fn row(
        &mut self,
        context: &Context,
        text: &TextShape,
        origin: Pos2,
        glyphs: &[(&Glyph, usize)],
    ) -> Vec<Shape> {
        let (Some((first, _)), Some((last, _))) = (glyphs.first(), glyphs.last()) else {
            return Vec::new();
        };
        let scale = text.galley.pixels_per_point;
        let mut placed = Vec::new();
        // The shaped row's width so far, and the end of the same text in egui's layout.
        let (mut width, mut laid_to) = (0.0, first.pos.x);
        for piece in glyphs.chunk_by(|one, other| one.1 == other.1) {
            let format = &text.galley.job.sections[piece[0].1].format;
            let letters = piece.iter().map(|(glyph, _)| glyph.chr).collect();
            let picture = self.picture(context, letters, format.font_id.size * scale);
            let left = width + piece[0].0.pos.x - laid_to;
            width = left + picture.advance / scale;
            laid_to = piece[piece.len() - 1].0.max_x();
            placed.push((left, picture, ink(text, format)));
        }
        let room = last.max_x() - first.pos.x;
        let squeeze = if width > room + 2.0 { room / width } else { 1.0 };
        let share = if text.galley.job.halign == Align::Center { 0.5 } else { 0.0 };
        let start = origin + vec2(first.pos.x + (room - width).max(0.0) * share, baseline(first));

        let whole = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
        let to_points = vec2(squeeze, 1.0) / scale;
        let mut shapes = Vec::new();
        for (left, picture, ink) in placed {
            let pen = (start + vec2(left * squeeze, 0.0)).round_to_pixels(scale);
            for (corner, texture) in picture.tiles {
                let place =
                    Rect::from_min_size(pen + corner * to_points, texture.size_vec2() * to_points);
                shapes.push(Shape::image(texture.id(), place, whole, ink));
            }
        }
        shapes
    }

    fn picture(&mut self, context: &Context, text: String, size: f32) -> TextImage {
        let key = (text, size.to_bits());
        let known = self.pictures.remove(&key).or_else(|| self.earlier.remove(&key));
        let picture = known.unwrap_or_else(|| {
            let line = ShapedLine::new(&key.0, size);
            #[cfg(not(target_family = "wasm"))]
            for font in
                line.fonts().filter(|font| font.is_the_systems() && self.given.insert(font.number))
            {
                give_to_egui(context, font);
            }
            TextImage { advance: line.advance, tiles: tiles(context, &line) }
        });
        self.pictures.insert(key, picture.clone());
        picture
    }
}

/// The baseline of the game's own font. egui lays a glyph of another font a little off it.
fn baseline(glyph: &Glyph) -> f32 {
    glyph.pos.y - glyph.font_impl_ascent + glyph.font_ascent
        - 0.5 * (glyph.font_height - glyph.font_impl_height)
}

fn ink(text: &TextShape, format: &TextFormat) -> Color32 {
    let own = Some(format.color).filter(|&colour| colour != Color32::PLACEHOLDER);
    let colour = text.override_text_color.or(own).unwrap_or(text.fallback_color);
    colour.gamma_multiply(text.opacity_factor)
}

/// Leaves what else the row draws, such as a selection.
fn hide_glyphs(row: &mut Row) {
    let glyphs = row.visuals.glyph_vertex_range.clone();
    row.visuals.mesh.indices.retain(|&vertex| !glyphs.contains(&(vertex as usize)));
}

#[cfg(not(target_family = "wasm"))]
fn give_to_egui(context: &Context, font: &chalklight_scene::fonts::Font) {
    let data = egui::FontData { index: font.index, ..egui::FontData::from_static(font.bytes) };
    crate::theme::add_font(context, &format!("system {}", font.number), data);
}

fn tiles(context: &Context, line: &ShapedLine) -> Vec<(Vec2, TextureHandle)> {
    let Some(coverage) = line.coverage() else { return Vec::new() };
    let [width, height] = coverage.size;
    let white = |&share: &f32| AlphaFromCoverage::DARK_MODE_DEFAULT.color_from_coverage(share);
    let whole = ColorImage::new(coverage.size, coverage.shares.iter().map(white).collect());
    let tile = |left: usize| {
        let part = whole.region_by_pixels([left, 0], [TILE.min(width - left), TILE.min(height)]);
        let texture = context.load_texture("lettering", part, TextureOptions::LINEAR);
        (Vec2::from(coverage.corner) + vec2(left as f32, 0.0), texture)
    };
    (0..width).step_by(TILE).map(tile).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many glyphs are left to egui, and how many pictures there are.
    fn drawn(context: &Context, lettering: &mut Lettering, text: &str) -> (usize, usize) {
        let mut output = context.run(egui::RawInput::default(), |context| {
            let (font, ink) = (egui::FontId::default(), Color32::WHITE);
            context.debug_painter().text(Pos2::ZERO, egui::Align2::LEFT_TOP, text, font, ink);
        });
        lettering.redraw(context, &mut output.shapes);
        let meshes = context.tessellate(output.shapes, 1.0).into_iter().filter_map(|it| {
            let egui::epaint::Primitive::Mesh(mesh) = it.primitive else { return None };
            Some(mesh)
        });
        let (own, pictures): (Vec<_>, Vec<_>) =
            meshes.partition(|mesh| mesh.texture_id == egui::TextureId::default());
        (own.iter().map(|mesh| mesh.indices.len() / 6).sum(), pictures.len())
    }

    #[test]
    fn only_a_row_that_needs_a_system_font_is_redrawn_and_its_picture_is_freed_after_it() {
        let (context, mut lettering) = (Context::default(), Lettering::default());
        crate::theme::install(&context);
        let textures = || context.tex_manager().read().num_allocated();
        assert_eq!(drawn(&context, &mut lettering, "Ann"), (3, 0));
        let at_first = textures();
        assert!(lettering.given.is_empty());
        for _ in 0..2 {
            assert_eq!(drawn(&context, &mut lettering, "Ann\nv محمد"), (3, 1));
        }
        assert_eq!((textures(), lettering.given.len()), (at_first + 1, 1));
        drawn(&context, &mut lettering, "Bo");
        assert_eq!(textures(), at_first);
    }
}
