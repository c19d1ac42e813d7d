//! A partly loaded container.

use bytemuck::bytes_of_mut;

use super::filter::SpaceFilter;
use super::spaces::Spaces;
use crate::arena::{Arena, bytes_for};
use crate::block::base::cuboid::{Cuboid, Z};
use crate::block::base::cuboid_list::{COORDINATES, CuboidList, Query};
use crate::block::base::step::{Shape, Step};
use crate::block::base::vector::{ROW, Row, Vector};
use crate::block::base::work::Work;
use crate::block::problem::Problem;
use crate::block::problem::layout::Layout;
use crate::block::problem::temper::Temper;

/// The two halves of a block's [`Shape`] follow its coordinates.
const PLACED_ROWS: usize = COORDINATES + 2;

/// Why blocks that the rules may allow were passed over.
#[derive(Clone, Copy, Default)]
pub struct Shortfall {
    /// The workspace had no room to check or to hold them.
    pub of_memory: bool,
    /// Too many others had been refused at their site.
    pub of_patience: bool,
}

/// Sums over the boxes placed.
#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub boxes: u32,
    pub volume: u64,
    pub gain: u64,
    pub fingerprint: u64,
    pub shortfall: Shortfall,
}

pub struct State<'a> {
    pub spaces: Spaces<'a>,
    pub placed: CuboidList<'a, PLACED_ROWS>,
    /// A bit for each of the table's blocks that the stock still allows.
    pub available: &'a mut [Row],
    pub stock: &'a mut [u32],
    /// A bit for each kind that has boxes left which could go in.
    pub in_stock: &'a mut [u16],
    pub totals: Totals,
    pub temper: Temper,
    /// What was done to this state since the count was last taken.
    pub work: Work,
}

impl<'a> State<'a> {
    pub fn bytes(layout: &Layout) -> u64 {
        Spaces::bytes(layout.spaces)
            + CuboidList::<PLACED_ROWS>::bytes(layout.steps)
            + bytes_for::<Row>(layout.table_rows().into())
            + bytes_for::<u32>(layout.kinds.into())
            + bytes_for::<u16>(layout.kinds.div_ceil(ROW as u32).into())
    }

    /// The most blocks that a state holds.
    pub fn capacity(layout: &Layout) -> usize {
        (layout.steps as usize).next_multiple_of(ROW)
    }

    pub fn carve(arena: &mut Arena<'a>, layout: &Layout) -> Option<Self> {
        Some(Self {
            spaces: Spaces::carve(arena, layout.spaces)?,
            placed: CuboidList::carve(arena, layout.steps)?,
            available: arena.take(layout.table_rows() as usize)?,
            stock: arena.take(layout.kinds as usize)?,
            in_stock: arena.take((layout.kinds as usize).div_ceil(ROW))?,
            totals: Totals::default(),
            temper: Temper::USUAL,
            work: Work::default(),
        })
    }

    /// Visits what it holds outside the workspace, but for its shortfall and its work.
    pub fn each_own(&mut self, visit: &mut dyn FnMut(&mut [u8])) {
        let Totals { boxes, volume, gain, fingerprint, shortfall: _ } = &mut self.totals;
        let sums = [volume, gain, fingerprint].map(bytes_of_mut);
        let others = [bytes_of_mut(boxes), bytes_of_mut(&mut self.temper)];
        let lists = [self.spaces.own_bytes(), self.placed.own_bytes()];
        sums.into_iter().chain(others).chain(lists).for_each(visit);
    }

    /// Works out which kinds are in stock.
    pub fn take_stock(&mut self, problem: &Problem<'_>) {
        self.in_stock.fill(0);
        for (kind, _) in problem.loadable() {
            self.in_stock[kind / ROW] |= u16::from(self.stock[kind] > 0) << (kind % ROW);
        }
    }

