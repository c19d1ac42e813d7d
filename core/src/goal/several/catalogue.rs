//! Chooses the kinds of container that are worth a trial for the next load.

use bytemuck::{Pod, Zeroable};

use crate::arena::{Arena, bytes_for};
use crate::block::Cargo;
use crate::bound::{Loadable, Price};
use crate::{Container, Job};

/// How many kinds the first round tries for a load that cannot be the last. Each round adds one.
const FIRST_TRIALS: u64 = 6;
/// How many times as many it tries of those that may hold all that is left.
const FINISHING_FACTOR: u64 = 16;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Entry {
    /// How many this round has used.
    used: u32,
    /// The most volume that it could take for its cost. Zero once it needs no trial for this load.
    promise: f32,
    container: u16,
    /// 1 if it has the room and the payload for all that is left.
    may_finish: u16,
}

pub struct Catalogue<'a> {
    job: Job<'a>,
    /// Cheapest first, so that the order of the job's list changes nothing.
    entries: &'a mut [Entry],
    /// How many more trials of each sort this load gets.
    finishes_left: u64,
    parts_left: u64,
}

/// What a load's volume is divided by to compare containers.
pub fn cost_divisor(price: Price) -> f32 {
    price.cost as f32 + 1e-3
}

impl<'a> Catalogue<'a> {
    pub fn bytes(job: &Job<'_>) -> u64 {
        bytes_for::<Entry>(job.containers.len() as u64)
    }

    pub fn carve(arena: &mut Arena<'a>, job: &Job<'a>) -> Option<Self> {
        let entries = arena.take_filled(job.containers.len(), Entry::zeroed())?;
        entries.iter_mut().zip(0..).for_each(|(entry, index)| entry.container = index);
        crate::order::sort_by_key(entries, |entry| {
            let container = &job.containers[usize::from(entry.container)];
            let Container { size, payload, door, quantity, axles, obstacles, cost: _, walls: _ } =
                *container;
            let limits = (payload, door.map(|door| (door.width, door.height)), quantity, axles);
            (Price::of(container, job.goal), size, limits, obstacles.count, entry.container)
        });
        Some(Self { job: *job, entries, finishes_left: 0, parts_left: 0 })
    }

    pub fn price(&self, container: u16) -> Price {
        Price::of(&self.job.containers[usize::from(container)], self.job.goal)
    }

    /// The kind of container that has so many cheaper ones.
    pub fn nth(&self, rank: usize) -> u16 {
        self.entries[rank].container
    }

    pub fn start_round(&mut self) {
        self.entries.iter_mut().for_each(|entry| entry.used = 0);
    }

    /// Uses up to `wanted` of a container, and at least one. Returns how many.
    pub fn take(&mut self, container: u16, wanted: u32) -> u32 {
        let available = self.job.containers[usize::from(container)].available(self.job.goal);
        let entry = self.entries.iter_mut().find(|entry| entry.container == container);
        entry.map_or(1, |entry| {
            let taken = wanted.min(available.saturating_sub(entry.used)).max(1);
            entry.used += taken;
            taken
        })
    }

    /// Rates each container for the stock, of which `left` boxes can go somewhere. Returns the
    /// iterations that took.
    pub fn survey(&mut self, cargo: &Cargo<'_>, stock: &[u32], left: u32, round: u64) -> u64 {
        for entry in self.entries.iter_mut() {
            let container = &self.job.containers[usize::from(entry.container)];
            let has_spare = entry.used < container.available(self.job.goal);
            let lots = stock.iter().enumerate().filter(|&(_, &count)| count > 0 && has_spare);
            let lots = lots.map(|(kind, &count)| (cargo.row(kind), count));
            let boxes = Loadable::sum(
                lots.filter(|(row, _)| container.takes(row, self.job.rules.clearance)),
            );
            let price = Price::of(container, self.job.goal);
            entry.promise = boxes.volume.min(price.volume) as f32 / cost_divisor(price);
            entry.may_finish = u16::from(boxes.boxes >= left && boxes.least_count(container) <= 1);
        }
        (self.finishes_left, self.parts_left) =
            (FINISHING_FACTOR * (FIRST_TRIALS + round), FIRST_TRIALS + round);
        (self.entries.len() * (stock.len() + 4) / 128) as u64
    }

    /// The next container to try. `could_win` says whether a plan is worth pursuing if it still
    /// has to pay a price, and whether that would be all.
    pub fn next(&mut self, could_win: impl Fn(Price, bool) -> bool) -> Option<u16> {
        let cheapest = self.price(self.entries.first()?.container);
        let finishers = self.entries.iter().enumerate().filter(|(_, entry)| {
            entry.promise > 0.0
                && entry.may_finish == 1
                && could_win(self.price(entry.container), true)
        });
        // In the middle of a long list, a success rules out the costlier half, and a failure those
        // that are smaller.
        let count = finishers.clone().count();
        let finisher =
            finishers.clone().nth(if count as u64 > FIRST_TRIALS { count / 2 } else { 0 });
        let index = if let Some((index, _)) = finisher.filter(|_| self.finishes_left > 0) {
            self.finishes_left -= 1;
            index
        } else {
            self.parts_left = self.parts_left.checked_sub(1)?;
            let open = self.entries.iter().enumerate().rev().filter(|(_, entry)| {
                entry.promise > 0.0 && could_win(self.price(entry.container) + cheapest, false)
            });
            open.max_by(|a, b| a.1.promise.total_cmp(&b.1.promise))?.0
        };
        self.entries[index].promise = 0.0;
        Some(self.entries[index].container)
    }

    /// Takes it that no container within one that left boxes over can hold all that is left.
    pub fn rule_out_within(&mut self, failed: u16) {
        let outer = &self.job.containers[usize::from(failed)];
        for entry in self.entries.iter_mut() {
            let inner = &self.job.containers[usize::from(entry.container)];
            let is_within = inner.size.fits_in(outer.size)
                && inner.largest_box().fits_in(outer.largest_box())
                && inner.payload.unwrap_or(u64::MAX) <= outer.payload.unwrap_or(u64::MAX)
                && (outer.axles.is_none() || inner.axles == outer.axles)
                && (outer.obstacles.count == 0 || inner.obstacles == outer.obstacles);
            entry.may_finish &= u16::from(!is_within);
        }
    }

    /// The iterations that [`Self::next`] takes.
    pub fn choice_work(&self) -> u64 {
        self.entries.len() as u64 / 32
    }
}
