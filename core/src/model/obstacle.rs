//! The parts of a container that boxes cannot use.

use super::{Point, Size};

/// A cuboid in a container that no box overlaps, such as a wheel arch or a cooling unit.
///
/// Boxes can be lifted past it, so it has no part in the loading order or in stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Obstacle {
    /// Its corner nearest the origin.
    pub position: Point,
    /// Its extents.
    pub size: Size,
    /// Whether boxes may rest on it.
    pub stackable: bool,
}

impl Obstacle {
    /// An obstacle that nothing may rest on.
    pub const fn new(position: Point, size: Size) -> Self {
        Self { position, size, stackable: false }
    }
}

/// A run of the items in one of a job's lists. The default is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Span {
    /// The index of the first.
    pub start: u16,
    /// How many there are.
    pub count: u16,
}

impl Span {
    /// The index after the last.
    pub(crate) fn end(self) -> usize {
        usize::from(self.start) + usize::from(self.count)
    }
}
