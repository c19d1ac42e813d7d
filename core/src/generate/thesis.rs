//! The thesis's instances: random boxes, up to a share of the container's volume.

use rand_core::Rng;

use super::{GenerateError, within};
use crate::limits::{MAX_BOXES, MAX_KINDS, MAX_LENGTH};
use crate::{BoxKind, Length, Sides, Size};

const DRAW_BITS: u32 = 15;
const MAX_VOLUME_PERCENT: u32 = 100_000;

/// How to draw one of the thesis's instances. The default is its main experiment: a container of
/// side 100, sides from 1 to 50, 120% of the volume and every box drawn anew.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ThesisRecipe {
    /// The container's inside size.
    pub container: Size,
    /// The least that a box's side may be.
    pub shortest_side: Length,
    /// The most that a box's side may be.
    pub longest_side: Length,
    /// Boxes are added until their volume exceeds this percentage of the container's.
    pub volume_percent: u32,
    /// How many types the boxes are picked from. With 0, every box is drawn anew.
    pub types: u32,
}

impl Default for ThesisRecipe {
    fn default() -> Self {
        let container = Size::new(100, 100, 100);
        Self { container, shortest_side: 1, longest_side: 50, volume_percent: 120, types: 0 }
    }
}

impl ThesisRecipe {
    /// Checks that each parameter is in its range.
    pub fn validate(&self) -> Result<(), GenerateError> {
        within("the container's length", self.container.length, 1..=MAX_LENGTH)?;
        within("the container's width", self.container.width, 1..=MAX_LENGTH)?;
        within("the container's height", self.container.height, 1..=MAX_LENGTH)?;
        within("the shortest side", self.shortest_side, 1..=MAX_LENGTH)?;
        within("the longest side", self.longest_side, self.shortest_side..=MAX_LENGTH)?;
        within("the percentage of volume", self.volume_percent, 1..=MAX_VOLUME_PERCENT)?;
        within("the number of types", self.types, 0..=MAX_KINDS)
    }

    /// The boxes in the order drawn, each with a quantity of 1 and any side up.
    ///
    /// `types` is scratch space for at least [`Self::types`] sizes. If the volume takes more
    /// boxes than a job may have, the last item is an error.
    pub fn boxes<R: Rng>(
        self,
        mut rng: R,
        types: &mut [Size],
    ) -> Result<impl Iterator<Item = Result<BoxKind, GenerateError>>, GenerateError> {
        self.validate()?;
        let too_short = GenerateError::Buffer { needed: self.types, given: types.len() as u32 };
        let types = types.get_mut(..self.types as usize).ok_or(too_short)?;
        types.fill_with(|| self.draw_size(&mut rng));

        let target = u128::from(self.container.volume()) * u128::from(self.volume_percent);
        let mut volume = 0;
        Ok((0..=MAX_BOXES).map_while(move |count| {
            if volume * 100 > target {
                return None;
            }
            if count == MAX_BOXES {
                return Some(Err(GenerateError::TooManyBoxes { most: MAX_BOXES }));
            }
            let size = match self.types {
                0 => self.draw_size(&mut rng),
                count => types[draw_below(&mut rng, count) as usize],
            };
            volume += u128::from(size.volume());
            Some(Ok(BoxKind { vertical: Sides::ANY, ..BoxKind::new(size, 1) }))
        }))
    }

    fn draw_size(&self, rng: &mut impl Rng) -> Size {
        let choices = self.longest_side - self.shortest_side + 1;
        let [width, height, length] =
            core::array::from_fn(|_| self.shortest_side + draw_below(rng, choices));
        Size::new(length, width, height)
    }
}

/// The thesis's draw has 15 bits. Wider ranges, which it never used, join two.
fn draw_below(rng: &mut impl Rng, bound: u32) -> u32 {
    let mut draw = || rng.next_u32() >> 16 & ((1 << DRAW_BITS) - 1);
    let bits = if bound <= 1 << DRAW_BITS { draw() } else { draw() << DRAW_BITS | draw() };
    bits % bound
}
