//! Loads built pallets and loose boxes into the containers.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use wallpack_core::{BoxKind, Goal, Load, Placement, Plan, Point, Size, Turn};

use super::closing::close_gaps;
use super::pile::Pile;
use super::site::Site;
use super::workshop::{Bench, Task, Workshop};
use crate::document::pallets::{BuiltPallet, Deck, Selection, as_box, quarter_turned};
use crate::failure::Failure;

/// A plan that is not yet checked.
#[derive(Clone, Default)]
pub struct Shipment {
    pub loads: Vec<Load>,
    pub placements: Vec<Placement>,
    /// For each load, unless the containers are the pallets.
    pub pallets: Vec<Vec<BuiltPallet>>,
}

pub struct Loading {
    pub shipment: Shipment,
    /// For each pile, the copies that are in no load.
    pub left: Vec<u32>,
    /// Whether more effort would load them no better.
    pub is_settled: bool,
}

pub async fn load(
    site: &Site<'_>,
    workshop: &mut Workshop,
    bench: Bench,
    piles: &[Pile],
    effort: u64,
) -> Result<Loading, Failure> {
    let mut shipment = site.kept.shipment.clone();
    if !site.has_decks() {
        for pile in piles {
            let (inset, boxes) = (site.job.rules.clearance / 2, pile.cartons.len() as u32);
            for _ in 0..pile.copies {
                shipment.add(pile.cartons.iter().copied(), Point::new(inset, inset, 0));
                shipment.loads.push(Load { container: pile.room.kind, boxes });
            }
        }
        return Ok(Loading { shipment, left: Vec::new(), is_settled: true });
    }
    if site.loose.is_empty() && piles.is_empty() {
        return Ok(Loading { shipment, left: Vec::new(), is_settled: true });
    }
    let (task, mut of_units) = (task(site, piles), site.job);
    let kinds = task.boxes.clone();
    of_units.boxes = &kinds;
    let found = workshop.solve(bench, task, effort).await?;
    for (number, (load, units)) in
        Plan::new(&found.loads, &found.placements).each_load().enumerate()
    {
        let mut units = units.to_vec();
        if number > 0 || !site.kept.is_open {
            close_gaps(&of_units, &site.kept.containers[usize::from(load.container)], &mut units);
            shipment
                .loads
                .push(Load { container: site.kept.kinds[usize::from(load.container)], boxes: 0 });
            shipment.pallets.push(Vec::new());
        }
        units.iter().for_each(|unit| shipment.add_unit(site, piles, unit));
    }
    workshop.charge(shipment.placements.len() / 8 + found.placements.len());
    let mut left = Vec::from_iter(piles.iter().map(|pile| pile.copies));
    let loaded = found
        .placements
        .iter()
        .filter_map(|unit| usize::from(unit.kind).checked_sub(site.loose.len()));
    loaded.for_each(|pile| left[pile] -= 1);
    Ok(Loading { shipment, left, is_settled: found.is_finished })
}

/// Its kinds are the loose ones, then the piles, and then the pallets that are loaded already.
fn task(site: &Site<'_>, piles: &[Pile]) -> Task {
    let loose = Selection::of(&site.job, site.loose.iter().copied()).kinds;
    let built = piles.iter().filter_map(|pile| {
        let mut unit = unit(site, &pile.room.deck?, size(site, pile), &pile.cartons);
        unit.quantity = pile.copies;
        Some(unit)
    });
    let mut task = Task {
        containers: site.kept.containers.clone(),
        boxes: loose.into_iter().chain(built).collect(),
        goal: site.job.goal,
        arrange: site.job.rules.arrange,
        is_load: true,
        open: 0,
        loaded: Vec::new(),
    };
    let Shipment { loads, pallets, .. } = &site.kept.shipment;
    let Some((load, pallets)) = loads.last().zip(pallets.last()).filter(|_| site.kept.is_open)
    else {
        return task;
    };
    task.open = site.kept.kinds.partition_point(|&kind| kind < load.container) as u16;
    let boxes = site.kept.open_boxes();
    for (step, placed) in boxes.iter().enumerate() {
        if let Ok(kind) = site.loose.binary_search_by_key(&placed.kind, |&(kind, _)| kind) {
            task.loaded.push(Placement { kind: kind as u16, ..*placed });
        } else if let Ok(number) =
            pallets.binary_search_by_key(&step, |pallet| pallet.cartons.start)
            && let Some(deck) = pallets[number].deck(&site.decks)
        {
            let (pallet, kind) = (&pallets[number], task.boxes.len() as u16);
            task.loaded.push(Placement { kind, turn: Turn::default(), position: pallet.position });
            task.boxes.push(unit(site, &deck, pallet.size, &pallet.own_cartons(&deck, boxes)));
        }
    }
    task
}

