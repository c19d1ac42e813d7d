//! Two small neural networks: one adds to a block's score, and one to a space's rank.

use core::ops::Range;

use bytemuck::{Pod, Zeroable};

use crate::block::base::vector::{Floats, ROW, Vector};

pub const SITE_INPUTS: usize = 18;
pub const BLOCK_INPUTS: usize = 34;
pub const RULE_INPUTS: usize = 4;
pub const SPACE_INPUTS: usize = 16;

/// The first rows of the block's and the rules' inputs. Those of the site come first.
pub const BLOCK_ROW: usize = SITE_INPUTS;
pub const RULE_ROW: usize = BLOCK_ROW + BLOCK_INPUTS;

pub const BLOCK_UNITS: usize = 32;
pub const SPACE_UNITS: usize = 12;

/// One layer of rectified units: a row of weights for each input, and a last row for the output.
///
/// Sums are taken in one order and never fused, so every processor gives the same bits.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Network<const ROWS: usize, const UNITS: usize>(pub [[f32; UNITS]; ROWS]);

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Networks {
    pub for_blocks: Network<{ RULE_ROW + RULE_INPUTS + 1 }, BLOCK_UNITS>,
    pub for_spaces: Network<{ SPACE_INPUTS + 1 }, SPACE_UNITS>,
}

impl<const ROWS: usize, const UNITS: usize> Network<ROWS, UNITS> {
    /// Adds the inputs of some rows, counted from the first of those, to the units' sums.
    #[inline(always)]
    pub fn feed<V: Vector>(
        &self,
        vector: V,
        sums: &mut [f32; UNITS],
        rows: Range<usize>,
        input: impl Fn(usize) -> f32,
    ) {
        let (mut own, vectors) = ([vector.splat(0.0); UNITS], UNITS / V::LANES);
        for (index, row) in self.0[rows].iter().enumerate() {
            let input = vector.splat(input(index));
            for (part, own) in own[..vectors].iter_mut().enumerate() {
                *own = *own + vector.load(&row[part * V::LANES..]) * input;
            }
        }
        for (part, &own) in own[..vectors].iter().enumerate() {
            let sums = &mut sums[part * V::LANES..];
            (vector.load(sums) + own).store(sums);
        }
    }

    #[inline(always)]
    pub fn output<V: Vector>(&self, vector: V, sums: &[f32; UNITS]) -> f32 {
        const { assert!(UNITS.is_multiple_of(ROW)) };
        let mut terms = [0.0; ROW];
        for first in (0..ROW).step_by(V::LANES) {
            let mut total = vector.splat(0.0);
            for unit in (first..UNITS).step_by(ROW) {
                let active = vector.load(&sums[unit..]).max(vector.splat(0.0));
                total = total + active * vector.load(&self.0[ROWS - 1][unit..]);
            }
            total.store(&mut terms[first..]);
        }
        vector.total(&terms)
    }

    /// The output for each lane, from all its inputs.
    #[inline(always)]
    pub fn outputs<V: Vector>(&self, vector: V, inputs: &[V::Floats]) -> V::Floats {
        let zero = vector.splat(0.0);
        let mut sums = [zero; UNITS];
        for (&input, row) in inputs.iter().zip(&self.0) {
            for unit in 0..UNITS {
                sums[unit] = sums[unit] + input * vector.splat(row[unit]);
            }
        }
        let mut output = zero;
        for (sum, weight) in sums.into_iter().zip(self.0[ROWS - 1]) {
            output = output + sum.max(zero) * vector.splat(weight);
        }
        output
    }
}

/// The weights as they are stored: row by row, each a little-endian `f32`.
pub type Stored = [u8; size_of::<Networks>()];

impl Networks {
    pub fn weights_mut(&mut self) -> &mut [f32] {
        bytemuck::cast_slice_mut(core::slice::from_mut(self))
    }

    pub fn read(&mut self, stored: &Stored) {
        for (weight, &bytes) in self.weights_mut().iter_mut().zip(stored.as_chunks().0) {
            *weight = f32::from_le_bytes(bytes);
        }
    }
}

#[test]
fn both_ways_to_an_output_agree() {
    use crate::block::base::random::Random;
    use crate::block::base::vector::Scalar;

    let (mut random, mut network) = (Random::new(1), Network([[0.0; 2 * ROW]; 6]));
    network.0.as_flattened_mut().fill_with(|| random.between(-1.0, 1.0));
    let (inputs, mut sums) = ([(); 5].map(|()| random.between(-1.0, 1.0)), [0.0; 2 * ROW]);
    network.feed(Scalar, &mut sums, 0..2, |at| inputs[at]);
    network.feed(Scalar, &mut sums, 2..5, |at| inputs[2 + at]);
    let by_lanes = network.outputs(Scalar, &inputs);
    assert!(by_lanes.abs() > 0.1 && (network.output(Scalar, &sums) - by_lanes).abs() < 1e-4);
}
