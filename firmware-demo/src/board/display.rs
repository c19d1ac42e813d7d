//! A 128×64 SSD1306 on four-wire SPI.

use stm32f4xx_hal::gpio::{ErasedPin, Output, PB13, PB15};
use stm32f4xx_hal::pac::SPI2;
use stm32f4xx_hal::prelude::*;
use stm32f4xx_hal::rcc::Rcc;
use stm32f4xx_hal::spi::{Mode, Phase, Polarity, Spi};

use super::clock;

/// What differs from the controller's state after a reset.
const SET_UP: &[&[u8]] = &[
    &[0x8D, 0x14], // charge pump on
    &[0x20, 0x00], // addresses run along a page, then on to the next
    &[0xA1],       // columns from the right, as common modules are wired
    &[0xC8],       // rows from the bottom, likewise
];
/// Columns 0 to 127 of pages 0 to 7.
const WHOLE_DISPLAY: &[u8] = &[0x21, 0, 127, 0x22, 0, 7];
const SWITCH_ON: &[u8] = &[0xAF];

pub struct Pins {
    pub clock: PB13,
    pub data: PB15,
    pub select: ErasedPin<Output>,
    pub is_data: ErasedPin<Output>,
    pub reset: ErasedPin<Output>,
}

pub struct Display {
    bus: Spi<SPI2>,
    select: ErasedPin<Output>,
    is_data: ErasedPin<Output>,
}

impl Display {
    pub fn start(bus: SPI2, pins: Pins, rcc: &mut Rcc) -> Self {
        let Pins { clock, data, mut select, is_data, mut reset } = pins;
        let mode = Mode { polarity: Polarity::IdleLow, phase: Phase::CaptureOnFirstTransition };
        let bus = bus.spi((Some(clock), SPI2::NoMiso, Some(data)), mode, 4.MHz(), rcc);
        select.set_high();
        reset.set_low();
        clock::wait(1);
        reset.set_high();
        clock::wait(1);
        let mut display = Self { bus, select, is_data };
        SET_UP.iter().for_each(|command| display.send(false, command));
        display
    }

    pub fn show(&mut self, pixels: &[u8; 1024]) {
        self.send(false, WHOLE_DISPLAY);
        self.send(true, pixels);
        // Last, so that the random pixels of a reset are never seen.
        self.send(false, SWITCH_ON);
    }

    fn send(&mut self, is_data: bool, bytes: &[u8]) {
        self.is_data.set_state(is_data.into());
        self.select.set_low();
        // A display that fails must not stop the link, and there is no other to report it on.
        self.bus.write(bytes).ok();
        self.select.set_high();
    }
}
