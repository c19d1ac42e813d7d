//! Counts the boxes of one kind in the chains of boxes that each rest on the next.

use core::ptr;

use super::cuboid::{Cuboid, Z};
use super::index::{Index, Placed, numbers};
use crate::arena::{Arena, bytes_for};
use crate::{BoxKind, Job, Length};

/// Follows chains from the top down, and visits only the boxes that they reach.
pub struct Chains<'a> {
    index: &'a Index<'a>,
    /// For each box that waits, one more than the most boxes of the kind above it. Otherwise zero.
    marks: &'a mut [u16],
    /// The first `count` are the boxes that wait, as a heap with the highest base first.
    waiting: &'a mut [u32],
    count: usize,
}

impl<'a> Chains<'a> {
    pub fn is_limited(job: &Job<'_>) -> bool {
        job.boxes.iter().any(|kind| kind.layer_limit().is_some())
    }

    pub fn memory_needed(job: &Job<'_>, boxes: u32) -> u64 {
        let boxes = if Self::is_limited(job) { boxes.into() } else { 0 };
        bytes_for::<u16>(boxes) + 2 * bytes_for::<u32>(boxes)
    }

    pub fn new<'m: 'a>(index: &'a Index<'a>, arena: &mut Arena<'m>) -> Option<Self> {
        let marks = arena.take_filled(index.len(), 0)?;
        Some(Self { index, marks, waiting: arena.take(index.len())?, count: 0 })
    }

    /// Gives `report` each box that is the first too many of a chain, counting down.
    pub fn check(&mut self, arena: &mut Arena<'_>, report: &mut dyn FnMut(u32, u8)) -> Option<()> {
        let index = self.index;
        let kind_of = |&number: &u32| index.get(number).map(|it| ptr::from_ref(it.kind));
        let by_kind = numbers(index.len(), arena)?;
        crate::order::sort_by_key(by_kind, |number| (kind_of(number), *number));
        for own in by_kind.chunk_by(|first, second| kind_of(first) == kind_of(second)) {
            let boxes = own.iter().filter_map(|&number| index.get(number));
            let Some(lowest) = boxes.clone().min_by_key(|it| it.cuboid.low[Z]) else { continue };
            let limit = lowest.kind.layer_limit().filter(|&most| usize::from(most) < own.len());
            let Some(max_layers) = limit else { continue };
            own.iter().for_each(|&number| self.reach(number, 0));
            self.descend(lowest.kind, lowest.cuboid.low[Z], &mut |placed, layers| {
                if layers == u16::from(max_layers) + 1 {
                    report(placed.number, max_layers);
                }
            });
        }
        Some(())
    }

    /// The most boxes of a kind in any chain down from a place.
    pub fn under(&mut self, kind: &BoxKind, place: Cuboid) -> u16 {
        let (index, mut most) = (self.index, 0);
        index.under(place).for_each(|(under, _)| self.reach(under.number, 0));
        self.descend(kind, 0, &mut |_, layers| most = most.max(layers));
        most
    }

    /// Visits the boxes of a kind down to a height, each with the most in a chain that ends in it.
    fn descend(&mut self, kind: &BoxKind, floor: Length, visit: &mut dyn FnMut(&Placed<'_>, u16)) {
        let index = self.index;
        while let Some(number) = self.take_highest() {
            let mut layers = core::mem::take(&mut self.marks[number as usize]) - 1;
            let Some(placed) = index.get(number) else { continue };
            if ptr::eq(placed.kind, kind) {
                layers = layers.saturating_add(1);
                visit(&placed, layers);
            }
            if placed.cuboid.low[Z] > floor {
                index.under(placed.cuboid).for_each(|(under, _)| self.reach(under.number, layers));
            }
        }
    }

    fn reach(&mut self, number: u32, layers: u16) {
        let mark = self.marks[number as usize];
        self.marks[number as usize] = mark.max(layers.saturating_add(1));
        if mark > 0 {
            return;
        }
        let mut slot = self.count;
        (self.waiting[slot], self.count) = (number, slot + 1);
        while slot > 0 && self.base(slot) > self.base((slot - 1) / 2) {
            self.waiting.swap(slot, (slot - 1) / 2);
            slot = (slot - 1) / 2;
        }
    }

    fn take_highest(&mut self) -> Option<u32> {
        self.count = self.count.checked_sub(1)?;
        self.waiting.swap(0, self.count);
        let mut slot = 0;
        while let Some(child) =
            (2 * slot + 1..self.count.min(2 * slot + 3)).max_by_key(|&child| self.base(child))
            && self.base(child) > self.base(slot)
        {
            self.waiting.swap(slot, child);
            slot = child;
        }
        Some(self.waiting[self.count])
    }

    fn base(&self, slot: usize) -> Length {
        self.index.get(self.waiting[slot]).map_or(0, |placed| placed.cuboid.low[Z])
    }
}
