//! The heap, and the measure of the stack.

use core::mem::MaybeUninit;
use core::ops::Range;

use embedded_alloc::LlffHeap;
use wallpack_firmware::device::{HEAP_BYTES, StackUse};

#[global_allocator]
static HEAP: LlffHeap = LlffHeap::empty();

unsafe extern "C" {
    static _stack_end: u32;
    static _stack_start: u32;
}

/// Call this once, before anything allocates. A second call panics.
pub fn start_heap() {
    static mut MEMORY: MaybeUninit<[u8; HEAP_BYTES]> = MaybeUninit::uninit();
    // SAFETY: nothing else can name this memory, and the heap takes it only once.
    unsafe { HEAP.init((&raw mut MEMORY).expose_provenance(), HEAP_BYTES) };
}

pub fn stack() -> Range<*const u32> {
    &raw const _stack_end..&raw const _stack_start
}

/// The runtime paints the stack at reset, and whatever has used it has left marks in the paint.
pub fn stack_use() -> StackUse {
    let Range { start, end } = stack();
    let is_painted = |&address: &usize| {
        // SAFETY: the address is aligned and in the stack. The scan ends at the first used word.
        unsafe { (address as *const u32).read_volatile() == cortex_m_rt::STACK_PAINT_VALUE }
    };
    let size = end.addr() - start.addr();
    let unused = 4 * (start.addr()..end.addr()).step_by(4).take_while(is_painted).count();
    StackUse { size: size as u32, peak: (size - unused) as u32 }
}
