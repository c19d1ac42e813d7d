//! Container loading with no allocator, clock or operating system.
//!
//! Data flows one way:
//!
//! 1. Describe the containers, boxes and rules as a [`Job`], in whole numbers.
//! 2. Lend a [`Solver`] some memory and run it for as many iterations as you can spare.
//! 3. Read its best [`Plan`], at any point.
//! 4. Verify the plan with [`check`], describe it with [`summary`], and get [`advice`] on securing it.
//!
//! The job, the [`Settings`], the iterations and the size of the memory decide the plan. Word
//! size, vector width and thread count do not. A later release may find another plan with them, and
//! so may a target with no operating system if the memory is over a mebibyte.
#![no_std]

#[cfg(test)]
extern crate std;

pub mod advice;
mod arena;
mod block;
pub mod bound;
pub mod check;
mod engine;
pub mod generate;
mod goal;
mod host;
pub mod knapsack;
#[cfg(feature = "link")]
pub mod link;
mod model;
mod order;
mod settings;
mod solver;
pub mod summary;
mod wall;

pub use engine::SolveError;
pub use host::Host;
pub use model::limits;
pub use model::{
    Arrange, Axle, Axles, BoxKind, Class, Container, Cost, Door, Field, Goal, Job, JobError,
    Length, Load, Obstacle, Percent, Place, Placement, Plan, PlanTooLarge, Point, Rules,
    Separation, Shape, Side, Sides, Size, Span, Turn, Value, Volume, Weight,
};
pub use settings::{Engine, Settings, VectorLevel};
pub use solver::{Progress, Solver};
