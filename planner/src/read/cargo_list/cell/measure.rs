//! Numbers with what is written beside them: units, fractions, currencies and other sizes.

use super::is_among;
use super::number::{NOT_A_NUMBER, Notation, Numeral};
use super::unit::{AnyUnit, Dimension};
use crate::document::{Decimal, LengthUnit, WeightUnit};

pub const CURRENCIES: &str =
    "$ € £ ¥ ₹ us$ usd eur gbp chf cny rmb jpy inr aud cad sek nok dkk pln";
const COUNTED_THINGS: &str = "x pc pcs piece pieces ea each unit units ctn ctns carton cartons box \
    boxes case cases pkg pkgs package packages pallet pallets plt plts stk stuck colli bales rolls drums bags bundles crates colis cajas bultos \
    kartons мест 箱 件 个 шт";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Measure<U> {
    pub number: Decimal,
    pub unit: Option<U>,
}

/// Reads folded text such as `22,5`, `400mm`, `12 1/2"` or `4 ft 6 in`.
pub fn measure<U: Dimension>(text: &str, notation: Notation) -> Result<Measure<U>, String> {
    let (first, rest) = term::<U>(text, notation)?;
    if rest.is_empty() {
        return Ok(first);
    }
    let [larger, smaller] = U::IMPERIAL;
    let (second, rest) = term::<U>(rest.trim_start_matches(['-', ' ']), notation)?;
    let is_pair = first.unit == Some(larger) && second.unit == Some(smaller) && rest.is_empty();
    let sum =
        larger.convert(first.number, smaller).and_then(|part| part.checked_add(second.number));
    let number = sum.filter(|_| is_pair && first.number.is_sign_positive()).ok_or(NOT_A_NUMBER)?;
    Ok(Measure { number, unit: Some(smaller) })
}

/// A number and its unit, and what follows them.
fn term<U: Dimension>(text: &str, notation: Notation) -> Result<(Measure<U>, &str), String> {
    let (number, rest) = match fraction(text) {
        Some(alone) => alone,
        None => mixed_number(text, notation)?,
    };
    let unit_end = rest.find(|found: char| found.is_ascii_digit()).unwrap_or(rest.len());
    let (name, rest) = rest.split_at(unit_end);
    let unit = match name.trim_matches([' ', '-']) {
        "" if name.contains('-') => return Err(NOT_A_NUMBER.into()),
        "" => None,
        name => Some(AnyUnit::spelt(name).and_then(U::of).ok_or_else(|| {
            format!("{NOT_A_NUMBER}, alone or with a unit of {} ({})", U::NAME, U::choices())
        })?),
    };
    Ok((Measure { number, unit }, rest))
}

fn mixed_number(text: &str, notation: Notation) -> Result<(Decimal, &str), String> {
    let (numeral, rest) = Numeral::take(text).ok_or(NOT_A_NUMBER)?;
    let number = numeral.value(notation)?;
    let is_whole = number.is_integer() && number.is_sign_positive();
    Ok(match fraction(rest.trim_start_matches([' ', '-'])) {
        Some((part, rest)) if is_whole => (number.saturating_add(part), rest),
        _ => (number, rest),
    })
}

