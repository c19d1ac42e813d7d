//! A partly loaded container, with what the rules keep track of in it.

use super::Instance;
use crate::arena::{Arena, bytes_for};
use crate::block::base::step::Step;
use crate::block::base::vector::Vector;
use crate::block::base::work::Work;
use crate::block::load::merit::Merit;
use crate::block::load::state::State;
use crate::block::problem::layout::Layout;
use crate::block::rules::Ledger;
use crate::block::rules::hooks::{Hearing, Placing, Trace, Verdict};

#[derive(Clone, Copy)]
pub enum Direction {
    Park,
    Resume,
}

pub struct PartialLoad<'a> {
    pub state: State<'a>,
    pub ledger: Ledger<'a>,
    /// Scratch for the rules.
    pub traces: &'a mut [Trace],
}

impl<'a> PartialLoad<'a> {
    pub fn bytes(layout: &Layout) -> u64 {
        let traces = bytes_for::<Trace>(layout.traces.into());
        Arena::whole_lines(State::bytes(layout) + Ledger::bytes(layout) + traces)
    }

    pub fn carve(arena: &mut Arena<'a>, layout: &Layout) -> Option<Self> {
        let arena = &mut arena.split(Self::bytes(layout))?;
        Some(Self {
            state: State::carve(arena, layout)?,
            ledger: Ledger::carve(arena, layout)?,
            traces: arena.take(layout.traces as usize)?,
        })
    }

    /// Writes down what it holds outside the workspace, or reads that back, so that a load that is
    /// carved again from the same bytes can go on.
    pub fn exchange(&mut self, mut note: &mut [u8], direction: Direction) {
        let mut visit = |own: &mut [u8]| match (note.split_off_mut(..own.len()), direction) {
            (Some(noted), Direction::Park) => noted.copy_from_slice(own),
            (Some(noted), Direction::Resume) => own.copy_from_slice(noted),
            (None, _) => unreachable!("a note is as large as a load"),
        };
        self.state.each_own(&mut visit);
        self.ledger.each_own(&mut visit);
    }

    /// Empties the container.
    pub fn reset(&mut self, instance: &Instance<'_>) {
        self.state.reset(&instance.problem);
        self.ledger.reset();
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn copy_from(&mut self, other: &PartialLoad<'_>, instance: &Instance<'_>) {
        self.state.copy_from(&other.state, &instance.problem);
        if instance.problem.terms.checks_blocks {
            self.ledger.copy_from(&other.ledger, &instance.rules, self.state.placed.len());
        }
    }

    /// Places a block that is in stock, free of the others, and allowed by the rules.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn place<V: Vector>(&mut self, vector: V, instance: &Instance<'_>, step: &Step) {
        vector.enable(
            #[cfg_attr(not(target_os = "none"), inline(always))]
            || {
                let problem = &instance.problem;
                let block = problem.cuboid(step);
                self.state.withdraw(vector, problem, step.shape);
                if problem.terms.checks_blocks {
                    let Self { state, ledger, traces } = self;
                    state.work += Work::CHECKING;
                    let mut placing =
                        Placing { vector, problem, state, traces, step, block: &block };
                    vector.enable(
                        #[cfg_attr(not(target_os = "none"), inline(always))]
                        || instance.rules.record(ledger, &mut placing),
                    );
                }
                self.state.occupy(vector, problem, step, &block);
            },
        );
    }

    /// How the load stands under the rules for whole loads.
    #[inline(always)]
    pub fn verdict<V: Vector>(&mut self, vector: V, instance: &Instance<'_>) -> Verdict {
        if !instance.problem.terms.checks_loads {
            return Verdict::default();
        }
        let hearing = Hearing { vector, problem: &instance.problem, state: &self.state };
        let verdict = instance.rules.judge(&self.ledger, hearing);
        self.state.work += verdict.work;
        verdict
    }

    /// Its merit, as if a share `loss` of it were missing.
    #[inline(always)]
    pub fn merit(&self, instance: &Instance<'_>, loss: f32) -> Merit {
        instance.rules.merit(&self.ledger, &instance.problem, &self.state, loss)
    }
}
