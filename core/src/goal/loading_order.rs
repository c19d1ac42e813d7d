//! Puts a container's boxes in an order that a person can load them in.

use crate::{Job, Percent, Placement, Point};

/// Wall by wall from the front, and each wall from the floor up. With support on, a box waits for
/// those that it rests on, and they for those behind them.
pub fn arrange(job: &Job<'_>, placements: &mut [Placement]) {
    crate::order::sort_by_key(placements, |Placement { position, .. }| {
        (position.x, position.z, position.y)
    });
    if job.rules.support == Percent::ZERO {
        return;
    }
    for done in 0..placements.len() {
        let waiting = &mut placements[done..];
        let mut next = 0;
        // The search allows no circle of waiting, so the bound is never what ends this.
        for _ in 0..waiting.len() {
            let Some(earlier) = first_needed_by(job, waiting, next) else { break };
            next = earlier;
        }
        waiting[..=next].rotate_right(1);
    }
}

fn far_corner(job: &Job<'_>, placement: &Placement) -> Point {
    let (Point { x, y, z }, size) =
        (placement.position, placement.extents(job).unwrap_or_default());
    Point::new(x + size.length, y + size.width, z + size.height)
}

/// The first of the sorted boxes that must be loaded before box `index`.
fn first_needed_by(job: &Job<'_>, boxes: &[Placement], index: usize) -> Option<usize> {
    let (low, high) = (boxes[index].position, far_corner(job, &boxes[index]));
    let is_needed = |&other: &usize| {
        let other_low = boxes[other].position;
        other_low.y < high.y && other_low.z < high.z && {
            let other_high = far_corner(job, &boxes[other]);
            let is_behind = other_high.x <= low.x && other_high.z > low.z;
            let is_under = other_high.z == low.z && other_high.x > low.x;
            other_high.y > low.y && (is_behind || is_under)
        }
    };
    // Later boxes of its own wall are no lower, and a box on the floor rests on none.
    let next_wall = boxes.partition_point(|other| other.position.x <= low.x);
    let end = if low.z == 0 { 0 } else { boxes.partition_point(|other| other.position.x < high.x) };
    (0..index).find(is_needed).or_else(|| (next_wall..end).find(is_needed))
}
