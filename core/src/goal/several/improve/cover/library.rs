//! The loads that have been found, one for each container and set of boxes.

use crate::Job;
use crate::arena::{Arena, bytes_for};
use crate::block::Packing;
use crate::bound::Price;
use crate::goal::draft::{Capacity, Draft};
use crate::goal::several::improve::desk::contents;

pub const MOST_LOADS: u32 = 1024;

pub struct Library<'a> {
    loads: Draft<'a>,
    /// For each load, its boxes of each kind.
    boxes: &'a mut [u32],
    kinds: usize,
}

fn capacity(job: &Job<'_>) -> Capacity {
    Capacity::new(MOST_LOADS * job.box_count().clamp(1, 32), MOST_LOADS)
}

impl<'a> Library<'a> {
    pub fn bytes(job: &Job<'_>, kinds: u64) -> u64 {
        Draft::bytes(capacity(job)) + bytes_for::<u32>(u64::from(MOST_LOADS) * kinds)
    }

    pub fn carve(arena: &mut Arena<'a>, job: &Job<'_>, kinds: usize) -> Option<Self> {
        let boxes = arena.take(MOST_LOADS as usize * kinds)?;
        Some(Self { loads: Draft::carve(arena, capacity(job))?, boxes, kinds })
    }

    pub fn len(&self) -> usize {
        self.loads.pattern_count()
    }

    pub fn clear(&mut self) {
        self.loads.clear();
    }

    pub fn load(&self, index: usize) -> (u16, Packing<'_>) {
        self.loads.pattern(index)
    }

    pub fn boxes(&self, index: usize) -> &[u32] {
        &self.boxes[index * self.kinds..][..self.kinds]
    }

    /// Adds a load unless one like it is there, and gives its number. `None` means no room.
    pub fn add(&mut self, container: u16, packing: &Packing<'_>) -> Option<usize> {
        self.loads.has_room_for(packing).then_some(())?;
        let new = self.len();
        let boxes = &mut self.boxes[new * self.kinds..][..self.kinds];
        boxes.fill(0);
        contents(packing.steps).for_each(|(kind, count)| boxes[kind] += count);
        let is_alike = |&old: &usize| {
            let (own, load) = self.load(old);
            (own, load.summary.volume) == (container, packing.summary.volume)
                && self.boxes(old) == self.boxes(new)
        };
        (0..new).find(is_alike).or_else(|| {
            self.loads.stage(container, packing);
            self.loads.commit(0, Price::default());
            Some(new)
        })
    }
}
