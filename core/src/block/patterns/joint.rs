//! How parts make a larger part, and where its arrays then stand.

use crate::block::base::cuboid::Extents;
use crate::block::base::step::{Array, Step};

/// No more parts than this wait to be unfolded: a jigsaw has no more boxes, and a tiling's stack
/// grows with the logarithm of its size. Any further ones would be left to the greedy pass.
pub const MOST_WAITING: usize = 64;

pub enum Joint {
    Empty,
    Array(Array),
    /// Two parts, one after the other along an axis.
    Pair(usize, [usize; 2]),
    /// Five parts in the plane of two axes, which no straight cut divides.
    Pinwheel([usize; 2], [usize; 5]),
}

/// Where the five parts of a pinwheel start along its two axes, `u` and `v`. Their order is one in
/// which they can be stacked, whichever axis points up:
///
/// ```text
/// v  1 4 4
///    1 2 3
///    0 0 3  u
/// ```
pub fn pinwheel_offsets([u, v]: [usize; 2], sizes: [Extents; 5]) -> [Extents; 5] {
    let [first, second, hub, fourth, _] = sizes;
    let corners = [
        [0, 0],
        [0, first[v]],
        [second[u], first[v]],
        [first[u].max(second[u] + hub[u]), 0],
        [second[u], fourth[v].max(first[v] + hub[v])],
    ];
    corners.map(|corner| {
        let mut offset = [0; 3];
        [offset[u], offset[v]] = corner;
        offset
    })
}

/// Numbered parts, each made of others.
pub trait Parts {
    fn size(&self, part: usize) -> Extents;
    fn joint(&self, part: usize) -> Joint;
}

/// Visits a part's arrays, each after those that it rests on.
pub fn unfold(parts: &dyn Parts, whole: usize, visit: &mut dyn FnMut(Step)) {
    let mut waiting = heapless::Vec::<(usize, Extents), MOST_WAITING>::new();
    let _ = waiting.push((whole, [0; 3]));
    while let Some((part, corner)) = waiting.pop() {
        let mut wait = |part: usize, offset: Extents| {
            let _ = waiting.push((part, core::array::from_fn(|axis| corner[axis] + offset[axis])));
        };
        match parts.joint(part) {
            Joint::Empty => {}
            Joint::Array(array) => visit(Step::new(array.into(), corner)),
            Joint::Pair(axis, [first, second]) => {
                let mut beyond = [0; 3];
                beyond[axis] = parts.size(first)[axis];
                wait(second, beyond);
                wait(first, [0; 3]);
            }
            Joint::Pinwheel(plane, five) => {
                let offsets = pinwheel_offsets(plane, five.map(|part| parts.size(part)));
                five.into_iter().zip(offsets).rev().for_each(|(part, offset)| wait(part, offset));
            }
        }
    }
}
