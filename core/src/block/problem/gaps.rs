//! How much of a gap is likely to stay empty, and how far rows of boxes can reach.
//!
//! Gaps share a fixed number of entries, so the cost does not depend on the job's unit.

use super::cargo::Kind;
use super::tuning::Tuning;
use crate::arena::{Arena, bytes_for};
use crate::block::base::cuboid::{Extents, X, Y, Z};
use crate::block::base::divisor::greatest_common_divisor;
use crate::block::base::vector::{Floats, Vector};

/// More distinct sides than this make nearly every sum, so neighbours are pooled.
const MOST_SIDES: usize = 128;
/// Where entries are short, they cover gaps up to this many longest sides.
const SIDES_COVERED: i32 = 4;

/// An extent that boxes can have along an axis, and how many boxes are likely to.
type Supply = (i32, f32);
type EachSupply<'s> = dyn Fn(&mut dyn FnMut(Supply)) + 's;

/// The gaps along the floor, or upwards.
pub struct GapTable<'a> {
    losses: &'a mut [f32],
    /// A bit for each entry, set if some row of boxes is exactly that long.
    sums: &'a mut [u32],
    used: usize,
    /// The span of gaps that share an entry.
    quantum: i32,
    entries_per_length: f32,
    /// Whether `sums` has every sum up to the widest gap.
    is_exact: bool,
}

impl<'a> GapTable<'a> {
    fn carve(arena: &mut Arena<'a>, entries: u32) -> Option<Self> {
        let (losses, sums) = (arena.take(entries as usize)?, arena.take(entries as usize / 32)?);
        Some(Self { losses, sums, used: 1, quantum: 1, entries_per_length: 1.0, is_exact: false })
    }

    /// Returns the number of sums tried.
    fn build(&mut self, supplies: &EachSupply<'_>, widest: i32, tuning: &Tuning) -> usize {
        let (mut divisor, mut longest, mut total, mut boxes) = (0, 1, 0.0, 0.0);
        supplies(&mut |(side, count)| {
            divisor = greatest_common_divisor(side as u64, divisor);
            (longest, total, boxes) =
                (longest.max(side), total + side as f32 * count, boxes + count);
        });
        let (divisor, entries) = (divisor.max(1) as i32, self.losses.len() as i32);
        self.is_exact = widest / divisor < entries;
        let covered = if self.is_exact { widest } else { widest.min(SIDES_COVERED * longest) };
        self.quantum = divisor * (covered / divisor / entries + 1);
        self.entries_per_length = 1.0 / self.quantum as f32;
        self.used = (covered / self.quantum) as usize + 1;

        let (quantum, odds) = (self.quantum, &mut self.losses[..self.used]);
        odds.fill(0.0);
        supplies(&mut |(side, count)| {
            if let Some(odds) = odds.get_mut((side / quantum).max(1) as usize) {
                *odds += count * tuning.availability;
            }
        });
        let mut chances = heapless::Vec::<(usize, f32), MOST_SIDES>::new();
        let sides = || odds.iter().enumerate().filter(|&(_, &odds)| odds > 0.0);
        let (count, mut pooled) = (sides().count(), 0.0);
        self.is_exact &= count <= MOST_SIDES;
        for (number, (side, &odds)) in sides().enumerate() {
            pooled += odds / (1.0 + odds);
            if (number + 1) * MOST_SIDES / count > number * MOST_SIDES / count {
                let _ = chances.push((side, core::mem::take(&mut pooled)));
            }
        }
        self.fill_in(&chances, (tuning.leeway * total / boxes.max(1e-6)).max(1e-3));
        self.used * (chances.len() + 8)
    }

    /// Sums, over all rows of boxes that fit a gap, the chance that the boxes are at hand times
    /// `exp(-shortfall / leeway)`. The logarithm of that is a soft least shortfall.
    fn fill_in(&mut self, chances: &[(usize, f32)], leeway: f32) {
        /// Keeps the products clear of the slow, subnormal floats.
        const FAINTEST: f32 = 1e-25;
        let table = &mut self.losses[..self.used];
        let (decay, mut left_empty) = (libm::expf(-self.quantum as f32 / leeway), 1.0);
        self.sums.fill(0);
        for gap in 0..table.len() {
            let (mut ways, mut is_sum) = (left_empty, u32::from(gap == 0));
            for &(side, chance) in chances.iter().take_while(|&&(side, _)| side <= gap) {
                ways += chance * table[gap - side];
                is_sum |= self.sums[(gap - side) / 32] >> ((gap - side) % 32) & 1;
            }
            table[gap] = ways.clamp(FAINTEST, 1.0);
            self.sums[gap / 32] |= is_sum << (gap % 32);
            left_empty = (left_empty * decay).max(FAINTEST);
        }
        table.iter_mut().for_each(|entry| *entry = -leeway * libm::logf(*entry));
    }

    #[inline(always)]
    pub fn loss<V: Vector>(&self, vector: V, gap: V::Floats) -> V::Floats {
        let entry = (gap + vector.splat(0.5)) * vector.splat(self.entries_per_length);
        entry.look_up(&self.losses[..self.used]).min(gap)
    }

    /// A length that no row of boxes within `length` exceeds.
    fn reach(&self, length: i32) -> i32 {
        let is_sum = |&entry: &i32| self.sums[entry as usize / 32] >> (entry % 32) & 1 == 1;
        let longest = self.is_exact.then(|| (0..=length / self.quantum).rfind(is_sum));
        longest.flatten().map_or(length, |entry| entry * self.quantum)
    }
}

pub struct Gaps<'a> {
    level: GapTable<'a>,
    upward: GapTable<'a>,
}

impl<'a> Gaps<'a> {
    /// `entries` is a multiple of 32.
    pub fn bytes(entries: u32) -> u64 {
        2 * (bytes_for::<f32>(entries.into()) + bytes_for::<u32>((entries / 32).into()))
    }

    pub fn carve(arena: &mut Arena<'a>, entries: u32) -> Option<Self> {
        Some(Self {
            level: GapTable::carve(arena, entries)?,
            upward: GapTable::carve(arena, entries)?,
        })
    }

    /// Returns the number of sums tried.
    pub fn build(
        &mut self,
        kinds: &[Kind],
        stock: &[u32],
        room: Extents,
        tuning: &Tuning,
    ) -> usize {
        let supply = |axes: &[usize], visit: &mut dyn FnMut(Supply)| {
            for (kind, &count) in kinds.iter().zip(stock) {
                let share = count as f32 / (kind.turns.count_ones() as usize * axes.len()) as f32;
                for extents in kind.each_turn().map(|turn| kind.extents(turn)) {
                    axes.iter().for_each(|&axis| visit((extents[axis], share)));
                }
            }
        };
        self.level.build(&|visit| supply(&[X, Y], visit), room[X].max(room[Y]), tuning)
            + self.upward.build(&|visit| supply(&[Z], visit), room[Z], tuning)
    }

    #[inline(always)]
    pub fn along(&self, axis: usize) -> &GapTable<'a> {
        if axis == Z { &self.upward } else { &self.level }
    }

    /// The part of `room` that boxes pushed into one corner can reach.
    pub fn reach(&self, room: Extents) -> Extents {
        core::array::from_fn(|axis| self.along(axis).reach(room[axis]))
    }
}
