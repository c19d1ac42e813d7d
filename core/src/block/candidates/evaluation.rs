//! Scores the blocks on offer for one site, and shortlists the best.

use core::ops::ControlFlow;

use super::arrays::offer_arrays;
use super::feasibility::{CheckLevel, Feasibility};
use super::guided::{Jury, MARGIN};
use super::score::{Batch, Surroundings};
use super::shortlist::Shortlist;
use super::table_scan::offer_blocks;
use crate::block::base::cuboid::Cuboid;
use crate::block::base::step::{Shape, Step};
use crate::block::base::vector::{Floats, Mask, ROW, Row, Vector};
use crate::block::base::work::Work;
use crate::block::instance::Instance;
use crate::block::instance::partial_load::PartialLoad;
use crate::block::load::site::Site;
use crate::block::load::state::State;
use crate::block::problem::Problem;
use crate::block::problem::guide::HAS_NETWORKS;
use crate::block::problem::table::SCORE;

/// Hardly any block scores within this of its bound, so the table's scan ends that much sooner.
const LEAST_LOSS: f32 = 0.6;
/// The same in a guided pass: without support, where scans are long, and with it.
const LEAST_LOSS_IF_GUIDED: [f32; 2] = [1.0, 0.25];

/// Takes the blocks offered for one site, and shortlists the best that the rules allow.
pub struct Evaluation<'r, 'l, V> {
    pub vector: V,
    pub instance: &'r Instance<'r>,
    pub state: &'r State<'r>,
    pub site: Site,
    pub shortlist: &'r mut Shortlist<'l>,
    pub work: Work,
    pub feasibility: Feasibility<'r>,
    pub surroundings: Surroundings,
    pub batch: Batch,
    shapes: [Shape; ROW],
    waiting: usize,
}

