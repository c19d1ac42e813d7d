//! A manifest of one load in a job's first container, made as a host would send it.

use wallpack_core::link::{Opening, Record, Refusal, Unit};
use wallpack_core::{Job, Load, Placement};
use wallpack_firmware::manifest::{Manifest, ManifestBuilder};

/// Each label is a name and a barcode.
pub fn manifest_of(
    job: &Job<'_>,
    labels: &[(&str, &str)],
    length: Unit<'_>,
    placements: &[Placement],
) -> Result<Manifest, Refusal> {
    let units = [length, Unit::default(), Unit::default(), Unit::default()];
    let loads = [Load { container: 0, boxes: placements.len() as u32 }];
    let labels = labels.iter().copied().chain(core::iter::repeat(("", "")));
    let kinds = job.boxes.iter().zip(labels);
    let records = (units.into_iter().map(Record::Unit))
        .chain(job.containers.iter().map(|&container| Record::of_container(container, "")))
        .chain(kinds.map(|(&kind, (name, barcode))| Record::of_kind(kind, name, barcode)))
        .chain(job.rules.separate.iter().copied().map(Record::Separation))
        .chain(job.obstacles.iter().copied().map(Record::Obstacle))
        .chain(loads.into_iter().map(Record::Load))
        .chain(placements.iter().copied().map(Record::Placement));
    let mut builder = ManifestBuilder::default();
    builder.push(Opening::describe(job, records.clone()).record())?;
    records.into_iter().try_for_each(|record| builder.push(record))?;
    builder.finish()
}
