//! Full loads of ordinary size, which the networks guide and the beam sweeps.

use wallpack_core::generate::BrInstance;
use wallpack_core::{BoxKind, Goal, Obstacle, Percent, Point, Size, VectorLevel};

use crate::case::{Case, Outcome};
use crate::properties::{Threads, assert_valid, resumed, search};

const MEMORY: u64 = 32 << 20;
/// Enough for the table and several sweeps.
const ITERATIONS: u64 = 40_000;

/// A BR instance with full support.
fn instance(class: u32, number: u32) -> Case {
    let instance = BrInstance::published(class, number).unwrap();
    Case { boxes: instance.job().boxes.to_vec(), ..Case::new([587, 233, 220], &[]) }
}

fn fill(case: &Case, outcome: &Outcome) -> f64 {
    let kinds = outcome.placements.iter().map(|placed| case.boxes[usize::from(placed.kind)]);
    100.0 * kinds.map(|kind| kind.size.volume()).sum::<u64>() as f64 / (587.0 * 233.0 * 220.0)
}

/// One case for each set of weights.
fn regimes(class: u32) -> [Case; 6] {
    let supported =
        |percent| Case { support: Percent::new(percent).unwrap(), ..instance(class, 11) };
    let with = |change: fn(&mut BoxKind, u16)| instance(class, 11).with(change);
    [
        supported(0),
        supported(75),
        supported(100),
        with(|kind, index| kind.stop = 1 + index % 3),
        with(|kind, index| kind.stackable = index % 5 != 0),
        with(|kind, index| kind.floor_only = index % 5 == 0),
    ]
}

/// With three kinds, replanning comes between the sweeps.
#[test]
fn plans_are_the_same_on_any_threads_and_vectors_and_in_slices() {
    for case in regimes(1).into_iter().take(3).chain(regimes(8)) {
        let alone = case.solve_in(ITERATIONS, MEMORY);
        for (vectors, count) in [(VectorLevel::Scalar, 2), (VectorLevel::Avx2, 3)] {
            let host = Threads { count, is_real: count == 3 };
            let shared = search(&case, vectors, MEMORY, |solver| {
                (0..ITERATIONS / 2_000).for_each(|_| _ = solver.run_on(&host, 2_000));
            });
            assert_eq!(shared, alone);
        }
    }
}

#[test]
fn a_short_search_fills_well() {
    let mean = |support: Percent| {
        let cases = [4, 7, 10, 13].map(|class| Case { support, ..instance(class, 10 + class) });
        cases.iter().map(|case| fill(case, &case.solve_in(100_000, MEMORY))).sum::<f64>() / 4.0
    };
    let fills = [Percent::ZERO, Percent::FULL].map(mean);
    assert!(fills[0] >= 95.95 && fills[1] >= 93.95, "{fills:?}");
}

#[test]
fn other_rules_and_goals_hold_too() {
    for mut case in regimes(6) {
        let first = case.solve_in(1_000, MEMORY);
        assert_valid(&case, &resumed(&case, 0, &first.placements[..20], MEMORY, ITERATIONS));
        case = case.with(|kind, index| (kind.weight, kind.priority) = (10, (index % 2).into()));
        (case.clearance, case.balance) = (1, Percent::new(10));
        case.obstacles = vec![Obstacle::new(Point::new(350, 0, 0), Size::new(90, 25, 35))];
        case.containers[0].obstacles.count = 1;
        assert!(fill(&case, &case.solve_in(ITERATIONS, MEMORY)) > 70.0);
    }
    let mut case = Case { goal: Goal::Shortest, ..instance(6, 11) };
    case.containers[0].size.length = 650;
    assert_eq!(case.solve_in(ITERATIONS, MEMORY).placements.len() as u32, case.job().box_count());
}
