//! One module for each input format, and the one way from a file to a job or a checked plan.

pub mod cargo_list;
mod claims;
pub mod encoding;
mod format;
mod json;
mod or_library;
pub mod plain;
mod rows;
mod source;
#[cfg(test)]
mod tests;
mod verdict;

use std::fs::{File, Metadata};
use std::ops::RangeInclusive;
use std::path::Path;

pub use format::Format;
pub use json::screen;
pub use source::{Source, is_piped};
pub use verdict::{Problem, Verdict};

use crate::document::{CheckedPlan, JobDocument, ScaledJob};
use crate::failure::Failure;
use crate::flags::JobFlags;
use crate::limits::{MAX_FILE_BYTES, MAX_PLAN_BYTES};
use crate::phrase::counted;
use crate::terminal::{warn, warn_about};

/// A job that is ready to plan.
pub struct LoadedJob {
    pub job: ScaledJob,
    /// Lines for the summary on how the file was read.
    pub notes: Vec<String>,
}

/// The chosen jobs of a file, as it states them.
pub struct Contents {
    /// The file's name, safe to print.
    pub name: String,
    pub jobs: Vec<JobDocument>,
    /// How many jobs the file holds, chosen or not.
    pub count: u32,
    pub notes: Vec<String>,
}

/// Fails unless the file or suite called `name`, with its `count` instances, has this one.
pub fn require_instance(name: &str, count: u32, instance: u32) -> Result<(), Failure> {
    if instance <= count {
        return Ok(());
    }
    let count = counted(count, "instance", "instances");
    Err(Failure::BadInput(format!("{name} has {count}, so there is no instance {instance}")))
}

/// Reads a job in any format, applies the flags to it, and prints any warnings.
pub fn job(path: &Path, flags: &JobFlags) -> Result<LoadedJob, Failure> {
    let instance = flags.instance.unwrap_or(1);
    let Contents { name, mut jobs, count, notes } = contents(path, flags, &(instance..=instance))?;
    require_instance(&name, count, instance)?;
    if count > 1 && flags.instance.is_none() {
        warn(&format!(
            "{name} has {count} instances; this is the first, and --instance picks another"
        ));
    }
    let job = flags.apply(jobs.swap_remove(0), &name)?;
    warn_about(&name, job.warnings());
    if flags.payload.is_some() && !job.document().has_weights() {
        warn("no box has a weight, so --payload limits nothing");
    }
    Ok(LoadedJob { job, notes })
}

pub fn contents(
    path: &Path,
    flags: &JobFlags,
    chosen: &RangeInclusive<u32>,
) -> Result<Contents, Failure> {
    let source = Source { encoding: flags.encoding, ..Source::open(path, MAX_FILE_BYTES)? };
    parse(source, flags, chosen)
}

/// Reads the `chosen` jobs of a file, and verifies the others.
pub fn parse(
    source: Source,
    flags: &JobFlags,
    chosen: &RangeInclusive<u32>,
) -> Result<Contents, Failure> {
    let (format, text) = format::of(&source, flags.format)?;
    if format != Format::CargoList && !flags.list.column.is_empty() {
        return Err(source.error("--column is for cargo lists, and this is not one"));
    }
    let (name, mut jobs, mut count) = (source.name.clone(), Vec::new(), 1);
    let mut keep = |instance, mut job, warnings: Vec<String>| {
        if chosen.contains(&instance) {
            warnings.iter().for_each(|warning| warn(warning));
            flags.name_units(&mut job, &name);
            jobs.push(job);
        }
    };
    match format {
        Format::OrLibrary => count = or_library::read(&source, &text, keep)?,
        Format::Job => keep(1, json::job(&source, &text)?, Vec::new()),
        Format::Plain => keep(1, plain::read(&source, &text)?, Vec::new()),
        Format::CargoList => return parse_cargo_list(source, flags),
    }
    Ok(Contents { name, jobs, count, notes: Vec::new() })
}

fn parse_cargo_list(mut source: Source, flags: &JobFlags) -> Result<Contents, Failure> {
    let (given, container) = (flags.units.unwrap_or_default(), flags.container_units());
    let list = cargo_list::read(&mut source, &flags.list, given, container)?;
    warn_about(&source.name, &list.warnings);
    let job = JobDocument { units: list.units, ..JobDocument::new(Vec::new(), list.boxes) };
    Ok(Contents { name: source.name, jobs: vec![job], count: 1, notes: list.notes })
}

/// Reads a saved plan, and gives the file's name with the verdict on it.
pub fn verdict(path: &Path) -> Result<(String, Verdict), Failure> {
    let is_large = |file: Metadata| (MAX_FILE_BYTES..=MAX_PLAN_BYTES).contains(&file.len());
    if !is_piped(path)
        && path.metadata().is_ok_and(is_large)
        && let Ok(file) = File::open(path)
    {
        screen(&source::name_of(path), file)?;
    }
    let source = Source::open(path, MAX_PLAN_BYTES)?;
    let (name, mut warnings) = (source.name.clone(), Vec::new());
    let verdict = judge(source, &mut warnings)?;
    warn_about(&name, &warnings);
    Ok((name, verdict))
}

pub fn judge(source: Source, warnings: &mut Vec<String>) -> Result<Verdict, Failure> {
    let saved = json::plan(&source, &source.text()?)?;
    drop(source.bytes);
    verdict::judge(saved, &source.name, warnings)
}

/// Reads a saved plan that must be valid.
pub fn plan(path: &Path) -> Result<CheckedPlan, Failure> {
    let (name, verdict) = verdict(path)?;
    verdict.into_result(&name)
}
