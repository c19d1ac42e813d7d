//! The score's constants, fitted by simultaneous perturbation: on BR instances 11 to 100, but
//! those for many boxes or kinds on random cartons for a 40-foot container.

use super::terms::Terms;
use crate::block::base::vector::log2;

/// The weights of a block's score during one part of the loading.
#[derive(Clone, Copy)]
pub struct Weights {
    /// The exponent of the share of its surface that is in contact.
    pub contact: f32,
    /// The exponent of the share of the space that stays usable.
    pub usable: f32,
    /// A face is in contact across a gap of this share of the block's extent.
    pub tolerance: f32,
}

#[derive(Clone, Copy)]
pub struct Tuning {
    /// The weights while the container is less than `late_from` full, and after.
    pub early: Weights,
    pub late: Weights,
    pub late_from: f32,
    /// A factor for the exponent of the usable share, in spaces on the floor.
    pub usable_on_floor: f32,
    /// What contact with the walls at the corner counts for, and with those opposite.
    pub walls: [f32; 2],
    /// What a length of top edge that is level with a neighbour's counts for, in mean sides.
    pub level: f32,
    /// The exponent that holds the number of boxes against a block.
    pub crowding: f32,
    /// Exponents of a kind's shortest side over its middle one, its middle side over its
    /// longest, and its share of the six turns. Awkward kinds go first.
    pub awkwardness: [f32; 3],
    /// The exponents of one box's volume, and of its kind's quantity.
    pub largeness: f32,
    pub plenty: f32,
    /// The exponent of a block's height over its longer side: in the table, and for arrays that are
    /// listed on the fly. A tall block leaves its top whole, where several low ones would split it.
    pub tallness: f32,
    pub array_tallness: f32,
    /// Some rules have constants of their own for that cargo.
    pub is_for_many_stacked_kinds: bool,
    /// What a block loses for the empty share of its bounding cuboid, and of its top.
    pub hollowness: [f32; 2],
    /// The chance that one box is at hand when a gap needs it.
    pub availability: f32,
    /// The shortfall, in mean sides, at which a row of boxes counts as filling a gap.
    pub leeway: f32,
    /// What distance across and upwards counts for in a space's rank, in sixteenths. Their sum stays
    /// below 112, so that a rank fits 31 bits.
    pub pull: [i32; 2],
    /// How many of a family's kinds that fit a space have their arrays listed for it.
    pub kinds_offered: u32,
    /// The same as `pull`, where the load grows wall by wall.
    pub pull_for_walls: [i32; 2],
    /// How many sixteenths of its kind's least reach a block must reach past.
    pub reserve: i32,
    /// The least share of a joined block that its boxes fill, with few kinds and with many.
    pub density: [f32; 2],
}

const WITHOUT_SUPPORT: Tuning = Tuning {
    early: Weights { contact: 1.2, usable: 7.4, tolerance: 0.02 },
    late: Weights { contact: 1.2, usable: 3.4, tolerance: 0.058 },
    late_from: 0.66,
    usable_on_floor: 1.0,
    walls: [1.04, 0.65],
    level: 0.28,
    crowding: 0.47,
    awkwardness: [-0.08, -0.09, -0.26],
    largeness: 0.0,
    plenty: 0.0,
    tallness: 0.0,
    array_tallness: 0.0,
    is_for_many_stacked_kinds: false,
    hollowness: [20.0, 0.0],
    availability: 0.012,
    leeway: 0.06,
    pull: [13, 46],
    kinds_offered: 96,
    pull_for_walls: [4, 4],
    reserve: 14,
    density: [0.996, 0.983],
};

pub const WITH_SUPPORT: Tuning = Tuning {
    early: Weights { contact: 1.1, usable: 6.9, tolerance: 0.034 },
    late: Weights { contact: 0.6, usable: 2.9, tolerance: 0.059 },
    late_from: 0.6,
    usable_on_floor: 1.0,
    walls: [1.25, 1.17],
    level: 0.38,
    crowding: 0.35,
    awkwardness: [-0.24, -0.31, -0.28],
    largeness: 0.0,
    plenty: 0.0,
    tallness: 0.26,
    array_tallness: 0.19,
    is_for_many_stacked_kinds: false,
    hollowness: [5.0, 5.0],
    availability: 0.023,
    leeway: 0.066,
    pull: [9, 80],
    kinds_offered: 96,
    pull_for_walls: [4, 4],
    reserve: 14,
    density: [0.99, 0.98],
};

// Where a rule keeps kinds from places, fewer boxes are at hand for a gap, and a good fit counts
// for more than a compact load.

const IN_ZONES: Tuning = Tuning {
    early: Weights { contact: 0.7, usable: 4.3, ..WITH_SUPPORT.early },
    late: Weights { usable: 3.5, ..WITH_SUPPORT.late },
    walls: [1.25, 1.6],
    level: 0.16,
    plenty: -0.2,
    availability: 0.004,
    pull_for_walls: [6, 21],
    reserve: 11,
    density: [0.98, 0.96],
    ..WITH_SUPPORT
};

const WITH_TOP_KINDS: Tuning = Tuning {
    early: Weights { contact: 0.45, usable: 5.5, ..WITH_SUPPORT.early },
    late: Weights { usable: 3.5, ..WITH_SUPPORT.late },
    walls: [1.45, 1.6],
    level: 0.46,
    tallness: 0.12,
    plenty: -0.1,
    availability: 0.006,
    ..WITH_SUPPORT
};

