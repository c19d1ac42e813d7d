//! Scores blocks for one corner of one space, sixteen at a time.
//!
//! The score is `V × N^-γ × C^α × L^β`, in logarithms: the boxes' volume and number, the share of
//! the block's surface in contact, and the share of the space that stays usable. The last two
//! are at most 1, so the first two are a bound that is known beforehand.

use core::array::from_fn;

use crate::block::base::cuboid::{ACROSS, Cuboid, X, Y, Z, volume_of};
use crate::block::base::cuboid_list::Query;
use crate::block::base::vector::{Floats, Mask, ROW, Vector, first_items, rough_log2};
use crate::block::load::site::Site;
use crate::block::load::state::State;
use crate::block::problem::Problem;
use crate::block::problem::table::SCORE;
use crate::block::problem::tuning::{Tuning, Weights};

/// The most neighbouring faces that count towards a block's contact.
const MOST_FACES: usize = 24;
/// Faces count less and less as flush up to this far apart, in sides of the mean box.
const NEARLY_FLUSH: f32 = 0.12;

/// The side of a placed block that looks into the space, measured from the corner.
struct Face {
    axis: usize,
    /// The least extent along the axis at which a block is in contact.
    reach: f32,
    low: [f32; 2],
    high: [f32; 2],
    /// The height at which a block is level with it, or zero if it is not beside the space.
    top: f32,
}

/// Up to sixteen blocks, field by field: the three extents, then [`SCORE`].
#[repr(align(64))]
pub struct Batch(pub [[f32; ROW]; 4]);

/// What lies around a site.
pub struct Surroundings {
    weights: Weights,
    size: [f32; 3],
    per_volume: f32,
    /// What a length of level edge counts for, for each unit of a block's two sides.
    level: f32,
    /// The extents at which a block is in contact with the near and the far wall of each axis.
    walls: [[f32; 3]; 2],
    faces: heapless::Vec<Face, MOST_FACES>,
}

impl Surroundings {
    #[inline(always)]
    pub fn new(problem: &Problem<'_>, state: &State<'_>) -> Self {
        let tuning = &problem.tuning;
        let is_late = state.totals.volume as i64 as f32
            >= tuning.late_from * volume_of(problem.room) as i64 as f32;
        Self {
            weights: if is_late { tuning.late } else { tuning.early },
            size: [0.0; 3],
            per_volume: 0.0,
            level: 0.0,
            walls: [[0.0; 3]; 2],
            faces: heapless::Vec::new(),
        }
    }

    #[inline(always)]
    pub fn is_surveyed(&self) -> bool {
        self.per_volume > 0.0
    }

    #[inline(always)]
    pub fn survey<V: Vector>(
        &mut self,
        vector: V,
        problem: &Problem<'_>,
        state: &State<'_>,
        site: &Site,
    ) {
        let (size, tolerance) = (site.space.size(), self.weights.tolerance);
        let (per_near_gap, per_far_gap) = (-1.0 / tolerance, 1.0 / (1.0 + tolerance));
        self.size = size.map(|side| side as f32);
        self.per_volume = 1.0 / (self.size[X] * self.size[Y] * self.size[Z]);
        let floor = if site.space.low[Z] == 0 { problem.tuning.usable_on_floor } else { 1.0 };
        let (temper, weights) = (&state.temper, &mut self.weights);
        (weights.contact, weights.usable) =
            (weights.contact * temper.contact, weights.usable * temper.usable * floor);
        self.level = problem.tuning.level * temper.level / 2.0;
        let room = site.view(&Cuboid::at([0; 3], problem.room));
        self.walls = [
            room.low.map(|at| at as f32 * per_near_gap),
            room.high.map(|at| at as f32 * per_far_gap),
        ];
        let nearby = site.space.grown(self.size.map(|side| (side * tolerance) as i32));
        for index in state.placed.find(vector, Query::touching(&nearby)) {
            let block = site.view(&state.placed.get(index));
            let apart: [usize; 3] = from_fn(|axis| {
                usize::from((block.high[axis] <= 0) | (block.low[axis] >= size[axis]))
            });
            if apart[X] + apart[Y] + apart[Z] != 1 {
                continue;
            }
            let axis = apart[Y] + 2 * apart[Z];
            let _ = self.faces.push(Face {
                axis,
                reach: Floats::max(
                    block.high[axis] as f32 * per_near_gap,
                    block.low[axis] as f32 * per_far_gap,
                ),
                low: ACROSS[axis].map(|other| block.low[other].max(0) as f32),
                high: ACROSS[axis].map(|other| block.high[other] as f32),
                top: if axis == Z { 0.0 } else { block.high[Z] as f32 },
            });
        }
    }

