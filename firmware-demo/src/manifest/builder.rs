//! Makes a manifest from records, trusting none of them.

use wallpack_core::link::{Header, Record, Refusal, TEXT_BYTES, Unit};
use wallpack_core::{BoxKind, Container, Placement, Separation};

use super::{Manifest, Section, Texts, UNITS, reserved};

/// The most that a job may count as by [`Header::device_bytes`]. It holds 2,000 boxes of 200
/// kinds with 64 bytes of name and barcode each.
pub const MOST_BYTES: u32 = 60_416;
/// The most containers in a plan.
pub const MOST_LOADS: u16 = 100;

/// Room for boxes that were marked as missing before a reset, and are found after it.
const SPARE_PLACEMENTS: usize = 8;

// The protocol's count of a job's bytes must cover what the job really takes.
const _: () = assert!(size_of::<Container>() <= 64 && size_of::<BoxKind>() <= 72);
const _: () = assert!(size_of::<Separation>() <= 8 && size_of::<Placement>() <= 16);

/// A manifest whose records are still arriving.
#[derive(Debug, Default)]
pub struct ManifestBuilder {
    manifest: Option<Manifest>,
    received: u32,
}

impl ManifestBuilder {
    /// Refuses a job that is beyond the device's limits.
    pub fn admit(header: &Header) -> Result<(), Refusal> {
        let needed = header.device_bytes();
        if needed > MOST_BYTES.into() {
            return Err(Refusal::TooLarge { needed, most: MOST_BYTES });
        }
        if header.loads > MOST_LOADS {
            return Err(Refusal::invalid(format_args!("a plan has at most {MOST_LOADS} loads")));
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
        match (&mut self.manifest, record) {
            (None, Record::Header(header)) => {
                Self::admit(&header)?;
                self.manifest = Some(allocate(header).ok_or_else(|| Refusal::invalid(HEAP_FULL))?);
            }
            (None, _) => return Err(Refusal::OutOfOrder),
            (Some(manifest), _) => store(manifest, self.received as usize, record)?,
        }
        self.received += 1;
        Ok(())
    }

    /// The manifest, if every record has come and the job is valid.
    pub fn finish(self) -> Result<Manifest, Refusal> {
        let manifest = self.manifest.ok_or(Refusal::OutOfOrder)?;
        let header = manifest.header;
        if self.received != header.job_records() + u32::from(header.loads) + header.placements {
            return Err(Refusal::OutOfOrder);
        }
        manifest.job().validate().map_err(Refusal::invalid)?;
        if manifest.job().box_count() != header.boxes
            || manifest.texts.bytes() != header.text_bytes as usize
        {
            return Err(Refusal::invalid(WRONG_HEADER));
        }
        Ok(manifest)
    }
}

const HEAP_FULL: &str = "the device's heap has no room for the job";
const WRONG_HEADER: &str = "the header's count of boxes or of text is not that of the records";

fn allocate(header: Header) -> Option<Manifest> {
    let [containers, kinds, classes] =
        [header.containers, header.kinds, header.classes].map(usize::from);
    let text_count = UNITS + containers + 2 * kinds + classes;
    Some(Manifest {
        kinds: reserved(kinds)?,
        placements: reserved(header.boxes as usize + SPARE_PLACEMENTS)?,
        loads: reserved(MOST_LOADS.into())?,
        containers: reserved(containers)?,
        separations: reserved(header.separations.into())?,
        header,
        units: [Unit::default(); UNITS],
        texts: Texts::reserved(text_count, header.text_bytes.try_into().ok()?)?,
    })
}

fn store(manifest: &mut Manifest, index: usize, record: Record<'_>) -> Result<(), Refusal> {
    let header = manifest.header;
    if record.texts().any(|text| text.len() > TEXT_BYTES) {
        return Err(Refusal::invalid(format_args!("a text has at most {TEXT_BYTES} bytes")));
    }
    let text_bytes = manifest.texts.bytes() + record.texts().map(str::len).sum::<usize>();
    if text_bytes > header.text_bytes as usize {
        return Err(Refusal::invalid(WRONG_HEADER));
    }
    let (section, index) = Section::find(&header, header.loads.into(), index);
    match (section, record) {
        (Section::Unit, Record::Unit(unit)) => manifest.units[index] = Unit { name: "", ..unit },
        (Section::Container, Record::Container { container, .. }) => {
            manifest.containers.push(container);
        }
        (Section::Kind, Record::Kind { kind, .. }) => manifest.kinds.push(kind),
        (Section::Class, Record::Class(_)) => {}
        (Section::Separation, Record::Separation(pair)) => manifest.separations.push(pair),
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
    record.texts().for_each(|text| manifest.texts.push(text));
    Ok(())
}
