//! Numbers with either decimal mark and any usual grouping of thousands.

use crate::document::{Decimal, number};

pub const NOT_A_NUMBER: &str = "is not a number";
/// Starts the phrase for a number whose decimal mark is in doubt.
pub const COULD_BE: &str = "could be";

/// What parts a cargo list's whole numbers from their fractions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

impl DecimalMark {
    pub(crate) const BOTH: [Self; 2] = [Self::Point, Self::Comma];

    /// The decimal mark, and the mark that then groups thousands.
    fn characters(self) -> (char, char) {
        match self {
            Self::Point => ('.', ','),
            Self::Comma => (',', '.'),
        }
    }
}

/// What is known about a list's decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Numbers with the other mark are wrong.
    Stated(DecimalMark),
    /// Other cells show it. It settles numbers that could be read both ways.
    Seen(DecimalMark),
    Unknown,
}

/// The digits and marks of one number, from folded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numeral<'a>(&'a str);

impl<'a> Numeral<'a> {
    /// Splits the number at the start of the text from what follows it.
    pub fn take(text: &'a str) -> Option<(Self, &'a str)> {
        let bytes = text.as_bytes();
        let digits_at = |start: usize| {
            bytes.iter().skip(start).take_while(|byte| byte.is_ascii_digit()).count()
        };
        let start = usize::from(text.starts_with(['+', '-']));
        let mut end = start + digits_at(start);
        while let Some(&mark) = bytes.get(end) {
            match (mark, digits_at(end + 1)) {
                (b'.' | b',', digits @ 1..) | (b' ' | b'\'', digits @ 3) => end += 1 + digits,
                _ => break,
            }
        }
        if end == start {
            return None;
        }
        if bytes.get(end) == Some(&b'e') {
            let exponent = end + 1 + usize::from(text[end + 1..].starts_with(['+', '-']));
            if let digits @ 1.. = digits_at(exponent) {
                end = exponent + digits;
            }
        }
        Some((Self(&text[..end]), &text[end..]))
    }

    /// Its value, if it is well formed under this mark.
    pub fn with_mark(self, mark: DecimalMark) -> Option<Decimal> {
        let (decimal, thousands) = mark.characters();
        if let Some(number) = number::short(self.0, decimal as u8) {
            return Some(number);
        }
        // Thousands come in threes, so this is a fraction under the other mark.
        if self.0.rsplit_once(thousands).is_some_and(|(_, last)| last.len() < 3) {
            return None;
        }
        let (digits, exponent) = self.0.split_at(self.0.find('e').unwrap_or(self.0.len()));
        let (sign, digits) = digits.split_at(usize::from(digits.starts_with(['+', '-'])));
        let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, "0"));
        let groups: Vec<&str> = whole.split([thousands, ' ', '\'']).collect();
        let is_formed = groups.len() == 1 || (exponent.is_empty() && are_thousands(&groups));
        let plain = format!("{sign}0{}.{fraction}{exponent}", groups.concat());
        is_formed.then(|| number::parse(&plain).ok()).flatten()
    }

    /// The mark that it must have been written with, if only one gives a number.
    pub fn evident_mark(self) -> Option<DecimalMark> {
        match DecimalMark::BOTH.map(|mark| self.with_mark(mark)) {
            [Some(_), None] => Some(DecimalMark::Point),
            [None, Some(_)] => Some(DecimalMark::Comma),
            _ => None,
        }
    }

    pub fn value(self, notation: Notation) -> Result<Decimal, String> {
        if let Notation::Stated(mark) = notation {
            let name = if mark == DecimalMark::Point { "point" } else { "comma" };
            let cause = || format!("{NOT_A_NUMBER} with a decimal {name}");
            return self.with_mark(mark).ok_or_else(cause);
        }
        match (DecimalMark::BOTH.map(|mark| self.with_mark(mark)), notation) {
            ([Some(point), Some(_)], Notation::Seen(DecimalMark::Point)) => Ok(point),
            ([Some(_), Some(comma)], Notation::Seen(DecimalMark::Comma)) => Ok(comma),
            ([Some(point), Some(comma)], _) if point != comma => {
                Err(format!("{COULD_BE} {point} or {comma}"))
            }
            ([point, comma], _) => point.or(comma).ok_or_else(|| NOT_A_NUMBER.into()),
        }
    }

    /// Like [`value`](Self::value), but a count of `1,200` cannot mean 1.2.
    pub fn whole_value(self, notation: Notation) -> Result<Decimal, String> {
        match DecimalMark::BOTH.map(|mark| self.with_mark(mark).filter(Decimal::is_integer)) {
            [Some(whole), None] | [None, Some(whole)] if notation == Notation::Unknown => Ok(whole),
            _ => self.value(notation),
        }
    }
}

/// Groups of three, or India's groups of two before the last.
fn are_thousands(groups: &[&str]) -> bool {
    let [first, middle @ .., last] = groups else { return false };
    let all_have = |digits: usize| middle.iter().all(|group| group.len() == digits);
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && (all_have(3) || (first.len() <= 2 && all_have(2)))
        && last.len() == 3
}

/// Every number in folded text.
pub fn numerals(mut text: &str) -> impl Iterator<Item = Numeral<'_>> {
    std::iter::from_fn(move || {
        let start = text.find(|found: char| found.is_ascii_digit())?;
        let (numeral, rest) = Numeral::take(&text[start..])?;
        text = rest;
        Some(numeral)
    })
}
