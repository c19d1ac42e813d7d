//! JSON jobs and plans.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    wallpack::fuzzing::any_job(bytes);
    wallpack::fuzzing::plan(bytes);
});
