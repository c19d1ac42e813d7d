//! The sheets of a plan with pallets.

use rust_xlsxwriter::{Worksheet, XlsxError};

use super::table::sheet;
use super::{optional, symbol, text};
use crate::document::CheckedPlan;
use crate::write::load_list::Cell;
use crate::write::pallets::Sheet;
use crate::write::paper::Lengths;

#[rustfmt::skip]
const PALLET_HEADINGS: [&str; 16] = [
    "load", "pallet", "pallet_sheet", "built_on", "x", "y", "z", "length", "width", "height", "unit",
    "boxes", "weight", "weight_unit", "stop", "contents",
];
#[rustfmt::skip]
const BUILDING_HEADINGS: [&str; 14] = [
    "pallet_sheet", "pallets", "step", "level", "kind", "sku", "name", "x", "y", "z", "length",
    "width", "height", "unit",
];

fn count(count: usize) -> Cell<'static> {
    Cell::Number(count.into())
}

/// Each pallet in loading order, and then the cartons of each distinct one.
pub fn sheets(plan: &CheckedPlan) -> Result<Vec<Worksheet>, XlsxError> {
    let Some(built) = plan.pallets() else { return Ok(Vec::new()) };
    let (job, lengths, step) = (plan.document(), Lengths::of_list(plan), plan.job().scale().length);
    let cells =
        |steps: [u32; 3]| steps.map(|steps| Cell::Number(lengths.number(step.times(steps))));
    let all = built.loads.iter().enumerate().flat_map(|(load, own)| {
        own.pallets.iter().zip(&own.designs).enumerate().map(move |each| (load, each))
    });
    let pallets = all.filter_map(|(load, (number, (pallet, &design)))| {
        let own = Sheet::of(plan, design)?;
        let ([x, y, z], [length, width, height]) =
            (cells(pallet.position.to_array()), cells(pallet.size.to_array()));
        Some([
            count(load + 1),
            count(number + 1),
            Cell::Text(own.letter().into()),
            Cell::Text(own.deck_name().into()),
            x,
            y,
            z,
            length,
            width,
            height,
            symbol(lengths.unit),
            count(pallet.cartons.len()),
            optional(own.weight()),
            symbol(own.weight().and(job.units.weight)),
            count(own.design.as_box.stop.into()),
            Cell::Text(own.contents().into()),
        ])
    });
    let cartons = Sheet::each(plan).flat_map(|own| {
        let levels = own.design.cartons.chunk_by(|first, next| first.position.z == next.position.z);
        let each = levels
            .zip(1..)
            .flat_map(|(cartons, level)| cartons.iter().map(move |carton| (carton, level)));
        each.zip(1..).map(move |((carton, level), step)| {
            let placed = plan.placed(carton);
            let [x, y, z] = cells(carton.position.to_array());
            let [length, width, height] =
                placed.extents.map(|side| Cell::Number(lengths.number(side)));
            [
                Cell::Text(own.letter().into()),
                count(own.design.as_box.quantity as usize),
                count(step),
                count(level),
                count(placed.kind + 1),
                text(job.boxes[placed.kind].sku.as_deref()),
                Cell::Text(job.box_name(placed.kind).into()),
                x,
                y,
                z,
                length,
                width,
                height,
                symbol(lengths.unit),
            ]
        })
    });
    Ok(vec![
        sheet("Pallets", &PALLET_HEADINGS, pallets)?,
        sheet("Pallet building", &BUILDING_HEADINGS, cartons)?,
    ])
}
