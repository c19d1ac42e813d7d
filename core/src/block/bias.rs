//! Decides which kinds of box go first.

use core::mem::replace;

use super::appraisal::Valuation;
use super::divisor::greatest_common_divisor;
use super::problem::Problem;
use super::rules::{End, end_of};
use super::vector::log2;

pub fn set_biases(problem: &mut Problem<'_>, valuation: Valuation<'_>) {
    /// A box that nothing may rest on has few good places, so it takes those that come.
    const BARE_LEAD: f32 = 1.0;
    let heaviness = heaviness(problem);
    let demand: f32 = problem
        .loadable()
        .map(|(kind, count)| burden(problem, kind, heaviness) * count as f32)
        .sum();
    // Yield matters most where much must be left behind.
    let choosiness = match valuation {
        Valuation::Worth if demand > 1.1 || heaviness > 0.0 => 4.0,
        _ => 1.0,
    };
    let yield_of = |problem: &Problem<'_>, kind: usize| {
        log2(problem.cargo.kinds[kind].gain as f32 / burden(problem, kind, heaviness))
    };
    let best_yield =
        problem.loadable().map(|(kind, _)| yield_of(problem, kind)).fold(0.0, f32::max);
    let stop_bias = stop_bias(problem);
    let (mut priority, mut rank) = (problem.cargo.row(0).priority, 0);
    for kind in 0..problem.stock.len() {
        let row = problem.cargo.row(kind);
        rank += u32::from(
            problem.rules.priorities && replace(&mut priority, row.priority) != row.priority,
        );
        if rank <= problem.leniency.whole {
            problem.mixed_priority = row.priority;
        }
        // Differences that are only rounding would shuffle equal blocks.
        let shortfall =
            libm::roundf((best_yield - yield_of(problem, kind)).clamp(0.0, 4.0) * 64.0) / 64.0;
        problem.cargo.kinds[kind].bias = problem.leniency.bias(rank) - choosiness * shortfall
            + stop_bias * f32::from(row.stop)
            + if row.floor_only { problem.tuning.floor_lead } else { 0.0 }
            + if row.stackable { 0.0 } else { BARE_LEAD }
            + awkwardness(problem, kind)
            + class_bias(problem, kind);
    }
}

/// What one box takes of the container, if weight counts for `heaviness` and volume for the rest.
fn burden(problem: &Problem<'_>, kind: usize, heaviness: f32) -> f32 {
    let [by_volume, by_weight] = problem.shares(kind);
    by_volume * (1.0 - heaviness) + by_weight * heaviness
}

/// The most gain that fits if boxes could be cut, and only [`burden`] limited them.
fn relaxed_gain(problem: &Problem<'_>, heaviness: f32) -> f32 {
    let boxes = || {
        problem.loadable().map(|(kind, count)| {
            (problem.cargo.kinds[kind].gain as f32, burden(problem, kind, heaviness), count as f32)
        })
    };
    // Bisects the bits of the price at which the boxes worth buying just fill the container.
    let (mut low, mut high) = (0u32, 1e30f32.to_bits());
    for _ in 0..16 {
        let price = f32::from_bits(low.midpoint(high));
        let demand: f32 = boxes()
            .filter(|&(gain, burden, _)| gain > price * burden)
            .map(|(_, burden, count)| burden * count)
            .sum();
        *(if demand > 1.0 { &mut low } else { &mut high }) = price.to_bits();
    }
    let price = f32::from_bits(high);
    price
        + boxes().map(|(gain, burden, count)| (gain - price * burden).max(0.0) * count).sum::<f32>()
}

/// How far the payload, and not the volume, limits the load: the mix that limits it most.
fn heaviness(problem: &Problem<'_>) -> f32 {
    if problem.rules.payload.is_none() {
        return 0.0;
    }
    let mixes = [0.0, 0.25, 0.5, 0.75, 0.99].map(|mix| (relaxed_gain(problem, mix), mix));
    mixes.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |least| least.1)
}

/// The bias for each unit of a stop's number, however the stops are numbered.
fn stop_bias(problem: &Problem<'_>) -> f32 {
    /// From the first stop to the last, to stay below a priority's bias.
    const MOST: f32 = 20.0;
    /// With room to spare, a loose load costs nothing, and a box that misses its turn is left out.
    const ROOMY_LEAD: f32 = 5.0;
    let (first, last) = problem.stop_span();
    let stops = problem.loadable().map(|(kind, _)| problem.cargo.row(kind).stop);
    let spacing = stops.map(|stop| u64::from(stop - first)).fold(0, greatest_common_divisor);
    let lead = if problem.is_roomy() { ROOMY_LEAD } else { problem.tuning.stop_lead };
    if first == last { 0.0 } else { (lead / spacing as f32).min(MOST / f32::from(last - first)) }
}

fn awkwardness(problem: &Problem<'_>, kind: usize) -> f32 {
    let kind = &problem.cargo.kinds[kind];
    let [longest, middle, shortest] = kind.sides.map(|side| side as f32);
    let shares = [shortest / middle, middle / longest, kind.turns.count_ones().max(1) as f32 / 6.0];
    shares
        .into_iter()
        .zip(problem.tuning.awkwardness)
        .map(|(share, exponent)| exponent * log2(share))
        .sum()
}

/// Loads the first class of a pair early and the second late, so that one gap serves them all.
fn class_bias(problem: &Problem<'_>, kind: usize) -> f32 {
    let lead = problem.tuning.class_lead;
    end_of(problem, kind).map_or(0.0, |(end, _)| if end == End::Front { lead } else { -lead })
}
