//! The questions that the search asks of every rule. A rule answers only those that concern it.
#![allow(unused_variables, reason = "the default answers name what a rule is given")]

use crate::arena::Arena;
use crate::block::base::cuboid::{Cuboid, Extents};
use crate::block::base::step::{Shape, Step};
use crate::block::base::vector::Vector;
use crate::block::base::work::Work;
use crate::block::load::merit::Merit;
use crate::block::load::play::Play;
use crate::block::load::state::State;
use crate::block::problem::Problem;
use crate::block::problem::layout::Layout;
use crate::{BoxKind, Job};

/// What a rule keeps track of in each load. The default is for an empty container.
pub trait Record<'r>: Default {
    fn bytes(layout: &Layout) -> u64 {
        0
    }

    fn carve(arena: &mut Arena<'r>, layout: &Layout) -> Option<Self> {
        Some(Self::default())
    }

    fn reset(&mut self) {
        *self = Self::default();
    }

    /// What it holds outside the workspace.
    fn own_bytes(&mut self) -> &mut [u8];
}

/// A record that holds no part of the workspace.
pub trait Plain: bytemuck::Pod + Default {}

impl Plain for () {}

impl<T: Plain> Record<'_> for T {
    fn own_bytes(&mut self) -> &mut [u8] {
        bytemuck::bytes_of_mut(self)
    }
}

/// Copies a record between loads, whose memory may live for different times.
pub trait CopyFrom<Other> {
    /// The other load has `blocks` blocks.
    fn copy_from(&mut self, other: &Other, blocks: usize);
}

impl<T: Copy> CopyFrom<T> for T {
    #[inline(always)]
    fn copy_from(&mut self, other: &T, _: usize) {
        *self = *other;
    }
}

/// Adding minus zero changes no float, so the compiler drops the rules that have no penalty.
pub const NO_PENALTY: f32 = -0.0;

/// Scratch for one block that a rule follows through a load.
pub type Trace = [u64; 3];

/// Sorts the kinds into families. What is added first decides first, and lower goes earlier.
#[derive(Default)]
pub struct FamilyKey(pub u128);

impl FamilyKey {
    pub fn add(&mut self, value: u32, bits: u32) {
        debug_assert!(self.0.leading_zeros() >= bits && u64::from(value) >> bits == 0);
        self.0 = self.0 << bits | u128::from(value);
    }
}

/// A block that could come next in a load.
#[derive(Clone, Copy)]
pub struct Offer<'o, V> {
    pub vector: V,
    pub problem: &'o Problem<'o>,
    pub state: &'o State<'o>,
    /// The free space that it stands in.
    pub space: &'o Cuboid,
    pub shape: Shape,
    pub block: Cuboid,
}

/// What the costly checks at one site use and find.
pub struct Inspection<'i> {
    pub traces: &'i mut [Trace],
    /// A slot for each placed block, unless the load is only an estimate.
    pub links: Option<&'i mut [u32]>,
    /// The first region that a block was kept out of.
    pub obstacle: Option<Cuboid>,
    pub lacked_memory: bool,
    pub work: Work,
}

/// Where a whole load is best put, and how that ends.
#[derive(Clone, Copy, Default)]
pub struct Verdict {
    /// How far to move every box along the length and the width.
    pub slide: [i32; 2],
    /// The slides that the rules so far allow, if the terms say that several share the choice.
    pub play: [Play; 2],
    /// What orders loads of equal gain, in [`Merit`]'s points. Fewer is better.
    pub flaws: u64,
    pub work: Work,
    /// How far from valid the load still is, as a share of its merit; `None` if it is valid.
    pub excess: Option<f32>,
}

/// A load that is being judged.
#[derive(Clone, Copy)]
pub struct Hearing<'h, V> {
    pub vector: V,
    pub problem: &'h Problem<'h>,
    pub state: &'h State<'h>,
}

/// What is known between two passes.
pub struct Review<'r> {
    /// The merit of the best load that the last pass found, if it started from empty.
    pub last_merit: Option<Merit>,
    pub best_merit: &'r mut Merit,
    /// The arrays of the best load: those loaded already, and the others.
    pub best_steps: [&'r [Step]; 2],
}

/// What a review has outdated.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outdated {
    Nothing,
    Biases,
    BiasesAndJoins,
}

