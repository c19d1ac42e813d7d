//! Boxes that must stand on the floor.

use super::hooks::{FamilyKey, Offer, Rule};
use crate::block::base::cuboid::Z;
use crate::block::base::vector::Vector;
use crate::block::problem::Problem;
use crate::{BoxKind, Job};

/// Their bias, and what is added if they need the whole floor. Forcing the last, ill-fitting ones
/// in would cost more than it gains.
const LEAD: f32 = 0.9;
const LEAD_ON_A_FULL_FLOOR: f32 = 0.9;
const LEAD_AMONG_MANY: f32 = 0.5;

#[derive(Default)]
pub struct FloorOnly;

impl Rule<'_> for FloorOnly {
    type Record<'r> = ();

    fn add_to_family(_: &Job<'_>, row: &BoxKind, key: &mut FamilyKey) {
        key.add((!row.floor_only).into(), 1);
    }

    fn activate(&mut self, problem: &mut Problem<'_>) -> bool {
        if !problem.offered().any(|row| row.floor_only) {
            return false;
        }
        (problem.terms.checks_blocks, problem.terms.has_floor_kinds) = (true, true);
        for (kind, _) in problem.cargo.kinds_mut().filter(|(_, row)| row.floor_only) {
            kind.most_layers = 1;
        }
        true
    }

    fn steer_kinds(&mut self, problem: &mut Problem<'_>) {
        let lead = if problem.tuning.is_for_many_stacked_kinds {
            LEAD_AMONG_MANY
        } else {
            LEAD + LEAD_ON_A_FULL_FLOOR * floor_needed(problem)
        };
        for (kind, _) in problem.cargo.kinds_mut().filter(|(_, row)| row.floor_only) {
            kind.bias += lead;
        }
    }

    fn may_join(&self, first: &BoxKind, second: &BoxKind) -> bool {
        first.floor_only || !second.floor_only
    }

    fn may_stack(&self, _: &BoxKind, upper: &BoxKind) -> bool {
        !upper.floor_only
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn permits<V: Vector>(&self, (): &(), offer: &Offer<'_, V>) -> bool {
        offer.block.low[Z] == 0 || !offer.problem.cargo.row(offer.shape.kind()).floor_only
    }
}

/// The share of the floor that they take when each is turned to stand highest, up to all of it.
fn floor_needed(problem: &Problem<'_>) -> f32 {
    let kinds = problem.loadable().filter(|&(kind, _)| problem.cargo.row(kind).floor_only);
    let shares = kinds.filter_map(|(index, count)| {
        let kind = &problem.cargo.kinds[index];
        let height = kind.each_turn().map(|turn| kind.extents(turn)[Z]).max()?;
        Some(problem.demand(index, count) * problem.inside()[Z] as f32 / height as f32)
    });
    shares.sum::<f32>().min(1.0)
}
