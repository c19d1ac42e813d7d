//! Where each box goes.

use super::{Job, Point, Size, Turn};

/// One box in a container. It takes 16 bytes, so that a handheld can hold thousands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Placement {
    /// An index into [`Job::boxes`].
    pub kind: u16,
    /// How the box is turned.
    pub turn: Turn,
    /// Its corner nearest the origin.
    pub position: Point,
}

impl Placement {
    /// The extents after turning, or `None` if the job has no such kind.
    pub fn extents(&self, job: &Job<'_>) -> Option<Size> {
        job.boxes.get(usize::from(self.kind)).map(|kind| kind.size.turned(self.turn))
    }
}

/// One container of a plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Load {
    /// An index into [`Job::containers`].
    pub container: u16,
    /// How many of the plan's placements are in it.
    pub boxes: u32,
}

/// The containers used, and the boxes in each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Plan<'a> {
    /// The containers used.
    pub loads: &'a [Load],
    /// The first load's boxes, then the second's, and so on.
    pub placements: &'a [Placement],
}

impl<'a> Plan<'a> {
    /// A plan from its parts, which [`check`](crate::check) can verify.
    pub const fn new(loads: &'a [Load], placements: &'a [Placement]) -> Self {
        Self { loads, placements }
    }

    /// Each load with its placements. A load gets fewer than it claims if they run out.
    pub fn each_load(&self) -> impl Iterator<Item = (Load, &'a [Placement])> + use<'a> {
        let mut rest = self.placements;
        self.loads.iter().map(move |&load| {
            let (own, later) = rest.split_at(rest.len().min(load.boxes as usize));
            rest = later;
            (load, own)
        })
    }
}

/// The buffers lent for a plan are too short.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[error("the plan needs room for {loads} loads and {placements} placements")]
#[non_exhaustive]
pub struct PlanTooLarge {
    /// The loads in the plan.
    pub loads: u32,
    /// The placements in the plan.
    pub placements: u32,
}

/// Collects a plan in the caller's buffers, and goes on counting when they are full.
pub(crate) struct PlanWriter<'a> {
    loads: &'a mut [Load],
    placements: &'a mut [Placement],
    load_count: u32,
    placement_count: u32,
    load_start: u32,
}

impl<'a> PlanWriter<'a> {
    pub fn new(loads: &'a mut [Load], placements: &'a mut [Placement]) -> Self {
        Self { loads, placements, load_count: 0, placement_count: 0, load_start: 0 }
    }

    pub fn place(&mut self, placement: Placement) {
        if let Some(slot) = self.placements.get_mut(self.placement_count as usize) {
            *slot = placement;
        }
        self.placement_count += 1;
    }

    /// Makes a load of the boxes placed since the last one, and lends them for reordering.
    pub fn end_load(&mut self, container: u16) -> &mut [Placement] {
        let own = self.load_start as usize..self.placement_count as usize;
        if let Some(slot) = self.loads.get_mut(self.load_count as usize) {
            *slot = Load { container, boxes: self.placement_count - self.load_start };
        }
        self.load_count += 1;
        self.load_start = self.placement_count;
        self.placements.get_mut(own).unwrap_or_default()
    }

    pub fn finish(self) -> Result<Plan<'a>, PlanTooLarge> {
        let loads = self.loads.get(..self.load_count as usize);
        let placements = self.placements.get(..self.placement_count as usize);
        loads
            .zip(placements)
            .map(|(loads, placements)| Plan::new(loads, placements))
            .ok_or(PlanTooLarge { loads: self.load_count, placements: self.placement_count })
    }
}
