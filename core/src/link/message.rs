//! What the host asks and the device answers. Variants and fields are sent in this order.

use serde::{Deserialize, Serialize};

use super::{Chunk, Details, FullStatus, Header, Loss, Opening, Refusal, Status, wire};
use crate::Settings;

/// What the host asks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box a chunk with")]
#[non_exhaustive]
pub enum Request {
    /// Asks for [`Response::Info`].
    Info,
    /// Drops the job that the device holds, and starts to send another.
    Begin {
        /// The new job's record 0.
        header: Header,
        /// Whether to drop even a load that is partly scanned, or whose record is unread.
        replace: bool,
    },
    /// Sends the job's next records.
    Write {
        /// The index of the first of them.
        first: u32,
        /// The records.
        records: Chunk,
    },
    /// Starts to plan the job that was sent.
    Solve(Search),
    /// Asks for [`Response::Report`].
    Report,
    /// Ends the search early, keeping its best plan.
    Stop,
    /// Asks for [`Response::Records`] of the job and its plan.
    Read {
        /// The index of the first record wanted.
        first: u32,
    },
    /// Starts to guide the loading of the plan that was sent or made.
    Start,
    /// Asks for [`Response::Status`].
    Status,
    /// Asks for [`Response::Page`].
    Screen {
        /// Which eight rows of the display, from 0 at the top to 7.
        page: u8,
    },
    /// Asks for [`Response::Details`].
    Details,
    /// Asks for [`Response::FullStatus`].
    FullStatus,
    /// Asks for [`Response::Loss`].
    Loss {
        /// Which one, from 0 for the earliest.
        index: u32,
    },
    /// Says that the record of a complete load has been read, so that a new job may drop it.
    MarkRead,
    /// In place of [`Self::Begin`], for a job that has any record from [`Record::Opening`] on.
    /// Firmware that lacks those refuses this as unknown, and keeps its load.
    ///
    /// [`Record::Opening`]: super::Record::Opening
    Open {
        /// The new job's record 0.
        opening: Opening,
        /// Whether to drop even a load that is partly scanned, or whose record is unread.
        replace: bool,
    },
}

/// What the device answers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Response {
    /// The request was carried out.
    Done,
    /// The request was not carried out.
    Refused(Refusal),
    /// What the device is.
    Info(Info),
    /// How far the search has come.
    Report(SearchReport),
    /// As many records as fit; none past the last.
    Records(Chunk),
    /// How far the loading has come.
    Status(Status),
    /// A byte for each of the 128 columns, with the top row in the lowest bit.
    Page(Chunk),
    /// More of what the device is, and why it last started.
    Details(Details),
    /// How far the loading has come, in full.
    FullStatus(FullStatus),
    /// Boxes that are missing or damaged; `None` past the last.
    Loss(Option<Loss>),
}

/// A device and its limits.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Info {
    /// The firmware's version.
    pub firmware: heapless::String<24>,
    /// The largest workspace, in bytes.
    pub memory: u32,
    /// The bytes for a job and its plan, as [`Header::device_bytes`] counts them.
    pub job_bytes: u32,
    /// The size of the stack, in bytes.
    pub stack_size: u32,
    /// The most stack used since the last reset, in bytes.
    pub stack_peak: u32,
    /// The processor's clock, in ticks a second.
    pub clock: u32,
}

/// Everything besides the job that decides a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Search {
    /// How to search. The vector level is not sent.
    #[serde(with = "wire")]
    pub settings: Settings,
    /// The budget.
    pub iterations: u64,
    /// The size of the workspace, in bytes.
    pub memory: u32,
}

/// How far a search on the device has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SearchReport {
    /// Whether the search has ended, and its checked plan can be read.
    pub ended: bool,
    /// The iterations used.
    pub iterations: u64,
    /// The boxes in the best plan.
    pub boxes: u32,
    /// The volume of those boxes.
    pub volume: u128,
    /// The clock ticks spent on setting up, searching, and writing and checking the plan.
    pub ticks: u64,
}
