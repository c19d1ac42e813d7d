//! Upright cylinders of one diameter, in waves that each stand in the notches of the last.
//!
//! A wave is a row across the container. Every other one is shifted sideways, and the further, the
//! nearer it comes to the one before. That one number gives both hexagonal packings, and all that
//! lie between them and the square grid.

use super::cuboid::Extents;
use super::step::{COUNTS_START, NESTED, Shape, TURN_START};

const SHIFT_BITS: u32 = 12;
const LANE_BITS: u32 = 7;
const LAYER_BITS: u32 = 6;
const STACK_BITS: u32 = 12;
const FIELD_BITS: [u32; 6] = [SHIFT_BITS, LANE_BITS, LANE_BITS, LAYER_BITS, STACK_BITS, 1];

pub const MOST_LANES: i32 = (1 << LANE_BITS) - 1;
pub const MOST_LAYERS: i32 = (1 << LAYER_BITS) - 1;
const MOST_STACKS: i32 = (1 << STACK_BITS) - 1;
/// The rules look through all of a block's arrays for the few near a place, so it has about this
/// many at most.
const MOST_ARRAYS: i32 = 48;

/// Places for cylinders, called slots, and numbered wave by wave.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lattice {
    diameter: i32,
    /// The slots in two successive waves.
    pub lanes: i32,
    /// The sideways shift, in parts of the diameter.
    parts: i32,
    /// From an even wave to the next, along the length and the width.
    offset: [i32; 2],
}

/// The least whole side that makes a right triangle's longest side at least `diameter`.
pub fn other_side(diameter: i32, side: i32) -> i32 {
    let square = (i64::from(diameter).pow(2) - i64::from(side).pow(2)) as u64;
    let root = square.isqrt();
    (root + u64::from(root * root < square)) as i32
}

impl Lattice {
    fn new(diameter: i32, lanes: i32, parts: i32) -> Self {
        let shift = ((i64::from(diameter) * i64::from(parts)) >> SHIFT_BITS) as i32;
        Self { diameter, lanes, parts, offset: [other_side(diameter, shift), shift] }
    }

    /// The densest with at least two `lanes` within a width, unless they do not fit or nest.
    pub fn within(diameter: i32, lanes: i32, width: i32) -> Option<Self> {
        let even = (width - diameter) / (lanes - 1);
        let shift = if 2 * even >= diameter || lanes % 2 == 1 {
            even
        } else {
            width - lanes / 2 * diameter
        };
        let parts = ((i64::from(shift + 1) << SHIFT_BITS) - 1) / i64::from(diameter);
        let lattice = Self::new(diameter, lanes, parts.clamp(0, (1 << SHIFT_BITS) - 1) as i32);
        ((1..diameter).contains(&shift) && lattice.width() <= width).then_some(lattice)
    }

    /// From one slot to the next of its lane, and of its wave.
    pub fn spacing(&self) -> [i32; 2] {
        self.offset.map(|offset| (2 * offset).max(self.diameter))
    }

    /// Whether the cylinders of a lane touch, and those of a wave.
    pub fn touches(&self) -> [bool; 2] {
        self.spacing().map(|spacing| spacing == self.diameter)
    }

    /// The most stacks in one nest.
    pub fn most_stacks(&self) -> i32 {
        match self.touches() {
            [true, _] => MOST_STACKS,
            [_, true] => MOST_ARRAYS * (self.lanes / 2),
            _ => MOST_ARRAYS,
        }
    }

    pub fn width(&self) -> i32 {
        let gaps = self.lanes - 1;
        self.diameter + gaps / 2 * self.spacing()[1] + gaps % 2 * self.offset[1]
    }

    fn even_lanes(&self) -> i32 {
        (self.lanes + 1) / 2
    }

    /// The near corner of a slot's square.
    fn corner(&self, slot: i32) -> [i32; 2] {
        let ([along, across], lane) = (self.spacing(), slot % self.lanes);
        let start = slot / self.lanes * along;
        match lane - self.even_lanes() {
            ..0 => [start, lane * across],
            odd => [start + self.offset[0], odd * across + self.offset[1]],
        }
    }

    /// The length that the first so many slots take.
    pub fn length(&self, slots: i32) -> i32 {
        if slots == 0 { 0 } else { self.corner(slots - 1)[0] + self.diameter }
    }

    /// How many slots lie within a length.
    pub fn slots(&self, length: i32) -> i32 {
        let waves = |start: i32| match length - self.diameter - start {
            ..0 => 0,
            room => room / self.spacing()[0] + 1,
        };
        waves(0) * self.even_lanes() + waves(self.offset[0]) * (self.lanes / 2)
    }
}

