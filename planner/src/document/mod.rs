//! Jobs and plans in the user's own units and names, and their exact link to the core's integers.

mod advice;
mod job;
mod left_out;
pub mod number;
mod obstacle_row;
mod pallet_row;
pub mod pallets;
mod pallets_apart;
mod paperwork;
mod plan;
mod problem;
mod rounding;
mod scale;
mod scaled;
#[cfg(test)]
mod tests;
mod units;

pub use advice::{LoadAdvice, OnPallets, for_one_load};
pub use job::{
    ARRANGEMENTS, AxleRow, BoxRow, ContainerRow, DoorSize, GOALS, JobDocument, RuleSet, SHAPES,
    SIDES, SeparationRow, name_in,
};
pub use left_out::{LeftOut, Why};
pub use obstacle_row::ObstacleRow;
pub use pallet_row::{MAX_PALLET_KINDS, PalletRow};
pub use paperwork::Paperwork;
pub use plan::{CheckedPlan, ENGINES, PlacedBox, SearchRecord};
pub use problem::{Problem, violations};
pub use rust_decimal::Decimal;
pub use scale::{Scale, Step};
pub use scaled::ScaledJob;
pub use units::{LengthUnit, Unit, Units, WeightUnit};

/// The version of the job and plan formats that this program writes, and the newest it reads.
pub const FORMAT_VERSION: u32 = 1;
