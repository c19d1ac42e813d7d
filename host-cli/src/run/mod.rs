//! Runs the core on a desktop: memory, threads, the clock, progress and Ctrl-C.

mod desktop;
mod interrupt;
mod progress;
mod resume;
mod salvage;

use std::num::NonZero;
use std::time::{Duration, Instant};

use desktop::Desktop;
pub use interrupt::{catch_interrupts, is_interrupted, warn_of_interruption};
pub use progress::progress_bar;
pub use resume::{Resumption, resume};
use wallpack_core::{Engine, Job, Load, Placement, Progress, Settings, SolveError, Solver};

use crate::document::{CheckedPlan, ScaledJob, SearchRecord};
use crate::failure::Failure;

const DEFAULT_MEMORY: u64 = 128 << 20;
/// What a large job's default workspace has beyond the least it needs.
const SPARE_MEMORY: u64 = 64 << 20;

/// How to search, and for how long. It ends at the first limit it meets.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    pub settings: Settings,
    pub iterations: Option<u64>,
    pub time: Option<Duration>,
    pub threads: usize,
    /// The workspace's size, if not the default.
    pub memory: Option<u64>,
}

impl Search {
    /// The engine's default time, on all cores.
    pub fn new(settings: Settings) -> Self {
        let time = Duration::from_secs(if settings.engine == Engine::Wall { 10 } else { 2 });
        Self { settings, iterations: None, time: Some(time), threads: cores(), memory: None }
    }
}

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZero::get)
}

pub struct Solved {
    pub plan: CheckedPlan,
    /// From before set-up until the plan was written out, but not yet checked.
    pub elapsed: Duration,
    /// Whether the search ran to its end.
    pub finished: bool,
}

pub fn solve(job: ScaledJob, search: &Search, show_progress: bool) -> Result<Solved, Failure> {
    let found = find(&job.core(), None, search, show_progress)?;
    let record = SearchRecord::new(&search.settings, found.progress.iterations, found.memory);
    let plan = CheckedPlan::new(job, found.loads, found.placements, Some(record))?;
    Ok(Solved { plan, elapsed: found.elapsed, finished: found.progress.finished })
}

/// A plan that is not yet checked.
struct Found {
    loads: Vec<Load>,
    placements: Vec<Placement>,
    progress: Progress,
    memory: u64,
    elapsed: Duration,
}

/// `loaded` is a kind of container and the boxes that already stand in one.
fn find(
    job: &Job<'_>,
    loaded: Option<(u16, &[Placement])>,
    search: &Search,
    show_progress: bool,
) -> Result<Found, Failure> {
    let start = Instant::now();
    let needed = Solver::memory_needed(job, &search.settings).map_err(refusal)?;
    let memory = search.memory.unwrap_or(DEFAULT_MEMORY.max(needed + SPARE_MEMORY));
    let mut workspace = workspace(memory)?;
    let solver = match loaded {
        Some((container, placements)) => {
            Solver::resume(job, &search.settings, container, placements, &mut workspace)
        }
        None => Solver::new(job, &search.settings, &mut workspace),
    };
    let mut solver = solver.map_err(refusal)?;
    let threads = if search.settings.engine == Engine::Wall { 1 } else { search.threads };
    let desktop = Desktop::new(threads, search.time.and_then(|time| start.checked_add(time)))?;
    let progress = if show_progress && progress::is_visible() {
        progress::run_shown(&mut solver, &desktop, job, search, start)
    } else {
        desktop.run(&mut solver, search.iterations.unwrap_or(u64::MAX))
    };
    let mut loads = vec![Load::default(); job.most_loads() as usize + 1];
    let mut placements = vec![Placement::default(); job.box_count() as usize];
    let plan = solver.plan(&mut loads, &mut placements);
    let plan = plan.map_err(|error| Failure::Failed(error.to_string()))?;
    let (loads, placements) = (plan.loads.to_vec(), plan.placements.to_vec());
    Ok(Found { loads, placements, progress, memory, elapsed: start.elapsed() })
}

/// Zeroed memory comes straight from the system, which maps only the pages that get used.
fn workspace(bytes: u64) -> Result<Vec<u8>, Failure> {
    // A zeroed allocation cannot fail gently, so first ask for one that can.
    let can_have = |size: &usize| Vec::<u8>::new().try_reserve_exact(*size).is_ok();
    usize::try_from(bytes).ok().filter(can_have).map(|size| vec![0; size]).ok_or_else(|| {
        Failure::Failed(format!(
            "there is no room for a workspace of {bytes} bytes; lower --memory"
        ))
    })
}

fn refusal(error: SolveError) -> Failure {
    let advice = if matches!(error, SolveError::Memory { .. }) { "; raise --memory" } else { "" };
    Failure::BadInput(format!("{error}{advice}"))
}
