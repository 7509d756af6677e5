//! Shaders, programs and their uniforms.

use std::ffi::{CStr, c_char};
use std::slice::from_raw_parts;

use wasm_bindgen::JsValue;
use web_sys::WebGlActiveInfo;

use super::names::{forget, name, object};

/// The shaders are in the part of GLSL that both versions have, so only this differs.
const VERSIONS: [&str; 2] = [
    "#version 330 core\n",
    "#version 300 es\nprecision highp float; precision highp int; precision highp sampler2D; \
     precision highp usampler2D; precision highp samplerCube;\n",
];
/// OpenGL's questions about the lengths of texts, which WebGL does not have. They are all answered
/// with a length that is enough.
const LENGTHS: [u32; 3] = [0x8B84, 0x8B8A, 0x8C76];
const LONGEST_TEXT: i32 = 4096;

/// # Safety
///
/// `text` must end with a zero byte.
unsafe fn text(text: *const c_char) -> String {
    // SAFETY: as above.
    unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned()
}

/// # Safety
///
/// `out` must have `room` bytes.
unsafe fn write_text(text: Option<String>, room: i32, length: *mut i32, out: *mut u8) {
    let mut bytes = text.unwrap_or_default().into_bytes();
    bytes.truncate(room as usize - 1);
    // SAFETY: as above.
    unsafe {
        *length = bytes.len() as i32;
        bytes.push(0);
        out.copy_from(bytes.as_ptr(), bytes.len());
    }
}

/// Writes the size and the type of a variable, and gives its name.
///
/// # Safety
///
/// Both pointers must be valid.
unsafe fn describe(
    variable: Option<WebGlActiveInfo>,
    size: *mut i32,
    kind: *mut u32,
) -> Option<String> {
    let variable = variable?;
    // SAFETY: as above.
    unsafe { (*size, *kind) = (variable.size(), variable.type_()) };
    Some(variable.name())
}

fn answer(question: u32, ask: impl FnOnce() -> JsValue) -> i32 {
    if LENGTHS.contains(&question) { LONGEST_TEXT } else { ask().unchecked_into_f64() as i32 }
}

functions! { gl;
    glCreateShader(kind: u32) -> u32 = name(gl.create_shader(kind));
    glDeleteShader(shader: u32) = gl.delete_shader(Some(&forget(shader)));
    glShaderSource(shader: u32, _: i32, sources: *const *const c_char, _: *const i32) =
        gl.shader_source(&object(shader), &text(*sources).replacen(VERSIONS[0], VERSIONS[1], 1));
    glCompileShader(shader: u32) = gl.compile_shader(&object(shader));
    glGetShaderiv(shader: u32, question: u32, out: *mut i32) =
        *out = answer(question, || gl.get_shader_parameter(&object(shader), question));
    glGetShaderInfoLog(shader: u32, room: i32, length: *mut i32, out: *mut u8) =
        write_text(gl.get_shader_info_log(&object(shader)), room, length, out);

    glCreateProgram() -> u32 = name(gl.create_program());
    glDeleteProgram(program: u32) = gl.delete_program(Some(&forget(program)));
    glAttachShader(program: u32, shader: u32) = gl.attach_shader(&object(program), &object(shader));
    glTransformFeedbackVaryings(program: u32, count: i32, names: *const *const c_char, mode: u32) = {
        let names = from_raw_parts(names, count as usize).iter().map(|&name| JsValue::from(text(name)));
        gl.transform_feedback_varyings(&object(program), &js_sys::Array::from_iter(names), mode);
    };
    glLinkProgram(program: u32) = gl.link_program(&object(program));
    glUseProgram(program: u32) = gl.use_program(Some(&object(program)));
    glGetProgramiv(program: u32, question: u32, out: *mut i32) =
        *out = answer(question, || gl.get_program_parameter(&object(program), question));
    glGetProgramInfoLog(program: u32, room: i32, length: *mut i32, out: *mut u8) =
        write_text(gl.get_program_info_log(&object(program)), room, length, out);

    glGetActiveAttrib(
        program: u32, index: u32, room: i32, length: *mut i32, size: *mut i32, kind: *mut u32, out: *mut u8
    ) = write_text(describe(gl.get_active_attrib(&object(program), index), size, kind), room, length, out);
    glGetActiveUniform(
        program: u32, index: u32, room: i32, length: *mut i32, size: *mut i32, kind: *mut u32, out: *mut u8
    ) = write_text(describe(gl.get_active_uniform(&object(program), index), size, kind), room, length, out);
    glGetTransformFeedbackVarying(
        program: u32, index: u32, room: i32, length: *mut i32, size: *mut i32, kind: *mut u32, out: *mut u8
    ) = {
        let varying = gl.get_transform_feedback_varying(&object(program), index);
        write_text(describe(varying, size, kind), room, length, out);
    };
    glGetAttribLocation(program: u32, variable: *const c_char) -> i32 =
        gl.get_attrib_location(&object(program), &text(variable));
    glGetUniformLocation(program: u32, variable: *const c_char) -> u32 =
        name(gl.get_uniform_location(&object(program), &text(variable)));

    glUniform1i(at: u32, value: i32) = gl.uniform1i(Some(&object(at)), value);
    glUniform1f(at: u32, value: f32) = gl.uniform1f(Some(&object(at)), value);
    glUniform2fv(at: u32, _: i32, value: &[f32; 2]) = gl.uniform2fv_with_f32_array(Some(&object(at)), value);
    glUniform3fv(at: u32, _: i32, value: &[f32; 3]) = gl.uniform3fv_with_f32_array(Some(&object(at)), value);
    glUniform4fv(at: u32, _: i32, value: &[f32; 4]) = gl.uniform4fv_with_f32_array(Some(&object(at)), value);
    glUniformMatrix3fv(at: u32, _: i32, _: u8, value: &[f32; 9]) =
        gl.uniform_matrix3fv_with_f32_array(Some(&object(at)), false, value);
    glUniformMatrix4fv(at: u32, _: i32, _: u8, value: &[f32; 16]) =
        gl.uniform_matrix4fv_with_f32_array(Some(&object(at)), false, value);
}
