//! GS1 numbers, and the fields that carry them.

use super::framing::FIELD_END;

const PRODUCT_DIGITS: [usize; 4] = [8, 12, 13, 14];
const UNIT_DIGITS: usize = 18;

/// Why a GS1 code cannot be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// A field is cut off, or is not a field.
    Malformed,
    /// A number's last digit does not agree with the others.
    CheckDigit,
}

/// What a code names. As numbers, the forms that differ only in leading zeros are equal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Numbers {
    pub unit: Option<u64>,
    pub product: Option<u64>,
}

impl Numbers {
    /// Reads a number that stands alone. Other text names nothing.
    pub fn from_plain(text: &str) -> Result<Self, Flaw> {
        let mut numbers = Self::default();
        if is_digits(text) && PRODUCT_DIGITS.contains(&text.len()) {
            numbers.product = Some(checked(text)?);
        } else if is_digits(text) && text.len() == UNIT_DIGITS {
            numbers.unit = Some(checked(text)?);
        }
        Ok(numbers)
    }

    /// Reads fields as a symbol holds them, one after another.
    pub fn from_fields(mut text: &str) -> Result<Self, Flaw> {
        let mut numbers = Self::default();
        loop {
            text = text.trim_start_matches(FIELD_END);
            if text.is_empty() {
                return Ok(numbers);
            }
            let prefix = text.get(..2).filter(|prefix| is_digits(prefix)).ok_or(Flaw::Malformed)?;
            let length = fixed_length(prefix).or(text.find(FIELD_END)).unwrap_or(text.len());
            let (field, rest) = text.split_at_checked(length).ok_or(Flaw::Malformed)?;
            numbers.take(prefix, &field[2..])?;
            text = rest;
        }
    }

    /// Reads fields as they are printed under a symbol: `(01) 04012345678901 (10) A7`.
    pub fn from_brackets(text: &str) -> Result<Self, Flaw> {
        let mut numbers = Self::default();
        for field in text.strip_prefix('(').ok_or(Flaw::Malformed)?.split('(') {
            let (identifier, value) = field.split_once(')').ok_or(Flaw::Malformed)?;
            numbers.take(identifier, value.trim())?;
        }
        Ok(numbers)
    }

    fn take(&mut self, identifier: &str, value: &str) -> Result<(), Flaw> {
        let number = || {
            let is_whole = fixed_length(identifier) == Some(2 + value.len()) && is_digits(value);
            if is_whole { checked(value) } else { Err(Flaw::Malformed) }
        };
        match identifier {
            "00" => self.unit = Some(number()?),
            "01" => self.product = Some(number()?),
            // Field 02 is what a box contains, so the box's own number comes first.
            "02" => self.product = self.product.or(Some(number()?)),
            _ => {}
        }
        Ok(())
    }
}

/// The fields that GS1 lets end without a separator, with the length of identifier and value.
fn fixed_length(prefix: &str) -> Option<usize> {
    match prefix.parse::<u8>().ok()? {
        0 => Some(20),
        1..=3 | 41 => Some(16),
        4 => Some(18),
        11..=19 => Some(8),
        20 => Some(4),
        31..=36 => Some(10),
        _ => None,
    }
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Weighted 1, 3, 1, 3 and so on from the right, the digits sum to a multiple of ten.
fn checked(digits: &str) -> Result<u64, Flaw> {
    let weighted = digits.bytes().rev().zip([1, 3].into_iter().cycle());
    let sum: u32 = weighted.map(|(digit, weight)| u32::from(digit - b'0') * weight).sum();
    if !sum.is_multiple_of(10) {
        return Err(Flaw::CheckDigit);
    }
    digits.parse().map_err(|_| Flaw::Malformed)
}
