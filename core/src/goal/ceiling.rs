//! The heights under which a load is tried.

use crate::block::{Cargo, Step, Z};

/// The lowest ceiling under which a stock takes at most `density` of the room over a floor, or
/// else `height`. A box that is taller counts as just that high.
pub fn for_density(cargo: &Cargo<'_>, stock: &[u32], floor: f32, height: i32, density: f32) -> i32 {
    let boxes = || {
        stock.iter().enumerate().filter(|&(_, &count)| count > 0).map(|(kind, &count)| {
            let row = cargo.row(kind);
            let lowest = row.turns().map(|turn| row.size.turned(turn).height).min().unwrap_or(1);
            (
                row.size.padded(cargo.job.rules.clearance).volume() as f32 * count as f32,
                lowest as i32,
            )
        })
    };
    let (mut too_low, mut enough) =
        (boxes().map(|(_, lowest)| lowest).min().unwrap_or(1) - 1, height);
    while enough - too_low > 1 {
        let ceiling = too_low.midpoint(enough);
        let covered: f32 =
            boxes().map(|(volume, lowest)| volume / lowest.max(ceiling) as f32).sum();
        *(if covered > density * floor { &mut too_low } else { &mut enough }) = ceiling;
    }
    enough
}

/// The lowest ceiling that a load stays under.
pub fn over(cargo: &Cargo<'_>, steps: &[Step]) -> i32 {
    let tops = || cargo.arrays(steps).map(|(array, place)| (array.counts[Z], place));
    let stacked = tops().filter(|(layers, place)| *layers > 1 || place.low[Z] > 0);
    let highest = stacked.map(|(_, place)| place.high[Z]).max();
    highest.or_else(|| tops().map(|(_, place)| place.high[Z]).min()).unwrap_or(1)
}
