//! The one job that the device holds, with its names, barcodes and plan.

mod builder;
mod texts;

use alloc::vec::Vec;

use wallpack_core::link::{Chunk, Header, Record, Unit};
use wallpack_core::{BoxKind, Container, Job, Load, Placement, Plan, Separation};

pub use builder::{MOST_BYTES, MOST_LOADS, ManifestBuilder};
use texts::Texts;

const UNITS: usize = Header::UNITS as usize;

/// A valid job, and room for any plan of it.
#[derive(Debug)]
pub struct Manifest {
    /// The kinds of box.
    pub kinds: Vec<BoxKind>,
    /// The plan's boxes, in loading order. It has room for all of the job's boxes.
    pub placements: Vec<Placement>,
    /// The plan's loads. With one, all placements are its own, whatever it counts.
    loads: Vec<Load>,
    containers: Vec<Container>,
    separations: Vec<Separation>,
    /// As it was received, so its counts of boxes, loads and placements may be out of date.
    header: Header,
    /// Without their names.
    units: [Unit<'static>; UNITS],
    /// The units' names, the containers', each kind's name and barcode, and the classes' names.
    texts: Texts,
}

/// The buffers that a search writes its plan to.
pub(crate) struct PlanBuffers<'a> {
    pub loads: &'a mut Vec<Load>,
    pub placements: &'a mut Vec<Placement>,
}

impl Manifest {
    /// The job.
    pub fn job(&self) -> Job<'_> {
        self.header.job(&self.containers, &self.kinds, &self.separations)
    }

    /// The plan, as it was received or made.
    pub(crate) fn plan(&self) -> Plan<'_> {
        Plan::new(&self.loads, &self.placements)
    }

    /// The job's first container.
    pub fn container(&self) -> &Container {
        &self.containers[0]
    }

    /// The job, and the placements to plan again.
    pub fn split(&mut self) -> (Job<'_>, &mut Vec<Placement>) {
        let (job, buffers) = self.split_plan();
        (job, buffers.placements)
    }

    pub(crate) fn split_plan(&mut self) -> (Job<'_>, PlanBuffers<'_>) {
        let job = self.header.job(&self.containers, &self.kinds, &self.separations);
        (job, PlanBuffers { loads: &mut self.loads, placements: &mut self.placements })
    }

    /// A kind's name, which may be empty.
    pub fn name(&self, kind: u16) -> &str {
        self.texts.get(self.first_text_of(kind.into()))
    }

    /// A kind's barcode; empty if it has none.
    pub fn barcode(&self, kind: u16) -> &str {
        self.texts.get(self.first_text_of(kind.into()) + 1)
    }

    /// How the job's lengths read in the user's terms.
    pub fn length_unit(&self) -> Unit<'_> {
        self.unit(0)
    }

    fn unit(&self, index: usize) -> Unit<'_> {
        Unit { name: self.texts.get(index), ..self.units[index] }
    }

    /// The records from `first` on that fit in a chunk, and their number.
    pub fn chunk(&self, first: u32) -> (Chunk, u32) {
        Record::pack((first..u32::MAX).map_while(|index| self.record(index as usize)))
    }

    fn first_text_of(&self, kind: usize) -> usize {
        UNITS + self.containers.len() + 2 * kind
    }

    fn current_header(&self) -> Header {
        Header {
            loads: self.loads.len() as u16,
            placements: self.placements.len() as u32,
            boxes: self.job().box_count(),
            ..self.header
        }
    }

    fn record(&self, index: usize) -> Option<Record<'_>> {
        let (section, index) = Section::find(&self.header, self.loads.len(), index);
        Some(match section {
            Section::Header => Record::Header(self.current_header()),
            Section::Unit => Record::Unit(self.unit(index)),
            Section::Container => Record::Container {
                container: self.containers[index],
                name: self.texts.get(UNITS + index),
            },
            Section::Kind => Record::Kind {
                kind: *self.kinds.get(index)?,
                name: self.name(index as u16),
                barcode: self.barcode(index as u16),
            },
            Section::Class => {
                Record::Class(self.texts.get(self.first_text_of(self.kinds.len()) + index))
            }
            Section::Separation => Record::Separation(self.separations[index]),
            Section::Load if self.loads.len() == 1 => {
                Record::Load(Load { boxes: self.placements.len() as u32, ..self.loads[0] })
            }
            Section::Load => Record::Load(self.loads[index]),
            Section::Placement => Record::Placement(*self.placements.get(index)?),
        })
    }
}

/// The records of one type.
#[derive(Clone, Copy)]
enum Section {
    Header,
    Unit,
    Container,
    Kind,
    Class,
    Separation,
    Load,
    Placement,
}

impl Section {
    /// The section that a record is in, and its index there. The last section has no end.
    fn find(header: &Header, loads: usize, mut index: usize) -> (Self, usize) {
        let lengths = [
            (Self::Header, 1),
            (Self::Unit, UNITS),
            (Self::Container, header.containers.into()),
            (Self::Kind, header.kinds.into()),
            (Self::Class, header.classes.into()),
            (Self::Separation, header.separations.into()),
            (Self::Load, loads),
        ];
        for (section, length) in lengths {
            if index < length {
                return (section, index);
            }
            index -= length;
        }
        (Self::Placement, index)
    }
}

/// An empty list that will never need to grow, or `None` if the heap has no room for it.
pub(crate) fn reserved<T>(capacity: usize) -> Option<Vec<T>> {
    let mut list = Vec::new();
    list.try_reserve_exact(capacity).ok()?;
    Some(list)
}
