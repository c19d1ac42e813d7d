//! A search that owns its job and its workspace, so that it can be kept between slices.

use std::sync::Arc;

use self_cell::{MutBorrow, self_cell};
use wallpack_core::{Host, Job, Load, Placement, Progress, Settings, SolveError, Solver};

use super::resume::Rest;
use super::workspace::{refusal, workspace};
use crate::document::pallets::BuiltPallet;
use crate::document::{CheckedPlan, ScaledJob, SearchRecord, violations};
use crate::failure::Failure;

/// That search comes after the time is up, so it is kept short.
const MOST_ITERATIONS_WITHOUT_BALANCE: u64 = 500_000;

struct Task {
    job: ScaledJob,
    /// What is left to plan, if the loading is under way.
    rest: Option<Rest>,
}

impl Task {
    fn core(&self) -> Job<'_> {
        let whole = self.job.core();
        self.rest.as_ref().map_or(whole, |rest| rest.job(whole))
    }

    fn solver<'a>(
        &'a self,
        settings: &Settings,
        workspace: &'a mut [u8],
    ) -> Result<Solver<'a>, SolveError> {
        match self.rest.as_ref().and_then(Rest::standing) {
            Some((container, boxes)) => {
                Solver::resume(&self.core(), settings, container, boxes, workspace)
            }
            None => Solver::new(&self.core(), settings, workspace),
        }
    }
}

self_cell!(
    /// The core's solver, with the task and the workspace that it borrows.
    struct OwnedSolver {
        owner: MutBorrow<(Arc<Task>, Vec<u8>)>,
        #[not_covariant]
        dependent: Solver,
    }
);

pub struct Session {
    task: Arc<Task>,
    solver: OwnedSolver,
    settings: Settings,
    memory: u64,
}

/// A plan that is not yet checked.
pub struct Found {
    pub(super) loads: Vec<Load>,
    pub(super) placements: Vec<Placement>,
    pub(super) pallets: Vec<Vec<BuiltPallet>>,
    pub(super) record: SearchRecord,
}

impl Session {
    /// `memory` is the workspace's size, if not the default.
    pub fn new(
        job: ScaledJob,
        rest: Option<Rest>,
        settings: Settings,
        memory: Option<u64>,
    ) -> Result<Self, Failure> {
        let task = Arc::new(Task { job, rest });
        let workspace = workspace(&task.core(), &settings, memory)?;
        let memory = workspace.len() as u64;
        let solver = OwnedSolver::try_new(MutBorrow::new((Arc::clone(&task), workspace)), |lent| {
            let (task, workspace) = lent.borrow_mut();
            task.solver(&settings, workspace)
        });
        Ok(Self { task, solver: solver.map_err(refusal)?, settings, memory })
    }

    pub fn run_on(&mut self, host: &dyn Host, iterations: u64) {
        self.solver.with_dependent_mut(|_, solver| solver.run_on(host, iterations));
    }

    pub fn progress(&self) -> Progress {
        self.solver.with_dependent(|_, solver| solver.progress())
    }

    /// The boxes in the job that is searched.
    pub fn box_count(&self) -> u32 {
        self.task.core().box_count()
    }

    /// The best plan so far.
    pub fn found(&self) -> Result<Found, Failure> {
        let (job, progress) = (self.task.core(), self.progress());
        let mut loads = vec![Load::default(); job.most_loads() as usize + 1];
        let mut placements = vec![Placement::default(); job.box_count() as usize];
        let plan = self.solver.with_dependent(|_, solver| solver.plan(&mut loads, &mut placements));
        let plan = plan.map_err(|error| Failure::Failed(error.to_string()))?;
        let mut record = SearchRecord::new(&self.settings, progress.iterations, self.memory);
        record.memory_wanted = progress.memory_wanted;
        let (loads, placements) = (plan.loads.to_vec(), plan.placements.to_vec());
        Ok(Found { loads, placements, pallets: Vec::new(), record })
    }

    pub fn check(
        &self,
        Found { loads, placements, record, .. }: Found,
    ) -> Result<CheckedPlan, Failure> {
        let Task { job, rest } = &*self.task;
        match rest {
            Some(rest) => rest
                .whole_plan(job, loads, &placements, record)
                .or_else(|failure| self.without_balance(rest, record).ok_or(failure)),
            None => CheckedPlan::new(job.clone(), loads, placements, Some(record)),
        }
    }

    /// The plan that comes nearest to a balance which the boxes already loaded rule out.
    fn without_balance(&self, rest: &Rest, record: SearchRecord) -> Option<CheckedPlan> {
        let strict = &self.task.job;
        strict.core().rules.balance?;
        let relaxed = strict.with_rules(|rules| rules.balance = None);
        let centring = relaxed.with_rules(|rules| rules.arrange = None);
        let mut session =
            Self::new(centring, Some(rest.clone()), self.settings, Some(self.memory)).ok()?;
        let iterations = record.iterations.min(MOST_ITERATIONS_WITHOUT_BALANCE);
        session.solver.with_dependent_mut(|_, solver| solver.run(iterations));
        let Found { loads, placements, .. } = session.found().ok()?;
        let plan = rest.whole_plan(&relaxed, loads, &placements, record).ok()?;
        let broken = violations(&strict.core(), &plan.core()).ok()?;
        if broken.is_empty() {
            let (loads, placements) = (plan.core().loads.to_vec(), plan.core().placements.to_vec());
            return CheckedPlan::new(strict.clone(), loads, placements, Some(record)).ok();
        }
        Some(plan.with_lost_balance(&broken))
    }
}
