//! The `wallpack` command, as a user runs it.

mod bad_input;
mod check;
mod flags;
mod generate;
mod journey;
mod limits;
mod outputs;
#[cfg(target_os = "linux")]
mod process;
mod resume;
mod rules;
mod solve;
mod support;
mod terminal;
mod versions;
