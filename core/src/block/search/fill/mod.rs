//! The search for one container's best load, done a small piece at a time.

mod budget;
mod passes;
mod side_by_side;

use core::mem::take;

use super::annealing::Chain;
use super::beam::Beam;
use super::best::{Best, Packing};
use super::pass::{Pass, Report};
use super::schedule::{Effort, Schedule};
use crate::arena::{Arena, bytes_for};
use crate::block::base::step::Step;
use crate::block::base::vector::{Level, with_vector};
use crate::block::instance::Instance;
use crate::block::instance::partial_load::PartialLoad;
use crate::block::instance::valuation::Valuation;
use crate::block::load::merit::Merit;
use crate::block::load::state::State;
use crate::block::problem::cargo::Cargo;
use crate::block::problem::layout::Layout;
use crate::block::problem::loaded_arrays::{FixError, arrays_of};
use crate::block::problem::table::Stage;
use crate::block::problem::upper_bound::upper_bound;
use crate::engine::Loaded;
use crate::{Host, Job, SolveError, VectorLevel};

/// One container to fill from the stock.
#[derive(Clone, Copy)]
pub struct Assignment<'v> {
    /// An index into the job's containers.
    pub container: u16,
    /// Whether the boxes that are loaded already stand in it. The stock then includes them.
    pub is_resumed: bool,
    pub valuation: Valuation<'v>,
    pub effort: Effort,
    /// If set, the whole stock is known to fit, and is to be stowed so that it travels best.
    pub stowing: Option<Stowing>,
}

#[derive(Clone, Copy)]
pub struct Stowing {
    /// No stack is higher.
    pub ceiling: i32,
    /// How hard blocks are steered towards a load that travels well, which costs density. With
    /// none, the search ends at its first whole load.
    pub care: f32,
}

/// How far a search had come, between two passes.
#[derive(Clone, Copy)]
pub struct Bookmark(Schedule, Report);

pub struct Fill<'a> {
    instance: Instance<'a>,
    layout: Layout,
    level: Level,
    /// The state of a greedy pass, or the one that a beam starts from.
    root: PartialLoad<'a>,
    links: &'a mut [u32],
    workers: Arena<'a>,
    beam: Beam<'a>,
    chains: &'a mut [Chain],
    fixed: &'a [Step],
    best: Best<'a>,
    /// The gain that the boxes added cannot exceed.
    most_gain: u64,
    schedule: Schedule,
    /// `None` between passes.
    pass: Option<Pass>,
    report: Report,
    is_over: bool,
}

impl<'a> Fill<'a> {
    #[inline(never)]
    fn bytes(job: &Job<'_>, layout: &Layout) -> u64 {
        PartialLoad::bytes(layout)
            + layout.workers_bytes()
            + Instance::bytes(job, layout)
            + Beam::bytes(layout)
            + bytes_for::<Chain>(Chain::count(layout) as u64)
            + bytes_for::<u32>(State::capacity(layout) as u64)
            + bytes_for::<Step>(State::capacity(layout) as u64)
    }

    #[inline(never)]
    pub fn memory_needed(job: &Job<'_>) -> u64 {
        Self::bytes(job, &Layout::least(job))
    }

    /// A workspace that holds a load however its boxes lie.
    #[inline(never)]
    pub fn memory_for_any_load(job: &Job<'_>) -> u64 {
        Layout::memory_for_any_load(job)
    }

    /// Gives `Ok(None)` if the arena is too small.
    pub fn new(
        job: &Job<'a>,
        vectors: VectorLevel,
        loaded: Option<&Loaded<'_>>,
        mut arena: Arena<'a>,
    ) -> Result<Option<Self>, SolveError> {
        let layout = Layout::within(job, arena.remaining());
        let Some(mut fill) = Self::carve(job, layout, vectors, &mut arena) else { return Ok(None) };
        let Some(steps) = arena.take(State::capacity(&layout)) else { return Ok(None) };
        let fixed = match loaded.map_or(Ok(0), |loaded| {
            arrays_of(&fill.instance.problem.cargo, loaded, fill.instance.problem.stock, steps)
        }) {
            Ok(count) => count,
            Err(FixError::Foreign(index)) => return Err(SolveError::Loaded { index }),
            Err(FixError::NoRoom) => return Ok(None),
        };
        let (fixed, free) = steps.split_at_mut(fixed);
        (fill.fixed, fill.best) = (fixed, Best::new(free));
        Ok(Some(fill))
    }

    fn carve(
        job: &Job<'a>,
        layout: Layout,
        vectors: VectorLevel,
        arena: &mut Arena<'a>,
    ) -> Option<Self> {
        Some(Self {
            root: PartialLoad::carve(arena, &layout)?,
            workers: arena.split(layout.workers_bytes())?,
            instance: Instance::new(job, &layout, arena)?,
            beam: Beam::carve(arena, &layout)?,
            chains: arena.take(Chain::count(&layout))?,
            links: arena.take(State::capacity(&layout))?,
            layout,
            level: Level::detect(vectors),
            fixed: &[],
            best: Best::new(&mut []),
            most_gain: 0,
            schedule: Schedule::new(Effort::Endless),
            pass: None,
            report: Report::default(),
            is_over: true,
        })
    }

