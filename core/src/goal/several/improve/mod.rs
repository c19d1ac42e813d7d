//! Searches that start from the best plan, and take turns with the rounds.
//!
//! The [`exchange`] suits boxes that differ, and the [`cover`] kinds that fill many containers.

mod cover;
mod desk;
mod exchange;
mod packer;

use cover::Cover;
pub use desk::Desk;
use exchange::Exchange;

use crate::arena::Arena;
use crate::block::Cargo;
use crate::bound::Loadable;
use crate::goal::draft::Draft;
use crate::{Host, Job};

/// Shares of the work. The cover has that of the rounds if there is a load for each kind, and the
/// exchange has too, unless it excels at the job.
const ROUNDS_SHARE: u32 = 4;
const MOST_COVER_SHARE: u32 = 12;
const QUICK_SHARE: u32 = 48;

pub struct Improvers<'a> {
    exchange: Exchange<'a>,
    cover: Option<Cover<'a>>,
    /// The iterations that each may spend before the next round.
    exchange_credit: i64,
    cover_credit: i64,
    /// The revision of the best plan that they work on.
    revision: u64,
}

impl<'a> Improvers<'a> {
    pub fn bytes(job: &Job<'_>) -> u64 {
        Arena::whole_lines(Exchange::bytes(job) + Cover::bytes(job))
    }

    #[inline(never)]
    pub fn carve(arena: &mut Arena<'a>, cargo: &Cargo<'_>, boxes: Loadable) -> Option<Self> {
        Some(Self {
            exchange: Exchange::carve(arena, cargo, boxes)?,
            cover: Cover::carve(arena, cargo),
            exchange_credit: 0,
            cover_credit: 0,
            revision: 0,
        })
    }

    /// Gives each its share of the iterations that a round has had, and the loads that it found.
    /// Returns the iterations that took.
    pub fn note_round(
        &mut self,
        job: &Job<'_>,
        iterations: u64,
        round: &Draft<'_>,
        kept: usize,
    ) -> u64 {
        let loads = round.totals.loads;
        let active = self.cover.as_ref().filter(|cover| !cover.is_idle());
        let cover_share =
            active.map_or(0, |it| (ROUNDS_SHARE * loads / it.kinds()).min(MOST_COVER_SHARE));
        let exchange_share = if self.exchange.excels(job, loads) && cover_share < ROUNDS_SHARE {
            QUICK_SHARE
        } else {
            ROUNDS_SHARE
        };
        for (credit, share) in
            [(&mut self.cover_credit, cover_share), (&mut self.exchange_credit, exchange_share)]
        {
            // What was not spent while there was nothing to do is not saved up.
            *credit =
                (*credit).min(0) + (iterations * u64::from(share) / u64::from(ROUNDS_SHARE)) as i64;
        }
        self.cover.as_mut().map_or(0, |cover| cover.learn(round, kept))
    }

    /// Whether one needs the one-container search as it left it.
    pub fn is_busy(&self) -> bool {
        self.exchange.is_busy() || self.cover.as_ref().is_some_and(Cover::is_busy)
    }

    /// Whether one has work to do before the next round.
    pub fn has_turn(&mut self, revision: u64, is_whole: bool) -> bool {
        if core::mem::replace(&mut self.revision, revision) != revision {
            self.exchange.follow();
        }
        self.is_busy() || self.has_exchange_turn() || self.has_cover_turn(is_whole)
    }

    fn has_exchange_turn(&self) -> bool {
        self.exchange_credit > 0 && !self.exchange.is_idle()
    }

    fn has_cover_turn(&self, is_whole: bool) -> bool {
        is_whole && self.cover_credit > 0 && self.cover.as_ref().is_some_and(|it| !it.is_idle())
    }

    /// Does one piece of work. Returns its iterations, or `None` if the host interrupted it.
    #[inline(never)]
    pub fn work(&mut self, desk: &mut Desk<'_, '_, '_>, host: &dyn Host) -> Option<u64> {
        let may_cover = !self.exchange.is_busy() && self.has_cover_turn(desk.left.is_none());
        let (iterations, credit) = match &mut self.cover {
            Some(cover) if may_cover || cover.is_busy() => {
                (cover.work(desk, host)?, &mut self.cover_credit)
            }
            _ => (self.exchange.work(desk, host)?, &mut self.exchange_credit),
        };
        *credit -= iterations as i64;
        Some(iterations)
    }
}
