//! What the journal writes to flash.
//!
//! A snapshot is `Begin`, the manifest's `Chunk`s, the boxes `SetAside`, and `Commit`;
//! that of an empty device is `Begin` and `Commit` alone. Each scan after it adds a `Tally`.

use serde::{Deserialize, Serialize};
use wallpack_core::link::CHUNK_BYTES;

use crate::dock::session::{SetAside, Tally};

/// The journal's format.
pub const VERSION: u8 = 1;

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
    /// It names its snapshot, so that it is never taken for progress in another plan.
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
}

/// Room for the longest record, aligned as flash drivers want it.
#[repr(align(4))]
pub struct Buffer(pub [u8; CHUNK_BYTES + 16]);

impl Buffer {
    pub const fn new() -> Self {
        Self([0; _])
    }
}
