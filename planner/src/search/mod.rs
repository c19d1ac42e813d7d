//! Runs the core's search on a job, or on what is left of a load that is under way.

mod either;
mod missing;
mod resume;
mod resume_pallets;
mod salvage;
mod session;
#[cfg(feature = "threads")]
mod threads;
mod workspace;

pub use either::{EitherSearch, Standing};
pub use missing::take_missing;
#[cfg(feature = "threads")]
pub use threads::{MAX_THREADS, Threads};
pub use workspace::DEFAULT_MEMORY;
