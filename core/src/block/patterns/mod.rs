//! Whole loads that are worked out by joining parts, where a beam would have to guess every step:
//! the best [`tiling`] with equal boxes, and the [`jigsaw`] of a few boxes that only just fit.
//!
//! Both know only the boxes' turns. The rules judge a pattern as it is loaded.

mod jigsaw;
mod joint;
mod raster;
mod tiling;

use jigsaw::Jigsaw;
use tiling::Tiling;

use crate::arena::Arena;
use crate::block::base::step::Step;
use crate::block::base::work::Work;
use crate::block::problem::Problem;

/// How much is done between looks at the budget.
const PIECE: Work = Work::iterations(500);
/// The iterations of the first round.
const FIRST_ALLOWANCE: u64 = 8_000;
const MOST_DOUBLINGS: u8 = 7;

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Tiling,
    Jigsaw,
}

/// Patterns are tried again and again, with more time or less exactness.
#[derive(Clone, Copy, Default)]
pub struct Round {
    /// How often the time allowed has been doubled.
    doublings: u8,
    /// How often the jigsaw's tolerance has been widened.
    loosenings: u8,
}

/// One try at a pattern. Its tables last in scratch memory, which nothing else uses meanwhile.
#[derive(Clone, Copy)]
pub struct Attempt {
    method: Method,
    round: Round,
    work: Work,
    /// The next cell of the tiling, or part of the jigsaw.
    next: u32,
    /// How many parts the jigsaw has.
    parts: u32,
    pub is_over: bool,
    /// A round that could find more.
    pub sequel: Option<Round>,
}

impl Method {
    pub fn suited_to(problem: &Problem<'_>) -> Option<Self> {
        if problem.fixed > 0 || problem.ceiling.is_some() {
            None
        } else if problem.loadable().count() == 1 {
            Some(Self::Tiling)
        } else {
            Jigsaw::suits(problem).then_some(Self::Jigsaw)
        }
    }
}

impl Round {
    fn allowance(self) -> Work {
        Work::iterations(FIRST_ALLOWANCE << self.doublings)
    }

    fn longer(self) -> Option<Self> {
        (self.doublings < MOST_DOUBLINGS).then_some(Self { doublings: self.doublings + 1, ..self })
    }
}

impl Attempt {
    pub fn new(method: Method, round: Round) -> Self {
        let work = Work::default();
        Self { method, round, work, next: 0, parts: 0, is_over: false, sequel: None }
    }

    fn is_overdrawn(&self) -> bool {
        self.work > self.round.allowance()
    }

    /// Does the next piece of the work. After the last, it visits the pattern's arrays, each after
    /// those that it rests on.
    #[inline(never)]
    pub fn advance(
        &mut self,
        problem: &Problem<'_>,
        scratch: Arena<'_>,
        visit: &mut dyn FnMut(Step),
    ) -> Work {
        let before = self.work;
        let has_room = match self.method {
            Method::Tiling => Tiling::carve(problem, scratch, self)
                .map(|mut tiling| tiling.advance(self, before + PIECE, visit)),
            Method::Jigsaw => Jigsaw::carve(problem, scratch, self)
                .map(|mut jigsaw| jigsaw.advance(self, before + PIECE, visit)),
        };
        self.is_over |= has_room.is_none();
        self.work - before
    }
}
