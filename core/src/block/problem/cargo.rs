//! The job's boxes in a form that does not depend on the order of its rows or of their sides.

use core::array::from_fn;
use core::cmp::Reverse;

use bytemuck::{Pod, Zeroable};

use crate::arena::{Arena, bytes_for};
use crate::block::base::cuboid::{Cuboid, Extents, extents_of, volume_of};
use crate::block::base::step::{Array, Step};
use crate::block::base::vector::set_bits;
use crate::limits::{MAX_CLEARANCE, MAX_KINDS};
use crate::{BoxKind, Job, Side, Turn};

/// Boxes that no rule tells apart.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Kind {
    /// What the search gains by loading one. All boxes together stay below 2^62.
    pub gain: u64,
    /// Longest first.
    pub sides: Extents,
    /// Added to the score of its blocks, so that some kinds go first.
    pub bias: f32,
    /// The job's first row of this kind.
    pub row: u16,
    /// Where its rows start in [`Cargo::rows`].
    rows_start: u16,
    /// The most layers in one of its arrays.
    pub most_layers: u16,
    /// A bit for each [`Turn`] that the current container allows; no two give equal extents.
    pub turns: u8,
    /// 1 if a space opens on top of its blocks.
    pub has_open_top: u8,
    /// How far from the front wall its blocks should reach, to leave room for others.
    pub least_reach: i32,
    /// The first kind after its family: the kinds that the rules treat alike, wherever they stand.
    pub family_end: u16,
    /// The job's clearance, kept here for [`Self::extents`].
    pub margin: u16,
}

const _: () = assert!(MAX_KINDS <= u16::MAX as u32 && MAX_CLEARANCE <= u16::MAX as u32);

impl Kind {
    /// The space that one box takes.
    #[inline(always)]
    pub fn extents(&self, turn: Turn) -> Extents {
        // As a table of `Side`, it needs no check of its indices.
        const SIDES: [[Side; 3]; 6] = {
            let mut table = [Side::ALL; 6];
            let mut turn = 0;
            while turn < 6 {
                table[turn] = Turn::ALL[turn].sides();
                turn += 1;
            }
            table
        };
        let [length, width, height] = SIDES[turn as usize].map(|side| self.sides[side as usize]);
        [length + i32::from(self.margin), width + i32::from(self.margin), height]
    }

    #[inline(always)]
    pub fn volume(&self) -> u64 {
        volume_of(self.sides)
    }

    #[inline(always)]
    pub fn each_turn(&self) -> impl Iterator<Item = Turn> + use<> {
        set_bits(self.turns.into()).map(|turn| Turn::ALL[turn])
    }
}

/// What the rules need of the kinds.
#[derive(Clone, Copy)]
pub struct Sorting {
    /// Equal for rows of one family, and in the order of the families.
    pub family: fn(&Job<'_>, &BoxKind) -> u128,
    /// Whether equal rows stay different kinds.
    pub keeps_rows_apart: bool,
}

pub struct Cargo<'a> {
    pub job: Job<'a>,
    sorting: Sorting,
    /// Family by family; then by falling volume.
    pub kinds: &'a mut [Kind],
    /// The job's rows, kind after kind.
    rows: &'a [u16],
}

#[inline(always)]
pub fn longest_first([a, b, c]: Extents) -> Extents {
    let (low, high) = (a.min(b), a.max(b));
    [high.max(c), low.max(high.min(c)), low.min(c)]
}

impl Sorting {
    /// Equal for rows of one kind, and in the order of the kinds.
    fn identity(&self, job: &Job<'_>, row: &BoxKind) -> impl Ord + use<> {
        let sides = longest_first(extents_of(row.size));
        let handling = row.handling(sides.map(|side| side as u32));
        ((self.family)(job, row), Reverse((row.size.volume(), sides)), handling)
    }
}

impl<'a> Cargo<'a> {
    pub fn bytes(job: &Job<'_>) -> u64 {
        let rows = job.boxes.len() as u64;
        bytes_for::<u16>(rows) + bytes_for::<Kind>(rows)
    }

