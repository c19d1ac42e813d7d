//! The `wallpack` command. Programs that plan loads should use `wallpack-core`.

mod commands;
mod device;
mod failure;
mod read;
mod study;
mod write;

use std::process::ExitCode;

use clap::Parser;

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    match commands::Command::parse().run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            eprintln!("error: {failure}");
            failure.exit_code()
        }
    }
}
