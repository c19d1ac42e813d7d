//! Finds the newest snapshot in flash, and rebuilds its session.

use embedded_storage_async::nor_flash::NorFlash;

use super::RestoreError;
use super::log::{Log, sector_count};
use super::record::{PLAIN_VERSION, Record, SetAside, VERSION};
use super::sector::Sector;
use super::version_1::{self, MOST_SET_ASIDE};
use crate::dock::load::{Session, Tally};
use crate::manifest::ManifestBuilder;

/// Where a generation's last commit or change is. Later ones compare greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Newest {
    generation: u32,
    /// Only set if this firmware cannot read it.
    newer_version: Option<u8>,
    /// The records from `Begin` to it. Any after it are of a change that was cut short.
    records: u32,
    sector: u32,
}

/// The newest whole snapshot, and the highest generation of any, whole or not.
pub fn survey<F: NorFlash>(flash: &mut F) -> (Option<Newest>, u32) {
    let (mut newest, mut highest) = (None, 0);
    for sector in 0..sector_count(flash) {
        let mut newer_version = None;
        Sector::new(sector).read(flash, &mut |record| {
            let (generation, records) = match record {
                Record::Begin { version, generation } => {
                    newer_version = (version > VERSION).then_some(version);
                    (generation, newer_version.map(|_| 0))
                }
                _ if newer_version.is_some() => return,
                Record::Continued { generation } => (generation, None),
                Record::Tally { generation, .. } => (generation, Some(0)),
                Record::Commit { generation, records, .. }
                | Record::Change { generation, records, .. } => (generation, Some(records)),
                _ => return,
            };
            highest = highest.max(generation);
            let found =
                records.map(|records| Newest { generation, newer_version, records, sector });
            newest = newest.max(found);
        });
    }
    (newest, highest)
}

/// The snapshot's log, and its session with the changes since, or `None` if the device was empty.
pub fn rebuild<F: NorFlash>(
    flash: &mut F,
    newest: Newest,
) -> (Log, Result<Option<Session>, RestoreError>) {
    let mut log = Log { is_open: false, ..Log::new(newest.generation, Sector::new(newest.sector)) };
    if let Some(version) = newest.newer_version {
        return (log, Err(RestoreError::Newer { version }));
    }
    let mut replay =
        Replay { generation: newest.generation, last: newest.records, ..Replay::default() };
    let count = sector_count(flash);
    // A log mostly starts in the sector where it ends, or in the one before.
    for index in [newest.sector]
        .into_iter()
        .chain((1..count).rev().map(|step| (newest.sector + step) % count))
    {
        let mut sector = Sector::new(index);
        sector.read(flash, &mut |record| replay.take(record));
        if replay.stage != Stage::Before {
            log = Log::new(newest.generation, sector);
            break;
        }
    }
    if log.first != newest.sector {
        log.last = Sector::new(newest.sector);
        log.last.read(flash, &mut |record| replay.take(record));
    }
    log.records = replay.records;
    // Firmware that reads version 1 would pass over changes of this version without a word.
    let is_open = replay.version >= PLAIN_VERSION && !replay.is_followed && !log.last.is_sealed();
    let session = replay.finish().ok_or(RestoreError::Damaged);
    (Log { is_open: is_open && session.is_ok(), ..log }, session)
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Stage {
    #[default]
    Before,
    Snapshot,
    Changes,
    Done,
    Damaged,
}

#[derive(Default)]
struct Replay {
    generation: u32,
    /// What the last record that counts says of those before it.
    last: u32,
    stage: Stage,
    version: u8,
    records: u32,
    /// Whether anything was written after that last record.
    is_followed: bool,
    builder: ManifestBuilder,
    session: Option<Session>,
    set_aside: heapless::Vec<SetAside, MOST_SET_ASIDE>,
}

impl Replay {
    fn take(&mut self, record: Record<'_>) {
        match (self.stage, record) {
            (Stage::Before, Record::Begin { version, generation })
                if generation == self.generation =>
            {
                (self.stage, self.version) = (Stage::Snapshot, version);
                self.builder.spare_boxes = MOST_SET_ASIDE as u32;
            }
            (Stage::Before | Stage::Damaged, _)
            | (_, Record::Erased | Record::Continued { .. }) => {}
            (Stage::Done, Record::Tally { generation, tally })
                if self.version == 1 && generation == self.generation =>
            {
                self.stage = self.set_tally(tally).map_or(Stage::Damaged, |()| Stage::Done);
            }
            (Stage::Done, _) => self.is_followed = true,
            (Stage::Snapshot | Stage::Changes, _) => {
                self.stage = self.apply(record).unwrap_or(Stage::Damaged);
                self.records += 1;
            }
        }
    }

    fn apply(&mut self, record: Record<'_>) -> Option<Stage> {
        let records = match (self.stage, record) {
            (Stage::Snapshot, Record::Commit { records, tally, .. }) => {
                self.set_tally(tally)?;
                records
            }
            (Stage::Changes, Record::Change { generation, records, edits })
                if generation == self.generation =>
            {
                self.edit(edits)?;
                records
            }
            (stage, record) => return self.collect(record).map(|()| stage),
        };
        (records == self.records).then_some(if records == self.last {
            Stage::Done
        } else {
            Stage::Changes
        })
    }

    fn collect(&mut self, record: Record<'_>) -> Option<()> {
        match record {
            Record::Edits(edits) => self.edit(edits)?,
            _ if self.session.is_some() => return None,
            Record::Spare { boxes } => self.builder.spare_boxes = boxes,
            Record::Chunk(chunk) => self.builder.push_chunk(chunk).ok()?,
            Record::SetAside(entry) => self.set_aside.push(entry).ok()?,
            _ => return None,
        }
        Some(())
    }

    fn edit(&mut self, mut edits: &[u8]) -> Option<()> {
        while !edits.is_empty() {
            let (edit, rest) = postcard::take_from_bytes(edits).ok()?;
            self.session()?.apply(edit)?;
            edits = rest;
        }
        Some(())
    }

    fn set_tally(&mut self, tally: Tally) -> Option<()> {
        if self.session.is_none() && self.builder.received() == 0 {
            return (tally == Tally::default() && self.records <= 1).then_some(());
        }
        let session = self.session()?;
        (tally.loaded <= session.total()).then(|| session.tally = tally)
    }

    /// The session, which starts where the manifest's records end.
    fn session(&mut self) -> Option<&mut Session> {
        if self.session.is_none() {
            self.session = Session::new(core::mem::take(&mut self.builder).finish().ok()?);
        }
        self.session.as_mut()
    }

    fn finish(mut self) -> Option<Option<Session>> {
        (self.stage == Stage::Done).then_some(())?;
        if let Some(session) = self.session.as_mut().filter(|_| self.version == 1) {
            version_1::recall(session, &self.set_aside)?;
        }
        Some(self.session)
    }
}
