//! Holds a cell's value to what its field allows.

use crate::document::{Decimal, LengthUnit, number};
use crate::read::cargo_list::cell::measure::{self, Form, Measure};
use crate::read::cargo_list::cell::number::Notation;
use crate::read::cargo_list::field::SideOrder;
use crate::read::cargo_list::header::columns::Used;

/// A value, or a phrase to follow the cell's text.
pub type Parsed<T> = Result<T, String>;

/// "is 0, but must be above 0" would repeat the cell.
fn requirement(cause: String) -> String {
    cause.split_once(", but ").map_or(cause.as_str(), |(_, requirement)| requirement).to_owned()
}

pub fn side(side: Measure<LengthUnit>) -> Parsed<Measure<LengthUnit>> {
    number::size(side.number).map(|_| side).map_err(requirement)
}

pub fn amount(amount: Decimal) -> Parsed<Decimal> {
    number::amount(amount).map_err(requirement)
}

pub fn whole<T: TryFrom<i128> + Into<i128> + Copy>(
    text: &str,
    notation: Notation,
    least: T,
    most: T,
) -> Parsed<T> {
    number::whole(measure::count(text, notation)?, least, most).map_err(requirement)
}

/// Length, width and height, from a cell that has them in its own order or its heading's.
pub fn three_sides(
    text: &str,
    notation: Notation,
    used: &Used,
) -> Parsed<([Measure<LengthUnit>; 3], Form)> {
    let sizes = measure::sizes_under(text, notation, used.heading.is_round)?;
    let order = sizes.letters.as_deref().map_or(Some(used.heading.order), SideOrder::lettered);
    let [length, width, height] =
        order.ok_or("names one side twice")?.arrange(sizes.sides).map(side);
    Ok(([length?, width?, height?], sizes.form))
}

/// A name that was wrapped in its cell is the same name.
pub fn one_line(text: &str) -> Parsed<String> {
    if text.bytes().all(|byte| byte.is_ascii_graphic()) {
        return Ok(text.into());
    }
    Ok(text.split_whitespace().collect::<Vec<_>>().join(" "))
}
