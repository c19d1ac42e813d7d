//! What a workbook's number format adds to a number's meaning.

use calamine::ExcelDateTime;

use crate::read::cargo_list::cell::unit::AnyUnit;

/// Spreadsheets keep this many digits; the rest of a float is residue.
const DIGITS: usize = 15;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NumberFormat {
    #[default]
    Plain,
    /// `0000000000000`, which gives a code its leading zeros back.
    Padded(usize),
    /// `0.0 "cm"`.
    WithUnit(AnyUnit),
}

impl NumberFormat {
    pub fn new(code: &str) -> Self {
        let positive = code.split(';').next().unwrap_or_default();
        if (2..=20).contains(&positive.len()) && positive.bytes().all(|byte| byte == b'0') {
            return Self::Padded(positive.len());
        }
        let after_digits = positive
            .strip_prefix("General")
            .or_else(|| positive.rsplit_once(['0', '#', '?']).map(|(_, after)| after));
        let suffix =
            after_digits.unwrap_or_default().replace("\\\"", "in").replace(['"', '\\'], "");
        AnyUnit::spelt(&suffix.trim().to_lowercase()).map_or(Self::Plain, Self::WithUnit)
    }

    /// The format that shows a number like this.
    pub fn of_shown(text: &str) -> Self {
        match text.rfind(|found: char| found.is_ascii_digit()) {
            _ if text.starts_with('0') && text.bytes().all(|byte| byte.is_ascii_digit()) => {
                Self::new(&"0".repeat(text.len()))
            }
            Some(last) if last + 1 < text.len() => {
                AnyUnit::spelt(&text[last + 1..].trim().to_lowercase())
                    .map_or(Self::Plain, Self::WithUnit)
            }
            _ => Self::Plain,
        }
    }

    pub fn show(self, number: f64) -> String {
        let digits = if number.abs() >= 10_f64.powi(DIGITS as i32) {
            // Says that digits are lost, which matters in a barcode.
            format!("{number:E}")
        } else if number.fract() == 0.0 {
            (number as i64).to_string()
        } else if number.abs() < 1e9 && (number * 1e3).round() / 1e3 == number {
            number.to_string()
        } else {
            format!("{number:.*e}", DIGITS - 1).parse().unwrap_or(number).to_string()
        };
        match self {
            Self::Padded(width) if number >= 0.0 => format!("{digits:0>width$}"),
            Self::WithUnit(unit) => format!("{digits} {}", unit.symbol()),
            _ => digits,
        }
    }
}

/// Whether a format's code has a part of a date or time outside its literal text.
pub fn is_date_format(code: &str) -> bool {
    let mut characters = code.chars();
    while let Some(character) = characters.next() {
        match character {
            '"' => _ = characters.find(|&found| found == '"'),
            '[' => _ = characters.find(|&found| found == ']'),
            '\\' | '_' | '*' => _ = characters.next(),
            _ if "dmyhsDMYHS".contains(character) => return true,
            _ => {}
        }
    }
    false
}

pub fn show_date(time: &ExcelDateTime) -> String {
    // calamine's calendar overflows far beyond the year 9999, where spreadsheets end.
    if !(0.0..3e6).contains(&time.as_f64()) {
        return "########".into();
    }
    let (year, month, day, ..) = time.to_ymd_hms_milli();
    format!("{year}-{month:02}-{day:02}")
}
