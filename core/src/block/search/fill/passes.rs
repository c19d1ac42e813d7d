//! Does the passes that the schedule asks for, a piece at a time.

use core::mem::take;
use core::sync::atomic::AtomicU32;

use super::Fill;
use crate::Host;
use crate::block::base::step::Step;
use crate::block::base::vector::{Scalar, Vector};
use crate::block::base::work::{Watch, Work};
use crate::block::candidates::feasibility::CheckLevel;
use crate::block::candidates::propose::retire_useless;
use crate::block::load::state::{Shortfall, State};
use crate::block::patterns::Attempt;
use crate::block::problem::strategy::Strategy;
use crate::block::problem::table::Stage;
use crate::block::rules::hooks::Review;
use crate::block::search::follow::follow;
use crate::block::search::pass::Pass;
use crate::block::search::rollout::roll_out;
use crate::block::search::worker::{TaskQueue, Worker};

/// How much of a greedy pass is done between looks at the budget, at the least.
const GREEDY_PIECE: Work = Work::iterations(100);

impl Fill<'_> {
    /// Returns the work done, and whether the pass is over.
    pub(super) fn work<V: Vector>(&mut self, vector: V, host: &dyn Host) -> Option<(Work, bool)> {
        Some(match self.pass {
            None => {
                let work = self.review();
                self.start_pass(vector);
                (work, false)
            }
            Some(Pass::Greedy(_)) => {
                // Saving the load so far takes longer as it grows, so the pieces grow too.
                let limit = GREEDY_PIECE + Work::per_items(self.root.state.placed.len() * 2, 1);
                let level = CheckLevel::full(&self.instance.problem, self.links);
                let outcome =
                    roll_out(vector, &self.instance, &mut self.root, level, &mut |work| {
                        work >= limit
                    });
                self.report.merit = Some(outcome.valid.merit);
                self.note_shortfall(self.root.state.totals.shortfall);
                let is_better = outcome.valid.merit > self.best.merit;
                self.report.has_gained |= is_better;
                let work = if is_better {
                    self.best.offer(&self.instance, &self.root, outcome.valid)
                } else {
                    Work::default()
                };
                (work, outcome.is_complete)
            }
            Some(Pass::BuildTable) => {
                let work = self.instance.build_table(vector);
                (work, !matches!(self.instance.problem.table.stage, Stage::Joining(_)))
            }
            Some(Pass::Pattern(strategy, attempt)) => (self.lay_pattern(strategy, attempt), false),
            Some(Pass::Heat(strategy, heat)) => self.run_heat(vector, host, strategy, heat),
            Some(Pass::Anneal(strategy, annealing)) => {
                self.anneal(vector, host, strategy, annealing)
            }
            Some(Pass::Beam(..) | Pass::Sweep(..) | Pass::Replan(..)) => {
                let work = self.grow_beam(vector, host)?;
                self.report.was_exhaustive = !self.beam.is_partial;
                self.report.ends_sweeps =
                    matches!(self.pass, Some(Pass::Sweep(..))) && !self.beam.may_sweep_on();
                (work, self.beam.is_over())
            }
        })
    }

    #[inline(never)]
    fn lay_pattern(&mut self, strategy: Strategy, mut attempt: Attempt) -> Work {
        let Self { instance, root, links, workers, .. } = self;
        let work = attempt.advance(&instance.problem, workers.reborrow(), &mut |step| {
            follow(instance, root, CheckLevel::full(&instance.problem, links), step);
        });
        self.report.sequel = attempt.sequel;
        self.pass = Some(if attempt.is_over {
            Pass::Greedy(strategy)
        } else {
            Pass::Pattern(strategy, attempt)
        });
        work
    }

    pub(super) fn note_shortfall(&mut self, shortfall: Shortfall) {
        self.report.was_impatient |= shortfall.of_patience;
        self.best.is_cut_short |= shortfall.of_memory;
    }

    fn review(&mut self) -> Work {
        let mut best_merit = self.best.merit;
        let work = self.instance.review(Review {
            last_merit: self.report.merit,
            best_merit: &mut best_merit,
            best_steps: [&self.fixed[..self.instance.problem.fixed], self.best.packing().steps],
        });
        self.best.merit = best_merit;
        work
    }

    /// Gives a search that has just begun a load to beat. Returns the iterations that took.
    pub fn start_from(&mut self, steps: &[Step]) -> u64 {
        self.empty_root(Scalar, Strategy::usual(&self.instance.problem, &self.layout, false, true));
        steps.iter().for_each(|step| self.root.place(Scalar, &self.instance, step));
        let outcome =
            roll_out(Scalar, &self.instance, &mut self.root, CheckLevel::Estimate, &mut |_| true);
        let work = self.best.offer(&self.instance, &self.root, outcome.valid);
        (work + take(&mut self.root.state.work)).in_iterations()
    }

    fn empty_root<V: Vector>(&mut self, vector: V, strategy: Strategy) {
        self.instance.problem.strategy = strategy;
        self.root.reset(&self.instance);
        for step in &self.fixed[..self.instance.problem.fixed] {
            self.root.place(vector, &self.instance, step);
        }
        self.instance.rules.begin_pass(vector, &self.instance.problem, &mut self.root.state);
    }

    fn start_pass<V: Vector>(&mut self, vector: V) {
        self.pass = self.schedule.next(&self.instance, &self.layout, take(&mut self.report));
        self.is_over = self.pass.is_none();
        let Some(strategy) = self.pass.as_ref().and_then(Pass::strategy) else { return };
        self.empty_root(vector, strategy);
        let instance = &self.instance;
        if let Some(Pass::Replan(.., ruin)) = self.pass
            && let Some(mut removed) = State::carve(&mut self.workers.reborrow(), &self.layout)
        {
            ruin.keep_the_rest(
                vector,
                instance,
                self.best.packing().steps,
                &mut self.root,
                &mut removed,
            );
            retire_useless(vector, instance, &mut self.root);
        }
        match self.pass {
            Some(Pass::Beam(_, width)) => {
                self.beam.forget();
                self.beam.start(width, false);
            }
            Some(Pass::Sweep(_, width)) => self.beam.start(width, true),
            Some(Pass::Replan(_, width, _)) => self.beam.start(width, false),
            _ => {}
        }
    }

    fn grow_beam<V: Vector>(&mut self, vector: V, host: &dyn Host) -> Option<Work> {
        let tasks = self.beam.next_tasks();
        let (instance, root, layout) = (&self.instance, &self.root, &self.layout);
        let threads = host.threads().clamp(1, tasks.len().clamp(1, layout.workers as usize)) as u32;
        let queue = TaskQueue {
            instance,
            root,
            beam: &self.beam,
            layout,
            host,
            next_task: AtomicU32::new(tasks.start),
            end_task: tasks.end,
        };
        let mut worker = Worker::run(vector, &queue, self.workers.reborrow(), threads)?;
        let mut findings = Some(worker.findings).filter(|findings| !findings.is_interrupted)?;
        if let Some((_, child)) = findings.best_child.filter(|&(merit, _)| merit > self.best.merit)
        {
            // The rollout is made again with every check, so what is kept is valid.
            worker.replay(vector, instance, root, &self.beam, child.node);
            worker.parent.place(vector, instance, &child.step);
            let (level, mut watch) =
                (CheckLevel::full(&instance.problem, worker.links), Watch::new(host));
            let outcome = roll_out(vector, instance, &mut worker.parent, level, &mut |work| {
                watch.is_interrupted(work)
            });
            outcome.is_complete.then_some(())?;
            self.report.has_gained |= outcome.valid.merit > self.best.merit;
            findings.work +=
                worker.parent.state.work + self.best.offer(instance, &worker.parent, outcome.valid);
        }
        if matches!(self.pass, Some(Pass::Beam(..) | Pass::Sweep(..))) {
            self.report.merit = self.report.merit.max(findings.best_child.map(|(merit, _)| merit));
        }
        self.report.was_impatient |= findings.is_impatient;
        self.beam.is_partial |= findings.is_partial | findings.is_impatient;
        self.beam.complete_tasks(&worker.survivors);
        Some(findings.work)
    }
}
