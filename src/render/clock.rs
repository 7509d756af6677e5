//! Times each pass, for the benchmark.

use std::time::Duration;

use web_time::Instant;

use super::error::Result;
use super::gpu::Gpu;

/// One pass of a timed frame.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(target_family = "wasm", expect(dead_code, reason = "the page has no benchmark"))]
pub(crate) struct Timing {
    pub pass: &'static str,
    pub time: Duration,
    pub draw_calls: usize,
}

/// Times the passes of a frame, if it is running.
pub(super) struct Clock<'a> {
    gpu: &'a Gpu,
    last: Option<Instant>,
    pub timings: Vec<Timing>,
}

impl<'a> Clock<'a> {
    pub(super) fn new(gpu: &'a Gpu, running: bool) -> Self {
        Self { gpu, last: running.then(|| gpu.finished()), timings: Vec::new() }
    }

    pub(super) fn time(
        &mut self,
        pass: &'static str,
        draw: impl FnOnce() -> Result<()>,
    ) -> Result<()> {
        let before = self.gpu.draws.get();
        draw()?;
        if let Some(last) = &mut self.last {
            let now = self.gpu.finished();
            let draw_calls = self.gpu.draws.get() - before;
            self.timings.push(Timing { pass, time: now - *last, draw_calls });
            *last = now;
        }
        Ok(())
    }
}
