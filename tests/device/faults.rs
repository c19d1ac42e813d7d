//! The link, when the line, the host or the device fails.

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::emulator::Emulator;
use crate::jobs;
use crate::line::{Line, noise, paced};
use crate::support::Run;

const SHORT: &str = "job.json --engine wall --iterations 1000";
const ENDLESS: &str = "solve job.json --time 1000s";

#[test]
#[ignore = "needs QEMU"]
fn a_noisy_line_still_brings_the_right_plan() {
    let device = Emulator::start();
    let faults = Arc::new(AtomicU32::new(0));
    for seed in 0..10 {
        jobs::thesis(&device.folder, seed.into());
        let ways = [noise(seed, 1000, &faults), noise(100 + seed, 1000, &faults)];
        let line = Line::to(&device.port, ways);
        let plan =
            device.folder.run(&format!("device solve {SHORT} --json --port {}", line.port)).json();
        drop(line);
        assert!(plan == device.solve_on_both(SHORT), "seed {seed}");
    }
    assert!(faults.load(Relaxed) >= 10);
    device.assert_healthy();
}

#[test]
#[ignore = "needs QEMU"]
fn a_hopeless_line_gives_an_error_and_the_next_job_works() {
    let device = Emulator::start();
    jobs::thesis(&device.folder, 0);
    let faults = Arc::default();
    let line = Line::to(&device.port, [noise(1, 10, &faults), noise(2, 10, &faults)]);
    device.folder.run(&format!("device solve {SHORT} --port {}", line.port)).fails(1, "answer");
    drop(line);
    device.solve_on_both(SHORT);
    device.assert_healthy();
}

#[test]
#[ignore = "needs QEMU"]
fn a_line_at_the_real_baud_rate_brings_the_right_plan() {
    let device = Emulator::start();
    jobs::br(&device.folder, 15);
    let line = Line::to(&device.port, [paced, paced]);
    let plan =
        device.folder.run(&format!("device solve {SHORT} --json --port {}", line.port)).json();
    drop(line);
    assert!(plan == device.solve_on_both(SHORT));
}

#[test]
#[ignore = "needs QEMU"]
fn the_next_job_works_after_noise_and_an_oversized_frame() {
    let mut device = Emulator::start();
    jobs::thesis(&device.folder, 0);
    let garbage: Vec<u8> = (0..2000_u32).map(|index| (index * index / 7) as u8).collect();
    for bytes in [garbage, vec![0x55; 5000]] {
        device.link.write_all(&bytes).unwrap();
        device.solve_on_both(SHORT);
    }
    device.wait_for_log("bad frame: TooLong(5000)", 1);
    device.assert_healthy();
}

#[test]
#[ignore = "needs QEMU"]
fn the_next_job_works_after_a_host_vanished() {
    let device = Emulator::start();
    jobs::br(&device.folder, 15);

    let mut allowance = 600;
    let cut_off = move |bytes: &[u8]| {
        let passed = bytes[..bytes.len().min(allowance)].to_vec();
        allowance -= passed.len();
        passed
    };
    let line = Line::to(&device.port, [cut_off, cut_off]);
    let run = device.folder.run(&format!("device {ENDLESS} --port {}", line.port));
    run.fails(1, "stopped answering");
    drop(line);
    assert_eq!(device.status()["state"], "receiving");

    let mut host = device.spawn(ENDLESS);
    device.wait_for_log("search:", 1);
    host.kill().unwrap();
    host.wait().unwrap();
    assert_eq!(device.status()["state"], "planning");
    device.solve_on_both(SHORT);
    device.assert_healthy();
}

#[test]
#[ignore = "needs QEMU"]
fn a_reset_or_a_lost_port_in_mid_job_is_named() {
    let mut device = Emulator::start();
    jobs::br(&device.folder, 7);
    let host = device.spawn(ENDLESS);
    device.wait_for_log("search:", 1);
    device.reset();
    Run::from(host.wait_with_output().unwrap()).fails(1, "was reset in mid-job");

    let host = device.spawn(ENDLESS);
    device.wait_for_log("search:", 2);
    drop(device);
    Run::from(host.wait_with_output().unwrap()).fails(1, "lost the port");
}
