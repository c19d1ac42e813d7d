#![allow(missing_docs)]
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};
pub static K: [AtomicU32; 112] = [const { AtomicU32::new(u32::MAX) }; 112];
#[inline(always)]
pub fn k(i: usize, default: f32) -> f32 {
    let v = K[i].load(Relaxed);
    if v == u32::MAX { default } else { f32::from_bits(v) }
}
#[inline(always)]
pub fn c(i: usize, n: usize) {
    K[96 + i].store(K[96 + i].load(Relaxed).wrapping_add(n as u32), Relaxed)
}
