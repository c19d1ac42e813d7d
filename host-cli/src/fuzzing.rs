//! Entry points for the fuzz targets. No ordinary build has them.

use crate::flags::JobFlags;
use crate::read::{self, Format, Source};

/// Reads and scales a job. Returns whether it was accepted.
fn job(bytes: &[u8], format: Option<Format>) -> bool {
    let flags = JobFlags { format, units: "cm,kg".parse().ok(), ..JobFlags::default() };
    read::parse(Source::new("input", bytes), &flags, &(1..=1))
        .is_ok_and(|contents| contents.jobs.into_iter().all(|job| flags.apply(job, "").is_ok()))
}

/// The plain format.
pub fn plain(bytes: &[u8]) -> bool {
    job(bytes, Some(Format::Plain))
}

/// The OR-Library's format.
pub fn or_library(bytes: &[u8]) -> bool {
    job(bytes, Some(Format::OrLibrary))
}

/// A whole cargo list. Start it with a header line to reach the parsers of its cells.
pub fn cargo_list(bytes: &[u8]) -> bool {
    job(bytes, Some(Format::CargoList))
}

/// A job in whichever format it is recognised as.
pub fn any_job(bytes: &[u8]) -> bool {
    job(bytes, None)
}

/// A JSON plan, which is also judged. The screening of large plans must pass any that can be read.
pub fn plan(bytes: &[u8]) -> bool {
    let is_read = read::judge(Source::new("input", bytes), &mut Vec::new()).is_ok();
    assert!(read::screen("input", bytes).is_ok() || !is_read);
    is_read
}
