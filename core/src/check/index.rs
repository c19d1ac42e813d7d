//! Finds the boxes of a load that reach into a region, in logarithmic time.
//!
//! A balanced tree halves the boxes again and again. Node 1 is the root and node `k` has the
//! children `2k` and `2k + 1`, so neither building nor walking it needs a stack.

use core::ops::Range;

use bytemuck::{Pod, Zeroable};

use super::cuboid::{Cuboid, X, Y, Z};
use crate::arena::{Arena, bytes_for};
use crate::{BoxKind, Class, Container, Job, Length, Obstacle, Placement};

/// The most boxes in a leaf. Fewer would be a little faster, but would not fit a handheld.
const LEAF_BOXES: u32 = 16;

/// A box in a load.
#[derive(Clone, Copy)]
pub struct Placed<'a> {
    /// Its index among the load's placements.
    pub number: u32,
    pub kind: &'a BoxKind,
    /// The space that it takes, with its clearance.
    pub cuboid: Cuboid,
}

/// What is known of all the boxes under a node, so that a search can skip them.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Node {
    hull: Cuboid,
    pub first_number: u32,
    pub last_stop: u16,
    class_bits: u16,
}

impl Node {
    const EMPTY: Self =
        Self { hull: Cuboid::NOTHING, first_number: u32::MAX, last_stop: 0, class_bits: 0 };

    pub fn may_hold(&self, class: Class) -> bool {
        self.class_bits & class_bit(class) != 0
    }

    fn include(&mut self, placed: &Placed<'_>) {
        self.hull.include(&placed.cuboid);
        self.first_number = self.first_number.min(placed.number);
        self.last_stop = self.last_stop.max(placed.kind.stop);
        self.class_bits |= placed.kind.class.map_or(0, class_bit);
    }
}

fn class_bit(class: Class) -> u16 {
    1 << (class.0 % 16)
}

/// The boxes of one load. Placements of an unknown kind are left out.
pub struct Index<'a> {
    kinds: &'a [BoxKind],
    placements: &'a [Placement],
    pub clearance: Length,
    pub obstacles: &'a [Obstacle],
    /// Each node's boxes are one run of these.
    numbers: &'a mut [u32],
    nodes: &'a mut [Node],
}

impl<'a> Index<'a> {
    pub fn memory_needed(boxes: u32) -> u64 {
        bytes_for::<u32>(boxes.into()) + bytes_for::<Node>(node_count(boxes).into())
    }

    pub fn new(
        job: &Job<'a>,
        container: &Container,
        placements: &'a [Placement],
        arena: &mut Arena<'a>,
    ) -> Option<Self> {
        let numbers = numbers(placements.len(), arena)?;
        let nodes = arena.take(node_count(placements.len() as u32) as usize)?;
        let (clearance, obstacles) = (job.rules.clearance, job.obstacles_in(container));
        let mut index = Self { kinds: job.boxes, placements, clearance, obstacles, numbers, nodes };
        (1..index.nodes.len()).for_each(|node| index.build(node));
        Some(index)
    }

    pub fn len(&self) -> usize {
        self.placements.len()
    }

