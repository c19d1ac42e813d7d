//! The free space of a container, as maximal cuboids that may overlap.
//!
//! With support on, each space's floor is the container's or lies on block tops.

use super::cuboid::{Cuboid, X, Y, Z, fits};
use super::cuboid_list::{COORDINATES, CuboidList, Query};
use super::problem::Problem;
use super::split::{self, MOST_NEAR, Near};
use super::vector::{Mask, ROW, Vector, first_items};
use crate::arena::{Arena, bytes_for};

const ROWS: usize = COORDINATES + 1;
const RANK: usize = 0;
/// The rank of a space that takes no block now, but may yet merge with a neighbouring top.
const DORMANT: i32 = i32::MAX;
/// The most spaces that one new top merges into.
const MOST_MERGES: usize = 24;
/// With more chunks of kinds than this, testing each new space against them does not pay.
const MOST_CHUNKS_TESTED: usize = 16;

pub struct Spaces<'a>(CuboidList<'a, ROWS>, &'a mut Near);

/// Tells which spaces are worth keeping.
#[derive(Clone, Copy)]
pub struct Sieve<'s, V> {
    pub vector: V,
    pub problem: &'s Problem<'s>,
    /// A bit for each kind that is in stock.
    pub in_stock: &'s [u16],
}

impl<V: Vector> Sieve<'_, V> {
    #[cfg_attr(not(target_os = "none"), inline(always))]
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

    /// The faces of a block that spaces may lie beyond. With support, its top is added apart.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn faces(&self) -> Mask {
        if self.problem.rules.needs_support() { 0b011_111 } else { 0b111_111 }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn rank(&self, space: &Cuboid) -> i32 {
        self.problem.style.rank(space, self.problem.room)
    }
}

impl<'a> Spaces<'a> {
    pub fn bytes(capacity: u32) -> u64 {
        CuboidList::<ROWS>::bytes(capacity) + bytes_for::<Near>(1)
    }

    pub fn carve(arena: &mut Arena<'a>, capacity: u32) -> Option<Self> {
        Some(Self(CuboidList::carve(arena, capacity)?, arena.take(1)?.first_mut()?))
    }

    pub fn reset(&mut self, problem: &Problem<'_>) {
        self.0.clear();
        self.0.push(&Cuboid::at([0; 3], problem.room), &[0]);
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn copy_from(&mut self, other: &Spaces<'_>) {
        self.0.copy_from(&other.0);
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn get(&self, index: usize) -> Cuboid {
        self.0.get(index)
    }

    /// The index of the space to fill next.
    #[cfg_attr(not(target_os = "none"), inline(always))]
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
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn retire(&mut self, index: usize, problem: &Problem<'_>) {
        if problem.rules.needs_support() && !self.0.is_full() {
            self.0.set_tag(index, RANK, DORMANT);
        } else {
            self.0.swap_remove(index);
        }
    }

    /// Replaces one space by its parts outside an obstacle.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn avoid<V: Vector>(&mut self, sieve: Sieve<'_, V>, index: usize, obstacle: &Cuboid) {
        let space = self.0.get(index);
        self.0.swap_remove(index);
        for part in split::parts(space, obstacle, sieve.faces()) {
            let is_held = self.0.find(sieve.vector, Query::containing(&part)).next().is_some();
            if !is_held && fits(sieve.problem.least, part.size()) && sieve.may_take_a_box(&part) {
                self.0.push(&part, &[sieve.rank(&part)]);
            }
        }
    }

    /// Takes a block out of every space. Returns how many it overlapped.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn cut<V: Vector>(&mut self, sieve: Sieve<'_, V>, block: &Cuboid) -> usize {
        let (mut overlapped, mut end) = (0, self.len().div_ceil(ROW));
        while end > 0 {
            let count = self.take_near(sieve.vector, block, &mut end);
            let mut split = self.1.overlapping(sieve.vector, count, block);
            overlapped += split.count_ones() as usize;
            let mut found = heapless::Vec::<(u8, u8), MOST_NEAR>::new();
            while split != 0 {
                let index = split.trailing_zeros() as usize;
                split &= split - 1;
                let faces = sieve.faces()
                    & self.1.maximal_parts(sieve.vector, count, index, block, sieve.problem.least);
                let _ = found.push((index as u8, faces as u8));
            }
            for &(index, faces) in &found {
                for part in split::parts(self.1.get(index.into()), block, faces.into()) {
                    self.0.push_if(sieve.may_take_a_box(&part), &part, &[sieve.rank(&part)]);
                }
            }
        }
        overlapped
    }

    /// Copies the spaces that touch a block, from the chunks before `end` until there is no more
    /// room, and removes those that overlap it. Returns how many it copied.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn take_near<V: Vector>(&mut self, vector: V, block: &Cuboid, end: &mut usize) -> usize {
        let mut count = 0;
        let mut overlapping = heapless::Vec::<u16, MOST_NEAR>::new();
        // From the back, so that what a removal moves was tested already.
        while let Some(chunk) = end.checked_sub(1) {
            let touching = self.0.matches(vector, chunk, &Query::touching(block));
            if count + touching.count_ones() as usize > MOST_NEAR {
                break;
            }
            self.1.append(vector, count, &self.0.chunks()[chunk], touching);
            count += touching.count_ones() as usize;
            let mut hits =
                self.0.matches_among(vector, chunk, touching, &Query::overlapping(block));
            while hits != 0 {
                let _ = overlapping.push((chunk * ROW) as u16 + hits.ilog2() as u16);
                hits ^= 1 << hits.ilog2();
            }
            *end = chunk;
        }
        overlapping.iter().for_each(|&index| self.0.swap_remove(index.into()));
        count
    }

    /// Adds the space over a block's top, and those that it makes with the tops beside it.
    #[cfg_attr(not(target_os = "none"), inline(always))]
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
#[cfg_attr(not(target_os = "none"), inline(always))]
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
