//! Adam, on axes along which the gradient's noise is uncorrelated. The inputs are so alike that
//! plain Adam learns far less from the same rollouts.

use core::array::from_fn;

use super::gradient::add_scaled;
use crate::block::problem::guide::network::Network;

/// How much of the last value each running mean keeps.
const MOMENTUM: f32 = 0.9;
const SQUARES: f32 = 0.99;
const COVARIANCE: f32 = 0.995;
/// Added to the noise on each axis, as a share of its mean over the axes.
const DAMPING: f32 = 0.003;
const DECAY: f32 = 0.01;
/// The output's weights move more slowly than the others.
const OUTPUT_RATE: f32 = 0.15;
const WARM_UP: f32 = 30.0;
const STEPS_PER_TURN: i32 = 10;

pub struct Optimiser<const ROWS: usize, const UNITS: usize> {
    steps: i32,
    covariance: [[f32; ROWS]; ROWS],
    /// Orthonormal. The last is the output's row, which is not turned.
    axes: [[f32; ROWS]; ROWS],
    /// By row, and the squares by axis.
    momentum: [[f32; UNITS]; ROWS],
    squares: [[f32; UNITS]; ROWS],
}

#[inline(always)]
fn dot<const N: usize>(first: &[f32; N], second: &[f32; N]) -> f32 {
    first.iter().zip(second).map(|(first, second)| first * second).sum()
}

/// The sum of some rows, each times a factor.
#[inline(always)]
fn blend<const ROWS: usize, const N: usize>(
    factors: &[f32; ROWS],
    rows: &[[f32; N]; ROWS],
) -> [f32; N] {
    let mut sum = [0.0; N];
    for (&factor, row) in factors.iter().zip(rows) {
        add_scaled(&mut sum, factor, row);
    }
    sum
}

impl<const ROWS: usize, const UNITS: usize> Optimiser<ROWS, UNITS> {
    pub fn new() -> Self {
        Self {
            steps: 0,
            covariance: [[0.0; ROWS]; ROWS],
            axes: from_fn(|axis| from_fn(|row| (axis == row).into())),
            momentum: [[0.0; UNITS]; ROWS],
            squares: [[0.0; UNITS]; ROWS],
        }
    }

    #[inline(always)]
    pub fn ascend(
        &mut self,
        Network(weights): &mut Network<ROWS, UNITS>,
        Network(gradient): &Network<ROWS, UNITS>,
        rate: f32,
    ) {
        self.steps += 1;
        let rate = rate * (self.steps as f32 / WARM_UP).min(1.0);
        let [momentum_share, squares_share] =
            [MOMENTUM, SQUARES].map(|kept| 1.0 - kept.powi(self.steps));
        for row in 0..ROWS {
            let turned = blend(&self.axes[row], gradient);
            for unit in 0..UNITS {
                let (momentum, squares) = (&mut self.momentum[row], &mut self.squares[row]);
                momentum[unit] += (1.0 - MOMENTUM) * (gradient[row][unit] - momentum[unit]);
                squares[unit] += (1.0 - SQUARES) * (turned[unit] * turned[unit] - squares[unit]);
            }
        }
        let shares = from_fn(|axis| f32::from(axis + 1 < ROWS) / (ROWS - 1) as f32);
        let mean = blend(&shares, &self.squares).map(|mean| mean / squares_share + 1e-12);
        for (index, (axis, squares)) in self.axes.iter().zip(&self.squares).enumerate() {
            let turned = blend(axis, &self.momentum);
            let step: [f32; UNITS] = from_fn(|unit| {
                let noise = squares[unit] / squares_share + DAMPING * mean[unit];
                // Quiet axes go further still, which is half way to a natural gradient.
                let boost = (mean[unit] / noise).sqrt().sqrt();
                turned[unit] / momentum_share / noise.sqrt()
                    * if index + 1 < ROWS { boost } else { OUTPUT_RATE }
            });
            for (row, share) in weights.iter_mut().zip(axis) {
                add_scaled(row, rate * share, &step);
            }
        }
        weights.as_flattened_mut().iter_mut().for_each(|weight| *weight *= 1.0 - rate * DECAY);
        self.follow_the_noise(gradient);
    }

    /// Now and then takes one step of power iteration towards the covariance's own axes.
    #[inline(always)]
    fn follow_the_noise(&mut self, gradient: &[[f32; UNITS]; ROWS]) {
        let inputs = ROWS - 1;
        self.covariance.as_flattened_mut().iter_mut().for_each(|entry| *entry *= COVARIANCE);
        let column_of =
            |unit: usize| from_fn(|row| if row < inputs { gradient[row][unit] } else { 0.0 });
        for column in (0..UNITS).map(column_of) {
            for (entries, &factor) in self.covariance.iter_mut().zip(&column) {
                add_scaled(entries, factor, &column);
            }
        }
        if self.steps % STEPS_PER_TURN != 0 {
            return;
        }
        let floor = (0..inputs).map(|row| self.covariance[row][row]).sum::<f32>() * 1e-5 + 1e-12;
        for index in 0..inputs {
            let mut axis = blend(&self.axes[index], &self.covariance);
            add_scaled(&mut axis, floor, &self.axes[index]);
            // Twice, since once leaves too much rounding.
            for earlier in self.axes[..index].iter().chain(&self.axes[..index]) {
                let shared = dot(&axis, earlier);
                add_scaled(&mut axis, -shared, earlier);
            }
            let length = dot(&axis, &axis).sqrt();
            self.axes[index] = axis.map(|share| share / length);
        }
    }
}

#[test]
fn it_finds_the_top_of_a_narrow_ridge() {
    let (mut optimiser, mut network) = (Optimiser::new(), Network([[0.0]; 3]));
    for step in 0..600 {
        let [[first], [second], [last]] = network.0;
        let (across, along) = (100.0 * (first - second), first + second - 2.0);
        let gradient = Network([[-across - along], [across - along], [0.2 - last]]);
        optimiser.ascend(&mut network, &gradient, 0.02 * (1.0 - step as f32 / 600.0));
    }
    let misses = network.0.into_iter().zip([1.0, 1.0, 0.2]).map(|([found], top)| found - top);
    assert!(misses.clone().all(|miss| miss.abs() < 0.05), "{:?}", network.0);
}
