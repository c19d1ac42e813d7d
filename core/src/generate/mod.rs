//! The standard test instances: Levickytė's (2012), and Bischoff and Ratcliff's (1995).
//!
//! Both take any [`rand_core::Rng`]. With [`ThesisRng`] and [`BrRng`] they give the published
//! instances exactly.
//!
//! ```
//! use wallpack_core::generate::{BrInstance, ThesisRecipe, ThesisRng};
//!
//! assert_eq!(BrInstance::published(1, 1)?.job().box_count(), 112);
//!
//! let mut recipe = ThesisRecipe::default();
//! recipe.shortest_side = 10;
//! assert_eq!(recipe.boxes(ThesisRng::new(0), &mut [])?.count(), 50);
//! # Ok::<(), wallpack_core::generate::GenerateError>(())
//! ```

mod br;
mod random;
mod thesis;

use core::ops::RangeInclusive;

pub use br::BrInstance;
pub use random::{BrRng, ThesisRng};
pub use thesis::ThesisRecipe;

/// Why an instance cannot be generated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GenerateError {
    /// A parameter is outside its range.
    #[error("{name} is {value}, but must be from {least} to {most}")]
    OutOfRange {
        /// The parameter, in words.
        name: &'static str,
        /// Its value.
        value: u32,
        /// The least allowed.
        least: u32,
        /// The most allowed.
        most: u32,
    },
    /// The buffer lent for the types of box is too short.
    #[error("the recipe needs room for {needed} types of box, but has {given}")]
    Buffer {
        /// The recipe's number of types.
        needed: u32,
        /// The buffer's length.
        given: u32,
    },
    /// The boxes are so small that a job could not hold enough of them.
    #[error("the volume takes more than {most} boxes; use larger boxes or less volume")]
    TooManyBoxes {
        /// The most boxes in a job.
        most: u32,
    },
}

fn within(name: &'static str, value: u32, range: RangeInclusive<u32>) -> Result<(), GenerateError> {
    if range.contains(&value) {
        return Ok(());
    }
    let (least, most) = range.into_inner();
    Err(GenerateError::OutOfRange { name, value, least, most })
}
