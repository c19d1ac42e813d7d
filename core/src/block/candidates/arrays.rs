//! Lists arrays of one kind of box on the fly, which takes no memory and no set-up.

use core::array::from_fn;
use core::ops::{ControlFlow, Range};

use super::evaluation::Evaluation;
use crate::block::base::cuboid::{Extents, X, Y, Z, fits};
use crate::block::base::step::{Array, MAX_COUNT};
use crate::block::base::vector::{Mask, ROW, Vector, items_within, log2, set_bits};
use crate::block::base::work::Work;

/// A space is offered at most this many times as many kinds in all as it is of one family.
const MOST_FAMILIES: u32 = 6;
const AXIS_ORDERS: [[usize; 3]; 6] =
    [[Z, Y, X], [Y, Z, X], [Z, X, Y], [X, Z, Y], [Y, X, Z], [X, Y, Z]];

/// Six orders of the axes, each with up to six smaller variants, and one box alone.
type CountList = heapless::Vec<Extents, 43>;

#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn offer_arrays<V: Vector>(evaluation: &mut Evaluation<'_, '_, V>) -> ControlFlow<()> {
    let (problem, state) = (evaluation.problem(), evaluation.state);
    let room = evaluation.site.space.size();
    let (mut start, mut kinds_seen) = (0, 0);
    evaluation.work += Work::per_items(state.in_stock.len(), 16);
    while let Some(first) = problem.cargo.kinds.get(start) {
        kinds_seen += offer_family(evaluation, start..first.family_end.into(), room)?;
        if kinds_seen >= MOST_FAMILIES * problem.strategy.kinds_offered
            && !evaluation.shortlist.candidates().is_empty()
        {
            return ControlFlow::Break(());
        }
        evaluation.work += Work::per_items(usize::from(start > 0), 1);
        start = first.family_end.into();
    }
    ControlFlow::Continue(())
}

/// Continues with the number of kinds offered.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn offer_family<V: Vector>(
    evaluation: &mut Evaluation<'_, '_, V>,
    kinds: Range<usize>,
    room: Extents,
) -> ControlFlow<(), u32> {
    let (vector, problem, state) = (evaluation.vector, evaluation.problem(), evaluation.state);
    let mut kinds_seen = 0;
    for chunk in kinds.start / ROW..kinds.end.div_ceil(ROW) {
        let among = items_within(&kinds, chunk) & Mask::from(state.in_stock[chunk]);
        for item in set_bits(problem.kinds_within(vector, chunk, among, room)) {
            if problem.terms.checks_blocks && evaluation.is_shut_to(kinds.start) {
                return ControlFlow::Continue(0);
            }
            kinds_seen += u32::from(offer_kind(evaluation, chunk * ROW + item, room)?);
            if kinds_seen >= problem.strategy.kinds_offered
                && !evaluation.shortlist.candidates().is_empty()
            {
                return ControlFlow::Continue(kinds_seen);
            }
        }
    }
    ControlFlow::Continue(kinds_seen)
}

/// Continues with whether the kind counts as offered.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn offer_kind<V: Vector>(
    evaluation: &mut Evaluation<'_, '_, V>,
    index: usize,
    room: Extents,
) -> ControlFlow<(), bool> {
    let (problem, state) = (evaluation.problem(), evaluation.state);
    let kind = &problem.cargo.kinds[index];
    let (mut stock, layers) = (state.stock[index], i32::from(kind.most_layers));
    if problem.terms.checks_blocks {
        stock = stock.min(evaluation.most_boxes(index));
    }
    let (tuning, [longest, middle, shortest]) =
        (&problem.tuning, kind.sides.map(|side| (side + i32::from(kind.margin)) as f32));
    let volume = longest * middle * shortest;
    let tallness = tuning.array_tallness + state.temper.tallness;
    let bound_of = |boxes: u32, height: f32, base_side: f32| {
        let bias = kind.bias + tallness * log2(height / base_side);
        tuning.bound(volume * boxes as f32, boxes, bias)
    };
    let tallest = (room[Z] as f32).min(longest * stock as f32);
    let highest_bound = if tallness < 0.0 {
        bound_of(stock, shortest, longest * stock as f32)
    } else {
        bound_of(stock, tallest, middle)
    };
    if stock == 0 || highest_bound <= evaluation.shortlist.threshold() {
        return ControlFlow::Continue(true);
    }
    evaluation.work += Work::per_items(1, 1);
    let wants_variety = problem.terms.checks_blocks || evaluation.shortlist.wants_several();
    let mut any_fits = false;
    for turn in kind.each_turn() {
        let mut one = kind.extents(turn);
        // Only a ceiling is lower than a box.
        one[Z] = one[Z].min(problem.room[Z]);
        if !fits(one, room) {
            continue;
        }
        any_fits = true;
        let mut list = CountList::new();
        if stock > 1 {
            let most = from_fn(|axis| {
                (room[axis] / one[axis]).min(if axis == Z { layers } else { MAX_COUNT })
            });
            list_largest(&mut list, most, stock as i32);
        }
        if wants_variety || stock == 1 {
            add_smaller(&mut list);
        }
        for &counts in &list {
            let array = Array { kind: index, turn, counts };
            let [length, width, height] = from_fn(|axis| (one[axis] * counts[axis]) as f32);
            let bound = bound_of(array.boxes(), height, length.max(width));
            if bound > evaluation.shortlist.threshold() {
                evaluation.offer_array(array.into(), [length, width, height, bound])?;
            }
        }
    }
    ControlFlow::Continue(any_fits)
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn add(list: &mut CountList, counts: Extents) {
    if !list
        .iter()
        .any(|known| (known[X] == counts[X]) & (known[Y] == counts[Y]) & (known[Z] == counts[Z]))
    {
        let _ = list.push(counts);
    }
}

/// The arrays that result from giving the axes their fill of the stock, in each order.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn list_largest(list: &mut CountList, most: Extents, stock: i32) {
    if i64::from(most[X] * most[Y]) * i64::from(most[Z]) <= i64::from(stock) {
        return add(list, most);
    }
    for order in AXIS_ORDERS {
        let (mut counts, mut left) = ([1; 3], stock);
        for axis in order {
            counts[axis] = most[axis].min(left);
            left /= counts[axis];
        }
        add(list, counts);
    }
}

/// Adds each array less one slice and cut to one slice, on each axis, and one box alone.
fn add_smaller(list: &mut CountList) {
    for largest in 0..list.len() {
        for axis in [X, Y, Z] {
            let mut counts = list[largest];
            for count in [(counts[axis] - 1).max(1), 1] {
                counts[axis] = count;
                add(list, counts);
            }
        }
    }
    add(list, [1; 3]);
}
