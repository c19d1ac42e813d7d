//! A Shell sort that can be paused. Unlike the standard sorts it does not recurse, and leaves ties
//! in the same order on every target.

use super::work::Work;

const GAPS: [usize; 13] = [1, 4, 10, 23, 57, 132, 301, 701, 1577, 3548, 7983, 17_961, 40_412];
const INSERTIONS_PER_PIECE: usize = 512;

#[derive(Clone, Copy, Default)]
pub struct Sorter {
    gaps_done: usize,
    inserted: usize,
}

impl Sorter {
    /// Does a piece of the sort, and returns whether it is complete.
    pub fn advance<T: Copy>(
        &mut self,
        items: &mut [T],
        precedes: impl Fn(&T, &T) -> bool,
        work: &mut Work,
    ) -> bool {
        let mut allowance = INSERTIONS_PER_PIECE;
        let useful = GAPS.partition_point(|&gap| gap <= items.len() / 2);
        for &gap in GAPS[..useful].iter().rev().skip(self.gaps_done) {
            let start = gap + self.inserted;
            let end = items.len().min(start + allowance);
            for index in start..end {
                let (item, mut hole) = (items[index], index);
                while hole >= gap && precedes(&item, &items[hole - gap]) {
                    items[hole] = items[hole - gap];
                    hole -= gap;
                }
                items[hole] = item;
            }
            work.add(end - start, 32);
            allowance -= end - start;
            if end < items.len() {
                self.inserted = end - gap;
                return false;
            }
            *self = Self { gaps_done: self.gaps_done + 1, inserted: 0 };
        }
        true
    }
}
