//! Widens the core around the break item until no state can beat the best.

use core::ops::Range;

use super::order::{Greedy, product};
use super::states::{Bound, State, States};
use super::{Effort, Item};

/// How many decisions a state remembers. It is the same on every target, and so are ties.
const MEMORY: usize = u32::BITS as usize;

/// The best choice of one search.
pub struct Outcome {
    pub profit: u64,
    pub weight: u32,
    /// The items before this range are chosen, and those after it are not.
    pub undecided: Range<usize>,
    pub proven: bool,
}

/// The positions of the items that entered the core.
#[derive(Clone)]
struct History {
    latest: [u32; MEMORY],
    count: usize,
    /// Spans the items that states no longer remember.
    forgotten: Range<usize>,
}

impl History {
    fn record(&mut self, position: usize) {
        let slot = &mut self.latest[self.count % MEMORY];
        if self.count >= MEMORY {
            let oldest = *slot as usize;
            self.forgotten = self.forgotten.start.min(oldest)..self.forgotten.end.max(oldest + 1);
        }
        *slot = position as u32;
        self.count += 1;
    }

    /// Moves the changed items across the forgotten ones, and returns where those now are.
    fn apply(&self, mut changes: u32, items: &mut [Item]) -> Range<usize> {
        let Range { mut start, mut end } = self.forgotten;
        // Oldest first, which is nearest first: no swap disturbs a change still to come.
        while let Some(age) = changes.checked_ilog2() {
            changes ^= 1 << age;
            let position = self.latest[(self.count - 1 - age as usize) % MEMORY] as usize;
            if position < self.forgotten.start {
                (start, end) = (start - 1, end - 1);
                items.swap(position, start);
                items.swap(start, end);
            } else {
                items.swap(position, end);
                items.swap(end, start);
                (start, end) = (start + 1, end + 1);
            }
        }
        start..end
    }
}

/// Tells which items could differ from the greedy choice in a better solution.
#[derive(Clone, Copy)]
struct Reduction {
    break_item: Item,
    /// The linear bound of the whole problem, times the break item's weight.
    ceiling: u128,
}

impl Reduction {
    /// What a solution that beats `profit` may lose against the linear bound, if there can be one.
    fn slack(&self, profit: u64) -> Option<u128> {
        self.ceiling.checked_sub(product(profit + 1, self.break_item.weight))
    }

    fn loss(&self, item: &Item) -> u128 {
        product(item.profit, self.break_item.weight)
            .abs_diff(product(self.break_item.profit, item.weight))
    }
}

pub struct Expansion<'a> {
    items: &'a mut [Item],
    states: States<'a>,
    bound: Bound,
    history: History,
    best: State,
    best_history: History,
}

impl Expansion<'_> {
    /// Looks for the best profit above `profits.start`, and stops on reaching `profits.end`.
    pub fn run(
        items: &mut [Item],
        capacity: u32,
        memory: &mut [State],
        profits: Range<u64>,
        effort: &mut Effort,
    ) -> Outcome {
        let mut greedy = Greedy::default();
        greedy.fill(items, capacity);
        let Greedy { count, profit, weight, .. } = greedy;
        let greedy_is_best = Outcome { profit, weight, undecided: count..count, proven: true };
        let Some(&break_item) = items.get(count) else { return greedy_is_best };
        let ceiling =
            product(profit, break_item.weight) + product(break_item.profit, capacity - weight);
        let reduction = Reduction { break_item, ceiling };
        let to_beat = profit.max(profits.start);
        if reduction.slack(to_beat).is_none() {
            return greedy_is_best;
        }
        let best = State { profit, weight, changes: 0 };
        let history = History { latest: [0; MEMORY], count: 0, forgotten: count..count };
        let mut expansion = Expansion {
            items,
            states: States::new(memory, best),
            bound: Bound {
                capacity,
                profit: to_beat,
                heaviest: capacity + weight,
                addition: break_item,
                removal: break_item,
            },
            best,
            best_history: history.clone(),
            history,
        };
        let proven = expansion.widen(&mut greedy, reduction, profits.end, effort);
        let State { profit, weight, changes } = expansion.best;
        let undecided = expansion.best_history.apply(changes, expansion.items);
        Outcome { profit, weight, undecided, proven }
    }

    /// Returns whether nothing better than the best was missed.
    fn widen(
        &mut self,
        greedy: &mut Greedy,
        reduction: Reduction,
        enough: u64,
        effort: &mut Effort,
    ) -> bool {
        let last_visit = effort.visited.saturating_add(effort.limit);
        let mut addition = greedy.outside.next(self.items, |_| true);
        let mut removal = greedy.inside.next(self.items, |_| true);
        self.expect_removal(removal);
        while let Some(slack) = reduction.slack(self.bound.profit)
            && self.bound.profit < enough
            && self.states.count() > 0
            && (addition.is_some() || removal.is_some())
        {
            if effort.visited > last_visit {
                return false;
            }
            let promising = |item: &Item| reduction.loss(item) <= slack;
            if let Some(position) = addition {
                addition = greedy.outside.next(self.items, promising);
                self.bound.addition = addition.map_or(Item::new(0, 0, 1), |at| self.items[at]);
                self.branch::<true>(position, effort);
            }
            if let Some(position) = removal {
                removal = greedy.inside.next(self.items, promising);
                self.bound.heaviest -= self.items[position].weight;
                self.expect_removal(removal);
                self.branch::<false>(position, effort);
            }
        }
        !self.states.overflowed
    }

    fn expect_removal(&mut self, position: Option<usize>) {
        match position {
            Some(position) => self.bound.removal = self.items[position],
            None => self.bound.heaviest = self.bound.capacity,
        }
    }

    fn branch<const ADD: bool>(&mut self, position: usize, effort: &mut Effort) {
        effort.visited += self.states.count() as u64 + 1;
        self.history.record(position);
        if let Some(best) = self.states.branch::<ADD>(self.items[position], &mut self.bound) {
            self.best = best;
            self.best_history.clone_from(&self.history);
        }
    }
}
