//! Where a load's weight lies.

use super::cuboid::{Cuboid, X, Y, Z};
use super::index::Index;
use crate::{BoxKind, Job, Length, Percent, Placement, Weight};

/// What counts as a box's mass.
#[derive(Clone, Copy)]
pub enum Measure {
    Weight,
    Volume,
}

impl Measure {
    /// Volume stands in if no box in the job has a weight.
    pub fn for_balance(job: &Job<'_>) -> Self {
        if job.boxes.iter().any(|kind| kind.weight > 0) { Self::Weight } else { Self::Volume }
    }
}

/// A sum of masses and their moments. It saturates only for boxes outside any container.
#[derive(Clone, Copy)]
pub struct Mass {
    measure: Measure,
    pub total: u128,
    /// Doubled, so that the centre of a box with an odd side stays whole.
    pub double_moments: [u128; 3],
}

impl Mass {
    pub fn nothing(measure: Measure) -> Self {
        Self { measure, total: 0, double_moments: [0; 3] }
    }

    pub fn of(index: &Index<'_>, measure: Measure) -> Self {
        index
            .all()
            .fold(Self::nothing(measure), |mass, placed| mass.with(placed.kind, &placed.cuboid))
    }

    pub fn of_placements(kinds: &[BoxKind], placements: &[Placement], measure: Measure) -> Self {
        placements.iter().fold(Self::nothing(measure), |mass, placement| {
            kinds.get(usize::from(placement.kind)).map_or(mass, |kind| {
                mass.with(kind, &Cuboid::new(placement.position, kind.size.turned(placement.turn)))
            })
        })
    }

    pub fn with(mut self, kind: &BoxKind, cuboid: &Cuboid) -> Self {
        let mass = u128::from(match self.measure {
            Measure::Weight => kind.weight,
            Measure::Volume => kind.volume(),
        });
        self.total += mass;
        for axis in [X, Y, Z] {
            let double_centre = u64::from(cuboid.low[axis]) + u64::from(cuboid.high[axis]);
            let moment = &mut self.double_moments[axis];
            *moment = moment.saturating_add(mass * u128::from(double_centre));
        }
        self
    }

    /// How far the centre of gravity is from the middle of a side, as a share of it, rounded up.
    pub fn offset(&self, axis: usize, side: Length) -> Percent {
        let centred = self.total * u128::from(side);
        if centred == 0 {
            return Percent::ZERO;
        }
        let half = u128::from(Percent::FULL.hundredths() / 2);
        let off = self.double_moments[axis].abs_diff(centred).saturating_mul(half);
        let hundredths = u16::try_from(off.div_ceil(centred)).ok();
        hundredths.and_then(Percent::from_hundredths).unwrap_or(Percent::FULL)
    }
}

/// What a load's boxes weigh.
pub fn weight(index: &Index<'_>) -> Weight {
    index.all().map(|placed| placed.kind.weight).fold(0, u64::saturating_add)
}
