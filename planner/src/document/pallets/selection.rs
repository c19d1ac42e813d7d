//! A few of a job's kinds of box, so that work on one pallet does not grow with the whole job.

use std::collections::BTreeMap;

use wallpack_core::{BoxKind, Container, Job, Length, Load, Placement, Plan, Point};

use crate::document::violations;

/// Outside, a carton has the job's kind and is placed from the pallet's corner. Inside, as the core
/// has it, the carton has one of these kinds and is placed from the corner of the clearance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Selection {
    pub kinds: Vec<BoxKind>,
    /// The index of each in the job, in order.
    rows: Vec<u16>,
    inset: Length,
}

impl Selection {
    /// So many boxes of each kind.
    pub fn of(job: &Job<'_>, lots: impl Iterator<Item = (u16, u32)>) -> Self {
        let mut counts = BTreeMap::<u16, u32>::new();
        lots.for_each(|(kind, count)| *counts.entry(kind).or_default() += count);
        let kinds = counts.iter().map(|(&row, &count)| {
            let mut kind = job.boxes[usize::from(row)];
            kind.quantity = count;
            kind
        });
        let (kinds, inset) = (kinds.collect(), job.rules.clearance / 2);
        Self { kinds, rows: counts.into_keys().collect(), inset }
    }

    pub fn holding(job: &Job<'_>, cartons: &[Placement]) -> Self {
        let runs = cartons.chunk_by(|first, second| first.kind == second.kind);
        Self::of(job, runs.map(|run| (run[0].kind, run.len() as u32)))
    }

    /// Each kind's index in the job, with its quantity here.
    pub fn lots(&self) -> impl Iterator<Item = (u16, u32)> {
        self.rows.iter().zip(&self.kinds).map(|(&row, kind)| (row, kind.quantity))
    }

    pub fn inward(&self, cartons: &[Placement]) -> Vec<Placement> {
        let each = cartons.iter().map(|&Placement { kind, turn, position: at }| Placement {
            kind: self.rows.partition_point(|&row| row < kind) as u16,
            turn,
            position: Point::new(at.x + self.inset, at.y + self.inset, at.z),
        });
        each.collect()
    }

    pub fn outward(&self, cartons: &[Placement]) -> Vec<Placement> {
        let each = cartons.iter().map(|&Placement { kind, turn, position: at }| Placement {
            kind: self.rows[usize::from(kind)],
            turn,
            position: Point::new(at.x - self.inset, at.y - self.inset, at.z),
        });
        each.collect()
    }
}

/// Whether cartons in this order keep the job's rules in one space.
pub fn is_valid(job: &Job<'_>, space: &Container, cartons: &[Placement]) -> bool {
    let selection = Selection::holding(job, cartons);
    let mut own = *job;
    (own.containers, own.boxes) = (std::slice::from_ref(space), &selection.kinds);
    let loads = [Load { container: 0, boxes: cartons.len() as u32 }];
    let found = violations(&own, &Plan::new(&loads, &selection.inward(cartons)));
    found.is_ok_and(|found| found.is_empty())
}
