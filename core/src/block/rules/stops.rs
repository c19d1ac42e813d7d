//! Stops: no box stands behind or under one that is unloaded later.

use super::hooks::{FamilyKey, Offer, Rule};
use crate::block::base::cuboid::{Cuboid, X, Z};
use crate::block::base::cuboid_list::Query;
use crate::block::base::divisor::greatest_common_divisor;
use crate::block::base::vector::Vector;
use crate::block::problem::Problem;
use crate::{BoxKind, Job};

/// The bias of a stop over the one before it, usually and among many stacked kinds. Forcing the
/// last, ill-fitting boxes of each stop in would cost more than it gains.
const LEADS: [f32; 2] = [1.3, 2.0];
/// With room to spare, a loose load costs nothing, and a box that misses its turn is left out.
const ROOMY_LEAD: f32 = 5.0;
/// From the first stop to the last, to stay below a priority's bias.
const MOST_LEAD: f32 = 20.0;

#[derive(Default)]
pub struct Stops;

impl Rule<'_> for Stops {
    type Record<'r> = ();

    fn add_to_family(_: &Job<'_>, row: &BoxKind, key: &mut FamilyKey) {
        key.add((!row.stop).into(), u16::BITS);
    }

    fn shares_zones(first: &BoxKind, second: &BoxKind) -> bool {
        first.stop == second.stop
    }

    fn activate(&mut self, problem: &mut Problem<'_>) -> bool {
        let is_active = problem.varies(|row| row.stop.into());
        problem.terms.checks_blocks |= is_active;
        problem.terms.grows_from_front |= is_active;
        problem.terms.has_zones |= is_active;
        is_active
    }

    fn steer_kinds(&mut self, problem: &mut Problem<'_>) {
        let lead = lead_per_number(problem);
        problem.cargo.kinds_mut().for_each(|(kind, row)| kind.bias += lead * f32::from(row.stop));
        reserve_for_later_stops(problem);
    }

    fn may_join(&self, first: &BoxKind, second: &BoxKind) -> bool {
        first.stop == second.stop
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn closed_zone<V: Vector>(&self, offer: &Offer<'_, V>) -> Option<Cuboid> {
        let (Offer { vector, problem, state, block, .. }, kind) = (*offer, offer.shape.kind());
        let least_reach = problem.cargo.kinds[kind].least_reach * problem.strategy.reserve / 16;
        if block.high[X] < least_reach {
            return Some(Cuboid::at([0; 3], problem.room).spanning(X, 0, least_reach));
        }
        let stop = problem.cargo.row(kind).stop;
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
}

/// The first and the last stop of the boxes that can be loaded.
fn span(problem: &Problem<'_>) -> (u16, u16) {
    let stops = || problem.loadable().map(|(kind, _)| problem.cargo.row(kind).stop);
    (stops().min().unwrap_or(0), stops().max().unwrap_or(0))
}

/// The bias for each unit of a stop's number, however the stops are numbered.
fn lead_per_number(problem: &Problem<'_>) -> f32 {
    let (first, last) = span(problem);
    let stops = problem.loadable().map(|(kind, _)| problem.cargo.row(kind).stop);
    let spacing = stops.map(|stop| u64::from(stop - first)).fold(0, greatest_common_divisor);
    let usual = LEADS[usize::from(problem.tuning.is_for_many_stacked_kinds)];
    let lead = if problem.is_roomy() { ROOMY_LEAD } else { usual };
    if first == last {
        0.0
    } else {
        (lead / spacing as f32).min(MOST_LEAD / f32::from(last - first))
    }
}

/// A box of an early stop closes its whole lane to later stops, so it is kept out of the length
/// that they would fill solid.
fn reserve_for_later_stops(problem: &mut Problem<'_>) {
    /// Stops are told apart in this many ranges.
    const RANGES: usize = 32;
    let (first, last) = span(problem);
    let range_of = |stop: u16| {
        usize::from(last - stop.clamp(first, last)) * RANGES / (usize::from(last - first) + 1)
    };
    let mut demands = [0.0; RANGES];
    for (kind, count) in problem.loadable() {
        demands[range_of(problem.cargo.row(kind).stop)] += problem.demand(kind, count);
    }
    let demand = demands.iter().sum::<f32>();
    // Where much must be left behind and boxes differ in worth, a whole stop may well be.
    let is_choosy = problem.terms.outranks_gain
        || problem.terms.weight_limit.is_some()
        || problem.loadable().any(|(kind, _)| problem.cargo.row(kind).value.is_some());
    let length = if is_choosy && demand > 1.3 {
        0.0
    } else {
        problem.usable_length as f32 / demand.max(1.0)
    };
    for (kind, row) in problem.cargo.kinds_mut() {
        let later: f32 = demands[..range_of(row.stop)].iter().sum();
        kind.least_reach = (later * length) as i32;
    }
}
