//! One container, as it is packed a box at a time into maximal free spaces.

use bytemuck::{Pod, Zeroable};

use super::piece::Piece;
use super::triple::{Region, Triple};
use crate::block::{Random, X, Z};
use crate::{Container, Weight};

const Y: usize = 1;
/// One bit of a word stands for each box when their order is checked.
pub const MOST_BOXES: usize = 64;
/// Further spaces are forgotten.
const MOST_SPACES: usize = 96;
const MOST_PARTS: usize = 64;
/// The share of the container's side that each gap gains, so that one of zero hides no other.
const MARGIN: f32 = 0.015;
/// Chance multiplies a spot's waste by up to this.
const MOST_LUCK: f32 = 2.0;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Hold {
    spaces: [Region; MOST_SPACES],
    /// New spaces, of which some lie inside others.
    parts: [Region; MOST_PARTS],
    places: [Region; MOST_BOXES],
    kinds: [u16; MOST_BOXES],
    size: Triple,
    /// The largest extents that pass the door.
    opening: Triple,
    spare_volume: u64,
    spare_weight: Weight,
    margins: [f32; 3],
    space_count: u32,
    part_count: u32,
    box_count: u32,
}

/// A space for a box, and how the box is turned in it. The least waste is best.
#[derive(Clone, Copy)]
pub struct Spot {
    pub waste: f32,
    space: Region,
    extents: Triple,
}

impl Hold {
    pub fn empty(&mut self, container: &Container) {
        let sides = container.size.to_array();
        self.size = Triple::new(sides);
        self.opening = Triple::new(container.largest_box().to_array());
        self.spare_volume = container.size.volume();
        self.spare_weight = container.payload.unwrap_or(Weight::MAX);
        self.margins = sides.map(|side| side as f32 * MARGIN);
        self.spaces[0] = Region { low: Triple::ZERO, high: self.size };
        (self.space_count, self.box_count) = (1, 0);
    }

    pub fn spaces(&self) -> &[Region] {
        &self.spaces[..self.space_count as usize]
    }

    /// Each box's kind and place, after those that it rests on.
    pub fn boxes(&self) -> impl ExactSizeIterator<Item = (usize, Region)> {
        let places = &self.places[..self.box_count as usize];
        self.kinds.iter().zip(places).map(|(&kind, &place)| (kind.into(), place))
    }

    /// The spot that leaves the least gaps around a box, give or take some chance.
    pub fn find(&self, piece: &Piece, random: &mut Random) -> Option<Spot> {
        if piece.volume > self.spare_volume
            || piece.weight > self.spare_weight
            || self.box_count as usize == MOST_BOXES
        {
            return None;
        }
        let mut best: Option<Spot> = None;
        for &space in self.spaces() {
            let (size, room) = (space.size(), space.size().least(self.opening));
            if !piece.least.fits(room) || piece.is_floor_only() && space.low.get(Z) > 0 {
                continue;
            }
            for &extents in piece.extents().iter().filter(|extents| extents.fits(room)) {
                let gap = |axis: usize| (size - extents).get(axis) as f32 + self.margins[axis];
                let waste = gap(X) * gap(Y) * gap(Z) * random.between(1.0, MOST_LUCK);
                if best.is_none_or(|best| waste < best.waste) {
                    best = Some(Spot { waste, space, extents });
                }
            }
        }
        best
    }

    /// Puts a box into its spot. No box that is still to come is smaller than `least`.
    pub fn place(&mut self, kind: usize, piece: &Piece, spot: Spot, least: Triple, rests: bool) {
        let Spot { space, extents, .. } = spot;
        let (mut low, beyond) = (space.low, self.size - space.high);
        // Towards the nearer wall, which keeps the free room in one piece. A load that obeys
        // gravity stands against the front wall.
        for axis in [X, Y] {
            if beyond.get(axis) < low.get(axis) && (axis == Y || !rests) {
                low = low.with(axis, space.high - extents);
            }
        }
        let place = Region { low, high: low + extents };
        let index = self.box_count as usize;
        (self.places[index], self.kinds[index]) = (place, kind as u16);
        self.box_count += 1;
        self.spare_volume -= piece.volume;
        self.spare_weight -= piece.weight;
        self.part_count = 0;
        self.cut_out(place, least, if rests { Z } else { Z + 1 });
        if rests && piece.is_stackable() && place.high.get(Z) + least.get(Z) <= self.size.get(Z) {
            self.open_top(place);
        }
        self.keep_maximal_parts();
    }

