//! Runs several independent tasks side by side, each in one worker's bytes.

use super::worker::Worker;
use crate::Host;
use crate::arena::Arena;
use crate::block::instance::Instance;
use crate::block::instance::partial_load::PartialLoad;
use crate::block::problem::layout::Layout;

pub const MOST_LANES: usize = 8;

/// What the lanes share.
#[derive(Clone, Copy)]
pub struct Course<'s> {
    pub instance: &'s Instance<'s>,
    pub root: &'s PartialLoad<'s>,
    pub layout: &'s Layout,
    pub host: &'s dyn Host,
}

/// Does a piece of the lane with some number, in its bytes.
type Task<'t, Lap> = dyn Fn(usize, Arena<'_>, &mut Lap) + Sync + 't;

impl Course<'_> {
    /// Fills in a lap for each lane from `first`. Recurses once for each doubling of the lanes.
    #[inline(never)]
    pub fn run<Lap: Send>(
        &self,
        mut workers: Arena<'_>,
        first: usize,
        laps: &mut [Lap],
        task: &Task<'_, Lap>,
    ) {
        if let [lap] = laps {
            return task(first, workers, lap);
        }
        let (early, late) = laps.split_at_mut(laps.len() / 2);
        let middle = first + early.len();
        if let Some(mut own) = workers.split(early.len() as u64 * Worker::bytes(self.layout)) {
            self.host.join(&mut || self.run(own.reborrow(), first, early, task), &mut || {
                self.run(workers.reborrow(), middle, late, task)
            });
        }
    }
}

/// The bytes of the lane with this number.
pub fn lane_of<'a>(mut workers: Arena<'a>, layout: &Layout, number: usize) -> Option<Arena<'a>> {
    workers.split(number as u64 * Worker::bytes(layout))?;
    Some(workers)
}