/// A tape measure's fraction: `3/8`, but not `60/40`.
fn fraction(text: &str) -> Option<(Decimal, &str)> {
    let (above, rest) = text.split_once('/')?;
    let (below, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    let (above, below): (u8, u8) = (above.parse().ok()?, below.parse().ok()?);
    (above < below && below.is_power_of_two())
        .then(|| (Decimal::from(above) / Decimal::from(below), rest))
}

/// Reads a net and a gross weight in either order, such as `8.5/10 kg`, and returns the gross.
pub fn heavier(text: &str, notation: Notation) -> Result<Measure<WeightUnit>, String> {
    let Some((first, second)) = text.split_once('/') else { return measure(text, notation) };
    let first = measure::<WeightUnit>(first.trim(), notation)?;
    let second = measure::<WeightUnit>(second.trim(), notation)?;
    if first.unit.zip(second.unit).is_some_and(|(first, second)| first != second) {
        return Err("has two units of weight".into());
    }
    Ok(Measure { number: first.number.max(second.number), unit: first.unit.or(second.unit) })
}

pub struct Sizes {
    pub sides: [Measure<LengthUnit>; 3],
    /// The sides' letters, if each has one, as in `40w x 60l x 22h`.
    pub letters: Option<String>,
    pub form: Form,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Cuboid,
    /// A diameter and a height.
    Standing,
    /// A diameter and a length or width.
    Lying,
}

/// Under a heading that `is_round`, the first of two sizes needs no mark to be a diameter.
pub fn sizes_under(text: &str, notation: Notation, is_round: bool) -> Result<Sizes, String> {
    sizes(text, notation).or_else(|cause| {
        let marked = is_round.then(|| sizes(&format!("dia {text}"), notation));
        marked.unwrap_or(Err(cause))
    })
}

/// Reads `ø585` and `880 mm`, in either order. `None` unless just one is marked as a diameter.
fn round_sizes(parts: [&str; 2], notation: Notation) -> Option<Result<Sizes, String>> {
    // Folding has made an o of ø.
    const MARKS: [&str; 10] =
        ["diameter", "diam.", "diam", "dia.", "dia", "od", "o", "φ", "ф", "d"];
    let unmarked = parts.map(str::trim).map(|part| {
        let bare =
            MARKS.iter().find_map(|mark| part.strip_prefix(mark).or(part.strip_suffix(mark)));
        bare.map(|bare| bare.trim_matches([' ', ':', '=']))
    });
    let (diameter, (letter, other)) = match unmarked {
        [Some(diameter), None] => (diameter, without_letter(parts[1].trim())),
        [None, Some(diameter)] => (diameter, without_letter(parts[0].trim())),
        _ => return None,
    };
    Some(measure::<LengthUnit>(diameter, notation).and_then(|diameter| {
        let other = measure::<LengthUnit>(other, notation)?;
        let unit = diameter.unit.or(other.unit);
        let [diameter, other] =
            [diameter, other].map(|own| Measure { unit: own.unit.or(unit), ..own });
        let (sides, form) = match letter {
            None | Some('h') => ([diameter, diameter, other], Form::Standing),
            Some(_) => ([other, diameter, diameter], Form::Lying),
        };
        Ok(Sizes { sides, letters: Some("lwh".into()), form })
    }))
}

/// Reads folded text such as `60 x 40 x 22 cm` or `ø585 x 880`. A unit at the end is for all.
pub fn sizes(text: &str, notation: Notation) -> Result<Sizes, String> {
    // The x is a Latin letter or a Cyrillic one.
    let text = text.replace(" by ", "x").replace(['*', 'х'], "x").replace(['(', ')'], " ");
    if let Some((first, second)) = text.split_once('x').filter(|(_, rest)| !rest.contains('x'))
        && let Some(round) = round_sizes([first, second], notation)
    {
        return round;
    }
    let split = |mark| <[&str; 3]>::try_from(text.split(mark).collect::<Vec<_>>()).ok();
    let parts =
        split('x').or_else(|| split('/')).ok_or("is not three sizes, as in 60 x 40 x 22")?;
    let parts = parts.map(|part| without_letter(part.trim()));
    let letters: String = parts.iter().filter_map(|(letter, _)| *letter).collect();
    if !matches!(letters.len(), 0 | 3) {
        return Err("names some of its sides, but not all three".into());
    }
    let [first, second, third] = parts.map(|(_, part)| measure::<LengthUnit>(part, notation));
    let mut sides = [first?, second?, third?];
    if let [first @ Measure { unit: None, .. }, second @ Measure { unit: None, .. }, last] =
        &mut sides
    {
        (first.unit, second.unit) = (last.unit, last.unit);
    }
    Ok(Sizes {
        sides,
        letters: Some(letters).filter(|letters| !letters.is_empty()),
        form: Form::Cuboid,
    })
}

fn without_letter(part: &str) -> (Option<char>, &str) {
    const LETTERS: [char; 5] = ['l', 'w', 'h', 'd', 'b'];
    if let Some(rest) = part.strip_prefix(LETTERS) {
        return (part.chars().next(), rest.trim_start_matches([' ', ':', '=']));
    }
    match part.strip_suffix(LETTERS).filter(|rest| !rest.ends_with("inc")) {
        Some(rest) => (part.chars().next_back(), rest.trim_end()),
        None => (None, part),
    }
}

/// Reads folded text such as `80` or `80 ctns`.
pub fn count(text: &str, notation: Notation) -> Result<Decimal, String> {
    let (numeral, rest) = Numeral::take(text).ok_or(NOT_A_NUMBER)?;
    if !rest.is_empty() && !is_among(rest.trim().trim_end_matches('.'), COUNTED_THINGS) {
        return Err(NOT_A_NUMBER.into());
    }
    numeral.whole_value(notation)
}

/// Reads folded text such as `450`, `$450` or `450,00 eur`, and returns the currency too.
pub fn money(text: &str, notation: Notation) -> Result<(Decimal, Option<&str>), String> {
    let start = text.find(|found: char| found.is_ascii_digit() || "+-.,".contains(found));
    let (before, text) = text.split_at(start.unwrap_or(0));
    let (numeral, after) = Numeral::take(text).ok_or(NOT_A_NUMBER)?;
    let currency = match (before.trim(), after.trim()) {
        ("", "") => None,
        ("", sign) | (sign, "") if is_among(sign, CURRENCIES) => Some(sign),
        _ => return Err(NOT_A_NUMBER.into()),
    };
    Ok((numeral.value(notation)?, currency))
}
