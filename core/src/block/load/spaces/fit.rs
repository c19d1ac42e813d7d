//! How well the spaces hold one box, sixteen at a time.

use core::array::from_fn;

use super::Spaces;
use crate::block::base::cuboid::{Cuboid, Extents, X, Y, Z};
use crate::block::base::vector::{Mask, ROW, Row, first_items, set_bits};

/// Each space's extent along an axis, or the box's if that is less.
#[inline(always)]
fn held(chunk: &[Row], axis: usize, size: Extents) -> Row {
    from_fn(|item| chunk[3 + axis][item].wrapping_sub(chunk[axis][item]).min(size[axis]))
}

impl Spaces<'_> {
    #[inline(always)]
    pub fn holding(&self, size: Extents) -> impl Iterator<Item = Cuboid> {
        self.list.chunks().iter().enumerate().flat_map(
            #[inline(always)]
            move |(number, chunk)| {
                let (length, width, height) =
                    (held(chunk, X, size), held(chunk, Y, size), held(chunk, Z, size));
                let mut holding = 0;
                for item in 0..ROW {
                    let holds = (length[item] == size[X])
                        & (width[item] == size[Y])
                        & (height[item] == size[Z]);
                    holding |= Mask::from(holds) << item;
                }
                set_bits(holding & first_items(self.len() - number * ROW))
                    .map(move |item| self.get(number * ROW + item))
            },
        )
    }

    /// The most of a box's volume that any one space holds.
    #[inline(always)]
    pub fn most_held(&self, size: Extents) -> f32 {
        // The bits of floats that are not negative are in their order.
        let mut most = 0;
        for (number, chunk) in self.list.chunks().iter().enumerate() {
            let (length, width, height) =
                (held(chunk, X, size), held(chunk, Y, size), held(chunk, Z, size));
            for item in 0..ROW {
                let volume = length[item] as f32 * width[item] as f32 * height[item] as f32;
                most =
                    most.max(if number * ROW + item < self.len() { volume.to_bits() } else { 0 });
            }
        }
        f32::from_bits(most)
    }
}
