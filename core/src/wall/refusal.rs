//! Finds the rules of a job that wall-building cannot honour.

use crate::{BoxKind, Goal, Job, Percent, SolveError};

/// Refuses the first rule that has an effect in the job, by its key in the JSON job format.
pub fn refuse_unsupported(job: &Job<'_>) -> Result<(), SolveError> {
    let container = &job.containers[0];
    let kinds = || job.boxes.iter().filter(|kind| kind.quantity > 0);
    let any = |test: &dyn Fn(&BoxKind) -> bool| kinds().any(test);
    let varies = |field: fn(&BoxKind) -> i32| kinds().map(field).min() != kinds().map(field).max();
    let weight: u64 = kinds().map(|kind| kind.weight * u64::from(kind.quantity)).sum();
    let is_stopped_by_door = |kind: &BoxKind| {
        let mut extents = kind.turns().map(|turn| kind.size.turned(turn));
        extents.any(|size| size.fits_in(container.size) && !size.fits_in(container.largest_box()))
    };
    let has_class = |class| any(&|kind| kind.class == Some(class));
    // The centre of gravity is never further than half the container from its centre.
    let needs_balance = |limit: Percent| limit.hundredths() < Percent::FULL.hundredths() / 2;
    let rules = [
        ("goal", job.goal != Goal::Fill),
        ("containers", job.containers.len() > 1 || container.available(job.goal) > 1),
        ("support", job.rules.support > Percent::ZERO),
        ("door", container.door.is_some() && any(&is_stopped_by_door)),
        ("balance", job.rules.balance.is_some_and(needs_balance)),
        ("axles", container.axles.is_some()),
        ("group", job.rules.group),
        ("separate", job.rules.separate.iter().any(|pair| pair.classes.into_iter().all(has_class))),
        ("stackable", any(&|kind| !kind.stackable)),
        ("max_load", any(&|kind| kind.max_load.is_some_and(|load| load < weight - kind.weight))),
        ("floor_only", any(&|kind| kind.floor_only)),
        ("priority", varies(|kind| kind.priority)),
        ("stop", varies(|kind| kind.stop.into())),
        ("value", any(&|kind| kind.worth() != kind.volume())),
        ("turn", any(&|kind| !kind.turn && kind.size.length != kind.size.width)),
        ("max_layers", any(&|kind| kind.layer_limit().is_some())),
        ("shape", any(&BoxKind::is_round)),
        ("obstacles", container.obstacles.count > 0),
        ("clearance", job.rules.clearance > 0),
    ];
    match rules.into_iter().find(|&(_, has_effect)| has_effect) {
        Some((rule, _)) => Err(SolveError::Unsupported { rule }),
        None => Ok(()),
    }
}
