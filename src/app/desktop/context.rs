//! Opening a window with an OpenGL 3.3 core context.

use std::num::NonZeroU32;

use anyhow::{Context, anyhow};
use glium::Display;
use glutin::config::{Config, ConfigTemplateBuilder};
use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile, Version};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{SwapInterval, WindowSurface};
use glutin_winit::{DisplayBuilder, GlWindow};
use winit::dpi::PhysicalSize;
use winit::event_loop::ActiveEventLoop;
use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use winit::window::Window;

const NO_OPENGL: &str = "cannot start OpenGL 3.3. Update the graphics driver, or on Linux install Mesa \
                         (libgl1 and libgl1-mesa-dri) and set LIBGL_ALWAYS_SOFTWARE=1";

/// With no `size` in pixels, the window is as large as suits the screen. It is never larger than that.
#[expect(unsafe_code, reason = "glutin cannot know that the window outlives its surface")]
pub(super) fn open(
    event_loop: &ActiveEventLoop,
    size: Option<[u32; 2]>,
) -> anyhow::Result<(Window, Display<WindowSurface>)> {
    #[cfg(all(windows, target_arch = "x86_64"))]
    super::fast_gpu::request();
    let monitor = event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
    let screen = monitor.map(|it| (it.size().into(), it.scale_factor()));
    let size = PhysicalSize::<u32>::from(size_on(screen, size));
    let attributes = Window::default_attributes()
        .with_title("Chalklight")
        .with_inner_size(size)
        .with_window_icon(icon());
    let template =
        ConfigTemplateBuilder::new().with_depth_size(0).with_stencil_size(0).with_alpha_size(0);
    let (window, config) = DisplayBuilder::new()
        .with_window_attributes(Some(named(attributes)))
        .build(event_loop, template, plainest)
        .map_err(|error| anyhow!("{error}"))
        .context(NO_OPENGL)?;
    let window = window.context("cannot open a window")?;
    let wanted = ContextAttributesBuilder::new()
        .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))))
        .with_profile(GlProfile::Core)
        .build(Some(window.window_handle()?.as_raw()));
    let surface = window.build_surface_attributes(Default::default())?;
    // SAFETY: both take the handle of `window`, which the caller drops after the display.
    let (context, surface) = unsafe {
        let display = config.display();
        (display.create_context(&config, &wanted), display.create_window_surface(&config, &surface))
    };
    let surface = surface.context(NO_OPENGL)?;
    let context = context.and_then(|context| context.make_current(&surface)).context(NO_OPENGL)?;
    // Under Wayland winit paces the frames, and a swap that waits never ends while the window is hidden.
    let interval = match window.window_handle()?.as_raw() {
        RawWindowHandle::Wayland(_) => SwapInterval::DontWait,
        _ => SwapInterval::Wait(NonZeroU32::MIN),
    };
    // Without vertical sync the game only draws more frames than it needs.
    let _ = surface.set_swap_interval(&context, interval);
    #[cfg(target_os = "linux")]
    take_idle_focus(&window);
    let quiet = glium::debug::DebugCallbackBehavior::Ignore;
    Ok((window, Display::with_debug(context, surface, quiet).context(NO_OPENGL)?))
}

/// Hardware comes first. The renderer does its own anti-aliasing and gamma, and wants eight bits a
/// channel.
#[expect(clippy::expect_used, reason = "glutin reports an empty list as an error before this")]
fn plainest(configs: Box<dyn Iterator<Item = Config> + '_>) -> Config {
    let eight_bits = glutin::config::ColorBufferType::Rgb { r_size: 8, g_size: 8, b_size: 8 };
    let cost = |config: &Config| {
        let odd = config.color_buffer_type() != Some(eight_bits);
        (
            !config.hardware_accelerated(),
            config.num_samples(),
            odd,
            config.supports_transparency() == Some(true),
            config.depth_size(),
        )
    };
    configs.min_by_key(cost).expect("a display has a configuration")
}

/// The size of a window in pixels, on a `screen` of that size and scale. The usual one leaves room for
/// its frame and for a task bar.
fn size_on(screen: Option<([u32; 2], f64)>, wanted: Option<[u32; 2]>) -> [u32; 2] {
    // A desktop that does not know its screen gives a size of nearly nothing.
    let (most, scale) = screen.filter(|(size, _)| size[0] >= 320).unwrap_or(([u32::MAX; 2], 1.0));
    let usual =
        |axis: usize| ([1280.0, 720.0][axis] * scale).min(0.9 * f64::from(most[axis])) as u32;
    [0, 1].map(|axis| wanted.map_or_else(|| usual(axis), |size| size[axis].min(most[axis])))
}

pub(super) fn is_x11(window: &Window) -> bool {
    window.window_handle().is_ok_and(|handle| matches!(handle.as_raw(), RawWindowHandle::Xlib(_)))
}

/// On a bare X server no window manager hands out the focus, and without it no key arrives.
#[cfg(target_os = "linux")]
fn take_idle_focus(window: &Window) -> Option<()> {
    use x11rb::protocol::xproto::{ConnectionExt, InputFocus};
    let RawWindowHandle::Xlib(handle) = window.window_handle().ok()?.as_raw() else {
        return None;
    };
    let (server, screen) = x11rb::connect(None).ok()?;
    let root = x11rb::connection::Connection::setup(&server).roots.get(screen)?.root;
    // 0 and 1 are nobody and whatever is under the pointer.
    if [0, 1, root].contains(&server.get_input_focus().ok()?.reply().ok()?.focus) {
        server
            .set_input_focus(InputFocus::POINTER_ROOT, handle.window as u32, x11rb::CURRENT_TIME)
            .ok()?
            .check()
            .ok()?;
    }
    Some(())
}

fn icon() -> Option<winit::window::Icon> {
    let picture =
        image::load_from_memory(include_bytes!("../../../textures/icon.png")).ok()?.into_rgba8();
    let (width, height) = picture.dimensions();
    winit::window::Icon::from_rgba(picture.into_raw(), width, height).ok()
}

/// Desktops find a window's icon and entry by this name.
fn named(attributes: winit::window::WindowAttributes) -> winit::window::WindowAttributes {
    #[cfg(target_os = "linux")]
    let attributes = winit::platform::x11::WindowAttributesExtX11::with_name(
        attributes,
        "chalklight",
        "chalklight",
    );
    attributes
}

#[test]
fn the_window_opens_no_larger_than_the_screen() {
    assert_eq!(size_on(Some(([3840, 2160], 2.0)), None), [2560, 1440]);
    assert_eq!(size_on(Some(([1366, 768], 1.25)), None), [1229, 691]);
    assert_eq!(size_on(Some(([1024, 768], 1.0)), Some([1920, 700])), [1024, 700]);
    assert_eq!(size_on(None, None), [1280, 720]);
}
