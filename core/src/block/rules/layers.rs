//! `max_layers`: how many boxes of a kind a chain of resting boxes may hold.
//!
//! Chains are followed block by block, so one may be counted that no single boxes make.

use super::hooks::{Inspection, Offer, Rule};
use crate::BoxKind;
use crate::block::base::cuboid::{Cuboid, Z};
use crate::block::base::cuboid_list::Query;
use crate::block::base::step::Shape;
use crate::block::base::vector::{Scalar, Vector};
use crate::block::base::work::Work;
use crate::block::load::state::State;
use crate::block::problem::Problem;

/// A block is refused if its chains run through more blocks side by side.
const MOST_CHAINS: usize = 48;

#[derive(Default)]
pub struct Layers;

impl Rule<'_> for Layers {
    type Record<'r> = ();

    fn activate(&mut self, problem: &mut Problem<'_>) -> bool {
        if problem.offered().all(|row| row.layer_limit().is_none()) {
            return false;
        }
        problem.terms.checks_blocks = true;
        for (kind, row) in problem.cargo.kinds_mut() {
            kind.most_layers = kind.most_layers.min(row.layer_limit().map_or(u16::MAX, u16::from));
        }
        true
    }

    fn may_join(&self, first: &BoxKind, second: &BoxKind) -> bool {
        first.layer_limit().is_none() && second.layer_limit().is_none()
    }

    #[inline(never)]
    fn passes<V: Vector>(
        &self,
        (): &(),
        offer: &Offer<'_, V>,
        inspection: &mut Inspection<'_>,
    ) -> bool {
        let Offer { vector, problem, state, shape, block, .. } = *offer;
        // Sliding in under a placed block could join two chains.
        state.placed.find(vector, Query::overlapping(&block.topside())).next().is_none()
            && is_within_limit(problem, state, shape, block, &mut inspection.work)
    }
}

fn layers(problem: &Problem<'_>, shape: Shape) -> i32 {
    shape.as_array().map_or_else(|_| problem.nest(shape).layers, |array| array.counts[Z])
}

fn is_within_limit(
    problem: &Problem<'_>,
    state: &State<'_>,
    shape: Shape,
    block: Cuboid,
    work: &mut Work,
) -> bool {
    let kind = shape.kind();
    let Some(limit) = problem.cargo.row(kind).layer_limit().map(i32::from) else { return true };
    let placed = (problem.stock[kind] - state.stock[kind]) as i32;
    let own = &problem.cargo.kinds[kind];
    let lowest = own.each_turn().map(|turn| own.extents(turn)[Z]).min().unwrap_or(1);
    // The blocks that chains have reached, each with the most layers on the way to it.
    let mut reached = heapless::Vec::<(u32, i32), MOST_CHAINS>::new();
    let (mut place, mut count) = (block, layers(problem, shape));
    loop {
        if count > limit {
            return false;
        }
        if count + placed.min(place.low[Z] / lowest) > limit {
            *work += Work::CHECKING + Work::per_items(state.placed.len(), 64);
            for under in state.placed.find(Scalar, Query::overlapping(&place.underside())) {
                if let Some(known) = reached.iter_mut().find(|known| known.0 == under as u32) {
                    known.1 = known.1.max(count);
                } else if reached.push((under as u32, count)).is_err() {
                    return false;
                }
            }
        }
        // No other chain can still reach the block whose top is highest.
        let top = |&slot: &usize| state.placed.get(reached[slot].0 as usize).high[Z];
        let Some(highest) = (0..reached.len()).max_by_key(top) else { return true };
        let (index, above) = reached.swap_remove(highest);
        let next = state.shape(index as usize);
        place = state.placed.get(index as usize);
        count = above + if next.kind() == kind { layers(problem, next) } else { 0 };
    }
}
