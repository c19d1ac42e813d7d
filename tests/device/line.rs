//! Pseudo-terminals that stand in for a bad cable, or for something that is not a handheld.

use std::io::{ErrorKind, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::thread::JoinHandle;
use std::time::Duration;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serialport::{SerialPort, TTYPort};

use crate::emulator::open;

/// A port for `wallpack` to open, with threads at its far end.
pub struct Line {
    pub port: String,
    far_end: TTYPort,
    /// Kept open, so that the far end sees no hang-up between commands.
    _near_end: TTYPort,
    is_closed: Arc<AtomicBool>,
    threads: Vec<JoinHandle<()>>,
}

impl Line {
    /// A line with nothing at its far end.
    pub fn silent() -> Self {
        let (far_end, near_end) = TTYPort::pair().unwrap();
        let port = near_end.name().unwrap();
        Self { port, far_end, _near_end: near_end, is_closed: Arc::default(), threads: Vec::new() }
    }

    /// A line whose far end answers whatever it reads.
    pub fn answering(answer: impl FnMut(&[u8]) -> Vec<u8> + Send + 'static) -> Self {
        let mut line = Self::silent();
        line.pump(line.far_end(), line.far_end(), answer);
        line
    }

    /// A line to a device, which changes the bytes in each direction.
    pub fn to<Change>(device: &str, [outward, back]: [Change; 2]) -> Self
    where
        Change: FnMut(&[u8]) -> Vec<u8> + Send + 'static,
    {
        let mut line = Self::silent();
        line.pump(line.far_end(), open(device), outward);
        line.pump(open(device), line.far_end(), back);
        line
    }

    fn far_end(&self) -> TTYPort {
        self.far_end.try_clone_native().unwrap()
    }

    fn pump(
        &mut self,
        mut from: TTYPort,
        mut to: TTYPort,
        mut change: impl FnMut(&[u8]) -> Vec<u8> + Send + 'static,
    ) {
        let is_closed = Arc::clone(&self.is_closed);
        from.set_timeout(Duration::from_millis(20)).unwrap();
        self.threads.push(std::thread::spawn(move || {
            let mut buffer = [0; 64];
            while !is_closed.load(Relaxed) {
                match from.read(&mut buffer) {
                    Ok(count) => to.write_all(&change(&buffer[..count])).unwrap(),
                    Err(error) => assert_eq!(error.kind(), ErrorKind::TimedOut),
                }
            }
        }));
    }
}

impl Drop for Line {
    fn drop(&mut self) {
        self.is_closed.store(true, Relaxed);
        self.threads.drain(..).for_each(|thread| thread.join().unwrap());
    }
}

/// Drops, flips, repeats or inserts one byte in `one_in`, and counts those.
pub fn noise(
    seed: u8,
    one_in: u32,
    faults: &Arc<AtomicU32>,
) -> impl FnMut(&[u8]) -> Vec<u8> + use<> {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
    let faults = Arc::clone(faults);
    move |bytes| {
        let changed = bytes.iter().flat_map(|&byte| {
            if !random.next_u32().is_multiple_of(one_in) {
                return vec![byte];
            }
            faults.fetch_add(1, Relaxed);
            let [kind, other, ..] = random.next_u32().to_le_bytes();
            match kind % 4 {
                0 => vec![],
                1 => vec![byte ^ 1 << (other % 8)],
                2 => vec![byte, byte],
                _ => vec![other, byte],
            }
        });
        changed.collect()
    }
}

/// Takes as long over the bytes as 115,200 baud does, which QEMU does not.
pub fn paced(bytes: &[u8]) -> Vec<u8> {
    std::thread::sleep(Duration::from_secs(10 * bytes.len() as u64) / 115_200);
    bytes.to_vec()
}
