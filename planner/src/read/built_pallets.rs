//! Finds the cartons of each pallet in a saved plan.

use super::json::SavedLoad;
use crate::document::pallets::BuiltPallet;
use crate::document::{Decimal, Problem, ScaledJob};
use wallpack_core::Size;

/// Each load's pallets, which mean little if any problem is added.
pub fn of(
    job: &ScaledJob,
    loads: &[SavedLoad],
    problems: &mut Vec<Problem>,
) -> Vec<Vec<BuiltPallet>> {
    let each = loads.iter().zip(0..).map(|(saved, load)| {
        let mut pallets = bare(job, saved, load, problems);
        give_cartons(&mut pallets, saved, load, problems);
        pallets
    });
    if job.document().pallets.is_empty() { Vec::new() } else { each.collect() }
}

fn bare(
    job: &ScaledJob,
    saved: &SavedLoad,
    load: u32,
    problems: &mut Vec<Problem>,
) -> Vec<BuiltPallet> {
    let (kinds, scale) = (job.document().pallets.len() as i64, job.scale());
    let each = saved.pallets.iter().enumerate().map(|(number, pallet)| {
        let mut report =
            |rule, cause: String| problems.push(Problem::at_pallet(rule, load, number, &cause));
        if !(0..kinds).contains(&pallet.kind) {
            report("index", format!("is one of pallets[{}], which is not in the job", pallet.kind));
        }
        for (axis, coordinate) in ["x", "y", "z"].into_iter().zip(pallet.position) {
            if coordinate < Decimal::ZERO {
                report("bounds", format!("sticks out of the container: {axis} is {coordinate}"));
            }
        }
        let [length, width, height] = pallet.size.map(|side| scale.core_length(side));
        BuiltPallet {
            kind: pallet.kind as u16,
            position: scale.core_point(pallet.position),
            size: Size::new(length, width, height),
            cartons: 0..0,
        }
    });
    each.collect()
}

fn give_cartons(
    pallets: &mut [BuiltPallet],
    saved: &SavedLoad,
    load: u32,
    problems: &mut Vec<Problem>,
) {
    // The pallets before this one can get no more cartons.
    let mut started = 0;
    for (step, placement) in saved.placements.iter().enumerate() {
        let Some(stated) = placement.pallet else { continue };
        let mut report =
            |rule, cause: String| problems.push(Problem::at(rule, load, Some(step as u32), &cause));
        match usize::try_from(stated).ok().filter(|&number| number < pallets.len()) {
            None => report("index", format!("is on pallets[{stated}], which is not in the load")),
            Some(number) if number >= started => {
                pallets[started..=number].iter_mut().for_each(|own| own.cartons = step..step);
                (pallets[number].cartons.end, started) = (step + 1, number + 1);
            }
            Some(number) if pallets[number].cartons.end == step && number + 1 == started => {
                pallets[number].cartons.end += 1;
            }
            Some(_) => report(
                "order",
                format!(
                    "is on pallets[{stated}], but cartons must come pallet by pallet, in order"
                ),
            ),
        }
    }
    let end = saved.placements.len();
    pallets[started..].iter_mut().for_each(|own| own.cartons = end..end);
}
