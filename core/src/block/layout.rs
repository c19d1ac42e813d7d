//! Shares a workspace among the search's buffers.

use super::fill::Fill;
use super::rules::limits_load;
use super::table::BLOCKS_PER_ROW;
use super::worker::Worker;
use crate::Job;

/// The capacity of every buffer. It follows from the job and the workspace's size alone.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub kinds: u32,
    /// Blocks in one container.
    pub steps: u32,
    pub spaces: u32,
    pub gap_entries: u32,
    /// Blocks in the table; zero for none.
    pub blocks: u32,
    /// The most threads that can work at once; zero where there is no room for a beam.
    pub workers: u32,
    /// The widest beam.
    pub width: u32,
    /// Steps in the beam's tree.
    pub nodes: u32,
    tracks_burdens: bool,
}

const MOST_WORKERS: u32 = 64;
const MOST_WIDTH: u32 = 2048;
const MOST_NODES: u32 = 1 << 19;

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
            tracks_burdens: job.boxes.iter().any(limits_load),
        }
    }

    /// The most useful layout within `bytes`, or else the least.
    pub fn within(job: &Job<'_>, bytes: u64) -> Self {
        let (mut layout, boxes) = (Self::least(job), most_boxes_in_a_load(job));
        let mut grow = |share: u64, change: &dyn Fn(&mut Self)| {
            let mut larger = layout;
            change(&mut larger);
            let fits = Fill::bytes(job, &larger) <= bytes / 8 * share;
            layout = if fits { larger } else { layout };
            fits
        };
        let has_beam =
            grow(8, &|layout| (layout.workers, layout.width, layout.nodes) = (1, 4, 256));
        let share = if has_beam { 4 } else { 8 };
        for _ in 0..64 {
            grow(share, &|layout| layout.steps = (layout.steps + layout.steps / 6 + 16).min(boxes));
            grow(share, &|layout| {
                layout.spaces = layout.spaces.max((64 + layout.steps / 4).min(4096))
            });
        }
        for _ in 0..4 {
            grow(4, &|layout| {
                layout.spaces = (2 * layout.spaces).min(64 + 8 * layout.steps).min(4096)
            });
            grow(6, &|layout| {
                layout.gap_entries =
                    (2 * layout.gap_entries).min(if bytes < 1 << 20 { 256 } else { 2048 })
            });
        }
        if !has_beam {
            return layout;
        }
        for blocks in [8_192, 16_384, 32_768] {
            grow(6, &|layout| layout.blocks = if layout.kinds < blocks / 8 { blocks } else { 0 });
        }
        for _ in 0..64 {
            grow(8, &|layout| {
                layout.width = (layout.width + layout.width / 4).min(MOST_WIDTH);
                layout.nodes = layout
                    .nodes
                    .max(
                        layout.width
                            * layout.steps.clamp(48, 256).min(if layout.width < 64 {
                                48
                            } else {
                                256
                            }),
                    )
                    .min(MOST_NODES);
            });
            if bytes >= 1 << 20 {
                grow(7, &|layout| layout.workers = (layout.workers + 1).min(MOST_WORKERS));
            }
        }
        layout
    }

    pub fn table_rows(&self) -> u32 {
        self.blocks.div_ceil(BLOCKS_PER_ROW as u32)
    }

    pub fn burdens(&self) -> u32 {
        if self.tracks_burdens { self.steps.next_multiple_of(16) } else { 0 }
    }

    /// The most children that one state of the beam gets.
    pub fn children(&self) -> u32 {
        (4 * self.width).min(1024)
    }

    pub fn workers_bytes(&self) -> u64 {
        u64::from(self.workers) * Worker::bytes(self)
    }
}

/// No container of the job holds more boxes than this.
fn most_boxes_in_a_load(job: &Job<'_>) -> u32 {
    let largest = job.containers.iter().map(|container| container.size.volume()).max().unwrap_or(0);
    let smallest = job.boxes.iter().map(|kind| kind.size.volume()).min().unwrap_or(1);
    u64::from(job.box_count()).min(largest / smallest).max(1) as u32
}
