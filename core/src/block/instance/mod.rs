//! One container's problem together with the rules that bind it, and a load that obeys them.

#[cfg(debug_assertions)]
mod audit;
mod bias;
pub mod partial_load;
#[cfg(test)]
mod tests;
pub mod valuation;

use valuation::{Valuation, set_gains, valuation_work};

use crate::arena::Arena;
use crate::block::base::cuboid::Z;
use crate::block::base::step::MAX_COUNT;
use crate::block::base::vector::Vector;
use crate::block::base::work::Work;
use crate::block::problem::Problem;
use crate::block::problem::guide::HAS_NETWORKS;
use crate::block::problem::layout::Layout;
use crate::block::problem::table::{JoinLimits, Stage};
use crate::block::problem::terms::Terms;
use crate::block::rules::Rulebook;
use crate::block::rules::hooks::{Outdated, Review};
use crate::{Job, Turn};

/// Everything that the workers share and only read.
pub struct Instance<'a> {
    pub problem: Problem<'a>,
    pub rules: Rulebook<'a>,
}

impl<'a> Instance<'a> {
    pub fn bytes(job: &Job<'_>, layout: &Layout) -> u64 {
        Problem::bytes(job, layout) + Rulebook::bytes(job)
    }

    pub fn new(job: &Job<'a>, layout: &Layout, arena: &mut Arena<'a>) -> Option<Self> {
        Some(Self {
            problem: Problem::new(job, layout, Rulebook::sorting(job), arena)?,
            rules: Rulebook::carve(job, arena)?,
        })
    }

    /// Derives all that follows from the problem's container and stock.
    pub fn prepare(&mut self, valuation: Valuation<'_>) -> Work {
        let Self { problem, rules } = self;
        problem.least = [i32::MAX; 3];
        for index in 0..problem.stock.len() {
            let turns = if problem.stock[index] > 0 { allowed_turns(problem, index) } else { 0 };
            problem.allow_turns(index, turns);
            let kind = &mut problem.cargo.kinds[index];
            (kind.most_layers, kind.has_open_top, kind.least_reach) = (MAX_COUNT as u16, 1, 0);
        }
        (problem.terms, problem.is_by_worth) =
            (Terms::default(), matches!(valuation, Valuation::Worth));
        problem.weigh_stock();
        rules.activate(problem);
        let sums = problem.tune();
        set_gains(problem, valuation);
        self.set_biases();
        Work::per_items(sums, 24) + valuation_work(&self.problem)
    }

    fn set_biases(&mut self) {
        bias::favour_high_yield(&mut self.problem);
        self.rules.steer_kinds(&mut self.problem);
    }

    /// Lets the rules learn from the last pass.
    pub fn review(&mut self, mut review: Review<'_>) -> Work {
        match self.rules.review(&self.problem, &mut review) {
            Outdated::Nothing => return Work::default(),
            Outdated::Biases => self.problem.table.unsort(),
            Outdated::BiasesAndJoins => self.problem.table.clear(),
        }
        self.set_biases();
        valuation_work(&self.problem)
    }

    /// Builds the next piece of the table of blocks.
    pub fn build_table<V: Vector>(&mut self, vector: V) -> Work {
        let Problem { table, guide, cargo, stock, room, terms, tuning, .. } = &mut self.problem;
        let joined_kind = |kinds: [usize; 2], axis: usize| {
            let [first, second] = kinds.map(|kind| cargo.row(kind));
            (axis != Z || self.rules.may_stack(first, second)).then_some(())?;
            let as_second = || self.rules.may_join(second, first).then_some(kinds[1]);
            self.rules.may_join(first, second).then_some(kinds[0]).or_else(as_second)
        };
        let limits = JoinLimits {
            room: *room,
            stock,
            is_stacked: terms.is_stacked,
            density: JoinLimits::density_for(tuning, stock),
            joined_kind: if terms.forbids_joins { None } else { Some(&joined_kind) },
        };
        let mut work = table.build_some(vector, cargo, tuning, &limits);
        if HAS_NETWORKS && matches!(table.stage, Stage::Ready) {
            work += guide.prepare(table, cargo, stock);
        }
        work
    }
}

/// A bit for each turn that the rules allow, unless an earlier turn gives the same extents.
fn allowed_turns(problem: &Problem<'_>, kind: usize) -> u8 {
    let (row, kind) = (problem.cargo.row(kind), &problem.cargo.kinds[kind]);
    let is_allowed = |&turn: &Turn| {
        let extents = kind.extents(turn);
        Turn::ALL[..turn as usize].iter().all(|&other| kind.extents(other) != extents)
            && Rulebook::allows_turn(problem, row, extents)
    };
    Turn::ALL.into_iter().filter(is_allowed).map(|turn| 1 << turn as u8).sum()
}
