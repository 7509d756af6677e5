//! Buffers, textures, samplers and framebuffers.

use std::cell::Cell;
use std::slice::from_raw_parts;

use js_sys::{Float32Array, Object, Uint8Array, Uint32Array};

use super::Gl;
use super::names::{create_all, delete_all, object};

thread_local! {
    /// Whether pictures of 32-bit floats can be blended and filtered. If not, they have 16 bits.
    pub(super) static HAS_WHOLE_FLOATS: Cell<bool> = const { Cell::new(false) };
    /// The size of the last buffer to be made, which glium asks for at once.
    static LAST_SIZE: Cell<i32> = const { Cell::new(0) };
}

fn usable(format: u32) -> u32 {
    match format {
        Gl::RG32F if !HAS_WHOLE_FLOATS.get() => Gl::RG16F,
        Gl::RGBA32F if !HAS_WHOLE_FLOATS.get() => Gl::RGBA16F,
        format => format,
    }
}

/// # Safety
///
/// There must be `count` pixels at `data`, and nothing may be allocated while the view is in use.
unsafe fn pixels(data: *const u8, count: i32, layout: u32, kind: u32) -> Object {
    let channels = match layout {
        Gl::RED | Gl::RED_INTEGER => 1,
        Gl::RG | Gl::RG_INTEGER => 2,
        Gl::RGB | Gl::RGB_INTEGER => 3,
        _ => 4,
    };
    let length = count as usize * channels;
    // SAFETY: as above.
    unsafe {
        match kind {
            Gl::FLOAT => Float32Array::view(from_raw_parts(data.cast(), length)).into(),
            Gl::UNSIGNED_INT => Uint32Array::view(from_raw_parts(data.cast(), length)).into(),
            _ => Uint8Array::view(from_raw_parts(data, length)).into(),
        }
    }
}

functions! { gl;
    glGenBuffers(count: i32, names: *mut u32) = create_all(count, names, || gl.create_buffer());
    glDeleteBuffers(count: i32, names: *const u32) = delete_all(count, names, |it| gl.delete_buffer(it));
    glBindBuffer(target: u32, name: u32) = gl.bind_buffer(target, Some(&object(name)));
    glBindBufferRange(target: u32, index: u32, name: u32, offset: i32, size: i32) =
        gl.bind_buffer_range_with_i32_and_i32(target, index, Some(&object(name)), offset, size);
    glBufferData(target: u32, size: i32, data: *const u8, usage: u32) = {
        LAST_SIZE.set(size);
        match data.is_null() {
            true => gl.buffer_data_with_i32(target, size, usage),
            false => gl.buffer_data_with_u8_array(target, from_raw_parts(data, size as usize), usage),
        }
    };
    glBufferSubData(target: u32, offset: i32, size: i32, data: *const u8) =
        gl.buffer_sub_data_with_i32_and_u8_array(target, offset, from_raw_parts(data, size as usize));
    glGetBufferParameteriv(_: u32, _: u32, size: *mut i32) = *size = LAST_SIZE.get();

    glGenTextures(count: i32, names: *mut u32) = create_all(count, names, || gl.create_texture());
    glDeleteTextures(count: i32, names: *const u32) = delete_all(count, names, |it| gl.delete_texture(it));
    glActiveTexture(unit: u32) = gl.active_texture(unit);
    glBindTexture(target: u32, name: u32) = gl.bind_texture(target, Some(&object(name)));
    glPixelStorei(name: u32, value: i32) = gl.pixel_storei(name, value);
    glTexParameteri(target: u32, name: u32, value: i32) = gl.tex_parameteri(target, name, value);
    glTexStorage2D(target: u32, levels: i32, format: u32, width: i32, height: i32) =
        gl.tex_storage_2d(target, levels, usable(format), width, height);
    glTexSubImage2D(
        target: u32, level: i32, x: i32, y: i32, width: i32, height: i32, layout: u32, kind: u32, data: *const u8
    ) = _ = gl.tex_sub_image_2d_with_i32_and_i32_and_u32_and_type_and_opt_array_buffer_view(
        target, level, x, y, width, height, layout, kind, Some(&pixels(data, width * height, layout, kind)),
    );

    glGenSamplers(count: i32, names: *mut u32) = create_all(count, names, || gl.create_sampler());
    glDeleteSamplers(count: i32, names: *const u32) = delete_all(count, names, |it| gl.delete_sampler(it));
    glBindSampler(unit: u32, name: u32) = gl.bind_sampler(unit, Some(&object(name)));
    glSamplerParameteri(sampler: u32, name: u32, value: i32) = gl.sampler_parameteri(&object(sampler), name, value);
    glSamplerParameterf(sampler: u32, name: u32, value: f32) = gl.sampler_parameterf(&object(sampler), name, value);

    glGenRenderbuffers(count: i32, names: *mut u32) = create_all(count, names, || gl.create_renderbuffer());
    glDeleteRenderbuffers(count: i32, names: *const u32) =
        delete_all(count, names, |it| gl.delete_renderbuffer(it));
    glBindRenderbuffer(target: u32, name: u32) = gl.bind_renderbuffer(target, Some(&object(name)));
    glRenderbufferStorageMultisample(target: u32, samples: i32, format: u32, width: i32, height: i32) =
        gl.renderbuffer_storage_multisample(target, samples, usable(format), width, height);

    glGenFramebuffers(count: i32, names: *mut u32) = create_all(count, names, || gl.create_framebuffer());
    glDeleteFramebuffers(count: i32, names: *const u32) =
        delete_all(count, names, |it| gl.delete_framebuffer(it));
    glBindFramebuffer(target: u32, name: u32) = gl.bind_framebuffer(target, Some(&object(name)));
    glFramebufferRenderbuffer(target: u32, slot: u32, kind: u32, name: u32) =
        gl.framebuffer_renderbuffer(target, slot, kind, Some(&object(name)));
    glFramebufferTexture(target: u32, slot: u32, name: u32, level: i32) =
        gl.framebuffer_texture_2d(target, slot, Gl::TEXTURE_2D, Some(&object(name)), level);
    glFramebufferTexture2D(target: u32, slot: u32, face: u32, name: u32, level: i32) =
        gl.framebuffer_texture_2d(target, slot, face, Some(&object(name)), level);
}
