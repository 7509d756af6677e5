//! How `auto` chooses among the qualities.

use std::time::Duration;

use chalklight_core::math::upper_median;
use chalklight_scene::scene::Quality;

use super::plan::Plan;

/// The steps that `auto` takes: a quality, and what its scale is multiplied by.
const LADDER: [(Quality, f32); 7] = [
    (Quality::Low, 0.45),
    (Quality::Low, 0.7),
    (Quality::Medium, 0.56),
    (Quality::Medium, 0.78),
    (Quality::Medium, 1.0),
    (Quality::High, 1.0),
    (Quality::Ultra, 1.0),
];
/// The first step, and in software the highest.
const MEDIUM: usize = 4;
/// The work that a frame may take, for 30 frames a second in software and 60 on a GPU. The rest is
/// for the panels, and on a GPU for the last pass.
const SOFTWARE_BUDGET: Duration = Duration::from_millis(31);
const GPU_BUDGET: Duration = Duration::from_millis(13);
/// The time between frames that a GPU should hold, and the longest that any screen forces.
const SIXTY_HERTZ: Duration = Duration::from_micros(16_667);
const LONGEST_REFRESH: Duration = Duration::from_millis(41);
/// Frames are late if they are this many times further apart than they could be.
const LATE: f32 = 1.2;
/// One decision takes this many frames, or as few as `FEWEST` once they have lasted `SPAN`.
const WINDOW: usize = 15;
const FEWEST: usize = 5;
const SPAN: Duration = Duration::from_millis(500);
/// How many quick windows in a row earn a step up.
const LEAST_PATIENCE: u32 = 2;
const MOST_PATIENCE: u32 = 512;

/// What one moving frame took.
#[derive(Clone, Copy, Debug)]
pub(super) struct FrameTime {
    pub plan: Plan,
    /// The drawing itself, with no wait for the screen.
    pub work: Duration,
    /// The time from this frame's start to the start of the next.
    pub interval: Duration,
}

/// Holds the frame rate by going up and down the ladder.
#[derive(Debug)]
pub(super) struct Governor {
    software: bool,
    step: usize,
    /// The screen's period, or that of 60 frames a second if the screen is faster.
    refresh: Duration,
    /// The time between frames that even the lowest step could not shorten, as under a frame cap.
    floor: Duration,
    frame_times: Vec<FrameTime>,
    /// How many quick windows in a row there have been, and how many earn a step up.
    quick: u32,
    patience: u32,
    /// Whether the last step was up.
    climbed: bool,
}

impl Governor {
    pub(super) fn new(software: bool) -> Self {
        Self {
            software,
            step: MEDIUM,
            refresh: SIXTY_HERTZ,
            floor: Duration::ZERO,
            frame_times: Vec::new(),
            quick: 0,
            patience: LEAST_PATIENCE,
            climbed: false,
        }
    }

    #[cfg(not(target_family = "wasm"))]
    pub(super) fn set_refresh(&mut self, period: Duration) {
        self.refresh = period.clamp(SIXTY_HERTZ, LONGEST_REFRESH);
    }

    pub(super) fn plan(&self) -> Plan {
        self.plan_at(self.step)
    }

    #[cfg(test)]
    pub(super) fn frame_times(&self) -> &[FrameTime] {
        &self.frame_times
    }

    fn plan_at(&self, step: usize) -> Plan {
        let (quality, scale) = LADDER[step];
        let plan = Plan::of(quality, self.software);
        Plan { scale: plan.scale * scale, ..plan }
    }

    /// A GPU's timings come some frames late, so those of an earlier step are passed over.
    pub(super) fn note(&mut self, frame_time: FrameTime) {
        let plan = self.plan();
        if (frame_time.plan.quality, frame_time.plan.scale) != (plan.quality, plan.scale) {
            return;
        }
        self.frame_times.push(frame_time);
        // One long stall does not make a window's span.
        let lasted = upper_median(self.frame_times.iter().map(|frame_time| frame_time.interval))
            * self.frame_times.len() as u32;
        if self.frame_times.len() >= if lasted < SPAN { WINDOW } else { FEWEST } {
            self.decide();
            self.frame_times.clear();
        }
    }

