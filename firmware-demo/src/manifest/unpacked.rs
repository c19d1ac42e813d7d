//! A manifest in the form that the checker and the solver take.
//!
//! Cartons with a barcode each are a kind each, too many to unpack. Those that differ in nothing
//! else become one kind, which also lets the solver build blocks of them.

use alloc::vec::Vec;
use core::mem;

use wallpack_core::{BoxKind, Job, Placement, Plan};

use super::{Manifest, reserved, zeroed};

/// Up to this many kinds keep their numbers, which the checker's messages name.
const MOST_KEPT_APART: u16 = 256;
/// The room to try for the merged kinds, as their number is not known beforehand.
const CAPACITIES: [usize; 5] = [16, 64, 256, 512, 1024];
const NO_KIND: u16 = u16::MAX;
const WORKSPACE_STEP: usize = 2048;

/// The largest workspace that the heap has room for, up to `most` bytes.
pub fn workspace(most: usize) -> Vec<u8> {
    (0..=most).rev().step_by(WORKSPACE_STEP).find_map(zeroed).unwrap_or_default()
}

/// Holds the manifest's placements, and gives them back when it is dropped.
pub struct Unpacked<'a> {
    manifest: &'a mut Manifest,
    kinds: Vec<BoxKind>,
    /// For each of the manifest's kinds, the one here that has its boxes.
    merged: Vec<u16>,
    /// With the kinds' numbers here.
    placements: Vec<Placement>,
    /// The manifest's kind for each of the first placements, which are as they were.
    kept: Vec<u16>,
}

impl<'a> Unpacked<'a> {
    /// `None` if the heap has no room.
    pub fn new(manifest: &'a mut Manifest) -> Option<Self> {
        let count = manifest.kind_numbers().end;
        let mut merged = reserved(count.into())?;
        let mut kept = reserved(manifest.placements.capacity())?;
        let kinds = if count <= MOST_KEPT_APART {
            merged.extend(0..count);
            manifest.kinds()?
        } else {
            let mut capacities = CAPACITIES.into_iter().map(|most| most.min(count.into()));
            capacities.find_map(|most| merge(manifest, most, &mut merged))?
        };
        let mut placements = mem::take(&mut manifest.placements);
        for placed in &mut placements {
            kept.push(placed.kind);
            placed.kind = merged[usize::from(placed.kind)];
        }
        Some(Self { manifest, kinds, merged, placements, kept })
    }

    pub fn job(&self) -> Job<'_> {
        self.manifest.job(&self.kinds)
    }

    /// With the loads as they were received.
    pub fn plan(&self) -> Plan<'_> {
        Plan::new(&self.manifest.loads, &self.placements)
    }

    pub fn placements(&self) -> &[Placement] {
        &self.placements
    }

    /// How many placements, from the first on, are as they were.
    pub fn kept(&self) -> usize {
        self.kept.len()
    }

    /// Lets `plan` write placements to follow the first `fixed`, and count them. If it gives
    /// `None`, it must have written nothing. Tells whether the plan has changed.
    pub fn plan_from(
        &mut self,
        fixed: usize,
        plan: impl FnOnce(&Job<'_>, &[Placement], &mut [Placement]) -> Option<usize>,
    ) -> bool {
        let planned = self.placements.len();
        self.placements.resize(self.placements.capacity(), Placement::default());
        let (before, rest) = self.placements.split_at_mut(fixed);
        let added = plan(&self.manifest.job(&self.kinds), before, rest);
        self.placements.truncate(added.map_or(planned, |added| fixed + added));
        if added.is_some() {
            self.kept.truncate(fixed);
        }
        added.is_some()
    }

    pub fn truncate(&mut self, length: usize) {
        self.placements.truncate(length);
        self.kept.truncate(length);
    }

    /// Gives each new placement to the first of the kinds merged in its own that has a box left.
    fn share_out(&mut self) {
        let Self { manifest, merged, placements, kept: kinds, .. } = self;
        let first = kinds.len();
        kinds.resize(placements.len(), NO_KIND);
        let (old, new) = kinds.split_at_mut(first);
        for (&merged, kind) in merged.iter().zip(0..) {
            let mut open = (new.iter_mut().zip(&placements[first..]))
                .filter(|(own, placed)| placed.kind == merged && **own == NO_KIND)
                .peekable();
            if open.peek().is_some() {
                let placed = old.iter().filter(|&&own| own == kind).count();
                let left = (manifest.quantity(kind) as usize).saturating_sub(placed);
                open.take(left).for_each(|(own, _)| *own = kind);
            }
        }
    }
}

impl Drop for Unpacked<'_> {
    fn drop(&mut self) {
        self.share_out();
        self.placements.iter_mut().zip(&self.kept).for_each(|(placed, &kind)| placed.kind = kind);
        // Only a plan with more boxes than the job, which a damaged journal may hold, has these.
        self.placements.retain(|placed| placed.kind != NO_KIND);
        self.manifest.placements = mem::take(&mut self.placements);
    }
}

/// The kinds that differ in more than their labels, if there are no more than `most`.
fn merge(manifest: &Manifest, most: usize, merged: &mut Vec<u16>) -> Option<Vec<BoxKind>> {
    let mut kinds: Vec<BoxKind> = reserved(most)?;
    let has_weights = needs_weights(manifest);
    merged.clear();
    for number in manifest.kind_numbers() {
        let mut kind = manifest.kind(number);
        // Layers are counted for each kind alone, so one with enough boxes to count stays apart.
        kind.max_layers = kind.max_layers.filter(|most| u32::from(most.get()) < kind.quantity);
        (kind.quantity, kind.weight) = (0, if has_weights { kind.weight } else { 0 });
        let known = kinds.iter().position(|other| other.size == kind.size && *other == kind);
        let known = known.filter(|_| kind.max_layers.is_none());
        merged.push(known.unwrap_or(kinds.len()) as u16);
        if known.is_none() {
            (kinds.len() < most).then(|| kinds.push(kind))?;
        }
    }
    for (&merged, number) in merged.iter().zip(0..) {
        kinds[usize::from(merged)].quantity += manifest.quantity(number);
    }
    Some(kinds)
}

/// Weighed cartons all differ, so their weights are left out where no rule could bind.
fn needs_weights(manifest: &Manifest) -> bool {
    let weights = manifest.kind_numbers().map(|kind| manifest.kind(kind));
    let all = weights.map(|kind| kind.weight.saturating_mul(kind.quantity.into()));
    let payload = manifest.container().payload;
    manifest.weight_matters() || payload.is_some_and(|most| all.fold(0, u64::saturating_add) > most)
}
