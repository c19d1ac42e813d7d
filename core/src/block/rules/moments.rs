//! The mass of a load and where it lies, for the rules that place its centre of gravity.

use super::hooks::{Placing, Plain};
use crate::block::base::cuboid::{Cuboid, X, Y, extents_of, volume_of};
use crate::block::load::play::Play;
use crate::block::problem::Problem;

/// What counts as a box's mass.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Measure {
    #[default]
    Weight,
    Volume,
}

#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Moments {
    /// Along the length and the width, the sum of each mass times twice its centre.
    pub sums: [u128; 2],
    pub mass: u64,
    low: [i32; 2],
    high: [i32; 2],
    /// The moment, about the container's middle, of the mass beyond the stock's average density.
    lopsidedness: [f32; 2],
}

impl Default for Moments {
    fn default() -> Self {
        Self { mass: 0, sums: [0; 2], low: [i32::MAX; 2], high: [0; 2], lopsidedness: [0.0; 2] }
    }
}

impl Plain for Moments {}

impl Moments {
    pub fn add<V>(&mut self, measure: Measure, placing: &Placing<'_, '_, V>) {
        let problem = placing.problem;
        problem.each_array(placing.step, |array, place| {
            let (row, boxes) = (problem.cargo.row(array.kind), u64::from(array.boxes()));
            let weight = row.weight * boxes;
            let mass = if measure == Measure::Weight { weight } else { row.volume() * boxes };
            self.mass += mass;
            self.lopsidedness = self.lopsidedness_with(problem, weight, &place);
            for axis in [X, Y] {
                self.sums[axis] += u128::from(mass) * (place.low[axis] + place.high[axis]) as u128;
                self.low[axis] = self.low[axis].min(place.low[axis]);
                self.high[axis] = self.high[axis].max(place.high[axis]);
            }
        });
    }

    /// The slides that keep the load inside. Boxes that are loaded already allow none.
    pub fn play(&self, problem: &Problem<'_>, axis: usize) -> Play {
        if problem.fixed > 0 {
            return Play { least: 0, most: 0 };
        }
        Play { least: -self.low[axis], most: problem.inside()[axis] - self.high[axis] }
    }

    /// Twice the moment about the container's middle.
    pub fn offset(&self, problem: &Problem<'_>, axis: usize) -> i128 {
        let side = extents_of(problem.container.size)[axis];
        self.sums[axis] as i128 - i128::from(self.mass) * i128::from(side)
    }

    /// The slide that would put the centre of a load with mass in the container's middle.
    pub fn slide_to_middle(&self, problem: &Problem<'_>, axis: usize) -> i32 {
        let mass = i128::from(self.mass);
        (mass - self.offset(problem, axis)).div_euclid(2 * mass) as i32
    }

    fn lopsidedness_with(&self, problem: &Problem<'_>, weight: u64, place: &Cuboid) -> [f32; 2] {
        let surplus = weight as f32 - problem.density * volume_of(place.size()) as f32;
        [X, Y].map(|axis| {
            let from_middle =
                (place.low[axis] + place.high[axis]) as f32 / (2 * problem.room[axis]) as f32 - 0.5;
            self.lopsidedness[axis] + surplus * from_middle
        })
    }

    /// The lopsidedness along the length, without a block and with it.
    pub fn lopsidedness_along(
        &self,
        problem: &Problem<'_>,
        weight: u64,
        place: &Cuboid,
    ) -> [f32; 2] {
        [self.lopsidedness[X], self.lopsidedness_with(problem, weight, place)[X]]
    }

    /// How far the load is from even along the length and the width, in shares of a full load's
    /// moment: without a block, and with it.
    pub fn unevenness(&self, problem: &Problem<'_>, weight: u64, place: &Cuboid) -> [[f32; 2]; 2] {
        let after = self.lopsidedness_with(problem, weight, place);
        let full = (problem.density * volume_of(problem.room) as f32).max(1.0);
        [X, Y].map(|axis| [self.lopsidedness[axis], after[axis]].map(|moment| moment.abs() / full))
    }
}
