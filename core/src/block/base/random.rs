//! Scrambled numbers, for fingerprints and for choices that should vary but repeat.

/// Scrambles a number, as the SplitMix64 generator does its state.
#[inline(always)]
pub fn mix(value: u64) -> u64 {
    let value = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ value >> 31
}

/// A seeded sequence of numbers.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    pub fn between(&mut self, low: f32, high: f32) -> f32 {
        self.0 = mix(self.0);
        low + (high - low) * ((self.0 >> 40) as u32 as f32 / (1 << 24) as f32)
    }

    /// One of the first `count` whole numbers, or zero if there is none.
    pub fn below(&mut self, count: usize) -> usize {
        self.0 = mix(self.0);
        (((self.0 >> 32) * count as u64) >> 32) as usize
    }
}
