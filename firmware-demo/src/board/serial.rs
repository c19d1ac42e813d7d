//! Receives from the host and the barcode engine, by interrupt.

use core::cell::RefCell;

use cortex_m::interrupt::{Mutex, free};
use cortex_m::peripheral::NVIC;
use heapless::Deque;
use stm32f4xx_hal::nb;
use stm32f4xx_hal::pac::{Interrupt, USART1, USART2, interrupt};
use stm32f4xx_hal::prelude::*;
use stm32f4xx_hal::serial::{Instance, Rx};

use super::clock;

/// Stands for a byte that was damaged or lost. No barcode has it, and a frame's CRC catches it.
const DAMAGED: u8 = 0xFF;

struct Receiver<Port: Instance, Item, const CAPACITY: usize> {
    port: Option<Rx<Port>>,
    queue: Deque<Item, CAPACITY>,
}

type Shared<Port, Item, const CAPACITY: usize> = Mutex<RefCell<Receiver<Port, Item, CAPACITY>>>;

/// More than the longest frame, and the host sends one at a time.
static LINK: Shared<USART1, u8, 320> = Receiver::shared();
/// A few scans, each byte with its time.
static SCANNER: Shared<USART2, (u8, u32), 128> = Receiver::shared();

impl<Port: Instance, Item, const CAPACITY: usize> Receiver<Port, Item, CAPACITY> {
    const fn shared() -> Mutex<RefCell<Self>> {
        Mutex::new(RefCell::new(Self { port: None, queue: Deque::new() }))
    }

    fn start(&mut self, mut port: Rx<Port>, interrupt: Interrupt) {
        port.listen();
        self.port = Some(port);
        resume(interrupt);
    }

    fn receive(&mut self, interrupt: Interrupt, item: impl FnOnce(u8) -> Item) {
        // The byte waits in the port until there is room. If more follow, that is an overrun.
        if self.queue.is_full() {
            return NVIC::mask(interrupt);
        }
        let byte = match self.port.as_mut().map(Rx::read) {
            Some(Ok(byte)) => byte,
            Some(Err(nb::Error::Other(_))) => DAMAGED,
            Some(Err(nb::Error::WouldBlock)) | None => return,
        };
        self.queue.push_back(item(byte)).ok();
    }

    fn take(&mut self, interrupt: Interrupt) -> Option<Item> {
        if self.queue.is_full() {
            resume(interrupt);
        }
        self.queue.pop_front()
    }
}

fn resume(interrupt: Interrupt) {
    // SAFETY: the queues are guarded by `free`, not by this mask.
    unsafe { NVIC::unmask(interrupt) };
}

pub fn start(link: Rx<USART1>, scanner: Rx<USART2>) {
    free(|lock| {
        LINK.borrow(lock).borrow_mut().start(link, Interrupt::USART1);
        SCANNER.borrow(lock).borrow_mut().start(scanner, Interrupt::USART2);
    });
}

pub fn link_byte() -> Option<u8> {
    free(|lock| LINK.borrow(lock).borrow_mut().take(Interrupt::USART1))
}

pub fn scanner_byte() -> Option<(u8, u32)> {
    free(|lock| SCANNER.borrow(lock).borrow_mut().take(Interrupt::USART2))
}

/// Sleeps until the next interrupt, unless bytes are waiting.
pub fn sleep_unless_waiting() {
    // An interrupt that comes after the test still ends the sleep, masked as it is.
    free(|lock| {
        if LINK.borrow(lock).borrow().queue.is_empty()
            && SCANNER.borrow(lock).borrow().queue.is_empty()
        {
            cortex_m::asm::wfi();
        }
    });
}

#[interrupt]
fn USART1() {
    free(|lock| LINK.borrow(lock).borrow_mut().receive(Interrupt::USART1, |byte| byte));
}

#[interrupt]
fn USART2() {
    let timed = |byte| (byte, clock::milliseconds());
    free(|lock| SCANNER.borrow(lock).borrow_mut().receive(Interrupt::USART2, timed));
}
