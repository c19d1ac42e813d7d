//! Puts a container's boxes in an order that a person can load them in.

use crate::{Container, Job, Length, Percent, Placement, Point};

/// A run of one kind looks this far down the list for its next box.
const LOOK_AHEAD: usize = 512;

/// Wall by wall from the front, and each wall from the floor up. With support on, a box waits for
/// those that it rests on, and they for those behind them; and boxes of a kind follow each other
/// where they can.
pub fn arrange(job: &Job<'_>, container: &Container, placements: &mut [Placement]) {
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
    let mut done = 0;
    while done < placements.len() {
        done += gather_run(job, container.size.width / 2, &mut placements[done..]);
    }
}

/// Brings forward the boxes that are of the first one's kind, wait for no other kind, and start
/// within `reach` of the first box that is passed over. Returns how many the run has.
fn gather_run(job: &Job<'_>, reach: Length, waiting: &mut [Placement]) -> usize {
    let (kind, mut run) = (waiting[0].kind, 1);
    for index in 1..waiting.len() {
        let (passed_over, next) = (&waiting[run..index], waiting[index]);
        if passed_over.len() > LOOK_AHEAD {
            break;
        }
        let is_ready = || {
            let corners = (next.position, far_corner(job, &next));
            passed_over.first().is_none_or(|oldest| next.position.x <= oldest.position.x + reach)
                && !passed_over.iter().rev().any(|other| is_needed(job, other, corners))
        };
        if next.kind == kind && is_ready() {
            waiting[run..=index].rotate_right(1);
            run += 1;
        }
    }
    run
}

/// Whether a box is behind or under the one that has these corners.
fn is_needed(job: &Job<'_>, other: &Placement, (low, high): (Point, Point)) -> bool {
    let other_low = other.position;
    other_low.y < high.y && other_low.z < high.z && {
        let other_high = far_corner(job, other);
        // The squares of nested cylinders overlap, so it is their far ends that tell.
        let is_behind = other_high.x < high.x && other_high.z > low.z;
        let is_under = other_high.z == low.z && other_high.x > low.x && other_low.x < high.x;
        other_high.y > low.y && (is_behind || is_under)
    }
}

/// With the whole clearance on the far sides, which moves all the boxes' spaces alike.
fn far_corner(job: &Job<'_>, placement: &Placement) -> Point {
    let (Point { x, y, z }, size) =
        (placement.position, placement.extents(job).unwrap_or_default());
    let size = size.padded(job.rules.clearance);
    Point::new(x + size.length, y + size.width, z + size.height)
}

/// The first of the sorted boxes that must be loaded before box `index`.
fn first_needed_by(job: &Job<'_>, boxes: &[Placement], index: usize) -> Option<usize> {
    let (low, high) = (boxes[index].position, far_corner(job, &boxes[index]));
    let is_needed = |&other: &usize| is_needed(job, &boxes[other], (low, high));
    // Later boxes of its own wall are no lower, and a box on the floor rests on none.
    let next_wall = boxes.partition_point(|other| other.position.x <= low.x);
    let end = if low.z == 0 { 0 } else { boxes.partition_point(|other| other.position.x < high.x) };
    (0..index).find(is_needed).or_else(|| (next_wall..end).find(is_needed))
}
