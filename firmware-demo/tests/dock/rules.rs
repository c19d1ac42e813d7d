//! Loads with cylinders, obstacles, a clearance, limits on layers and turns, or no walls.

use proptest::prelude::*;
use wallpack_core::link::Scan;
use wallpack_core::{BoxKind, Container, Job, Obstacle, Percent, Point, Shape, Size, Span, Turn};
use wallpack_firmware::manifest::Manifest;

use crate::bench::{Bench, MILLIMETRES, MISSING, UNDO, kitchenware, place, seeded};
use crate::parts::manifest_of;
use crate::replanning::planned;

/// Kinds come in pairs of one size, which only a rule tells apart.
fn van(clearance: u32, walls: bool, support: u8) -> Manifest {
    let sizes = [(400, 400, 450), (500, 300, 250), (350, 250, 200)];
    let mut kinds = [0, 0, 1, 1, 2, 2].map(|pair| {
        let (length, width, height) = sizes[pair];
        BoxKind::new(Size::new(length, width, height), if pair == 0 { 12 } else { 20 })
    });
    (kinds[0].shape, kinds[2].turn) = (Shape::Cylinder, false);
    (kinds[4].max_layers, kinds[5].max_layers) = (2.try_into().ok(), 2.try_into().ok());
    let mut arches =
        [0, 1_350].map(|y| Obstacle::new(Point::new(1_500, y, 0), Size::new(800, 200, 250)));
    arches[0].stackable = true;
    let mut containers = [Container::new(Size::new(3_000, 1_550, 1_400))];
    (containers[0].walls, containers[0].obstacles) = (walls, Span { start: 0, count: 2 });
    let mut job = Job::new(&containers, &kinds);
    (job.obstacles, job.rules.clearance) = (&arches, clearance);
    job.rules.support = Percent::new(support).unwrap();
    planned(job)
}

/// Four cartons of two heights on a deck, from the far left corner, and one on the first.
pub fn pallet() -> Manifest {
    let kinds =
        [(300, 3), (250, 2)].map(|(high, count)| BoxKind::new(Size::new(600, 400, high), count));
    let steps =
        [(0, [0, 0, 0]), (1, [0, 400, 0]), (1, [600, 400, 0]), (0, [600, 0, 0]), (0, [0, 0, 300])];
    let placements = steps.map(|(kind, position)| place(kind, Turn::default(), position));
    let mut containers = [Container::new(Size::new(1_200, 800, 1_000))];
    containers[0].walls = false;
    let labels = [("Kettles", ""), ("Toasters", "")];
    manifest_of(&Job::new(&containers, &kinds), &labels, MILLIMETRES, &placements).unwrap()
}

#[test]
fn every_rule_outlives_a_reset() {
    let (sent, mut bench) = (van(10, false, 100), Bench::with(van(10, false, 100)));
    bench.confirm(3);
    bench.reset();
    let (kept, kinds) = (bench.dock.manifest().unwrap(), sent.kinds().unwrap());
    assert_eq!(kept.job(&kept.kinds().unwrap()), sent.job(&kinds));
    let job = kept.job(&kinds);
    assert_eq!((job.rules.clearance, job.obstacles.len(), job.containers[0].walls), (10, 2, false));
    assert_eq!((kinds[0].shape, kinds[2].turn), (Shape::Cylinder, false));
    assert_eq!(kinds[4].max_layers, 2.try_into().ok());
    assert_eq!(bench.dock.status().loaded, 3);
}

#[test]
fn only_a_load_that_older_firmware_cannot_read_is_saved_as_newer() {
    for (manifest, version) in [(kitchenware(), 2), (pallet(), 3)] {
        // `Begin`, its version and its generation; then the padding of its item.
        let begin = [0, version, 1];
        let bench = Bench::with(manifest);
        let writes = &bench.flash.0.borrow().operations;
        assert!(writes.iter().any(|write| write.bytes.len() == 4 && write.bytes[..3] == begin));
    }
}

#[test]
fn a_pallet_is_loaded_from_any_side() {
    let mut bench = Bench::with(pallet());
    for name in ["Kettles", "Kettles", "Kettles", "Toasters"] {
        assert_eq!(bench.scan(name), Scan::Right);
        bench.assert_valid();
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn swaps_losses_and_new_plans_keep_every_rule(
        clearance in prop::sample::select(&[0, 10, 35][..]),
        walls: bool,
        support in prop::sample::select(&[70, 100][..]),
        picks in prop::collection::vec(0..26_u16, 150),
    ) {
        let mut bench = Bench::with(van(clearance, walls, support));
        for pick in picks {
            bench.scan(&match pick {
                24 => MISSING.into(),
                25 => UNDO.into(),
                _ => format!("Kind {}", pick % 6),
            });
            bench.assert_valid();
            if bench.dock.needs_replan() {
                bench.replan();
                bench.assert_valid();
            }
        }
        prop_assert!(bench.state().status.loaded > 5);
    }
}
