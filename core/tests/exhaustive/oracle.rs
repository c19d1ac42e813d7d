//! Finds the best plan for one tiny container by trying every subset of the boxes, in every turn,
//! at every whole-numbered position. It knows sides up, support, the loading order, the payload,
//! the door, `floor_only`, values and, with support, `stackable`.
//!
//! Boxes are placed in rising order of height and then of position, so each arrangement comes up
//! once. Without support, letting every box fall spoils no plan, so each must touch something below.

use std::cmp::Reverse;

use wallpack_core::{Load, Placement, Point, Size, Turn};

use crate::case::{Case, Outcome};

/// So that a layer's cells are the bits of a `u64`.
pub const LONGEST_SIDE: u32 = 8;

/// A box in one turn, at one spot of the floor plan.
#[derive(Clone, Copy)]
struct Footing {
    placement: Placement,
    extents: Size,
    cells: u64,
}

impl Footing {
    fn shares(&self, other: &Self, axis: usize) -> bool {
        self.start(axis) < other.end(axis) && other.start(axis) < self.end(axis)
    }

    fn start(&self, axis: usize) -> u32 {
        self.placement.position.to_array()[axis]
    }

    fn end(&self, axis: usize) -> u32 {
        self.start(axis) + self.extents.to_array()[axis]
    }

    fn must_precede(&self, other: &Self) -> bool {
        let carries = self.cells & other.cells != 0 && self.end(2) == other.start(2);
        carries || self.shares(other, 1) && self.shares(other, 2) && self.end(0) <= other.start(0)
    }
}

/// By height: the cells that are taken, and those with a top or the floor just below.
#[derive(Clone, Copy, Default)]
struct Layers {
    taken: [u64; LONGEST_SIDE as usize + 1],
    tops: [u64; LONGEST_SIDE as usize + 1],
}

impl Layers {
    fn with(mut self, footing: &Footing) -> Self {
        (footing.start(2)..footing.end(2)).for_each(|z| self.taken[z as usize] |= footing.cells);
        self.tops[footing.end(2) as usize] |= footing.cells;
        self
    }
}

struct Search<'a> {
    case: &'a Case,
    /// For each kind.
    footings: &'a [Vec<Footing>],
    /// The kinds of the boxes still to place, equal ones together.
    waiting: Vec<usize>,
    placed: Vec<Footing>,
}

pub fn best_plan(case: &Case) -> Outcome {
    let footings: Vec<_> = (0..case.boxes.len()).map(|kind| footings(case, kind)).collect();
    let subsets = subsets_by_value(case).into_iter();
    let mut plans = subsets.filter_map(|waiting| arrange(case, &footings, waiting));
    let placements = plans.next().expect("the empty subset fits");
    Outcome { loads: vec![Load { container: 0, boxes: placements.len() as u32 }], placements }
}

/// Whether the first container holds these boxes, given by their kinds in order.
pub fn holds(case: &Case, boxes: Vec<usize>) -> bool {
    let footings: Vec<_> = (0..case.boxes.len()).map(|kind| footings(case, kind)).collect();
    is_within_payload(case, &boxes) && arrange(case, &footings, boxes).is_some()
}

fn arrange(case: &Case, footings: &[Vec<Footing>], waiting: Vec<usize>) -> Option<Vec<Placement>> {
    let mut floor = Layers::default();
    floor.tops[0] = u64::MAX;
    Search { case, footings, waiting, placed: Vec::new() }.complete(floor, (0, 0))
}

fn is_within_payload(case: &Case, boxes: &[usize]) -> bool {
    let weight: u64 = boxes.iter().map(|&kind| case.boxes[kind].weight).sum();
    case.containers[0].payload.is_none_or(|payload| weight <= payload)
}

fn subsets_by_value(case: &Case) -> Vec<Vec<usize>> {
    let mut subsets = vec![Vec::new()];
    for (kind, boxes) in case.boxes.iter().enumerate() {
        let counts = 0..=boxes.quantity as usize;
        let extended = |subset: Vec<usize>| {
            counts.clone().map(move |count| [subset.clone(), vec![kind; count]].concat())
        };
        subsets = subsets.into_iter().flat_map(extended).collect();
    }
    subsets.retain(|subset| is_within_payload(case, subset));
    subsets.sort_by_key(|subset| {
        Reverse(subset.iter().map(|&kind| case.boxes[kind].worth()).sum::<u64>())
    });
    subsets
}

