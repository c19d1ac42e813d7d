//! What the rules ask of the search as a whole, in the search's own words.

use crate::Weight;

/// The default is a search that no rule constrains. Each active rule tightens what it needs.
#[derive(Clone, Copy, Default)]
pub struct Terms {
    /// Whether blocks must be checked and recorded at all.
    pub checks_blocks: bool,
    /// Whether some check is too costly for rollouts that only estimate.
    pub has_final_checks: bool,
    /// Whether a load can be invalid although each of its blocks was allowed.
    pub checks_loads: bool,
    /// Whether several rules have a say in how far a load slides.
    pub shares_play: bool,
    /// Whether a space's floor must be the container's, or lie on block tops.
    pub is_stacked: bool,
    /// The share of its base by which a stacked box may reach past those tops.
    pub overhang_share: f32,
    /// Whether the space over a block's top may not all be free.
    pub trims_tops: bool,
    /// Whether some boxes are cylinders, which may be offered in nests.
    pub has_cylinders: bool,
    /// Whether taking a block out takes those on it too.
    pub lifts_stacks_whole: bool,
    /// Whether every block must be one array.
    pub forbids_joins: bool,
    /// Whether boxes may stand off the rows that start at a wall, so that no margin is useless.
    pub needs_slack: bool,
    /// Whether the load must grow from the front wall.
    pub grows_from_front: bool,
    /// Whether the load falls into zones, each with kinds of its own.
    pub has_zones: bool,
    /// Whether some kinds must stand on the floor; and whether some must be at the top.
    pub has_floor_kinds: bool,
    pub has_top_kinds: bool,
    /// A weight that no load exceeds, if the stock does.
    pub weight_limit: Option<Weight>,
    /// Whether a load of less gain can be the better one.
    pub outranks_gain: bool,
}

impl Terms {
    /// Whether no rule changes its ways from pass to pass, so that all beams grow one tree.
    pub fn is_steady(&self) -> bool {
        !self.checks_loads && !self.outranks_gain
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn may_overhang(&self) -> bool {
        self.overhang_share > 0.0
    }
}
