//! The columns of a header row, with what the rows above and below add to them.

use super::heading::Heading;
use super::vocabulary::{Grade, UNIT};
use super::words::words;
use super::{cells, layout};
use crate::phrase::quoted;
use crate::read::cargo_list::cell::unit::AnyUnit;
use crate::read::cargo_list::cell::{has_digit, is_among, starts_like_number};
use crate::read::cargo_list::choice::Choice;
use crate::read::cargo_list::field::Field;
use crate::read::cargo_list::question::{Answer, Setting};
use crate::read::cargo_list::sheet::{Column, Row, Sheet};

/// Columns further right are never part of a list.
const MOST_COLUMNS: usize = 500;
/// A heading is cut here, since its text is only compared and shown.
const MOST_TEXT_BYTES: usize = 500;

#[derive(Clone, Debug)]
pub struct Title {
    pub column: Column,
    pub text: String,
    pub heading: Option<Heading>,
}

impl Title {
    fn new(column: Column, text: &str) -> Self {
        let text = &text[..text.floor_char_boundary(MOST_TEXT_BYTES)];
        let heading = Heading::read(text.trim());
        Self { column, heading, text: text.split_whitespace().collect::<Vec<_>>().join(" ") }
    }

    pub fn blank(column: Column) -> Self {
        Self { column, text: String::new(), heading: None }
    }

    /// Whether its heading names this field.
    pub fn is(&self, field: Field) -> bool {
        self.heading.is_some_and(|heading| heading.field == field)
    }

    /// `column C ("Length")`.
    pub fn place(&self) -> String {
        match self.text.as_str() {
            "" => format!("column {}", self.column),
            text => format!("column {} ({})", self.column, quoted(text)),
        }
    }

    /// The answer that gives this column to a field.
    pub fn answer(&self, field: Field, label: impl Into<String>) -> Answer {
        Answer::new(label, Setting::Column(Choice { field, heading: self.column.to_string() }))
    }

    /// `"Length"`, or `column C` if it has no text.
    pub fn label(&self) -> String {
        if self.text.is_empty() { self.place() } else { quoted(&self.text) }
    }
}

/// The titles in this row, and the index of the first row after the header.
pub fn titles(sheet: &Sheet, index: usize) -> (Vec<Title>, usize) {
    let Some(row) = sheet.row(index) else { return (Vec::new(), index) };
    let cells = row.cells().take(MOST_COLUMNS);
    let mut titles: Vec<Title> = cells.map(|cell| Title::new(cell.column, cell.text)).collect();
    let above = index.checked_sub(1).and_then(|index| sheet.row(index));
    if let Some(above) = above.filter(|above| is_groups_row(*above, row, &titles)) {
        add_groups(&mut titles, above, row);
    }
    let units = sheet.row(index + 1).filter(|&below| is_units_row(below));
    if let Some(units) = units {
        for title in &mut titles {
            let own = title.heading.and_then(|heading| heading.unit);
            let unit = units.cell(title.column).and_then(|cell| AnyUnit::alone(cell.text));
            if let Some(unit) = unit.filter(|&unit| Some(unit) != own) {
                *title = Title::new(title.column, &format!("{} ({})", title.text, unit.symbol()));
            }
        }
    }
    let body = index + 1 + usize::from(units.is_some());
    if let Some(first) = sheet.row(body) {
        titles.iter_mut().for_each(|title| recognise_unit_column(title, first));
    }
    layout::complete(&mut titles, first_boxes(sheet, body));
    cells::keep_confirmed(&mut titles, sheet.rows_from(body));
    (titles, body)
}

/// The first row of the body that is more than a section's title.
pub fn first_boxes(sheet: &Sheet, body: usize) -> Option<Row<'_>> {
    sheet
        .rows_from(body)
        .take(3)
        .find(|row| row.cells().any(|cell| starts_like_number(cell.text)) || row.cells().len() > 1)
}

/// A document's title, alone above the first column, is not a group's name.
fn is_groups_row(above: Row<'_>, row: Row<'_>, titles: &[Title]) -> bool {
    let first = titles.first().map(|title| title.column);
    above.number + 1 == row.number
        && titles.len() > 1
        && titles.iter().any(|title| title.heading.is_some())
        && (above.cells().len() > 1 || above.cells().any(|cell| Some(cell.column) > first))
}

/// Joins "Dimensions (cm)" to the "L", "W" and "H" under it, and takes the headings that are
/// merged over both rows.
fn add_groups(titles: &mut Vec<Title>, above: Row<'_>, row: Row<'_>) {
    for title in titles.iter_mut() {
        let Some(group) = above.cell_up_to(title.column) else { continue };
        // A heading that fills both rows is over no other column.
        if row.cell(group.column).is_none() {
            continue;
        }
        let joined = Title::new(title.column, &format!("{} {}", group.text, title.text));
        let target = |title: &Title| title.heading.map(|heading| heading.field.target());
        let is_vague = title.heading.is_none_or(|own| {
            matches!(
                own.field,
                Field::Name | Field::Quantity | Field::CartonNumbers | Field::LastCarton
            )
        });
        let is_refined =
            target(&joined) == target(title) || (is_vague && group.column == title.column);
        if joined.heading.is_some() && (is_refined || title.heading.is_none()) {
            *title = joined;
        }
    }
    let tall = above.cells().take(MOST_COLUMNS).filter(|cell| row.cell(cell.column).is_none());
    titles.extend(tall.map(|cell| Title::new(cell.column, cell.text)));
    titles.sort_by_key(|title| title.column);
}

/// Whether a row holds the units for the headings above it.
pub fn is_units_row(row: Row<'_>) -> bool {
    let texts = || row.cells().take(MOST_COLUMNS).map(|cell| cell.text);
    let is_size = |text| Heading::read(text).is_some_and(|heading| heading.field.is_size());
    let is_number = |text: &str| has_digit(text) && !text.contains("m3") && !text.contains("M3");
    texts().any(|text| text.len() <= MOST_TEXT_BYTES && AnyUnit::alone(text).is_some())
        && !texts().any(|text| is_number(text) || is_size(text))
}

/// A column called "Unit" may hold "cm", "kg" or "pcs"; one called "Units", a count.
fn recognise_unit_column(title: &mut Title, first: Row<'_>) {
    if !is_among(&words(&title.text).concat(), UNIT) {
        return;
    }
    let text = first.cell(title.column).map_or("", |cell| cell.text);
    title.heading = match AnyUnit::alone(text) {
        Some(AnyUnit::Length(_)) => Some(Heading::new(Field::LengthUnit, Grade::Poor)),
        Some(AnyUnit::Weight(_)) => Some(Heading::new(Field::WeightUnit, Grade::Poor)),
        None => title.heading.filter(|_| has_digit(text)),
    };
}