    /// Replaces the spaces that a box meets by their parts on each side of it, along so many axes.
    fn cut_out(&mut self, place: Region, least: Triple, axes: usize) {
        let mut kept = 0;
        for index in 0..self.space_count as usize {
            let space = self.spaces[index];
            if !space.overlaps(place) {
                self.spaces[kept] = space;
                kept += usize::from(least.fits(space.size()) || axes == Z);
                continue;
            }
            for axis in 0..axes {
                let before = space.high.with(axis, place.low.greatest(space.low));
                let after = space.low.with(axis, place.high.least(space.high));
                for part in [Region { high: before, ..space }, Region { low: after, ..space }] {
                    self.add_part(part, least.fits(part.size()));
                }
            }
        }
        self.space_count = kept as u32;
    }

    /// Adds the space on a box, and those that it makes with the level tops beside it.
    fn open_top(&mut self, place: Region) {
        let top =
            Region { low: place.low.with(Z, place.high), high: place.high.with(Z, self.size) };
        self.add_part(top, true);
        for index in 0..self.space_count as usize {
            let other = self.spaces[index];
            let (low, high) = (top.low.greatest(other.low), top.high.least(other.high));
            if other.low.get(Z) == top.low.get(Z) && low.fits(high) {
                for axis in [X, Y] {
                    let low = low.with(axis, top.low.least(other.low));
                    let high = high.with(axis, top.high.greatest(other.high));
                    self.add_part(Region { low, high }, Triple::ONE.fits(high - low));
                }
            }
        }
    }

    fn add_part(&mut self, part: Region, is_wanted: bool) {
        if let Some(slot) = self.parts.get_mut(self.part_count as usize) {
            *slot = part;
            self.part_count += u32::from(is_wanted);
        }
    }

    fn keep_maximal_parts(&mut self) {
        let parts = &self.parts[..self.part_count as usize];
        for (index, &part) in parts.iter().enumerate() {
            let holds_it = |spaces: &[Region]| {
                spaces.iter().fold(false, |is_held, space| is_held | space.contains(part))
            };
            let count = self.space_count as usize;
            if count < MOST_SPACES {
                let is_inside = holds_it(&self.spaces[..count]) | holds_it(&parts[index + 1..]);
                self.spaces[count] = part;
                self.space_count += u32::from(!is_inside);
            }
        }
    }

    /// Whether some order brings every box in after those under it and those behind it.
    pub fn has_loading_order(&self) -> bool {
        let places = &self.places[..self.box_count as usize];
        let mut needs = [0_u64; MOST_BOXES];
        for (own, place) in needs.iter_mut().zip(places) {
            let behind = Region {
                low: place.low.with(X, Triple::ZERO),
                high: place.high.with(X, place.low),
            };
            let lower = place.low.greatest(Triple::ONE) - Triple::ONE;
            let under =
                Region { low: place.low.with(Z, lower), high: place.high.with(Z, place.low) };
            for (index, &other) in places.iter().enumerate() {
                *own |= u64::from(other.overlaps(behind) | other.overlaps(under)) << index;
            }
        }
        let mut loaded = 0_u64;
        loop {
            let before = loaded;
            for (index, own) in needs[..places.len()].iter().enumerate() {
                loaded |= u64::from(own & !loaded == 0) << index;
            }
            if loaded == before {
                return loaded.count_ones() as usize == places.len();
            }
        }
    }
}
