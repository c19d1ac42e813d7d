//! The handheld, apart from its board.
#![no_std]

extern crate alloc;

pub mod dock;
pub mod manifest;
