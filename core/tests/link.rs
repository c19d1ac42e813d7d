//! The link's exact bytes, which never change within a version, and its guard against all others.
#![cfg(feature = "link")]

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use wallpack_core::link::{
    CHUNK_BYTES, Chunk, Command, Deframer, Details, FRAME_BYTES, Frame, FrameError, FullStatus,
    Header, Info, Loss, Message, Opening, Phase, Record, Refusal, Request, Reset, Response, Scan,
    Search, SearchReport, Status, TEXT_BYTES, Unit,
};
use wallpack_core::{
    Arrange, Axle, Axles, BoxKind, Class, Container, Door, Engine, Goal, Job, Load, Obstacle,
    Percent, Placement, Point, Separation, Settings, Shape, Side, Sides, Size, Span, Turn,
};

fn bytes(hex: &str) -> Vec<u8> {
    hex.split_whitespace().map(|pair| u8::from_str_radix(pair, 16).unwrap()).collect()
}

fn deframe(line: &[u8]) -> Vec<Result<Frame, FrameError>> {
    let mut deframer = Deframer::default();
    line.iter().filter_map(|&byte| deframer.push(byte)).collect()
}

/// The line's bytes for a version, a sequence number and a message.
fn sealed(content: &[u8]) -> Vec<u8> {
    let crc = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(content);
    let mut stuffed = [0; 600];
    let length = cobs::encode(&[content, &crc.to_le_bytes()].concat(), &mut stuffed);
    [&[0], &stuffed[..length], &[0]].concat()
}

#[track_caller]
fn assert_pinned(message: Message, hex: &str) {
    let (frame, line) = (Frame { sequence: 7, message }, sealed(&bytes(&format!("01 07 {hex}"))));
    assert_eq!(frame.encode()[..], line, "{frame:?}");
    assert_eq!(deframe(&line), [Ok(frame)]);
}

fn header() -> Header {
    let mut job = Job::new(&[], &[]);
    (job.goal, job.rules.balance, job.rules.group) = (Goal::Shortest, Percent::new(5), true);
    let counts = Header::describe(&job, []);
    let counts = Header { containers: 1, kinds: 2, classes: 3, separations: 4, ..counts };
    Header { loads: 5, placements: 6, boxes: 7, text_bytes: 8, ..counts }
}
fn opening() -> Opening {
    let mut opening = Opening::from(header());
    (opening.arrange, opening.clearance, opening.obstacles) = (Arrange::Front, 9, 10);
    opening
}
const HEADER: &str = "01 02 03 04 05 06 07 08 02 90 4e 01 f4 03 01";

#[test]
fn the_specifications_example_is_what_is_sent() {
    let ask = Frame { sequence: 300, message: Message::Request(Request::Stop) };
    assert_eq!(ask.encode()[..], bytes("00 04 01 ac 02 06 05 f1 58 11 8f 00"));
    let answer = Frame { sequence: 300, message: Message::Response(Response::Done) };
    assert_eq!(answer.encode()[..], bytes("00 05 01 ac 02 01 05 3f 9d 60 e6 00"));
}

#[test]
fn requests_keep_their_bytes() {
    let mut settings = Settings::default();
    settings.engine = Engine::Wall;
    let search = Search { settings, iterations: 1000, memory: 49_152 };
    for (request, hex) in [
        (Request::Info, "00"),
        (Request::Begin { header: header(), replace: false }, &format!("01 {HEADER} 00")),
        (Request::Write { first: 1, records: Chunk::from_array([4, 0]) }, "02 01 02 04 00"),
        (Request::Solve(search), "03 01 06 04 08 e8 07 80 80 03"),
        (Request::Report, "04"),
        (Request::Stop, "05"),
        (Request::Read { first: 128 }, "06 80 01"),
        (Request::Start, "07"),
        (Request::Status, "08"),
        (Request::Screen { page: 3 }, "09 03"),
        (Request::Details, "0a"),
        (Request::FullStatus, "0b"),
        (Request::Loss { index: 2 }, "0c 02"),
        (Request::MarkRead, "0d"),
        (Request::Open { opening: opening(), replace: true }, &format!("0e {HEADER} 01 09 0a 01")),
    ] {
        assert_pinned(Message::Request(request), &format!("00 {hex}"));
    }
}

