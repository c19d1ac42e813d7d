//! How large the search's buffers are.

/// How many blocks one row of a bit set covers.
pub const BLOCKS_PER_ROW: usize = 32 * crate::block::base::vector::ROW;

/// The capacity of every buffer. It follows from the job and the workspace's size alone.
#[derive(Clone, Copy, PartialEq)]
pub struct Layout {
    pub kinds: u32,
    /// Blocks in one container.
    pub steps: u32,
    pub spaces: u32,
    pub gap_entries: u32,
    /// Blocks in the table; zero for none.
    pub blocks: u32,
    /// The most threads that can work at once; zero where there is no room for a beam.
    pub workers: u32,
    /// The widest beam.
    pub width: u32,
    /// Steps in the beam's tree.
    pub nodes: u32,
    /// States that each level keeps from sweep to sweep; zero for no sweeps.
    pub reserves: u32,
    /// Blocks that a rule can follow side by side through a load; zero if no rule does.
    pub traces: u32,
    /// Whether there is room for a load however its boxes lie.
    pub holds_any_load: bool,
}

impl Layout {
    pub fn table_rows(&self) -> u32 {
        self.blocks.div_ceil(BLOCKS_PER_ROW as u32)
    }

    /// The most children that one state of the beam gets.
    pub fn children(&self) -> u32 {
        (4 * self.width).min(1024)
    }
}
