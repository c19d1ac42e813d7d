//! Parts the container in two, for classes that must be kept apart.
//!
//! Where little other cargo can stand between them, one flat gap wastes less than a ragged one.

use crate::block::cuboid::{Cuboid, X};
use crate::block::problem::Problem;

/// With a larger share of other cargo, that can fill the gap.
const MOST_NEUTRAL: f32 = 0.25;
/// A load that takes less of the container can afford a ragged gap, and should stand together.
const LEAST_DEMAND: f32 = 0.75;

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Front,
    Door,
}

/// The stretch of the length that stays empty.
#[derive(Clone, Copy)]
pub struct Fence {
    start: i32,
    end: i32,
}

/// The end that a kind's class has in the first pair that names it, and that pair's gap.
pub fn end_of(problem: &Problem<'_>, kind: usize) -> Option<(End, i32)> {
    let class = problem.cargo.row(kind).class?;
    problem.cargo.job.rules.separate.iter().find_map(|pair| {
        let place = pair.classes.iter().position(|&listed| listed == class)?;
        Some(([End::Front, End::Door][place], pair.gap.max(1) as i32))
    })
}

impl Fence {
    /// One that gives each end room in proportion to its cargo, if it is worth a try.
    pub fn of(problem: &Problem<'_>) -> Option<Self> {
        if !problem.rules.separation || problem.rules.stops || problem.fixed > 0 {
            return None;
        }
        let (mut ends, mut neutral, mut gap) = ([0.0; 2], 0.0, 0);
        for (kind, count) in problem.loadable() {
            let demand = problem.demand(kind, count);
            match end_of(problem, kind) {
                Some((end, own_gap)) => {
                    ends[end as usize] += demand;
                    gap = gap.max(own_gap);
                }
                None => neutral += demand,
            }
        }
        let ([front, door], mut room) = (ends, problem.room);
        let demand = front + neutral + door;
        if front.min(door) == 0.0
            || demand < LEAST_DEMAND
            || neutral > MOST_NEUTRAL * demand
            || gap >= room[X]
        {
            return None;
        }
        room[X] = ((room[X] - gap) as f32 * (front + neutral / 2.0) / demand) as i32;
        let start = problem.gaps.reach(room)[X];
        Some(Self { start, end: start + gap })
    }

    pub fn slab(self, problem: &Problem<'_>) -> Cuboid {
        Cuboid::at([0; 3], problem.room).spanning(X, self.start, self.end)
    }

    /// The part of the container that a kind must keep out of.
    pub fn shut_to(self, problem: &Problem<'_>, kind: usize) -> Option<Cuboid> {
        let slab = self.slab(problem);
        end_of(problem, kind)
            .map(|(end, _)| if end == End::Front { slab.beyond(X) } else { slab.before(X) })
    }
}
