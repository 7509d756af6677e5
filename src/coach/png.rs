//! A diagram as a PNG.

use anyhow::Context;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Font, FontData, FontKey, FontResolver, Options, Resolvers, Tree};

/// In pixels.
const WIDTH: f32 = 1600.0;

/// The game's own font, whatever is asked for.
struct Lettering;

impl FontResolver for Lettering {
    fn select_font(&self, _: &Font) -> Option<FontKey> {
        Some(FontKey(0))
    }

    fn select_fallback(&self, _: char, _: &Font, _: &[FontKey]) -> Option<FontKey> {
        None
    }

    fn load(&self, _: FontKey) -> Option<FontData> {
        Some(FontData::new(epaint_default_fonts::UBUNTU_LIGHT, 0))
    }
}

pub(crate) fn png(svg: &str) -> anyhow::Result<Vec<u8>> {
    let resolvers = Resolvers { font: &Lettering, ..Resolvers::default() };
    let tree = Tree::from_str(svg, &Options::default(), &resolvers)?;
    let scale = WIDTH / tree.size().width();
    let height = tree.size().height() * scale;
    let mut picture =
        Pixmap::new(WIDTH as u32, height as u32).context("the diagram has no size")?;
    resvg::render(&tree, Transform::from_scale(scale, scale), &mut picture.as_mut());
    Ok(picture.encode_png()?)
}
