//! The context, and the shaders that have been compiled on it.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use glium::backend::Context;
use glium::draw_parameters::TimeElapsedQuery;
use glium::index::{IndicesSource, NoIndices, PrimitiveType};
use glium::vertex::MultiVerticesSource;
use glium::{
    Api, Blend, BlendingFunction, CapabilitiesSource, DrawParameters, LinearBlendingFactor,
    Program, Surface, Version, VertexBuffer, implement_vertex,
};
use include_dir::{Dir, include_dir};
use web_time::Instant;

use super::error::{Error, On, Result};
use super::uniforms::Uniforms;

pub(super) static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/shaders");

/// Two files under `shaders/`, and the macros to define for them.
///
/// A software renderer runs both sides of every branch, so each case is a program of its own.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Shader {
    vertex: &'static str,
    fragment: &'static str,
    defines: Vec<&'static str>,
}

impl Shader {
    pub(super) fn new(vertex: &'static str, fragment: &'static str) -> Self {
        Self { vertex, fragment, defines: Vec::new() }
    }

    /// `fragment`, for every pixel of the target.
    pub(super) fn screen(fragment: &'static str) -> Self {
        Self::new("screen.vert", fragment)
    }

    pub(super) fn define(mut self, definition: &'static str, when: bool) -> Self {
        self.defines.extend(when.then_some(definition));
        self
    }

    /// The text of `file`, with the version, the macros, `safe.glsl` and what it includes.
    pub(super) fn source(&self, file: &str) -> Result<String> {
        let text = |name: &str| {
            FILES
                .get_file(name)
                .and_then(|file| file.contents_utf8())
                .ok_or("no such file")
                .on(name)
        };
        let mut source = String::from("#version 330 core\n");
        source.extend(self.defines.iter().map(|definition| format!("#define {definition}\n")));
        source += text("safe.glsl")?;
        for line in text(file)?.lines() {
            source += line
                .strip_prefix("#include ")
                .map_or(Ok(line), |name| text(name.trim_matches('"')))?;
            source.push('\n');
        }
        Ok(source)
    }
}

#[derive(Clone, Copy)]
pub(super) struct ScreenVertex {
    corner: [f32; 2],
}
implement_vertex!(ScreenVertex, corner);

pub(super) struct Gpu {
    pub context: Rc<Context>,
    /// How many draw calls have been made.
    pub draws: Cell<usize>,
    /// While there is one, it times every draw call.
    pub timer: RefCell<Option<TimeElapsedQuery>>,
    programs: RefCell<HashMap<Shader, Rc<Program>>>,
    screen: VertexBuffer<ScreenVertex>,
}

impl Gpu {
    pub(super) fn new(context: Rc<Context>) -> Result<Self> {
        if let Some(feature) = missing_feature(&context) {
            let name = context.get_opengl_renderer_string();
            let driver = format!("{name}, OpenGL {}", context.get_opengl_version_string());
            return Err(Error::Lacks { driver, feature });
        }
        let corners =
            [[-1.0, -1.0], [3.0, -1.0], [-1.0, 3.0]].map(|corner| ScreenVertex { corner });
        let screen = VertexBuffer::new(&context, &corners).on("the screen's triangle")?;
        Ok(Self {
            context,
            draws: Cell::new(0),
            timer: RefCell::default(),
            programs: RefCell::default(),
            screen,
        })
    }

    /// Whether the CPU is doing the GPU's work.
    pub(super) fn is_software(&self) -> bool {
        is_software(&self.context)
    }

    /// The longest side that a texture may have, in pixels.
    pub(super) fn longest_side(&self) -> u32 {
        self.context.get_capabilities().max_texture_size as u32
    }

    /// Waits for all drawing so far, and tells the time.
    pub(super) fn finished(&self) -> Instant {
        self.context.finish();
        Instant::now()
    }

    #[cfg(test)]
    pub(super) fn compiled(&self) -> Vec<Shader> {
        self.programs.borrow().keys().cloned().collect()
    }

