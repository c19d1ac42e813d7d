//! The ways in which a box may stand and turn, and pass the door.

use super::hooks::Rule;
use crate::BoxKind;
use crate::block::base::cuboid::{Extents, X, Z, extents_of, fits};
use crate::block::base::vector::log2;
use crate::block::problem::Problem;

#[derive(Default)]
pub struct Orientation;

impl Rule<'_> for Orientation {
    type Record<'r> = ();

    fn allows_turn(problem: &Problem<'_>, row: &BoxKind, extents: Extents) -> bool {
        let mut opening = extents_of(problem.container.largest_box());
        opening[X] = problem.usable_length;
        let unturned = extents_of(row.size.padded(problem.cargo.job.rules.clearance));
        fits(extents, opening)
            && row.may_stand(extents[Z] as u32)
            && (row.turn || extents == unturned)
    }

    fn activate(&mut self, _: &mut Problem<'_>) -> bool {
        true
    }

    /// Kinds that are long, flat or hard to turn go first.
    fn steer_kinds(&mut self, problem: &mut Problem<'_>) {
        for kind in problem.cargo.kinds.iter_mut() {
            let [longest, middle, shortest] = kind.sides.map(|side| side as f32);
            let turns = kind.turns.count_ones().max(1) as f32;
            let shares = [shortest / middle, middle / longest, turns / 6.0];
            let terms = shares.into_iter().zip(problem.tuning.awkwardness);
            kind.bias += terms.map(|(share, exponent)| exponent * log2(share)).sum::<f32>();
        }
    }
}
