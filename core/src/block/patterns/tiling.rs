//! The most equal boxes that straight cuts and pinwheels, nested to any depth, put in a cuboid.
//!
//! A table holds the best for every smaller cuboid, after Morabito and Morales (1998). With support
//! nothing is cut level, so the pattern is one of columns.

use core::array::from_fn;

use bytemuck::{Pod, Zeroable};

use super::Attempt;
use super::joint::{Joint, Parts, unfold};
use super::raster::Raster;
use crate::arena::Arena;
use crate::block::base::cuboid::{ACROSS, Extents, X, Y, Z, volume_of};
use crate::block::base::step::{Array, MAX_COUNT, Step};
use crate::block::base::work::Work;
use crate::block::problem::Problem;

/// A plane with more places than this would take too long over its pinwheels.
const MOST_PINWHEEL_PLACES: usize = 3_000;
/// How many cuts, or sets of cuts, are tried for one part of [`Work`].
const TRIES_PER_PART: usize = 16;

/// A cuboid, as a point of each axis's raster.
type Cell = [usize; 3];

/// How a cell is best divided. With no cuts, it holds one array.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Division {
    /// The axis of a straight cut, or the one that a pinwheel turns about.
    axis: u16,
    /// A straight cut and zeros; or a pinwheel's two cuts along each of its axes.
    cuts: [[u16; 2]; 2],
}

