//! Counts effort in a way that no vector width or thread count changes.

use core::ops::{Add, AddAssign, Mul, Sub};

use crate::Host;

/// Effort, in parts of an iteration. One iteration is about one step of a typical rollout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Work(u64);

const PARTS: u64 = 20;

impl Work {
    /// Cutting a block out of a few spaces.
    pub const PLACING: Self = Self(4);
    /// Picking a space and looking for blocks that fit it.
    pub const VISITING: Self = Self(3);
    /// Scoring up to sixteen blocks.
    pub const SCORING: Self = Self(4);
    /// Working out the inputs of the network, for a site or for up to sixteen blocks.
    pub const DESCRIBING: Self = Self(3);
    /// Having the network rank up to sixteen spaces.
    pub const RANKING: Self = Self(2);
    /// Holding one block against the rules.
    pub const CHECKING: Self = Self(2);

    pub const fn iterations(count: u64) -> Self {
        Self(count * PARTS)
    }

    /// Going through items, of which `per_part` cost one part.
    #[inline(always)]
    pub const fn per_items(items: usize, per_part: usize) -> Self {
        Self((items / per_part) as u64)
    }

    /// Whole iterations, and at least one, so that every piece of work uses up budget.
    pub const fn in_iterations(self) -> u64 {
        self.0 / PARTS + 1
    }
}

impl Add for Work {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for Work {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl Sub for Work {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Mul<u64> for Work {
    type Output = Self;

    fn mul(self, times: u64) -> Self {
        Self(self.0 * times)
    }
}

/// Asks the host about an interruption only now and then, since that may read a clock.
pub struct Watch<'h> {
    host: &'h dyn Host,
    next_look: Work,
}

impl<'h> Watch<'h> {
    const INTERVAL: Work = Work::iterations(200);

    pub fn new(host: &'h dyn Host) -> Self {
        Self { host, next_look: Work::default() }
    }

    #[inline(always)]
    pub fn is_interrupted(&mut self, done: Work) -> bool {
        done >= self.next_look && {
            self.next_look = done + Self::INTERVAL;
            self.host.interrupted()
        }
    }
}
