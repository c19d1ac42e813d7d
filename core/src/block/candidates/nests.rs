//! Offers cylinders in nests, where those hold more than a square grid.
//!
//! A family of cylinders has one diameter. Its highest stacks start a lattice, which is scored by
//! all that the family could put in it, and its other kinds go on in that lattice as sequels,
//! or on top as riders.

use core::ops::Range;

use super::feasibility::{CheckLevel, Feasibility};
use super::lattices::{Floor, Pattern};
use super::score::{Batch, Surroundings};
use super::shortlist::Shortlist;
use crate::block::base::cuboid::{Cuboid, X, Y, Z};
use crate::block::base::cuboid_list::Query;
use crate::block::base::nest::{MOST_LAYERS, Nest};
use crate::block::base::vector::{ROW, Scalar, log2};
use crate::block::base::work::Work;
use crate::block::instance::Instance;
use crate::block::instance::partial_load::PartialLoad;
use crate::block::load::site::Site;
use crate::block::load::state::State;
use crate::block::problem::table::SCORE;

/// A sequel outscores any other block: its slots would be lost otherwise.
const SEQUEL_SCORE: f32 = 4096.0;
/// No later sequel can be higher, so the highest goes first.
const HEIGHT_EXPONENT: f32 = 16.0;
/// A stack is finished before the next is begun.
const RIDER_SCORE: f32 = 4096.0;
/// A site is offered nests of at most so many families.
const MOST_FAMILIES: usize = 16;

/// The stacks that a kind can make.
#[derive(Clone, Copy)]
struct Supply {
    kind: usize,
    layers: i32,
    stacks: i32,
    height: i32,
}

struct Nesting<'n, 'l> {
    instance: &'n Instance<'n>,
    state: &'n State<'n>,
    feasibility: Feasibility<'n>,
    shortlist: &'n mut Shortlist<'l>,
}

/// Shortlists nests that start a lattice at a site.
#[inline(never)]
pub fn offer_fresh(
    instance: &Instance<'_>,
    load: &mut PartialLoad<'_>,
    site: Site,
    level: CheckLevel<'_>,
    shortlist: &mut Shortlist<'_>,
) {
    let site = Site { corner: [false, site.corner[Y], false], ..site };
    Nesting::run(instance, load, level, shortlist, &mut |nesting| {
        let (mut start, mut families) = (0, 0);
        while let Some(first) = instance.problem.cargo.kinds.get(start)
            && families < MOST_FAMILIES
        {
            let end = first.family_end.into();
            families += usize::from(nesting.start_lattices(start..end, &site).is_some());
            nesting.feasibility.inspection.work += Work::per_items(1, 4);
            start = end;
        }
    });
}

/// Shortlists the nests that go on from the last block. Returns whether no other block is wanted.
#[inline(never)]
pub fn offer_sequels(
    instance: &Instance<'_>,
    load: &mut PartialLoad<'_>,
    level: CheckLevel<'_>,
    shortlist: &mut Shortlist<'_>,
) -> bool {
    let (problem, state) = (&instance.problem, &load.state);
    let end = state.placed.len();
    let Some(base) = (0..end).rfind(|&index| !problem.is_rider(state.shape(index))) else {
        return false;
    };
    // Only the floor is known to go on, and to bear any weight.
    if !state.shape(base).is_nest() || state.placed.get(base).low[Z] > 0 {
        return false;
    }
    let (last, top) = (problem.nest(state.shape(end - 1)), state.placed.get(end - 1));
    Nesting::run(instance, load, level, shortlist, &mut |nesting| {
        nesting.ride(&last, base..end);
        if nesting.shortlist.threshold() < RIDER_SCORE + SEQUEL_SCORE / 2.0 {
            nesting.go_on(&last, &top.spanning(Z, 0, top.high[Z]));
        }
    });
    !shortlist.wants_several() && !shortlist.candidates().is_empty()
}

impl Nesting<'_, '_> {
    fn run(
        instance: &Instance<'_>,
        load: &mut PartialLoad<'_>,
        level: CheckLevel<'_>,
        shortlist: &mut Shortlist<'_>,
        offer: &mut dyn FnMut(&mut Nesting<'_, '_>),
    ) {
        let PartialLoad { state, ledger, traces } = load;
        let feasibility = Feasibility::new(level, ledger, traces, u32::MAX);
        let mut nesting = Nesting { instance, state, feasibility, shortlist };
        offer(&mut nesting);
        let inspection = &nesting.feasibility.inspection;
        let (work, lacked_memory) = (inspection.work, inspection.lacked_memory);
        state.work += work;
        state.totals.shortfall.of_memory |= lacked_memory;
    }

