//! Keeps equal boxes together.

use crate::block::cargo::longest_first;
use crate::block::cuboid::{Cuboid, fits};
use crate::block::cuboid_list::Query;
use crate::block::problem::Problem;
use crate::block::state::State;
use crate::block::step::Step;
use crate::block::vector::Vector;

/// Whether boxes of a block's kind are placed, but it shares no part of a face with any.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn is_stray<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &State<'_>,
    stock_before: u32,
    step: &Step,
    block: &Cuboid,
) -> bool {
    for index in state.placed.find(vector, Query::touching(block)) {
        let shared = longest_first(state.placed.get(index).shared_with(block).size());
        if state.shape(index).kind() == step.shape.kind() && fits([1, 1, 0], shared) {
            return false;
        }
    }
    stock_before < problem.stock[step.shape.kind()]
}
