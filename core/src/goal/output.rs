//! Writes arrays of the search's kinds as placements of the job's boxes.

use super::loading_order;
use crate::arena::{Arena, bytes_for};
use crate::block::{Cargo, Packing};
use crate::engine::Loaded;
use crate::model::PlanWriter;
use crate::{Job, Placement, Point, Size};

/// Deals a kind's boxes out to the rows that make it up.
pub struct RowTally<'a> {
    /// How many boxes of each row are not placed yet.
    left: &'a mut [u32],
    /// For each kind, which of its rows is being dealt.
    current: &'a mut [u16],
}

impl<'a> RowTally<'a> {
    pub fn bytes(job: &Job<'_>) -> u64 {
        bytes_for::<u32>(job.boxes.len() as u64) + bytes_for::<u16>(job.boxes.len() as u64)
    }

    pub fn carve(arena: &mut Arena<'a>, job: &Job<'_>) -> Option<Self> {
        Some(Self { left: arena.take(job.boxes.len())?, current: arena.take(job.boxes.len())? })
    }

    fn reset(&mut self, job: &Job<'_>, loaded: &[Placement]) {
        self.current.fill(0);
        self.left.iter_mut().zip(job.boxes).for_each(|(left, row)| *left = row.quantity);
        for placement in loaded {
            let left = &mut self.left[usize::from(placement.kind)];
            *left = left.saturating_sub(1);
        }
    }

    fn deal(&mut self, cargo: &Cargo<'_>, kind: usize) -> u16 {
        let (rows, current) = (cargo.rows_of(kind), &mut self.current[kind]);
        while self.left[usize::from(rows[usize::from(*current)])] == 0
            && usize::from(*current) + 1 < rows.len()
        {
            *current += 1;
        }
        let row = rows[usize::from(*current)];
        self.left[usize::from(row)] = self.left[usize::from(row)].saturating_sub(1);
        row
    }
}

pub fn write<'p>(
    cargo: &Cargo<'_>,
    loads: impl Iterator<Item = (u16, Packing<'p>)>,
    loaded: Option<Loaded<'_>>,
    tally: &mut RowTally<'_>,
    writer: &mut PlanWriter<'_>,
) {
    tally.reset(&cargo.job, loaded.map_or(&[], |loaded| loaded.placements));
    let mut resumed = loaded.map(|loaded| loaded.container);
    for (container, packing) in loads {
        if resumed.take().is_some() || !packing.steps.is_empty() {
            place_boxes(cargo, &packing, tally, writer);
            let room = &cargo.job.containers[usize::from(container)];
            loading_order::arrange(&cargo.job, room, writer.end_load(container));
        }
    }
    if let Some(container) = resumed {
        writer.end_load(container);
    }
}

fn place_boxes(
    cargo: &Cargo<'_>,
    packing: &Packing<'_>,
    tally: &mut RowTally<'_>,
    writer: &mut PlanWriter<'_>,
) {
    let clearance = cargo.job.rules.clearance;
    let [along, across] = packing.summary.slide.map(|slide| slide + (clearance / 2) as i32);
    for (array, place) in cargo.arrays(packing.steps) {
        let ([length, width, height], [_, rows, layers]) = (cargo.box_size(&array), array.counts);
        let extents = Size::new(length as u32, width as u32, height as u32).less(clearance);
        for index in 0..array.boxes() as i32 {
            let x = place.low[0] + along + index / (rows * layers) * length;
            let y = place.low[1] + across + index % rows * width;
            let z = place.low[2] + index / rows % layers * height;
            let row = tally.deal(cargo, array.kind);
            let turn = cargo.job.boxes[usize::from(row)].turn_for(extents).unwrap_or_default();
            writer.place(Placement {
                kind: row,
                turn,
                position: Point::new(x as u32, y as u32, z as u32),
            });
        }
    }
}
