//! Solves many instances, side by side.

mod mpv;
mod outcome;
pub mod report;
mod statistics;
mod suite;

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Instant;

use indicatif::ProgressBar;
pub use outcome::Outcome;
pub use statistics::Statistics;
pub use suite::{Selection, Suite, br_job, parse_br_class, thesis_job};
use wallpack_core::generate::ThesisRecipe;
use wallpack_planner::internal::{ScaledJob, job_of};

use crate::failure::Failure;
use crate::run::{self, Search};

pub struct Case {
    pub name: String,
    pub job: ScaledJob,
}

pub fn thesis_case(recipe: &ThesisRecipe, seed: u32) -> Result<Case, Failure> {
    let job = ScaledJob::new(thesis_job(recipe, seed)?).map_err(Failure::BadInput)?;
    Ok(Case { name: suite::thesis_name(seed), job })
}

type MakeCase<'a> = dyn Fn(usize) -> Result<Case, Failure> + Sync + 'a;

/// Solves cases `0..count`, `jobs` at a time, and returns their outcomes in order. After Ctrl-C
/// it returns those before the first that was cut short.
pub fn run_cases(
    count: usize,
    case: &MakeCase<'_>,
    search: &Search,
    jobs: usize,
    bar: &ProgressBar,
) -> Result<Vec<Outcome>, Failure> {
    run_cases_until(None, count, case, search, jobs, bar)
}

/// The same, but no case starts after the deadline, except the first.
pub fn run_cases_until(
    deadline: Option<Instant>,
    count: usize,
    case: &MakeCase<'_>,
    search: &Search,
    jobs: usize,
    bar: &ProgressBar,
) -> Result<Vec<Outcome>, Failure> {
    let (next, has_failed) = (AtomicUsize::new(0), AtomicBool::new(false));
    let take = || {
        let index = next.fetch_add(1, Ordering::Relaxed);
        let is_late = index > 0 && deadline.is_some_and(|deadline| Instant::now() >= deadline);
        (index < count && !is_late && !has_failed.load(Ordering::Relaxed)).then_some(index)
    };
    let solve = |index| {
        let outcome = case(index).and_then(|case| solve_case(case, search));
        has_failed.fetch_or(outcome.is_err(), Ordering::Relaxed);
        bar.inc(1);
        (!run::is_interrupted()).then_some((index, outcome))
    };
    let mut outcomes =
        side_by_side(jobs.min(count), &|| std::iter::from_fn(take).map_while(solve).collect())?;
    outcomes.sort_by_key(|&(index, _)| index);
    let in_order = outcomes.into_iter().enumerate();
    in_order.map_while(|(place, (index, outcome))| (place == index).then_some(outcome)).collect()
}

fn solve_case(Case { name, job }: Case, search: &Search) -> Result<Outcome, Failure> {
    match run::solve(&job_of(job), search, false) {
        Ok(solved) => Ok(Outcome::new(name, &solved)),
        Err(Failure::Failed(cause)) => Err(Failure::Failed(format!("{name}: {cause}"))),
        Err(Failure::BadInput(cause)) => Err(Failure::BadInput(format!("{name}: {cause}"))),
    }
}

/// Plain threads: a pool's thread that waited on a search's own pool would start other work.
fn side_by_side<T: Send>(
    threads: usize,
    work: &(dyn Fn() -> Vec<T> + Sync),
) -> Result<Vec<T>, Failure> {
    std::thread::scope(|scope| {
        let others = (1..threads).map(|_| std::thread::Builder::new().spawn_scoped(scope, work));
        let others = others.collect::<Result<Vec<_>, _>>().map_err(|error| {
            Failure::Failed(format!("cannot start {threads} threads: {error}; lower --jobs"))
        })?;
        let mut results = work();
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        Ok(results)
    })
}
