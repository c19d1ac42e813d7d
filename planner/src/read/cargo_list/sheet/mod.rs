//! A grid of cells, whichever kind of file it came from.

pub mod delimited;
pub mod limits;
mod merges;
pub mod workbook;

use std::collections::BTreeSet;
use std::fmt;

use limits::{MAX_CELLS, MAX_ROWS, MAX_TEXT_BYTES};

/// A column, counted from zero and shown as a spreadsheet's letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Column(pub u32);

impl Column {
    /// Reads `A` to `ZZ`.
    pub fn lettered(letters: &str) -> Option<Self> {
        let is_letters =
            matches!(letters.len(), 1 | 2) && letters.bytes().all(|byte| byte.is_ascii_uppercase());
        let add = |number, letter: u8| number * 26 + u32::from(letter - b'A') + 1;
        is_letters.then(|| Self(letters.bytes().fold(0, add) - 1))
    }
}

impl fmt::Display for Column {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 >= 26 {
            Self(self.0 / 26 - 1).fmt(formatter)?;
        }
        write!(formatter, "{}", char::from(b'A' + (self.0 % 26) as u8))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Text,
    /// A workbook's number. Its text has a decimal point, and any unit that its format shows.
    Number,
    Date,
    /// A workbook's `#REF!` and the like.
    Error,
}

/// A cell that is not empty, without the spaces around its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell<'a> {
    pub column: Column,
    pub kind: Kind,
    pub text: &'a str,
}

impl Cell<'_> {
    /// Whether it is a formula's error, in a workbook or saved as text.
    pub fn is_error(self) -> bool {
        const ERRORS: [&str; 6] = ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!"];
        self.kind == Kind::Error || ERRORS.contains(&self.text)
    }
}

struct StoredCell {
    column: Column,
    kind: Kind,
    text_end: u32,
}

struct StoredRow {
    number: u32,
    first_cell: u32,
    width: u32,
}

/// Only what is filled in takes memory, so a stray cell in the far corner costs nothing.
#[derive(Default)]
pub struct Sheet {
    text: String,
    cells: Vec<StoredCell>,
    rows: Vec<StoredRow>,
    merges: merges::Merges,
    /// Those that the workbook does not show, in any order.
    hidden_rows: Vec<u32>,
}

impl Sheet {
    fn trimmed(text: &str) -> &str {
        let is_plain = |end: Option<&u8>| end.is_some_and(u8::is_ascii_graphic);
        if is_plain(text.as_bytes().first()) && is_plain(text.as_bytes().last()) {
            return text;
        }
        text.trim_matches(|character: char| {
            character.is_whitespace() || matches!(character, '\u{200b}'..='\u{200f}' | '\u{feff}')
        })
    }

    pub fn hidden_rows(&self) -> BTreeSet<u32> {
        self.hidden_rows.iter().copied().collect()
    }

    /// Adds a cell, in reading order. Rows count from 1.
    fn push(&mut self, row: u32, cell: Cell<'_>) -> Result<(), String> {
        let text = Self::trimmed(cell.text);
        if text.is_empty() {
            return Ok(());
        }
        let last = self.rows.last().zip(self.cells.last());
        if last.is_some_and(|(last, stored)| (last.number, stored.column) >= (row, cell.column)) {
            return Err(format!("cell {}{row} is out of order; save the file again", cell.column));
        }
        if self.rows.last().is_none_or(|last| last.number != row) {
            at_most(self.rows.len() + 1, MAX_ROWS, "rows")?;
            self.rows.push(StoredRow {
                number: row,
                first_cell: self.cells.len() as u32,
                width: 0,
            });
        }
        at_most(self.cells.len() + 1, MAX_CELLS, "cells")?;
        at_most(self.text.len() + text.len(), MAX_TEXT_BYTES, "bytes of text")?;
        self.text.push_str(text);
        let text_end = self.text.len() as u32;
        self.cells.push(StoredCell { column: cell.column, kind: cell.kind, text_end });
        Ok(())
    }

    /// Records how many fields a text file's row has, empty ones included.
    fn end_row(&mut self, row: u32, width: usize) {
        if let Some(last) = self.rows.last_mut().filter(|last| last.number == row) {
            last.width = width as u32;
        }
    }

    pub fn row(&self, index: usize) -> Option<Row<'_>> {
        let StoredRow { number, first_cell, width } = *self.rows.get(index)?;
        let end =
            self.rows.get(index + 1).map_or(self.cells.len(), |next| next.first_cell as usize);
        Some(Row { sheet: self, number, width, start: first_cell as usize, end })
    }

    /// The rows that are not empty, from this index on.
    pub fn rows_from(&self, index: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (index..).map_while(|index| self.row(index))
    }

    fn cell(&self, index: usize) -> Cell<'_> {
        let start = index.checked_sub(1).map_or(0, |before| self.cells[before].text_end);
        let StoredCell { column, kind, text_end } = self.cells[index];
        Cell { column, kind, text: &self.text[start as usize..text_end as usize] }
    }
}

fn at_most(count: usize, most: usize, what: &str) -> Result<(), String> {
    if count > most {
        return Err(format!("the list has more than {most} {what}, the most that can be read"));
    }
    Ok(())
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet,
    /// As a spreadsheet shows it.
    pub number: u32,
    /// The number of fields in a text file; zero in a workbook.
    pub width: u32,
    start: usize,
    end: usize,
}

impl<'a> Row<'a> {
    pub fn cells(self) -> impl ExactSizeIterator<Item = Cell<'a>> + DoubleEndedIterator {
        (self.start..self.end).map(move |index| self.sheet.cell(index))
    }

    pub fn cell(self, column: Column) -> Option<Cell<'a>> {
        // Most rows have no gaps.
        let index = self.start.saturating_add(column.0 as usize);
        if index < self.end && self.sheet.cells[index].column == column {
            return Some(self.sheet.cell(index));
        }
        self.cell_up_to(column).filter(|cell| cell.column == column)
    }

    /// The cell above that is merged down over this column of the row.
    pub fn merged(self, column: Column) -> Option<Cell<'a>> {
        let top = self.sheet.merges.covering(column, self.number)?;
        let index = self.sheet.rows.binary_search_by_key(&top, |row| row.number).ok()?;
        self.sheet.row(index)?.cell(column)
    }

    /// The cell in this column, or else the nearest to its left.
    pub fn cell_up_to(self, column: Column) -> Option<Cell<'a>> {
        let own = &self.sheet.cells[self.start..self.end];
        let index = own.partition_point(|cell| cell.column <= column).checked_sub(1)?;
        Some(self.sheet.cell(self.start + index))
    }
}
