//! The cheapest mix of loads that covers a stock, if parts of loads could be had.
//!
//! It is the revised simplex method with a dense inverse. A row is a kind of box.

use bytemuck::Zeroable;

use crate::arena::{Arena, bytes_for};

/// Smaller numbers count as zero.
pub const TOLERANCE: f64 = 1e-7;
/// Stands for a load of one box at a price that any real load beats. The first mix is made of them.
const STAND_IN: u32 = u32::MAX;
const STAND_IN_COST: f64 = 1.01;
/// Stands for covering a kind more than its stock needs.
const SURPLUS: u32 = u32::MAX - 1;

#[derive(Clone, Copy, bytemuck::Pod, Zeroable)]
#[repr(C)]
struct Row {
    /// How many of its load the mix has, and what one costs.
    amount: f64,
    cost: f64,
    /// How fast the amount falls as a new load comes in.
    rate: f64,
    load: u32,
    padding: u32,
}

/// A load that may join the mix: its number, its cost of at most 1, and its boxes of each kind.
pub type Column<'c> = (u32, f64, &'c [u32]);

pub struct Simplex<'a> {
    rows: &'a mut [Row],
    inverse: &'a mut [f64],
    /// What one more box of each kind would add to the cost.
    prices: &'a mut [f64],
}

impl<'a> Simplex<'a> {
    pub fn bytes(kinds: u64) -> u64 {
        bytes_for::<Row>(kinds) + bytes_for::<f64>(kinds * kinds) + bytes_for::<f64>(kinds)
    }

    pub fn carve(arena: &mut Arena<'a>, kinds: usize) -> Option<Self> {
        Some(Self {
            rows: arena.take(kinds)?,
            inverse: arena.take(kinds * kinds)?,
            prices: arena.take(kinds)?,
        })
    }

    pub fn start(&mut self, stock: &[u32]) {
        self.inverse.fill(0.0);
        self.prices.fill(STAND_IN_COST);
        for (kind, (row, &boxes)) in self.rows.iter_mut().zip(stock).enumerate() {
            *row =
                Row { amount: boxes.into(), cost: STAND_IN_COST, load: STAND_IN, ..Row::zeroed() };
            self.inverse[kind * stock.len() + kind] = 1.0;
        }
    }

    pub fn prices(&self) -> &[f64] {
        self.prices
    }

    /// What the boxes of a load are worth at those prices.
    pub fn worth(&self, boxes: &[u32]) -> f64 {
        dot(self.prices, boxes)
    }

    /// The cost of the mix, unless some boxes are in no real load.
    pub fn cost(&self) -> Option<f64> {
        let is_real = self.rows.iter().all(|row| row.load != STAND_IN || row.amount < TOLERANCE);
        is_real.then(|| self.rows.iter().map(|row| row.amount * row.cost).sum())
    }

    /// The loads of the mix, each with its amount.
    pub fn mix(&self) -> impl Iterator<Item = (usize, f64)> {
        let real = self.rows.iter().filter(|row| row.load < SURPLUS && row.amount > TOLERANCE);
        real.map(|row| (row.load as usize, row.amount))
    }

    /// Brings in what lowers the cost fastest. Gives `None` if nothing does.
    pub fn improve<'c>(&mut self, columns: impl Iterator<Item = Column<'c>>) -> Option<()> {
        let kinds = self.rows.len();
        let lines = self.inverse.chunks(kinds);
        let (load, cost) = if let Some(kind) = self.prices.iter().position(|&it| it < -TOLERANCE) {
            self.rows.iter_mut().zip(lines).for_each(|(row, line)| row.rate = -line[kind]);
            (SURPLUS, 0.0)
        } else {
            let gains = columns.map(|column| (self.worth(column.2) - column.1, column));
            let (gain, (load, cost, boxes)) = gains.max_by(|a, b| a.0.total_cmp(&b.0))?;
            (gain > TOLERANCE).then_some(())?;
            self.rows.iter_mut().zip(lines).for_each(|(row, line)| row.rate = dot(line, boxes));
            (load, cost)
        };
        let falling = self.rows.iter().enumerate().filter(|(_, row)| row.rate > TOLERANCE);
        let limits = falling.map(|(index, row)| (index, row.amount / row.rate));
        let (leaving, amount) = limits.min_by(|a, b| a.1.total_cmp(&b.1))?;
        let pivot = self.rows[leaving].rate;
        self.inverse[leaving * kinds..][..kinds].iter_mut().for_each(|entry| *entry /= pivot);
        for (index, row) in self.rows.iter_mut().enumerate().filter(|(it, _)| *it != leaving) {
            row.amount = (row.amount - row.rate * amount).max(0.0);
            for kind in 0..kinds {
                self.inverse[index * kinds + kind] -=
                    row.rate * self.inverse[leaving * kinds + kind];
            }
        }
        self.rows[leaving] = Row { amount, cost, load, ..Row::zeroed() };
        self.prices.fill(0.0);
        for (row, line) in self.rows.iter().zip(self.inverse.chunks(kinds)) {
            self.prices.iter_mut().zip(line).for_each(|(price, entry)| *price += row.cost * entry);
        }
        Some(())
    }
}

fn dot(factors: &[f64], boxes: &[u32]) -> f64 {
    factors.iter().zip(boxes).map(|(factor, &boxes)| factor * f64::from(boxes)).sum()
}

#[test]
fn the_cheapest_mix_takes_parts_of_loads() {
    let mut memory = [0xA5; 1024];
    let mut simplex = Simplex::carve(&mut Arena::new(&mut memory), 2).unwrap();
    simplex.start(&[9, 5]);
    assert_eq!(simplex.cost(), None);
    let columns: [Column<'_>; 3] = [(0, 1.0, &[4, 0]), (1, 1.0, &[0, 3]), (2, 1.0, &[2, 2])];
    while simplex.improve(columns.into_iter()).is_some() {}
    let mut mix: std::vec::Vec<_> = simplex.mix().map(|it| (it.0, it.1 as f32)).collect();
    mix.sort_by_key(|&(load, _)| load);
    assert_eq!((mix, simplex.cost().map(|it| it as f32)), ([(0, 1.0), (2, 2.5)].into(), Some(3.5)));
    assert_eq!(simplex.worth(&[1, 3]) as f32, 1.0);
}
