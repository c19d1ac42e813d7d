//! A load that is under way.

use super::error::Error;
use super::job_options::JobOptions;
use super::plan::Plan;
use crate::document::{CheckedPlan, JobDocument};
use crate::phrase::counted;
use crate::search::take_missing;

/// A plan whose first boxes stay where they are, for [`Search::resume`](crate::Search::resume).
#[derive(Clone, Debug)]
pub struct Resumption {
    pub(crate) plan: CheckedPlan,
    pub(crate) loaded: usize,
    /// The plan's job as it now is.
    pub(crate) job: JobDocument,
    notes: Vec<String>,
}

impl Resumption {
    /// Keeps the first `loaded` boxes, counted through the plan's containers in order. The options
    /// may change the payload, the goal and the rules, but not the containers or the pallets.
    pub fn new(Plan(plan): Plan, loaded: usize, options: &JobOptions) -> Result<Self, Error> {
        let (planned, overrides) = (plan.core().placements.len(), &options.0.overrides);
        if loaded > planned {
            let planned = counted(planned, "box", "boxes");
            return Err(Error::bad_input(format!(
                "--loaded is {loaded}, but the plan loads {planned}"
            )));
        }
        if !overrides.containers.is_empty() || !overrides.pallets.is_empty() {
            return Err(Error::bad_input(
                "a load that is under way keeps its containers and pallets".into(),
            ));
        }
        let job = overrides.overridden(plan.document().clone()).map_err(Error::bad_input)?;
        let notes = vec![format!("Kept in place: {}", counted(loaded, "box", "boxes"))];
        Ok(Self { plan, loaded, job, notes })
    }

    /// Takes boxes that will not come out of the job. `kind` is a name, a SKU, a barcode, a number
    /// from 1, or `next` for the kind of the plan's next box.
    pub fn missing(mut self, kind: &str, count: u32) -> Result<Self, Error> {
        let note = take_missing(kind, count, &mut self.job, &self.plan, self.loaded);
        self.notes.push(note.map_err(Error::bad_input)?);
        Ok(self)
    }

    /// Lines on what is kept and what is missing.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}
