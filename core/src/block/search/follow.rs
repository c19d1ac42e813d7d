//! Loads the arrays of a pattern, as far as the stock and the rules allow.

use crate::block::base::cuboid::{Cuboid, X, Y, Z};
use crate::block::base::step::{Array, Step};
use crate::block::base::vector::Scalar;
use crate::block::candidates::feasibility::{CheckLevel, Feasibility};
use crate::block::instance::Instance;
use crate::block::instance::partial_load::PartialLoad;
use crate::block::load::site::Site;

/// Places as much of an array as is in stock, if its place is free and the rules allow it.
pub fn follow(
    instance: &Instance<'_>,
    load: &mut PartialLoad<'_>,
    level: CheckLevel<'_>,
    step: Step,
) -> Option<()> {
    let (problem, array) = (&instance.problem, step.shape.as_array().ok()?);
    let shape = within_stock(array, load.state.stock[array.kind])?.into();
    let block = Cuboid::at(step.position(), problem.size(shape));
    let space =
        load.state.spaces.around(&block, problem).filter(|_| !load.state.placed.is_full())?;
    let site = Site { space: Cuboid { low: block.low, ..space }, corner: [false; 3] };
    let mut feasibility = Feasibility::new(level, &load.ledger, load.traces, 1);
    let admitted = feasibility.admit(Scalar, instance, &load.state, &site, shape);
    load.state.work += feasibility.inspection.work;
    load.place(Scalar, instance, &admitted?.0);
    Some(())
}

fn within_stock(mut array: Array, stock: u32) -> Option<Array> {
    let mut left = i32::try_from(stock).ok().filter(|&stock| stock > 0)?;
    for axis in [Y, X, Z] {
        array.counts[axis] = array.counts[axis].min(left);
        left /= array.counts[axis];
    }
    Some(array)
}
