//! Flash in memory, with the STM32F405's large sectors, that records what is done to it.

use std::cell::RefCell;
use std::rc::Rc;

use embassy_futures::block_on;
use embedded_storage_async::nor_flash::{ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash};
use sequential_storage::cache::Cache;
use sequential_storage::queue::{QueueConfig, QueueStorage};

pub const SECTOR: usize = 128 * 1024;
pub const SECTORS: usize = 4;
pub const ERASED: u8 = 0xff;

/// A write or an erase: the bytes that it leaves from an offset on.
#[derive(Clone)]
pub struct Operation {
    pub offset: usize,
    pub bytes: Vec<u8>,
}

pub struct Chip {
    pub bytes: Vec<u8>,
    pub operations: Vec<Operation>,
    /// The sectors that refuse writes and erases.
    pub is_broken: [bool; SECTORS],
}

/// Clones share one chip, which outlives a device as flash outlives a reset.
#[derive(Clone)]
pub struct Flash(pub Rc<RefCell<Chip>>);

impl Flash {
    /// A chip that starts with these bytes, and is erased beyond them.
    pub fn holding(bytes: &[u8]) -> Self {
        let mut all = vec![ERASED; SECTORS * SECTOR];
        all[..bytes.len()].copy_from_slice(bytes);
        let chip = Chip { bytes: all, operations: Vec::new(), is_broken: [false; SECTORS] };
        Self(Rc::new(RefCell::new(chip)))
    }

    /// Adds an item to a sector's queue, behind the journal's back.
    pub fn push(&self, sector: usize, item: &[u8]) {
        let range = (sector * SECTOR) as u32..((sector + 1) * SECTOR) as u32;
        let mut queue =
            QueueStorage::new(self.clone(), QueueConfig::new(range), Cache::new_uncached());
        block_on(queue.push(item, false)).unwrap();
    }

    fn apply(&self, offset: usize, bytes: Vec<u8>) -> Result<(), NorFlashErrorKind> {
        let mut chip = self.0.borrow_mut();
        if chip.is_broken[offset / SECTOR] {
            return Err(NorFlashErrorKind::Other);
        }
        chip.bytes[offset..][..bytes.len()].copy_from_slice(&bytes);
        chip.operations.push(Operation { offset, bytes });
        Ok(())
    }
}

impl ErrorType for Flash {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for Flash {
    const READ_SIZE: usize = 1;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        bytes.copy_from_slice(&self.0.borrow().bytes[offset as usize..][..bytes.len()]);
        Ok(())
    }

    fn capacity(&self) -> usize {
        SECTORS * SECTOR
    }
}

impl NorFlash for Flash {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = SECTOR;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        assert!((from as usize).is_multiple_of(SECTOR) && (to - from) as usize == SECTOR);
        self.apply(from as usize, vec![ERASED; SECTOR])
    }

    /// Like the board's driver, this fails where a bit would have to go from 0 to 1.
    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        assert!(offset.is_multiple_of(4) && bytes.len().is_multiple_of(4));
        let old = self.0.borrow().bytes[offset as usize..][..bytes.len()].to_vec();
        let new: Vec<u8> = old.iter().zip(bytes).map(|(old, new)| old & new).collect();
        let is_right = new == bytes;
        self.apply(offset as usize, new)?;
        is_right.then_some(()).ok_or(NorFlashErrorKind::Other)
    }
}
