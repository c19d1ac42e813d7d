//! Keeps a load such that some order can bring it in through the door.
//!
//! A block comes before those that rest on it and those between it and the door. Tops that merge,
//! and overhangs, can make these demands run in a circle.

use super::hooks::{Inspection, Offer, Rule};
use crate::Percent;
use crate::block::base::cuboid::{Cuboid, X};
use crate::block::base::cuboid_list::Query;
use crate::block::base::vector::{Scalar, Vector};
use crate::block::base::work::Work;
use crate::block::problem::Problem;

const UNSEEN: u32 = u32::MAX;
const END: u32 = u32::MAX - 1;

#[derive(Default)]
pub struct LoadingOrder;

impl Rule<'_> for LoadingOrder {
    type Record<'r> = ();

    /// Without support there is no loading order to check.
    fn activate(&mut self, problem: &mut Problem<'_>) -> bool {
        let is_active = problem.cargo.job.rules.support > Percent::ZERO;
        problem.terms.has_final_checks |= is_active;
        is_active
    }

    /// It seldom fails, so estimates go without it.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn passes<V: Vector>(
        &self,
        (): &(),
        offer: &Offer<'_, V>,
        inspection: &mut Inspection<'_>,
    ) -> bool {
        let Some(links) = &mut inspection.links else { return true };
        !closes_circle(offer, links, &mut inspection.work)
    }
}

/// Where the blocks are that must come after a block.
fn followers(block: &Cuboid) -> [Cuboid; 2] {
    [block.beyond(X), block.topside()]
}

/// Whether a block would have to come before itself. `links` has a slot for each placed block.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn closes_circle<V: Vector>(offer: &Offer<'_, V>, links: &mut [u32], work: &mut Work) -> bool {
    let Offer { vector, problem, state, block, .. } = offer;
    links[..state.placed.len()].fill(UNSEEN);
    let (mut current, mut waiting) = (*block, END);
    loop {
        *work += Work::per_items(state.placed.len() + 64, 64);
        for region in followers(&current) {
            if region.overlaps(block) {
                return true;
            }
            for index in state.placed.find(*vector, Query::overlapping(&region)) {
                if links[index] == UNSEEN {
                    links[index] = core::mem::replace(&mut waiting, index as u32);
                }
            }
        }
        if waiting == END {
            return false;
        }
        (current, waiting) = (state.placed.get(waiting as usize), links[waiting as usize]);
        if problem.terms.has_cylinders {
            // Rows of nested cylinders overlap, and each waits for the other in turn.
            for index in state.placed.find(Scalar, Query::overlapping(&current)) {
                if links[index] == UNSEEN {
                    links[index] = core::mem::replace(&mut waiting, index as u32);
                }
            }
        }
    }
}
