//! Jobs at the limits, where any overflow would panic in this build.

use wallpack_core::limits::{MAX_COST, MAX_LENGTH, MAX_VALUE, MAX_WEIGHT};
use wallpack_core::{Class, Goal, Percent, Separation};

use crate::case::Case;

fn largest() -> Case {
    let kinds = [
        ([MAX_LENGTH, MAX_LENGTH, MAX_LENGTH / 3], 2),
        ([999_999, 666_667, 500_001], 9),
        ([1, 1, 1], 3),
    ];
    let mut case = Case::new([MAX_LENGTH; 3], &kinds);
    (case.containers[0].payload, case.containers[0].cost) = (Some(MAX_WEIGHT), MAX_COST);
    case.boxes.iter_mut().for_each(|kind| kind.weight = MAX_WEIGHT / 8);
    case
}

#[test]
fn the_largest_sizes_and_weights_are_planned_under_every_goal() {
    for goal in [Goal::Fill, Goal::All, Goal::Shortest] {
        for support in [0, 1, 100].map(|percent| Percent::new(percent).unwrap()) {
            let placed = Case { goal, support, ..largest() }.solve().placements.len();
            assert!(placed >= if goal == Goal::All { 14 } else { 5 }, "{placed} under {goal:?}");
        }
    }
}

#[test]
fn the_largest_values_of_every_rule_are_planned_together() {
    let mut case = Case { balance: Percent::new(1), group: true, ..largest() };
    case.separate = vec![Separation::new([Class(0), Class(u16::MAX)], MAX_LENGTH)];
    let extremes = [(i32::MAX, u16::MAX, 0), (0, 2, 0), (i32::MIN, 1, u16::MAX)];
    for (kind, (priority, stop, class)) in case.boxes.iter_mut().zip(extremes) {
        (kind.priority, kind.stop, kind.class) = (priority, stop, Some(Class(class)));
        (kind.value, kind.max_load) = (Some(MAX_VALUE), Some(MAX_WEIGHT));
    }
    let plan = case.solve();
    assert_eq!(plan.placements.iter().filter(|placed| placed.kind == 0).count(), 2);
}
