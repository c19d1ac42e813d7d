//! Measures a workbook before it is parsed, which takes many times longer.

use std::collections::HashMap;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::damaged;
use crate::read::cargo_list::sheet::at_most;
use crate::read::cargo_list::sheet::limits::{MAX_CELLS, MAX_ROWS, MAX_UNPACKED_BYTES};

/// The parts that may have merged cells or hidden rows, by their index in the archive, each with
/// the bytes before the tags that say so.
pub type LayoutStarts = HashMap<usize, u64>;

/// The length of the marks of a value or a row's end, and of the longest mark.
const VALUE_MARK_BYTES: usize = 4;
const MOST_MARK_BYTES: usize = 10;
const PIECE_BYTES: u64 = 1 << 16;

/// Unpacks every part, because the sizes that an archive states can be false.
pub fn check(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<LayoutStarts, String> {
    let (mut room, mut starts) = (MAX_UNPACKED_BYTES, LayoutStarts::new());
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let extent = match part.size() {
            stated if stated > room => Extent { bytes: stated, ..Extent::default() },
            _ => Extent::of(part.take(room + 1)).map_err(damaged)?,
        };
        room = room.checked_sub(extent.bytes).ok_or_else(|| {
            let most = MAX_UNPACKED_BYTES >> 20;
            format!("the workbook unpacks to more than {most} MiB; save the list alone, or as CSV")
        })?;
        at_most(extent.rows, MAX_ROWS, "rows in a sheet")?;
        at_most(extent.cells, MAX_CELLS, "cells in a sheet")?;
        starts.extend(extent.layout_start.map(|start| (index, start)));
    }
    Ok(starts)
}

/// Counts the values in a sheet's XML, and the rows that have one, by their closing tags. Any
/// that it misses are counted when the sheet is read.
#[derive(Default)]
struct Extent {
    bytes: u64,
    row_has_value: bool,
    rows: usize,
    cells: usize,
    layout_start: Option<u64>,
}

impl Extent {
    fn of(mut part: impl Read) -> std::io::Result<Self> {
        let (mut extent, mut piece) = (Self::default(), Vec::new());
        while let read @ 1.. = part.by_ref().take(PIECE_BYTES).read_to_end(&mut piece)? {
            extent.bytes += read as u64;
            extent.count_values(&piece[piece.len().saturating_sub(read + VALUE_MARK_BYTES - 1)..]);
            extent.find_layout(&piece);
            // A mark may span two pieces.
            piece.drain(..piece.len().saturating_sub(MOST_MARK_BYTES - 1));
        }
        Ok(extent)
    }

    fn count_values(&mut self, piece: &[u8]) {
        for slash in memchr::memchr_iter(b'/', piece) {
            let is_value = slash > 0 && piece[slash - 1..].starts_with(b"</v>");
            if is_value || piece[slash..].starts_with(b"/is>") {
                (self.cells, self.row_has_value) = (self.cells + 1, true);
            } else if piece[slash..].starts_with(b"/row") {
                self.rows += usize::from(std::mem::take(&mut self.row_has_value));
            }
        }
    }

    /// Merged cells are listed after the rows. A hidden row's number may take all of those above.
    fn find_layout(&mut self, piece: &[u8]) {
        let find = |mark: &str| memchr::memmem::find(piece, mark.as_bytes());
        if ["hidden=", "ht=\"0\""].into_iter().any(|mark| find(mark).is_some()) {
            self.layout_start = Some(0);
        } else if let Some(merges) = find("mergeCell") {
            self.layout_start.get_or_insert(self.bytes - (piece.len() - merges) as u64);
        }
    }
}
