//! Follows weight down through a load.
//!
//! The search tracks whole arrays, with two bounds on what any one of their top boxes carries:
//! all the weight on the array, and the highest pressure on it times the box's area. The lesser
//! is exact for single boxes, and for arrays that are loaded evenly.

use bytemuck::{Pod, Zeroable};

use crate::Percent;
use crate::block::base::cuboid::{Cuboid, X, Y, Z};
use crate::block::base::cuboid_list::Query;
use crate::block::base::step::{Array, Shape};
use crate::block::base::vector::Vector;
use crate::block::base::work::Work;
use crate::block::load::state::State;
use crate::block::problem::Problem;
use crate::block::rules::hooks::{Inspection, Offer, Placing, Trace};

/// Lets a box carry exactly its limit despite rounding. Whole weights differ by far more.
const ROUNDING: f64 = 1.0 + 1e-14;

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Burden {
    weight: f64,
    pressure: f64,
}

/// The new burden of a placed array, which it has not yet passed on.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Arrival {
    burden: Burden,
    array: u64,
}

/// The arrays that a weight has reached on its way down. Its length follows the width of a stack,
/// not its height.
struct Front<'s> {
    slots: &'s mut [Arrival],
    len: usize,
    /// How many arrays have left it.
    passed: u64,
    has_overflowed: bool,
}

impl<'s> Front<'s> {
    fn new(traces: &'s mut [Trace]) -> Self {
        Self { slots: bytemuck::cast_slice_mut(traces), len: 0, passed: 0, has_overflowed: false }
    }

    fn burden_of(&mut self, array: usize, before: Burden) -> Option<&mut Burden> {
        let array = array as u64;
        let known = self.slots[..self.len].iter().position(|slot| slot.array == array);
        if known.is_none() {
            self.has_overflowed |= self.len == self.slots.len();
            *self.slots.get_mut(self.len)? = Arrival { burden: before, array };
            self.len += 1;
        }
        Some(&mut self.slots[known.unwrap_or(self.len - 1)].burden)
    }

    /// Arrays rest only on earlier ones, so the latest has received all that it will.
    fn take_latest(&mut self) -> Option<(usize, Burden)> {
        let latest = (0..self.len).max_by_key(|&slot| self.slots[slot].array)?;
        (self.len, self.passed) = (self.len - 1, self.passed + 1);
        self.slots.swap(latest, self.len);
        Some((self.slots[self.len].array as usize, self.slots[self.len].burden))
    }
}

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
        let share = f64::from(problem.cargo.job.rules.support.hundredths())
            / f64::from(Percent::FULL.hundredths());
        let least_contact = (self.box_area - self.place.footprint().saturating_sub(contact) as f64)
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

/// Passes on the change of an array's burden. Returns whether all that it stands on bears it.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn pass_down<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    (state, burdens): (&State<'_>, &[Burden]),
    (shape, place): (Shape, &Cuboid),
    (before, after): (Option<Burden>, Burden),
    front: &mut Front<'_>,
) -> Option<bool> {
    let stack = Stack::new(problem, &shape.as_array().ok()?, place);
    let bears = stack.limit.is_none_or(|limit| stack.on_top_box(after) <= limit);
    if place.low[Z] == 0 {
        return Some(bears);
    }
    let under = Query::overlapping(&place.underside());
    let mut contact = 0;
    for index in state.placed.find(vector, under) {
        contact += state.placed.get(index).shared_footprint(place);
    }
    let before = before.map_or(Burden::default(), |burden| stack.output(problem, burden, contact));
    let after = stack.output(problem, after, contact);
    for index in state.placed.find(vector, under) {
        problem.cargo.row(state.shape(index).kind()).stackable.then_some(())?;
        let burden = front.burden_of(index, burdens[index])?;
        let area = state.placed.get(index).shared_footprint(place);
        burden.weight += after.through(area) - before.through(area);
        burden.pressure = burden.pressure.max(after.pressure);
    }
    Some(bears)
}

