//! Finds the best next steps for a state.

use bytemuck::Zeroable;

use super::audition::audition;
use super::cuboid::Cuboid;
use super::problem::Problem;
use super::rules::Scrutiny;
use super::shortlist::{Candidate, Shortlist};
use super::sieve::Sieve;
use super::site::Site;
use super::state::State;
use super::vector::Vector;
use super::work::Work;

/// Shortlists blocks for the first space that takes any, and gives up the spaces before it.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn propose<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &mut State<'_>,
    mut scrutiny: Scrutiny<'_>,
    shortlist: &mut Shortlist<'_>,
) {
    if state.placed.is_full() {
        return;
    }
    while let Some(index) = state.spaces.next(vector) {
        let space = state.spaces.get(index);
        let site = Site { space, corner: problem.style.corner(&space, problem.room) };
        let obstacle = audition(vector, problem, state, site, scrutiny.reborrow(), shortlist);
        match obstacle {
            _ if !shortlist.candidates().is_empty() => return,
            Some(obstacle) => avoid(vector, problem, state, index, &obstacle),
            None => state.spaces.retire(index, problem),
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
    let sieve = Sieve { vector, problem, in_stock: state.in_stock };
    vector.enable(
        #[cfg_attr(not(target_os = "none"), inline(always))]
        || state.spaces.avoid(sieve, index, obstacle),
    );
}

/// Shortlists blocks for every corner of every space.
pub fn propose_everywhere<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &mut State<'_>,
    mut scrutiny: Scrutiny<'_>,
    shortlist: &mut Shortlist<'_>,
) {
    let mut index = 0;
    let mut visits_left = 4 * state.spaces.len();
    while index < state.spaces.len() && visits_left > 0 && !state.placed.is_full() {
        let (space, listed) = (state.spaces.get(index), shortlist.candidates().len());
        let mut obstacle = None;
        for corner in 0..8 {
            let corner = core::array::from_fn(|axis| corner >> axis & 1 == 1);
            if (0..3).all(|axis| problem.style.from_far[axis] || !corner[axis]) {
                obstacle = obstacle.or(audition(
                    vector,
                    problem,
                    state,
                    Site { space, corner },
                    scrutiny.reborrow(),
                    shortlist,
                ));
            }
        }
        match obstacle {
            Some(obstacle) if listed == shortlist.candidates().len() => {
                avoid(vector, problem, state, index, &obstacle)
            }
            _ => index += 1,
        }
        visits_left -= 1;
    }
}

/// Gives up every space that takes no block, so that no rollout has to find that out again.
pub fn retire_useless<V: Vector>(vector: V, problem: &Problem<'_>, state: &mut State<'_>) {
    for index in (0..state.spaces.len()).rev() {
        let (space, mut slot) = (state.spaces.get(index), [Candidate::zeroed()]);
        let site = Site { space, corner: problem.style.corner(&space, problem.room) };
        let mut shortlist = Shortlist::new(&mut slot);
        let obstacle = audition(vector, problem, state, site, Scrutiny::Estimate, &mut shortlist);
        if obstacle.is_none() && shortlist.candidates().is_empty() {
            state.spaces.retire(index, problem);
        }
    }
}
