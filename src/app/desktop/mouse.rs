//! The mouse's own reports while a button is down, each with its time, for the mouse stroke.
//!
//! winit's events carry no times, and wait while a frame is drawn. An X server says when each
//! report came. Elsewhere, those that waited together are spaced evenly, as a moving mouse sends
//! them.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use chalklight_client::MotionSample;
use glam::DVec2;

/// Reports beyond these are dropped until some are taken.
const KEPT: usize = 20_000;

/// The reports since a button was pressed, that have not been taken.
#[derive(Default)]
struct Trace {
    /// The movement since the button was pressed. There is none while no button is down.
    place: Option<DVec2>,
    reports: Vec<MotionSample>,
}

impl Trace {
    fn button(&mut self, is_down: bool) {
        self.place = is_down.then_some(DVec2::ZERO);
        if is_down {
            self.reports.clear();
        }
    }

    fn moved(&mut self, time: f64, by: DVec2) {
        let Some(place) = &mut self.place else { return };
        *place += by;
        if self.reports.len() < KEPT {
            self.reports.push(MotionSample { time, place: *place });
        }
    }

    /// Takes movements that came at some time after `from`, and by `to`.
    fn spread(&mut self, movements: &[DVec2], from: f64, to: f64) {
        for (count, &by) in (1..).zip(movements) {
            self.moved(from + (to - from) * f64::from(count) / movements.len() as f64, by);
        }
    }
}

fn lock(trace: &Mutex<Trace>) -> MutexGuard<'_, Trace> {
    trace.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) struct Mouse {
    trace: Arc<Mutex<Trace>>,
    /// Whether an X server fills the trace. If not, the window's events do.
    is_timed: bool,
    /// The movements since the window's events last ran out, and the time of that.
    waiting: Vec<DVec2>,
    since: f64,
    clock: Instant,
}

impl Mouse {
    pub(super) fn new(is_x11: bool) -> Self {
        let trace = Arc::default();
        let is_timed = is_x11 && listen(Arc::clone(&trace)).is_some();
        Self { trace, is_timed, waiting: Vec::new(), since: 0.0, clock: Instant::now() }
    }

    pub(super) fn button(&mut self, is_down: bool) {
        if !self.is_timed {
            self.catch_up();
            lock(&self.trace).button(is_down);
        }
    }

    pub(super) fn moved(&mut self, by: DVec2) {
        if !self.is_timed {
            self.waiting.push(by);
        }
    }

    /// Gives times to the waiting movements, once the window has no more events.
    pub(super) fn catch_up(&mut self) {
        let now = self.clock.elapsed().as_secs_f64();
        lock(&self.trace).spread(&self.waiting, self.since, now);
        self.waiting.clear();
        self.since = now;
    }

    pub(super) fn take(&mut self) -> Vec<MotionSample> {
        std::mem::take(&mut lock(&self.trace).reports)
    }
}

/// Fills `trace` from a connection of its own, for as long as the program runs.
#[cfg(target_os = "linux")]
fn listen(trace: Arc<Mutex<Trace>>) -> Option<()> {
    use x11rb::connection::Connection;
    use x11rb::protocol::Event;
    use x11rb::protocol::xinput::{ConnectionExt, Device, EventMask, XIEventMask};
    /// The wheel's notches are the buttons after these.
    const BUTTONS: u32 = 3;

    let (server, screen) = x11rb::connect(None).ok()?;
    // From version 2.1, reports come even while the window holds the pointer.
    server.xinput_xi_query_version(2, 2).ok()?.reply().ok()?;
    let mask =
        XIEventMask::RAW_MOTION | XIEventMask::RAW_BUTTON_PRESS | XIEventMask::RAW_BUTTON_RELEASE;
    let wanted = EventMask { deviceid: Device::ALL_MASTER.into(), mask: vec![mask] };
    let root = server.setup().roots.get(screen)?.root;
    server.xinput_xi_select_events(root, &[wanted]).ok()?.check().ok()?;
    std::thread::spawn(move || {
        let mut pressed_at = 0;
        while let Ok(event) = server.wait_for_event() {
            match event {
                Event::XinputRawButtonPress(press) if press.detail <= BUTTONS => {
                    pressed_at = press.time;
                    lock(&trace).button(true);
                }
                Event::XinputRawButtonRelease(release) if release.detail <= BUTTONS => {
                    lock(&trace).button(false);
                }
                Event::XinputRawMotion(motion) => {
                    // Only the axes that moved have values.
                    let axes = motion.valuator_mask.first().copied().unwrap_or_default();
                    let mut values = motion.axisvalues_raw.iter().map(|value| {
                        f64::from(value.integral) + f64::from(value.frac) / 2_f64.powi(32)
                    });
                    let by = [1, 2].map(|axis| (axes & axis != 0).then(|| values.next()).flatten());
                    let time = f64::from(motion.time.wrapping_sub(pressed_at)) / 1000.0;
                    lock(&trace).moved(time, by.map(Option::unwrap_or_default).into());
                }
                _ => {}
            }
        }
    });
    Some(())
}

#[cfg(not(target_os = "linux"))]
fn listen(_: Arc<Mutex<Trace>>) -> Option<()> {
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reports_that_waited_for_a_frame_get_their_times_back() {
        for in_a_frame in [50, 7, 1] {
            let mut trace = Trace::default();
            trace.moved(0.0, DVec2::X);
            trace.button(true);
            for frame in 0..350 / in_a_frame {
                let [from, to] = [frame, frame + 1].map(|end| (end * in_a_frame) as f64 / 1000.0);
                trace.spread(&vec![DVec2::Y * 3.0; in_a_frame], from, to);
            }
            let is_true = |report: &MotionSample| {
                report.place.distance(DVec2::Y * 3000.0 * report.time) < 1e-9
            };
            assert!(trace.reports.len() == 350 && trace.reports.iter().all(is_true));
        }
    }
}