    /// The highest stacks of a kind within a height. Only a ceiling is lower than a box.
    fn supply(&self, kind: usize, height: i32, ceiling: i32) -> Option<Supply> {
        let Instance { problem, rules } = self.instance;
        let (row, own) = (problem.cargo.row(kind), &problem.cargo.kinds[kind]);
        let one = row.size.height as i32;
        let stock =
            self.state.stock[kind].min(rules.most_boxes(self.feasibility.ledger, row)) as i32;
        let layers =
            (height / one.min(ceiling)).min(own.most_layers.into()).min(MOST_LAYERS).min(stock);
        (own.turns != 0 && layers > 0).then(|| Supply {
            kind,
            layers,
            stacks: stock / layers,
            height: layers * one,
        })
    }

    /// Gives `None` unless the family is of cylinders that could nest at the site.
    fn start_lattices(&mut self, family: Range<usize>, site: &Site) -> Option<()> {
        let (problem, room) = (&self.instance.problem, site.space.size());
        let diameter = problem.diameter(family.start).filter(|&it| it < room[X].min(room[Y]))?;
        self.feasibility.inspection.work += Work::per_items(family.len(), 1);
        let supplies = family.filter_map(|kind| self.supply(kind, room[Z], problem.room[Z]));
        let highest = supplies.clone().rev().max_by_key(|supply| supply.height)?;
        // Sequels and riders need the floor.
        let mut all = highest;
        if site.space.low[Z] == 0 {
            let one = highest.height / highest.layers;
            all.layers =
                (room[Z] / one).clamp(1, problem.cargo.kinds[highest.kind].most_layers.into());
            all.height = all.layers * one;
            let stacks_of = |it: Supply| match all.height / it.height.max(1) {
                ..2 => it.stacks as f32,
                on_each_other => it.stacks as f32 / on_each_other as f32,
            };
            all.stacks = libm::ceilf(supplies.map(stacks_of).sum()) as i32;
        }
        if all.stacks < 2 {
            return None;
        }
        let floor = Floor { diameter, length: room[X], width: room[Y] };
        self.feasibility.inspection.work += Work::SCORING * 2;
        let mut surroundings = Surroundings::new(problem, self.state);
        let best = floor.best_pattern(all.stacks).map(|pattern| (pattern, all));
        let narrow = floor.narrow_patterns(highest.stacks).map(|pattern| (pattern, highest));
        for (pattern, supply) in best.into_iter().chain(narrow) {
            if let Some(score) = self.score(&pattern, &supply, diameter, site, &mut surroundings) {
                let (Supply { kind, layers, stacks, .. }, lattice) = (highest, pattern.lattice);
                let stacks = stacks.min(lattice.slots(room[X])).min(lattice.most_stacks());
                self.consider(
                    Nest { kind, lattice, first: 0, layers, stacks, is_rider: false },
                    site,
                    score,
                );
            }
        }
        Some(())
    }

    /// The score of a whole pattern as one block, if it is high enough to be listed.
    fn score(
        &mut self,
        pattern: &Pattern,
        supply: &Supply,
        diameter: i32,
        site: &Site,
        surroundings: &mut Surroundings,
    ) -> Option<f32> {
        let (problem, threshold) = (&self.instance.problem, self.shortlist.threshold());
        let tuning = &problem.tuning;
        let [length, width] = pattern.size.map(|side| side as f32);
        let height = supply.height.min(site.space.size()[Z]) as f32;
        let tallness =
            if problem.strategy.uses_table { tuning.tallness } else { tuning.array_tallness };
        let bias =
            problem.cargo.kinds[supply.kind].bias + tallness * log2(height / length.max(width));
        let volume = diameter as f32 * diameter as f32 * height * pattern.stacks as f32;
        let bound = tuning.bound(volume, pattern.stacks as u32 * supply.layers as u32, bias);
        (bound > threshold).then_some(())?;
        if !surroundings.is_surveyed() {
            surroundings.survey(Scalar, problem, self.state, site);
        }
        self.feasibility.inspection.work += Work::SCORING;
        let mut batch = Batch([length, width, height, bound].map(|measure| [measure; ROW]));
        (surroundings.score(Scalar, problem, &mut batch, 1, threshold) != 0)
            .then(|| batch.0[SCORE][0])
    }

