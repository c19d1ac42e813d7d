//! Puts first the kinds that gain most for what they take of the container.

use crate::block::base::vector::log2;
use crate::block::problem::Problem;

/// Starts each kind's bias anew.
pub fn favour_high_yield(problem: &mut Problem<'_>) {
    let heaviness = heaviness(problem);
    let demand: f32 = problem
        .loadable()
        .map(|(kind, count)| burden(problem, kind, heaviness) * count as f32)
        .sum();
    // Yield matters most where much must be left behind.
    let choosiness =
        if problem.is_by_worth && (demand > 1.1 || heaviness > 0.0) { 4.0 } else { 1.0 };
    let yield_of = |problem: &Problem<'_>, kind: usize| {
        log2(problem.cargo.kinds[kind].gain as f32 / burden(problem, kind, heaviness))
    };
    let best_yield =
        problem.loadable().map(|(kind, _)| yield_of(problem, kind)).fold(0.0, f32::max);
    for kind in 0..problem.stock.len() {
        // Differences that are only rounding would shuffle equal blocks.
        let shortfall =
            libm::roundf((best_yield - yield_of(problem, kind)).clamp(0.0, 4.0) * 64.0) / 64.0;
        let (stock, kind) = (problem.stock[kind].max(1), &mut problem.cargo.kinds[kind]);
        kind.bias = problem.tuning.largeness * log2(kind.volume() as f32)
            + problem.tuning.plenty * log2(stock as f32)
            - choosiness * shortfall;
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

/// How far weight, and not the volume, limits the load: the mix that limits it most.
fn heaviness(problem: &Problem<'_>) -> f32 {
    if problem.terms.weight_limit.is_none() {
        return 0.0;
    }
    let mixes = [0.0, 0.25, 0.5, 0.75, 0.99].map(|mix| (relaxed_gain(problem, mix), mix));
    mixes.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |least| least.1)
}
