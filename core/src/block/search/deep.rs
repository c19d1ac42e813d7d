//! What a deep load does between its first greedy pass and its first beam: heats, and replanning
//! for as long as that gains.

use super::heat::Heat;
use super::lanes::MOST_LANES;
use crate::block::problem::layout::Layout;
use crate::block::problem::temper::Temper;

/// A heat has as many lanes as fit these iterations, and at least two.
const ITERATIONS_IN_A_HEAT: u64 = 200_000;
/// After a heat, replanning gets this share of its iterations; or, if it gained the last time, as
/// many as the heat.
const REPLAN_SHARE: u64 = 8;
/// One replanning costs many passes, so it starts this many passes in debt.
const FIRST_DEBT: u64 = 8;
/// One heat in so many tries another strategy than the best.
const HEATS_PER_TRIAL: u16 = 4;

#[derive(Clone, Copy)]
pub struct Deep {
    /// How many passes run alone first. A short search needs the second soon, unless that is long.
    pub greedy_passes: u8,
    heats: u16,
    lanes: u8,
    /// The strategy and the temper of the best pass.
    variant: Variant,
    temper: Temper,
    /// The iterations that replanning may use before the next heat; less what it overdrew.
    credit: i32,
    has_replanning_gained: bool,
}

/// One of the strategies that heats try.
#[derive(Clone, Copy)]
pub struct Variant {
    /// Which greedy variant it is.
    pub number: u8,
    pub uses_table: bool,
}

const VARIANTS: [Variant; Heat::FIRST_HEATS as usize] = [
    Variant { number: 1, uses_table: false },
    Variant { number: 2, uses_table: false },
    Variant { number: 3, uses_table: false },
    Variant { number: 2, uses_table: true },
    Variant { number: 3, uses_table: true },
];

impl Deep {
    /// `None` if there is no room for two lanes.
    pub fn new(layout: &Layout, iterations_of_a_pass: u64) -> Option<Self> {
        let fitting =
            (ITERATIONS_IN_A_HEAT / iterations_of_a_pass.max(1)).clamp(2, MOST_LANES as u64);
        let lanes = 1 << fitting.min(layout.workers.into()).checked_ilog2()?;
        let is_quick = iterations_of_a_pass < ITERATIONS_IN_A_HEAT;
        (lanes > 1).then_some(Self {
            greedy_passes: 1 + u8::from(is_quick),
            heats: is_quick.into(),
            lanes,
            variant: VARIANTS[1],
            temper: Temper::USUAL,
            credit: -(FIRST_DEBT * iterations_of_a_pass).min(i32::MAX as u64).cast_signed() as i32,
            has_replanning_gained: false,
        })
    }

    /// The variant of the next heat, unless replanning comes first.
    pub fn next_variant(&self) -> Option<Variant> {
        let trial = if self.heats < Heat::FIRST_HEATS {
            Some(self.heats)
        } else {
            self.heats.is_multiple_of(HEATS_PER_TRIAL).then_some(self.heats / HEATS_PER_TRIAL)
        };
        (self.credit <= 0).then(|| {
            trial.map_or(self.variant, |trial| VARIANTS[usize::from(trial) % VARIANTS.len()])
        })
    }

    pub fn next_heat(&self) -> Heat {
        let lanes = if self.heats < Heat::FIRST_HEATS { 2 } else { self.lanes };
        Heat { temper: self.temper, number: self.heats, lanes, complete: None }
    }

    pub fn after_second_pass(&mut self, has_gained: bool) {
        if has_gained {
            self.variant = VARIANTS[0];
        }
    }

    /// `winner` is the temper of a pass that beat the best load.
    pub fn after_heat(&mut self, iterations: u64, winner: Option<Temper>) {
        if let Some((variant, temper)) = self.next_variant().zip(winner) {
            (self.variant, self.temper) = (variant, temper);
        }
        self.heats = self.heats.checked_add(1).unwrap_or(Heat::FIRST_HEATS);
        if self.heats >= Heat::FIRST_HEATS {
            let has_gained = core::mem::take(&mut self.has_replanning_gained);
            let credit = if has_gained { iterations } else { iterations / REPLAN_SHARE };
            self.credit = self.credit.saturating_add(credit.try_into().unwrap_or(i32::MAX));
        }
    }

    pub fn after_replanning(&mut self, iterations: u64, has_gained: bool) {
        self.credit = self.credit.saturating_sub(iterations.try_into().unwrap_or(i32::MAX));
        self.has_replanning_gained |= has_gained;
    }
}
