//! Estimates how many boxes would topple under a push of half their weight, array by array.
//!
//! A stack at the face of an array is free above the highest prop that holds it. It tips
//! if the push turns it, with all that stands on it, over its leading edge.

use core::ops::Range;

use super::arrays::{self, density};
use crate::block::base::cuboid::{Cuboid, Extents, X, Y, Z, extents_of};
use crate::block::base::step::Array;
use crate::block::base::vector::Vector;
use crate::block::base::work::Work;
use crate::block::problem::Problem;
use crate::block::rules::hooks::Hearing;

/// The push, in g.
const PUSH: f32 = 0.5;
/// A prop is at most this share of the container's width ahead, and of the box's own depth.
const REACH_OF_WIDTH: f32 = 0.055;
const REACH_OF_DEPTH: f32 = 0.5;
/// A stack leans across a gap before its prop holds it, and what is above the prop then slides off.
/// So a prop counts as lower, by this many times the gap.
const LEANING: f32 = 3.5;
/// A prop leans too, more and more from this many times as high as deep.
const SLENDER: f32 = 1.4;
/// From this many times as high as deep, a stack sways however well it is propped.
const SWAYING: f32 = 4.0;
/// From this ratio of the turning moment to the righting one, a stack is at risk. It is well below
/// one, because the stacks behind push too.
const AT_RISK: f32 = 0.55;
/// What a box counts for: at a ratio of one, and at the most.
const RISK_AT_ONE: f32 = 0.7;
const MOST_RISK: f32 = 2.5;
/// Further neighbours of one face are ignored, and of more rows only a sample is looked at.
const MOST_NEIGHBOURS: usize = 24;
const MOST_ROWS: i32 = 16;
const SKY: i32 = i32::MAX / 2;

/// The side of an array that leads when it is pushed one way.
struct Face {
    array: Array,
    place: Cuboid,
    one: Extents,
    axis: usize,
    is_far: bool,
}

/// An array close ahead of a face.
struct Prop {
    /// Its stretch along the face.
    span: Range<i32>,
    top: i32,
    /// The height up to which it keeps a stack upright.
    holds: i32,
}

/// The boxes at risk from pushes along an axis, after each of two slides.
pub fn boxes_at_risk<V: Vector>(
    hearing: Hearing<'_, V>,
    axis: usize,
    slides: [i32; 2],
    work: &mut Work,
) -> [f32; 2] {
    let Hearing { problem, state, .. } = hearing;
    let container = extents_of(problem.container.size);
    let mut risks = [0.0; 2];
    arrays::each(hearing, &mut |array, place| {
        let one = problem.cargo.box_size(&array);
        if problem.room[Z].max(place.high[Z]) - place.low[Z] <= one[axis] {
            return;
        }
        for is_far in [false, true] {
            let face = Face { array, place, one, axis, is_far };
            let is_free = slides.map(|slide| {
                face.gap_to_wall(problem) + if is_far { -slide } else { slide }
                    > face.reach(container)
            });
            if is_free == [false; 2] {
                continue;
            }
            *work += Work::CHECKING + Work::per_items(state.placed.len(), 64);
            let risk = face.risk(hearing, work);
            for (sum, is_free) in risks.iter_mut().zip(is_free) {
                *sum += if is_free { risk } else { 0.0 };
            }
        }
    });
    risks
}

impl Face {
    fn across(&self) -> usize {
        if self.axis == X { Y } else { X }
    }

    fn reach(&self, container: Extents) -> i32 {
        (REACH_OF_WIDTH * container[Y] as f32).min(REACH_OF_DEPTH * self.one[self.axis] as f32)
            as i32
    }

    fn gap_to_wall(&self, problem: &Problem<'_>) -> i32 {
        let (place, axis, container) = (self.place, self.axis, &problem.container);
        match self.is_far {
            _ if !container.walls => SKY,
            true => extents_of(container.size)[axis] - place.high[axis],
            false => place.low[axis],
        }
    }

    /// The height up to which an array ahead of this face keeps it upright.
    fn held_by<V: Vector>(&self, prop: &Self, hearing: Hearing<'_, V>, work: &mut Work) -> i32 {
        let (top, across) = (prop.place.high[Z], self.across());
        let slenderness = top as f32 / prop.one[self.axis] as f32;
        let give =
            ((slenderness - SLENDER) / 2.0).clamp(0.0, 1.0) / prop.array.counts[self.axis] as f32;
        let gap = self.gap_to(&prop.place) as f32;
        let held = |top: i32, beyond: i32| top - (LEANING * (gap + give * beyond as f32)) as i32;
        let container = extents_of(hearing.problem.container.size);
        let most =
            prop.gap_to_wall(hearing.problem).min((REACH_OF_WIDTH * container[Y] as f32) as i32);
        let mut highest = held(top, most);
        if highest < held(top, 0).min(self.place.high[Z]) {
            *work += Work::per_items(64 + hearing.state.placed.len(), 64);
            let shared = prop.place.shared_with(&self.place);
            let middle = shared.low[across].midpoint(shared.high[across]);
            let beyond = prop.slab(-most - 1).spanning(across, middle, middle + 1);
            arrays::each_within(hearing, beyond, &mut |_, next| {
                highest = highest.max(held(top.min(next.high[Z]), prop.gap_to(&next)));
            });
        }
        highest
    }

