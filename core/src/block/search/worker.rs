//! Expands states of the beam, on as many threads as the host lends.

use core::cmp::Reverse;
use core::ops::Range;
use core::sync::atomic::{AtomicU32, Ordering};

use super::beam::Beam;
use super::rollout::roll_out;
use super::survivors::{Child, Survivors};
use crate::Host;
use crate::arena::{Arena, bytes_for};
use crate::block::base::step::Step;
use crate::block::base::vector::Vector;
use crate::block::base::work::{Watch, Work};
use crate::block::candidates::feasibility::CheckLevel;
use crate::block::candidates::propose::{propose, propose_everywhere};
use crate::block::candidates::shortlist::{Candidate, Shortlist};
use crate::block::instance::Instance;
use crate::block::instance::partial_load::PartialLoad;
use crate::block::load::merit::Merit;
use crate::block::load::state::State;
use crate::block::problem::layout::Layout;
use crate::block::problem::strategy::Duplicates;

/// Some of a level's tasks, which the workers take in turn.
pub struct TaskQueue<'s> {
    pub instance: &'s Instance<'s>,
    pub root: &'s PartialLoad<'s>,
    pub beam: &'s Beam<'s>,
    pub layout: &'s Layout,
    pub host: &'s dyn Host,
    pub next_task: AtomicU32,
    pub end_task: u32,
}

/// What workers found. It does not depend on how they shared the tasks.
#[derive(Clone, Copy, Default)]
pub struct Findings {
    pub work: Work,
    /// The child whose rollout gave the best valid load.
    pub best_child: Option<(Merit, Child)>,
    /// Whether some state had more children than were tried.
    pub is_partial: bool,
    pub is_impatient: bool,
    pub is_interrupted: bool,
}

impl Findings {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn nominate(&mut self, merit: Merit, child: Child) {
        if self.best_child.is_none_or(|(best, holder)| {
            (merit, Reverse(child.order)) > (best, Reverse(holder.order))
        }) {
            self.best_child = Some((merit, child));
        }
    }

    fn absorb(&mut self, other: &Self) {
        self.work += other.work;
        self.is_partial |= other.is_partial;
        self.is_impatient |= other.is_impatient;
        self.is_interrupted |= other.is_interrupted;
        if let Some((merit, child)) = other.best_child {
            self.nominate(merit, child);
        }
    }
}

pub struct Worker<'a> {
    pub parent: PartialLoad<'a>,
    child: PartialLoad<'a>,
    candidates: &'a mut [Candidate],
    /// A slot for each block of a load.
    pub links: &'a mut [u32],
    pub survivors: Survivors<'a>,
    pub findings: Findings,
}

impl<'a> Worker<'a> {
    pub fn bytes(layout: &Layout) -> u64 {
        let lists = bytes_for::<Candidate>(layout.children().into())
            + bytes_for::<Child>(layout.width.into());
        2 * PartialLoad::bytes(layout)
            + Arena::whole_lines(lists + bytes_for::<u32>(State::capacity(layout) as u64))
    }

