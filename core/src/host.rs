//! What a desktop can lend a search beyond memory.

/// Threads, and a way to stop a search early. Neither changes the plan for a number of iterations.
///
/// The defaults are one thread that is never interrupted.
pub trait Host: Sync {
    /// How many tasks are worth running at once.
    fn threads(&self) -> usize {
        1
    }

    /// Runs both tasks, side by side if it can, and returns when both are done. Calls may nest.
    fn join(&self, first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
        first();
        second();
    }

    /// Whether to return now and leave the rest of the budget for a later call. This is asked
    /// every few microseconds, so it should cost no more than reading a clock.
    fn interrupted(&self) -> bool {
        false
    }
}

/// One thread that is never interrupted.
pub(crate) struct Alone;

impl Host for Alone {}
