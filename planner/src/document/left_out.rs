//! The boxes that a plan leaves out, and why.

use wallpack_core::summary::{self, LoadSummary, Reason};
use wallpack_core::{Job, Plan};

use super::problem::unexamined;
use crate::failure::Failure;

/// The boxes of one kind that are in no load.
#[derive(Clone, Copy, Debug)]
pub struct LeftOut {
    /// An index into the job's boxes.
    pub kind: usize,
    pub quantity: u32,
    pub reason: Why,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Why {
    /// What keeps the box, or one more pallet, out of the containers.
    Load(Reason),
    TooLargeForPallet,
    TooHeavyForPallet,
    NoPalletLeft,
}

impl Why {
    /// The text in the JSON plan format.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Load(reason) => reason.as_str(),
            Self::TooLargeForPallet => "too large for the pallet",
            Self::TooHeavyForPallet => "too heavy for the pallet",
            Self::NoPalletLeft => "no pallet left",
        }
    }
}

/// The figures of each load of a valid plan, and what is in none.
pub(super) fn summarize(
    job: &Job<'_>,
    plan: &Plan<'_>,
) -> Result<(Vec<LoadSummary>, Vec<LeftOut>), Failure> {
    let mut scratch = vec![0; summary::memory_needed(job, plan) as usize];
    let (mut summaries, mut left) = (Vec::new(), Vec::new());
    let on_left = |summary::Left { kind, quantity, reason, .. }| {
        left.push(LeftOut { kind: kind.into(), quantity, reason: Why::Load(reason) });
    };
    summary::summarize(job, plan, &mut scratch, |load| summaries.push(load), on_left)
        .map_err(unexamined)?;
    Ok((summaries, left))
}
