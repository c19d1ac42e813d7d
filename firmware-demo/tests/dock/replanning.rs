//! What becomes of the plan when a box is missing or damaged.

use proptest::prelude::*;
use wallpack_core::generate::BrInstance;
use wallpack_core::link::{Phase, Scan};
use wallpack_core::{BoxKind, Job, Load, Percent, Placement, Settings, Size, Solver, Turn};
use wallpack_firmware::dock::{Pace, REPLAN_ITERATIONS};
use wallpack_firmware::manifest::Manifest;

use crate::bench::{
    ALL_MISSING, Bench, CONFIRM, DAMAGED, KETTLE, MILLIMETRES, MISSING, MUGS, UNDO, kitchenware,
    manifest, place, seeded,
};
use crate::parts::manifest_of;

pub fn planned_br_instance(class: u32) -> Manifest {
    let instance = BrInstance::published(class, 1).unwrap();
    let mut job = instance.job();
    job.rules.support = Percent::FULL;
    planned(job)
}

/// Its kinds are called "Kind 0" and so on.
pub fn planned(job: Job<'_>) -> Manifest {
    let mut workspace = vec![0; 1 << 20];
    let mut solver = Solver::new(&job, &Settings::default(), &mut workspace).unwrap();
    solver.run(20_000);
    let (mut loads, mut placements) =
        ([Load::default()], vec![Placement::default(); job.box_count() as usize]);
    let plan = solver.plan(&mut loads, &mut placements).unwrap();
    let names = Vec::from_iter((0..job.boxes.len()).map(|kind| format!("Kind {kind}")));
    let labels = Vec::from_iter(names.iter().map(|name| (name.as_str(), "")));
    manifest_of(&job, &labels, MILLIMETRES, plan.placements).unwrap()
}

#[test]
fn a_box_with_nothing_on_it_leaves_the_rest_as_planned() {
    let mut bench = Bench::with(kitchenware());
    bench.confirm(6);
    let before = bench.state().placements;
    assert_eq!(bench.scan(DAMAGED), Scan::Damaged);
    assert!(bench.dock.needs_replan() && bench.dock.is_unfinished());
    bench.replan();
    assert_eq!(bench.state().placements, before[..17]);
    assert_eq!(bench.dock.status().phase, Phase::Loading);
}

#[test]
fn boxes_that_stood_on_a_missing_one_get_new_places() {
    let mut bench = Bench::with(kitchenware());
    bench.confirm(9);
    let before = bench.state().placements;
    assert_eq!(bench.scan(MISSING), Scan::Missing);
    assert_eq!(bench.dock.status().total, 15);
    bench.assert_valid();

    bench.replan();
    assert_eq!(bench.dock.status().total, 17);
    assert_eq!(bench.state().placements[..9], before[..9]);
    bench.assert_valid();

    bench.scan(UNDO);
    bench.replan();
    assert_eq!((bench.dock.status().total, bench.dock.status().missing), (18, 0));
    bench.assert_valid();
}

#[test]
fn a_spare_box_takes_the_missing_ones_place() {
    let kinds = [BoxKind::new(Size::new(1, 1, 1), 3)];
    let placements = [0, 1].map(|x| place(0, Turn::default(), [x, 0, 0]));
    let mut bench = Bench::with(manifest(Size::new(2, 1, 1), &kinds, &[], &placements));
    bench.scan(MISSING);
    bench.replan();
    assert_eq!(bench.state().placements, placements);
}

#[test]
fn with_no_workspace_the_trimmed_plan_stays() {
    let mut bench = Bench::with(kitchenware());
    bench.scan(MISSING);
    bench.dock.replan(0, &mut |_| Pace::Patient);
    assert_eq!((bench.dock.status().phase, bench.dock.status().total), (Phase::Loading, 15));
    assert!(bench.dock.full_status().too_large_to_replan);
    bench.assert_valid();
}

#[test]
fn a_real_load_is_planned_again_in_slices() {
    for class in [1, 7, 15] {
        let mut bench = Bench::with(planned_br_instance(class));
        let half = bench.dock.status().total / 2;
        assert!(half > 20);
        bench.confirm(half);
        let before = bench.state().placements;
        bench.scan(MISSING);
        let trimmed = bench.dock.status().total;

        let mut iterations = vec![0];
        bench.dock.replan(48 * 1024, &mut |used| {
            iterations.push(used);
            Pace::Patient
        });
        assert!(
            iterations.len() > 1
                && iterations.is_sorted_by(|a, b| a < b && *b <= REPLAN_ITERATIONS)
        );
        assert_eq!(bench.state().placements[..half as usize], before[..half as usize]);
        assert!(bench.dock.status().total > half && trimmed > half);
        bench.assert_valid();
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn any_commands_keep_the_plan_valid_and_saved(
        steps in prop::collection::vec(
            (prop::sample::select(&[CONFIRM, CONFIRM, UNDO, MISSING, DAMAGED, ALL_MISSING, KETTLE, MUGS][..]), prop::bool::weighted(0.2)),
            1..40,
        ),
    ) {
        let mut bench = Bench::with(kitchenware());
        for (code, replans) in steps {
            let before = bench.state();
            bench.scan(code);
            if replans {
                bench.replan();
            }
            let after = bench.state();
            let kept = before.status.loaded.min(after.status.loaded) as usize;
            prop_assert_eq!(&after.placements[..kept], &before.placements[..kept]);
            let on_the_dock: u32 = after.kinds.iter().map(|kind| kind.quantity).sum();
            prop_assert_eq!(on_the_dock + after.status.missing + after.status.damaged, 18);
            bench.assert_valid();
        }
        let state = bench.state();
        bench.reset();
        prop_assert_eq!(bench.state(), state);
    }
}
