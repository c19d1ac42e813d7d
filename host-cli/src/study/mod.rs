//! Repeats the four experiments of Levickytė's thesis on wall-building, and reports on them.

mod chart;
mod experiment;
mod figures;
mod heat_map;
mod outcome;
mod page;
mod ranking;
mod sheet;
mod thesis;

use std::ops::Range;

pub use experiment::Experiment;
use outcome::Row;
pub use ranking::Weights;
use sheet::Sheet;

use crate::bench::{run_cases, thesis_case};
use crate::failure::Failure;
use crate::run::{self, Search};

/// An experiment, and how to run it.
pub struct Study {
    pub experiment: Experiment,
    /// Each setting is tried on the instances of these seeds.
    pub seeds: Range<u32>,
    pub search: Search,
    /// How many instances are solved side by side.
    pub jobs: usize,
    pub weights: Weights,
}

/// What a study found.
pub struct Findings<'a> {
    study: &'a Study,
    /// At least one, in the experiment's order.
    rows: Vec<Row>,
    /// How many rows a study that is not interrupted has.
    planned: usize,
}

impl Study {
    /// After Ctrl-C, the findings are those of the settings that were completed.
    pub fn run(&self) -> Result<Findings<'_>, Failure> {
        let trials = self.experiment.trials(self.search.settings);
        let (planned, runs) = (trials.len(), self.seeds.len());
        let bar = run::progress_bar(planned as u64 * runs as u64);
        let mut rows = Vec::new();
        for trial in trials {
            bar.set_message(self.experiment.describe(&trial));
            let case = |index: usize| thesis_case(&trial.recipe, self.seeds.start + index as u32);
            let search = Search { settings: trial.settings, ..self.search };
            let outcomes = run_cases(runs, &case, &search, self.jobs, &bar)?;
            if outcomes.len() < runs {
                break;
            }
            rows.push(Row::new(trial, &outcomes));
        }
        if rows.is_empty() {
            return Err(Failure::Failed("stopped before the first setting was complete".into()));
        }
        Ok(Findings { study: self, rows, planned })
    }
}

impl Findings<'_> {
    /// Says how far an interrupted study came.
    pub fn shortfall(&self) -> Option<String> {
        let (done, planned) = (self.rows.len(), self.planned);
        (done < planned).then(|| format!("stopped after {done} of {planned} settings"))
    }

    /// The main columns and the conclusions, for a terminal.
    pub fn summary(&self) -> String {
        format!("{}\n{}\n", self.sheet().brief(), self.conclusions().join("\n"))
    }

    pub fn csv(&self) -> Result<Vec<u8>, Failure> {
        self.sheet().csv().map_err(|error| Failure::Failed(format!("cannot make the CSV: {error}")))
    }

    pub fn html(&self) -> Result<Vec<u8>, Failure> {
        page::render(self)
            .map(String::into_bytes)
            .map_err(|error| Failure::Failed(format!("cannot make the page: {error}")))
    }

    fn sheet(&self) -> Sheet {
        Sheet::new(self.study.experiment, &self.rows, &self.study.weights)
    }

    fn conclusions(&self) -> Vec<String> {
        let gaps = self.rows.iter().map(Row::fill_against_thesis);
        let gaps = crate::bench::Statistics::of(gaps);
        let mut conclusions = vec![format!(
            "Mean fill against the thesis: {:+.2} points on average, from {:+.2} to {:+.2}.",
            gaps.mean, gaps.min, gaps.max
        )];
        if self.study.experiment == Experiment::Rules {
            conclusions.extend(ranking::conclusions(&self.rows, &self.study.weights));
        }
        conclusions
    }
}