impl<'r, V: Vector> Evaluation<'r, '_, V> {
    #[inline(always)]
    pub fn problem(&self) -> &'r Problem<'r> {
        &self.instance.problem
    }

    /// How many more boxes of a kind the rules let the load take.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn most_boxes(&self, kind: usize) -> u32 {
        self.instance.rules.most_boxes(self.feasibility.ledger, self.problem().cargo.row(kind))
    }

    /// Whether the rules are known to keep a kind's whole family from the site.
    pub fn is_shut_to(&self, kind: usize) -> bool {
        self.feasibility.bans_family(self.problem(), kind)
    }

    /// Offers an array with its extents and its bound. Breaks when no more should be offered.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn offer_array(&mut self, shape: Shape, measures: [f32; 4]) -> ControlFlow<()> {
        for (field, measure) in self.batch.0.iter_mut().zip(measures) {
            field[self.waiting % ROW] = measure;
        }
        self.shapes[self.waiting % ROW] = shape;
        self.waiting += 1;
        if self.waiting == ROW {
            self.score_waiting(None, &[0; ROW])
        } else {
            ControlFlow::Continue(())
        }
    }

    /// Offers the first `count` listed entries of the table. Breaks when no more should be offered.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn offer_entries(
        &mut self,
        jury: Option<&mut Jury<'r>>,
        listed: &Row,
        count: usize,
    ) -> ControlFlow<()> {
        self.vector.transpose(self.problem().table.measures(), listed, count, &mut self.batch.0);
        let problem = self.problem();
        let if_guided = LEAST_LOSS_IF_GUIDED[usize::from(problem.terms.is_stacked)];
        let least_loss = if problem.is_guided() { if_guided } else { LEAST_LOSS };
        let lowest_bound = self.batch.0[SCORE][(count - 1) % ROW] - least_loss;
        self.waiting = count;
        self.score_waiting(jury, listed)?;
        if lowest_bound > self.shortlist.plain_threshold() {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn score_waiting(&mut self, jury: Option<&mut Jury<'r>>, entries: &Row) -> ControlFlow<()> {
        self.vector.enable(
            #[cfg_attr(not(target_os = "none"), inline(always))]
            || {
                let (problem, count) = (self.problem(), core::mem::take(&mut self.waiting));
                let mut jury = jury.filter(|_| HAS_NETWORKS);
                let margin = if jury.is_some() { MARGIN } else { 0.0 };
                let near = self.score_batch(count, self.shortlist.plain_threshold() - margin);
                let mut better = match &mut jury {
                    Some(jury) => self.hear(jury, entries, near),
                    None => near,
                };
                while better != 0 && !self.feasibility.has_given_up() {
                    let slot = self.best_of(better);
                    let shape = if problem.strategy.uses_table {
                        problem.table.shape(entries[slot])
                    } else {
                        self.shapes[slot]
                    };
                    self.consider(slot, shape, self.batch.0[SCORE][slot]);
                    better &= self.beating(self.shortlist.threshold()) & !(1 << slot);
                }
                if let Some(jury) = jury {
                    self.note_finalists(jury, entries, near);
                }
                if self.feasibility.has_given_up() {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            },
        )
    }

    /// Gives the first `count` blocks of the batch their plain scores. Returns those above `least`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn score_batch(&mut self, count: usize, least: f32) -> Mask {
        let (vector, problem, state) = (self.vector, self.problem(), self.state);
        if !self.surroundings.is_surveyed() {
            self.surroundings.survey(vector, problem, state, &self.site);
            self.work += Work::SCORING + Work::per_items(state.placed.len(), 128);
        }
        self.work += Work::SCORING;
        self.surroundings.score(vector, problem, &mut self.batch, count, least)
    }

    /// The first of the highest-scoring among some blocks of the batch.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn best_of(&self, among: Mask) -> usize {
        let (vector, scores) = (self.vector, &self.batch.0[SCORE]);
        let mut best = vector.splat(f32::MIN);
        for first in (0..ROW).step_by(V::LANES) {
            best = best.max(vector.load(&scores[first..]).or_lowest(among >> first));
        }
        (among & self.beating(best.greatest().next_down())).trailing_zeros() as usize % ROW
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn beating(&self, threshold: f32) -> Mask {
        let mut beaten = 0;
        for first in (0..ROW).step_by(V::LANES) {
            beaten |= self
                .vector
                .load(&self.batch.0[SCORE][first..])
                .at_most(self.vector.splat(threshold))
                << first;
        }
        !beaten
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn consider(&mut self, slot: usize, shape: Shape, plain: f32) {
        let (vector, problem, state) = (self.vector, self.problem(), self.state);
        let score = self.batch.0[SCORE][slot];
        if self.feasibility.is_idle(problem) {
            let size = core::array::from_fn(|axis| self.batch.0[axis][slot] as i32);
            return self.shortlist.insert_rated(
                Step::new(shape, self.site.position(size)),
                score,
                plain,
            );
        }
        self.work += Work::per_items(1, 1);
        if let Some((step, penalty)) =
            self.feasibility.admit(vector, self.instance, state, &self.site, shape)
            && score - penalty > self.shortlist.threshold()
        {
            self.shortlist.insert_rated(step, score - penalty, plain - penalty);
        }
    }
}

/// Shortlists blocks for a site. Returns a region that the rules kept some block out of.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn evaluate<V: Vector>(
    vector: V,
    instance: &Instance<'_>,
    load: &mut PartialLoad<'_>,
    site: Site,
    level: CheckLevel<'_>,
    shortlist: &mut Shortlist<'_>,
) -> Option<Cuboid> {
    let (problem, PartialLoad { state, ledger, traces }) = (&instance.problem, load);
    let (obstacle, work, shortfall) = vector.enable(
        #[cfg_attr(not(target_os = "none"), inline(always))]
        || {
            let mut evaluation = Evaluation {
                vector,
                instance,
                state,
                site,
                shortlist,
                work: Work::VISITING + Work::per_items(state.spaces.len(), 64),
                feasibility: Feasibility::new(level, ledger, traces, problem.strategy.patience),
                surroundings: Surroundings::new(problem, state),
                batch: Batch([[1.0; ROW]; 4]),
                shapes: [Shape(0); ROW],
                waiting: 0,
            };
            let _ = if problem.strategy.uses_table {
                let mut jury = problem.is_guided().then(|| Jury::serving(evaluation.shortlist));
                let flow = offer_blocks(&mut evaluation, jury.as_mut().filter(|_| HAS_NETWORKS));
                if let Some(Jury::Final(finalists)) = &jury {
                    evaluation.hold_final(finalists);
                }
                flow
            } else {
                offer_arrays(&mut evaluation)
            };
            if evaluation.waiting > 0 {
                let _ = evaluation.score_waiting(None, &[0; ROW]);
            }
            let (feasibility, inspection) =
                (&evaluation.feasibility, &evaluation.feasibility.inspection);
            (
                inspection.obstacle,
                evaluation.work + inspection.work,
                (inspection.lacked_memory, feasibility.has_given_up()),
            )
        },
    );
    state.totals.shortfall.of_memory |= shortfall.0;
    state.totals.shortfall.of_patience |= shortfall.1;
    state.work += work;
    obstacle
}
