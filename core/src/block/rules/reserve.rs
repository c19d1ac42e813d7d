//! Keeps the boxes of early stops out of the length that later ones need.

use crate::block::problem::Problem;

/// A box of an early stop closes its whole lane to later stops, so it is kept out of the length
/// that they will need.
pub fn reserve_for_later_stops(problem: &mut Problem<'_>) {
    /// Stops are told apart in this many ranges.
    const RANGES: usize = 32;
    let (first, last) = problem.stop_span();
    let range_of = |stop: u16| {
        usize::from(last - stop.clamp(first, last)) * RANGES / (usize::from(last - first) + 1)
    };
    let mut demands = [0.0; RANGES];
    for (kind, count) in problem.loadable() {
        demands[range_of(problem.cargo.row(kind).stop)] += problem.demand(kind, count);
    }
    let demand = demands.iter().sum::<f32>();
    // Where much must be left behind and boxes differ in worth, a whole stop may well be.
    let is_choosy = problem.rules.priorities
        || problem.rules.payload.is_some()
        || problem.loadable().any(|(kind, _)| problem.cargo.row(kind).value.is_some());
    let length = if is_choosy && demand > 1.3 {
        0.0
    } else {
        problem.usable_length as f32 / demand.max(1.0)
    };
    for kind in 0..problem.stock.len() {
        let later: f32 = demands[..range_of(problem.cargo.row(kind).stop)].iter().sum();
        problem.cargo.kinds[kind].reserved = (later * length) as i32;
    }
}
