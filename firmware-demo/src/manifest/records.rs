//! A manifest as the link's records.

use wallpack_core::Load;
use wallpack_core::link::{Chunk, Header, Opening, Record};

use super::{Manifest, Text, UNITS};

impl Manifest {
    /// The records from `first` on that fit in a chunk, and their number.
    pub fn chunk(&self, first: u32) -> (Chunk, u32) {
        let (mut chunk, mut count) = (Chunk::new(), 0);
        // One at a time, as a kind's barcode is unpacked only for as long as it is needed.
        while let Some(record) = self.record(first.saturating_add(count), &mut Text::new())
            && chunk.extend_from_slice(&Record::pack([record]).0).is_ok()
        {
            count += 1;
        }
        (chunk, count)
    }

    fn current_opening(&self) -> Opening {
        let mut opening = self.opening;
        opening.header = Header {
            loads: self.loads.len() as u16,
            placements: self.placements.len() as u32,
            boxes: self.box_count(),
            ..opening.header
        };
        opening
    }

    fn record<'a>(&'a self, index: u32, barcode: &'a mut Text) -> Option<Record<'a>> {
        let (section, index) = Section::find(&self.opening, self.loads.len(), index as usize);
        Some(match section {
            Section::Header => self.current_opening().record(),
            Section::Unit => Record::Unit(self.unit(index)),
            Section::Container => {
                Record::of_container(self.containers[index], self.other_name(UNITS + index))
            }
            Section::Kind => {
                let kind = index as u16;
                *barcode = self.barcode(kind);
                Record::of_kind(self.kind(kind), self.name(kind), barcode)
            }
            Section::Class => Record::Class(self.other_name(UNITS + self.containers.len() + index)),
            Section::Separation => Record::Separation(self.separations[index]),
            Section::Obstacle => Record::Obstacle(self.obstacles[index]),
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
pub enum Section {
    Header,
    Unit,
    Container,
    Kind,
    Class,
    Separation,
    Obstacle,
    Load,
    Placement,
}

impl Section {
    /// The section that a record is in, and its index there. The last section has no end.
    pub fn find(
        Opening { header, obstacles, .. }: &Opening,
        loads: usize,
        mut index: usize,
    ) -> (Self, usize) {
        let lengths = [
            (Self::Header, 1),
            (Self::Unit, UNITS),
            (Self::Container, header.containers.into()),
            (Self::Kind, header.kinds.into()),
            (Self::Class, header.classes.into()),
            (Self::Separation, header.separations.into()),
            (Self::Obstacle, usize::from(*obstacles)),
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
