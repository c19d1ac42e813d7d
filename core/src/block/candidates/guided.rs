//! Lets the network choose among the blocks whose plain scores are near the best.

use super::evaluation::Evaluation;
use super::rating::Rater;
use super::shortlist::Shortlist;
use crate::block::base::vector::{Mask, ROW, Row, Vector, first_items, set_bits};
use crate::block::base::work::Work;
use crate::block::problem::table::SCORE;

/// The network rates the blocks whose plain score is within this of the one to beat.
pub const MARGIN: f32 = 0.55;
/// The rows of finalists that a rollout's step keeps. With more, the plain score decides.
const FINAL_ROWS: usize = 4;

/// The table's entries that were near the best when a scan came to them.
pub struct Finalists {
    /// Each has room to append a whole row at any length.
    entries: [Row; FINAL_ROWS + 1],
    scores: [Row; FINAL_ROWS + 1],
    count: usize,
}

impl Finalists {
    #[inline(always)]
    fn new() -> Self {
        Self { entries: [[0; ROW]; _], scores: [[0; ROW]; _], count: 0 }
    }

    #[inline(always)]
    fn add<V: Vector>(&mut self, vector: V, entries: &Row, scores: &[f32; ROW], chosen: Mask) {
        let end = self.count.min(FINAL_ROWS * ROW);
        vector.compress(entries, chosen, &mut self.entries.as_flattened_mut()[end..]);
        let scores = bytemuck::cast_ref(scores);
        vector.compress(scores, chosen, &mut self.scores.as_flattened_mut()[end..]);
        self.count += chosen.count_ones() as usize;
    }
}

/// How the network has its say at a site.
#[allow(clippy::large_enum_variant, reason = "there is one, on the stack, and no heap")]
pub enum Jury<'r> {
    /// A rollout wants one block, so the network sees only those that are near the best at the end.
    Final(Finalists),
    /// The beam wants many, so it sees each batch.
    Standing(Option<Rater<'r>>),
}

impl Jury<'_> {
    #[inline(always)]
    pub fn serving(shortlist: &Shortlist<'_>) -> Self {
        if shortlist.is_for_a_rollout() {
            Self::Final(Finalists::new())
        } else {
            Self::Standing(None)
        }
    }
}

impl<'r, V: Vector> Evaluation<'r, '_, V> {
    /// Takes the blocks of a batch that are near the best. Returns those left to the plain score.
    #[inline(always)]
    pub fn hear(&mut self, jury: &mut Jury<'r>, entries: &Row, near: Mask) -> Mask {
        let Jury::Standing(rater) = jury else {
            return near & self.beating(self.shortlist.threshold());
        };
        if near != 0 {
            self.rate_batch(rater, entries, near);
        }
        0
    }

    #[inline(always)]
    pub fn note_finalists(&self, jury: &mut Jury<'r>, entries: &Row, near: Mask) {
        if let Jury::Final(finalists) = jury {
            let near = near & self.beating(self.shortlist.plain_threshold() - MARGIN);
            finalists.add(self.vector, entries, &self.batch.0[SCORE], near);
        }
    }

    /// Replaces the plain score's choice by the network's.
    #[inline(always)]
    pub fn hold_final(&mut self, finalists: &Finalists) {
        if !(2..=FINAL_ROWS * ROW).contains(&finalists.count)
            || self.shortlist.candidates().is_empty()
        {
            return;
        }
        let (vector, least) = (self.vector, self.shortlist.plain_threshold() - MARGIN);
        let mut near = Finalists::new();
        for row in 0..finalists.count.div_ceil(ROW) {
            self.batch.0[SCORE] = bytemuck::cast(finalists.scores[row]);
            let chosen = self.beating(least) & first_items(finalists.count - row * ROW);
            near.add(vector, &finalists.entries[row], &self.batch.0[SCORE], chosen);
        }
        if near.count < 2 {
            return;
        }
        let (plain_choice, mut rater) = (self.shortlist.take_best(), None);
        for row in 0..near.count.div_ceil(ROW) {
            let (entries, count) = (&near.entries[row], (near.count - row * ROW).min(ROW));
            vector.transpose(self.problem().table.measures(), entries, count, &mut self.batch.0);
            self.batch.0[SCORE] = bytemuck::cast(near.scores[row]);
            self.rate_batch(&mut rater, entries, first_items(count));
        }
        if self.shortlist.candidates().is_empty() {
            self.shortlist.insert(plain_choice.step, plain_choice.score);
        }
    }

    /// Rates and considers some blocks of a scored batch, which are these entries of the table.
    /// `rater` is made when it is first needed.
    #[inline(always)]
    fn rate_batch(&mut self, rater: &mut Option<Rater<'r>>, entries: &Row, wanted: Mask) {
        self.vector.enable(
            #[inline(always)]
            || {
                let (vector, problem) = (self.vector, self.problem());
                let rater = match rater {
                    Some(rater) => rater,
                    None => {
                        self.work += Work::DESCRIBING;
                        rater.insert(Rater::new(vector, problem, self.state, self.site))
                    }
                };
                let description =
                    rater.describe(vector, &self.surroundings, &self.batch, entries, wanted);
                self.work += rater.work() + Work::per_items(wanted.count_ones() as usize, 2);
                let (plain, mut better): (_, Mask) = (self.batch.0[SCORE], 0);
                for slot in set_bits(wanted).map(|slot| slot % ROW) {
                    let inputs = rater.inputs(entries[slot]);
                    let score = plain[slot] + rater.rate(vector, (&description, slot), &inputs);
                    self.batch.0[SCORE][slot] = score;
                    better |= Mask::from(score > self.shortlist.threshold()) << slot;
                    #[cfg(test)]
                    if let Some(study) = &mut self.shortlist.study {
                        let inputs = rater.all_inputs((&description, slot), &inputs);
                        study.blocks.push((problem.table.shape(entries[slot]), inputs));
                    }
                }
                while better != 0 && !self.feasibility.has_given_up() {
                    let slot = self.best_of(better);
                    self.consider(slot, problem.table.shape(entries[slot]), plain[slot]);
                    better &= self.beating(self.shortlist.threshold()) & !(1 << slot);
                }
            },
        );
    }
}
