//! The plain format: a container's width, height and length, then the same for each box.

use foldhash::HashMap;
use wallpack_core::Sides;
use wallpack_core::limits::{MAX_BOXES, MAX_KINDS};

use super::rows::{Row, expect, rows};
use super::source::Source;
use crate::document::{BoxRow, Decimal, JobDocument, number};
use crate::failure::Failure;

pub fn read(source: &Source, text: &str) -> Result<JobDocument, Failure> {
    let mut rows = rows(source, text);
    let mut side = |name: &str| {
        let what = format!("the container's {name}");
        let row = expect(&mut rows, source, text, &what)?;
        row.require(1, &format!("{what} alone"))?;
        row.number(0, &what, number::size)
    };
    let [width, height, length] = [side("width")?, side("height")?, side("length")?];
    let first = expect(&mut rows, source, text, "the first box")?;
    let mut boxes = Boxes::default();
    for row in std::iter::once(first).chain(rows) {
        boxes.push(read_box(&row)?).map_err(|cause| row.error(cause))?;
    }
    Ok(JobDocument::instance([length, width, height], boxes.into_rows()))
}

fn read_box(row: &Row<'_>) -> Result<[Decimal; 3], Failure> {
    row.require(3, "a box's width, height and length")?;
    let width = row.number(0, "the box's width", number::size)?;
    let height = row.number(1, "the box's height", number::size)?;
    Ok([row.number(2, "the box's length", number::size)?, width, height])
}

/// Boxes listed one by one. Each keeps a row of its own, so that a plan's box numbers are the
/// list's, unless there are too many for that: then equal ones share the first's row.
#[derive(Default)]
pub struct Boxes {
    kinds: Vec<[Decimal; 3]>,
    /// By the bytes of sizes as they were parsed, which have one form and compare fast.
    index: HashMap<[[u8; 16]; 3], usize>,
    listed: Vec<usize>,
}

impl Boxes {
    pub fn push(&mut self, size: [Decimal; 3]) -> Result<(), String> {
        let kind = *self.index.entry(size.map(|side| side.serialize())).or_insert(self.kinds.len());
        if kind == self.kinds.len() {
            self.kinds.push(size);
        }
        self.listed.push(kind);
        if self.kinds.len() > MAX_KINDS as usize {
            return Err(format!("there are more kinds of box than the limit of {MAX_KINDS}"));
        }
        if self.listed.len() > MAX_BOXES as usize {
            return Err(format!("there are more boxes than the limit of {MAX_BOXES}"));
        }
        Ok(())
    }

    pub fn into_rows(self) -> Vec<BoxRow> {
        let row = |size, quantity| BoxRow { vertical: Sides::ANY, ..BoxRow::new(size, quantity) };
        if self.listed.len() <= MAX_KINDS as usize {
            return self.listed.iter().map(|&kind| row(self.kinds[kind], 1)).collect();
        }
        let mut rows: Vec<_> = self.kinds.iter().map(|&size| row(size, 0)).collect();
        self.listed.iter().for_each(|&kind| rows[kind].quantity += 1);
        rows
    }
}
