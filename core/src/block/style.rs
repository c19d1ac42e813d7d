//! The habits of one pass of the search.

use super::cuboid::{Cuboid, Extents, X, Y, Z, volume_of};

/// Which children the beam keeps only one of.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Kinship {
    /// Those whose rollouts end equally full.
    #[default]
    Fill,
    /// Those whose rollouts end in the same load.
    Load,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Style {
    pub kinship: Kinship,
    /// On each axis, whether blocks may go against the far wall as well as the near one.
    pub from_far: [bool; 3],
    /// What distance across and upwards counts for, in sixteenths of distance along.
    pub pull: [i32; 2],
    /// Whether blocks come from the table, not from arrays listed on the fly.
    pub uses_table: bool,
    /// Whether the beam tries every corner of every space, not just the next one.
    pub thorough: bool,
    /// How far a space reaches past the top that it stands on.
    pub overhang: i32,
}

/// The bits of a space's rank that break ties.
const TIE_BITS: u32 = 7;

impl Style {
    /// Spaces are filled in order of rank: nearest a corner first, and then largest.
    #[inline(always)]
    pub fn rank(&self, space: &Cuboid, room: Extents) -> i32 {
        let gap = |axis: usize| {
            let far = if self.from_far[axis] { room[axis] - space.high[axis] } else { i32::MAX };
            space.low[axis].min(far)
        };
        let distance = gap(X) + ((gap(Y) * self.pull[0] + gap(Z) * self.pull[1]) >> 4);
        // Twice the logarithm of the volume, read off the bits of a float.
        let size = ((volume_of(space.size()) as i64 as f32).to_bits() >> 22) as i32 - 2 * 127;
        (distance << TIE_BITS) + ((1 << TIE_BITS) - 1 - size)
    }

    /// On each axis, whether a block goes to the far side of a space.
    #[inline(always)]
    pub fn corner(&self, space: &Cuboid, room: Extents) -> [bool; 3] {
        core::array::from_fn(|axis| {
            self.from_far[axis] & (room[axis] - space.high[axis] < space.low[axis])
        })
    }
}
