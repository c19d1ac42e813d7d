//! What a user says about a job beside its file.

mod axle;
mod container;
mod measure;
mod obstacle;
mod pallet;

pub use container::ContainerSpec;
use measure::Conversion;
pub use measure::{Measure, clearance, payload, split_unit};
pub use pallet::PalletSpec;
use wallpack_core::{Arrange, Goal, Percent};

use crate::document::{JobDocument, LengthUnit, ScaledJob, Units, WeightUnit};
use crate::failure::Failure;

/// Each that is set replaces what the job has.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub containers: Vec<ContainerSpec>,
    pub pallets: Vec<PalletSpec>,
    pub payload: Option<Measure<WeightUnit>>,
    pub goal: Option<Goal>,
    pub support: Option<Percent>,
    pub balance: Option<Percent>,
    pub group: bool,
    pub arrange: Option<Arrange>,
    pub clearance: Option<Measure<LengthUnit>>,
}

impl Overrides {
    /// The first units that the containers, the pallets and the payload name.
    pub fn container_units(&self) -> Units {
        let payload = Units { length: None, weight: self.payload.and_then(|payload| payload.unit) };
        self.containers
            .iter()
            .map(ContainerSpec::units)
            .chain(self.pallets.iter().map(PalletSpec::units))
            .fold(Units::default(), Units::or)
            .or(payload)
    }

    /// The cubic metres of the smallest container that has a unit.
    pub fn least_room(&self) -> Option<f64> {
        self.containers.iter().filter_map(ContainerSpec::cubic_metres).min_by(f64::total_cmp)
    }

    /// Applies them to the job called `name`, and scales it.
    pub fn apply(&self, job: JobDocument, name: &str) -> Result<ScaledJob, Failure> {
        let job = self.overridden(job).and_then(ScaledJob::new);
        job.map_err(|cause| Failure::BadInput(format!("{name}: {cause}")))
    }

    pub fn overridden(&self, mut job: JobDocument) -> Result<JobDocument, String> {
        let mut conversion = Conversion::to(&job);
        if !self.containers.is_empty() {
            let rows = self.containers.iter().map(|spec| spec.row(&mut conversion, self.payload));
            job.containers = rows.collect::<Result<_, _>>()?;
        } else if let Some(payload) = self.payload {
            let payload = conversion.weight(payload)?;
            job.containers.iter_mut().for_each(|row| row.payload = Some(payload));
        }
        if !self.pallets.is_empty() {
            let rows = self.pallets.iter().map(|spec| spec.row(&mut conversion));
            job.pallets = rows.collect::<Result<_, _>>()?;
        }
        job.units = conversion.units;
        if job.containers.is_empty() {
            return Err("there are no containers to load; name one, as in --container 40hc or \
                        --container 1200x800x1800 (`wallpack containers` lists the presets)"
                .into());
        }
        job.goal = self.goal.unwrap_or(job.goal);
        job.rules.support = self.support.unwrap_or(job.rules.support);
        job.rules.balance = self.balance.or(job.rules.balance);
        job.rules.arrange = self.arrange.or(job.rules.arrange);
        if let Some(clearance) = self.clearance {
            job.rules.clearance = conversion.at_least(clearance, "clearance")?;
        }
        job.rules.group |= self.group;
        Ok(job)
    }
}
