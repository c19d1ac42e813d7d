//! The plots of each experiment.

use plotters::style::RGBColor;
use wallpack_core::Size;
use wallpack_core::generate::{ThesisRecipe, ThesisRng};

use super::Findings;
use super::chart::{Drawn, Point, Scale, Series, Style, plot};
use super::experiment::{self, Experiment, Factor};
use super::heat_map::{Tile, heat_map};
use super::outcome::{Row, Source, Spread};
use super::{ranking, thesis};
use crate::bench::Statistics;

const BLUE: RGBColor = RGBColor(23, 92, 166);
const ORANGE: RGBColor = RGBColor(191, 82, 8);
const GREEN: RGBColor = RGBColor(20, 125, 90);
/// How far the two sources' ranges stand from their tick, in steps of the axis.
const APART: f64 = 0.16;
const FILL: (&str, Scale) = ("Fill %", Scale::Linear);
const SECONDS: (&str, Scale) = ("Seconds", Scale::Logarithmic);
/// The cargoes of [`thesis::CARGO`].
const CARGOES: [&str; 3] = ["all different", "10 types", "all alike"];

type Figured = fn(Source, &Row) -> Spread;

pub struct Figure {
    pub title: String,
    pub note: &'static str,
    /// Each series' name and CSS colour.
    pub legend: Vec<(String, String)>,
    pub svg: String,
}

impl Figure {
    fn new(
        title: &str,
        note: &'static str,
        [x, y]: [(&str, Scale); 2],
        series: &[Series],
    ) -> Drawn<Self> {
        let legend = series.iter().filter(|series| !series.name.is_empty()).map(|series| {
            let RGBColor(red, green, blue) = series.colour;
            (series.name.clone(), format!("#{red:02x}{green:02x}{blue:02x}"))
        });
        Ok(Self { title: title.into(), note, legend: legend.collect(), svg: plot(x, y, series)? })
    }
}

pub fn figures(findings: &Findings<'_>) -> Drawn<Vec<Figure>> {
    let rows = &findings.rows;
    let figures = match findings.study.experiment {
        Experiment::Rules => {
            let rules = named("Rule", (1..=rows.len()).map(|rule| rule.to_string()));
            let [fill, seconds] = ranges(rows, &rules);
            vec![fill, seconds, trade_off(rows), scores(findings, rules)]
        }
        Experiment::Breadth => {
            let fills = Source::BOTH.map(|source| fill_map(source, rows));
            fills.into_iter().chain(Source::BOTH.map(|source| time_map(source, rows))).collect()
        }
        Experiment::Volume => volume_curves(rows).into(),
        Experiment::Cargo => {
            let [fill, seconds] = ranges(rows, &named("Boxes", CARGOES.map(String::from)));
            vec![fill, seconds, box_counts(findings)]
        }
    };
    figures.into_iter().collect()
}

fn colour(source: Source) -> RGBColor {
    if source == Source::Thesis { ORANGE } else { BLUE }
}

fn series(source: Source, style: Style, points: impl Iterator<Item = (f64, Spread)>) -> Series {
    let points = points.map(|(x, y)| Point { x, y, label: None }).collect();
    Series { name: source.name().into(), colour: colour(source), style, points }
}

/// An axis with a name at 0, at 1 and so on.
fn named(title: &str, names: impl IntoIterator<Item = String>) -> (&str, Scale) {
    (title, Scale::Named((0..).map(f64::from).zip(names).collect()))
}

fn ranges(rows: &[Row], x: &(&str, Scale)) -> [Drawn<Figure>; 2] {
    let note = "The mean, and the range from the least to the most.";
    let measures: [(_, _, Figured); 2] =
        [("Fill", FILL, Source::fill), ("Time per instance", SECONDS, Source::seconds)];
    measures.map(|(title, y, figure)| {
        let both = [(Source::Wallpack, -APART), (Source::Thesis, APART)].map(|(source, offset)| {
            let points =
                (0..).zip(rows).map(|(x, row)| (f64::from(x) + offset, figure(source, row)));
            series(source, Style::Dots, points)
        });
        Figure::new(title, note, [x.clone(), y], &both)
    })
}

fn trade_off(rows: &[Row]) -> Drawn<Figure> {
    let both = Source::BOTH.map(|source| {
        let point = |row: &Row| (source.seconds(row).mean, Spread::just(source.fill(row).mean));
        let mut front: Vec<_> =
            rows.iter().filter(|row| ranking::is_undominated(source, row, rows)).collect();
        front.sort_by(|one, other| point(one).0.total_cmp(&point(other).0));
        let mut line = series(source, Style::Curve, front.iter().copied().map(point));
        line.name.clear();
        for (point, row) in line.points.iter_mut().zip(front) {
            point.label = Some(row.trial.settings.rule.to_string());
        }
        [line, series(source, Style::Dots, rows.iter().map(point))]
    });
    let note = "A dot for each rule's means. The line joins those that no other beats on both.";
    Figure::new("Fill against time", note, [SECONDS, FILL], both.as_flattened())
}

