//! Shares a workspace among the search's buffers.

use super::Fill;
use crate::block::problem::guide::HAS_NETWORKS;
use crate::block::problem::layout::Layout;
use crate::block::rules::Rulebook;
use crate::block::search::worker::Worker;
use crate::{BoxKind, Job};

const MOST_WORKERS: u32 = 64;
const MOST_WIDTH: u32 = 2048;
const MOST_NODES: u32 = 1 << 19;
const MOST_RESERVES: u32 = 1024;

const MOST_SPACES: u32 = 4096;
const MOST_GAP_ENTRIES: u32 = 2048;
/// With more kinds, single boxes alone would nearly fill the table.
const MOST_KINDS_FOR_TABLE: u32 = 1024;
/// A workspace below this is taken for a small machine's, with one core.
const LARGE_WORKSPACE: u64 = 1 << 20;

struct Budget<'j> {
    job: &'j Job<'j>,
    bytes: u64,
    layout: Layout,
}

impl Budget<'_> {
    /// Repeats a change for as long as it has an effect, and the whole takes at most so many
    /// eighths of the memory.
    fn grow(&mut self, eighths: u64, change: &dyn Fn(&mut Layout)) {
        loop {
            let mut larger = self.layout;
            change(&mut larger);
            if larger == self.layout || Fill::bytes(self.job, &larger) > self.bytes / 8 * eighths {
                return;
            }
            self.layout = larger;
        }
    }
}

impl Layout {
    /// Room for greedy passes over a load of a few blocks of each kind.
    pub fn least(job: &Job<'_>) -> Self {
        let kinds = job.boxes.len() as u32;
        let steps = most_boxes_in_a_load(job).min(kinds + kinds / 2 + 64);
        Self {
            kinds,
            steps,
            spaces: (8 + 4 * steps).min(96),
            gap_entries: 128,
            blocks: 0,
            workers: 0,
            width: 0,
            nodes: 0,
            reserves: 0,
            traces: if Rulebook::traces_blocks(job) { steps.min(32) } else { 0 },
            holds_any_load: false,
        }
    }

    /// The most useful layout within `bytes`, or else the least.
    pub fn within(job: &Job<'_>, bytes: u64) -> Self {
        let mut budget = Budget { job, bytes, layout: Self::least(job) };
        let (boxes, is_large) = (most_boxes_in_a_load(job), bytes >= LARGE_WORKSPACE);
        budget.grow(8, &Self::add_beam);
        let has_beam = budget.layout.workers > 0;
        budget.grow(if has_beam { 4 } else { 8 }, &|layout| {
            layout.hold((layout.steps + layout.steps / 6 + 16).min(boxes));
        });
        budget.grow(4, &|layout| layout.traces = (2 * layout.traces).min(layout.steps));
        budget.grow(4, &|layout| {
            layout.spaces = (2 * layout.spaces).min(64 + 8 * layout.steps).min(MOST_SPACES)
        });
        let most_entries = if is_large { MOST_GAP_ENTRIES } else { 256 };
        budget.grow(7, &|layout| layout.gap_entries = (2 * layout.gap_entries).min(most_entries));
        if has_beam && budget.layout.kinds < MOST_KINDS_FOR_TABLE {
            budget.grow(6, &|layout| layout.blocks = (2 * layout.blocks).clamp(8_192, 32_768));
        }
        if has_beam {
            if is_large {
                budget.grow(4, &Self::widen);
                budget.grow(7, &|layout| layout.workers = (layout.workers + 1).min(MOST_WORKERS));
                if HAS_NETWORKS && budget.layout.blocks > 0 {
                    budget.grow(7, &|layout| {
                        layout.reserves = (2 * layout.reserves).clamp(128, MOST_RESERVES)
                    });
                }
            }
            budget.grow(8, &Self::widen);
        }
        let Self { steps, traces, .. } = budget.layout;
        Self { holds_any_load: steps == boxes && [0, steps].contains(&traces), ..budget.layout }
    }

    /// The workspace from which [`Self::within`] has room for a load however its boxes lie.
    pub fn memory_for_any_load(job: &Job<'_>) -> u64 {
        let mut layout = Self::least(job);
        layout.add_beam();
        layout.hold(most_boxes_in_a_load(job));
        layout.traces = layout.traces.min(1) * layout.steps;
        2 * Fill::bytes(job, &layout)
    }

    fn add_beam(&mut self) {
        (self.workers, self.width, self.nodes) = (1, 4, 256);
    }

    fn hold(&mut self, steps: u32) {
        self.steps = steps;
        self.spaces = self.spaces.max((64 + steps / 4).min(MOST_SPACES));
    }

    fn widen(&mut self) {
        self.width = (self.width + self.width / 4).min(MOST_WIDTH);
        // A narrow beam is all that a small workspace has, so it gets no nodes to spare.
        let levels = self.steps.clamp(48, self.width.max(48) * 4);
        self.nodes =
            self.nodes.max(self.width * if self.width < 32 { 48 } else { levels }).min(MOST_NODES);
    }

    pub fn workers_bytes(&self) -> u64 {
        u64::from(self.workers) * Worker::bytes(self)
    }
}

/// No container of the job holds more boxes than this.
fn most_boxes_in_a_load(job: &Job<'_>) -> u32 {
    let largest = job.containers.iter().map(|container| container.size.volume()).max().unwrap_or(0);
    let smallest = job.boxes.iter().map(BoxKind::volume).min().unwrap_or(1);
    u64::from(job.box_count()).min(largest / smallest).max(1) as u32
}
