//! Uses the payload that whole pallets leave, with part of one more.

use wallpack_core::Weight;

use super::loading::Shipment;
use super::pile::Pile;
use super::site::Site;

/// The piles, with one that was left out cut down to each load's spare payload. `None` if no load
/// has a payload that only a lighter pallet could use.
pub fn lightened(
    site: &Site<'_>,
    piles: &[Pile],
    shipment: &Shipment,
    left: &[u32],
) -> Option<Vec<Pile>> {
    let (mut all, mut left) = (piles.to_vec(), left.to_vec());
    for spare in spare_payloads(site, shipment) {
        let Some(number) = left.iter().position(|&copies| copies > 0) else { break };
        let pile = &piles[number];
        let tare = pile.room.deck?.tare;
        let weights = pile.cartons.iter().scan(tare, |sum, carton| {
            *sum += site.kind(carton.kind).weight;
            Some(*sum)
        });
        // Cartons go from the bottom up, so the first ones stand without the rest.
        let count = weights.take_while(|&weight| weight <= spare).count();
        if (1..pile.cartons.len()).contains(&count) {
            left[number] -= 1;
            all[number].copies -= 1;
            all.push(Pile::new(site, pile.room, pile.cartons[..count].to_vec()));
        }
    }
    let has_gained = all.len() > piles.len();
    all.retain(|pile| pile.copies > 0);
    has_gained.then_some(all)
}

fn spare_payloads(site: &Site<'_>, shipment: &Shipment) -> Vec<Weight> {
    let loads = wallpack_core::Plan::new(&shipment.loads, &shipment.placements).each_load();
    let spares = loads.zip(&shipment.pallets).filter_map(|((load, boxes), pallets)| {
        let cartons: Weight = boxes.iter().map(|own| site.kind(own.kind).weight).sum();
        let tares: Weight = pallets.iter().map(|own| site.decks[usize::from(own.kind)].tare).sum();
        site.job.containers[usize::from(load.container)].payload?.checked_sub(cartons + tares)
    });
    spares.collect()
}
