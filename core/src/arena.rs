//! Carves typed slices from the caller's workspace, the same way on every machine.

use bytemuck::Pod;

/// Every slice starts on a multiple of this, so no layout depends on a target's alignments.
const ALIGNMENT: usize = 8;
/// The first slice starts on a cache line. The worst case is always set aside, so that the room
/// left does not depend on the workspace's address.
const START_ALIGNMENT: usize = 64;

/// The bytes of a workspace that no slice gets.
pub const OVERHEAD: u64 = START_ALIGNMENT as u64;

/// The bytes that [`Arena::take`] uses for `count` items.
pub const fn bytes_for<T: Pod>(count: u64) -> u64 {
    (count * size_of::<T>() as u64).next_multiple_of(ALIGNMENT as u64)
}

/// The part of a workspace that is not yet given out.
pub struct Arena<'a>(&'a mut [u8]);

impl<'a> Arena<'a> {
    pub fn new(workspace: &'a mut [u8]) -> Self {
        let usable = workspace.len().saturating_sub(START_ALIGNMENT) / ALIGNMENT * ALIGNMENT;
        let start = workspace.as_ptr().addr().wrapping_neg() % START_ALIGNMENT;
        Self(workspace.get_mut(start..start + usable).unwrap_or_default())
    }

    /// The bytes left.
    pub fn remaining(&self) -> u64 {
        self.0.len() as u64
    }

    /// Rounds bytes up to cache lines. Parts of such sizes, split off first, each start on one.
    pub const fn whole_lines(bytes: u64) -> u64 {
        bytes.next_multiple_of(START_ALIGNMENT as u64)
    }

    /// Gives the first `bytes`, a multiple of eight, an arena of their own.
    pub fn split(&mut self, bytes: u64) -> Option<Self> {
        self.0.split_off_mut(..usize::try_from(bytes).ok()?).map(Self)
    }

    /// An arena over the same bytes, whose slices are given back when it is dropped.
    pub fn reborrow(&mut self) -> Arena<'_> {
        Arena(self.0)
    }

    /// `count` items holding whatever the workspace held, or `None` if there is no room.
    ///
    /// Nothing is written, so a desktop maps only the pages that a search reaches.
    pub fn take<T: Pod>(&mut self, count: usize) -> Option<&'a mut [T]> {
        if count == 0 {
            return Some(&mut []);
        }
        let used = usize::try_from(bytes_for::<T>(count as u64)).ok()?;
        let bytes = self.0.split_off_mut(..used)?;
        bytemuck::try_cast_slice_mut(&mut bytes[..count * size_of::<T>()]).ok()
    }

    /// `count` copies of `value`, or `None` if there is no room.
    pub fn take_filled<T: Pod>(&mut self, count: usize, value: T) -> Option<&'a mut [T]> {
        let items = self.take(count)?;
        items.fill(value);
        Some(items)
    }
}
