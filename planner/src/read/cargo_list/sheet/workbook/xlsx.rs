//! XLSX workbooks.

use std::borrow::Cow;
use std::io::Cursor;
use std::sync::Arc;

use calamine::{DataRef, Reader, SheetType, SheetVisible};

use super::number_format::{NumberFormat, show_date};
use super::unpacked::LayoutStarts;
use super::xlsx_layout::{self, Layout};
use super::{Join, damaged};
use crate::read::cargo_list::sheet::{Cell, Column, Kind, Sheet};

/// A file's bytes, which two threads read.
#[derive(Clone)]
struct Shared(Arc<Vec<u8>>);

impl AsRef<[u8]> for Shared {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

pub struct Xlsx {
    bytes: Shared,
    file: calamine::Xlsx<Cursor<Shared>>,
    /// Finding merged cells and hidden rows parses a sheet again, so it is skipped or done alongside.
    layout_starts: LayoutStarts,
}

impl Xlsx {
    pub fn open(bytes: Vec<u8>, layout_starts: LayoutStarts) -> Result<Self, String> {
        let bytes = Shared(Arc::new(bytes));
        let file = calamine::Xlsx::new(Cursor::new(bytes.clone())).map_err(damaged)?;
        Ok(Self { bytes, file, layout_starts })
    }

    /// Each worksheet's name, and whether it is visible.
    pub fn tabs(&self) -> Vec<(String, bool)> {
        let sheets = self.file.sheets_metadata().iter();
        sheets
            .filter(|sheet| sheet.typ == SheetType::WorkSheet)
            .map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible))
            .collect()
    }

    pub fn read(&mut self, name: &str, join: Option<Join>) -> Result<Sheet, String> {
        if self.layout_starts.is_empty() {
            return self.head(name, usize::MAX);
        }
        let (bytes, starts) = (self.bytes.clone(), self.layout_starts.clone());
        let (mut sheet, mut layout) = (Ok(Sheet::default()), Ok(Layout::default()));
        let join = join.unwrap_or(|first, second| _ = (first(), second()));
        join(&mut || sheet = self.head(name, usize::MAX), &mut || {
            layout = xlsx_layout::read(bytes.as_ref(), name, &starts)
        });
        let (sheet, Layout { merges, hidden_rows }) = (sheet?, layout?);
        Ok(Sheet { merges: merges.into_iter().collect(), hidden_rows, ..sheet })
    }

    /// Reads cell by cell, since calamine's ranges take memory for empty cells too.
    pub fn head(&mut self, name: &str, most_rows: usize) -> Result<Sheet, String> {
        let mut reader = self.file.worksheet_cells_reader(name).map_err(damaged)?;
        let mut sheet = Sheet::default();
        let mut formats = vec![None; reader.styles().len()];
        while sheet.rows.len() <= most_rows
            && let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)?
        {
            let format = formats.get_mut(style).map(|known| {
                let code = reader.styles()[style].number_format.as_ref();
                *known.get_or_insert_with(|| {
                    NumberFormat::new(code.map_or("", |code| &code.format_code))
                })
            });
            let (row, column) = cell.get_position();
            let (kind, text) = describe(cell.get_value(), format.unwrap_or_default());
            sheet
                .push(row.saturating_add(1), Cell { column: Column(column), kind, text: &text })?;
        }
        Ok(sheet)
    }
}

fn describe<'a>(value: &'a DataRef<'_>, format: NumberFormat) -> (Kind, Cow<'a, str>) {
    match value {
        DataRef::Int(number) => (Kind::Number, format.show(*number as f64).into()),
        DataRef::Float(number) => (Kind::Number, format.show(*number).into()),
        DataRef::String(text) => (Kind::Text, text.into()),
        DataRef::SharedString(text) => (Kind::Text, (*text).into()),
        DataRef::Bool(answer) => (Kind::Text, if *answer { "TRUE" } else { "FALSE" }.into()),
        DataRef::DateTime(time) => (Kind::Date, show_date(time).into()),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => (Kind::Date, text.into()),
        DataRef::Error(error) => (Kind::Error, error.to_string().into()),
        DataRef::Empty => (Kind::Text, "".into()),
    }
}
