//! For each fault, a plan that has just that one, and mostly its nearest valid neighbour.

use std::string::ToString;
use std::vec;
use std::vec::Vec;

use super::{Scene, cube, seeded, wild_scene};
use crate::check::{CheckError, Fault, check, memory_needed};
use crate::{BoxKind, Class, Door, Load, Percent, Separation, Side, Sides, Size, Turn};

#[track_caller]
pub fn assert_faults(scene: &Scene, expected: &[(Option<u32>, Fault)]) {
    let found: Vec<_> = scene.violations().iter().map(|v| (v.placement, v.fault)).collect();
    assert_eq!(found, expected);
}

fn percent(hundredths: u16) -> Percent {
    Percent::from_hundredths(hundredths).unwrap()
}

pub fn stack(lower: BoxKind, upper: BoxKind) -> Scene {
    Scene::new(&[lower, upper], &[(0, [0, 0, 0]), (1, [0, 0, 10])])
}

#[test]
fn boxes_left_over_are_no_fault() {
    assert_faults(&Scene::new(&[cube(5)], &[]), &[]);
}

#[test]
fn indices_must_be_in_the_job() {
    let mut scene = Scene::new(&[cube(1)], &[(1, [0, 0, 0])]);
    assert_faults(&scene, &[(Some(0), Fault::UnknownBox { kind: 1 })]);
    scene.loads[0].container = 1;
    assert_faults(&scene, &[(None, Fault::UnknownContainer { container: 1 })]);
    scene.loads.clear();
    assert_faults(&scene, &[(None, Fault::Miscounted { claimed: 0, placements: 1 })]);
}

#[test]
fn quantities_count_over_all_loads() {
    let mut scene = Scene::new(&[cube(1)], &[(0, [0, 0, 0]), (0, [0, 0, 0])]);
    scene.loads = vec![Load { container: 0, boxes: 1 }; 2];
    let containers = Fault::TooManyContainers { container: 0, used: 2, available: 1 };
    let boxes = Fault::TooManyBoxes { kind: 0, placed: 2, quantity: 1 };
    assert_faults(&scene, &[(None, containers), (None, boxes)]);
}

#[test]
fn a_box_may_touch_the_walls_but_not_pass_them() {
    let mut scene = Scene::new(&[cube(1)], &[(0, [20, 20, 20])]);
    scene.rules.support = Percent::ZERO;
    assert_faults(&scene, &[]);
    scene.containers[0].size = Size::new(29, 29, 29);
    assert_faults(&scene, &Side::ALL.map(|side| (Some(0), Fault::Outside { side })));
}

#[test]
fn boxes_may_touch_but_not_overlap() {
    assert_faults(&Scene::new(&[cube(2)], &[(0, [0, 0, 0]), (0, [9, 10, 0])]), &[]);
    let scene = Scene::new(&[cube(2)], &[(0, [0, 0, 0]), (0, [9, 9, 0])]);
    assert_faults(&scene, &[(Some(1), Fault::Overlap { other: 0 })]);
}

#[test]
fn only_an_allowed_side_or_its_equal_points_up() {
    let mut scene = Scene::new(&[BoxKind::new(Size::new(5, 10, 10), 1)], &[(0, [0, 0, 0])]);
    scene.placements[0].turn = Turn::LengthHeightWidth;
    assert_faults(&scene, &[]);
    scene.placements[0].turn = Turn::WidthHeightLength;
    assert_faults(&scene, &[(Some(0), Fault::Vertical { up: Side::Length })]);
    scene.kinds[0].vertical = Sides::ANY;
    assert_faults(&scene, &[]);
}

#[test]
fn support_adds_up_the_tops_at_exactly_that_height() {
    let kinds = [cube(3), BoxKind::new(Size::new(10, 10, 9), 1)];
    let mut scene = Scene::new(&kinds, &[(0, [0, 0, 0]), (0, [10, 0, 0]), (0, [3, 0, 10])]);
    assert_faults(&scene, &[]);
    scene.placements[1].kind = 1;
    scene.rules.support = percent(7001);
    let fault = Fault::Support { share: percent(7000), needed: percent(7001) };
    assert_faults(&scene, &[(Some(2), fault)]);
    assert_eq!(
        scene.violations()[0].to_string(),
        "loads[0].placements[2] has 70% of its base supported, but `support` needs 70.01%"
    );
    scene.rules.support = percent(7000);
    assert_faults(&scene, &[]);
}

