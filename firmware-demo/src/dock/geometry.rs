//! Where the boxes of a plan stand.

use core::ops::Range;

use wallpack_core::{Job, Length, Placement};

/// What a box covers along each axis.
pub fn spans(job: &Job<'_>, placement: &Placement) -> [Range<Length>; 3] {
    let start = placement.position.to_array();
    let extents = placement.extents(job).unwrap_or_default().to_array();
    [0, 1, 2].map(|axis| start[axis]..start[axis].saturating_add(extents[axis]))
}

pub fn overlap(first: &Range<Length>, second: &Range<Length>) -> bool {
    first.start < second.end && second.start < first.end
}

pub fn rests_on(job: &Job<'_>, upper: &Placement, lower: &Placement) -> bool {
    let ([x, y, z], [lower_x, lower_y, lower_z]) = (spans(job, upper), spans(job, lower));
    z.start == lower_z.end && overlap(&x, &lower_x) && overlap(&y, &lower_y)
}
