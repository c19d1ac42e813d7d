//! Upright cylinders. The search sees their squares, and `candidates` offers them in nests too.

use super::hooks::{FamilyKey, Inspection, NO_PENALTY, Offer, Placing, Plain, Rule};
use crate::block::base::cuboid::{Cuboid, X, Y, Z};
use crate::block::base::cuboid_list::Query;
use crate::block::base::step::Step;
use crate::block::base::vector::{Vector, log2};
use crate::block::base::work::Work;
use crate::block::problem::Problem;
use crate::limits::MAX_LENGTH;
use crate::{BoxKind, Job};

/// The exponent of the share of a space's height that a block of cylinders uses, since little else
/// can use the rest.
const HEIGHT_EXPONENT: f32 = 1.5;
/// They have few good places, so they take those that come.
const LEAD: f32 = 1.0;

#[derive(Default)]
pub struct Cylinders;

/// How many arrays the load's blocks make. A nest may make far more than a plan has room for.
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub struct ArrayCount(u32);

impl Plain for ArrayCount {}

fn diameter(row: &BoxKind) -> u32 {
    if row.is_round() { row.size.length } else { 0 }
}

fn arrays_in(problem: &Problem<'_>, step: &Step) -> u32 {
    let mut arrays = 0;
    problem.each_array(step, |_, _| arrays += 1);
    arrays
}

impl Rule<'_> for Cylinders {
    type Record<'r> = ArrayCount;

    fn add_to_family(_: &Job<'_>, row: &BoxKind, key: &mut FamilyKey) {
        key.add(MAX_LENGTH - diameter(row), MAX_LENGTH.ilog2() + 1);
    }

    fn shares_zones(first: &BoxKind, second: &BoxKind) -> bool {
        diameter(first) == diameter(second)
    }

    fn activate(&mut self, problem: &mut Problem<'_>) -> bool {
        let is_active = problem.offered().any(BoxKind::is_round);
        let terms = &mut problem.terms;
        terms.has_cylinders = is_active;
        terms.checks_blocks |= is_active;
        terms.needs_slack |= is_active;
        terms.trims_tops |= is_active;
        is_active
    }

    fn steer_kinds(&mut self, problem: &mut Problem<'_>) {
        for (kind, _) in problem.cargo.kinds_mut().filter(|(_, row)| row.is_round()) {
            kind.bias += LEAD;
        }
    }

    fn may_join(&self, first: &BoxKind, second: &BoxKind) -> bool {
        !first.is_round() && !second.is_round()
    }

    /// A nest grows towards the door.
    fn wants_walls(&self, _: &Problem<'_>, is_alternate: bool) -> bool {
        !is_alternate
    }

    /// No cylinder slides in under a block, and no nest but a rider stands on cylinders.
    #[inline(never)]
    fn permits<V: Vector>(&self, _: &ArrayCount, offer: &Offer<'_, V>) -> bool {
        let Offer { vector, problem, state, shape, block, .. } = *offer;
        let touching = |slab: Cuboid| state.placed.find(vector, Query::overlapping(&slab));
        let is_round = |index: usize| problem.cargo.row(state.shape(index).kind()).is_round();
        !problem.cargo.row(shape.kind()).is_round()
            || touching(block.topside()).next().is_none()
                && (!shape.is_nest()
                    || problem.is_rider(shape)
                    || !touching(block.underside()).any(is_round))
    }

    /// The top of cylinders that the block would not stand on squarely.
    #[inline(never)]
    fn closed_zone<V: Vector>(&self, offer: &Offer<'_, V>) -> Option<Cuboid> {
        let Offer { vector, problem, state, shape, block, .. } = *offer;
        if shape.is_nest() {
            return None;
        }
        let own = problem.diameter(shape.kind());
        state.placed.find(vector, Query::overlapping(&block.underside())).find_map(|index| {
            let (under, place) = (state.shape(index), state.placed.get(index));
            let diameter = problem.diameter(under.kind())?;
            let is_in_line = |axis: usize| (block.low[axis] - place.low[axis]) % diameter == 0;
            let is_square =
                own == Some(diameter) && !under.is_nest() && is_in_line(X) && is_in_line(Y);
            (!is_square).then(|| place.topside())
        })
    }

    #[inline(never)]
    fn passes<V: Vector>(
        &self,
        arrays: &ArrayCount,
        offer: &Offer<'_, V>,
        inspection: &mut Inspection<'_>,
    ) -> bool {
        let added = arrays_in(offer.problem, &Step::new(offer.shape, offer.block.low));
        inspection.work += Work::per_items(added as usize, 8);
        let has_room = (arrays.0 + added) as usize <= offer.state.placed.capacity();
        inspection.lacked_memory |= !has_room;
        has_room
    }

    #[inline(never)]
    fn penalty<V: Vector>(&self, _: &ArrayCount, offer: &Offer<'_, V>) -> f32 {
        if !offer.problem.cargo.row(offer.shape.kind()).is_round() {
            return NO_PENALTY;
        }
        let share = offer.block.size()[Z] as f32 / offer.space.size()[Z] as f32;
        -HEIGHT_EXPONENT * log2(share.min(1.0))
    }

    #[inline(never)]
    fn record<V: Vector>(&self, arrays: &mut ArrayCount, placing: &mut Placing<'_, '_, V>) {
        arrays.0 += arrays_in(placing.problem, placing.step);
    }
}
