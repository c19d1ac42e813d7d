//! Keeps the plan and the progress in flash, through a power cut at any moment.
//!
//! Records are only ever added. A snapshot counts once its last record is written, and the sector
//! that holds the newest is never erased: when it is full, a new snapshot starts the next one.

mod record;
mod restore;
mod sector;

use embedded_storage_async::nor_flash::NorFlash;

use self::record::{Record, VERSION};
use self::sector::{Sector, Unwritable};
use super::session::{Change, Session, Tally};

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

/// Flash wears out long before this many snapshots, so only stray bytes can claim more.
const LAST_GENERATION: u32 = u32::MAX / 2;

pub struct Journal<F> {
    flash: F,
    /// The sector with the newest snapshot, and that snapshot's generation.
    current: Option<(Sector, u32)>,
    /// The highest generation in flash, counting snapshots that were cut short.
    generation: u32,
    /// Whether flash holds all that it has been given.
    is_saving: bool,
}

impl<F: NorFlash> Journal<F> {
    pub fn open(mut flash: F) -> (Self, Result<Option<Session>, RestoreError>) {
        let (newest, generation) = restore::survey(&mut flash);
        let mut session = Ok(None);
        let current = newest.map(|snapshot| {
            let mut sector = Sector::new(snapshot.sector);
            session = restore::rebuild(&mut flash, &mut sector, snapshot);
            (sector, snapshot.generation)
        });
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
            Change::Tally if self.push_tally(session.tally).is_ok() => {}
            Change::Tally | Change::Plan => self.save_snapshot(Some(session)),
        }
    }

    pub fn clear(&mut self) {
        self.save_snapshot(None);
    }

    fn push_tally(&mut self, tally: Tally) -> Result<(), Unwritable> {
        let (sector, generation) = self.current.as_mut().ok_or(Unwritable)?;
        sector.push(&mut self.flash, Record::Tally { generation: *generation, tally })
    }

    fn save_snapshot(&mut self, session: Option<&Session>) {
        self.is_saving = (self.generation <= LAST_GENERATION || self.wipe().is_ok())
            && (self.append(session).is_ok() || self.move_on(session).is_ok());
    }

    fn append(&mut self, session: Option<&Session>) -> Result<(), Unwritable> {
        let (sector, generation) = self.current.as_mut().ok_or(Unwritable)?;
        self.generation += 1;
        write(&mut self.flash, sector, self.generation, session)?;
        *generation = self.generation;
        Ok(())
    }

    /// Starts the next sector that takes a snapshot.
    fn move_on(&mut self, session: Option<&Session>) -> Result<(), Unwritable> {
        let flash = &mut self.flash;
        let count = sector_count(flash);
        let current = self.current.as_ref().map(|(sector, _)| sector.index);
        for index in current.map_or(0..count, |index| index + 1..index + count) {
            let mut sector = Sector::new(index % count);
            self.generation += 1;
            if sector.erase(flash).is_ok()
                && write(flash, &mut sector, self.generation, session).is_ok()
            {
                self.current = Some((sector, self.generation));
                return Ok(());
            }
        }
        Err(Unwritable)
    }

    fn wipe(&mut self) -> Result<(), Unwritable> {
        self.current = None;
        (0..sector_count(&self.flash))
            .try_for_each(|index| Sector::new(index).erase(&mut self.flash))?;
        self.generation = 0;
        Ok(())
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
    let (mut chunks, mut first) = (0, 0);
    while let (chunk, count @ 1..) = session.manifest.chunk(first) {
        sector.push(flash, Record::Chunk(&chunk))?;
        (chunks, first) = (chunks + 1, first + count);
    }
    session.history.iter().try_for_each(|&entry| sector.push(flash, Record::SetAside(entry)))?;
    Ok(chunks + session.history.len() as u32)
}
