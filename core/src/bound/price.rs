//! What a plan pays for its containers.

use core::iter::Sum;
use core::ops::{Add, Mul};

use crate::{Container, Cost, Goal};

/// Less is better: first the cost, then the containers' volume.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Price {
    pub cost: Cost,
    pub volume: u128,
}

impl Price {
    /// Only [`Goal::All`] has costs. Otherwise fewer containers are better.
    pub fn of(container: &Container, goal: Goal) -> Self {
        let cost = if goal == Goal::All { container.cost } else { 1 };
        Self { cost, volume: container.size.volume().into() }
    }
}

impl Add for Price {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { cost: self.cost + other.cost, volume: self.volume + other.volume }
    }
}

impl Sum for Price {
    fn sum<I: Iterator<Item = Self>>(prices: I) -> Self {
        prices.fold(Self::default(), Add::add)
    }
}

impl Mul<u32> for Price {
    type Output = Self;

    fn mul(self, times: u32) -> Self {
        Self { cost: self.cost * u64::from(times), volume: self.volume * u128::from(times) }
    }
}
