//! Keeps the plan and the progress in flash, through a power cut at any moment.
//!
//! Records are only ever added. A snapshot or a change counts once its last record is written, and
//! the sectors of the newest snapshot are never erased: when they are full, a new snapshot starts
//! in the others. An erase takes seconds, so those are erased ahead, while nobody is scanning.

mod log;
mod record;
mod restore;
mod sector;
mod version_1;

use embedded_storage_async::nor_flash::NorFlash;

use self::log::{Log, Sectors, blank_sector, sector_count};
use self::record::VERSION;
use self::sector::{Sector, Unwritable};
use super::load::{Editor, Session};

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
    /// The newest snapshot, and its changes.
    log: Option<Log>,
    /// The highest generation in flash, counting snapshots that were cut short.
    generation: u32,
    /// The sectors that may need erasing, if the log does not have them.
    used: Sectors,
    /// Whether flash holds all that it has been given.
    is_saving: bool,
}

impl<F: NorFlash> Journal<F> {
    pub fn open(mut flash: F) -> (Self, Result<Option<Session>, RestoreError>) {
        let (newest, generation) = restore::survey(&mut flash);
        let (log, session) = newest.map(|newest| restore::rebuild(&mut flash, newest)).unzip();
        let journal = Self { flash, log, generation, used: Sectors::MAX, is_saving: true };
        (journal, session.unwrap_or(Ok(None)))
    }

    pub fn is_saving(&self) -> bool {
        self.is_saving
    }

    /// Lets `change` edit the session, and saves all of its edits or none. Tells whether it
    /// made any.
    pub fn edit(&mut self, session: &mut Session, change: &mut dyn FnMut(&mut Editor<'_>)) -> bool {
        let mut writer = self.log.as_mut().map(|log| log.writer(&mut self.flash, Sectors::MAX));
        let mut is_changed = false;
        change(&mut Editor {
            session,
            log: &mut |edit| {
                is_changed = true;
                writer.iter_mut().for_each(|writer| writer.edit(edit));
            },
        });
        let is_saved = writer.as_mut().is_some_and(|writer| writer.commit().is_ok());
        // Erasing takes seconds, so broken flash is tried again only with a new job.
        if is_changed && !is_saved && self.is_saving {
            self.start(Some(session));
        }
        is_changed
    }

    /// Saves a session, or that there is none, in place of all else.
    pub fn start(&mut self, session: Option<&Session>) {
        self.used = Sectors::MAX;
        self.is_saving = (self.generation <= LAST_GENERATION || self.wipe().is_ok())
            && self.write_snapshot(session).is_ok();
        if let Some(log) = self.log.as_mut().filter(|_| !self.is_saving) {
            log.is_open = false;
        }
    }

    /// Erases one of the sectors that the log does not have. Tells whether there may be more.
    pub fn erase_ahead(&mut self) -> bool {
        let (taken, last) = self.taken();
        self.used &= !taken;
        self.is_saving && blank_sector(&mut self.flash, &mut self.used, last).is_some()
    }

    /// The log's sectors, and the one after which to look for another.
    fn taken(&self) -> (Sectors, u32) {
        let none = (0, sector_count(&self.flash) - 1);
        self.log.as_ref().map_or(none, |log| (log.sectors(), log.last.index))
    }

    fn write_snapshot(&mut self, session: Option<&Session>) -> Result<(), Unwritable> {
        let (taken, last) = self.taken();
        // That of an empty device leaves its sector as good as blank, which saves an erase a load.
        let mut shared = (self.log.as_ref())
            .filter(|log| log.is_open && log.records == 1)
            .map(|log| Sector::new(log.first));
        let mut untried = !taken;
        while let Some(sector) =
            shared.take().or_else(|| blank_sector(&mut self.flash, &mut untried, last))
        {
            self.generation += 1;
            let mut log = Log::new(self.generation, sector);
            if log.writer(&mut self.flash, !taken).snapshot(session).is_ok() {
                self.log = Some(log);
                return Ok(());
            }
        }
        Err(Unwritable)
    }

    fn wipe(&mut self) -> Result<(), Unwritable> {
        self.log = None;
        (0..sector_count(&self.flash))
            .try_for_each(|index| Sector::new(index).erase(&mut self.flash))?;
        self.generation = 0;
        Ok(())
    }
}
