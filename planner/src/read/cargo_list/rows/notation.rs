//! Learns a list's decimal mark from the numbers that leave no doubt.

use crate::read::cargo_list::cell::fold;
use crate::read::cargo_list::cell::number::{DecimalMark, Notation, numerals};
use crate::read::cargo_list::field::Field;
use crate::read::cargo_list::header::columns::Columns;
use crate::read::cargo_list::sheet::{Cell, Column, Kind, Row};

pub fn numeric_columns(columns: &Columns) -> Vec<Column> {
    let numeric = columns.iter().filter(|used| {
        let field = used.heading.field;
        field.is_length()
            || field.is_weight()
            || matches!(field, Field::Quantity | Field::Value | Field::TotalValue)
    });
    numeric.map(|used| used.column()).collect()
}

pub fn notation<'a>(
    rows: impl Iterator<Item = Row<'a>>,
    columns: &[Column],
    separator: Option<u8>,
) -> Notation {
    let cells = rows.flat_map(|row| columns.iter().filter_map(move |&column| row.cell(column)));
    let (mut points, mut commas, mut hints_at_points) = (false, false, false);
    for cell in cells.filter(|cell| {
        cell.kind == Kind::Text && !cell.text.bytes().all(|byte| byte.is_ascii_digit())
    }) {
        for numeral in numerals(&fold(cell.text)) {
            match numeral.evident_mark() {
                Some(DecimalMark::Point) => points = true,
                Some(DecimalMark::Comma) => commas = true,
                // Where commas separate cells, 6.296 has a decimal point. 1.200 stays in doubt,
                // since a spreadsheet would have saved that decimal as 1.2.
                None => {
                    hints_at_points |= numeral
                        .with_mark(DecimalMark::Point)
                        .is_some_and(|number| number.scale() == 3)
                }
            }
        }
    }
    match (points, commas) {
        (true, false) => Notation::Seen(DecimalMark::Point),
        (false, true) => Notation::Seen(DecimalMark::Comma),
        (false, false) if hints_at_points && separator == Some(b',') => {
            Notation::Seen(DecimalMark::Point)
        }
        _ => Notation::Unknown,
    }
}

/// A workbook's own numbers have no notation to doubt.
pub fn notation_of(cell: Cell<'_>, list: Notation) -> Notation {
    if cell.kind == Kind::Number { Notation::Stated(DecimalMark::Point) } else { list }
}
