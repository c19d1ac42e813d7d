//! What boxes carry.
//!
//! The search tracks whole arrays, with two bounds on what any one of their top boxes carries:
//! all the weight on the array, and the highest pressure on it times the box's area. The lesser
//! is exact for single boxes, and for arrays that are loaded evenly.

use bytemuck::{Pod, Zeroable};

use crate::Percent;
use crate::block::cuboid::{Cuboid, X, Y, Z};
use crate::block::cuboid_list::Query;
use crate::block::problem::Problem;
use crate::block::state::State;
use crate::block::step::{Array, Shape};
use crate::block::vector::Vector;
use crate::block::work::Work;

/// Lets a box carry exactly its limit despite rounding. Whole weights differ by far more.
const ROUNDING: f64 = 1.0 + 1e-14;
/// A block whose weight reaches more arrays than this is refused.
const MOST_AFFECTED: usize = 48;

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Burden {
    weight: f64,
    pressure: f64,
}

/// The new burdens of placed arrays.
type Changes = heapless::Vec<(u32, Burden), MOST_AFFECTED>;

/// An array, as it passes weight down.
struct Stack {
    place: Cuboid,
    box_area: f64,
    column_weight: f64,
    weight: f64,
    /// The most that one top box may carry.
    limit: Option<f64>,
}

impl Stack {
    fn new(problem: &Problem<'_>, array: &Array, place: &Cuboid) -> Self {
        let (row, one) = (problem.cargo.row(array.kind), problem.cargo.box_size(array));
        let box_weight = row.weight as f64;
        let column_weight = box_weight * f64::from(array.counts[Z]);
        Self {
            place: *place,
            box_area: f64::from(one[X]) * f64::from(one[Y]),
            column_weight,
            weight: box_weight * f64::from(array.boxes()),
            limit: row.max_load.map(|load| load as f64 * ROUNDING - (column_weight - box_weight)),
        }
    }

    fn on_top_box(&self, burden: Burden) -> f64 {
        burden.weight.min(burden.pressure * self.box_area)
    }

    /// The weight and highest pressure under the array, where `contact` of its base is supported.
    fn output(&self, problem: &Problem<'_>, burden: Burden, contact: u64) -> Burden {
        let share =
            f64::from(problem.rules.support.hundredths()) / f64::from(Percent::FULL.hundredths());
        let least_contact = (self.box_area - (self.place.footprint() - contact) as f64)
            .max(self.box_area * share)
            .max(1.0);
        Burden {
            weight: burden.weight + self.weight,
            pressure: (self.on_top_box(burden) + self.column_weight) / least_contact,
        }
    }
}

impl Burden {
    fn through(self, contact: u64) -> f64 {
        self.weight.min(self.pressure * contact as f64)
    }
}

/// Passes on the change of an array's burden. `None` if something under it takes no load.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn pass_down<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &State<'_>,
    stack: &Stack,
    (before, after): (Option<Burden>, Burden),
    changes: &mut Changes,
) -> Option<()> {
    let under = Query::overlapping(&stack.place.underside());
    let mut contact = 0;
    for index in state.placed.find(vector, under) {
        contact += state.placed.get(index).shared_footprint(&stack.place);
    }
    let before = before.map_or(Burden::default(), |burden| stack.output(problem, burden, contact));
    let after = stack.output(problem, after, contact);
    for index in state.placed.find(vector, under) {
        problem.cargo.row(state.shape(index).kind()).stackable.then_some(())?;
        let known =
            changes.iter().position(|change| change.0 as usize == index).unwrap_or(changes.len());
        if known == changes.len() {
            changes.push((index as u32, state.burdens[index])).ok()?;
        }
        let (burden, area) =
            (&mut changes[known].1, state.placed.get(index).shared_footprint(&stack.place));
        burden.weight += after.through(area) - before.through(area);
        burden.pressure = burden.pressure.max(after.pressure);
    }
    Some(())
}

/// Follows a new block's weight down to the floor. Returns whether every box bears it.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn spread<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &State<'_>,
    (shape, block): (Shape, &Cuboid),
    changes: &mut Changes,
) -> bool {
    let mut bears = true;
    let mut next = Some((shape, *block, None, Burden::default(), u32::MAX));
    while let Some((shape, place, before, after, index)) = next {
        let Ok(array) = shape.as_array() else { return false };
        let stack = Stack::new(problem, &array, &place);
        bears &= stack.limit.is_none_or(|limit| stack.on_top_box(after) <= limit);
        bears &= place.low[Z] == 0
            || pass_down(vector, problem, state, &stack, (before, after), changes).is_some();
        // Arrays rest only on earlier ones, so the latest has received all that it will.
        let latest = changes.iter().filter(|change| change.0 < index).max_by_key(|change| change.0);
        next = latest.map(|&(index, after)| {
            let at = index as usize;
            (state.shape(at), state.placed.get(at), Some(state.burdens[at]), after, index)
        });
    }
    bears
}

/// Whether a block overloads no box.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn allows<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &State<'_>,
    shape: Shape,
    block: &Cuboid,
    work: &mut Work,
) -> bool {
    // Sliding in under a placed block would move weight that is accounted for already.
    if state.placed.find(vector, Query::overlapping(&block.topside())).next().is_some() {
        return false;
    }
    let mut changes = Changes::new();
    let bears = spread(vector, problem, state, (shape, block), &mut changes);
    *work += (Work::JUDGING + Work::per_items(state.placed.len(), 64)) * changes.len() as u64;
    bears
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn record<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &mut State<'_>,
    shape: Shape,
    block: &Cuboid,
) {
    let mut changes = Changes::new();
    spread(vector, problem, state, (shape, block), &mut changes);
    // Boxes that were loaded already are not refused, so they may overflow the list.
    let is_unknown = changes.is_full();
    for (index, burden) in changes {
        state.burdens[index as usize] = burden;
    }
    let unbearable = Burden { weight: f64::from(f32::MAX), pressure: f64::from(f32::MAX) };
    state.burdens[state.placed.len()] = Burden::default();
    if is_unknown && state.placed.len() < problem.fixed {
        state.burdens[..state.placed.len()].fill(unbearable);
    }
}

/// The share of a space's height that a block, and average cargo on it, could use.
pub fn usable_height(problem: &Problem<'_>, shape: Shape, block: &Cuboid, space: &Cuboid) -> f32 {
    let Ok(array) = shape.as_array() else { return 1.0 };
    let stack = Stack::new(problem, &array, block);
    let above = match stack.limit {
        _ if !problem.cargo.row(array.kind).stackable => 0.0,
        Some(limit) if problem.rules.density > 0.0 => {
            (limit / stack.box_area) as f32 / problem.rules.density
        }
        _ => return 1.0,
    };
    ((block.size()[Z] as f32 + above.max(0.0)) / space.size()[Z] as f32).min(1.0)
}
