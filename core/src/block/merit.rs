//! One number that orders loads from worst to best.

use bytemuck::{Pod, Zeroable};

use super::cargo::Cargo;
use super::problem::Problem;
use super::state::State;

/// A `u128` in two words, the high one first, so that it is aligned alike on every target.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub struct Merit([u64; 2]);

/// The bits for the share loaded of the first priority that is not whole, and of those after it.
const SHARE_BITS: [u32; 10] = [40, 24, 12, 8, 4, 4, 4, 4, 2, 2];
/// Below the shares, for breaking ties.
const TIE_BITS: u32 = 8;
/// Above the shares, the number of priorities that are loaded whole.
const WHOLE_START: u32 = 112;

/// The share of its gain that a load of up to 50 kinds gives for one cluster fewer.
const CLUSTER_COST: f32 = 0.003;

impl From<u128> for Merit {
    fn from(number: u128) -> Self {
        Self([(number >> 64) as u64, number as u64])
    }
}

impl Merit {
    #[inline(always)]
    pub fn of(problem: &Problem<'_>, state: &State<'_>) -> Self {
        if problem.rules.priorities || problem.rules.group {
            Self::with_preferences(problem, state)
        } else {
            Self([state.totals.gain, 0])
        }
    }

    fn with_preferences(problem: &Problem<'_>, state: &State<'_>) -> Self {
        let strays = u64::from(state.totals.strays);
        if problem.rules.priorities {
            let offered = |kind: usize| {
                if problem.cargo.kinds[kind].turns == 0 { 0 } else { problem.stock[kind] }
            };
            let shares = by_priority(&problem.cargo, |kind| {
                (offered(kind).saturating_sub(state.stock[kind]), offered(kind))
            });
            return (shares | u128::from(255 - strays.min(255))).into();
        }
        // A cluster costs a little gain, but never a box of a load that would be whole.
        let cost = (state.totals.gain as f32 * CLUSTER_COST
            / (problem.stock.len() as f32 / 50.0).max(1.0)) as u64;
        let is_whole = problem.loadable().all(|(kind, _)| state.stock[kind] == 0);
        let cost = if is_whole { 0 } else { (cost * strays).min(state.totals.gain / 2) };
        Self([state.totals.gain - cost, if state.totals.boxes == 0 { 0 } else { !strays }])
    }

    /// Under priorities, how many of the highest are loaded whole.
    pub fn whole_priorities(self) -> u32 {
        (self.0[0] >> (WHOLE_START - 64)) as u32
    }

    /// Less by a share of the gain, or of one priority's value.
    pub fn reduced(self, problem: &Problem<'_>, share: f32) -> Self {
        let scale = if problem.rules.priorities { 1 << (WHOLE_START - 64) } else { self.0[0] };
        Self([self.0[0].saturating_sub((scale as f32 * share) as u64), self.0[1]])
    }
}

/// Orders loads by the value at the highest priority, then the next. `counts` gives, for a kind,
/// the boxes loaded and the boxes offered.
pub fn by_priority(cargo: &Cargo<'_>, counts: impl Fn(usize) -> (u32, u32)) -> u128 {
    let (mut whole, mut shares, mut first) = (0u128, 0u128, 0);
    let (mut bits, mut position) = (SHARE_BITS.iter(), WHOLE_START);
    while first < cargo.kinds.len() && position > TIE_BITS {
        let priority = cargo.row(first).priority;
        let (mut loaded, mut offered) = (0u128, 0u128);
        while first < cargo.kinds.len() && cargo.row(first).priority == priority {
            // A box of no value is still better loaded than left.
            let (worth, counts) = (u128::from(cargo.row(first).worth()) << 8 | 1, counts(first));
            loaded += worth * u128::from(counts.0);
            offered += worth * u128::from(counts.1);
            first += 1;
        }
        if loaded == offered && position == WHOLE_START {
            whole += 1;
        } else if let Some(&bits) = bits.next() {
            position -= bits;
            let excess = (offered.max(1).ilog2() + bits).saturating_sub(126);
            let most = (1 << bits) - 1;
            shares |= ((loaded >> excess) * most).checked_div(offered >> excess).unwrap_or(most)
                << position;
        }
    }
    whole << WHOLE_START | shares
}
