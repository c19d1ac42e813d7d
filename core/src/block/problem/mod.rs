//! One container to fill: everything that the workers share and only read.

pub mod cargo;
mod gaps;
pub mod guide;
pub mod layout;
pub mod loaded_arrays;
mod nests;
pub mod strategy;
pub mod table;
pub mod temper;
pub mod terms;
pub mod tuning;
pub mod upper_bound;

use core::array::from_fn;

use cargo::{Cargo, Sorting, longest_first};
use gaps::Gaps;
use guide::regime::Regime;
use guide::{Guide, HAS_NETWORKS};
use layout::Layout;
use strategy::Strategy;
use table::{Stage, Table};
use terms::Terms;
use tuning::{Census, FULL_LOAD, Tuning, WITH_SUPPORT};

use crate::arena::{Arena, bytes_for};
use crate::block::base::cuboid::{Cuboid, Extents, X, Y, Z, extents_of, volume_of};
use crate::block::base::step::{Array, Shape, Step};
use crate::block::base::vector::{Mask, ROW, Row, Vector};
use crate::{BoxKind, Container, Job, Weight};

pub struct Problem<'a> {
    pub cargo: Cargo<'a>,
    /// How many of each kind are on offer.
    pub stock: &'a mut [u32],
    /// Each kind's sides, longest first, sixteen kinds to a chunk.
    sides: &'a mut [[Row; 3]],
    pub gaps: Gaps<'a>,
    pub table: Table<'a>,
    pub guide: Guide<'a>,
    pub container: Container,
    /// How far from the front wall boxes may reach.
    pub usable_length: i32,
    /// Set while a load is only being rearranged: the height that stacks stay under. A box that
    /// is taller counts as just that high, so it stands on the floor and carries nothing.
    pub ceiling: Option<i32>,
    /// How hard such a load is steered.
    pub care: f32,
    /// The part of the container that is searched.
    pub room: Extents,
    /// The least extent of any box along each axis.
    pub least: Extents,
    pub terms: Terms,
    /// Whether loads are measured by the job's own values, and not by bulk.
    pub is_by_worth: bool,
    /// The stock's weight, and its weight for each unit of its volume.
    pub stock_weight: u128,
    pub density: f32,
    /// How many steps at the start of every load stand for boxes that are loaded already.
    pub fixed: usize,
    pub strategy: Strategy,
    pub tuning: Tuning,
}

impl<'a> Problem<'a> {
    pub fn bytes(job: &Job<'_>, layout: &Layout) -> u64 {
        Cargo::bytes(job)
            + bytes_for::<u32>(layout.kinds.into())
            + bytes_for::<[Row; 3]>(layout.kinds.div_ceil(ROW as u32).into())
            + Gaps::bytes(layout.gap_entries)
            + Guide::bytes(layout)
            + Table::bytes(layout)
    }

    pub fn new(
        job: &Job<'a>,
        layout: &Layout,
        sorting: Sorting,
        arena: &mut Arena<'a>,
    ) -> Option<Self> {
        let sides = arena.take_filled((layout.kinds as usize).div_ceil(ROW), [[0; ROW]; 3])?;
        let guide = Guide::carve(arena, layout)?;
        let table = Table::carve(arena, layout)?;
        let cargo = Cargo::new(job, sorting, arena)?;
        Some(Self {
            stock: arena.take_filled(cargo.kinds.len(), 0)?,
            sides,
            gaps: Gaps::carve(arena, layout.gap_entries)?,
            table,
            guide,
            container: *job.containers.first()?,
            usable_length: 0,
            ceiling: None,
            care: 0.0,
            room: [0; 3],
            least: [0; 3],
            terms: Terms::default(),
            is_by_worth: true,
            stock_weight: 0,
            density: 0.0,
            fixed: 0,
            strategy: Strategy::default(),
            tuning: WITH_SUPPORT,
            cargo,
        })
    }

