//! Saves a pallet by putting the cartons of two on one.

use wallpack_core::limits::MAX_VALUE;

use super::mixing::Building;
use super::pile::Pile;
use super::site::{Lot, Room, Site};
use super::sorting::share;
use super::stack::Crew;
use super::workshop::{Bench, Task};
use crate::document::pallets::Selection;
use crate::failure::Failure;

/// How many of the emptiest pallets are paired with each other.
const MOST_CANDIDATES: usize = 24;
/// Mixed cartons that take more than this percent of a pallet are not worth a search.
const MOST_FILL: u128 = 100;
/// Many short searches find a place for the last carton sooner than one long one.
const ATTEMPT: u64 = 20_000;
/// What a carton that was left out counts for in the next attempt.
const URGENCY: f64 = 1.15;

/// Returns whether any two could still be merged with more effort.
pub async fn merge(
    site: &Site<'_>,
    crew: &mut Crew,
    building: &mut Building,
    effort: u64,
) -> Result<bool, Failure> {
    let (mut budget, mut is_open) = (effort, false);
    let mut pairs = candidates(site, building);
    while budget > 0
        && let Some(Pair { host, guest, lots, .. }) = pairs.pop()
    {
        // The likeliest pair comes first, and gets the most.
        let allowed = if pairs.is_empty() { budget } else { budget.div_ceil(2) };
        let (found, used) = squeeze(site, crew, building.piles[host].room, &lots, allowed).await?;
        budget = budget.saturating_sub(used);
        match found {
            Squeezed::Onto(pile) => {
                building.piles[host].copies -= 1;
                match guest {
                    Some(guest) => building.piles[guest].copies -= 1,
                    None => building.left.clear(),
                }
                building.piles.retain(|pile| pile.copies > 0);
                building.piles.push(*pile);
                pairs = candidates(site, building);
            }
            Squeezed::NotYet => is_open = true,
            Squeezed::Never => {}
        }
    }
    Ok(is_open || !pairs.is_empty())
}

struct Pair {
    host: usize,
    /// `None` for the cartons that are on no pallet.
    guest: Option<usize>,
    lots: Vec<Lot>,
    share: u128,
}

/// The emptiest pair is last.
fn candidates(site: &Site<'_>, building: &Building) -> Vec<Pair> {
    let mixed = building.piles.iter().enumerate().filter(|(_, pile)| !pile.is_whole);
    let mut mixed = Vec::from_iter(mixed.map(|(number, pile)| (number, pile.lots(site))));
    mixed.sort_by_key(|(_, lots)| site.volume(lots));
    mixed.truncate(MOST_CANDIDATES);
    let mut pairs = Vec::new();
    for (place, (host, own)) in mixed.iter().enumerate() {
        let pile = &building.piles[*host];
        let (room, company) = (pile.room, site.company_of(&pile.cartons));
        let emptier = mixed[..place].iter().map(|(guest, lots)| (Some(*guest), lots));
        for (guest, lots) in emptier.chain([(None, &building.left)]) {
            let may_join = lots.iter().try_fold(company, |company, &(kind, _)| {
                let suits = room.deck.is_none_or(|deck| deck.may_be_overhung_by(site.kind(kind)));
                company.with(site.company(kind)).filter(|_| suits)
            });
            if may_join.is_some() && !lots.is_empty() {
                let lots = [&own[..], lots].concat();
                let share = share(site, &room, &lots);
                pairs.extend((share <= MOST_FILL).then_some(Pair {
                    host: *host,
                    guest,
                    lots,
                    share,
                }));
            }
        }
    }
    pairs.sort_by_key(|pair| std::cmp::Reverse(pair.share));
    pairs
}

enum Squeezed {
    Onto(Box<Pile>),
    NotYet,
    Never,
}

/// Tries to get all the cartons into one room. Also returns the iterations that it took.
async fn squeeze(
    site: &Site<'_>,
    crew: &mut Crew,
    room: Room,
    lots: &[Lot],
    budget: u64,
) -> Result<(Squeezed, u64), Failure> {
    let selection = Selection::of(&site.job, lots.iter().copied());
    let mut kinds = selection.kinds.clone();
    // The budget differs from round to round, and so gives each its own start.
    let mut chance = budget;
    let mut worths = Vec::from_iter(kinds.iter().map(|kind| {
        chance = chance.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        // What is left over at the top of a stack needs a small base.
        let base = f64::from(kind.size.length) * f64::from(kind.size.width);
        let share = base / f64::from(room.space.size.length) / f64::from(room.space.size.width);
        kind.volume() as f64 * share.sqrt() * (64.0 + (chance >> 61) as f64)
    }));
    let mut used = 0;
    while used < budget {
        for (kind, worth) in kinds.iter_mut().zip(&worths) {
            (kind.value, kind.priority) = (Some((*worth as u64).min(MAX_VALUE)), 0);
        }
        let task = Task::filling(room.space, kinds.clone(), !site.has_decks());
        let found = crew.workshop.solve(Bench::OddJobs, task, ATTEMPT.min(budget)).await?;
        used += found.iterations;
        if found.is_whole {
            let pile = Pile::new(site, room, selection.outward(&found.placements));
            return Ok((Squeezed::Onto(Box::new(pile)), used));
        }
        if found.is_finished {
            return Ok((Squeezed::Never, used));
        }
        let mut left = Vec::from_iter(kinds.iter().map(|kind| kind.quantity));
        found.placements.iter().for_each(|placed| left[usize::from(placed.kind)] -= 1);
        let missed = worths.iter_mut().zip(left).filter(|&(_, left)| left > 0);
        missed.for_each(|(worth, _)| *worth *= URGENCY);
    }
    Ok((Squeezed::NotYet, used))
}
