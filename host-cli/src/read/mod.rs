//! One module for each input format.

pub mod cargo_list;
