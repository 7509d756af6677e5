//! Work on other threads, whose results are taken in by the window's thread.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, Sender, channel};

/// What is to be done with the result of some work.
type Continuation<Owner> = Box<dyn FnOnce(&mut Owner) + Send>;

pub(super) struct Workers<Owner> {
    sender: Sender<Continuation<Owner>>,
    finished: Receiver<Continuation<Owner>>,
    running: usize,
}

impl<Owner: 'static> Workers<Owner> {
    pub(super) fn new() -> Self {
        let (sender, finished) = channel();
        Self { sender, finished, running: 0 }
    }

    /// Runs `work` on a thread of its own. `then` gets its result, or none if it panicked.
    pub(super) fn spawn<T: Send + 'static>(
        &mut self,
        work: impl FnOnce() -> T + Send + 'static,
        then: impl FnOnce(&mut Owner, Option<T>) + Send + 'static,
    ) {
        let sender = self.sender.clone();
        self.running += 1;
        std::thread::spawn(move || {
            let result = catch_unwind(AssertUnwindSafe(work)).ok();
            sender.send(Box::new(move |owner| then(owner, result))).is_ok()
        });
    }

    pub(super) fn is_busy(&self) -> bool {
        self.running > 0
    }

    pub(super) fn take_finished(&mut self) -> Option<Continuation<Owner>> {
        self.finished.try_recv().ok().inspect(|_| self.running -= 1)
    }
}
