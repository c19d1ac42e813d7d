//! One module for each output format.

pub mod html;
pub mod xlsx;