#[test]
fn responses_keep_their_bytes() {
    let firmware = "1.0".try_into().unwrap();
    let info = Info { firmware, memory: 1, job_bytes: 2, stack_size: 3, stack_peak: 4, clock: 5 };
    let report = SearchReport { ended: true, iterations: 2, boxes: 3, volume: 4, ticks: 5 };
    let status =
        Status { loaded: 1, total: 2, missing: 3, damaged: 4, scans: 5, ..Status::default() };
    let [a, b] = ["A", "B"].map(|text| text.try_into().unwrap());
    let loss = Loss { kind: 1, boxes: 2, damaged: true, name: a, barcode: b };
    let full = FullStatus { status, unread: true, too_large_to_replan: false };
    for (response, hex) in [
        (Response::Done, "00"),
        (Response::Refused(Refusal::Unknown), "01 00"),
        (Response::Refused(Refusal::Busy), "01 01"),
        (Response::Refused(Refusal::NoJob), "01 02"),
        (Response::Refused(Refusal::OutOfOrder), "01 03"),
        (Response::Refused(Refusal::Unfinished { loaded: 1, total: 2 }), "01 04 01 02"),
        (Response::Refused(Refusal::TooLarge { needed: 2, most: 1 }), "01 05 02 01"),
        (Response::Refused(Refusal::invalid("no")), "01 06 02 6e 6f"),
        (Response::Refused(Refusal::OutOfMemory), "01 07"),
        (Response::Info(info), "02 03 31 2e 30 01 02 03 04 05"),
        (Response::Report(report), "03 01 02 03 04 05"),
        (Response::Records(Chunk::from_array([4, 0])), "04 02 04 00"),
        (Response::Status(Status { saving: true, ..status }), "05 00 01 02 03 04 05 00 01"),
        (Response::Page(Chunk::from_array([0xff])), "06 01 ff"),
        (Response::FullStatus(full), "08 00 01 02 03 04 05 00 00 01 00"),
        (Response::Loss(Some(loss)), "09 01 01 02 01 01 41 01 42"),
        (Response::Loss(None), "09 00"),
    ] {
        assert_pinned(Message::Response(response), &format!("01 {hex}"));
    }
}

#[test]
fn details_and_resets_keep_their_bytes() {
    use Reset::{BrownOut, Crash, Pin, PowerOn, Software, Unknown, Watchdog};
    for (reset, number) in
        [Unknown, PowerOn, BrownOut, Pin, Watchdog, Crash, Software].into_iter().zip(0..)
    {
        let crash = "A".try_into().unwrap();
        let details = Details { load_bytes: 1, load_boxes: 2, crystal: Some(3), reset, crash };
        let hex = format!("01 07 01 02 01 03 {number} 01 41");
        assert_pinned(Message::Response(Response::Details(details)), &hex);
    }
}

#[test]
fn phases_and_scans_keep_their_numbers() {
    use Phase::{Idle, Loading, Planned, Planning, Receiving, Replanning, Waiting};
    use Scan::{BadCheckDigit, Confirmed, Damaged, Missing, Noise, NothingToUndo, Right};
    use Scan::{Surplus, TooLong, Undone, Unknown};
    let pin =
        |status, hex: String| assert_pinned(Message::Response(Response::Status(status)), &hex);
    let phases =
        [Idle, Receiving, Planning, Planned, Loading, Replanning, Phase::Complete, Waiting];
    for (number, phase) in phases.into_iter().enumerate() {
        pin(Status { phase, ..Status::default() }, format!("01 05 {number} 0 0 0 0 0 0 0"));
    }
    let matches = [Right, Scan::Later { step: 9 }, Surplus, Unknown, Scan::Complete];
    let commands = [Confirmed, Undone, NothingToUndo, Missing, Damaged];
    let later = [Scan::DoubleTrigger, Scan::AlreadyLoaded, Scan::NotSeen, Scan::AllMissing];
    let scans = [&matches[..], &commands, &[Noise, TooLong, BadCheckDigit], &later].concat();
    for (number, scan) in scans.into_iter().enumerate() {
        let (last_scan, step) = (Some(scan), if number == 1 { "09" } else { "" });
        pin(
            Status { last_scan, ..Status::default() },
            format!("01 05 0 0 0 0 0 0 1 {number:x} {step} 0"),
        );
    }
}

