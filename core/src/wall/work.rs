//! Counts work in steps of about one x86 instruction, the same on every target.

const STEPS_PER_ITERATION: u64 = 3_000;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Work(u64);

impl Work {
    /// Counts `count` things that cost `steps` each.
    pub fn add(&mut self, count: usize, steps: u32) {
        self.0 += count as u64 * u64::from(steps);
    }

    pub fn iterations(self) -> u64 {
        self.0 / STEPS_PER_ITERATION
    }

    /// This work and some iterations more.
    pub fn after(self, iterations: u64) -> Self {
        Self(self.0.saturating_add(iterations.saturating_mul(STEPS_PER_ITERATION)))
    }

    /// The least work that counts one more iteration than this.
    pub fn next_iteration(self) -> Self {
        Self((self.iterations() + 1) * STEPS_PER_ITERATION)
    }
}
