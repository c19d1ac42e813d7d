//! What the display shows, as a picture or in the terminal.

use std::path::Path;

use super::client::{Client, mismatch};
use crate::failure::Failure;
use crate::output::{OutputFile, by_extension};
use crate::terminal::print;

const WIDTH: usize = 128;
const HEIGHT: usize = 64;
const PAGE_ROWS: usize = 8;

/// The display's pages, one after another.
struct Pixels(Vec<u8>);

pub fn prepare_picture(path: &Path) -> Result<OutputFile, Failure> {
    by_extension(path, &[("png", ())])?;
    OutputFile::prepare(path, &[])
}

pub fn screen(client: &mut Client, file: Option<&OutputFile>) -> Result<(), Failure> {
    let (_, pixels) = client.read_steadily(|client, _| Pixels::fetch(client))?;
    let Some(file) = file else { return print(pixels.to_text()) };
    let picture = pixels.to_png();
    file.replace(&picture.map_err(|error| Failure::Failed(format!("cannot make a PNG: {error}")))?)
}

impl Pixels {
    fn fetch(client: &mut Client) -> Result<Self, Failure> {
        let mut bytes = Vec::new();
        for page in 0..(HEIGHT / PAGE_ROWS) as u8 {
            bytes.extend(client.page(page)?);
        }
        if bytes.len() == WIDTH * HEIGHT / PAGE_ROWS { Ok(Self(bytes)) } else { Err(mismatch()) }
    }

    fn is_lit(&self, x: usize, y: usize) -> bool {
        self.0[x + WIDTH * (y / PAGE_ROWS)] >> (y % PAGE_ROWS) & 1 == 1
    }

    /// Two rows of pixels to a line.
    fn to_text(&self) -> String {
        let block = |x, y| match (self.is_lit(x, y), self.is_lit(x, y + 1)) {
            (false, false) => ' ',
            (true, false) => '▀',
            (false, true) => '▄',
            (true, true) => '█',
        };
        let lines = (0..HEIGHT).step_by(2);
        lines.flat_map(|y| (0..WIDTH).map(move |x| block(x, y)).chain(['\n'])).collect()
    }

    fn to_png(&self) -> Result<Vec<u8>, png::EncodingError> {
        let shade = |index| if self.is_lit(index % WIDTH, index / WIDTH) { u8::MAX } else { 0 };
        let mut picture = Vec::new();
        let mut writer =
            png::Encoder::new(&mut picture, WIDTH as u32, HEIGHT as u32).write_header()?;
        writer.write_image_data(&(0..WIDTH * HEIGHT).map(shade).collect::<Vec<_>>())?;
        writer.finish()?;
        Ok(picture)
    }
}
