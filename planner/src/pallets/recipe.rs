//! The choices in building pallets that only the loading of the containers can judge.

use std::collections::BTreeSet;

use wallpack_core::{BoxKind, Container, Length};

use super::site::{Room, Site, density};
use crate::document::pallets::Deck;

/// The most heights, and kinds of pallet on their own, that are tried.
const MOST_VARIANTS: usize = 4;
/// What the pallet with the largest deck costs. Others cost their share of its floor.
const FULL_COST: u64 = 1_000;

/// Cartons count as about equally dense within this factor.
pub const DENSITY_BAND: f64 = 1.7;

/// Which pallets cartons are stacked on, and how.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stance {
    /// The most height of a built pallet.
    ceiling: Length,
    /// The only kind of pallet, unless any will do.
    deck: Option<u16>,
    is_crosswise: bool,
    overhangs: bool,
}

/// Which kinds get pallets of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wholes {
    All,
    /// Those that leave little room for other cartons.
    WellFilled,
    None,
}

/// How mixing keeps heavy cartons off light ones. With full support, small dense ones fit best on top.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Care {
    None,
    /// No carton carries more than a full stack of its own kind would weigh.
    Capped,
    /// Cartons are mixed with others of about their density.
    Banded,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recipe {
    stance: Stance,
    pub wholes: Wholes,
    pub care: Care,
    /// Whether each priority has its own pallets.
    pub by_priority: bool,
}

/// One choice made differently.
#[derive(Clone, Copy)]
pub enum Change {
    Ceiling(Length),
    Deck(u16),
    Crosswise,
    Overhang,
    Wholes(Wholes),
    ByPriority,
    Care(Care),
}

fn headroom(container: &Container) -> Length {
    container.door.map_or(container.size.height, |door| door.height.min(container.size.height))
}

impl Recipe {
    /// Whole pallets first, as high as any container allows, with no needless overhang.
    pub fn usual(site: &Site<'_>) -> Self {
        let ceiling = site.job.containers.iter().map(headroom).max().unwrap_or(0);
        let stance = Stance { ceiling, deck: None, is_crosswise: false, overhangs: false };
        Self { stance, wholes: Wholes::All, care: Care::None, by_priority: false }
    }

    /// The changes that could matter to this job.
    pub fn changes(site: &Site<'_>) -> Vec<Change> {
        let kinds = || site.cartons.iter().map(|&(kind, _)| site.kind(kind));
        let priorities = BTreeSet::from_iter(kinds().map(|kind| kind.priority));
        let (least, most) = kinds()
            .map(density)
            .fold((f64::MAX, 0.0), |(least, most), own| (own.min(least), own.max(most)));
        let varies_in_density = most > DENSITY_BAND * least;
        let is_scarce = !site.has_decks() || site.supply().iter().any(Option::is_some);
        let decks = site.decks.iter().take(MOST_VARIANTS).filter(|_| site.decks.len() > 1);
        let optional = [
            (site.decks.iter().any(|deck| deck.overhang > 0), Change::Overhang),
            (site.has_decks() && kinds().any(|kind| !kind.turn), Change::Crosswise),
            (true, Change::Wholes(Wholes::WellFilled)),
            (is_scarce, Change::Wholes(Wholes::None)),
            (site.has_decks() && priorities.len() > 1, Change::ByPriority),
            (varies_in_density, Change::Care(Care::Banded)),
            (varies_in_density, Change::Care(Care::Capped)),
        ];
        (decks.map(|deck| Change::Deck(deck.kind)))
            .chain(lower_ceilings(site).into_iter().map(Change::Ceiling))
            .chain(optional.into_iter().filter_map(|(matters, change)| matters.then_some(change)))
            .collect()
    }

