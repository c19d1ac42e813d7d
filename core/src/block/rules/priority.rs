//! How strictly higher priorities go in first.
//!
//! Only what is loaded counts, not when. Loading each priority before the next costs several points
//! of fill, so those that are known to fit whole get only the lead that keeps them whole.

use crate::block::merit::Merit;

/// Outweighs any difference in size or fit.
const STRICT_LEAD: f32 = 24.0;
const FIRST_LEAD: f32 = 0.8;
const LEAST_LEAD: f32 = 0.3;
/// What a pass does to the lead, if it keeps those priorities whole and if it does not.
const AFTER_SUCCESS: f32 = 0.8;
const AFTER_FAILURE: f32 = 2.0;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Leniency {
    /// How many priorities, from the highest, the best load holds whole.
    pub whole: u32,
    /// Their bias over the next priority.
    lead: f32,
}

impl Leniency {
    /// The leniency for the next pass, given the best load of the last one and the best of all.
    pub fn after(self, last: Merit, best: Merit) -> Self {
        let whole = best.whole_priorities();
        let lead = match last.whole_priorities() {
            _ if whole == 0 => 0.0,
            _ if whole > self.whole => self.lead.max(FIRST_LEAD),
            kept if kept < whole => (self.lead * AFTER_FAILURE).min(STRICT_LEAD),
            _ => (self.lead * AFTER_SUCCESS).max(LEAST_LEAD),
        };
        Self { whole, lead }
    }

    /// The bias of the priority that has `rank` others above it.
    pub fn bias(self, rank: u32) -> f32 {
        rank.checked_sub(self.whole).map_or(0.0, |beyond| -self.lead - STRICT_LEAD * beyond as f32)
    }
}