#[test]
fn records_keep_their_bytes() {
    let mut container = Container::new(Size::new(1, 2, 3));
    (container.payload, container.door) = (Some(4), Some(Door { width: 5, height: 6 }));
    (container.quantity, container.cost) = (Some(7), 8);
    let mut kind = BoxKind::new(Size::new(1, 2, 3), 4);
    (kind.vertical, kind.weight, kind.max_load) = (Sides::UPRIGHT.with(Side::Width), 5, Some(6));
    (kind.priority, kind.stop, kind.class, kind.value) = (-4, 8, Some(Class(9)), Some(10));
    let placement =
        Placement { kind: 1, turn: Turn::HeightLengthWidth, position: Point::new(4, 5, 6) };
    let mut vehicle = Container::new(Size::new(1, 2, 3));
    vehicle.axles = Some(Axles::rigid([Axle::new(-1, 4, 5), Axle::new(2, 6, 7)]));
    let (mut body, mut drum) = (Container::new(Size::new(1, 2, 3)), kind);
    (body.walls, body.obstacles) = (false, Span { start: 4, count: 5 });
    (drum.turn, drum.max_layers, drum.shape) = (false, 7.try_into().ok(), Shape::Cylinder);
    let mut obstacle = Obstacle::new(Point::new(1, 2, 3), Size::new(4, 5, 6));
    obstacle.stackable = true;
    for (record, hex) in [
        (Record::Header(header()), &*format!("00 {HEADER}")),
        (Record::Unit(Unit { name: "in", multiplier: 25, decimals: 1 }), "01 02 69 6e 19 01"),
        (Record::Container { container, name: "A" }, "02 01 02 03 01 04 01 05 06 01 07 08 01 41"),
        (
            Record::Kind { kind, name: "A", barcode: "1" },
            "03 01 02 03 04 00 01 01 05 01 06 01 00 07 08 01 09 01 0a 01 41 01 31",
        ),
        (Record::Class("A"), "04 01 41"),
        (Record::Separation(Separation::new([Class(1), Class(2)], 3)), "05 01 02 03"),
        (Record::Load(Load { container: 1, boxes: 2 }), "06 01 02"),
        (Record::Placement(placement), "07 01 03 04 05 06"),
        (Record::of_header(header(), Arrange::Front), &format!("08 {HEADER} 01")),
        (
            Record::of_container(vehicle, "A"),
            "09 01 02 03 00 00 00 01 02 01 04 05 00 04 06 07 00 00 01 41",
        ),
        (opening().record(), &format!("0a {HEADER} 01 09 0a")),
        (Record::of_container(body, "A"), "0b 01 02 03 00 00 00 01 00 00 00 04 05 01 41"),
        (
            Record::of_kind(drum, "A", "1"),
            "0c 01 02 03 04 00 01 01 05 01 06 01 00 07 08 01 09 01 0a 00 07 01 01 41 01 31",
        ),
        (Record::Obstacle(obstacle), "0d 01 02 03 04 05 06 01"),
    ] {
        let (chunk, count) = Record::pack([record]);
        assert_eq!((&chunk[..], count), (&bytes(hex)[..], 1), "{record:?}");
        assert_eq!(Vec::from_iter(Record::unpack(&chunk)), [Ok(record)]);
    }
}

#[test]
fn values_out_of_range_are_not_records() {
    let support_over_100 = "00 01 01 00 00 00 00 00 00 00 91 4e 00 00";
    let fourth_goal = "00 01 01 00 00 00 00 00 00 03 00 00 00";
    let third_shape = "0c 01 02 03 04 00 01 01 05 00 01 00 00 01 00 00 01 00 02 00 00";
    for hex in
        [support_over_100, fourth_goal, third_shape, "07 01 06 00 00 00", "0e", "04 01 ff", "06 01"]
    {
        assert!(matches!(Vec::from_iter(Record::unpack(&bytes(hex)))[..], [Err(_)]), "{hex}");
    }
}

