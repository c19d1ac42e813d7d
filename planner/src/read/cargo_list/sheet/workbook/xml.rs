//! The XML inside a zipped workbook.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;

use super::damaged;

pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// Shows `visit` each event of a part.
pub fn walk(
    archive: &mut Archive<'_>,
    part: &str,
    visit: impl FnMut(Event<'_>) -> Result<(), String>,
) -> Result<(), String> {
    walk_from(archive, part, 0, visit)
}

/// Unless `start` is 0, it passes over that many bytes, and the rest of the tag that they end in.
pub fn walk_from(
    archive: &mut Archive<'_>,
    part: &str,
    start: u64,
    mut visit: impl FnMut(Event<'_>) -> Result<(), String>,
) -> Result<(), String> {
    let mut bytes = BufReader::with_capacity(1 << 16, archive.by_name(part).map_err(damaged)?);
    if start > 0 {
        io::copy(&mut bytes.by_ref().take(start), &mut io::sink()).map_err(damaged)?;
        bytes.skip_until(b'>').map_err(damaged)?;
    }
    let mut reader = Reader::from_reader(bytes);
    reader.config_mut().allow_unmatched_ends = start > 0;
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Eof => return Ok(()),
            event => visit(event)?,
        }
        buffer.clear();
    }
}

/// Each attribute's name, without its prefix, and its value.
pub fn attributes<'a>(tag: &'a BytesStart<'_>) -> impl Iterator<Item = (&'a str, Cow<'a, str>)> {
    let mut attributes = tag.attributes();
    attributes.with_checks(false);
    attributes.map_while(Result::ok).filter_map(|found| {
        Some((
            found.key.local_name().into_inner(),
            found.normalized_value(XmlVersion::Implicit1_0).ok()?,
        ))
    })
}

pub fn attribute<'a>(tag: &'a BytesStart<'_>, name: &str) -> Option<Cow<'a, str>> {
    attributes(tag).find(|(key, _)| *key == name).map(|(_, value)| value)
}
