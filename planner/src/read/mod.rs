//! One module for each input format, and the one way from a file to a job or a checked plan.

mod built_pallets;
mod cargo_list;
mod claims;
mod encoding;
mod format;
mod input;
mod job;
mod json;
mod or_library;
mod plain;
mod plan;
mod rows;
mod source;
#[cfg(test)]
mod tests;
mod verdict;

pub use cargo_list::{Account, Answer, Choice, DecimalMark, ListColumn, ListOptions, Question};
pub use encoding::named as encoding_named;
pub use format::InputFormat;
pub use input::Input;
pub use job::{Contents, ReadOptions, contents, job, require_instance};
#[cfg(any(test, fuzzing))]
pub use json::screen;
pub use plain::Boxes;
pub use plan::verdict;
pub use verdict::Verdict;