/// Hooks that take no `self` are asked of every rule; the others only while it is active.
pub trait Rule<'a>: Default {
    type Record<'r>;

    // Once for a job.

    fn bytes(job: &Job<'_>) -> u64 {
        0
    }

    fn carve(job: &Job<'_>, arena: &mut Arena<'a>) -> Option<Self> {
        Some(Self::default())
    }

    /// Whether it needs a [`Trace`] for each of several blocks at a time.
    fn traces_blocks(job: &Job<'_>) -> bool {
        false
    }

    fn add_to_family(job: &Job<'_>, row: &BoxKind, key: &mut FamilyKey) {}

    /// Whether equal rows must stay different kinds.
    fn keeps_rows_apart(job: &Job<'_>) -> bool {
        false
    }

    /// Whether it closes the same zones to both kinds.
    fn shares_zones(first: &BoxKind, second: &BoxKind) -> bool {
        true
    }

    // Once for a container and a stock.

    /// Whether a box with these extents can go in at all.
    fn allows_turn(problem: &Problem<'_>, row: &BoxKind, extents: Extents) -> bool {
        true
    }

    /// Whether it can have an effect. If so, it sets the terms and the kinds' limits that it needs.
    fn activate(&mut self, problem: &mut Problem<'_>) -> bool;

    /// Adds to the kinds' biases, so that some go first.
    fn steer_kinds(&mut self, problem: &mut Problem<'_>) {}

    /// Whether a block that is judged as the first kind may hold boxes of the second too.
    fn may_join(&self, first: &BoxKind, second: &BoxKind) -> bool {
        true
    }

    /// Whether such a block may have its one part on the other.
    fn may_stack(&self, lower: &BoxKind, upper: &BoxKind) -> bool {
        true
    }

    // Once for a pass.

    fn review(&mut self, problem: &Problem<'_>, review: &mut Review<'_>) -> Outdated {
        Outdated::Nothing
    }

    /// Whether the pass should grow the load wall by wall.
    fn wants_walls(&self, problem: &Problem<'_>, is_alternate: bool) -> bool {
        false
    }

    /// May close regions of the state that the pass starts from.
    fn begin_pass<V: Vector>(&mut self, vector: V, problem: &Problem<'_>, state: &mut State<'_>) {}

    // For each block, from the cheapest question to the costliest.

    /// How many more boxes of a kind a load may take.
    #[inline(always)]
    fn most_boxes(&self, record: &Self::Record<'_>, row: &BoxKind) -> u32 {
        u32::MAX
    }

    /// May move a block within its space. Returns what its score loses, or `None` to refuse it.
    #[inline(always)]
    fn settle<V: Vector>(&self, offer: &mut Offer<'_, V>, work: &mut Work) -> Option<f32> {
        Some(NO_PENALTY)
    }

    #[inline(always)]
    fn permits<V: Vector>(&self, record: &Self::Record<'_>, offer: &Offer<'_, V>) -> bool {
        true
    }

    /// A region that the block reaches into, and that its whole family must keep out of.
    #[inline(always)]
    fn closed_zone<V: Vector>(&self, offer: &Offer<'_, V>) -> Option<Cuboid> {
        None
    }

    #[inline(always)]
    fn passes<V: Vector>(
        &self,
        record: &Self::Record<'_>,
        offer: &Offer<'_, V>,
        inspection: &mut Inspection<'_>,
    ) -> bool {
        true
    }

    /// What an allowed block loses for making the rule harder to meet: like scores, a base-2
    /// logarithm.
    #[inline(always)]
    fn penalty<V: Vector>(&self, record: &Self::Record<'_>, offer: &Offer<'_, V>) -> f32 {
        NO_PENALTY
    }

    /// Takes note of a block whose boxes have left the stock, before it joins the placed ones.
    #[inline(always)]
    fn record<V: Vector>(&self, record: &mut Self::Record<'_>, placing: &mut Placing<'_, '_, V>) {}

    // For each load.

    #[inline(always)]
    fn judge<V: Vector>(
        &self,
        record: &Self::Record<'_>,
        hearing: Hearing<'_, V>,
        verdict: &mut Verdict,
    ) {
    }

    /// A rule that outranks gain also takes off `loss`, a share of what it counts.
    #[inline(always)]
    fn revalue(
        &self,
        record: &Self::Record<'_>,
        problem: &Problem<'_>,
        state: &State<'_>,
        merit: Merit,
        loss: f32,
    ) -> Merit {
        merit
    }

    /// Whether no other load of the same boxes would suit it better.
    fn is_content(&self, record: &Self::Record<'_>) -> bool {
        true
    }

    /// Panics unless its record equals one made anew from the placed blocks.
    #[cfg(debug_assertions)]
    fn audit(&self, record: &Self::Record<'_>, problem: &Problem<'_>, state: &State<'_>) {}
}

/// A block that is being placed.
pub struct Placing<'p, 's, V> {
    pub vector: V,
    pub problem: &'p Problem<'p>,
    pub state: &'p mut State<'s>,
    pub traces: &'p mut [Trace],
    pub step: &'p Step,
    pub block: &'p Cuboid,
}
