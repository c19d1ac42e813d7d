//! Has the core put the cartons that make no whole pallet on as few mixed ones as it can.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use wallpack_core::limits::MAX_WEIGHT;
use wallpack_core::{Arrange, Goal, Plan};

use super::pile::Pile;
use super::recipe::{Care, DENSITY_BAND};
use super::site::{Lot, Room, Site, density, form};
use super::sorting::{Sorting, spare_rooms, without};
use super::stack::{Crew, stack};
use super::workshop::{Bench, Task};
use crate::document::pallets::Selection;
use crate::failure::Failure;

/// Each pallet costs the core a look at all the kinds on offer, so it gets them in batches: one kind
/// for so many iterations of effort, within limits.
const EFFORT_PER_KIND: u64 = 400;
const KINDS_IN_A_BATCH: [u64; 2] = [50, 400];
const LEAST_BUDGET: u64 = 200;
/// With less, a batch only gets the core's first plan: even working out its bound would take longer.
const LEAST_FOR_FEWEST: u64 = 8_000;

#[derive(Clone)]
pub struct Building {
    pub piles: Vec<Pile>,
    /// Cartons that a pallet could hold, but that are on none.
    pub left: Vec<Lot>,
    /// Whether more effort would mix them no better.
    pub is_settled: bool,
}

/// How one batch is searched.
#[derive(Clone, Copy)]
struct Way {
    bench: Bench,
    budget: u64,
    care: Care,
}

pub async fn mix(
    site: &Site<'_>,
    crew: &mut Crew,
    sorting: &Sorting,
    bench: Bench,
    effort: u64,
) -> Result<Building, Failure> {
    let mut building =
        Building { piles: sorting.whole.clone(), left: Vec::new(), is_settled: true };
    let mut supply = sorting.supply.clone();
    let kinds = sorting.rest.values().map(Vec::len).sum::<usize>() as u64;
    let mut parties =
        Vec::from_iter(sorting.rest.iter().map(|(party, lots)| (party.2, lots.clone())));
    parties
        .sort_by_key(|(_, lots)| Reverse(lots.iter().map(|lot| site.kind(lot.0).priority).max()));
    for (stance, lots) in parties {
        // Scarce pallets go to the best of all the cartons.
        let is_scarce = supply.iter().all(Option::is_some);
        let mut batches =
            if is_scarce { vec![lots] } else { batches(site, lots, sorting.care, effort) };
        let mut carried = Vec::new();
        while let Some(batch) = batches.pop() {
            let budget = (effort * batch.len() as u64 / kinds).max(LEAST_BUDGET);
            let (batch, rooms) = ([batch, carried].concat(), spare_rooms(site, stance, &supply));
            let way = Way { bench, budget, care: sorting.care };
            let mut own = mixed(site, crew, &rooms, &batch, way).await?;
            // The last pallet is seldom full, so its cartons join the next batch.
            let last = own.piles.pop_if(|_| !batches.is_empty());
            carried = last.map_or(Vec::new(), |last| last.lots(site));
            for pile in &own.piles {
                supply[usize::from(pile.room.kind)].iter_mut().for_each(|spare| *spare -= 1);
            }
            building.piles.append(&mut own.piles);
            building.left.append(&mut own.left);
            building.is_settled &= own.is_settled;
        }
    }
    building.join_equal_piles(site);
    Ok(building)
}

/// The one to mix first is last.
fn batches(site: &Site<'_>, mut lots: Vec<Lot>, care: Care, effort: u64) -> Vec<Vec<Lot>> {
    let most = (effort / EFFORT_PER_KIND).clamp(KINDS_IN_A_BATCH[0], KINDS_IN_A_BATCH[1]) as usize;
    let banded = |lot: &Lot| if care == Care::Banded { density(site.kind(lot.0)) } else { 0.0 };
    // Cartons of one height make level tops for each other.
    lots.sort_by_key(|&(kind, _)| site.kind(kind).size.height);
    lots.sort_by(|first, second| banded(first).total_cmp(&banded(second)));
    let mut batches = Vec::<Vec<Lot>>::new();
    for lot in lots {
        let is_open = |batch: &&mut Vec<Lot>| {
            batch.len() < most && banded(&lot) <= DENSITY_BAND * banded(&batch[0])
        };
        match batches.last_mut().filter(is_open) {
            Some(batch) => batch.push(lot),
            None => batches.push(vec![lot]),
        }
    }
    batches
}

