//! Plans of many containers: the searches that improve them, and the bounds that end them.

use proptest::prelude::*;
use wallpack_core::bound::Bound;
use wallpack_core::{
    Arrange, BoxKind, Container, Goal, Percent, Progress, Rules, Settings, Sides, Solver,
    VectorLevel,
};

use crate::case::{Case, Outcome, size};
use crate::properties::{Impatient, Threads, in_one_piece, resumed, search, seeded};
use crate::random::scaled_case;
use crate::worked::figures;

/// Enough that a plan needs none of the last mebibyte, so the improvers get their memory.
const LARGE: u64 = 8 << 20;
const SMALL: u64 = 1 << 19;

/// Everything is to go into copies of one container, any side up and without support.
fn bins(container: [u32; 3], boxes: &[([u32; 3], u32)]) -> Case {
    let mut case = Case { goal: Goal::All, support: Percent::ZERO, ..Case::new(container, boxes) };
    case.boxes.iter_mut().for_each(|kind| kind.vertical = Sides::ANY);
    case
}

/// Boxes that all differ and may not turn, with sides of up to the container's 100.
fn odd_boxes(count: u32) -> Case {
    let sides = |index: u32| {
        [0.618_034, 0.754_878, 0.569_840]
            .map(|turn| 1 + (99.0 * (f64::from(index + 1).powi(2) * turn).fract()) as u32)
    };
    let mut case = bins([100; 3], &Vec::from_iter((0..count).map(|index| (sides(index), 1))));
    case.boxes.iter_mut().for_each(|kind| (kind.vertical, kind.turn) = (Sides::UPRIGHT, false));
    case
}

fn run(case: &Case, iterations: u64) -> (Progress, Outcome) {
    let mut workspace = case.workspace(LARGE);
    let mut solver = Solver::new(&case.job(), &Settings::default(), &mut workspace).unwrap();
    (solver.run(iterations), case.read(&solver))
}

fn cost(case: &Case, outcome: &Outcome) -> u64 {
    outcome.loads.iter().map(|load| case.containers[usize::from(load.container)].cost).sum()
}

