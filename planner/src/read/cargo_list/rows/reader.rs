//! Reads one row of boxes, cell by cell.

use wallpack_core::limits::MAX_BOXES;
use wallpack_core::{Shape, Sides};

use super::count::Numbering;
use super::findings::Findings;
use super::kinds::Entry;
use super::notation::notation_of;
use super::ranges::{Parsed, amount, one_line, side, three_sides, whole};
use super::remarks::{not_planned, obey};
use super::units::UnitsSeen;
use crate::document::{BoxRow, Decimal, LengthUnit, Units, WeightUnit};
use crate::limits::MAX_TEXT_CHARACTERS;
use crate::read::cargo_list::cell::answer::{is_tick, shape, sides_up, turns, yes_or_no};
use crate::read::cargo_list::cell::barcode::barcode;
use crate::read::cargo_list::cell::fold;
use crate::read::cargo_list::cell::handling::{Handling, handling};
use crate::read::cargo_list::cell::measure::{self, Form, Measure};
use crate::read::cargo_list::cell::number::Notation;
use crate::read::cargo_list::cell::unit::{AnyUnit, Dimension};
use crate::read::cargo_list::field::Field;
use crate::read::cargo_list::header::columns::{Columns, Used};
use crate::read::cargo_list::sheet::{Cell, Kind, Row};

const LYING: &str = "has a diameter and no height, so it is planned lying, as the box around it; to \
                     stand it up, give its other size as the height";

pub struct Reader<'a> {
    columns: &'a Columns,
    notation: Notation,
    /// The columns that mark yes with a tick, so that an empty cell means no.
    ticked: Vec<Field>,
    /// The columns where an empty cell is worth a warning only because other rows fill them.
    partly_filled: Vec<Field>,
    currency: Option<String>,
    pub lengths: UnitsSeen<LengthUnit>,
    pub weights: UnitsSeen<WeightUnit>,
    pub findings: Findings,
}

