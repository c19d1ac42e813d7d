//! A table of thousands of blocks, with bit sets that find those that fit and are in stock.

mod build;
mod index;
mod record;

pub use build::Stage;
use record::MOST_DEPTH;
pub use record::{JoinLimits, Record};

use super::layout::{BLOCKS_PER_ROW, Layout};
use crate::arena::{Arena, bytes_for};
use crate::block::base::cuboid::Extents;
use crate::block::base::step::{Array, Shape, Step};
use crate::block::base::vector::{ROW, Row, Vector};

/// After a block's three extents, the measure that holds its bound, and once scored its score.
pub const SCORE: usize = 3;
/// How many ranges of length each axis has a set for, whatever the job's unit.
const BUCKETS: usize = 256;
/// How many sets there are for counts of kinds, when the table is full.
const STOCK_SETS: usize = 2048;

pub struct Table<'a> {
    pub stage: Stage,
    records: &'a mut [Record],
    len: usize,
    /// Joining stops at this many records.
    goal: usize,
    /// The records' extents and volumes, sixteen to a chunk.
    unsorted: &'a mut [[[f32; ROW]; 4]],
    /// A hash set of the records' identities.
    seen: &'a mut [u64],
    seen_len: usize,
    /// The records' numbers, in the low half, by falling bound. The bit sets follow this order.
    order: &'a mut [u64],
    /// Each block's three extents and its bound, and its shape, in that order.
    measures: &'a mut [[f32; 4]],
    shapes: &'a mut [Shape],
    /// For each axis and bucket, the blocks whose extent is in that bucket or a lower one.
    fitting: &'a mut [Row],
    /// How far to shift an extent to get its bucket.
    shifts: [u32; 3],
    /// For each kind, and each count from the highest down to 1, the blocks that need as many.
    needing: &'a mut [Row],
    /// The first of each kind's sets in `needing`.
    needing_starts: &'a mut [u32],
}

impl<'a> Table<'a> {
    pub fn bytes(layout: &Layout) -> u64 {
        let (blocks, rows) = (u64::from(layout.blocks), u64::from(layout.table_rows()));
        bytes_for::<Row>((3 * BUCKETS + STOCK_SETS) as u64 * rows)
            + bytes_for::<[[f32; ROW]; 4]>(blocks / ROW as u64)
            + bytes_for::<u64>(blocks)
            + bytes_for::<[f32; 4]>(blocks)
            + bytes_for::<Shape>(blocks)
            + bytes_for::<Record>(blocks)
            + bytes_for::<u64>(2 * blocks)
            + bytes_for::<u32>(blocks.min(u64::from(layout.kinds) + 1))
    }

    /// The layout's number of blocks is zero, or a power of two above its number of kinds.
    pub fn carve(arena: &mut Arena<'a>, layout: &Layout) -> Option<Self> {
        let (blocks, rows) = (layout.blocks as usize, layout.table_rows() as usize);
        Some(Self {
            fitting: arena.take(3 * BUCKETS * rows)?,
            needing: arena.take(STOCK_SETS * rows)?,
            unsorted: arena.take(blocks / ROW)?,
            measures: arena.take(blocks)?,
            shapes: arena.take(blocks)?,
            order: arena.take(blocks)?,
            records: arena.take(blocks)?,
            seen: arena.take(2 * blocks)?,
            needing_starts: arena.take(blocks.min(layout.kinds as usize + 1))?,
            stage: Stage::Empty,
            len: 0,
            goal: 0,
            seen_len: 0,
            shifts: [0; 3],
        })
    }

    pub fn clear(&mut self) {
        self.stage = if self.records.is_empty() { Stage::Unused } else { Stage::Empty };
        self.len = 0;
    }

    /// Has the blocks sorted again, as their kinds' biases have changed.
    pub fn unsort(&mut self) {
        if matches!(self.stage, Stage::Ready) {
            self.stage = Stage::Joining(self.len);
        }
    }

    #[inline(always)]
    pub fn record(&self, number: usize) -> &Record {
        &self.records[number]
    }

    /// In the order of the blocks, once it is ready.
    pub fn sorted_records(&self) -> impl Iterator<Item = &Record> {
        self.order[..self.len].iter().map(|&key| &self.records[key as u32 as usize])
    }

    #[inline(always)]
    pub fn measures(&self) -> &[[f32; 4]] {
        &self.measures[..self.len]
    }

    #[inline(always)]
    pub fn shape(&self, entry: i32) -> Shape {
        self.shapes[entry as usize]
    }

    /// The rows in each bit set.
    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.len.div_ceil(BLOCKS_PER_ROW)
    }

    pub fn make_all_available(&self, available: &mut [Row]) {
        available[..self.rows()].fill([!0; ROW]);
    }

    /// Clears the blocks that need more than `most` boxes of a kind.
    #[inline(always)]
    pub fn limit<V: Vector>(&self, vector: V, available: &mut [Row], kind: usize, most: u32) {
        let (start, end) = (self.needing_starts[kind], self.needing_starts[kind + 1]);
        if most < end - start {
            let needing = &self.needing[(end - most - 1) as usize * self.rows()..][..self.rows()];
            for (available, needing) in available.iter_mut().zip(needing) {
                vector.clear_bits(available, needing);
            }
        }
    }

    /// For each axis, the blocks that may be no larger than `size`.
    #[inline(always)]
    pub fn fitting(&self, size: Extents) -> [&[Row]; 3] {
        let rows = self.rows();
        core::array::from_fn(|axis| {
            &self.fitting[(axis * BUCKETS + (size[axis] >> self.shifts[axis]) as usize) * rows..]
                [..rows]
        })
    }

    /// Visits a block's arrays with their positions, each after those that it rests on.
    pub fn each_array(&self, step: &Step, mut visit: impl FnMut(Array, Extents)) {
        let mut waiting = heapless::Vec::<(Shape, Extents), MOST_DEPTH>::new();
        let mut next = Some((step.shape, step.position()));
        while let Some((shape, position)) = next {
            next = match shape.as_array() {
                Ok(array) => {
                    visit(array, position);
                    waiting.pop()
                }
                Err(record) => {
                    let Record { parts, axis, .. } = self.records[record];
                    let [first, second] = parts.map(|part| &self.records[part as usize]);
                    let mut beyond = position;
                    beyond[axis as usize] += first.size[axis as usize];
                    let _ = waiting.push((second.shape, beyond));
                    Some((first.shape, position))
                }
            };
        }
    }
}