    pub fn get(&self, number: u32) -> Option<Placed<'a>> {
        let placement = self.placements.get(number as usize)?;
        let kind = self.kinds.get(usize::from(placement.kind))?;
        let cuboid = Cuboid::new(placement.position, kind.size.turned(placement.turn));
        let cuboid = if self.clearance == 0 { cuboid } else { cuboid.padded(self.clearance) };
        Some(Placed { number, kind, cuboid })
    }

    /// A box without its clearance.
    pub fn bare(&self, placed: &Placed<'a>) -> Placed<'a> {
        let Placement { position, turn, .. } = self.placements[placed.number as usize];
        Placed { cuboid: Cuboid::new(position, placed.kind.size.turned(turn)), ..*placed }
    }

    /// Every box, in the plan's order.
    pub fn all(&self) -> impl Iterator<Item = Placed<'a>> {
        (0..self.len() as u32).filter_map(|number| self.get(number))
    }

    /// The boxes that share volume with a region.
    pub fn meeting(&self, region: Cuboid) -> impl Iterator<Item = Placed<'a>> {
        self.search(region, |_| true)
    }

    /// The boxes that share volume with a region, but for some under nodes that are not `wanted`.
    pub fn search(
        &self,
        region: Cuboid,
        wanted: impl Fn(&Node) -> bool,
    ) -> impl Iterator<Item = Placed<'a>> {
        let mut next = Some(1);
        let mut leaf = [].iter();
        core::iter::from_fn(move || {
            loop {
                if let Some(found) = self.next_meeting(&mut leaf, &region) {
                    return Some(found);
                }
                let at = next?;
                let node = &self.nodes[at];
                next = next_subtree(at);
                if !(node.hull.meets(&region) && wanted(node)) {
                    continue;
                }
                if self.is_leaf(at) {
                    leaf = self.numbers[self.run(at)].iter();
                } else {
                    next = Some(2 * at);
                }
            }
        })
    }

    fn next_meeting(
        &self,
        numbers: &mut core::slice::Iter<'_, u32>,
        region: &Cuboid,
    ) -> Option<Placed<'a>> {
        numbers.filter_map(|&number| self.get(number)).find(|placed| placed.cuboid.meets(region))
    }

    fn is_leaf(&self, node: usize) -> bool {
        node >= self.nodes.len() / 2
    }

    /// Where a node's boxes are in `numbers`.
    fn run(&self, node: usize) -> Range<usize> {
        let depth = node.ilog2();
        let rank = node as u64 - (1 << depth);
        let start = |rank: u64| ((rank * self.len() as u64) >> depth) as usize;
        start(rank)..start(rank + 1)
    }

    /// Describes a node's boxes, and deals them out to its children.
    fn build(&mut self, at: usize) {
        let run = self.run(at);
        let mut node = Node::EMPTY;
        let mut longest = [1; 3];
        for placed in self.numbers[run.clone()].iter().filter_map(|&number| self.get(number)) {
            node.include(&placed);
            longest = [X, Y, Z].map(|axis| placed.cuboid.extent(axis).max(longest[axis]));
        }
        self.nodes[at] = node;
        if self.is_leaf(at) {
            return;
        }
        // Measured in boxes, not in length, so that rods and sheets are not cut along themselves.
        let spread =
            |axis: &usize| 16 * u64::from(node.hull.extent(*axis)) / u64::from(longest[*axis]);
        let axis = [Z, Y, X].into_iter().max_by_key(spread).unwrap_or(X);
        let first_half = self.run(2 * at).len();
        split(self.placements, axis, &mut self.numbers[run], first_half);
    }

    /// Sorts by splitting again and again, since a second sort would cost a handheld 10 KB of flash.
    pub fn sort_along(&self, axis: usize, numbers: &mut [u32]) {
        for half in (0..numbers.len().next_power_of_two().ilog2()).rev().map(|bit| 1 << bit) {
            let runs = numbers.chunks_mut(2 * half).filter(|run| run.len() > half);
            runs.for_each(|run| split(self.placements, axis, run, half));
        }
    }
}

/// Moves the `count` boxes that start first along an axis to the front.
#[inline(never)]
fn split(placements: &[Placement], axis: usize, numbers: &mut [u32], count: usize) {
    numbers.select_nth_unstable_by_key(count, |&number| {
        (placements[number as usize].position.to_array()[axis], number)
    });
}

/// The numbers of so many boxes, in order.
pub fn numbers<'a>(boxes: usize, arena: &mut Arena<'a>) -> Option<&'a mut [u32]> {
    let numbers = arena.take(boxes)?;
    numbers.iter_mut().zip(0..).for_each(|(slot, number)| *slot = number);
    Some(numbers)
}

/// With the unused node 0.
fn node_count(boxes: u32) -> u32 {
    2 * boxes.div_ceil(LEAF_BOXES).next_power_of_two()
}

/// The first node after all of this one's descendants.
fn next_subtree(node: usize) -> Option<usize> {
    Some((node + 1) >> (node + 1).trailing_zeros()).filter(|&next| next > 1)
}
