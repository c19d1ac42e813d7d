//! Not part of the API. This is what only the `wallpack` command, the page and the Python package
//! need, and what the fuzz targets call. Any release may change all of it, so they depend on this
//! crate's exact version.

pub use encoding_rs::Encoding;

use crate::api::{Job, JobOptions, Plan, Search};
pub use crate::document::pallets::Palletised;
pub use crate::document::{
    ARRANGEMENTS, AxleRow, BoxRow, CheckedPlan, ContainerRow, Decimal, DoorSize, ENGINES, GOALS,
    JobDocument, LengthUnit, ObstacleRow, PalletRow, RuleSet, ScaledJob, SearchRecord,
    SeparationRow, Step, Unit, Units, WeightUnit, number,
};
pub use crate::failure::Failure;
use crate::limits::MAX_FILE_BYTES;
pub use crate::limits::{MAX_INSTANCES, MAX_MEMORY_BYTES, MAX_TEXT_CHARACTERS};
pub use crate::overrides::{
    ContainerSpec, Measure, Overrides, PalletSpec, clearance, payload, split_unit,
};
pub use crate::phrase::{counted, quoted, safe, suggestion};
pub use crate::presets::{PRESETS, Preset};
use crate::read::Input;
pub use crate::read::{
    Boxes, Choice, Contents, ListOptions, ReadOptions, contents, encoding_named, require_instance,
};
pub use crate::search::DEFAULT_MEMORY;
#[cfg(feature = "threads")]
pub use crate::search::{MAX_THREADS, Threads};
pub use crate::table::Table;
pub use crate::write::{json, plain, template};

pub mod save {
    pub use crate::save::{by_extension, replace, try_out};
}

#[cfg(fuzzing)]
pub mod fuzzing {
    pub use crate::fuzzing::{any_job, cargo_list, or_library, plain, plan, workbook};
}

pub fn bytes_of(input: Input) -> Result<Vec<u8>, Failure> {
    Ok(input.load(MAX_FILE_BYTES)?.bytes)
}

pub fn job_options(options: ReadOptions) -> JobOptions {
    JobOptions(options)
}

pub fn job_of(scaled: ScaledJob) -> Job {
    Job::of(scaled)
}

pub fn scaled_job(job: &Job) -> &ScaledJob {
    &job.scaled
}

pub fn plan_of(checked: CheckedPlan) -> Plan {
    Plan(checked)
}

pub fn checked_plan(plan: &Plan) -> &CheckedPlan {
    &plan.0
}

/// What the planning page shows of a plan, as JSON.
pub fn view(plan: &Plan) -> serde_json::Result<String> {
    let warnings = Vec::from_iter(plan.warnings().iter().map(ToString::to_string));
    crate::write::html::view(&plan.0, &warnings)
}

/// The plan with papers that say how `job` was read, which a trip through JSON loses.
pub fn with_reading_of(mut plan: Plan, job: &Job) -> Plan {
    let paperwork = plan.0.paperwork_mut();
    let (reference, date) = (paperwork.reference.take(), paperwork.date.take());
    *paperwork = crate::document::Paperwork { reference, date, ..job.scaled.paperwork.clone() };
    plan
}

/// The best plan, and what the clock read when it was written out but not yet checked.
pub fn timed_plan<T>(search: &Search, clock: impl FnOnce() -> T) -> Result<(Plan, T), Failure> {
    let found = search.0.found()?;
    let time = clock();
    Ok((Plan(search.0.check(found)?), time))
}
