//! The largest jobs that the core takes. Within these, no arithmetic overflows.
//!
//! A later release may raise them, but never lowers one.

use super::{Cost, Length, Value, Weight};

/// The longest side of a box, container or door, and the widest gap.
pub const MAX_LENGTH: Length = 2_000_000;
/// The most a box may weigh or carry, and the largest payload.
pub const MAX_WEIGHT: Weight = 1_000_000_000_000;
/// The most a box may be worth: the volume of the largest box.
pub const MAX_VALUE: Value = (MAX_LENGTH as Value).pow(3);
/// The most a container may cost.
pub const MAX_COST: Cost = 1_000_000_000_000;
/// The most kinds of box in a job.
pub const MAX_KINDS: u32 = 65_000;
/// The most boxes in a job.
pub const MAX_BOXES: u32 = 1_000_000;
/// The most kinds of container in a job.
pub const MAX_CONTAINER_KINDS: u32 = 10_000;
/// The most containers in a plan: enough for each box to have its own.
pub const MAX_LOADS: u32 = MAX_BOXES;
/// The most obstacles in one container.
pub const MAX_OBSTACLES: u32 = 64;
/// The widest clearance.
pub const MAX_CLEARANCE: Length = 65_000;
/// The most pairs of classes to keep apart.
pub const MAX_SEPARATIONS: u32 = 1_000;
