//! Three lengths in one word, so that one subtraction compares them all.

use core::array::from_fn;
use core::ops::{Add, Sub};

use bytemuck::{Pod, Zeroable};

const BITS: usize = 21;
const FIELD: u64 = (1 << BITS) - 1;
/// The top bit of each field is spare, and takes the borrow of a comparison.
const GUARDS: u64 = Triple::ONE.0 << (BITS - 1);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub struct Triple(u64);

impl Triple {
    /// The longest length, which leaves room to add one.
    pub const LONGEST: u32 = (1 << (BITS - 1)) - 2;
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self::new([1; 3]);
    pub const LARGEST: Self = Self::new([Self::LONGEST + 1; 3]);

    pub const fn new([x, y, z]: [u32; 3]) -> Self {
        Self(x as u64 | (y as u64) << BITS | (z as u64) << (2 * BITS))
    }

    pub fn get(self, axis: usize) -> i32 {
        (self.0 >> (BITS * axis) & FIELD) as i32
    }

    pub fn to_array(self) -> [i32; 3] {
        from_fn(|axis| self.get(axis))
    }

    /// This, with the other's length along one axis.
    pub fn with(self, axis: usize, other: Self) -> Self {
        self.blend(other, FIELD << (BITS * axis))
    }

    /// Whether no length is greater than the other's.
    pub fn fits(self, other: Self) -> bool {
        self.guards_within(other) == GUARDS
    }

    pub fn least(self, other: Self) -> Self {
        other.blend(self, self.fields_within(other))
    }

    pub fn greatest(self, other: Self) -> Self {
        self.blend(other, self.fields_within(other))
    }

    fn guards_within(self, other: Self) -> u64 {
        ((other.0 | GUARDS) - self.0) & GUARDS
    }

    fn fields_within(self, other: Self) -> u64 {
        let guards = self.guards_within(other);
        guards - (guards >> (BITS - 1))
    }

    fn blend(self, other: Self, mask: u64) -> Self {
        Self(self.0 & !mask | other.0 & mask)
    }
}

impl Add for Triple {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Triple {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        debug_assert!(other.fits(self));
        Self(self.0 - other.0)
    }
}

/// The points from `low` up to, but not including, `high`.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Region {
    pub low: Triple,
    pub high: Triple,
}

impl Region {
    pub fn size(self) -> Triple {
        self.high - self.low
    }

    pub fn overlaps(self, other: Self) -> bool {
        (self.low + Triple::ONE).fits(other.high) & (other.low + Triple::ONE).fits(self.high)
    }

    pub fn contains(self, other: Self) -> bool {
        self.low.fits(other.low) & other.high.fits(self.high)
    }
}

#[test]
fn lengths_compare_each_with_its_own() {
    let most = Triple::LONGEST + 1;
    let (first, second) = (Triple::new([most, 0, 7]), Triple::new([3, most, 7]));
    assert!(!first.fits(second) && !second.fits(first) && first.fits(Triple::LARGEST));
    assert_eq!(first.least(second), Triple::new([3, 0, 7]));
    assert_eq!(first.greatest(second), Triple::new([most, most, 7]));
    assert_eq!(first.with(0, second).to_array(), [3, 0, 7]);
}
