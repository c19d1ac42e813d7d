//! The memory that a search is lent.

use wallpack_core::{Job, Settings, SolveError, Solver};

use crate::failure::Failure;
use crate::limits::MAX_MEMORY_BYTES;

pub const DEFAULT_MEMORY: u64 = 128 << 20;
/// What a large job's default workspace has beyond the least it needs.
const SPARE_MEMORY: u64 = 64 << 20;

/// A workspace of the size `asked` for, or else one that cuts no plan short. Where the system
/// cannot give that much, the search makes do, and says if it mattered.
pub fn workspace(
    job: &Job<'_>,
    settings: &Settings,
    asked: Option<u64>,
) -> Result<Vec<u8>, Failure> {
    let needed = Solver::memory_needed(job, settings).map_err(refusal)?;
    if let Some(bytes) = asked {
        return zeroed(bytes);
    }
    let usual = DEFAULT_MEMORY.max(needed + SPARE_MEMORY);
    let enough = Solver::memory_for_any_plan(job, settings).map_err(refusal)?;
    zeroed(usual.max(enough.min(MAX_MEMORY_BYTES))).or_else(|_| zeroed(usual))
}

/// The size of a workspace that several searches will share out among themselves.
pub fn workspace_size(
    job: &Job<'_>,
    settings: &Settings,
    asked: Option<u64>,
) -> Result<u64, Failure> {
    let needed = Solver::memory_needed(job, settings).map_err(refusal)?;
    match asked {
        Some(given) if given < needed => Err(refusal(SolveError::Memory { needed, given })),
        Some(given) => zeroed(given).map(|_| given),
        None => Ok(DEFAULT_MEMORY),
    }
}

/// Zeroed memory comes straight from the system, which maps only the pages that get used.
fn zeroed(bytes: u64) -> Result<Vec<u8>, Failure> {
    // A zeroed allocation cannot fail gently, so first ask for one that can.
    let can_have = |size: &usize| Vec::<u8>::new().try_reserve_exact(*size).is_ok();
    usize::try_from(bytes).ok().filter(can_have).map(|size| vec![0; size]).ok_or_else(|| {
        Failure::Failed(format!(
            "there is no room for a workspace of {bytes} bytes; lower --memory"
        ))
    })
}

pub fn refusal(error: SolveError) -> Failure {
    let advice = if matches!(error, SolveError::Memory { .. }) { "; raise --memory" } else { "" };
    Failure::BadInput(format!("{error}{advice}"))
}
