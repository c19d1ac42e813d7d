//! What boxes rest on. Full support follows from the spaces; partial support is checked box by box.

use super::hooks::{NO_PENALTY, Offer, Rule};
use super::obstacles;
use crate::Percent;
use crate::block::base::cuboid::{Cuboid, X, Y, Z};
use crate::block::base::cuboid_list::Query;
use crate::block::base::step::{Array, Step};
use crate::block::base::vector::{Scalar, Vector};
use crate::block::base::work::Work;
use crate::block::load::state::State;
use crate::block::problem::Problem;

/// This many tops under a block are kept at hand. Any further ones are looked up for each box.
const MOST_TOPS: usize = 24;
/// An array with more boxes than this at its base is judged only as a whole.
const MOST_BOXES_TESTED: i32 = 256;
/// What a block's score loses for leaving the corner to gain support.
const DRAWN_IN_PENALTY: f32 = 0.5;

#[derive(Default)]
pub struct Support;

impl Rule<'_> for Support {
    type Record<'r> = ();

    /// Only partial support has anything to check.
    fn activate(&mut self, problem: &mut Problem<'_>) -> bool {
        let (support, terms) = (problem.cargo.job.rules.support, &mut problem.terms);
        if support == Percent::ZERO {
            return false;
        }
        (terms.is_stacked, terms.lifts_stacks_whole) = (true, true);
        terms.overhang_share =
            1.0 - f32::from(support.hundredths()) / f32::from(Percent::FULL.hundredths());
        terms.checks_blocks |= terms.may_overhang();
        terms.trims_tops |= terms.may_overhang();
        terms.may_overhang()
    }

    /// Leaves a block in the corner or, if it would overhang too far there, draws it in.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn settle<V: Vector>(&self, offer: &mut Offer<'_, V>, work: &mut Work) -> Option<f32> {
        let mut penalty = NO_PENALTY;
        while !is_supported(offer) {
            if offer.problem.is_rider(offer.shape) {
                break;
            }
            *work += Work::CHECKING;
            offer.block = drawn_in(offer).filter(|_| penalty == NO_PENALTY)?;
            penalty = DRAWN_IN_PENALTY;
        }
        Some(penalty)
    }
}

/// Whether enough of the base of every box at the bottom of a block is supported.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn is_supported<V: Vector>(offer: &Offer<'_, V>) -> bool {
    let Offer { vector, problem, state, shape, block, .. } = *offer;
    if block.low[Z] == 0 {
        return true;
    }
    let mut tops = heapless::Vec::<Cuboid, MOST_TOPS>::new();
    let (under, mut is_crowded) = (Query::overlapping(&block.underside()), false);
    let top = |index: usize| problem.solid_top(state.shape(index), &state.placed.get(index));
    for index in state.placed.find(vector, under) {
        is_crowded |= tops.push(top(index)).is_err();
    }
    let has_more = is_crowded || problem.container.obstacles.count > 0;
    let covered = |base: &Cuboid| -> u64 {
        let at_hand: u64 = tops.iter().map(|top| top.shared_footprint(base)).sum();
        if has_more { at_hand + further_support(problem, state, &block, base) } else { at_hand }
    };
    let mut is_supported = true;
    problem.each_array(&Step::new(shape, block.low), |array, place| {
        is_supported = is_supported
            && (place.low[Z] > block.low[Z] || stands_on(&covered, problem, &array, &place));
    });
    is_supported
}

/// The area of a base that rests on obstacles, or on tops beyond the first few under its block.
#[cold]
fn further_support(problem: &Problem<'_>, state: &State<'_>, block: &Cuboid, base: &Cuboid) -> u64 {
    let further = state.placed.find(Scalar, Query::overlapping(&block.underside())).skip(MOST_TOPS);
    let tops = further.map(|index| problem.solid_top(state.shape(index), &state.placed.get(index)));
    tops.map(|top| top.shared_footprint(base)).sum::<u64>()
        + obstacles::area_under(problem, base, block.low[Z])
}

/// Where a block would rest most squarely on the tops under it, without leaving its space.
#[inline(always)]
fn drawn_in<V: Vector>(offer: &Offer<'_, V>) -> Option<Cuboid> {
    let Offer { vector, problem, state, space, block, .. } = *offer;
    let (mut low, mut high) = ([i32::MAX; 2], [0; 2]);
    let mut include = |top: Cuboid| {
        low = [X, Y].map(|axis| low[axis].min(top.low[axis]));
        high = [X, Y].map(|axis| high[axis].max(top.high[axis]));
    };
    for index in state.placed.find(vector, Query::overlapping(&block.underside())) {
        include(problem.solid_top(state.shape(index), &state.placed.get(index)));
    }
    if problem.container.obstacles.count > 0 {
        obstacles::under(problem, block).for_each(include);
    }
    let (mut position, size) = (block.low, block.size());
    for axis in [X, Y].into_iter().filter(|&axis| low[axis] < high[axis]) {
        let ends = [low[axis], high[axis] - size[axis]];
        let flush = position[axis].clamp(ends[0].min(ends[1]), ends[0].max(ends[1]));
        position[axis] = flush.clamp(space.low[axis], space.high[axis] - size[axis]);
    }
    (position != block.low).then(|| Cuboid::at(position, size))
}

fn stands_on(
    covered: &impl Fn(&Cuboid) -> u64,
    problem: &Problem<'_>,
    array: &Array,
    place: &Cuboid,
) -> bool {
    let one = problem.cargo.box_size(array);
    let full = u64::from(Percent::FULL.hundredths());
    let most_bare = one[X] as u64
        * one[Y] as u64
        * (full - u64::from(problem.cargo.job.rules.support.hundredths()));
    // The squares of nested cylinders overlap, and their own rule refuses what stands on two.
    let is_covered =
        |base: &Cuboid| base.footprint().saturating_sub(covered(base)) * full <= most_bare;
    let base_of =
        |x: i32, y: i32| Cuboid::at([place.low[X] + x * one[X], place.low[Y] + y * one[Y], 0], one);
    let [columns, rows, _] = array.counts;
    is_covered(place)
        || columns * rows <= MOST_BOXES_TESTED
            && (0..columns).all(|x| (0..rows).all(|y| is_covered(&base_of(x, y))))
}
