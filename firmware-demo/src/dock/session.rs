//! How far a load has come, and what each scan does to it.

use heapless::Vec;
use serde::{Deserialize, Serialize};
use wallpack_core::Placement;
use wallpack_core::link::{Command, Phase, Scan};

use super::barcode::Barcode;
use super::gs1::Flaw;
use super::trim::{self, Hole};
use crate::manifest::Manifest;

/// How many of the latest missing and damaged boxes can be taken back.
const MOST_REMEMBERED: usize = 8;

/// The counts that scans change. The journal stores this layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    pub loaded: u32,
    pub missing: u32,
    pub damaged: u32,
    pub needs_replan: bool,
}

/// A box that was marked missing or damaged. The journal stores this layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SetAside {
    pub kind: u16,
    pub is_damaged: bool,
    /// The boxes loaded before it.
    pub loaded: u32,
    /// Its place, for as long as the plan has not changed in any other way.
    pub hole: Option<Hole>,
}

pub type History = Vec<SetAside, MOST_REMEMBERED>;

/// What must be saved after a scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Nothing,
    Tally,
    Plan,
}

/// A load under way. Its plan can be followed at every moment, even before a replan.
pub struct Session {
    pub manifest: Manifest,
    pub tally: Tally,
    pub history: History,
}

impl Session {
    pub fn new(manifest: Manifest) -> Self {
        Self { manifest, tally: Tally::default(), history: History::new() }
    }

    pub fn loaded(&self) -> &[Placement] {
        &self.manifest.placements[..self.tally.loaded as usize]
    }

    pub fn to_load(&self) -> &[Placement] {
        &self.manifest.placements[self.tally.loaded as usize..]
    }

    pub fn total(&self) -> u32 {
        self.manifest.placements.len() as u32
    }

    /// The boxes on the dock that the plan has no place for.
    pub fn left_over(&self) -> u32 {
        self.manifest.job().box_count().saturating_sub(self.total())
    }

    pub fn phase(&self) -> Phase {
        if self.tally.needs_replan {
            Phase::Replanning
        } else if self.to_load().is_empty() {
            Phase::Complete
        } else if self.tally == Tally::default() {
            Phase::Planned
        } else {
            Phase::Loading
        }
    }

    pub fn scan(&mut self, code: &Barcode<'_>) -> (Scan, Change) {
        let next = self.to_load().first().map(|placement| placement.kind);
        match (Command::parse(code.text().as_bytes()), next) {
            (None, _) => match self.judge(code) {
                Scan::Right => self.load(Scan::Right),
                other => (other, Change::Nothing),
            },
            (Some(Command::Undo), _) => self.undo(),
            (Some(Command::Confirm), Some(_)) => self.load(Scan::Confirmed),
            (Some(Command::Missing), Some(kind)) => (Scan::Missing, self.set_aside(kind, false)),
            (Some(Command::Damaged), Some(kind)) => (Scan::Damaged, self.set_aside(kind, true)),
            (Some(_), _) => (Scan::Complete, Change::Nothing),
        }
    }

    /// The plan has changed, so the places of the boxes set aside may be taken.
    pub fn forget_holes(&mut self) {
        self.history.iter_mut().for_each(|entry| entry.hole = None);
    }

    fn judge(&self, code: &Barcode<'_>) -> Scan {
        let likeness = |kind| match self.manifest.barcode(kind) {
            "" => code.likeness(self.manifest.name(kind)),
            barcode => code.likeness(barcode),
        };
        let Some(closest) = (0..self.manifest.kinds.len() as u16).filter_map(likeness).max() else {
            return unknown(code);
        };
        let is_match = |placement: &Placement| likeness(placement.kind) == Some(closest);
        match self.to_load().iter().position(is_match) {
            Some(0) => Scan::Right,
            Some(ahead) => Scan::Later { step: self.tally.loaded + ahead as u32 + 1 },
            None if self.loaded().iter().any(is_match) => Scan::Surplus,
            None => Scan::Unknown,
        }
    }

    fn load(&mut self, answer: Scan) -> (Scan, Change) {
        self.tally.loaded += 1;
        (if self.phase() == Phase::Complete { Scan::Complete } else { answer }, Change::Tally)
    }

    fn undo(&mut self) -> (Scan, Change) {
        let loaded = self.tally.loaded;
        if let Some(&entry) = self.history.last().filter(|entry| entry.loaded == loaded) {
            self.history.pop();
            self.take_back(entry);
            return (Scan::Undone, Change::Plan);
        }
        if loaded == 0 {
            return (Scan::NothingToUndo, Change::Nothing);
        }
        self.tally.loaded -= 1;
        (Scan::Undone, Change::Tally)
    }

    fn set_aside(&mut self, kind: u16, is_damaged: bool) -> Change {
        let loaded = self.tally.loaded;
        let quantity = &mut self.manifest.kinds[usize::from(kind)].quantity;
        *quantity = quantity.saturating_sub(1);
        let count = self.count(is_damaged);
        *count = count.saturating_add(1);
        self.tally.needs_replan = true;

        let planned = self.total();
        let (job, placements) = self.manifest.split();
        let hole = trim::take_out(&job, placements, loaded as usize, kind);
        if hole.is_none() && self.total() < planned {
            self.forget_holes();
        }
        if self.history.is_full() {
            self.history.remove(0);
        }
        self.history.extend([SetAside { kind, is_damaged, loaded, hole }]);
        Change::Plan
    }

    fn take_back(&mut self, entry: SetAside) {
        let quantity = &mut self.manifest.kinds[usize::from(entry.kind)].quantity;
        *quantity = quantity.saturating_add(1);
        let count = self.count(entry.is_damaged);
        *count = count.saturating_sub(1);

        let placements = &mut self.manifest.placements;
        let has_room = placements.try_reserve_exact(1).is_ok();
        let loaded = self.tally.loaded as usize;
        let is_back =
            has_room && entry.hole.is_some_and(|hole| hole.fill(placements, loaded, entry.kind));
        if entry.hole.is_some() && !is_back {
            self.forget_holes();
        }
        self.tally.needs_replan |= !is_back;
    }

    fn count(&mut self, is_damaged: bool) -> &mut u32 {
        if is_damaged { &mut self.tally.damaged } else { &mut self.tally.missing }
    }
}

/// The answer to a code that names no kind of box.
pub fn unknown(code: &Barcode<'_>) -> Scan {
    match code.flaw() {
        Some(Flaw::CheckDigit) => Scan::BadCheckDigit,
        Some(Flaw::Malformed) => Scan::Noise,
        None => Scan::Unknown,
    }
}
