//! Verifies a plan against its job, whoever made it.
//!
//! The checker shares only the model with the searches. Its time grows as n log n on real plans,
//! and no plan can make it panic. Boxes left out of a plan are never a violation.
//!
//! ```
//! use wallpack_core::{BoxKind, Container, Job, Load, Placement, Plan, Size, check};
//!
//! let containers = [Container::new(Size::new(10, 10, 10))];
//! let boxes = [BoxKind::new(Size::new(5, 5, 5), 2)];
//! let job = Job::new(&containers, &boxes);
//! let in_one_spot = [Placement::default(); 2];
//! let plan = Plan::new(&[Load { container: 0, boxes: 2 }], &in_one_spot);
//!
//! let violations = check::check(&job, &plan, &mut [0; 256], |violation| {
//!     assert_eq!(violation.to_string(), "loads[0].placements[1] overlaps placements[0]");
//! });
//! assert_eq!(violations, Ok(1));
//! ```

pub(crate) mod axles;
pub(crate) mod chains;
pub(crate) mod counts;
pub(crate) mod cuboid;
pub(crate) mod index;
pub(crate) mod mass;
pub(crate) mod neighbours;
pub(crate) mod obstacles;
mod one_load;
pub(crate) mod pressure;
pub(crate) mod round;
#[cfg(test)]
pub(crate) mod tests;
mod violation;

pub use violation::{Fault, Violation};

use crate::arena::{self, Arena};
use crate::{Job, JobError, Plan};
use chains::Chains;
use index::Index;
use mass::Measure;
use one_load::LoadCheck;
use pressure::Pressure;

/// Why a plan could not be examined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum CheckError {
    /// The job is invalid.
    #[error(transparent)]
    Job(#[from] JobError),
    /// The scratch memory is too small for the plan.
    #[error("the plan needs {needed} bytes of scratch memory, but has {given}")]
    Memory {
        /// The least that would do.
        needed: u64,
        /// The scratch memory's size.
        given: u64,
    },
}

/// The bytes of scratch memory that [`check`] needs, if no load has more than `boxes` boxes.
///
/// That is 6 to 8 bytes a box, 12 more if any kind of box has a `max_load` or `max_layers`, and 4 more if any
/// container has axles.
pub fn memory_needed(job: &Job<'_>, boxes: u32) -> u64 {
    let one_load = Index::memory_needed(boxes)
        + Pressure::memory_needed(job, boxes).max(Chains::memory_needed(job, boxes))
        + axles::memory_needed(job, boxes);
    one_load.max(counts::memory_needed(job)) + arena::OVERHEAD
}

/// Gives `report` each violation in the plan, and returns how many there were: zero if it is valid.
///
/// Where one box breaks a rule with many others, the first eight found are named. The scratch
/// memory may hold anything and lie at any address.
pub fn check(
    job: &Job<'_>,
    plan: &Plan<'_>,
    scratch: &mut [u8],
    mut report: impl FnMut(Violation),
) -> Result<u64, CheckError> {
    job.validate()?;
    let needed = memory_needed(job, largest_load(plan));
    let mut count = 0;
    with_scratch(scratch, needed, |scratch| {
        check_plan(job, plan, scratch, &mut |violation| {
            count += 1;
            report(violation);
        })
    })?;
    Ok(count)
}

/// Runs `work`, which gives `None` if it runs out of memory, only if there is enough for all of it.
pub(crate) fn with_scratch(
    scratch: &mut [u8],
    needed: u64,
    work: impl FnOnce(&mut [u8]) -> Option<()>,
) -> Result<(), CheckError> {
    let given = scratch.len() as u64;
    (given >= needed).then(|| work(scratch)).flatten().ok_or(CheckError::Memory { needed, given })
}

/// The most boxes in any one load.
pub(crate) fn largest_load(plan: &Plan<'_>) -> u32 {
    plan.each_load().map(|(_, placements)| placements.len() as u32).max().unwrap_or(0)
}

fn check_plan(
    job: &Job<'_>,
    plan: &Plan<'_>,
    scratch: &mut [u8],
    report: &mut dyn FnMut(Violation),
) -> Option<()> {
    counts::check(job, plan, &mut Arena::new(scratch), &mut |fault| {
        report(Violation { load: None, placement: None, fault });
    })?;
    let (measure, has_max_load) = (Measure::for_balance(job), Pressure::is_limited(job));
    let (has_max_layers, has_cylinders) = (Chains::is_limited(job), round::is_any(job));
    for ((load, placements), number) in plan.each_load().zip(0..=u32::MAX) {
        let report = &mut |placement, fault| {
            report(Violation { load: Some(number), placement, fault });
        };
        let Some(container) = job.containers.get(usize::from(load.container)) else {
            report(None, Fault::UnknownContainer { container: load.container });
            continue;
        };
        let mut arena = Arena::new(scratch);
        let index = &Index::new(job, container, placements, &mut arena)?;
        LoadCheck {
            job,
            container,
            index,
            measure,
            has_max_load,
            has_max_layers,
            has_cylinders,
            report,
        }
        .run(placements, &mut arena)?;
    }
    Some(())
}