const WITH_FLOOR_KINDS: Tuning = Tuning {
    early: Weights { contact: 0.22, usable: 6.8, ..WITH_SUPPORT.early },
    late: Weights { contact: 0.45, usable: 4.0, ..WITH_SUPPORT.late },
    walls: [1.25, 1.6],
    level: 0.1,
    availability: 0.008,
    pull: [7, 80],
    density: [0.98, 0.96],
    ..WITH_SUPPORT
};

/// With many boxes nearly every gap has a row that fills it, so each row counts for less.
const MANY_BOXES_WITH_SUPPORT: Tuning = Tuning {
    early: Weights { contact: 0.75, usable: 7.5, tolerance: 0.014 },
    late: Weights { contact: 0.63, usable: 4.5, tolerance: 0.034 },
    late_from: 0.64,
    walls: [0.93, 1.0],
    level: 0.27,
    crowding: 0.21,
    awkwardness: [-0.07, -0.07, -0.28],
    tallness: 0.24,
    availability: 0.0023,
    leeway: 0.03,
    pull: [5, 31],
    ..WITH_SUPPORT
};

const MANY_KINDS_WITH_SUPPORT: Tuning = Tuning {
    early: Weights { contact: 0.63, usable: 8.4, tolerance: 0.013 },
    late: Weights { contact: 0.54, usable: 5.0, tolerance: 0.04 },
    late_from: 0.76,
    walls: [0.0, 0.2],
    level: 0.47,
    crowding: 0.32,
    awkwardness: [-0.14, -0.3, -0.28],
    tallness: 0.45,
    is_for_many_stacked_kinds: true,
    availability: 0.0023,
    leeway: 0.04,
    pull: [4, 64],
    ..WITH_SUPPORT
};

/// Boxes that all differ stand in towers, where every bit of a top that is lost stays lost up to
/// the roof. Among so many, some box nearly covers any top. Scores this steep would drown the
/// rules' biases, so they serve only where no rule binds.
const ALL_DIFFERENT_WITH_SUPPORT: Tuning = Tuning {
    early: Weights { contact: 0.7, usable: 110.0, tolerance: 0.013 },
    late: Weights { contact: 0.47, usable: 32.0, tolerance: 0.04 },
    late_from: 0.7,
    usable_on_floor: 0.3,
    walls: [0.0, 0.3],
    level: 0.58,
    array_tallness: -0.41,
    awkwardness: [0.2, -0.3, -0.28],
    largeness: 0.8,
    availability: 0.0009,
    leeway: 0.033,
    kinds_offered: 512,
    pull: [2, 1],
    pull_for_walls: [2, 1],
    ..MANY_KINDS_WITH_SUPPORT
};

const MANY_KINDS_WITHOUT_SUPPORT: Tuning = Tuning {
    early: Weights { contact: 0.9, usable: 7.9, tolerance: 0.02 },
    late: Weights { contact: 1.35, usable: 4.3, tolerance: 0.037 },
    walls: [0.0, 0.87],
    level: 0.11,
    crowding: 0.38,
    awkwardness: [0.0, -0.1, -0.26],
    availability: 0.0005,
    leeway: 0.035,
    pull: [12, 96],
    ..WITHOUT_SUPPORT
};

pub const MANY_KINDS: usize = 200;
/// Many boxes to a container call for their own constants only if they are of several kinds.
pub const MANY_BOXES: f32 = 600.0;
const SEVERAL_KINDS: usize = 10;
/// Boxes count as all different with at most so many to a kind.
const BOXES_TO_A_KIND: f32 = 1.5;
/// Below this share of a container, a load has room to spare.
pub const FULL_LOAD: f32 = 0.9;

/// What is on offer for one container.
#[derive(Default)]
pub struct Census {
    pub kinds: usize,
    pub boxes: f32,
    /// The boxes' volume, in containers.
    pub demand: f32,
    /// Whether they are known to fit, and are only being stowed to travel better.
    pub is_rearranged: bool,
}

impl Census {
    pub fn boxes_in_a_load(&self) -> f32 {
        self.boxes / self.demand.max(1.0)
    }
}

impl Tuning {
    /// The score that a block cannot exceed.
    #[inline(always)]
    pub fn bound(&self, volume: f32, boxes: u32, bias: f32) -> f32 {
        log2(volume) - self.crowding * log2(boxes as f32) + bias
    }

    /// The constants that were fitted to such rules and cargo.
    pub fn fitted(terms: &Terms, census: &Census) -> Self {
        let Census { kinds, boxes, demand, is_rearranged } = *census;
        let boxes_in_a_load = census.boxes_in_a_load();
        let has_many_boxes = boxes_in_a_load >= MANY_BOXES;
        let has_many_kinds = kinds >= MANY_KINDS && boxes_in_a_load >= MANY_KINDS as f32;
        let all_differ = has_many_boxes && boxes <= BOXES_TO_A_KIND * kinds as f32;
        match (terms.is_stacked, has_many_kinds) {
            (false, true) if has_many_boxes => MANY_KINDS_WITHOUT_SUPPORT,
            (false, _) => WITHOUT_SUPPORT,
            (true, true) if all_differ && !terms.checks_blocks && !is_rearranged => {
                ALL_DIFFERENT_WITH_SUPPORT
            }
            (true, true) => MANY_KINDS_WITH_SUPPORT,
            (true, false) if kinds >= SEVERAL_KINDS && has_many_boxes => MANY_BOXES_WITH_SUPPORT,
            (true, false) if is_rearranged || demand < FULL_LOAD => WITH_SUPPORT,
            (true, false) if terms.has_zones => IN_ZONES,
            (true, false) if terms.has_top_kinds => WITH_TOP_KINDS,
            (true, false) if terms.has_floor_kinds => WITH_FLOOR_KINDS,
            (true, false) => WITH_SUPPORT,
        }
    }
}
