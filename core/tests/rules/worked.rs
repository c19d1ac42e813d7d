//! For each rule, a job small enough to work out, whose best plan the rule changes.

use wallpack_core::summary::{self, LoadSummary};
use wallpack_core::{Class, Door, Percent, Separation, Side, Sides};

use crate::case::{Case, Outcome};

const CUBE: [u32; 3] = [10, 10, 10];

/// How many of each kind the search loads.
#[track_caller]
pub fn counts(case: &Case) -> Vec<usize> {
    let outcome = case.solve();
    (0..case.boxes.len() as u16).map(|kind| along(&outcome, kind, 0).len()).collect()
}

/// Where the boxes of a kind start along an axis, in rising order.
fn along(outcome: &Outcome, kind: u16, axis: usize) -> Vec<u32> {
    let own = outcome.placements.iter().filter(|placed| placed.kind == kind);
    let mut starts: Vec<_> = own.map(|placed| placed.position.to_array()[axis]).collect();
    starts.sort_unstable();
    starts
}

#[track_caller]
pub fn figures(case: &Case) -> Vec<LoadSummary> {
    let outcome = case.solve();
    let (job, plan) = (case.job(), outcome.plan());
    let mut scratch = vec![0; summary::memory_needed(&job, &plan) as usize];
    let mut loads = Vec::new();
    summary::summarize(&job, &plan, &mut scratch, |load| loads.push(load), |_| ()).unwrap();
    loads
}

#[test]
fn vertical_keeps_a_tall_box_out_of_a_low_container() {
    let mut case = Case::new([20, 10, 10], &[([10, 10, 20], 1)]);
    assert_eq!(counts(&case), [0]);
    case.boxes[0].vertical = Sides::NONE.with(Side::Width);
    assert_eq!(counts(&case), [1]);
}

#[test]
fn support_decides_whether_a_plank_may_overhang() {
    // The plank takes the whole floor, so it must go on the block, which is under 80% of it.
    let mut case = Case::new([10, 10, 10], &[([8, 10, 6], 1), ([10, 10, 4], 1)]);
    case.boxes[0].floor_only = true;
    for (support, expected) in [(100, [1, 0]), (81, [1, 0]), (80, [1, 1]), (0, [1, 1])] {
        case.support = Percent::new(support).unwrap();
        assert_eq!(counts(&case), expected, "at {support}%");
    }
}

#[test]
fn payload_limits_the_count() {
    let mut case = Case::new([20, 20, 20], &[(CUBE, 8)]);
    case.boxes[0].weight = 7;
    assert_eq!(counts(&case), [8]);
    case.containers[0].payload = Some(35);
    assert_eq!(counts(&case), [5]);
}

#[test]
fn when_the_payload_binds_value_per_weight_wins() {
    // The large boxes are worth more each and per volume, but 2 per weight against 5.
    let mut case = Case::new([40, 20, 20], &[([20, 20, 10], 4), (CUBE, 10)]);
    (case.boxes[0].weight, case.boxes[0].value) = (50, Some(100));
    (case.boxes[1].weight, case.boxes[1].value) = (4, Some(20));
    assert_eq!(counts(&case), [4, 0]);
    case.containers[0].payload = Some(100);
    assert_eq!(counts(&case), [1, 10]);
}

#[test]
fn when_the_payload_binds_light_boxes_give_more_volume() {
    let mut case = Case::new([100, 40, 40], &[([20, 20, 20], 20), (CUBE, 60), ([20, 10, 10], 30)]);
    for (kind, weight) in case.boxes.iter_mut().zip([80, 1, 8]) {
        kind.weight = weight;
    }
    case.containers[0].payload = Some(60 + 20 * 8);
    assert_eq!(counts(&case), [0, 60, 20]);
}

#[test]
fn max_load_limits_a_stack() {
    let mut case = Case::new([10, 10, 50], &[(CUBE, 5)]);
    case.boxes[0].weight = 10;
    assert_eq!(counts(&case), [5]);
    case.boxes[0].max_load = Some(20);
    assert_eq!(counts(&case), [3]);
}

#[test]
fn max_load_puts_the_weak_box_on_top() {
    let mut case = Case::new([10, 10, 30], &[([10, 10, 20], 1), (CUBE, 1)]);
    (case.boxes[0].weight, case.boxes[0].max_load) = (5, Some(9));
    case.boxes[1].weight = 10;
    assert_eq!(along(&case.solve(), 0, 2), [10]);
}

#[test]
fn max_load_is_shared_by_the_boxes_below() {
    let mut case = Case::new([20, 10, 15], &[(CUBE, 2), ([20, 10, 5], 1)]);
    (case.boxes[0].floor_only, case.boxes[1].weight) = (true, 10);
    for (max_load, expected) in [(5, [2, 1]), (4, [2, 0])] {
        case.boxes[0].max_load = Some(max_load);
        assert_eq!(counts(&case), expected);
    }
}

