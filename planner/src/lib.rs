//! Plans container loads from users' files: the library under the `wallpack` command.
//!
//! An [`Input`] becomes a [`Job`], a [`Search`] of it gives a [`Plan`], and a plan is rendered as
//! a report, a workbook or JSON. [`check`] reads a saved plan back, and a [`Resumption`] plans the
//! rest of one that is partly loaded. The JSON formats are the data model: a job is made or edited
//! as JSON, and a plan's figures are read from it.
//!
//! ```
//! use wallpack_planner::{Input, Job, JobOptions, OutputFormat, Search, SearchOptions};
//!
//! let list = "Name,Length (cm),Width (cm),Height (cm),Quantity\nKettles,60,40,25,12\n";
//! let job = Job::read(Input::bytes("order.csv", list), &JobOptions::new().container("20ft")?)?;
//! let mut search = Search::new(&job, &SearchOptions::new())?;
//! search.run(10_000);
//! let plan = search.plan()?;
//! assert_eq!(plan.boxes_loaded(), 12);
//! let report = plan.render(OutputFormat::Html)?;
//! # Ok::<(), wallpack_planner::Error>(())
//! ```
//!
//! The crate prints nothing and keeps no global state. Warnings are returned, and a search gets
//! its threads, its deadline and its stop signal from a [`Host`]. Only [`Input::file`] and
//! [`Plan::save`] touch the file system, so all else works on `wasm32-unknown-unknown`.
//!
//! Messages call an option by its flag, as in `--container`. Their wording may change.

#![allow(missing_docs, reason = "what only `internal` exports needs none")]

#[deny(missing_docs)]
mod api;
mod document;
mod failure;
#[cfg(fuzzing)]
mod fuzzing;
#[doc(hidden)]
pub mod internal;
mod limits;
mod overrides;
mod pallets;
mod phrase;
mod presets;
mod read;
mod save;
mod search;
mod table;
mod write;

pub use api::{
    Advice, Error, ErrorKind, Job, JobOptions, OutputFormat, Plan, Progress, Resumption, Search,
    SearchOptions, Verdict, Violation, Warning, check,
};
pub use read::{Answer, DecimalMark, Input, InputFormat, ListColumn, Question};
pub use wallpack_core::{Arrange, Engine, Goal, Host, Percent, Settings};
