//! Loads everything into the least length: after each success, tries a little less.

use super::draft::Draft;
use super::hosted::IS_HOSTED;
use super::pursuit::Pursuit;
use crate::Host;
use crate::block::{Assignment, Bookmark, Effort, Fill, Valuation, X};
use crate::bound::{self, Loadable};

/// Each try takes off one part in this many of the length above the least conceivable.
const PARTS_OF_SLACK: i32 = 24;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Unstarted,
    /// Looking for any load of everything; until then, the most valuable load counts.
    WholeLength,
    Shortening {
        target: i32,
    },
    Finished,
}

pub struct Shortest<'a> {
    best: Draft<'a>,
    stage: Stage,
    loadable: Loadable,
    /// The best load's length, and the greatest that is too short.
    length: i32,
    too_short: i32,
    revision: u64,
    /// Where the search for the target stood, while it is paused.
    bookmark: Option<Bookmark>,
    /// Whether a closer bound than by volume is still to be worked out.
    wants_bound: bool,
}

impl<'a> Shortest<'a> {
    pub fn new(best: Draft<'a>, wants_bound: bool) -> Self {
        Self {
            best,
            stage: Stage::Unstarted,
            loadable: Loadable::default(),
            length: 0,
            too_short: 0,
            revision: 0,
            bookmark: None,
            wants_bound,
        }
    }

    fn start(&mut self, fill: &mut Fill<'_>) -> u64 {
        fill.restock();
        let cargo = fill.cargo();
        let container = &cargo.job.containers[0];
        self.loadable = Loadable::of(&cargo.job);
        let by_volume =
            self.loadable.least_length(container).min(container.size.length.into()) as i32;
        let by_fixed =
            cargo.arrays(fill.fixed()).map(|(_, place)| place.high[X]).max().unwrap_or(0);
        self.too_short = by_volume.max(by_fixed).max(1) - 1;
        self.stage = Stage::WholeLength;
        fill.begin(&assignment(Valuation::Worth))
    }

    fn try_shorter(&mut self, fill: &mut Fill<'_>) -> u64 {
        let target = self.length - ((self.length - self.too_short) / PARTS_OF_SLACK).max(1);
        let was_shortening =
            matches!(self.stage, Stage::Shortening { target: last } if target < last);
        self.stage =
            if target > self.too_short { Stage::Shortening { target } } else { Stage::Finished };
        if self.stage == Stage::Finished {
            0
        } else if was_shortening {
            fill.shorten(target);
            1 + fill.stock().len() as u64 / 16
        } else {
            fill.begin_within(&assignment(Valuation::Bulk(&[])), target)
        }
    }
}

impl<'a> Pursuit<'a> for Shortest<'a> {
    fn work(&mut self, fill: &mut Fill<'_>, host: &dyn Host) -> Option<u64> {
        if self.stage == Stage::Unstarted {
            return Some(self.start(fill));
        }
        if let (Some(bookmark), Stage::Shortening { target }) = (self.bookmark.take(), self.stage) {
            fill.restock();
            let iterations = fill.begin_within(&assignment(Valuation::Bulk(&[])), target);
            fill.return_to(bookmark);
            return Some(iterations);
        }
        let mut iterations = if fill.is_over() { 1 } else { fill.advance(host)? };
        let packing = fill.best();
        if packing.summary.boxes + fill.fixed_boxes() >= self.loadable.boxes
            && self.best.could_hold(&packing)
        {
            self.best.hold(&packing);
            self.revision += 1;
            self.length = packing.summary.length;
        } else if !fill.is_over() {
            return Some(iterations);
        } else if let Stage::Shortening { target } = self.stage {
            self.too_short = target;
        } else {
            self.stage = Stage::Finished;
            return Some(iterations);
        }
        if IS_HOSTED && core::mem::take(&mut self.wants_bound) {
            let (least, work) = bound::least_length(&fill.cargo().job, &self.loadable);
            self.too_short = self.too_short.max(least as i32 - 1);
            iterations += work;
        }
        Some(iterations + self.try_shorter(fill))
    }

    fn is_finished(&self) -> bool {
        self.stage == Stage::Finished
    }

    fn is_cut_short(&self, fill: &Fill<'_>) -> bool {
        self.revision == 0 && (fill.is_cut_short() || !self.best.could_hold(&fill.best()))
    }

    /// The shortest load of everything, once there is one.
    fn best(&self) -> Option<&Draft<'a>> {
        (self.revision > 0).then_some(&self.best)
    }

    fn revision(&self) -> u64 {
        self.revision
    }

    fn is_whole(&self) -> bool {
        self.revision > 0
    }

    fn pause(&mut self, fill: &Fill<'_>) -> bool {
        self.bookmark = fill.bookmark().filter(|_| self.revision > 0);
        self.revision > 0 && (self.bookmark.is_some() || self.stage == Stage::Finished)
    }

    fn best_mut(&mut self) -> Option<&mut Draft<'a>> {
        Some(&mut self.best)
    }
}

fn assignment(valuation: Valuation<'_>) -> Assignment<'_> {
    Assignment { container: 0, is_resumed: true, valuation, effort: Effort::Endless, stowing: None }
}
