//! Sizes, positions and the ways to turn a box.

/// A distance, in any one unit for the whole job.
pub type Length = u32;
/// A volume, in the cube of the job's length unit.
pub type Volume = u64;

/// The three sides of a box or container.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Size {
    /// The extent along `x`.
    pub length: Length,
    /// The extent along `y`.
    pub width: Length,
    /// The extent along `z`.
    pub height: Length,
}

impl Size {
    /// A size from its sides.
    pub const fn new(length: Length, width: Length, height: Length) -> Self {
        Self { length, width, height }
    }

    /// The product of the sides. It saturates for sides beyond the [limits](crate::limits).
    pub const fn volume(self) -> Volume {
        (self.length as Volume * self.width as Volume).saturating_mul(self.height as Volume)
    }

    /// One of the sides.
    pub const fn side(self, side: Side) -> Length {
        match side {
            Side::Length => self.length,
            Side::Width => self.width,
            Side::Height => self.height,
        }
    }

    /// The extents along `x`, `y` and `z` after a turn.
    pub const fn turned(self, turn: Turn) -> Self {
        let [x, y, z] = turn.sides();
        Self::new(self.side(x), self.side(y), self.side(z))
    }

    /// Whether this goes inside `room` without turning.
    pub const fn fits_in(self, room: Self) -> bool {
        self.length <= room.length && self.width <= room.width && self.height <= room.height
    }

    /// The space that these extents take with a clearance.
    pub(crate) const fn padded(self, clearance: Length) -> Self {
        Self::new(
            self.length.saturating_add(clearance),
            self.width.saturating_add(clearance),
            self.height,
        )
    }

    /// The largest extents that fit in this with a clearance.
    pub(crate) const fn less(self, clearance: Length) -> Self {
        Self::new(
            self.length.saturating_sub(clearance),
            self.width.saturating_sub(clearance),
            self.height,
        )
    }

    /// The sides, indexed by axis.
    pub const fn to_array(self) -> [Length; 3] {
        [self.length, self.width, self.height]
    }
}

/// What fills a box's [`Size`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Shape {
    /// All of it.
    #[default]
    Cuboid,
    /// An upright cylinder, whose diameter is both the length and the width. Its placement is the
    /// square around it, and such squares may overlap. Only a cylinder as wide may rest on it, and
    /// only squarely.
    Cylinder,
}

/// A position in a container.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Point {
    /// From the front wall towards the door.
    pub x: Length,
    /// Across the width.
    pub y: Length,
    /// Up from the floor.
    pub z: Length,
}

impl Point {
    /// A position from its coordinates.
    pub const fn new(x: Length, y: Length, z: Length) -> Self {
        Self { x, y, z }
    }

    /// The coordinates, indexed by axis.
    pub const fn to_array(self) -> [Length; 3] {
        [self.x, self.y, self.z]
    }
}

/// A side of a box, as the job lists it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Side {
    /// The first side.
    Length,
    /// The second side.
    Width,
    /// The third side.
    Height,
}

impl Side {
    /// The three sides in order.
    pub const ALL: [Self; 3] = [Self::Length, Self::Width, Self::Height];
}

/// A set of a box's sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Sides(u8);

impl Sides {
    /// No side.
    pub const NONE: Self = Self(0);
    /// The height alone.
    pub const UPRIGHT: Self = Self::NONE.with(Side::Height);
    /// All three sides.
    pub const ANY: Self = Self::UPRIGHT.with(Side::Length).with(Side::Width);

    /// This set and one more side.
    #[must_use]
    pub const fn with(self, side: Side) -> Self {
        Self(self.0 | 1 << side as u8)
    }

    /// Whether the side is in the set.
    pub const fn contains(self, side: Side) -> bool {
        self.0 & 1 << side as u8 != 0
    }
}

impl FromIterator<Side> for Sides {
    fn from_iter<I: IntoIterator<Item = Side>>(sides: I) -> Self {
        sides.into_iter().fold(Self::NONE, Self::with)
    }
}

/// A way to turn a box, named by the sides that then lie along `x`, `y` and `z`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Turn {
    /// As listed.
    #[default]
    LengthWidthHeight,
    /// Upright and across.
    WidthLengthHeight,
    /// Width up and along.
    LengthHeightWidth,
    /// Width up and across.
    HeightLengthWidth,
    /// Length up, width along.
    WidthHeightLength,
    /// Length up, width across.
    HeightWidthLength,
}

impl Turn {
    /// The six turns, upright ones first. `ALL[turn as usize]` is `turn`.
    pub const ALL: [Self; 6] = [
        Self::LengthWidthHeight,
        Self::WidthLengthHeight,
        Self::LengthHeightWidth,
        Self::HeightLengthWidth,
        Self::WidthHeightLength,
        Self::HeightWidthLength,
    ];

    /// The box's sides that lie along `x`, `y` and `z`.
    pub const fn sides(self) -> [Side; 3] {
        use Side::{Height, Length, Width};
        match self {
            Self::LengthWidthHeight => [Length, Width, Height],
            Self::WidthLengthHeight => [Width, Length, Height],
            Self::LengthHeightWidth => [Length, Height, Width],
            Self::HeightLengthWidth => [Height, Length, Width],
            Self::WidthHeightLength => [Width, Height, Length],
            Self::HeightWidthLength => [Height, Width, Length],
        }
    }

    /// The side that points up.
    pub const fn up(self) -> Side {
        self.sides()[2]
    }
}
