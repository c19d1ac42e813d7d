//! The real `wallpack` command with the real image in QEMU, through pseudo-terminals.
#![cfg(unix)]

mod benchmark;
mod emulator;
mod faults;
mod image;
mod jobs;
mod line;
mod offline;
mod planning;
mod scanning;
#[path = "../cli/support.rs"]
mod support;
