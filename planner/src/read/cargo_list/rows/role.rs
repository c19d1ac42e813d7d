//! Tells the rows that are boxes from totals, remarks and repeated headers.

use std::sync::LazyLock;

use super::claims::{Subject, claims};
use crate::read::cargo_list::cell::{has_digit, is_among, starts_like_number};
use crate::read::cargo_list::field::Field;
use crate::read::cargo_list::header::Header;
use crate::read::cargo_list::header::columns::{Columns, Used};
use crate::read::cargo_list::header::heading::Heading;
use crate::read::cargo_list::header::vocabulary::{Grade, PALLETS, TOTALS_ROW};
use crate::read::cargo_list::header::words::words;
use crate::read::cargo_list::sheet::{Cell, Kind, Row};

const BEFORE_TOTALS: &str = "grand sub genel is";
const SWALLOWED: &str = "has other rows inside one cell; look for a stray quotation mark";
const UNSPLIT: &str = "is all in one cell; look for a stray quotation mark or another separator";
const TOO_WIDE: &str = "has more cells than the header; put quotation marks around a cell that \
                        holds a comma or another separator";
const MERGED: &str = "shares merged cells with the row above, so its boxes could count once or \
                      twice; give each row its own quantity and totals";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Boxes,
    Totals,
    /// A line such as `Gross weight: 1675 kg`, whose figures need not be in their columns.
    Statement,
    /// Text with no size and no quantity.
    Remark,
    /// The header again, after a page break.
    Header,
    /// More of what is in the boxes above, under their merged quantity.
    SameBoxes,
    /// Its cells cannot be trusted to be in their columns, for this reason.
    Broken(&'static str),
}

/// What a row shows before its numbers are compared with those above.
pub enum Look {
    Certain(Role),
    /// It says "Total" but has sizes: their sums, or those of a product of that name.
    TotalsWithSizes,
    /// It has a quantity but no name and no size.
    BareFigures,
    /// It has a name too: that of a product with no size, or a word for "total" that is not known.
    NamedFigures,
}

pub fn look(row: Row<'_>, header: &Header<'_>) -> Look {
    let columns = &header.columns;
    if let Some(role) = under_merged_cells(row, columns) {
        return Look::Certain(role);
    }
    if row.width > 0 && row.cells().any(|cell| cell.text.contains('\n') && holds_fields(cell.text))
    {
        return Look::Certain(Role::Broken(SWALLOWED));
    }
    let wanted = columns.sizes_in(row);
    let sizes = || wanted.clone().filter_map(|used| used.filled(row));
    let has_each = sizes().count() == wanted.clone().count();
    let is_sized = has_each
        && (sizes().count() == 3
            || sizes().any(|cell| {
                cell.text.contains(['x', 'X', '*', '×', '/', 'х']) || cell.text.contains(" by ")
            }));
    if let Some(role) = (!is_sized).then(|| labelled_line(row)).flatten() {
        return Look::Certain(role);
    }
    // A cell such as "L60 x W40 x H22" has its digits further in.
    let has_sizes = sizes().any(is_figure)
        || (has_each
            && sizes().any(|cell| {
                has_digit(cell.text)
                    && (row.cells().len() > 1 || cell.text.contains(['x', 'X', '*', '×']))
            }));
    if !has_sizes {
        return without_sizes(row, header);
    }
    if is_too_wide(row, header) {
        return Look::Certain(Role::Broken(TOO_WIDE));
    }
    let label = row.cells().find(|cell| !starts_like_number(cell.text));
    let is_labelled = label.is_some_and(|cell| is_totals_label(cell.text, 0));
    if is_labelled { Look::TotalsWithSizes } else { Look::Certain(Role::Boxes) }
}

fn without_sizes(row: Row<'_>, header: &Header<'_>) -> Look {
    let columns = &header.columns;
    let is_heading = |used: &Used| {
        let heading = header.row.and_then(|header| header.cell(used.column()));
        heading.is_some() && heading == row.cell(used.column())
    };
    let cell_for = |field| columns.get(field).and_then(|used| used.filled(row));
    let has_figure =
        [Field::Quantity, Field::Weight].into_iter().filter_map(cell_for).any(is_figure);
    let words_for_sizes = columns.sizes().filter_map(|used| used.filled(row)).count();
    let is_unsplit = row.cells().len() == 1 && row.cells().any(|cell| holds_fields(cell.text));
    Look::Certain(if columns.sizes().all(is_heading) {
        Role::Header
    } else if row.cells().any(|cell| is_totals_label(cell.text, 5)) {
        Role::Totals
    } else if row.width > 0 && is_unsplit {
        Role::Broken(UNSPLIT)
    } else if has_figure && cell_for(Field::Name).is_none() && words_for_sizes == 0 {
        return Look::BareFigures;
    } else if has_figure && words_for_sizes == 0 {
        return Look::NamedFigures;
    } else if has_figure || words_for_sizes == 3 {
        Role::Boxes
    } else {
        Role::Remark
    })
}

