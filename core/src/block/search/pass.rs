//! One pass of the search, and what came of it.

use super::annealing::Annealing;
use super::heat::Heat;
use super::replan::Ruin;
use crate::block::load::merit::Merit;
use crate::block::patterns::{Attempt, Round};
use crate::block::problem::strategy::Strategy;
use crate::block::problem::temper::Temper;

#[derive(Clone, Copy)]
pub enum Pass {
    Greedy(Strategy),
    Heat(Strategy, Heat),
    Anneal(Strategy, Annealing),
    BuildTable,
    /// Works out a pattern and loads it. A greedy pass then fills what it leaves.
    Pattern(Strategy, Attempt),
    /// A beam of some width from the empty container.
    Beam(Strategy, u32),
    /// Such a beam that goes on from the runners-up of the sweeps before it.
    Sweep(Strategy, u32),
    /// A beam of some width from part of the best load.
    Replan(Strategy, u32, Ruin),
}

/// What the schedule learns of a pass that ended.
#[derive(Clone, Copy, Default)]
pub struct Report {
    pub iterations: u64,
    /// The arrays in the best load.
    pub best_steps: u64,
    /// The merit of the best load that a greedy pass or a whole beam found.
    pub merit: Option<Merit>,
    /// Whether a beam tried every state that it could reach.
    pub was_exhaustive: bool,
    /// Whether a sweep was the last that is worth making.
    pub ends_sweeps: bool,
    /// Whether a site was given up before all its blocks were checked.
    pub was_impatient: bool,
    /// After a pattern, a round that could find more.
    pub sequel: Option<Round>,
    /// The temper of a heat's pass that beat the best load.
    pub winner: Option<Temper>,
    /// Whether another pass beat it.
    pub has_gained: bool,
}

/// What sort a pass was, which takes less of a handheld's stack than the pass.
#[derive(Clone, Copy)]
pub enum Sort {
    Greedy,
    Heat,
    Anneal,
    BuildTable,
    Pattern,
    Beam,
    Replan,
}

impl Pass {
    pub fn sort(&self) -> Sort {
        match self {
            Self::Greedy(_) => Sort::Greedy,
            Self::Heat(..) => Sort::Heat,
            Self::Anneal(..) => Sort::Anneal,
            Self::BuildTable => Sort::BuildTable,
            Self::Pattern(..) => Sort::Pattern,
            Self::Beam(..) | Self::Sweep(..) => Sort::Beam,
            Self::Replan(..) => Sort::Replan,
        }
    }

    /// `None` for a pass that places nothing.
    pub fn strategy(&self) -> Option<Strategy> {
        match *self {
            Self::Greedy(strategy)
            | Self::Heat(strategy, _)
            | Self::Anneal(strategy, _)
            | Self::Pattern(strategy, _)
            | Self::Beam(strategy, _)
            | Self::Sweep(strategy, _)
            | Self::Replan(strategy, ..) => Some(strategy),
            Self::BuildTable => None,
        }
    }
}
