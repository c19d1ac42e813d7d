//! How to search.

/// A search method.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Engine {
    /// A beam search over blocks of boxes. It honours every rule and goal.
    #[default]
    Block,
    /// Pisinger's wall-building, for one container. It honours sides up and the payload.
    Wall,
}

/// A set of vector instructions. All give the same plans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum VectorLevel {
    /// The widest that the processor has.
    #[default]
    Widest,
    /// At most AVX2.
    Avx2,
    /// None.
    Scalar,
}

/// How to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Settings {
    /// The search method.
    pub engine: Engine,
    /// Wall-building's ranking rule, from 1 to 24.
    pub rule: u8,
    /// How many depths wall-building tries for each layer.
    pub layers: u8,
    /// How many thicknesses wall-building tries for each strip.
    pub strips: u8,
    /// The widest vector instructions that the block search may use.
    pub vectors: VectorLevel,
}

impl Default for Settings {
    fn default() -> Self {
        Self { engine: Engine::Block, rule: 6, layers: 4, strips: 8, vectors: VectorLevel::Widest }
    }
}