impl<'a> Reader<'a> {
    pub fn new<'s>(
        columns: &'a Columns,
        notation: Notation,
        units: Units,
        implied: Units,
        rows: impl Iterator<Item = Row<'s>> + Clone,
    ) -> Self {
        let is_ticked = |field: &Field| {
            let cells = rows.clone().filter_map(|row| row.cell(columns.get(*field)?.column()));
            cells.map(|cell| fold(cell.text)).any(|text| is_tick(&text))
        };
        let is_filled = |field: &Field| {
            columns
                .get(*field)
                .is_some_and(|used| rows.clone().any(|row| used.filled(row).is_some()))
        };
        Self {
            partly_filled: [Field::Value, Field::Stop].into_iter().filter(is_filled).collect(),
            columns,
            notation,
            ticked: [Field::Stackable, Field::Vertical, Field::Turn, Field::Loose]
                .into_iter()
                .filter(is_ticked)
                .collect(),
            currency: None,
            lengths: UnitsSeen::new(units.length, implied.length),
            weights: UnitsSeen::new(units.weight, implied.weight),
            findings: Findings::default(),
        }
    }

    /// `None` if the row has no boxes, or no sizes that can be read.
    pub fn entry(&mut self, row: Row<'_>) -> Option<Entry> {
        let quantity = self.quantity(row);
        if quantity == Some(0) {
            self.findings.warn(row, "skipped, for the quantity is 0");
            return None;
        }
        let sides = self.sides(row);
        let mut rest = BoxRow::new([Decimal::ZERO; 3], quantity.unwrap_or(1));
        let unit = self.row_unit(row, Field::WeightUnit);
        let weight = self.weight(row, Field::Weight, unit);
        let max_load = self.weight(row, Field::MaxLoad, unit);
        self.read_rules(row, &mut rest);
        rest.value = self.value(row);
        rest.name = self.text(row, Field::Name, one_line);
        rest.sku = self.text(row, Field::Sku, one_line);
        rest.class = self.text(row, Field::Class, one_line);
        rest.barcode = self.text(row, Field::Barcode, barcode);
        if !rest.stackable && max_load.is_some_and(|load| !load.number.is_zero()) {
            self.findings
                .bad_row(row, "is not stackable, but has a load on top above 0; clear one of them");
        }
        self.warn_if_empty(row, Field::Weight, "no weight is given, so it counts as 0");
        self.warn_if_empty(row, Field::Value, "no value is given, so the box's volume stands in");
        let layers = self.optional(row, Field::MaxLayers, |text, notation| {
            let said = handling(text);
            match said[..] {
                [Handling::Layers(layers)] => Ok(layers),
                [Handling::NoStacking] => Ok(1),
                _ => whole(
                    text.trim_end_matches(|found: char| found.is_alphabetic()).trim_end(),
                    notation,
                    0,
                    MAX_BOXES,
                ),
            }
        });
        let (sides, form) = sides?;
        match form {
            Form::Cuboid => {}
            Form::Standing => rest.shape = Shape::Cylinder,
            Form::Lying => self.findings.warn(row, LYING),
        }
        let mut entry = Entry { sides, weight, max_load, rest };
        layers.into_iter().for_each(|layers| obey(Handling::Layers(layers), &mut entry));
        Some(entry)
    }

    fn quantity(&mut self, row: Row<'_>) -> Option<u32> {
        let used = self.columns.get(Field::Quantity)?;
        if let Some(numbering) = Numbering::used(self.columns) {
            return self.judge(row, used, |cell| match numbering.range(row) {
                Some(range) if range.cartons() <= MAX_BOXES => Ok(range.cartons()),
                _ if cell.kind == Kind::Date => {
                    Err("is a date; a spreadsheet may have made one of a range like 1-11".into())
                }
                _ => Err("is no range of carton numbers, such as 1-11".into()),
            });
        }
        let Some(each) = self.columns.get(Field::PerCarton) else {
            return self.required(row, used, |text, notation| whole(text, notation, 0, MAX_BOXES));
        };
        let pieces =
            self.required(row, used, |text, notation| whole(text, notation, 0, u32::MAX))?;
        let each = self.required(row, each, |text, notation| whole(text, notation, 1, u32::MAX))?;
        if pieces % each != 0 {
            self.findings
                .warn(row, "the pieces do not fill their last carton, which counts as a whole one");
        }
        // The list is refused past its limit, and the sum of two rows must not overflow before that.
        Some(pieces.div_ceil(each).min(MAX_BOXES + 1))
    }

    fn sides(&mut self, row: Row<'_>) -> Option<([Measure<LengthUnit>; 3], Form)> {
        let row_unit = self.row_unit(row, Field::LengthUnit);
        let columns = self.columns;
        let settle = |reader: &mut Self, side, used: &Used| {
            let around = row_unit.or_else(|| columns.unit_for(used));
            reader.lengths.settle(side, around, || place(row, used))
        };
        if let Some(used) = columns.get(Field::Size) {
            let (sides, form) =
                self.required(row, used, |text, notation| three_sides(text, notation, used))?;
            return Some((sides.map(|side| settle(self, side, used)), form));
        }
        let sources = Field::SIDES.map(|field| columns.side_in(field, row));
        let mut read = |used: Option<&Used>| {
            let side = self
                .required(row, used?, |text, notation| side(measure::measure(text, notation)?))?;
            Some(settle(self, side, used?))
        };
        let is_diameter =
            sources.map(|used| used.is_some_and(|used| used.heading.field == Field::Diameter));
        let length = read(sources[0]);
        // A bad diameter is named once.
        let width = if is_diameter[0] && is_diameter[1] { length } else { read(sources[1]) };
        let height = read(sources[2]);
        let form = match columns.diameter_in(row) {
            None => Form::Cuboid,
            Some(_) if is_diameter[2] => Form::Lying,
            Some(_) => Form::Standing,
        };
        Some(([length?, width?, height?], form))
    }

    fn weight(
        &mut self,
        row: Row<'_>,
        field: Field,
        row_unit: Option<WeightUnit>,
    ) -> Option<Measure<WeightUnit>> {
        let used = self.columns.get(field)?;
        let weight = self.optional(row, field, |text, notation| {
            let read = if used.heading.is_pair { measure::heavier } else { measure::measure };
            let weight = read(text, notation)?;
            amount(weight.number).map(|_| weight)
        })?;
        let own = used.heading.unit.and_then(WeightUnit::of).filter(|_| field == Field::MaxLoad);
        let around = own.or(row_unit).or_else(|| self.columns.unit_for(used));
        Some(self.weights.settle(weight, around, || place(row, used)))
    }

    fn row_unit<U: Dimension>(&mut self, row: Row<'_>, field: Field) -> Option<U> {
        self.optional(row, field, |text, _| {
            let cause = || format!("is not a unit of {} ({})", U::NAME, U::choices());
            AnyUnit::alone(text).and_then(U::of).ok_or_else(cause)
        })
    }

    fn read_rules(&mut self, row: Row<'_>, kind: &mut BoxRow) {
        let upright_if = |is_upright| if is_upright { Sides::UPRIGHT } else { Sides::ANY };
        let vertical = match self.field(Field::Vertical) {
            Some(Field::Upright) => self.answer(row, Field::Vertical).map(upright_if),
            Some(Field::Tiltable) => {
                self.answer(row, Field::Vertical).map(|tilts| upright_if(!tilts))
            }
            _ => self.optional(row, Field::Vertical, |text, _| {
                sides_up(text).or_else(|cause| yes_or_no(text).map(upright_if).map_err(|_| cause))
            }),
        };
        let is_negated = self.field(Field::Stackable).is_some_and(Field::is_negated);
        let stackable = self.answer(row, Field::Stackable).map(|answer| answer != is_negated);
        let priority = self.optional(row, Field::Priority, |text, notation| match text {
            "high" => Ok(1),
            "normal" | "medium" => Ok(0),
            "low" => Ok(-1),
            _ => whole(text, notation, i32::MIN, i32::MAX),
        });
        let stop = self.optional(row, Field::Stop, |text, notation| {
            whole(text.trim_start_matches("stop").trim_start(), notation, 1, u16::MAX)
        });
        kind.vertical = vertical.unwrap_or(kind.vertical);
        kind.stackable = stackable.unwrap_or(kind.stackable);
        kind.floor_only = self.answer(row, Field::FloorOnly).unwrap_or(kind.floor_only);
        kind.turn = self.lenient_answer(row, Field::Turn, turns).unwrap_or(kind.turn);
        let loose = self.lenient_answer(row, Field::Loose, |text| yes_or_no(text).ok());
        kind.loose = loose.unwrap_or(kind.loose);
        let shape = self.optional(row, Field::Shape, |text, _| Ok(shape(text)));
        kind.shape = shape.flatten().unwrap_or(kind.shape);
        kind.priority = priority.unwrap_or(kind.priority);
        kind.stop = stop.unwrap_or(kind.stop);
        self.warn_if_empty(row, Field::Stop, "no stop is given, so it is stop 1");
    }

    fn answer(&mut self, row: Row<'_>, field: Field) -> Option<bool> {
        let is_negated = self.field(field).is_some_and(Field::is_negated);
        let answer = self.optional(row, field, |text, _| match field {
            Field::Stackable if text == "stackable" => Ok(!is_negated),
            Field::Stackable => yes_or_no(text).or_else(|cause| {
                if handling(text) == [Handling::NoStacking] { Ok(is_negated) } else { Err(cause) }
            }),
            _ => yes_or_no(text),
        });
        answer.or(self.ticked.contains(&field).then_some(false))
    }

    /// Such a column may hold other words too, which get a warning.
    fn lenient_answer(
        &mut self,
        row: Row<'_>,
        field: Field,
        parse: fn(&str) -> Option<bool>,
    ) -> Option<bool> {
        let used = self.columns.get(field)?;
        let is_negated = used.heading.field.is_negated();
        let Some(cell) = used.filled(row) else {
            return self.ticked.contains(&field).then_some(is_negated);
        };
        let answer = parse(&fold(cell.text));
        if answer.is_none() {
            self.findings.warn(row, &not_planned(cell, &used.title));
        }
        answer.map(|answer| answer != is_negated)
    }

    fn value(&mut self, row: Row<'_>) -> Option<Decimal> {
        let mut currency = self.currency.take();
        let value = self.optional(row, Field::Value, |text, notation| {
            let (value, sign) = measure::money(text, notation)?;
            match sign.map(|sign| (sign, currency.get_or_insert_with(|| sign.to_owned()))) {
                Some((sign, first)) if sign != first => {
                    Err(format!("is not in {first}, as the values above are"))
                }
                _ => amount(value),
            }
        });
        self.currency = currency;
        value
    }

    fn field(&self, target: Field) -> Option<Field> {
        self.columns.get(target).map(|used| used.heading.field)
    }

    fn warn_if_empty(&mut self, row: Row<'_>, field: Field, warning: &str) {
        let is_empty = self.columns.get(field).is_some_and(|used| used.filled(row).is_none());
        if is_empty && (field == Field::Weight || self.partly_filled.contains(&field)) {
            self.findings.warn(row, warning);
        }
    }

    fn optional<T>(&mut self, row: Row<'_>, field: Field, parse: impl Parse<T>) -> Option<T> {
        let used = self.columns.get(field)?;
        used.filled(row).and_then(|_| self.required(row, used, parse))
    }

    fn required<T>(&mut self, row: Row<'_>, used: &Used, parse: impl Parse<T>) -> Option<T> {
        let notation = self.notation;
        self.judge(row, used, |cell| match cell.kind {
            Kind::Date => {
                Err("is a date; a spreadsheet may have made one of a number like 4.5".into())
            }
            _ => parse(&fold(cell.text), notation_of(cell, notation)),
        })
    }

    fn text(
        &mut self,
        row: Row<'_>,
        field: Field,
        parse: fn(&str) -> Parsed<String>,
    ) -> Option<String> {
        let used = self.columns.get(field)?;
        used.filled(row).and_then(|_| self.judge(row, used, |cell| parse(cell.text)))
    }

    /// Reads a cell, or else records what is wrong with it.
    fn judge<T>(
        &mut self,
        row: Row<'_>,
        used: &Used,
        parse: impl FnOnce(Cell<'_>) -> Parsed<T>,
    ) -> Option<T> {
        let cell = used.cell(row);
        let parsed = match cell {
            None => Err("is empty".into()),
            Some(cell) if cell.is_error() => Err("is a spreadsheet's error".into()),
            Some(cell) if cell.text.chars().nth(MAX_TEXT_CHARACTERS).is_some() => {
                Err(format!("has more than {MAX_TEXT_CHARACTERS} characters"))
            }
            Some(cell) => parse(cell),
        };
        parsed.map_err(|cause| self.findings.bad_cell(row, &used.title, cell, &cause)).ok()
    }
}

/// Reads a cell's folded text.
trait Parse<T>: FnOnce(&str, Notation) -> Parsed<T> {}

impl<T, F: FnOnce(&str, Notation) -> Parsed<T>> Parse<T> for F {}

fn place(row: Row<'_>, used: &Used) -> String {
    format!("row {}, {}", row.number, used.title.place())
}
