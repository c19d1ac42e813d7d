//! Lines of numbers, as the plain and OR-Library formats have them.

use rust_decimal::Decimal;

use super::source::{Source, lines};
use crate::document::number;
use crate::failure::Failure;
use crate::phrase::counted;

/// More words than any row has. The rest of a longer line is not split.
const MOST_WORDS: usize = 12;

/// A line that is not blank or a comment.
pub struct Row<'a> {
    source: &'a Source,
    pub line: usize,
    pub words: Vec<&'a str>,
}

/// The rows of a text. `#` starts a comment, and DOS's end-of-file mark counts as a space.
pub fn rows<'a>(source: &'a Source, text: &'a str) -> impl Iterator<Item = Row<'a>> {
    let is_space = |character: char| character.is_whitespace() || character == '\u{1a}';
    lines(text).zip(1..).filter_map(move |(text, line)| {
        let mut words = Vec::with_capacity(MOST_WORDS);
        // With no early exit, this is checked many bytes at a time.
        let is_plain = |all, byte| all & matches!(byte, b'0'..=b'9' | b' ' | b'\t' | b'.');
        if text.bytes().fold(true, is_plain) {
            words.extend(text.split_ascii_whitespace().take(MOST_WORDS));
        } else {
            let all = text.split('#').next()?.split(is_space).filter(|word| !word.is_empty());
            words.extend(all.take(MOST_WORDS));
        }
        (!words.is_empty()).then_some(Row { source, line, words })
    })
}

/// The next row, which holds `what`.
pub fn expect<'a>(
    rows: &mut impl Iterator<Item = Row<'a>>,
    source: &Source,
    text: &str,
    what: &str,
) -> Result<Row<'a>, Failure> {
    rows.next().ok_or_else(|| {
        let line = lines(text.trim_end()).count() + 1;
        source.error_at(line, format!("the file ends before {what}"))
    })
}

impl Row<'_> {
    pub fn error(&self, cause: impl std::fmt::Display) -> Failure {
        self.source.error_at(self.line, cause)
    }

    /// Requires `count` words, which are `what`.
    pub fn require(&self, count: usize, what: &str) -> Result<(), Failure> {
        let found = self.words.len();
        if found == count {
            return Ok(());
        }
        let more = if found == MOST_WORDS { " or more" } else { "" };
        let found = counted(found, "value", "values");
        Err(self.error(format!("expected {what}, but found {found}{more}")))
    }

    /// One word as a number that passes `check`.
    pub fn number<T>(
        &self,
        index: usize,
        name: &str,
        check: impl Fn(Decimal) -> Result<T, String>,
    ) -> Result<T, Failure> {
        let word = self.words.get(index).ok_or_else(|| "is missing".to_owned());
        let number = word.and_then(|word| number::parse(word)).and_then(check);
        number.map_err(|cause| self.error(format!("{name} {cause}")))
    }
}
