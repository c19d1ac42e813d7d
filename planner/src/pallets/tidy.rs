//! Stacks a mixed pallet's cartons again: in layers, heavy below, and no higher than they need.

use std::collections::{BTreeMap, BTreeSet};

use wallpack_core::advice::Concern;
use wallpack_core::limits::MAX_VALUE;
use wallpack_core::{Arrange, BoxKind, Length, Placement};

use super::pile::Pile;
use super::site::{Lot, Site, density, form};
use super::sorting::without;
use super::stack::{Crew, stack};
use super::workshop::{Bench, Task};
use crate::document::for_one_load;
use crate::document::pallets::Selection;
use crate::failure::Failure;

// What each flaw counts for, if it is as bad as can be.
const HEIGHT: f64 = 1.0;
const HIGH_CENTRE: f64 = 2.0;
const CRUSHED: f64 = 0.3;
const TIPPING: f64 = 0.2;
const UNEVENNESS: f64 = 0.15;

/// The most ceilings tried, each time halving the range.
const CEILINGS: u64 = 4;
/// The core's own arrangement needs this many iterations to show anything.
const LEAST_FOR_ARRANGING: u64 = 40_000;
/// The densest kind counts this much more than its volume.
const DENSITY_LEAD: f64 = 3.0;

struct Tidying<'t> {
    site: &'t Site<'t>,
    selection: Selection,
    best: Pile,
    flaws: f64,
}

pub async fn tidy(
    site: &Site<'_>,
    crew: &mut Crew,
    pile: &mut Pile,
    budget: u64,
) -> Result<(), Failure> {
    let (selection, flaws) = (pile.selection(site), flaws(site, pile));
    let mut tidying = Tidying { site, selection, best: pile.clone(), flaws };
    let base = tidying.whole_layers(crew).await?;
    let mut is_tidy = base.len() == pile.cartons.len();
    if is_tidy {
        tidying.offer(crew, base);
    } else if !base.is_empty() {
        tidying.lower(crew, &base, budget / 4).await?;
    }
    if !is_tidy {
        tidying.lower(crew, &[], budget / 2).await?;
    }
    if !is_tidy && budget / 2 >= LEAST_FOR_ARRANGING {
        let mut task =
            Task::filling(pile.room.space, tidying.selection.kinds.clone(), !site.has_decks());
        task.arrange = Arrange::Stable;
        let found = crew.workshop.solve(Bench::OddJobs, task, budget / 2).await?;
        if found.is_whole {
            tidying.offer(crew, tidying.selection.outward(&found.placements));
        }
        is_tidy = found.is_finished;
    }
    *pile = Pile { copies: pile.copies, is_tidy, ..tidying.best };
    Ok(())
}

