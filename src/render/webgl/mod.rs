//! Presents WebGL 2 to glium as OpenGL 3.3, so that a page draws by the same calls as a window.
//!
//! Only the functions that the renderer needs are here. glium stops the page at any other.

#![expect(unsafe_code, reason = "OpenGL's functions take raw pointers")]

/// Declares OpenGL's functions, each as an expression in the WebGL context, and gives their addresses.
macro_rules! functions {
    ($gl:ident; $($name:ident($($argument:tt: $kind:ty),*) $(-> $result:ty)? = $body:expr;)+) => {
        pub(super) fn address(name: &str) -> Option<*const std::ffi::c_void> {
            $(if name == stringify!($name) {
                #[allow(unused_unsafe, unused_variables, clippy::macro_metavars_in_unsafe)]
                unsafe extern "system" fn function($($argument: $kind),*) $(-> $result)? {
                    // SAFETY: glium passes pointers that are valid as OpenGL's specification requires.
                    super::with_context(|$gl| unsafe { $body })
                }
                return Some(function as *const std::ffi::c_void);
            })+
            None
        }
    };
}

mod drawing;
mod names;
mod programs;
mod queries;
mod resources;

use std::cell::OnceCell;
use std::ffi::c_void;
use std::rc::Rc;

use glium::SwapBuffersError;
use glium::backend::{Backend, Context};
use glium::debug::DebugCallbackBehavior;
use web_sys::WebGl2RenderingContext as Gl;

use super::error::{On, Result};

thread_local! {
    static CONTEXT: OnceCell<Gl> = const { OnceCell::new() };
}

fn with_context<T>(call: impl FnOnce(&Gl) -> T) -> T {
    CONTEXT.with(|context| call(context.get().expect("the backend has a context")))
}

/// Turns an extension on, and says whether the browser has it.
fn enable(gl: &Gl, extension: &str) -> bool {
    gl.get_extension(extension).is_ok_and(|found| found.is_some())
}

/// A page has one context.
pub(crate) fn context_on(gl: Gl) -> Result<Rc<Context>> {
    // A phone may have only the second.
    enable(&gl, "EXT_color_buffer_float");
    enable(&gl, "EXT_color_buffer_half_float");
    resources::HAS_WHOLE_FLOATS
        .set(enable(&gl, "EXT_float_blend") && enable(&gl, "OES_texture_float_linear"));
    CONTEXT.with(|context| context.set(gl)).map_err(|_| "there is one already").on("a context")?;
    // SAFETY: nothing else uses the context.
    unsafe { Context::new(Canvas, false, DebugCallbackBehavior::Ignore) }.on("WebGL 2")
}

struct Canvas;

// SAFETY: each function has the signature that OpenGL gives it, and the one context is always current.
unsafe impl Backend for Canvas {
    fn swap_buffers(&self) -> Result<(), SwapBuffersError> {
        Ok(())
    }

    unsafe fn get_proc_address(&self, symbol: &str) -> *const c_void {
        let tables = [drawing::address, programs::address, queries::address, resources::address];
        tables.into_iter().find_map(|address| address(symbol)).unwrap_or(std::ptr::null())
    }

    fn get_framebuffer_dimensions(&self) -> (u32, u32) {
        with_context(|gl| (gl.drawing_buffer_width() as u32, gl.drawing_buffer_height() as u32))
    }

    fn resize(&self, _: (u32, u32)) {}

    fn is_current(&self) -> bool {
        true
    }

    unsafe fn make_current(&self) {}
}