    fn decide(&mut self) {
        let budget = if self.software { SOFTWARE_BUDGET } else { GPU_BUDGET };
        let top = if self.software { MEDIUM } else { LADDER.len() - 1 };
        // The median ignores the frames that compiled a shader, or that the system held up.
        let work = upper_median(self.frame_times.iter().map(|frame_time| frame_time.work));
        let interval = upper_median(self.frame_times.iter().map(|frame_time| frame_time.interval));
        self.floor = interval.min(if self.step == 0 { LONGEST_REFRESH } else { self.floor });
        // Some drivers' timers miss most of the work, so frames that come late count too.
        let late = !self.software && interval > self.refresh.max(self.floor).mul_f32(LATE);
        let growth = self.plan_at((self.step + 1).min(top)).cost() / self.plan().cost();
        let has_room = !late && work.mul_f32(growth) < budget.mul_f32(0.95);
        self.quick = if has_room { self.quick + 1 } else { 0 };
        if (work > budget || late) && self.step > 0 {
            self.step -= 1;
            // Each climb that fails makes it slower to try again, so it does not flicker.
            if std::mem::take(&mut self.climbed) {
                self.patience = (self.patience * 4).min(MOST_PATIENCE);
            }
        } else if self.quick >= self.patience && self.step < top {
            self.step += 1;
            self.quick = 0;
            if std::mem::replace(&mut self.climbed, true) {
                self.patience = LEAST_PATIENCE;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;

    use super::*;

    #[derive(Clone, Copy)]
    struct Machine {
        /// Milliseconds of work for a frame at `high`.
        high: f32,
        hertz: f32,
        /// The share of the work that its timer sees.
        seen: f32,
    }

    fn card(high: f32, hertz: f32) -> Machine {
        Machine { high, hertz, seen: 1.0 }
    }

    impl Machine {
        fn work(self, plan: Plan) -> f32 {
            self.high * plan.cost() / Plan::of(Quality::High, false).cost()
        }

        /// The plans of so many frames. Each waits for a vertical blank, and is timed three late.
        fn run(self, governor: &mut Governor, frames: usize) -> Vec<Plan> {
            let mut pending = VecDeque::new();
            let frame = |_| {
                let plan = governor.plan();
                let seconds = self.work(plan) / 1e3;
                let work = Duration::from_secs_f32(seconds * self.seen);
                let interval = Duration::from_secs_f32((seconds * self.hertz).ceil() / self.hertz);
                pending.push_back(FrameTime { plan, work, interval });
                pending
                    .drain(..pending.len().saturating_sub(3))
                    .for_each(|frame_time| governor.note(frame_time));
                plan
            };
            (0..frames).map(frame).collect()
        }
    }

    fn changes(plans: &[Plan]) -> usize {
        plans.windows(2).filter(|pair| pair[0] != pair[1]).count()
    }

    #[test]
    fn a_fast_card_rises_to_ultra_whatever_the_screen() {
        for hertz in [30.0, 60.0, 144.0] {
            let mut governor = Governor::new(false);
            governor.set_refresh(Duration::from_secs_f32(1.0 / hertz));
            let plans = card(2.0, hertz).run(&mut governor, 2000);
            assert_eq!((plans[0].quality, plans[80].quality), (Quality::Medium, Quality::Ultra));
            assert_eq!(changes(&plans), 2, "{hertz} Hz");
        }
    }

    #[test]
    fn a_slow_card_settles_on_the_best_step_that_holds_sixty_frames_a_second() {
        for (high, step) in [(10.0, 5), (18.0, 3), (28.0, 2), (100.0, 1), (900.0, 0)] {
            for hertz in [60.0, 144.0] {
                let mut governor = Governor::new(false);
                let plans = card(high, hertz).run(&mut governor, 3000);
                assert_eq!(
                    (governor.step, changes(&plans)),
                    (step, MEDIUM.abs_diff(step)),
                    "{high} ms"
                );
                assert_eq!(changes(&plans[100..]), 0);
            }
        }
    }

    #[test]
    fn a_stall_changes_nothing_and_a_long_slow_spell_is_recovered_from() {
        let mut governor = Governor::new(false);
        for before in 100..100 + WINDOW {
            card(2.0, 60.0).run(&mut governor, before);
            let second = Duration::from_secs(1);
            for _ in 0..2 {
                governor.note(FrameTime { plan: governor.plan(), work: second, interval: second });
            }
            let after = card(2.0, 60.0).run(&mut governor, 40);
            assert!(after.iter().all(|plan| plan.quality == Quality::Ultra));
        }
        assert_eq!(card(400.0, 60.0).run(&mut governor, 100)[99].quality, Quality::Low);
        assert_eq!(card(2.0, 60.0).run(&mut governor, 600)[599].quality, Quality::Ultra);
    }

    #[test]
    fn a_timer_that_misses_the_work_still_holds_sixty_frames_a_second() {
        for (high, seen) in [(25.0, 0.0), (45.0, 0.2), (200.0, 0.0)] {
            let machine = Machine { seen, ..card(high, 60.0) };
            let plans = machine.run(&mut Governor::new(false), 3000);
            let slow = plans[200..].iter().filter(|&&plan| machine.work(plan) > 16.7).count();
            assert!(slow < 80 && changes(&plans[200..]) <= 8, "{high} ms: {slow}");
        }
    }

    #[test]
    fn a_frame_cap_that_the_screen_does_not_report_is_found_and_costs_no_quality() {
        let plans = card(2.0, 30.0).run(&mut Governor::new(false), 2000);
        assert!(plans[400..].iter().all(|plan| plan.quality == Quality::Ultra));
    }

    #[test]
    fn software_holds_thirty_frames_a_second_and_goes_no_higher_than_medium() {
        let mut governor = Governor::new(true);
        let machine = card(160.0, 1000.0);
        let slow = machine.run(&mut governor, 2000);
        assert_eq!(slow[0], Plan::of(Quality::Medium, true));
        assert_eq!(changes(&slow[100..]), 0);
        assert!((14.0..31.0).contains(&machine.work(slow[100])));
        let fast = card(10.0, 1000.0).run(&mut governor, 2000);
        assert_eq!(fast[1999], Plan::of(Quality::Medium, true));
    }
}
