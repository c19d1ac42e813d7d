//! Turns boxes that are loaded already into few arrays, to start every load with.

use super::cargo::Cargo;
use crate::block::base::cuboid::{ACROSS, Z, extents_of, fits};
use crate::block::base::step::{Array, MAX_COUNT, Step};
use crate::engine::Loaded;
use crate::{Placement, Point, Turn};

/// Only this many of the latest arrays are tried as partners: a plan lists neighbours together.
const MOST_PARTNERS: usize = 512;

pub enum FixError {
    /// This placement is not a box of the job inside its container.
    Foreign(u32),
    NoRoom,
}

/// Writes the arrays, lowest first, and returns how many. `counts` has a zero for each kind.
pub fn arrays_of(
    cargo: &Cargo<'_>,
    loaded: &Loaded<'_>,
    counts: &mut [u32],
    steps: &mut [Step],
) -> Result<usize, FixError> {
    let container =
        cargo.job.containers.get(usize::from(loaded.container)).ok_or(FixError::Foreign(0))?;
    let mut len = 0;
    for (placement, index) in loaded.placements.iter().zip(0..) {
        let mut step = step_of(cargo, placement, container.size).ok_or(FixError::Foreign(index))?;
        let kind = step.shape.kind();
        counts[kind] += 1;
        if counts[kind] > cargo.quantity(kind) {
            return Err(FixError::Foreign(index));
        }
        let partner_of = |step: Step, steps: &[Step]| {
            let mut latest = steps.iter().enumerate().rev().take(MOST_PARTNERS);
            latest.find_map(|(index, &other)| {
                Some((index, merged(cargo, other, step).or_else(|| merged(cargo, step, other))?))
            })
        };
        while let Some((partner, larger)) = partner_of(step, &steps[..len]) {
            steps.copy_within(partner + 1..len, partner);
            (step, len) = (larger, len - 1);
        }
        *steps.get_mut(len).ok_or(FixError::NoRoom)? = step;
        len += 1;
    }
    crate::order::sort_by_key(&mut steps[..len], |step| {
        (step.position()[Z], step.position(), step.shape)
    });
    Ok(len)
}

fn step_of(cargo: &Cargo<'_>, placement: &Placement, container: crate::Size) -> Option<Step> {
    let (kind, clearance) = (cargo.kind_of(placement.kind)?, cargo.job.rules.clearance);
    let size = extents_of(placement.extents(&cargo.job)?.padded(clearance));
    let turn = Turn::ALL.into_iter().find(|&turn| cargo.kinds[kind].extents(turn) == size)?;
    let Point { x, y, z } = placement.position;
    let corner = [x.checked_sub(clearance / 2)?, y.checked_sub(clearance / 2)?, z];
    let position = corner.map(|at| at.try_into().unwrap_or(i32::MAX));
    let latest = core::array::from_fn(|axis| extents_of(container)[axis] - size[axis]);
    fits(position, latest).then(|| Step::new(Array { kind, turn, counts: [1; 3] }.into(), position))
}

/// The one array that two make, if the second goes on where the first ends.
fn merged(cargo: &Cargo<'_>, first: Step, second: Step) -> Option<Step> {
    (first.shape.kind() == second.shape.kind()).then_some(())?;
    let (mut array, other) = (first.shape.as_array().ok()?, second.shape.as_array().ok()?);
    let (start, other_start, size) =
        (first.position(), second.position(), cargo.array_size(&array));
    let axis = (0..3).find(|&axis| {
        let is_in_line = |&across: &usize| {
            start[across] == other_start[across] && array.counts[across] == other.counts[across]
        };
        start[axis] + size[axis] == other_start[axis] && ACROSS[axis].iter().all(is_in_line)
    })?;
    array.counts[axis] += other.counts[axis];
    (array.turn == other.turn && array.counts[axis] <= MAX_COUNT)
        .then(|| Step::new(array.into(), start))
}
