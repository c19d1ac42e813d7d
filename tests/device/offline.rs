//! What needs no device: captures, and ports that lead nowhere.

use wallpack_core::link::{Deframer, Frame, Info, Message, Refusal, Request, Response};

use crate::jobs;
use crate::line::Line;
use crate::support::Folder;

const CAPTURE: &[u8] = include_bytes!("fixtures/version-1.capture");

#[test]
fn a_version_1_capture_is_decoded() {
    let run = Folder::with("line", CAPTURE).run("device decode line").succeeds();
    assert!(run.stdout.ends_with(" 0 bad frames\n"));
    insta::assert_snapshot!(run.stdout);
}

#[test]
fn each_bad_frame_in_a_capture_is_explained() {
    let first = CAPTURE.split(|&byte| byte == 0).nth(1).unwrap();
    let mut flipped = first.to_vec();
    *flipped.last_mut().unwrap() ^= 1;
    let frames: [&[u8]; 7] = [first, &flipped, &[9, 1], &[2, 1], &[1; 300], VERSION_2, &first[..4]];
    let run = Folder::with("line", frames.join(&0)).run("device decode line").succeeds();
    insta::assert_snapshot!(run.stdout);
}

/// The byte 2 and its CRC-32, in COBS: all that a frame of any version is sure to have.
const VERSION_2: &[u8] = &[0x06, 0x02, 0xa1, 0x8e, 0x0c, 0x3c];

fn info_on(line: &Line) -> crate::support::Run {
    Folder::new().run(&format!("device info --port {}", line.port))
}

#[test]
fn a_missing_port_is_named() {
    let folder = Folder::with("file", "");
    folder.run("device info").fails(2, "with --port");
    folder.run("device info --port nowhere").fails(1, "there is no port nowhere");
    folder.run("device info --port file").fails(1, "cannot open file as a serial port");
}

#[test]
fn a_silent_port_is_named() {
    info_on(&Line::silent()).fails(1, "no answer on");
}

#[test]
fn an_echo_is_not_taken_for_an_answer() {
    info_on(&Line::answering(<[u8]>::to_vec)).fails(1, "but no answer");
}

#[test]
fn another_protocol_version_is_named() {
    let line = Line::answering(|_| [VERSION_2, &[0]].concat());
    info_on(&line).fails(1, "speaks protocol version 2, and this program version 1");
}

#[test]
fn older_firmware_refuses_later_rules_by_name_and_keeps_its_load() {
    let mut deframer = Deframer::default();
    let line = Line::answering(move |bytes| {
        let frames = bytes.iter().filter_map(|&byte| deframer.push(byte)?.ok());
        let answer = |Frame { sequence, message }| {
            let response = match message {
                Message::Request(Request::Info) => {
                    let (firmware, [memory, job_bytes, stack_size, stack_peak, clock]) =
                        (Default::default(), [60_000; 5]);
                    Response::Info(Info {
                        firmware,
                        memory,
                        job_bytes,
                        stack_size,
                        stack_peak,
                        clock,
                    })
                }
                Message::Request(Request::Begin { .. }) => panic!("that drops its load"),
                _ => Response::Refused(Refusal::Unknown),
            };
            Frame { sequence, message: Message::Response(response) }.encode()
        };
        frames.flat_map(answer).collect()
    });
    let folder = Folder::with("job.json", jobs::drums_in_vans().to_string());
    let rules =
        "`clearance`, `max_layers`, `obstacles`, `shape`, `turn`, `walls`; update its firmware";
    folder.run(&format!("device solve job.json --port {}", line.port)).fails(1, rules);
}

#[test]
fn a_pallet_that_cannot_be_sent_is_named_before_the_port_is_opened() {
    let folder = Folder::with("job.json", jobs::palletised().to_string());
    folder.run("device solve job.json").fails(2, "does not plan `pallets`");
    folder.run("solve job.json --iterations 20000 -o plan.json").succeeds();
    for (pallet, cause) in
        [("0", "has 3 pallets"), ("4", "has 3 pallets"), ("C", "last letter is B")]
    {
        folder.run(&format!("device load plan.json --pallet {pallet}")).fails(2, cause);
    }
}
