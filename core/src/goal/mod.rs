//! The job's goal, pursued by searches that each fill one container.

mod arranger;
mod ceiling;
mod draft;
mod hardness;
mod hosted;
mod loading_order;
mod output;
mod pursuit;
mod several;
mod shortest;
mod single;

use core::cell::RefCell;

use arranger::Arranger;
use draft::{Capacity, Draft};
use hosted::IS_HOSTED;
use output::RowTally;
use pursuit::Pursuit;
use several::{Improvers, Several};
use shortest::Shortest;
use single::Single;

use crate::arena::Arena;
use crate::block::Fill;
use crate::engine::{Loaded, Search};
use crate::model::PlanWriter;
use crate::{Arrange, Goal, Host, Job, Percent, Settings, SolveError};

/// The share of spare memory that plans of several containers may take is one in this many.
const DRAFT_SHARE: u64 = 4;
/// The same, for the copy of a single load that is arranged.
const HELD_SHARE: u64 = 16;
/// With less than this beyond what any plan needs, the machine is taken for a small one. It goes
/// without improvers, and without the bounds that take milliseconds on a desktop.
const LARGE_WORKSPACE: u64 = 1 << 20;
/// Until the goal is settled, it gets this many iterations for each one spent on arranging.
const GOAL_PER_ARRANGING: u64 = 3;
/// A pause costs the goal's search its table, so arranging waits until it has this much to spend.
const LEAST_CREDIT: i64 = 30_000;

#[allow(clippy::large_enum_variant, reason = "there is no allocator to box a variant with")]
enum AnyPursuit<'a> {
    Single(Single<'a>),
    Shortest(Shortest<'a>),
    Several(Several<'a>),
}

impl<'a> AnyPursuit<'a> {
    fn get(&self) -> &dyn Pursuit<'a> {
        match self {
            Self::Single(single) => single,
            Self::Shortest(shortest) => shortest,
            Self::Several(several) => several,
        }
    }

    fn get_mut(&mut self) -> &mut dyn Pursuit<'a> {
        match self {
            Self::Single(single) => single,
            Self::Shortest(shortest) => shortest,
            Self::Several(several) => several,
        }
    }
}

pub struct GoalSearch<'a> {
    fill: Fill<'a>,
    pursuit: AnyPursuit<'a>,
    arranger: Option<Arranger>,
    is_arranging: bool,
    /// The iterations that the goal has had, less those that arranging has been charged.
    arranging_credit: i64,
    loaded: Option<Loaded<'a>>,
    tally: RefCell<RowTally<'a>>,
}

fn has_one_container(job: &Job<'_>) -> bool {
    matches!(job.containers, [only] if only.available(job.goal) == 1)
}

fn is_arranged(job: &Job<'_>) -> bool {
    job.rules.arrange == Arrange::Stable && job.rules.support > Percent::ZERO
}

/// The room for a copy of a job's only load, if one is needed. It comes out of spare memory alone.
fn held_capacity(job: &Job<'_>, spare: u64) -> Option<Capacity> {
    let capacity = Capacity::one_load(job, spare / HELD_SHARE);
    let is_single = has_one_container(job) && job.goal != Goal::Shortest;
    (is_single && is_arranged(job) && held_bytes(capacity) <= spare).then_some(capacity)
}

fn held_bytes(capacity: Capacity) -> u64 {
    Arena::whole_lines(Draft::bytes(capacity))
}

/// The bytes beyond the one-container search's, where a plan has this capacity.
#[inline(never)]
fn own_bytes(job: &Job<'_>, capacity: Capacity) -> u64 {
    let pursuit = match job.goal {
        Goal::Shortest => Draft::bytes(capacity),
        _ if has_one_container(job) => 0,
        _ => Several::bytes(job, capacity),
    };
    Arena::whole_lines(RowTally::bytes(job) + pursuit)
}

impl<'a> GoalSearch<'a> {
    pub fn memory_needed(job: &Job<'_>) -> u64 {
        Fill::memory_needed(job) + own_bytes(job, Capacity::least(job))
    }

    pub fn memory_for_any_plan(job: &Job<'_>) -> u64 {
        let (least, most) =
            (own_bytes(job, Capacity::least(job)), own_bytes(job, Capacity::most(job)));
        let for_drafts = Self::memory_needed(job) + DRAFT_SHARE * (most - least);
        for_drafts.max(most + Fill::memory_for_any_load(job))
            + held_capacity(job, u64::MAX).map_or(0, held_bytes)
    }

    /// A workspace that is sure to have room for the loaded boxes, however they lie.
    pub fn memory_to_resume(job: &Job<'_>) -> u64 {
        4 * Self::memory_needed(job) + 1024 * u64::from(job.box_count())
    }