#[test]
fn a_box_that_is_not_stackable_goes_on_top_and_once() {
    let mut case = Case::new([10, 10, 40], &[([10, 10, 20], 2), (CUBE, 1)]);
    assert_eq!(counts(&case), [2, 0]);
    case.boxes[0].stackable = false;
    assert_eq!(along(&case.solve(), 0, 2), [10]);
}

#[test]
fn floor_only_boxes_make_one_layer_under_the_rest() {
    let mut case = Case::new([20, 10, 20], &[(CUBE, 4), ([20, 10, 9], 1)]);
    assert_eq!(counts(&case), [4, 0]);
    case.boxes[0].floor_only = true;
    assert_eq!(counts(&case), [2, 1]);
}

#[test]
fn the_door_forbids_the_turn_that_fits_best() {
    // Three fit across the container, but only two along it.
    let mut case = Case::new([30, 20, 10], &[([20, 10, 10], 3)]);
    assert_eq!(counts(&case), [3]);
    case.containers[0].door = Some(Door { width: 19, height: 10 });
    assert_eq!(counts(&case), [2]);
}

#[test]
fn balance_moves_a_part_load_to_the_middle() {
    let mut case = Case::new([100, 50, 10], &[(CUBE, 1)]);
    case.balance = Some(Percent::ZERO);
    assert_eq!(figures(&case)[0].centre, Some([50.0, 25.0, 5.0]));
}

#[test]
fn balance_puts_the_heavy_box_between_the_light_ones() {
    let mut case = Case::new([30, 10, 10], &[(CUBE, 1), (CUBE, 2)]);
    (case.boxes[0].weight, case.boxes[1].weight) = (100, 1);
    case.balance = Percent::new(5);
    let outcome = case.solve();
    assert_eq!((along(&outcome, 0, 0), along(&outcome, 1, 0)), (vec![10], vec![0, 20]));
}

#[test]
fn priority_beats_volume() {
    let mut case = Case::new([20, 10, 10], &[([20, 10, 10], 1), ([3, 3, 3], 1), (CUBE, 1)]);
    assert_eq!(counts(&case), [1, 0, 0]);
    case.boxes[1].priority = 1;
    assert_eq!(counts(&case), [0, 1, 1]);
}

#[test]
fn value_beats_volume() {
    let mut case = Case::new([20, 10, 10], &[([20, 10, 10], 1), ([9, 9, 9], 2)]);
    assert_eq!(counts(&case), [1, 0]);
    (case.boxes[0].value, case.boxes[1].value) = (Some(5), Some(3));
    assert_eq!(counts(&case), [0, 2]);
}

#[test]
fn the_last_stop_goes_in_first() {
    let mut case = Case::new([60, 10, 10], &[([30, 10, 10], 1), ([20, 10, 10], 1), (CUBE, 1)]);
    for (stops, expected) in [([1, 2, 3], [30, 10, 0]), ([2, 3, 1], [20, 0, 50])] {
        case.boxes.iter_mut().zip(stops).for_each(|(kind, stop)| kind.stop = stop);
        let outcome = case.solve();
        assert_eq!([0, 1, 2].map(|kind| along(&outcome, kind, 0)), expected.map(|x| vec![x]));
    }
}

#[test]
fn separation_leaves_a_gap() {
    let mut case = Case::new([40, 10, 10], &[(CUBE, 2), ([10, 10, 9], 2)]);
    (case.boxes[0].class, case.boxes[1].class) = (Some(Class(0)), Some(Class(1)));
    assert_eq!(counts(&case), [2, 2]);
    for (gap, expected) in [(0, [2, 1]), (10, [2, 1]), (11, [2, 0])] {
        case.separate = vec![Separation::new([Class(0), Class(1)], gap)];
        assert_eq!(counts(&case), expected, "with a gap of {gap}");
    }
}

#[test]
fn a_neutral_box_can_keep_classes_apart() {
    let mut case = Case::new([30, 10, 10], &[(CUBE, 1), (CUBE, 1), (CUBE, 1)]);
    (case.boxes[0].class, case.boxes[1].class) = (Some(Class(0)), Some(Class(1)));
    case.separate = vec![Separation::new([Class(0), Class(1)], 10)];
    let outcome = case.solve();
    assert_eq!((outcome.placements.len(), along(&outcome, 2, 0)), (3, vec![10]));
}

#[test]
fn group_gives_fewer_clusters() {
    let sides =
        [[60, 40, 22], [52, 39, 31], [56, 45, 34], [48, 32, 28], [70, 50, 40], [35, 30, 25]];
    let mut case = Case::new([590, 235, 239], &sides.map(|sides| (sides, 90)));
    let free = figures(&case)[0];
    case.group = true;
    let grouped = figures(&case)[0];
    assert!(grouped.clusters < free.clusters, "{grouped:?} against {free:?}");
    assert!(grouped.fill > free.fill - 5.0, "{grouped:?} against {free:?}");
}
