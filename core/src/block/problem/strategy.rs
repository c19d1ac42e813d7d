//! How one pass of the search goes about its work.

use super::Problem;
use super::guide::regime::Regime;
use super::guide::spaces::Growth;
use super::layout::Layout;
use super::table::Stage;
use crate::block::base::cuboid::{Cuboid, Extents, X, Y, Z, volume_of};
use crate::block::base::random::Random;
use crate::limits::MAX_LENGTH;

/// Which children the beam keeps only one of.
#[derive(Clone, Copy, Default)]
#[allow(clippy::enum_variant_names, reason = "each says what is the same")]
pub enum Duplicates {
    /// Those whose rollouts end equally full.
    #[default]
    SameMerit,
    /// Those whose rollouts end in the same load.
    SameLoad,
    /// Those that are the same load already.
    SameState,
}

#[derive(Clone, Copy, Default)]
pub struct Strategy {
    pub duplicates: Duplicates,
    /// On each axis, whether blocks may go against the far wall as well as the near one.
    pub from_far: [bool; 3],
    /// What distance across and upwards counts for, in sixteenths of distance along.
    pull: [i32; 2],
    /// How many sixteenths of its kind's least reach a block must reach past.
    pub reserve: i32,
    /// Set in every other pass, for rules that have two ways to try.
    pub is_alternate: bool,
    /// How many times harder than usual blocks are steered by the rules for whole loads.
    pub steadiness: f32,
    /// Whether blocks come from the table, not from arrays listed on the fly.
    pub uses_table: bool,
    /// Whether the networks have a say. They need the table.
    pub is_guided: bool,
    /// How many of a family's kinds that fit a space have their arrays listed for it.
    pub kinds_offered: u32,
    /// A site is given up after this many blocks are refused.
    pub patience: u32,
    /// Whether the beam tries every corner of every space, not just the next one.
    pub thorough: bool,
    /// How far a space reaches past the top that it stands on.
    pub overhang: i32,
}

/// The bits of a space's rank that break ties.
const TIE_BITS: u32 = 7;
const PATIENCE: u32 = 300;
/// With more, filling layer by layer keeps too many spaces open.
const MOST_ARRAYS_IN_LAYERS: u64 = 2_000;
/// A load of at most this many boxes ends with passes that try every corner of every space.
const THOROUGH_BOXES: u32 = 10;
/// The usual overhang, in least sides, if no support at all were asked for.
const OVERHANG: f32 = 2.0;

fn is_small(problem: &Problem<'_>) -> bool {
    problem.loadable_boxes() <= THOROUGH_BOXES
}

/// A share of a length, as large as the share of a base that may be bare.
fn overhang(problem: &Problem<'_>, length: f32) -> i32 {
    libm::ceilf(length * problem.terms.overhang_share).min(MAX_LENGTH as f32) as i32
}

impl Strategy {
    /// Fills from the floor's four corners, unless a rule wants the load built from the front.
    pub fn usual(
        problem: &Problem<'_>,
        layout: &Layout,
        is_alternate: bool,
        by_walls: bool,
    ) -> Self {
        // Without support, filling from both ends leaves a hollow of very many spaces.
        let can_be_hollow =
            problem.terms.is_stacked || layout.spaces >= (64 + 8 * layout.steps).min(512);
        let uses_table = matches!(problem.table.stage, Stage::Ready);
        let is_familiar = |regime: Regime| by_walls == (regime == Regime::InZones);
        let is_guided = uses_table && problem.guide.regime.is_some_and(is_familiar);
        Self {
            duplicates: Duplicates::SameMerit,
            from_far: [!by_walls && can_be_hollow, true, false],
            pull: if by_walls { problem.tuning.pull_for_walls } else { problem.tuning.pull },
            uses_table,
            is_guided,
            reserve: if is_small(problem) || is_guided { 0 } else { problem.tuning.reserve },
            kinds_offered: problem.tuning.kinds_offered,
            patience: PATIENCE,
            is_alternate,
            steadiness: 1.0,
            thorough: false,
            overhang: overhang(problem, problem.least[X].min(problem.least[Y]) as f32 * OVERHANG),
        }
    }

    /// With support, a load of many arrays grows towards the door: its loading order would be too
    /// slow to check otherwise.
    pub fn for_deep_load(self, problem: &Problem<'_>, arrays: u64) -> Self {
        let plain = self.unguided(problem);
        match arrays {
            _ if !problem.terms.is_stacked => plain,
            ..=MOST_ARRAYS_IN_LAYERS => {
                Self { from_far: [false, self.from_far[Y], false], ..plain }
            }
            _ => plain.against_the_front(problem),
        }
    }

