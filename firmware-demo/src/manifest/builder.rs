//! Makes a manifest from records, trusting none of them.

use wallpack_core::limits::MAX_OBSTACLES;
use wallpack_core::link::{Header, Opening, Record, Refusal, TEXT_BYTES, Unit};
use wallpack_core::{BoxKind, Container, JobError, Place, Placement, Separation, Shape};

use super::packed::{Code, PackedKind, Traits};
use super::records::Section;
use super::{Kind, Manifest, Pages, UNITS, reserved};

/// The most that a job to plan may count as by [`Header::device_bytes`]. It holds 2,000 boxes of
/// 200 kinds with 64 bytes of name and barcode each.
pub const MOST_BYTES: u32 = 60_416;
/// The most that a job with its plan may count as by [`Header::load_bytes`]. It holds 2,000
/// cartons, each a kind of its own with 40 bytes of name and barcode.
pub const MOST_LOAD_BYTES: u32 = 165_000;
/// The most boxes in any job.
pub const MOST_BOXES: u32 = 4_000;
/// The most containers in a plan.
pub const MOST_LOADS: u16 = 100;
/// The most obstacles in a job: all that one container may have.
const MOST_OBSTACLES: u16 = MAX_OBSTACLES as u16;

// The protocol's count of a job's bytes must cover what the job really takes, but for obstacles and
// the room that each container has for axles.
const _: () = assert!(size_of::<Container>() <= 176 && size_of::<BoxKind>() <= 72);
const _: () = assert!(size_of::<Separation>() <= 8 && size_of::<Placement>() <= 16);
const _: () = assert!(MOST_BYTES / Header::BOX_BYTES <= MOST_BOXES);

/// A manifest whose records are still arriving.
#[derive(Debug, Default)]
pub struct ManifestBuilder {
    manifest: Option<Manifest>,
    received: u32,
    text_bytes: u32,
    /// Room for boxes that were marked as missing before a reset, and are found after it.
    pub(crate) spare_boxes: u32,
}

impl ManifestBuilder {
    /// Refuses a job that is beyond the device's limits.
    pub fn admit(Opening { header, obstacles, .. }: &Opening) -> Result<(), Refusal> {
        let (needed, most) = match header.device_bytes() {
            needed if needed <= MOST_BYTES.into() || header.loads == 0 => (needed, MOST_BYTES),
            _ => (header.load_bytes(), MOST_LOAD_BYTES),
        };
        if needed > most.into() {
            return Err(Refusal::TooLarge { needed, most });
        }
        if header.boxes > MOST_BOXES {
            return Err(Refusal::invalid(format_args!("a load has at most {MOST_BOXES} boxes")));
        }
        if header.loads > MOST_LOADS {
            return Err(Refusal::invalid(format_args!("a plan has at most {MOST_LOADS} loads")));
        }
        if *obstacles > MOST_OBSTACLES {
            let limit = format_args!("a job has at most {MOST_OBSTACLES} obstacles");
            return Err(Refusal::invalid(limit));
        }
        if header.placements > header.boxes {
            return Err(Refusal::invalid("the plan has more boxes than the job"));
        }
        Ok(())
    }

    /// How many records have been taken.
    pub fn received(&self) -> u32 {
        self.received
    }

    /// Takes the next records.
    pub fn push_chunk(&mut self, chunk: &[u8]) -> Result<(), Refusal> {
        Record::unpack(chunk).try_for_each(|record| self.push(record.map_err(Refusal::invalid)?))
    }

    /// Takes the next record.
    pub fn push(&mut self, record: Record<'_>) -> Result<(), Refusal> {
        if record.texts().any(|text| text.len() > TEXT_BYTES) {
            return Err(Refusal::invalid(format_args!("a text has at most {TEXT_BYTES} bytes")));
        }
        self.text_bytes += record.texts().map(str::len).sum::<usize>() as u32;
        match (&mut self.manifest, record) {
            (None, _) => {
                let opening = Opening::of(&record).ok_or(Refusal::OutOfOrder)?;
                Self::admit(&opening)?;
                self.manifest =
                    Some(allocate(opening, self.spare_boxes).ok_or(Refusal::OutOfMemory)?);
            }
            (Some(manifest), _) if self.text_bytes > manifest.opening.header.text_bytes => {
                return Err(wrong_header());
            }
            (Some(manifest), _) => store(manifest, self.received as usize, record)?,
        }
        self.received += 1;
        Ok(())
    }

