//! Offers cylinders in nests, where those hold more than a square grid.
//!
//! A family of cylinders has one diameter. Its highest stacks start a lattice, which is scored by
//! all that the family could put in it, and its other kinds go on in that lattice as sequels.

use core::ops::Range;

use super::feasibility::{CheckLevel, Feasibility};
use super::score::{Batch, Surroundings};
use super::shortlist::Shortlist;
use crate::block::base::cuboid::{Cuboid, X, Y, Z};
use crate::block::base::cuboid_list::Query;
use crate::block::base::nest::{Lattice, MOST_LANES, MOST_LAYERS, MOST_STACKS, Nest, other_side};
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
/// Of wider lattices, only those near a hexagonal packing are tried.
const FEW_LANES: i32 = 12;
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
    let Some(last) = load.state.placed.len().checked_sub(1) else { return false };
    let (shape, place) = (load.state.shape(last), load.state.placed.get(last));
    // Only the floor is known to go on.
    if !shape.is_nest() || place.low[Z] > 0 {
        return false;
    }
    let nest = instance.problem.nest(shape);
    Nesting::run(instance, load, level, shortlist, &mut |nesting| nesting.go_on(&nest, &place));
    !shortlist.wants_several() && !shortlist.candidates().is_empty()
}

/// The lattices worth trying in a width: those that span it, and hexagonal ones that leave some of
/// it to other blocks.
fn lattices(diameter: i32, width: i32) -> impl Iterator<Item = Lattice> {
    let width = width.min(MOST_LANES / 2 * diameter);
    let (abreast, pitch) = (width / diameter, other_side(diameter, diameter / 2));
    let hexagonal = (width - diameter) / pitch + 1;
    let is_likely = move |&lanes: &i32| {
        lanes <= FEW_LANES || lanes.abs_diff(hexagonal) <= 1 || lanes + 1 >= 2 * abreast
    };
    let spanning = (abreast + 1..=2 * abreast).filter(is_likely).map(move |lanes| (lanes, width));
    let narrow = (2..=hexagonal).filter(is_likely);
    let narrow = narrow.map(move |lanes| (lanes, diameter + (lanes - 1) * pitch));
    (spanning.chain(narrow))
        .filter_map(move |(lanes, width)| Lattice::within(diameter, lanes, width))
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
        self.feasibility.inspection.work += Work::per_items(family.len(), 4);
        let supplies = family.filter_map(|kind| self.supply(kind, room[Z], problem.room[Z]));
        let highest = supplies.clone().rev().max_by_key(|supply| supply.height)?;
        let has_sequels = site.space.low[Z] == 0;
        let (all_stacks, all_height) = supplies
            .filter(|supply| has_sequels || supply.kind == highest.kind)
            .fold((0, 0.0), |(stacks, height), it| {
                (stacks + it.stacks, height + it.stacks as f32 * it.height as f32)
            });
        let Supply { kind, layers, .. } = highest;
        let (tuning, height) = (&problem.tuning, highest.height.min(room[Z]) as f32);
        let stack_volume = diameter as f32 * diameter as f32 * all_height / all_stacks as f32;
        let mut surroundings = Surroundings::new(problem, self.state);
        for lattice in lattices(diameter, room[Y]) {
            self.feasibility.inspection.work += Work::per_items(1, 2);
            let slots = lattice.slots(room[X]).min(all_stacks);
            let (length, width) = (lattice.length(slots), lattice.width());
            if slots <= length / diameter * (width / diameter) {
                continue;
            }
            let tallness =
                if problem.strategy.uses_table { tuning.tallness } else { tuning.array_tallness };
            let bias =
                problem.cargo.kinds[kind].bias + tallness * log2(height / length.max(width) as f32);
            let bound = tuning.bound(stack_volume * slots as f32, (slots * layers) as u32, bias);
            if bound <= self.shortlist.threshold() {
                continue;
            }
            if !surroundings.is_surveyed() {
                surroundings.survey(Scalar, problem, self.state, site);
            }
            self.feasibility.inspection.work += Work::SCORING;
            let mut batch = Batch([length as f32, width as f32, height, bound].map(|it| [it; ROW]));
            if surroundings.score(Scalar, problem, &mut batch, 1, self.shortlist.threshold()) != 0 {
                let stacks = slots.min(highest.stacks).min(MOST_STACKS);
                self.consider(
                    Nest { kind, lattice, first: 0, layers, stacks },
                    site,
                    batch.0[SCORE][0],
                );
            }
        }
        Some(())
    }

    fn go_on(&mut self, last: &Nest, place: &Cuboid) {
        let (problem, state, ahead) = (&self.instance.problem, self.state, place.beyond(X));
        let blocks = state.placed.find(Scalar, Query::overlapping(&ahead));
        let obstacles = problem.obstacles().map(|(it, _)| it).filter(|it| it.overlaps(&ahead));
        let end = (blocks.map(|index| state.placed.get(index)).chain(obstacles))
            .fold(problem.room[X], |end, it| end.min(it.low[X]));
        let site = Site { space: place.spanning(X, place.high[X], end), corner: [false; 3] };
        let (lattice, first) = (last.lattice, last.next_slot());
        let slots = lattice.slots(lattice.length(first) + end - place.high[X]) - first;
        let kinds = &*problem.cargo.kinds;
        let family_end = kinds[last.kind].family_end;
        let family = kinds.partition_point(|it| it.family_end < family_end)..family_end.into();
        self.feasibility.inspection.work += Work::CHECKING + Work::per_items(family.len(), 4);
        for kind in family.take_while(|_| slots > 0) {
            if let Some(Supply { layers, stacks, height, .. }) =
                self.supply(kind, place.high[Z], i32::MAX)
            {
                let score = SEQUEL_SCORE + HEIGHT_EXPONENT * log2(height as f32) + kinds[kind].bias;
                let stacks = stacks.min(slots).min(MOST_STACKS);
                self.consider(Nest { kind, lattice, first, layers, stacks }, &site, score);
            }
        }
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
