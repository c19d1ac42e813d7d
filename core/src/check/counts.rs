//! Counts the boxes and containers that a plan uses.

use super::Fault;
use crate::arena::{Arena, bytes_for};
use crate::{Job, Plan};

pub fn memory_needed(job: &Job<'_>) -> u64 {
    bytes_for::<u32>(job.containers.len() as u64) + bytes_for::<u32>(job.boxes.len() as u64)
}

pub fn check(
    job: &Job<'_>,
    plan: &Plan<'_>,
    arena: &mut Arena<'_>,
    report: &mut dyn FnMut(Fault),
) -> Option<()> {
    let claimed = plan.loads.iter().map(|load| u64::from(load.boxes)).fold(0, u64::saturating_add);
    let placements = plan.placements.len() as u64;
    if claimed != placements {
        report(Fault::Miscounted { claimed, placements });
    }
    let used = tally(plan.loads.iter().map(|load| load.container), job.containers.len(), arena)?;
    for ((kind, &mut used), container) in job.containers.iter().zip(used).zip(0..) {
        let available = kind.available(job.goal);
        if used > available {
            report(Fault::TooManyContainers { container, used, available });
        }
    }
    let placed = tally(plan.placements.iter().map(|placed| placed.kind), job.boxes.len(), arena)?;
    for ((boxes, &mut placed), kind) in job.boxes.iter().zip(placed).zip(0..) {
        if placed > boxes.quantity {
            report(Fault::TooManyBoxes { kind, placed, quantity: boxes.quantity });
        }
    }
    Some(())
}

/// How often each index below `kinds` occurs.
pub fn tally<'a>(
    indices: impl Iterator<Item = u16>,
    kinds: usize,
    arena: &mut Arena<'a>,
) -> Option<&'a mut [u32]> {
    let counts = arena.take_filled(kinds, 0_u32)?;
    for index in indices {
        if let Some(count) = counts.get_mut(usize::from(index)) {
            *count = count.saturating_add(1);
        }
    }
    Some(counts)
}
