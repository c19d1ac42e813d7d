//! What is wrong with a plan, in the user's units.

use wallpack_core::check::{self, Fault, Violation};
use wallpack_core::{Job, Plan};

use super::ScaledJob;
use crate::failure::Failure;

#[derive(Clone, Debug)]
pub struct Problem {
    /// The rule's fixed name, as [`Fault::rule`] gives it, or `size`, `pallets` or `loose`.
    pub rule: &'static str,
    pub message: String,
    pub load: Option<u32>,
    /// The box at fault, then any that it clashes with.
    pub placements: Vec<u32>,
}

/// Every violation in a plan.
pub fn violations(job: &Job<'_>, plan: &Plan<'_>) -> Result<Vec<Violation>, Failure> {
    let largest = plan.loads.iter().map(|load| load.boxes).max().unwrap_or(0);
    let mut scratch = vec![0; check::memory_needed(job, largest) as usize];
    let mut found = Vec::new();
    check::check(job, plan, &mut scratch, |violation| found.push(violation)).map_err(unexamined)?;
    Ok(found)
}

pub(super) fn unexamined(error: check::CheckError) -> Failure {
    Failure::Failed(format!("the plan could not be checked: {error}"))
}

impl Problem {
    pub fn of(violation: Violation, job: &ScaledJob) -> Self {
        Self {
            rule: violation.fault.rule(),
            message: format!("{violation}{}", weights(violation.fault, job)),
            load: violation.load,
            placements: violation.placement.into_iter().chain(other(violation.fault)).collect(),
        }
    }

    /// `cause` follows the path of the load, or of its placement.
    pub fn at(rule: &'static str, load: u32, step: Option<u32>, cause: &str) -> Self {
        let placement = step.map_or_else(String::new, |step| format!(".placements[{step}]"));
        let message = format!("loads[{load}]{placement} {cause}");
        Self { rule, message, load: Some(load), placements: Vec::from_iter(step) }
    }

    /// `cause` follows the path of one of the load's pallets.
    pub fn at_pallet(rule: &'static str, load: u32, pallet: usize, cause: &str) -> Self {
        let message = format!("loads[{load}].pallets[{pallet}] {cause}");
        Self { rule, message, load: Some(load), placements: Vec::new() }
    }
}

/// The end of a message about weights, which the core cannot put in the user's unit.
pub(super) fn weights(fault: Fault, job: &ScaledJob) -> String {
    let (step, units) = (job.scale().weight, job.document().units);
    match fault {
        Fault::Payload { weight, payload: most }
        | Fault::MaxLoad { carried: weight, max_load: most }
        | Fault::AxleOverloaded { load: weight, max: most, .. }
        | Fault::AxleUnderloaded { load: weight, min: most, .. } => {
            let [weight, most] = [weight, most].map(|steps| units.show_weight(step.times(steps)));
            format!(": {weight} against {most}")
        }
        _ => String::new(),
    }
}

/// The second placement in a fault between two.
pub(super) fn other(fault: Fault) -> Option<u32> {
    match fault {
        Fault::Overlap { other }
        | Fault::NotStackable { other }
        | Fault::Stop { other }
        | Fault::Separate { other }
        | Fault::BeforeItsSupport { other }
        | Fault::Unreachable { other }
        | Fault::OnCylinder { other } => Some(other),
        Fault::Clearance { other } => other,
        _ => None,
    }
}