    pub fn cargo(&self) -> &Cargo<'a> {
        &self.instance.problem.cargo
    }

    /// How many of each kind the next assignment may take.
    pub fn stock(&self) -> &[u32] {
        self.instance.problem.stock
    }

    pub fn stock_mut(&mut self) -> (&Cargo<'a>, &mut [u32]) {
        (&self.instance.problem.cargo, self.instance.problem.stock)
    }

    /// Offers the whole job to the next assignment.
    #[inline(never)]
    pub fn restock(&mut self) {
        let (cargo, stock) = self.stock_mut();
        stock.iter_mut().enumerate().for_each(|(kind, count)| *count = cargo.quantity(kind));
    }

    /// The arrays that the boxes loaded already make.
    pub fn fixed(&self) -> &'a [Step] {
        self.fixed
    }

    /// How many boxes are loaded already.
    pub fn fixed_boxes(&self) -> u32 {
        self.cargo().arrays(self.fixed).map(|(array, _)| array.boxes()).sum()
    }

    /// Starts on a container. Returns the iterations that took.
    #[inline(never)]
    pub fn begin(&mut self, assignment: &Assignment<'_>) -> u64 {
        let container =
            self.instance.problem.cargo.job.containers[usize::from(assignment.container)];
        self.begin_within(assignment, container.size.length as i32)
    }

    /// Starts on the first `length` of a container. Returns the iterations that took.
    pub fn begin_within(&mut self, assignment: &Assignment<'_>, length: i32) -> u64 {
        let problem = &mut self.instance.problem;
        problem.container = problem.cargo.job.containers[usize::from(assignment.container)];
        problem.usable_length = length;
        problem.ceiling = assignment.stowing.map(|stowing| stowing.ceiling);
        problem.care = assignment.stowing.map_or(0.0, |stowing| stowing.care);
        problem.fixed = if assignment.is_resumed { self.fixed.len() } else { 0 };
        let work = self.instance.prepare(assignment.valuation);
        self.schedule = Schedule::new(assignment.effort);
        self.start_over();
        work.in_iterations()
    }

    /// Starts again with less length, and keeps the table and most of the beam's width.
    pub fn shorten(&mut self, length: i32) {
        self.instance.problem.usable_length = length;
        self.instance.problem.fit_room();
        if matches!(self.instance.problem.table.stage, Stage::Joining(_)) {
            self.instance.problem.table.clear();
        }
        self.schedule.rewind();
        self.start_over();
    }

    fn start_over(&mut self) {
        let cargo = &self.instance.problem.cargo;
        let fixed = cargo.arrays(&self.fixed[..self.instance.problem.fixed]);
        let fixed_gain: u64 =
            fixed.map(|(array, _)| cargo.kinds[array.kind].gain * u64::from(array.boxes())).sum();
        self.most_gain = upper_bound(&self.instance.problem).saturating_sub(fixed_gain);
        self.best.clear();
        self.beam.forget();
        self.chains.iter_mut().for_each(|chain| chain.pieces = 0);
        self.best.is_whole = self.instance.problem.loadable().next().is_none();
        (self.pass, self.report, self.is_over) = (None, Report::default(), self.best.is_whole);
    }

    pub fn best(&self) -> Packing<'_> {
        self.best.packing()
    }

    pub fn best_merit(&self) -> Merit {
        self.best.merit
    }

    /// Changes whenever the best load does.
    pub fn revision(&self) -> u64 {
        self.best.revision
    }

    /// Whether the best load leaves no box that could go in.
    pub fn is_whole(&self) -> bool {
        self.best.is_whole
    }

    /// Where the search stands, if it is between two passes.
    pub fn bookmark(&self) -> Option<Bookmark> {
        self.pass.is_none().then_some(Bookmark(self.schedule, self.report))
    }

    /// Makes a search that has just begun go on from where the same search once stood.
    pub fn return_to(&mut self, Bookmark(schedule, report): Bookmark) {
        (self.schedule, self.report) = (schedule, report);
    }

    /// Whether a larger workspace would have let more boxes be tried.
    pub fn is_cut_short(&self) -> bool {
        self.best.is_cut_short && !self.best.is_whole && !self.layout.holds_any_load
    }

    /// Ends the search, and keeps its best load.
    pub fn stop(&mut self) {
        self.is_over = true;
    }

    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// Whether a wider search would find nothing better.
    pub fn is_settled(&self) -> bool {
        self.is_unbeatable() || self.schedule.is_exhausted()
    }

    fn is_unbeatable(&self) -> bool {
        let is_fullest = !self.instance.problem.terms.outranks_gain
            && self.best().summary.gain >= self.most_gain.max(1);
        (self.best.is_whole || is_fullest) && self.best.is_content
    }

    /// Does the next piece of work. Returns its iterations, or `None` if the host interrupted it.
    pub fn advance(&mut self, host: &dyn Host) -> Option<u64> {
        let (work, is_pass_over) = with_vector!(self.level, |vector| self.work(vector, host))?;
        let iterations = (work + take(&mut self.root.state.work)).in_iterations();
        self.report.iterations += iterations;
        self.report.best_steps = self.best().steps.len() as u64;
        self.pass = self.pass.filter(|_| !is_pass_over);
        self.is_over |= self.is_unbeatable();
        Some(iterations)
    }
}