    /// Gives `Ok(None)` if the arena is too small.
    pub fn new(
        job: &Job<'a>,
        settings: &Settings,
        loaded: Option<Loaded<'a>>,
        mut arena: Arena<'a>,
    ) -> Result<Option<Self>, SolveError> {
        let unneeded = arena.remaining().saturating_sub(Self::memory_for_any_plan(job));
        let is_several = job.goal != Goal::Shortest && !has_one_container(job);
        let for_improvers = Some(Improvers::bytes(job))
            .filter(|&bytes| IS_HOSTED && is_several && bytes + LARGE_WORKSPACE <= unneeded)
            .and_then(|bytes| arena.split(bytes));
        let (least, mut capacity) = (Capacity::least(job), Capacity::most(job));
        let spare = arena.remaining().saturating_sub(Self::memory_needed(job));
        let allowance = own_bytes(job, least) + spare / DRAFT_SHARE;
        while own_bytes(job, capacity) > allowance {
            capacity = capacity.shrunk(least);
        }
        let Some(mut own) = arena.split(own_bytes(job, capacity)) else { return Ok(None) };
        let held = held_capacity(job, spare)
            .and_then(|capacity| Draft::carve(&mut arena.split(held_bytes(capacity))?, capacity));
        let Some(fill) = Fill::new(job, settings.vectors, loaded.as_ref(), arena)? else {
            return Ok(None);
        };
        let resumed = loaded.map(|loaded| loaded.container);
        let pursuit = match job.goal {
            Goal::Shortest => Draft::carve(&mut own, capacity).map(|draft| {
                AnyPursuit::Shortest(Shortest::new(draft, unneeded >= LARGE_WORKSPACE))
            }),
            _ if has_one_container(job) => Some(AnyPursuit::Single(Single::new(held))),
            _ => Several::carve(&mut own, fill.cargo(), capacity, resumed, for_improvers)
                .map(AnyPursuit::Several),
        };
        let parts = pursuit.zip(RowTally::carve(&mut own, job));
        Ok(parts.map(|(pursuit, tally)| Self {
            fill,
            pursuit,
            arranger: is_arranged(job).then(|| Arranger::new(loaded.is_some())),
            is_arranging: false,
            arranging_credit: 0,
            loaded,
            tally: RefCell::new(tally),
        }))
    }

    /// Does one piece of work. Returns its iterations, or `None` if the host interrupted it.
    fn work(&mut self, host: &dyn Host) -> Option<u64> {
        let (fill, pursuit) = (&mut self.fill, self.pursuit.get_mut());
        let Some(arranger) = &mut self.arranger else { return pursuit.work(fill, host) };
        if self.is_arranging {
            let is_settled = pursuit.is_finished();
            let only_roomy = !is_settled && !pursuit.is_whole();
            let iterations = arranger.work(fill, pursuit.best_mut()?, only_roomy, host)?;
            self.arranging_credit -= (GOAL_PER_ARRANGING * iterations) as i64;
            self.is_arranging = !arranger.is_done()
                && (is_settled || arranger.is_running() || self.arranging_credit > 0);
            return Some(iterations);
        }
        let iterations = pursuit.work(fill, host)?;
        self.arranging_credit += iterations as i64;
        arranger.follow(pursuit.revision());
        let has_turn = pursuit.is_finished() || self.arranging_credit >= LEAST_CREDIT;
        self.is_arranging = has_turn && !arranger.is_done() && pursuit.pause(fill);
        Some(iterations)
    }
}

impl Search for GoalSearch<'_> {
    fn advance(&mut self, budget: u64, host: &dyn Host) -> u64 {
        let mut spent = 0;
        while spent < budget && !self.is_finished() && !host.interrupted() {
            let Some(iterations) = self.work(host) else { break };
            spent += iterations;
        }
        spent
    }

    fn is_finished(&self) -> bool {
        self.pursuit.get().is_finished() && !self.is_arranging
    }

    fn is_cut_short(&self) -> bool {
        self.pursuit.get().is_cut_short(&self.fill)
    }

    fn loaded(&self) -> (u32, u128) {
        let own = self.fill.best().summary;
        self.pursuit.get().best().map_or((own.boxes, own.volume.into()), |draft| {
            (draft.totals.boxes, draft.totals.volume)
        })
    }

    fn write_plan(&self, writer: &mut PlanWriter<'_>) {
        let (cargo, tally) = (self.fill.cargo(), &mut *self.tally.borrow_mut());
        match self.pursuit.get().best() {
            Some(draft) => output::write(cargo, draft.loads(), self.loaded, tally, writer),
            None => output::write(
                cargo,
                core::iter::once((0, self.fill.best())),
                self.loaded,
                tally,
                writer,
            ),
        }
    }
}
