//! A plan as a workbook: the load list, the loads, what was left out, each load's cargo, and notes.

mod pallets;
mod table;

use rust_decimal::prelude::FromPrimitive;
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};
use table::sheet;
use wallpack_core::Placement;
use wallpack_core::summary::LoadSummary;

use super::advice::{self, CAVEAT};
use super::axles::AxleLoad;
use super::load_list::{self, Cell};
use super::paper::{self, GrossMass, Lengths, Lot};
use super::{handling, summary};
use crate::document::{CheckedPlan, Decimal, LeftOut, Unit};
use crate::failure::Failure;

#[rustfmt::skip]
const LOAD_HEADINGS: [&str; 21] = [
    "load", "container", "boxes", "fill_percent", "weight", "weight_unit", "length_used",
    "centre_x", "centre_y", "centre_z", "unit", "limited_by", "volume_m3", "tare", "tare_is",
    "gross_mass", "reference", "date", "container_number", "seal_number", "signature",
];
const LEFT_HEADINGS: [&str; 9] =
    ["kind", "name", "length", "width", "height", "unit", "quantity", "reason", "sku"];
#[rustfmt::skip]
const CARGO_HEADINGS: [&str; 13] = [
    "load", "kind", "sku", "name", "length", "width", "height", "unit", "boxes", "volume_m3",
    "total_weight", "weight_unit", "handling",
];
const AXLE_HEADINGS: [&str; 5] = ["load", "axle", "weight", "max", "weight_unit"];
const ADVICE_HEADINGS: [&str; 4] = ["load", "kind", "advice", "steps"];
/// Runs of steps that a cell names. More could pass Excel's limit on its text.
const MOST_RUNS: usize = 1_000;
/// A sheet holds little more, so a plan of very many loads has its later ones only in JSON.
const MOST_ROWS: usize = 1_000_000;
/// In characters.
const NOTE_WIDTH: u16 = 110;

pub fn render(plan: &CheckedPlan) -> Result<Vec<u8>, Failure> {
    workbook(plan).map_err(|error| Failure::Failed(format!("cannot make the workbook: {error}")))
}

/// The default date is the time of writing, and equal contents should give equal files.
pub fn undated_workbook() -> Result<Workbook, XlsxError> {
    let mut book = Workbook::new();
    let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
    book.set_properties(&DocProperties::new().set_creation_datetime(&created));
    Ok(book)
}

fn workbook(plan: &CheckedPlan) -> Result<Vec<u8>, XlsxError> {
    let mut book = undated_workbook()?;
    let list = load_list::rows(plan, Lengths::of_list(plan));
    book.push_worksheet(sheet("Load list", load_list::headings(plan), list)?);
    let loads = plan.each_load().zip(1..);
    let loads = loads.map(|((load, boxes), number)| load_row(plan, load, boxes, number));
    book.push_worksheet(sheet("Loads", &LOAD_HEADINGS, loads)?);
    let left = plan.left().iter().map(|left| left_row(plan, left));
    book.push_worksheet(sheet("Left out", &LEFT_HEADINGS, left)?);
    let cargo = plan.each_load().zip(1..).flat_map(|((_, boxes), number)| {
        Lot::each(boxes).into_iter().map(move |lot| cargo_row(plan, number, lot))
    });
    book.push_worksheet(sheet("Cargo", &CARGO_HEADINGS, cargo)?);
    pallets::sheets(plan)?.into_iter().for_each(|sheet| book.push_worksheet(sheet));
    let wrapped = Format::new().set_num_format("@").set_text_wrap();
    let notes = notes(plan);
    let last_row = notes.len() as u32;
    let mut notes = sheet("Notes", &["about", "note"], notes.into_iter())?;
    notes.set_column_width(1, NOTE_WIDTH)?.set_range_format(1, 1, last_row, 1, &wrapped)?;
    book.push_worksheet(notes);
    let advice = advice_rows(plan);
    if !advice.is_empty() {
        let last_row = advice.len() as u32;
        let mut advice = sheet("Advice", &ADVICE_HEADINGS, advice.into_iter())?;
        advice.set_column_width(2, NOTE_WIDTH)?.set_range_format(1, 2, last_row, 2, &wrapped)?;
        book.push_worksheet(advice);
    }
    let axles = axle_rows(plan);
    if !axles.is_empty() {
        book.push_worksheet(sheet("Axles", &AXLE_HEADINGS, axles.into_iter())?);
    }
    book.save_to_buffer()
}

fn advice_rows(plan: &CheckedPlan) -> Vec<[Cell<'static>; ADVICE_HEADINGS.len()]> {
    let rows = plan.each_load().enumerate().flat_map(|(load, (_, boxes))| {
        plan.advice(load).iter().map(move |own| {
            [
                Cell::Number((load + 1).into()),
                text(Some(own.concern.kind())),
                Cell::Text(advice::sentence(plan, boxes, own, Lengths::of_list(plan)).into()),
                Cell::Text(advice::steps(own, MOST_RUNS).into()),
            ]
        })
    });
    let mut rows = Vec::from_iter(rows.take(MOST_ROWS));
    if !rows.is_empty() {
        rows.push([Cell::Empty, Cell::Empty, text(Some(CAVEAT)), Cell::Empty]);
    }
    rows
}

