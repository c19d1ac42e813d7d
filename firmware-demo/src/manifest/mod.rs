//! The one job that the device holds, with its names, barcodes and plan.

mod builder;
mod packed;
mod pages;
mod records;
mod unpacked;

use alloc::vec::Vec;

use wallpack_core::link::{Header, Opening, Unit};
use wallpack_core::{BoxKind, Container, Job, Length, Load, Obstacle, Placement, Separation, Size};

pub use builder::{MOST_BOXES, MOST_BYTES, MOST_LOAD_BYTES, MOST_LOADS, ManifestBuilder};
pub use packed::Text;
use packed::{PackedKind, Traits};
use pages::{Address, Pages};
pub(crate) use unpacked::{Unpacked, workspace};

const UNITS: usize = Header::UNITS as usize;

/// A valid job, and room for any plan of it.
#[derive(Debug)]
pub struct Manifest {
    /// The plan's boxes, in loading order. It has room for all of the job's boxes.
    pub placements: Vec<Placement>,
    /// The plan's loads. With one, all placements are its own, whatever it counts.
    pub(crate) loads: Vec<Load>,
    kinds: Vec<Kind>,
    containers: Vec<Container>,
    separations: Vec<Separation>,
    obstacles: Vec<Obstacle>,
    /// As it was received, so its counts of boxes, loads and placements may be out of date.
    opening: Opening,
    /// Without their names.
    units: [Unit<'static>; UNITS],
    /// The names of the units, the containers and the classes.
    names: Vec<Address>,
    pages: Pages,
    has_max_load: bool,
    pub(crate) has_cylinders: bool,
    /// Whether it has a record that came with [`Opening`]'s, which older firmware cannot read.
    pub(crate) has_later_records: bool,
}

#[derive(Debug)]
struct Kind {
    packed: Address,
    quantity: u16,
}

/// The buffers that a search writes its plan to.
pub(crate) struct PlanBuffers<'a> {
    pub loads: &'a mut Vec<Load>,
    pub placements: &'a mut Vec<Placement>,
}

impl Manifest {
    /// The job, with these kinds of box. [`Self::kinds`] gives its own.
    pub fn job<'a>(&'a self, kinds: &'a [BoxKind]) -> Job<'a> {
        let job = self.opening.header.job(&self.containers, kinds, &self.separations);
        completed(job, &self.opening, &self.obstacles)
    }

    pub(crate) fn split_plan<'a>(&'a mut self, kinds: &'a [BoxKind]) -> (Job<'a>, PlanBuffers<'a>) {
        let job = self.opening.header.job(&self.containers, kinds, &self.separations);
        let job = completed(job, &self.opening, &self.obstacles);
        (job, PlanBuffers { loads: &mut self.loads, placements: &mut self.placements })
    }

    /// Whether any rule depends on where the weight is.
    pub(crate) fn weight_matters(&self) -> bool {
        self.has_max_load
            || self.job(&[]).rules.balance.is_some()
            || self.container().axles.is_some()
    }

    /// The job's clearance, sooner than by [`Self::job`].
    pub(crate) fn clearance(&self) -> Length {
        self.opening.clearance
    }

    /// The job's first container.
    pub fn container(&self) -> &Container {
        &self.containers[0]
    }

    /// All kinds of box, unless the heap has no room for them.
    pub fn kinds(&self) -> Option<Vec<BoxKind>> {
        let mut kinds = reserved(self.kinds.len())?;
        kinds.extend(self.kind_numbers().map(|kind| self.kind(kind)));
        Some(kinds)
    }

    /// The number of each kind of box.
    pub fn kind_numbers(&self) -> core::ops::Range<u16> {
        0..self.kinds.len() as u16
    }

    /// One kind of box.
    pub fn kind(&self, kind: u16) -> BoxKind {
        self.pages.get::<Traits>(self.address(kind)).unpack(self.quantity(kind))
    }

    /// A kind's size, sooner than by [`Self::kind`].
    pub fn size(&self, kind: u16) -> Size {
        let [length, width, height]: [Length; 3] = self.pages.get(self.address(kind));
        Size::new(length, width, height)
    }

    /// How many boxes of a kind there are, loaded or not.
    pub fn quantity(&self, kind: u16) -> u32 {
        self.kinds[usize::from(kind)].quantity.into()
    }

    /// Adds boxes to a kind, or takes some away, unless that cannot be.
    pub(crate) fn change_quantity(&mut self, kind: u16, by: i32) -> Option<()> {
        let quantity = &mut self.kinds.get_mut(usize::from(kind))?.quantity;
        *quantity = (i32::from(*quantity) + by).try_into().ok()?;
        Some(())
    }

    /// The boxes of all kinds.
    pub fn box_count(&self) -> u32 {
        self.kinds.iter().map(|kind| u32::from(kind.quantity)).sum()
    }

    /// A kind's name, which may be empty.
    pub fn name(&self, kind: u16) -> &str {
        self.pages.get::<PackedKind<'_>>(self.address(kind)).name
    }

    /// A kind's barcode; empty if it has none.
    pub fn barcode(&self, kind: u16) -> Text {
        self.pages.get::<PackedKind<'_>>(self.address(kind)).barcode.unpack()
    }

    /// How the job's lengths read in the user's terms.
    pub fn length_unit(&self) -> Unit<'_> {
        self.unit(0)
    }

    fn unit(&self, index: usize) -> Unit<'_> {
        Unit { name: self.other_name(index), ..self.units[index] }
    }

    fn other_name(&self, index: usize) -> &str {
        self.pages.get(self.names[index])
    }

    fn address(&self, kind: u16) -> Address {
        self.kinds[usize::from(kind)].packed
    }
}

/// Adds what a header cannot say.
fn completed<'a>(mut job: Job<'a>, opening: &Opening, obstacles: &'a [Obstacle]) -> Job<'a> {
    (job.rules.arrange, job.rules.clearance) = (opening.arrange, opening.clearance);
    job.obstacles = obstacles;
    job
}

/// An empty list that will never need to grow, or `None` if the heap has no room for it.
pub(crate) fn reserved<T>(capacity: usize) -> Option<Vec<T>> {
    let mut list = Vec::new();
    list.try_reserve_exact(capacity).ok()?;
    Some(list)
}

/// A workspace, or `None` if the heap has no room for it.
pub(crate) fn zeroed(bytes: usize) -> Option<Vec<u8>> {
    let mut workspace = reserved(bytes)?;
    workspace.resize(bytes, 0);
    Some(workspace)
}
