//! Why a box is not in a load.

use core::fmt;

use crate::{BoxKind, Container, Length, Size, Turn, Weight};

/// Why a box is not in a load. It displays as the `reason` of the JSON plan format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Reason {
    /// It does not fit in the empty container with an allowed side up.
    TooLarge,
    /// It would fit inside, but does not pass the door.
    Door,
    /// No free place is large enough and supported enough.
    NoRoom,
    /// It would take the load over the container's payload.
    Payload,
    /// There is room, but not on the floor.
    FloorOnly,
    /// There is room, but only where it or another box would rest on one that is not stackable.
    NotStackable,
    /// There is room, but there it would be in the way of an earlier stop, or behind a later one.
    Stop,
    /// There is room, but too near a class that it must be kept from.
    Separate,
    /// There is room, but there it would put the centre of gravity too far off centre.
    Balance,
    /// There is room, but there it would put more on some box than its `max_load`.
    MaxLoad,
    /// There is room, and the search did not use it. More iterations may.
    Unplaced,
    /// It would take an axle past one of its limits.
    Axles,
    /// It would go into the empty container, but not with the clearance.
    Clearance,
    /// There is room, but only if it is turned, which it may not be.
    Turn,
    /// There is room, but for an obstacle.
    Obstacle,
    /// There is room, but only on as many of its kind as `max_layers` allows.
    MaxLayers,
}

impl Reason {
    /// In the order of the tests that a box must pass, so the later, the nearer it came.
    pub(super) const RANKED: [Self; 16] = [
        Self::TooLarge,
        Self::Door,
        Self::Clearance,
        Self::NoRoom,
        Self::Turn,
        Self::Obstacle,
        Self::Payload,
        Self::FloorOnly,
        Self::NotStackable,
        Self::MaxLayers,
        Self::Stop,
        Self::Separate,
        Self::Balance,
        Self::Axles,
        Self::MaxLoad,
        Self::Unplaced,
    ];

    /// The text in the JSON plan format.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::TooLarge => "too large for the container",
            Self::Door => "too large for the door",
            Self::NoRoom => "no room",
            Self::Payload => "over the payload",
            Self::FloorOnly => "no room on the floor",
            Self::NotStackable => "would need stacking that is not allowed",
            Self::Stop => "would block the unloading of a stop",
            Self::Separate => "too near a separated class",
            Self::Balance => "would unbalance the load",
            Self::MaxLoad => "too heavy for the boxes below",
            Self::Axles => "would break an axle limit",
            Self::Unplaced => "not placed by the search",
            Self::Clearance => "too large with the clearance",
            Self::Turn => "would have to be turned",
            Self::Obstacle => "an obstacle is in the way",
            Self::MaxLayers => "would be stacked in too many layers",
        }
    }

    pub(super) const fn rank(self) -> u8 {
        const RANKS: [u8; Reason::RANKED.len()] = {
            let (mut ranks, mut rank) = ([0; Reason::RANKED.len()], 0);
            while rank < ranks.len() {
                ranks[Reason::RANKED[rank] as usize] = rank as u8;
                rank += 1;
            }
            ranks
        };
        RANKS[self as usize]
    }

    pub(super) const fn from_rank(rank: u8) -> Self {
        Self::RANKED[rank as usize]
    }

    /// What keeps a box out wherever it might go, given the weight already loaded.
    pub(super) fn at_the_door(
        kind: &BoxKind,
        container: &Container,
        clearance: Length,
        loaded: Weight,
    ) -> Option<Self> {
        let fits = |room: Size| kind.turns().any(|turn| kind.size.turned(turn).fits_in(room));
        let room = container.largest_box().less(clearance);
        if !fits(room) {
            return Some(if fits(container.largest_box()) {
                Self::Clearance
            } else if fits(container.size) {
                Self::Door
            } else if !kind.turn && kind.size.turned(Turn::WidthLengthHeight).fits_in(room) {
                Self::Turn
            } else {
                Self::TooLarge
            });
        }
        let weight = loaded.saturating_add(kind.weight);
        if container.payload.is_some_and(|payload| weight > payload) {
            return Some(Self::Payload);
        }
        container.weight_limit().is_some_and(|limit| weight > limit).then_some(Self::Axles)
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}
