//! The part of a plan with pallets that is loaded already.

use wallpack_core::{Container, Job, Placement};

use super::loading::Shipment;

/// Nothing is kept in a new plan, and all of its job's containers are free.
#[derive(Clone, Default)]
pub struct Kept {
    pub shipment: Shipment,
    /// Whether its last load can take more.
    pub is_open: bool,
    /// The containers that the other loads leave, and the index of each in the job.
    pub containers: Vec<Container>,
    pub kinds: Vec<u16>,
}

impl Kept {
    pub fn nothing(job: &Job<'_>) -> Self {
        let (containers, kinds) = job.containers.iter().copied().zip(0..).unzip();
        Self { containers, kinds, ..Self::default() }
    }

    /// The boxes of the load that can take more.
    pub fn open_boxes(&self) -> &[Placement] {
        let open = self.shipment.loads.last().filter(|_| self.is_open);
        let all = &self.shipment.placements;
        &all[all.len() - open.map_or(0, |load| load.boxes as usize)..]
    }
}
