//! The `wallpack` command. Programs that plan loads should use `wallpack-core`.

mod bench;
mod commands;
mod device;
mod document;
mod failure;
mod flags;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod limits;
mod output;
mod phrase;
mod presets;
mod read;
mod run;
mod study;
mod table;
mod terminal;
mod write;

use std::process::ExitCode;

use clap::Parser;

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    match commands::Command::parse().run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            terminal::note(&format!("error: {failure}"));
            failure.exit_code()
        }
    }
}
