//! What the building of pallets reads and never changes.

use std::collections::{BTreeMap, BTreeSet};

use wallpack_core::{BoxKind, Class, Container, Job, Placement, Size};

use super::kept::Kept;
use crate::document::ScaledJob;
use crate::document::pallets::{Deck, is_valid};

/// So many cartons of one of the job's kinds.
pub type Lot = (u16, u32);

/// What cartons are stacked in: the room over a deck, or a container that is itself a pallet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Room {
    /// An index into the job's pallets, or else its containers.
    pub kind: u16,
    pub space: Container,
    pub deck: Option<Deck>,
}

/// Cartons may share a pallet if they have the same stop, and no two different families.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Company {
    pub stop: u16,
    /// Stands for all classes that are kept from the same others. `None` is kept from nothing.
    pub family: Option<Class>,
}

impl Company {
    pub fn with(self, other: Self) -> Option<Self> {
        let is_one_family = self.family.zip(other.family).is_none_or(|(own, other)| own == other);
        let family = self.family.or(other.family);
        (self.stop == other.stop && is_one_family).then_some(Self { family, ..self })
    }
}

pub struct Site<'a> {
    pub job: Job<'a>,
    /// The job with only the rules that hold within a [`Room`].
    pub within: Job<'a>,
    /// Empty if the containers are the pallets.
    pub decks: Vec<Deck>,
    pub cartons: Vec<Lot>,
    pub loose: Vec<Lot>,
    pub kept: &'a Kept,
    families: BTreeMap<Class, Class>,
}

impl<'a> Site<'a> {
    pub fn new(whole: &'a ScaledJob, kept: &'a Kept) -> Self {
        let (job, decks) = (whole.core(), Deck::all(whole));
        let mut within = job;
        if !decks.is_empty() {
            (within.rules.balance, within.rules.separate) = (None, &[]);
        }
        let mut counts = kept.shipment.left(job.boxes);
        // The core counts the boxes that stand in a container among those of its job.
        let is_loose =
            |kind: u16| !decks.is_empty() && whole.document().boxes[usize::from(kind)].loose;
        let standing = kept.open_boxes().iter().filter(|placed| is_loose(placed.kind));
        standing.for_each(|placed| counts[usize::from(placed.kind)] += 1);
        let lots = (0..=u16::MAX).zip(counts);
        let (loose, cartons) =
            lots.filter(|&(_, count)| count > 0).partition(|&(kind, _)| is_loose(kind));
        Self { job, within, decks, cartons, loose, kept, families: families(&job) }
    }

    pub fn has_decks(&self) -> bool {
        !self.decks.is_empty()
    }

    pub fn kind(&self, kind: u16) -> &'a BoxKind {
        &self.job.boxes[usize::from(kind)]
    }

    /// How many there are of each kind of room, if not unlimited.
    pub fn supply(&self) -> Vec<Option<u32>> {
        if self.has_decks() {
            let used = self.kept.shipment.pallets.iter().flatten();
            let used =
                |deck: &Deck| used.clone().filter(|own| own.kind == deck.kind).count() as u32;
            return self.decks.iter().map(|deck| Some(deck.quantity? - used(deck))).collect();
        }
        let enough = self.job.box_count();
        let each = self.job.containers.iter().map(|own| own.available(self.job.goal));
        each.map(|count| (count < enough).then_some(count)).collect()
    }

    /// In a container, the core keeps stops and classes apart.
    pub fn company(&self, kind: u16) -> Company {
        let BoxKind { stop, class, .. } = *self.kind(kind);
        let family = class.and_then(|class| self.families.get(&class).copied());
        if self.has_decks() { Company { stop, family } } else { Company::default() }
    }

    /// The company of a pallet's cartons.
    pub fn company_of(&self, cartons: &[Placement]) -> Company {
        cartons.iter().map(|carton| self.company(carton.kind)).max().unwrap_or_default()
    }

    /// The room that a carton takes, with its clearance.
    pub fn extents(&self, carton: &Placement) -> Size {
        let Size { length, width, height } = self.kind(carton.kind).size.turned(carton.turn);
        Size::new(length + self.job.rules.clearance, width + self.job.rules.clearance, height)
    }

    pub fn volume(&self, lots: &[Lot]) -> u128 {
        let each = lots.iter().map(|&(kind, count)| (self.kind(kind).volume(), count));
        each.map(|(volume, count)| u128::from(volume) * u128::from(count)).sum()
    }

    pub fn weight(&self, lots: &[Lot]) -> u64 {
        lots.iter().map(|&(kind, count)| self.kind(kind).weight * u64::from(count)).sum()
    }

    pub fn holds(&self, room: &Room, cartons: &[Placement]) -> bool {
        let mut space = room.space;
        space.quantity = Some(1);
        is_valid(&self.within, &space, cartons)
    }
}

/// Kinds of one form can take each other's places.
pub fn form(kind: &BoxKind) -> impl Ord + Copy + use<> {
    (kind.size, kind.vertical, kind.turn, kind.shape)
}

pub fn density(kind: &BoxKind) -> f64 {
    kind.weight as f64 / kind.volume() as f64
}

fn families(job: &Job<'_>) -> BTreeMap<Class, Class> {
    let mut shunned = BTreeMap::<Class, BTreeSet<_>>::new();
    for rule in job.rules.separate {
        let [first, second] = rule.classes;
        shunned.entry(first).or_default().insert((second, rule.gap));
        shunned.entry(second).or_default().insert((first, rule.gap));
    }
    let mut heads = BTreeMap::new();
    shunned.into_iter().map(|(class, own)| (class, *heads.entry(own).or_insert(class))).collect()
}