    /// Notes the turns that a kind may take, and the least room that it then needs.
    pub fn allow_turns(&mut self, index: usize, turns: u8) {
        let kind = &mut self.cargo.kinds[index];
        kind.turns = turns;
        let mut sides = kind.sides.map(|side| side + i32::from(kind.margin));
        for mut extents in kind.each_turn().map(|turn| kind.extents(turn)) {
            extents[Z] = extents[Z].min(self.ceiling.unwrap_or(i32::MAX));
            self.least = from_fn(|axis| self.least[axis].min(extents[axis]));
            sides = from_fn(|side| sides[side].min(longest_first(extents)[side]));
        }
        for (row, side) in self.sides[index / ROW].iter_mut().zip(sides) {
            row[index % ROW] = side;
        }
    }

    /// Sums what is on offer.
    pub fn weigh_stock(&mut self) {
        let total = |measure: fn(&BoxKind) -> u64| -> u128 {
            let kinds = self.stock.iter().enumerate();
            kinds
                .map(|(kind, &count)| u128::from(measure(self.cargo.row(kind))) * u128::from(count))
                .sum()
        };
        let (weight, volume) = (total(|row| row.weight), total(|row| row.size.volume()));
        (self.stock_weight, self.density) = (weight, weight as f32 / volume.max(1) as f32);
    }

    /// Derives all that follows from the kinds' turns and the terms. Returns the sums tried.
    pub fn tune(&mut self) -> usize {
        let mut census = Census { is_rearranged: self.ceiling.is_some(), ..Census::default() };
        for (kind, count) in self.loadable() {
            census.kinds += 1;
            census.boxes += count as f32;
            census.demand += self.demand(kind, count);
        }
        self.tuning = Tuning::fitted(&self.terms, &census);
        self.guide.regime = Regime::of(&self.terms, &census).filter(|_| HAS_NETWORKS);
        let sums = self.gaps.build(self.cargo.kinds, self.stock, self.inside(), &self.tuning);
        self.table.clear();
        // The table holds no block that is higher than the room.
        if self.ceiling.is_some_and(|ceiling| self.has_box_above(ceiling)) {
            self.table.stage = Stage::Unused;
        }
        self.fit_room();
        sums
    }

    fn has_box_above(&self, height: i32) -> bool {
        let mut kinds = self.loadable().map(|(kind, _)| &self.cargo.kinds[kind]);
        kinds.any(|kind| kind.each_turn().any(|turn| kind.extents(turn)[Z] > height))
    }

    /// Whether the networks have a say in the current pass.
    #[inline(always)]
    pub fn is_guided(&self) -> bool {
        HAS_NETWORKS && self.strategy.is_guided
    }

    /// A row of each kind that is on offer.
    pub fn offered(&self) -> impl Iterator<Item = &'a BoxKind> + Clone + '_ {
        (0..self.stock.len()).filter(|&kind| self.stock[kind] > 0).map(|kind| self.cargo.row(kind))
    }

    /// Whether the kinds on offer differ in something.
    pub fn varies(&self, field: fn(&BoxKind) -> i32) -> bool {
        self.offered().map(field).min() != self.offered().map(field).max()
    }

    pub fn inside(&self) -> Extents {
        let [_, width, height] = extents_of(self.container.size);
        [self.usable_length, width, self.ceiling.unwrap_or(height)]
    }

