//! Plans a job on the device, and fetches and checks the plan.

use std::time::{Duration, Instant};

use wallpack_core::link::{self, Info, Request, SearchReport};
use wallpack_core::{Engine, Goal, Solver};
use wallpack_planner::Job;
use wallpack_planner::internal::json::Object;
use wallpack_planner::internal::{CheckedPlan, ScaledJob, SearchRecord, plan_of, scaled_job};

use super::client::{Client, POLL};
use super::load::start_loading;
use super::records::{Upload, warn_of_long_names};
use super::restore::Download;
use crate::failure::Failure;
use crate::output::{OutputFile, PlanOutputs};
use crate::run::{
    Search, catch_interrupts, is_interrupted, memory_wanted, progress_bar, warn_of_interruption,
};

/// Under 1,000 million instructions on the benchmarks of `docs/handheld.md`.
const DEFAULT_ITERATIONS: u64 = 25_000;
const TOO_LITTLE_MEMORY: &str = "The handheld has too little memory for this job; plan it with `wallpack solve`, \
                                 and send that with `wallpack device load`";

pub struct SolveOptions {
    pub search: Search,
    pub replace: bool,
    pub stats: Option<OutputFile>,
    pub outputs: PlanOutputs,
}

pub fn solve(client: &mut Client, job: &Job, options: &SolveOptions) -> Result<(), Failure> {
    let (scaled, mut notes) = (scaled_job(job), job.notes().to_vec());
    let info = client.info()?;
    let search = search_on(&info, &options.search)?;
    let first_of_plan = send(client, scaled, &info, &search, options.replace)?;
    catch_interrupts();
    client.command(&Request::Solve(search))?;
    let report = wait(client, &search, options.search.time)?;

    let bytes = client.fetch(first_of_plan)?;
    let Download { loads, placements, .. } = Download::new(&bytes)?;
    let mut record = SearchRecord::new(&search.settings, report.iterations, search.memory.into());
    record.memory_wanted = memory_wanted(job, &record);
    if record.memory_wanted.is_some_and(|wanted| wanted > info.memory.into()) {
        notes.push(TOO_LITTLE_MEMORY.into());
    }
    let plan = CheckedPlan::new(scaled.clone(), loads, placements, Some(record))?;

    // The plan is worth having even if one of these fails.
    let started = start(client, &plan).map(|note| notes.extend(note));
    let counted = options.stats.as_ref().map_or(Ok(()), |file| {
        let stats = Object::default()
            .with("ticks", report.ticks)
            .with("stack", client.info()?.stack_peak)
            .line();
        file.replace(format!("{stats}\n").as_bytes())
    });
    options.outputs.deliver(&plan_of(plan), &notes).and(started).and(counted)
}

fn search_on(info: &Info, search: &Search) -> Result<link::Search, Failure> {
    let memory = search.memory.unwrap_or(info.memory.into());
    if memory > info.memory.into() {
        let most = info.memory;
        let cause = format!("--memory is {memory} bytes, but the handheld's workspace has {most}");
        return Err(Failure::BadInput(cause));
    }
    let has_own_end = search.time.is_some() || search.settings.engine == Engine::Wall;
    let default = if has_own_end { u64::MAX } else { DEFAULT_ITERATIONS };
    let iterations = search.iterations.unwrap_or(default);
    Ok(link::Search { settings: search.settings, iterations, memory: memory as u32 })
}

/// Sends the job, and returns the index that its plan's first record will have.
fn send(
    client: &mut Client,
    job: &ScaledJob,
    info: &Info,
    search: &link::Search,
    replace: bool,
) -> Result<u32, Failure> {
    let mut upload = Upload::of_job(job)?;
    upload.fit(|header| header.device_bytes() <= info.job_bytes.into());
    let header = upload.header();
    // The device would find these faults too, but only after dropping the load that it holds.
    let needed = Solver::memory_needed(&job.core(), &search.settings)
        .map_err(|error| Failure::BadInput(error.to_string()))?;
    if needed > search.memory.into() && header.device_bytes() <= info.job_bytes.into() {
        let (given, most) = (search.memory, info.memory);
        return Err(Failure::BadInput(format!(
            "the job needs a workspace of {needed} bytes, but has {given}, and the handheld's \
             limit is {most}; beyond that, use `wallpack solve` and `wallpack device load`"
        )));
    }
    warn_of_long_names(job);
    client.send(&upload, replace)?;
    Ok(upload.opening().job_records())
}

/// Shows the search's progress until it ends, and ends it at the time limit or on Ctrl-C.
fn wait(
    client: &mut Client,
    search: &link::Search,
    time: Option<Duration>,
) -> Result<SearchReport, Failure> {
    let (start, bar) = (Instant::now(), progress_bar(100));
    loop {
        let report = client.report()?;
        if report.ended {
            bar.finish_and_clear();
            if is_interrupted() {
                warn_of_interruption();
            }
            return Ok(report);
        }
        let of_time = time.map_or(0.0, |time| start.elapsed().div_duration_f64(time));
        let of_budget = report.iterations as f64 / search.iterations as f64;
        bar.set_position((100.0 * of_time.max(of_budget)) as u64);
        bar.set_message(format!("{} boxes after {} iterations", report.boxes, report.iterations));
        if of_time >= 1.0 || is_interrupted() {
            client.command(&Request::Stop)?;
        }
        std::thread::sleep(POLL);
    }
}

/// Has the device guide the loading of the first container, and says so if there are more.
fn start(client: &mut Client, plan: &CheckedPlan) -> Result<Option<String>, Failure> {
    let job = plan.job().core();
    if plan.core().placements.is_empty() {
        return Ok(None);
    }
    if job.containers.len() == 1 && job.most_loads() == 1 && job.goal != Goal::All {
        client.command(&Request::Start)?;
    } else {
        start_loading(client, plan, 0, false)?;
    }
    let note = "The handheld shows container 1; send another with: wallpack device load --load N";
    Ok((plan.core().loads.len() > 1).then(|| note.into()))
}
