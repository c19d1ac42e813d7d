//! CSV and its relatives.

use memchr::{memchr_iter, memchr3};

use super::limits::{MAX_CELLS, MAX_HEADER_ROW, MAX_ROWS, MAX_TEXT_BYTES};
use super::{Cell, Column, Kind, Sheet, at_most};

const SEPARATORS: [u8; 4] = *b"|,;\t";
const SAMPLE_BYTES: usize = 256 << 10;
const DOS_END_OF_FILE: char = '\x1a';

/// Text within the limits, ready to be split.
pub struct Delimited {
    text: Vec<u8>,
    pub separator: u8,
    rows: usize,
    separators: usize,
}

impl Delimited {
    /// Takes the separator under which `score` likes the first rows best.
    pub fn new<Score: Ord>(text: &str, score: impl Fn(&Sheet) -> Score) -> Result<Self, String> {
        let (declared, text) = declared_separator(text);
        let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
        let judge = |&separator: &u8| {
            let head =
                parse(&tidy(sample, separator).0, separator, MAX_HEADER_ROW, Sheet::default());
            let head = head.unwrap_or_default();
            (score(&head), head.cells.len())
        };
        // Those that do not occur all split it alike, so the last stands for them.
        let absent = SEPARATORS.into_iter().rfind(|mark| !sample.as_bytes().contains(mark));
        let present = SEPARATORS
            .into_iter()
            .filter(|&mark| Some(mark) == absent || sample.as_bytes().contains(&mark));
        let separator = declared.or_else(|| present.max_by_key(judge)).unwrap_or(b',');
        // A spreadsheet can save a million empty rows below the list.
        let is_filler = |found| found == char::from(separator) || found == DOS_END_OF_FILE;
        let end =
            text.trim_end_matches(|found: char| is_filler(found) || found.is_whitespace()).len();
        let text = &text[..text[end..]
            .find(['\r', '\n', DOS_END_OF_FILE])
            .map_or(text.len(), |rest| end + rest)];
        at_most(text.len(), MAX_TEXT_BYTES, "bytes of text")?;
        let count = |wanted: u8| memchr_iter(wanted, text.as_bytes()).count();
        let (rows, separators) = (count(b'\n').max(count(b'\r')) + 1, count(separator));
        at_most(rows, MAX_ROWS, "rows")?;
        at_most(separators, MAX_CELLS, "cells")?;
        match tidy(text, separator) {
            (_, Some(row)) => Err(format!("row {row} opens a quotation mark that is never closed")),
            (text, None) => Ok(Self { text, separator, rows, separators }),
        }
    }

    pub fn cells(&self) -> Result<Sheet, String> {
        // Buffers that grow leave their old copies behind, which doubles the peak of memory.
        let sheet = Sheet {
            text: String::with_capacity(self.text.len()),
            cells: Vec::with_capacity(self.rows + self.separators),
            rows: Vec::with_capacity(self.rows),
            ..Sheet::default()
        };
        parse(&self.text, self.separator, usize::MAX, sheet)
    }
}

/// Excel's `sep=;` on a line of its own, which it does not count as a row.
fn declared_separator(text: &str) -> (Option<u8>, &str) {
    let first = text.split(['\r', '\n']).next().unwrap_or_default();
    match first.trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator] => {
            let rest = &text[first.len()..];
            let rest = rest.strip_prefix('\r').unwrap_or(rest);
            (Some(*separator), rest.strip_prefix('\n').unwrap_or(rest))
        }
        _ => (None, text),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    FieldStart,
    Unquoted,
    Quoted,
    AfterQuote,
}

/// Does what the `csv` crate will not: gives every line one ending, drops the spaces that would
/// hide a field's opening quote, and finds the row of a quote that is never closed.
fn tidy(text: &str, separator: u8) -> (Vec<u8>, Option<u32>) {
    let mut tidied = Vec::with_capacity(text.len());
    let (mut within, mut row) = (Within::FieldStart, 1);
    let mut rest = text.as_bytes();
    while let Some(&(mut byte)) = rest.split_off_first() {
        if byte == b'\r' {
            rest = rest.strip_prefix(b"\n").unwrap_or(rest);
            byte = b'\n';
        }
        within = match (within, byte) {
            (Within::Quoted, b'"') => Within::AfterQuote,
            (Within::Quoted, _) | (Within::FieldStart | Within::AfterQuote, b'"') => Within::Quoted,
            _ if byte == separator => Within::FieldStart,
            (Within::FieldStart, b' ') => continue,
            (_, b'\n') => {
                row += 1;
                Within::FieldStart
            }
            _ => Within::Unquoted,
        };
        tidied.push(byte);
        if within == Within::Unquoted {
            let (field, after) =
                rest.split_at(memchr3(separator, b'\r', b'\n', rest).unwrap_or(rest.len()));
            tidied.extend_from_slice(field);
            rest = after;
        }
    }
    (tidied, (within == Within::Quoted).then_some(row))
}

fn parse(text: &[u8], separator: u8, most_rows: usize, mut sheet: Sheet) -> Result<Sheet, String> {
    let mut builder = csv::ReaderBuilder::new();
    let mut reader =
        builder.has_headers(false).flexible(true).delimiter(separator).from_reader(text);
    let (mut record, mut row) = (csv::StringRecord::new(), 0);
    while sheet.rows.len() < most_rows {
        let rest = text.get(reader.position().byte() as usize..).unwrap_or_default();
        row += 1 + rest.iter().take_while(|&&byte| byte == b'\n').count() as u32;
        if !reader.read_record(&mut record).map_err(|error| format!("row {row}: {error}"))? {
            break;
        }
        for (text, column) in record.iter().zip(0..) {
            sheet.push(row, Cell { column: Column(column), kind: Kind::Text, text })?;
        }
        sheet.end_row(row, record.len());
    }
    Ok(sheet)
}