fn scores(findings: &Findings<'_>, rules: (&str, Scale)) -> Drawn<Figure> {
    let (rows, weights) = (&findings.rows, &findings.study.weights);
    let scores = rows.iter().map(|row| weights.score(row, rows));
    let points = (0..).map(f64::from).zip(scores.map(|score| Spread::new([0.0, score, score])));
    let note = "Each measure is scaled from 0 for the worst rule to 100 for the best.";
    let scores = [series(Source::Wallpack, Style::Dots, points)];
    Figure::new(&format!("Score by {weights}"), note, [rules, ("Score", Scale::Linear)], &scores)
}

/// A heat map of `value`, shaded over the range of `all`.
fn breadth_map(
    source: Source,
    rows: &[Row],
    all: Statistics,
    tile: impl Fn(&Row) -> (f64, String),
) -> Drawn<String> {
    let tiles = rows.iter().map(|row| {
        let (value, text) = tile(row);
        let shade = (value - all.min) / (all.max - all.min).max(f64::EPSILON);
        Tile { strips: row.trial.settings.strips, layers: row.trial.settings.layers, shade, text }
    });
    heat_map(&Vec::from_iter(tiles), colour(source))
}

fn fill_map(source: Source, rows: &[Row]) -> Drawn<Figure> {
    let all = rows.iter().flat_map(|row| Source::BOTH.map(|source| source.fill(row).mean));
    let svg = breadth_map(source, rows, Statistics::of(all), |row| {
        (source.fill(row).mean, format!("{:.2}", source.fill(row).mean))
    })?;
    let note = "Darker is fuller. Both maps of fill have one scale.";
    Ok(Figure { title: format!("{}: mean fill %", source.name()), note, legend: Vec::new(), svg })
}

fn time_map(source: Source, rows: &[Row]) -> Drawn<Figure> {
    let milliseconds = |row: &Row| 1000.0 * source.seconds(row).mean;
    let all = Statistics::of(rows.iter().map(|row| milliseconds(row).ln_1p()));
    let svg = breadth_map(source, rows, all, |row| {
        let time = milliseconds(row);
        (time.ln_1p(), format!("{time:.*}", usize::from(time < 100.0)))
    })?;
    let title = format!("{}: mean milliseconds", source.name());
    let note = "Darker is slower. Each map of time has its own scale.";
    Ok(Figure { title, note, legend: Vec::new(), svg })
}

fn volume_axis() -> (&'static str, Scale) {
    let ticks = thesis::VOLUME.map(|(volume, _)| (volume.into(), volume.to_string()));
    ("Volume of the boxes, % of the container's", Scale::Named(ticks.into()))
}

fn volume_curves(rows: &[Row]) -> [Drawn<Figure>; 4] {
    let Factor { value: volume, .. } = experiment::VOLUME;
    let curves = |title, note, y, sources: &[Source], figure: Figured| {
        let all = sources.iter().map(|&source| {
            let points = rows.iter().map(|row| (volume(&row.trial).into(), figure(source, row)));
            series(source, Style::Curve, points)
        });
        Figure::new(title, note, [volume_axis(), y], &Vec::from_iter(all))
    };
    let left: Figured = |source, row| {
        let published = row.trial.thesis.left.filter(|_| source == Source::Thesis);
        Spread::just(published.unwrap_or(row.mean_left))
    };
    let gap: Figured = |_, row| Spread::just(row.fill_against_thesis());
    let (both, ours) = (&Source::BOTH, &[Source::Wallpack]);
    let band = "The mean, and a band from the least to the most.";
    let difference = "Wallpack's mean less the thesis's.";
    [
        curves("Fill", band, FILL, both, Source::fill),
        curves("Fill against the thesis", difference, ("Points", Scale::Linear), ours, gap),
        curves("Time per instance", band, SECONDS, both, Source::seconds),
        curves("Boxes left over", "The mean.", ("Boxes", Scale::Linear), both, left),
    ]
}

fn box_counts(findings: &Findings<'_>) -> Drawn<Figure> {
    let mut all = Vec::new();
    for (cargo, (row, colour)) in findings.rows.iter().zip([BLUE, ORANGE, GREEN]).enumerate() {
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        for ((volume, _), published) in thesis::VOLUME.into_iter().zip(thesis::BOX_COUNTS) {
            let mut recipe = row.trial.recipe;
            recipe.volume_percent = volume;
            let point = |count| Point { x: volume.into(), y: Spread::just(count), label: None };
            ours.push(point(mean_box_count(recipe, findings)?));
            theirs.push(point(published[cargo]));
        }
        all.push(Series { name: CARGOES[cargo].into(), colour, style: Style::Curve, points: ours });
        all.push(Series { name: String::new(), colour, style: Style::Dashed, points: theirs });
    }
    let note = "The mean. The thesis's curves are dashed; on its 100 seeds they lie under these.";
    Figure::new("Boxes in an instance", note, [volume_axis(), ("Boxes", Scale::Linear)], &all)
}

fn mean_box_count(recipe: ThesisRecipe, findings: &Findings<'_>) -> Drawn<f64> {
    let (seeds, mut total) = (findings.study.seeds.clone(), 0);
    let mut types = vec![Size::default(); recipe.types as usize];
    for seed in seeds.clone() {
        total += recipe.boxes(ThesisRng::new(seed), &mut types)?.count();
    }
    Ok(total as f64 / seeds.len() as f64)
}
