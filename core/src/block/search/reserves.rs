//! The runners-up of each level, which later sweeps of the beam take up.
//!
//! A wider beam would repeat much of the last one. A sweep repeats nothing: it expands the best
//! states of each level that no sweep has expanded yet.

use super::survivors::{Child, Survivors};
use crate::arena::{Arena, bytes_for};
use crate::block::problem::layout::Layout;

/// Deeper levels have no reserves.
const LEVELS: usize = 128;
/// In place of a node, marks a state that was expanded. It stays, to keep its twins out.
const EXPANDED: u32 = u32::MAX - 1;
/// A level keeps this many widths of states besides those.
pub const WIDTHS_KEPT: usize = 3;

pub struct Reserves<'a> {
    /// An equal share for each level, best first.
    slots: &'a mut [Child],
    lens: &'a mut [u32],
    /// The widths of the sweeps so far, added up. With none, the rest means nothing.
    swept: usize,
}

impl<'a> Reserves<'a> {
    fn levels(layout: &Layout) -> usize {
        if layout.reserves > 0 { LEVELS } else { 0 }
    }

    pub fn bytes(layout: &Layout) -> u64 {
        let levels = Self::levels(layout) as u64;
        bytes_for::<Child>(levels * u64::from(layout.reserves)) + bytes_for::<u32>(levels)
    }

    pub fn carve(arena: &mut Arena<'a>, layout: &Layout) -> Option<Self> {
        let levels = Self::levels(layout);
        let slots = arena.take(levels * layout.reserves as usize)?;
        Some(Self { slots, lens: arena.take(levels)?, swept: 0 })
    }

    pub fn forget(&mut self) {
        self.swept = 0;
    }

    pub fn begin_sweep(&mut self, width: usize) {
        if self.swept == 0 {
            self.lens.fill(0);
        }
        self.swept += width;
    }

    /// Whether a level could hold the states of another such sweep.
    pub fn has_room_for(&self, width: usize) -> bool {
        self.swept + 2 * width <= self.slots.len() / LEVELS
    }

    /// Whether any level from this one on holds a state.
    pub fn reach(&self, level: usize) -> bool {
        self.lens.iter().skip(level).any(|&len| len > 0)
    }

    /// Adds children to a level, unless it is too deep.
    pub fn absorb(&mut self, level: usize, children: &Survivors<'_>, width: usize) -> Option<()> {
        let (len, share) = (self.lens.get_mut(level)?, self.slots.len() / LEVELS);
        let kept = share.min(self.swept + WIDTHS_KEPT * width).max(*len as usize);
        let mut own = Survivors::holding(&mut self.slots[level * share..][..kept], *len as usize);
        own.absorb(children);
        *len = own.children().len() as u32;
        Some(())
    }

    /// Fills an empty frontier with a level's best states that are yet to be expanded.
    pub fn call_up(&mut self, level: usize, frontier: &mut Survivors<'_>) {
        let (Some(&len), share) = (self.lens.get(level), self.slots.len() / LEVELS) else { return };
        let own = &mut self.slots[level * share..][..len as usize];
        for child in own.iter_mut().filter(|child| child.node != EXPANDED) {
            if frontier.is_full() {
                return;
            }
            frontier.insert(*child);
            // No twin comes before order zero.
            (child.node, child.order) = (EXPANDED, 0);
        }
    }
}

#[test]
fn each_sweep_gets_the_best_states_that_none_before_it_had() {
    use bytemuck::Zeroable;

    use crate::block::load::merit::Merit;

    let (mut slots, mut lens) = ([Child::zeroed(); 8 * LEVELS], [7; LEVELS]);
    let mut reserves = Reserves { slots: &mut slots, lens: &mut lens, swept: 0 };
    let mut sweep = |gains: &[u64]| {
        let (mut found, mut chosen) = ([Child::zeroed(); 4], [Child::zeroed(); 2]);
        let (mut found, mut chosen) = (Survivors::new(&mut found), Survivors::new(&mut chosen));
        for &gain in gains {
            found.insert(Child { promise: Merit::new(gain, 0), ..Child::zeroed() });
        }
        reserves.begin_sweep(2);
        reserves.absorb(1, &found, 2).unwrap();
        reserves.call_up(1, &mut chosen);
        assert!(!reserves.reach(2));
        std::vec::Vec::from_iter(chosen.children().iter().map(|it| u128::from(it.promise) >> 64))
    };
    assert_eq!(sweep(&[5, 9, 7, 3]), [9, 7]);
    assert_eq!(sweep(&[9, 4, 8]), [8, 5]);
    assert_eq!(sweep(&[]), [4, 3]);
    assert_eq!(sweep(&[7]), []);
}
