//! Fills the table: first every array, then joined blocks, those of few boxes first.

use super::record::{JoinLimits, Record};
use super::{Table, index};
use crate::block::base::cuboid::{ACROSS, Extents, Z};
use crate::block::base::step::Array;
use crate::block::base::vector::{Floats, Mask, ROW, Vector, first_items};
use crate::block::base::work::Work;
use crate::block::problem::cargo::Cargo;
use crate::block::problem::tuning::Tuning;

/// How much joining is done between looks at the budget.
const PIECE: Work = Work::iterations(500);

/// More blocks than this cost more to build and scan than they gain.
const USUAL_BLOCKS: usize = 8_192;
/// From this many kinds on, equal faces are rare and joins may leave more room unused.
const MANY_KINDS: usize = 30;

/// How far building has come.
#[derive(Clone, Copy, Default)]
pub enum Stage {
    #[default]
    Empty,
    /// The records before this one are joined with one another.
    Joining(usize),
    Ready,
    /// The arrays alone outnumber the table, or the search is too short to pay for one.
    Unused,
}

/// The counts of every array within `most` on each axis and `stock` in all.
fn all_counts(most: Extents, stock: i32) -> impl Iterator<Item = Extents> {
    (1..=most[0].min(stock)).flat_map(move |x| {
        (1..=most[1].min(stock / x))
            .flat_map(move |y| (1..=most[2].min(stock / x / y)).map(move |z| [x, y, z]))
    })
}

impl JoinLimits<'_> {
    /// The density that suits so varied a stock.
    pub fn density_for(tuning: &Tuning, stock: &[u32]) -> f32 {
        let kinds = stock.iter().filter(|&&count| count > 0).count();
        tuning.density[usize::from(kinds >= MANY_KINDS)]
    }
}

