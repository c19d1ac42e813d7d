//! Fills one strip of a layer's face, as a knapsack.

use bytemuck::{Pod, Zeroable};

use super::capacity::{Capacity, STATES};
use super::column::Column;
use super::pose::{ACROSS, UP};
use super::work::Work;
use crate::arena::Arena;
use crate::knapsack::{self, Effort, Item, State};
use crate::{Length, Volume};

/// A strip settles for the best so far after this many states, so that it stays a small piece.
const MOST_VISITS: u64 = 2_000;

/// Equal columns side by side in a strip, packed into a knapsack item's number.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Run(u32);

impl Run {
    const ROLLED: u32 = 1;
    const OPENS: u32 = 1 << 1;
    const AXIS_SHIFT: u32 = 2;
    const COUNT_SHIFT: u32 = 3;
    const LONGEST: u32 = (1 << 12) - 1;
    const COLUMN_SHIFT: u32 = 15;

    fn new(column: usize, count: u32, is_rolled: bool) -> Self {
        let column = (column as u32) << Self::COLUMN_SHIFT;
        Self(column | count << Self::COUNT_SHIFT | u32::from(is_rolled))
    }

    pub fn column(self) -> usize {
        (self.0 >> Self::COLUMN_SHIFT) as usize
    }

    pub fn count(self) -> u32 {
        self.0 >> Self::COUNT_SHIFT & Self::LONGEST
    }

    pub fn is_rolled(self) -> bool {
        self.0 & Self::ROLLED != 0
    }

    /// This run as the first of a strip whose thickness lies along `axis`.
    pub fn opening(self, axis: usize) -> Self {
        Self(self.0 | Self::OPENS | (axis as u32) << Self::AXIS_SHIFT)
    }

    /// The axis of the strip that this run is the first of.
    pub fn opens(self) -> Option<usize> {
        (self.0 & Self::OPENS != 0).then_some((self.0 >> Self::AXIS_SHIFT & 1) as usize)
    }
}

const _: () = assert!(2 * crate::limits::MAX_KINDS <= 1 << (u32::BITS - Run::COLUMN_SHIFT));

/// The room for a strip.
#[derive(Clone, Copy)]
pub struct Slot {
    /// The axis along which its thickness lies: [`UP`] for a horizontal strip.
    pub axis: usize,
    pub thickness: Length,
    pub length: Length,
}

impl Slot {
    /// A column's length along the strip when it lies as short as it can, and whether that is rolled.
    fn lay(&self, column: &Column) -> Option<(Length, bool)> {
        let thick_side = match column.rolls() {
            true if column.face[ACROSS] <= self.thickness => ACROSS,
            true => UP,
            false => self.axis,
        };
        let (thickness, length) = (column.face[thick_side & 1], column.face[!thick_side & 1]);
        (thickness <= self.thickness && length <= self.length)
            .then_some((length, thick_side != self.axis))
    }
}

/// A filled strip.
pub struct Strip<'a> {
    items: &'a [Item],
    pub volume: Volume,
    /// That of its thickest column.
    pub thickness: Length,
}

impl Strip<'_> {
    pub fn runs(&self) -> impl ExactSizeIterator<Item = Run> {
        self.items.iter().map(|item| Run(item.id))
    }
}

pub struct StripFiller<'a> {
    items: &'a mut [Item],
    states: &'a mut [State],
}

impl<'a> StripFiller<'a> {
    pub fn new(capacity: &Capacity, arena: &mut Arena<'a>) -> Option<Self> {
        Some(Self { items: arena.take(capacity.items)?, states: arena.take(STATES)? })
    }

    /// The fullest strip of the `candidates`, if it holds more than `floor`.
    pub fn fill(
        &mut self,
        slot: Slot,
        columns: &[Column],
        candidates: impl Iterator<Item = usize>,
        floor: Volume,
        work: &mut Work,
    ) -> Option<Strip<'_>> {
        let count = self.list_items(slot, columns, candidates, work);
        let items = &mut self.items[..count];
        let mut effort = Effort::at_most(MOST_VISITS);
        let solution = knapsack::solve_within(items, slot.length, self.states, floor, &mut effort);
        work.add(count + 3, 80);
        work.add(effort.visited as usize, 70);
        let items = &items[..solution.chosen];
        let thickness = |item: &Item| {
            let run = Run(item.id);
            columns[run.column()].face[slot.axis ^ usize::from(run.is_rolled())]
        };
        let thickness = items.iter().map(thickness).max().filter(|_| solution.profit > floor)?;
        Some(Strip { items, volume: solution.profit, thickness })
    }

    /// Lists the candidates that fit, as far as there is room. Equal columns become runs of 1, 2,
    /// 4 and so on, of which any number can be made up.
    fn list_items(
        &mut self,
        slot: Slot,
        columns: &[Column],
        candidates: impl Iterator<Item = usize>,
        work: &mut Work,
    ) -> usize {
        let mut count = 0;
        for index in candidates {
            work.add(1, 30);
            let column = &columns[index];
            let Some((length, is_rolled)) = slot.lay(column) else { continue };
            let mut left = if column.left > 1 { column.left.min(slot.length / length) } else { 1 };
            let mut size = 1;
            while left > 0 {
                let Some(item) = self.items.get_mut(count) else { return count };
                let Run(id) = Run::new(index, size, is_rolled);
                *item = Item::new(id, column.volume * u64::from(size), length * size);
                count += 1;
                left -= size;
                size = left.min(2 * size).min(Run::LONGEST);
            }
        }
        count
    }
}
