//! Boxes that are not `stackable`, where no weight has to be followed: with full support it is
//! enough that no space opens on them, so they can top a joined block.

use crate::block::base::cuboid::Z;
use crate::block::base::vector::{Vector, log2};
use crate::block::problem::Problem;
use crate::block::rules::hooks::{NO_PENALTY, Offer, Rule};
use crate::{BoxKind, Percent};

/// Such a box has few good places, so it takes those that come.
const TOP_LEAD: f32 = 0.3;
/// The exponent of the share of a space's height that a block with such a top uses.
const HEIGHT_EXPONENT: f32 = 1.5;
/// What it loses besides for the room over it, if that is the container's whole height.
const HEADROOM_PENALTY: f32 = 1.9;
/// What another block loses for reaching the roof, where such a box could have gone.
const ROOF_PENALTY: f32 = 0.35;

#[derive(Default)]
pub struct TopOnly;

/// A `max_load` that all the other boxes together stay below has no effect.
pub fn can_be_overloaded(problem: &Problem<'_>, row: &BoxKind) -> bool {
    row.max_load.is_some_and(|load| problem.stock_weight > (load + row.weight).into())
}

impl TopOnly {
    /// Boxes that were loaded already may lack support, so a box could slide in under one.
    pub fn suffices(problem: &Problem<'_>) -> bool {
        problem.cargo.job.rules.support == Percent::FULL
            && problem.fixed == 0
            && !problem.offered().any(|row| row.stackable && can_be_overloaded(problem, row))
    }
}

impl Rule<'_> for TopOnly {
    type Record<'r> = ();

    fn activate(&mut self, problem: &mut Problem<'_>) -> bool {
        if problem.offered().all(|row| row.stackable) || !Self::suffices(problem) {
            return false;
        }
        (problem.terms.checks_blocks, problem.terms.has_top_kinds) = (true, true);
        for (kind, _) in problem.cargo.kinds_mut().filter(|(_, row)| !row.stackable) {
            (kind.most_layers, kind.has_open_top) = (1, 0);
        }
        true
    }

    fn steer_kinds(&mut self, problem: &mut Problem<'_>) {
        for (kind, _) in problem.cargo.kinds_mut().filter(|(_, row)| !row.stackable) {
            kind.bias += TOP_LEAD;
        }
    }

    fn may_join(&self, first: &BoxKind, second: &BoxKind) -> bool {
        !first.stackable || second.stackable
    }

    fn may_stack(&self, lower: &BoxKind, _: &BoxKind) -> bool {
        lower.stackable
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn penalty<V: Vector>(&self, (): &(), offer: &Offer<'_, V>) -> f32 {
        let Offer { problem, space, shape, block, .. } = *offer;
        let gap = space.high[Z] - block.high[Z];
        if problem.cargo.row(shape.kind()).stackable {
            return if gap < problem.least[Z] { ROOF_PENALTY } else { NO_PENALTY };
        }
        let share = (block.size()[Z] as f32 / space.size()[Z] as f32).min(1.0);
        HEADROOM_PENALTY * gap.max(0) as f32 / problem.room[Z] as f32
            - HEIGHT_EXPONENT * log2(share)
    }
}
