//! The processor's clock, and the time by SysTick.

use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use cortex_m::peripheral::{SCB, SYST, syst::SystClkSource};
use stm32f4xx_hal::pac::RCC;
use stm32f4xx_hal::prelude::*;
use stm32f4xx_hal::rcc::{Config, Rcc};

const CRYSTAL: u32 = 12_000_000;
const FULL_SPEED: u32 = 168_000_000;
/// Over 100 ms at the 16 MHz of a reset; a crystal starts in about 2.
const CRYSTAL_POLLS: u32 = 500_000;
const PERIOD_MILLISECONDS: u32 = 10;

static FREQUENCY: AtomicU32 = AtomicU32::new(0);
/// SysTick's periods since the reset. It wraps round after 497 days.
static PERIODS: AtomicU32 = AtomicU32::new(0);

pub fn start(rcc: RCC, mut timer: SYST) -> Rcc {
    // A chip runs from its internal oscillator now. QEMU has no clock controller to say so.
    let is_emulated = rcc.cr().read().hsirdy().bit_is_clear();
    let rcc = if !is_emulated && crystal_starts(&rcc) {
        rcc.freeze(Config::hse(CRYSTAL.Hz()).sysclk(FULL_SPEED.Hz()))
    } else {
        rcc.constrain()
    };
    let frequency = if is_emulated { FULL_SPEED } else { rcc.clocks.hclk().raw() };
    FREQUENCY.store(frequency, Relaxed);
    timer.set_clock_source(SystClkSource::Core);
    timer.set_reload(period_ticks() - 1);
    timer.clear_current();
    timer.enable_interrupt();
    timer.enable_counter();
    rcc
}

/// The HAL would wait for a dead crystal for ever.
fn crystal_starts(rcc: &RCC) -> bool {
    rcc.cr().modify(|_, bits| bits.hseon().set_bit());
    let has_started = (0..CRYSTAL_POLLS).any(|_| rcc.cr().read().hserdy().bit_is_set());
    rcc.cr().modify(|_, bits| bits.hseon().bit(has_started));
    has_started
}

pub fn frequency() -> u32 {
    FREQUENCY.load(Relaxed)
}

fn period_ticks() -> u32 {
    frequency() / 1000 * PERIOD_MILLISECONDS
}

pub fn ticks() -> u64 {
    let period = period_ticks();
    cortex_m::interrupt::free(|_| {
        // If a period has ended uncounted, the first reading may be from either side of its end.
        let first = SYST::get_current();
        let is_uncounted = SCB::is_pendst_pending();
        let left = if is_uncounted { SYST::get_current() } else { first };
        let periods = u64::from(PERIODS.load(Relaxed)) + u64::from(is_uncounted);
        periods * u64::from(period) + u64::from((period - left) % period)
    })
}

/// The time in steps of one period, which is fine enough to tell a pause between scans.
pub fn milliseconds() -> u32 {
    PERIODS.load(Relaxed).wrapping_mul(PERIOD_MILLISECONDS)
}

/// Waits at least this long.
pub fn wait(least_milliseconds: u32) {
    let start = milliseconds();
    while milliseconds().wrapping_sub(start) < least_milliseconds + PERIOD_MILLISECONDS {
        cortex_m::asm::wfi();
    }
}

#[cortex_m_rt::exception]
fn SysTick() {
    PERIODS.fetch_add(1, Relaxed);
}
