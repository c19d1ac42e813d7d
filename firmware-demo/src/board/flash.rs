//! The last four sectors of the chip's flash, for the journal.

use embedded_storage_async::nor_flash::{ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash};
use stm32f4xx_hal::flash::FlashExt;
use stm32f4xx_hal::pac::FLASH;

const FIRST_SECTOR: u8 = 8;
const SECTOR_BYTES: usize = 128 * 1024;
const CAPACITY: usize = 4 * SECTOR_BYTES;
/// Where the first sector starts in the flash.
const START: usize = 0x8_0000;
const ERASED: u8 = 0xFF;

/// Reads back every change, so flash that is worn out or emulated gives errors.
pub struct JournalFlash(FLASH);

type Outcome = Result<(), NorFlashErrorKind>;

impl JournalFlash {
    pub fn new(flash: FLASH) -> Self {
        Self(flash)
    }

    fn bytes(
        &self,
        offset: u32,
        length: usize,
    ) -> Result<impl Iterator<Item = u8> + use<>, NorFlashErrorKind> {
        if (offset as usize).checked_add(length).is_none_or(|end| end > CAPACITY) {
            return Err(NorFlashErrorKind::OutOfBounds);
        }
        let first = self.0.address() + START + offset as usize;
        // SAFETY: the addresses are in the chip's flash, which is always readable.
        Ok((first..first + length).map(|address| unsafe { (address as *const u8).read_volatile() }))
    }

    /// Forgets the last change's errors, and what the data cache held before it.
    fn settle(&mut self) {
        // SAFETY: the error flags are cleared by writing them back, and the other bits ignore it.
        self.0.sr().modify(|flags, bits| unsafe { bits.bits(flags.bits()) });
        let is_cached = self.0.acr().read().dcen().bit();
        self.0.acr().modify(|_, bits| bits.dcen().clear_bit());
        self.0.acr().modify(|_, bits| bits.dcrst().set_bit());
        self.0.acr().modify(|_, bits| bits.dcrst().clear_bit());
        self.0.acr().modify(|_, bits| bits.dcen().bit(is_cached));
    }
}

fn require(holds: bool, error: NorFlashErrorKind) -> Outcome {
    if holds { Ok(()) } else { Err(error) }
}

impl ErrorType for JournalFlash {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for JournalFlash {
    const READ_SIZE: usize = 1;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Outcome {
        let stored = self.bytes(offset, bytes.len())?;
        bytes.iter_mut().zip(stored).for_each(|(byte, stored)| *byte = stored);
        Ok(())
    }

    fn capacity(&self) -> usize {
        CAPACITY
    }
}

impl NorFlash for JournalFlash {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = SECTOR_BYTES;

    async fn erase(&mut self, from: u32, to: u32) -> Outcome {
        let length = to.checked_sub(from).ok_or(NorFlashErrorKind::OutOfBounds)?;
        let mut stored = self.bytes(from, length as usize)?;
        let sector_bytes = SECTOR_BYTES as u32;
        require((from | to).is_multiple_of(sector_bytes), NorFlashErrorKind::NotAligned)?;
        let is_done = (from / sector_bytes..to / sector_bytes)
            .all(|sector| self.0.unlocked().erase(FIRST_SECTOR + sector as u8).is_ok());
        self.settle();
        require(is_done && stored.all(|byte| byte == ERASED), NorFlashErrorKind::Other)
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Outcome {
        let stored = self.bytes(offset, bytes.len())?;
        let is_done = self.0.unlocked().program(START + offset as usize, bytes.iter()).is_ok();
        self.settle();
        require(is_done && stored.eq(bytes.iter().copied()), NorFlashErrorKind::Other)
    }
}
