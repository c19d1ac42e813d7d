//! The arithmetic that each row of a list should keep.

use super::count::Numbering;
use super::notation::notation_of;
use crate::read::cargo_list::cell::figure::{Figure, shown};
use crate::read::cargo_list::cell::fold;
use crate::read::cargo_list::cell::number::Notation;
use crate::read::cargo_list::header::titles::Title;
use crate::read::cargo_list::sheet::{Column, Kind, Row};

/// Weights are rounded.
pub const WEIGHT_TOLERANCE: f64 = 0.02;

/// Volumes often allow for bulges. A cylinder's may be its own, or that of the box around it.
pub fn volume_tolerance(is_round: bool) -> f64 {
    if is_round { 0.3 } else { 0.1 }
}

/// A column that is not read, but says again what others do.
#[derive(Clone, Debug)]
pub struct Check {
    pub title: Title,
    pub relation: Relation,
}

#[derive(Clone, Debug)]
pub enum Relation {
    /// The range is as long as the row has boxes.
    Numbers(Numbering),
    /// Boxes times the pieces in this other column, but for a last box that is not full.
    Pieces(Title),
    /// A weight, for one box or for the row, in units of so many kilograms.
    Weight { is_for_row: bool, unit: f64 },
    /// A volume, in units of so many cubic metres. `None` if it may be either.
    Volume { is_for_row: Option<bool>, unit: f64 },
}

/// A row as it was read. Its figures are for one box, in kilograms and cubic metres.
#[derive(Clone, Copy)]
pub struct Reading {
    pub boxes: f64,
    pub weight: Option<Figure>,
    /// `None` if the sizes have no unit.
    pub volume: Option<f64>,
    pub is_round: bool,
}

pub fn figure(row: Row<'_>, column: Column, notation: Notation) -> Option<Figure> {
    let cell = row.cell(column).filter(|cell| cell.kind != Kind::Date)?;
    Figure::read(&fold(cell.text), notation_of(cell, notation)).map(|(figure, _)| figure)
}

impl Check {
    /// What the column holds, in a few words.
    pub fn meaning(&self) -> &'static str {
        match self.relation {
            Relation::Numbers(_) => "carton numbers",
            Relation::Pieces(_) => "pieces in the row",
            Relation::Weight { is_for_row: true, .. } => "weight of the row",
            Relation::Weight { is_for_row: false, .. } => "weight of one box",
            Relation::Volume { .. } => "volume",
        }
    }

    /// How a row contradicts the column, if it does.
    pub fn contradiction(
        &self,
        row: Row<'_>,
        reading: Reading,
        notation: Notation,
    ) -> Option<String> {
        let stated = || figure(row, self.title.column, notation);
        let boxes = reading.boxes;
        match &self.relation {
            Relation::Numbers(numbering) => {
                let cartons = numbering.range(row)?.cartons();
                (f64::from(cartons) != boxes)
                    .then(|| format!("numbers {cartons} cartons, but the quantity is {boxes}"))
            }
            Relation::Pieces(each) => {
                let (pieces, each) = (stated()?.value, figure(row, each.column, notation)?.value);
                (pieces > boxes * each || pieces <= (boxes - 1.0) * each).then(|| {
                    format!(
                        "has {} pieces, but {boxes} boxes of {} hold {}",
                        shown(pieces),
                        shown(each),
                        shown(boxes * each)
                    )
                })
            }
            &Relation::Weight { is_for_row, unit } => {
                let read = reading.weight?.times(if is_for_row { boxes } else { 1.0 } / unit);
                let stated = stated()?;
                let is_near = Figure { slack: stated.slack + read.slack, ..stated }
                    .agrees(read.value, WEIGHT_TOLERANCE);
                (!is_near).then(|| {
                    format!(
                        "has {}, but the weight and quantity that were read make {}",
                        shown(stated.value),
                        shown(read.value)
                    )
                })
            }
            &Relation::Volume { is_for_row, unit } => {
                let (stated, one) = (stated()?, reading.volume? / unit);
                let tolerance = volume_tolerance(reading.is_round);
                // The row's volume may be a multiple of a box's rounded one.
                let fits_row =
                    Figure { slack: stated.slack.min(0.005) * boxes + stated.slack, ..stated }
                        .agrees(one * boxes, tolerance);
                let fits_box = stated.agrees(one, tolerance);
                let (fits, read) = match is_for_row {
                    Some(true) => (fits_row, one * boxes),
                    Some(false) => (fits_box, one),
                    None => (fits_row || fits_box, one * boxes),
                };
                (!fits).then(|| {
                    format!(
                        "has {}, but the sizes make {}; check their unit, and the quantity",
                        shown(stated.value),
                        shown(read)
                    )
                })
            }
        }
    }
}
