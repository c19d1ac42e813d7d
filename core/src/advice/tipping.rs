//! Finds the boxes that a push would topple, with no simulation.
//!
//! From the top down, a box that nothing props passes its mass, and what it has received, to those
//! under it. It tips if the push turns that mass over its leading edge. What stands on it tips too,
//! and a box that tips props no other.

use bytemuck::{Pod, Zeroable};

use super::{Direction, Scene};
use crate::Length;
use crate::arena::{Arena, bytes_for};
use crate::check::cuboid::{Cuboid, Z};
use crate::check::index::{Placed, numbers};
use crate::check::mass;

/// The push, in g.
const PUSH: f32 = 0.5;
/// How many times the righting moment it takes to topple a stack in the time that a push lasts:
/// for one that stands alone, and for one that friction ties to a stack behind it.
const TOPPLING: [f32; 2] = [1.1, 1.4];
/// A prop is at most this share of the box's own depth ahead.
const REACH_OF_DEPTH: f32 = 0.6;
/// A stack is tied to one that is at most this share of its depth behind.
const TIED_WITHIN: f32 = 0.05;
/// How often boxes are looked at again because their props tip. The first ones found matter most.
const ROUNDS: usize = 4;

/// A box, and the mass that it has received.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Entry {
    mass: f32,
    /// The moments of that mass about the box's leading edge.
    height_moment: f32,
    depth_moment: f32,
    is_free: u16,
    tips: u16,
}

/// What is no higher than the rest props nothing.
fn upper_half(cuboid: &Cuboid) -> Cuboid {
    let mut half = *cuboid;
    half.low[Z] += cuboid.extent(Z).saturating_sub(1) / 2;
    half
}

pub fn memory_needed(boxes: u32) -> u64 {
    bytes_for::<Entry>(boxes.into()) + bytes_for::<u32>(boxes.into())
}

pub struct Survey<'s> {
    scene: Scene<'s>,
    entries: &'s mut [Entry],
    from_the_floor: &'s [u32],
    /// The density of a box that has no weight.
    usual_density: f32,
}

impl<'s> Survey<'s> {
    pub fn new<'m: 's>(scene: Scene<'s>, arena: &mut Arena<'m>) -> Option<Self> {
        let from_the_floor = numbers(scene.index.len(), arena)?;
        scene.index.sort_along(Z, from_the_floor);
        let volume: f32 = scene.index.all().map(|placed| placed.kind.volume() as f32).sum();
        let usual_density = mass::weight(scene.index).max(1) as f32 / volume;
        Some(Self { scene, entries: arena.take(scene.index.len())?, from_the_floor, usual_density })
    }

    pub fn boxes_that_tip(&mut self, towards: Direction) -> impl Iterator<Item = u32> {
        self.entries.fill(Entry::zeroed());
        for _ in 0..ROUNDS {
            if !self.pass_down(towards) {
                break;
            }
            self.topple_riders();
        }
        self.entries.iter().zip(0..).filter(|(entry, _)| entry.tips == 1).map(|(_, number)| number)
    }

    /// Returns whether some further box tips.
    fn pass_down(&mut self, towards: Direction) -> bool {
        let (index, axis) = (self.scene.index, towards.axis());
        self.entries
            .iter_mut()
            .for_each(|entry| *entry = Entry { tips: entry.tips, ..Entry::zeroed() });
        let mut has_more = false;
        for placed in self.from_the_floor.iter().rev().filter_map(|&number| index.get(number)) {
            if self.is_propped(&placed.cuboid, towards) {
                continue;
            }
            let Placed { number, kind, cuboid } = placed;
            let own = match kind.weight {
                0 => self.usual_density * kind.volume() as f32,
                weight => weight as f32,
            };
            let mut entry = self.entries[number as usize];
            entry.mass += own;
            entry.height_moment += own * cuboid.extent(Z) as f32 / 2.0;
            entry.depth_moment += own * cuboid.extent(axis) as f32 / 2.0;
            let ratio = PUSH * entry.height_moment / entry.depth_moment;
            let tips =
                ratio > TOPPLING[0] && (ratio > TOPPLING[1] || !self.is_tied(&cuboid, towards));
            has_more |= tips && entry.tips == 0;
            self.entries[number as usize] =
                Entry { is_free: 1, tips: entry.tips | u16::from(tips), ..entry };
            self.share_out(&cuboid, &entry, towards);
        }
        has_more
    }

    fn share_out(&mut self, cuboid: &Cuboid, entry: &Entry, towards: Direction) {
        let (index, axis) = (self.scene.index, towards.axis());
        let contact = index.contact(*cuboid) as f32;
        for (under, area) in index.under(*cuboid) {
            let (share, depth) = (area as f32 / contact, under.cuboid.extent(axis) as f32);
            let set_back = towards.edge(cuboid).abs_diff(towards.edge(&under.cuboid)) as f32;
            let overhang = under.cuboid.low[axis].saturating_sub(cuboid.low[axis])
                + cuboid.high[axis].saturating_sub(under.cuboid.high[axis]);
            // A box that bridges several stays level, so it bears on the rear edge of each.
            let (height, arm) = if 4 * u64::from(overhang) > cuboid.extent(axis).into() {
                (0.0, depth)
            } else {
                let arm = (set_back + entry.depth_moment / entry.mass).min(depth);
                (entry.height_moment / entry.mass, arm)
            };
            let (lower, mass) = (&mut self.entries[under.number as usize], share * entry.mass);
            lower.mass += mass;
            lower.height_moment += mass * (height + under.cuboid.extent(Z) as f32);
            lower.depth_moment += mass * arm;
        }
    }

    fn topple_riders(&mut self) {
        let index = self.scene.index;
        for placed in self.from_the_floor.iter().filter_map(|&number| index.get(number)) {
            let tips =
                |(under, _): (Placed<'_>, u64)| self.entries[under.number as usize].tips == 1;
            if self.entries[placed.number as usize].is_free == 1
                && index.under(placed.cuboid).any(tips)
            {
                self.entries[placed.number as usize].tips = 1;
            }
        }
    }

    /// The boxes within `reach` of a box that way which reach the middle of its height.
    fn beside(
        &self,
        cuboid: &Cuboid,
        towards: Direction,
        reach: Length,
    ) -> impl Iterator<Item = Placed<'s>> {
        self.scene.index.meeting(towards.ahead(upper_half(cuboid), reach.saturating_add(1)))
    }

    fn is_propped(&self, cuboid: &Cuboid, towards: Direction) -> bool {
        let depth = cuboid.extent(towards.axis()) as f32;
        let reach = self.scene.close.min((REACH_OF_DEPTH * depth) as Length);
        self.scene.to_barrier(&upper_half(cuboid), towards).is_some_and(|gap| gap <= reach)
            || self
                .beside(cuboid, towards, reach)
                .any(|prop| self.entries[prop.number as usize].tips == 0)
    }

    fn is_tied(&self, cuboid: &Cuboid, towards: Direction) -> bool {
        let reach = TIED_WITHIN * cuboid.extent(towards.axis()) as f32;
        self.beside(cuboid, towards.opposite(), reach as Length).next().is_some()
    }
}
