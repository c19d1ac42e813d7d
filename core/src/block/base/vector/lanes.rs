//! Rows of sixteen items, and what each processor level must do with them.

use core::ops::{Add, Div, Mul, Range, Sub};

/// How many values a row holds, whatever the processor's vector width.
pub const ROW: usize = 16;
/// One field of sixteen items.
pub type Row = [i32; ROW];
/// Bit `i` speaks of item `i` of a row.
pub type Mask = u32;

/// Each item's position in a row.
pub const POSITIONS: Row = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// The mask of a row's first `count` items.
#[inline(always)]
pub fn first_items(count: usize) -> Mask {
    (1 << count.min(ROW)) - 1
}

/// The mask of those items of a list's row that lie in a range.
#[inline(always)]
pub fn items_within(range: &Range<usize>, row: usize) -> Mask {
    first_items(range.end - row * ROW) & !first_items(range.start.saturating_sub(row * ROW))
}

/// The positions of a mask's set bits, lowest first.
#[inline(always)]
pub fn set_bits(mut mask: Mask) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(bit)
    })
}

/// Proof that the processor has a set of instructions.
pub trait Vector: Copy + Send + Sync {
    /// How many floats [`Self::Floats`] holds. It divides [`ROW`].
    const LANES: usize;
    type Floats: Floats;

    /// Calls `work` compiled for these instructions. Mark it `#[inline(always)]`.
    fn enable<R>(self, work: impl FnOnce() -> R) -> R;

    /// Of the `among` items, those at most `ceilings` in every `low` row and at least `floors`
    /// in every `high` row.
    fn within<const LOW: usize, const HIGH: usize>(
        self,
        among: Mask,
        low: (&[Row; LOW], [i32; LOW]),
        high: (&[Row; HIGH], [i32; HIGH]),
    ) -> Mask;

    /// The least of the first `count` items, or `i32::MAX`.
    fn least(self, row: &Row, count: usize) -> i32;
    /// Writes the chosen items to the start of `to`, which has room for a row. The rest of that
    /// room may change.
    #[inline(always)]
    fn compress(self, row: &Row, chosen: Mask, to: &mut [i32]) {
        for (slot, item) in to.iter_mut().zip(set_bits(chosen)) {
            *slot = row[item % ROW];
        }
    }

    /// Clears the bits of `row` that are set in `unwanted`.
    fn clear_bits(self, row: &mut Row, unwanted: &Row);

    /// Copies the first `count` listed records of a table, field by field. The other lanes of
    /// `fields` may get any of its records.
    #[inline(always)]
    fn transpose(
        self,
        table: &[[f32; 4]],
        listed: &Row,
        count: usize,
        fields: &mut [[f32; ROW]; 4],
    ) {
        for (lane, &index) in listed.iter().enumerate().take(count) {
            for (field, value) in fields.iter_mut().zip(table[index as usize]) {
                field[lane] = value;
            }
        }
    }

    fn nonzero(self, row: &Row) -> Mask;
    fn splat(self, value: f32) -> Self::Floats;
    fn load(self, values: &[f32]) -> Self::Floats;

    /// The sum of a row, by halving it again and again.
    #[inline(always)]
    fn total(self, row: &[f32; ROW]) -> f32 {
        let quarter = |at: usize| (row[at] + row[at + 8]) + (row[at + 4] + row[at + 12]);
        (quarter(0) + quarter(2)) + (quarter(1) + quarter(3))
    }

    /// Loads whole numbers.
    #[inline(always)]
    fn convert(self, values: &[i32]) -> Self::Floats {
        let mut floats = [0.0; ROW];
        for (float, &value) in floats.iter_mut().zip(&values[..Self::LANES]) {
            *float = value as f32;
        }
        self.load(&floats)
    }
}

/// Several floats, none of them NaN.
pub trait Floats:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    /// Keeps the lanes of a mask, and makes the others the lowest float.
    fn or_lowest(self, kept: Mask) -> Self;
    /// The greatest lane.
    fn greatest(self) -> f32;
    fn at_most(self, other: Self) -> Mask;
    /// Keeps the lanes where `low <= high`, and zeroes the others.
    fn only_where_at_most(self, low: Self, high: Self) -> Self;
    /// The exponent, and the fraction of the mantissa, of positive numbers.
    fn split(self) -> (Self, Self);
    /// `table[self]`, with the index rounded down and kept inside the table.
    fn look_up(self, table: &[f32]) -> Self;
    fn store(self, values: &mut [f32]);
}

/// The base-2 logarithm to within 0.01. It is exact at 1, and negative below.
#[inline(always)]
pub fn rough_log2<V: Vector>(vector: V, value: V::Floats) -> V::Floats {
    let (exponent, fraction) = value.split();
    exponent + fraction * (vector.splat(1.343_75) - vector.splat(0.343_75) * fraction)
}
