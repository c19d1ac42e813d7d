//! The loads of a plan, each of which can be replaced without moving the others.

use bytemuck::{Pod, Zeroable};

use crate::Job;
use crate::arena::{Arena, bytes_for};
use crate::block::{Packing, Step, Summary};
use crate::goal::draft::Draft;
use crate::goal::several::improve::packer::HOLDS;

/// A plan of more loads than this is left to the other searches.
const MOST_LOADS: u32 = 4096;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Slot {
    summary: Summary,
    start: u32,
    len: u32,
    container: u16,
    padding: [u16; 3],
}

pub struct Loads<'a> {
    steps: &'a mut [Step],
    /// The first few are spares, in which replacements are built.
    slots: &'a mut [Slot],
    len: usize,
    /// How many steps each slot has room for.
    stride: usize,
}

/// How many slots and steps there are.
fn capacity(job: &Job<'_>) -> (u64, u64) {
    let slots = u64::from(job.most_loads().min(MOST_LOADS)) + 2 * HOLDS as u64;
    let boxes = u64::from(job.box_count());
    (slots, (slots * boxes).min((4 * boxes).clamp(1 << 13, 1 << 18)))
}

impl<'a> Loads<'a> {
    pub fn bytes(job: &Job<'_>) -> u64 {
        let (slots, steps) = capacity(job);
        bytes_for::<Slot>(slots) + bytes_for::<Step>(steps)
    }

    pub fn carve(arena: &mut Arena<'a>, job: &Job<'_>) -> Option<Self> {
        let (slots, steps) = capacity(job);
        let (slots, steps) = (arena.take(slots as usize)?, arena.take(steps as usize)?);
        Some(Self { steps, slots, len: 0, stride: 0 })
    }

    /// Becomes the loads of a plan, but for the first `kept`, with room for a few more. Gives
    /// `None` if they do not fit.
    pub fn copy(&mut self, plan: &Draft<'_>, kept: usize) -> Option<()> {
        let slots = self.slots.get_mut(..plan.totals.loads as usize + 2 * HOLDS)?;
        (self.len, self.stride) = (0, self.steps.len() / slots.len());
        for (index, slot) in slots.iter_mut().enumerate() {
            *slot = Slot { start: (index * self.stride) as u32, ..Slot::zeroed() };
        }
        for (container, packing) in plan.loads().skip(kept) {
            self.stage(0, &packing)?;
            self.add(container);
            self.replace(self.len - 1, 0);
        }
        Some(())
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn container(&self, load: usize) -> u16 {
        self.slots[HOLDS + load].container
    }

    pub fn packing(&self, load: usize) -> Packing<'_> {
        let slot = &self.slots[HOLDS + load];
        Packing { steps: self.steps_of(slot), summary: slot.summary }
    }

    /// Adds an empty container.
    pub fn add(&mut self, container: u16) {
        let slot = &mut self.slots[HOLDS + self.len];
        *slot = Slot { start: slot.start, container, ..Slot::zeroed() };
        self.len += 1;
    }

    /// Removes a load. The last takes its number.
    pub fn remove(&mut self, load: usize) {
        self.len -= 1;
        self.slots.swap(HOLDS + load, HOLDS + self.len);
    }

    /// Holds a load in a spare slot, if there is room.
    pub fn stage(&mut self, spare: usize, packing: &Packing<'_>) -> Option<()> {
        self.stage_with(spare, |steps| {
            steps.get_mut(..packing.steps.len())?.copy_from_slice(packing.steps);
            Some((packing.summary, packing.steps.len()))
        })
    }

    /// The same, for a load that `write` gives with its number of steps.
    pub fn stage_with(
        &mut self,
        spare: usize,
        write: impl FnOnce(&mut [Step]) -> Option<(Summary, usize)>,
    ) -> Option<()> {
        let slot = &mut self.slots[spare];
        let (summary, len) = write(&mut self.steps[slot.start as usize..][..self.stride])?;
        (slot.summary, slot.len) = (summary, len as u32);
        Some(())
    }

    pub fn staged(&self, spare: usize) -> &[Step] {
        self.steps_of(&self.slots[spare])
    }

    fn steps_of(&self, slot: &Slot) -> &[Step] {
        &self.steps[slot.start as usize..][..slot.len as usize]
    }

    /// Gives a load's container the boxes of a spare slot.
    pub fn replace(&mut self, load: usize, spare: usize) {
        self.slots[spare].container = self.container(load);
        self.slots.swap(spare, HOLDS + load);
    }

    /// Adds those that are not empty to a plan, fullest first, for as long as it has room.
    pub fn write(&mut self, job: &Job<'_>, plan: &mut Draft<'_>) {
        crate::order::sort_by_key(&mut self.slots[HOLDS..][..self.len], |slot| {
            (core::cmp::Reverse(slot.summary.volume), slot.start)
        });
        let mut copies = 0;
        for load in (0..self.len).filter(|&load| self.packing(load).summary.boxes > 0) {
            let identity = |load| (self.container(load), self.packing(load).steps);
            copies += 1;
            if load + 1 == self.len || identity(load) != identity(load + 1) {
                plan.push(job, self.container(load), &self.packing(load), copies);
                copies = 0;
            }
        }
    }
}
