//! Lists arrays of one kind of box on the fly, which takes no memory and no set-up.

use core::array::from_fn;
use core::ops::ControlFlow;

use super::audition::Audition;
use super::cuboid::{Extents, X, Y, Z, fits};
use super::rules::boxes_within_payload;
use super::score::bound;
use super::step::{Array, MAX_COUNT};
use super::vector::{ROW, Vector, set_bits};
use super::work::Work;
use crate::Turn;

/// A space is offered only this many of the kinds that fit it, in the cargo's order.
const MOST_KINDS: u32 = 96;
const AXIS_ORDERS: [[usize; 3]; 6] =
    [[Z, Y, X], [Y, Z, X], [Z, X, Y], [X, Z, Y], [Y, X, Z], [X, Y, Z]];

/// Six orders of the axes, each with up to six smaller variants, and one box alone.
type CountList = heapless::Vec<Extents, 43>;

#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn offer_arrays<V: Vector>(audition: &mut Audition<'_, '_, V>) -> ControlFlow<()> {
    let Audition { vector, problem, state, .. } = *audition;
    let room = audition.site.space.size();
    let mut kinds_seen = 0;
    audition.work += Work::per_items(state.in_stock.len(), 16);
    for (chunk, &among) in state.in_stock.iter().enumerate() {
        for item in set_bits(problem.kinds_within(vector, chunk, among.into(), room)) {
            kinds_seen += u32::from(offer_kind(audition, chunk * ROW + item, room)?);
            if kinds_seen >= MOST_KINDS && !audition.shortlist.candidates().is_empty() {
                return ControlFlow::Break(());
            }
        }
    }
    ControlFlow::Continue(())
}

/// Continues with whether the kind counts towards [`MOST_KINDS`].
#[cfg_attr(not(target_os = "none"), inline(always))]
fn offer_kind<V: Vector>(
    audition: &mut Audition<'_, '_, V>,
    index: usize,
    room: Extents,
) -> ControlFlow<(), bool> {
    let Audition { problem, state, .. } = *audition;
    let kind = &problem.cargo.kinds[index];
    let (mut stock, mut layers) = (state.stock[index], MAX_COUNT);
    if problem.rules.any {
        stock = stock.min(boxes_within_payload(problem, state, index));
        layers = problem.cargo.most_layers(index);
    }
    let volume = kind.sides.iter().fold(1.0, |volume, &side| volume * side as f32);
    let bound_of = |boxes: u32| bound(&problem.tuning, volume * boxes as f32, boxes, kind.bias);
    if stock == 0 || bound_of(stock) <= audition.shortlist.threshold() {
        return ControlFlow::Continue(true);
    }
    audition.work += Work::per_items(1, 1);
    let wants_variety = problem.rules.any || audition.shortlist.wants_several();
    let mut any_fits = false;
    for turn in set_bits(kind.turns).map(|turn| Turn::ALL[turn]) {
        let one = kind.extents(turn);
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
            let bound = bound_of(array.boxes());
            if bound > audition.shortlist.threshold() {
                let [length, width, height] = from_fn(|axis| (one[axis] * counts[axis]) as f32);
                audition.offer_array(array.into(), [length, width, height, bound])?;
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
