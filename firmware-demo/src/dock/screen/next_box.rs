//! The screen that a loader works from: which box, which way round, and where.

use core::cmp::Ordering;
use core::fmt::Write;

use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use wallpack_core::link::{TEXT_BYTES, Unit};
use wallpack_core::{Length, Placement, Shape, Side, Size};

use super::canvas::{Screen, WIDTH};
use super::pen::{FIGURES, Line, SMALL, TINY, line, rectangle, text_width};
use super::{FOOTER_TOP, wall};
use crate::dock::code::Barcode;
use crate::dock::load::{Session, extents};

const BODY_TOP: u32 = 19;
const TABLE_WIDTH: u32 = 82;
/// Where the table's two columns of numbers end.
const COLUMN_ENDS: [u32; 2] = [50, TABLE_WIDTH];
const COLUMN_WIDTH: u32 = 28;

pub fn draw(screen: &mut Screen, session: &Session, index: usize, heading: &str) {
    let next = &session.manifest.placements[index];
    let step = line(format_args!("{}/{}", index + 1, session.total()));
    screen.darken();
    screen.fill(rectangle(0, 0, WIDTH, 9), On);
    screen.write(heading, SMALL, 2, 1, Off);
    screen.write(&step, SMALL, WIDTH - 1 - text_width(&step, SMALL), 1, Off);
    screen.write_name(&name(session, next.kind), 9);

    let extents = extents(&session.manifest, next);
    let shape = session.manifest.kind(next.kind).shape;
    screen.write(&way_round(next.turn.up(), extents, shape), SMALL, 0, BODY_TOP, On);
    draw_table(screen, session.manifest.length_unit(), extents, next);
    let area =
        rectangle(TABLE_WIDTH + 2, BODY_TOP, WIDTH - TABLE_WIDTH - 2, FOOTER_TOP - BODY_TOP - 1);
    wall::draw(screen, area, session, next);
}

/// A kind with no name goes by its barcode, or else by its number. Cartons often share a name, so
/// one with a shipping unit of its own gets that number's last digits.
pub fn name(session: &Session, kind: u16) -> heapless::String<{ TEXT_BYTES + 8 }> {
    let (name, barcode) = (session.manifest.name(kind), session.manifest.barcode(kind));
    let ending = Barcode::unit_ending(&barcode).filter(|_| session.manifest.quantity(kind) == 1);
    let mut text = heapless::String::new();
    // Each of these fits.
    match (name, barcode.as_str(), ending) {
        ("", "", _) => write!(text, "Box {}", u32::from(kind) + 1),
        ("", only, _) | (only, _, None) => text.write_str(only),
        (_, _, Some(ending)) => write!(text, "{name} *{ending:04}"),
    }
    .ok();
    text
}

fn way_round(up: Side, extents: Size, shape: Shape) -> Line {
    let stance = match up {
        Side::Height => "Upright",
        Side::Width => "On side",
        Side::Length => "On end",
    };
    let direction = match extents.length.cmp(&extents.width) {
        Ordering::Greater => ", along",
        Ordering::Less => ", across",
        Ordering::Equal if shape == Shape::Cylinder => ", round",
        Ordering::Equal => "",
    };
    line(format_args!("{stance}{direction}"))
}

fn draw_table(screen: &mut Screen, unit: Unit<'_>, extents: Size, next: &Placement) {
    const HEADER_TOP: u32 = BODY_TOP + 9;
    screen.write(unit.name.get(..6).unwrap_or(unit.name), TINY, 0, HEADER_TOP, On);
    for (title, end) in ["size", "at"].into_iter().zip(COLUMN_ENDS) {
        screen.write(title, TINY, end - text_width(title, TINY), HEADER_TOP, On);
    }
    for (axis, title) in ["deep", "wide", "high"].into_iter().enumerate() {
        let y = HEADER_TOP + 6 + 8 * axis as u32;
        screen.write(title, SMALL, 0, y, On);
        let lengths = [extents.to_array()[axis], next.position.to_array()[axis]];
        for (length, end) in lengths.into_iter().zip(COLUMN_ENDS) {
            let text = decimal(length, unit);
            let (font, y) = if text_width(&text, FIGURES) <= COLUMN_WIDTH {
                (FIGURES, y + 1)
            } else {
                (TINY, y + 2)
            };
            screen.write(&text, font, end.saturating_sub(text_width(&text, font)), y, On);
        }
    }
}

/// The length in the user's unit, rounded to four digits if it has more and they are decimals.
fn decimal(length: Length, unit: Unit<'_>) -> Line {
    let mut value = u128::from(length) * u128::from(unit.multiplier);
    let mut decimals = u32::from(unit.decimals);
    let digits = (value.checked_ilog10().unwrap_or(0) + 1).max(decimals + 1);
    let dropped = digits.saturating_sub(4).min(decimals);
    value = 10u128.checked_pow(dropped).map_or(0, |divisor| (value + divisor / 2) / divisor);
    decimals -= dropped;
    while decimals > 0 && value.is_multiple_of(10) {
        (value, decimals) = (value / 10, decimals - 1);
    }
    let one = 10u128.pow(decimals);
    match decimals as usize {
        0 => line(format_args!("{value}")),
        places => line(format_args!("{}.{:0places$}", value / one, value % one)),
    }
}

#[cfg(test)]
mod tests {
    use super::{Unit, decimal};

    #[test]
    fn lengths_show_in_the_users_unit() {
        let cases = [
            (12_032, 1, 0, "12032"),
            (605, 1, 1, "60.5"),
            (120, 5, 1, "60"),
            (2, 25, 3, "0.05"),
            (0, 1, 3, "0"),
            (5_039, 125, 3, "629.9"),
            (1_203_249, 1, 2, "12032"),
            (99_999, 1, 3, "100"),
            (7, u64::MAX, 255, "0"),
        ];
        for (length, multiplier, decimals, text) in cases {
            assert_eq!(decimal(length, Unit { name: "", multiplier, decimals }), text);
        }
    }
}
