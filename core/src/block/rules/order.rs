//! Keeps a load such that some order can bring it in through the door.
//!
//! A block comes before those that rest on it and those between it and the door. Tops that merge,
//! and overhangs, can make these demands run in a circle.

use crate::block::cuboid::{Cuboid, X};
use crate::block::cuboid_list::Query;
use crate::block::state::State;
use crate::block::vector::Vector;
use crate::block::work::Work;

const UNSEEN: u32 = u32::MAX;
const END: u32 = u32::MAX - 1;

/// Where the blocks are that must come after a block.
pub fn followers(block: &Cuboid) -> [Cuboid; 2] {
    [block.beyond(X), block.topside()]
}

/// Whether a block would have to come before itself. `links` has a slot for each placed block.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn closes_circle<V: Vector>(
    vector: V,
    state: &State<'_>,
    block: &Cuboid,
    links: &mut [u32],
    work: &mut Work,
) -> bool {
    links[..state.placed.len()].fill(UNSEEN);
    let (mut current, mut waiting) = (*block, END);
    loop {
        *work += Work::per_items(state.placed.len() + 64, 64);
        for region in followers(&current) {
            if region.overlaps(block) {
                return true;
            }
            for index in state.placed.find(vector, Query::overlapping(&region)) {
                if links[index] == UNSEEN {
                    links[index] = core::mem::replace(&mut waiting, index as u32);
                }
            }
        }
        if waiting == END {
            return false;
        }
        (current, waiting) = (state.placed.get(waiting as usize), links[waiting as usize]);
    }
}
