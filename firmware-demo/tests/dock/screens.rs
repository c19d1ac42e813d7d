//! A snapshot of every screen. Each is also a picture in the manual.
//!
//! `INSTA_UPDATE=always cargo test -p wallpack-firmware --test dock screens` renews both.

use std::path::Path;

use wallpack_core::link::Unit;
use wallpack_core::{BoxKind, Container, Job, Obstacle, Point, Shape, Sides, Size, Span, Turn};
use wallpack_firmware::dock::{self, Pace, Screen, WARNING_MS};

use crate::bench::{Bench, DAMAGED, KETTLE, MISSING, MUGS, TOASTER, UNDO, kitchenware, place};
use crate::flash::Flash;
use crate::journal::{decayed, from_newer_firmware, unwritable};
use crate::parts::manifest_of;
use crate::rules::pallet;

const ZOOM: usize = 2;
const MARGIN: usize = 3;

fn is_lit(screen: &Screen, x: usize, y: usize) -> bool {
    x < 128 && y < 64 && screen.bytes()[x + 128 * (y / 8)] >> (y % 8) & 1 == 1
}

fn as_text(screen: &Screen) -> String {
    let cell = |x, y| match (is_lit(screen, x, y), is_lit(screen, x, y + 1)) {
        (true, true) => '█',
        (true, false) => '▀',
        (false, true) => '▄',
        (false, false) => ' ',
    };
    (0..64)
        .step_by(2)
        .map(|y| format!("|{}|\n", (0..128).map(|x| cell(x, y)).collect::<String>()))
        .collect()
}

fn assert_in_manual(name: &str, screen: &Screen) {
    let path =
        Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../docs/images/dock/{name}.png"));
    let [width, height] = [128, 64].map(|side| (side + 2 * MARGIN) * ZOOM);
    let source = |at: usize| (at / ZOOM).wrapping_sub(MARGIN);
    let pixels: Vec<u8> = (0..width * height)
        .map(|at| 255 * u8::from(is_lit(screen, source(at % width), source(at / width))))
        .collect();
    if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        let file = std::fs::File::create(&path).unwrap();
        let mut writer =
            png::Encoder::new(file, width as u32, height as u32).write_header().unwrap();
        writer.write_image_data(&pixels).unwrap();
    }
    let file = std::io::Cursor::new(std::fs::read(&path).unwrap());
    let mut shown = vec![0; pixels.len()];
    png::Decoder::new(file).read_info().unwrap().next_frame(&mut shown).unwrap();
    assert!(shown == pixels, "{} is out of date", path.display());
}

/// Draws over another screen, of which nothing may remain.
fn assert_drawn(name: &str, draw: impl FnOnce(&mut Screen)) {
    let mut screen = Screen::new();
    dock::draw_planning(&mut screen, 100, 8_888);
    draw(&mut screen);
    insta::assert_snapshot!(name, as_text(&screen));
    assert_in_manual(name, &screen);
}

fn assert_shows(name: &str, bench: &Bench) {
    assert_drawn(name, |screen| bench.dock.draw(screen));
}

fn after(loaded: u32, codes: &[&str]) -> Bench {
    let mut bench = Bench::with(kitchenware());
    bench.confirm(loaded);
    for code in codes {
        bench.scan(code);
        if bench.dock.needs_replan() {
            bench.dock.replan(0, &mut |_| Pace::Patient);
        }
    }
    bench
}

#[test]
fn before_a_load() {
    assert_shows("idle", &Bench::boot(Flash::holding(&[])));
    assert_shows("journal-newer", &Bench::boot(from_newer_firmware()));
    assert_shows("journal-damaged", &Bench::boot(decayed()));
    assert_drawn("receiving", dock::draw_receiving);
    assert_drawn("planning", |screen| dock::draw_planning(screen, 40, 112));
}

