//! Regions that placed blocks close to others: by stops, by classes, or by being loaded already.

use crate::Class;
use crate::block::cuboid::{Cuboid, X, Z};
use crate::block::cuboid_list::Query;
use crate::block::problem::Problem;
use crate::block::state::State;
use crate::block::vector::Vector;

/// A region that a block of this kind reaches into but must keep out of.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn trespassed<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &State<'_>,
    kind: usize,
    block: &Cuboid,
) -> Option<Cuboid> {
    let row = problem.cargo.row(kind);
    if problem.fixed > 0 {
        if let Some(index) = state.placed.find(vector, Query::overlapping(&block.beyond(X))).next()
            && index < problem.fixed
        {
            return Some(state.placed.get(index).before(X));
        }
        if let Some(index) = state.placed.find(vector, Query::overlapping(&block.topside())).next()
            && index < problem.fixed
        {
            return Some(state.placed.get(index).underside());
        }
    }
    let least_reach = problem.cargo.kinds[kind].reserved * problem.style.reserve / 16;
    if block.high[X] < least_reach {
        return Some(Cuboid::at([0; 3], problem.room).spanning(X, 0, least_reach));
    }
    if let Some(zone) = problem.style.fence.and_then(|fence| fence.shut_to(problem, kind))
        && zone.overlaps(block)
    {
        return Some(zone);
    }
    if problem.rules.stops
        && let Some(zone) = by_stops(vector, problem, state, row.stop, block)
    {
        return Some(zone);
    }
    by_classes(vector, problem, state, row.class.filter(|_| problem.rules.separation)?, block)
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn by_stops<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &State<'_>,
    stop: u16,
    block: &Cuboid,
) -> Option<Cuboid> {
    for axis in [X, Z] {
        let lane = block.spanning(axis, 0, problem.room[axis]);
        for index in state.placed.find(vector, Query::overlapping(&lane)) {
            let (other, other_stop) =
                (state.placed.get(index), problem.cargo.row(state.shape(index).kind()).stop);
            let is_beyond = other.low[axis] > block.low[axis];
            if is_beyond && other_stop > stop {
                return Some(other.before(axis));
            } else if !is_beyond && other_stop < stop {
                return Some(other.beyond(axis));
            }
        }
    }
    None
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn by_classes<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &State<'_>,
    class: Class,
    block: &Cuboid,
) -> Option<Cuboid> {
    for separation in problem.cargo.job.rules.separate {
        let Some(own) = separation.classes.iter().position(|&listed| listed == class) else {
            continue;
        };
        let margins = [separation.gap.max(1) as i32; 3];
        for index in state.placed.find(vector, Query::overlapping(&block.grown(margins))) {
            if problem.cargo.row(state.shape(index).kind()).class
                == Some(separation.classes[1 - own])
            {
                return Some(state.placed.get(index).grown(margins));
            }
        }
    }
    None
}
