//! A block and its position, in sixteen bytes.

use core::array::from_fn;

use bytemuck::{Pod, Zeroable};

use super::cuboid::Extents;
use super::random::mix;
use crate::Turn;

/// The most boxes that an array has along one axis.
pub const MAX_COUNT: i32 = (1 << COUNT_BITS) - 1;
const COUNT_BITS: usize = 15;
pub(super) const COUNTS_START: usize = 19;
pub(super) const TURN_START: usize = 16;
/// In place of a turn, marks a block of the table.
const JOINED: u64 = 7;
/// In place of a turn, marks a nest of cylinders.
pub(super) const NESTED: u64 = 6;
const COORDINATE_BITS: usize = 21;
const _: () = assert!(crate::limits::MAX_LENGTH < 1 << COORDINATE_BITS);

/// Equal boxes, turned alike, in rows, columns and layers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Array {
    /// An index into the cargo's kinds.
    pub kind: usize,
    /// A turn of the kind's sorted sides.
    pub turn: Turn,
    pub counts: Extents,
}

impl Array {
    #[inline(always)]
    pub fn boxes(&self) -> u32 {
        self.counts.iter().product::<i32>() as u32
    }
}

/// An [`Array`], a joined block of the table, or a [`Nest`](super::nest::Nest).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub struct Shape(pub u64);

impl From<Array> for Shape {
    #[inline(always)]
    fn from(Array { kind, turn, counts }: Array) -> Self {
        let counts = counts.iter().rev().fold(0, |bits, &count| bits << COUNT_BITS | count as u64);
        Self(kind as u64 | (turn as u64) << TURN_START | counts << COUNTS_START)
    }
}

impl Shape {
    /// The table's block number `record`, which holds a box of `kind`.
    pub fn joined(record: usize, kind: usize) -> Self {
        Self(kind as u64 | JOINED << TURN_START | (record as u64) << COUNTS_START)
    }

    /// The one of its kinds that the rules judge it as.
    #[inline(always)]
    pub fn kind(self) -> usize {
        usize::from(self.0 as u16)
    }

    #[inline(always)]
    pub fn is_nest(self) -> bool {
        self.0 >> TURN_START & 7 == NESTED
    }

    /// The array, or else the number of the table's block, which means nothing for a nest.
    #[inline(always)]
    pub fn as_array(self) -> Result<Array, usize> {
        let rest = self.0 >> COUNTS_START;
        let turn = *Turn::ALL.get((self.0 >> TURN_START & 7) as usize).ok_or(rest as usize)?;
        let counts = from_fn(|axis| (rest >> (axis * COUNT_BITS)) as i32 & MAX_COUNT);
        Ok(Array { kind: self.kind(), turn, counts })
    }
}

/// A block in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Step {
    pub shape: Shape,
    position: u64,
}

impl Step {
    #[inline(always)]
    pub fn new(shape: Shape, position: Extents) -> Self {
        let pack = |bits, &coordinate| bits << COORDINATE_BITS | coordinate as u64;
        Self { shape, position: position.iter().rev().fold(0, pack) }
    }

    #[inline(always)]
    pub fn position(&self) -> Extents {
        from_fn(|axis| {
            (self.position >> (axis * COORDINATE_BITS)) as i32 & ((1 << COORDINATE_BITS) - 1)
        })
    }

    /// A number to sum over a load, which then does not depend on the order of its steps.
    #[inline(always)]
    pub fn fingerprint(&self) -> u64 {
        mix(mix(self.shape.0) ^ self.position)
    }
}

#[test]
fn a_step_holds_the_largest_array_at_the_furthest_place() {
    use crate::limits::{MAX_KINDS, MAX_LENGTH};

    let array = Array {
        kind: MAX_KINDS as usize - 1,
        turn: Turn::HeightWidthLength,
        counts: [MAX_COUNT, 1, MAX_COUNT],
    };
    let position = [MAX_LENGTH as i32, 0, MAX_LENGTH as i32 - 1];
    let step = Step::new(array.into(), position);
    assert_eq!((step.shape.as_array(), step.position()), (Ok(array), position));
    assert_eq!(
        (Shape::joined(32_767, 5).as_array(), Shape::joined(32_767, 5).kind()),
        (Err(32_767), 5)
    );
}
