//! What the page says under one picture of the loading.

use std::collections::BTreeMap;

use wallpack_core::Placement;

use super::kind_row::KindRow;
use super::layers::Course;
use super::stages::{self, Staging};
use crate::document::CheckedPlan;
use crate::document::pallets::PalletLoad;
use crate::phrase::counted;
use crate::write::pallets::Sheet;
use crate::write::paper::{Lengths, Lot};

pub struct Stage {
    /// Counted from 0.
    pub number: usize,
    /// How many boxes are in after it.
    pub end: usize,
    pub title: String,
    pub detail: String,
    /// With their sizes as placed, in the order of their first steps.
    pub rows: Vec<KindRow>,
}

impl Stage {
    pub fn of_load(
        plan: &CheckedPlan,
        load: usize,
        boxes: &[Placement],
        staging: &Staging,
    ) -> Vec<Self> {
        if staging.is_bottom_up {
            return Self::of_pallet(plan, boxes, staging);
        }
        let (spans, built) = (stages::spans(plan, load, boxes), plan.pallets_in(load));
        let each = staging.courses.iter().map(|course| {
            let unit_at = |step| {
                built.map_or(step, |built| {
                    built.units.partition_point(|unit| unit.boxes.end <= step)
                })
            };
            let units = unit_at(course.steps.start)..unit_at(course.steps.end);
            let own = spans[units.clone()].iter();
            let ends = [own.clone().map(|span| span.start).min(), own.map(|span| span.end).max()];
            let ends = ends.map(|end| plan.job().scale().length.times(end.unwrap_or(0)));
            let (steps, stretch) = (steps(course), Lengths::of_list(plan).stretch(ends));
            let rows = match built {
                Some(built) => unit_rows(plan, built, units, boxes),
                None => box_rows(plan, &boxes[course.steps.clone()]),
            };
            Self::new(course, format!("{steps}, {stretch} from the front"), rows)
        });
        each.collect()
    }

    pub fn of_pallet(plan: &CheckedPlan, cartons: &[Placement], staging: &Staging) -> Vec<Self> {
        let each = staging.courses.iter().map(|course| {
            let own = &cartons[course.steps.clone()];
            let detail = match course.layers.len() {
                0 => steps(course),
                1 => counted(own.len(), "box", "boxes"),
                _ => counted(own.len(), "box", "boxes") + " in each",
            };
            Self::new(course, detail, box_rows(plan, own))
        });
        each.collect()
    }

    fn new(course: &Course, detail: String, rows: Vec<KindRow>) -> Self {
        Self { number: course.stage, end: course.steps.end, title: course.title(), detail, rows }
    }
}

fn steps(course: &Course) -> String {
    match (course.steps.start + 1, course.steps.end) {
        (first, last) if first == last => format!("step {first}"),
        (first, last) => format!("steps {first}–{last}"),
    }
}

fn box_rows(plan: &CheckedPlan, boxes: &[Placement]) -> Vec<KindRow> {
    let placed = boxes.iter().map(|placement| plan.placed(placement));
    let rows = tally(placed.map(|placed| (placed.kind, placed.extents)));
    let size = |extents| Lengths::of_list(plan).size(extents);
    rows.map(|((kind, extents), count)| KindRow {
        size: size(extents),
        ..KindRow::new(plan, Lot { kind, count })
    })
    .collect()
}

/// The pallets, and then the loose boxes.
fn unit_rows(
    plan: &CheckedPlan,
    load: &PalletLoad,
    units: std::ops::Range<usize>,
    boxes: &[Placement],
) -> Vec<KindRow> {
    let (units, step) = (&load.units[units], plan.job().scale().length);
    let pallets = units.iter().filter_map(|unit| unit.pallet);
    let pallets = tally(pallets.map(|(pallet, design)| (design, load.pallets[pallet].size)));
    let pallets = pallets.filter_map(|((design, size), count)| {
        let sheet = Sheet::of(plan, design)?;
        let size = Lengths::of_list(plan).size(size.to_array().map(|side| step.times(side)));
        Some(KindRow { size, name: sheet.name(), ..KindRow::of_pallet(plan, sheet, count) })
    });
    let loose = units.iter().filter(|unit| unit.pallet.is_none());
    pallets
        .chain(box_rows(plan, &Vec::from_iter(loose.map(|unit| boxes[unit.boxes.start]))))
        .collect()
}

/// How often each key occurs, in the order in which they first do.
pub fn tally<Key: Ord + Copy>(keys: impl Iterator<Item = Key>) -> impl Iterator<Item = (Key, u32)> {
    let (mut counts, mut rows) = (Vec::new(), BTreeMap::new());
    for key in keys {
        let row = *rows.entry(key).or_insert_with(|| {
            counts.push((key, 0));
            counts.len() - 1
        });
        counts[row].1 += 1;
    }
    counts.into_iter()
}
