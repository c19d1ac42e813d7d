//! The first rows of a list, as numbers.

use std::collections::BTreeSet;

use super::series::{Series, Values};
use crate::document::LengthUnit;
use crate::read::cargo_list::cell::figure::{Figure, float, in_base};
use crate::read::cargo_list::cell::number::{DecimalMark, Notation};
use crate::read::cargo_list::cell::unit::{AnyUnit, Dimension};
use crate::read::cargo_list::cell::{fold, measure};
use crate::read::cargo_list::field::Field;
use crate::read::cargo_list::header::Header;
use crate::read::cargo_list::header::columns::Columns;
use crate::read::cargo_list::header::titles::Title;
use crate::read::cargo_list::rows::checks::{Check, figure};
use crate::read::cargo_list::rows::claims::{Claim, claims, claims_above};
use crate::read::cargo_list::rows::notation::{notation, notation_of, numeric_columns};
use crate::read::cargo_list::rows::role::{Look, Role, look};
use crate::read::cargo_list::rows::{Hints, count};
use crate::read::cargo_list::sheet::{Column, Row, Sheet};

/// Enough to tell any pattern from chance. The audit then goes through every row.
const MOST_ROWS: usize = 1_000;
const MOST_SERIES: usize = 40;

pub struct Sample<'a> {
    /// Those with boxes.
    pub rows: Vec<Row<'a>>,
    /// The rows that may hold totals, each with the number of `rows` above it.
    totals: Vec<(usize, Row<'a>)>,
    /// What the list says of all its rows, if they are all here.
    pub claims: Vec<Claim>,
    pub notation: Notation,
    /// The columns of numbers, but for the sizes.
    pub series: Vec<Series>,
    /// Of one box: in cubic metres if `has_unit`.
    pub volumes: Values,
    pub has_unit: bool,
    /// Each row's boxes, once the quantity is settled.
    pub boxes: Values,
}

impl<'a> Sample<'a> {
    pub fn take(sheet: &'a Sheet, header: &Header<'_>, hints: &Hints) -> Self {
        let (mut rows, mut totals) = (Vec::new(), Vec::new());
        let mut said = Vec::from_iter(header.rows_above(sheet).flat_map(claims_above));
        for row in sheet.rows_from(header.body).take(MOST_ROWS) {
            match look(row, header) {
                Look::Certain(Role::Boxes)
                    if header.columns.sizes_in(row).all(|used| used.filled(row).is_some()) =>
                {
                    rows.push(row)
                }
                Look::Certain(Role::Statement) => said.extend(claims(row)),
                Look::Certain(Role::Totals | Role::Remark)
                | Look::BareFigures
                | Look::NamedFigures => {
                    said.extend(claims_above(row));
                    totals.push((rows.len(), row));
                }
                Look::Certain(_) | Look::TotalsWithSizes => {}
            }
        }
        if sheet.row(header.body + MOST_ROWS).is_some() {
            said.clear();
        }
        let filled = BTreeSet::from_iter(
            rows.iter().take(20).flat_map(|row| row.cells().take(200)).map(|cell| cell.column),
        );
        let own = numeric_columns(&header.columns);
        let learn = |columns: &[Column]| notation(rows.iter().copied(), columns, hints.separator);
        let seen = [learn(&own), learn(&Vec::from_iter(filled.iter().copied()))]
            .into_iter()
            .find(|seen| *seen != Notation::Unknown);
        let usual =
            if hints.separator == Some(b';') { DecimalMark::Comma } else { DecimalMark::Point };
        let notation =
            hints.decimal.map(Notation::Stated).or(seen).unwrap_or(Notation::Seen(usual));
        let titled = |column: &Column| {
            header
                .titles
                .iter()
                .find(|title| title.column == *column)
                .cloned()
                .unwrap_or_else(|| Title::blank(*column))
        };
        let others = filled.iter().filter(|&&column| {
            header
                .columns
                .sizes()
                .chain(header.columns.get(Field::Diameter))
                .all(|used| used.column() != column)
        });
        let series = others
            .filter_map(|column| Series::read(&titled(column), &rows, notation))
            .take(MOST_SERIES)
            .collect();
        let boxes = vec![Some(1.0); rows.len()];
        let mut sample = Self {
            rows,
            totals,
            claims: said,
            notation,
            series,
            volumes: Vec::new(),
            has_unit: false,
            boxes,
        };
        sample.measure(&header.columns, hints);
        sample
    }

    /// Finds the volumes, from the sizes that these columns give.
    pub fn measure(&mut self, columns: &Columns, hints: &Hints) {
        let mut has_unit = true;
        let volume = |row: &Row<'_>| {
            let row_unit = columns
                .get(Field::LengthUnit)
                .and_then(|used| AnyUnit::alone(used.cell(*row)?.text))
                .and_then(LengthUnit::of);
            let mut volume = 1.0;
            for used in columns.sizes_in(*row) {
                let cell = used.cell(*row)?;
                let (text, notation) = (fold(cell.text), notation_of(cell, self.notation));
                let sides = match used.heading.field {
                    Field::Size => measure::sizes_under(&text, notation, used.heading.is_round)
                        .ok()?
                        .sides
                        .to_vec(),
                    _ => vec![measure::measure(&text, notation).ok()?],
                };
                for side in sides {
                    let unit = side
                        .unit
                        .or(row_unit)
                        .or_else(|| columns.unit_for(used))
                        .or(hints.given.length);
                    has_unit &= unit.is_some();
                    volume *= float(side.number) * in_base(unit);
                }
            }
            Some(volume).filter(|&volume| volume > 0.0)
        };
        self.volumes = self.rows.iter().map(volume).collect();
        self.has_unit = has_unit;
    }

    pub fn count_boxes(&mut self, columns: &Columns) {
        let boxes = |row: &Row<'_>| {
            count::boxes(*row, columns, self.notation).map(float).filter(|&boxes| boxes > 0.0)
        };
        self.boxes = self.rows.iter().map(boxes).collect();
    }

    pub fn of(&self, column: Column) -> Option<&Series> {
        self.series.iter().find(|series| series.title.column == column)
    }

    /// Whether a row of totals has, in this column, the sum of the values above it.
    pub fn adds_up(&self, column: Column, values: &Values) -> bool {
        self.totals.iter().take(50).any(|&(above, row)| {
            let sum: f64 = values[..above].iter().flatten().sum();
            sum > 0.0
                && figure(row, column, self.notation).is_some_and(|total| total.agrees(sum, 0.001))
        })
    }

    /// The notation of the columns that are read, or else of those that check them.
    pub fn notation_with(&self, columns: &Columns, checks: &[Check], hints: &Hints) -> Notation {
        let mut related = numeric_columns(columns);
        related.extend(checks.iter().map(|check| check.title.column));
        related.extend(
            self.series
                .iter()
                .filter(|series| series.is_weight())
                .map(|series| series.title.column),
        );
        notation(self.rows.iter().copied(), &related, hints.separator)
    }
}

/// Whether a claim is the sum of these values, which are in units of `unit` of its own.
pub fn is_sum(claim: &Claim, values: &Values, unit: f64) -> bool {
    let sum = values.iter().flatten().sum::<f64>() * unit;
    claim.figures.iter().any(|figure: &Figure| figure.agrees(sum, 0.001))
}
