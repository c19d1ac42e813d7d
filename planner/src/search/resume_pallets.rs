//! Keeps the loaded pallets of a plan that is under way. The others are built again.

use wallpack_core::{Placement, Size};

use super::resume::{remaining, split_loads};
use crate::document::pallets::BuiltPallet;
use crate::document::{CheckedPlan, JobDocument, ScaledJob};
use crate::failure::Failure;
use crate::pallets::{Kept, Shipment};

/// `job` is the plan's as it now is, with the same lists. It is returned scaled.
pub fn kept(
    old: &CheckedPlan,
    loaded: usize,
    job: JobDocument,
) -> Result<(ScaledJob, Kept), Failure> {
    let (closed, open) = split_loads(old.core(), loaded);
    let loads = Vec::from_iter(closed.iter().copied().chain(open));
    let mut pallets = Vec::new();
    for (number, load) in loads.iter().enumerate() {
        let own = old.pallets_in(number).map_or(&[][..], |built| &built.pallets);
        let (boxes, mut own) = (load.boxes as usize, own.to_vec());
        own.retain(|pallet| pallet.cartons.start < boxes);
        if let Some(split) = own.last().filter(|last| last.cartons.end > boxes) {
            let [before, after] =
                [split.cartons.start, split.cartons.end].map(|end| loaded - boxes + end);
            return Err(Failure::BadInput(format!(
                "--loaded is {loaded}, which is part of a pallet; give {before} or {after}"
            )));
        }
        pallets.push(own);
    }
    // Changed rules may call for another scale.
    let in_unit = |steps: [u32; 3]| steps.map(|steps| old.job().scale().length.times(steps));
    let boxes = &old.core().placements[..loaded];
    let corners =
        pallets.iter().flatten().flat_map(|own| [own.position.to_array(), own.size.to_array()]);
    let corners = corners.chain(boxes.iter().map(|own| own.position.to_array()));
    let job =
        ScaledJob::for_positions(job, corners.flat_map(in_unit)).map_err(Failure::BadInput)?;
    let point = |steps| job.scale().core_point(in_unit(steps));
    for BuiltPallet { position, size, .. } in pallets.iter_mut().flatten() {
        let far = point(size.to_array());
        (*position, *size) = (point(position.to_array()), Size::new(far.x, far.y, far.z));
    }
    let moved = |own: &Placement| Placement { position: point(own.position.to_array()), ..*own };
    let shipment = Shipment { loads, placements: boxes.iter().map(moved).collect(), pallets };
    let (containers, kinds) = remaining(job.core().containers, &closed);
    Ok((job, Kept { shipment, is_open: open.is_some(), containers, kinds }))
}
