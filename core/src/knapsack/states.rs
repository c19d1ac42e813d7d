//! The undominated choices within the core, lightest first.

use bytemuck::{Pod, Zeroable};

use super::Item;
use super::order::product;

/// One slot of the working memory that [`solve`](super::solve) borrows. It takes 16 bytes.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct State {
    pub(super) profit: u64,
    pub(super) weight: u32,
    /// A bit for each of the latest items, newest lowest: set if it differs from the greedy choice.
    pub(super) changes: u32,
}

/// What a state must be able to reach in order to be kept.
pub struct Bound {
    pub capacity: u32,
    /// The profit to beat.
    pub profit: u64,
    /// A heavier state cannot shed enough to fit.
    pub heaviest: u32,
    /// The richest item that may still be added.
    pub addition: Item,
    /// The poorest item that may still be removed.
    pub removal: Item,
}

impl Bound {
    /// Whether the linear bound of a state is above the profit to beat. A state that fits must not
    /// beat it already.
    fn admits(&self, state: State) -> bool {
        if state.weight <= self.capacity {
            let room = self.capacity - state.weight;
            product(self.profit + 1 - state.profit, self.addition.weight)
                <= product(self.addition.profit, room)
        } else {
            state.profit > self.profit
                && state.weight <= self.heaviest
                && product(state.profit - self.profit - 1, self.removal.weight)
                    >= product(self.removal.profit, state.weight - self.capacity)
        }
    }
}

pub struct States<'a> {
    current: &'a mut [State],
    spare: &'a mut [State],
    count: usize,
    /// Whether a state was dropped for lack of room.
    pub overflowed: bool,
}

impl<'a> States<'a> {
    pub fn new(memory: &'a mut [State], greedy: State) -> Self {
        let half = memory.len() / 2;
        let (current, spare) = memory[..2 * half].split_at_mut(half);
        let count = half.min(1);
        current[..count].fill(greedy);
        Self { current, spare, count, overflowed: half == 0 }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// Offers every state to `ADD` the item, or else to remove it. If that beats the bound's
    /// profit, raises it and returns the state that does.
    pub fn branch<const ADD: bool>(&mut self, item: Item, bound: &mut Bound) -> Option<State> {
        let mut best = None;
        loop {
            let source = &self.current[..self.count];
            if let Some(count) = merge::<ADD>(source, self.spare, item, bound, &mut best) {
                core::mem::swap(&mut self.current, &mut self.spare);
                self.count = count;
                return best;
            }
            self.thin_out();
        }
    }

    /// Keeps every second state, so that those left still span all weights.
    fn thin_out(&mut self) {
        self.overflowed = true;
        self.count /= 2;
        for index in 0..self.count {
            self.current[index] = self.current[2 * index + 1];
        }
    }
}

/// Merges the states with their changed copies. Returns how many are kept, if they fit `target`.
fn merge<const ADD: bool>(
    source: &[State],
    target: &mut [State],
    item: Item,
    bound: &mut Bound,
    best: &mut Option<State>,
) -> Option<usize> {
    let unchanged = |state: &State| State { changes: state.changes << 1, ..*state };
    let changed = |state: &State| State {
        // A profit saturates only in a state too heavy to keep.
        profit: if ADD {
            state.profit.saturating_add(item.profit)
        } else {
            state.profit - item.profit
        },
        weight: if ADD { state.weight + item.weight } else { state.weight - item.weight },
        changes: state.changes << 1 | 1,
    };
    let (mut count, mut least_profit, mut last_weight) = (0, 0, u32::MAX);
    let mut offer = |state: State| {
        if state.profit < least_profit {
            return Some(());
        }
        least_profit = state.profit.wrapping_add(1);
        if state.weight <= bound.capacity && state.profit > bound.profit {
            bound.profit = state.profit;
            *best = Some(state);
        }
        if bound.admits(state) {
            // Of two states of one weight, the later is the richer.
            count -= usize::from(state.weight == last_weight);
            *target.get_mut(count)? = state;
            (count, last_weight) = (count + 1, state.weight);
        }
        Some(())
    };
    let lighter = |state| if ADD { unchanged(state) } else { changed(state) };
    let heavier = |state| if ADD { changed(state) } else { unchanged(state) };
    let mut waiting = source;
    for state in source {
        let heavy = heavier(state);
        while let [first, rest @ ..] = waiting
            && lighter(first).weight <= heavy.weight
        {
            offer(lighter(first))?;
            waiting = rest;
        }
        offer(heavy)?;
    }
    Some(count)
}
