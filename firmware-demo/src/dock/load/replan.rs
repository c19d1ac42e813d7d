//! Plans the boxes still to load again, around those in the container.
//!
//! The plan in hand may come from a desktop that searched far longer than the device can. So it is
//! first topped up with the boxes that it lacks, and only replaced by a plan that does better.

use alloc::vec::Vec;

use wallpack_core::check::{self, Fault};
use wallpack_core::{Job, Load, Placement, Plan, Progress, Settings, SolveError, Solver};

use super::{Edit, Editor, Place, PlanState};
use crate::manifest::{Unpacked, workspace};

/// The most iterations that one replan takes.
pub const REPLAN_ITERATIONS: u64 = 20_000;
const TOP_UP_ITERATIONS: u64 = 4_000;
const SLICE_ITERATIONS: u64 = 100;

/// Whether a replan has time to look for a better plan.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    /// The loader is waiting.
    Patient,
    /// The loader has gone on.
    Hurried,
}

/// `between_slices` gets the iterations used so far.
pub fn run(
    editor: &mut Editor<'_>,
    most_bytes: usize,
    between_slices: &mut dyn FnMut(u64) -> Pace,
) {
    let session = &mut *editor.session;
    let (loaded, planned) = (session.loaded().len(), session.total() as usize);
    let (mut kept, mut is_short_of_memory) = (planned, true);
    if let Some(mut plan) = Unpacked::new(&mut session.manifest) {
        let mut planner = Planner {
            workspace: workspace(most_bytes),
            between_slices,
            iterations: 0,
            pace: Pace::Patient,
            is_short_of_memory: false,
        };
        planner.improve(&mut plan, loaded);
        (kept, is_short_of_memory) = (plan.kept(), planner.is_short_of_memory);
    }

    // The solver wrote these in place, so they are only logged.
    let added = &session.manifest.placements[kept..];
    let is_too_large = is_short_of_memory && session.left_over() > 0;
    if kept < planned || !added.is_empty() {
        (editor.log)(Edit::Truncate { length: kept as u32 });
        for (placed, index) in added.iter().zip(kept..) {
            (editor.log)(Edit::Insert { kind: placed.kind, place: Place::of(index, placed) });
        }
        editor.forget_holes();
    }
    editor.make(Edit::Plan(if is_too_large { PlanState::TooLarge } else { PlanState::Current }));
}

fn is_of_weight_spread(fault: &Fault) -> bool {
    matches!(
        fault,
        Fault::Balance { .. } | Fault::AxleOverloaded { .. } | Fault::AxleUnderloaded { .. }
    )
}

/// What a new plan must beat. There is no memory to hold both plans, so only totals compare.
struct Bar {
    waiting: u32,
    /// The old plan's volume, if more volume is what makes a plan better.
    volume: Option<u128>,
    /// The old plan breaks a rule, or loads boxes ahead of more urgent ones.
    is_beaten: bool,
}

impl Bar {
    fn new(plan: &Unpacked<'_>, loaded: usize, is_unsound: bool) -> Self {
        let (job, placements) = (plan.job(), plan.placements());
        let to_load =
            || placements[loaded..].iter().map(|placed| &job.boxes[usize::from(placed.kind)]);
        let lowest = to_load().map(|kind| kind.priority).min().unwrap_or(i32::MAX);
        let is_outranked = job.boxes.iter().zip(0..).any(|(kind, index)| {
            let planned = placements.iter().filter(|placed| placed.kind == index);
            kind.priority > lowest && planned.count() < kind.quantity as usize
        });
        let has_values = job.boxes.iter().any(|kind| kind.value.is_some());
        Self {
            waiting: job.box_count().saturating_sub(loaded as u32),
            volume: (!has_values).then(|| to_load().map(|kind| u128::from(kind.volume())).sum()),
            is_beaten: is_unsound || is_outranked,
        }
    }

    fn is_passed_by(&self, progress: Progress) -> bool {
        self.is_beaten
            || progress.boxes == self.waiting
            || self.volume.is_some_and(|volume| progress.volume > volume)
    }
}

struct Planner<'a> {
    workspace: Vec<u8>,
    between_slices: &'a mut dyn FnMut(u64) -> Pace,
    iterations: u64,
    pace: Pace,
    /// The last search could not start, or could hold no more boxes.
    is_short_of_memory: bool,
}

impl Planner<'_> {
    fn improve(&mut self, plan: &mut Unpacked<'_>, loaded: usize) {
        let lacks_boxes =
            |plan: &Unpacked<'_>| plan.placements().len() < plan.job().box_count() as usize;
        if lacks_boxes(plan) {
            self.extend(plan, plan.placements().len(), None);
        }
        let is_unsound = self.finds(plan, |_| true);
        if is_unsound || lacks_boxes(plan) {
            self.extend(plan, loaded, Some(&Bar::new(plan, loaded, is_unsound)));
        }
    }

    /// Searches on from the plan's first `kept` boxes. A result that passes the bar, if there is
    /// one, replaces the rest.
    fn extend(&mut self, plan: &mut Unpacked<'_>, kept: usize, bar: Option<&Bar>) {
        let is_changed =
            plan.plan_from(kept, |job, fixed, rest| self.search(job, fixed, rest, bar));
        // The boxes already in may be past balancing, and loading fewer would not mend that.
        if is_changed && self.finds(plan, |fault| !is_of_weight_spread(fault)) {
            plan.truncate(kept);
        }
    }

    /// Writes the plan to `rest` if it is wanted, and counts its boxes. The solver is large, so it
    /// lives in this frame alone and is never moved.
    #[inline(never)]
    fn search(
        &mut self,
        job: &Job<'_>,
        fixed: &[Placement],
        rest: &mut [Placement],
        bar: Option<&Bar>,
    ) -> Option<usize> {
        let until = if bar.is_some() { REPLAN_ITERATIONS } else { TOP_UP_ITERATIONS };
        // A top-up is short, and a plan that is beaten must go however long that takes.
        let may_hurry = bar.is_some_and(|bar| !bar.is_beaten);
        if may_hurry && self.pace == Pace::Hurried {
            return None;
        }
        let mut outcome = Solver::resume(job, &Settings::default(), 0, fixed, &mut self.workspace);
        self.is_short_of_memory = matches!(outcome, Err(SolveError::Memory { .. }));
        let solver = outcome.as_mut().ok()?;
        while self.iterations < until
            && !solver.progress().finished
            && !(may_hurry && self.pace == Pace::Hurried)
        {
            solver.run(SLICE_ITERATIONS);
            self.iterations += SLICE_ITERATIONS;
            self.pace = (self.between_slices)(self.iterations);
        }
        let progress = solver.progress();
        self.is_short_of_memory = progress.memory_wanted.is_some();
        // A plan that is too large would be written in part, over the old one.
        let is_usable = (1..=rest.len()).contains(&(progress.boxes as usize));
        (is_usable && bar.is_none_or(|bar| bar.is_passed_by(progress))).then(|| {
            solver.plan(&mut [Load::default()], rest).map_or(0, |plan| plan.placements.len())
        })
    }

    /// Whether the checker finds a fault that `counts` in the plan.
    fn finds(&mut self, plan: &Unpacked<'_>, counts: impl Fn(&Fault) -> bool) -> bool {
        let loads = [Load { container: 0, boxes: plan.placements().len() as u32 }];
        let (job, plan) = (plan.job(), Plan::new(&loads, plan.placements()));
        let mut is_found = false;
        let checked = check::check(&job, &plan, &mut self.workspace, |violation| {
            is_found |= counts(&violation.fault);
        });
        checked.is_ok() && is_found
    }
}