impl Tidying<'_> {
    fn offer(&mut self, crew: &mut Crew, cartons: Vec<Placement>) -> Length {
        crew.workshop.charge(8 * cartons.len());
        let pile = Pile::new(self.site, self.best.room, cartons);
        let (flaws, top) = (flaws(self.site, &pile), pile.top(self.site));
        if flaws < self.flaws {
            (self.best, self.flaws) = (pile, flaws);
        }
        top
    }

    /// The whole layers that stand on each other, the densest cartons first. The last cartons of
    /// all may be less than a layer.
    async fn whole_layers(&self, crew: &mut Crew) -> Result<Vec<Placement>, Failure> {
        let site = self.site;
        let denser = |first: &Lot, second: &Lot| {
            density(site.kind(second.0)).total_cmp(&density(site.kind(first.0)))
        };
        let mut lots = Vec::from_iter(self.selection.lots());
        lots.sort_by(denser);
        let mut sizes = BTreeMap::<_, Vec<Lot>>::new();
        lots.iter().for_each(|&lot| sizes.entry(form(site.kind(lot.0))).or_default().push(lot));
        let mut sizes = Vec::from_iter(sizes.into_values());
        sizes.sort_by(|first, second| denser(&first[0], &second[0]));
        let floor = self.best.room.space.size;
        let mut base = Vec::new();
        for own in sizes {
            let (size, count) =
                (site.kind(own[0].0).size, own.iter().map(|lot| lot.1).sum::<u32>());
            let is_last = base.len() + count as usize == self.best.cartons.len();
            let shortest = size.length.min(size.width).min(size.height);
            let most_covered = u128::from(size.volume() / u64::from(shortest)) * u128::from(count);
            if !is_last && 2 * most_covered < u128::from(floor.length) * u128::from(floor.width) {
                continue;
            }
            let mut stack = stack(site, crew, &self.best.room, &base, &own).await?;
            if !is_last || stack.cartons.len() < count as usize {
                let odd = stack.cartons.len().checked_rem(stack.per_layer).unwrap_or(0);
                stack.cartons.truncate(stack.cartons.len() - odd);
            }
            base.append(&mut stack.cartons);
        }
        Ok(base)
    }

    /// Has the core add the other cartons to `base`, densest first, under ever lower ceilings.
    async fn lower(
        &mut self,
        crew: &mut Crew,
        base: &[Placement],
        budget: u64,
    ) -> Result<(), Failure> {
        let (site, space) = (self.site, self.best.room.space);
        let lots = Vec::from_iter(self.selection.lots());
        let laid = Vec::from_iter(Selection::holding(&site.job, base).lots());
        let lowest = |lot: &Lot| {
            let kind = site.kind(lot.0);
            kind.turns().map(|turn| kind.size.turned(turn).height).min().unwrap_or(0)
        };
        let floor = base.last().map_or(0, |last| last.position.z + site.extents(last).height);
        let area = u128::from(space.size.length) * u128::from(space.size.width);
        let tallest = floor + without(&lots, &laid).iter().map(lowest).max().unwrap_or(0);
        let mut too_low = tallest.max((site.volume(&lots) / area) as Length).saturating_sub(1);
        let (mut too_high, mut ceiling) = (space.size.height + 1, space.size.height);
        for _ in 0..CEILINGS {
            if ceiling <= too_low || ceiling >= too_high {
                break;
            }
            let mut task = Task::filling(space, self.by_density(), !site.has_decks());
            (task.containers[0].size.height, task.loaded) = (ceiling, self.selection.inward(base));
            let found = crew.workshop.solve(Bench::OddJobs, task, budget / CEILINGS).await?;
            if found.is_whole {
                too_high =
                    self.offer(crew, [base, &self.selection.outward(&found.placements)].concat());
            } else {
                too_low = ceiling;
            }
            ceiling = too_low.midpoint(too_high.min(self.best.top(site) + 1) + 1);
        }
        Ok(())
    }

    /// The kinds, with values that make the search place the dense ones first.
    fn by_density(&self) -> Vec<BoxKind> {
        let mut kinds = self.selection.kinds.clone();
        let densest = kinds.iter().map(density).fold(f64::MIN_POSITIVE, f64::max);
        for kind in &mut kinds {
            let value = kind.volume() as f64 * (1.0 + DENSITY_LEAD * density(kind) / densest);
            (kind.priority, kind.value) = (0, Some((value as u64).min(MAX_VALUE)));
        }
        kinds
    }
}

/// The less, the better a pallet travels.
pub fn flaws(site: &Site<'_>, pile: &Pile) -> f64 {
    let (space, count) = (pile.room.space, pile.cartons.len() as f64);
    let has_weights = pile.cartons.iter().any(|carton| site.kind(carton.kind).weight > 0);
    let (mut mass, mut moment) = (0.0, 0.0);
    for carton in pile.cartons.iter() {
        let kind = site.kind(carton.kind);
        let own = if has_weights { kind.weight } else { kind.volume() } as f64;
        mass += own;
        moment +=
            own * (f64::from(carton.position.z) + f64::from(site.extents(carton).height) / 2.0);
    }
    let selection = pile.selection(site);
    let mut job = site.within;
    job.boxes = &selection.kinds;
    let (mut crushed, mut tipping) = (0, BTreeSet::new());
    for advice in
        for_one_load(&job, &space, &selection.inward(&pile.cartons), 0).unwrap_or_default()
    {
        match advice.concern {
            Concern::Crush => crushed += advice.placements.len(),
            Concern::Tipping { .. } => tipping.extend(advice.placements),
            _ => {}
        }
    }
    let levels =
        pile.cartons.chunk_by(|first, second| first.position.z == second.position.z).count();
    let heights = HEIGHT * f64::from(pile.top(site)) + HIGH_CENTRE * moment / mass;
    let cartons =
        CRUSHED * crushed as f64 + TIPPING * tipping.len() as f64 + UNEVENNESS * levels as f64;
    heights / f64::from(space.size.height) + cartons / count
}
