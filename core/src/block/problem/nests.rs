//! The sizes and the arrays of nests of cylinders.

use super::Problem;
use crate::block::base::cuboid::{Cuboid, Extents, Z};
use crate::block::base::nest::Nest;
use crate::block::base::step::{Array, Shape, Step};

impl Problem<'_> {
    /// A kind's diameter with the clearance, if it is round.
    pub fn diameter(&self, kind: usize) -> Option<i32> {
        let row = self.cargo.row(kind);
        row.is_round().then_some((row.size.length + self.cargo.job.rules.clearance) as i32)
    }

    #[cold]
    pub fn nest(&self, shape: Shape) -> Nest {
        Nest::unpack(shape, self.diameter(shape.kind()).unwrap_or(1))
    }

    /// Whether a block is a nest on another. Whoever offers it has seen to what it rests on.
    pub fn is_rider(&self, shape: Shape) -> bool {
        shape.is_nest() && self.nest(shape).is_rider
    }

    #[cold]
    pub(super) fn nest_size(&self, shape: Shape) -> Extents {
        self.nest(shape).size(self.cargo.row(shape.kind()).size.height as i32)
    }

    #[cold]
    pub(super) fn each_nested_array(&self, step: &Step, visit: &mut dyn FnMut(Array, Cuboid)) {
        let (kind, low) = (step.shape.kind(), step.position());
        let turn = self.cargo.kinds[kind].each_turn().next().unwrap_or_default();
        self.nest(step.shape).each_row(&mut |counts, [x, y]| {
            let array = Array { kind, turn, counts };
            visit(
                array,
                Cuboid::at([low[0] + x, low[1] + y, low[Z]], self.cargo.array_size(&array)),
            );
        });
    }
}
