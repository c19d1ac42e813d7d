//! How one greedy pass departs from the score's constants.

use bytemuck::{Pod, Zeroable};

use crate::block::base::random::Random;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Temper {
    /// Factors for the exponents of contact and of the usable share, and for level tops.
    pub contact: f32,
    pub usable: f32,
    pub level: f32,
    /// Added to the exponent of an array's tallness.
    pub tallness: f32,
}

/// How far a factor varies at most, in doublings, and how far the tallness does.
const FACTOR_SPREAD: f32 = 0.8;
const TALLNESS_SPREAD: f32 = 0.15;

impl Temper {
    pub const USUAL: Self = Self { contact: 1.0, usable: 1.0, level: 1.0, tallness: 0.0 };

    pub fn varied(self, random: &mut Random) -> Self {
        let scale = random.between(0.1, 1.0);
        let mut vary = |factor: f32| {
            (factor * libm::exp2f(scale * random.between(-FACTOR_SPREAD, FACTOR_SPREAD)))
                .clamp(0.05, 20.0)
        };
        Self {
            contact: vary(self.contact),
            usable: vary(self.usable),
            level: vary(self.level),
            tallness: self.tallness + scale * random.between(-TALLNESS_SPREAD, TALLNESS_SPREAD),
        }
    }
}
