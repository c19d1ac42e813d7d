//! The four ways in which a load is pushed.

use crate::Length;
use crate::check::cuboid::{Cuboid, X, Y};

/// A way along the floor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// Towards the front wall, at `x` = 0.
    Front,
    /// Towards the door.
    Door,
    /// Towards `y` = 0: the left wall, for someone who looks in through the door.
    Left,
    /// Towards the other side wall.
    Right,
}

impl Direction {
    pub(super) const ALL: [Self; 4] = [Self::Front, Self::Door, Self::Left, Self::Right];

    pub(super) fn axis(self) -> usize {
        if matches!(self, Self::Front | Self::Door) { X } else { Y }
    }

    pub(super) fn is_rising(self) -> bool {
        matches!(self, Self::Door | Self::Right)
    }

    pub(super) fn opposite(self) -> Self {
        Self::ALL[self as usize ^ 1]
    }

    /// Where the face of a box is that leads this way.
    pub(super) fn edge(self, cuboid: &Cuboid) -> Length {
        if self.is_rising() { cuboid.high[self.axis()] } else { cuboid.low[self.axis()] }
    }

    /// The slab of a given depth in front of that face.
    pub(super) fn ahead(self, cuboid: Cuboid, depth: Length) -> Cuboid {
        if self.is_rising() {
            cuboid.after(self.axis(), depth)
        } else {
            cuboid.before(self.axis(), depth)
        }
    }

    /// How far that face is from a cuboid ahead of it.
    pub(super) fn gap(self, cuboid: &Cuboid, ahead: &Cuboid) -> Length {
        self.opposite().edge(ahead).abs_diff(self.edge(cuboid))
    }

    /// How far that face is from the wall.
    pub(super) fn to_wall(self, cuboid: &Cuboid, room: [Length; 3]) -> Length {
        let edge = self.edge(cuboid);
        if self.is_rising() { room[self.axis()].saturating_sub(edge) } else { edge }
    }
}
