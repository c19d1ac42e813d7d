//! One sheet of the workbook.

use rust_decimal::prelude::ToPrimitive;
use rust_xlsxwriter::{Format, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use crate::phrase::safe;
use crate::write::load_list::Cell;

/// In characters.
const WIDEST_COLUMN: usize = 50;
/// The most characters that a cell can hold.
const LONGEST_TEXT: usize = 32_767;
/// The room that a heading needs for its filter button.
const BUTTON_WIDTH: usize = 4;

/// A table under a frozen heading. Text is stored as text, so that `=1+1` is never a formula.
/// Cells past the last heading are left out.
pub fn sheet<'a, const COLUMNS: usize>(
    name: &str,
    headings: &[&str],
    rows: impl Iterator<Item = [Cell<'a>; COLUMNS]>,
) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    let heading_format = Format::new().set_bold().set_background_color(0xDD_E2_E9);
    // Without this, a spreadsheet reads a cell again when it is edited, and drops leading zeros.
    let text_format = Format::new().set_num_format("@");
    sheet.set_name(name)?.write_row_with_format(0, 0, headings.iter().copied(), &heading_format)?;
    let mut widths = Vec::from_iter(headings.iter().map(|heading| heading.len() + BUTTON_WIDTH));
    let mut row = 0;
    for cells in rows {
        row += 1;
        for ((cell, width), column) in cells.into_iter().zip(&mut widths).zip(0..) {
            *width = (*width).max(write_cell(&mut sheet, (row, column), cell, &text_format)? + 2);
        }
    }
    for (width, column) in widths.into_iter().zip(0..) {
        sheet.set_column_width(column, width.min(WIDEST_COLUMN) as f64)?;
    }
    sheet.autofilter(0, 0, row, headings.len() as u16 - 1)?.set_freeze_panes(1, 0)?;
    sheet.set_repeat_rows(0, 0)?.set_landscape().set_print_fit_to_pages(1, 0);
    Ok(sheet)
}

/// Returns the cell's width in characters.
fn write_cell(
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    cell: Cell<'_>,
    text_format: &Format,
) -> Result<usize, XlsxError> {
    match cell {
        Cell::Text(text) => {
            let text: String = safe(&text).chars().take(LONGEST_TEXT).collect();
            sheet.write_string_with_format(row, column, &text, text_format)?;
            Ok(text.width())
        }
        Cell::Number(number) => {
            sheet.write_number(row, column, number.to_f64().unwrap_or_default())?;
            Ok(number.to_string().len())
        }
        Cell::Empty => Ok(0),
    }
}
