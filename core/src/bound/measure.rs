//! Other ways than volume to measure boxes, under which a load still never exceeds its container.
//!
//! Each axis gets a scale: a dual feasible function, which maps lengths that fit in a row to
//! lengths that still do. Fekete and Schepers showed that the products of such lengths then sum to
//! at most the container's. A scale can count a box for the room that it spoils beside it.

use super::room::Room;
use crate::{BoxKind, Length};

const Z: usize = 2;
/// Sides that are near in length share one of this many scales of each sort.
const CLASSES: usize = 48;
/// Eight classes make a factor of two.
const CLASS_SHIFT: u32 = 20;

/// Every scale is superadditive, so it also measures a container that is smaller than the room.
#[derive(Clone, Copy, PartialEq)]
enum Scale {
    Plain,
    /// Shorter sides count for nothing, and a side that leaves less than this for the whole row.
    Threshold(Length),
    /// A side counts for the whole units in it or, if it is over half the row, those it shuts out.
    Units(Length),
    /// Upwards only: boxes that must stand on the floor take the whole height, and others none.
    Floor,
    /// The same, for boxes that nothing can be above.
    Top,
}

impl Scale {
    fn apply(self, side: Length, row: Length) -> u64 {
        u64::from(match self {
            Self::Plain => side,
            Self::Threshold(least) if side < least => 0,
            Self::Threshold(least) if row - side < least => row,
            Self::Threshold(_) => side,
            Self::Units(unit) if 2 * side < row => 2 * (side / unit),
            Self::Units(unit) if 2 * side == row => row / unit,
            Self::Units(unit) => 2 * (row / unit - (row - side) / unit),
            Self::Floor | Self::Top => 1,
        })
    }
}

#[derive(Clone, Copy)]
pub struct Measure<'j> {
    room: Room<'j>,
    scales: [Scale; 3],
}

impl<'j> Measure<'j> {
    /// The measure with the best score among those that `effort`, in turns of a box, can try.
    /// What it uses is taken off.
    #[inline(never)]
    pub fn best(room: Room<'j>, effort: &mut u64, score: &dyn Fn(&Self) -> f64) -> Self {
        let mut rate = |scales| {
            *effort = effort.checked_sub(room.cost_of_a_pass())?;
            Some((score(&Self { room, scales }), scales))
        };
        let mut best = (f64::MIN, [Scale::Plain; 3]);
        // One change seldom gains until the other axes have changed too, so there are many starts.
        let mut starts = heapless::Vec::<_, 45>::new();
        starts.extend(Self::starts(room).map_while(&mut rate).enumerate());
        crate::order::sort_by_key(&mut starts, |&(index, (score, _))| (!score.to_bits(), index));
        let units = Self::units(room);
        for (_, mut own) in starts {
            for axis in [Z, 1, 0, Z, 1] {
                let units = units[axis].iter().filter(|&&unit| unit > 1);
                let scales = units.flat_map(|&unit| [Scale::Units(unit), Scale::Threshold(unit)]);
                for scale in scales.chain([Scale::Plain]) {
                    let mut changed = own.1;
                    changed[axis] = scale;
                    own = rate(changed).filter(|new| new.0 > own.0).unwrap_or(own);
                }
            }
            best = if own.0 > best.0 { own } else { best };
        }
        Self { room, scales: best.1 }
    }

    fn starts(room: Room<'j>) -> impl Iterator<Item = [Scale; 3]> {
        let coarse = move |axis: usize, parts: Length| match room.size[axis] / parts + 1 {
            unit if parts > 1 && (2..=room.size[axis]).contains(&unit) => Scale::Units(unit),
            _ => Scale::Plain,
        };
        let top = if room.has_no_bridges() { Scale::Top } else { Scale::Plain };
        let upwards = [Scale::Plain, Scale::Floor, top, coarse(Z, 2), coarse(Z, 3)];
        (0..9)
            .flat_map(move |it| upwards.map(|z| [coarse(0, 1 + it % 3), coarse(1, 1 + it / 3), z]))
    }

    /// For each axis and class, the shortest side that a box has, or that is just too long to go
    /// beside one. Zero if there is none.
    fn units(room: Room<'j>) -> [[Length; CLASSES]; 3] {
        let mut units = [[0; CLASSES]; 3];
        for extents in room.rows().flat_map(|row| room.extents(row)) {
            for ((units, side), row) in units.iter_mut().zip(extents).zip(room.size) {
                let unit = side.min(row - side + 1);
                let class = (row as f32 / unit as f32).to_bits().checked_sub(2.0_f32.to_bits());
                if let Some(class) = class {
                    let least = &mut units[(CLASSES - 1).min((class >> CLASS_SHIFT) as usize)];
                    *least = if *least == 0 { unit } else { unit.min(*least) };
                }
            }
        }
        units
    }

    /// What a cuboid that is within the room measures.
    pub fn of(&self, extents: [Length; 3]) -> u64 {
        (0..3).map(|axis| self.scales[axis].apply(extents[axis], self.room.size[axis])).product()
    }

    pub fn of_room(&self) -> u64 {
        self.of(self.room.size)
    }

    /// The least that a box measures in any turn. Cylinders nest, so they count for nothing.
    pub fn of_box(&self, row: &BoxKind) -> u64 {
        let counts = match self.scales[Z] {
            Scale::Floor => row.floor_only,
            Scale::Top => !row.stackable,
            _ => true,
        };
        let extents = self.room.extents(row).filter(|_| counts && !row.is_round());
        extents.map(|extents| self.of(extents)).min().unwrap_or(0)
    }

    pub fn of_all_boxes(&self) -> u128 {
        self.room.rows().map(|row| u128::from(self.of_box(row)) * u128::from(row.quantity)).sum()
    }
}

#[test]
fn two_sides_never_measure_more_than_their_sum() {
    for row in 2..=24 {
        let units = (2..=row / 2).flat_map(|unit| [Scale::Units(unit), Scale::Threshold(unit)]);
        for scale in units.chain([Scale::Units(row / 2 + 1)]) {
            for (first, second) in (0..=row).flat_map(|it| (0..=row - it).map(move |to| (it, to))) {
                let apart = scale.apply(first, row) + scale.apply(second, row);
                assert!(apart <= scale.apply(first + second, row), "{first} and {second} in {row}");
            }
        }
    }
}