    /// The manifest, if every record has come and the job is valid.
    pub fn finish(self) -> Result<Manifest, Refusal> {
        let manifest = self.manifest.ok_or(Refusal::OutOfOrder)?;
        let opening @ Opening { header, .. } = manifest.opening;
        if self.received != opening.job_records() + u32::from(header.loads) + header.placements {
            return Err(Refusal::OutOfOrder);
        }
        validate(&manifest).map_err(Refusal::invalid)?;
        if manifest.box_count() != header.boxes || self.text_bytes != header.text_bytes {
            return Err(wrong_header());
        }
        Ok(manifest)
    }
}

fn wrong_header() -> Refusal {
    Refusal::invalid("the header's count of boxes or of text is not that of the records")
}

fn allocate(opening: Opening, spare_boxes: u32) -> Option<Manifest> {
    let header = opening.header;
    let [containers, kinds, classes] =
        [header.containers, header.kinds, header.classes].map(usize::from);
    Some(Manifest {
        placements: reserved(header.boxes.saturating_add(spare_boxes).min(MOST_BOXES) as usize)?,
        kinds: reserved(kinds)?,
        loads: reserved(MOST_LOADS.into())?,
        containers: reserved(containers)?,
        separations: reserved(header.separations.into())?,
        obstacles: reserved(opening.obstacles.into())?,
        opening,
        units: [Unit::default(); UNITS],
        names: reserved(UNITS + containers + classes)?,
        pages: Pages::new()?,
        has_max_load: false,
        has_cylinders: false,
        has_later_records: matches!(opening.record(), Record::Opening(_)),
    })
}

fn store(manifest: &mut Manifest, index: usize, record: Record<'_>) -> Result<(), Refusal> {
    let header = manifest.opening.header;
    let (section, index) = Section::find(&manifest.opening, header.loads.into(), index);
    manifest.has_later_records |= matches!(record, Record::Body { .. } | Record::Goods { .. });
    match (section, record) {
        (Section::Unit, Record::Unit(unit)) => manifest.units[index] = Unit { name: "", ..unit },
        (
            Section::Container,
            Record::Container { container, .. }
            | Record::Vehicle { container, .. }
            | Record::Body { container, .. },
        ) => {
            manifest.containers.push(container);
        }
        (
            Section::Kind,
            Record::Kind { kind, name, barcode } | Record::Goods { kind, name, barcode },
        ) => {
            let quantity = kind.quantity.try_into().map_err(|_| wrong_header())?;
            let packed = PackedKind { traits: Traits::of(&kind), name, barcode: Code::of(barcode) };
            let packed = manifest.pages.push(&packed).ok_or(Refusal::OutOfMemory)?;
            manifest.kinds.push(Kind { packed, quantity });
            manifest.has_max_load |= kind.max_load.is_some();
            manifest.has_cylinders |= kind.shape == Shape::Cylinder;
            return Ok(());
        }
        (Section::Class, Record::Class(_)) => {}
        (Section::Separation, Record::Separation(pair)) => manifest.separations.push(pair),
        (Section::Obstacle, Record::Obstacle(obstacle)) => manifest.obstacles.push(obstacle),
        (Section::Load, Record::Load(load)) => manifest.loads.push(load),
        (Section::Placement, Record::Placement(placement))
            if index < header.placements as usize =>
        {
            if placement.kind >= header.kinds {
                return Err(Refusal::invalid("a placement's kind of box is not in the job"));
            }
            manifest.placements.push(placement);
        }
        _ => return Err(Refusal::OutOfOrder),
    }
    for name in record.texts() {
        manifest.names.push(manifest.pages.push(&name).ok_or(Refusal::OutOfMemory)?);
    }
    Ok(())
}

/// A kind at a time, as there may be no room to unpack them all. No limit joins two kinds but
/// that on their boxes, which the device's own is far below.
fn validate(manifest: &Manifest) -> Result<(), JobError> {
    if manifest.kinds.is_empty() {
        return manifest.job(&[]).validate();
    }
    manifest.kind_numbers().try_for_each(|kind| {
        manifest.job(&[manifest.kind(kind)]).validate().map_err(|mut error| {
            if let JobError::OutOfRange { field, .. } | JobError::Contradiction { field, .. } =
                &mut error
                && let Place::Box(number) = &mut field.place
            {
                *number = kind;
            }
            error
        })
    })
}
