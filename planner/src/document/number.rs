//! Exact decimal numbers, as files and flags spell them.

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use wallpack_core::{Percent, Size};

use crate::limits::{MAX_AMOUNT, MAX_SIZE};
use crate::phrase::quoted;

/// Reads `12`, `-0.5` or `1.2e3`. Like the other functions here, it fails with a phrase that can
/// follow the field's name.
pub fn parse(text: &str) -> Result<Decimal, String> {
    if let Some(number) = short(text, b'.') {
        return Ok(number);
    }
    let is_numeric = |byte: u8| byte.is_ascii_digit() || b"+-.eE".contains(&byte);
    if !text.bytes().all(is_numeric) || text.parse::<f64>().is_err() {
        return Err(format!("is {}, but must be a number", quoted(text)));
    }
    let number = if text.contains(['e', 'E']) { scientific(text) } else { text.parse().ok() };
    number
        .map(|number: Decimal| number.normalize())
        .ok_or_else(|| format!("is {}, which has too many digits", quoted(text)))
}

/// Reads a few digits with at most one decimal mark between them, as nearly all numbers are.
pub fn short(text: &str, mark: u8) -> Option<Decimal> {
    const MOST_BYTES: usize = 18;
    let bytes = Some(text.as_bytes()).filter(|bytes| (1..=MOST_BYTES).contains(&bytes.len()))?;
    let (mut digits, mut places) = (0_i64, 0);
    for (&byte, after) in bytes.iter().zip((0..bytes.len() as u32).rev()) {
        match byte {
            b'0'..=b'9' => digits = digits * 10 + i64::from(byte - b'0'),
            _ if byte == mark && places == 0 && after > 0 && bytes[0] != mark => places = after,
            _ => return None,
        }
    }
    while places > 0 && digits % 10 == 0 {
        (digits, places) = (digits / 10, places - 1);
    }
    Some(Decimal::new(digits, places))
}

/// Digits beyond the 28th place are dropped, so that floating-point residue such as 5.5e-17 with
/// all its digits can be read.
fn scientific(text: &str) -> Option<Decimal> {
    let (digits, exponent) = text.split_once(['e', 'E'])?;
    let exponent: i16 = exponent.parse().ok()?;
    let factor = if exponent < 0 { Decimal::new(1, 1) } else { Decimal::TEN };
    (0..exponent.unsigned_abs().min(100))
        .try_fold(digits.parse::<Decimal>().ok()?, |number, _| number.checked_mul(factor))
}

/// A side of a box, container or door.
pub fn size(number: Decimal) -> Result<Decimal, String> {
    at_most(positive(number)?, MAX_SIZE)
}

/// A weight, value, cost or gap.
pub fn amount(number: Decimal) -> Result<Decimal, String> {
    if number < Decimal::ZERO {
        return Err(format!("is {number}, but must not be negative"));
    }
    at_most(number, MAX_AMOUNT)
}

/// A distance from the front wall, which is negative ahead of it.
pub fn position(number: Decimal) -> Result<Decimal, String> {
    if number < -Decimal::from(MAX_SIZE) {
        return Err(format!("is {number}, but must be at least -{MAX_SIZE}"));
    }
    at_most(number, MAX_SIZE)
}

/// A clearance, or a distance from a container's corner.
pub fn distance(number: Decimal) -> Result<Decimal, String> {
    at_most(amount(number)?, MAX_SIZE)
}

pub fn payload(number: Decimal) -> Result<Decimal, String> {
    amount(positive(number)?)
}

fn positive(number: Decimal) -> Result<Decimal, String> {
    if number.is_zero() || number.is_sign_negative() {
        return Err(format!("is {number}, but must be above 0"));
    }
    Ok(number)
}

fn at_most(number: Decimal, most: u128) -> Result<Decimal, String> {
    if number.mantissa().unsigned_abs() > most && number > Decimal::from(most) {
        return Err(format!("is {number}, but must be at most {most}"));
    }
    Ok(number)
}

pub fn whole<T: TryFrom<i128> + Into<i128> + Copy>(
    number: Decimal,
    least: T,
    most: T,
) -> Result<T, String> {
    let (least, most) = (least.into(), most.into());
    let whole = match number.scale() {
        0 => Some(number.mantissa()),
        _ => number.to_i128().filter(|_| number.is_integer()),
    };
    whole
        .filter(|whole| (least..=most).contains(whole))
        .and_then(|whole| T::try_from(whole).ok())
        .ok_or_else(|| format!("is {number}, but must be a whole number from {least} to {most}"))
}

pub fn percent(number: Decimal) -> Result<Percent, String> {
    number
        .checked_mul(Decimal::ONE_HUNDRED)
        .and_then(|hundredths| whole(hundredths, 0, u16::MAX).ok())
        .and_then(Percent::from_hundredths)
        .ok_or_else(|| format!("is {number}, but must be from 0 to 100, with at most two decimals"))
}

pub fn from_size(size: Size) -> [Decimal; 3] {
    size.to_array().map(Decimal::from)
}

pub fn from_percent(percent: Percent) -> Decimal {
    Decimal::new(percent.hundredths().into(), 2).normalize()
}

/// Drops what binary floating point leaves behind, as in 30.000000000000004.
pub fn without_residue(number: Decimal) -> Decimal {
    if number.is_integer() {
        return number;
    }
    number.round_sf(13).unwrap_or(number).normalize()
}
