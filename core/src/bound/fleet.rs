//! The cheapest containers that nothing rules out.

use super::count::least_rooms;
use super::loadable::{Loadable, rows};
use super::price::Price;
use super::room::Room;
use crate::{Container, Goal, Job};

/// With more kinds of container, or more fleets of them, only their rates are compared.
const MOST_KINDS: usize = 8;
const MOST_FLEETS: u32 = 30_000;

/// What a fleet has or needs: containers, volume, payload, and room by one measure.
type Amounts = [u128; 4];

/// The least number and the least price of containers, by their volumes and payloads alone.
pub fn at_a_glance(job: &Job<'_>, boxes: &Loadable) -> (u32, Price) {
    let count = job.containers.iter().map(|it| boxes.least_count(it)).min().unwrap_or(0);
    (count, by_rates(job, boxes, count))
}

/// The same by every argument, for as long as `effort` lasts.
#[inline(never)]
pub fn least(job: &Job<'_>, boxes: &Loadable, effort: &mut u64) -> (u32, Price) {
    let (room, (count, price)) = (Room::of(job), at_a_glance(job, boxes));
    if boxes.boxes == 0 || !room.is_small() {
        return (count, price);
    }
    let (rooms, measure) = least_rooms(room, effort);
    let count = count.max(rooms);
    let needs = [count.into(), boxes.volume, boxes.weight, measure.of_all_boxes()];
    let offer = |container: &Container| {
        let payload = container.weight_limit().map_or(boxes.weight, u128::from);
        [1, container.size.volume().into(), payload, measure.of(container.size.to_array()).into()]
    };
    (count, by_rates(job, boxes, count).max(cheapest(job, needs, &offer).unwrap_or_default()))
}

/// The least price of `count` or more containers, if each had the best rate of any.
fn by_rates(job: &Job<'_>, boxes: &Loadable, count: u32) -> Price {
    if boxes.boxes == 0 {
        return Price::default();
    }
    let (mut cost, mut volume, mut by_volume) = (u64::MAX, u128::MAX, u128::MAX);
    let mut in_one = Price { cost: u64::MAX, volume: u128::MAX };
    let is_partial = boxes.boxes < job.box_count();
    for container in job.containers {
        let price = Price::of(container, Goal::All);
        (cost, volume) = (cost.min(price.cost), volume.min(price.volume));
        by_volume = by_volume.min(boxes.volume.saturating_mul(price.cost.into()) / price.volume);
        let mut wanted = job.boxes.iter().filter(|row| row.quantity > 0 && !is_partial);
        if count.max(boxes.least_count(container)) <= 1
            && price < in_one
            && wanted.all(|row| container.takes(row, job.rules.clearance))
        {
            in_one = price;
        }
    }
    let in_several = Price { cost, volume } * count.max(2);
    in_one.min(Price {
        cost: in_several.cost.max(by_volume.min(u64::MAX.into()) as u64),
        volume: in_several.volume.max(boxes.volume),
    })
}

/// Tries every fleet that the quantities allow, and that has a container for each box. Gives `None`
/// if there are too many, or if none meets the needs.
fn cheapest(job: &Job<'_>, needs: Amounts, offer: &dyn Fn(&Container) -> Amounts) -> Option<Price> {
    let kinds = Some(job.containers).filter(|kinds| kinds.len() <= MOST_KINDS)?;
    // Whether a set of kinds, as bits, leaves some box without a container.
    let mut is_lacking = [false; 1 << MOST_KINDS];
    for row in rows(job) {
        let refuses = kinds.iter().rev().map(|kind| !kind.takes(row, job.rules.clearance));
        is_lacking[refuses.fold(0, |bits, refuses| bits << 1 | usize::from(refuses))] = true;
    }
    for set in (0..1 << kinds.len()).rev() {
        is_lacking[set] |= (0..kinds.len()).any(|kind| is_lacking[set | 1 << kind]);
    }
    let offers = heapless::Vec::<_, MOST_KINDS>::from_iter(kinds.iter().map(offer));
    // Beyond this many of a kind, one more meets no further need.
    let most =
        heapless::Vec::<_, MOST_KINDS>::from_iter(kinds.iter().zip(&offers).map(|(kind, own)| {
            let alone =
                needs.iter().zip(own).filter(|it| *it.1 > 0).map(|(all, &own)| all.div_ceil(own));
            alone.fold(1, u128::max).min(kind.available(Goal::All).into()) as u32
        }));
    let (mut counts, mut best) = ([0_u32; MOST_KINDS], None);
    for _ in 0..MOST_FLEETS {
        let (mut price, mut has, mut set) = (Price::default(), [0; 4], 0);
        for (index, (kind, &count)) in kinds.iter().zip(&counts).enumerate() {
            price = price + Price::of(kind, Goal::All) * count;
            has.iter_mut()
                .zip(offers[index])
                .for_each(|(has, own)| *has += own * u128::from(count));
            set |= usize::from(count > 0) << index;
        }
        let is_enough = !is_lacking[set] && has.iter().zip(needs).all(|(&has, needs)| has >= needs);
        if is_enough && best.is_none_or(|best| price < best) {
            best = Some(price);
        }
        // The counts run like an odometer, which skips the fleets that only add to a dear one.
        let is_dear = best.is_some_and(|best| price >= best);
        let from = if is_dear { set.trailing_zeros() as usize + 1 } else { 0 };
        let Some(next) = (from..kinds.len()).find(|&kind| counts[kind] < most[kind]) else {
            return best;
        };
        counts[..next].fill(0);
        counts[next] += 1;
    }
    None
}
