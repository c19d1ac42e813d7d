//! Chooses cheaper containers that might still hold everything.

use heapless::Vec;

use super::loads::Loads;
use crate::block::Random;
use crate::bound::{Loadable, Price};
use crate::goal::several::improve::desk::Desk;

/// How many changes are drawn to choose from.
pub const DRAWS: usize = 96;
/// By up to what share of one container chance may favour a change.
const NOISE: f32 = 0.5;
/// The cost that a change saves counts as this share of the room that it buys in the best plan.
/// Without it, the least change would always win, however poor a bargain its containers are.
const LEAST_THRIFT: f32 = 0.8;
const MOST_THRIFT: f32 = 1.3;

/// Loads to give up, by falling number, and kinds of container to take instead.
#[derive(Default)]
pub struct Change {
    pub dropped: Vec<usize, 2>,
    pub added: Vec<u16, 2>,
}

/// Of some changes that lower the price, one that leaves nearly the most room for it.
pub fn choose(
    desk: &Desk<'_, '_, '_>,
    loads: &Loads<'_>,
    boxes: &Loadable,
    random: &mut Random,
) -> Option<Change> {
    let job = &desk.fill.cargo().job;
    let room = |container: u16| boxes.shares_held_by(&job.containers[usize::from(container)]);
    let in_use = || desk.best.patterns().map(|((container, _), copies)| (container, copies));
    let total = in_use().fold([0.0; 2], |sum, (container, copies)| {
        [0, 1].map(|limit| sum[limit] + room(container)[limit] * copies as f32)
    });
    let price = |container: u16| Price::of(&job.containers[usize::from(container)], job.goal);
    let room_per_cost = total[0].min(total[1]) / desk.best.totals.price.cost.max(1) as f32;
    let thrift = room_per_cost * random.between(LEAST_THRIFT, MOST_THRIFT);
    let mut best: Option<(f32, Change)> = None;
    for _ in 0..DRAWS {
        let change = draw(desk, loads, random);
        let dropped = || change.dropped.iter().map(|&load| loads.container(load));
        let added = || change.added.iter().copied();
        let [volume, weight] = [0, 1].map(|limit| {
            let lost: f32 = dropped().map(|container| room(container)[limit]).sum();
            total[limit] - lost + added().map(|container| room(container)[limit]).sum::<f32>()
        });
        let count = loads.len() + change.added.len() - change.dropped.len();
        let noise = random.between(0.0, NOISE) / loads.len() as f32;
        let (paid, saved) =
            (added().map(price).sum::<Price>(), dropped().map(price).sum::<Price>());
        let promise =
            volume.min(weight) + noise + thrift * saved.cost.saturating_sub(paid.cost) as f32;
        let is_available = |wanted: u16| {
            let used: u32 = in_use().filter(|it| it.0 == wanted).map(|it| it.1).sum();
            let available = job.containers[usize::from(wanted)].available(job.goal);
            used + added().filter(|&it| it == wanted).count() as u32
                <= available + dropped().filter(|&it| it == wanted).count() as u32
        };
        if volume.min(weight) > 0.9999
            && count > 0
            && (desk.least_loads..=job.most_loads()).contains(&((count + desk.kept) as u32))
            && paid < saved
            && best.as_ref().is_none_or(|(best, _)| promise > *best)
            && added().all(is_available)
        {
            best = Some((promise, change));
        }
    }
    best.map(|(_, change)| change)
}

fn draw(desk: &Desk<'_, '_, '_>, loads: &Loads<'_>, random: &mut Random) -> Change {
    let mut change = Change::default();
    let kinds = desk.fill.cargo().job.containers.len();
    let is_mixed = kinds > 1;
    for _ in 0..1 + random.below(1 + usize::from(is_mixed)) {
        // The emptiest load that has the same container as one drawn, among some others.
        let container = loads.container(random.below(loads.len()));
        let others = (0..8).map(|_| random.below(loads.len())).chain([loads.len() - 1]);
        let emptiest = others
            .filter(|load| loads.container(*load) == container && !change.dropped.contains(load))
            .min_by_key(|&load| loads.packing(load).summary.volume);
        change.dropped.extend(emptiest);
    }
    if let [first, second] = &mut *change.dropped {
        (*first, *second) = ((*first).max(*second), (*first).min(*second));
    }
    for _ in 0..random.below(if is_mixed { 3 } else { 0 }) {
        change.added.extend([desk.catalogue.nth(random.below(kinds))]);
    }
    change
}
