//! The random numbers behind the published instances. Neither is fit for anything else.

use rand_core::{Infallible, TryRng, utils};

/// The thesis's linear congruential generator. Each number is its whole state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ThesisRng(u32);

impl ThesisRng {
    /// The generator of the instance with this seed. An experiment's seeds count from 0.
    pub fn new(seed: u32) -> Self {
        let mut rng = Self(seed);
        rng.step();
        rng
    }

    fn step(&mut self) -> u32 {
        self.0 = self.0.wrapping_mul(22_695_477).wrapping_add(1);
        self.0
    }
}

/// The modulus of [`BrRng`].
pub(super) const BR_MODULUS: u64 = (1 << 31) - 1;

/// Bischoff and Ratcliff's Lehmer generator. Each number has its 31-bit state in the high bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BrRng(u32);

impl BrRng {
    /// The generator of the instance with this seed, as the OR-Library's files give it.
    pub fn new(seed: u32) -> Self {
        // A state of zero would never change.
        let mut rng = Self((seed % BR_MODULUS as u32).max(1));
        for _ in 0..10 {
            rng.step();
        }
        rng
    }

    fn step(&mut self) -> u32 {
        self.0 = (u64::from(self.0) * 16_807 % BR_MODULUS) as u32;
        self.0 << 1
    }
}

macro_rules! implement_rng {
    ($($generator:ty),*) => {$(
        impl TryRng for $generator {
            type Error = Infallible;

            fn try_next_u32(&mut self) -> Result<u32, Infallible> {
                Ok(self.step())
            }

            fn try_next_u64(&mut self) -> Result<u64, Infallible> {
                utils::next_u64_via_u32(self)
            }

            fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
                utils::fill_bytes_via_next_word(bytes, || self.try_next_u32())
            }
        }
    )*};
}

implement_rng!(ThesisRng, BrRng);
