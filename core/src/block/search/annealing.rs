//! Anneals the order, the turns and the corners of a few boxes.
//!
//! Few large boxes need places that no score would choose. A trial loads them one by one, as its
//! [`Choice`]s say, and earns something for a box that nearly fits too.

use core::ops::RangeInclusive;

use bytemuck::{Pod, Zeroable};

use super::choice::{Choice, nearest_miss, vary};
use super::lanes::Course;
use crate::arena::Arena;
use crate::block::base::random::Random;
use crate::block::base::vector::Vector;
use crate::block::base::work::Work;
use crate::block::candidates::feasibility::CheckLevel;
use crate::block::instance::partial_load::PartialLoad;
use crate::block::problem::Problem;
use crate::block::problem::layout::Layout;

/// Fewer boxes are searched in full by the beam, and more are served better by it.
const BOXES: RangeInclusive<u32> = 11..=MOST_BOXES as u32;
const MOST_BOXES: usize = 32;
pub const MOST_CHAINS: usize = 4;
const PIECE: Work = Work::iterations(500);
/// The temperature falls by half over so many pieces, from this many mean gains of a box, and then
/// starts again.
const CYCLE: u32 = 300;
const TEMPERATURE: f32 = 0.09;
/// What a box that misses by a hair counts for.
const NEAR_MISS: f32 = 0.85;

/// It lasts from pass to pass. With no pieces done, the rest means nothing.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Chain {
    best: [Choice; MOST_BOXES],
    pub best_gain: u64,
    current: [Choice; MOST_BOXES],
    promise: f32,
    pub pieces: u32,
}

/// A spell of work on the chains.
#[derive(Clone, Copy)]
pub struct Annealing {
    pub chains: u8,
    pub pieces_left: u32,
}

impl Annealing {
    /// A spell of about so many iterations, if annealing suits the problem.
    pub fn of(problem: &Problem<'_>, layout: &Layout, iterations: u64) -> Option<Self> {
        /// From this many iterations on, there are more chains, for more threads.
        const LONG: u64 = 4_000_000;
        let is_plain = !problem.terms.outranks_gain && !problem.terms.checks_loads;
        let is_suited = BOXES.contains(&problem.loadable_boxes()) && is_plain && problem.fixed == 0;
        let chains = if iterations < LONG { 2 } else { MOST_CHAINS as u8 };
        let pieces = iterations.div_ceil(u64::from(chains) * PIECE.in_iterations());
        (is_suited && Chain::count(layout) > 0)
            .then_some(Self { chains, pieces_left: pieces.try_into().unwrap_or(u32::MAX) })
    }
}

impl Chain {
    /// How many a search keeps.
    pub fn count(layout: &Layout) -> usize {
        if layout.workers as usize >= MOST_CHAINS { MOST_CHAINS } else { 0 }
    }

    fn new(problem: &Problem<'_>) -> Self {
        let mut chain = Self::zeroed();
        let kinds = problem.loadable().flat_map(|(kind, count)| (0..count).map(move |_| kind));
        chain.current.iter_mut().zip(kinds).for_each(|(choice, kind)| *choice = Choice::of(kind));
        chain
    }

    pub fn best(&self, problem: &Problem<'_>) -> &[Choice] {
        &self.best[..problem.loadable_boxes() as usize]
    }

    /// Does a piece of the chain with some number. Each trial starts from the boxes before the
    /// one that it varies, which are loaded once for all.
    #[inline(always)]
    pub fn advance<V: Vector>(
        &mut self,
        vector: V,
        course: Course<'_>,
        number: usize,
        mut arena: Arena<'_>,
    ) -> Option<Work> {
        let (Course { instance, root, layout, .. }, problem) = (course, &course.instance.problem);
        let mut start = PartialLoad::carve(&mut arena, layout)?;
        let mut trial = PartialLoad::carve(&mut arena, layout)?;
        if self.pieces == 0 {
            *self = Self::new(problem);
        }
        let mut random = Random::new(u64::from(self.pieces) << 8 | number as u64);
        let gains = problem
            .loadable()
            .map(|(kind, count)| (problem.cargo.kinds[kind].gain as f32, count as f32));
        let largest = gains.clone().fold(0.0, |largest, (gain, _)| gain.max(largest));
        let total: f32 = gains.map(|(gain, count)| gain * count).sum();
        let boxes = problem.loadable_boxes() as usize;
        let cooling = 1.0 - (self.pieces % CYCLE) as f32 / (2 * CYCLE) as f32;
        let temperature = TEMPERATURE * cooling * total / boxes as f32;
        while trial.state.work < PIECE {
            start.copy_from(root, instance);
            for varied in 0..boxes {
                let mut choices = self.current;
                vary(&mut choices[varied..boxes], problem, &mut random);
                trial.copy_from(&start, instance);
                for choice in &choices[varied..boxes] {
                    choice.load(vector, instance, &mut trial, CheckLevel::Estimate);
                }
                let gain = trial.state.totals.gain;
                if gain > self.best_gain {
                    (self.best, self.best_gain) = (choices, gain);
                }
                let wanted = self.promise + temperature * libm::logf(random.between(1e-6, 1.0));
                let may_do = gain as f32 + NEAR_MISS * largest >= wanted;
                let miss = if may_do { nearest_miss(problem, &mut trial.state) } else { 0.0 };
                let promise = gain as f32 + NEAR_MISS * miss;
                if promise >= wanted {
                    (self.current, self.promise) = (choices, promise);
                }
                self.current[varied].load(vector, instance, &mut start, CheckLevel::Estimate);
            }
        }
        self.pieces += 1;
        Some(trial.state.work + start.state.work)
    }
}