    pub fn new(job: &Job<'a>, sorting: Sorting, arena: &mut Arena<'a>) -> Option<Self> {
        let rows = arena.take::<u16>(job.boxes.len())?;
        let kinds = arena.take::<Kind>(job.boxes.len())?;
        let row_at = |row: u16| &job.boxes[usize::from(row)];
        rows.iter_mut().zip(0..).for_each(|(slot, row)| *slot = row);
        let identity = |row: u16| sorting.identity(job, row_at(row));
        crate::order::sort_by_key(rows, |&row| (identity(row), row_at(row).quantity, row));
        // Layers are counted row by row.
        let alike = |&a: &u16, &b: &u16| {
            !sorting.keeps_rows_apart
                && row_at(a).layer_limit().is_none()
                && identity(a) == identity(b)
        };
        let margin = job.rules.clearance as u16;
        let (mut count, mut rows_start) = (0, 0);
        for equal in rows.chunk_by(alike) {
            let sides = longest_first(extents_of(row_at(equal[0]).size));
            kinds[count] = Kind { sides, row: equal[0], rows_start, margin, ..Kind::zeroed() };
            count += 1;
            rows_start += equal.len() as u16;
        }
        let mut end = 0;
        let family_of = |kind: &Kind| (sorting.family)(job, row_at(kind.row));
        for family in kinds[..count].chunk_by_mut(|a, b| family_of(a) == family_of(b)) {
            end += family.len() as u16;
            family.iter_mut().for_each(|kind| kind.family_end = end);
        }
        Some(Self { job: *job, sorting, kinds: &mut kinds[..count], rows })
    }

    /// The rules for a kind, as the job states them.
    #[inline(always)]
    pub fn row(&self, kind: usize) -> &'a BoxKind {
        &self.job.boxes[usize::from(self.kinds[kind].row)]
    }

    /// Each kind, to be changed, with its row.
    pub fn kinds_mut(&mut self) -> impl Iterator<Item = (&mut Kind, &'a BoxKind)> {
        let rows = self.job.boxes;
        self.kinds.iter_mut().map(move |kind| {
            let row = &rows[usize::from(kind.row)];
            (kind, row)
        })
    }

    /// The job's rows that make up a kind.
    pub fn rows_of(&self, kind: usize) -> &[u16] {
        let end = self.kinds.get(kind + 1).map_or(self.rows.len(), |next| next.rows_start.into());
        &self.rows[self.kinds[kind].rows_start.into()..end]
    }

    /// The kind that one of the job's rows belongs to.
    pub fn kind_of(&self, row: u16) -> Option<usize> {
        let wanted = self.sorting.identity(&self.job, self.job.boxes.get(usize::from(row))?);
        let before = |kind: &Kind| {
            self.sorting.identity(&self.job, &self.job.boxes[usize::from(kind.row)]) < wanted
        };
        (self.kinds.partition_point(before)..self.kinds.len())
            .find(|&kind| self.rows_of(kind).contains(&row))
    }

    pub fn quantity(&self, kind: usize) -> u32 {
        self.rows_of(kind).iter().map(|&row| self.job.boxes[usize::from(row)].quantity).sum()
    }

    /// The extents of one of an array's boxes.
    #[inline(always)]
    pub fn box_size(&self, array: &Array) -> Extents {
        self.kinds[array.kind].extents(array.turn)
    }

    #[inline(always)]
    pub fn array_size(&self, array: &Array) -> Extents {
        let one = self.box_size(array);
        from_fn(|axis| one[axis] * array.counts[axis])
    }

    /// The arrays of a stored plan, which has no joined blocks, and where they stand.
    pub fn arrays<'s>(&'s self, steps: &'s [Step]) -> impl Iterator<Item = (Array, Cuboid)> + 's {
        steps.iter().filter_map(|step| {
            let array = step.shape.as_array().ok()?;
            Some((array, Cuboid::at(step.position(), self.array_size(&array))))
        })
    }
}
