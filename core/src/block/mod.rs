//! Fills one container by a beam search over blocks of boxes and maximal free spaces.
//!
//! Each folder imports only those before it: [`base`], [`problem`], [`patterns`], [`load`],
//! [`rules`], [`instance`], [`candidates`], [`search`]. Only tests compile `training`.
//!
//! What makes it fast:
//! - The table is sorted by a bound on the score, and a scan ends when that falls below the best
//!   score. Bit sets give the blocks that fit and that the stock allows.
//! - Blocks are scored sixteen at a time, with AVX-512, AVX2 or plain code chosen at run time.
//! - Six comparisons against the spaces near a block decide all six parts of a space.
//! - A state of the beam is one step and a parent, and is rebuilt when it is expanded. Threads take
//!   states in turn.

mod base;
mod candidates;
mod instance;
mod load;
mod patterns;
mod problem;
mod rules;
mod search;
#[cfg(test)]
mod training;

pub use base::cuboid::{X, Z};
pub use base::divisor::greatest_common_divisor;
pub use base::random::Random;
pub use base::step::{Array, Step};
pub use instance::valuation::Valuation;
pub use load::merit::Merit;
pub use problem::cargo::Cargo;
pub use rules::compare_leftovers;
pub use search::best::{Packing, Summary};
pub use search::fill::{Assignment, Bookmark, Fill, Stowing};
pub use search::schedule::Effort;
