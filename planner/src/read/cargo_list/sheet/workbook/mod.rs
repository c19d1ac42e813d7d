//! XLSX, XLS and ODS workbooks.
//!
//! calamine reads XLSX cell by cell. Its XLS and ODS readers hold every sheet as a full grid before
//! a limit can be checked, and give no hidden rows or number formats, so those two are read here.

mod biff;
mod number_format;
mod ods;
mod unpacked;
mod xls;
mod xlsx;
mod xlsx_layout;
mod xml;

use std::fmt::Display;
use std::io::Cursor;

use xlsx::Xlsx;
use zip::ZipArchive;

use super::limits::{MAX_CELLS, MAX_HEADER_ROW, MAX_SHEETS, MAX_TEXT_BYTES};
use super::{Sheet, at_most};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
/// A part that marks each other kind of zipped spreadsheet.
const OTHER_FORMATS: [(&str, &str); 2] =
    [("xl/workbook.bin", "a binary XLSB workbook"), ("Index/Document.iwa", "a Numbers file")];

/// Runs two tasks side by side.
pub type Join = fn(&mut (dyn FnMut() + Send), &mut (dyn FnMut() + Send));

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub struct Workbook {
    /// Each worksheet's name, and whether it is visible.
    pub tabs: Vec<(String, bool)>,
    content: Content,
}

enum Content {
    Xlsx(Box<Xlsx>),
    /// A sheet for each tab.
    Read(Vec<Sheet>),
}

/// The sheets of a workbook that is read in one go. Together they keep the limits of one.
#[derive(Default)]
struct Sheets {
    tabs: Vec<(String, bool)>,
    sheets: Vec<Sheet>,
    cells: usize,
    text_bytes: usize,
}

impl Sheets {
    /// Fails if `sheet`, which may be unfinished, takes them past a limit.
    fn admit(&self, sheet: &Sheet) -> Result<(), String> {
        at_most(self.cells + sheet.cells.len(), MAX_CELLS, "cells")?;
        at_most(self.text_bytes + sheet.text.len(), MAX_TEXT_BYTES, "bytes of text")
    }

    fn add(&mut self, name: String, is_visible: bool, sheet: Sheet) -> Result<(), String> {
        at_most(self.tabs.len() + 1, MAX_SHEETS, "sheets")?;
        self.cells += sheet.cells.len();
        self.text_bytes += sheet.text.len();
        self.tabs.push((name, is_visible));
        self.sheets.push(sheet);
        Ok(())
    }
}

impl Workbook {
    pub fn open(bytes: Vec<u8>) -> Result<Self, String> {
        let whole = |read: Sheets| Self { tabs: read.tabs, content: Content::Read(read.sheets) };
        if bytes.starts_with(COMPOUND_FILE) {
            return xls::read(bytes).map(whole);
        }
        let mut archive = ZipArchive::new(Cursor::new(&bytes[..])).map_err(damaged)?;
        let other = OTHER_FORMATS.iter().find(|(part, _)| archive.index_for_name(part).is_some());
        if let Some((_, format)) = other {
            return Err(unsupported(format));
        }
        let layout_starts = unpacked::check(&mut archive)?;
        if archive.index_for_name(ods::CONTENT).is_some() {
            return ods::read(&mut archive).map(whole);
        }
        let file = Xlsx::open(bytes, layout_starts)?;
        Ok(Self { tabs: file.tabs(), content: Content::Xlsx(Box::new(file)) })
    }

    /// Shows `judge` at least the rows where a header may be.
    pub fn glance<T>(&mut self, tab: usize, judge: impl FnOnce(&Sheet) -> T) -> Result<T, String> {
        Ok(match &mut self.content {
            Content::Xlsx(file) => judge(&file.head(&self.tabs[tab].0, MAX_HEADER_ROW)?),
            Content::Read(sheets) => judge(&sheets[tab]),
        })
    }

    pub fn read(self, tab: usize, join: Option<Join>) -> Result<Sheet, String> {
        match self.content {
            Content::Xlsx(mut file) => file.read(&self.tabs[tab].0, join),
            Content::Read(mut sheets) => Ok(sheets.swap_remove(tab)),
        }
    }
}

fn unsupported(what: &str) -> String {
    format!("the file is {what}; save it as plain XLSX or as CSV")
}

fn damaged(error: impl Display) -> String {
    format!(
        "the file is damaged, or is no XLSX, XLS or ODS workbook: {}",
        crate::phrase::safe(&error.to_string())
    )
}
