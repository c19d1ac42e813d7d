//! Ranks spaces by the network, sixteen at a time.

use super::Bearings;
use super::network::SPACE_INPUTS;
use crate::block::base::cuboid::{Extents, X, Y, Z};
use crate::block::base::vector::{Floats, ROW, Row, Vector, rough_log2};

/// Keeps ranks positive, so that their bits are in their order.
const RANK_OFFSET: f32 = 64.0;

/// What the network makes of some spaces.
pub struct SpaceRating<F> {
    #[cfg(test)]
    pub inputs: [F; SPACE_INPUTS],
    /// The least is filled first.
    pub ranks: F,
}

/// The container, and how the load grows in it.
#[derive(Clone, Copy)]
pub struct Growth {
    pub room: Extents,
    pub from_far: [bool; 3],
    /// What distance along each axis counts for.
    pub pull: [f32; 3],
}

impl Bearings {
    /// Rates a vector's worth of spaces, from item `first` of their rows of coordinates.
    #[inline(always)]
    pub fn rate_spaces<V: Vector>(
        &self,
        vector: V,
        Growth { room, from_far, pull }: Growth,
        corners: &[Row],
        first: usize,
    ) -> SpaceRating<V::Floats> {
        let number = |value: f32| vector.splat(value);
        let (zero, one, unit) = (number(0.0), number(1.0), number(self.unit));
        let (mut inputs, mut distance, mut cubes) = ([one; SPACE_INPUTS], zero, one);
        for axis in [X, Y, Z] {
            let [low, high] = [&corners[axis], &corners[3 + axis]];
            let (low, high) =
                (vector.convert(&low[first % ROW..]), vector.convert(&high[first % ROW..]));
            let (whole, size) = (room[axis] as f32, (high - low).max(one));
            let far = number(whole) - high;
            let gap = if from_far[axis] { low.min(far) } else { low };
            distance = distance + gap * number(pull[axis] / self.unit);
            cubes = cubes * (size * number(1.0 / self.unit));
            inputs[axis] = gap * number(3.5 / whole) - one;
            inputs[3 + axis] = size / (size + unit) * number(6.0) - number(3.5);
            inputs[6 + axis] = one.only_where_at_most(gap, zero);
            inputs[9 + axis] =
                one.only_where_at_most(if axis == Z { far } else { far + low }, zero);
            if axis == X {
                inputs[12] = size * number(2.0 / whole);
            }
        }
        inputs[13] = inputs[3].min(inputs[4]).min(inputs[5]) * number(1.5) + number(1.5);
        inputs[14] = rough_log2(vector, cubes) * number(0.4) - number(0.5);
        let urgency = self.networks.for_spaces.outputs(vector, &inputs);
        SpaceRating {
            #[cfg(test)]
            inputs,
            ranks: (distance - urgency + number(RANK_OFFSET)).max(one),
        }
    }
}
