//! Wheel arches and the like. They are cut out of the free space, and are not among the placed
//! blocks, so the loading order and the stops never see them.

use super::hooks::{Hearing, Offer, Rule, Verdict};
use crate::block::base::cuboid::{Cuboid, X, Y, Z, fits};
use crate::block::base::vector::{Scalar, Vector};
use crate::block::base::work::Work;
use crate::block::load::merit::Merit;
use crate::block::load::play::Play;
use crate::block::load::state::State;
use crate::block::problem::Problem;

/// The share of its merit that a load loses if each slide that would make it valid is blocked.
const BLOCKED_EXCESS: f32 = 0.05;

#[derive(Default)]
pub struct Obstacles;

impl Rule<'_> for Obstacles {
    type Record<'r> = ();

    fn activate(&mut self, problem: &mut Problem<'_>) -> bool {
        let (is_active, terms) = (problem.container.obstacles.count > 0, &mut problem.terms);
        terms.needs_slack |= is_active;
        terms.trims_tops |= is_active;
        terms.shares_play |= is_active;
        is_active
    }

    fn begin_pass<V: Vector>(&mut self, _: V, problem: &Problem<'_>, state: &mut State<'_>) {
        problem.obstacles().for_each(|(obstacle, _)| state.cut(Scalar, problem, &obstacle));
        let room = Cuboid::at([0; 3], problem.room);
        for (obstacle, is_stackable) in problem.obstacles() {
            let has_room = fits([1; 3], obstacle.topside().shared_with(&room).size());
            if is_stackable && has_room && problem.terms.is_stacked {
                state.open_over(Scalar, problem, &obstacle);
            }
        }
    }

    /// Free space ends at the ceiling, and so says nothing of what is above it.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn permits<V: Vector>(&self, (): &(), offer: &Offer<'_, V>) -> bool {
        offer.block.high[Z] <= offer.problem.room[Z] || is_clear(offer.problem, &offer.block)
    }

    /// Falls back on the least slides that the other rules allow, if theirs is blocked.
    #[inline(never)]
    fn judge<V: Vector>(&self, (): &(), hearing: Hearing<'_, V>, verdict: &mut Verdict) {
        let (Hearing { problem, state, .. }, wanted) = (hearing, verdict.slide);
        if verdict.excess.is_some() || wanted == [0; 2] {
            return;
        }
        let count = usize::from(problem.container.obstacles.count);
        verdict.work += Work::per_items(state.placed.len() * count, 16);
        let least = verdict.play.map(|play| play.nearest(0));
        let slides = [wanted, [wanted[X], least[Y]], [least[X], wanted[Y]], least];
        match slides.into_iter().find(|&slide| may_slide(problem, state, slide)) {
            Some(slide) if slide == wanted => {}
            // The flaws were counted for another place.
            Some(slide) => {
                verdict.slide = slide;
                verdict.flaws += if verdict.flaws > 0 { Merit::FLAW } else { 0 };
            }
            None => verdict.excess = Some(BLOCKED_EXCESS),
        }
    }
}

#[cold]
fn is_clear(problem: &Problem<'_>, block: &Cuboid) -> bool {
    !problem.obstacles().any(|(obstacle, _)| obstacle.overlaps(block))
}

fn blocks<'s>(state: &'s State<'_>) -> impl Iterator<Item = Cuboid> + 's {
    (0..state.placed.len()).map(|index| state.placed.get(index))
}

/// A load that rests on an obstacle stays where it is.
fn may_slide(problem: &Problem<'_>, state: &State<'_>, slide: [i32; 2]) -> bool {
    slide == [0; 2]
        || blocks(state).all(|block| {
            let moved = [block.low[X] + slide[X], block.low[Y] + slide[Y], block.low[Z]];
            under(problem, block).next().is_none()
                && is_clear(problem, &Cuboid::at(moved, block.size()))
        })
}

/// How far a load can slide along one axis before it meets an obstacle.
#[cold]
pub fn play(problem: &Problem<'_>, state: &State<'_>, axis: usize) -> Play {
    let mut play = Play::default();
    for block in blocks(state) {
        if under(problem, block).next().is_some() {
            return Play { least: 0, most: 0 };
        }
        for (obstacle, _) in problem.obstacles() {
            if obstacle.overlaps(&block.beyond(axis)) {
                play.most = play.most.min(obstacle.low[axis] - block.high[axis]);
            } else if obstacle.overlaps(&block.before(axis)) {
                play.least = play.least.max(obstacle.high[axis] - block.low[axis]);
            }
        }
    }
    play
}

/// The obstacles that a free block rests on.
pub fn under(problem: &Problem<'_>, block: Cuboid) -> impl Iterator<Item = Cuboid> + Clone {
    let is_under = move |it: &Cuboid| it.high[Z] == block.low[Z] && it.shared_footprint(&block) > 0;
    problem
        .obstacles()
        .filter_map(move |(it, is_stackable)| is_stackable.then_some(it).filter(is_under))
}

/// An area of a base at this height that obstacles support. Of two that overlap, the first counts.
#[cold]
pub fn area_under(problem: &Problem<'_>, base: &Cuboid, height: i32) -> u64 {
    let tops = under(problem, base.spanning(Z, height, height + 1));
    let is_first = |&(index, top): &(usize, Cuboid)| {
        tops.clone().take(index).all(|earlier| earlier.shared_footprint(&top) == 0)
    };
    tops.clone().enumerate().filter(is_first).map(|(_, top)| top.shared_footprint(base)).sum()
}
