//! Sorts a job's cartons into whole pallets of a kind, whole pallets of a size, and the rest.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::pile::Pile;
use super::recipe::{Care, Recipe, Stance, Wholes};
use super::site::{Company, Lot, Room, Site, form};
use super::stack::{Crew, stack};
use crate::document::pallets::Selection;
use crate::failure::Failure;

/// Cartons of less than this percent of a pallet's room are not a whole one, unless a rule says so.
const LEAST_FILL: u128 = 30;
/// The percent of its room, or of its payload, that leaves a pallet little to share.
const GOOD_FILL: u128 = 65;

/// Cartons that may be mixed freely. The highest priority comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Party(Reverse<i32>, Company, pub Stance);

/// The whole pallets of a recipe, and the cartons that they leave.
#[derive(Clone, PartialEq)]
pub struct Sorting {
    pub whole: Vec<Pile>,
    pub rest: BTreeMap<Party, Vec<Lot>>,
    /// How many of each kind of room are left, if not unlimited.
    pub supply: Vec<Option<u32>>,
    pub care: Care,
}

impl Sorting {
    pub async fn new(site: &Site<'_>, crew: &mut Crew, recipe: &Recipe) -> Result<Self, Failure> {
        let mut sorting = Self {
            whole: Vec::new(),
            rest: BTreeMap::new(),
            supply: site.supply(),
            care: Care::None,
        };
        let mut lots = site.cartons.clone();
        lots.sort_by_key(|&(kind, _)| Reverse(site.kind(kind).priority));
        crew.workshop.charge(lots.len());
        for (kind, mut count) in lots {
            let Some(stance) = recipe.stance_for(site, site.kind(kind)) else { continue };
            while recipe.wholes != Wholes::None
                && let Some(pile) =
                    sorting.whole_of(site, crew, recipe, stance, (kind, count)).await?
            {
                count -= sorting.add(pile, count);
            }
            let priority = if recipe.by_priority { site.kind(kind).priority } else { 0 };
            let party = Party(Reverse(priority), site.company(kind), stance);
            sorting.rest.entry(party).or_default().extend((count > 0).then_some((kind, count)));
        }
        let mut rest = std::mem::take(&mut sorting.rest);
        for (party, lots) in &mut rest {
            if recipe.wholes != Wholes::None {
                *lots = sorting.wholes_of_a_size(site, crew, party.2, lots).await?;
            }
        }
        rest.retain(|_, lots| !lots.is_empty());
        let is_mixed = rest.values().any(|lots| lots.len() > 1);
        Ok(Self { rest, care: if is_mixed { recipe.care } else { Care::None }, ..sorting })
    }

    fn rooms(&self, site: &Site<'_>, stance: Stance) -> Vec<Room> {
        spare_rooms(site, stance, &self.supply)
    }

    /// Adds as many copies as so many cartons make, and returns the cartons that they take.
    fn add(&mut self, pile: Pile, cartons: u32) -> u32 {
        let (supply, each) =
            (&mut self.supply[usize::from(pile.room.kind)], pile.cartons.len() as u32);
        let copies = supply.map_or(cartons / each, |spare| spare.min(cartons / each));
        *supply = supply.map(|spare| spare - copies);
        self.whole.push(Pile { copies, is_whole: true, is_tidy: true, ..pile });
        copies * each
    }

    /// The whole pallet that takes the most of a lot for its cost, if the lot makes one.
    async fn whole_of(
        &self,
        site: &Site<'_>,
        crew: &mut Crew,
        recipe: &Recipe,
        stance: Stance,
        lot @ (kind, count): Lot,
    ) -> Result<Option<Pile>, Failure> {
        let mut best: Option<Pile> = None;
        for room in self.rooms(site, stance) {
            let row = site.kind(kind);
            let has_limit = !row.stackable || row.max_load.is_some() || row.max_layers.is_some();
            if count == 0 || share(site, &room, &[lot]) < LEAST_FILL && !has_limit {
                continue;
            }
            // With one more on offer, a stack that takes no more than there are is whole.
            let cartons = stack(site, crew, &room, &[], &[(kind, count + 1)]).await?.cartons;
            let taken = cartons.len() as u32;
            let is_good = share(site, &room, &[(kind, taken)]) >= GOOD_FILL;
            let is_better = best.as_ref().is_none_or(|best| {
                u64::from(taken) * best.room.space.cost
                    > best.cartons.len() as u64 * room.space.cost
            });
            if (1..=count).contains(&taken)
                && is_better
                && (is_good || recipe.wholes == Wholes::All)
            {
                best = Some(Pile::new(site, room, cartons));
            }
        }
        Ok(best)
    }

    /// Makes full stacks of kinds that differ in name or weight alone, and returns what is left.
    async fn wholes_of_a_size(
        &mut self,
        site: &Site<'_>,
        crew: &mut Crew,
        stance: Stance,
        lots: &[Lot],
    ) -> Result<Vec<Lot>, Failure> {
        let mut sizes = BTreeMap::<_, Vec<Lot>>::new();
        lots.iter().for_each(|&lot| sizes.entry(form(site.kind(lot.0))).or_default().push(lot));
        let mut rest = Vec::new();
        for mut lots in sizes.into_values() {
            lots.sort_by_key(|&(kind, _)| {
                Reverse((site.kind(kind).priority, site.kind(kind).weight))
            });
            while let ([room], [_, _, ..]) = (&self.rooms(site, stance)[..], &lots[..])
                && share(site, room, &lots) >= GOOD_FILL
            {
                let stack = stack(site, crew, room, &[], &lots).await?;
                let taken = Vec::from_iter(Selection::holding(&site.job, &stack.cartons).lots());
                if !stack.is_full || share(site, room, &taken) < GOOD_FILL {
                    break;
                }
                let count = stack.cartons.len() as u32;
                self.add(Pile::new(site, *room, stack.cartons), count);
                lots = without(&lots, &taken);
                crew.workshop.pause().await;
            }
            rest.extend(lots);
        }
        Ok(rest)
    }
}

/// Each has its container's quantity set to how many are left.
pub fn spare_rooms(site: &Site<'_>, stance: Stance, supply: &[Option<u32>]) -> Vec<Room> {
    let mut rooms = stance.rooms(site);
    rooms.iter_mut().for_each(|room| room.space.quantity = supply[usize::from(room.kind)]);
    rooms.retain(|room| room.space.quantity != Some(0));
    rooms
}

/// The percent of a room's volume or payload that cartons take, whichever is more.
pub fn share(site: &Site<'_>, room: &Room, lots: &[Lot]) -> u128 {
    let by_volume = 100 * site.volume(lots) / u128::from(room.space.size.volume());
    let by_weight =
        room.space.payload.map(|most| 100 * u128::from(site.weight(lots)) / u128::from(most));
    by_volume.max(by_weight.unwrap_or(0))
}

pub fn without(lots: &[Lot], taken: &[Lot]) -> Vec<Lot> {
    let taken = BTreeMap::from_iter(taken.iter().copied());
    let rest = lots.iter().map(|&(kind, count)| (kind, count - taken.get(&kind).unwrap_or(&0)));
    rest.filter(|&(_, count)| count > 0).collect()
}
