//! Draws series of means, with their ranges, as SVG.

use std::error::Error;
use std::ops::Range;

use plotters::coord::Shift;
use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;

use super::outcome::Spread;
use crate::bench::Statistics;

pub type Drawn<T> = Result<T, Box<dyn Error>>;
type Canvas<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<Axis, Axis>>;

pub const INK: RGBColor = RGBColor(40, 46, 54);
const GRID: RGBColor = RGBColor(228, 231, 235);
const SIZE: (u32, u32) = (640, 400);
/// The share of an axis left free at each end.
const PADDING: f64 = 0.05;
/// The shortest time that a logarithmic axis shows. The thesis gives some as zero.
const LEAST_LOGARITHMIC: f64 = 1e-5;

/// How an axis maps values, and where its ticks are.
#[derive(Clone)]
pub enum Scale {
    Linear,
    Logarithmic,
    /// Linear, with these ticks and half a step free at each end.
    Named(Vec<(f64, String)>),
}

#[derive(Clone)]
pub struct Axis {
    scale: Scale,
    /// After the scale is applied.
    span: Range<f64>,
}

impl Axis {
    pub fn new(scale: Scale, values: impl Iterator<Item = f64>) -> Self {
        let mut axis = Self { scale, span: 0.0..1.0 };
        let Statistics { min, max, .. } = Statistics::of(values.map(|value| axis.scaled(value)));
        let padding = match &axis.scale {
            Scale::Named(ticks) if ticks.len() > 1 => (ticks[1].0 - ticks[0].0) / 2.0,
            _ if max > min => (max - min) * PADDING,
            _ => 0.5,
        };
        axis.span = match &axis.scale {
            Scale::Named(all) if all.len() > 1 => {
                all[0].0 - padding..all[all.len() - 1].0 + padding
            }
            _ => min - padding..max + padding,
        };
        axis
    }

    fn scaled(&self, value: f64) -> f64 {
        match self.scale {
            Scale::Logarithmic => value.max(LEAST_LOGARITHMIC).log10(),
            _ => value,
        }
    }

    fn label(&self, value: f64) -> String {
        match &self.scale {
            Scale::Named(ticks) => {
                ticks.iter().find(|(at, _)| *at == value).map_or("", |(_, name)| name).into()
            }
            _ => ((value / LEAST_LOGARITHMIC).round() / LEAST_LOGARITHMIC.recip().round())
                .to_string(),
        }
    }
}

impl Ranged for Axis {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, limit: (i32, i32)) -> i32 {
        RangedCoordf64::from(self.span.clone()).map(&self.scaled(*value), limit)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        match &self.scale {
            Scale::Linear => RangedCoordf64::from(self.span.clone()).key_points(hint),
            Scale::Named(ticks) => ticks.iter().map(|&(at, _)| at).collect(),
            Scale::Logarithmic => {
                let is_narrow = self.span.end - self.span.start < 3.0;
                let factors: &[f64] = if is_narrow { &[1.0, 2.0, 5.0] } else { &[1.0] };
                (self.span.start.floor() as i32..=self.span.end.ceil() as i32)
                    .flat_map(|power| factors.iter().map(move |factor| factor * 10_f64.powi(power)))
                    .filter(|value| self.span.contains(&value.log10()))
                    .collect()
            }
        }
    }

    fn range(&self) -> Range<f64> {
        match self.scale {
            Scale::Logarithmic => 10_f64.powf(self.span.start)..10_f64.powf(self.span.end),
            _ => self.span.clone(),
        }
    }
}

/// Makes an SVG image.
pub fn image(draw: impl FnOnce(&DrawingArea<SVGBackend<'_>, Shift>) -> Drawn<()>) -> Drawn<String> {
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
        draw(&area)?;
        area.present()?;
    }
    Ok(svg)
}

pub fn font(size: u32, colour: &RGBColor) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(colour)
}

/// Draws a grid with two titled axes.
pub fn canvas<'a, 'b>(
    area: &'a DrawingArea<SVGBackend<'b>, Shift>,
    [(x_title, x), (y_title, y)]: [(&str, Axis); 2],
) -> Drawn<Canvas<'a, 'b>> {
    let mut canvas = ChartBuilder::on(area)
        .margin(10)
        .x_label_area_size(48)
        .y_label_area_size(72)
        .build_cartesian_2d(x.clone(), y.clone())?;
    canvas
        .configure_mesh()
        .bold_line_style(GRID)
        .light_line_style(TRANSPARENT)
        .axis_style(INK.mix(0.5))
        .label_style(font(16, &INK))
        .x_label_formatter(&|&value| x.label(value))
        .y_label_formatter(&|&value| y.label(value))
        .x_desc(x_title)
        .y_desc(y_title)
        .draw()?;
    Ok(canvas)
}

pub struct Point {
    pub x: f64,
    pub y: Spread,
    pub label: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// Dots, each with a bar for its range.
    Dots,
    /// Joined dots, with a band for their ranges.
    Curve,
    Dashed,
}

pub struct Series {
    pub name: String,
    pub colour: RGBColor,
    pub style: Style,
    pub points: Vec<Point>,
}

impl Series {
    fn draw(&self, canvas: &mut Canvas<'_, '_>) -> Drawn<()> {
        let colour = self.colour;
        let means = || self.points.iter().map(|point| (point.x, point.y.mean));
        let ranges = || self.points.iter().filter_map(|point| Some((point.x, point.y.range?)));
        match self.style {
            Style::Dots => canvas.draw_series(ranges().map(|(x, [least, most])| {
                PathElement::new([(x, least), (x, most)], colour.mix(0.45).stroke_width(3))
            }))?,
            Style::Curve => {
                let lower = ranges().map(|(x, [least, _])| (x, least));
                let upper = ranges().rev().map(|(x, [_, most])| (x, most));
                let band = Polygon::new(Vec::from_iter(lower.chain(upper)), colour.mix(0.14));
                canvas.draw_series(ranges().next().map(|_| band))?;
                canvas.draw_series(LineSeries::new(means(), colour.stroke_width(2)))?
            }
            Style::Dashed => {
                canvas.draw_series(DashedLineSeries::new(means(), 6, 5, colour.stroke_width(2)))?
            }
        };
        let radius = if self.style == Style::Dots { 4 } else { 3 };
        canvas.draw_series(means().map(|at| Circle::new(at, radius, colour.filled())))?;
        canvas.draw_series(self.points.iter().filter_map(|point| {
            let text = Text::new(point.label.clone()?, (-16, -16), font(14, &colour));
            Some(EmptyElement::at((point.x, point.y.mean)) + text)
        }))?;
        Ok(())
    }
}

/// Draws the series, the first on top, on axes that have these titles and scales.
pub fn plot(x: (&str, Scale), y: (&str, Scale), series: &[Series]) -> Drawn<String> {
    let points = || series.iter().flat_map(|series| &series.points);
    let heights = points().flat_map(|point| point.y.range.unwrap_or([point.y.mean; 2]));
    let axes =
        [(x.0, Axis::new(x.1, points().map(|point| point.x))), (y.0, Axis::new(y.1, heights))];
    image(|area| {
        let mut canvas = canvas(area, axes)?;
        series.iter().rev().try_for_each(|series| series.draw(&mut canvas))
    })
}
