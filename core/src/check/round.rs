//! Cylinders, whose squares may overlap where they themselves do not.

use super::cuboid::{Cuboid, X, Y, Z};
use super::index::{Index, Placed};
use crate::{BoxKind, Job};

pub fn is_any(job: &Job<'_>) -> bool {
    job.boxes.iter().any(BoxKind::is_round)
}

/// What a box or an obstacle covers, seen from above.
#[derive(Clone, Copy)]
pub struct Outline {
    pub cuboid: Cuboid,
    pub is_round: bool,
}

impl Outline {
    pub fn of(placed: &Placed<'_>) -> Self {
        Self { cuboid: placed.cuboid, is_round: placed.kind.is_round() }
    }

    /// Twice its radius, and twice the ends of the rectangle that it lies within that radius of.
    fn doubled(&self) -> (u64, [[u64; 2]; 2]) {
        let ends =
            [X, Y].map(|axis| [self.cuboid.low[axis], self.cuboid.high[axis]].map(u64::from));
        match self.is_round {
            true => (self.cuboid.extent(X).into(), ends.map(|[low, high]| [low + high; 2])),
            false => (0, ends.map(|ends| ends.map(|end| 2 * end))),
        }
    }

    /// Whether two whose squares overlap do so themselves.
    pub fn overlaps(&self, other: &Self) -> bool {
        if !self.is_round && !other.is_round {
            return true;
        }
        let ((radius, own), (other_radius, theirs)) = (self.doubled(), other.doubled());
        let square = |length: u64| u128::from(length) * u128::from(length);
        let gap = |axis: usize| {
            let ([low, high], [other_low, other_high]) = (own[axis], theirs[axis]);
            low.saturating_sub(other_high).max(other_low.saturating_sub(high))
        };
        square(gap(X)) + square(gap(Y)) < square(radius + other_radius)
    }
}

/// Whether a box's top counts for a base on it. A cylinder's does only for one just like it.
pub fn can_support(under: &Placed<'_>, base: &Cuboid) -> bool {
    !under.kind.is_round()
        || under.cuboid.low[..Z] == base.low[..Z] && under.cuboid.high[..Z] == base.high[..Z]
}

/// Whether a box touches the top of a cylinder, other than as a cylinder squarely on it.
pub fn rests_wrongly(upper: &Placed<'_>, under: &Placed<'_>) -> bool {
    under.kind.is_round()
        && under.cuboid.high[Z] == upper.cuboid.low[Z]
        && Outline::of(upper).overlaps(&Outline::of(under))
        && !(upper.kind.is_round() && can_support(under, &upper.cuboid))
}

impl<'a> Index<'a> {
    /// The cylinders that a box rests on and may not.
    pub fn cylinders_under(&self, placed: Placed<'_>) -> impl Iterator<Item = Placed<'a>> {
        self.meeting(placed.cuboid.before(Z, 1)).filter(move |under| rests_wrongly(&placed, under))
    }
}
