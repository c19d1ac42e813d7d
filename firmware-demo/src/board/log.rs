//! The defmt log, on USART3.

use defmt::Encoder;
use stm32f4xx_hal::pac::USART3;
use stm32f4xx_hal::prelude::*;
use stm32f4xx_hal::serial::Tx;
use wallpack_firmware::device::Event;

struct Line {
    port: Tx<USART3>,
    encoder: Encoder,
}

/// Only the main thread logs, and the fault handlers, which never return to it. So the log needs
/// no lock, and the receive interrupts stay on while it writes.
static mut LINE: Option<Line> = None;

fn with_line(write: impl FnOnce(&mut Line)) {
    let line = &raw mut LINE;
    // SAFETY: see `LINE`; and no `write` logs, so no other reference is ever used again.
    if let Some(line) = unsafe { &mut *line } {
        write(line);
    }
}

pub fn start(port: Tx<USART3>) {
    // SAFETY: see `LINE`.
    unsafe { LINE = Some(Line { port, encoder: Encoder::new() }) };
}

pub fn flush() {
    with_line(|line| line.port.bflush().unwrap_or(()));
}

fn sender(port: &mut Tx<USART3>) -> impl FnMut(&[u8]) {
    |bytes| port.bwrite_all(bytes).unwrap_or(())
}

#[defmt::global_logger]
struct Logger;

// SAFETY: there is one thread of logging, as `LINE` explains. A fault in the middle of a line
// garbles only that line.
unsafe impl defmt::Logger for Logger {
    fn acquire() {
        with_line(|line| {
            // A new encoder starts with a separator, which ends any line that was cut off.
            line.encoder = Encoder::new();
            line.encoder.start_frame(sender(&mut line.port));
        });
    }

    unsafe fn write(bytes: &[u8]) {
        with_line(|line| line.encoder.write(bytes, sender(&mut line.port)));
    }

    unsafe fn release() {
        with_line(|line| line.encoder.end_frame(sender(&mut line.port)));
    }

    unsafe fn flush() {
        flush();
    }
}

defmt::timestamp!("{=u32:ms}", super::clock::milliseconds());

pub fn event(event: Event<'_>) {
    match event {
        Event::NotRestored(error) => defmt::warn!("journal: {}", defmt::Display2Format(&error)),
        Event::BadFrame(error) => defmt::warn!("bad frame: {}", error),
        Event::Refused(refusal) => defmt::warn!("refused: {}", defmt::Display2Format(refusal)),
        Event::Job(job) => defmt::info!("job: {=u32} boxes of {=u16} kinds", job.boxes, job.kinds),
        Event::Search(search) => defmt::info!(
            "search: {} for {=u64} iterations in {=u32} bytes",
            search.settings.engine,
            search.iterations,
            search.memory
        ),
        Event::Planned(report) => defmt::info!(
            "planned: {=u32} boxes after {=u64} iterations and {=u64} ticks",
            report.boxes,
            report.iterations,
            report.ticks
        ),
        Event::Loading(status) => defmt::info!("loading: {}", status),
    }
}
