//! Boxes of which no two can share a container.

use core::cmp::Reverse;

use super::room::Room;
use crate::{BoxKind, Length, Weight};

/// Only this many of the largest rows are looked at.
const MOST_ROWS: usize = 128;
/// Each try passes over one more of the largest.
const TRIES: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Large {
    /// The product of `least`.
    bulk: u64,
    weight: Weight,
    /// The least extent along each axis, in any turn.
    least: [Length; 3],
    quantity: u32,
}

impl Large {
    fn of(room: &Room<'_>, row: &BoxKind) -> Self {
        let least = room
            .extents(row)
            .fold(room.size, |least, own| [0, 1, 2].map(|axis| least[axis].min(own[axis])));
        // Cylinders nest, so only their weight keeps them apart.
        let least = if row.is_round() { [0; 3] } else { least };
        let bulk = least.iter().map(|&side| u64::from(side)).product();
        Self { bulk, weight: row.weight, least, quantity: row.quantity }
    }

    /// Two boxes that do not overlap lie one after the other along some axis.
    fn shuns(&self, other: &Self, room: &Room<'_>) -> bool {
        self.weight + other.weight > room.payload
            || (0..3).all(|axis| self.least[axis] + other.least[axis] > room.size[axis])
    }
}

/// The number of boxes in a set, chosen greedily, of which each needs a room of its own.
#[inline(never)]
pub fn count(room: &Room<'_>) -> u32 {
    let mut largest = heapless::Vec::<Reverse<Large>, MOST_ROWS>::new();
    for row in room.rows().map(|row| Reverse(Large::of(room, row))) {
        let index = largest.partition_point(|other| *other < row);
        if index < MOST_ROWS {
            largest.truncate(MOST_ROWS - 1);
            _ = largest.insert(index, row);
        }
    }
    let count_from = |first: usize| {
        let (mut chosen, mut boxes) = (0_u128, 0);
        for index in (first..largest.len()).chain(0..first) {
            let Reverse(own) = &largest[index];
            let mut others =
                largest.iter().enumerate().filter(|(other, _)| chosen >> other & 1 == 1);
            if others.all(|(_, Reverse(other))| own.shuns(other, room)) {
                chosen |= 1 << index;
                boxes += if own.shuns(own, room) { own.quantity } else { 1 };
            }
        }
        boxes
    };
    (0..largest.len().min(TRIES)).map(count_from).max().unwrap_or(0)
}
