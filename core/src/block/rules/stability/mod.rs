//! How well a load travels. It is active only while a load is rearranged, and then ranks the ways
//! to stow all of its boxes.

mod arrays;
mod crushing;
mod tipping;

use super::hooks::{Hearing, NO_PENALTY, Offer, Placing, Rule, Verdict};
use super::moments::{Measure, Moments};
use super::obstacles;
use crate::BoxKind;
use crate::block::base::cuboid::{Extents, X, Y, Z, extents_of, fits};
use crate::block::base::cuboid_list::Query;
use crate::block::base::vector::{Vector, log2};
use crate::block::load::merit::Merit;
use crate::block::problem::Problem;

// Flaws are counted in boxes that tip.

/// A centre of gravity is near enough within these shares of the length and the width.
const NEAR_THE_MIDDLE: [f32; 2] = [0.03, 0.05];
/// For a centre far outside those. It levels off, so that it never outweighs many boxes that tip.
const OFF_CENTRE: [f32; 2] = [7.0, 0.7];
/// For leaving a wall, so that a load does not slide for next to nothing.
const SLIDING: f32 = 0.02;
/// For a centre of gravity as high as the container.
const HIGH_CENTRE: f32 = 2.0;
const CRUSHED_BOX: f32 = 0.8;
const ARRAY: f32 = 0.004;

// Penalties and biases steer the rollouts towards loads of few flaws.

const UPSET_PENALTY: [f32; 2] = [400.0, 100.0];
const MOST_UPSET_PENALTY: f32 = 4.0;
const CRUSH_PENALTY: f32 = 1.0;
/// For each doubling of a kind's density over the mean, beyond so many.
const DENSITY_LEAD: f32 = 0.7;
const USUAL_DENSITIES: f32 = 0.7;

#[derive(Default)]
pub struct Stability {
    measure: Measure,
    boxes: u32,
    care: f32,
}

fn off_centre(axis: usize, share: f32) -> f32 {
    let beyond = (share.abs() - NEAR_THE_MIDDLE[axis]).max(0.0);
    OFF_CENTRE[axis] * (beyond / (beyond + 0.05) + share.abs())
}

/// The height of the centre of gravity, as a share of the container's.
fn centre_height<V: Copy>(hearing: Hearing<'_, V>) -> f32 {
    let (problem, mut mass, mut double_moment) = (hearing.problem, 0.0, 0.0);
    arrays::each(hearing, &mut |array, place| {
        let own =
            arrays::density(problem, &array) * place.footprint() as f32 * place.size()[Z] as f32;
        mass += own;
        double_moment += own * (place.low[Z] + place.high[Z]) as f32;
    });
    double_moment / (2.0 * mass * problem.container.size.height as f32)
}

impl Rule<'_> for Stability {
    type Record<'r> = Moments;

    /// A box stands above the ceiling only if it cannot lie lower.
    fn allows_turn(problem: &Problem<'_>, row: &BoxKind, extents: Extents) -> bool {
        problem.ceiling.is_none_or(|ceiling| extents[Z] <= ceiling) || {
            let mut opening = extents_of(problem.container.largest_box());
            (opening[X], opening[Z]) = (problem.usable_length, extents[Z] - 1);
            let space = |turn| row.size.turned(turn).padded(problem.cargo.job.rules.clearance);
            !row.turns().any(|turn| fits(extents_of(space(turn)), opening))
        }
    }

    fn activate(&mut self, problem: &mut Problem<'_>) -> bool {
        if problem.ceiling.is_none() {
            return false;
        }
        let measure = if problem.stock_weight > 0 { Measure::Weight } else { Measure::Volume };
        *self = Self { measure, boxes: problem.stock.iter().sum(), care: problem.care };
        let terms = &mut problem.terms;
        (terms.checks_blocks, terms.checks_loads, terms.shares_play) = (true, true, true);
        // A gap is better between boxes than along a wall.
        terms.needs_slack = true;
        true
    }

    fn steer_kinds(&mut self, problem: &mut Problem<'_>) {
        let mean = problem.density;
        for (kind, row) in problem.cargo.kinds_mut().filter(|(_, row)| row.weight > 0 && mean > 0.0)
        {
            let denser = log2(row.weight as f32 / (kind.volume() as f32 * mean));
            kind.bias += self.care * DENSITY_LEAD * (denser - USUAL_DENSITIES).max(0.0);
        }
    }

    /// Free space ends at the ceiling, and so says nothing of what is above it.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn permits<V: Vector>(&self, _: &Moments, offer: &Offer<'_, V>) -> bool {
        let Offer { vector, problem, state, block, .. } = *offer;
        block.high[Z] <= problem.room[Z]
            || state.placed.find(vector, Query::overlapping(&block)).next().is_none()
    }

    #[inline(never)]
    fn penalty<V: Vector>(&self, moments: &Moments, offer: &Offer<'_, V>) -> f32 {
        if self.care == 0.0 || self.measure != Measure::Weight {
            return NO_PENALTY;
        }
        let (problem, weight) = (offer.problem, offer.problem.weight_of(offer.shape));
        // Squared, so that the small swings of any load cost next to nothing.
        let [along, across] = (moments.unevenness(problem, weight, &offer.block))
            .map(|[before, after]| (after * after - before * before).max(0.0));
        let upset = (UPSET_PENALTY[X] * along + UPSET_PENALTY[Y] * across).min(MOST_UPSET_PENALTY);
        self.care * (upset + CRUSH_PENALTY * crushing::overload_by(offer, weight))
    }

    fn record<V: Vector>(&self, moments: &mut Moments, placing: &mut Placing<'_, '_, V>) {
        moments.add(self.measure, placing);
    }

    /// On each axis, the load either stays where it was built or slides to the middle.
    #[inline(never)]
    fn judge<V: Vector>(&self, moments: &Moments, hearing: Hearing<'_, V>, verdict: &mut Verdict) {
        let Hearing { problem, state, .. } = hearing;
        if state.totals.boxes < self.boxes || verdict.excess.is_some() || moments.mass == 0 {
            return;
        }
        let mut flaws = HIGH_CENTRE * centre_height(hearing) + ARRAY * state.placed.len() as f32;
        if self.measure == Measure::Weight {
            flaws += CRUSHED_BOX * crushing::overloaded_boxes(hearing, &mut verdict.work);
        }
        for axis in [X, Y] {
            let mut play = verdict.play[axis].and(moments.play(problem, axis));
            if problem.container.obstacles.count > 0 {
                let short_of_obstacles = play.and(obstacles::play(problem, state, axis));
                play = if short_of_obstacles.shortfall() == 0 { short_of_obstacles } else { play };
            }
            let to_middle = moments.slide_to_middle(problem, axis);
            let slides = [0, to_middle].map(|slide| play.nearest(slide));
            let tipping = tipping::boxes_at_risk(hearing, axis, slides, &mut verdict.work);
            let side = extents_of(problem.container.size)[axis] as f32;
            let [staying, sliding] = [0, 1].map(|choice| {
                tipping[choice] + off_centre(axis, (to_middle - slides[choice]) as f32 / side)
            });
            verdict.slide[axis] = slides[usize::from(sliding + SLIDING < staying)];
            flaws += staying.min(sliding + SLIDING);
        }
        verdict.flaws = 1 + (flaws * Merit::FLAW as f32) as u64;
    }

    fn is_content(&self, _: &Moments) -> bool {
        self.care == 0.0
    }
}