#[test]
fn the_payload_may_be_reached() {
    let mut scene = stack(BoxKind { weight: 3, ..cube(1) }, BoxKind { weight: 4, ..cube(1) });
    scene.containers[0].payload = Some(7);
    assert_faults(&scene, &[]);
    scene.containers[0].payload = Some(6);
    assert_faults(&scene, &[(None, Fault::Payload { weight: 7, payload: 6 })]);
}

#[test]
fn weight_is_passed_down_by_area_of_contact() {
    let limited = |max_load| BoxKind { max_load: Some(max_load), ..cube(1) };
    let kinds = [limited(14), limited(6), BoxKind { weight: 10, ..cube(2) }];
    let boxes = [(0, [0, 0, 0]), (1, [10, 0, 0]), (2, [3, 0, 10]), (2, [3, 0, 20])];
    let mut scene = Scene::new(&kinds, &boxes);
    assert_faults(&scene, &[]);
    scene.kinds[1] = limited(5);
    assert_faults(&scene, &[(Some(1), Fault::MaxLoad { carried: 6, max_load: 5 })]);
}

#[test]
fn thirds_that_add_up_to_the_max_load_pass_and_a_third_more_fails() {
    let plank = BoxKind::new(Size::new(30, 10, 10), 1);
    let kinds = [BoxKind { max_load: Some(1), ..plank }, cube(3), BoxKind { weight: 1, ..plank }];
    let boxes = [(0, [0; 3]), (1, [0, 0, 10]), (1, [10, 0, 10]), (1, [20, 0, 10]), (2, [0, 0, 20])];
    let mut scene = Scene::new(&kinds, &boxes);
    assert_faults(&scene, &[]);
    scene.kinds[1].max_load = Some(0);
    let fault = Fault::MaxLoad { carried: 1, max_load: 0 };
    assert_faults(&scene, &[1, 2, 3].map(|number| (Some(number), fault)));
}

#[test]
fn weight_reaches_the_floor_whatever_the_order() {
    let mut scene = Scene::grid([1, 1, 101]);
    scene.rules.support = Percent::ZERO;
    scene.placements.sort_by_key(|placement| placement.position.z * 37 % 101);
    (scene.kinds[0].weight, scene.kinds[0].max_load) = (1, Some(99));
    assert_faults(&scene, &[(Some(0), Fault::MaxLoad { carried: 100, max_load: 99 })]);
}

#[test]
fn nothing_rests_on_a_box_that_is_not_stackable() {
    let fragile = BoxKind { stackable: false, ..cube(1) };
    assert_faults(&stack(cube(1), fragile), &[]);
    assert_faults(&stack(fragile, cube(1)), &[(Some(1), Fault::NotStackable { other: 0 })]);
}

#[test]
fn a_floor_only_box_stands_on_the_floor() {
    let grounded = BoxKind { floor_only: true, ..cube(1) };
    assert_faults(&stack(grounded, cube(1)), &[]);
    assert_faults(&stack(cube(1), grounded), &[(Some(1), Fault::FloorOnly)]);
}

#[test]
fn a_box_passes_the_door_as_it_is_placed() {
    let mut scene = Scene::new(&[BoxKind::new(Size::new(20, 10, 10), 1)], &[(0, [0, 0, 0])]);
    scene.containers[0].door = Some(Door { width: 10, height: 10 });
    assert_faults(&scene, &[]);
    scene.placements[0].turn = Turn::WidthLengthHeight;
    assert_faults(&scene, &[(Some(0), Fault::Door)]);
    scene.containers[0].door = Some(Door { width: 20, height: 9 });
    assert_faults(&scene, &[(Some(0), Fault::Door)]);
}

