//! Pictures on the GPU.

use std::borrow::Cow;
use std::sync::{Arc, Weak};

use chalklight_scene::assets::{Content, Filter, Map, Material, Sampler, Texture, Wrap, mipmaps};
use chalklight_scene::pathtrace::ggx;
use glam::{Vec3, Vec4Swizzles};
use glium::texture::{ClientFormat, MipmapsOption, RawImage2d, UncompressedFloatFormat};
use glium::uniforms::{
    MagnifySamplerFilter, MinifySamplerFilter, SamplerBehavior, SamplerWrapFunction,
};
use glium::{Rect, Texture2d};
use image::{Rgba, RgbaImage};
use rayon::prelude::*;

use super::error::{On, Result};
use super::gpu::Gpu;

/// Every OpenGL 3.3 driver that is still in use takes this.
const LARGEST: u32 = 4096;

pub(super) struct Uploaded {
    pub texture: Texture2d,
    pub mean: Vec3,
}

/// Textures, each uploaded once and kept until its last user has gone.
pub(super) struct Textures {
    known: Vec<(Weak<Texture>, Uploaded)>,
    white: Uploaded,
    /// The path tracer's table of how much light a glossy layer reflects.
    pub gloss_albedos: Texture2d,
}

impl Textures {
    pub(super) fn new(gpu: &Gpu) -> Result<Self> {
        let white = RgbaImage::from_pixel(2, 2, Rgba([255; 4]));
        let texture = upload(gpu, &white, &mipmaps(&white, Content::Colour))?;
        let rows = ggx::albedo_table().map(|row| row.map(<(f32, f32)>::from).to_vec()).to_vec();
        let format = UncompressedFloatFormat::F32F32;
        let table = Texture2d::with_format(&gpu.context, rows, format, MipmapsOption::NoMipmap);
        let gloss_albedos = table.on("the table of gloss")?;
        Ok(Self { known: Vec::new(), white: Uploaded { texture, mean: Vec3::ONE }, gloss_albedos })
    }

    /// Uploads the maps of `materials` that are new.
    pub(super) fn load<'a>(
        &mut self,
        gpu: &Gpu,
        materials: impl IntoIterator<Item = &'a Material>,
    ) -> Result<()> {
        self.known.retain(|(source, _)| source.strong_count() > 0);
        let textures = materials.into_iter().flat_map(|material| {
            material.maps().map(|map| {
                let is_data = material.data_maps().any(|data| std::ptr::eq(data, map));
                (&map.texture, if is_data { Content::Data } else { Content::Colour })
            })
        });
        let mut new: Vec<_> = textures.filter(|one| self.find(one.0).is_none()).collect();
        new.sort_by_key(|one| Arc::as_ptr(one.0));
        new.dedup_by_key(|one| Arc::as_ptr(one.0));
        let smaller: Vec<_> = new.par_iter().map(|one| mipmaps(&one.0.image, one.1)).collect();
        for ((source, _), smaller) in new.into_iter().zip(smaller) {
            let texture = upload(gpu, &source.image, &smaller)?;
            let mean = source.mean().xyz();
            self.known.push((Arc::downgrade(source), Uploaded { texture, mean }));
        }
        Ok(())
    }

    pub(super) fn find(&self, texture: &Arc<Texture>) -> Option<&Uploaded> {
        let same = |known: &&(Weak<Texture>, _)| known.0.as_ptr() == Arc::as_ptr(texture);
        self.known.iter().find(same).map(|known| &known.1)
    }

    /// A map that has been loaded. No map is a white one.
    pub(super) fn get(&self, map: Option<&Map>) -> &Uploaded {
        map.and_then(|map| self.find(&map.texture)).unwrap_or(&self.white)
    }
}

/// The quality's `usual` way to read a map, with what the map's own `sampler` asks for.
pub(super) fn behaviour(sampler: Sampler, usual: SamplerBehavior) -> SamplerBehavior {
    use MinifySamplerFilter::{Linear, Nearest, NearestMipmapLinear};
    let [across, down] = sampler.wrap.map(|wrap| match wrap {
        Wrap::Repeat => SamplerWrapFunction::Repeat,
        Wrap::Mirror => SamplerWrapFunction::Mirror,
        Wrap::Clamp => SamplerWrapFunction::Clamp,
    });
    // Some drivers blend texels whenever the filter is anisotropic.
    let is_smooth = [sampler.magnify, sampler.minify] == [Filter::Linear; 2];
    SamplerBehavior {
        wrap_function: (across, down, down),
        magnify_filter: match sampler.magnify {
            Filter::Nearest => MagnifySamplerFilter::Nearest,
            Filter::Linear => usual.magnify_filter,
        },
        minify_filter: match (sampler.minify, sampler.mipmaps) {
            (Filter::Nearest, false) => Nearest,
            (Filter::Linear, false) => Linear,
            (Filter::Nearest, true) => NearestMipmapLinear,
            (Filter::Linear, true) => usual.minify_filter,
        },
        max_anisotropy: if is_smooth { usual.max_anisotropy } else { 1 },
        ..usual
    }
}

/// `image` and its `smaller` mipmaps. Any that are too large are left out.
pub(super) fn upload(gpu: &Gpu, image: &RgbaImage, smaller: &[RgbaImage]) -> Result<Texture2d> {
    let largest = if smaller.is_empty() { gpu.longest_side() } else { LARGEST };
    let fits = |image: &&RgbaImage| image.width().max(image.height()) <= largest;
    let levels: Vec<&RgbaImage> = std::iter::once(image).chain(smaller).filter(fits).collect();
    let (width, height) = levels.first().ok_or("it is too large").on("a texture")?.dimensions();
    let mipmaps =
        if smaller.is_empty() { MipmapsOption::NoMipmap } else { MipmapsOption::EmptyMipmaps };
    let format = UncompressedFloatFormat::U8U8U8U8;
    let texture = Texture2d::empty_with_format(&gpu.context, format, mipmaps, width, height)
        .on("a texture")?;
    for (level, image) in (0..).map_while(|level| texture.mipmap(level)).zip(levels) {
        let (width, height) = image.dimensions();
        let data = Cow::Borrowed(&image.as_raw()[..]);
        let raw = RawImage2d { data, width, height, format: ClientFormat::U8U8U8U8 };
        level.write(Rect { left: 0, bottom: 0, width, height }, raw);
    }
    Ok(texture)
}
