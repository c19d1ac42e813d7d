//! Plans the boxes still to load again, around those in the container.
//!
//! The plan in hand may come from a desktop that searched far longer than the device can. So it is
//! first topped up with the boxes that it lacks, and only replaced by a plan that does better.

use wallpack_core::check::{self, Fault};
use wallpack_core::{Job, Load, Placement, Plan, Progress, Settings, Solver};

use super::session::{Change, Session};

/// The most iterations that one replan takes.
pub const REPLAN_ITERATIONS: u64 = 20_000;
const TOP_UP_ITERATIONS: u64 = 4_000;
const SLICE_ITERATIONS: u64 = 100;

pub fn run(
    session: &mut Session,
    workspace: &mut [u8],
    between_slices: &mut dyn FnMut(Progress),
) -> Change {
    let mut planner = Planner { workspace, between_slices, iterations: 0 };
    let is_topped_up = session.left_over() > 0
        && planner.extend(session, session.total() as usize, TOP_UP_ITERATIONS, &|_| true);

    let is_unsound = planner.finds(session, |_| true);
    let is_replaced = (is_unsound || session.left_over() > 0) && {
        let bar = Bar::new(session, is_unsound);
        let loaded = session.loaded().len();
        planner.extend(session, loaded, REPLAN_ITERATIONS, &|progress| bar.is_passed_by(progress))
    };

    session.tally.needs_replan = false;
    if is_topped_up || is_replaced {
        session.forget_holes();
        return Change::Plan;
    }
    Change::Tally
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
    fn new(session: &Session, is_unsound: bool) -> Self {
        let kinds = &session.manifest.kinds;
        let to_load = || session.to_load().iter().map(|placed| &kinds[usize::from(placed.kind)]);
        let lowest = to_load().map(|kind| kind.priority).min().unwrap_or(i32::MAX);
        let is_outranked = kinds.iter().zip(0..).any(|(kind, index)| {
            let planned = session.manifest.placements.iter().filter(|placed| placed.kind == index);
            kind.priority > lowest && planned.count() < kind.quantity as usize
        });
        let has_values = kinds.iter().any(|kind| kind.value.is_some());
        Self {
            waiting: session.to_load().len() as u32 + session.left_over(),
            volume: (!has_values)
                .then(|| to_load().map(|kind| u128::from(kind.size.volume())).sum()),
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
    workspace: &'a mut [u8],
    between_slices: &'a mut dyn FnMut(Progress),
    iterations: u64,
}

impl Planner<'_> {
    /// Searches on from the plan's first `kept` boxes, until the replan has used `until` iterations.
    /// If `is_wanted` likes the result, it replaces the rest. Tells whether it did.
    fn extend(
        &mut self,
        session: &mut Session,
        kept: usize,
        until: u64,
        is_wanted: &dyn Fn(Progress) -> bool,
    ) -> bool {
        let (job, placements) = session.manifest.split();
        let planned = placements.len();
        placements.resize(placements.capacity(), Placement::default());
        let (fixed, rest) = placements.split_at_mut(kept);
        let added = self.search(&job, fixed, rest, until, is_wanted);
        placements.truncate(added.map_or(planned, |added| kept + added));

        // The boxes already in may be past balancing, and loading fewer would not mend that.
        if added.is_some() && self.finds(session, |fault| !matches!(fault, Fault::Balance { .. })) {
            session.manifest.placements.truncate(kept);
        }
        added.is_some()
    }

    /// Writes the plan to `rest` if it is wanted, and counts its boxes. The solver is large, so it
    /// lives in this frame alone and is never moved.
    #[inline(never)]
    fn search(
        &mut self,
        job: &Job<'_>,
        fixed: &[Placement],
        rest: &mut [Placement],
        until: u64,
        is_wanted: &dyn Fn(Progress) -> bool,
    ) -> Option<usize> {
        let mut outcome = Solver::resume(job, &Settings::default(), 0, fixed, self.workspace);
        let solver = outcome.as_mut().ok()?;
        while self.iterations < until && !solver.progress().finished {
            let mut progress = solver.run(SLICE_ITERATIONS);
            self.iterations += SLICE_ITERATIONS;
            progress.iterations = self.iterations;
            (self.between_slices)(progress);
        }
        let progress = solver.progress();
        // A plan that is too large would be written in part, over the old one.
        let is_usable = (1..=rest.len()).contains(&(progress.boxes as usize));
        (is_usable && is_wanted(progress)).then(|| {
            solver.plan(&mut [Load::default()], rest).map_or(0, |plan| plan.placements.len())
        })
    }

    /// Whether the checker finds a fault that `counts` in the session's plan.
    fn finds(&mut self, session: &Session, counts: impl Fn(&Fault) -> bool) -> bool {
        let loads = [Load { container: 0, boxes: session.total() }];
        let plan = Plan::new(&loads, &session.manifest.placements);
        let mut is_found = false;
        let checked = check::check(&session.manifest.job(), &plan, self.workspace, |violation| {
            is_found |= counts(&violation.fault);
        });
        checked.is_ok() && is_found
    }
}
