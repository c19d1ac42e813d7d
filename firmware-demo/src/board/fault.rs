//! A panic or a hard fault is logged, and resets the chip.

use core::panic::PanicInfo;

use cortex_m::peripheral::SCB;

use super::log;

// After a stack overflow no Rust code can run, so this moves to the top of the stack first.
// Nothing there is needed again.
core::arch::global_asm!(
    ".section .HardFault.user, \"ax\"",
    ".global HardFault",
    ".type HardFault, %function",
    ".thumb_func",
    "HardFault:",
    "mrs r0, msp",
    "ldr r1, =_stack_start",
    "msr msp, r1",
    "b {report}",
    report = sym report_hard_fault,
);

extern "C" fn report_hard_fault(stack_pointer: usize) -> ! {
    // SAFETY: this only reads a status register that every Cortex-M4 has.
    let status = unsafe { (*SCB::PTR).cfsr.read() };
    let is_overflow = stack_pointer < super::memory::stack().start.addr();
    let cause = if is_overflow { "stack overflow" } else { "see CFSR" };
    defmt::error!(
        "hard fault: {=str}; CFSR {=u32:#x}, SP {=usize:#x}",
        cause,
        status,
        stack_pointer
    );
    reset()
}

#[panic_handler]
fn report_panic(info: &PanicInfo<'_>) -> ! {
    cortex_m::interrupt::disable();
    // The place alone, as the messages and the code to format them would take much flash.
    let (file, line) = info.location().map_or(("", 0), |place| (place.file(), place.line()));
    defmt::error!("panic at {=str}:{=u32}", file, line);
    reset()
}

fn reset() -> ! {
    log::flush();
    SCB::sys_reset()
}
