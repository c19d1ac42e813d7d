//! An exact 0-1 knapsack that looks at as few items as it can: Pisinger's minknap (1997).
//!
//! It starts from the greedy filling and widens a core of undecided items around the first one
//! that did not fit. Items are sorted only when the core reaches them, and most never are.
//!
//! ```
//! use wallpack_core::knapsack::{self, Item, State};
//!
//! let mut items = [Item::new(0, 60, 10), Item::new(1, 100, 20), Item::new(2, 120, 30)];
//! let solution = knapsack::solve(&mut items, 50, &mut [State::default(); 64])?;
//!
//! assert_eq!((solution.profit, solution.proven), (220, true));
//! assert!(items[..solution.chosen].iter().all(|item| item.id != 0));
//! # Ok::<(), knapsack::KnapsackError>(())
//! ```

mod expansion;
mod order;
mod states;
#[cfg(test)]
mod tests;

use bytemuck::{Pod, Zeroable};

use expansion::Expansion;
pub use states::State;

/// The largest capacity that [`solve`] takes.
pub const MAX_CAPACITY: u32 = 1_000_000_000;

/// Something that may go into the knapsack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct Item {
    /// What choosing it gains.
    pub profit: u64,
    /// How much of the capacity it takes.
    pub weight: u32,
    /// The caller's own number for it, to know it by after [`solve`] has reordered the items.
    pub id: u32,
}

impl Item {
    /// An item from its parts.
    pub const fn new(id: u32, profit: u64, weight: u32) -> Self {
        Self { profit, weight, id }
    }
}

/// The best choice found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Solution {
    /// How many items are chosen. They are now the first in the slice.
    pub chosen: usize,
    /// Their total profit.
    pub profit: u64,
    /// Whether no better choice exists. It is false only if the state buffer filled.
    pub proven: bool,
}

/// Why a knapsack is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum KnapsackError {
    /// The capacity is above [`MAX_CAPACITY`].
    #[error("the capacity is {0}, but must be at most {MAX_CAPACITY}")]
    Capacity(u32),
    /// The profits add up to more than `i64::MAX`.
    #[error("the profits add up to {0}, but must add up to less than 2^63")]
    TotalProfit(u128),
    /// There are more than `u32::MAX` items.
    #[error("there are {0} items, but there must be fewer than 2^32")]
    Items(u64),
}

/// Chooses the items of the most profit that weigh at most `capacity`, and moves them to the
/// front of `items`.
///
/// `states` is working memory and may hold anything. `4 * capacity + 2` states are always enough,
/// and a few hundred usually are. With too few, the best choice found is not
/// [`proven`](Solution::proven).
pub fn solve(
    items: &mut [Item],
    capacity: u32,
    states: &mut [State],
) -> Result<Solution, KnapsackError> {
    validate(items, capacity)?;
    let fitting = order::move_to_front(items, |item| item.weight <= capacity);
    let weightless = order::move_to_front(&mut items[..fitting], |item| item.weight == 0);
    let (free, contested) = items[..fitting].split_at_mut(weightless);
    let solution = solve_within(contested, capacity, states, 0, &mut Effort::at_most(u64::MAX));
    let profit = solution.profit + total_profit(free);
    Ok(Solution { chosen: weightless + solution.chosen, profit, ..solution })
}

fn validate(items: &[Item], capacity: u32) -> Result<(), KnapsackError> {
    let profit: u128 = items.iter().map(|item| u128::from(item.profit)).sum();
    if capacity > MAX_CAPACITY {
        Err(KnapsackError::Capacity(capacity))
    } else if i64::try_from(profit).is_err() {
        Err(KnapsackError::TotalProfit(profit))
    } else if u32::try_from(items.len()).is_err() {
        Err(KnapsackError::Items(items.len() as u64))
    } else {
        Ok(())
    }
}

/// Counts the states visited, and ends a search that visits too many. Solving again for forgotten
/// decisions is a search of its own.
pub(crate) struct Effort {
    pub visited: u64,
    limit: u64,
}

impl Effort {
    pub const fn at_most(limit: u64) -> Self {
        Self { visited: 0, limit }
    }
}

/// [`solve`] for items that each weigh from 1 to `capacity`, where any choice of up to twice the
/// capacity has a profit below `u64::MAX`. It looks only for profits above `floor`: if there is
/// none, the solution is merely feasible.
pub(crate) fn solve_within(
    items: &mut [Item],
    mut capacity: u32,
    states: &mut [State],
    mut floor: u64,
    effort: &mut Effort,
) -> Solution {
    let mut undecided = 0..items.len();
    let mut wanted = u64::MAX;
    let mut proven_optimum = None;
    let mut is_first = true;
    // A state remembers only its latest decisions, so the earlier ones are solved for again.
    loop {
        let part = &mut items[undecided.clone()];
        let outcome = Expansion::run(part, capacity, states, floor..wanted, effort);
        if is_first && outcome.proven {
            proven_optimum = Some(outcome.profit);
        }
        let start = undecided.start;
        undecided = start + outcome.undecided.start..start + outcome.undecided.end;
        if undecided.is_empty() {
            break;
        }
        let decided = &items[start..undecided.start];
        capacity = outcome.weight - decided.iter().map(|item| item.weight).sum::<u32>();
        wanted = outcome.profit - total_profit(decided);
        let part = &mut items[undecided.clone()];
        undecided.end = undecided.start + order::move_to_front(part, |it| it.weight <= capacity);
        (floor, is_first) = (0, false);
    }
    let profit = total_profit(&items[..undecided.start]);
    Solution { chosen: undecided.start, profit, proven: proven_optimum == Some(profit) }
}

fn total_profit(items: &[Item]) -> u64 {
    items.iter().map(|item| item.profit).sum()
}
