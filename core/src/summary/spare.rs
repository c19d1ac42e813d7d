//! Tries the boxes that are left in the containers that a plan does not use.

use super::Reason;
use crate::check::axles::bear_alone;
use crate::check::cuboid::{Cuboid, X, Y, Z};
use crate::check::neighbours::supported_share;
use crate::check::obstacles::{self, cuboid_of};
use crate::check::round::Outline;
use crate::{BoxKind, Container, Door, Job, Point, Size, Weight};

/// So many kinds of container are ruled out at once, by one that is as large as each of them.
const GROUP: usize = 100;

/// Raises the rank in `furthest` of each kind that has boxes `left` to the furthest [`Reason`]
/// that it reaches in a spare container.
pub fn try_left_boxes(job: &Job<'_>, used: &[u32], left: &[u32], furthest: &mut [u8]) {
    for (containers, used) in job.containers.chunks(GROUP).zip(used.chunks(GROUP)) {
        let spare =
            containers.iter().zip(used).filter(|&(it, &used)| used < it.available(job.goal));
        let spare = spare.map(|(container, _)| container);
        let Some(hull) = spare.clone().copied().reduce(hull) else { continue };
        let kinds = job.boxes.iter().zip(&mut *furthest).zip(left).filter(|&(_, &left)| left > 0);
        for ((kind, furthest), _) in kinds {
            let rank = |container| reason_alone(job, kind, container).rank();
            let (most, mut spare) = (rank(&hull), spare.clone());
            while *furthest < most
                && let Some(container) = spare.next()
            {
                *furthest = rank(container).max(*furthest);
            }
        }
    }
}

fn reason_alone(job: &Job<'_>, kind: &BoxKind, container: &Container) -> Reason {
    let sizes = || {
        let sizes = kind.turns().map(|turn| kind.size.turned(turn).padded(job.rules.clearance));
        sizes.filter(|size| size.fits_in(container.largest_box()))
    };
    let breaks_limits = |axles| {
        !sizes().any(|size| bear_alone(&axles, kind.weight, size.length, container.size.length))
    };
    let is_obstructed = || !sizes().any(|size| has_place(job, container, kind, size));
    match Reason::at_the_door(kind, container, job.rules.clearance, 0) {
        Some(reason) => reason,
        None if container.obstacles.count > 0 && is_obstructed() => Reason::Obstacle,
        None if container.axles.is_some_and(breaks_limits) => Reason::Axles,
        None => Reason::Unplaced,
    }
}

/// Whether a box can stand on the floor against walls and obstacles, or in the corner of an
/// obstacle's top.
fn has_place(job: &Job<'_>, container: &Container, kind: &BoxKind, extents: Size) -> bool {
    let all = job.obstacles_in(container);
    let starts = |axis| [0].into_iter().chain(all.iter().map(move |it| cuboid_of(it).high[axis]));
    let on_the_floor = starts(X).flat_map(|x| starts(Y).map(move |y| Point::new(x, y, 0)));
    let tops = all.iter().filter(|it| it.stackable && !kind.floor_only);
    let on_top = tops.map(|it| Point { z: cuboid_of(it).high[Z], ..it.position });
    on_the_floor.chain(on_top).any(|corner| {
        let outline = Outline { cuboid: Cuboid::new(corner, extents), is_round: false };
        let [length, width, height] = outline.cuboid.high;
        Size::new(length, width, height).fits_in(container.size)
            && obstacles::within(all, outline).next().is_none()
            && obstacles::wrongly_under(all, outline).is_none()
            && supported_share(&outline.cuboid, obstacles::contact(all, &outline.cuboid))
                >= job.rules.support
    })
}

/// A container that takes every box that either takes.
fn hull(one: Container, other: Container) -> Container {
    let wider = |one: Size, other: Size| {
        Size::new(
            one.length.max(other.length),
            one.width.max(other.width),
            one.height.max(other.height),
        )
    };
    let Size { width, height, .. } = wider(one.largest_box(), other.largest_box());
    Container {
        door: Some(Door { width, height }),
        payload: one.payload.zip(other.payload).map(|(one, other)| Weight::max(one, other)),
        ..Container::new(wider(one.size, other.size))
    }
}
