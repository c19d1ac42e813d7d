//! The display's pixels.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{DrawTarget, OriginDimensions, Pixel, Size};

pub const WIDTH: u32 = 128;
pub const HEIGHT: u32 = 64;
const BYTES: usize = (WIDTH * HEIGHT / 8) as usize;

/// A 128×64 picture, laid out as an SSD1306 takes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Screen([u8; BYTES]);

impl Screen {
    /// A dark screen.
    pub const fn new() -> Self {
        Self([0; BYTES])
    }

    /// The pixel at `x`, `y` is bit `y % 8` of byte `x + 128 * (y / 8)`.
    pub fn bytes(&self) -> &[u8; BYTES] {
        &self.0
    }

    pub(super) fn darken(&mut self) {
        self.0.fill(0);
    }
}

impl Default for Screen {
    fn default() -> Self {
        Self::new()
    }
}

impl OriginDimensions for Screen {
    fn size(&self) -> Size {
        Size::new(WIDTH, HEIGHT)
    }
}

impl DrawTarget for Screen {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, colour) in pixels {
            if let Ok((x @ 0..WIDTH, y @ 0..HEIGHT)) = point.try_into() {
                let byte = &mut self.0[(x + WIDTH * (y / 8)) as usize];
                *byte = *byte & !(1 << (y % 8)) | u8::from(colour.is_on()) << (y % 8);
            }
        }
        Ok(())
    }
}
