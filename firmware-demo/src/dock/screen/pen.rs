//! Text and rectangles.

use core::fmt::{self, Write};

use embedded_graphics::mono_font::mapping::{self, StrGlyphMapping};
use embedded_graphics::mono_font::{
    MonoFont, MonoTextStyle, ascii, iso_8859_1, iso_8859_2, iso_8859_5, iso_8859_7, iso_8859_13,
};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{DrawTarget, Drawable, Point, Primitive, Size};
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};

use super::canvas::{Screen, WIDTH};

pub const TINY: &MonoFont<'_> = &ascii::FONT_4X6;
pub const SMALL: &MonoFont<'_> = &ascii::FONT_5X8;
/// As wide as [`SMALL`], whose decimal point looks like a plus.
pub const FIGURES: &MonoFont<'_> = &ascii::FONT_5X7;
pub const LARGE: &MonoFont<'_> = &ascii::FONT_9X15_BOLD;

/// Names come in every European script. A letter that none of these has is drawn as `?`.
const NAME_FONTS: [(&StrGlyphMapping<'_>, &MonoFont<'_>); 5] = [
    (&mapping::ISO_8859_1, &iso_8859_1::FONT_6X10),
    (&mapping::ISO_8859_2, &iso_8859_2::FONT_6X10),
    (&mapping::ISO_8859_13, &iso_8859_13::FONT_6X10),
    (&mapping::ISO_8859_5, &iso_8859_5::FONT_6X10),
    (&mapping::ISO_8859_7, &iso_8859_7::FONT_6X10),
];
const NAME_LETTER_WIDTH: u32 = 6;
const NAME_LETTERS: usize = (WIDTH / NAME_LETTER_WIDTH) as usize;

/// More text than fits across the screen.
pub type Line = heapless::String<40>;

pub fn line(arguments: fmt::Arguments<'_>) -> Line {
    let mut line = Line::new();
    // What does not fit would be off the screen.
    line.write_fmt(arguments).ok();
    line
}

pub fn text_width(text: &str, font: &MonoFont<'_>) -> u32 {
    text.chars().count() as u32 * font.character_size.width
}

pub fn rectangle(x: u32, y: u32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x as i32, y as i32), Size::new(width, height))
}

impl Screen {
    pub(super) fn fill(&mut self, area: Rectangle, colour: BinaryColor) {
        let Ok(()) = self.fill_solid(&area, colour);
    }

    pub(super) fn outline(&mut self, area: Rectangle) {
        let Ok(()) = area.into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1)).draw(self);
    }

    pub(super) fn write(
        &mut self,
        text: &str,
        font: &MonoFont<'_>,
        x: u32,
        y: u32,
        colour: BinaryColor,
    ) {
        let style = MonoTextStyle::new(font, colour);
        let Ok(_) = Text::with_baseline(text, Point::new(x as i32, y as i32), style, Baseline::Top)
            .draw(self);
    }

    pub(super) fn centre(&mut self, text: &str, font: &MonoFont<'_>, y: u32, colour: BinaryColor) {
        self.write(text, font, WIDTH.saturating_sub(text_width(text, font)) / 2, y, colour);
    }

    /// A name that is too long loses its middle, because similar names differ at either end.
    pub(super) fn write_name(&mut self, name: &str, y: u32) {
        let length = name.chars().count();
        let (head, dots) =
            if length > NAME_LETTERS { (NAME_LETTERS / 2, "~") } else { (length, "") };
        let tail = (NAME_LETTERS - head - dots.len()).min(length - head);
        let letters =
            name.chars().take(head).chain(dots.chars()).chain(name.chars().skip(length - tail));
        for (letter, column) in letters.zip(0..) {
            let known = NAME_FONTS.iter().find(|(letters, _)| letters.contains(letter));
            let (letter, font) = match known {
                Some(&(_, font)) if !letter.is_control() => (letter, font),
                _ => ('?', NAME_FONTS[0].1),
            };
            let x = column * NAME_LETTER_WIDTH;
            self.write(letter.encode_utf8(&mut [0; 4]), font, x, y, BinaryColor::On);
        }
    }
}
