//! A plan as rows in loading order, for spreadsheets.

use std::borrow::Cow;

use super::handling;
use super::paper::Lengths;
use crate::document::pallets::Palletised;
use crate::document::{CheckedPlan, Decimal, PlacedBox, SIDES, Unit, name_in};

const HEADINGS: [&str; 22] = [
    "load",
    "container",
    "step",
    "kind",
    "name",
    "x",
    "y",
    "z",
    "length",
    "width",
    "height",
    "unit",
    "side_up",
    "weight",
    "weight_unit",
    "stop",
    "class",
    "barcode",
    "sku",
    "handling",
    "pallet",
    "pallet_sheet",
];

/// The headings that a plan has any use for.
pub fn headings(plan: &CheckedPlan) -> &'static [&'static str] {
    &HEADINGS[..HEADINGS.len() - if plan.pallets().is_some() { 0 } else { 2 }]
}

pub enum Cell<'a> {
    /// It may be the user's.
    Text(Cow<'a, str>),
    Number(Decimal),
    Empty,
}

/// Loads, steps, kinds and pallets are numbered from 1.
pub fn rows(
    plan: &CheckedPlan,
    lengths: Lengths,
) -> impl Iterator<Item = [Cell<'_>; HEADINGS.len()]> {
    plan.core().each_load().enumerate().flat_map(move |(number, (load, placements))| {
        let container = plan.document().container_name(load.container.into());
        let steps = placements.iter().enumerate();
        steps.map(move |(step, own)| {
            row(plan, lengths, (number, &container), step, plan.placed(own))
        })
    })
}

fn row<'a>(
    plan: &'a CheckedPlan,
    lengths: Lengths,
    (load, container): (usize, &str),
    step: usize,
    placed: PlacedBox,
) -> [Cell<'a>; HEADINGS.len()] {
    let job = plan.document();
    let kind = &job.boxes[placed.kind];
    let from_one = |index: usize| Cell::Number(Decimal::from(index + 1));
    let text = |text: Option<&'a str>| text.map_or(Cell::Empty, |text| Cell::Text(text.into()));
    let [x, y, z] = placed.position.map(|length| Cell::Number(lengths.number(length)));
    let [length, width, height] = placed.extents.map(|length| Cell::Number(lengths.number(length)));
    let pallet = plan.pallets_in(load).and_then(|built| {
        built.carrier(step).map(|pallet| (pallet, Palletised::letter(built.designs[pallet])))
    });
    [
        from_one(load),
        Cell::Text(container.to_owned().into()),
        from_one(step),
        from_one(placed.kind),
        Cell::Text(job.box_name(placed.kind).into()),
        x,
        y,
        z,
        length,
        width,
        height,
        text(lengths.unit.map(Unit::symbol)),
        text(Some(name_in(&SIDES, placed.turn.up()))),
        kind.weight.map_or(Cell::Empty, Cell::Number),
        text(kind.weight.and(job.units.weight).map(Unit::symbol)),
        Cell::Number(kind.stop.into()),
        text(kind.class.as_deref()),
        text(kind.barcode.as_deref()),
        text(kind.sku.as_deref()),
        Cell::Text(handling::marks(kind, job.units).into()),
        pallet.as_ref().map_or(Cell::Empty, |(pallet, _)| from_one(*pallet)),
        pallet.map_or(Cell::Empty, |(_, letter)| Cell::Text(letter.into())),
    ]
}
