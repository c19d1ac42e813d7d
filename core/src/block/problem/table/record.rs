//! One block of the table, and how two make a third.

use bytemuck::{Pod, Zeroable};

use crate::block::base::cuboid::{Extents, X, Y, Z, fits, volume_of};
use crate::block::base::random::mix;
use crate::block::base::step::{Array, Shape};
use crate::block::problem::cargo::Cargo;

/// The most kinds in one block.
const MOST_KINDS: usize = 8;
/// The most joins between a block and any of its arrays.
pub const MOST_DEPTH: usize = 12;

/// Kinds and their counts, ended by a count of zero.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Contents([[u16; 2]; MOST_KINDS]);

impl Contents {
    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = (usize, u32)> + '_ {
        self.0
            .iter()
            .take_while(|entry| entry[1] != 0)
            .map(|&[kind, count]| (kind.into(), count.into()))
    }

    /// Both contents together, if the stock has that much.
    fn with(mut self, other: &Self, stock: &[u32]) -> Option<Self> {
        for (kind, count) in other.iter() {
            let entry =
                self.0.iter_mut().find(|entry| entry[1] == 0 || usize::from(entry[0]) == kind)?;
            let total = Some(u32::from(entry[1]) + count).filter(|&total| total <= stock[kind])?;
            *entry = [kind as u16, total.try_into().ok()?];
        }
        Some(self)
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Record {
    pub contents: Contents,
    pub size: Extents,
    /// The length and width of the solid top, from the block's near corner.
    pub top: [i32; 2],
    pub boxes: u32,
    /// The boxes' volume.
    pub volume: u64,
    pub shape: Shape,
    /// A sum over the boxes, equal for equal contents.
    fingerprint: u64,
    /// The records that a joined block is made of, the one nearer the origin first.
    pub parts: [u32; 2],
    pub axis: u32,
    depth: u32,
}

/// From the kinds that two parts are judged as and their axis, the kind that the whole is judged
/// as; `None` if they may not be joined so.
pub type JoinedKind<'l> = dyn Fn([usize; 2], usize) -> Option<usize> + 'l;

/// What a joined block must satisfy.
pub struct JoinLimits<'l> {
    pub room: Extents,
    pub stock: &'l [u32],
    /// Whether a block needs a solid top, and each part a solid top to stand on.
    pub is_stacked: bool,
    /// The least share of its bounding cuboid that its boxes fill.
    pub density: f32,
    /// `None` if no blocks may be joined at all.
    pub joined_kind: Option<&'l JoinedKind<'l>>,
}

impl Record {
    /// An array of at most `u16::MAX` boxes.
    pub fn of_array(cargo: &Cargo<'_>, array: Array) -> Self {
        let (size, boxes) = (cargo.array_size(&array), array.boxes());
        let mut record = Self {
            size,
            top: [size[X], size[Y]],
            boxes,
            volume: volume_of(size),
            shape: array.into(),
            fingerprint: mix(array.kind as u64).wrapping_mul(boxes.into()),
            ..Self::zeroed()
        };
        record.contents.0[0] = [array.kind as u16, boxes as u16];
        record
    }

    /// Equal for blocks that the search cannot tell apart.
    pub fn identity(&self, is_stacked: bool) -> u64 {
        let top = if is_stacked { self.top } else { [0; 2] };
        let pack = |sides: &[i32]| sides.iter().fold(0, |bits, &side| bits << 21 | side as u64);
        mix(mix(self.fingerprint ^ pack(&self.size)) ^ pack(&top)) | 1
    }

    /// Joins two records along an axis, into what would be the next record.
    pub fn join(
        records: &[Self],
        parts: [usize; 2],
        axis: usize,
        limits: &JoinLimits<'_>,
    ) -> Option<Self> {
        let [first, second] = parts.map(|part| &records[part]);
        let mut size: Extents =
            core::array::from_fn(|axis| first.size[axis].max(second.size[axis]));
        size[axis] = first.size[axis] + second.size[axis];
        let volume = first.volume + second.volume;
        let is_dense = || {
            volume == volume_of(size)
                || limits.density < 1.0 && volume as f32 >= limits.density * volume_of(size) as f32
        };
        let depth = first.depth.max(second.depth) + 1;
        if !fits(size, limits.room) || !is_dense() || depth as usize > MOST_DEPTH {
            return None;
        }
        Some(Self {
            top: if limits.is_stacked { first.top_with(second, axis)? } else { [0; 2] },
            contents: first.contents.with(&second.contents, limits.stock)?,
            size,
            boxes: first.boxes + second.boxes,
            volume,
            shape: Shape::joined(
                records.len(),
                limits.joined_kind?([first, second].map(|part| part.shape.kind()), axis)?,
            ),
            fingerprint: first.fingerprint.wrapping_add(second.fingerprint),
            parts: parts.map(|part| part as u32),
            axis: axis as u32,
            depth,
        })
    }

    /// The solid top after a join, unless the second part would lack support or break the top.
    fn top_with(&self, second: &Self, axis: usize) -> Option<[i32; 2]> {
        if axis == Z {
            return (second.size[X] <= self.top[X] && second.size[Y] <= self.top[Y])
                .then_some(second.top);
        }
        let mut top = [X, Y].map(|axis| self.top[axis].min(second.top[axis]));
        top[axis] = self.top[axis] + second.top[axis];
        (self.size[Z] == second.size[Z] && self.top[axis] == self.size[axis]).then_some(top)
    }
}
