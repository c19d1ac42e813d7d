//! Finds a list's header, and what each of its columns holds.

mod cells;
pub mod columns;
pub mod doubts;
pub mod heading;
mod layout;
mod spelling;
#[cfg(test)]
mod tests;
pub mod titles;
pub mod vocabulary;
pub mod words;

use super::choice::Choice;
use super::field::Field;
use columns::{Columns, listing};
use titles::Title;
use vocabulary::Grade;

use super::cell::unit::AnyUnit;
use super::cell::{has_digit, starts_like_number};
use super::question::Problem;
use super::sheet::limits::MAX_HEADER_ROW;
use super::sheet::{Row, Sheet};
use crate::phrase::name_rows;

/// A list's first box is within this many rows of its header.
const ROWS_TO_FIRST_BOX: usize = 10;

/// How much a row looks like a cargo list's header. More is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Likeness {
    /// It names all three sides, and numbers follow.
    pub is_list: bool,
    named_columns: usize,
}

pub struct Header<'a> {
    /// `None` if the list has no header, and `--column` gives letters.
    pub row: Option<Row<'a>>,
    /// The index of the first row after the header.
    pub body: usize,
    pub titles: Vec<Title>,
    pub columns: Columns,
    pub likeness: Likeness,
    first_boxes: Option<Row<'a>>,
}

impl<'a> Header<'a> {
    /// The row that is most like a header, the first among equals.
    pub fn find(sheet: &'a Sheet, choices: &[Choice]) -> Self {
        let mut best = Self::absent(sheet, choices);
        for (index, row) in sheet.rows_from(0).take(MAX_HEADER_ROW).enumerate() {
            if row.cells().all(|cell| starts_like_number(cell.text)) || titles::is_units_row(row) {
                continue;
            }
            // Under a header that will do, only a row with no size of its own can be a better one.
            if best.likeness.is_list && best.has_size_in(row) {
                continue;
            }
            let (titles, body) = titles::titles(sheet, index);
            let candidate = Self::new(sheet, Some(row), body, titles, choices);
            let is_first = best.row.is_none() && !best.likeness.is_list;
            // The lower row of a header of two says all that the upper one does.
            let refines = candidate.likeness == best.likeness
                && candidate.likeness.is_list
                && best.body == index;
            if !candidate.has_size_in(row)
                && (is_first || refines || candidate.likeness > best.likeness)
            {
                best = candidate;
            }
        }
        best
    }

    fn absent(sheet: &'a Sheet, choices: &[Choice]) -> Self {
        let mut header = Self::new(sheet, None, 0, Vec::new(), choices);
        header.likeness.is_list &= sheet.row(0).is_some_and(|first| header.has_size_in(first));
        header
    }

    fn new(
        sheet: &'a Sheet,
        row: Option<Row<'a>>,
        body: usize,
        titles: Vec<Title>,
        choices: &[Choice],
    ) -> Self {
        let columns = Columns::new(&titles, choices);
        let has_sizes = |row: Row<'_>| {
            columns
                .sizes()
                .any(|used| row.cell(used.column()).is_some_and(|cell| has_digit(cell.text)))
        };
        let is_list = columns.missing_sides().is_empty()
            && sheet.rows_from(body).take(ROWS_TO_FIRST_BOX).any(has_sizes);
        let named_columns = columns.iter().filter(|used| !used.title.text.is_empty()).count();
        Self {
            row,
            body,
            titles,
            columns,
            likeness: Likeness { is_list, named_columns },
            first_boxes: titles::first_boxes(sheet, body),
        }
    }

    /// Columns given by letter fit any row, so this tells boxes from headings.
    fn has_size_in(&self, row: Row<'_>) -> bool {
        let mut cells = self.columns.sizes().filter_map(|used| row.cell(used.column()));
        cells.any(|cell| starts_like_number(cell.text))
    }

    /// The rows above the header, which are not read as boxes.
    pub fn rows_above<'s>(&self, sheet: &'s Sheet) -> impl Iterator<Item = Row<'s>> + use<'s> {
        let own = self.row.map_or(0, |row| row.number);
        sheet.rows_from(0).take_while(move |row| row.number < own)
    }

    /// A warning if the rows above the header, which are not read, hold sizes too.
    pub fn other_list(&self, sheet: &Sheet) -> Option<String> {
        let own = self.row?.number;
        let above = self.rows_above(sheet);
        let has_numbers =
            |row: &Row<'_>| row.cells().filter(|cell| starts_like_number(cell.text)).count() >= 3;
        let rows: Vec<u32> = above.filter(has_numbers).map(|row| row.number).collect();
        (!rows.is_empty())
            .then(|| format!("{}: skipped, for the header is in row {own}", name_rows(&rows)))
    }

    /// Fails unless each size has a column, and no column is in doubt. Returns any warnings.
    pub fn verify(&self) -> Result<Vec<String>, Vec<Problem>> {
        let mut problems =
            Vec::from_iter(self.columns.doubts.iter().map(|(_, doubt)| doubt.clone()));
        if problems.is_empty() {
            problems.extend(self.missing_sizes());
        }
        let mut warnings = Vec::new();
        for (field, miss) in doubts::near_misses(&self.titles, &self.columns, self.first_boxes) {
            // Without its quantities, a list would be planned as one box of each kind.
            if field == Field::Quantity {
                problems.push(miss)
            } else {
                warnings.push(miss.to_string())
            }
        }
        let guesses = self.columns.sizes().filter(|used| used.heading.grade == Grade::Last);
        let guesses =
            Vec::from_iter(guesses.map(|used| {
                format!("{} as the {}", used.title.place(), used.heading.field.name())
            }));
        if !guesses.is_empty() {
            warnings.push(format!("by their order alone, took {}", guesses.join(", ")));
        }
        if problems.is_empty() { Ok(warnings) } else { Err(problems) }
    }

    fn missing_sizes(&self) -> Option<Problem> {
        const MOST_ANSWERS: usize = 6;
        let missing = self.columns.missing_sides();
        let side = *missing.first()?;
        let found = match self.row {
            Some(row) => format!("in row {}, {}", row.number, listing(&self.titles)),
            None => "no row looks like a header".into(),
        };
        let names = Vec::from_iter(missing.iter().map(|side| side.name()));
        let text = format!("no column gives the {}: {found}", names.join(" or the "));
        let is_free = |title: &&Title| {
            let cell = self.first_boxes.and_then(|row| row.cell(title.column));
            !self.columns.uses(title.column)
                && title.heading.is_none_or(|known| known.field.is_size())
                && cell.is_some_and(|cell| starts_like_number(cell.text))
        };
        let mut free = Vec::from_iter(self.titles.iter().filter(is_free));
        free.sort_by_key(|title| {
            !matches!(heading::stated_unit(&title.text), Some(AnyUnit::Length(_)))
        });
        let answers = free.iter().take(MOST_ANSWERS).map(|title| title.answer(side, title.label()));
        Some(match free.len() >= missing.len() {
            true => Problem::ask(text, answers),
            false => Problem::Fault(format!(
                "{text}. Name a column by its heading or its letter, as in --column {}=C, or \
                 --column size=C for cells like 60 x 40 x 22, or --column diameter=C",
                side.name()
            )),
        })
    }
}
