//! Has the network rank the spaces that are new.

use core::array::from_ref;

use super::{RANK, Spaces};
use crate::block::base::cuboid_list::COORDINATES;
use crate::block::base::vector::{Floats, ROW, Vector, first_items};
use crate::block::base::work::Work;
use crate::block::load::filter::UNRANKED;
use crate::block::problem::Problem;

impl Spaces<'_> {
    #[inline(always)]
    pub fn rank_new<V: Vector>(&mut self, vector: V, problem: &Problem<'_>) -> Work {
        let (len, mut work) = (self.len(), Work::default());
        let growth = problem.strategy.growth(problem.room);
        for (number, chunk) in self.list.chunks_mut().iter_mut().enumerate() {
            let ranks = (from_ref(&chunk[COORDINATES + RANK]), [UNRANKED]);
            let new = vector.within(first_items(len - number * ROW), ranks, (&[], []));
            if new == 0 {
                continue;
            }
            let mut ranks = [0.0; ROW];
            for first in (0..ROW).step_by(V::LANES) {
                if new >> first & first_items(V::LANES) != 0 {
                    let rating = problem.guide.bearings().rate_spaces(vector, growth, chunk, first);
                    rating.ranks.store(&mut ranks[first..]);
                }
            }
            for (old, new) in chunk[COORDINATES + RANK].iter_mut().zip(ranks) {
                *old = if *old == UNRANKED { new.to_bits() as i32 } else { *old };
            }
            work += Work::RANKING;
        }
        work
    }

    /// `None` for a space that was given up.
    #[cfg(test)]
    pub fn rank(&self, index: usize) -> Option<f32> {
        let rank = self.list.tag(index, RANK);
        (rank != super::DORMANT).then(|| f32::from_bits(rank as u32))
    }

    #[cfg(test)]
    #[inline(always)]
    pub fn inputs(
        &self,
        index: usize,
        problem: &Problem<'_>,
    ) -> [f32; crate::block::problem::guide::network::SPACE_INPUTS] {
        let (growth, chunk) =
            (problem.strategy.growth(problem.room), &self.list.chunks()[index / ROW]);
        let scalar = crate::block::base::vector::Scalar;
        problem.guide.bearings().rate_spaces(scalar, growth, chunk, index % ROW).inputs
    }

    /// Makes a space the next to fill.
    #[cfg(test)]
    pub fn prefer(&mut self, index: usize) {
        self.list.set_tag(index, RANK, 0);
    }
}
