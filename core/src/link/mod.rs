//! The serial protocol between a host and a handheld, as `docs/protocol.md` specifies it.
//!
//! The host sends a [`Request`] and repeats it until the [`Response`] with the same sequence
//! number arrives. Each travels as a [`Frame`], which a [`Deframer`] finds in the bytes of the
//! line. Jobs and plans are lists of [`Record`]s, sent a [`Chunk`] at a time.

mod command;
mod details;
mod frame;
mod message;
mod opening;
mod record;
mod refusal;
mod status;
mod wire;

pub use command::Command;
pub use details::{Details, Reset};
pub use frame::{Deframer, Frame, FrameError, Message};
pub use message::{Info, Request, Response, Search, SearchReport};
pub use opening::Opening;
pub use record::{BadRecord, Header, Record, Unit};
pub use refusal::Refusal;
pub use status::{FullStatus, Loss, Phase, Scan, Status};

/// The version of the protocol: the first byte of every frame.
pub const VERSION: u8 = 1;
/// The most bytes that a frame takes on the line, with the zero at each end.
pub const FRAME_BYTES: usize = 272;
/// The most bytes in a [`Chunk`].
pub const CHUNK_BYTES: usize = 240;
/// The most bytes in a name or a barcode.
pub const TEXT_BYTES: usize = 64;

/// Whole [`Record`]s, one after another, or one page of the display.
pub type Chunk = heapless::Vec<u8, CHUNK_BYTES>;
