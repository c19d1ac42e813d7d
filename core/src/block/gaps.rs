//! How much of a gap a row of boxes can fill.

use super::cargo::Kind;
use super::cuboid::{Extents, X, Y, Z};
use super::knobs::k;
use super::vector::{Floats, Vector};
use crate::arena::{Arena, bytes_for};

/// The longest sum of box sides that fits each gap, along the floor or upwards.
///
/// Gaps share a fixed number of entries, so the cost does not depend on the job's unit.
pub struct GapTable<'a> {
    longest: &'a mut [f32],
    /// What each gap is likely to lose, given how many rows of boxes come close to filling it.
    loss: &'a mut [f32],
    used: usize,
    /// The span of gaps that share an entry.
    quantum: i32,
    entries_per_length: f32,
    /// Whether every sum is a multiple of the quantum, so that no entry is an estimate.
    is_exact: bool,
}

/// More distinct sides than this make nearly every sum, and add only cost.
const MOST_SIDES: usize = 128;

pub fn greatest_common_divisor(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

impl<'a> GapTable<'a> {
    fn carve(arena: &mut Arena<'a>, entries: u32) -> Option<Self> {
        let longest = arena.take(entries as usize)?;
        Some(Self {
            longest,
            loss: arena.take(entries as usize)?,
            used: 1,
            quantum: 1,
            entries_per_length: 1.0,
            is_exact: false,
        })
    }

    /// Returns the number of sums tried.
    fn build(&mut self, sides: impl Iterator<Item = i32> + Clone, widest: i32) -> u64 {
        let divisor =
            sides.clone().map(|side| side as u64).fold(0, greatest_common_divisor).max(1) as i32;
        self.quantum = divisor * (widest / divisor / self.longest.len() as i32 + 1);
        self.is_exact = self.quantum == divisor;
        self.entries_per_length = 1.0 / self.quantum as f32;
        self.used = (widest / self.quantum) as usize + 1;
        let (quantum, table) = (self.quantum, &mut self.longest[..self.used]);
        let offer = |table: &mut [f32], sum: i32| {
            if let Some(entry) = table.get_mut((sum / quantum) as usize) {
                *entry = if *entry == 0.0 { sum as f32 } else { entry.min(sum as f32) };
            }
        };
        table.fill(0.0);
        sides.for_each(|side| offer(table, side));
        let mut distinct = heapless::Vec::<i32, MOST_SIDES>::new();
        for &side in table.iter().filter(|&&side| side > 0.0) {
            self.is_exact &= distinct.push(side as i32).is_ok();
        }
        for entry in 0..table.len() {
            match table[entry] as i32 {
                0 => table[entry] = table[entry.saturating_sub(1)],
                sum => distinct.iter().for_each(|side| offer(table, sum + side)),
            }
        }
        (table.len() * (distinct.len() + 1)) as u64
    }

    fn estimate(&mut self, sides: impl Iterator<Item = (i32, f32)> + Clone) {
        let (quantum, table) = (self.quantum, &mut self.loss[..self.used]);
        let (sum, count) = sides
            .clone()
            .fold((0.0, 0.0), |(sum, count), (side, w)| (sum + side as f32 * w, count + w));
        let temperature = (k(60, 0.04) * sum / count.max(1e-9)).max(1e-3);
        table.fill(0.0);
        for (side, count) in sides {
            if let Some(entry) = table.get_mut((side / quantum).max(1) as usize) {
                *entry += count * k(61, 0.02);
            }
        }
        let mut distinct = heapless::Vec::<(u16, f32), MOST_SIDES>::new();
        for (entry, &w) in table.iter().enumerate().filter(|(_, w)| **w > 0.0) {
            let _ = distinct.push((entry as u16, w / (1.0 + w)));
        }
        let decay = libm::expf(-(quantum as f32) / temperature);
        let mut bare = 1.0;
        for entry in 0..table.len() {
            let ways: f32 = distinct
                .iter()
                .take_while(|s| usize::from(s.0) <= entry)
                .map(|&(side, w)| w * table[entry - usize::from(side)])
                .sum();
            table[entry] = (ways + bare).clamp(1e-30, 1.0);
            bare = (bare * decay).max(1e-30);
        }
        for entry in 0..table.len() {
            let hard = (entry as i32 * quantum) as f32 - self.longest[entry];
            let soft = -temperature * libm::logf(table[entry]);
            table[entry] = (hard + k(62, 0.7) * (soft - hard)).max(0.0);
        }
    }

    #[inline(always)]
    pub fn fillable<V: Vector>(&self, vector: V, gap: V::Floats) -> V::Floats {
        let entry = (gap + vector.splat(0.5)) * vector.splat(self.entries_per_length);
        gap - entry.look_up(&self.loss[..self.used])
    }

    /// A length that no row of boxes within `length` exceeds.
    fn reach(&self, length: i32) -> i32 {
        if self.is_exact { self.longest[(length / self.quantum) as usize] as i32 } else { length }
    }
}

pub struct Gaps<'a> {
    level: GapTable<'a>,
    upward: GapTable<'a>,
}

impl<'a> Gaps<'a> {
    pub fn bytes(entries: u32) -> u64 {
        4 * bytes_for::<f32>(entries.into())
    }

    pub fn carve(arena: &mut Arena<'a>, entries: u32) -> Option<Self> {
        Some(Self {
            level: GapTable::carve(arena, entries)?,
            upward: GapTable::carve(arena, entries)?,
        })
    }

    /// Returns the number of sums tried.
    pub fn build(&mut self, kinds: &[Kind], stock: &[u32], room: Extents) -> u64 {
        let along = |axis: usize| {
            kinds.iter().zip(stock).flat_map(move |(kind, &count)| {
                let allowed =
                    crate::Turn::ALL.into_iter().filter(|&turn| kind.turns >> turn as u32 & 1 == 1);
                allowed.map(move |turn| {
                    (kind.extents(turn)[axis], count as f32 / kind.turns.count_ones() as f32)
                })
            })
        };
        let sums = self.level.build(along(X).chain(along(Y)).map(|s| s.0), room[X].max(room[Y]))
            + self.upward.build(along(Z).map(|s| s.0), room[Z]);
        self.level.estimate(along(X));
        self.upward.estimate(along(Z));
        2 * sums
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
