//! What a loader must do or know about a load. It is never a violation, and certifies nothing.

mod direction;
#[cfg(test)]
mod tests;
mod tipping;
mod voids;

pub use direction::Direction;

use crate::arena::{self, Arena, bytes_for};
use crate::check::cuboid::{Cuboid, X, Y, Z};
use crate::check::index::{Index, Placed};
use crate::check::mass::{self, Mass, Measure};
use crate::check::obstacles::cuboid_of;
use crate::check::pressure::Pressure;
use crate::check::{CheckError, with_scratch};
use crate::{Container, Job, Length, Placement, Rules, Side};

/// A load of more boxes is advised only on its balance.
pub const MAX_ADVISED_BOXES: u32 = 100_000;
/// How far off centre the centre of gravity may lie, as a share of the length or the width.
const MOST_OFFSET: f64 = 0.05;

/// What is the matter with a load.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Concern {
    /// The boxes would topple under a push of half their weight, unless they are lashed or braced.
    Tipping {
        /// The way that they would fall.
        towards: Direction,
    },
    /// The boxes stand on the floor, with a gap to slide into.
    Void {
        /// The side of them that the gap is on.
        towards: Direction,
        /// The narrowest of their gaps.
        least: Length,
        /// The widest.
        most: Length,
    },
    /// The boxes have no `max_load`, and carry more than a stack of their own kind would weigh, as
    /// high as the container.
    Crush,
    /// The centre of gravity is more than 5% of a side from the middle, other than below it.
    /// Where the container has axles, they judge the length instead.
    Balance {
        /// The side of the container that it is measured along.
        side: Side,
        /// Where it lies, in percent of that side.
        centre: f64,
    },
}

impl Concern {
    /// Its `kind` in the JSON plan format.
    pub const fn kind(self) -> &'static str {
        match self {
            Self::Tipping { .. } => "tipping",
            Self::Void { .. } => "void",
            Self::Crush => "crush",
            Self::Balance { .. } => "balance",
        }
    }
}

/// The bytes of scratch memory that [`advise`] needs for a load of so many boxes.
pub fn memory_needed(boxes: u32) -> u64 {
    let boxes = boxes.min(MAX_ADVISED_BOXES);
    let survey = tipping::memory_needed(boxes).max(Pressure::bytes(boxes));
    Index::memory_needed(boxes) + bytes_for::<u32>(boxes.into()) + survey + arena::OVERHEAD
}

/// Gives `report` each concern about one load, with the indices of the placements that it is about.
///
/// A gap of up to `close` needs no filling, and what is that near can prop a box. The trade takes
/// 15 cm. An invalid load gets advice that means little, but never a panic.
pub fn advise(
    job: &Job<'_>,
    container: &Container,
    placements: &[Placement],
    close: Length,
    scratch: &mut [u8],
    mut report: impl FnMut(Concern, &[u32]),
) -> Result<(), CheckError> {
    let boxes = u32::try_from(placements.len()).unwrap_or(u32::MAX);
    with_scratch(scratch, memory_needed(boxes), |scratch| {
        if boxes <= MAX_ADVISED_BOXES {
            let mut arena = Arena::new(scratch);
            // It is the boxes themselves that lean and slide.
            let bare = Job { rules: Rules { clearance: 0, ..job.rules }, ..*job };
            let index = &Index::new(&bare, container, placements, &mut arena)?;
            let scene =
                Scene { index, room: container.size.to_array(), walls: container.walls, close };
            scene.survey(&mut arena, &mut report)?;
        }
        off_centre(job, container, placements).for_each(|concern| report(concern, &[]));
        Some(())
    })
}

/// A load in its container.
#[derive(Clone, Copy)]
struct Scene<'s> {
    index: &'s Index<'s>,
    room: [Length; 3],
    walls: bool,
    close: Length,
}

impl Scene<'_> {
    /// How far it is to the wall or the obstacle that lies ahead of a cuboid, if any does.
    fn to_barrier(self, cuboid: &Cuboid, towards: Direction) -> Option<Length> {
        let ahead = towards.ahead(*cuboid, Length::MAX);
        let obstacles = self.index.obstacles.iter().map(cuboid_of).filter(|it| it.meets(&ahead));
        let to_wall = self.walls.then(|| towards.to_wall(cuboid, self.room));
        obstacles.map(|obstacle| towards.gap(cuboid, &obstacle)).chain(to_wall).min()
    }

    fn survey(self, arena: &mut Arena<'_>, report: &mut dyn FnMut(Concern, &[u32])) -> Option<()> {
        let list = arena.take::<u32>(self.index.len())?;
        let mut report_any = |concern: Concern, boxes: &[u32]| {
            if !boxes.is_empty() {
                report(concern, boxes);
            }
        };
        let mut spare = arena.reborrow();
        let mut tipping = tipping::Survey::new(self, &mut spare)?;
        for towards in Direction::ALL {
            report_any(Concern::Tipping { towards }, gather(list, tipping.boxes_that_tip(towards)));
        }
        for towards in Direction::ALL {
            let (mut least, mut most) = (Length::MAX, 0);
            let beside = voids::gaps(self, towards).map(|(number, gap)| {
                (least, most) = (least.min(gap), most.max(gap));
                number
            });
            let boxes = gather(list, beside);
            report_any(Concern::Void { towards, least, most }, boxes);
        }
        if mass::weight(self.index) > 0 {
            let pressure = Pressure::new(self.index, arena)?;
            let crushed = self.index.all().filter(|placed| self.is_crushed(placed, &pressure));
            report_any(Concern::Crush, gather(list, crushed.map(|placed| placed.number)));
        }
        Some(())
    }

    fn is_crushed(&self, placed: &Placed<'_>, pressure: &Pressure<'_>) -> bool {
        let layers = f64::from(self.room[Z]) / f64::from(placed.cuboid.extent(Z));
        placed.kind.max_load.is_none()
            && placed.kind.weight > 0
            && pressure.carried_finely(placed.number) > placed.kind.weight as f64 * layers
    }
}

fn gather(list: &mut [u32], numbers: impl Iterator<Item = u32>) -> &[u32] {
    let count = list.iter_mut().zip(numbers).map(|(slot, number)| *slot = number).count();
    &list[..count]
}

fn off_centre(
    job: &Job<'_>,
    container: &Container,
    placements: &[Placement],
) -> impl Iterator<Item = Concern> {
    let sum = |measure| Mass::of_placements(job.boxes, placements, measure);
    let mass = Some(sum(Measure::Weight)).filter(|mass| mass.total > 0);
    let mass = mass.unwrap_or_else(|| sum(Measure::Volume));
    [X, Y, Z].into_iter().filter(move |_| mass.total > 0).filter_map(move |axis| {
        let side = Side::ALL[axis];
        let whole = 2.0 * mass.total as f64 * f64::from(container.size.side(side));
        let share = mass.double_moments[axis] as f64 / whole;
        let is_off = match axis {
            X if container.axles.is_some() => false,
            Z => share > 0.5 + MOST_OFFSET,
            _ => (share - 0.5).abs() > MOST_OFFSET,
        };
        is_off.then_some(Concern::Balance { side, centre: 100.0 * share })
    })
}
