//! Times moving frames for the governor, and never makes a GPU wait.

use std::collections::VecDeque;
use std::time::Duration;

use glium::draw_parameters::TimeElapsedQuery;
use web_time::Instant;

use super::governor::FrameTime;
use super::gpu::Gpu;
use super::plan::Plan;

/// No more queries than this are left waiting, should a driver never answer.
const MOST_PENDING: usize = 8;

/// Most browsers have no timer queries. There only the calls are timed, and late frames tell the rest.
const HAS_QUERIES: bool = cfg!(not(target_family = "wasm"));

enum Work {
    /// The time is already known, since a software renderer is timed by the clock.
    Known(Duration),
    /// The GPU answers when it has drawn the frame.
    Asked(TimeElapsedQuery),
}

struct TimedFrame {
    plan: Plan,
    start: Instant,
    work: Option<Work>,
}

#[derive(Default)]
pub(super) struct Stopwatch {
    /// The last frame, if it was timed.
    last: Option<TimedFrame>,
    /// Earlier ones, each with its interval.
    pending: VecDeque<(Plan, Work, Duration)>,
}

impl Stopwatch {
    /// Begins a frame, which is timed if it has a `plan`.
    pub(super) fn start(&mut self, gpu: &Gpu, plan: Option<Plan>) {
        let now = Instant::now();
        if let Some(TimedFrame { plan, start, work: Some(work) }) = self.last.take() {
            self.pending.push_back((plan, work, now - start));
            self.pending.drain(..self.pending.len().saturating_sub(MOST_PENDING));
        }
        self.last = plan.map(|plan| TimedFrame { plan, start: now, work: None });
        if plan.is_some() && !gpu.is_software() && HAS_QUERIES {
            gpu.timer.replace(TimeElapsedQuery::new(&gpu.context).ok());
        }
    }

    /// To be called before the first draw to the window, where a driver may wait for the screen.
    pub(super) fn leave_the_canvas(&mut self, gpu: &Gpu) {
        if let (Some(query), Some(frame)) = (gpu.timer.take(), &mut self.last) {
            // Asking ends the query, and does not wait for it.
            query.is_ready();
            frame.work = Some(Work::Asked(query));
        }
    }

    /// Ends a frame. Software has no screen to wait for, and its timers miss most of its work.
    pub(super) fn stop(&mut self, gpu: &Gpu) {
        gpu.timer.take();
        if let Some(frame) = self.last.as_mut().filter(|_| gpu.is_software()) {
            frame.work = Some(Work::Known(gpu.finished() - frame.start));
        } else if let Some(frame) = self.last.as_mut().filter(|_| !HAS_QUERIES) {
            frame.work = Some(Work::Known(frame.start.elapsed()));
        }
    }

    /// The oldest frame whose time has come in.
    pub(super) fn next_lap(&mut self) -> Option<FrameTime> {
        let is_ready = |(_, work, _): &mut (Plan, Work, Duration)| match work {
            Work::Known(_) => true,
            Work::Asked(query) => query.is_ready(),
        };
        let (plan, work, interval) = self.pending.pop_front_if(is_ready)?;
        let work = match work {
            Work::Known(time) => time,
            Work::Asked(query) => Duration::from_nanos(query.get().into()),
        };
        Some(FrameTime { plan, work, interval })
    }
}
