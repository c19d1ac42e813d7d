//! `wallpack completions`.

use clap::CommandFactory;

use super::Command;
use crate::failure::Failure;
use crate::terminal::print;

const EXAMPLES: &str = "\
Examples:
  source <(wallpack completions bash)
  wallpack completions fish > ~/.config/fish/completions/wallpack.fish";

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The shell to complete in
    shell: clap_complete::Shell,
}

pub fn run(arguments: Arguments) -> Result<(), Failure> {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Command::command(), "wallpack", &mut script);
    print(script)
}
