//! A [`rollout`] takes the best block until none fits; the [`beam`] keeps the states whose rollouts
//! end fullest; and [`fill`] runs ever wider beams, or sweeps that go on from the [`reserves`],
//! as its [`schedule`] says.

mod annealing;
mod beam;
pub mod best;
mod choice;
mod deep;
pub mod fill;
mod follow;
mod heat;
mod lanes;
mod pass;
mod replan;
mod reserves;
mod rollout;
pub mod schedule;
mod survivors;
mod worker;
