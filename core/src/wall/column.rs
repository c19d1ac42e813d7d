//! The things that a layer's face is filled with: single boxes, and pairs one behind the other.

use bytemuck::{Pod, Zeroable};

use super::capacity::Capacity;
use super::pose::{ACROSS, Face, Pose, UP, area, rolled};
use super::ranking::{Frequency, Occurrence};
use super::sort::Sorter;
use super::work::Work;
use crate::arena::Arena;
use crate::{Length, Turn, Volume};

/// The share of the space behind a face that holds boxes, in parts of `1 << DENSITY_BITS`.
pub type Density = u32;
pub const DENSITY_BITS: u32 = 16;

/// A number of equal columns.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Column {
    pub volume: Volume,
    pub face: Face,
    /// How many are not in a strip.
    pub left: u32,
    /// Rounded up.
    pub density: Density,
    kinds: [u16; 2],
    turns: [u8; 2],
    boxes: u8,
    rolls: u8,
}

impl Column {
    /// `count` columns of a box, and perhaps of another behind it.
    pub fn new(front: Pose, back: Option<Pose>, count: u32, depth: Length) -> Self {
        let last = back.unwrap_or(front);
        let face = joint_face(front, last);
        let volume = front.volume() + back.map_or(0, Pose::volume);
        let (whole, rest) = (volume / u64::from(depth), volume % u64::from(depth));
        let scaled = (whole << DENSITY_BITS) + (rest << DENSITY_BITS).div_ceil(depth.into());
        Self {
            volume,
            face,
            left: count,
            density: scaled.div_ceil(area(face)) as Density,
            kinds: [front.kind, last.kind],
            turns: [front.turn as u8, last.turn as u8],
            boxes: 1 + u8::from(back.is_some()),
            rolls: u8::from(front.rolls && last.rolls),
        }
    }

    /// Whether it may lie either way up. If so, its face is at least as wide as it is high.
    pub fn rolls(&self) -> bool {
        self.rolls != 0
    }

    pub fn fits(&self, [width, height]: Face) -> bool {
        let [across, up] = self.face;
        (across <= width) & (up <= height) | self.rolls() & (up <= width) & (across <= height)
    }

    /// The kind and turn of each box, front first.
    pub fn boxes(&self, is_rolled: bool) -> impl Iterator<Item = (u16, Turn)> + use<> {
        let turns = self.turns.map(|turn| Turn::ALL[usize::from(turn)]);
        let turns = if is_rolled { turns.map(rolled) } else { turns };
        self.kinds.into_iter().zip(turns).take(self.boxes.into())
    }
}

/// The face of two boxes, one behind the other.
pub fn joint_face(front: Pose, back: Pose) -> Face {
    [ACROSS, UP].map(|axis| front.face[axis].max(back.face[axis]))
}

/// A side's tag has its column above these bits. Each bit says that the side counts as a thickness
/// along one axis under one frequency function.
const COLUMN_SHIFT: u32 = 4;

/// The bit of a side's tag that says whether it counts.
pub fn counting_bit(frequency: Frequency, axis: usize) -> u32 {
    1 << (2 * frequency as usize + axis)
}

pub fn column_of(tag: u32) -> usize {
    (tag >> COLUMN_SHIFT) as usize
}

/// The columns of one layer.
pub struct Columns<'a> {
    /// Densest first, once sorted.
    slots: &'a mut [Column],
    count: usize,
    /// Two for each column; longest first, once sorted.
    sides: &'a mut [Occurrence],
}

impl<'a> Columns<'a> {
    pub fn new(capacity: &Capacity, arena: &mut Arena<'a>) -> Option<Self> {
        let (slots, sides) = (arena.take(capacity.columns)?, arena.take(2 * capacity.columns)?);
        Some(Self { slots, count: 0, sides })
    }

    pub fn capacity(&self) -> usize {
        self.slots.len()
    }

    pub fn clear(&mut self) {
        self.count = 0;
    }

    pub fn push(&mut self, column: Column) {
        self.slots[self.count] = column;
        self.count += 1;
    }

    pub fn all(&self) -> &[Column] {
        &self.slots[..self.count]
    }

    pub fn get_mut(&mut self, index: usize) -> &mut Column {
        &mut self.slots[index]
    }

    pub fn sides(&self) -> &[Occurrence] {
        &self.sides[..2 * self.count]
    }

    pub fn longest_side(&self) -> Length {
        self.sides().first().map_or(0, |side| side.length)
    }

    pub fn sort(&mut self, sorter: &mut Sorter, work: &mut Work) -> bool {
        let is_denser = |one: &Column, other: &Column| one.density > other.density;
        sorter.advance(&mut self.slots[..self.count], is_denser, work)
    }

    pub fn list_sides(&mut self, work: &mut Work) {
        let every = |axis| counting_bit(Frequency::EverySide, axis);
        let both = |axis| every(axis) | counting_bit(Frequency::LongestSide, axis);
        let rolling = [both(ACROSS) | both(UP), every(ACROSS) | every(UP)];
        let pairs = self.sides.chunks_exact_mut(2).zip(&self.slots[..self.count]);
        for ((sides, column), index) in pairs.zip(0_u32..) {
            for axis in [ACROSS, UP] {
                let bits = if column.rolls() { rolling[axis] } else { both(axis) };
                let tag = index << COLUMN_SHIFT | bits;
                sides[axis] = Occurrence { length: column.face[axis], tag };
            }
        }
        work.add(self.count, 20);
    }

    pub fn sort_sides(&mut self, sorter: &mut Sorter, work: &mut Work) -> bool {
        sorter.advance(&mut self.sides[..2 * self.count], Occurrence::is_longer, work)
    }
}
