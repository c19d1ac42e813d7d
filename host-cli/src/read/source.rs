//! The bytes of an input, and their text.

use std::borrow::Cow;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::Encoding;

use super::encoding::{self, Decoded};
use crate::failure::Failure;
use crate::limits::MAX_FILE_BYTES;
use crate::terminal::{safe, warn};

pub struct Source {
    /// The path, or `standard input`, safe to print.
    pub name: String,
    pub bytes: Vec<u8>,
    /// The encoding that the user named. A byte-order mark overrules it.
    pub encoding: Option<&'static Encoding>,
}

impl Source {
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into(), encoding: None }
    }

    /// Reads a file of at most `most` bytes, or standard input for `-`.
    pub fn open(path: &Path, most: u64) -> Result<Self, Failure> {
        let name = name_of(path);
        let bytes = if is_piped(path) { read_stream(io::stdin()) } else { read_file(path, most) };
        match bytes {
            Ok(bytes) => Ok(Self::new(name, bytes)),
            Err(error) => Err(Failure::BadInput(format!("cannot read {name}: {error}"))),
        }
    }

    /// The start of the text, enough to tell its format by.
    pub fn head(&self) -> Cow<'_, str> {
        encoding::head(&self.bytes, self.encoding)
    }

    /// The text, without a byte-order mark. It warns if it had to guess the encoding, and fails if
    /// there is no text.
    pub fn text(&self) -> Result<Cow<'_, str>, Failure> {
        let decoded = encoding::decode(&self.bytes, self.encoding);
        let Decoded { text, guessed } = decoded.map_err(|cause| self.error(cause))?;
        if text.trim().is_empty() {
            return Err(self.error_at(1, "the file is empty"));
        }
        if let Some(guessed) = guessed.map(Encoding::name) {
            warn(&format!("{}: read as {guessed}; --encoding names another", self.name));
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

/// Whether a path stands for standard input.
pub fn is_piped(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call an input.
pub fn name_of(path: &Path) -> String {
    if is_piped(path) { "standard input".into() } else { safe(&path.to_string_lossy()) }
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
