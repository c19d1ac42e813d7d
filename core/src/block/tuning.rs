//! The score's constants, fitted by simultaneous perturbation on BR instances 11 to 100.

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
    /// What contact with the walls at the corner counts for, and with those opposite.
    pub walls: [f32; 2],
    /// What a length of top edge that is level with a neighbour's counts for, in mean sides.
    pub level: f32,
    /// The exponent that holds the number of boxes against a block.
    pub crowding: f32,
    /// Exponents of a kind's shortest side over its middle one, its middle side over its
    /// longest, and its share of the six turns. Awkward kinds go first.
    pub awkwardness: [f32; 3],
    /// The exponent of a block's height over its longer side.
    pub tallness: f32,
    /// What a block loses for the empty share of its bounding cuboid, and of its top.
    pub hollowness: [f32; 2],
    /// The chance that one box is at hand when a gap needs it.
    pub availability: f32,
    /// The shortfall, in mean sides, at which a row of boxes counts as filling a gap.
    pub leeway: f32,
    /// What distance across and upwards counts for in a space's rank, in sixteenths. Their sum stays
    /// below 112, so that a rank fits 31 bits.
    pub pull: [i32; 2],
    /// The least share of a joined block that its boxes fill, with few kinds and with many.
    pub density: [f32; 2],
}

pub const WITHOUT_SUPPORT: Tuning = Tuning {
    early: Weights { contact: 1.2, usable: 7.4, tolerance: 0.02 },
    late: Weights { contact: 1.2, usable: 3.4, tolerance: 0.058 },
    late_from: 0.66,
    walls: [1.04, 0.65],
    level: 0.28,
    crowding: 0.47,
    awkwardness: [-0.08, -0.09, -0.26],
    tallness: 0.0,
    hollowness: [20.0, 0.0],
    availability: 0.012,
    leeway: 0.06,
    pull: [13, 46],
    density: [0.996, 0.983],
};

pub const WITH_SUPPORT: Tuning = Tuning {
    early: Weights { contact: 1.1, usable: 6.9, tolerance: 0.034 },
    late: Weights { contact: 0.6, usable: 2.9, tolerance: 0.059 },
    late_from: 0.6,
    walls: [1.25, 1.17],
    level: 0.38,
    crowding: 0.35,
    awkwardness: [-0.24, -0.31, -0.28],
    tallness: 0.26,
    hollowness: [5.0, 5.0],
    availability: 0.023,
    leeway: 0.066,
    pull: [9, 80],
    density: [0.99, 0.98],
};
