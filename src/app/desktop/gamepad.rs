//! Gamepads, which gilrs reads on a thread of its own.

use std::sync::mpsc::Sender;
use std::time::UNIX_EPOCH;

use chalklight_client::{Button, PadState};
use gilrs::{Axis, Gamepad, Gilrs};
use glam::DVec2;

const BUTTONS: [(gilrs::Button, Button); 16] = [
    (gilrs::Button::South, Button::A),
    (gilrs::Button::East, Button::B),
    (gilrs::Button::West, Button::X),
    (gilrs::Button::North, Button::Y),
    (gilrs::Button::DPadUp, Button::Up),
    (gilrs::Button::DPadDown, Button::Down),
    (gilrs::Button::DPadLeft, Button::Left),
    (gilrs::Button::DPadRight, Button::Right),
    (gilrs::Button::LeftTrigger, Button::LeftBumper),
    (gilrs::Button::RightTrigger, Button::RightBumper),
    (gilrs::Button::LeftTrigger2, Button::LeftTrigger),
    (gilrs::Button::RightTrigger2, Button::RightTrigger),
    (gilrs::Button::LeftThumb, Button::LeftStick),
    (gilrs::Button::RightThumb, Button::RightStick),
    (gilrs::Button::Select, Button::Select),
    (gilrs::Button::Start, Button::Start),
];

/// Sends a reading at each change of any pad, and then calls `wake`. On a system that cannot list
/// its pads, it sends nothing.
pub(super) fn listen(readings: Sender<PadState>, wake: impl Fn() + Send + 'static) {
    std::thread::spawn(move || {
        let Ok(mut pads) = Gilrs::new() else { return };
        loop {
            let Some(event) = pads.next_event_blocking(None) else { continue };
            let time = event.time.duration_since(UNIX_EPOCH).unwrap_or_default().as_secs_f64();
            // One that is unplugged lets go of everything.
            let reading = pads.connected_gamepad(event.id).map(read).unwrap_or_default();
            if readings.send(PadState { time, ..reading }).is_err() {
                return;
            }
            wake();
        }
    });
}

fn read(pad: Gamepad) -> PadState {
    let stick = |x: Axis, y: Axis| DVec2::new(pad.value(x).into(), (-pad.value(y)).into());
    let pressed = BUTTONS.iter().filter(|pair| pad.is_pressed(pair.0));
    PadState {
        time: 0.0,
        left: stick(Axis::LeftStickX, Axis::LeftStickY),
        right: stick(Axis::RightStickX, Axis::RightStickY),
        buttons: pressed.map(|pair| pair.1).collect(),
    }
}