    /// Inlined, its copies would hold a handheld's stack for the whole search.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn carve(arena: &mut Arena<'a>, layout: &Layout) -> Option<Self> {
        Some(Self {
            parent: PartialLoad::carve(arena, layout)?,
            child: PartialLoad::carve(arena, layout)?,
            candidates: arena.take(layout.children() as usize)?,
            survivors: Survivors::new(arena.take(layout.width as usize)?),
            links: arena.take(State::capacity(layout))?,
            findings: Findings::default(),
        })
    }

    /// Does the tasks with this many workers, and returns one that holds what they all found.
    pub fn run<V: Vector>(
        vector: V,
        queue: &TaskQueue<'_>,
        mut arena: Arena<'a>,
        workers: u32,
    ) -> Option<Self> {
        if workers > 1 {
            return Self::run_halves(vector, queue, arena, workers);
        }
        let mut carved = Self::carve(&mut arena, queue.layout);
        let worker = carved.as_mut()?;
        worker.survivors.reset(queue.beam.kept());
        while !worker.findings.is_interrupted {
            let task = queue.next_task.fetch_add(1, Ordering::Relaxed);
            if task >= queue.end_task {
                break;
            }
            let (parent, ranks) = queue.beam.task(task);
            worker.expand(vector, queue, parent, ranks);
        }
        carved
    }

    /// Recurses once for each doubling of the threads.
    #[inline(never)]
    fn run_halves<V: Vector>(
        vector: V,
        queue: &TaskQueue<'_>,
        mut arena: Arena<'a>,
        workers: u32,
    ) -> Option<Self> {
        let half = workers / 2;
        let mut arenas = (arena.split(u64::from(half) * Self::bytes(queue.layout)), Some(arena));
        let (mut first, mut second) = (None, None);
        queue.host.join(
            &mut || first = arenas.0.take().and_then(|arena| Self::run(vector, queue, arena, half)),
            &mut || {
                second = arenas
                    .1
                    .take()
                    .and_then(|arena| Self::run(vector, queue, arena, workers - half))
            },
        );
        let (mut first, second) = (first?, second?);
        first.survivors.absorb(&second.survivors);
        first.findings.absorb(&second.findings);
        Some(first)
    }

    /// Makes `parent` the state at a node of the beam's tree.
    pub fn replay<V: Vector>(
        &mut self,
        vector: V,
        instance: &Instance<'_>,
        root: &PartialLoad<'_>,
        beam: &Beam<'_>,
        node: u32,
    ) {
        self.parent.copy_from(root, instance);
        for step in beam.path(node, self.links) {
            self.parent.place(vector, instance, &step);
        }
    }

    /// Tries those children of the frontier's `parent` whose scores have these ranks.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn expand<V: Vector>(
        &mut self,
        vector: V,
        queue: &TaskQueue<'_>,
        parent: usize,
        ranks: Range<usize>,
    ) {
        vector.enable(
            #[cfg_attr(not(target_os = "none"), inline(always))]
            || {
                let (instance, ancestor) = (queue.instance, queue.beam.frontier()[parent]);
                self.replay(vector, instance, queue.root, queue.beam, ancestor.node);
                let mut sequel = self.guided_sequel(vector, queue);
                let mut shortlist = Shortlist::new(&mut self.candidates[..ranks.end]);
                let level = CheckLevel::full(&instance.problem, self.links);
                if instance.problem.strategy.thorough {
                    propose_everywhere(vector, instance, &mut self.parent, level, &mut shortlist);
                } else {
                    propose(vector, instance, &mut self.parent, level, &mut shortlist);
                }
                let listed = shortlist.candidates().len();
                self.findings.is_partial |= listed == queue.beam.children();
                self.findings.is_impatient |= self.parent.state.totals.shortfall.of_patience;
                let mut watch = Watch::new(queue.host);
                let child_of = |step: Step, rank: usize| Child {
                    step,
                    order: (parent * queue.beam.children() + rank) as u32,
                    ..ancestor
                };
                if listed > 0 && !queue.beam.is_at_root() && !instance.problem.strategy.thorough {
                    // The first step of the parent's own rollout needs no other.
                    let step = *sequel.get_or_insert(self.candidates[0].step);
                    if ranks.start == 0 {
                        self.survivors.insert(child_of(step, 0));
                    }
                }
                for rank in ranks.start..listed {
                    let step = self.candidates[rank].step;
                    if sequel != Some(step)
                        && self
                            .try_child(vector, instance, child_of(step, rank), &mut watch)
                            .is_none()
                    {
                        self.findings.is_interrupted = true;
                        return;
                    }
                }
                self.findings.work += core::mem::take(&mut self.parent.state.work)
                    + core::mem::take(&mut self.child.state.work);
            },
        );
    }

    /// The first step of the parent's rollout, where that may not lead a longer shortlist: the
    /// network rates more blocks for one of those.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn guided_sequel<V: Vector>(&mut self, vector: V, queue: &TaskQueue<'_>) -> Option<Step> {
        let instance = queue.instance;
        (instance.problem.is_guided() && !queue.beam.is_at_root()).then_some(())?;
        let mut shortlist = Shortlist::new(&mut self.candidates[..1]);
        let level = CheckLevel::full(&instance.problem, self.links);
        propose(vector, instance, &mut self.parent, level, &mut shortlist);
        shortlist.candidates().first().map(|best| best.step)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn try_child<V: Vector>(
        &mut self,
        vector: V,
        instance: &Instance<'_>,
        child: Child,
        watch: &mut Watch<'_>,
    ) -> Option<()> {
        self.child.copy_from(&self.parent, instance);
        self.child.place(vector, instance, &child.step);
        let fingerprint = self.child.state.totals.fingerprint;
        let outcome =
            roll_out(vector, instance, &mut self.child, CheckLevel::Estimate, &mut |work| {
                watch.is_interrupted(work)
            });
        outcome.is_complete.then_some(())?;
        let signature = match instance.problem.strategy.duplicates {
            Duplicates::SameMerit => 0,
            Duplicates::SameLoad => self.child.state.totals.fingerprint,
            Duplicates::SameState => fingerprint,
        };
        let child = Child { promise: outcome.promise, signature, ..child };
        self.findings.nominate(outcome.valid.merit, child);
        self.survivors.insert(child);
        Some(())
    }
}
