//! Remembers the states that the search has been in, by their hashes.

/// Scrambles a number. Sums of the results make hashes of sets.
pub fn mix(value: u64) -> u64 {
    let value = value.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (value ^ value >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93)
}

/// A table whose length is a power of two. A false match costs a branch, never a plan's validity.
pub struct Memo<'a>(pub &'a mut [u32]);

impl Memo<'_> {
    /// Remembers a state, and returns whether it is new.
    pub fn insert(&mut self, hash: u64) -> bool {
        let hash = mix(hash);
        let slot = &mut self.0[(hash >> 48) as usize & (self.0.len() - 1)];
        let tag = (hash >> 16) as u32 | 1;
        core::mem::replace(slot, tag) != tag
    }
}
