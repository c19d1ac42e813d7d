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
    /// What distance across and upwards counts for in a space's rank, in sixteenths.
    pub pull: [i32; 2],
    /// The least share of a joined block that its boxes fill, with few kinds and with many.
    pub density: [f32; 2],
}

pub const WITHOUT_SUPPORT: Tuning = Tuning {
    early: Weights { contact: 2.1, usable: 5.3, tolerance: 0.021 },
    late: Weights { contact: 1.9, usable: 1.8, tolerance: 0.06 },
    late_from: 0.674,
    walls: [1.07, 0.78],
    level: 0.0,
    crowding: 0.465,
    awkwardness: [-0.11, 0.0, -0.33],
    tallness: 0.0,
    hollowness: [11.0, 0.0],
    availability: 0.014,
    leeway: 0.052,
    pull: [15, 16],
    density: [0.995, 0.985],
};

pub const WITH_SUPPORT: Tuning = Tuning {
    early: Weights { contact: 0.9, usable: 7.3, tolerance: 0.034 },
    late: Weights { contact: 0.7, usable: 2.5, tolerance: 0.059 },
    late_from: 0.6,
    walls: [1.36, 1.29],
    level: 0.4,
    crowding: 0.34,
    awkwardness: [-0.3, -0.3, -0.28],
    tallness: 0.24,
    hollowness: [5.0, 5.0],
    availability: 0.032,
    leeway: 0.083,
    pull: [13, 72],
    density: [0.99, 0.985],
};

impl Tuning {
    pub fn knobbed(mut self) -> Self {
        use super::knobs::k;
        let s = &mut self;
        let [w0, w1] = &mut s.walls; let [a0, a1, a2] = &mut s.awkwardness; let [h0, h1] = &mut s.hollowness; let [d0, d1] = &mut s.density;
        for (i, f) in [(4, &mut s.early.contact), (5, &mut s.early.usable), (6, &mut s.early.tolerance), (7, &mut s.late.contact), (8, &mut s.late.usable), (9, &mut s.late.tolerance), (3, &mut s.late_from), (68, w0), (69, w1), (10, &mut s.level), (2, &mut s.crowding), (63, a0), (64, a1), (65, a2), (71, &mut s.tallness), (67, h0), (76, h1), (61, &mut s.availability), (60, &mut s.leeway), (13, d0), (14, d1)] { *f = k(i, *f); }
        s.pull = [k(70, s.pull[0] as f32) as i32, k(0, s.pull[1] as f32) as i32];
        self
    }
}
