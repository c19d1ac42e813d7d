//! The best load found for the container.

use super::rollout::Valid;
use crate::block::base::cuboid::X;
use crate::block::base::step::Step;
use crate::block::base::work::Work;
use crate::block::instance::Instance;
use crate::block::instance::partial_load::PartialLoad;
use crate::block::load::merit::Merit;

/// The boxes that a search adds to one container.
#[derive(Clone, Copy)]
pub struct Packing<'s> {
    /// Arrays only, each after those that it needs for support.
    pub steps: &'s [Step],
    pub summary: Summary,
}

#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Summary {
    pub volume: u64,
    pub gain: u64,
    /// How far to move every box along the length and the width.
    pub slide: [i32; 2],
    pub boxes: u32,
    /// Where the box nearest the door ends, after the slide.
    pub length: i32,
}

pub struct Best<'a> {
    steps: &'a mut [Step],
    len: usize,
    pub merit: Merit,
    summary: Summary,
    /// Whether no box that could go in is left.
    pub is_whole: bool,
    /// Whether no rule would rather have these boxes stand otherwise.
    pub is_content: bool,
    /// Whether some load had more blocks than there is room to hold or to check.
    pub is_cut_short: bool,
    /// How many loads it has ever taken.
    pub revision: u64,
}

impl<'a> Best<'a> {
    pub fn new(steps: &'a mut [Step]) -> Self {
        Self {
            steps,
            len: 0,
            merit: Merit::default(),
            summary: Summary::default(),
            is_whole: false,
            is_content: false,
            is_cut_short: false,
            revision: 0,
        }
    }

    pub fn clear(&mut self) {
        *self = Self { revision: self.revision, ..Self::new(core::mem::take(&mut self.steps)) };
    }

    pub fn packing(&self) -> Packing<'_> {
        Packing { steps: &self.steps[..self.len], summary: self.summary }
    }

    /// Takes a state's valid load, unless it is worse.
    pub fn offer(&mut self, instance: &Instance<'_>, load: &PartialLoad<'_>, valid: Valid) -> Work {
        #[cfg(debug_assertions)]
        load.audit(instance);
        let (problem, state) = (&instance.problem, &load.state);
        let steps = || (0..valid.steps).map(|index| state.step(index));
        if valid.merit < self.merit || valid.steps < problem.fixed {
            return Work::default();
        }
        let (mut arrays, mut summary) = (0, Summary::default());
        let mut all_boxes = 0;
        for (index, step) in steps().enumerate() {
            problem.each_array(&step, |array, place| {
                summary.length = summary.length.max(place.high[X]);
                all_boxes += array.boxes();
                if index >= problem.fixed {
                    let (kind, boxes) = (&problem.cargo.kinds[array.kind], array.boxes());
                    summary.boxes += boxes;
                    summary.volume += problem.cargo.row(array.kind).volume() * u64::from(boxes);
                    summary.gain += kind.gain * u64::from(boxes);
                    arrays += 1;
                }
            });
        }
        self.is_cut_short |= state.placed.is_full() || arrays > self.steps.len();
        if arrays > self.steps.len() {
            return Work::per_items(arrays, 2);
        }
        self.revision += 1;
        summary.slide = valid.slide;
        summary.length += summary.slide[X];
        (self.len, self.merit, self.summary) = (0, valid.merit, summary);
        self.is_whole = all_boxes >= problem.loadable_boxes();
        self.is_content = instance.rules.is_content(&load.ledger);
        for step in steps().skip(problem.fixed) {
            problem.each_array(&step, |array, place| {
                self.steps[self.len] = Step::new(array.into(), place.low);
                self.len += 1;
            });
        }
        Work::per_items(arrays + problem.stock.len() / 8, 2)
    }
}
