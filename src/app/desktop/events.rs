//! The event loop, which opens the window and hands it what happens.

use std::sync::mpsc::{Receiver, channel};

use anyhow::anyhow;
use chalklight_client::PadState;
use chalklight_core::game::Match;
use winit::application::ApplicationHandler;
use winit::event::{DeviceEvent, DeviceId, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::WindowId;

use super::launch::Launch;
use super::window::GameWindow;

/// Opens the window on `game`, and returns when it is closed.
pub(crate) fn play(game: Match, launch: Launch) -> anyhow::Result<()> {
    let event_loop = EventLoop::new().map_err(|error| {
        // winit's message begins with the place in its own source.
        let error = error.to_string();
        let cause = error.split_once(".rs:").and_then(|(_, rest)| rest.split_once(": "));
        anyhow!(
            "there is no display to open a window on ({}).\nRun it from a desktop, or over \
             `ssh -X`. With no display, `chalklight render -o table.png` draws a picture, and \
             `chalklight --help` lists the other commands.",
            cause.map_or(error.as_str(), |(_, cause)| cause.trim_end_matches('.'))
        )
    })?;
    let (_readings, pad) = channel();
    #[cfg(feature = "gamepad")]
    {
        let proxy = event_loop.create_proxy();
        super::gamepad::listen(_readings, move || _ = proxy.send_event(()));
    }
    let mut handler = Handler { start: Some((game, launch)), window: None, pad, result: Ok(()) };
    event_loop.run_app(&mut handler)?;
    handler.result
}

struct Handler {
    start: Option<(Match, Launch)>,
    window: Option<GameWindow>,
    /// The changes of a gamepad. The loop is woken for each.
    pad: Receiver<PadState>,
    result: anyhow::Result<()>,
}

impl Handler {
    fn check(&mut self, event_loop: &ActiveEventLoop, result: anyhow::Result<()>) {
        if result.is_err() {
            self.result = result;
            event_loop.exit();
        }
    }
}

impl ApplicationHandler for Handler {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if let Some((game, launch)) = self.start.take() {
            let result =
                GameWindow::new(event_loop, game, launch).map(|window| self.window = Some(window));
            self.check(event_loop, result);
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if let Some(window) = &mut self.window {
            let result = window.event(&event);
            self.check(event_loop, result);
        }
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let (Some(window), DeviceEvent::MouseMotion { delta }) = (&mut self.window, event) {
            window.mouse_moved(delta);
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, (): ()) {
        if let Some(window) = &mut self.window {
            self.pad.try_iter().for_each(|reading| window.pad_changed(reading));
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        match &mut self.window {
            Some(window) if window.is_quitting() => event_loop.exit(),
            Some(window) => event_loop.set_control_flow(window.schedule()),
            None => {}
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // OpenGL must be let go while the connection to the display is still up.
        self.window = None;
    }
}
