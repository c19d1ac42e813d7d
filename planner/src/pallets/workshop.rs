//! Runs the core's searches for code that waits for each in turn.
//!
//! That code is a future, which leaves an order on the [`Counter`] and is suspended. Whoever has
//! the iterations and the host serves the order, over as many slices as it takes, and resumes it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::Poll;

use self_cell::{MutBorrow, self_cell};
use wallpack_core::{
    Arrange, BoxKind, Container, Goal, Host, Job, Load, Placement, Progress, Settings, Solver,
};

use super::loading::Shipment;
use crate::document::ScaledJob;
use crate::failure::Failure;

/// The iterations that it costs to start or continue a search, beside those that it counts.
const FEE: u64 = 20;
/// A search that has placed nothing yet gets up to this many more of its budget, doubled each time.
const MOST_EXTENSIONS: u32 = 10;

/// A part of the whole job.
#[derive(Clone, PartialEq)]
pub struct Task {
    pub containers: Vec<Container>,
    pub boxes: Vec<BoxKind>,
    pub goal: Goal,
    pub arrange: Arrange,
    /// Whether the rules for whole containers apply: balance and separation.
    pub is_load: bool,
    /// The container that has boxes in it already, and those.
    pub open: u16,
    pub loaded: Vec<Placement>,
}

impl Task {
    /// The first way found to fill one space.
    pub fn filling(space: Container, boxes: Vec<BoxKind>, is_load: bool) -> Self {
        let (mut containers, loaded) = (vec![space], Vec::new());
        containers[0].quantity = Some(1);
        Self {
            containers,
            boxes,
            goal: Goal::Fill,
            arrange: Arrange::Front,
            is_load,
            open: 0,
            loaded,
        }
    }

    fn job<'a>(&'a self, whole: &'a ScaledJob) -> Job<'a> {
        let mut job = whole.core();
        (job.containers, job.boxes) = (&self.containers, &self.boxes);
        (job.goal, job.rules.arrange) = (self.goal, self.arrange);
        if !self.is_load {
            (job.rules.balance, job.rules.separate) = (None, &[]);
        }
        job
    }
}

/// The best plan for a task.
pub struct Outcome {
    pub loads: Vec<Load>,
    pub placements: Vec<Placement>,
    /// Whether it has every box.
    pub is_whole: bool,
    pub is_finished: bool,
    pub iterations: u64,
}

/// Each has a workspace of its own, so that a long search can be continued in the next round.
#[derive(Clone, Copy)]
pub enum Bench {
    Mixing,
    Loading,
    /// For the mixing and loading of recipes that do not lead.
    Trials,
    OddJobs,
}

self_cell!(
    struct OwnedSolver {
        owner: MutBorrow<(Arc<ScaledJob>, Arc<Task>, Vec<u8>)>,
        #[not_covariant]
        dependent: Solver,
    }
);

impl OwnedSolver {
    fn progress(&self) -> Progress {
        self.with_dependent(|_, solver| solver.progress())
    }
}

#[derive(Default)]
pub struct Counter {
    solver: Option<OwnedSolver>,
    /// The iterations that the solver is still to get.
    wanted: u64,
    /// Paid last, so that an order never ends between two iterations, which no budget could name.
    fee: u64,
    pub best: Arc<Shipment>,
}

impl Counter {
    /// Returns the iterations used, and whether the order is done.
    pub fn serve(&mut self, host: &dyn Host, budget: u64) -> (u64, bool) {
        if let Some(owned) = self.solver.as_mut().filter(|_| self.wanted > 0) {
            let (before, slice) = (owned.progress().iterations, budget.min(self.wanted));
            let after = owned.with_dependent_mut(|_, solver| solver.run_on(host, slice));
            let used = after.iterations - before;
            self.wanted = if after.finished { 0 } else { self.wanted - used };
            return (used, false);
        }
        let paid = budget.min(self.fee);
        self.fee -= paid;
        (paid, self.fee == 0)
    }
}

/// A panic has ended the search, so what it left half done will not be used.
pub fn locked<T>(lock: &Mutex<T>) -> MutexGuard<'_, T> {
    lock.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Workshop {
    whole: Arc<ScaledJob>,
    settings: Settings,
    memory: u64,
    counter: Arc<Mutex<Counter>>,
    benches: [Option<(Arc<Task>, OwnedSolver)>; 4],
    /// The iterations of work outside the core's searches, to be paid with the next order.
    owed: u64,
}

impl Workshop {
    pub fn new(
        whole: Arc<ScaledJob>,
        settings: Settings,
        memory: u64,
        counter: Arc<Mutex<Counter>>,
    ) -> Self {
        Self { whole, settings, memory, counter, benches: Default::default(), owed: 0 }
    }

