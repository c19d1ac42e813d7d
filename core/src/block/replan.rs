//! Takes the best load apart in one region, for a beam to fill again.

use super::cuboid::{Cuboid, X, Y, Z};
use super::cuboid_list::Query;
use super::knobs::k;
use super::problem::Problem;
use super::state::State;
use super::step::{Step, mix};
use super::vector::Vector;

/// Places those of the `steps` that lie outside a region picked by `seed`, and need no block
/// inside it. `removed` is scratch.
pub fn keep_most<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    steps: &[Step],
    seed: u64,
    state: &mut State<'_>,
    removed: &mut State<'_>,
) {
    let unit = |salt: u64| (mix(mix(seed) ^ salt) >> 40) as f32 / (1 << 24) as f32;
    if unit(777) < k(77, 0.0) {
        let kept = (steps.len() as f32 * (1.0 - (k(78, 0.3) + k(79, 0.4) * unit(778)) * (k(32, 150.0) / steps.len() as f32).min(1.0))) as usize;
        return steps[..kept.min(steps.len())].iter().for_each(|step| state.place(vector, problem, step));
    }
    let region = region(problem, steps, seed);
    let is_stacked = problem.rules.needs_support() || problem.rules.bearing;
    removed.placed.clear();
    for step in steps {
        let block = problem.cuboid(step);
        let loses_support =
            || removed.placed.find(vector, Query::overlapping(&block.underside())).next().is_some();
        if block.overlaps(&region) || is_stacked && loses_support() {
            removed.placed.push(&block, &[]);
        } else {
            state.place(vector, problem, step);
        }
    }
}

fn region(problem: &Problem<'_>, steps: &[Step], seed: u64) -> Cuboid {
    let mut draws = (0..).map(|draw| (mix(mix(seed) + draw) >> 40) as f32 / (1 << 24) as f32);
    let mut draw = || draws.next().unwrap_or(0.0);
    let room = problem.room;
    let share = (k(30, 0.2) + k(31, 0.3) * draw()) * (k(32, 150.0) / steps.len() as f32).min(1.0);
    let mut region = Cuboid::at([0; 3], room);
    let mut narrow = |axis: usize, share: f32, at: f32| {
        let span = (room[axis] as f32 * share.min(1.0)) as i32 + 1;
        let start = ((room[axis] + span / 2) as f32 * at) as i32 - span * 3 / 4;
        let start = start.clamp(0, (room[axis] - span).max(0));
        region = region.spanning(axis, start, start + span);
    };
    let mode = draw();
    if mode < k(33, 0.5) {
        narrow(X, share, draw());
    } else {
        let axis = if draw() < 0.5 { Y } else { Z };
        narrow(axis, 0.4, if axis == Z && problem.rules.needs_support() { 1.0 } else { draw() });
        narrow(X, share * 2.0, draw());
    }
    region
}