    pub fn with(mut self, change: Change) -> Self {
        match change {
            Change::Ceiling(ceiling) => self.stance.ceiling = ceiling,
            Change::Deck(kind) => self.stance.deck = Some(kind),
            Change::Crosswise => self.stance.is_crosswise ^= true,
            Change::Overhang => self.stance.overhangs ^= true,
            Change::Wholes(wholes) => self.wholes = wholes,
            Change::Care(care) => self.care = if self.care == care { Care::None } else { care },
            Change::ByPriority => self.by_priority ^= true,
        }
        self
    }

    /// The recipe's stance, changed as little as it takes for some pallet to hold the carton.
    pub fn stance_for(&self, site: &Site<'_>, kind: &BoxKind) -> Option<Stance> {
        if !site.has_decks() {
            return Some(self.stance);
        }
        let (own, highest) = (self.stance, Self::usual(site).stance.ceiling);
        let mut stances = (0..16).map(|changes: u8| Stance {
            overhangs: own.overhangs ^ (changes & 1 != 0),
            is_crosswise: own.is_crosswise ^ (changes & 2 != 0),
            deck: own.deck.filter(|_| changes & 4 == 0),
            ceiling: if changes & 8 == 0 { own.ceiling } else { highest },
        });
        stances.find(|stance| {
            stance.decks(site).all(|deck| deck.may_be_overhung_by(kind))
                && stance.decks(site).any(|deck| deck.has_room_for(kind) && deck.bears(kind))
        })
    }
}

/// Those of lower containers, and those under which pallets go two or three high.
fn lower_ceilings(site: &Site<'_>) -> Vec<Length> {
    let highest = site.decks.iter().map(|deck| deck.height).max().unwrap_or(0);
    let highest = highest.min(Recipe::usual(site).stance.ceiling);
    let tiers = if site.decks.iter().any(|deck| deck.stackable) { 3 } else { 1 };
    let ceilings = site.job.containers.iter().flat_map(|container| {
        (1..=tiers).map(|tiers| headroom(container).min(container.size.height / tiers))
    });
    let lower = BTreeSet::from_iter(ceilings.filter(|&ceiling| ceiling < highest));
    lower.into_iter().rev().take(MOST_VARIANTS).collect()
}

impl Stance {
    /// As they lie, and as far as they may be loaded. A pallet that no container takes is not one.
    fn decks<'s>(self, site: &'s Site<'_>) -> impl Iterator<Item = Deck> + 's {
        let chosen =
            site.decks.iter().filter(move |deck| self.deck.is_none_or(|own| own == deck.kind));
        chosen.filter(move |deck| deck.thickness < self.ceiling).filter_map(move |deck| {
            let takers = site.job.containers.iter().filter(|container| takes(container, deck));
            let most = takers.map(|container| container.payload.unwrap_or(u64::MAX)).max()?;
            let most = most.checked_sub(deck.tare).filter(|&most| most > 0)?;
            let deck = Deck {
                height: deck.height.min(self.ceiling),
                overhang: if self.overhangs { deck.overhang } else { 0 },
                payload: Some(deck.payload.map_or(most, |own| own.min(most))),
                ..*deck
            };
            Some(if self.is_crosswise { deck.crosswise() } else { deck })
        })
    }

    pub fn rooms(self, site: &Site<'_>) -> Vec<Room> {
        if !site.has_decks() {
            let containers = (0..).zip(site.job.containers);
            return containers.map(|(kind, &space)| Room { kind, space, deck: None }).collect();
        }
        let area = |deck: &Deck| u64::from(deck.length) * u64::from(deck.width);
        let largest = site.decks.iter().map(area).max().unwrap_or(1);
        let rooms = self.decks(site).map(|deck| {
            let mut space = deck.space(site.job.rules.clearance);
            space.cost = (FULL_COST * area(&deck)).div_ceil(largest);
            Room { kind: deck.kind, space, deck: Some(deck) }
        });
        rooms.collect()
    }
}

fn takes(container: &Container, deck: &Deck) -> bool {
    let width =
        container.door.map_or(container.size.width, |door| door.width.min(container.size.width));
    [*deck, deck.crosswise()]
        .iter()
        .any(|own| own.length <= container.size.length && own.width <= width)
}
