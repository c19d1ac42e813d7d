//! `wallpack template`.

use crate::failure::Failure;

/// Not built yet.
#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_arguments: Arguments) -> Result<(), Failure> {
    Err(Failure::BadInput("`template` is not built yet".into()))
}