/// Random jobs that need several containers. Half have only the rules that the packer knows.
fn crowded_case() -> impl Strategy<Value = Case> {
    (scaled_case(), any::<bool>()).prop_map(|(mut case, is_plain)| {
        case.goal = if case.goal == Goal::Shortest { Goal::Fill } else { Goal::All };
        for container in &mut case.containers {
            container.size.length = container.size.length.min(container.size.width * 3 / 2);
            container.quantity = container.quantity.map(|quantity| 3 * quantity);
            container.axles = container.axles.filter(|_| !is_plain);
            container.obstacles.count = 0;
        }
        case.obstacles.clear();
        case.containers.iter_mut().for_each(|container| container.obstacles.start = 0);
        if is_plain {
            let Rules { balance, group, .. } = Rules::default();
            (case.balance, case.group, case.separate) = (balance, group, Vec::new());
            for kind in &mut case.boxes {
                let usual = BoxKind::new(kind.size, 0);
                (kind.max_load, kind.stop) = (usual.max_load, usual.stop);
                (kind.max_layers, kind.shape) = (usual.max_layers, usual.shape);
            }
        }
        case
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn improved_plans_are_valid_and_the_same_however_they_are_run(
        case in crowded_case(),
        slices in prop::collection::vec(0..6000_u64, 1..5),
        patience in 0..2000_u32,
    ) {
        let host = Threads { count: 3, is_real: false };
        let mut used = 0;
        let sliced = search(&case, VectorLevel::Scalar, LARGE, |solver| {
            for &slice in &slices {
                solver.run_on(&Impatient(patience.into()), slice);
                used = solver.run_on(&host, slice).iterations;
                assert_eq!(case.violations(&case.read(solver)), []);
            }
        });
        prop_assert_eq!(&sliced, &in_one_piece(&case, LARGE, used));
        if let Some(first) = sliced.loads.first().filter(|_| case.balance.is_none()) {
            let loaded = &sliced.placements[..first.boxes as usize];
            let whole = resumed(&case, first.container, loaded, LARGE, 10_000);
            prop_assert_eq!(case.violations(&whole), []);
        }
    }

    #[test]
    fn no_plan_passes_its_bound(case in prop_oneof![scaled_case(), crowded_case()]) {
        let (bound, outcome) = (Bound::of(&case.job())?, case.solve());
        let worth = outcome.placements.iter().map(|it| case.boxes[usize::from(it.kind)].worth());
        prop_assert!(worth.map(u128::from).sum::<u128>() <= bound.value);
        prop_assert!(outcome.placements.len() <= bound.boxes as usize);
        if outcome.placements.len() == bound.boxes as usize {
            prop_assert!(outcome.loads.len() >= bound.containers as usize);
            prop_assert!(cost(&case, &outcome) >= bound.cost);
            prop_assert!(figures(&case).iter().all(|load| load.length_used >= bound.length));
        }
    }
}

#[test]
fn boxes_that_differ_are_exchanged_until_a_container_is_saved() {
    for support in [Percent::ZERO, Percent::FULL] {
        let case = Case { support, arrange: Arrange::Front, ..odd_boxes(200) };
        let [plain, improved] = [SMALL, LARGE].map(|spare| case.solve_in(150_000, spare));
        assert_eq!(improved.placements.len(), 200);
        assert!(improved.loads.len() < plain.loads.len(), "{} loads", plain.loads.len());
    }
}

#[test]
fn boxes_that_are_left_over_are_exchanged_into_the_containers_given() {
    let mut case = odd_boxes(200);
    case.containers[0].quantity = Some(case.solve_in(150_000, SMALL).loads.len() as u32 - 1);
    case.goal = Goal::Fill;
    assert_eq!(case.solve_in(300_000, LARGE).placements.len(), 200);
}

#[test]
fn few_kinds_are_covered_by_loads_that_repeat() {
    // Rods cut from 30 bars of 100 with no waste: 13 of 42, 31 and 27, and 17 of 36, 23, 23 and 18.
    let rods = [(42, 13), (31, 13), (27, 13), (36, 17), (23, 34), (18, 17)];
    let case = bins([100, 1, 1], &rods.map(|(length, count)| ([length, 1, 1], count)));
    let (progress, outcome) = run(&case, 30_000);
    assert_eq!((outcome.loads.len(), progress.finished), (30, true));
}

#[test]
fn boxes_that_cannot_share_end_the_search_at_once() {
    let mut case =
        bins([3150, 1520, 1], &[([1485, 945, 1], 1), ([2725, 585, 1], 1), ([650, 585, 1], 1)]);
    case.containers.push(Container::new(size([3150, 760, 1])));
    case.containers.iter_mut().for_each(|container| container.quantity = Some(1));
    let (progress, outcome) = run(&case, 2000);
    assert_eq!((outcome.loads.len(), progress.finished), (2, true));
}

#[test]
fn room_that_boxes_spoil_counts_in_the_bound() {
    let containers = |case: &Case| Bound::of(&case.job()).unwrap().containers;
    // Eight go into each, though fifteen have its volume.
    assert_eq!(containers(&bins([100; 3], &[([40; 3], 81)])), 11);
    // Ten stand on the floor, and nothing stands on them.
    let mut pallets = Case::new([5896, 2350, 2393], &[([1150, 1150, 600], 41)]);
    (pallets.goal, pallets.boxes[0].stackable) = (Goal::All, false);
    assert_eq!(containers(&pallets), 5);
    // The payload takes three, and not three and a half.
    (pallets.boxes[0].weight, pallets.containers[0].payload) = (200, Some(700));
    assert_eq!(containers(&pallets), 14);
}

#[test]
fn the_least_length_ends_at_its_bound() {
    let mut case = Case::new([13_600, 2480, 2680], &[([1100, 1100, 1500], 15)]);
    (case.goal, case.arrange) = (Goal::Shortest, Arrange::Front);
    assert_eq!(Bound::of(&case.job()).unwrap().length, 8 * 1100);
    assert!(run(&case, 5000).0.finished);
}
