//! `wallpack device`.

use std::path::PathBuf;

use wallpack_planner::internal::{checked_plan, scaled_job};

use crate::device::{self, Connection, SolveOptions};
use crate::failure::Failure;
use crate::flags::{JobFlags, PlanFlags, SearchFlags};
use crate::output::OutputFile;
use crate::read;

const EXAMPLES: &str = "\
Examples:
  wallpack device info --port /dev/ttyUSB0
  wallpack device solve cargo.csv --container 20ft --port /dev/ttyUSB0 -o plan.html
  wallpack device load plan.json --load 2 --port /dev/ttyUSB0
  wallpack device load plan.json --pallet B --port /dev/ttyUSB0
  wallpack device status --port /dev/ttyUSB0 -o loaded.json";

/// Plan on a handheld, or send it a plan to load by
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The handheld's serial port, such as /dev/ttyUSB0 or COM3
    #[arg(long, value_name = "PATH", global = true, help_heading = "Link")]
    port: Option<String>,
    /// Save the bytes sent and received, for `device decode`
    #[arg(long, value_name = "FILE", global = true, help_heading = "Link")]
    capture: Option<PathBuf>,
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Show the firmware's version and limits, and why it last started
    Info {
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Plan a load on the handheld, which then guides the loading
    Solve(Box<SolveArguments>),
    /// Send a finished plan, to guide the loading
    Load {
        /// A plan from `wallpack solve -o PLAN.json`
        #[arg(value_name = "PLAN.json")]
        plan: PathBuf,
        /// Which of the plan's containers to load, from 1 [default: the only one]
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
        load: Option<u32>,
        /// Guide the building of a pallet: its number in that container, or its sheet's letter
        #[arg(long, value_name = "N|LETTER")]
        pallet: Option<String>,
        /// Drop a load that is partly scanned, or whose record nobody has read
        #[arg(long)]
        replace: bool,
    },
    /// Show what has been scanned, and which boxes are missing or damaged
    Status {
        /// Write what is really loaded as a plan: .json, .csv, .xlsx, .html or .txt; repeatable
        #[arg(short, long, value_name = "FILE")]
        output: Vec<PathBuf>,
        /// Write the handheld's whole plan, with the boxes still to load
        #[arg(long, requires = "output")]
        whole: bool,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Show what the display shows
    Screen {
        /// Write a picture in place of drawing in the terminal
        #[arg(short, long, value_name = "FILE.png")]
        output: Option<PathBuf>,
    },
    /// Print the messages in a capture of the line, and what is wrong with bad frames
    Decode {
        /// The bytes of either direction, or both; - reads standard input
        file: PathBuf,
    },
}

#[derive(clap::Args)]
#[command(after_help = "Without --time or --iterations, the block search gets a budget of some \
seconds and wall-building runs to its end. --memory defaults to all that the handheld has.")]
struct SolveArguments {
    /// Any file that `wallpack solve` reads
    file: PathBuf,
    /// Drop a load that is partly scanned, or whose record nobody has read
    #[arg(long)]
    replace: bool,
    /// Write the search's clock ticks and the peak stack as JSON
    #[arg(long, value_name = "FILE")]
    stats: Option<PathBuf>,
    #[command(flatten)]
    job: JobFlags,
    #[command(flatten)]
    output: PlanFlags,
    #[command(flatten)]
    search: SearchFlags,
}

pub fn run(Arguments { port, capture, action }: Arguments) -> Result<(), Failure> {
    let input = match &action {
        Action::Solve(arguments) => Some(arguments.file.as_path()),
        Action::Load { plan: file, .. } | Action::Decode { file } => Some(file.as_path()),
        _ => None,
    };
    let capture = capture.map(|path| OutputFile::prepare(&path, input.as_slice())).transpose()?;
    let connection = Connection { port, capture };
    match action {
        Action::Info { json } => connection.run(|client| device::info(client, json)),
        Action::Solve(arguments) => solve(&connection, &arguments),
        Action::Load { plan, load, pallet, replace } => {
            let plan = read::plan(&plan)?;
            let (part, index) = device::choose_part(checked_plan(&plan), load, pallet.as_deref())?;
            connection.run(|client| device::load(client, &part, index, replace))
        }
        Action::Status { output, whole, json } => {
            let is_wanted = !output.is_empty();
            let outputs = PlanFlags { output, ..PlanFlags::default() }.prepare(&[])?;
            let outputs = is_wanted.then_some(&outputs);
            connection.run(|client| device::status(client, outputs, whole, json))
        }
        Action::Screen { output } => {
            let file = output.as_deref().map(device::prepare_picture).transpose()?;
            connection.run(|client| device::screen(client, file.as_ref()))
        }
        Action::Decode { file } => device::decode(&file),
    }
}

fn solve(connection: &Connection, arguments: &SolveArguments) -> Result<(), Failure> {
    let inputs = [arguments.file.as_path()];
    let stats = arguments.stats.as_deref().map(|path| OutputFile::prepare(path, &inputs));
    let mut search = arguments.search.search()?;
    // The desktop's default time is no measure for a handheld.
    search.time = arguments.search.time;
    let outputs = arguments.output.prepare(&inputs)?;
    let options =
        SolveOptions { search, replace: arguments.replace, stats: stats.transpose()?, outputs };
    let job = read::job(&arguments.file, arguments.job.options())?;
    if !scaled_job(&job).document().pallets.is_empty() {
        let cause = "the handheld does not plan `pallets`; use `wallpack solve`, and send it a \
                     pallet or a container with `wallpack device load`";
        return Err(Failure::BadInput(cause.into()));
    }
    connection.run(|client| device::solve(client, &job, &options))
}