    fn program(&self, shader: &Shader) -> Result<Rc<Program>> {
        if let Some(program) = self.programs.borrow().get(shader) {
            return Ok(program.clone());
        }
        let vertex = shader.source(shader.vertex)?;
        let fragment = shader.source(shader.fragment)?;
        let program = Program::from_source(&self.context, &vertex, &fragment, None);
        let program = Rc::new(program.on(&format!("{shader:?}"))?);
        self.programs.borrow_mut().insert(shader.clone(), program.clone());
        Ok(program)
    }

    pub(super) fn draw<'a, 'b>(
        &self,
        target: &mut impl Surface,
        mesh: (impl MultiVerticesSource<'a>, impl Into<IndicesSource<'b>>),
        shader: &Shader,
        uniforms: &Uniforms<'_>,
        parameters: &DrawParameters<'_>,
    ) -> Result<()> {
        let program = self.program(shader)?;
        self.run(target, mesh, &program, uniforms, parameters).on(shader.fragment)
    }

    /// Every draw call comes through here: one that did not would end the timer's query.
    pub(super) fn run<'a, 'b>(
        &self,
        target: &mut impl Surface,
        mesh: (impl MultiVerticesSource<'a>, impl Into<IndicesSource<'b>>),
        program: &Program,
        uniforms: &Uniforms<'_>,
        parameters: &DrawParameters<'_>,
    ) -> Result<(), glium::DrawError> {
        self.draws.set(self.draws.get() + 1);
        let timer = self.timer.borrow();
        let timed = DrawParameters { time_elapsed_query: timer.as_ref(), ..parameters.clone() };
        target.draw(mesh.0, mesh.1, program, uniforms, &timed)
    }

    /// One triangle that covers the whole target.
    pub(super) fn screen(&self) -> (&VertexBuffer<ScreenVertex>, NoIndices) {
        (&self.screen, NoIndices(PrimitiveType::TrianglesList))
    }

    /// Runs a [`Shader::screen`] on every pixel of `target`.
    pub(super) fn fill(
        &self,
        target: &mut impl Surface,
        shader: &Shader,
        uniforms: &Uniforms<'_>,
        blend: Blend,
    ) -> Result<()> {
        let parameters = DrawParameters { blend, ..DrawParameters::default() };
        self.draw(target, self.screen(), shader, uniforms, &parameters)
    }
}

/// Whether the CPU is doing the GPU's work.
pub(crate) fn is_software(context: &Context) -> bool {
    let name = context.get_opengl_renderer_string().to_lowercase();
    ["llvmpipe", "softpipe", "swiftshader", "software", "basic render"]
        .iter()
        .any(|word| name.contains(word))
}

/// Without `ARB_texture_storage`, glium makes no room for mipmaps, and every texture is black.
fn missing_feature(context: &Context) -> Option<&'static str> {
    let has_version =
        |major, minor| *context.get_opengl_version() >= Version(Api::Gl, major, minor);
    if !has_version(3, 3) {
        Some("OpenGL 3.3")
    } else if !has_version(4, 2) && !context.get_extensions().gl_arb_texture_storage {
        Some("the extension ARB_texture_storage")
    } else {
        None
    }
}

/// The new colour times `source`, plus the old one times `destination`.
pub(super) fn blend(source: LinearBlendingFactor, destination: LinearBlendingFactor) -> Blend {
    let function = BlendingFunction::Addition { source, destination };
    Blend { color: function, alpha: function, constant_value: (0.0, 0.0, 0.0, 0.0) }
}

/// Draw parameters with a depth test. What is drawn hides later things only if it `writes` its depth.
pub(super) fn depth_tested(writes: bool, blend: Blend) -> DrawParameters<'static> {
    let test = glium::DepthTest::IfLessOrEqual;
    let depth = glium::Depth { test, write: writes, ..glium::Depth::default() };
    DrawParameters { depth, blend, dithering: false, ..DrawParameters::default() }
}
