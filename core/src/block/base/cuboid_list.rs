//! Cuboids stored field by field, so that sixteen are tested at once.

use core::array::from_fn;

use super::cuboid::{Cuboid, Extents};
use super::vector::{Mask, ROW, Row, Vector, first_items};
use crate::arena::{Arena, bytes_for};

/// The rows of low and high coordinates. Any further rows are the owner's tags.
pub const COORDINATES: usize = 6;

/// Matches the cuboids that start at or before `low`, and end at or after `high`.
#[derive(Clone, Copy)]
pub struct Query {
    low: Extents,
    high: Extents,
}

impl Query {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn containing(cuboid: &Cuboid) -> Self {
        Self { low: cuboid.low, high: cuboid.high }
    }

    /// Also matches those that only share a face, an edge or a corner.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn touching(cuboid: &Cuboid) -> Self {
        Self { low: cuboid.high, high: cuboid.low }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn overlapping(cuboid: &Cuboid) -> Self {
        Self::touching(&cuboid.grown([-1; 3]))
    }
}

pub struct CuboidList<'a, const ROWS: usize> {
    chunks: &'a mut [[Row; ROWS]],
    len: usize,
}

impl<'a, const ROWS: usize> CuboidList<'a, ROWS> {
    pub fn bytes(capacity: u32) -> u64 {
        bytes_for::<[Row; ROWS]>(capacity.div_ceil(ROW as u32).into())
    }

    pub fn carve(arena: &mut Arena<'a>, capacity: u32) -> Option<Self> {
        Some(Self { chunks: arena.take((capacity as usize).div_ceil(ROW))?, len: 0 })
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn len(&self) -> usize {
        self.len
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn is_full(&self) -> bool {
        self.len == self.chunks.len() * ROW
    }

    pub fn capacity(&self) -> usize {
        self.chunks.len() * ROW
    }

    /// What it holds outside the workspace.
    pub fn own_bytes(&mut self) -> &mut [u8] {
        bytemuck::bytes_of_mut(&mut self.len)
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn chunks(&self) -> &[[Row; ROWS]] {
        &self.chunks[..self.len.div_ceil(ROW)]
    }

    #[inline(always)]
    pub fn chunks_mut(&mut self) -> &mut [[Row; ROWS]] {
        &mut self.chunks[..self.len.div_ceil(ROW)]
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn copy_from(&mut self, other: &CuboidList<'_, ROWS>) {
        self.chunks[..other.chunks().len()].copy_from_slice(other.chunks());
        self.len = other.len;
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn get(&self, index: usize) -> Cuboid {
        let (chunk, item) = (&self.chunks[index / ROW], index % ROW);
        Cuboid {
            low: from_fn(|axis| chunk[axis][item]),
            high: from_fn(|axis| chunk[3 + axis][item]),
        }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn tag(&self, index: usize, tag: usize) -> i32 {
        self.chunks[index / ROW][COORDINATES + tag][index % ROW]
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn set_tag(&mut self, index: usize, tag: usize, value: i32) {
        self.chunks[index / ROW][COORDINATES + tag][index % ROW] = value;
    }

    /// Adds a cuboid with its tags, unless the list is full.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn push(&mut self, cuboid: &Cuboid, tags: &[i32]) {
        self.push_if(true, cuboid, tags);
    }

    /// Like [`Self::push`], with no branch on a condition that is hard to predict.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn push_if(&mut self, is_wanted: bool, cuboid: &Cuboid, tags: &[i32]) {
        let Some(chunk) = self.chunks.get_mut(self.len / ROW) else { return };
        let item = self.len % ROW;
        for axis in 0..3 {
            chunk[axis][item] = cuboid.low[axis];
            chunk[3 + axis][item] = cuboid.high[axis];
        }
        for (row, &tag) in chunk[COORDINATES..].iter_mut().zip(tags) {
            row[item] = tag;
        }
        self.len += usize::from(is_wanted);
    }

    pub fn replace(&mut self, index: usize, cuboid: &Cuboid, tags: &[i32]) {
        let len = core::mem::replace(&mut self.len, index);
        self.push(cuboid, tags);
        self.len = len;
    }

    /// Moves the last cuboid to `index`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn swap_remove(&mut self, index: usize) {
        self.len -= 1;
        let (chunk, item) = (&self.chunks[self.len / ROW], self.len % ROW);
        let last: [i32; ROWS] = from_fn(|row| chunk[row][item]);
        for (row, value) in self.chunks[index / ROW].iter_mut().zip(last) {
            row[index % ROW] = value;
        }
    }

    /// Which cuboids of one chunk match.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn matches<V: Vector>(&self, vector: V, chunk: usize, query: &Query) -> Mask {
        self.matches_among(vector, chunk, first_items(self.len - chunk * ROW), query)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn matches_among<V: Vector>(
        &self,
        vector: V,
        chunk: usize,
        among: Mask,
        query: &Query,
    ) -> Mask {
        let (corners, _) = self.chunks[chunk].as_chunks::<3>();
        vector.within(among, (&corners[0], query.low), (&corners[1], query.high))
    }

    /// Which of the 64 cuboids from `start`, a multiple of 64, match. One mask for them all
    /// saves the mispredicted branches of a loop for each chunk.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn matches_from<V: Vector>(&self, vector: V, start: usize, query: &Query) -> u64 {
        let mut found = 0;
        for chunk in start / ROW..self.len.min(start + 64).div_ceil(ROW) {
            found |= u64::from(self.matches(vector, chunk, query)) << (chunk * ROW % 64);
        }
        found
    }

    /// The indices of the matching cuboids, lowest first.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn find<V: Vector>(&self, vector: V, query: Query) -> Matches<'_, 'a, V, ROWS> {
        Matches { list: self, vector, query, next_start: 0, pending: 0 }
    }
}

pub struct Matches<'l, 'a, V, const ROWS: usize> {
    list: &'l CuboidList<'a, ROWS>,
    vector: V,
    query: Query,
    next_start: usize,
    pending: u64,
}

impl<V: Vector, const ROWS: usize> Iterator for Matches<'_, '_, V, ROWS> {
    type Item = usize;

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn next(&mut self) -> Option<usize> {
        while self.pending == 0 {
            if self.next_start >= self.list.len {
                return None;
            }
            self.pending = self.list.matches_from(self.vector, self.next_start, &self.query);
            self.next_start += 64;
        }
        let index = self.next_start - 64 + self.pending.trailing_zeros() as usize;
        self.pending &= self.pending - 1;
        Some(index)
    }
}
