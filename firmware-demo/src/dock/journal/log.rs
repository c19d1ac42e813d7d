//! One generation of the journal: a snapshot, and the changes since.

use embedded_storage_async::nor_flash::NorFlash;
use wallpack_core::link::Chunk;

use super::record::{PLAIN_VERSION, Record, VERSION};
use super::sector::{Sector, Unwritable};
use crate::dock::load::{Edit, Session};

/// Sectors by their indices, as bits.
pub type Sectors = u32;

pub struct Log {
    pub generation: u32,
    /// The sector that it starts in, and that which it ends in. The largest load needs two.
    pub first: u32,
    pub last: Sector,
    /// The records since `Begin`.
    pub records: u32,
    /// Whether a change can follow, and be found again.
    pub is_open: bool,
}

/// Writes to a log, and gathers edits into records.
pub struct Writer<'a, F> {
    flash: &'a mut F,
    log: &'a mut Log,
    /// The sectors that the log may go on in.
    spare: Sectors,
    edits: Chunk,
}

impl Log {
    pub fn new(generation: u32, sector: Sector) -> Self {
        Self { generation, first: sector.index, last: sector, records: 0, is_open: true }
    }

    pub fn sectors(&self) -> Sectors {
        1 << self.first | 1 << self.last.index
    }

    pub fn writer<'a, F>(&'a mut self, flash: &'a mut F, spare: Sectors) -> Writer<'a, F> {
        Writer { flash, spare: spare & !self.sectors(), log: self, edits: Chunk::new() }
    }
}

/// Takes from `among` a sector that is blank or can be erased. It starts after one, to spread wear.
pub fn blank_sector<F: NorFlash>(flash: &mut F, among: &mut Sectors, after: u32) -> Option<Sector> {
    let count = sector_count(flash);
    (1..=count).map(|step| (after + step) % count).find_map(|index| {
        (*among >> index & 1 == 1).then(|| *among &= !(1 << index))?;
        let mut sector = Sector::new(index);
        (sector.is_blank(flash) || sector.erase(flash).is_ok()).then_some(sector)
    })
}

pub fn sector_count<F: NorFlash>(flash: &F) -> u32 {
    (flash.capacity() / F::ERASE_SIZE) as u32
}

impl<F: NorFlash> Writer<'_, F> {
    pub fn snapshot(mut self, session: Option<&Session>) -> Result<(), Unwritable> {
        let generation = self.log.generation;
        let is_plain = session.is_none_or(|session| !session.manifest.has_later_records);
        let version = if is_plain { PLAIN_VERSION } else { VERSION };
        self.log.last.push(self.flash, Record::Begin { version, generation })?;
        let tally = session.map(|session| session.tally).unwrap_or_default();
        if let Some(session) = session {
            self.push(Record::Spare { boxes: tally.missing.saturating_add(tally.damaged) })?;
            let mut first = 0;
            while let (chunk, count @ 1..) = session.manifest.chunk(first) {
                self.push(Record::Chunk(&chunk))?;
                first += count;
            }
            session.recollection().for_each(|edit| self.edit(edit));
            self.flush();
        }
        self.push(Record::Commit { generation, records: self.log.records, tally })
    }

    /// A failure closes the log, which [`Self::commit`] then reports.
    pub fn edit(&mut self, edit: Edit) {
        let mut buffer = [0; 32];
        let bytes = postcard::to_slice(&edit, &mut buffer).unwrap_or_default();
        if self.edits.len() + bytes.len() > self.edits.capacity() {
            self.flush();
        }
        self.log.is_open &= !bytes.is_empty() && self.edits.extend_from_slice(bytes).is_ok();
    }

    /// Makes the edits count, if there are any. Inlined, its copies would be held during a search.
    #[inline(never)]
    pub fn commit(&mut self) -> Result<(), Unwritable> {
        let (Log { generation, records, .. }, edits) =
            (&*self.log, core::mem::take(&mut self.edits));
        let change = Record::Change { generation: *generation, records: *records, edits: &edits };
        if edits.is_empty() { Ok(()) } else { self.push(change) }
    }

    fn flush(&mut self) {
        let edits = core::mem::take(&mut self.edits);
        self.push(Record::Edits(&edits)).ok();
    }

    fn push(&mut self, record: Record<'_>) -> Result<(), Unwritable> {
        self.log.is_open = self.log.is_open
            && (self.log.last.push(self.flash, record).is_ok()
                || self.go_on().is_some() && self.log.last.push(self.flash, record).is_ok());
        self.log.records += 1;
        self.log.is_open.then_some(()).ok_or(Unwritable)
    }

    /// A log takes two sectors at most, so that the next has room beside it.
    fn go_on(&mut self) -> Option<()> {
        let Log { generation, first, ref mut last, .. } = *self.log;
        (last.index == first).then_some(())?;
        loop {
            let mut sector = blank_sector(self.flash, &mut self.spare, first)?;
            if sector.push(self.flash, Record::Continued { generation }).is_ok() {
                *last = sector;
                return Some(());
            }
        }
    }
}
