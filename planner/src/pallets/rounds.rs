//! Builds and loads the pallets again and again, with twice the effort each time.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::layer::LayerBook;
use super::loading::{Shipment, Shortfall, load};
use super::merge::merge;
use super::mixing::{Building, mix};
use super::recipe::{Recipe, Wholes};
use super::site::Site;
use super::sorting::Sorting;
use super::stack::Crew;
use super::tidy::{flaws, tidy};
use super::top_up::lightened;
use super::workshop::{Bench, Workshop};
use crate::failure::Failure;

/// The iterations that each stage of the first round gets.
const FIRST_EFFORT: u64 = 20_000;
const MOST_DOUBLINGS: u32 = 16;
/// The share of a stage's effort that the search for one layer gets, and the most.
const LAYER_SHARE: u64 = 8;
const MOST_LAYER_EFFORT: u64 = 200_000;
const LEAST_TIDYING: u64 = 2_000;
/// With at most this many pallets, saving one is worth most of the effort.
const FEW_PALLETS: u32 = 3;
/// Flaws are compared in thousandths.
const FLAW_STEPS: f64 = 1_000.0;

/// What has been made of one recipe.
struct Line {
    recipe: Recipe,
    sorting: Sorting,
    building: Building,
    /// How many pallets it had when they were last loaded.
    built: Option<u32>,
    /// Whether more effort would change nothing.
    is_settled: bool,
}

/// Orders plans, the better first: by the goal, then those with whole pallets, then the fewest,
/// and then by the flaws of the pallets.
type Rank = (Shortfall, bool, usize, u64);

struct Leader {
    rank: Rank,
    recipe: Recipe,
    /// How many pallets it has built, loaded or not.
    built: u32,
}

struct Rounds<'r> {
    site: &'r Site<'r>,
    crew: Crew,
    /// The published plan.
    leader: Option<Leader>,
    lines: Vec<Line>,
}

pub async fn run(site: &Site<'_>, workshop: Workshop) -> Result<(), Failure> {
    let crew = Crew { workshop, book: LayerBook::default() };
    let mut rounds = Rounds { site, crew, leader: None, lines: Vec::new() };
    let changes = Recipe::changes(site);
    for round in 0_u32.. {
        let effort = FIRST_EFFORT << round.min(MOST_DOUBLINGS);
        rounds.crew.book.effort = (effort / LAYER_SHARE).min(MOST_LAYER_EFFORT);
        let mut seen = Vec::new();
        let mut is_settled = rounds.follow(rounds.recipe(), effort, &mut seen).await?;
        // The others get less, since most will lose.
        let lesser = (effort / 2 / changes.len() as u64).max(FIRST_EFFORT);
        for &change in &changes {
            is_settled &= rounds.follow(rounds.recipe().with(change), lesser, &mut seen).await?;
        }
        let has_best_layers =
            rounds.crew.book.is_settled() || effort / LAYER_SHARE >= MOST_LAYER_EFFORT;
        if is_settled && has_best_layers {
            break;
        }
    }
    Ok(())
}