    /// Counts work that has looked at so many boxes.
    pub fn charge(&mut self, boxes: usize) {
        self.owed += boxes as u64;
    }

    pub fn publish(&self, best: Shipment) {
        locked(&self.counter).best = Arc::new(best);
    }

    /// Pays what is owed, which also lets the host interrupt.
    pub async fn pause(&mut self) {
        self.order(None, 0).await;
    }

    async fn order(&mut self, solver: Option<OwnedSolver>, wanted: u64) -> Option<OwnedSolver> {
        {
            let mut counter = locked(&self.counter);
            (counter.solver, counter.wanted) = (solver, wanted);
            counter.fee = FEE + std::mem::take(&mut self.owed);
        }
        let mut is_served = false;
        std::future::poll_fn(|_| match std::mem::replace(&mut is_served, true) {
            true => Poll::Ready(()),
            false => Poll::Pending,
        })
        .await;
        locked(&self.counter).solver.take()
    }

    /// Searches for about this many iterations, and on while its first plan is still growing. If
    /// the bench's last task was the same, that search goes on.
    pub async fn solve(
        &mut self,
        bench: Bench,
        task: Task,
        budget: u64,
    ) -> Result<Outcome, Failure> {
        let (task, mut owned) = match self.benches[bench as usize].take() {
            Some(last) if *last.0 == task => last,
            last => self.start(task, last.map(|(_, owned)| owned.into_owner().into_inner().2))?,
        };
        let offered = task.job(&self.whole).box_count() - task.loaded.len() as u32;
        let (start, mut extensions, mut slice) = (owned.progress().iterations, 0, budget.max(1));
        loop {
            let before = owned.progress().boxes;
            owned = self.order(Some(owned), slice).await.ok_or_else(lost)?;
            let Progress { boxes, finished, .. } = owned.progress();
            let is_growing = boxes > before && !matches!(bench, Bench::OddJobs);
            let is_empty = boxes == 0 && task.loaded.is_empty() && extensions < MOST_EXTENSIONS;
            if finished || boxes >= offered || start > 0 || !(is_growing || is_empty) {
                break;
            }
            if is_empty {
                (extensions, slice) = (extensions + 1, slice.saturating_mul(2));
            }
        }
        let outcome = self.outcome(&task, &owned, start, offered);
        self.benches[bench as usize] = Some((task, owned));
        outcome
    }

    fn start(
        &mut self,
        task: Task,
        workspace: Option<Vec<u8>>,
    ) -> Result<(Arc<Task>, OwnedSolver), Failure> {
        let (task, settings) = (Arc::new(task), self.settings);
        let needed = Solver::memory_needed(&task.job(&self.whole), &settings).map_err(refused)?;
        let bytes = (self.memory / self.benches.len() as u64).max(4 * needed) as usize;
        let workspace =
            workspace.filter(|old| old.len() == bytes).unwrap_or_else(|| vec![0; bytes]);
        self.charge(task.boxes.len() + task.loaded.len());
        let owner = MutBorrow::new((Arc::clone(&self.whole), Arc::clone(&task), workspace));
        let owned = OwnedSolver::try_new(owner, |lent| {
            let (whole, task, workspace) = lent.borrow_mut();
            match &task.loaded[..] {
                [] => Solver::new(&task.job(whole), &settings, workspace),
                loaded => Solver::resume(&task.job(whole), &settings, task.open, loaded, workspace),
            }
        });
        Ok((task, owned.map_err(refused)?))
    }

    fn outcome(
        &mut self,
        task: &Task,
        owned: &OwnedSolver,
        start: u64,
        offered: u32,
    ) -> Result<Outcome, Failure> {
        let job = task.job(&self.whole);
        let mut loads = vec![Load::default(); job.most_loads() as usize + 1];
        let mut placements = vec![Placement::default(); job.box_count() as usize];
        let plan = owned.with_dependent(|_, solver| solver.plan(&mut loads, &mut placements));
        let (plan, progress) = (plan.map_err(refused)?, owned.progress());
        self.charge(plan.placements.len());
        Ok(Outcome {
            loads: plan.loads.to_vec(),
            placements: plan.placements.to_vec(),
            is_whole: plan.placements.len() as u32 == offered,
            is_finished: progress.finished,
            iterations: progress.iterations - start + FEE,
        })
    }
}

fn refused(error: impl std::fmt::Display) -> Failure {
    Failure::Failed(format!("the pallets could not be planned: {error}"))
}

fn lost() -> Failure {
    refused("a search was not handed back")
}
