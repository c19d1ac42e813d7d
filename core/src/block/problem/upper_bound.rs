//! When no load can be better.

use super::Problem;
use crate::block::base::cuboid::volume_of;
use crate::block::base::divisor::greatest_common_divisor;

/// A gain that no load exceeds.
pub fn upper_bound(problem: &Problem<'_>) -> u64 {
    let gain = |kind: usize| problem.cargo.kinds[kind].gain;
    let within = |capacity: u64, used: &dyn Fn(usize) -> u64| {
        let at_best_rate = |(kind, _)| {
            (u128::from(gain(kind)) * u128::from(capacity))
                .checked_div(used(kind).into())
                .unwrap_or(u128::MAX)
        };
        problem.loadable().map(at_best_rate).max().unwrap_or(0).min(u64::MAX.into()) as u64
    };
    let all = problem.loadable().map(|(kind, count)| gain(kind) * u64::from(count)).sum::<u64>();
    let by_volume = within(volume_of(problem.room), &|kind| problem.cargo.row(kind).volume());
    let by_weight = problem
        .terms
        .weight_limit
        .map_or(all, |limit| within(limit, &|kind| problem.cargo.row(kind).weight));
    let unit =
        problem.loadable().map(|(kind, _)| gain(kind)).fold(0, greatest_common_divisor).max(1);
    all.min(by_volume).min(by_weight) / unit * unit
}
