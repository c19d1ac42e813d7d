//! Partial support, box by box.

use crate::Percent;
use crate::block::cuboid::{Cuboid, X, Y, Z};
use crate::block::cuboid_list::Query;
use crate::block::problem::Problem;
use crate::block::state::State;
use crate::block::step::{Array, Step};
use crate::block::vector::Vector;

/// Tops past this many under one block count as no support.
const MOST_TOPS: usize = 24;
/// An array with more boxes than this at its base is judged only as a whole.
const MOST_BOXES_TESTED: i32 = 256;

/// Whether enough of the base of every box at the bottom of a block is supported.
#[inline(always)]
pub fn allows<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &State<'_>,
    step: &Step,
    block: &Cuboid,
) -> bool {
    if block.low[Z] == 0 {
        return true;
    }
    let mut tops = heapless::Vec::<Cuboid, MOST_TOPS>::new();
    for index in state.placed.find(vector, Query::overlapping(&block.underside())) {
        let _ = tops.push(problem.solid_top(state.shape(index), &state.placed.get(index)));
    }
    let mut is_supported = true;
    problem.each_array(step, |array, place| {
        is_supported = is_supported
            && (place.low[Z] > block.low[Z] || stands_on(&tops, problem, &array, &place));
    });
    is_supported
}

fn stands_on(tops: &[Cuboid], problem: &Problem<'_>, array: &Array, place: &Cuboid) -> bool {
    let one = problem.cargo.box_size(array);
    let full = u64::from(Percent::FULL.hundredths());
    let most_bare =
        one[X] as u64 * one[Y] as u64 * (full - u64::from(problem.rules.support.hundredths()));
    let is_covered = |base: &Cuboid| {
        let covered: u64 = tops.iter().map(|top| top.shared_footprint(base)).sum();
        (base.footprint() - covered) * full <= most_bare
    };
    let base_of =
        |x: i32, y: i32| Cuboid::at([place.low[X] + x * one[X], place.low[Y] + y * one[Y], 0], one);
    let [columns, rows, _] = array.counts;
    is_covered(place)
        || columns * rows <= MOST_BOXES_TESTED
            && (0..columns).all(|x| (0..rows).all(|y| is_covered(&base_of(x, y))))
}
