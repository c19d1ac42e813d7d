//! The ways a box can lie in a layer.

use super::ranking::Occurrence;
use crate::{BoxKind, Length, Size, Turn};

/// The extents along `y` and `z`, indexed by [`ACROSS`] and [`UP`].
pub type Face = [Length; 2];
pub const ACROSS: usize = 0;
pub const UP: usize = 1;

pub fn area([width, height]: Face) -> u64 {
    u64::from(width) * u64::from(height)
}

/// The turn that keeps the same side along `x` and exchanges the other two.
pub fn rolled(turn: Turn) -> Turn {
    Turn::ALL[[2, 4, 0, 5, 1, 3][turn as usize]]
}

/// A box with one of its sides along the depth.
#[derive(Clone, Copy)]
pub struct Pose {
    pub kind: u16,
    pub turn: Turn,
    pub depth: Length,
    pub face: Face,
    /// Whether it may also lie [`rolled`]. If so, its face is at least as wide as it is high.
    pub rolls: bool,
}

const TURN: u32 = 0b111;
const ROLLS: u32 = 1 << 3;
const DEEPEST: u32 = 1 << 4;
/// Where the sides that lie along `y` and `z` are.
const SIDE_SHIFTS: [u32; 2] = [5, 7];
const KIND_SHIFT: u32 = 16;

impl Pose {
    fn new(kind: u16, size: Size, turn: Turn, rolls: bool) -> Self {
        let Size { length, width, height } = size.turned(turn);
        Self { kind, turn, depth: length, face: [width, height], rolls }
    }

    /// The poses that put an allowed side up and fit the container: at most one for each side.
    pub fn all(index: u16, kind: &BoxKind, container: Size) -> [Option<Self>; 3] {
        let is_allowed = |turn: Turn| {
            kind.vertical.contains(turn.up()) && kind.size.turned(turn).fits_in(container)
        };
        [Turn::LengthWidthHeight, Turn::WidthLengthHeight, Turn::HeightLengthWidth].map(|turn| {
            let Size { width, height, .. } = kind.size.turned(turn);
            let flat = if width >= height { turn } else { rolled(turn) };
            let turn = [flat, rolled(flat)].into_iter().find(|&turn| is_allowed(turn))?;
            Some(Self::new(index, kind.size, turn, is_allowed(rolled(turn))))
        })
    }

    /// The same pose the other way up.
    pub fn roll(self) -> Self {
        Self { turn: rolled(self.turn), face: [self.face[UP], self.face[ACROSS]], ..self }
    }

    pub fn volume(self) -> u64 {
        area(self.face) * u64::from(self.depth)
    }

    pub fn pack(self, is_deepest: bool) -> Occurrence {
        let flags = u32::from(self.rolls) * ROLLS + u32::from(is_deepest) * DEEPEST;
        let [_, across, up] = self.turn.sides().map(|side| side as u32);
        let sides = across << SIDE_SHIFTS[ACROSS] | up << SIDE_SHIFTS[UP];
        let tag = u32::from(self.kind) << KIND_SHIFT | sides | flags | self.turn as u32;
        Occurrence { length: self.depth, tag }
    }

    pub fn unpack(Occurrence { length: depth, tag }: Occurrence, boxes: &[BoxKind]) -> Self {
        let kind = Self::kind_of(tag);
        let Size { length, width, height } = boxes[kind].size;
        let face = SIDE_SHIFTS.map(|shift| [length, width, height, 0][(tag >> shift & 3) as usize]);
        let turn = Turn::ALL.get((tag & TURN) as usize).copied().unwrap_or_default();
        Self { kind: kind as u16, turn, depth, face, rolls: tag & ROLLS != 0 }
    }

    pub fn kind_of(tag: u32) -> usize {
        (tag >> KIND_SHIFT) as usize
    }

    /// Whether the tag is of its box's deepest pose.
    pub fn is_deepest(tag: u32) -> bool {
        tag & DEEPEST != 0
    }
}
