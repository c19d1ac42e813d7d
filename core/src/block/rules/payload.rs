//! The weight that a container bears.

use crate::block::problem::Problem;
use crate::block::state::State;
use crate::block::step::Step;
use crate::block::vector::Vector;
use crate::block::work::Work;

/// How many more boxes of a kind the payload allows.
pub fn boxes_within_payload(problem: &Problem<'_>, state: &State<'_>, kind: usize) -> u32 {
    let spare = problem.rules.payload.map(|payload| payload.saturating_sub(state.totals.weight));
    let boxes = spare.and_then(|spare| spare.checked_div(problem.cargo.row(kind).weight));
    boxes.and_then(|boxes| boxes.try_into().ok()).unwrap_or(u32::MAX)
}

pub fn weight_of(problem: &Problem<'_>, step: &Step) -> u64 {
    let mut weight = 0;
    problem.each_kind(step.shape, |kind, count| {
        weight += problem.cargo.row(kind).weight * u64::from(count)
    });
    weight
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn record_weight<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &mut State<'_>,
    step: &Step,
) {
    state.totals.weight += weight_of(problem, step);
    let spare = problem.rules.payload.unwrap_or(u64::MAX).saturating_sub(state.totals.weight);
    state.work += Work::per_items(problem.stock.len(), 16);
    for kind in 0..problem.stock.len() {
        if problem.cargo.row(kind).weight * u64::from(state.stock[kind]) > spare {
            state.limit(vector, problem, kind, boxes_within_payload(problem, state, kind));
            state.work += Work::per_items(1, 1);
        }
    }
}
