//! A job and its plan as a list of small records.

use serde::{Deserialize, Serialize};

use super::{Chunk, Opening, wire};
use crate::{
    Arrange, BoxKind, Container, Goal, Job, Load, Obstacle, Percent, Placement, Rules, Separation,
    Shape,
};

/// Record 0: how many records of each type follow, and what applies to the whole job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Header {
    /// The kinds of container.
    pub containers: u16,
    /// The kinds of box.
    pub kinds: u16,
    /// The names of classes.
    pub classes: u16,
    /// The pairs of classes to keep apart.
    pub separations: u16,
    /// The plan's loads; zero without a plan.
    pub loads: u16,
    /// The plan's placements; zero without a plan.
    pub placements: u32,
    /// The sum of the kinds' quantities.
    pub boxes: u32,
    /// The bytes in all the records' texts.
    pub text_bytes: u32,
    /// The job's goal.
    #[serde(with = "wire")]
    pub goal: Goal,
    /// [`Rules::support`](crate::Rules::support).
    #[serde(with = "wire")]
    pub support: Percent,
    /// [`Rules::balance`](crate::Rules::balance).
    #[serde(with = "wire")]
    pub balance: Option<Percent>,
    /// [`Rules::group`](crate::Rules::group).
    pub group: bool,
}

impl Header {
    /// The [`Record::Unit`]s in every job: of length, weight, value and cost.
    pub const UNITS: u32 = 4;
    /// What a kind of box counts as in [`Self::device_bytes`], without its texts.
    pub const KIND_BYTES: u32 = 76;
    /// What a box counts as in [`Self::device_bytes`].
    pub const BOX_BYTES: u32 = 16;
    /// What a kind of box counts as in [`Self::load_bytes`], without its texts.
    pub const LOAD_KIND_BYTES: u32 = 20;
    /// What a box counts as in [`Self::load_bytes`].
    pub const LOAD_BOX_BYTES: u32 = 22;

    /// The header for a job's goal and rules, and these records. Counts too large for it saturate.
    pub fn describe<'a>(job: &Job<'_>, records: impl IntoIterator<Item = Record<'a>>) -> Self {
        // The arrangement and the clearance go beside the header, in an `Opening`.
        let Rules { support, balance, group, separate: _, arrange: _, clearance: _ } = job.rules;
        let mut header = Self {
            containers: 0,
            kinds: 0,
            classes: 0,
            separations: 0,
            loads: 0,
            placements: 0,
            boxes: 0,
            text_bytes: 0,
            goal: job.goal,
            support,
            balance,
            group,
        };
        records.into_iter().for_each(|record| header.count(&record));
        header
    }

    fn count(&mut self, record: &Record<'_>) {
        let text_bytes = record.texts().map(str::len).sum::<usize>() as u32;
        self.text_bytes = self.text_bytes.saturating_add(text_bytes);
        let count = match record {
            Record::Container { .. } | Record::Vehicle { .. } | Record::Body { .. } => {
                &mut self.containers
            }
            Record::Kind { kind, .. } | Record::Goods { kind, .. } => {
                self.boxes = self.boxes.saturating_add(kind.quantity);
                &mut self.kinds
            }
            Record::Class(_) => &mut self.classes,
            Record::Separation(_) => &mut self.separations,
            Record::Load(_) => &mut self.loads,
            Record::Placement(_) => return self.placements = self.placements.saturating_add(1),
            Record::Header(_)
            | Record::Arranged { .. }
            | Record::Opening(_)
            | Record::Unit(_)
            | Record::Obstacle(_) => return,
        };
        *count = count.saturating_add(1);
    }

    /// The job with this header's goal and rules, and these lists.
    pub fn job<'a>(
        &self,
        containers: &'a [Container],
        boxes: &'a [BoxKind],
        separate: &'a [Separation],
    ) -> Job<'a> {
        let Self { goal, support, balance, group, .. } = *self;
        Job {
            containers,
            boxes,
            rules: Rules { support, balance, group, separate, ..Rules::default() },
            goal,
            obstacles: &[],
        }
    }

    /// The records before the plan's, this one included, in a job with no obstacles.
    pub fn job_records(&self) -> u32 {
        let lists = [self.containers, self.kinds, self.classes, self.separations];
        1 + Self::UNITS + lists.into_iter().map(u32::from).sum::<u32>()
    }

    /// The memory that the job and any plan for it count as on a device.
    pub fn device_bytes(&self) -> u64 {
        self.bytes(Self::KIND_BYTES, Self::BOX_BYTES)
    }

    /// The memory that the job counts as on a device that only has to guide its loading.
    pub fn load_bytes(&self) -> u64 {
        self.bytes(Self::LOAD_KIND_BYTES, Self::LOAD_BOX_BYTES)
    }

    fn bytes(&self, each_kind: u32, each_box: u32) -> u64 {
        let costs = [
            (self.containers.into(), 66),
            (self.kinds.into(), each_kind),
            (self.classes.into(), 2),
            (self.separations.into(), 8),
            (self.boxes, each_box),
            (self.text_bytes, 1),
        ];
        costs.into_iter().map(|(count, each): (u32, u32)| u64::from(count) * u64::from(each)).sum()
    }
}

/// How the job's whole numbers of one quantity read in the user's terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Unit<'a> {
    /// The unit's symbol, such as `mm`; empty if there is none.
    pub name: &'a str,
    /// The user's number is the job's times this, divided by ten to the power of `decimals`.
    pub multiplier: u64,
    /// See `multiplier`.
    pub decimals: u8,
}