    /// The part of the array, or of the space ahead if `depth` is negative, that lies at the face.
    fn slab(&self, depth: i32) -> Cuboid {
        let (place, axis) = (self.place, self.axis);
        let ends = match self.is_far {
            true => [place.high[axis], place.high[axis] - depth],
            false => [place.low[axis], place.low[axis] + depth],
        };
        place.spanning(axis, ends[0].min(ends[1]), ends[0].max(ends[1]))
    }

    fn risk<V: Vector>(&self, hearing: Hearing<'_, V>, work: &mut Work) -> f32 {
        let Self { array, place, one, axis, is_far } = *self;
        let (problem, across) = (hearing.problem, self.across());
        let reach = self.reach(extents_of(problem.container.size));
        let mut props = heapless::Vec::<Prop, MOST_NEIGHBOURS>::new();
        let ahead = self.slab(-reach - 1).spanning(Z, place.low[Z], SKY);
        arrays::each_within(hearing, ahead, &mut |array, place| {
            let prop = Self { array, place, one: problem.cargo.box_size(&array), axis, is_far };
            let (span, holds) =
                (place.low[across]..place.high[across], self.held_by(&prop, hearing, work));
            let _ = props.push(Prop { span, top: place.high[Z], holds });
        });
        let leading = self.slab(one[axis]);
        let mut riders = heapless::Vec::<(Cuboid, f32), MOST_NEIGHBOURS>::new();
        let mut has_looked_up = false;
        let (rows, mut risk) = (array.counts[across], 0.0);
        let stride = (rows - 1) / MOST_ROWS + 1;
        for row in (0..rows).step_by(stride as usize) {
            let start = place.low[across] + row * one[across];
            let stack = leading.spanning(across, start, start + one[across]);
            let middle = start + one[across] / 2;
            let (mut barred, mut held) = (0, place.low[Z]);
            for prop in props.iter().filter(|prop| prop.span.contains(&middle)) {
                (barred, held) = (barred.max(prop.top), held.max(prop.holds));
            }
            if held >= place.high[Z] {
                continue;
            }
            if !core::mem::replace(&mut has_looked_up, true) {
                arrays::each_within(hearing, leading.beyond(Z), &mut |rider, place| {
                    let _ = riders.push((place, density(problem, &rider)));
                });
            }
            // A box that is held below its middle turns over its own edge.
            let above_base = (held - place.low[Z]) % one[Z];
            let pivot = if 2 * above_base < one[Z] { held - above_base } else { held };
            let parts =
                [(place, density(problem, &array))].into_iter().chain(riders.iter().copied());
            let (ratio, top) = self.turning_ratio(&stack.spanning(Z, pivot, SKY), parts);
            let ratio = ratio * libm::sqrtf((top as f32 / (SWAYING * one[axis] as f32)).max(1.0));
            let exposed = (top - barred.max(pivot)) as f32 / one[Z] as f32;
            if exposed > 0.5 && ratio > AT_RISK {
                let own = exposed.min((place.high[Z] - pivot) as f32 / one[Z] as f32);
                let boxes = own * (1.0 + 0.5 * (array.counts[axis] - 1).min(2) as f32);
                let excess = (ratio - AT_RISK) / (1.0 - AT_RISK);
                risk += boxes * stride as f32 * (RISK_AT_ONE * excess * excess).min(MOST_RISK);
            }
        }
        risk
    }

    fn gap_to(&self, prop: &Cuboid) -> i32 {
        let (place, axis) = (self.place, self.axis);
        (prop.low[axis] - place.high[axis]).max(place.low[axis] - prop.high[axis]).max(0)
    }

    /// The turning moment over the righting one, and the top, of what lies in a column. `parts`
    /// have densities.
    fn turning_ratio(
        &self,
        column: &Cuboid,
        parts: impl Iterator<Item = (Cuboid, f32)>,
    ) -> (f32, i32) {
        let edge = if self.is_far { column.high[self.axis] } else { column.low[self.axis] };
        let (mut turning, mut righting, mut top) = (0.0, 0.0, 0);
        for (part, density) in parts {
            let inside = part.shared_with(column);
            let mass = inside.size().iter().fold(density, |mass, &side| mass * side.max(0) as f32);
            let double_arm = |axis: usize, from: i32| {
                (inside.low[axis] + inside.high[axis] - 2 * from).abs() as f32
            };
            turning += PUSH * mass * double_arm(Z, column.low[Z]);
            righting += mass * double_arm(self.axis, edge);
            top = if mass > 0.0 { top.max(part.high[Z]) } else { top };
        }
        (turning / righting, top)
    }
}
