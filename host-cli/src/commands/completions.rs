//! `wallpack completions`.

use crate::failure::Failure;

/// Not built yet.
#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_arguments: Arguments) -> Result<(), Failure> {
    Err(Failure::BadInput("`completions` is not built yet".into()))
}
