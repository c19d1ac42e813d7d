//! The best-scoring next steps.

use bytemuck::{Pod, Zeroable};

use crate::block::base::step::Step;
#[cfg(test)]
use crate::block::{
    base::step::Shape,
    problem::guide::network::{RULE_INPUTS, RULE_ROW},
};

/// Below any block that fits its site, and above any that does not.
const NONE_YET: f32 = -1e30;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Candidate {
    pub step: Step,
    pub score: f32,
    /// Its score without the network's rating.
    plain: f32,
}

/// What training needs to know of a site.
#[cfg(test)]
#[derive(Default)]
pub struct Study {
    /// Rated steps that score this much less than the best are not listed.
    pub window: f32,
    /// Every block that was rated, with its inputs.
    pub blocks: std::vec::Vec<(Shape, [f32; RULE_ROW + RULE_INPUTS])>,
}

/// Best first. Of equal scores, the one offered earlier.
pub struct Shortlist<'a> {
    slots: &'a mut [Candidate],
    len: usize,
    threshold: f32,
    plain_threshold: f32,
    #[cfg(test)]
    pub study: Option<&'a mut Study>,
}

impl<'a> Shortlist<'a> {
    #[inline(always)]
    pub fn new(slots: &'a mut [Candidate]) -> Self {
        Self {
            slots,
            len: 0,
            threshold: f32::MIN,
            plain_threshold: NONE_YET,
            #[cfg(test)]
            study: None,
        }
    }

    /// The score that a step must beat to be listed.
    #[inline(always)]
    pub fn threshold(&self) -> f32 {
        self.threshold
    }

    /// The plain score of the step that has that score. It decides how far to look for others.
    #[inline(always)]
    pub fn plain_threshold(&self) -> f32 {
        self.plain_threshold
    }

    #[inline(always)]
    pub fn wants_several(&self) -> bool {
        self.slots.len() > 1
    }

    #[inline(always)]
    pub fn is_for_a_rollout(&self) -> bool {
        #[cfg(test)]
        if self.study.is_some() {
            return true;
        }
        !self.wants_several()
    }

    /// Empties a list that is not empty.
    #[inline(always)]
    pub fn take_best(&mut self) -> Candidate {
        (self.len, self.threshold, self.plain_threshold) = (0, f32::MIN, NONE_YET);
        self.slots[0]
    }

    #[inline(always)]
    pub fn candidates(&self) -> &[Candidate] {
        &self.slots[..self.len]
    }

    /// Lists a step whose score beats the threshold.
    #[inline(always)]
    pub fn insert(&mut self, step: Step, score: f32) {
        self.insert_rated(step, score, score);
    }

    #[inline(always)]
    pub fn insert_rated(&mut self, step: Step, score: f32, plain: f32) {
        self.len = self.slots.len().min(self.len + 1);
        let mut place = self.len - 1;
        while place > 0 && self.slots[place - 1].score < score {
            self.slots[place] = self.slots[place - 1];
            place -= 1;
        }
        self.slots[place] = Candidate { step, score, plain };
        if self.len == self.slots.len() {
            let last = &self.slots[self.len - 1];
            (self.threshold, self.plain_threshold) = (last.score, last.plain);
        }
        #[cfg(test)]
        if let Some(study) = &self.study {
            // It looks no further than a rollout would.
            let window = if study.blocks.is_empty() { 0.0 } else { study.window };
            self.threshold = self.threshold.max(self.slots[0].score - window);
            self.plain_threshold = self.slots[0].plain;
        }
    }
}
