//! Where the boxes of a plan stand.

use core::ops::Range;

use wallpack_core::{Length, Placement, Point, Size};

use crate::manifest::Manifest;

/// What a box covers along each axis, with its clearance.
pub type Spans = [Range<Length>; 3];

pub fn extents(manifest: &Manifest, placement: &Placement) -> Size {
    manifest.size(placement.kind).turned(placement.turn)
}

fn corner(manifest: &Manifest, placement: &Placement) -> Point {
    let (Point { x, y, z }, margin) = (placement.position, manifest.clearance() / 2);
    Point::new(x.saturating_sub(margin), y.saturating_sub(margin), z)
}

pub fn spans(manifest: &Manifest, placement: &Placement) -> Spans {
    let (Size { length, width, height }, clearance) =
        (extents(manifest, placement), manifest.clearance());
    let extents = [length.saturating_add(clearance), width.saturating_add(clearance), height];
    let start = corner(manifest, placement).to_array();
    [0, 1, 2].map(|axis| start[axis]..start[axis].saturating_add(extents[axis]))
}

pub fn overlap(first: &Range<Length>, second: &Range<Length>) -> bool {
    first.start < second.end && second.start < first.end
}

pub fn rests_on(manifest: &Manifest, upper: &Placement, [x, y, z]: &Spans) -> bool {
    // Most boxes are ruled out before their size is unpacked.
    let at = corner(manifest, upper);
    at.z == z.end && at.x < x.end && at.y < y.end && {
        let [upper_x, upper_y, _] = spans(manifest, upper);
        overlap(&upper_x, x) && overlap(&upper_y, y)
    }
}

/// Whether a box is over another, or between it and the door. Without walls, any side is a door.
pub fn is_in_the_way(walls: bool, [x, y, z]: &Spans, [other_x, other_y, other_z]: &Spans) -> bool {
    // The squares of nested cylinders overlap, so the one that ends later is the nearer.
    overlap(y, other_y)
        && (z.start >= other_z.end && overlap(x, other_x)
            || walls && x.end > other_x.end && overlap(z, other_z))
}
