//! The bytes of an input, and their text.

use std::borrow::Cow;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::failure::Failure;
use crate::limits::MAX_FILE_BYTES;
use crate::terminal::safe;

/// How much of a file its format and its encoding are guessed from.
const SAMPLE_BYTES: usize = 1 << 16;

pub struct Source {
    /// The path, or `standard input`, safe to print.
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Source {
    /// Reads a file of at most `most` bytes, or standard input for `-`.
    pub fn open(path: &Path, most: u64) -> Result<Self, Failure> {
        let is_piped = path == Path::new("-");
        let name = if is_piped { "standard input".into() } else { safe(&path.to_string_lossy()) };
        let bytes = if is_piped { read_stream(io::stdin()) } else { read_file(path, most) };
        match bytes {
            Ok(bytes) => Ok(Self { name, bytes }),
            Err(error) => Err(Failure::BadInput(format!("cannot read {name}: {error}"))),
        }
    }

    /// The start of the text, enough to tell its format by.
    pub fn head(&self) -> Cow<'_, str> {
        let head = &self.bytes[..self.bytes.len().min(SAMPLE_BYTES)];
        let (encoding, mark) = encoding_of(head);
        encoding.decode_without_bom_handling(&head[mark..]).0
    }

    /// The text, without a byte-order mark. An empty file is an error.
    pub fn text(&self) -> Result<Cow<'_, str>, Failure> {
        let (encoding, mark) = encoding_of(&self.bytes);
        let (text, is_malformed) = encoding.decode_without_bom_handling(&self.bytes[mark..]);
        if is_malformed {
            let before = text.split(char::REPLACEMENT_CHARACTER).next().unwrap_or_default();
            let cause = format!("the text is not valid {}; save it as UTF-8", encoding.name());
            return Err(self.error_at(line_after(before), cause));
        }
        if text.trim().is_empty() {
            return Err(self.error_at(1, "the file is empty"));
        }
        Ok(text)
    }

    pub fn error(&self, cause: impl Display) -> Failure {
        Failure::BadInput(format!("{}: {cause}", self.name))
    }

    pub fn error_at(&self, line: usize, cause: impl Display) -> Failure {
        Failure::BadInput(self.at(line, cause))
    }

    /// A message about a line, counted from 1.
    pub fn at(&self, line: usize, message: impl Display) -> String {
        format!("{}, line {line}: {message}", self.name)
    }
}

/// The encoding, and the length of its byte-order mark.
fn encoding_of(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or_else(|| (guess_encoding(bytes), 0))
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=u8::MAX, 0, 1..=u8::MAX, 0, ..] => UTF_16LE,
        [0, 1..=u8::MAX, 0, 1..=u8::MAX, ..] => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => {
            let end = Encoding::ascii_valid_up_to(bytes) + SAMPLE_BYTES;
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(&bytes[..end.min(bytes.len())], end >= bytes.len());
            detector.guess(None, Utf8Detection::Allow)
        }
    }
}

/// The lines of a text, whether they end in LF, CRLF or CR.
pub fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'))
}

/// The number of the line that the character after this text is on.
pub fn line_after(text: &str) -> usize {
    lines(text).count() + usize::from(text.ends_with('\r'))
}

fn read_file(path: &Path, most: u64) -> io::Result<Vec<u8>> {
    let mut file = File::open(path)?;
    let metadata = file.metadata()?;
    if !metadata.is_file() {
        return read_stream(file);
    }
    if metadata.len() > most {
        return Err(too_large(most));
    }
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn read_stream(stream: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if stream.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_FILE_BYTES {
        return Err(too_large(MAX_FILE_BYTES));
    }
    Ok(bytes)
}

fn too_large(most: u64) -> io::Error {
    io::Error::other(format!("it is larger than the limit of {} MiB", most >> 20))
}
