//! A [`rollout`] takes the best block until none fits; the [`beam`] keeps the states whose rollouts
//! end fullest; and [`fill`] runs ever wider beams, as its [`schedule`] says.

mod beam;
pub mod best;
mod deep;
pub mod fill;
mod follow;
mod heat;
mod pass;
mod replan;
mod rollout;
pub mod schedule;
mod survivors;
mod worker;
