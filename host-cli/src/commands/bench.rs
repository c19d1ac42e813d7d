//! `wallpack bench`.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use wallpack_core::Engine;
use wallpack_planner::internal::MAX_INSTANCES;

use crate::bench::report::{self, Group};
use crate::bench::{Case, Outcome, Selection, Suite, run_cases_until};
use crate::failure::Failure;
use crate::flags::{JobFlags, RecipeFlags, SearchFlags, values};
use crate::run::{self, MAX_THREADS, Search};
use crate::terminal::{print, warn, warn_about};

const DEFAULT_RUNS: u32 = 100;
const EXAMPLES: &str = "\
Examples:
  wallpack bench br1..br15 --instances 1..5 --time 1s --threads 1
  wallpack bench br1..br7 --instances 1..5 --support 100 --jobs 2 --json
  wallpack bench thesis --engine wall --sides 10..50 --volume 90 --runs 100
  wallpack bench mpv --time 1s --threads 1 --jobs 2
  wallpack bench thpack9.txt --goal all";

/// Solve many instances, and print statistics of fill and time
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// thesis, br0 to br15, a range such as br1..br7, mpv, or a file
    ///
    /// mpv is classes 1 and 5 to 8 of Martello, Pisinger and Vigo, and mpv1 to mpv8 are one class
    /// each. An instance's number is its seed. No box may turn, except in mpv-turns or mpv1-turns.
    #[arg(required = true, value_name = "SUITE")]
    suites: Vec<PathBuf>,
    /// Which instances of each suite, counted from 1 [default: all]
    #[arg(long, value_name = "A..B", value_parser = values::range, conflicts_with = "instance")]
    instances: Option<RangeInclusive<u32>>,
    /// How many instances the thesis suite has [default: 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=MAX_INSTANCES.into()))]
    runs: Option<u32>,
    /// Start no more instances after this long
    #[arg(long, value_name = "TIME", value_parser = values::time)]
    total_time: Option<Duration>,
    /// How many instances to solve side by side [default: 1 for block, all cores for wall]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS.into()))]
    jobs: Option<u16>,
    /// Deal each instance's kinds of box out to this many delivery stops, in turn
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    stops: Option<u16>,
    /// Print a row for each instance, not each suite
    #[arg(long, conflicts_with = "json")]
    each: bool,
    /// Print the figures as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    recipe: RecipeFlags,
    #[command(flatten)]
    job: JobFlags,
    #[command(flatten)]
    search: SearchFlags,
}

pub fn run(arguments: Arguments) -> Result<(), Failure> {
    let deadline = arguments.total_time.and_then(|time| Instant::now().checked_add(time));
    let (search, jobs) = arguments.share_cores()?;
    let suites = arguments.suites()?;
    let cases: Vec<_> = suites
        .iter()
        .flat_map(|suite| (0..suite.count()).map(move |index| (suite, index)))
        .collect();
    let case = |index: usize| arguments.case(cases[index].0, cases[index].1);
    run::catch_interrupts();
    let bar = run::progress_bar(cases.len() as u64);
    let outcomes = run_cases_until(deadline, cases.len(), &case, &search, jobs, &bar);
    bar.finish_and_clear();
    let outcomes = outcomes?;
    if outcomes.len() < cases.len() {
        warn(&format!("stopped after {} of {} instances", outcomes.len(), cases.len()));
    }
    print(arguments.report(&suites, &outcomes))
}

impl Arguments {
    /// The search for each instance, and how many run at once. Wall-building has one thread.
    fn share_cores(&self) -> Result<(Search, usize), Failure> {
        let mut search = self.search.search()?;
        let usual_jobs = if search.settings.engine == Engine::Wall { run::cores() } else { 1 };
        let jobs = self.jobs.map_or(usual_jobs, usize::from);
        if self.search.threads.is_none() {
            search.threads = (search.threads / jobs).max(1);
        }
        Ok((search, jobs))
    }

    fn suites(&self) -> Result<Vec<Suite>, Failure> {
        let one = self.job.instance.map(|instance| instance..=instance);
        let selection = Selection {
            instances: self.instances.clone().or(one).unwrap_or(1..=u32::MAX),
            runs: self.runs.unwrap_or(DEFAULT_RUNS),
            recipe: &self.recipe,
            job: &self.job,
        };
        let mut suites = Vec::new();
        for word in &self.suites {
            suites.extend(Suite::named(word, &selection)?);
        }
        if (self.recipe.is_given() || self.runs.is_some()) && !suites.iter().any(Suite::is_thesis) {
            let flags = "--sides, --volume, --types, --seed and --runs";
            return Err(Failure::BadInput(format!("{flags} are for the thesis suite")));
        }
        Ok(suites)
    }

    fn case(&self, suite: &Suite, index: usize) -> Result<Case, Failure> {
        let (name, mut job) = suite.instance(index)?;
        job.units = job.units.or(self.job.units.unwrap_or_default());
        if let Some(stops) = self.stops {
            job.boxes.iter_mut().zip((1..=stops).cycle()).for_each(|(row, stop)| row.stop = stop);
        }
        let job = self.job.overrides().apply(job, &name)?;
        warn_about(&name, job.warnings());
        Ok(Case { name, job })
    }

    fn report(&self, suites: &[Suite], outcomes: &[Outcome]) -> String {
        let all = Group { name: "all", outcomes };
        let mut rest = outcomes;
        let by_suite = suites.iter().map_while(|suite| {
            let outcomes = rest.split_off(..suite.count().min(rest.len()))?;
            (!outcomes.is_empty()).then_some(Group { name: &suite.name, outcomes })
        });
        let by_instance = outcomes.chunks(1).map(|one| Group { name: &one[0].name, outcomes: one });
        let groups: Vec<_> = if self.each { by_instance.collect() } else { by_suite.collect() };
        if self.json {
            report::json(&groups, all)
        } else {
            report::table(&groups, all, self.job.group)
        }
    }
}
