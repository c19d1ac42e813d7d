//! The ways in which a plan can be wrong.

use core::fmt;

use crate::{Percent, Side, Weight};

/// A fault, and where in the plan it is. Indices count from zero.
///
/// It displays with paths into the JSON plan format, and without lengths or weights, whose units
/// only the caller knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Violation {
    /// The load, unless the fault is the whole plan's.
    pub load: Option<u32>,
    /// The placement within that load, if the fault is one box's.
    pub placement: Option<u32>,
    /// What is wrong.
    pub fault: Fault,
}

impl fmt::Display for Violation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.load {
            Some(load) => write!(formatter, "loads[{load}]")?,
            None => formatter.write_str("the plan")?,
        }
        if let Some(placement) = self.placement {
            write!(formatter, ".placements[{placement}]")?;
        }
        write!(formatter, " {}", self.fault)
    }
}

impl core::error::Error for Violation {}

/// What is wrong with a plan, a load or a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fault {
    /// The loads do not add up to the placements.
    #[error("has {placements} placements, but its loads claim {claimed}")]
    Miscounted {
        /// The sum of the loads' boxes.
        claimed: u64,
        /// The length of the list of placements.
        placements: u64,
    },
    /// The load's container is not in the job.
    #[error("uses containers[{container}], which is not in the job")]
    UnknownContainer {
        /// The index that it gives.
        container: u16,
    },
    /// The box's kind is not in the job.
    #[error("is one of boxes[{kind}], which is not in the job")]
    UnknownBox {
        /// The index that it gives.
        kind: u16,
    },
    /// More containers of a kind are used than there are.
    #[error("uses {used} of containers[{container}], but the job has {available}")]
    TooManyContainers {
        /// An index into the job's containers.
        container: u16,
        /// How many the plan uses.
        used: u32,
        /// How many it may use.
        available: u32,
    },
    /// More boxes of a kind are placed than there are.
    #[error("places {placed} of boxes[{kind}], but the job has {quantity}")]
    TooManyBoxes {
        /// An index into the job's boxes.
        kind: u16,
        /// How many the plan places.
        placed: u32,
        /// How many there are.
        quantity: u32,
    },
    /// The box sticks out of the container.
    #[error("sticks out beyond the container's {}", name(*side))]
    Outside {
        /// The side of the container that is too short.
        side: Side,
    },
    /// The box shares space with an earlier one.
    #[error("overlaps placements[{other}]")]
    Overlap {
        /// The other placement in the load.
        other: u32,
    },
    /// A side points up that may not.
    #[error("has its {} pointing up, which `vertical` does not allow", name(*up))]
    Vertical {
        /// The box's side that points up.
        up: Side,
    },
    /// Too little of the box's base rests on anything.
    #[error("has {} of its base supported, but `support` needs {}", Shown(*share), Shown(*needed))]
    Support {
        /// The share that is supported, rounded down.
        share: Percent,
        /// The least allowed.
        needed: Percent,
    },
    /// The load is too heavy for its container.
    #[error("weighs more than its container's `payload`")]
    Payload {
        /// What its boxes weigh.
        weight: Weight,
        /// The most allowed.
        payload: Weight,
    },
    /// The box carries too much.
    #[error("carries more than its `max_load`")]
    MaxLoad {
        /// What it carries, rounded up.
        carried: Weight,
        /// The most allowed.
        max_load: Weight,
    },
    /// The box rests on one that is not stackable.
    #[error("rests on placements[{other}], which is not `stackable`")]
    NotStackable {
        /// The placement under it.
        other: u32,
    },
    /// The box must stand on the floor, and does not.
    #[error("is `floor_only`, but does not stand on the floor")]
    FloorOnly,
    /// The box, as it is turned, does not pass the door.
    #[error("is wider or higher than the `door`")]
    Door,
    /// The load's centre of gravity is too far from the floor's centre.
    #[error(
        "has its centre of gravity off centre by {} of the {}, but `balance` allows {}",
        Shown(*offset), name(*side), Shown(*allowed)
    )]
    Balance {
        /// The container's length or its width.
        side: Side,
        /// How far off it is, as a share of that side, rounded up.
        offset: Percent,
        /// The most allowed.
        allowed: Percent,
    },
    /// A box of a later stop is above the box, or between it and the door.
    #[error("cannot be unloaded: placements[{other}], of a later `stop`, is in the way")]
    Stop {
        /// The placement in the way.
        other: u32,
    },
    /// The box is too near an earlier one of a class that it must be kept from.
    #[error("is nearer to placements[{other}] than `separate` allows")]
    Separate {
        /// The other placement in the load.
        other: u32,
    },
    /// The box comes before one that it rests on.
    #[error("is loaded before placements[{other}], which it rests on")]
    BeforeItsSupport {
        /// The placement under it.
        other: u32,
    },
    /// An earlier box stands between the box's place and the door.
    #[error("cannot be brought in: placements[{other}] stands between its place and the door")]
    Unreachable {
        /// The placement in the way.
        other: u32,
    },
    /// An axle bears too much.
    #[error("puts more on axles[{axle}] than its `max`{}", Leg(*after))]
    AxleOverloaded {
        /// An index into the container's axles.
        axle: u8,
        /// The last stop that has been unloaded by then, if any.
        after: Option<u16>,
        /// What a weighbridge would show, rounded up.
        load: Weight,
        /// The most allowed.
        max: Weight,
    },
    /// An axle bears too little.
    #[error("leaves less on axles[{axle}] than its `min`{}", Leg(*after))]
    AxleUnderloaded {
        /// An index into the container's axles.
        axle: u8,
        /// The last stop that has been unloaded by then, if any.
        after: Option<u16>,
        /// What a weighbridge would show, rounded down; zero if the axle lifts.
        load: Weight,
        /// The least allowed.
        min: Weight,
    },
    /// The box is turned, and may not be.
    #[error("is turned, but its `turn` is false")]
    Turn,
    /// The box is under as many of its kind as one chain of resting boxes may hold.
    #[error("has {max_layers} of its kind stacked on it, which with it exceeds its `max_layers`")]
    MaxLayers {
        /// The most allowed.
        max_layers: u8,
    },
    /// The box rests on a cylinder, and is not a cylinder as wide that stands squarely on it.
    #[error("rests on placements[{other}], whose `shape` takes only a cylinder as wide, squarely")]
    OnCylinder {
        /// The cylinder under it.
        other: u32,
    },
    /// The box shares space with an obstacle.
    #[error("overlaps its container's obstacles[{obstacle}]")]
    Obstacle {
        /// Which of the container's obstacles.
        obstacle: u16,
    },
    /// The box rests on an obstacle that is not stackable.
    #[error("rests on its container's obstacles[{obstacle}], which is not `stackable`")]
    OnObstacle {
        /// Which of the container's obstacles.
        obstacle: u16,
    },
    /// The box overlaps nothing, but would with its clearance.
    #[error("is nearer to {} than `clearance` allows", Neighbour(*other))]
    Clearance {
        /// The other placement in the load; `None` for a side of the container or an obstacle.
        other: Option<u32>,
    },
}

