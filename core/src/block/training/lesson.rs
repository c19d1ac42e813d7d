//! Groups of random rollouts on one job, from ever later states of the best load, as in a beam.

use std::vec::Vec;

use bytemuck::Zeroable;

use super::gradient::{MOST_OPTIONS, WINDOW, add_gradient, draw};
use super::jobs::Exercise;
use crate::arena::Arena;
use crate::block::base::cuboid::volume_of;
use crate::block::base::random::Random;
use crate::block::base::step::Step;
use crate::block::base::vector::Vector;
use crate::block::candidates::feasibility::CheckLevel;
use crate::block::candidates::propose::propose;
use crate::block::candidates::shortlist::{Candidate, Shortlist, Study};
use crate::block::instance::Instance;
use crate::block::instance::partial_load::PartialLoad;
use crate::block::instance::valuation::Valuation;
use crate::block::problem::guide::network::Networks;
use crate::block::problem::layout::Layout;
use crate::block::problem::strategy::Strategy;
use crate::block::problem::table::Stage;

const GROUP: usize = 12;
/// The beam keeps only the best rollouts, so those count for more: by e to the power of this for
/// each standard deviation.
const DARING: f32 = 0.5;
/// Differences in fill below this many points are mostly chance.
const LEAST_SPREAD: f32 = 0.14;
/// The reward for variety among blocks, which the beam needs, and among spaces.
const ENTROPY: [f32; 2] = [0.045, 0.013];

pub struct Lesson<'a> {
    instance: Instance<'a>,
    root: PartialLoad<'a>,
    load: PartialLoad<'a>,
    study: Study,
    /// The best load since the last start from the empty container, and its fill.
    best: (Vec<Step>, f32),
    /// How many of its steps the next group starts from.
    depth: usize,
}

/// Where one rollout's gradients go.
struct Tally<'t> {
    of_draws: &'t mut Networks,
    of_entropy: &'t mut Networks,
    /// What entropy counts for. One rollout of a group stands for them all.
    entropy_weight: f32,
}

impl<'a> Lesson<'a> {
    /// `None` if the networks do not serve the job.
    pub fn new<V: Vector>(
        vector: V,
        exercise: &'a Exercise,
        workspace: &'a mut [u8],
    ) -> Option<Self> {
        let (job, mut arena) = (exercise.job(), Arena::new(workspace));
        let layout = Layout::within(&job, arena.remaining());
        let [root, load] = [(); 2].map(|()| PartialLoad::carve(&mut arena, &layout));
        let mut instance = Instance::new(&job, &layout, &mut arena)?;
        let problem = &mut instance.problem;
        (0..problem.stock.len())
            .for_each(|kind| problem.stock[kind] = problem.cargo.quantity(kind));
        problem.usable_length = problem.container.size.length as i32;
        instance.prepare(Valuation::Worth);
        while matches!(instance.problem.table.stage, Stage::Empty | Stage::Joining(_)) {
            instance.build_table(vector);
        }
        let by_walls = instance.rules.wants_walls(&instance.problem, false);
        instance.problem.strategy = Strategy::usual(&instance.problem, &layout, false, by_walls);
        instance.problem.is_guided().then_some(())?;
        let study = Study { window: WINDOW, ..Study::default() };
        Some(Self { instance, root: root?, load: load?, study, best: (Vec::new(), 0.0), depth: 0 })
    }

    fn fill(&self) -> f32 {
        100.0 * self.load.state.totals.volume as f32
            / volume_of(self.instance.problem.inside()) as f32
    }

    /// Adds one group's gradient to a sum, and returns its mean fill.
    pub fn practise<V: Vector>(
        &mut self,
        vector: V,
        networks: &Networks,
        gradient: &mut Networks,
        random: &mut Random,
    ) -> f32 {
        self.instance.problem.guide.set_networks(networks);
        self.root.reset(&self.instance);
        for step in &self.best.0[..self.depth] {
            self.root.place(vector, &self.instance, step);
        }
        let (mut draws, mut fills) = ([Networks::zeroed(); GROUP], [0.0; GROUP]);
        for (number, of_draws) in draws.iter_mut().enumerate() {
            let entropy_weight = if number == 0 { GROUP as f32 } else { 0.0 };
            let mut tally = Tally { of_draws, of_entropy: gradient, entropy_weight };
            self.load.copy_from(&self.root, &self.instance);
            vector.enable(
                #[inline(always)]
                || loop {
                    self.draw_space(vector, &mut tally, random);
                    let Some(step) = self.draw_block(vector, &mut tally, random) else { break };
                    self.load.place(vector, &self.instance, &step);
                },
            );
            fills[number] = self.fill();
            if fills[number] > self.best.1 {
                let state = &self.load.state;
                self.best =
                    ((0..state.placed.len()).map(|at| state.step(at)).collect(), self.fill());
            }
        }
        for (of_draws, advantage) in draws.iter_mut().zip(advantages(fills)) {
            let pairs = gradient.weights_mut().iter_mut().zip(of_draws.weights_mut());
            pairs.for_each(|(sum, slope)| *sum += advantage * *slope);
        }
        // Late states cost little and tell little, so the strides grow.
        let stride = 0.06 * self.best.0.len() as f32 + 0.4 * self.depth as f32;
        self.depth += 1 + random.between(0.0, stride) as usize;
        if self.depth + 3 >= self.best.0.len() {
            (self.depth, self.best.1) = (0, 0.0);
        }
        mean(fills)
    }

