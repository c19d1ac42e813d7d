//! Builds and loads the pallets again and again, with twice the effort each time.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::build::{Building, Sorting};
use super::layer::LayerBook;
use super::loading::{Shipment, Shortfall, load};
use super::merge::merge;
use super::recipe::{Recipe, Wholes};
use super::site::Site;
use super::stack::Crew;
use super::tidy::tidy;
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

/// What has been made of one recipe.
struct Line {
    recipe: Recipe,
    sorting: Sorting,
    building: Building,
    /// Whether more effort would change nothing.
    is_settled: bool,
}

/// Orders plans, the better first: by the goal, then those with whole pallets, then the fewest.
type Rank = (Shortfall, bool, usize);

struct Rounds<'r> {
    site: &'r Site<'r>,
    crew: Crew,
    /// The rank of the published plan, and the recipe that made it.
    leader: Option<(Rank, Recipe)>,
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
        self.leader.as_ref().map_or_else(|| Recipe::usual(self.site), |(_, recipe)| *recipe)
    }

    /// Makes a plan by a recipe, unless one `seen` in this round sorts the cartons alike. Returns
    /// whether the recipe has no more to give.
    async fn follow(
        &mut self,
        recipe: Recipe,
        effort: u64,
        seen: &mut Vec<Sorting>,
    ) -> Result<bool, Failure> {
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
                let fresh = sorting.mix(site, crew, effort).await?;
                line.building.is_settled = fresh.is_settled;
                if cost(site, &fresh) < cost(site, &line.building) {
                    line.building = fresh;
                }
                line
            }
            Some(line) => line,
            None => {
                let building = sorting.mix(site, crew, effort).await?;
                Line { recipe, sorting, building, is_settled: false }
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
        let (site, crew, building) = (self.site, &mut self.crew, &mut line.building);
        // The first plan should come soon, however it looks.
        let mut may_merge = true;
        if let Some((_, leading)) = self.leader {
            may_merge = merge(site, crew, building, 2 * effort).await?;
            let untidy = building.piles.iter().filter(|pile| !pile.is_tidy).count() as u64;
            let budget = effort / untidy.max(1);
            let is_worth_it = budget >= LEAST_TIDYING && (leading == line.recipe || untidy < 4);
            for pile in building.piles.iter_mut().filter(|pile| !pile.is_tidy) {
                if is_worth_it {
                    tidy(site, crew, pile, budget).await?;
                }
            }
        }
        let loading =
            load(site, &mut crew.workshop, Bench::Loading, &building.piles, effort).await?;
        let lighter = lightened(site, &building.piles, &loading.shipment, &loading.left);
        self.offer(loading.shipment, line.recipe);
        if let Some(piles) = lighter {
            let topped_up =
                load(site, &mut self.crew.workshop, Bench::OddJobs, &piles, effort).await?;
            self.offer(topped_up.shipment, line.recipe);
        }
        let is_leader = self.leader.as_ref().is_some_and(|(_, recipe)| *recipe == line.recipe);
        let is_tidy = !is_leader || building.piles.iter().all(|pile| pile.is_tidy);
        line.is_settled = building.is_settled && !may_merge && is_tidy && loading.is_settled;
        Ok(())
    }

    fn offer(&mut self, shipment: Shipment, recipe: Recipe) {
        let pallets = shipment.pallets.iter().map(Vec::len).sum();
        let rank = (shipment.shortfall(self.site), recipe.wholes == Wholes::None, pallets);
        // At an equal rank, the leader's later plan is the tidier.
        let leads = (self.leader.as_ref())
            .is_none_or(|(best, leading)| rank < *best || rank == *best && *leading == recipe);
        if leads {
            self.crew.workshop.publish(shipment);
            self.leader = Some((rank, recipe));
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
