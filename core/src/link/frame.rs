//! Messages as bytes on the line: version, sequence number, message and CRC-32, in COBS.
//!
//! The `#[inline]`s leave this code to the caller's crate, which a firmware builds for size.

use crc::{CRC_32_ISO_HDLC, Crc};
use serde::{Deserialize, Serialize};

use super::{FRAME_BYTES, Request, Response, VERSION};

const CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);
const CRC_BYTES: usize = 4;
/// A frame without the zero at each end.
const STUFFED_BYTES: usize = FRAME_BYTES - 2;
/// A frame before COBS, which adds at most two bytes to one of this size.
const PLAIN_BYTES: usize = STUFFED_BYTES - 2;

/// What a frame says. It carries its direction, so that a capture or an echo can be told apart.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Message {
    /// From the host.
    Request(Request),
    /// From the device.
    Response(Response),
}

/// A message with its sequence number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    /// Chosen by the host for each request, and echoed in the response.
    pub sequence: u32,
    /// What the frame says.
    pub message: Message,
}

/// What is wrong with the bytes between two zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FrameError {
    /// There are more than a frame can have.
    #[error("too long: {0} bytes, but a frame has at most {STUFFED_BYTES}")]
    TooLong(u32),
    /// They are not COBS.
    #[error("not COBS: a block runs past the end")]
    Stuffing,
    /// There are too few for a version and a CRC.
    #[error("too short to hold a version and a CRC")]
    TooShort,
    /// They changed on the way.
    #[error("wrong CRC: the frame says {stated:08x}, but its bytes give {computed:08x}")]
    Crc {
        /// The CRC in the frame.
        stated: u32,
        /// The CRC of the frame's bytes.
        computed: u32,
    },
    /// They are a sound frame of another version of the protocol.
    #[error("protocol version {0}, but this program speaks version {VERSION}")]
    Version(u8),
    /// They are a sound frame, but hold no message of this version.
    #[error("unknown or cut-off message")]
    Message {
        /// The frame's sequence number, or zero if it has none.
        sequence: u32,
    },
    /// They are a sound frame with bytes after its message.
    #[error("{bytes} bytes follow the message")]
    Trailing {
        /// The frame's sequence number.
        sequence: u32,
        /// How many bytes follow.
        bytes: u32,
    },
}

impl Frame {
    /// The bytes to send. The zero in front ends any noise that came before.
    #[inline]
    pub fn encode(&self) -> heapless::Vec<u8, FRAME_BYTES> {
        // Every field of a message has a fixed capacity, so nothing here runs out of room.
        let mut plain = [0; PLAIN_BYTES];
        let content = (VERSION, self.sequence, &self.message);
        let length = postcard::to_slice(&content, &mut plain[..PLAIN_BYTES - CRC_BYTES])
            .map_or(0, |written| written.len());
        let crc = CRC.checksum(&plain[..length]);
        plain[length..length + CRC_BYTES].copy_from_slice(&crc.to_le_bytes());
        let mut line = heapless::Vec::from_array([0; FRAME_BYTES]);
        let stuffed = cobs::encode(&plain[..length + CRC_BYTES], &mut line[1..]);
        line.truncate(stuffed + 2);
        line[stuffed + 1] = 0;
        line
    }

    #[inline]
    fn decode(stuffed: &mut [u8]) -> Result<Self, FrameError> {
        let length = cobs::decode_in_place(stuffed).map_err(|_| FrameError::Stuffing)?;
        let (content, crc) = stuffed[..length].split_last_chunk().ok_or(FrameError::TooShort)?;
        let (&version, rest) = content.split_first().ok_or(FrameError::TooShort)?;
        let (stated, computed) = (u32::from_le_bytes(*crc), CRC.checksum(content));
        if stated != computed {
            return Err(FrameError::Crc { stated, computed });
        }
        if version != VERSION {
            return Err(FrameError::Version(version));
        }
        let (sequence, rest) =
            postcard::take_from_bytes(rest).map_err(|_| FrameError::Message { sequence: 0 })?;
        match postcard::take_from_bytes(rest) {
            Ok((message, [])) => Ok(Self { sequence, message }),
            Ok((_, rest)) => Err(FrameError::Trailing { sequence, bytes: rest.len() as u32 }),
            Err(_) => Err(FrameError::Message { sequence }),
        }
    }
}

/// Finds frames in the bytes of a line. Whatever came before, a zero starts it afresh.
#[derive(Clone, Debug, Default)]
pub struct Deframer {
    stuffed: heapless::Vec<u8, STUFFED_BYTES>,
    /// The bytes since the last zero, kept or not.
    length: u32,
}

impl Deframer {
    /// Takes the next byte, and returns the frame that it ends, if any.
    #[inline]
    pub fn push(&mut self, byte: u8) -> Option<Result<Frame, FrameError>> {
        if byte != 0 {
            self.length = self.length.saturating_add(1);
            // An oversized frame is only counted, so that its tail is not taken for a frame.
            self.stuffed.push(byte).ok();
            return None;
        }
        let outcome = match core::mem::take(&mut self.length) {
            0 => None,
            length if length as usize > STUFFED_BYTES => Some(Err(FrameError::TooLong(length))),
            _ => Some(Frame::decode(&mut self.stuffed)),
        };
        self.stuffed.clear();
        outcome
    }

    /// How many bytes have come since the last zero.
    pub fn pending(&self) -> u32 {
        self.length
    }
}