    /// What each obstacle keeps boxes out of, and whether they may rest on that. Where they may not,
    /// it is one higher, so that none touches the obstacle's top.
    pub fn obstacles(&self) -> impl Iterator<Item = (Cuboid, bool)> + Clone + use<'a> {
        self.cargo.job.obstacles_in(&self.container).iter().map(|obstacle| {
            let mut size = extents_of(obstacle.size);
            size[Z] += i32::from(!obstacle.stackable);
            let position = obstacle.position.to_array().map(|at| at as i32);
            (Cuboid::at(position, size), obstacle.stackable)
        })
    }

    /// Leaves out the margin of the container that no row of boxes can use.
    pub fn fit_room(&mut self) {
        let inside = self.inside();
        self.room = if self.terms.needs_slack { inside } else { self.gaps.reach(inside) };
    }

    /// The shares of the container's volume and weight limit that one box takes.
    pub fn shares(&self, kind: usize) -> [f32; 2] {
        let by_weight = self
            .terms
            .weight_limit
            .map_or(0.0, |limit| self.cargo.row(kind).weight as f32 / limit as f32);
        [self.cargo.kinds[kind].volume() as f32 / volume_of(self.inside()) as f32, by_weight]
    }

    /// The share of the container's volume that so many boxes of a kind take.
    pub fn demand(&self, kind: usize, count: u32) -> f32 {
        self.shares(kind)[0] * count as f32
    }

    /// Whether the stock would leave a good part of the container empty.
    pub fn is_roomy(&self) -> bool {
        let volume =
            |(kind, count): (usize, u32)| self.cargo.kinds[kind].volume() as f32 * count as f32;
        self.loadable().map(volume).sum::<f32>() < FULL_LOAD * volume_of(self.room) as f32
    }

    /// The kinds that have boxes which could go in, and how many.
    pub fn loadable(&self) -> impl Iterator<Item = (usize, u32)> + Clone + '_ {
        let kinds = self.cargo.kinds.iter().zip(self.stock.iter()).enumerate();
        kinds.filter(|(_, (kind, _))| kind.turns != 0).map(|(index, (_, &stock))| (index, stock))
    }

    pub fn loadable_boxes(&self) -> u32 {
        self.loadable().map(|(_, count)| count).sum()
    }

    /// Of the `among` kinds of a chunk, those that would fit `room` if any side could be up.
    #[inline(always)]
    pub fn kinds_within<V: Vector>(
        &self,
        vector: V,
        chunk: usize,
        among: Mask,
        room: Extents,
    ) -> Mask {
        vector.within(among, (&self.sides[chunk], longest_first(room)), (&[], []))
    }

    #[inline(always)]
    pub fn size(&self, shape: Shape) -> Extents {
        match shape.as_array() {
            Ok(array) => self.cargo.array_size(&array),
            Err(_) if shape.is_nest() => self.nest_size(shape),
            Err(record) => self.table.record(record).size,
        }
    }

    #[inline(always)]
    pub fn cuboid(&self, step: &Step) -> Cuboid {
        Cuboid::at(step.position(), self.size(step.shape))
    }

    /// The part of a placed block that is solid at the top.
    #[inline(always)]
    pub fn solid_top(&self, shape: Shape, block: &Cuboid) -> Cuboid {
        let Err(record) = shape.as_array() else { return *block };
        let [length, width] = if shape.is_nest() { [0; 2] } else { self.table.record(record).top };
        Cuboid {
            low: block.low,
            high: [block.low[X] + length, block.low[Y] + width, block.high[Z]],
        }
    }

    /// Visits a block's arrays, each after those that it rests on.
    pub fn each_array(&self, step: &Step, mut visit: impl FnMut(Array, Cuboid)) {
        if step.shape.is_nest() {
            return self.each_nested_array(step, &mut visit);
        }
        self.table.each_array(step, |array, position| {
            visit(array, Cuboid::at(position, self.cargo.array_size(&array)));
        });
    }

    pub fn weight_of(&self, shape: Shape) -> Weight {
        let mut weight = 0;
        self.each_kind(shape, |kind, count| {
            weight += self.cargo.row(kind).weight * u64::from(count)
        });
        weight
    }

    /// Visits a block's kinds, each with its number of boxes.
    #[inline(always)]
    pub fn each_kind(&self, shape: Shape, mut visit: impl FnMut(usize, u32)) {
        match shape.as_array() {
            Ok(array) => visit(array.kind, array.boxes()),
            Err(_) if shape.is_nest() => visit(shape.kind(), self.nest(shape).boxes()),
            Err(record) => {
                for (kind, count) in self.table.record(record).contents.iter() {
                    visit(kind, count);
                }
            }
        }
    }
}
