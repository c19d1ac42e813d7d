//! Orders items by profit per weight, no further than the search needs.

use core::ops::Range;

use super::Item;

/// Ranges this short are sorted outright.
const SHORT: usize = 6;
/// Beyond this many unsorted ranges on one side, neighbours are joined.
const MOST_RANGES: usize = 16;

/// A profit times a weight, which needs 96 bits.
pub fn product(profit: u64, weight: u32) -> u128 {
    u128::from(profit) * u128::from(weight)
}

fn is_richer(item: &Item, other: &Item) -> bool {
    product(item.profit, other.weight) > product(other.profit, item.weight)
}

/// Moves the items that pass the test to the front, and counts them.
pub fn move_to_front(items: &mut [Item], test: impl Fn(&Item) -> bool) -> usize {
    let mut count = 0;
    for index in 0..items.len() {
        if test(&items[index]) {
            items.swap(count, index);
            count += 1;
        }
    }
    count
}

fn sort(items: &mut [Item]) {
    for index in 1..items.len() {
        let item = items[index];
        let mut hole = index;
        while hole > 0 && is_richer(&item, &items[hole - 1]) {
            items[hole] = items[hole - 1];
            hole -= 1;
        }
        items[hole] = item;
    }
}

/// Splits three or more items into two parts, neither empty, with none richer in the second than
/// any in the first. Returns the first part's length.
fn partition(items: &mut [Item]) -> usize {
    let (mut low, mut high) = (0, items.len() - 1);
    let middle = high / 2;
    for (first, second) in [(low, middle), (middle, high), (low, middle)] {
        if is_richer(&items[second], &items[first]) {
            items.swap(first, second);
        }
    }
    let pivot = items[middle];
    loop {
        low += 1;
        while is_richer(&items[low], &pivot) {
            low += 1;
        }
        high -= 1;
        while is_richer(&pivot, &items[high]) {
            high -= 1;
        }
        if low >= high {
            return low;
        }
        items.swap(low, high);
    }
}

/// The items on one side of the core: those in the greedy filling, or those `OUTSIDE` it.
#[derive(Default)]
pub struct Flank<const OUTSIDE: bool> {
    sorted: Range<usize>,
    /// The range nearest the core is last.
    unsorted: heapless::Vec<Range<u32>, MOST_RANGES>,
}

impl<const OUTSIDE: bool> Flank<OUTSIDE> {
    fn defer(&mut self, range: Range<usize>) {
        let range = range.start as u32..range.end as u32;
        if let Err(range) = self.unsorted.push(range)
            && let Some(nearest) = self.unsorted.last_mut()
        {
            *nearest = nearest.start.min(range.start)..nearest.end.max(range.end);
        }
    }

    /// The position of the next item that is `promising`. It will not move again. An item that
    /// fails the test once must fail it ever after.
    pub fn next(&mut self, items: &mut [Item], promising: impl Fn(&Item) -> bool) -> Option<usize> {
        loop {
            match if OUTSIDE { self.sorted.next() } else { self.sorted.next_back() } {
                Some(position) if promising(&items[position]) => return Some(position),
                Some(_) => {}
                None => {
                    let Range { start, end } = self.unsorted.pop()?;
                    self.open(items, start as usize..end as usize, &promising);
                }
            }
        }
    }

    /// Reduces a range, and sorts the end of it that is nearest the core.
    fn open(&mut self, items: &mut [Item], range: Range<usize>, promising: impl Fn(&Item) -> bool) {
        let Range { mut start, mut end } = range;
        let boundary = start + move_to_front(&mut items[start..end], |it| promising(it) == OUTSIDE);
        *(if OUTSIDE { &mut end } else { &mut start }) = boundary;
        while end - start > SHORT {
            let middle = start + partition(&mut items[start..end]);
            self.defer(if OUTSIDE { middle..end } else { start..middle });
            *(if OUTSIDE { &mut end } else { &mut start }) = middle;
        }
        sort(&mut items[start..end]);
        self.sorted = start..end;
    }
}

/// The richest items, taken until one does not fit.
#[derive(Default)]
pub struct Greedy {
    /// The number of items taken, and so the position of the break item.
    pub count: usize,
    pub profit: u64,
    pub weight: u32,
    pub inside: Flank<false>,
    pub outside: Flank<true>,
}

impl Greedy {
    /// Partitions the items just far enough to find the break item.
    pub fn fill(&mut self, items: &mut [Item], capacity: u32) {
        let (mut start, mut end) = (0, items.len());
        while end - start > SHORT {
            let middle = start + partition(&mut items[start..end]);
            let richer = &items[start..middle];
            let weight: u64 = richer.iter().map(|item| u64::from(item.weight)).sum();
            if weight <= u64::from(capacity - self.weight) {
                self.weight += weight as u32;
                self.profit += super::total_profit(richer);
                self.inside.defer(start..middle);
                start = middle;
            } else {
                self.outside.defer(middle..end);
                end = middle;
            }
        }
        sort(&mut items[start..end]);
        self.count = start;
        for item in &items[start..end] {
            if item.weight > capacity - self.weight {
                break;
            }
            self.weight += item.weight;
            self.profit += item.profit;
            self.count += 1;
        }
        self.inside.sorted = start..self.count;
        self.outside.sorted = self.count..end;
    }
}
