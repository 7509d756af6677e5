//! A line of text that the browser shapes and draws, in its own fonts.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef};
use web_sys::wasm_bindgen::JsCast;
use web_sys::{OffscreenCanvas, OffscreenCanvasRenderingContext2d};

use super::Coverage;

/// The arrows, symbols and emoji are in fonts that the page fetches later, and gives to egui alone.
pub(super) fn is_in_own_fonts(letter: char) -> bool {
    static REGULAR: LazyLock<Option<FontRef>> =
        LazyLock::new(|| FontRef::try_from_slice(notosans::REGULAR_TTF).ok());
    matches!(letter, '\u{2190}'..='\u{2bff}' | '\u{1f000}'..='\u{1faff}')
        || REGULAR.iter().any(|font| font.glyph_id(letter).0 != 0)
}

/// Its origin is at the left end of its baseline, and y runs down.
pub struct ShapedLine {
    /// How far the pen has moved, in pixels.
    pub advance: f32,
    text: String,
    size: f32,
}

/// A canvas of so many pixels, ready to write in type of this `size`.
fn canvas([width, height]: [usize; 2], size: f32) -> Option<OffscreenCanvasRenderingContext2d> {
    let canvas = OffscreenCanvas::new(width as u32, height as u32).ok()?;
    let context: OffscreenCanvasRenderingContext2d =
        canvas.get_context("2d").ok()??.unchecked_into();
    context.set_font(&format!("{size}px sans-serif"));
    Some(context)
}

impl ShapedLine {
    /// `size` is the pixels to an em.
    pub fn new(text: &str, size: f32) -> Self {
        let advance = canvas([1, 1], size)
            .and_then(|it| it.measure_text(text).ok())
            .map_or(0.0, |it| it.width());
        Self { advance: advance as f32, text: text.to_owned(), size }
    }

    /// A browser does not say which letters it lacks.
    pub(crate) fn without_boxes(self) -> Self {
        self
    }

    /// Rasterises the line, or gives none if it has no ink.
    pub fn coverage(&self) -> Option<Coverage> {
        let [margin, ascent] = [0.2, 1.2].map(|ems| (ems * self.size).ceil());
        let size = [self.advance + 2.0 * margin, 1.4 * ascent].map(|side| side.ceil() as usize);
        let context = canvas(size, self.size)?;
        context.fill_text(&self.text, margin.into(), ascent.into()).ok()?;
        let pixels = context.get_image_data(0.0, 0.0, size[0] as f64, size[1] as f64).ok()?.data();
        let shares = Vec::from_iter(pixels.chunks(4).map(|pixel| f32::from(pixel[3]) / 255.0));
        shares.iter().any(|&share| share > 0.0).then_some(Coverage {
            corner: [-margin, -ascent],
            size,
            shares,
        })
    }
}
