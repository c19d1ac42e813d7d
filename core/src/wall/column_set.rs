//! For each free rectangle on the stack, the columns that can still go into it.

use super::capacity::{Capacity, RECTANGLES};
use super::column::{Column, DENSITY_BITS, Density};
use super::pose::{Face, area};
use super::work::Work;
use crate::arena::Arena;
use crate::{Length, Volume};

const BITS: usize = u64::BITS as usize;

/// A bound on what a rectangle can hold.
pub struct Ceiling {
    pub volume: Volume,
    /// The density of the last column that counts: each area left empty costs at least this.
    pub margin: Density,
}

fn volume_behind(area: u64, depth: Length, density: Density) -> Volume {
    ((u128::from(area * u64::from(density)) * u128::from(depth)) >> DENSITY_BITS) as Volume
}

/// A set of columns, by their positions.
#[derive(Clone, Copy)]
pub struct ColumnSet<'a>(&'a [u64]);

impl ColumnSet<'_> {
    pub fn contains(self, index: usize) -> bool {
        self.0[index / BITS] >> (index % BITS) & 1 != 0
    }

    pub fn members(self) -> impl Iterator<Item = usize> {
        let (mut words, mut word, mut base) = (self.0.iter(), 0_u64, 0_usize.wrapping_sub(BITS));
        core::iter::from_fn(move || {
            while word == 0 {
                (word, base) = (*words.next()?, base.wrapping_add(BITS));
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some(base + bit)
        })
    }
}

/// One set for each level of the stack, and one for the level being tried.
pub struct ColumnSets<'a> {
    words: &'a mut [u64],
    words_per_set: usize,
}

impl<'a> ColumnSets<'a> {
    pub fn new(capacity: &Capacity, arena: &mut Arena<'a>) -> Option<Self> {
        Some(Self { words: arena.take((RECTANGLES + 1) * capacity.words())?, words_per_set: 0 })
    }

    /// Puts all of a layer's columns into the first level.
    pub fn reset(&mut self, columns: usize) {
        self.words_per_set = columns.div_ceil(BITS);
        self.words[..self.words_per_set].fill(u64::MAX);
        if !columns.is_multiple_of(BITS) {
            self.words[columns / BITS] = (1 << (columns % BITS)) - 1;
        }
    }

    pub fn at(&self, level: usize) -> ColumnSet<'_> {
        ColumnSet(&self.words[level * self.words_per_set..][..self.words_per_set])
    }

    /// Covers the area of `room` with the densest of a level's columns that fit it.
    pub fn ceiling(
        &self,
        level: usize,
        columns: &[Column],
        room: Face,
        depth: Length,
        work: &mut Work,
    ) -> Ceiling {
        let (mut free, mut volume) = (area(room), 0);
        let (mut margin, mut seen) = (0, 0);
        for index in self.at(level).members() {
            seen += 1;
            let column = &columns[index];
            if column.fits(room) {
                let covered = area(column.face) * u64::from(column.left);
                if covered >= free {
                    margin = column.density;
                    break;
                }
                free -= covered;
                volume += column.volume * u64::from(column.left);
            }
        }
        work.add(seen + 2, 26);
        Ceiling { volume: volume + volume_behind(free, depth, margin), margin }
    }

    /// Makes the next level of this one's columns that are left and fit `room`.
    pub fn narrow(&mut self, level: usize, columns: &[Column], room: Face, work: &mut Work) {
        let (wider, narrower) =
            self.words[level * self.words_per_set..].split_at_mut(self.words_per_set);
        for ((&word, kept), columns) in wider.iter().zip(narrower).zip(columns.chunks(BITS)) {
            work.add(word.count_ones() as usize, 32);
            *kept = ColumnSet(&[word]).members().fold(0, |kept, bit| {
                let column = &columns[bit];
                kept | u64::from((column.left > 0) & column.fits(room)) << bit
            });
        }
    }

    /// Replaces a level with the next.
    pub fn collapse(&mut self, level: usize) {
        let next = (level + 1) * self.words_per_set;
        self.words.copy_within(next..next + self.words_per_set, level * self.words_per_set);
    }
}
