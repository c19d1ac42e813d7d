//! Applies every rule to the boxes in one container.

use super::chains::Chains;
use super::cuboid::{X, Y, Z};
use super::index::{Index, Placed};
use super::mass::{self, Mass, Measure};
use super::neighbours::supported_share;
use super::pressure::Pressure;
use super::round::Outline;
use super::{Fault, axles, obstacles};
use crate::arena::Arena;
use crate::{Container, Job, Length, Percent, Placement, Side, Turn};

/// The most other boxes named for one box and one rule. All pairs could be trillions.
const MOST_PARTNERS: usize = 8;

pub struct LoadCheck<'a> {
    pub job: &'a Job<'a>,
    pub container: &'a Container,
    pub index: &'a Index<'a>,
    /// These are found once for a plan, as each takes a look at every kind of box.
    pub measure: Measure,
    pub has_max_load: bool,
    pub has_max_layers: bool,
    pub has_cylinders: bool,
    /// Takes the box at fault, if it is not the whole load.
    pub report: &'a mut dyn FnMut(Option<u32>, Fault),
}

impl LoadCheck<'_> {
    pub fn run(mut self, placements: &[Placement], arena: &mut Arena<'_>) -> Option<()> {
        for (placement, number) in placements.iter().zip(0..) {
            match self.index.get(number) {
                Some(placed) => self.one_box(&placed, placement.turn),
                None => (self.report)(Some(number), Fault::UnknownBox { kind: placement.kind }),
            }
        }
        self.payload();
        self.balance();
        if let Some(limits) = &self.container.axles {
            axles::check(limits, self.index, arena, &mut |fault| (self.report)(None, fault))?;
        }
        if self.has_max_layers {
            let arena = &mut arena.reborrow();
            Chains::new(self.index, arena)?.check(arena, &mut |number, max_layers| {
                (self.report)(Some(number), Fault::MaxLayers { max_layers });
            })?;
        }
        if self.has_max_load {
            self.max_loads(&Pressure::new(self.index, arena)?);
        }
        Some(())
    }

    fn one_box(&mut self, placed: &Placed<'_>, turn: Turn) {
        let (index, Placed { number, kind, cuboid }) = (self.index, *placed);
        self.within_the_container(placed);
        self.on_its_own(placed, turn);
        // What such a box rests on means little, and could take quadratic time to find.
        if self.overlaps(placed) < MOST_PARTNERS {
            self.resting(placed);
        }
        // Without walls, a box can be brought in from any side.
        if self.job.rules.support > Percent::ZERO && self.container.walls {
            let blocking = index.earlier(number, cuboid.after(X, Length::MAX));
            self.pairs(placed, blocking, |other| Fault::Unreachable { other });
        }
        self.pairs(placed, index.in_the_way(cuboid, kind.stop), |other| Fault::Stop { other });
        if let Some(class) = kind.class {
            let separations = self.job.rules.separate.iter();
            let near = separations
                .filter_map(|rule| index.too_near(number, cuboid, class, rule))
                .flatten();
            self.pairs(placed, near, |other| Fault::Separate { other });
        }
    }

    /// Returns how many other boxes it named.
    fn overlaps(&mut self, placed: &Placed<'_>) -> usize {
        let (index, mut named) = (self.index, 0);
        let overlap = |first: &Placed<'_>, second: &Placed<'_>| {
            first.cuboid.meets(&second.cuboid) && Outline::of(first).overlaps(&Outline::of(second))
        };
        let others = index.earlier(placed.number, placed.cuboid);
        for other in others.filter(|other| overlap(placed, other)).take(MOST_PARTNERS) {
            let fault = match overlap(&index.bare(placed), &index.bare(&other)) {
                true => Fault::Overlap { other: other.number },
                false => Fault::Clearance { other: Some(other.number) },
            };
            self.blame(placed, fault);
            named += 1;
        }
        named
    }

    /// Reports a fault with each of the other boxes.
    fn pairs<'p>(
        &mut self,
        placed: &Placed<'_>,
        others: impl Iterator<Item = Placed<'p>>,
        fault: fn(u32) -> Fault,
    ) {
        for other in others.take(MOST_PARTNERS) {
            self.blame(placed, fault(other.number));
        }
    }

    fn blame(&mut self, placed: &Placed<'_>, fault: Fault) {
        (self.report)(Some(placed.number), fault);
    }

    fn within_the_container(&mut self, placed: &Placed<'_>) {
        let (index, inside) = (self.index, self.container.size);
        let (bare, mut is_clear) = (index.bare(placed), true);
        for (side, end) in Side::ALL.into_iter().zip(bare.cuboid.high) {
            if end > inside.side(side) {
                self.blame(placed, Fault::Outside { side });
                is_clear = false;
            }
        }
        for (_, obstacle) in obstacles::within(index.obstacles, Outline::of(&bare)) {
            self.blame(placed, Fault::Obstacle { obstacle });
            is_clear = false;
        }
        if is_clear && index.clearance > 0 {
            let is_cramped = |axis: usize| {
                bare.cuboid.low[axis] < index.clearance / 2
                    || placed.cuboid.high[axis] > inside.to_array()[axis]
            };
            let mut near = obstacles::within(index.obstacles, Outline::of(placed));
            if is_cramped(X) || is_cramped(Y) || near.next().is_some() {
                self.blame(placed, Fault::Clearance { other: None });
            }
        }
    }

    fn on_its_own(&mut self, placed: &Placed<'_>, turn: Turn) {
        let Placed { kind, cuboid, .. } = *placed;
        // A plan shows only extents, so a side is as good as any other of its length.
        let extents = kind.size.turned(turn);
        let may_be_up =
            |side| kind.vertical.contains(side) && kind.size.side(side) == extents.height;
        if !Side::ALL.into_iter().any(may_be_up) {
            self.blame(placed, Fault::Vertical { up: turn.up() });
        } else if !kind.turn && extents != kind.size {
            self.blame(placed, Fault::Turn);
        }
        if kind.floor_only && cuboid.low[Z] > 0 {
            self.blame(placed, Fault::FloorOnly);
        }
        let (door, extents) = (self.container.door, extents.padded(self.index.clearance));
        if door.is_some_and(|door| extents.width > door.width || extents.height > door.height) {
            self.blame(placed, Fault::Door);
        }
    }

    fn resting(&mut self, placed: &Placed<'_>) {
        let needed = self.job.rules.support;
        let (index, mut contact) = (self.index, self.index.obstacle_contact(&placed.cuboid));
        if let Some(obstacle) = obstacles::wrongly_under(index.obstacles, Outline::of(placed)) {
            self.blame(placed, Fault::OnObstacle { obstacle });
        }
        if self.has_cylinders {
            self.pairs(placed, index.cylinders_under(*placed), |other| Fault::OnCylinder { other });
        }
        for (under, area) in self.index.under(placed.cuboid) {
            contact += area;
            if !under.kind.stackable {
                self.blame(placed, Fault::NotStackable { other: under.number });
            }
            if needed > Percent::ZERO && under.number > placed.number {
                self.blame(placed, Fault::BeforeItsSupport { other: under.number });
            }
        }
        let share = supported_share(&placed.cuboid, contact);
        if share < needed {
            self.blame(placed, Fault::Support { share, needed });
        }
    }

    fn payload(&mut self) {
        let Some(payload) = self.container.payload else { return };
        let weight = mass::weight(self.index);
        if weight > payload {
            (self.report)(None, Fault::Payload { weight, payload });
        }
    }

    fn balance(&mut self) {
        let Some(allowed) = self.job.rules.balance else { return };
        let mass = Mass::of(self.index, self.measure);
        for (axis, side) in [(X, Side::Length), (Y, Side::Width)] {
            let offset = mass.offset(axis, self.container.size.side(side));
            if offset > allowed {
                (self.report)(None, Fault::Balance { side, offset, allowed });
            }
        }
    }

    fn max_loads(&mut self, pressure: &Pressure<'_>) {
        for placed in self.index.all() {
            let Some(max_load) = placed.kind.max_load else { continue };
            let carried = pressure.carried(placed.number);
            if carried > max_load {
                self.blame(&placed, Fault::MaxLoad { carried, max_load });
            }
        }
    }
}
