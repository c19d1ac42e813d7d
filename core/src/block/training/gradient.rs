//! How a network's output, and the chance of a choice, change with the weights.

use core::hint::black_box;

use crate::block::base::random::Random;
use crate::block::problem::guide::network::Network;

/// Options that score this much less than the best are never drawn.
pub const WINDOW: f32 = 0.6;
/// An option is e times as likely as one that scores this much less.
const TEMPERATURE: f32 = 0.125;
pub const MOST_OPTIONS: usize = 8;

/// What the score of one option counts for.
#[derive(Clone, Copy)]
pub struct Slopes {
    /// In the logarithm of the chance of the option that was drawn.
    pub of_draw: f32,
    pub of_entropy: f32,
}

/// Draws one of some options, the best first, by their scores.
#[inline(always)]
pub fn draw(scores: &[f32], random: &mut Random) -> (usize, heapless::Vec<Slopes, MOST_OPTIONS>) {
    let logits = || scores.iter().map(|score| (score - scores[0]) / TEMPERATURE);
    let odds: heapless::Vec<f32, MOST_OPTIONS> = logits().map(f32::exp).collect();
    let total: f32 = odds.iter().sum();
    let mean = logits().zip(&odds).map(|(logit, odds)| logit * odds).sum::<f32>() / total;
    let mut left = random.between(0.0, total);
    let is_drawn = |odds: &f32| {
        left -= odds;
        left < 0.0
    };
    let drawn = odds.iter().position(is_drawn).unwrap_or(0);
    let slopes = logits().zip(&odds).enumerate().map(|(option, (logit, odds))| Slopes {
        of_draw: f32::from(option == drawn) - odds / total,
        of_entropy: (mean - logit) * odds / total,
    });
    (drawn, slopes.collect())
}

#[inline(always)]
pub fn add_scaled<const N: usize>(sum: &mut [f32; N], factor: f32, other: &[f32; N]) {
    // Else the compiler takes one item of many rows at a time, which is ten times slower.
    let (sum, other) = (black_box(sum), black_box(other));
    *sum = core::array::from_fn(|index| sum[index] + factor * other[index]);
}

/// Adds the gradient of the output for these inputs, times each factor, to that factor's sum.
#[inline(always)]
pub fn add_gradient<const ROWS: usize, const UNITS: usize, const INPUTS: usize>(
    network: &Network<ROWS, UNITS>,
    inputs: &[f32; INPUTS],
    sums: [(f32, &mut Network<ROWS, UNITS>); 2],
) {
    let mut units = [0.0; UNITS];
    for (row, &input) in network.0.iter().zip(inputs) {
        add_scaled(&mut units, input, row);
    }
    for (factor, Network(sum)) in sums.into_iter().filter(|&(factor, _)| factor != 0.0) {
        let mut slopes = [0.0; UNITS];
        for unit in 0..UNITS {
            let active = if units[unit] > 0.0 { factor } else { 0.0 };
            slopes[unit] = active * network.0[ROWS - 1][unit];
            sum[ROWS - 1][unit] += active * units[unit];
        }
        for (row, &input) in sum.iter_mut().zip(inputs) {
            add_scaled(row, input, &slopes);
        }
    }
}

#[test]
fn the_gradient_matches_the_change_of_the_output() {
    use crate::block::base::vector::Scalar;

    const NUDGE: f32 = 1e-3;
    let mut random = Random::new(1);
    let mut network = Network([[0.0; 4]; 7]);
    network.0.as_flattened_mut().fill_with(|| random.between(-1.0, 1.0));
    let inputs = [(); 6].map(|()| random.between(-1.0, 1.0));
    let output = |network: &Network<7, 4>| network.outputs(Scalar, &inputs);
    let [mut gradient, mut unused] = [Network([[0.0; 4]; 7]); 2];
    add_gradient(&network, &inputs, [(1.0, &mut gradient), (0.0, &mut unused)]);
    assert!(gradient.0.as_flattened().iter().any(|&slope| slope != 0.0));
    for (index, slope) in gradient.0.as_flattened().iter().enumerate() {
        let mut nudged = network;
        nudged.0.as_flattened_mut()[index] += NUDGE;
        assert!(((output(&nudged) - output(&network)) / NUDGE - slope).abs() < 0.01, "{index}");
    }
}
