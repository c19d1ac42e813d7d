//! JSON jobs and plans.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wallpack::fuzz::json(bytes));
