//! Tells the rows that are boxes from totals, remarks and repeated headers.

use crate::document::Decimal;
use crate::read::cargo_list::cell::number::{Notation, Numeral};
use crate::read::cargo_list::cell::{fold, has_digit, is_among, starts_like_number};
use crate::read::cargo_list::header::Header;
use crate::read::cargo_list::header::columns::Used;
use crate::read::cargo_list::header::field::Field;
use crate::read::cargo_list::header::vocabulary::TOTALS_ROW;
use crate::read::cargo_list::header::words::words;
use crate::read::cargo_list::sheet::{Cell, Kind, Row};

use super::notation::notation_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Boxes,
    Totals,
    /// Text with no size and no quantity.
    Remark,
    /// The header again, after a page break.
    Header,
    /// Its cells cannot be trusted to be in their columns, for this reason.
    Broken(&'static str),
}

/// The sum of one column's numbers so far.
#[derive(Clone, Copy, Default)]
pub struct Sum {
    all: Decimal,
    since_totals: Decimal,
}

impl Sum {
    pub fn add(&mut self, number: Decimal) {
        self.all = self.all.saturating_add(number);
        self.since_totals = self.since_totals.saturating_add(number);
    }

    pub fn pass_totals(&mut self) {
        self.since_totals = Decimal::ZERO;
    }

    /// Whether a total or a subtotal agrees with this, as far as its digits go.
    pub fn agrees(self, total: Decimal) -> bool {
        let is_near = |sum: Decimal| {
            sum.saturating_sub(total).abs() <= Decimal::new(5, (total.scale() + 1).min(7))
        };
        !total.is_zero() && (is_near(self.all) || is_near(self.since_totals))
    }

    pub fn all(self) -> Decimal {
        self.all
    }
}

/// The number that a cell starts with.
pub fn leading_number(row: Row<'_>, used: Option<&Used>, notation: Notation) -> Option<Decimal> {
    let cell = row.cell(used?.column())?;
    Numeral::take(&fold(cell.text))?.0.value(notation_of(cell, notation)).ok()
}

/// What a row shows before its numbers are compared with those above.
pub enum Look {
    Certain(Role),
    /// It says "Total" but has sizes: their sums, or those of a product of that name.
    TotalsWithSizes,
    /// It has a quantity but no name and no size.
    BareFigures,
}

pub fn look(row: Row<'_>, header: &Header<'_>) -> Look {
    let columns = &header.columns;
    let filled = |used: &Used| used.filled(row);
    let is_figure = |cell: Cell<'_>| {
        cell.kind != Kind::Text || cell.is_error() || starts_like_number(cell.text)
    };
    let sizes = || columns.sizes().filter_map(filled);
    let has_all_sizes = sizes().count() == columns.sizes().count();
    if row.cells().any(|cell| cell.text.contains('\n') && holds_fields(cell.text) && row.width > 0)
    {
        return Look::Certain(Role::Broken(
            "has other rows inside one cell; look for a stray quotation mark",
        ));
    }
    if sizes().any(is_figure)
        || (has_all_sizes && row.cells().len() > 1 && sizes().any(|cell| has_digit(cell.text)))
    {
        if is_too_wide(row, header) {
            let cause = "has more cells than the header; put quotation marks around a cell that has a comma or other separator";
            return Look::Certain(Role::Broken(cause));
        }
        let label = row.cells().find(|cell| !starts_like_number(cell.text));
        let is_labelled = label.is_some_and(|cell| is_totals_label(cell.text, 0));
        return if is_labelled { Look::TotalsWithSizes } else { Look::Certain(Role::Boxes) };
    }
    let is_heading = |used: &Used| {
        let heading = header.row.and_then(|header| header.cell(used.column()));
        heading.is_some() && heading == row.cell(used.column())
    };
    let cell_for = |field| columns.get(field).and_then(filled);
    let has_figure =
        [Field::Quantity, Field::Weight].into_iter().filter_map(cell_for).any(is_figure);
    Look::Certain(if columns.sizes().all(is_heading) {
        Role::Header
    } else if row.cells().any(|cell| is_totals_label(cell.text, 5)) {
        Role::Totals
    } else if row.width > 0
        && row.cells().len() == 1
        && row.cells().any(|cell| holds_fields(cell.text))
    {
        Role::Broken("is all in one cell; look for a stray quotation mark or another separator")
    } else if has_figure && cell_for(Field::Name).is_none() && sizes().next().is_none() {
        return Look::BareFigures;
    } else if has_figure || (has_all_sizes && sizes().count() == 3) {
        Role::Boxes
    } else {
        Role::Remark
    })
}

/// Whether text looks like a row that was not split.
fn holds_fields(text: &str) -> bool {
    let starts_field = |pair: &&[u8]| b",;\t|".contains(&pair[0]) && pair[1].is_ascii_digit();
    text.as_bytes().windows(2).filter(starts_field).count() >= 3
}

/// An unquoted `22,5` in a file of commas moves every later cell to the right.
fn is_too_wide(row: Row<'_>, header: &Header<'_>) -> bool {
    let width = header.row.map_or(0, |header| header.width);
    width > 0 && row.cells().next_back().is_some_and(|last| last.column.0 >= width)
}

/// "Total:" or "Grand total", with at most this many other words.
fn is_totals_label(text: &str, others: usize) -> bool {
    if text.len() > 20 * (others + 2) {
        return false;
    }
    let mut words = words(text);
    words.retain(|word| word != "grand" && word != "sub");
    words.len() <= others + 1 && words.first().is_some_and(|word| is_among(word, TOTALS_ROW))
}