    pub fn unguided(self, problem: &Problem<'_>) -> Self {
        let reserve = if self.is_guided { problem.tuning.reserve } else { self.reserve };
        Self { is_guided: false, reserve, ..self }
    }

    /// Another order of filling, since the usual one would put back much of what was taken out.
    pub fn shuffled(self, seed: u64, problem: &Problem<'_>) -> Self {
        const PULLS: [i32; 5] = [4, 8, 16, 32, 52];
        let mut random = Random::new(!seed);
        Self {
            pull: [(); 2].map(|()| PULLS[random.below(PULLS.len())]),
            from_far: self.from_far.map(|is_allowed| is_allowed & (random.below(2) == 0)),
            ..if random.below(2) == 0 { self } else { self.unguided(problem) }
        }
    }

    pub fn against_the_front(self, problem: &Problem<'_>) -> Self {
        Self {
            from_far: [false, self.from_far[Y], false],
            pull: problem.tuning.pull_for_walls,
            ..self.unguided(problem)
        }
    }

    /// The first grows wall by wall, the second fills best, and the others vary them.
    pub fn greedy_variant(self, number: u32, problem: &Problem<'_>) -> Self {
        let mut strategy = if number.is_multiple_of(2) {
            self.against_the_front(problem)
        } else {
            self.unguided(problem)
        };
        // Filling from both ends would leave a load with room to spare in two heaps.
        strategy.from_far[X] &= !problem.is_roomy();
        // No load is solid, so many small boxes need more than the length reserved.
        strategy.reserve += if number.is_multiple_of(2) { strategy.reserve / 4 } else { 0 };
        strategy.from_far[Y] &= number & 4 == 0;
        // What is valid with full support is with less, and whole tops serve many small boxes best.
        strategy.overhang *= i32::from(!number.is_multiple_of(2));
        strategy.pull[1] >>= number & 4;
        strategy.kinds_offered <<= number % 4;
        strategy
    }

    /// What is left to try once beams of this many strategies have tried all that they can reach.
    pub fn after_exhausting(self, strategies: u32, problem: &Problem<'_>) -> Option<Self> {
        let from_far = [true, true, !problem.terms.is_stacked];
        let open = Self { duplicates: Duplicates::SameLoad, reserve: 0, ..self.unguided(problem) };
        let thorough = Self {
            thorough: true,
            duplicates: Duplicates::SameState,
            from_far,
            ..self.unguided(problem)
        };
        match strategies {
            0 => Some(self),
            1 => Some(open),
            2 => Some(Self { from_far: [false; 3], ..open }),
            3 if is_small(problem) => Some(thorough),
            4 if is_small(problem) && problem.terms.may_overhang() => {
                let longest =
                    problem.loadable().map(|(kind, _)| problem.cargo.kinds[kind].sides[0]).max()?;
                Some(Self { overhang: overhang(problem, longest as f32), ..thorough })
            }
            _ => None,
        }
    }

    #[inline(always)]
    pub fn growth(&self, room: Extents) -> Growth {
        let [across, upwards] = self.pull.map(|pull| pull as f32 / 16.0);
        Growth { room, from_far: self.from_far, pull: [1.0, across, upwards] }
    }

    /// Spaces are filled in order of rank: nearest a corner first, and then largest.
    #[inline(always)]
    pub fn rank(&self, space: &Cuboid, room: Extents) -> i32 {
        let gap = |axis: usize| {
            let far = if self.from_far[axis] { room[axis] - space.high[axis] } else { i32::MAX };
            space.low[axis].min(far)
        };
        let distance = gap(X) + ((gap(Y) * self.pull[0] + gap(Z) * self.pull[1]) >> 4);
        // Twice the logarithm of the volume, read off the bits of a float.
        let size = ((volume_of(space.size()) as i64 as f32).to_bits() >> 22) as i32 - 2 * 127;
        (distance << TIE_BITS) + ((1 << TIE_BITS) - 1 - size)
    }

    /// On each axis, whether a block goes to the far side of a space.
    #[inline(always)]
    pub fn corner(&self, space: &Cuboid, room: Extents) -> [bool; 3] {
        core::array::from_fn(|axis| {
            self.from_far[axis] & (room[axis] - space.high[axis] < space.low[axis])
        })
    }
}
