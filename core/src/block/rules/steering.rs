//! Penalties for blocks that make the rules harder to meet. Like scores, they are base-2 logarithms.

use super::{bearing, is_stray, weight_of};
use crate::block::cuboid::Cuboid;
use crate::block::problem::Problem;
use crate::block::site::Site;
use crate::block::state::State;
use crate::block::step::Step;
use crate::block::vector::{Vector, log2};

/// The exponent of the share of a space's height that stays usable over a weak block.
const WEAK_EXPONENT: f32 = 4.0;
/// The same, over a block that nothing may rest on.
const BARE_EXPONENT: f32 = 1.5;
const STRAY_PENALTY: f32 = 2.0;
/// For moving the centre of gravity by the whole of its allowance.
const UPSET_PENALTY: f32 = 0.4;
const MOST_UPSET_PENALTY: f32 = 4.0;

#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn steering<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &State<'_>,
    site: &Site,
    step: &Step,
    block: &Cuboid,
) -> f32 {
    let (rules, kind) = (&problem.rules, step.shape.kind());
    let mut penalty = 0.0;
    if rules.bearing {
        let exponent =
            if problem.cargo.row(kind).stackable { WEAK_EXPONENT } else { BARE_EXPONENT };
        penalty -= exponent * log2(bearing::usable_height(problem, step.shape, block, &site.space));
    }
    if rules.group && is_stray(vector, problem, state, state.stock[kind], step, block) {
        penalty += STRAY_PENALTY;
    }
    if let Some(limit) = rules.balance.filter(|_| rules.has_weights) {
        let upset = state.totals.balance.upset_by(problem, weight_of(problem, step), block);
        penalty += (UPSET_PENALTY * problem.style.steadiness * upset * 1e4
            / f32::from(limit.hundredths().max(100)))
        .min(MOST_UPSET_PENALTY);
    }
    penalty
}
