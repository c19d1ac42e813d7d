//! Plans a job in slices, and serves the link between them.

use wallpack_core::link::{
    FullStatus, Phase, Refusal, Request, Response, Search, SearchReport, Status,
};
use wallpack_core::{Job, Load, Placement, Plan, SolveError, Solver};

use super::port::Port;
use super::{Board, WORKSPACE_BYTES, status_response, verify};
use crate::dock::draw_planning;
use crate::manifest::{MOST_LOADS, Manifest, PlanBuffers, zeroed};

/// Some tens of milliseconds on the board, so the host's requests wait no longer.
const SLICE_ITERATIONS: u64 = 100;

/// Refuses a search that could not start.
pub fn admit(manifest: &Manifest, search: &Search) -> Result<(), Refusal> {
    if search.memory > WORKSPACE_BYTES {
        let limit = format_args!("the workspace has at most {WORKSPACE_BYTES} bytes");
        return Err(Refusal::invalid(limit));
    }
    let kinds = manifest.kinds().ok_or(Refusal::OutOfMemory)?;
    let needed = Solver::memory_needed(&manifest.job(&kinds), &search.settings);
    match (needed.map_err(Refusal::invalid)?, search.memory.into()) {
        (needed, given) if needed > given => {
            Err(Refusal::invalid(SolveError::Memory { needed, given }))
        }
        _ => Ok(()),
    }
}

/// Gives the manifest a checked plan.
pub fn plan<B: Board>(
    port: &mut Port<B>,
    manifest: &mut Manifest,
    search: &Search,
) -> Result<SearchReport, Refusal> {
    let memory = zeroed(WORKSPACE_BYTES as usize).zip(manifest.kinds());
    let (mut workspace, kinds) = memory.ok_or(Refusal::OutOfMemory)?;
    let mut run = Run { started: port.board.ticks(), port, report: SearchReport::default() };
    run.search(manifest.split_plan(&kinds), search, &mut workspace[..search.memory as usize])?;
    let plan = Plan::new(&manifest.loads, &manifest.placements);
    verify::first_fault(&manifest.job(&kinds), &plan, &mut workspace)?;
    run.count_ticks();
    Ok(SearchReport { ended: true, ..run.report })
}

struct Run<'a, B> {
    port: &'a mut Port<B>,
    report: SearchReport,
    /// When the work that is not yet counted began. Serving the link is never counted.
    started: u64,
}

impl<B: Board> Run<'_, B> {
    #[inline(never)]
    fn search(
        &mut self,
        (job, buffers): (Job<'_>, PlanBuffers<'_>),
        search: &Search,
        workspace: &mut [u8],
    ) -> Result<(), Refusal> {
        let mut outcome = Solver::new(&job, &search.settings, workspace);
        // By reference, because moving the solver would put it on the stack twice.
        let solver = outcome.as_mut().map_err(Refusal::invalid)?;
        let mut shown = None;
        loop {
            let left = search.iterations - self.report.iterations;
            let progress = solver.run(left.min(SLICE_ITERATIONS));
            self.report.iterations = progress.iterations;
            self.report.boxes = progress.boxes;
            self.report.volume = progress.volume;
            if progress.finished || progress.iterations >= search.iterations {
                break;
            }
            self.count_ticks();
            let view = (percent(progress.iterations, search.iterations), progress.boxes);
            if shown.replace(view) != Some(view) {
                self.port.draw(|screen| draw_planning(screen, view.0, view.1));
            }
            let is_stopped = self.serve();
            self.started = self.port.board.ticks();
            if is_stopped {
                break;
            }
        }
        write_plan(solver, job.box_count(), buffers)
    }

    fn count_ticks(&mut self) {
        self.report.ticks += self.port.board.ticks().saturating_sub(self.started);
    }

    /// Answers the host, and says whether it wants the search to end.
    #[inline(never)]
    fn serve(&mut self) -> bool {
        // A scan made now cannot be meant for a plan that nobody has seen.
        while self.port.board.scanner_byte().is_some() {}
        let Some(asked) = self.port.next_request() else { return false };
        // A host that begins a new job has no use for this one.
        let is_stopped =
            matches!(asked.request, Request::Stop | Request::Begin { .. } | Request::Open { .. });
        let outcome = match asked.request {
            Request::Report => Ok(Response::Report(self.report)),
            Request::Stop => Ok(Response::Done),
            _ => {
                let status = Status { phase: Phase::Planning, ..Status::default() };
                status_response(&asked.request, FullStatus { status, ..FullStatus::default() })
            }
        };
        self.port.reply(asked, outcome);
        is_stopped
    }
}

pub fn percent(done: u64, all: u64) -> u8 {
    (done / all.div_ceil(100).max(1)) as u8
}

fn write_plan(solver: &Solver<'_>, boxes: u32, buffers: PlanBuffers<'_>) -> Result<(), Refusal> {
    let PlanBuffers { loads, placements } = buffers;
    loads.resize(MOST_LOADS.into(), Load::default());
    placements.resize(boxes as usize, Placement::default());
    let plan = solver.plan(loads, placements).map_err(|error| {
        let needed = error.loads;
        Refusal::invalid(format_args!("the plan has {needed} loads; at most {MOST_LOADS} fit"))
    })?;
    let (load_count, placement_count) = (plan.loads.len(), plan.placements.len());
    loads.truncate(load_count);
    placements.truncate(placement_count);
    Ok(())
}
