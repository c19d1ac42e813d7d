//! `wallpack solve`.

use std::path::{Path, PathBuf};

use wallpack_core::Engine;
use wallpack_planner::Resumption;
use wallpack_planner::internal::job_options;

use crate::failure::Failure;
use crate::flags::{JobFlags, Missing, PlanFlags, SearchFlags};
use crate::read;
use crate::run::{self, Search, Solved};
use crate::terminal::warn;

const EXAMPLES: &str = "\
Examples:
  wallpack solve cargo.xlsx --container 40hc -o plan.html
  wallpack solve cargo.csv --goal all --container 20ft:cost=1900 --container 40hc:cost=3100
  wallpack solve order.xlsx --pallet pallet-eur --container trailer-13.6 --goal all
  wallpack solve order.csv --container pallet-eur:height=1500mm --support 75
  wallpack solve job.json --time 10s -o plan.json -o load-list.xlsx
  wallpack solve --resume plan.json --loaded 120 --missing next -o rest.json";

/// Plan a load
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A cargo list (CSV or workbook), a JSON job, or a plain or OR-Library file; - reads standard
    /// input
    #[arg(required_unless_present = "resume", conflicts_with = "resume")]
    file: Option<PathBuf>,
    #[command(flatten)]
    job: JobFlags,
    #[command(flatten)]
    output: PlanFlags,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    resume: ResumeFlags,
}

#[derive(clap::Args)]
#[command(next_help_heading = "A load that is under way")]
struct ResumeFlags {
    /// Plan the rest of this plan again, keeping the loaded boxes where they are
    #[arg(long, value_name = "PLAN.json", requires = "loaded")]
    #[arg(conflicts_with_all = ["container", "pallet", "units", "instance", "format", "encoding", "cargo_list"])]
    resume: Option<PathBuf>,
    /// How many of the plan's boxes are loaded, counted through its containers in order
    #[arg(long, value_name = "N", conflicts_with = "file")]
    loaded: Option<usize>,
    /// A box that will not come: `next`, or a name, SKU, barcode or kind number; repeatable
    #[arg(long, value_name = "BOX[=COUNT]", conflicts_with = "file")]
    missing: Vec<Missing>,
}

pub fn run(arguments: Arguments) -> Result<(), Failure> {
    let search = arguments.search.search()?;
    let input = arguments.file.as_deref().or(arguments.resume.resume.as_deref());
    let input = input.ok_or_else(|| Failure::BadInput("name a file to plan".into()))?;
    let outputs = arguments.output.prepare(&[input])?;
    let (solved, notes) = match arguments.resume.loaded {
        Some(loaded) => resume(input, loaded, &arguments, &search)?,
        None => {
            let job = read::job(input, arguments.job.options())?;
            run::catch_interrupts();
            (run::solve(&job, &search, true)?, job.notes().to_vec())
        }
    };
    warn_if_cut_short(&solved, &search);
    outputs.deliver(&solved.plan, &notes)
}

fn resume(
    path: &Path,
    loaded: usize,
    arguments: &Arguments,
    search: &Search,
) -> Result<(Solved, Vec<String>), Failure> {
    let refusal = |cause| Failure::BadInput(format!("{}: {cause}", path.display()));
    let options = job_options(arguments.job.options());
    let mut resumption = Resumption::new(read::plan(path)?, loaded, &options).map_err(refusal)?;
    for Missing { label, count } in &arguments.resume.missing {
        resumption = resumption.missing(label, *count).map_err(refusal)?;
    }
    run::catch_interrupts();
    Ok((run::resume(&resumption, search)?, resumption.notes().to_vec()))
}

/// The block search nearly always ends at its limit, so that alone is no news.
fn warn_if_cut_short(solved: &Solved, search: &Search) {
    if solved.finished {
        return;
    }
    if run::is_interrupted() {
        run::warn_of_interruption();
    } else if solved.plan.boxes_loaded() == 0 {
        warn("the search ended before it had placed a box; give it more --time or --iterations");
    } else if search.settings.engine == Engine::Wall && search.iterations.is_none() {
        warn("wall-building ran out of time; this is the best plan found so far");
    }
}
