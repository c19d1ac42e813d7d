//! Finds the newest snapshot in flash, and rebuilds its session.

use embedded_storage_async::nor_flash::NorFlash;

use super::record::{Record, VERSION};
use super::sector::Sector;
use super::{RestoreError, sector_count};
use crate::dock::session::{History, Session, Tally};
use crate::manifest::ManifestBuilder;

/// Where a snapshot is. Later ones compare greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Snapshot {
    pub generation: u32,
    version: u8,
    pub sector: u32,
}

/// The newest whole snapshot, and the highest generation of any, whole or not.
pub fn survey<F: NorFlash>(flash: &mut F) -> (Option<Snapshot>, u32) {
    let (mut newest, mut highest) = (None, 0);
    for sector in 0..sector_count(flash) {
        let mut is_known = true;
        Sector::new(sector).read(flash, &mut |record| match record {
            Record::Begin { version, generation } => {
                highest = highest.max(generation);
                is_known = version <= VERSION;
                if !is_known {
                    newest = newest.max(Some(Snapshot { generation, version, sector }));
                }
            }
            Record::Commit { generation, .. } | Record::Tally { generation, .. } if is_known => {
                highest = highest.max(generation);
                newest = newest.max(Some(Snapshot { generation, version: VERSION, sector }));
            }
            _ => {}
        });
    }
    (newest, highest)
}

/// The snapshot's session with the scans since, or `None` if the device was empty.
pub fn rebuild<F: NorFlash>(
    flash: &mut F,
    sector: &mut Sector,
    snapshot: Snapshot,
) -> Result<Option<Session>, RestoreError> {
    let mut replay = Replay::default();
    sector.read(flash, &mut |record| replay.take(record, snapshot.generation));
    if snapshot.version > VERSION {
        return Err(RestoreError::Newer { version: snapshot.version });
    }
    replay.finish()
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Stage {
    #[default]
    Before,
    Inside,
    After,
    Damaged,
}

#[derive(Default)]
struct Replay {
    stage: Stage,
    records: u32,
    builder: ManifestBuilder,
    history: History,
    tally: Tally,
}

impl Replay {
    fn take(&mut self, record: Record<'_>, wanted: u32) {
        self.stage = match (self.stage, record) {
            (Stage::Before, Record::Begin { generation, .. }) if generation == wanted => {
                Stage::Inside
            }
            (Stage::Inside, Record::Commit { records, tally, .. }) if records == self.records => {
                self.tally = tally;
                Stage::After
            }
            (Stage::Inside, _) => self.collect(record).map_or(Stage::Damaged, |()| Stage::Inside),
            (Stage::After, Record::Tally { generation, tally }) if generation == wanted => {
                self.tally = tally;
                Stage::After
            }
            (stage, _) => stage,
        };
    }

    fn collect(&mut self, record: Record<'_>) -> Option<()> {
        self.records += 1;
        match record {
            Record::Chunk(chunk) => self.builder.push_chunk(chunk).ok(),
            Record::SetAside(entry) => self.history.push(entry).ok(),
            _ => None,
        }
    }

    fn finish(self) -> Result<Option<Session>, RestoreError> {
        let Self { stage, records, builder, history, tally } = self;
        if stage != Stage::After {
            return Err(RestoreError::Damaged);
        }
        if records == 0 {
            return Ok(None);
        }
        let manifest = builder.finish().map_err(|_| RestoreError::Damaged)?;
        let is_sound = tally.loaded as usize <= manifest.placements.len()
            && history.iter().all(|entry| usize::from(entry.kind) < manifest.kinds.len());
        is_sound.then_some(Some(Session { manifest, tally, history })).ok_or(RestoreError::Damaged)
    }
}