    /// The kinds of a kind's family.
    fn family(&mut self, kind: usize) -> Range<usize> {
        let kinds = &*self.instance.problem.cargo.kinds;
        let end = kinds[kind].family_end;
        let family = kinds.partition_point(|it| it.family_end < end)..end.into();
        self.feasibility.inspection.work += Work::CHECKING + Work::per_items(family.len(), 1);
        family
    }

    /// Where the first block or obstacle beyond a cuboid starts, or else the room ends.
    fn free_until(&self, place: &Cuboid, axis: usize) -> i32 {
        let (problem, placed, ahead) =
            (&self.instance.problem, &self.state.placed, place.beyond(axis));
        let blocks = placed.find(Scalar, Query::overlapping(&ahead)).map(|index| placed.get(index));
        let obstacles = problem.obstacles().map(|(it, _)| it).filter(|it| it.overlaps(&ahead));
        blocks.chain(obstacles).fold(problem.room[axis], |end, it| end.min(it.low[axis]))
    }

    /// Offers the nests that could stand on the `storeys`, which are placed blocks.
    fn ride(&mut self, last: &Nest, storeys: Range<usize>) {
        let (problem, state) = (&self.instance.problem, self.state);
        let place = state.placed.get(storeys.end - 1);
        // A sequel stays under the nest before it, as it reaches into that one's cuboid.
        let before = (last.first > 0).then(|| state.placed.get(storeys.start - 1).high[Z]);
        let top = self.free_until(&place, Z).min(before.unwrap_or(i32::MAX));
        let row = problem.cargo.row(last.kind);
        if !row.stackable || top <= place.high[Z] {
            return;
        }
        let (mut carried, mut spare) = (0, u64::MAX);
        for storey in storeys.rev().map(|index| problem.nest(state.shape(index))) {
            let row = problem.cargo.row(storey.kind);
            carried += row.weight * storey.layers as u64;
            spare = spare.min(
                row.max_load.map_or(u64::MAX, |most| most.saturating_sub(carried - row.weight)),
            );
        }
        let site = Site { space: place.spanning(Z, place.high[Z], top), corner: [false; 3] };
        for kind in self.family(last.kind) {
            let row = problem.cargo.row(kind);
            let Some(supply) = self.supply(kind, top - place.high[Z], i32::MAX) else { continue };
            let bearable =
                spare.checked_div(row.weight).unwrap_or(u64::MAX).min(MOST_LAYERS as u64);
            let layers = (supply.stacks * supply.layers / last.stacks)
                .min(supply.layers)
                .min(bearable as i32);
            // Layers are counted through cuboids, and a sequel's may have no length.
            if layers > 0 && row.layer_limit().is_none() {
                let score = RIDER_SCORE + self.sequel_score(kind, layers * row.size.height as i32);
                self.consider(Nest { kind, layers, is_rider: true, ..*last }, &site, score);
            }
        }
    }

    /// Offers the nests that could follow the stacks in a cuboid on the floor.
    fn go_on(&mut self, last: &Nest, place: &Cuboid) {
        let end = self.free_until(place, X);
        let site = Site { space: place.spanning(X, place.high[X], end), corner: [false; 3] };
        let (lattice, first) = (last.lattice, last.next_slot());
        let slots = lattice.slots(lattice.length(first) + end - place.high[X]) - first;
        for kind in self.family(last.kind).take_while(|_| slots > 0) {
            if let Some(Supply { layers, stacks, height, .. }) =
                self.supply(kind, place.high[Z], i32::MAX)
            {
                let stacks = stacks.min(slots).min(lattice.most_stacks());
                let nest = Nest { kind, lattice, first, layers, stacks, is_rider: false };
                self.consider(nest, &site, self.sequel_score(kind, height));
            }
        }
    }

    fn sequel_score(&self, kind: usize, height: i32) -> f32 {
        SEQUEL_SCORE
            + HEIGHT_EXPONENT * log2(height as f32)
            + self.instance.problem.cargo.kinds[kind].bias
    }

    fn consider(&mut self, nest: Nest, site: &Site, score: f32) {
        if score > self.shortlist.threshold()
            && let Some((step, penalty)) =
                self.feasibility.admit(Scalar, self.instance, self.state, site, nest.into())
            && score - penalty > self.shortlist.threshold()
        {
            self.shortlist.insert(step, score - penalty);
        }
    }
}