/// Whether a block overloads no box. `None` if it rests on more than the traces can follow.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn allows<V: Vector>(
    burdens: &[Burden],
    offer: &Offer<'_, V>,
    inspection: &mut Inspection<'_>,
) -> Option<bool> {
    let Offer { vector, problem, state, shape, block, .. } = *offer;
    // Sliding in under a placed block would move weight that is accounted for already.
    if state.placed.find(vector, Query::overlapping(&block.topside())).next().is_some() {
        return Some(false);
    }
    // Its stacks overlap as squares, so their weight can be followed no further.
    if shape.is_nest() {
        return Some(block.low[Z] == 0 || problem.is_rider(shape));
    }
    let mut front = Front::new(inspection.traces);
    let mut next = Some((shape, block, (None, Burden::default())));
    let mut bears = true;
    while let Some((shape, place, change)) = next {
        bears = pass_down(vector, problem, (state, burdens), (shape, &place), change, &mut front)
            == Some(true);
        next = front
            .take_latest()
            .filter(|_| bears)
            .map(|(at, after)| (state.shape(at), state.placed.get(at), (Some(burdens[at]), after)));
    }
    inspection.work += (Work::CHECKING + Work::per_items(state.placed.len(), 64)) * front.passed;
    (!front.has_overflowed).then_some(bears)
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn record<V: Vector>(burdens: &mut [Burden], placing: &mut Placing<'_, '_, V>) {
    let Placing { vector, problem, step, block, .. } = *placing;
    let (state, mut front) = (&mut *placing.state, Front::new(placing.traces));
    burdens[state.placed.len()] = Burden::default();
    let mut next = Some((step.shape, *block, (None, Burden::default())));
    while let Some((shape, place, change)) = next {
        pass_down(vector, problem, (state, burdens), (shape, &place), change, &mut front);
        next = front.take_latest().map(|(at, after)| {
            let before = core::mem::replace(&mut burdens[at], after);
            (state.shape(at), state.placed.get(at), (Some(before), after))
        });
    }
    // Boxes that were loaded already are not refused, so they may overflow the list.
    if front.has_overflowed {
        let unbearable = Burden { weight: f64::from(f32::MAX), pressure: f64::from(f32::MAX) };
        burdens[..state.placed.len()].fill(unbearable);
        state.totals.shortfall.of_memory = true;
    }
}

/// The share of a space's height that a block, and average cargo on it, could use.
pub fn usable_height(problem: &Problem<'_>, shape: Shape, block: &Cuboid, space: &Cuboid) -> f32 {
    let Ok(array) = shape.as_array() else { return 1.0 };
    let stack = Stack::new(problem, &array, block);
    let above = match stack.limit {
        _ if !problem.cargo.row(array.kind).stackable => 0.0,
        Some(limit) if problem.density > 0.0 => (limit / stack.box_area) as f32 / problem.density,
        _ => return 1.0,
    };
    ((block.size()[Z] as f32 + above.max(0.0)) / space.size()[Z] as f32).min(1.0)
}

/// Panics unless each array carries what those on it pass down.
#[cfg(debug_assertions)]
pub fn audit(burdens: &[Burden], problem: &Problem<'_>, state: &State<'_>) {
    use crate::block::base::vector::Scalar;

    let touching = |slab: Cuboid| state.placed.find(Scalar, Query::overlapping(&slab));
    for (index, burden) in burdens[..state.placed.len()].iter().enumerate() {
        let place = state.placed.get(index);
        let passed_down = |upper: usize| {
            let above = state.placed.get(upper);
            let stack = Stack::new(problem, &state.shape(upper).as_array().ok()?, &above);
            let areas = touching(above.underside())
                .map(|under| state.placed.get(under).shared_footprint(&above));
            Some(
                stack
                    .output(problem, burdens[upper], areas.sum())
                    .through(place.shared_footprint(&above)),
            )
        };
        let weight: f64 = touching(place.topside()).filter_map(passed_down).sum();
        assert!(
            (burden.weight - weight).abs() <= 1e-6 * weight.max(1.0),
            "array {index} carries {weight}, not {}",
            burden.weight
        );
    }
}
