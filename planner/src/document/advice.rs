//! What a loader must do or know about each load.

use std::sync::Arc;

use wallpack_core::advice::{self, Concern};
use wallpack_core::check::CheckError;
use wallpack_core::{Container, Job, Length, Percent, Placement, Plan};

use super::{Decimal, LengthUnit, ScaledJob, Unit};

/// The widest gap that needs no filling, by the CTU Code.
const CLOSE_MILLIMETRES: u32 = 150;
/// Without a named unit, a container counts as this wide.
const USUAL_WIDTH_MILLIMETRES: u32 = 2350;

#[derive(Clone, Debug)]
pub struct LoadAdvice {
    pub concern: Concern,
    /// Indices into the load's placements.
    pub placements: Vec<u32>,
    /// Set if it is about whole pallets, whose cartons are then among the placements.
    pub on_pallets: Option<OnPallets>,
}

#[derive(Clone, Debug)]
pub struct OnPallets {
    /// Indices into the load's pallets.
    pub pallets: Vec<u32>,
    /// The placements that are on none of them.
    pub loose: Vec<u32>,
}

impl LoadAdvice {
    pub fn new(concern: Concern, placements: Vec<u32>) -> Self {
        Self { concern, placements, on_pallets: None }
    }
}

fn close(job: &ScaledJob, container: &Container) -> Length {
    let unit = job.document().units.length;
    let named =
        unit.and_then(|unit| LengthUnit::Millimetre.convert(CLOSE_MILLIMETRES.into(), unit));
    let whole_steps = |length: Decimal| length - length % job.scale().length.size();
    named.map_or(container.size.width * CLOSE_MILLIMETRES / USUAL_WIDTH_MILLIMETRES, |length| {
        job.scale().core_length(whole_steps(length))
    })
}

/// The advice for each load of a valid plan. A benchmark's boxes, with no unit and no need of
/// support, go on no journey and get none.
pub fn for_each_load(
    job: &ScaledJob,
    core: &Job<'_>,
    plan: Plan<'_>,
) -> Result<Vec<Arc<[LoadAdvice]>>, CheckError> {
    if core.rules.support == Percent::ZERO && job.document().units.length.is_none() {
        return Ok(vec![Arc::default(); plan.loads.len()]);
    }
    let (mut all, mut before): (Vec<Arc<[LoadAdvice]>>, _) = (Vec::new(), None);
    for (load, boxes) in plan.each_load() {
        if before.replace((load, boxes)) == Some((load, boxes)) {
            all.extend(all.last().cloned());
            continue;
        }
        let container = &core.containers[usize::from(load.container)];
        all.push(for_one_load(core, container, boxes, close(job, container))?.into());
    }
    Ok(all)
}

/// A gap of up to `close` needs no filling.
pub fn for_one_load(
    job: &Job<'_>,
    container: &Container,
    boxes: &[Placement],
    close: Length,
) -> Result<Vec<LoadAdvice>, CheckError> {
    let mut scratch = vec![0; advice::memory_needed(boxes.len() as u32) as usize];
    let mut all = Vec::new();
    advice::advise(job, container, boxes, close, &mut scratch, |concern, boxes| {
        all.push(LoadAdvice::new(concern, boxes.to_vec()));
    })?;
    Ok(all)
}
