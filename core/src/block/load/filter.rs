//! Tells which spaces are worth keeping.

use crate::block::base::cuboid::Cuboid;
use crate::block::base::vector::{Mask, Vector};
use crate::block::problem::Problem;

/// With more chunks of kinds than this, testing each new space against them does not pay.
const MOST_CHUNKS_TESTED: usize = 16;

/// The rank of a space that the network has yet to see.
pub const UNRANKED: i32 = -1;

#[derive(Clone, Copy)]
pub struct SpaceFilter<'s, V> {
    pub vector: V,
    pub problem: &'s Problem<'s>,
    /// A bit for each kind that is in stock.
    pub in_stock: &'s [u16],
}

impl<V: Vector> SpaceFilter<'_, V> {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn may_take_a_box(&self, space: &Cuboid) -> bool {
        if self.in_stock.len() > MOST_CHUNKS_TESTED {
            return true;
        }
        let mut fitting = 0;
        for (chunk, &among) in self.in_stock.iter().enumerate().rev() {
            fitting |= self.problem.kinds_within(self.vector, chunk, among.into(), space.size());
            if V::LANES == 1 && fitting != 0 {
                break;
            }
        }
        fitting != 0
    }

    /// The faces of a block that spaces may lie beyond. With support, its top is added apart.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn faces(&self) -> Mask {
        if self.problem.terms.is_stacked { 0b011_111 } else { 0b111_111 }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn rank(&self, space: &Cuboid) -> i32 {
        let problem = self.problem;
        if problem.is_guided() { UNRANKED } else { problem.strategy.rank(space, problem.room) }
    }
}
