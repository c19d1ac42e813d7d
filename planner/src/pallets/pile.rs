//! The cartons of one pallet.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use wallpack_core::{Length, Placement, Point, Size};

use super::site::{Lot, Room, Site, form};
use crate::document::pallets::Selection;

#[derive(Clone, Debug, PartialEq)]
pub struct Pile {
    /// Over a deck, it ends where the cartons' overhang does.
    pub room: Room,
    /// From the bottom up. Each is placed by the corner of the room that it takes.
    pub cartons: Arc<[Placement]>,
    pub copies: u32,
    /// Whether it was made whole, of cartons of one size.
    pub is_whole: bool,
    /// Whether no more effort would stack it better.
    pub is_tidy: bool,
}

impl Pile {
    /// Takes valid cartons, of which there is at least one. As far as the rules allow, they are
    /// centred, and the heavier of two that are alike goes below.
    pub fn new(site: &Site<'_>, mut room: Room, mut cartons: Vec<Placement>) -> Self {
        cartons.sort_by_key(|carton| (carton.position.z, carton.position.x, carton.position.y));
        let (low, high) = bounds(site, &cartons);
        let spread = [0, 1].map(|axis| high[axis] - low[axis]);
        if let Some(deck) = room.deck {
            let [length, width] = [(0, deck.length), (1, deck.width)].map(|(axis, side)| {
                let own = side + site.job.rules.clearance;
                own + spread[axis].saturating_sub(own).next_multiple_of(2)
            });
            room.space.size = Size { length, width, ..room.space.size };
        }
        let sides = room.space.size.to_array();
        let [x, y] = [0, 1].map(|axis| (sides[axis] - spread[axis]) / 2);
        let centred = Vec::from_iter(cartons.iter().map(|carton| {
            let at = carton.position;
            Placement {
                position: Point::new(at.x - low[0] + x, at.y - low[1] + y, at.z),
                ..*carton
            }
        }));
        // Only a container has a balance to lose.
        if room.deck.is_some() || site.holds(&room, &centred) {
            cartons = centred;
        }
        let sunk = heavy_first(site, &cartons);
        if sunk != cartons && site.holds(&room, &sunk) {
            cartons = sunk;
        }
        Self { room, cartons: cartons.into(), copies: 1, is_whole: false, is_tidy: false }
    }

    pub fn selection(&self, site: &Site<'_>) -> Selection {
        Selection::holding(&site.job, &self.cartons)
    }

    /// The cartons of one copy.
    pub fn lots(&self, site: &Site<'_>) -> Vec<Lot> {
        self.selection(site).lots().collect()
    }

    /// The height of its cartons.
    pub fn top(&self, site: &Site<'_>) -> Length {
        bounds(site, &self.cartons).1[2]
    }
}

/// The lowest and the highest corner of the room that cartons take.
pub fn bounds(site: &Site<'_>, cartons: &[Placement]) -> ([Length; 3], [Length; 3]) {
    let (mut low, mut high) = ([Length::MAX; 3], [0; 3]);
    for carton in cartons {
        let (corner, extents) = (carton.position.to_array(), site.extents(carton).to_array());
        for axis in 0..3 {
            low[axis] = low[axis].min(corner[axis]);
            high[axis] = high[axis].max(corner[axis] + extents[axis]);
        }
    }
    (low, high)
}

/// Deals the places that cartons of one size and shape have to the heaviest first.
fn heavy_first(site: &Site<'_>, cartons: &[Placement]) -> Vec<Placement> {
    let mut places = BTreeMap::<_, Vec<usize>>::new();
    for (place, carton) in cartons.iter().enumerate() {
        places.entry(form(site.kind(carton.kind))).or_default().push(place);
    }
    let mut dealt = cartons.to_vec();
    for places in places.into_values() {
        let mut kinds = Vec::from_iter(places.iter().map(|&place| cartons[place].kind));
        kinds.sort_by_key(|&kind| (Reverse(site.kind(kind).weight), kind));
        places.into_iter().zip(kinds).for_each(|(place, kind)| dealt[place].kind = kind);
    }
    dealt
}
