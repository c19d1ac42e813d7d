//! Jobs and plans as plain data in whole numbers.

mod axles;
mod geometry;
mod job;
pub mod limits;
mod obstacle;
mod plan;
mod rules;
mod validate;

pub use axles::{Axle, Axles};
pub use geometry::{Length, Point, Shape, Side, Sides, Size, Turn, Volume};
pub use job::{BoxKind, Container, Cost, Door, Goal, Job, Value, Weight};
pub use obstacle::{Obstacle, Span};
pub(crate) use plan::PlanWriter;
pub use plan::{Load, Placement, Plan, PlanTooLarge};
pub use rules::{Arrange, Class, Percent, Rules, Separation};
pub use validate::{Field, JobError, Place};
