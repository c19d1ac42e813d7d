//! The space that a box takes, and the spaces around it.

use bytemuck::{Pod, Zeroable};

use crate::{Length, Point, Size};

pub const X: usize = 0;
pub const Y: usize = 1;
pub const Z: usize = 2;

/// All points from `low` up to, but not including, `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Cuboid {
    pub low: [Length; 3],
    pub high: [Length; 3],
}

impl Cuboid {
    /// Meets nothing, and adds nothing to a hull.
    pub const NOTHING: Self = Self { low: [Length::MAX; 3], high: [0; 3] };

    pub fn new(position: Point, extents: Size) -> Self {
        let high = [
            position.x.saturating_add(extents.length),
            position.y.saturating_add(extents.width),
            position.z.saturating_add(extents.height),
        ];
        Self { low: position.to_array(), high }
    }

    pub fn extent(&self, axis: usize) -> Length {
        self.high[axis].saturating_sub(self.low[axis])
    }

    pub fn base_area(&self) -> u64 {
        u64::from(self.extent(X)) * u64::from(self.extent(Y))
    }

    /// Whether the two share any volume.
    pub fn meets(&self, other: &Self) -> bool {
        let along =
            |axis: usize| self.low[axis] < other.high[axis] && other.low[axis] < self.high[axis];
        along(X) && along(Y) && along(Z)
    }

    /// The area that the two share when seen from above.
    pub fn shared_area(&self, other: &Self) -> u64 {
        let along = |axis: usize| {
            let start = self.low[axis].max(other.low[axis]);
            u64::from(self.high[axis].min(other.high[axis]).saturating_sub(start))
        };
        along(X) * along(Y)
    }

    /// Grows just enough to hold `other` too.
    pub fn include(&mut self, other: &Self) {
        for axis in [X, Y, Z] {
            self.low[axis] = self.low[axis].min(other.low[axis]);
            self.high[axis] = self.high[axis].max(other.high[axis]);
        }
    }

    /// The slab of a given depth on the far face along an axis.
    pub fn after(mut self, axis: usize, depth: Length) -> Self {
        self.low[axis] = self.high[axis];
        self.high[axis] = self.high[axis].saturating_add(depth);
        self
    }

    /// The slab of a given depth on the near face along an axis.
    pub fn before(mut self, axis: usize, depth: Length) -> Self {
        self.high[axis] = self.low[axis];
        self.low[axis] = self.low[axis].saturating_sub(depth);
        self
    }

    /// The space that a box takes with a clearance, cut off at the origin's walls.
    #[cold]
    pub fn padded(mut self, clearance: Length) -> Self {
        for axis in [X, Y] {
            self.low[axis] = self.low[axis].saturating_sub(clearance / 2);
            self.high[axis] = self.high[axis].saturating_add(clearance.div_ceil(2));
        }
        self
    }

    /// This with a margin all round.
    pub fn grown(self, margin: Length) -> Self {
        Self {
            low: self.low.map(|low| low.saturating_sub(margin)),
            high: self.high.map(|high| high.saturating_add(margin)),
        }
    }
}
