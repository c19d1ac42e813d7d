//! Drums and rolls, in millimetres.

use proptest::prelude::*;
use wallpack_core::{Arrange, Goal, Shape, Sides};

use crate::case::{Case, size};
use crate::properties::seeded;
use crate::random::{case, spare_memory};
use crate::worked::{counts, figures};

const TWENTY_FOOT: [u32; 3] = [5896, 2350, 2393];
const FORTY_FOOT: [u32; 3] = [12_032, 2350, 2393];

/// By diameter, height and quantity.
fn cylinders(container: [u32; 3], kinds: &[(u32, u32, u32)]) -> Case {
    let sides =
        |&(diameter, height, count): &(u32, u32, u32)| ([diameter, diameter, height], count);
    let mut case = Case::new(container, &kinds.iter().map(sides).collect::<Vec<_>>());
    case.boxes.iter_mut().for_each(|kind| kind.shape = Shape::Cylinder);
    case
}

/// The most in one layer of a square grid, or of equal rows that each stand in the last one's
/// notches, along or across.
fn best_regular_layer([length, width]: [f64; 2], diameter: f64) -> usize {
    let nested = |along: f64, across: f64| {
        let counts = (2..200_u32).filter_map(move |rows| {
            // A millimetre to spare, as positions are whole.
            let pitch = ((across - diameter) / f64::from(rows - 1)).floor().min(diameter);
            let offset = (diameter * diameter - pitch * pitch).sqrt().ceil();
            let spacing = diameter.max(2.0 * offset);
            let in_row = |start: f64| ((along - diameter - start) / spacing + 1.0).floor().max(0.0);
            (pitch >= diameter / 2.0)
                .then(|| rows.div_ceil(2) * in_row(0.0) as u32 + rows / 2 * in_row(offset) as u32)
        });
        counts.max().unwrap_or(0) as usize
    };
    let grid = (length / diameter) as usize * (width / diameter) as usize;
    grid.max(nested(length, width)).max(nested(width, length))
}

#[test]
fn eighty_drums_go_into_twenty_feet() {
    assert_eq!(counts(&cylinders(TWENTY_FOOT, &[(585, 880, 100)])), [80]);
    assert_eq!(counts(&cylinders(TWENTY_FOOT, &[(585, 880, 41), (585, 870, 39)])), [41, 39]);
}

#[test]
fn forty_four_rolls_nest_in_forty_feet_where_squares_make_thirty() {
    let mut case = cylinders(FORTY_FOOT, &[(800, 2000, 50)]);
    assert_eq!(counts(&case), [44]);
    assert_eq!(case.solve_in(2000, 0).placements.len(), 44, "in the least memory");
    assert_eq!(figures(&case)[0].volume, 44 * 1_005_309_649);
    for quantity in 41..=44 {
        case.boxes[0].quantity = quantity;
        assert_eq!(counts(&case), [quantity as usize]);
    }
    case.boxes[0].shape = Shape::Cuboid;
    assert_eq!(counts(&case), [30]);
}

#[test]
fn rolls_of_one_diameter_share_a_nest_whatever_their_heights() {
    let kinds: Vec<_> = (0..44).map(|roll| (800, 1500 + 10 * roll, 1)).collect();
    assert_eq!(counts(&cylinders(FORTY_FOOT, &kinds)), [1; 44]);
}

#[test]
fn drums_that_differ_in_weight_stack_in_a_nest_as_far_as_they_bear() {
    let mut case = cylinders(TWENTY_FOOT, &[(600, 880, 1); 72]);
    case.boxes.iter_mut().zip(200..).for_each(|(kind, weight)| kind.weight = weight);
    assert_eq!(counts(&case), [1; 72]);
    case.boxes.iter_mut().for_each(|kind| kind.max_load = Some(100));
    assert_eq!(case.solve().placements.len(), 36);
}

#[test]
fn square_lanes_stand_beside_nested_ones() {
    // Three lanes of 21 and one of 20 fit the width only if just two of them nest.
    let case = cylinders([12_032, 2250, 900], &[(570, 880, 100)]);
    assert_eq!(counts(&case), [83]);
}

#[test]
fn nests_serve_the_other_goals() {
    let mut case = cylinders(FORTY_FOOT, &[(800, 2000, 88)]);
    case.goal = Goal::All;
    assert_eq!(case.solve().loads.len(), 2);
    (case.goal, case.boxes[0].quantity) = (Goal::Shortest, 29);
    assert_eq!(figures(&case)[0].length_used, 8000);
}

#[test]
fn a_drum_stands_on_cartons_and_only_a_drum_as_wide_on_it() {
    let mut case = cylinders([600, 600, 1500], &[(600, 500, 1), (500, 500, 1), (600, 500, 1)]);
    assert_eq!(counts(&case), [1, 0, 1]);
    case.boxes[2].shape = Shape::Cuboid;
    let outcome = case.solve();
    let stack: Vec<_> = outcome.placements.iter().map(|it| (it.kind, it.position.z)).collect();
    assert_eq!(stack, [(2, 0), (0, 500)]);
}

#[test]
fn rolls_and_cartons_share_a_load() {
    // In a square grid, the rolls would take the whole length.
    let mut case = cylinders(FORTY_FOOT, &[(800, 2000, 29), (500, 470, 150)]);
    case.boxes[1].shape = Shape::Cuboid;
    assert_eq!(counts(&case), [29, 150]);
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn no_regular_pattern_holds_more(
        (diameter, height) in (250..1600_u32, 700..2300_u32),
        container in prop::sample::select(&[TWENTY_FOOT, FORTY_FOOT]),
    ) {
        let case = Case { arrange: Arrange::Front, ..cylinders(container, &[(diameter, height, 2000)]) };
        let layer = best_regular_layer([container[0], container[1]].map(f64::from), diameter.into());
        prop_assert!(counts(&case)[0] >= layer * (container[2] / height) as usize);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    /// Few of the usual random jobs have several kinds in one nest.
    #[test]
    fn shared_nests_keep_every_rule(mut case in case(), diameter in 5..10_u32, spare in spare_memory()) {
        let first = case.boxes[0];
        for kind in case.boxes.iter_mut().rev().take(4) {
            (kind.shape, kind.vertical) = (Shape::Cylinder, Sides::UPRIGHT);
            kind.size = size([diameter, diameter, kind.size.height.min(9)]);
            (kind.stop, kind.priority, kind.class) = (first.stop, first.priority, first.class);
            kind.quantity = kind.quantity.div_ceil(2);
        }
        let outcome = case.solve_in(2000, spare);
        prop_assert_eq!(case.violations(&outcome), []);
    }
}
