//! The link's bytes: as they come, and as the inside of a frame whose CRC is right.
#![no_main]

use wallpack_core::link::{Deframer, Frame};

const CRC: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);

fn frames(line: &[u8]) -> Vec<Frame> {
    let mut deframer = Deframer::default();
    line.iter().chain(&[0]).filter_map(|&byte| deframer.push(byte)?.ok()).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let sealed = cobs::encode_vec(&[bytes, &CRC.checksum(bytes).to_le_bytes()].concat());
    for frame in frames(bytes).into_iter().chain(frames(&sealed)) {
        // Whatever came before, the next frame gets through unchanged.
        assert_eq!(frames(&[bytes, &frame.encode()].concat()).last(), Some(&frame));
    }
});
