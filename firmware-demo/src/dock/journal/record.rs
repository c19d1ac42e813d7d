//! What the journal writes to flash.
//!
//! A snapshot is `Begin`, `Spare`, the manifest's `Chunk`s, the session's recollection as `Edits`,
//! and `Commit`; that of an empty device is `Begin` and `Commit` alone. Each change after it is a
//! `Change`, after `Edits` if it is long.
//!
//! Version 1 has `SetAside` in place of `Spare` and `Edits`, and `Tally` in place of `Change`.

use serde::{Deserialize, Serialize};
use wallpack_core::link::CHUNK_BYTES;

use crate::dock::load::{Place, Tally};

/// The journal's format. Version 3 differs from 2 only in the records that its manifest may have.
pub const VERSION: u8 = 3;
/// The version of a snapshot without those, which older firmware can then read.
pub const PLAIN_VERSION: u8 = 2;

/// One item of a sector's queue, in postcard's encoding.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Record<'a> {
    /// Every version starts a snapshot with these fields, so that older firmware can refuse it.
    Begin {
        version: u8,
        generation: u32,
    },
    /// A piece of the manifest, as version 1 of the link carries it.
    Chunk(&'a [u8]),
    SetAside(SetAside),
    Tally {
        generation: u32,
        tally: Tally,
    },
    /// `records` counts those since `Begin`, because the queue passes over a decayed one silently.
    Commit {
        generation: u32,
        records: u32,
        tally: Tally,
    },
    /// The first item of a sector whose erase ran to its end. One that was cut short may read as
    /// blank, and yet not hold data.
    Erased,
    /// The generation goes on in this sector.
    Continued {
        generation: u32,
    },
    /// The boxes that are missing or damaged, for which the manifest must keep room.
    Spare {
        boxes: u32,
    },
    /// [`Edit`](crate::dock::load::Edit)s, which count once a `Commit` or a `Change` follows.
    Edits(&'a [u8]),
    /// The last edits of a change. It names its snapshot, so that it is never taken for progress
    /// in another plan, and counts the records since `Begin` as `Commit` does.
    Change {
        generation: u32,
        records: u32,
        edits: &'a [u8],
    },
}

/// In version 1, one of the last eight boxes that were marked missing or damaged.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct SetAside {
    pub kind: u16,
    pub is_damaged: bool,
    /// The boxes loaded before it.
    pub loaded: u32,
    pub hole: Option<Place>,
}

/// Room for the longest record, aligned as flash drivers want it.
#[repr(align(4))]
pub struct Buffer(pub [u8; CHUNK_BYTES + 16]);

impl Buffer {
    pub const fn new() -> Self {
        Self([0; _])
    }
}
