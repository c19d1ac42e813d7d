//! The rules that apply to a whole load.

use super::Length;

/// A share from 0 to 100%, exact to a hundredth of a percent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Percent(u16);

impl Percent {
    /// 0%.
    pub const ZERO: Self = Self(0);
    /// 100%.
    pub const FULL: Self = Self(10_000);

    /// A whole number of percent, or `None` above 100.
    pub const fn new(percent: u8) -> Option<Self> {
        Self::from_hundredths(percent as u16 * 100)
    }

    /// A number of hundredths of a percent, or `None` above 10,000.
    pub const fn from_hundredths(hundredths: u16) -> Option<Self> {
        if hundredths <= Self::FULL.0 { Some(Self(hundredths)) } else { None }
    }

    /// The share in hundredths of a percent.
    pub const fn hundredths(self) -> u16 {
        self.0
    }
}

/// A class of goods, such as food, numbered by the caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Class(pub u16);

/// Two classes whose boxes must not touch, even at an edge or a corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Separation {
    /// Two different classes.
    pub classes: [Class; 2],
    /// The least distance between their boxes, along some axis.
    pub gap: Length,
}

impl Separation {
    /// Keeps two classes at least `gap` apart.
    pub const fn new(classes: [Class; 2], gap: Length) -> Self {
        Self { classes, gap }
    }
}

/// Which plan to choose among those that the goal ranks equal. It needs support above zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Arrange {
    /// The one that travels best: nothing tips, the weight is central and low, light boxes do not
    /// carry heavy ones, and equal boxes stay together.
    #[default]
    Stable,
    /// The first that is found: a compact heap at the front wall, which leaves room for more.
    Front,
}

/// The rules that apply to a whole load. The default is full support and a stable arrangement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Rules<'a> {
    /// The least share of each box's base that rests on the floor or on box tops. Above zero, a
    /// plan also lists its boxes in an order that a person can load them in.
    pub support: Percent,
    /// How far the centre of gravity may lie from the floor's centre, as a share of the
    /// container's length and of its width. If no box in the job has a weight, volume stands in.
    pub balance: Option<Percent>,
    /// Whether to prefer plans that keep equal boxes together.
    pub group: bool,
    /// The classes to keep apart.
    pub separate: &'a [Separation],
    /// How to arrange a load that leaves a choice.
    pub arrange: Arrange,
    /// Every rule takes each box, as it is turned, to be this much longer and wider. Its placement
    /// lies half of this, rounded down, inside that space.
    pub clearance: Length,
}

impl Default for Rules<'_> {
    fn default() -> Self {
        Self {
            support: Percent::FULL,
            balance: None,
            group: false,
            separate: &[],
            arrange: Arrange::Stable,
            clearance: 0,
        }
    }
}
