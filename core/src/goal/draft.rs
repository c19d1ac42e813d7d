//! A plan of several containers, as arrays of boxes.

use bytemuck::{Pod, Zeroable};

use crate::arena::{Arena, bytes_for};
use crate::block::{Packing, Step, Summary};

/// One way to load a container, and how many containers are loaded that way.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Pattern {
    summary: Summary,
    /// Where its steps end.
    end: u32,
    container: u16,
    copies: u16,
}

#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub loads: u32,
    pub boxes: u32,
    pub volume: u128,
    pub cost: u64,
    /// Orders plans by what they load, as the job's priorities and values say.
    pub worth: u128,
}

pub struct Draft<'a> {
    steps: &'a mut [Step],
    patterns: &'a mut [Pattern],
    len: usize,
    pub totals: Totals,
}

impl<'a> Draft<'a> {
    pub fn bytes(steps: u32, patterns: u32) -> u64 {
        bytes_for::<Step>(steps.into()) + bytes_for::<Pattern>(patterns.into())
    }

    pub fn carve(arena: &mut Arena<'a>, steps: u32, patterns: u32) -> Option<Self> {
        Some(Self {
            steps: arena.take(steps as usize)?,
            patterns: arena.take(patterns as usize)?,
            len: 0,
            totals: Totals::default(),
        })
    }

    pub fn clear(&mut self) {
        (self.len, self.totals) = (0, Totals::default());
    }

    fn start_of(&self, pattern: usize) -> usize {
        pattern.checked_sub(1).map_or(0, |before| self.patterns[before].end as usize)
    }

    fn pattern(&self, index: usize) -> (u16, Packing<'_>) {
        let Pattern { summary, end, container, .. } = self.patterns[index];
        (container, Packing { steps: &self.steps[self.start_of(index)..end as usize], summary })
    }

    /// Each pattern's container and load, with its number of copies.
    pub fn patterns(&self) -> impl Iterator<Item = ((u16, Packing<'_>), u16)> {
        (0..self.len).map(|index| (self.pattern(index), self.patterns[index].copies))
    }

    /// Each container and its load.
    pub fn loads(&self) -> impl Iterator<Item = (u16, Packing<'_>)> {
        self.patterns().flat_map(|(load, copies)| core::iter::repeat_n(load, copies.into()))
    }

    /// The most steps that it holds.
    pub fn capacity(&self) -> usize {
        self.steps.len()
    }

    pub fn has_room_for(&self, packing: &Packing<'_>) -> bool {
        self.len < self.patterns.len()
            && self.start_of(self.len) + packing.steps.len() <= self.steps.len()
    }

    /// Holds a load that there is room for, without making it part of the plan yet.
    pub fn stage(&mut self, container: u16, packing: &Packing<'_>) {
        let start = self.start_of(self.len);
        let end = start + packing.steps.len();
        self.steps[start..end].copy_from_slice(packing.steps);
        self.patterns[self.len] =
            Pattern { summary: packing.summary, end: end as u32, container, copies: 0 };
    }

    pub fn staged(&self) -> (u16, Packing<'_>) {
        self.pattern(self.len)
    }

    /// Adds copies of the staged load, each at a cost.
    pub fn commit(&mut self, copies: u16, cost: u64) {
        let pattern = &mut self.patterns[self.len];
        pattern.copies = copies;
        self.totals.loads += u32::from(copies);
        self.totals.boxes += pattern.summary.boxes * u32::from(copies);
        self.totals.volume += u128::from(pattern.summary.volume) * u128::from(copies);
        self.totals.cost += cost * u64::from(copies);
        self.len += 1;
    }

    /// Becomes a copy of a draft of the same capacity. Returns the steps copied.
    pub fn copy_from(&mut self, other: &Draft<'_>) -> usize {
        let steps = other.start_of(other.len);
        self.steps[..steps].copy_from_slice(&other.steps[..steps]);
        self.patterns[..other.len].copy_from_slice(&other.patterns[..other.len]);
        (self.len, self.totals) = (other.len, other.totals);
        steps
    }
}