impl Fault {
    /// A fixed name for the rule that is broken: its key in the JSON job format if it has one, and
    /// otherwise `index`, `bounds`, `overlap` or `order`.
    pub const fn rule(self) -> &'static str {
        match self {
            Self::Miscounted { .. } | Self::UnknownContainer { .. } | Self::UnknownBox { .. } => {
                "index"
            }
            Self::TooManyContainers { .. } | Self::TooManyBoxes { .. } => "quantity",
            Self::Outside { .. } => "bounds",
            Self::Overlap { .. } => "overlap",
            Self::Vertical { .. } => "vertical",
            Self::Support { .. } => "support",
            Self::Payload { .. } => "payload",
            Self::MaxLoad { .. } => "max_load",
            Self::NotStackable { .. } => "stackable",
            Self::FloorOnly => "floor_only",
            Self::Door => "door",
            Self::Balance { .. } => "balance",
            Self::Stop { .. } => "stop",
            Self::Separate { .. } => "separate",
            Self::BeforeItsSupport { .. } | Self::Unreachable { .. } => "order",
            Self::AxleOverloaded { .. } | Self::AxleUnderloaded { .. } => "axles",
            Self::Turn => "turn",
            Self::MaxLayers { .. } => "max_layers",
            Self::OnCylinder { .. } => "shape",
            Self::Obstacle { .. } | Self::OnObstacle { .. } => "obstacles",
            Self::Clearance { .. } => "clearance",
        }
    }
}

const fn name(side: Side) -> &'static str {
    match side {
        Side::Length => "length",
        Side::Width => "width",
        Side::Height => "height",
    }
}

struct Leg(Option<u16>);

impl fmt::Display for Leg {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.map_or(Ok(()), |stop| write!(formatter, " once stop {stop} is unloaded"))
    }
}

struct Neighbour(Option<u32>);

impl fmt::Display for Neighbour {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(other) => write!(formatter, "placements[{other}]"),
            None => formatter.write_str("a side of the container or an obstacle"),
        }
    }
}

struct Shown(Percent);

impl fmt::Display for Shown {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0.hundredths() / 100, self.0.hundredths() % 100) {
            (whole, 0) => write!(formatter, "{whole}%"),
            (whole, hundredths) => write!(formatter, "{whole}.{hundredths:02}%"),
        }
    }
}
