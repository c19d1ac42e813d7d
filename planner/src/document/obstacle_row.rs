//! An obstacle as the user states it.

use rust_decimal::Decimal;

/// [`wallpack_core::Obstacle`] explains the fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ObstacleRow {
    pub position: [Decimal; 3],
    pub size: [Decimal; 3],
    pub stackable: bool,
}
