//! The places along one axis where it can pay to cut a load of equal boxes.
//!
//! These are Scheithauer and Terno's (1996) raster points: for each row of boxes, the longest row
//! that fits beside it.

use crate::arena::Arena;

/// Smaller boxes, with more places than this, gain too little from a pattern.
const MOST_POINTS: usize = 512;
const MOST_ROWS: u64 = 4_096;

#[derive(Default)]
pub struct Raster<'s> {
    /// Rising from zero.
    pub points: &'s [i32],
    /// For each point, and each one up to it, the last point within their difference.
    rests: &'s [u16],
}

/// Lists the lengths of all rows of these sides, rising from zero. `None` if they do not fit.
fn list_rows(sides: &[i32], length: i32, rows: &mut [i32]) -> Option<usize> {
    let (mut count, mut extended) = (1, [0; 6]);
    *rows.first_mut()? = 0;
    loop {
        let next = sides.iter().zip(extended).map(|(side, row)| rows[row] + side).min();
        let Some(next) = next.filter(|&next| next <= length) else { return Some(count) };
        *rows.get_mut(count)? = next;
        count += 1;
        for (side, row) in sides.iter().zip(&mut extended) {
            *row += usize::from(rows[*row] + side == next);
        }
    }
}

/// Writes the raster points, and returns their number.
fn list_points(rows: &[i32], length: i32, points: &mut [i32]) -> Option<usize> {
    let (mut count, mut fitting) = (1, 0);
    *points.first_mut()? = 0;
    for row in rows.iter().rev() {
        while rows.get(fitting + 1).is_some_and(|longer| row + longer <= length) {
            fitting += 1;
        }
        if rows[fitting] > points[count - 1] {
            *points.get_mut(count)? = rows[fitting];
            count += 1;
        }
    }
    Some(count)
}

impl<'s> Raster<'s> {
    /// Works the raster out if it `is_new`, and else finds it where it was left.
    pub fn carve(arena: &mut Arena<'s>, sides: &[i32], length: i32, is_new: bool) -> Option<Self> {
        let count = arena.take::<u32>(1)?.first_mut()?;
        if is_new {
            let capacity = (arena.remaining() / 12).min(MOST_ROWS) as usize;
            let mut trial = arena.reborrow();
            let (points, rows) = (trial.take(capacity.min(MOST_POINTS))?, trial.take(capacity)?);
            let listed = list_rows(sides, length, rows)?;
            *count = list_points(&rows[..listed], length, points)? as u32;
        }
        let count = *count as usize;
        let points = arena.take::<i32>(count)?;
        let rests = arena.take::<u16>(count * (count + 1) / 2)?;
        if is_new {
            let mut slots = rests.iter_mut();
            for whole in 0..count {
                let mut rest = whole;
                for (cut, slot) in points[..=whole].iter().zip(&mut slots) {
                    while points[rest] > points[whole] - cut {
                        rest -= 1;
                    }
                    *slot = rest as u16;
                }
            }
        }
        Some(Self { points, rests })
    }

    /// The point that holds as much as is left of `whole` beyond `cut`.
    #[inline(always)]
    pub fn rest(&self, whole: usize, cut: usize) -> usize {
        self.rests[whole * (whole + 1) / 2 + cut].into()
    }

    /// The cuts through `whole` that could not move on without taking from the rest.
    pub fn list_cuts<'c>(&self, whole: usize, cuts: &'c mut [u16]) -> &'c [u16] {
        let mut count = 0;
        for cut in (1..whole).filter(|&cut| self.rest(whole, self.rest(whole, cut)) == cut) {
            cuts[count] = cut as u16;
            count += 1;
        }
        &cuts[..count]
    }
}
