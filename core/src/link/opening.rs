//! A job's first record, in any of its forms. Fields are sent in this order.

use serde::{Deserialize, Serialize};

use super::{Header, Record, wire};
use crate::{Arrange, Job, Length};

/// A [`Header`], and what it has no room for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Opening {
    /// The other counts and rules.
    pub header: Header,
    /// [`Rules::arrange`](crate::Rules::arrange).
    #[serde(with = "wire")]
    pub arrange: Arrange,
    /// [`Rules::clearance`](crate::Rules::clearance).
    pub clearance: Length,
    /// How many [`Record::Obstacle`]s follow the separations.
    pub obstacles: u16,
}

impl From<Header> for Opening {
    fn from(header: Header) -> Self {
        Self { header, arrange: Arrange::default(), clearance: 0, obstacles: 0 }
    }
}

impl Opening {
    /// The opening for a job's goal and rules, and these records. Counts saturate.
    pub fn describe<'a>(job: &Job<'_>, records: impl IntoIterator<Item = Record<'a>>) -> Self {
        let mut obstacles = 0_u16;
        let counted = records.into_iter().inspect(|record| {
            obstacles = obstacles.saturating_add(matches!(record, Record::Obstacle(_)).into());
        });
        let header = Header::describe(job, counted);
        Self { header, arrange: job.rules.arrange, clearance: job.rules.clearance, obstacles }
    }

    /// What a record says, if it is a job's first.
    pub fn of(record: &Record<'_>) -> Option<Self> {
        match *record {
            Record::Opening(opening) => Some(opening),
            _ => record.header().map(|(header, arrange)| Self { arrange, ..header.into() }),
        }
    }

    /// Its record, in the oldest form that can carry it.
    pub fn record(self) -> Record<'static> {
        match self {
            Self { header, arrange, clearance: 0, obstacles: 0 } => {
                Record::of_header(header, arrange)
            }
            _ => Record::Opening(self),
        }
    }

    /// The records before the plan's, this one included.
    pub fn job_records(&self) -> u32 {
        self.header.job_records() + u32::from(self.obstacles)
    }
}