fn footings(case: &Case, kind: usize) -> Vec<Footing> {
    let (room, boxes) = (case.containers[0].size, case.boxes[kind]);
    let mut turns: Vec<Turn> =
        boxes.turns().filter(|&turn| boxes.size.turned(turn).fits_in(room)).collect();
    if let Some(door) = case.containers[0].door {
        let opening = Size::new(room.length, door.width, door.height);
        turns.retain(|&turn| boxes.size.turned(turn).fits_in(opening));
    }
    turns.sort_by_key(|&turn| boxes.size.turned(turn));
    turns.dedup_by_key(|turn| boxes.size.turned(*turn));
    let mut found = Vec::new();
    for turn in turns {
        let extents = boxes.size.turned(turn);
        let row = (1_u64 << extents.width) - 1;
        let base = (0..extents.length).fold(0, |cells, x| cells | row << (x * LONGEST_SIDE));
        for x in 0..=room.length - extents.length {
            found.extend((0..=room.width - extents.width).map(|y| Footing {
                placement: Placement { kind: kind as u16, turn, position: Point::new(x, y, 0) },
                extents,
                cells: base << (x * LONGEST_SIDE + y),
            }));
        }
    }
    found
}

impl Search<'_> {
    /// Places all the waiting boxes, each at or after a height and a first cell.
    fn complete(&mut self, layers: Layers, from: (u32, u32)) -> Option<Vec<Placement>> {
        if self.waiting.is_empty() {
            return self.in_loading_order();
        }
        let levels = (from.0..LONGEST_SIDE).filter(|&z| layers.tops[z as usize] != 0);
        for z in levels {
            if !self.may_fit_above(&layers, z) {
                return None;
            }
            for at in 0..self.waiting.len() {
                if at > 0 && self.waiting[at] == self.waiting[at - 1] {
                    continue;
                }
                let kind = self.waiting.remove(at);
                let found = self.place_one(kind, layers, (z, if z == from.0 { from.1 } else { 0 }));
                self.waiting.insert(at, kind);
                if found.is_some() {
                    return found;
                }
            }
        }
        None
    }

    fn place_one(
        &mut self,
        kind: usize,
        layers: Layers,
        (z, first_cell): (u32, u32),
    ) -> Option<Vec<Placement>> {
        let (height, needed) =
            (self.case.containers[0].size.height, self.case.support.hundredths());
        self.footings[kind].iter().copied().find_map(|mut footing| {
            let cell = footing.cells.trailing_zeros();
            let resting = (footing.cells & layers.tops[z as usize]).count_ones();
            let is_supported =
                10_000 * resting >= (u32::from(needed) * footing.cells.count_ones()).max(1);
            let is_free = footing.cells & layers.taken[z as usize] == 0;
            let is_on_a_weak_top = self.placed.iter().any(|other| {
                let is_weak = !self.case.boxes[usize::from(other.placement.kind)].stackable;
                is_weak && other.end(2) == z && other.cells & footing.cells != 0
            });
            if !(cell >= first_cell
                && !is_on_a_weak_top
                && (z == 0 || !self.case.boxes[kind].floor_only)
                && is_free
                && is_supported
                && z + footing.extents.height <= height)
            {
                return None;
            }
            footing.placement.position.z = z;
            self.placed.push(footing);
            let found = self.complete(layers.with(&footing), (z, cell));
            self.placed.pop();
            found
        })
    }

    /// Whether the waiting boxes have room from a height up, by volume and each on its own.
    fn may_fit_above(&self, layers: &Layers, z: u32) -> bool {
        let room = self.case.containers[0].size;
        let free = |z: u32| room.length * room.width - layers.taken[z as usize].count_ones();
        let needed: u64 =
            self.waiting.iter().map(|&kind| self.case.boxes[kind].size.volume()).sum();
        let fits = |footing: &Footing| {
            let lowest = room.height - footing.extents.height;
            lowest >= z && layers.taken[lowest as usize] & footing.cells == 0
        };
        needed <= (z..room.height).map(free).sum::<u32>().into()
            && self.waiting.iter().all(|&kind| self.footings[kind].iter().any(fits))
    }

    fn in_loading_order(&self) -> Option<Vec<Placement>> {
        let is_ordered = self.case.support.hundredths() > 0;
        let (mut rest, mut order) = (self.placed.clone(), Vec::new());
        while !rest.is_empty() {
            let is_ready = |next: &Footing| !rest.iter().any(|other| other.must_precede(next));
            let next = rest.iter().position(|next| !is_ordered || is_ready(next))?;
            order.push(rest.remove(next).placement);
        }
        Some(order)
    }
}
