//! Closes the gaps that run right across a load.
//!
//! Pallets cannot be spread over the floor as cartons are, so the core may centre a part load by
//! heaping it at both ends, where one heap would slide into the other.

use wallpack_core::{Container, Job, Length, Placement};

use crate::document::pallets::is_valid;

/// Slides the units together around their centre of gravity, if that breaks no rule.
pub fn close_gaps(job: &Job<'_>, container: &Container, units: &mut [Placement]) {
    let (clearance, inset) = (job.rules.clearance, job.rules.clearance / 2);
    let kind = |unit: &Placement| &job.boxes[usize::from(unit.kind)];
    let mut order = Vec::from_iter(0..units.len());
    order.sort_by_key(|&number| units[number].position.x);
    let mut closed = units.to_vec();
    let (mut reach, mut slide, mut heaps) = (0, 0, 0);
    let (mut mass, mut moment) = (0_u128, 0_u128);
    for number in order {
        let unit = &mut closed[number];
        let start = unit.position.x - inset;
        if start > reach || heaps == 0 {
            (slide, heaps) = (slide + start - reach, heaps + 1);
        }
        reach = reach.max(start + kind(unit).size.turned(unit.turn).length + clearance);
        (unit.position.x, unit.position.y) = (start - slide, unit.position.y - inset);
        let weight = u128::from(kind(unit).weight.max(1));
        (mass, moment) = (mass + weight, moment + weight * u128::from(slide));
    }
    if heaps < 2 {
        return;
    }
    let back = (moment / mass) as Length;
    closed.iter_mut().for_each(|unit| unit.position.x += back);
    if is_valid(job, container, &closed) {
        units
            .iter_mut()
            .zip(closed)
            .for_each(|(unit, own)| unit.position.x = own.position.x + inset);
    }
}
