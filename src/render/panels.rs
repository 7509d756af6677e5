//! Draws egui's meshes in a page. The window has `egui_glium` for that, which needs a desktop.

use std::borrow::Cow;
use std::collections::HashMap;
use std::rc::Rc;

use egui::epaint::{ImageDelta, Primitive};
use egui::{ClippedPrimitive, ImageData, TextureId, TexturesDelta};
use glium::LinearBlendingFactor::{One, OneMinusSourceAlpha};
use glium::backend::Context;
use glium::index::PrimitiveType::TrianglesList;
use glium::texture::{ClientFormat, RawImage2d, UncompressedFloatFormat};
use glium::{
    DrawParameters, IndexBuffer, Rect, Surface, Texture2d, VertexBuffer, implement_vertex,
};

use super::error::{On, Result};
use super::gpu::{Gpu, Shader, blend};
use super::targets::picture;
use super::uniforms::{Uniforms, smooth};

#[derive(Clone, Copy)]
struct PanelVertex {
    position: [f32; 2],
    uv: [f32; 2],
    tint: [f32; 4],
}
implement_vertex!(PanelVertex, position, uv, tint);

pub(crate) struct PanelPainter {
    gpu: Gpu,
    textures: HashMap<TextureId, Texture2d>,
}

impl PanelPainter {
    pub(crate) fn new(context: Rc<Context>) -> Result<Self> {
        Ok(Self { gpu: Gpu::new(context)?, textures: HashMap::new() })
    }

    pub(crate) fn longest_side(&self) -> usize {
        self.gpu.longest_side() as usize
    }

    /// `scale` is the pixels to a point.
    pub(crate) fn paint(
        &mut self,
        target: &mut impl Surface,
        scale: f32,
        primitives: &[ClippedPrimitive],
        changes: &TexturesDelta,
    ) -> Result<()> {
        changes.set.iter().try_for_each(|(id, change)| self.update(*id, change))?;
        let size = glam::UVec2::from(target.get_dimensions()).as_vec2();
        let (mut vertices, mut indices, mut draws) = (Vec::new(), Vec::new(), Vec::new());
        for ClippedPrimitive { clip_rect, primitive } in primitives {
            let Primitive::Mesh(mesh) = primitive else { continue };
            let first = indices.len();
            indices.extend(mesh.indices.iter().map(|index| index + vertices.len() as u32));
            vertices.extend(mesh.vertices.iter().map(|it| PanelVertex {
                position: it.pos.into(),
                uv: it.uv.into(),
                tint: it.color.to_normalized_gamma_f32(),
            }));
            let pixel = |point: egui::Pos2| {
                (glam::vec2(point.x, point.y) * scale)
                    .round()
                    .clamp(glam::Vec2::ZERO, size)
                    .as_uvec2()
            };
            let (corner, end) = (pixel(clip_rect.min), pixel(clip_rect.max));
            let [width, height] = end.saturating_sub(corner).to_array();
            draws.push((
                first..indices.len(),
                mesh.texture_id,
                Rect { left: corner.x, bottom: size.y as u32 - end.y, width, height },
            ));
        }
        if !indices.is_empty() {
            let vertices = VertexBuffer::new(&self.gpu.context, &vertices).on("the panels")?;
            let indices =
                IndexBuffer::new(&self.gpu.context, TrianglesList, &indices).on("the panels")?;
            for (range, texture, clip) in draws {
                let Some((indices, texture)) =
                    indices.slice(range).zip(self.textures.get(&texture))
                else {
                    continue;
                };
                let uniforms =
                    Uniforms::default().with("points", size / scale).with("map", smooth(texture));
                let parameters = DrawParameters {
                    blend: blend(One, OneMinusSourceAlpha),
                    scissor: Some(clip),
                    ..Default::default()
                };
                self.gpu.draw(
                    target,
                    (&vertices, indices),
                    &Shader::new("panel.vert", "panel.frag"),
                    &uniforms,
                    &parameters,
                )?;
            }
        }
        changes.free.iter().for_each(|id| _ = self.textures.remove(id));
        Ok(())
    }

    fn update(&mut self, id: TextureId, change: &ImageDelta) -> Result<()> {
        let ImageData::Color(image) = &change.image;
        let [width, height] = image.size.map(|side| side as u32);
        if change.pos.is_none() {
            self.textures.insert(
                id,
                picture(&self.gpu, UncompressedFloatFormat::U8U8U8U8, [width, height])?,
            );
        }
        let [left, bottom] = change.pos.unwrap_or_default().map(|at| at as u32);
        let data = Cow::from(Vec::from_iter(image.pixels.iter().flat_map(egui::Color32::to_array)));
        let pixels = RawImage2d { data, width, height, format: ClientFormat::U8U8U8U8 };
        self.textures
            .get(&id)
            .ok_or("it is missing")
            .on("a panel's texture")?
            .write(Rect { left, bottom, width, height }, pixels);
        Ok(())
    }
}
