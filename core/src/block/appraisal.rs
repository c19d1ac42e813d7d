//! Decides what each kind of box gains, which kinds go first, and when no load can be better.

use super::cuboid::volume_of;
use super::gaps::greatest_common_divisor;
use super::problem::Problem;
use super::vector::log2;

/// What a load is measured by.
#[derive(Clone, Copy)]
pub enum Valuation<'v> {
    /// The job's priorities and values.
    Worth,
    /// The share of the container that each box takes, times a factor for its kind, if given.
    Bulk(&'v [f32]),
}

/// All boxes together gain just under 2 to this power.
const TOTAL_GAIN_BITS: u32 = 61;

/// Sets each kind's gain and bias.
pub fn appraise(problem: &mut Problem<'_>, valuation: Valuation<'_>) {
    problem.rules.priorities &= matches!(valuation, Valuation::Worth);
    let worth = |problem: &Problem<'_>, kind: usize| match valuation {
        Valuation::Worth => u128::from(problem.cargo.row(kind).worth()),
        Valuation::Bulk(factors) => {
            let volume = u128::from(problem.cargo.kinds[kind].volume()) << 16;
            factors.get(kind).map_or(volume, |&factor| {
                let [by_volume, by_weight] = shares(problem, kind);
                (volume as f32 * factor * (by_weight / by_volume).clamp(1.0, 1e6)) as u128
            })
        }
    };
    let kinds = 0..problem.stock.len();
    let total: u128 =
        kinds.clone().map(|kind| worth(problem, kind) * u128::from(problem.stock[kind])).sum();
    let bits = total.max(1).ilog2() + 1;
    for kind in kinds {
        let worth = if problem.stock[kind] > 0 { worth(problem, kind) } else { 0 };
        let gain =
            (worth << TOTAL_GAIN_BITS.saturating_sub(bits)) >> bits.saturating_sub(TOTAL_GAIN_BITS);
        problem.cargo.kinds[kind].gain = gain.max(1) as u64;
    }
    set_biases(problem, valuation);
    reserve_for_later_stops(problem);
}

/// A box of an early stop closes its whole lane to later stops, so it is kept out of the length
/// that they will need.
fn reserve_for_later_stops(problem: &mut Problem<'_>) {
    /// Stops are told apart in this many ranges.
    const RANGES: usize = 32;
    let stops = problem.loadable().map(|(kind, _)| problem.cargo.row(kind).stop);
    let (first, last) = (stops.clone().min().unwrap_or(0), stops.max().unwrap_or(0));
    let range_of = |stop: u16| {
        usize::from(last - stop.clamp(first, last)) * RANGES / (usize::from(last - first) + 1)
    };
    let mut demands = [0.0; RANGES];
    for (kind, count) in problem.loadable() {
        demands[range_of(problem.cargo.row(kind).stop)] += shares(problem, kind)[0] * count as f32;
    }
    let demand = demands.iter().sum::<f32>();
    // Where much must be left behind, a later stop may well be.
    let length = if demand > 1.3 { 0.0 } else { problem.usable_length as f32 / demand.max(1.0) };
    for kind in 0..problem.stock.len() {
        let later: f32 = demands[..range_of(problem.cargo.row(kind).stop)].iter().sum();
        problem.cargo.kinds[kind].reserved = (later * length) as i32;
    }
}

/// The shares of the container's volume and payload that one box takes.
fn shares(problem: &Problem<'_>, kind: usize) -> [f32; 2] {
    let by_weight = problem
        .rules
        .payload
        .map_or(0.0, |payload| problem.cargo.row(kind).weight as f32 / payload as f32);
    [problem.cargo.kinds[kind].volume() as f32 / volume_of(problem.inside()) as f32, by_weight]
}

/// What one box takes of the container, if weight counts for `heaviness` and volume for the rest.
fn burden(problem: &Problem<'_>, kind: usize, heaviness: f32) -> f32 {
    let [by_volume, by_weight] = shares(problem, kind);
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

fn set_biases(problem: &mut Problem<'_>, valuation: Valuation<'_>) {
    /// Outweighs any difference in size or fit.
    const PRIORITY_BIAS: f32 = 24.0;
    const FLOOR_BIAS: f32 = 2.0;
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
    let (mut priority, mut priority_bias) = (problem.cargo.row(0).priority, 0.0);
    for kind in 0..problem.stock.len() {
        let row = problem.cargo.row(kind);
        if problem.rules.priorities
            && core::mem::replace(&mut priority, row.priority) != row.priority
        {
            priority_bias -= PRIORITY_BIAS;
        }
        // Differences that are only rounding would shuffle equal blocks.
        let shortfall =
            libm::roundf((best_yield - yield_of(problem, kind)).clamp(0.0, 4.0) * 64.0) / 64.0;
        problem.cargo.kinds[kind].bias = priority_bias - choosiness * shortfall
            + stop_bias * f32::from(row.stop)
            + if row.floor_only { FLOOR_BIAS } else { 0.0 }
            + awkwardness(problem, kind)
            + class_bias(problem, kind);
    }
}

/// The bias for each unit of a stop's number, however the stops are numbered.
fn stop_bias(problem: &Problem<'_>) -> f32 {
    /// From one stop to the next. Forcing a stop's last, ill-fitting boxes in would cost points.
    const MILD: f32 = 1.3;
    /// From the first stop to the last, to stay below a priority's bias.
    const MOST: f32 = 20.0;
    let stops = problem.loadable().map(|(kind, _)| problem.cargo.row(kind).stop);
    let (first, last) = (stops.clone().min().unwrap_or(0), stops.clone().max().unwrap_or(0));
    let spacing = stops.map(|stop| u64::from(stop - first)).fold(0, greatest_common_divisor);
    if first == last { 0.0 } else { (MILD / spacing as f32).min(MOST / f32::from(last - first)) }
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
    const BIAS: f32 = 3.0;
    let class = problem.cargo.row(kind).class;
    let mut pairs = problem.cargo.job.rules.separate.iter();
    let side = pairs.find_map(|pair| pair.classes.iter().position(|&listed| Some(listed) == class));
    side.map_or(0.0, |side| [BIAS, -BIAS][side])
}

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
    let by_volume = within(volume_of(problem.room), &|kind| problem.cargo.kinds[kind].volume());
    let by_weight = problem
        .rules
        .payload
        .map_or(all, |payload| within(payload, &|kind| problem.cargo.row(kind).weight));
    let unit =
        problem.loadable().map(|(kind, _)| gain(kind)).fold(0, greatest_common_divisor).max(1);
    all.min(by_volume).min(by_weight) / unit * unit
}
