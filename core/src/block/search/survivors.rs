//! The most promising children of one level of the beam.

use core::cmp::Reverse;

use bytemuck::{Pod, Zeroable};

use crate::block::base::step::Step;
use crate::block::load::merit::Merit;

/// A state of the beam, as a step from its parent.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Child {
    pub promise: Merit,
    pub step: Step,
    /// Children with equal promise and signature count as one, which keeps the beam varied.
    pub signature: u64,
    /// The parent's node in the beam's tree; for a state of the frontier, its own.
    pub node: u32,
    /// Its place among the level's children, which settles ties however threads share them.
    pub order: u32,
}

/// Best first. The contents do not depend on the order of insertion.
pub struct Survivors<'a> {
    slots: &'a mut [Child],
    len: usize,
    width: usize,
}

impl<'a> Survivors<'a> {
    pub fn new(slots: &'a mut [Child]) -> Self {
        Self::holding(slots, 0)
    }

    /// The first `len` slots are in order already.
    pub fn holding(slots: &'a mut [Child], len: usize) -> Self {
        Self { width: slots.len(), slots, len }
    }

    pub fn reset(&mut self, width: usize) {
        (self.len, self.width) = (0, width.min(self.slots.len()));
    }

    pub fn is_full(&self) -> bool {
        self.len == self.width
    }

    pub fn children(&self) -> &[Child] {
        &self.slots[..self.len]
    }

    pub fn children_mut(&mut self) -> &mut [Child] {
        &mut self.slots[..self.len]
    }

    #[inline(always)]
    pub fn insert(&mut self, child: Child) {
        let rank = |child: &Child| (Reverse(child.promise), child.signature);
        if self.is_full() && self.children().last().is_none_or(|last| last.promise > child.promise)
        {
            return;
        }
        match self.children().binary_search_by_key(&rank(&child), rank) {
            Ok(twin) if child.order < self.slots[twin].order => self.slots[twin] = child,
            Err(place) if place < self.width => {
                self.len = self.width.min(self.len + 1);
                self.slots.copy_within(place..self.len - 1, place + 1);
                self.slots[place] = child;
            }
            _ => {}
        }
    }

    pub fn absorb(&mut self, other: &Survivors<'_>) {
        other.children().iter().for_each(|&child| self.insert(child));
    }
}
