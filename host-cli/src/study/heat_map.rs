//! Draws a figure for each pair of breadths as a coloured grid.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::chart::{self, Axis, Drawn, INK, Scale};
use super::thesis::WIDEST;

/// From this shade on, text is white.
const DARK: f64 = 0.62;

pub struct Tile {
    pub strips: u8,
    pub layers: u8,
    /// From 0 for the palest to 1 for the darkest.
    pub shade: f64,
    pub text: String,
}

pub fn heat_map(tiles: &[Tile], colour: RGBColor) -> Drawn<String> {
    let ticks = (1..=WIDEST).map(|breadth| (breadth.into(), breadth.to_string()));
    let axis = Axis::new(Scale::Named(ticks.collect()), std::iter::empty());
    let axes = [("Depths tried per layer", axis.clone()), ("Thicknesses tried per strip", axis)];
    chart::image(|area| {
        let mut canvas = chart::canvas(area, axes)?;
        for tile in tiles {
            let (x, y) = (f64::from(tile.layers), f64::from(tile.strips));
            let corners = [(x - 0.5, y - 0.5), (x + 0.5, y + 0.5)];
            let [red, green, blue] = [colour.0, colour.1, colour.2]
                .map(|full| (250.0 + (f64::from(full) - 250.0) * tile.shade).round() as u8);
            canvas.draw_series([Rectangle::new(corners, RGBColor(red, green, blue).filled())])?;
            let font = chart::font(15, if tile.shade > DARK { &WHITE } else { &INK });
            let font = font.pos(Pos::new(HPos::Center, VPos::Center));
            canvas.draw_series([Text::new(tile.text.clone(), (x, y), font)])?;
        }
        Ok(())
    })
}
