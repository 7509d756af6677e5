//! What glium asks about the driver when it starts.

use std::ffi::{CStr, CString, c_char};

use super::{Gl, enable};

const NUM_EXTENSIONS: u32 = 0x821D;
const CONTEXT_PROFILE_MASK: u32 = 0x9126;
const CORE_PROFILE: i32 = 1;
const TEXTURE_DEPTH_SIZE: u32 = 0x884A;
const TEXTURE_DEPTH_TYPE: u32 = 0x8C16;
const UNMASKED_RENDERER: u32 = 0x9246;
/// The limits that WebGL has too. Any other is answered with 0.
const LIMITS: [u32; 7] = [
    Gl::MAX_COLOR_ATTACHMENTS,
    Gl::MAX_COMBINED_TEXTURE_IMAGE_UNITS,
    Gl::MAX_DRAW_BUFFERS,
    Gl::MAX_RENDERBUFFER_SIZE,
    Gl::MAX_TEXTURE_SIZE,
    Gl::MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS,
    Gl::MAX_UNIFORM_BUFFER_BINDINGS,
];

fn extensions(gl: &Gl) -> &'static [&'static CStr] {
    let all = &[c"GL_ARB_texture_storage", c"GL_EXT_texture_filter_anisotropic"];
    if enable(gl, "EXT_texture_filter_anisotropic") { all } else { &all[..1] }
}

fn number(gl: &Gl, name: u32) -> f64 {
    gl.get_parameter(name).ok().and_then(|value| value.as_f64()).unwrap_or_default()
}

/// The GPU's name, which shows whether it is software. Some browsers give it only through an extension,
/// and others warn of that extension.
fn renderer(gl: &Gl) -> &'static CStr {
    let ask = |name| gl.get_parameter(name).ok().and_then(|it| it.as_string()).unwrap_or_default();
    let mut name = ask(Gl::RENDERER);
    if name == "WebKit WebGL" && enable(gl, "WEBGL_debug_renderer_info") {
        name = ask(UNMASKED_RENDERER);
    }
    Box::leak(CString::new(name).unwrap_or_default().into())
}

functions! { gl;
    glGetString(name: u32) -> *const c_char = match name {
        Gl::VERSION => c"3.3.0 WebGL 2",
        Gl::RENDERER => renderer(gl),
        _ => c"",
    }.as_ptr();
    glGetStringi(_: u32, index: u32) -> *const c_char = extensions(gl)[index as usize].as_ptr();
    glGetIntegerv(name: u32, out: *mut i32) = match name {
        NUM_EXTENSIONS => *out = extensions(gl).len() as i32,
        CONTEXT_PROFILE_MASK => *out = CORE_PROFILE,
        Gl::MAX_VIEWPORT_DIMS => *out.cast() = [number(gl, Gl::MAX_RENDERBUFFER_SIZE) as i32; 2],
        _ => *out = if LIMITS.contains(&name) { number(gl, name) as i32 } else { 0 },
    };
    glGetFloatv(name: u32, out: *mut f32) = *out = number(gl, name) as f32;
    // The canvas is not stereo or sRGB, and has no depth or stencil.
    glGetBooleanv(_: u32, out: *mut u8) = *out = 0;
    glGetFramebufferAttachmentParameteriv(_: u32, _: u32, _: u32, out: *mut i32) = *out = 0;
    // glium asks only about a texture of depths, and the renderer's have 24 bits.
    glGetTexLevelParameteriv(_: u32, _: i32, name: u32, out: *mut i32) = *out = match name {
        TEXTURE_DEPTH_SIZE => 24,
        TEXTURE_DEPTH_TYPE => Gl::UNSIGNED_NORMALIZED as i32,
        _ => 0,
    };
    glGetError() -> u32 = gl.get_error();
}
