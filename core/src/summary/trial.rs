//! Tries one more box at one place in a load.

use heapless::Vec;

use super::Reason;
use crate::check::cuboid::{Cuboid, X, Y, Z};
use crate::check::index::{Index, Placed};
use crate::check::mass::Mass;
use crate::check::neighbours::supported_share;
use crate::check::pressure::Pressure;
use crate::{BoxKind, Container, Job, Length};

/// The most boxes at one time that an added weight is followed down through. Beyond that it has
/// spread thin, and is dropped.
const WIDEST_SPREAD: usize = 32;

pub struct Trial<'a> {
    pub job: &'a Job<'a>,
    pub container: &'a Container,
    pub index: &'a Index<'a>,
    pub pressure: Option<Pressure<'a>>,
    pub mass: Mass,
}

impl Trial<'_> {
    /// The first test that a box fails at a place inside the container.
    pub fn reason(&self, kind: &BoxKind, place: Cuboid) -> Reason {
        if !self.is_room(place) {
            Reason::NoRoom
        } else if kind.floor_only && place.low[Z] > 0 {
            Reason::FloorOnly
        } else if self.stacks_wrongly(kind, place) {
            Reason::NotStackable
        } else if self.mixes_stops(kind, place) {
            Reason::Stop
        } else if self.is_too_near(kind, place) {
            Reason::Separate
        } else if self.unbalances(kind, place) {
            Reason::Balance
        } else if self.crushes(kind, place) {
            Reason::MaxLoad
        } else {
            Reason::Unplaced
        }
    }

    fn is_room(&self, place: Cuboid) -> bool {
        self.index.meeting(place).next().is_none()
            && supported_share(&place, self.contact(place)) >= self.job.rules.support
    }

    fn stacks_wrongly(&self, kind: &BoxKind, place: Cuboid) -> bool {
        self.index.under(place).any(|(under, _)| !under.kind.stackable)
            || !kind.stackable && self.index.meeting(place.after(Z, 1)).next().is_some()
    }

    fn mixes_stops(&self, kind: &BoxKind, place: Cuboid) -> bool {
        let buries = |axis| {
            let mut behind = self.index.meeting(place.before(axis, Length::MAX));
            behind.any(|other| other.kind.stop < kind.stop)
        };
        self.index.in_the_way(place, kind.stop).next().is_some() || buries(Z) || buries(X)
    }

    fn is_too_near(&self, kind: &BoxKind, place: Cuboid) -> bool {
        let rules = self.job.rules.separate.iter();
        let near = rules.filter_map(|rule| self.index.too_near(u32::MAX, place, kind.class?, rule));
        near.flatten().next().is_some()
    }

    fn unbalances(&self, kind: &BoxKind, place: Cuboid) -> bool {
        let size = self.container.size;
        self.job.rules.balance.is_some_and(|allowed| {
            let mass = self.mass.with(kind, &place);
            mass.offset(X, size.length).max(mass.offset(Y, size.width)) > allowed
        })
    }

    fn contact(&self, cuboid: Cuboid) -> u64 {
        self.index.under(cuboid).map(|(_, area)| area).sum()
    }

    /// What a box that is slid under overhanging ones would carry of them.
    fn taken_from_above(&self, pressure: &Pressure<'_>, place: Cuboid) -> f64 {
        let share = |above: Placed<'_>| {
            let weight = above.kind.weight as f64 + pressure.carried_finely(above.number);
            let area = place.shared_area(&above.cuboid);
            weight * area as f64 / (area + self.contact(above.cuboid)) as f64
        };
        self.index.meeting(place.after(Z, 1)).map(share).sum()
    }

    /// Follows the box's weight down, always from the highest box that it has reached.
    fn crushes(&self, kind: &BoxKind, place: Cuboid) -> bool {
        let Some(pressure) = &self.pressure else { return false };
        let mut reached = Vec::<(Placed<'_>, f64), WIDEST_SPREAD>::new();
        let taken = self.taken_from_above(pressure, place);
        if kind.max_load.is_some_and(|most| taken > most as f64) {
            return true;
        }
        let (mut from, mut weight) = (place, kind.weight as f64 + taken);
        loop {
            let contact = self.contact(from);
            for (under, area) in self.index.under(from) {
                let share = weight * area as f64 / contact as f64;
                match reached.iter_mut().find(|(known, _)| known.number == under.number) {
                    Some((_, added)) => *added += share,
                    None => _ = reached.push((under, share)),
                }
            }
            let highest = (0..reached.len()).max_by_key(|&at| reached[at].0.cuboid.low[Z]);
            let Some((placed, added)) = highest.map(|at| reached.swap_remove(at)) else {
                return false;
            };
            let carried = pressure.carried_finely(placed.number) + added;
            if placed.kind.max_load.is_some_and(|most| carried > most as f64) {
                return true;
            }
            (from, weight) = (placed.cuboid, added);
        }
    }
}
