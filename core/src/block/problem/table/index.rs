//! Sorts the table's blocks by their bound, and makes the bit sets that select among them.

use super::{BUCKETS, Record, SCORE, Table};
use crate::block::base::cuboid::{Extents, X, Y};
use crate::block::base::vector::{ROW, Row, log2};
use crate::block::problem::cargo::Cargo;
use crate::block::problem::layout::BLOCKS_PER_ROW;
use crate::block::problem::tuning::Tuning;

fn set(rows: &mut [Row], block: usize) {
    rows[block / BLOCKS_PER_ROW][block / 32 % ROW] |= 1 << (block % 32);
}

/// Makes each of several sets, of `rows` rows each, hold the one before it too.
fn accumulate(sets: &mut [Row], rows: usize) {
    for row in rows..sets.len() {
        let before = sets[row - rows];
        sets[row].iter_mut().zip(before).for_each(|(word, before)| *word |= before);
    }
}

/// A block's extents and its bound.
fn measures(cargo: &Cargo<'_>, tuning: &Tuning, record: &Record) -> [f32; 4] {
    // A record's volume includes the clearance.
    let own = |(kind, count): (usize, u32)| cargo.kinds[kind].volume() * u64::from(count);
    let volume = match cargo.job.rules.clearance {
        0 => record.volume,
        _ => record.contents.iter().map(own).sum(),
    };
    let bias_of = |(kind, count): (usize, u32)| {
        cargo.kinds[kind].bias * (own((kind, count)) as f32 / volume as f32)
    };
    let [length, width, height] = record.size.map(|side| side as f32);
    let emptiness = [
        record.volume as f32 / (length * width * height),
        record.top[X] as f32 * record.top[Y] as f32 / (length * width),
    ]
    .map(|share| 1.0 - share);
    let bias = record.contents.iter().map(bias_of).sum::<f32>()
        + tuning.tallness * log2(height / length.max(width))
        - tuning.hollowness[0] * emptiness[0]
        - tuning.hollowness[1] * emptiness[1];
    [length, width, height, tuning.bound(record.volume as f32, record.boxes, bias)]
}

/// A number that falls as a float rises.
fn falling(value: f32) -> u32 {
    if value.is_sign_negative() { value.to_bits() } else { !value.to_bits() ^ 1 << 31 }
}

/// Gives `None` if the sets for the stock do not fit.
pub fn build(
    table: &mut Table<'_>,
    cargo: &Cargo<'_>,
    tuning: &Tuning,
    room: Extents,
) -> Option<()> {
    let (records, rows) = (&table.records[..table.len], table.rows());
    let order = &mut table.order[..table.len];
    for ((key, record), number) in order.iter_mut().zip(records).zip(0..) {
        *key = u64::from(falling(measures(cargo, tuning, record)[SCORE])) << 32 | number;
    }
    crate::order::sort_by_key(order, |&key| key);
    let sorted = || order.iter().map(|&key| &records[key as u32 as usize]).enumerate();
    for (block, record) in sorted() {
        (table.measures[block], table.shapes[block]) =
            (measures(cargo, tuning, record), record.shape);
    }

    for (axis, side) in room.into_iter().enumerate() {
        table.shifts[axis] = (side / BUCKETS as i32).checked_ilog2().map_or(0, |bits| bits + 1);
        let sets = &mut table.fitting[axis * BUCKETS * rows..]
            [..((side >> table.shifts[axis]) as usize + 1) * rows];
        sets.fill([0; ROW]);
        for (block, record) in sorted() {
            set(&mut sets[(record.size[axis] >> table.shifts[axis]) as usize * rows..], block);
        }
        accumulate(sets, rows);
    }

    let starts = &mut table.needing_starts[..=cargo.kinds.len()];
    starts.fill(0);
    for (kind, count) in records.iter().flat_map(|record| record.contents.iter()) {
        starts[kind + 1] = starts[kind + 1].max(count);
    }
    (1..starts.len()).for_each(|kind| starts[kind] += starts[kind - 1]);
    let needing = table.needing.get_mut(..starts[cargo.kinds.len()] as usize * rows)?;
    needing.fill([0; ROW]);
    for (block, record) in sorted() {
        for (kind, count) in record.contents.iter() {
            set(&mut needing[(starts[kind + 1] - count) as usize * rows..], block);
        }
    }
    for span in starts.windows(2) {
        accumulate(&mut needing[span[0] as usize * rows..span[1] as usize * rows], rows);
    }
    Some(())
}
