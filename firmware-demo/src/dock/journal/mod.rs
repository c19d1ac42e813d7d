//! Keeps the plan and the progress in flash, through a power cut at any moment.
//!
//! Records are only ever added. A snapshot counts once its last record is written, and the sector
//! that holds the newest is never erased: when it is full, a new snapshot starts the next one.

mod record;
mod restore;
mod sector;

use embedded_storage_async::nor_flash::NorFlash;
use wallpack_core::link::CHUNK_BYTES;

use self::record::{Record, VERSION};
use self::sector::{Sector, Unwritable};
use super::session::{Change, Session};

/// Why the load in flash was not restored. It stays there until a new job arrives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RestoreError {
    /// Newer firmware wrote it.
    #[error("the journal has version {version}, but this firmware reads up to {VERSION}")]
    Newer {
        /// The journal's version.
        version: u8,
    },
    /// Part of it cannot be read.
    #[error("the journal is damaged")]
    Damaged,
}

pub struct Journal<F> {
    flash: F,
    /// The sector with the newest snapshot.
    current: Option<Sector>,
    generation: u32,
    /// Whether flash holds all that it has been given.
    is_saving: bool,
}

impl<F: NorFlash> Journal<F> {
    pub fn open(mut flash: F) -> (Self, Result<Option<Session>, RestoreError>) {
        let (newest, generation) = restore::survey(&mut flash);
        let session = newest.map_or(Ok(None), |snapshot| restore::rebuild(&mut flash, snapshot));
        let mut current = newest.map(|snapshot| Sector::new(snapshot.sector));
        if let Some(sector) = &mut current {
            sector.is_sealed = session.is_err();
        }
        (Self { flash, current, generation, is_saving: true }, session)
    }

    pub fn is_saving(&self) -> bool {
        self.is_saving
    }

    pub fn save(&mut self, session: &Session, change: Change) {
        match change {
            Change::Nothing => {}
            // Erasing takes seconds, so broken flash is tried again only with a new plan.
            Change::Tally if !self.is_saving => {}
            Change::Tally => {
                let record = Record::Tally(session.tally);
                let pushed =
                    self.current.as_mut().map(|sector| sector.push(&mut self.flash, record));
                self.is_saving = matches!(pushed, Some(Ok(()))) || self.move_on(Some(session));
            }
            Change::Plan => self.save_snapshot(Some(session)),
        }
    }

    pub fn clear(&mut self) {
        self.save_snapshot(None);
    }

    fn save_snapshot(&mut self, session: Option<&Session>) {
        let generation = self.next_generation();
        let appended =
            self.current.as_mut().map(|sector| write(&mut self.flash, sector, generation, session));
        self.is_saving = matches!(appended, Some(Ok(()))) || self.move_on(session);
    }

    /// Starts the next sector that takes a snapshot, and tells whether there was one.
    fn move_on(&mut self, session: Option<&Session>) -> bool {
        let count = sector_count(&self.flash);
        let others =
            self.current.as_ref().map_or(0..count, |sector| sector.index + 1..sector.index + count);
        for index in others {
            let mut sector = Sector::new(index % count);
            let generation = self.next_generation();
            let flash = &mut self.flash;
            if sector.erase(flash).is_ok() && write(flash, &mut sector, generation, session).is_ok()
            {
                self.current = Some(sector);
                return true;
            }
        }
        false
    }

    fn next_generation(&mut self) -> u32 {
        self.generation = self.generation.saturating_add(1);
        self.generation
    }
}

fn sector_count<F: NorFlash>(flash: &F) -> u32 {
    (flash.capacity() / F::ERASE_SIZE) as u32
}

fn write<F: NorFlash>(
    flash: &mut F,
    sector: &mut Sector,
    generation: u32,
    session: Option<&Session>,
) -> Result<(), Unwritable> {
    sector.push(flash, Record::Begin { version: VERSION, generation })?;
    let records = session.map_or(Ok(0), |session| write_session(flash, sector, session))?;
    let tally = session.map(|session| session.tally).unwrap_or_default();
    sector.push(flash, Record::Commit { generation, records, tally })
}

/// Returns the number of records written.
fn write_session<F: NorFlash>(
    flash: &mut F,
    sector: &mut Sector,
    session: &Session,
) -> Result<u32, Unwritable> {
    let mut buffer = [0; CHUNK_BYTES];
    let (mut chunks, mut first) = (0, 0);
    while let (chunk @ [_, ..], next) = session.manifest.read_chunk(first, &mut buffer) {
        sector.push(flash, Record::Chunk(chunk))?;
        (chunks, first) = (chunks + 1, next);
    }
    session.history.iter().try_for_each(|&entry| sector.push(flash, Record::SetAside(entry)))?;
    Ok(chunks + session.history.len() as u32)
}
