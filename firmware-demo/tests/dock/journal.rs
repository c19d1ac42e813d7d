//! The journal's format, and flash that is old, foreign or broken.

use proptest::prelude::*;
use wallpack_core::link::{Phase, Scan};
use wallpack_core::{BoxKind, Size, Turn};
use wallpack_firmware::dock::{RestoreError, Screen};

use crate::bench::{
    Bench, CONFIRM, KETTLE, MISSING, MUGS, UNDO, kitchenware, manifest, place, seeded,
};
use crate::flash::{Flash, SECTOR, SECTORS};

/// The start of a first sector: `kitchenware`, with one box damaged after six, and eight loaded.
const VERSION_1: &[u8] = include_bytes!("fixtures/journal-v1.bin");

pub fn from_newer_firmware() -> Flash {
    let flash = Flash::holding(VERSION_1);
    // `Begin`, version 4, generation 9, a field unknown today; then a record too long to read.
    flash.push(1, &[0, 4, 9, 77]);
    flash.push(1, &[9; 1_000]);
    flash
}

pub fn decayed() -> Flash {
    let flash = Flash::holding(VERSION_1);
    let name = VERSION_1.windows(6).rposition(|bytes| bytes == b"Kettle").unwrap();
    flash.0.borrow_mut().bytes[name] ^= 1;
    flash
}

/// As in QEMU.
pub fn unwritable() -> Flash {
    let flash = Flash::holding(&vec![0; SECTORS * SECTOR]);
    flash.0.borrow_mut().is_broken.fill(true);
    flash
}

#[test]
fn a_version_1_journal_opens() {
    let mut bench = Bench::boot(Flash::holding(VERSION_1));
    let status = bench.dock.status();
    assert_eq!(
        (status.phase, status.loaded, status.total, status.damaged),
        (Phase::Loading, 8, 17, 1)
    );
    let manifest = bench.dock.manifest().unwrap();
    assert_eq!((manifest.name(0), &*manifest.barcode(0)), ("Kettle carton", KETTLE));
    assert_eq!([MUGS, UNDO, UNDO, UNDO, UNDO].map(|code| bench.scan(code))[0], Scan::Right);
    assert_eq!(bench.state().placements, kitchenware().placements);
}

#[test]
fn a_journal_that_cannot_be_read_is_kept_until_a_new_job_comes() {
    let cases = [
        (from_newer_firmware(), RestoreError::Newer { version: 4 }),
        (decayed(), RestoreError::Damaged),
    ];
    for (flash, error) in cases {
        let image = flash.0.borrow().bytes.clone();
        let mut bench = Bench::boot(flash);
        assert_eq!(bench.dock.restore_error(), Some(error));
        assert_eq!(bench.scan(KETTLE), Scan::Unknown);
        assert!(bench.flash.0.borrow().bytes == image);

        bench.dock.begin(kitchenware()).unwrap();
        bench.confirm(1);
        bench.reset();
        assert_eq!((bench.dock.restore_error(), bench.dock.status().loaded), (None, 1));
    }
}

#[test]
fn scans_are_never_applied_to_an_older_plan() {
    let mut bench = Bench::with(kitchenware());
    bench.scan(MISSING);
    let commit = bench.flash.0.borrow().operations.last().unwrap().offset;
    bench.confirm(1);
    bench.flash.0.borrow_mut().bytes[commit] ^= 1;
    bench.reset();
    assert_eq!(bench.dock.restore_error(), Some(RestoreError::Damaged));
}

#[test]
fn stray_records_do_not_hide_later_ones() {
    let highest_generation = vec![0, 1, 0xff, 0xff, 0xff, 0xff, 0x0f];
    for stray in [vec![9; 1_000], highest_generation] {
        let flash = Flash::holding(VERSION_1);
        flash.push(0, &stray);
        let mut bench = Bench::boot(flash);
        bench.confirm(1);
        bench.scan(MISSING);
        let state = bench.state();
        bench.reset();
        assert_eq!(bench.state(), state);
    }
}

#[test]
fn without_writable_flash_the_load_carries_on() {
    let mut bench = Bench::boot(unwritable());
    assert_eq!((bench.dock.restore_error(), bench.dock.status().phase), (None, Phase::Idle));
    bench.dock.begin(kitchenware()).unwrap();
    bench.confirm(18);
    assert_eq!((bench.dock.status().phase, bench.dock.status().saving), (Phase::Complete, false));
}

#[test]
fn worn_sectors_are_passed_over_until_none_is_left() {
    let mut bench = Bench::with(kitchenware());
    bench.flash.0.borrow_mut().is_broken = [true, true, false, true];
    bench.confirm(2);
    bench.reset();
    assert_eq!((bench.dock.status().loaded, bench.dock.status().saving), (2, true));

    bench.flash.0.borrow_mut().is_broken.fill(true);
    bench.confirm(1);
    assert_eq!((bench.dock.status().loaded, bench.dock.status().saving), (3, false));
}

#[test]
fn the_largest_load_is_saved_whole() {
    let kinds = [BoxKind::new(Size::new(300, 200, 200), 10); 200];
    let texts: Vec<_> =
        (0..200).map(|kind| (format!("{kind:x<44}"), format!("{kind:020}"))).collect();
    let labels: Vec<_> = texts.iter().map(|(name, barcode)| (&**name, &**barcode)).collect();
    let position = |step: u32| [step / 100 * 300, step % 10 * 200, step / 10 % 10 * 200];
    let placements: Vec<_> =
        (0..2_000).map(|step| place(step as u16 / 10, Turn::default(), position(step))).collect();
    let mut bench =
        Bench::with(manifest(Size::new(6_000, 2_000, 2_000), &kinds, &labels, &placements));
    for _ in 0..10 {
        bench.confirm(190);
        assert_eq!(bench.scan(MISSING), Scan::Missing);
    }
    let state = bench.state();
    assert_eq!((state.status.loaded, state.status.saving), (1_900, true));
    bench.reset();
    assert!(bench.state() == state);
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn any_flash_can_be_started_from(
        flips in prop::collection::vec((0..VERSION_1.len(), any::<u8>()), 0..4),
        items in prop::collection::vec(prop::collection::vec(0..20u8, 1..10), 0..6),
    ) {
        let flash = Flash::holding(VERSION_1);
        items.iter().for_each(|item| flash.push(0, item));
        flips.iter().for_each(|&(at, bits)| flash.0.borrow_mut().bytes[at] ^= bits);
        let mut bench = Bench::boot(flash);
        for code in [UNDO, UNDO, UNDO, MISSING, CONFIRM] {
            bench.scan(code);
            bench.dock.draw(&mut Screen::new());
        }
        bench.dock.begin(kitchenware()).unwrap();
        bench.confirm(2);
        let state = bench.state();
        bench.reset();
        prop_assert_eq!(bench.state(), state);
    }
}