#[test]
fn balance_goes_by_weight_or_else_by_volume() {
    let mut scene = Scene::new(&[cube(1), cube(1)], &[(0, [0, 7, 0]), (1, [20, 7, 0])]);
    scene.rules.balance = Some(percent(1000));
    assert_faults(&scene, &[]);
    (scene.kinds[0].weight, scene.kinds[1].weight) = (3, 1);
    let allowed = percent(999);
    scene.rules.balance = Some(allowed);
    let off = |side, offset| (None, Fault::Balance { side, offset: percent(offset), allowed });
    assert_faults(&scene, &[off(Side::Length, 1667), off(Side::Width, 1000)]);
}

#[test]
fn a_later_stop_is_neither_above_nor_nearer_the_door() {
    let later = BoxKind { stop: 2, ..cube(1) };
    let blocked = [(Some(0), Fault::Stop { other: 1 })];
    assert_faults(&stack(later, cube(1)), &[]);
    assert_faults(&stack(cube(1), later), &blocked);
    assert_faults(&Scene::new(&[cube(1), later], &[(0, [0; 3]), (1, [20, 9, 0])]), &blocked);
    assert_faults(&Scene::new(&[cube(1), later], &[(0, [0; 3]), (1, [20, 10, 0])]), &[]);
}

#[test]
fn separated_classes_keep_their_gap_and_never_touch() {
    static NO_GAP: [Separation; 1] = [Separation::new([Class(1), Class(17)], 0)];
    static GAP: [Separation; 1] = [Separation::new([Class(17), Class(1)], 5)];
    let kinds = [1, 17].map(|class| BoxKind { class: Some(Class(class)), ..cube(1) });
    for (separate, x, is_near) in
        [(&NO_GAP, 10, true), (&NO_GAP, 11, false), (&GAP, 14, true), (&GAP, 15, false)]
    {
        let mut scene = Scene::new(&kinds, &[(0, [0, 0, 0]), (1, [x, 10, 0])]);
        scene.rules.separate = separate;
        assert_faults(
            &scene,
            is_near.then_some((Some(1), Fault::Separate { other: 0 })).as_slice(),
        );
    }
}

#[test]
fn with_support_the_order_can_be_followed() {
    for (first, fault) in [
        ([0, 0, 10], (Some(0), Fault::BeforeItsSupport { other: 1 })),
        ([20, 9, 0], (Some(1), Fault::Unreachable { other: 0 })),
    ] {
        let mut scene = Scene::new(&[cube(2)], &[(0, first), (0, [0, 0, 0])]);
        assert_faults(&scene, &[fault]);
        scene.rules.support = Percent::ZERO;
        assert_faults(&scene, &[]);
    }
}

#[test]
fn a_bad_job_or_too_little_memory_is_an_error() {
    let mut scene = Scene::grid([20, 10, 10]);
    scene.kinds = vec![BoxKind { max_load: Some(1), ..cube(2000) }; 200];
    let needed = memory_needed(&scene.job(), 2000);
    assert!(needed <= 40 * 1024, "a handheld lends 40 KiB for 2,000 boxes");
    let verdict = check(&scene.job(), &scene.plan(), &mut [0; 100], |_| ());
    assert_eq!(verdict, Err(CheckError::Memory { needed, given: 100 }));
    scene.kinds[0].size.width = 0;
    assert!(matches!(check(&scene.job(), &scene.plan(), &mut [], |_| ()), Err(CheckError::Job(_))));
}

#[test]
fn one_shifted_box_is_found_among_a_hundred_thousand_boxes() {
    let mut scene = Scene::grid([250, 20, 20]);
    scene.placements[54_339].position.y += 1;
    let too_early = (Some(54_339), Fault::BeforeItsSupport { other: 54_358 });
    assert_faults(&scene, &[too_early, (Some(54_359), Fault::Overlap { other: 54_339 })]);
}

#[test]
fn boxes_in_one_spot_name_eight_others_each() {
    let scene = Scene::new(&[cube(20_000)], &vec![(0, [0, 0, 0]); 20_000]);
    assert_eq!(scene.violations().len(), 8 * 20_000 - (1..=8).sum::<usize>());
}

proptest::proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn no_plan_causes_a_panic(scene in wild_scene()) {
        for violation in scene.violations() {
            assert!(violation.load.is_none_or(|load| (load as usize) < scene.loads.len()));
        }
    }
}