fn axle_rows(plan: &CheckedPlan) -> Vec<[Cell<'static>; AXLE_HEADINGS.len()]> {
    let rows = plan.summaries().iter().zip(1_u32..).flat_map(|(load, number)| {
        AxleLoad::each(plan, load).into_iter().map(move |axle| {
            [
                Cell::Number(number.into()),
                Cell::Text(axle.name.clone().into()),
                Cell::Number(axle.weighed()),
                Cell::Number(axle.max),
                symbol(plan.document().units.weight),
            ]
        })
    });
    rows.take(MOST_ROWS).collect()
}

fn text(text: Option<&str>) -> Cell<'_> {
    text.map_or(Cell::Empty, |text| Cell::Text(text.into()))
}

fn symbol(unit: Option<impl Unit>) -> Cell<'static> {
    text(unit.map(Unit::symbol))
}

fn optional(number: Option<Decimal>) -> Cell<'static> {
    number.map_or(Cell::Empty, Cell::Number)
}

fn load_row<'a>(
    plan: &'a CheckedPlan,
    load: &LoadSummary,
    boxes: &[Placement],
    number: u32,
) -> [Cell<'a>; LOAD_HEADINGS.len()] {
    let (job, scale, lengths) = (plan.document(), plan.job().scale(), Lengths::of_list(plan));
    let centre = summary::centre_of_gravity(plan, load);
    let [x, y, z] = [0, 1, 2].map(|axis| optional(centre.map(|at| lengths.number(at[axis]))));
    let (gross, paperwork) = (GrossMass::of(plan, load), &plan.job().paperwork);
    [
        Cell::Number(number.into()),
        Cell::Text(job.container_name(load.container.into()).into()),
        Cell::Number(load.boxes.into()),
        optional(Decimal::from_f64(load.fill).map(|fill| fill.round_dp(2))),
        optional(plan.job().has_weights().then(|| scale.weight.times(load.weight))),
        symbol(job.units.weight.filter(|_| plan.job().has_weights())),
        Cell::Number(lengths.number(scale.length.times(load.length_used))),
        x,
        y,
        z,
        symbol(lengths.unit),
        Cell::Text(summary::limit(load).into()),
        optional(paper::volume(plan, &Lot::each(boxes))),
        optional(gross.as_ref().map(|gross| gross.tare)),
        text(gross.as_ref().map(|gross| if gross.is_typical { "typical" } else { "given" })),
        optional(gross.map(|gross| gross.total)),
        text(paperwork.reference.as_deref()),
        text(paperwork.date.as_deref()),
        // For the dock to fill in.
        Cell::Empty,
        Cell::Empty,
        Cell::Empty,
    ]
}

fn left_row<'a>(plan: &'a CheckedPlan, left: &LeftOut) -> [Cell<'a>; LEFT_HEADINGS.len()] {
    let (job, lengths) = (plan.document(), Lengths::of_list(plan));
    let row = &job.boxes[left.kind];
    let [length, width, height] = row.size().map(|side| Cell::Number(lengths.number(side)));
    [
        Cell::Number(Decimal::from(left.kind + 1)),
        Cell::Text(job.box_name(left.kind).into()),
        length,
        width,
        height,
        symbol(lengths.unit),
        Cell::Number(left.quantity.into()),
        Cell::Text(left.reason.as_str().into()),
        text(row.sku.as_deref()),
    ]
}

fn cargo_row(plan: &CheckedPlan, load: u32, lot: Lot) -> [Cell<'_>; CARGO_HEADINGS.len()] {
    let (job, lengths) = (plan.document(), Lengths::of_list(plan));
    let row = &job.boxes[lot.kind];
    let [length, width, height] = row.size().map(|side| Cell::Number(lengths.number(side)));
    [
        Cell::Number(load.into()),
        Cell::Number(Decimal::from(lot.kind + 1)),
        text(row.sku.as_deref()),
        Cell::Text(job.box_name(lot.kind).into()),
        length,
        width,
        height,
        symbol(lengths.unit),
        Cell::Number(lot.count.into()),
        optional(paper::volume(plan, &[lot])),
        optional(lot.weight(plan)),
        symbol(row.weight.and(job.units.weight)),
        Cell::Text(handling::marks(row, job.units).into()),
    ]
}

fn notes(plan: &CheckedPlan) -> Vec<[Cell<'static>; 2]> {
    let paperwork = plan.job().paperwork.clone();
    let warnings = summary::unmet_goal(plan)
        .into_iter()
        .chain(summary::lost_balance(plan))
        .chain(paperwork.warnings);
    let notes = (paperwork.reference.map(|text| ("reference", text)).into_iter())
        .chain(paperwork.date.map(|text| ("date", text)))
        .chain([("plan", summary::headline(plan))])
        .chain(warnings.map(|text| ("warning", text)))
        .chain(paperwork.notes.into_iter().map(|text| ("reading", text)));
    notes.map(|(about, note)| [Cell::Text(about.into()), Cell::Text(note.into())]).collect()
}
