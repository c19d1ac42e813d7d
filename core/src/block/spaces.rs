//! The free space of a container, as maximal cuboids that may overlap.
//!
//! With support on, each space's floor is the container's or lies on block tops.

use super::cuboid::{Cuboid, X, Y, Z, fits};
use super::cuboid_list::{COORDINATES, CuboidList, Query};
use super::problem::Problem;
use super::vector::{ROW, Vector, first_items};
use crate::arena::Arena;

const ROWS: usize = COORDINATES + 1;
const RANK: usize = 0;
/// The rank of a space that takes no block now, but may yet merge with a neighbouring top.
const DORMANT: i32 = i32::MAX;
/// The most spaces that one block splits at a time.
const SPLIT_AT_ONCE: usize = 32;
/// The most spaces that one new top merges into.
const MOST_MERGES: usize = 24;
/// With more chunks of kinds than this, testing each new space against them does not pay.
const MOST_CHUNKS_TESTED: usize = 16;

pub struct Spaces<'a>(CuboidList<'a, ROWS>);

/// Tells which spaces are worth keeping.
#[derive(Clone, Copy)]
pub struct Sieve<'s, V> {
    pub vector: V,
    pub problem: &'s Problem<'s>,
    /// A bit for each kind that is in stock.
    pub in_stock: &'s [u16],
}

impl<V: Vector> Sieve<'_, V> {
    #[inline(always)]
    fn may_take_a_box(&self, space: &Cuboid) -> bool {
        if self.in_stock.len() > MOST_CHUNKS_TESTED {
            return true;
        }
        let mut fitting = 0;
        for (chunk, &among) in self.in_stock.iter().enumerate().rev() {
            fitting |= self.problem.kinds_within(self.vector, chunk, among.into(), space.size());
            if V::LANES == 1 && fitting != 0 {
                break;
            }
        }
        fitting != 0
    }

    #[inline(always)]
    fn rank(&self, space: &Cuboid) -> i32 {
        self.problem.style.rank(space, self.problem.room)
    }
}

impl<'a> Spaces<'a> {
    pub fn bytes(capacity: u32) -> u64 {
        CuboidList::<ROWS>::bytes(capacity)
    }

    pub fn carve(arena: &mut Arena<'a>, capacity: u32) -> Option<Self> {
        CuboidList::carve(arena, capacity).map(Self)
    }

    pub fn reset(&mut self, problem: &Problem<'_>) {
        self.0.clear();
        self.0.push(&Cuboid::at([0; 3], problem.room), &[0]);
    }

