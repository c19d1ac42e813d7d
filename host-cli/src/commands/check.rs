//! `wallpack check`.

use std::path::PathBuf;

use crate::failure::Failure;
use crate::phrase::counted;
use crate::read::{self, Problem, Verdict};
use crate::terminal::print;
use crate::write::json::{Object, rows, string};
use crate::write::summary;

const EXAMPLES: &str = "\
Examples:
  wallpack check plan.json
  wallpack solve job.json --json | wallpack check - --json";

/// Verify a plan against the job inside it, and name every violation
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A JSON plan, from any tool; - reads standard input
    #[arg(value_name = "PLAN.json")]
    plan: PathBuf,
    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: Arguments) -> Result<(), Failure> {
    match read::verdict(&arguments.plan)? {
        (_, Verdict::Valid(_)) if arguments.json => print(json(&[])),
        (_, Verdict::Valid(plan)) => print(format!("The plan is valid. {}", summary::brief(&plan))),
        (name, Verdict::Invalid(problems)) => {
            print(if arguments.json { json(&problems) } else { lines(&problems) })?;
            let count = counted(problems.len(), "violation", "violations");
            Err(Failure::Failed(format!("{name} is not valid: {count}")))
        }
    }
}

fn lines(problems: &[Problem]) -> String {
    problems.iter().map(|Problem { rule, message }| format!("{rule}: {message}\n")).collect()
}

fn json(problems: &[Problem]) -> String {
    let violations = problems.iter().map(|Problem { rule, message }| {
        Object::default().with("rule", string(rule)).with("message", string(message)).line()
    });
    let verdict = Object::default().with("valid", problems.is_empty());
    verdict.with("violations", rows(violations)).block() + "\n"
}