pub struct Tiling<'s> {
    problem: &'s Problem<'s>,
    kind: usize,
    rasters: [Raster<'s>; 3],
    strides: [usize; 3],
    boxes: &'s mut [u32],
    divisions: &'s mut [Division],
    /// Scratch for each axis.
    cuts: [&'s mut [u16]; 3],
}

impl<'s> Tiling<'s> {
    /// Gives `None` if the table does not fit, or would take more than the attempt may.
    pub fn carve(
        problem: &'s Problem<'s>,
        mut arena: Arena<'s>,
        attempt: &mut Attempt,
    ) -> Option<Self> {
        let (index, _) = problem.loadable().next()?;
        let (kind, mut rasters) = (&problem.cargo.kinds[index], <[Raster<'_>; 3]>::default());
        for (axis, raster) in rasters.iter_mut().enumerate() {
            let (length, mut sides) = (problem.room[axis], heapless::Vec::<i32, 6>::new());
            sides.extend(kind.each_turn().map(|turn| kind.extents(turn)[axis]));
            if axis == Z && problem.terms.is_stacked {
                let column = |side: &i32| side * (length / side).min(kind.most_layers.into());
                sides = sides.iter().map(column).max().filter(|&top| top > 0).into_iter().collect();
            }
            let length =
                if axis == Z && problem.terms.is_stacked { *sides.first()? } else { length };
            *raster = Raster::carve(&mut arena, &sides, length, attempt.next == 0)?;
        }
        let counts = rasters.each_ref().map(|raster| raster.points.len());
        let cells: usize = counts.iter().product();
        let tiling = Self {
            problem,
            kind: index,
            rasters,
            strides: [counts[Y] * counts[Z], counts[Z], 1],
            boxes: arena.take(cells)?,
            divisions: arena.take(cells)?,
            cuts: [arena.take(counts[X])?, arena.take(counts[Y])?, arena.take(counts[Z])?],
        };
        if attempt.next == 0 {
            let points: usize = counts.iter().sum();
            attempt.work += Work::per_items(points * points, 64);
            let straight = Work::per_items(cells, 1) * (1 + points / 4 / TRIES_PER_PART) as u64;
            if straight > attempt.round.allowance() {
                attempt.sequel = attempt.round.longer();
                return None;
            }
        }
        Some(tiling)
    }

    pub fn advance(&mut self, attempt: &mut Attempt, until: Work, visit: &mut dyn FnMut(Step)) {
        let whole = self.boxes.len() as u32 - 1;
        while attempt.next <= whole && attempt.work < until {
            let tries_pinwheels = !attempt.is_overdrawn() || attempt.next == whole;
            if !tries_pinwheels {
                attempt.sequel = attempt.round.longer();
            }
            attempt.work += self.divide(attempt.next as usize, tries_pinwheels);
            attempt.next += 1;
        }
        attempt.is_over = attempt.next > whole;
        if attempt.is_over {
            unfold(self, whole as usize, visit);
        }
    }

    fn cell(&self, index: usize) -> Cell {
        from_fn(|axis| index / self.strides[axis] % self.rasters[axis].points.len())
    }

    fn best_array(&self, size: Extents) -> Option<Array> {
        let kind = &self.problem.cargo.kinds[self.kind];
        let most = [MAX_COUNT, MAX_COUNT, kind.most_layers.into()];
        let arrays = kind.each_turn().map(|turn| {
            let one = kind.extents(turn);
            let counts = from_fn(|axis| (size[axis] / one[axis]).min(most[axis]));
            Array { kind: self.kind, turn, counts }
        });
        arrays.max_by_key(Array::boxes).filter(|array| array.boxes() > 0)
    }

    /// Finds the best for a cell, from those before it.
    fn divide(&mut self, index: usize, tries_pinwheels: bool) -> Work {
        let (cell, size) = (self.cell(index), self.size(index));
        (self.boxes[index], self.divisions[index]) = (0, Division::zeroed());
        if cell.contains(&0) {
            return Work::default();
        }
        self.boxes[index] = self.best_array(size).map_or(0, |array| array.boxes());
        let (lists, mut tries) = (core::mem::take(&mut self.cuts), 2 * TRIES_PER_PART);
        let mut counts = [0; 3];
        for axis in [X, Y, Z] {
            let (raster, stride) = (&self.rasters[axis], self.strides[axis]);
            let (cuts, start) =
                (raster.list_cuts(cell[axis], lists[axis]), index - cell[axis] * stride);
            (counts[axis], tries) = (cuts.len(), tries + cell[axis]);
            for &cut in cuts {
                let rest = raster.rest(cell[axis], cut.into());
                if rest < cut.into() {
                    break;
                }
                let boxes = self.boxes[start + usize::from(cut) * stride]
                    + self.boxes[start + rest * stride];
                if boxes > self.boxes[index] {
                    self.boxes[index] = boxes;
                    self.divisions[index] =
                        Division { axis: axis as u16, cuts: [[cut, 0], [0; 2]] };
                }
            }
        }
        for (axis, plane) in ACROSS.into_iter().enumerate() {
            let cuts = plane.map(|axis| &lists[axis][..counts[axis]]);
            if tries_pinwheels && cuts[0].len() * cuts[1].len() <= MOST_PINWHEEL_PLACES {
                tries += self.try_pinwheels(index, axis, cuts);
            }
        }
        self.cuts = lists;
        Work::per_items(tries, TRIES_PER_PART)
    }

    /// The five cells of a pinwheel in a cell, in the order of [`Joint::Pinwheel`].
    fn pinwheel(&self, index: usize, axis: usize, cuts: [[u16; 2]; 2]) -> [usize; 5] {
        let (cell, [u, v]) = (self.cell(index), ACROSS[axis]);
        let [[left, right], [low, high]] = cuts.map(|pair| pair.map(usize::from));
        let (along, across) = (&self.rasters[u], &self.rasters[v]);
        [
            [right, low],
            [left, across.rest(cell[v], low)],
            [along.rest(right, left), across.rest(high, low)],
            [along.rest(cell[u], right), high],
            [along.rest(cell[u], left), across.rest(cell[v], high)],
        ]
        .map(|[a, b]| cell[axis] * self.strides[axis] + a * self.strides[u] + b * self.strides[v])
    }

    /// Tries those whose parts waste so little that one more box could fit. Returns how many.
    fn try_pinwheels(&mut self, index: usize, axis: usize, [columns, rows]: [&[u16]; 2]) -> usize {
        let (cell, size, [u, v]) = (self.cell(index), self.size(index), ACROSS[axis]);
        let (along, across) = (&self.rasters[u], &self.rasters[v]);
        let (start, strides) =
            (cell[axis] * self.strides[axis], [self.strides[u], self.strides[v]]);
        let one = self.problem.cargo.kinds[self.kind].volume() as i64;
        let boxes = |a: usize, b: usize| self.boxes[start + a * strides[0] + b * strides[1]];
        let waste = |length: i32, width: i32, boxes: u32| {
            i64::from(length) * i64::from(width) * i64::from(size[axis]) - one * i64::from(boxes)
        };
        let (mut best, mut division, mut tries) = (self.boxes[index], self.divisions[index], 0);
        let mut slack = volume_of(size) as i64 - one * i64::from(best + 1);
        // Half a turn gives the same pinwheel, so its first cut need not pass the middle.
        for (column, left) in columns.iter().map(|&cut| usize::from(cut)).enumerate() {
            let (x, beside) = (along.points[left], along.rest(cell[u], left));
            if 2 * x > size[u] || slack < 0 {
                break;
            }
            tries += rows.len();
            for (row, low) in rows.iter().map(|&cut| usize::from(cut)).enumerate() {
                let second = boxes(left, across.rest(cell[v], low));
                let wasted = waste(x, size[v] - across.points[low], second);
                if wasted > slack {
                    continue;
                }
                tries += rows.len() - row;
                for high in rows[row + 1..].iter().map(|&cut| usize::from(cut)) {
                    let fifth = boxes(beside, across.rest(cell[v], high));
                    if wasted + waste(size[u] - x, size[v] - across.points[high], fifth) > slack {
                        continue;
                    }
                    let hub_width = across.rest(high, low);
                    tries += columns.len() - column;
                    for right in columns[column + 1..].iter().map(|&cut| usize::from(cut)) {
                        let total = second
                            + fifth
                            + boxes(right, low)
                            + boxes(along.rest(right, left), hub_width)
                            + boxes(along.rest(cell[u], right), high);
                        if total > best {
                            (slack, best) = (slack - one * i64::from(total - best), total);
                            let cuts =
                                [[left, right], [low, high]].map(|pair| pair.map(|cut| cut as u16));
                            division = Division { axis: axis as u16, cuts };
                        }
                    }
                }
            }
        }
        (self.boxes[index], self.divisions[index]) = (best, division);
        tries
    }
}

impl Parts for Tiling<'_> {
    fn size(&self, part: usize) -> Extents {
        let cell = self.cell(part);
        from_fn(|axis| self.rasters[axis].points[cell[axis]])
    }

    fn joint(&self, part: usize) -> Joint {
        let Division { axis, cuts } = self.divisions[part];
        let axis = usize::from(axis);
        match cuts[0].map(usize::from) {
            [0, _] => self.best_array(self.size(part)).map_or(Joint::Empty, Joint::Array),
            [cut, 0] => {
                let whole = self.cell(part)[axis];
                let points = [cut, self.rasters[axis].rest(whole, cut)];
                Joint::Pair(axis, points.map(|point| part - (whole - point) * self.strides[axis]))
            }
            _ => Joint::Pinwheel(ACROSS[axis], self.pinwheel(part, axis, cuts)),
        }
    }
}