impl Table<'_> {
    /// Does the next piece of the work.
    pub fn build_some<V: Vector>(
        &mut self,
        vector: V,
        cargo: &Cargo<'_>,
        tuning: &Tuning,
        limits: &JoinLimits<'_>,
    ) -> Work {
        match self.stage {
            Stage::Empty => {
                let has_room = self.list_arrays(cargo, limits).is_some();
                self.stage = if has_room { Stage::Joining(0) } else { Stage::Unused };
                Work::per_items(self.len * 2 + self.seen.len() / 64, 1)
            }
            Stage::Joining(mut next)
                if next < self.len && self.len < self.goal && limits.joined_kind.is_some() =>
            {
                let mut work = Work::default();
                while next < self.len && self.len < self.goal && work < PIECE {
                    work += vector.enable(
                        #[inline(always)]
                        || self.join_with_earlier(vector, next, limits),
                    );
                    next += 1;
                }
                self.stage = Stage::Joining(next);
                work
            }
            Stage::Joining(_) => {
                let has_room = index::build(self, cargo, tuning, limits.room).is_some();
                self.stage = if has_room { Stage::Ready } else { Stage::Unused };
                Work::per_items(self.len * 6, 1)
            }
            Stage::Ready | Stage::Unused => Work::default(),
        }
    }

    fn list_arrays(&mut self, cargo: &Cargo<'_>, limits: &JoinLimits<'_>) -> Option<()> {
        for (index, kind) in cargo.kinds.iter().enumerate() {
            for turn in kind.each_turn() {
                let mut most: Extents =
                    core::array::from_fn(|axis| limits.room[axis] / kind.extents(turn)[axis]);
                most[Z] = most[Z].min(kind.most_layers.into());
                for counts in all_counts(most, limits.stock[index].min(i16::MAX as u32) as i32) {
                    *self.records.get_mut(self.len)? =
                        Record::of_array(cargo, Array { kind: index, turn, counts });
                    self.len += 1;
                }
            }
        }
        let arrays = core::mem::take(&mut self.len);
        crate::order::sort_by_key(&mut self.records[..arrays], |record| {
            (record.boxes, record.shape)
        });
        // A few boxes make few blocks, and should not pay for clearing a large set.
        let boxes = limits.stock.iter().sum::<u32>() as usize;
        self.goal =
            USUAL_BLOCKS.max(arrays + arrays / 4).min(self.records.len()).min(arrays + 100 * boxes);
        self.seen_len = (2 * self.goal).next_power_of_two();
        self.seen[..self.seen_len].fill(0);
        (0..arrays).for_each(|array| self.add(self.records[array], limits));
        Some(())
    }

    /// Adds a record unless an equal one is there.
    fn add(&mut self, record: Record, limits: &JoinLimits<'_>) {
        let identity = record.identity(limits.is_stacked);
        let mut slot = (identity >> 32) as usize % self.seen_len;
        while self.seen[slot] != 0 {
            if self.seen[slot] == identity {
                return;
            }
            slot = (slot + 1) % self.seen_len;
        }
        self.seen[slot] = identity;
        let [length, width, height] = record.size.map(|side| side as f32);
        let rows = &mut self.unsorted[self.len / ROW];
        if self.len.is_multiple_of(ROW) {
            *rows = [[0.0; ROW]; 4];
        }
        for (row, value) in rows.iter_mut().zip([length, width, height, record.volume as f32]) {
            row[self.len % ROW] = value;
        }
        self.records[self.len] = record;
        self.len += 1;
    }

    #[inline(always)]
    fn join_with_earlier<V: Vector>(
        &mut self,
        vector: V,
        later: usize,
        limits: &JoinLimits<'_>,
    ) -> Work {
        let mut tried = 0;
        for chunk in 0..=later / ROW {
            let partners = self.likely_partners(vector, later, chunk, limits);
            // One mask for the three axes saves two mispredicted branches.
            let earlier = first_items(later + 1 - chunk * ROW);
            let mut joins = (partners.into_iter().rev())
                .fold(0, |joins, partners| joins << ROW | u64::from(partners & earlier));
            while joins != 0 {
                let join = joins.trailing_zeros() as usize;
                self.try_join([chunk * ROW + join % ROW, later], join / ROW, limits);
                (joins, tried) = (joins & (joins - 1), tried + 1);
            }
        }
        Work::per_items(later, 128) + Work::per_items(tried + 1, 1)
    }

    /// For each axis, the records of a chunk that make a dense block with another record.
    #[inline(always)]
    fn likely_partners<V: Vector>(
        &self,
        vector: V,
        record: usize,
        chunk: usize,
        limits: &JoinLimits<'_>,
    ) -> [Mask; 3] {
        /// Lets through what rounding would stop.
        const LENIENCE: f32 = 0.9999;
        let own = self.unsorted[record / ROW].each_ref().map(|row| row[record % ROW]);
        let rows = &self.unsorted[chunk];
        let mut partners = [0; 3];
        for first in (0..ROW).step_by(V::LANES) {
            let volume = vector.load(&rows[3][first..]) + vector.splat(own[3]);
            for (axis, across) in ACROSS.into_iter().enumerate() {
                let sum = vector.load(&rows[axis][first..]) + vector.splat(own[axis]);
                let mut least_volume = sum * vector.splat(limits.density * LENIENCE);
                for other in across {
                    least_volume = least_volume
                        * vector.load(&rows[other][first..]).max(vector.splat(own[other]));
                }
                partners[axis] |= (least_volume.at_most(volume)
                    & sum.at_most(vector.splat(limits.room[axis] as f32)))
                    << first;
            }
        }
        partners
    }

    fn try_join(&mut self, [earlier, later]: [usize; 2], axis: usize, limits: &JoinLimits<'_>) {
        let records = &self.records[..self.len];
        let joined = Record::join(records, [earlier, later], axis, limits).or_else(|| {
            limits.is_stacked.then(|| Record::join(records, [later, earlier], axis, limits))?
        });
        if let Some(joined) = joined.filter(|_| self.len < self.goal) {
            self.add(joined, limits);
        }
    }
}