#[test]
fn the_largest_record_and_the_largest_frame_fit() {
    let mut kind = BoxKind::new(Size::new(u32::MAX, u32::MAX, u32::MAX), u32::MAX);
    (kind.weight, kind.max_load, kind.value) = (u64::MAX, Some(u64::MAX), Some(u64::MAX));
    (kind.priority, kind.stop, kind.class) = (i32::MIN, u16::MAX, Some(Class(u16::MAX)));
    let text = "x".repeat(TEXT_BYTES);
    assert_eq!(Record::pack([Record::Goods { kind, name: &text, barcode: &text }; 2]).1, 1);

    let write = Request::Write { first: u32::MAX, records: Chunk::from_array([1; CHUNK_BYTES]) };
    let frame = Frame { sequence: u32::MAX, message: Message::Request(write) };
    assert_eq!(deframe(&frame.encode()), [Ok(frame)]);
}

#[test]
fn each_way_to_be_bad_has_its_own_error() {
    let error = |line: &[u8]| deframe(line).pop().unwrap().unwrap_err();
    assert_eq!(error(&[5, 1, 0]), FrameError::Stuffing);
    assert_eq!(error(&[5, 1, 1, 1, 1, 0]), FrameError::TooShort);
    assert!(matches!(error(&[6, 1, 1, 1, 1, 1, 0]), FrameError::Crc { stated: 0x0101_0101, .. }));
    assert_eq!(error(&sealed(&[2, 7, 0, 0])), FrameError::Version(2));
    assert_eq!(error(&sealed(&[1, 7, 0, 99])), FrameError::Message { sequence: 7 });
    assert_eq!(error(&sealed(&[1, 7, 0, 0, 0])), FrameError::Trailing { sequence: 7, bytes: 1 });
}

#[test]
fn the_tail_of_an_oversized_frame_is_not_a_frame() {
    let good = sealed(&[1, 7, 0, 0]);
    for length in FRAME_BYTES - 4..FRAME_BYTES + 4 {
        let found = deframe(&[&vec![1; length], &good[1..], &good[..]].concat());
        assert!(matches!(found[..], [Err(FrameError::TooLong(_)), Ok(_)]), "{found:?}");
    }
}

#[test]
fn command_barcodes_keep_their_texts() {
    let texts = Vec::from_iter(Command::ALL.iter().map(|command| command.text()));
    assert_eq!(texts, ["WP-CONFIRM", "WP-UNDO", "WP-MISSING", "WP-DAMAGED", "WP-ALL-MISSING"]);
    assert_eq!(Command::parse(b"WP-UNDO"), Some(Command::Undo));
    assert_eq!(Command::parse(b"WP-UNDONE"), None);
}

fn any_frame() -> impl Strategy<Value = Frame> {
    let records = prop::collection::vec(prop_oneof![Just(0), any::<u8>()], 0..=CHUNK_BYTES);
    (any::<u32>(), any::<u32>(), records).prop_map(|(sequence, first, records)| {
        let records = Chunk::from_slice(&records).unwrap();
        Frame { sequence, message: Message::Request(Request::Write { first, records }) }
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn a_frame_is_found_after_any_noise(noise: Vec<u8>, frame in any_frame()) {
        let line = [&noise[..], &frame.encode()].concat();
        prop_assert_eq!(deframe(&line).pop(), Some(Ok(frame)));
    }

    #[test]
    fn a_damaged_frame_is_never_another_frame(
        frame in any_frame(), place: prop::sample::Index, with in prop::collection::vec(any::<u8>(), 0..3),
    ) {
        let mut line = frame.encode().to_vec();
        let index = place.index(line.len());
        line.splice(index..=index, with);
        prop_assert!(deframe(&line).into_iter().flatten().all(|found| found == frame));
    }

    #[test]
    fn whatever_is_understood_can_be_sent_again(body in prop::collection::vec(0..10_u8, 0..24)) {
        for frame in deframe(&sealed(&[&[1, 7], &body[..]].concat())).into_iter().flatten() {
            prop_assert_eq!(deframe(&frame.encode()), [Ok(frame)]);
        }
        let (chunk, _) = Record::pack(Record::unpack(&body).flatten());
        prop_assert!(body.starts_with(&chunk));
    }
}
