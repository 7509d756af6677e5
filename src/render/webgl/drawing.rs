//! The state of the pipeline, and the calls that draw.

use std::cell::RefCell;
use std::slice::from_raw_parts;

use wasm_bindgen::{JsCast, JsValue};

use super::Gl;
use super::names::{create_all, delete_all, object};

/// What WebGL can switch. OpenGL's other switches are always as the renderer wants them.
const SWITCHES: [u32; 9] = [
    Gl::BLEND,
    Gl::CULL_FACE,
    Gl::DEPTH_TEST,
    Gl::DITHER,
    Gl::POLYGON_OFFSET_FILL,
    Gl::RASTERIZER_DISCARD,
    Gl::SAMPLE_ALPHA_TO_COVERAGE,
    Gl::SCISSOR_TEST,
    Gl::STENCIL_TEST,
];

thread_local! {
    /// What was bound to `ARRAY_BUFFER` before a transform feedback began.
    static SET_ASIDE: RefCell<JsValue> = const { RefCell::new(JsValue::NULL) };
}

/// WebGL refuses a buffer that is bound both for transform feedback and for anything else.
fn begin_feedback(gl: &Gl, primitive: u32) {
    SET_ASIDE.set(gl.get_parameter(Gl::ARRAY_BUFFER_BINDING).unwrap_or(JsValue::NULL));
    gl.bind_buffer(Gl::ARRAY_BUFFER, None);
    gl.begin_transform_feedback(primitive);
}

fn end_feedback(gl: &Gl) {
    gl.end_transform_feedback();
    gl.bind_buffer_base(Gl::TRANSFORM_FEEDBACK_BUFFER, 0, None);
    gl.bind_buffer(Gl::ARRAY_BUFFER, Some(SET_ASIDE.replace(JsValue::NULL).unchecked_ref()));
}

/// WebGL's `finish` does not wait for the GPU, and the reading of a pixel does.
fn finish(gl: &Gl) {
    let bound = gl.get_parameter(Gl::READ_FRAMEBUFFER_BINDING).unwrap_or(JsValue::NULL);
    gl.bind_framebuffer(Gl::READ_FRAMEBUFFER, None);
    let _ = gl.read_pixels_with_opt_u8_array(
        0,
        0,
        1,
        1,
        Gl::RGBA,
        Gl::UNSIGNED_BYTE,
        Some(&mut [0; 4]),
    );
    gl.bind_framebuffer(Gl::READ_FRAMEBUFFER, Some(bound.unchecked_ref()));
}

functions! { gl;
    glEnable(switch: u32) = if SWITCHES.contains(&switch) { gl.enable(switch) };
    glDisable(switch: u32) = if SWITCHES.contains(&switch) { gl.disable(switch) };
    glViewport(x: i32, y: i32, width: i32, height: i32) = gl.viewport(x, y, width, height);
    glScissor(x: i32, y: i32, width: i32, height: i32) = gl.scissor(x, y, width, height);
    glCullFace(face: u32) = gl.cull_face(face);
    glDepthFunc(test: u32) = gl.depth_func(test);
    glDepthMask(writes: u8) = gl.depth_mask(writes != 0);
    glColorMask(r: u8, g: u8, b: u8, a: u8) = gl.color_mask(r != 0, g != 0, b != 0, a != 0);
    glBlendColor(r: f32, g: f32, b: f32, a: f32) = gl.blend_color(r, g, b, a);
    glBlendEquationSeparate(colour: u32, alpha: u32) = gl.blend_equation_separate(colour, alpha);
    glBlendFuncSeparate(source: u32, target: u32, source_alpha: u32, target_alpha: u32) =
        gl.blend_func_separate(source, target, source_alpha, target_alpha);

    glGenVertexArrays(count: i32, names: *mut u32) = create_all(count, names, || gl.create_vertex_array());
    glDeleteVertexArrays(count: i32, names: *const u32) =
        delete_all(count, names, |it| gl.delete_vertex_array(it));
    glBindVertexArray(name: u32) = gl.bind_vertex_array(Some(&object(name)));
    glEnableVertexAttribArray(index: u32) = gl.enable_vertex_attrib_array(index);
    glVertexAttribDivisor(index: u32, divisor: u32) = gl.vertex_attrib_divisor(index, divisor);
    glVertexAttribPointer(index: u32, size: i32, kind: u32, scales: u8, stride: i32, offset: i32) =
        gl.vertex_attrib_pointer_with_i32(index, size, kind, scales != 0, stride, offset);

    glClearColor(r: f32, g: f32, b: f32, a: f32) = gl.clear_color(r, g, b, a);
    glClearDepth(depth: f64) = gl.clear_depth(depth as f32);
    glClear(buffers: u32) = gl.clear(buffers);
    glDrawBuffers(count: i32, buffers: *const u32) = {
        let buffers = from_raw_parts(buffers, count as usize).iter().copied().map(JsValue::from);
        gl.draw_buffers(&js_sys::Array::from_iter(buffers));
    };
    glDrawArrays(mode: u32, first: i32, count: i32) = gl.draw_arrays(mode, first, count);
    glDrawArraysInstanced(mode: u32, first: i32, count: i32, copies: i32) =
        gl.draw_arrays_instanced(mode, first, count, copies);
    glDrawElements(mode: u32, count: i32, kind: u32, offset: i32) =
        gl.draw_elements_with_i32(mode, count, kind, offset);
    glDrawElementsInstanced(mode: u32, count: i32, kind: u32, offset: i32, copies: i32) =
        gl.draw_elements_instanced_with_i32(mode, count, kind, offset, copies);
    glBlitFramebuffer(
        x0: i32, y0: i32, x1: i32, y1: i32, u0: i32, v0: i32, u1: i32, v1: i32, buffers: u32, filter: u32
    ) = gl.blit_framebuffer(x0, y0, x1, y1, u0, v0, u1, v1, buffers, filter);
    glBeginTransformFeedback(primitive: u32) = begin_feedback(gl, primitive);
    glEndTransformFeedback() = end_feedback(gl);
    glFlush() = gl.flush();
    glFinish() = finish(gl);
}