    /// Empties the container.
    pub fn reset(&mut self, problem: &Problem<'_>) {
        self.spaces.reset(problem);
        self.placed.clear();
        self.totals = Totals::default();
        self.stock[..problem.stock.len()].copy_from_slice(problem.stock);
        self.take_stock(problem);
        if problem.strategy.uses_table {
            problem.table.make_all_available(self.available);
        }
        self.work += Work::per_items(problem.stock.len(), 8);
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn copy_from(&mut self, other: &State<'_>, problem: &Problem<'_>) {
        self.spaces.copy_from(&other.spaces);
        self.placed.copy_from(&other.placed);
        let kinds = problem.stock.len();
        self.stock[..kinds].copy_from_slice(&other.stock[..kinds]);
        self.in_stock.copy_from_slice(other.in_stock);
        if problem.strategy.uses_table {
            let rows = problem.table.rows();
            self.available[..rows].copy_from_slice(&other.available[..rows]);
        }
        self.totals = other.totals;
        self.work += Work::per_items(self.placed.len() + self.spaces.len() + kinds / 8, 64);
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn shape(&self, index: usize) -> Shape {
        let [low, high] = [0, 1].map(|half| u64::from(self.placed.tag(index, half) as u32));
        Shape(high << 32 | low)
    }

    pub fn step(&self, index: usize) -> Step {
        Step::new(self.shape(index), self.placed.get(index).low)
    }

    /// Takes a block's boxes from the stock.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn withdraw<V: Vector>(&mut self, vector: V, problem: &Problem<'_>, shape: Shape) {
        problem.each_kind(
            shape,
            #[cfg_attr(not(target_os = "none"), inline(always))]
            |kind, count| self.take(vector, problem, kind, count),
        );
    }

    /// Adds a block to the placed ones, and takes it out of the free space.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn occupy<V: Vector>(
        &mut self,
        vector: V,
        problem: &Problem<'_>,
        step: &Step,
        block: &Cuboid,
    ) {
        self.totals.fingerprint = self.totals.fingerprint.wrapping_add(step.fingerprint());
        self.placed.push(block, &[step.shape.0 as i32, (step.shape.0 >> 32) as i32]);
        self.cut(vector, problem, block);
        if problem.terms.is_stacked {
            self.open_top(vector, problem, step.shape, block);
        }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn take<V: Vector>(&mut self, vector: V, problem: &Problem<'_>, kind: usize, count: u32) {
        self.totals.boxes += count;
        self.totals.volume += problem.cargo.kinds[kind].volume() * u64::from(count);
        self.totals.gain += problem.cargo.kinds[kind].gain * u64::from(count);
        self.stock[kind] -= count;
        self.limit(vector, problem, kind, self.stock[kind]);
    }

    /// Rules out the blocks that need more than `most` boxes of a kind.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn limit<V: Vector>(&mut self, vector: V, problem: &Problem<'_>, kind: usize, most: u32) {
        self.in_stock[kind / ROW] &= !(u16::from(most == 0) << (kind % ROW));
        if problem.strategy.uses_table {
            problem.table.limit(vector, self.available, kind, most);
        }
    }

    /// Takes a cuboid out of the free space.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn cut<V: Vector>(&mut self, vector: V, problem: &Problem<'_>, cuboid: &Cuboid) {
        let filter = SpaceFilter { vector, problem, in_stock: self.in_stock };
        let overlapped = vector.enable(
            #[cfg_attr(not(target_os = "none"), inline(always))]
            || self.spaces.cut(filter, cuboid),
        );
        self.work += Work::PLACING + Work::per_items(self.spaces.len() + 16 * overlapped, 32);
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn open_top<V: Vector>(
        &mut self,
        vector: V,
        problem: &Problem<'_>,
        shape: Shape,
        block: &Cuboid,
    ) {
        let is_closed = problem.cargo.kinds[shape.kind()].has_open_top == 0;
        if is_closed || problem.room[Z] - block.high[Z] < problem.least[Z] {
            return;
        }
        if problem.terms.trims_tops {
            if !shape.is_nest() {
                self.open_over(vector, problem, &problem.solid_top(shape, block));
            }
            return;
        }
        let top = problem.solid_top(shape, block).spanning(Z, block.high[Z], problem.room[Z]);
        self.spaces.add_top(SpaceFilter { vector, problem, in_stock: self.in_stock }, &top);
    }

    /// Opens what is free of the space that a solid cuboid can support.
    #[inline(never)]
    pub fn open_over<V: Vector>(&mut self, vector: V, problem: &Problem<'_>, solid: &Cuboid) {
        vector.enable(
            #[cfg_attr(not(target_os = "none"), inline(always))]
            || {
                let overhang = problem.strategy.overhang;
                let top = (solid.grown([overhang, overhang, 0]))
                    .spanning(Z, solid.high[Z], problem.room[Z])
                    .shared_with(&Cuboid::at([0; 3], problem.room));
                self.spaces.add_top(SpaceFilter { vector, problem, in_stock: self.in_stock }, &top);
                let query = Query::overlapping(&top);
                for group in (0..self.placed.len()).step_by(64) {
                    let mut blocks = self.placed.matches_from(vector, group, &query);
                    while blocks != 0 {
                        let block = self.placed.get(group + blocks.trailing_zeros() as usize);
                        self.cut(vector, problem, &block);
                        blocks &= blocks - 1;
                    }
                }
                for (obstacle, _) in problem.obstacles().filter(|(it, _)| it.overlaps(&top)) {
                    self.cut(vector, problem, &obstacle);
                }
            },
        );
    }
}
