//! Plans the rest of a load that is under way.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use wallpack_core::advice::Concern;
use wallpack_core::{Arrange, BoxKind, Container, Goal, Job, Load, Placement, Plan};

use super::salvage::salvage;
use crate::document::{CheckedPlan, Decimal, JobDocument, ScaledJob, SearchRecord};
use crate::failure::Failure;

/// A plan that is partly loaded, and the job that is left when its closed loads have taken their
/// containers and boxes.
#[derive(Clone)]
pub struct Rest {
    old_loads: Vec<Load>,
    old_placements: Vec<Placement>,
    /// How many of those placements, counted through the loads in order, stay where they are.
    loaded: usize,
    closed: Vec<Load>,
    /// The loaded part of the one load that can take more.
    open: Option<Load>,
    containers: Vec<Container>,
    /// The index of each of those containers in the whole job.
    kinds: Vec<u16>,
    boxes: Vec<BoxKind>,
}

impl Rest {
    /// `job` is the plan's as it now is, with the same lists. It is returned scaled.
    pub fn new(
        old: &CheckedPlan,
        loaded: usize,
        job: JobDocument,
    ) -> Result<(ScaledJob, Self), Failure> {
        // Changed rules may call for another scale.
        let position = |placement: &Placement| old.placed(placement).position;
        let (job, old_placements) =
            ScaledJob::with_placements(job, old.core().placements, position)
                .map_err(Failure::BadInput)?;
        let (closed, open) = split_loads(old.core(), loaded);
        let closed_boxes = loaded - open.map_or(0, |load| load.boxes as usize);
        let mut boxes = job.core().boxes.to_vec();
        for placed in &old_placements[..closed_boxes] {
            boxes[usize::from(placed.kind)].quantity -= 1;
        }
        let (containers, kinds) = remaining(job.core().containers, &closed);
        let old_loads = old.core().loads.to_vec();
        Ok((
            job,
            Self { old_loads, old_placements, loaded, closed, open, containers, kinds, boxes },
        ))
    }

    /// What to search in place of the whole job.
    pub fn job<'a>(&'a self, mut whole: Job<'a>) -> Job<'a> {
        (whole.containers, whole.boxes) = (&self.containers, &self.boxes);
        whole
    }

    /// The open load's container in that job, and the boxes that already stand in it.
    pub fn standing(&self) -> Option<(u16, &[Placement])> {
        let Load { container, boxes } = self.open?;
        let container = self.kinds.partition_point(|&kind| kind < container) as u16;
        Some((container, &self.old_placements[self.loaded - boxes as usize..self.loaded]))
    }

    /// What is loaded with what the search adds; or what still holds of the old plan, if better.
    pub fn whole_plan(
        &self,
        job: &ScaledJob,
        mut added: Vec<Load>,
        placements: &[Placement],
        record: SearchRecord,
    ) -> Result<CheckedPlan, Failure> {
        added.iter_mut().for_each(|load| load.container = self.kinds[usize::from(load.container)]);
        match (self.open, added.first_mut()) {
            (Some(open), Some(first)) => first.boxes += open.boxes,
            (open, _) => added.extend(open),
        }
        let loads = [&self.closed[..], &added].concat();
        let placements = [&self.old_placements[..self.loaded], placements].concat();
        let checked =
            |(loads, placements)| CheckedPlan::new(job.clone(), loads, placements, Some(record));
        let old_plan = Plan::new(&self.old_loads, &self.old_placements);
        let salvaged = salvage(&job.core(), old_plan, self.loaded)?;
        match (checked((loads, placements)), salvaged.and_then(|parts| checked(parts).ok())) {
            (Ok(new), Some(salvaged)) if shortfall(&salvaged) < shortfall(&new) => Ok(salvaged),
            (Err(_), Some(salvaged)) => Ok(salvaged),
            (new, _) => new.map_err(|failure| {
                let advice = "if the boxes already loaded break a rule, its flag can relax it";
                Failure::Failed(format!("{failure}; {advice}"))
            }),
        }
    }
}

/// The containers that the closed loads leave, and their indices.
pub(super) fn remaining(containers: &[Container], closed: &[Load]) -> (Vec<Container>, Vec<u16>) {
    let mut containers = containers.to_vec();
    for load in closed {
        let quantity = &mut containers[usize::from(load.container)].quantity;
        *quantity = quantity.map(|quantity| quantity.saturating_sub(1));
    }
    containers.into_iter().zip(0_u16..).filter(|(left, _)| left.quantity != Some(0)).unzip()
}

/// The loads that are done with, and the part of one that can take more. The last load always can.
pub(super) fn split_loads(plan: Plan<'_>, loaded: usize) -> (Vec<Load>, Option<Load>) {
    let (mut closed, mut rest) = (Vec::new(), loaded as u32);
    for (number, &load) in plan.loads.iter().enumerate() {
        if rest < load.boxes || number + 1 == plan.loads.len() {
            return (closed, (rest > 0).then_some(Load { boxes: rest, ..load }));
        }
        rest -= load.boxes;
        closed.push(load);
    }
    (closed, None)
}

/// Orders plans for one job, the better first: by the value left at each priority from the
/// highest, then by what the goal spends, then by how it travels.
fn shortfall(plan: &CheckedPlan) -> impl Ord + use<> {
    let job = plan.job().core();
    let mut left: BTreeMap<_, _> =
        job.boxes.iter().map(|kind| (Reverse(kind.priority), Decimal::ZERO)).collect();
    for boxes in plan.left() {
        let row = &plan.document().boxes[boxes.kind];
        let worth = left.entry(Reverse(row.priority)).or_default();
        *worth = worth.saturating_add(row.worth().saturating_mul(boxes.quantity.into()));
    }
    let length = plan.summaries().first().map_or(0, |load| load.length_used);
    let spent = match job.goal {
        Goal::All => Some(plan.cost()),
        Goal::Shortest => Some(plan.job().scale().length.times(length)),
        _ => None,
    };
    let advice = (0..plan.summaries().len()).flat_map(|load| plan.advice(load));
    let (mut tipping, mut other_flaws) = (0, 0);
    for own in advice.take_while(|_| job.rules.arrange == Arrange::Stable) {
        match own.concern {
            Concern::Tipping { .. } => tipping += own.placements.len(),
            Concern::Void { .. } => {}
            _ => other_flaws += 1,
        }
    }
    (left, spent, tipping, other_flaws)
}