    /// Makes one of the spaces of least rank the next to fill.
    #[inline(always)]
    fn draw_space<V: Vector>(&mut self, vector: V, tally: &mut Tally<'_>, random: &mut Random) {
        let (problem, spaces) = (&self.instance.problem, &mut self.load.state.spaces);
        spaces.rank_new(vector, problem);
        let Some(least) = spaces.next(vector).and_then(|index| spaces.rank(index)) else { return };
        let scored =
            (0..spaces.len()).filter_map(|index| Some((least - spaces.rank(index)?, index)));
        let mut options: heapless::Vec<_, MOST_OPTIONS> =
            scored.filter(|&(score, _)| score > -WINDOW).take(MOST_OPTIONS).collect();
        if options.len() < 2 {
            return;
        }
        options.sort_unstable_by(|first, second| second.0.total_cmp(&first.0));
        let scores: heapless::Vec<_, MOST_OPTIONS> =
            options.iter().map(|option| option.0).collect();
        let (drawn, slopes) = draw(&scores, random);
        for (&(_, index), slopes) in options.iter().zip(slopes) {
            let of_entropy = slopes.of_entropy * ENTROPY[1] * tally.entropy_weight;
            add_gradient(
                &problem.guide.bearings().networks.for_spaces,
                &spaces.inputs(index, problem),
                [
                    (slopes.of_draw, &mut tally.of_draws.for_spaces),
                    (of_entropy, &mut tally.of_entropy.for_spaces),
                ],
            );
        }
        spaces.prefer(options[drawn].1);
    }

    #[inline(always)]
    fn draw_block<V: Vector>(
        &mut self,
        vector: V,
        tally: &mut Tally<'_>,
        random: &mut Random,
    ) -> Option<Step> {
        let mut slots = [Candidate::zeroed(); MOST_OPTIONS];
        let mut shortlist = Shortlist::new(&mut slots);
        self.study.blocks.clear();
        shortlist.study = Some(&mut self.study);
        propose(vector, &self.instance, &mut self.load, CheckLevel::Estimate, &mut shortlist);
        let (listed, best) = (shortlist.candidates().len(), *shortlist.candidates().first()?);
        let scores = slots[..listed].iter().map(|option| option.score);
        let scores: heapless::Vec<_, MOST_OPTIONS> =
            scores.take_while(|&score| score > best.score - WINDOW).collect();
        if scores.len() < 2 || self.study.blocks.is_empty() {
            return Some(best.step);
        }
        let (drawn, slopes) = draw(&scores, random);
        for (option, slopes) in slots.iter().zip(slopes) {
            let rated = self.study.blocks.iter().rfind(|(shape, _)| *shape == option.step.shape);
            let (_, inputs) = rated.expect("a listed block was rated");
            let of_entropy = slopes.of_entropy * ENTROPY[0] * tally.entropy_weight;
            add_gradient(
                &self.instance.problem.guide.bearings().networks.for_blocks,
                inputs,
                [
                    (slopes.of_draw, &mut tally.of_draws.for_blocks),
                    (of_entropy, &mut tally.of_entropy.for_blocks),
                ],
            );
        }
        Some(slots[drawn].step)
    }

    /// The points of fill that the networks add to the rollouts after the best first steps.
    pub fn gain<V: Vector>(mut self, vector: V) -> f32 {
        let problem = &self.instance.problem;
        let guided = problem.strategy;
        let [with, without] = [guided, guided.unguided(problem)].map(|strategy| {
            self.instance.problem.strategy = strategy;
            mean::<MOST_OPTIONS>(core::array::from_fn(|rank| self.greedy_fill(vector, rank)))
        });
        with - without
    }

    /// The fill of a rollout whose first block has this rank.
    fn greedy_fill<V: Vector>(&mut self, vector: V, mut rank: usize) -> f32 {
        self.load.reset(&self.instance);
        loop {
            let mut slots = [Candidate::zeroed(); MOST_OPTIONS];
            let mut shortlist = Shortlist::new(&mut slots[..=core::mem::take(&mut rank)]);
            vector.enable(
                #[inline(always)]
                || {
                    propose(
                        vector,
                        &self.instance,
                        &mut self.load,
                        CheckLevel::Estimate,
                        &mut shortlist,
                    )
                },
            );
            let Some(last) = shortlist.candidates().last() else { return self.fill() };
            self.load.place(vector, &self.instance, &last.step);
        }
    }
}

fn mean<const COUNT: usize>(values: [f32; COUNT]) -> f32 {
    values.iter().sum::<f32>() / COUNT as f32
}

/// How much better than the others each rollout of a group is. They add up to nothing.
fn advantages(fills: [f32; GROUP]) -> [f32; GROUP] {
    let leads = fills.map(|fill| fill - mean(fills));
    let spread = mean(leads.map(|lead| lead * lead)).sqrt().hypot(LEAST_SPREAD);
    let weights = leads.map(|lead| (DARING * lead / spread).exp());
    weights.map(|weight| (weight / mean(weights) - 1.0) / DARING)
}