/// The lines under a list that give its weight, its volume or its seal's number.
fn labelled_line(row: Row<'_>) -> Option<Role> {
    const MOST_BYTES: usize = 80;
    let first = row.cells().next()?.text;
    let label = &first[..first
        .find(|found: char| found.is_ascii_digit() || ":：".contains(found))
        .unwrap_or(first.len())];
    if label.len() > MOST_BYTES || row.cells().len() > 8 {
        return None;
    }
    let has_colon = first[label.len()..].starts_with([':', '：']);
    let words = words(label);
    let heading = Heading::read(label).filter(|heading| {
        matches!(heading.field.target(), Field::Weight | Field::Volume | Field::Size)
    });
    let is_plain = heading.is_some_and(|heading| {
        heading.field != Field::TotalWeight && heading.grade == Grade::Usual
    });
    let is_totals = is_totals_label(label, 5);
    let counts_others =
        words.iter().any(|word| is_among(word, PALLETS) || word.starts_with("container"));
    let has_figure = row.cells().any(|cell| has_digit(cell.text));
    let has_unit = || claims(row).iter().any(|claim| claim.subject != Subject::Weight(None));
    if words.first().is_some_and(|word| word == "say")
        || (heading.is_some() && has_figure && (has_colon || !is_plain || has_unit()))
        || (is_totals && (counts_others || (row.cells().len() == 1 && has_unit())))
        || (has_colon && !is_totals && !claims(row).is_empty() && row.cells().len() <= 3)
    {
        return Some(Role::Statement);
    }
    (first.ends_with([':', '：']) && !is_totals && row.cells().len() == 2).then_some(Role::Remark)
}

/// A merged size or rule holds for each row under it, but a merged count or total holds once.
fn under_merged_cells(row: Row<'_>, columns: &Columns) -> Option<Role> {
    let is_merged = |used: &Used| row.merged(used.column()).is_some();
    let is_total =
        |used: &&Used| matches!(used.heading.field, Field::TotalWeight | Field::TotalValue);
    let has_own_size = columns.sizes().any(|used| row.cell(used.column()).is_some());
    let is_shared = match columns.get(Field::Quantity) {
        Some(quantity) if is_merged(quantity) && !has_own_size => return Some(Role::SameBoxes),
        Some(quantity) => is_merged(quantity),
        None => columns.sizes().all(is_merged),
    };
    (is_shared || columns.iter().filter(is_total).any(is_merged)).then_some(Role::Broken(MERGED))
}

fn is_figure(cell: Cell<'_>) -> bool {
    cell.kind != Kind::Text || cell.is_error() || starts_like_number(cell.text)
}

/// Whether text looks like a row that was not split.
fn holds_fields(text: &str) -> bool {
    let starts_field = |pair: &&[u8]| b",;\t|".contains(&pair[0]) && pair[1].is_ascii_digit();
    text.as_bytes().windows(2).filter(starts_field).count() >= 3
}

/// An unquoted `22,5` in a file of commas moves every later cell to the right.
fn is_too_wide(row: Row<'_>, header: &Header<'_>) -> bool {
    let width = header.row.map_or(0, |header| header.width);
    let last_title = header.titles.last().map(|title| title.column);
    let is_beyond = |cell: Cell<'_>| cell.column.0 >= width && Some(cell.column) > last_title;
    width > 0 && row.cells().next_back().is_some_and(is_beyond)
}

/// "Total:" or "Grand total", with at most this many other words.
fn is_totals_label(text: &str, others: usize) -> bool {
    if text.len() > 20 * (others + 2) || starts_unlike_totals(text) {
        return false;
    }
    let mut words = words(text);
    words.retain(|word| !is_among(word, BEFORE_TOTALS));
    words.len() <= others + 1 && words.first().is_some_and(|word| is_among(word, TOTALS_ROW))
}

/// Every row's name is asked about, and its first two letters mostly tell.
fn starts_unlike_totals(text: &str) -> bool {
    static STARTS: LazyLock<Vec<[u8; 2]>> = LazyLock::new(|| {
        let words = TOTALS_ROW.split(' ').chain(BEFORE_TOTALS.split(' '));
        words.filter_map(|word| word.as_bytes().first_chunk().copied()).collect()
    });
    text.as_bytes().first_chunk::<2>().is_some_and(|start| {
        start.iter().all(u8::is_ascii_alphanumeric)
            && !STARTS.contains(&start.map(|letter| letter.to_ascii_lowercase()))
    })
}