#[test]
fn the_next_box() {
    assert_shows("first", &after(0, &[]));
    assert_shows("right", &after(12, &[TOASTER]));
    assert_shows("put-it-here", &after(1, &[TOASTER]));
    assert_shows("undone", &after(5, &[UNDO]));
    assert_shows("nothing-to-undo", &after(0, &[UNDO]));
    assert_shows("missing", &after(7, &[MISSING]));
    assert_shows("damaged", &after(8, &[DAMAGED]));
    assert_drawn("replanning", |screen| dock::draw_replanning(screen, 60));
}

#[test]
fn warnings() {
    assert_shows("later", &after(1, &[MUGS]));
    assert_shows("surplus", &after(12, &[KETTLE]));
    assert_shows("unknown", &after(1, &["96385074"]));
    assert_shows("already-in", &after(3, &[TOASTER, TOASTER]));
    let mut hasty = after(1, &[]);
    hasty.scan_at_once(MISSING);
    assert_shows("too-soon", &hasty);
    assert_shows("no-new-plan", &after(9, &[MISSING]));
    assert_shows("noise", &after(1, &["\0"]));
    assert_shows("too-long", &after(1, &[&"7".repeat(300)]));
    assert_shows("check-digit", &after(1, &["4012345678902"]));
}

#[test]
fn a_warning_gives_way_to_the_next_box() {
    let mut bench = after(1, &[MUGS]);
    assert!(!bench.wait(0));
    assert_eq!([bench.wait(WARNING_MS - 1), bench.wait(1), bench.wait(1)], [false, true, false]);
    assert_shows("after-warning", &bench);
}

#[test]
fn the_end_of_a_load() {
    assert_shows("complete", &after(18, &[]));
    let mut bench = after(9, &[MISSING]);
    bench.confirm(6);
    assert_shows("complete-short", &bench);
}

#[test]
fn progress_is_not_being_saved() {
    let mut bench = Bench::boot(unwritable());
    bench.dock.begin(kitchenware()).unwrap();
    bench.confirm(4);
    assert_shows("not-saving", &bench);
}

#[test]
fn a_crowded_wall_in_inches_with_a_long_name() {
    let mut kind = BoxKind::new(Size::new(189, 99, 130), 1_200);
    kind.vertical = Sides::ANY;
    let position = |step: u32| [step / 32 * 130, step % 4 * 189, step / 4 % 8 * 99];
    let placements: Vec<_> =
        (0..1_200).map(|step| place(0, Turn::HeightLengthWidth, position(step))).collect();
    let (containers, kinds) = ([Container::new(Size::new(5_040, 800, 864))], [kind]);
    let labels = [("Dėžė чайник\x1b large family size, blue 箱", "")];
    let eighths = Unit { name: "in", multiplier: 125, decimals: 3 };
    let job = Job::new(&containers, &kinds);
    let mut bench = Bench::with(manifest_of(&job, &labels, eighths, &placements).unwrap());
    bench.confirm(1_078);
    assert_shows("inches", &bench);
}

#[test]
fn a_pallet_from_above() {
    let mut bench = Bench::with(pallet());
    bench.confirm(2);
    assert_shows("pallet", &bench);
}

#[test]
fn a_drum_beside_a_wheel_arch() {
    let mut kinds = [BoxKind::new(Size::new(585, 585, 880), 1)];
    kinds[0].shape = Shape::Cylinder;
    let mut containers = [Container::new(Size::new(3_000, 1_700, 1_800))];
    containers[0].obstacles = Span { start: 0, count: 1 };
    let arch = [Obstacle::new(Point::new(0, 0, 0), Size::new(900, 400, 400))];
    let mut job = Job::new(&containers, &kinds);
    job.obstacles = &arch;
    let placements = [place(0, Turn::default(), [0, 500, 0])];
    let manifest = manifest_of(&job, &[("Drum", "")], crate::bench::MILLIMETRES, &placements);
    assert_shows("drum", &Bench::with(manifest.unwrap()));
}
