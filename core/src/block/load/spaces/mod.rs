//! The free space of a container, as maximal cuboids that may overlap.
//!
//! With support on, each space's floor is the container's or lies on block tops.

mod fit;
mod ranks;
mod split;
mod tops;

use split::{MOST_NEAR, Near};

use super::filter::SpaceFilter;
use crate::arena::{Arena, bytes_for};
use crate::block::base::cuboid::{Cuboid, Z, fits, volume_of};
use crate::block::base::cuboid_list::{COORDINATES, CuboidList, Query};
use crate::block::base::vector::{ROW, Scalar, Vector, first_items};
use crate::block::problem::Problem;

const ROWS: usize = COORDINATES + 1;
const RANK: usize = 0;
/// The rank of a space that takes no block now, but may yet merge with a neighbouring top.
const DORMANT: i32 = i32::MAX;

pub struct Spaces<'a> {
    list: CuboidList<'a, ROWS>,
    /// Scratch for [`Self::cut`].
    near: &'a mut Near,
}

impl<'a> Spaces<'a> {
    pub fn bytes(capacity: u32) -> u64 {
        CuboidList::<ROWS>::bytes(capacity) + bytes_for::<Near>(1)
    }

    pub fn carve(arena: &mut Arena<'a>, capacity: u32) -> Option<Self> {
        Some(Self { list: CuboidList::carve(arena, capacity)?, near: arena.take(1)?.first_mut()? })
    }

    pub fn own_bytes(&mut self) -> &mut [u8] {
        self.list.own_bytes()
    }

    pub fn reset(&mut self, problem: &Problem<'_>) {
        self.list.clear();
        self.list.push(&Cuboid::at([0; 3], problem.room), &[0]);
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn copy_from(&mut self, other: &Spaces<'_>) {
        self.list.copy_from(&other.list);
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn len(&self) -> usize {
        self.list.len()
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn get(&self, index: usize) -> Cuboid {
        self.list.get(index)
    }

    /// The index of the space to fill next.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn next<V: Vector>(&self, vector: V) -> Option<usize> {
        let (mut least, mut best_chunk) = (DORMANT, 0);
        for (index, chunk) in self.list.chunks().iter().enumerate() {
            let rank = vector.least(&chunk[COORDINATES + RANK], self.len() - index * ROW);
            (least, best_chunk) = if rank < least { (rank, index) } else { (least, best_chunk) };
        }
        if least == DORMANT {
            return None;
        }
        let ranks = core::array::from_ref(&self.list.chunks()[best_chunk][COORDINATES + RANK]);
        let among = first_items(self.len() - best_chunk * ROW);
        Some(
            best_chunk * ROW
                + vector.within(among, (ranks, [least]), (&[], [])).trailing_zeros() as usize,
        )
    }

    /// A space in which a block may stand where it is.
    pub fn around(&self, block: &Cuboid, problem: &Problem<'_>) -> Option<Cuboid> {
        let mut spaces =
            self.list.find(Scalar, Query::containing(block)).map(|index| self.get(index));
        spaces.find(|space| !problem.terms.is_stacked || space.low[Z] == block.low[Z])
    }

    /// Gives up a space that takes no block.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn retire(&mut self, index: usize, problem: &Problem<'_>) {
        if problem.terms.is_stacked && !self.list.is_full() {
            self.list.set_tag(index, RANK, DORMANT);
        } else {
            self.list.swap_remove(index);
        }
    }

    /// Replaces one space by its parts outside an obstacle.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn avoid<V: Vector>(
        &mut self,
        filter: SpaceFilter<'_, V>,
        index: usize,
        obstacle: &Cuboid,
    ) {
        let space = self.list.get(index);
        self.list.swap_remove(index);
        for part in split::parts(space, obstacle, filter.faces()) {
            let is_held = self.list.find(filter.vector, Query::containing(&part)).next().is_some();
            if !is_held && fits(filter.problem.least, part.size()) && filter.may_take_a_box(&part) {
                self.list.push(&part, &[filter.rank(&part)]);
            }
        }
    }

    /// Takes a block out of every space. Returns how many it overlapped.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn cut<V: Vector>(&mut self, filter: SpaceFilter<'_, V>, block: &Cuboid) -> usize {
        let (mut overlapped, mut end) = (0, self.len().div_ceil(ROW));
        while end > 0 {
            let count = self.take_near(filter.vector, block, &mut end);
            let mut split = self.near.overlapping(filter.vector, count, block);
            overlapped += split.count_ones() as usize;
            let mut found = heapless::Vec::<(u8, u8), MOST_NEAR>::new();
            while split != 0 {
                let index = split.trailing_zeros() as usize;
                split &= split - 1;
                let faces = filter.faces()
                    & self.near.maximal_parts(
                        filter.vector,
                        count,
                        index,
                        block,
                        filter.problem.least,
                    );
                let _ = found.push((index as u8, faces as u8));
            }
            for &(index, faces) in &found {
                for part in split::parts(self.near.get(index.into()), block, faces.into()) {
                    if self.list.is_full() {
                        self.displace(filter.problem, &part, filter.rank(&part));
                    }
                    self.list.push_if(filter.may_take_a_box(&part), &part, &[filter.rank(&part)]);
                }
            }
        }
        overlapped
    }

    /// Lets a large space take the place of the smallest in a full list, so that a full list loses
    /// only crannies.
    #[cold]
    fn displace(&mut self, problem: &Problem<'_>, space: &Cuboid, rank: i32) {
        let volume = volume_of(space.size());
        if volume < volume_of(problem.room) / self.len() as u64 {
            return;
        }
        let use_of = |index: usize| {
            if self.list.tag(index, RANK) == DORMANT {
                0
            } else {
                volume_of(self.get(index).size())
            }
        };
        if let Some(index) = (0..self.len()).min_by_key(|&index| use_of(index))
            && use_of(index) < volume
        {
            self.list.replace(index, space, &[rank]);
        }
    }

    /// Copies the spaces that touch a block, from the chunks before `end` until there is no more
    /// room, and removes those that overlap it. Returns how many it copied.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn take_near<V: Vector>(&mut self, vector: V, block: &Cuboid, end: &mut usize) -> usize {
        let mut count = 0;
        let mut overlapping = heapless::Vec::<u16, MOST_NEAR>::new();
        // From the back, so that what a removal moves was tested already.
        while let Some(chunk) = end.checked_sub(1) {
            let touching = self.list.matches(vector, chunk, &Query::touching(block));
            if count + touching.count_ones() as usize > MOST_NEAR {
                break;
            }
            self.near.append(vector, count, &self.list.chunks()[chunk], touching);
            count += touching.count_ones() as usize;
            let mut hits =
                self.list.matches_among(vector, chunk, touching, &Query::overlapping(block));
            while hits != 0 {
                let _ = overlapping.push((chunk * ROW) as u16 + hits.ilog2() as u16);
                hits ^= 1 << hits.ilog2();
            }
            *end = chunk;
        }
        overlapping.iter().for_each(|&index| self.list.swap_remove(index.into()));
        count
    }
}
