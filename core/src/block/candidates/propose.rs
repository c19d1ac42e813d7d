//! Finds the best next steps for a state.

use bytemuck::Zeroable;

use super::evaluation::evaluate;
use super::feasibility::CheckLevel;
use super::nests;
use super::shortlist::{Candidate, Shortlist};
use crate::block::base::cuboid::Cuboid;
use crate::block::base::vector::Vector;
use crate::block::base::work::Work;
use crate::block::instance::Instance;
use crate::block::instance::partial_load::PartialLoad;
use crate::block::load::filter::SpaceFilter;
use crate::block::load::site::Site;
use crate::block::load::state::State;
use crate::block::problem::Problem;

/// Shortlists blocks for the first space that takes any, and gives up the spaces before it.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn propose<V: Vector>(
    vector: V,
    instance: &Instance<'_>,
    load: &mut PartialLoad<'_>,
    mut level: CheckLevel<'_>,
    shortlist: &mut Shortlist<'_>,
) {
    let problem = &instance.problem;
    if load.state.placed.is_full() {
        return;
    }
    if problem.terms.has_cylinders
        && nests::offer_sequels(instance, load, level.reborrow(), shortlist)
    {
        return;
    }
    loop {
        if problem.is_guided() {
            load.state.work += vector.enable(
                #[inline(always)]
                || load.state.spaces.rank_new(vector, problem),
            );
        }
        let Some(index) = load.state.spaces.next(vector) else { return };
        let space = load.state.spaces.get(index);
        let site = Site { space, corner: problem.strategy.corner(&space, problem.room) };
        let obstacle = evaluate(vector, instance, load, site, level.reborrow(), shortlist);
        if problem.terms.has_cylinders {
            nests::offer_fresh(instance, load, site, level.reborrow(), shortlist);
        }
        match obstacle {
            _ if !shortlist.candidates().is_empty() => return,
            Some(obstacle) => avoid(vector, problem, &mut load.state, index, &obstacle),
            None => load.state.spaces.retire(index, problem),
        }
    }
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn avoid<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &mut State<'_>,
    index: usize,
    obstacle: &Cuboid,
) {
    state.work += Work::PLACING;
    let filter = SpaceFilter { vector, problem, in_stock: state.in_stock };
    vector.enable(
        #[cfg_attr(not(target_os = "none"), inline(always))]
        || state.spaces.avoid(filter, index, obstacle),
    );
}

/// Shortlists blocks for every corner of every space.
pub fn propose_everywhere<V: Vector>(
    vector: V,
    instance: &Instance<'_>,
    load: &mut PartialLoad<'_>,
    mut level: CheckLevel<'_>,
    shortlist: &mut Shortlist<'_>,
) {
    let problem = &instance.problem;
    let mut index = 0;
    let mut visits_left = 4 * load.state.spaces.len();
    while index < load.state.spaces.len() && visits_left > 0 && !load.state.placed.is_full() {
        let (space, listed) = (load.state.spaces.get(index), shortlist.candidates().len());
        let mut obstacle = None;
        for corner in 0..8 {
            let corner = core::array::from_fn(|axis| corner >> axis & 1 == 1);
            if (0..3).all(|axis| problem.strategy.from_far[axis] || !corner[axis]) {
                obstacle = obstacle.or(evaluate(
                    vector,
                    instance,
                    load,
                    Site { space, corner },
                    level.reborrow(),
                    shortlist,
                ));
            }
        }
        match obstacle {
            Some(obstacle) if listed == shortlist.candidates().len() => {
                avoid(vector, problem, &mut load.state, index, &obstacle)
            }
            _ => index += 1,
        }
        visits_left -= 1;
    }
}

/// Gives up every space that takes no block, so that no rollout has to find that out again.
pub fn retire_useless<V: Vector>(vector: V, instance: &Instance<'_>, load: &mut PartialLoad<'_>) {
    let problem = &instance.problem;
    for index in (0..load.state.spaces.len()).rev() {
        let (space, mut slot) = (load.state.spaces.get(index), [Candidate::zeroed()]);
        let site = Site { space, corner: problem.strategy.corner(&space, problem.room) };
        let mut shortlist = Shortlist::new(&mut slot);
        let obstacle = evaluate(vector, instance, load, site, CheckLevel::Estimate, &mut shortlist);
        if obstacle.is_none() && shortlist.candidates().is_empty() {
            load.state.spaces.retire(index, problem);
        }
    }
}
