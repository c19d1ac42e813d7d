//! The figures of one setting.

use super::experiment::Trial;
use crate::bench::{Outcome, Statistics};

/// A mean and, if it is known, the range around it.
#[derive(Clone, Copy)]
pub struct Spread {
    pub mean: f64,
    pub range: Option<[f64; 2]>,
}

impl Spread {
    pub const fn new([least, mean, most]: [f64; 3]) -> Self {
        Self { mean, range: Some([least, most]) }
    }

    pub const fn just(mean: f64) -> Self {
        Self { mean, range: None }
    }
}

impl From<Statistics> for Spread {
    fn from(Statistics { min, mean, max, .. }: Statistics) -> Self {
        Self::new([min, mean, max])
    }
}

pub struct Row {
    pub trial: Trial,
    pub runs: usize,
    pub fill: Statistics,
    pub seconds: Statistics,
    pub mean_boxes: f64,
    pub mean_left: f64,
    pub mean_iterations: f64,
}

impl Row {
    pub fn new(trial: Trial, outcomes: &[Outcome]) -> Self {
        let of = |figure: fn(&Outcome) -> f64| Statistics::of(outcomes.iter().map(figure));
        Self {
            trial,
            runs: outcomes.len(),
            fill: of(|outcome| outcome.fill),
            seconds: of(|outcome| outcome.seconds),
            mean_boxes: of(|outcome| outcome.boxes.into()).mean,
            mean_left: of(|outcome| outcome.left.into()).mean,
            mean_iterations: of(|outcome| outcome.iterations as f64).mean,
        }
    }

    pub fn fill_against_thesis(&self) -> f64 {
        self.fill.mean - self.trial.thesis.fill.mean
    }
}

/// Whose figures to take from a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Wallpack,
    Thesis,
}

impl Source {
    pub const BOTH: [Self; 2] = [Self::Wallpack, Self::Thesis];

    pub fn name(self) -> &'static str {
        match self {
            Self::Wallpack => "Wallpack",
            Self::Thesis => "Thesis",
        }
    }

    pub fn fill(self, row: &Row) -> Spread {
        if self == Self::Thesis { row.trial.thesis.fill } else { row.fill.into() }
    }

    pub fn seconds(self, row: &Row) -> Spread {
        if self == Self::Thesis { row.trial.thesis.seconds } else { row.seconds.into() }
    }
}