impl Rounds<'_> {
    fn recipe(&self) -> Recipe {
        self.leader.as_ref().map_or_else(|| Recipe::usual(self.site), |leader| leader.recipe)
    }

    /// Makes a plan by a recipe, unless one `seen` in this round sorts the cartons alike. Returns
    /// whether the recipe has no more to give.
    async fn follow(
        &mut self,
        recipe: Recipe,
        effort: u64,
        seen: &mut Vec<Sorting>,
    ) -> Result<bool, Failure> {
        let bench = if recipe == self.recipe() { Bench::Mixing } else { Bench::Trials };
        let (site, crew) = (self.site, &mut self.crew);
        let sorting = Sorting::new(site, crew, &recipe).await?;
        crew.workshop.pause().await;
        if seen.contains(&sorting) {
            return Ok(true);
        }
        seen.push(sorting.clone());
        let earlier = self.lines.iter().position(|line| line.recipe == recipe);
        let earlier = earlier.map(|line| self.lines.swap_remove(line));
        let mut line = match earlier.filter(|line| line.sorting == sorting) {
            Some(mut line) if !line.building.is_settled => {
                let fresh = mix(site, crew, &sorting, bench, effort).await?;
                line.building.is_settled = fresh.is_settled;
                if cost(site, &fresh) < cost(site, &line.building) {
                    line.building = fresh;
                }
                line
            }
            Some(line) => line,
            None => {
                let building = mix(site, crew, &sorting, bench, effort).await?;
                Line { recipe, sorting, building, built: None, is_settled: false }
            }
        };
        if !line.is_settled {
            self.finish(&mut line, effort).await?;
        }
        let is_settled = line.is_settled;
        self.lines.push(line);
        Ok(is_settled)
    }

    async fn finish(&mut self, line: &mut Line, effort: u64) -> Result<(), Failure> {
        // The first plan should come soon, however it looks.
        let Some(least_built) = self.leader.as_ref().map(|leader| leader.built) else {
            return self.load(line, effort).await.map(drop);
        };
        let (site, leads) = (self.site, line.recipe == self.recipe());
        let building = &mut line.building;
        let budget = if leads && building.pallets() <= FEW_PALLETS { 6 * effort } else { effort };
        let may_merge = merge(site, &mut self.crew, building, budget).await?;
        let is_a_match = building.pallets() <= least_built || leads;
        let untidy = building.piles.iter().filter(|pile| !pile.is_tidy).count() as u64;
        if let Some(budget) =
            effort.checked_div(untidy).filter(|&own| own >= LEAST_TIDYING && is_a_match)
        {
            // A pallet that has been saved should not wait for the tidying.
            if line.built != Some(line.building.pallets()) {
                self.load(line, effort / 2).await?;
            }
            for pile in line.building.piles.iter_mut().filter(|pile| !pile.is_tidy) {
                tidy(site, &mut self.crew, pile, budget).await?;
            }
        }
        let is_loaded = self.load(line, effort).await?;
        let is_tidy = !is_a_match || line.building.piles.iter().all(|pile| pile.is_tidy);
        line.is_settled = line.building.is_settled && !may_merge && is_tidy && is_loaded;
        Ok(())
    }

    /// Returns whether more effort would load its pallets no better.
    async fn load(&mut self, line: &mut Line, effort: u64) -> Result<bool, Failure> {
        let bench = if line.recipe == self.recipe() { Bench::Loading } else { Bench::Trials };
        let (site, piles) = (self.site, &line.building.piles);
        let loading = load(site, &mut self.crew.workshop, bench, piles, effort).await?;
        let lighter = lightened(site, piles, &loading.shipment, &loading.left);
        self.offer(loading.shipment, line);
        if let Some(piles) = lighter {
            let topped_up =
                load(site, &mut self.crew.workshop, Bench::Trials, &piles, effort).await?;
            self.offer(topped_up.shipment, line);
        }
        line.built = Some(line.building.pallets());
        Ok(loading.is_settled)
    }

    fn offer(&mut self, shipment: Shipment, Line { recipe, building, .. }: &Line) {
        let pallets = shipment.pallets.iter().map(Vec::len).sum();
        let mut rank = (shipment.shortfall(self.site), recipe.wholes == Wholes::None, pallets, 0);
        if self.leader.as_ref().is_some_and(|leader| rank > leader.rank) {
            return;
        }
        // Whole pallets count for nothing, so that no recipe gives one up for looks.
        for pile in building.piles.iter().filter(|pile| !pile.is_whole) {
            self.crew.workshop.charge(4 * pile.cartons.len());
            rank.3 += u64::from(pile.copies) * (FLAW_STEPS * (1.0 + flaws(self.site, pile))) as u64;
        }
        // At an equal rank, the leader's later plan is the better arranged.
        let leads = (self.leader.as_ref()).is_none_or(|leader| {
            rank < leader.rank || rank == leader.rank && leader.recipe == *recipe
        });
        if leads {
            self.crew.workshop.publish(shipment);
            self.leader = Some(Leader { rank, recipe: *recipe, built: building.pallets() });
        }
    }
}

/// Orders the ways to build one sorting's pallets, the better first.
fn cost(site: &Site<'_>, building: &Building) -> impl Ord + use<> {
    let mut left = BTreeMap::from_iter(
        site.cartons.iter().map(|&(kind, _)| (Reverse(site.kind(kind).priority), 0)),
    );
    for &(kind, count) in &building.left {
        let kind = site.kind(kind);
        *left.entry(Reverse(kind.priority)).or_default() +=
            u128::from(kind.worth()) * u128::from(count);
    }
    let total = |each: fn(&wallpack_core::Container) -> u64| -> u128 {
        let piles = building.piles.iter();
        piles.map(|pile| u128::from(each(&pile.room.space)) * u128::from(pile.copies)).sum()
    };
    (left, total(|space| space.cost), total(|_| 1))
}
