//! Refuses a large plan that is past a limit, without holding the file in memory.
//!
//! The usual reader is given a copy with no placements, and with each list and text cut off just
//! past its limit. Whatever it refuses in that copy, it would refuse in the whole. Placements and
//! loads, of which a plan may have too many to copy, are counted on the way.

use std::io::{self, Write};

use wallpack_core::limits::{MAX_BOXES, MAX_KINDS, MAX_LOADS};

use super::node::{MOST_TEXT_BYTES, Node, too_many_entries};
use super::plan::too_many_placements;
use crate::document::ScaledJob;
use crate::failure::Failure;
use crate::limits::MAX_FILE_BYTES;
use crate::read::source::Source;
use crate::read::source::line_after;

/// Nothing deeper is read.
const MOST_DEPTH: usize = 8;
/// The depths of the list of loads, and of a load's list of placements.
const LOADS: usize = 2;
const PLACEMENTS: usize = 4;
/// A character's escape, such as `\u00e9`.
const ESCAPE_BYTES: usize = 6;
/// More than any key that is looked for.
const KEY_BYTES: usize = 16;

/// Passes any plan that it cannot judge, such as one that is not JSON in UTF-8.
pub fn screen(name: &str, mut plan: impl io::Read) -> Result<(), Failure> {
    let mut copy = Abridged::default();
    let (source, Ok(_)) = (Source::new(name, []), io::copy(&mut plan, &mut copy)) else {
        return Ok(());
    };
    let text = str::from_utf8(&copy.bytes).unwrap_or_default().trim_start_matches('\u{feff}');
    if Node::root(&source, text).is_err() {
        return Ok(());
    }
    let saved = super::plan(&source, text)?;
    let line = |end| line_after(&String::from_utf8_lossy(&copy.bytes[..end]));
    if copy.commas_between_loads >= MAX_LOADS {
        let cause = format!("loads {}", too_many_entries(MAX_LOADS));
        return Err(source.error_at(line(copy.start_of_loads), cause));
    }
    if let Some(end) = copy.first_excess {
        return Err(source.error_at(line(end), format!("this placement {}", too_many_placements())));
    }
    drop(copy);
    let job = ScaledJob::for_positions(saved.job, std::iter::empty());
    job.map(drop).map_err(|cause| source.error(cause))
}

/// Takes a plan's bytes, and keeps those of the copy. Lines keep their numbers.
#[derive(Default)]
struct Abridged {
    bytes: Vec<u8>,
    /// How many lists and objects are open.
    depth: usize,
    /// For each of them, the entries that have ended.
    entries: [u32; MOST_DEPTH],
    /// The depth of the list or object whose remaining entries are left out.
    dropping: Option<usize>,
    text: Option<Text>,
    /// The start of the last text in the plan's own object or a load's: a key, if a list follows.
    key: Vec<u8>,
    is_in_loads: bool,
    start_of_loads: usize,
    commas_between_loads: u32,
    is_in_placements: bool,
    placements: u32,
    /// Where in the copy the first placement past the limit would be.
    first_excess: Option<usize>,
}

/// A text in quotation marks that has not ended.
#[derive(Default)]
struct Text {
    length: usize,
    is_escaped: bool,
    is_cut: bool,
}

impl Abridged {
    /// How many of these bytes are surely in the part of a text that is cut off.
    fn passable(&self, bytes: &[u8]) -> usize {
        match &self.text {
            Some(text) if text.is_cut && !text.is_escaped => {
                memchr::memchr2(b'"', b'\\', bytes).unwrap_or(bytes.len())
            }
            _ => 0,
        }
    }

    fn take(&mut self, byte: u8) {
        let is_kept = if self.text.is_some() { self.take_text(byte) } else { self.take_mark(byte) };
        if is_kept {
            self.bytes.push(byte);
        }
    }

    fn take_text(&mut self, byte: u8) -> bool {
        let Some(text) = self.text.as_mut().filter(|text| text.is_escaped || byte != b'"') else {
            self.text = None;
            return self.dropping.is_none();
        };
        text.is_escaped = !text.is_escaped && byte == b'\\';
        text.length += 1;
        if self.depth < PLACEMENTS && text.length <= KEY_BYTES {
            self.key.push(byte);
        }
        if text.length > MOST_TEXT_BYTES && !text.is_cut {
            let is_in_escape =
                self.bytes.iter().rev().take(ESCAPE_BYTES).any(|&kept| kept == b'\\');
            let is_in_character = byte & 0xc0 == 0x80;
            text.is_cut = !is_in_escape && !is_in_character;
        }
        self.dropping.is_none() && !text.is_cut
    }

    fn take_mark(&mut self, byte: u8) -> bool {
        if byte == b',' && self.depth == LOADS && self.is_in_loads {
            self.commas_between_loads += 1;
        }
        match byte {
            b'\n' | b'\r' => return true,
            b'"' => {
                self.text = Some(Text::default());
                self.key.clear();
            }
            b'[' | b'{' => return self.open(byte),
            b']' | b'}' => {
                self.dropping.take_if(|depth| *depth == self.depth);
                self.is_in_placements &= self.depth > PLACEMENTS;
                self.depth = self.depth.saturating_sub(1);
            }
            b',' if self.dropping.is_none() && self.depth < MOST_DEPTH => {
                self.entries[self.depth] += 1;
                self.dropping = (self.entries[self.depth] > MAX_KINDS).then_some(self.depth);
            }
            _ => {}
        }
        self.dropping.is_none()
    }

    fn open(&mut self, bracket: u8) -> bool {
        self.depth += 1;
        if self.is_in_placements && self.depth == PLACEMENTS + 1 {
            self.placements += 1;
            if self.placements == MAX_BOXES + 1 {
                self.first_excess = Some(self.bytes.len());
            }
        }
        let is_kept = self.dropping.is_none();
        match (self.depth, bracket) {
            (LOADS, _) => {
                self.is_in_loads = bracket == b'[' && self.key == b"loads";
                if self.is_in_loads {
                    self.start_of_loads = self.bytes.len();
                }
            }
            (PLACEMENTS, b'[') if self.is_in_loads && self.key == b"placements" => {
                self.dropping.get_or_insert(PLACEMENTS);
                self.is_in_placements = true;
            }
            _ => {}
        }
        if let Some(entries) = self.entries.get_mut(self.depth) {
            *entries = 0;
        }
        is_kept
    }
}

impl Write for Abridged {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        bytes[self.passable(bytes)..].iter().for_each(|&byte| self.take(byte));
        if self.bytes.len() as u64 > 2 * MAX_FILE_BYTES {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