/// Equal stacks in successive slots of a lattice.
///
/// One whose `first` slot is not zero is a sequel: it goes on where a nest that is at least as high
/// ended. Its cuboid is only the length that it adds, which may be none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Nest {
    pub kind: usize,
    pub lattice: Lattice,
    /// At most the lattice's lanes.
    pub first: i32,
    pub layers: i32,
    pub stacks: i32,
    /// Whether it stands on the nest before it, in just the same slots.
    pub is_rider: bool,
}

impl From<Nest> for Shape {
    fn from(Nest { kind, lattice, first, layers, stacks, is_rider }: Nest) -> Self {
        let fields =
            [lattice.parts, lattice.lanes, first, layers, stacks, is_rider.into()].into_iter();
        let packed = (fields.zip(FIELD_BITS).rev())
            .fold(0, |packed, (field, bits)| packed << bits | field as u64);
        Self(kind as u64 | NESTED << TURN_START | packed << COUNTS_START)
    }
}

impl Nest {
    pub fn unpack(shape: Shape, diameter: i32) -> Self {
        let mut packed = shape.0 >> COUNTS_START;
        let [parts, lanes, first, layers, stacks, is_rider] = FIELD_BITS.map(|bits| {
            let field = packed & ((1 << bits) - 1);
            packed >>= bits;
            field as i32
        });
        let lattice = Lattice::new(diameter, lanes, parts);
        Self { kind: shape.kind(), lattice, first, layers, stacks, is_rider: is_rider == 1 }
    }

    pub fn boxes(&self) -> u32 {
        (self.stacks * self.layers) as u32
    }

    /// The first slot of its sequel.
    pub fn next_slot(&self) -> i32 {
        (self.first + self.stacks - 1) % self.lattice.lanes + 1
    }

    pub fn size(&self, box_height: i32) -> Extents {
        let Self { lattice, first, .. } = *self;
        let length = lattice.length(first + self.stacks) - lattice.length(first);
        [length, lattice.width(), self.layers * box_height]
    }

    /// Visits its stacks, as arrays where they touch: their counts, and their offsets from its cuboid.
    pub fn each_row(&self, visit: &mut dyn FnMut(Extents, [i32; 2])) {
        let Self { lattice, first, layers, .. } = *self;
        let (end, lanes) = (first + self.stacks, lattice.lanes);
        let [has_lanes, has_waves] = lattice.touches();
        let mut slot = first;
        while slot < if has_lanes { end.min(first + lanes) } else { end } {
            let wave_end =
                if slot % lanes < lattice.even_lanes() { lattice.even_lanes() } else { lanes };
            let counts = match (has_lanes, has_waves) {
                (true, _) => [(end - slot - 1) / lanes + 1, 1, layers],
                (_, true) => [1, (wave_end - slot % lanes).min(end - slot), layers],
                _ => [1, 1, layers],
            };
            let [x, y] = lattice.corner(slot);
            visit(counts, [x - lattice.length(first), y]);
            slot += counts[1];
        }
    }
}

#[test]
fn the_slots_of_every_lattice_are_apart_and_within_its_size() {
    let mut lattices = 0;
    for (diameter, width) in [(7, 30), (8, 15), (585, 2352), (600, 2352), (58_501, 235_200)] {
        for lattice in (2..12).filter_map(|lanes| Lattice::within(diameter, lanes, width)) {
            let stacks = lattice.slots(5 * diameter);
            assert!(lattice.length(stacks + 1) > 5 * diameter);
            let nest =
                Nest { kind: 9, lattice, first: 0, layers: MOST_LAYERS, stacks, is_rider: true };
            assert_eq!(Nest::unpack(nest.into(), diameter), nest);
            let mut corners = std::vec::Vec::new();
            nest.each_row(&mut |[along, across, _], [x, y]| {
                let at = |index| [x + index / across * diameter, y + index % across * diameter];
                corners.extend((0..along * across).map(at));
            });
            assert_eq!(corners.len(), stacks as usize);
            for (index, &[x, y]) in corners.iter().enumerate() {
                assert!(x <= 4 * diameter && y + diameter <= width);
                let square = |side: i32| i64::from(side).pow(2);
                let is_apart =
                    |&[u, v]: &[i32; 2]| square(x - u) + square(y - v) >= square(diameter);
                assert!(corners[..index].iter().all(is_apart), "{lattice:?}");
            }
            lattices += 1;
        }
    }
    assert_eq!(lattices, 16);
}
