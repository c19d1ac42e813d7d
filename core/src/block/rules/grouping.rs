//! Keeps equal boxes together.

use super::hooks::{NO_PENALTY, Offer, Placing, Plain, Rule};
use crate::Job;
use crate::block::base::cuboid::{Cuboid, fits};
use crate::block::base::cuboid_list::Query;
use crate::block::base::vector::Vector;
use crate::block::load::merit::Merit;
use crate::block::load::state::State;
use crate::block::problem::Problem;
use crate::block::problem::cargo::longest_first;

const STRAY_PENALTY: f32 = 2.0;
/// The share of its gain that a load of up to 50 kinds gives for one cluster fewer.
const CLUSTER_COST: f32 = 0.003;

#[derive(Default)]
pub struct Grouping;

/// How many blocks began a second or later cluster of their kind.
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub struct Strays(u32);

impl Plain for Strays {}

impl Rule<'_> for Grouping {
    type Record<'r> = Strays;

    fn keeps_rows_apart(job: &Job<'_>) -> bool {
        job.rules.group
    }

    fn activate(&mut self, problem: &mut Problem<'_>) -> bool {
        let is_active = problem.cargo.job.rules.group;
        problem.terms.checks_blocks |= is_active;
        // Clusters are tracked array by array.
        problem.terms.forbids_joins |= is_active;
        is_active
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn penalty<V: Vector>(&self, _: &Strays, offer: &Offer<'_, V>) -> f32 {
        let (Offer { vector, problem, state, .. }, kind) = (*offer, offer.shape.kind());
        let is_begun = state.stock[kind] < problem.stock[kind];
        if is_begun && !meets_its_kind(vector, state, kind, &offer.block) {
            STRAY_PENALTY
        } else {
            NO_PENALTY
        }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn record<V: Vector>(&self, strays: &mut Strays, placing: &mut Placing<'_, '_, V>) {
        let Ok(array) = placing.step.shape.as_array() else { return };
        let (state, kind) = (&*placing.state, array.kind);
        let was_begun = state.stock[kind] + array.boxes() < placing.problem.stock[kind];
        strays.0 +=
            u32::from(was_begun && !meets_its_kind(placing.vector, state, kind, placing.block));
    }

    fn revalue(
        &self,
        strays: &Strays,
        problem: &Problem<'_>,
        state: &State<'_>,
        merit: Merit,
        _: f32,
    ) -> Merit {
        let (strays, gain) = (u64::from(strays.0), state.totals.gain);
        if problem.terms.outranks_gain {
            return (u128::from(merit) - u128::from(strays)).into();
        }
        // A cluster costs a little gain, but never a box of a load that would be whole.
        let cost =
            (gain as f32 * CLUSTER_COST / (problem.stock.len() as f32 / 50.0).max(1.0)) as u64;
        let is_whole = problem.loadable().all(|(kind, _)| state.stock[kind] == 0);
        let cost = if is_whole { 0 } else { (cost * strays).min(gain / 2) };
        Merit::new(gain - cost, if state.totals.boxes == 0 { 0 } else { !(strays * Merit::FLAW) })
    }

    fn is_content(&self, strays: &Strays) -> bool {
        strays.0 == 0
    }
}

/// Whether a block shares part of a face with a placed one of its kind.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn meets_its_kind<V: Vector>(vector: V, state: &State<'_>, kind: usize, block: &Cuboid) -> bool {
    for index in state.placed.find(vector, Query::touching(block)) {
        let shared = longest_first(state.placed.get(index).shared_with(block).size());
        if state.shape(index).kind() == kind && fits([1, 1, 0], shared) {
            return true;
        }
    }
    false
}
