//! How long each of the search's buffers is.

use super::column::Column;
use super::layer::Rectangle;
use super::ranking::Occurrence;
use super::sequence::Entry;
use super::stock::Kind;
use super::strip::Run;
use super::walls::Remainder;
use crate::Job;
use crate::arena::bytes_for;
use crate::knapsack::{Item, State};

/// The knapsack's states. A fixed number keeps a strip's cost independent of the unit of length.
pub const STATES: usize = 128;
/// The strips of a layer that the search can go back to. Any further ones are chosen greedily.
pub const RECTANGLES: usize = 24;

#[derive(Clone, Copy)]
pub struct Capacity {
    pub kinds: usize,
    pub boxes: usize,
    pub columns: usize,
    /// The items of one strip's knapsack.
    pub items: usize,
    /// The runs of equal columns in one layer. A layer that needs more ends early.
    pub runs: usize,
    /// The layers that the search can go back to.
    pub remainders: usize,
    /// The slots in each of the two memos.
    pub memo: usize,
}

impl Capacity {
    /// Enough to plan the job.
    pub fn least(job: &Job<'_>) -> Self {
        let (kinds, boxes) = (job.boxes.len(), job.box_count() as usize);
        let columns = boxes.min(kinds + 32);
        let items = boxes.min(columns.max(192));
        let runs = items.max(boxes / 4);
        Self { kinds, boxes, columns, items, runs, remainders: 24, memo: 64 }
    }

    /// Widens the buffers as far as the search has a use for, one by one, while they fit.
    pub fn within(job: &Job<'_>, bytes: u64) -> Self {
        let widenings: [fn(&mut Self); 5] = [
            |it| it.memo = 1024,
            |it| it.runs = it.boxes,
            |it| it.columns = it.boxes.min(it.columns.max(2 * it.kinds)),
            |it| it.items = it.boxes.min(4 * it.columns + 512),
            |it| it.remainders = it.boxes.clamp(it.remainders, 256),
        ];
        widenings.into_iter().fold(Self::least(job), |narrow, widen| {
            let mut wide = narrow;
            widen(&mut wide);
            if wide.bytes() <= bytes { wide } else { narrow }
        })
    }

    /// The words in a set of columns.
    pub fn words(&self) -> usize {
        self.columns.div_ceil(u64::BITS as usize)
    }

    pub fn bytes(&self) -> u64 {
        let [kinds, boxes, columns] = [self.kinds, self.boxes, self.columns].map(|n| n as u64);
        let stock = bytes_for::<Kind>(kinds) + bytes_for::<u16>(kinds);
        let sides = bytes_for::<Occurrence>(3 * kinds) + bytes_for::<Occurrence>(2 * columns);
        let strip = bytes_for::<Item>(self.items as u64) + bytes_for::<State>(STATES as u64);
        let layer = bytes_for::<Column>(columns)
            + bytes_for::<Rectangle>(RECTANGLES as u64)
            + bytes_for::<u64>(((RECTANGLES + 1) * self.words()) as u64)
            + 2 * bytes_for::<Run>(self.runs as u64);
        let walls = bytes_for::<Remainder>(self.remainders as u64) + 2 * bytes_for::<Entry>(boxes);
        stock + sides + strip + layer + walls + 2 * bytes_for::<u32>(self.memo as u64)
    }
}
