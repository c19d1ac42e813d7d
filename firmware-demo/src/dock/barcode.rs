//! Reads a scanned code, and compares it with the barcodes and names of a job.

use super::framing::FIELD_END;
use super::gs1::{Flaw, Numbers, is_digits};

const GS1_SYMBOLOGIES: [&str; 4] = ["]C1", "]d2", "]Q3", "]e0"];

/// How closely a code names a kind of box. Only the closest kinds in a job count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    /// The same but for letter case, or for zeros that a spreadsheet dropped.
    Loose,
    /// The same product number, in any of its forms.
    Product,
    /// The same shipping unit, or the same text.
    Exact,
}

/// A code, as an engine sent it or as a job lists it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Barcode<'a> {
    text: &'a str,
    numbers: Result<Numbers, Flaw>,
}

impl<'a> Barcode<'a> {
    /// Reads any text. One that is not a GS1 code stands for itself.
    pub fn parse(code: &'a str) -> Self {
        let (symbology, data) = split_symbology(code.trim());
        let text = data.trim_matches(FIELD_END).trim();
        let numbers = if GS1_SYMBOLOGIES.contains(&symbology) || data.starts_with(FIELD_END) {
            Numbers::from_fields(text)
        } else {
            unmarked_numbers(text)
        };
        Self { text, numbers }
    }

    /// The code without its symbology identifier.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// What is wrong with the code as a GS1 code. A job may still list it as a code of its own.
    pub fn flaw(&self) -> Option<Flaw> {
        self.numbers.err()
    }

    /// How closely this scanned code matches a barcode or name from a job.
    pub fn likeness(&self, label: &str) -> Option<Likeness> {
        let label = Barcode::parse(label);
        if label.text.is_empty() {
            return None;
        }
        let scanned = self.numbers.unwrap_or_default();
        let listed = label.listed_numbers();
        if let Some((scanned, listed)) = scanned.unit.zip(listed.unit) {
            if scanned == listed {
                return Some(Likeness::Exact);
            } else if label.numbers.is_ok_and(|numbers| numbers.unit.is_some()) {
                return None;
            }
        }
        let is_same_product = scanned.product.is_some() && scanned.product == listed.product;
        // A bare product number is no closer to its own spelling than to its other forms.
        if self.text == label.text && !(is_same_product && self.text.len() <= 16) {
            return Some(Likeness::Exact);
        }
        if is_same_product {
            return Some(Likeness::Product);
        }
        let has_lost_zeros =
            is_digits(self.text) && self.text.trim_start_matches('0') == label.text;
        let is_alike = has_lost_zeros || self.text.eq_ignore_ascii_case(label.text);
        is_alike.then_some(Likeness::Loose)
    }

    /// Without its leading zeros, a number's length no longer tells what it names.
    fn listed_numbers(&self) -> Numbers {
        let numbers = self.numbers.unwrap_or_default();
        let bare = self.text.parse().ok().filter(|_| is_digits(self.text));
        Numbers { unit: numbers.unit.or(bare), product: numbers.product.or(bare) }
    }
}

fn split_symbology(code: &str) -> (&str, &str) {
    match code.as_bytes() {
        [b']', letter, option, ..]
            if letter.is_ascii_alphabetic() && option.is_ascii_alphanumeric() =>
        {
            code.split_at(3)
        }
        _ => ("", code),
    }
}

/// Many engines leave out the identifier, so GS1 data must also be known by its shape.
fn unmarked_numbers(text: &str) -> Result<Numbers, Flaw> {
    let has_fields =
        text.contains(FIELD_END) || ["00", "01", "02"].iter().any(|start| text.starts_with(start));
    let plain = Numbers::from_plain(text);
    let fields = match plain {
        Ok(numbers) if numbers != Numbers::default() => return plain,
        _ if has_fields => Numbers::from_fields(text),
        _ => Numbers::from_brackets(text),
    };
    if fields == Err(Flaw::Malformed) { plain } else { fields }
}
