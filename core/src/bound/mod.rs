//! What no plan of a job can do better than. A plan that meets the bound is proven best.
//!
//! ```
//! use wallpack_core::bound::Bound;
//! use wallpack_core::{BoxKind, Container, Goal, Job, Size};
//!
//! // They have less than one container's volume, but no two go in together.
//! let crates = [BoxKind::new(Size::new(6, 6, 6), 4)];
//! let containers = [Container::new(Size::new(10, 10, 10))];
//! let mut job = Job::new(&containers, &crates);
//! job.goal = Goal::All;
//! assert_eq!(Bound::of(&job)?.containers, 4);
//! # Ok::<(), wallpack_core::JobError>(())
//! ```

mod count;
mod fleet;
mod loadable;
mod loners;
mod measure;
mod price;
mod room;
mod value;

pub(crate) use fleet::at_a_glance;
pub(crate) use loadable::{Loadable, fits_somewhere};
pub(crate) use price::Price;

use crate::{Cost, Goal, Job, JobError, Length};

/// How many turns of a box the search for a measure may go through: a few milliseconds' worth.
const EFFORT: u64 = 400_000;
/// So many take as long as an iteration.
const EFFORT_PER_ITERATION: u64 = 50;

/// Limits on every plan of a job. Those that its goal does not ask for are only rough.
///
/// They follow from sizes, turns, doors, clearance, weights, `floor_only` and `stackable`. Other
/// rules are not counted, so the best plan may be far from them. A later release may tighten them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Bound {
    /// The boxes that fit some container while it is empty. No plan loads more.
    pub boxes: u32,
    /// No plan that loads all of those uses fewer containers.
    pub containers: u32,
    /// No plan that loads all of those costs less.
    pub cost: Cost,
    /// Under [`Goal::Shortest`], no plan that loads all of those uses less length.
    pub length: Length,
    /// No plan loads more value.
    pub value: u128,
}

impl Bound {
    /// Works the bound out. It needs no workspace, and usually a few milliseconds of a desktop.
    pub fn of(job: &Job<'_>) -> Result<Self, JobError> {
        job.validate()?;
        let boxes = Loadable::of(job);
        let (containers, price) = match job.goal {
            Goal::All => fleet::least(job, &boxes, &mut { EFFORT }),
            _ => fleet::at_a_glance(job, &boxes),
        };
        let length = if job.goal == Goal::Shortest { least_length(job, &boxes).0 } else { 0 };
        Ok(Self {
            boxes: boxes.boxes,
            containers,
            cost: price.cost,
            // The clearance beyond the last box is not length used.
            length: length.saturating_sub(job.rules.clearance.div_ceil(2)),
            value: value::most(job, if job.goal == Goal::Fill { EFFORT } else { 0 }),
        })
    }
}

/// The least number and price of containers that hold the boxes, and the iterations that took.
pub(crate) fn least_fleet(job: &Job<'_>, boxes: &Loadable) -> ((u32, Price), u64) {
    counted(|effort| fleet::least(job, boxes, effort))
}

/// The least length that holds the boxes, and the iterations that took.
pub(crate) fn least_length(job: &Job<'_>, boxes: &Loadable) -> (Length, u64) {
    counted(|effort| count::least_length(job, boxes, effort))
}

fn counted<T>(work: impl FnOnce(&mut u64) -> T) -> (T, u64) {
    let mut left = EFFORT;
    (work(&mut left), 1 + (EFFORT - left) / EFFORT_PER_ITERATION)
}
