//! One request and its response, over a line that loses and damages bytes.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, Read, Write};
use std::time::{Duration, Instant};

use wallpack_core::link::{Deframer, Frame, FrameError, Message, Request, Response, VERSION};

use crate::failure::Failure;

/// Time for the longest frame each way at 115,200 baud, and a slice of the device's search.
const RETRY_AFTER: Duration = Duration::from_millis(200);

pub trait Port: Read + Write {}

impl<T: Read + Write> Port for T {}

pub struct Line {
    port: Box<dyn Port>,
    name: String,
    deframer: Deframer,
    sequence: u32,
    has_answered: bool,
    /// The bytes received since the current request was first sent.
    heard: usize,
    capture: Option<Capture>,
}

/// Both directions in one stream. Received bytes wait for their frame's end, so none is split.
#[derive(Default)]
struct Capture {
    bytes: Vec<u8>,
    arriving: Vec<u8>,
}

impl Line {
    pub fn new(port: impl Port + 'static, name: &str, is_captured: bool) -> Self {
        Self {
            port: Box::new(port),
            name: name.into(),
            deframer: Deframer::default(),
            // At random, so that no request is taken for a repeat of an earlier host's.
            sequence: RandomState::new().hash_one(()) as u32,
            has_answered: false,
            heard: 0,
            capture: is_captured.then(Capture::default),
        }
    }

    pub fn captured(&mut self) -> &[u8] {
        self.capture.as_mut().map_or(&[], |capture| {
            capture.bytes.append(&mut capture.arriving);
            &capture.bytes
        })
    }

    /// Repeats the request until it is answered or the patience runs out.
    pub fn exchange(&mut self, request: &Request, patience: Duration) -> Result<Response, Failure> {
        self.sequence = self.sequence.wrapping_add(1);
        self.heard = 0;
        let frame = Frame { sequence: self.sequence, message: Message::Request(request.clone()) };
        let start = Instant::now();
        while start.elapsed() < patience {
            self.send(&frame.encode())?;
            let sent = Instant::now();
            while sent.elapsed() < RETRY_AFTER {
                if let Some(response) = self.receive()? {
                    self.has_answered = true;
                    return Ok(response);
                }
            }
        }
        Err(self.silence(patience))
    }

    fn send(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        if let Some(capture) = &mut self.capture {
            capture.bytes.extend(bytes);
        }
        match self.port.write_all(bytes) {
            Err(error) if !is_passing(&error) => Err(self.loss(&error)),
            _ => Ok(()),
        }
    }

    /// Reads once, and returns the response to the current request if that completes it.
    fn receive(&mut self) -> Result<Option<Response>, Failure> {
        let mut buffer = [0; 512];
        let count = match self.port.read(&mut buffer) {
            Ok(0) => return Err(self.loss(&ErrorKind::UnexpectedEof.into())),
            Ok(count) => count,
            Err(error) if is_passing(&error) => 0,
            Err(error) => return Err(self.loss(&error)),
        };
        self.heard += count;
        let mut answer = None;
        for &byte in &buffer[..count] {
            answer = self.take(byte)?.or(answer);
        }
        Ok(answer)
    }

    fn take(&mut self, byte: u8) -> Result<Option<Response>, Failure> {
        if let Some(capture) = &mut self.capture {
            capture.arriving.push(byte);
            if byte == 0 {
                capture.bytes.append(&mut capture.arriving);
            }
        }
        match self.deframer.push(byte) {
            Some(Ok(Frame { sequence, message: Message::Response(response) })) => {
                Ok((sequence == self.sequence).then_some(response))
            }
            Some(Err(FrameError::Version(version))) => Err(self.other_version(version)),
            Some(Err(FrameError::Message { sequence } | FrameError::Trailing { sequence, .. }))
                if sequence == self.sequence =>
            {
                Err(Failure::Failed("the device's answer is unknown here; update wallpack".into()))
            }
            _ => Ok(None),
        }
    }

    fn other_version(&self, version: u8) -> Failure {
        let older = if version > VERSION { "wallpack" } else { "the firmware" };
        Failure::Failed(format!(
            "the device on {} speaks protocol version {version}, and this program version \
             {VERSION}; update {older}",
            self.name
        ))
    }

    fn loss(&self, error: &io::Error) -> Failure {
        Failure::Failed(format!("lost the port {}: {error}; was it unplugged?", self.name))
    }

    fn silence(&self, patience: Duration) -> Failure {
        let (name, seconds) = (&self.name, patience.as_secs());
        Failure::Failed(match (self.has_answered, self.heard) {
            (false, 0) => format!(
                "no answer on {name} within {seconds} s; check that the handheld is on, and that \
                 this is its port"
            ),
            (true, 0) => format!("the device on {name} stopped answering for {seconds} s"),
            (_, bytes) => format!(
                "{bytes} bytes came on {name} within {seconds} s, but no answer; check the cable, \
                 and that this is the handheld's link"
            ),
        })
    }
}

fn is_passing(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Interrupted | ErrorKind::WouldBlock)
}
