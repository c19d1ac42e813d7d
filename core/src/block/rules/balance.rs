//! The centre of gravity.
//!
//! A load that leaves room may be slid along the floor as a whole, which breaks no other rule.

use crate::Percent;
use crate::block::cuboid::{Cuboid, X, Y, extents_of, volume_of};
use crate::block::problem::Problem;
use crate::block::step::Array;

/// The mass of a load, and where it lies along the length and the width.
#[derive(Clone, Copy)]
pub struct Balance {
    mass: u64,
    /// The sum of each mass times twice its centre.
    moments: [u128; 2],
    low: [i32; 2],
    high: [i32; 2],
    /// The moment, about the container's middle, of the mass beyond the stock's average density.
    lopsidedness: [f32; 2],
}

impl Default for Balance {
    fn default() -> Self {
        Self { mass: 0, moments: [0; 2], low: [i32::MAX; 2], high: [0; 2], lopsidedness: [0.0; 2] }
    }
}

/// Where a load is best put, and how that ends.
pub struct Poise {
    pub slide: [i32; 2],
    /// How far the centre is still outside its limits, in container sides; `None` if within.
    pub excess: Option<f32>,
}

impl Balance {
    pub fn add(&mut self, problem: &Problem<'_>, array: &Array, place: &Cuboid) {
        let weight = problem.cargo.row(array.kind).weight * u64::from(array.boxes());
        let mass = if problem.rules.has_weights { weight } else { volume_of(place.size()) };
        self.mass += mass;
        self.lopsidedness = self.lopsidedness_with(problem, weight, place);
        for axis in [X, Y] {
            self.moments[axis] += u128::from(mass) * (place.low[axis] + place.high[axis]) as u128;
            self.low[axis] = self.low[axis].min(place.low[axis]);
            self.high[axis] = self.high[axis].max(place.high[axis]);
        }
    }

    fn lopsidedness_with(&self, problem: &Problem<'_>, weight: u64, place: &Cuboid) -> [f32; 2] {
        let surplus = weight as f32 - problem.rules.density * volume_of(place.size()) as f32;
        [X, Y].map(|axis| {
            let from_middle =
                (place.low[axis] + place.high[axis]) as f32 / (2 * problem.room[axis]) as f32 - 0.5;
            self.lopsidedness[axis] + surplus * from_middle
        })
    }

    /// How much further a block would take the load from even, in shares of a full load's moment.
    pub fn upset_by(&self, problem: &Problem<'_>, weight: u64, place: &Cuboid) -> f32 {
        let after = self.lopsidedness_with(problem, weight, place);
        let growth: f32 = [X, Y]
            .iter()
            .map(|&axis| (after[axis].abs() - self.lopsidedness[axis].abs()).max(0.0))
            .sum();
        growth / (problem.rules.density * volume_of(problem.room) as f32).max(1.0)
    }

    pub fn poise(&self, problem: &Problem<'_>) -> Poise {
        let mut poise = Poise { slide: [0; 2], excess: None };
        let Some(limit) = problem.rules.balance.filter(|_| self.mass > 0) else { return poise };
        let (mass, full) = (i128::from(self.mass), i128::from(Percent::FULL.hundredths()));
        for axis in [X, Y] {
            let side = extents_of(problem.container.size)[axis];
            let mut offset = self.moments[axis] as i128 - mass * i128::from(side);
            let allowed = 2 * i128::from(limit.hundredths()) * i128::from(side) * mass;
            if offset.abs() * full > allowed && problem.fixed == 0 {
                let to_middle = (mass - offset).div_euclid(2 * mass) as i32;
                poise.slide[axis] =
                    to_middle.clamp(-self.low[axis], problem.inside()[axis] - self.high[axis]);
                offset += 2 * mass * i128::from(poise.slide[axis]);
            }
            if offset.abs() * full > allowed {
                let excess = (offset.abs() * full - allowed) as f32
                    / (2 * full * mass * i128::from(side)) as f32;
                poise.excess = Some(poise.excess.unwrap_or(0.0) + excess);
            }
        }
        poise
    }
}