impl Default for Unit<'_> {
    fn default() -> Self {
        Self { name: "", multiplier: 1, decimals: 0 }
    }
}

/// One part of a job or plan. A list of records has its types in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Record<'a> {
    /// The counts and the rules.
    Header(Header),
    /// One of the [four](Header::UNITS) units.
    Unit(#[serde(borrow)] Unit<'a>),
    /// A kind of container.
    Container {
        /// Its size and limits.
        #[serde(with = "wire")]
        container: Container,
        /// Its name, or nothing.
        name: &'a str,
    },
    /// A kind of box.
    Kind {
        /// Its size, quantity and limits.
        #[serde(with = "wire")]
        kind: BoxKind,
        /// Its name, or nothing.
        name: &'a str,
        /// Its barcode, or nothing.
        barcode: &'a str,
    },
    /// The name of the class whose number is this record's place among the classes.
    Class(&'a str),
    /// Two classes to keep apart.
    Separation(#[serde(with = "wire")] Separation),
    /// One container of the plan.
    Load(#[serde(with = "wire")] Load),
    /// One box of the plan.
    Placement(#[serde(with = "wire")] Placement),
    /// In place of a [`Self::Header`], for a job whose arrangement is not the default.
    Arranged {
        /// The counts and the other rules.
        header: Header,
        /// [`Rules::arrange`](crate::Rules::arrange).
        #[serde(with = "wire")]
        arrange: Arrange,
    },
    /// In place of a [`Self::Container`], which carries no axles.
    Vehicle {
        /// Its size, limits and axles.
        #[serde(with = "wire::vehicle")]
        container: Container,
        /// Its name, or nothing.
        name: &'a str,
    },
    /// In place of a [`Self::Header`], for a job with a clearance or obstacles.
    Opening(Opening),
    /// In place of a [`Self::Container`], for one with obstacles or without walls.
    Body {
        /// All of it.
        #[serde(with = "wire::body")]
        container: Container,
        /// Its name, or nothing.
        name: &'a str,
    },
    /// In place of a [`Self::Kind`], which carries no `turn`, `max_layers` or `shape`.
    Goods {
        /// All of it.
        #[serde(with = "wire::goods")]
        kind: BoxKind,
        /// Its name, or nothing.
        name: &'a str,
        /// Its barcode, or nothing.
        barcode: &'a str,
    },
    /// One of the job's obstacles. These come between the separations and the loads.
    Obstacle(#[serde(with = "wire")] Obstacle),
}

/// Bytes that are not a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a record is cut off, of an unknown type, or has a value out of range")]
#[non_exhaustive]
pub struct BadRecord;

impl<'a> Record<'a> {
    /// A job's first record, in the oldest form that can carry it.
    pub fn of_header(header: Header, arrange: Arrange) -> Self {
        if arrange == Arrange::default() {
            Self::Header(header)
        } else {
            Self::Arranged { header, arrange }
        }
    }

    /// A container's record, in the oldest form that can carry it.
    pub fn of_container(container: Container, name: &'a str) -> Self {
        match container.axles {
            _ if !container.walls || container.obstacles.count > 0 => {
                Self::Body { container, name }
            }
            Some(_) => Self::Vehicle { container, name },
            None => Self::Container { container, name },
        }
    }

    /// A kind's record, in the oldest form that can carry it.
    pub fn of_kind(kind: BoxKind, name: &'a str, barcode: &'a str) -> Self {
        match (kind.turn, kind.max_layers, kind.shape) {
            (true, None, Shape::Cuboid) => Self::Kind { kind, name, barcode },
            _ => Self::Goods { kind, name, barcode },
        }
    }

    /// The header and the arrangement, if this is a job's first record.
    pub fn header(&self) -> Option<(Header, Arrange)> {
        match *self {
            Self::Header(header) => Some((header, Arrange::default())),
            Self::Arranged { header, arrange } => Some((header, arrange)),
            Self::Opening(Opening { header, arrange, .. }) => Some((header, arrange)),
            _ => None,
        }
    }

    /// Writes as many of the records as fit in a chunk, and counts them. Any one record fits if
    /// its texts are within [`TEXT_BYTES`](super::TEXT_BYTES).
    pub fn pack(records: impl IntoIterator<Item = Self>) -> (Chunk, u32) {
        let mut chunk = Chunk::from_array([0; super::CHUNK_BYTES]);
        let (mut used, mut count) = (0, 0);
        for record in records {
            let Ok(written) = postcard::to_slice(&record, &mut chunk[used..]) else { break };
            used += written.len();
            count += 1;
        }
        chunk.truncate(used);
        (chunk, count)
    }

    /// The records in a chunk. Nothing follows an error.
    pub fn unpack(mut chunk: &'a [u8]) -> impl Iterator<Item = Result<Self, BadRecord>> {
        core::iter::from_fn(move || {
            let bytes = core::mem::take(&mut chunk);
            (!bytes.is_empty()).then(|| {
                let (record, rest) = postcard::take_from_bytes(bytes).map_err(|_| BadRecord)?;
                chunk = rest;
                Ok(record)
            })
        })
    }

    /// The names and the barcode in this record.
    pub fn texts(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let texts = match *self {
            Self::Kind { name, barcode, .. } | Self::Goods { name, barcode, .. } => {
                [Some(name), Some(barcode)]
            }
            Self::Unit(Unit { name, .. })
            | Self::Container { name, .. }
            | Self::Vehicle { name, .. }
            | Self::Body { name, .. }
            | Self::Class(name) => [Some(name), None],
            _ => [None, None],
        };
        texts.into_iter().flatten()
    }
}
