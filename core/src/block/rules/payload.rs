//! The weight that a container bears.

use super::hooks::{Offer, Placing, Plain, Rule};
use crate::block::base::cuboid::Extents;
use crate::block::base::vector::Vector;
use crate::block::base::work::Work;
use crate::block::problem::Problem;
use crate::{BoxKind, Weight};

#[derive(Default)]
pub struct Payload {
    limit: Weight,
    /// The most that the whole stock of any one kind weighs.
    heaviest_kind: Weight,
}

#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub struct LoadedWeight(Weight);

impl Plain for LoadedWeight {}

impl Rule<'_> for Payload {
    type Record<'r> = LoadedWeight;

    fn allows_turn(problem: &Problem<'_>, row: &BoxKind, _: Extents) -> bool {
        problem.container.weight_limit().is_none_or(|payload| row.weight <= payload)
    }

    fn activate(&mut self, problem: &mut Problem<'_>) -> bool {
        let binds = |&payload: &Weight| problem.stock_weight > payload.into();
        let Some(payload) = problem.container.weight_limit().filter(binds) else { return false };
        let weights = problem.stock.iter().enumerate();
        let weights =
            weights.map(|(kind, &count)| problem.cargo.row(kind).weight * u64::from(count));
        *self = Self { limit: payload, heaviest_kind: weights.max().unwrap_or(0) };
        (problem.terms.checks_blocks, problem.terms.weight_limit) = (true, Some(payload));
        true
    }

    fn most_boxes(&self, loaded: &LoadedWeight, row: &BoxKind) -> u32 {
        let boxes = self.limit.saturating_sub(loaded.0).checked_div(row.weight);
        boxes.and_then(|boxes| boxes.try_into().ok()).unwrap_or(u32::MAX)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn permits<V: Vector>(&self, loaded: &LoadedWeight, offer: &Offer<'_, V>) -> bool {
        loaded.0 + offer.problem.weight_of(offer.shape) <= self.limit
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn record<V: Vector>(&self, loaded: &mut LoadedWeight, placing: &mut Placing<'_, '_, V>) {
        let (problem, state) = (placing.problem, &mut *placing.state);
        loaded.0 += problem.weight_of(placing.step.shape);
        let spare = self.limit.saturating_sub(loaded.0);
        state.work += Work::per_items(problem.stock.len(), 16);
        if self.heaviest_kind <= spare {
            return;
        }
        for kind in 0..problem.stock.len() {
            let row = problem.cargo.row(kind);
            if row.weight * u64::from(state.stock[kind]) > spare {
                state.limit(placing.vector, problem, kind, self.most_boxes(loaded, row));
                state.work += Work::per_items(1, 1);
            }
        }
    }

    #[cfg(debug_assertions)]
    fn audit(
        &self,
        loaded: &LoadedWeight,
        problem: &Problem<'_>,
        state: &crate::block::load::state::State<'_>,
    ) {
        let weights = (0..state.placed.len()).map(|index| problem.weight_of(state.shape(index)));
        assert_eq!(loaded.0, weights.sum::<Weight>(), "the weight loaded");
    }
}
