//! Ctrl-C.

use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::terminal::warn;

/// What a shell reports for a process that Ctrl-C ended.
const INTERRUPTED_STATUS: i32 = 130;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// From now on the first Ctrl-C stops searches, which keep their best plans. A second ends the
/// process.
pub fn catch_interrupts() {
    static CATCH: Once = Once::new();
    CATCH.call_once(|| {
        let caught = ctrlc::set_handler(|| {
            if INTERRUPTED.swap(true, Ordering::Relaxed) {
                std::process::exit(INTERRUPTED_STATUS);
            }
        });
        if let Err(error) = caught {
            warn(&format!("Ctrl-C will not keep the best plan: {error}"));
        }
    });
}

pub fn warn_of_interruption() {
    warn("interrupted; this is the best plan found so far");
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}