impl Building {
    pub fn pallets(&self) -> u32 {
        self.piles.iter().map(|pile| pile.copies).sum()
    }

    /// Pallets with the same cartons are built the same way.
    fn join_equal_piles(&mut self, site: &Site<'_>) {
        let mut firsts = BTreeMap::new();
        for pile in std::mem::take(&mut self.piles) {
            let key = (pile.room.kind, pile.room.space.size, pile.lots(site));
            let first = *firsts.entry(key).or_insert(self.piles.len());
            match self.piles.get_mut(first) {
                Some(first) => first.copies += pile.copies,
                None => self.piles.push(pile),
            }
        }
    }
}

async fn mixed(
    site: &Site<'_>,
    crew: &mut Crew,
    rooms: &[Room],
    lots: &[Lot],
    way: Way,
) -> Result<Building, Failure> {
    let selection = Selection::of(&site.job, lots.iter().copied());
    let lots = Vec::from_iter(selection.lots());
    if rooms.is_empty() {
        return Ok(Building { piles: Vec::new(), left: lots, is_settled: true });
    }
    if let [room] = rooms
        && lots.iter().all(|lot| form(site.kind(lot.0)) == form(site.kind(lots[0].0)))
    {
        let cartons = stack(site, crew, room, &[], &lots).await?.cartons;
        if cartons.len() as u32 == lots.iter().map(|lot| lot.1).sum::<u32>() {
            let piles = vec![Pile { is_tidy: true, ..Pile::new(site, *room, cartons) }];
            return Ok(Building { piles, left: Vec::new(), is_settled: true });
        }
    }
    let is_hasty =
        way.budget < LEAST_FOR_FEWEST && matches!(rooms, [only] if only.space.quantity.is_none());
    let fewest = if site.has_decks() { Goal::All } else { site.job.goal };
    let goal = if is_hasty { Goal::Fill } else { fewest };
    let mut containers = Vec::from_iter(rooms.iter().map(|room| room.space));
    let enough = lots.iter().map(|lot| lot.1).sum();
    containers.iter_mut().for_each(|own| own.quantity = own.quantity.or(Some(enough)));
    let (mut boxes, is_load) = (selection.kinds.clone(), !site.has_decks());
    for kind in boxes.iter_mut().filter(|_| is_hasty) {
        (kind.value, kind.priority) = (None, 0);
    }
    let height = rooms.iter().map(|room| room.space.size.height).max().unwrap_or(0);
    for kind in boxes
        .iter_mut()
        .filter(|kind| way.care == Care::Capped && kind.stackable && kind.weight > 0)
    {
        let own_stack =
            (kind.weight * u64::from(height) / u64::from(kind.size.height)).min(MAX_WEIGHT);
        kind.max_load = kind.max_load.or(Some(own_stack));
    }
    let task = Task {
        containers,
        boxes,
        goal,
        arrange: Arrange::Front,
        is_load,
        open: 0,
        loaded: Vec::new(),
    };
    let found = crew.workshop.solve(way.bench, task, way.budget).await?;
    let cartons = selection.outward(&found.placements);
    crew.workshop.charge(2 * cartons.len());
    let piles = Plan::new(&found.loads, &cartons)
        .each_load()
        .map(|(load, own)| Pile::new(site, rooms[usize::from(load.container)], own.to_vec()));
    let taken = Vec::from_iter(Selection::holding(&site.job, &cartons).lots());
    Ok(Building {
        piles: piles.collect(),
        left: without(&lots, &taken),
        is_settled: found.is_finished && !is_hasty,
    })
}
