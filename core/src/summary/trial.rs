//! Tries one more box at one place in a load.

use super::Reason;
use super::crushing::Crushing;
use crate::check::axles::{self, Legs};
use crate::check::chains::Chains;
use crate::check::cuboid::{Cuboid, X, Y, Z};
use crate::check::index::{Index, Placed};
use crate::check::mass::{Mass, Measure};
use crate::check::neighbours::supported_share;
use crate::check::obstacles;
use crate::check::round::{self, Outline};
use crate::{BoxKind, Container, Job, Length};

pub struct Trial<'a> {
    pub job: &'a Job<'a>,
    pub container: &'a Container,
    pub index: &'a Index<'a>,
    /// If any kind of box has a `max_load`.
    pub crushing: Option<Crushing<'a>>,
    /// If any kind of box has `max_layers`.
    pub chains: Option<Chains<'a>>,
    pub has_cylinders: bool,
    pub mass: Mass,
    /// If the container has axles.
    pub legs: Legs,
}

impl Trial<'_> {
    /// The first test that a box fails at a place inside the container.
    pub fn reason(&mut self, kind: &BoxKind, place: Cuboid) -> Reason {
        let placed = Placed { number: u32::MAX, kind, cuboid: place };
        if !self.is_room(placed) {
            Reason::NoRoom
        } else if obstacles::within(self.index.obstacles, Outline::of(&placed)).next().is_some() {
            Reason::Obstacle
        } else if kind.floor_only && place.low[Z] > 0 {
            Reason::FloorOnly
        } else if self.stacks_wrongly(placed) {
            Reason::NotStackable
        } else if self.is_one_layer_too_many(kind, place) {
            Reason::MaxLayers
        } else if self.mixes_stops(kind, place) {
            Reason::Stop
        } else if self.is_too_near(kind, place) {
            Reason::Separate
        } else if self.unbalances(kind, place) {
            Reason::Balance
        } else if self.breaks_axle_limit(kind, place) {
            Reason::Axles
        } else if self.crushing.as_mut().is_some_and(|crushing| crushing.crushes(kind, place)) {
            Reason::MaxLoad
        } else {
            Reason::Unplaced
        }
    }

    /// The squares of cylinders count as support here, so that resting on them gets its own reason.
    fn is_room(&self, placed: Placed<'_>) -> bool {
        let (index, place) = (self.index, placed.cuboid);
        let on_cylinders = || -> u64 {
            index.cylinders_under(placed).map(|under| under.cuboid.shared_area(&place)).sum()
        };
        let contact = || index.contact(place) + if self.has_cylinders { on_cylinders() } else { 0 };
        index.meeting(place).next().is_none()
            && supported_share(&place, contact()) >= self.job.rules.support
    }

    fn stacks_wrongly(&self, placed: Placed<'_>) -> bool {
        let (index, Placed { kind, cuboid, .. }) = (self.index, placed);
        let may_not_carry = |above| !kind.stackable || round::rests_wrongly(&above, &placed);
        index.under(cuboid).any(|(under, _)| !under.kind.stackable)
            || (!kind.stackable || kind.is_round())
                && index.meeting(cuboid.after(Z, 1)).any(may_not_carry)
            || self.has_cylinders && index.cylinders_under(placed).next().is_some()
            || obstacles::wrongly_under(index.obstacles, Outline::of(&placed)).is_some()
    }

    fn is_one_layer_too_many(&mut self, kind: &BoxKind, place: Cuboid) -> bool {
        let limit = kind.layer_limit().zip(self.chains.as_mut());
        limit.is_some_and(|(most, chains)| chains.under(kind, place) >= most.into())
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

    /// Only the legs on which the box is on board can change.
    fn breaks_axle_limit(&self, kind: &BoxKind, place: Cuboid) -> bool {
        let Some(limits) = &self.container.axles else { return false };
        let breaks =
            |cargo: Mass| axles::faults(limits, cargo.with(kind, &place), None).next().is_some();
        let mut legs = self.legs.iter().skip_while(|&&(stop, _)| stop > kind.stop);
        let own_leg = self.legs.iter().take_while(|&&(stop, _)| stop >= kind.stop).last();
        breaks(own_leg.map_or(Mass::nothing(Measure::Weight), |&(_, cargo)| cargo))
            || legs.any(|&(_, cargo)| breaks(cargo))
    }

    fn unbalances(&self, kind: &BoxKind, place: Cuboid) -> bool {
        let size = self.container.size;
        self.job.rules.balance.is_some_and(|allowed| {
            let mass = self.mass.with(kind, &place);
            mass.offset(X, size.length).max(mass.offset(Y, size.width)) > allowed
        })
    }
}