    #[inline(always)]
    pub fn copy_from(&mut self, other: &Spaces<'_>) {
        self.0.copy_from(&other.0);
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Cuboid {
        self.0.get(index)
    }

    /// The index of the space to fill next.
    #[inline(always)]
    pub fn next<V: Vector>(&self, vector: V) -> Option<usize> {
        let (mut least, mut best_chunk) = (DORMANT, 0);
        for (index, chunk) in self.0.chunks().iter().enumerate() {
            let rank = vector.least(&chunk[COORDINATES + RANK], self.len() - index * ROW);
            (least, best_chunk) = if rank < least { (rank, index) } else { (least, best_chunk) };
        }
        if least == DORMANT {
            return None;
        }
        let ranks = core::array::from_ref(&self.0.chunks()[best_chunk][COORDINATES + RANK]);
        let among = first_items(self.len() - best_chunk * ROW);
        Some(
            best_chunk * ROW
                + vector.within(among, (ranks, [least]), (&[], [])).trailing_zeros() as usize,
        )
    }

    /// Gives up a space that takes no block.
    #[inline(always)]
    pub fn retire(&mut self, index: usize, problem: &Problem<'_>) {
        if problem.rules.needs_support() && !self.0.is_full() {
            self.0.set_tag(index, RANK, DORMANT);
        } else {
            self.0.swap_remove(index);
        }
    }

    /// Replaces one space by its parts outside an obstacle.
    #[inline(always)]
    pub fn avoid<V: Vector>(&mut self, sieve: Sieve<'_, V>, index: usize, obstacle: &Cuboid) {
        let space = self.0.get(index);
        self.0.swap_remove(index);
        self.add_parts(sieve, &[space], obstacle);
    }

    /// Takes a block out of every space.
    #[inline(always)]
    pub fn cut<V: Vector>(&mut self, sieve: Sieve<'_, V>, block: &Cuboid) {
        let query = Query::overlapping(block);
        let mut split = heapless::Vec::<Cuboid, SPLIT_AT_ONCE>::new();
        loop {
            // From the back, so that what a removal moves was tested already.
            for group in (0..self.len().div_ceil(64)).rev() {
                let mut hits = self.0.matches_from(sieve.vector, group * 64, &query);
                while hits != 0 && !split.is_full() {
                    let bit = hits.ilog2() as usize;
                    hits ^= 1 << bit;
                    let _ = split.push(self.0.get(group * 64 + bit));
                    self.0.swap_remove(group * 64 + bit);
                }
            }
            self.add_parts(sieve, &split, block);
            if !split.is_full() {
                return;
            }
            split.clear();
        }
    }

    /// Adds the maximal parts of the `split` spaces that lie outside a block.
    #[inline(always)]
    fn add_parts<V: Vector>(&mut self, sieve: Sieve<'_, V>, split: &[Cuboid], block: &Cuboid) {
        let (least, first_part) = (sieve.problem.least, self.len());
        let floats = !sieve.problem.rules.needs_support();
        for space in split {
            for axis in [X, Y, Z] {
                if block.low[axis] - space.low[axis] >= least[axis] {
                    self.0.push(&space.spanning(axis, space.low[axis], block.low[axis]), &[]);
                }
                if (space.high[axis] - block.high[axis] >= least[axis]) & (axis != Z || floats) {
                    self.0.push(&space.spanning(axis, block.high[axis], space.high[axis]), &[]);
                }
            }
        }
        for index in (first_part..self.len()).rev() {
            let part = self.0.get(index);
            if self.is_inside_another(sieve.vector, index, &part) || !sieve.may_take_a_box(&part) {
                self.0.swap_remove(index);
            } else {
                self.0.set_tag(index, RANK, sieve.rank(&part));
            }
        }
    }

    #[inline(always)]
    fn is_inside_another<V: Vector>(&self, vector: V, index: usize, space: &Cuboid) -> bool {
        let query = Query::containing(space);
        for group in 0..self.len().div_ceil(64) {
            let itself = u64::from(group == index / 64) << (index % 64);
            if self.0.matches_from(vector, group * 64, &query) & !itself != 0 {
                return true;
            }
        }
        false
    }

    /// Adds the space over a block's top, and those that it makes with the tops beside it.
    #[inline(always)]
    pub fn add_top<V: Vector>(&mut self, sieve: Sieve<'_, V>, top: &Cuboid) {
        let mut found = heapless::Vec::<Cuboid, MOST_MERGES>::new();
        let _ = found.push(*top);
        let mut merged = 0;
        while let Some(&space) = found.get(merged) {
            merged += 1;
            let floor = space.spanning(Z, space.low[Z] + 1, space.low[Z]);
            for index in self.0.find(sieve.vector, Query::touching(&floor)) {
                for union in unions(&space, &self.0.get(index)).into_iter().flatten() {
                    if !found.iter().any(|known| known.contains(&union)) {
                        let _ = found.push(union);
                    }
                }
            }
        }
        for (index, space) in found.iter().enumerate() {
            if found[index + 1..].iter().any(|later| later.contains(space)) {
                continue;
            }
            if index > 0 {
                if self.0.find(sieve.vector, Query::containing(space)).next().is_some() {
                    continue;
                }
                self.remove_inside(space);
            }
            let is_useful = fits(sieve.problem.least, space.size()) && sieve.may_take_a_box(space);
            self.0.push(space, &[if is_useful { sieve.rank(space) } else { DORMANT }]);
        }
    }

    fn remove_inside(&mut self, outer: &Cuboid) {
        for index in (0..self.len()).rev() {
            let space = self.0.get(index);
            if space.low[Z] == outer.low[Z] && outer.contains(&space) {
                self.0.swap_remove(index);
            }
        }
    }
}

/// The spaces that run through two touching spaces on one floor, along the length and across.
#[inline(always)]
fn unions(first: &Cuboid, second: &Cuboid) -> [Option<Cuboid>; 2] {
    if first.low[Z] != second.low[Z] {
        return [None; 2];
    }
    let shared = first.shared_with(second);
    [(X, Y), (Y, X)].map(|(along, across)| {
        let (low, high) =
            (first.low[along].min(second.low[along]), first.high[along].max(second.high[along]));
        let union = shared.spanning(along, low, high);
        (shared.size()[across] > 0 && !second.contains(&union)).then_some(union)
    })
}
