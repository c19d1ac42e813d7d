//! Worked cases for `turn`, `max_layers`, `clearance`, `obstacles` and `walls`, and contradictions.

use std::num::NonZeroU8;

use wallpack_core::{Obstacle, Percent, Point, Shape, Sides, Span};

use crate::case::{Case, size};
use crate::properties::resumed;
use crate::worked::{counts, figures};

const CUBE: [u32; 3] = [10, 10, 10];

impl Case {
    /// With one more obstacle in its only container.
    pub fn with_obstacle(mut self, [x, y, z]: [u32; 3], sides: [u32; 3], stackable: bool) -> Self {
        let mut obstacle = Obstacle::new(Point::new(x, y, z), size(sides));
        obstacle.stackable = stackable;
        self.obstacles.push(obstacle);
        self.containers[0].obstacles = Span { start: 0, count: self.obstacles.len() as u16 };
        self
    }
}

#[test]
fn a_box_that_may_not_turn_keeps_its_length_along_the_container() {
    let mut case = Case::new([30, 20, 10], &[([20, 10, 10], 3), ([10, 20, 10], 0)]);
    assert_eq!(counts(&case), [3, 0]);
    case.boxes[0].turn = false;
    assert_eq!(counts(&case), [2, 0]);
    // The same sides the other way round are another kind.
    (case.boxes[1].quantity, case.boxes[1].turn) = (1, false);
    assert_eq!(counts(&case), [2, 1]);
}

#[test]
fn max_layers_counts_a_kind_through_other_boxes_and_row_by_row() {
    let mut case = Case::new([10, 10, 60], &[(CUBE, 6), ([10, 10, 5], 0), (CUBE, 0)]);
    assert_eq!(counts(&case), [6, 0, 0]);
    case.boxes[0].max_layers = NonZeroU8::new(2);
    assert_eq!(counts(&case), [2, 0, 0]);
    case.boxes[1].quantity = 2;
    assert_eq!(counts(&case), [2, 2, 0]);
    case.boxes[2] = case.boxes[0];
    assert_eq!(counts(&case), [2, 2, 2]);
}

#[test]
fn clearance_centres_each_box_in_a_larger_space() {
    let mut case = Case::new([40, 12, 20], &[(CUBE, 8)]);
    assert_eq!(counts(&case), [8]);
    (case.clearance, case.containers[0].size.length) = (2, 36);
    let corners: Vec<_> = case.solve().placements.iter().map(|it| it.position.to_array()).collect();
    assert_eq!(corners, [[1, 1, 0], [1, 1, 10], [13, 1, 0], [13, 1, 10], [25, 1, 0], [25, 1, 10]]);
    assert_eq!((figures(&case)[0].volume, figures(&case)[0].length_used), (6000, 35));
    case.containers[0].size.length = 35;
    assert_eq!(counts(&case), [4]);
}

#[test]
fn clearance_is_level_however_a_box_lies() {
    let mut case = Case::new([22, 12, 20], &[([10, 10, 20], 3)]);
    (case.clearance, case.boxes[0].vertical) = (2, Sides::ANY);
    assert_eq!(counts(&case), [2]);
}

#[test]
fn boxes_rest_on_an_obstacle_only_if_it_is_stackable() {
    let van = Case::new([30, 10, 20], &[(CUBE, 6)]);
    assert_eq!(counts(&van), [6]);
    for support in [Percent::FULL, Percent::new(70).unwrap(), Percent::ZERO] {
        let van = Case { support, ..van.clone() };
        assert_eq!(counts(&van.clone().with_obstacle([10, 0, 0], CUBE, false)), [4]);
        assert_eq!(counts(&van.with_obstacle([10, 0, 0], CUBE, true)), [5]);
    }
}

#[test]
fn a_cooling_unit_takes_the_top_of_the_front() {
    let case = Case::new([30, 10, 20], &[(CUBE, 6)]).with_obstacle([0, 0, 19], [5, 10, 1], false);
    assert_eq!(counts(&case), [5]);
}

#[test]
fn a_box_spans_an_obstacle_and_a_box_that_is_level_with_it() {
    let case = Case::new([20, 10, 15], &[(CUBE, 1), ([20, 10, 5], 1)]);
    assert_eq!(counts(&case.with_obstacle([0, 0, 0], CUBE, true)), [1, 1]);
}

#[test]
fn a_load_slides_past_an_obstacle_to_balance_but_not_into_it() {
    let mut case =
        Case::new([50, 10, 10], &[(CUBE, 1)]).with_obstacle([10, 0, 0], [5, 10, 5], false);
    case.balance = Percent::new(0);
    assert_eq!(case.solve().placements[0].position.x, 20);
    assert_eq!(counts(&case.with_obstacle([24, 0, 0], [2, 2, 2], false)), [0]);
}

#[test]
fn a_resumed_load_goes_on_round_obstacles_and_with_its_clearance() {
    let mut case = Case::new([48, 12, 10], &[(CUBE, 4)]).with_obstacle([12, 0, 0], CUBE, false);
    case.clearance = 2;
    let first = case.solve().placements[0];
    let whole = resumed(&case, 0, &[first], 1 << 20, 1000);
    assert_eq!((whole.placements.len(), case.violations(&whole)), (3, vec![]));
}

#[test]
fn a_panel_leans_on_a_wall_only_if_there_is_one() {
    let mut case = Case::new([1000; 3], &[([1000, 100, 600], 1)]);
    case.boxes[0].turn = false;
    assert!(matches!(case.solve().placements[0].position.y, 0 | 900));
    case.containers[0].walls = false;
    assert_eq!(case.solve().placements[0].position.y, 450);
}

#[test]
fn contradictions_name_their_field() {
    type Change = fn(&mut Case);
    let cases: [(&str, Change); 9] = [
        ("boxes[0].turn is false, but", |case| {
            (case.boxes[0].turn, case.boxes[0].vertical) = (false, Sides::ANY);
        }),
        ("boxes[0].width must equal length", |case| {
            (case.boxes[0].shape, case.boxes[0].size.width) = (Shape::Cylinder, 9);
        }),
        ("boxes[0].vertical must be height alone", |case| {
            (case.boxes[0].shape, case.boxes[0].vertical) = (Shape::Cylinder, Sides::ANY);
        }),
        ("containers[0].obstacles[0].x is outside", |case| case.obstacles[0].position.x = 20),
        ("containers[0].obstacles[0].height reaches out", |case| case.obstacles[0].position.z = 11),
        ("containers[0].obstacles[0].width is 0", |case| case.obstacles[0].size.width = 0),
        ("containers[0].obstacles are not all", |case| case.containers[0].obstacles.start = 1),
        ("containers[0].obstacles is 65", |case| case.containers[0].obstacles.count = 65),
        ("rules.clearance is 65001", |case| case.clearance = 65_001),
    ];
    for (expected, change) in cases {
        let mut case = Case::new([20; 3], &[(CUBE, 1)]).with_obstacle([10; 3], CUBE, false);
        assert_eq!(case.job().validate(), Ok(()));
        change(&mut case);
        let message = case.job().validate().unwrap_err().to_string();
        assert!(message.starts_with(expected), "{message}");
    }
}