    /// Turns the first `count` bounds into scores, and returns the blocks that beat `threshold`.
    #[inline(always)]
    pub fn score<V: Vector>(
        &self,
        vector: V,
        problem: &Problem<'_>,
        Batch(batch): &mut Batch,
        count: usize,
        threshold: f32,
    ) -> Mask {
        let mut better = 0;
        for first in (0..ROW).step_by(V::LANES) {
            let size = [
                vector.load(&batch[X][first..]),
                vector.load(&batch[Y][first..]),
                vector.load(&batch[Z][first..]),
            ];
            let mut score =
                vector.load(&batch[SCORE][first..]) + self.usable_term(vector, problem, size);
            let (lanes, threshold) = (first_items(V::LANES), vector.splat(threshold));
            if V::LANES == ROW || score.at_most(threshold) != lanes {
                score = score + self.contact_term(vector, &problem.tuning, size);
            }
            better |= (lanes & !score.at_most(threshold)) << first;
            score.store(&mut batch[SCORE][first..]);
            if first + V::LANES >= count {
                break;
            }
        }
        better & first_items(count)
    }

    /// For each axis, the share of a face across it that is in contact, counting both faces; and
    /// the share of the far face's edge at which a neighbour ends nearly flush with it.
    #[inline(always)]
    pub fn along_each_axis<V: Vector>(
        &self,
        vector: V,
        size: [V::Floats; 3],
        unit: f32,
    ) -> [[V::Floats; 3]; 2] {
        let (zero, one) = (vector.splat(0.0), vector.splat(1.0));
        let per_offset = vector.splat(1.0 / (NEARLY_FLUSH * unit));
        let (mut contacts, mut flush) = ([zero; 3], [zero; 3]);
        for face in &self.faces {
            let mut shared = [zero; 2];
            for (side, axis) in ACROSS[face.axis].into_iter().enumerate() {
                let end = size[axis].min(vector.splat(face.high[side]));
                shared[side] = ((end - vector.splat(face.low[side])).max(zero))
                    .only_where_at_most(vector.splat(face.reach), size[face.axis]);
            }
            contacts[face.axis] = contacts[face.axis] + shared[0] * shared[1];
            for (side, axis) in ACROSS[face.axis].into_iter().enumerate() {
                let end = vector.splat(face.high[side]);
                let offset = (size[axis] - end).max(end - size[axis]);
                let edge = shared[1 - side] * (one - offset * per_offset).max(zero);
                let last = vector.splat(self.size[axis] - 1.0);
                flush[axis] = flush[axis] + edge.only_where_at_most(end, last);
            }
        }
        for (axis, [first, second]) in ACROSS.into_iter().enumerate() {
            contacts[axis] = contacts[axis] / (size[first] * size[second]);
            for reach in &self.walls {
                contacts[axis] =
                    contacts[axis] + one.only_where_at_most(vector.splat(reach[axis]), size[axis]);
            }
            flush[axis] = flush[axis] / (size[first] + size[second]);
        }
        [contacts, flush]
    }

    /// Hugely negative for a block that does not fit.
    #[inline(always)]
    fn usable_term<V: Vector>(
        &self,
        vector: V,
        problem: &Problem<'_>,
        size: [V::Floats; 3],
    ) -> V::Floats {
        let zero = vector.splat(0.0);
        let (mut share, mut least_gap) = (vector.splat(self.per_volume), zero);
        for axis in [X, Y, Z] {
            let gap = vector.splat(self.size[axis]) - size[axis];
            share = share
                * (vector.splat(self.size[axis]) - problem.gaps.along(axis).loss(vector, gap));
            least_gap = least_gap.min(gap);
        }
        rough_log2(vector, share.min(vector.splat(1.0))) * vector.splat(self.weights.usable)
            + least_gap.max(vector.splat(-1.0)) * vector.splat(f32::MAX)
    }

    #[inline(always)]
    fn contact_term<V: Vector>(
        &self,
        vector: V,
        tuning: &Tuning,
        size: [V::Floats; 3],
    ) -> V::Floats {
        let zero = vector.splat(0.0);
        let (mut surface, mut contact, mut level) = (zero, zero, zero);
        for (axis, [first, second]) in ACROSS.into_iter().enumerate() {
            let area = size[first] * size[second];
            surface = surface + area;
            for (reach, weight) in self.walls.iter().zip(tuning.walls) {
                contact = contact
                    + (area * vector.splat(weight))
                        .only_where_at_most(vector.splat(reach[axis]), size[axis]);
            }
        }
        for face in &self.faces {
            let [first, second] = ACROSS[face.axis];
            let along =
                (size[first].min(vector.splat(face.high[0])) - vector.splat(face.low[0])).max(zero);
            let along = along.only_where_at_most(vector.splat(face.reach), size[face.axis]);
            let across = size[second].min(vector.splat(face.high[1])) - vector.splat(face.low[1]);
            contact = contact + along * across.max(zero);
            let top = vector.splat(face.top);
            level = level + along.only_where_at_most(top, size[Z]).only_where_at_most(size[Z], top);
        }
        contact = contact + level * vector.splat(self.level) * (size[X] + size[Y]);
        let share = (contact / (surface + surface)).max(vector.splat(1.0 / 64.0));
        rough_log2(vector, share.min(vector.splat(1.0))) * vector.splat(self.weights.contact)
    }
}
