//! The STM32F405 under the library. `docs/handheld.md` has the wiring.

mod clock;
mod display;
mod fault;
mod flash;
mod log;
mod memory;
mod serial;

use core::mem::MaybeUninit;

use stm32f4xx_hal::pac::{Peripherals, USART1};
use stm32f4xx_hal::prelude::*;
use stm32f4xx_hal::serial::{Rx, Tx};
use wallpack_firmware::device::{Board, Device, Event, StackUse};
use wallpack_firmware::dock::Dock;

use display::Display;
use flash::JournalFlash;

struct Handheld {
    link: Tx<USART1>,
    display: Display,
}

type WholeDevice = Device<Handheld, JournalFlash>;

#[cortex_m_rt::entry]
fn main() -> ! {
    // Off the stack, which would have to be larger by this and a third.
    static mut DEVICE: MaybeUninit<WholeDevice> = MaybeUninit::uninit();

    let (board, flash) = set_up();
    let device = assemble(DEVICE, board, flash);
    device.wake();
    loop {
        device.poll();
        serial::sleep_unless_waiting();
    }
}

/// Never inlined, so that the copies made here leave the stack again.
#[inline(never)]
fn assemble(
    place: &mut MaybeUninit<WholeDevice>,
    board: Handheld,
    flash: JournalFlash,
) -> &mut WholeDevice {
    place.write(Device::new(board, Dock::new(flash)))
}

#[inline(never)]
fn set_up() -> (Handheld, JournalFlash) {
    let chip = defmt::unwrap!(Peripherals::take());
    let core = defmt::unwrap!(cortex_m::Peripherals::take());
    let mut rcc = clock::start(chip.RCC, core.SYST);
    let (a, b) = (chip.GPIOA.split(&mut rcc), chip.GPIOB.split(&mut rcc));
    let c = chip.GPIOC.split(&mut rcc);

    log::start(defmt::unwrap!(chip.USART3.tx(b.pb10, 115_200.bps(), &mut rcc).ok()));
    defmt::info!("wallpack {=str} at {=u32} Hz", env!("CARGO_PKG_VERSION"), clock::frequency());
    memory::start_heap();

    // The pull-ups keep an unplugged line from reading as noise.
    let link_pins = (b.pb6, b.pb7.internal_pull_up(true));
    let link = chip.USART1.serial(link_pins, 115_200.bps(), &mut rcc);
    let (link, from_host) = defmt::unwrap!(link.ok()).split();
    let scanner = chip.USART2.rx(a.pa3.internal_pull_up(true), 9600.bps(), &mut rcc);
    let from_scanner: Rx<_> = defmt::unwrap!(scanner.ok());
    serial::start(from_host, from_scanner);

    let pins = display::Pins {
        clock: b.pb13,
        data: b.pb15,
        select: c.pc6.into_push_pull_output().erase(),
        is_data: c.pc7.into_push_pull_output().erase(),
        reset: b.pb8.into_push_pull_output().erase(),
    };
    let display = Display::start(chip.SPI2, pins, &mut rcc);
    (Handheld { link, display }, JournalFlash::new(chip.FLASH))
}

impl Board for Handheld {
    fn link_byte(&mut self) -> Option<u8> {
        serial::link_byte()
    }

    fn link_send(&mut self, bytes: &[u8]) {
        // Sending reports no errors on this chip.
        self.link.bwrite_all(bytes).ok();
    }

    fn scanner_byte(&mut self) -> Option<(u8, u32)> {
        serial::scanner_byte()
    }

    fn show(&mut self, pixels: &[u8; 1024]) {
        self.display.show(pixels);
    }

    fn ticks(&self) -> u64 {
        clock::ticks()
    }

    fn clock(&self) -> u32 {
        clock::frequency()
    }

    fn milliseconds(&self) -> u32 {
        clock::milliseconds()
    }

    fn stack(&self) -> StackUse {
        memory::stack_use()
    }

    fn log(&mut self, event: Event<'_>) {
        log::event(event);
    }
}
