//! Stacks cartons of one size in layers.

use std::cmp::Reverse;
use std::iter::repeat_n;

use wallpack_core::{Length, Placement, Point, Turn};

use super::layer::{Footing, LayerBook, Layers, Spot};
use super::site::{Lot, Room, Site};
use super::workshop::Workshop;
use crate::failure::Failure;

/// All that the building of pallets changes as it goes.
pub struct Crew {
    pub workshop: Workshop,
    pub book: LayerBook,
}

#[derive(Default)]
pub struct Stack {
    /// From the bottom up.
    pub cartons: Vec<Placement>,
    pub per_layer: usize,
    /// Whether the room's height is what ended it.
    pub is_full: bool,
    top: Length,
}

/// As many of the cartons as the rules allow on top of `base`, in their order, and then as low as
/// possible. The lots are of one form. The stack does not repeat the base.
pub async fn stack(
    site: &Site<'_>,
    crew: &mut Crew,
    room: &Room,
    base: &[Placement],
    lots: &[Lot],
) -> Result<Stack, Failure> {
    let (kind, size) = (site.kind(lots[0].0), room.space.size);
    let floor = base.last().map_or(0, |last| last.position.z + site.extents(last).height);
    let offered = lots.iter().map(|&(_, count)| count as usize).sum();
    let mut best = Stack::default();
    // Turns come in pairs with the same side up.
    for turns in Turn::ALL.chunks(2).filter(|pair| kind.vertical.contains(pair[0].up())) {
        let extents =
            site.extents(&Placement { kind: lots[0].0, turn: turns[0], ..Placement::default() });
        let footing = Footing {
            carton: [extents.length, extents.width],
            floor: [size.length, size.width],
            may_turn: kind.turn,
            shape: kind.shape,
        };
        let levels = ((size.height - floor) / extents.height) as usize;
        if levels == 0 {
            continue;
        }
        let Layers { pair, .. } =
            crew.book.layers(site, &mut crew.workshop, footing, offered).await?;
        let per_layer = pair[0].len();
        let count = offered.min(levels * per_layer);
        let columns = [&pair[0], &pair[0]];
        let ways = [Some([&pair[0], &pair[1]]), (pair[0] != pair[1]).then_some(columns)];
        for layers in ways.into_iter().flatten() {
            let places = (0..levels).flat_map(|level| {
                let (spots, z) = (layers[level % 2], floor + level as Length * extents.height);
                let wanted = count.saturating_sub(level * per_layer);
                innermost(&footing, spots, wanted).into_iter().map(move |spot| (spot, z))
            });
            let kinds = lots.iter().flat_map(|&(kind, count)| repeat_n(kind, count as usize));
            let cartons = places.zip(kinds).take(count).map(|((spot, z), kind)| Placement {
                kind,
                turn: turns[usize::from(spot.is_across)],
                position: Point::new(spot.at[0], spot.at[1], z),
            });
            let cartons = valid_start(site, &mut crew.workshop, room, base, cartons.collect());
            let top = cartons.last().map_or(0, |last| last.position.z + extents.height);
            if (cartons.len(), Reverse(top)) > (best.cartons.len(), Reverse(best.top)) {
                best =
                    Stack { is_full: cartons.len() == levels * per_layer, cartons, per_layer, top };
            }
        }
    }
    Ok(best)
}

/// A layer that is not whole is made of the spots nearest the middle.
fn innermost(footing: &Footing, spots: &[Spot], wanted: usize) -> Vec<Spot> {
    let mut spots = if wanted == 0 { Vec::new() } else { spots.to_vec() };
    spots.sort_by_key(|spot| {
        let extents = footing.extents(spot.is_across);
        let [along, across] =
            [0, 1].map(|axis| (2 * spot.at[axis] + extents[axis]).abs_diff(footing.floor[axis]));
        (u64::from(along).pow(2) + u64::from(across).pow(2), *spot)
    });
    spots.truncate(wanted);
    spots
}

/// The most cartons, from the first, that break no rule.
fn valid_start(
    site: &Site<'_>,
    workshop: &mut Workshop,
    room: &Room,
    base: &[Placement],
    cartons: Vec<Placement>,
) -> Vec<Placement> {
    let all = [base, &cartons].concat();
    let (mut valid, mut too_many, mut tried) = (0, cartons.len() + 1, cartons.len());
    while too_many - valid > 1 {
        workshop.charge(base.len() + tried);
        let holds = site.holds(room, &all[..base.len() + tried]);
        *(if holds { &mut valid } else { &mut too_many }) = tried;
        tried = valid.midpoint(too_many);
    }
    cartons[..valid].to_vec()
}
