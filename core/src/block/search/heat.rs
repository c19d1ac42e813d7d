//! Greedy passes that run side by side, each in its own temper.
//!
//! A deep load gains more from many whole passes than from the little that a beam can do, and the
//! tempers of the best lead the search to the constants that suit the cargo.

use super::lanes::Course;
use super::rollout::{Valid, roll_out};
use crate::arena::Arena;
use crate::block::base::random::Random;
use crate::block::base::vector::Vector;
use crate::block::base::work::Work;
use crate::block::candidates::feasibility::CheckLevel;
use crate::block::instance::partial_load::{Direction, PartialLoad};
use crate::block::load::state::{Shortfall, State};
use crate::block::problem::layout::Layout;
use crate::block::problem::temper::Temper;

/// How much of each pass is done between looks at the budget.
const PIECE: Work = Work::iterations(1_000);
/// Room for all that a load holds outside the workspace.
const NOTE_BYTES: usize = 1_024;
const _: () = assert!(size_of::<PartialLoad<'_>>() <= NOTE_BYTES);

#[derive(Clone, Copy)]
pub struct Heat {
    /// The first lane of the first heats keeps this, and the others vary it.
    pub temper: Temper,
    pub number: u16,
    pub lanes: u8,
    /// A bit for each lane that is complete; `None` before the start.
    pub complete: Option<u8>,
}

/// One pass of a heat. It lives in a worker's bytes, and is parked there between pieces.
pub struct Lane<'a> {
    pub load: PartialLoad<'a>,
    links: &'a mut [u32],
    note: &'a mut [u8],
}

/// What a lane did in one piece.
#[derive(Clone, Copy, Default)]
pub struct Lap {
    pub valid: Valid,
    pub is_complete: bool,
    pub shortfall: Shortfall,
    pub work: Work,
}

impl<'a> Lane<'a> {
    fn carve(arena: &mut Arena<'a>, layout: &Layout) -> Option<Self> {
        let load = PartialLoad::carve(arena, layout)?;
        Some(Self {
            load,
            links: arena.take(State::capacity(layout))?,
            note: arena.take(NOTE_BYTES)?,
        })
    }

    /// The lane that was parked in these bytes.
    pub fn resume(mut arena: Arena<'a>, layout: &Layout) -> Option<Self> {
        let mut lane = Self::carve(&mut arena, layout)?;
        lane.load.exchange(lane.note, Direction::Resume);
        Some(lane)
    }
}

impl Heat {
    /// These each try another strategy.
    pub const FIRST_HEATS: u16 = 5;

    /// Does a piece of one lane. Gives `None` if that was complete before.
    #[inline(never)]
    pub fn run_lane<V: Vector>(
        self,
        vector: V,
        course: Course<'_>,
        number: usize,
        mut arena: Arena<'_>,
    ) -> Option<Lap> {
        let Course { instance, root, layout, .. } = course;
        let Lane { load, links, note } = &mut Lane::carve(&mut arena, layout)?;
        match self.complete {
            Some(complete) if complete >> number & 1 == 1 => return None,
            Some(_) => load.exchange(note, Direction::Resume),
            None => {
                load.copy_from(root, instance);
                let mut random = Random::new(u64::from(self.number) << 8 | number as u64);
                let is_kept = number == 0 && self.number < Self::FIRST_HEATS;
                load.state.temper =
                    if is_kept { self.temper } else { self.temper.varied(&mut random) };
            }
        }
        let level = CheckLevel::full(&instance.problem, links);
        let outcome = roll_out(vector, instance, load, level, &mut |work| work >= PIECE);
        load.exchange(note, Direction::Park);
        let State { totals, work, .. } = load.state;
        Some(Lap {
            valid: outcome.valid,
            is_complete: outcome.is_complete,
            shortfall: totals.shortfall,
            work,
        })
    }
}