/// With its deck.
fn size(site: &Site<'_>, pile: &Pile) -> Size {
    let (space, clearance) = (pile.room.space.size, site.job.rules.clearance);
    let thickness = pile.room.deck.map_or(0, |deck| deck.thickness);
    Size::new(space.length - clearance, space.width - clearance, thickness + pile.top(site))
}

fn unit(site: &Site<'_>, deck: &Deck, size: Size, cartons: &[Placement]) -> BoxKind {
    let mut unit = as_box(&site.job, deck, size, cartons);
    unit.class = site.company_of(cartons).family;
    unit.floor_only |= deck.stays_down(&site.job);
    unit
}

impl Shipment {
    fn add(&mut self, cartons: impl Iterator<Item = Placement>, Point { x, y, z }: Point) {
        self.placements.extend(cartons.map(|carton| {
            let at = carton.position;
            Placement { position: Point::new(x + at.x, y + at.y, z + at.z), ..carton }
        }));
    }

    /// Adds a placement of the [`task`] to the last load.
    fn add_unit(&mut self, site: &Site<'_>, piles: &[Pile], unit: &Placement) {
        let (kind, before) = (usize::from(unit.kind), self.placements.len());
        let start = self.loads.last().map_or(0, |load| load.boxes as usize);
        if let Some(&(kind, _)) = site.loose.get(kind) {
            self.placements.push(Placement { kind, ..*unit });
        } else if let Some(pile) = piles.get(kind - site.loose.len())
            && let Some(Deck { kind, thickness, .. }) = pile.room.deck
        {
            let (own, position) = (size(site, pile), unit.position);
            let size = own.turned(unit.turn);
            let turned = |carton| quarter_turned(&site.job, own, carton);
            let cartons = pile
                .cartons
                .iter()
                .map(|carton| if size == own { *carton } else { turned(carton) });
            self.add(cartons, Point { z: position.z + thickness, ..position });
            let built =
                BuiltPallet { kind, position, size, cartons: start..start + pile.cartons.len() };
            self.pallets.last_mut().into_iter().for_each(|pallets| pallets.push(built.clone()));
        }
        let added = (self.placements.len() - before) as u32;
        self.loads.last_mut().into_iter().for_each(|load| load.boxes += added);
    }

    /// How many of each kind are in no load.
    pub fn left(&self, kinds: &[BoxKind]) -> Vec<u32> {
        let mut counts = Vec::from_iter(kinds.iter().map(|kind| kind.quantity));
        self.placements.iter().for_each(|placed| counts[usize::from(placed.kind)] -= 1);
        counts
    }

    /// Orders plans, the better first: by the value left at each priority, the boxes left, and then
    /// what the goal spends.
    pub fn shortfall(&self, site: &Site<'_>) -> Shortfall {
        let (job, counts) = (&site.job, self.left(site.job.boxes));
        let mut left = BTreeMap::<_, u128>::new();
        for (kind, &count) in job.boxes.iter().zip(&counts) {
            let worth = u128::from(kind.worth()) * u128::from(count);
            *left.entry(Reverse(kind.priority)).or_default() += worth;
        }
        let used = || self.loads.iter().map(|load| &job.containers[usize::from(load.container)]);
        let spent = match job.goal {
            Goal::All => [
                used().map(|container| u128::from(container.cost)).sum(),
                used().map(|container| u128::from(container.size.volume())).sum(),
            ],
            Goal::Shortest => [self.length(site).into(), 0],
            _ => [self.loads.len() as u128, 0],
        };
        (left.into_values().collect(), counts.iter().sum(), spent)
    }

    fn length(&self, site: &Site<'_>) -> u32 {
        let extent = |own: &Placement| own.extents(&site.job).unwrap_or_default().length;
        let boxes = self.placements.iter().map(|own| own.position.x + extent(own));
        let pallets = self.pallets.iter().flatten().map(|own| own.position.x + own.size.length);
        boxes.chain(pallets).max().unwrap_or(0)
    }
}

pub type Shortfall = (Vec<u128>, u32, [u128; 2]);
