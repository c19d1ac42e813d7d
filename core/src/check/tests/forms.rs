//! The faults of turning, layers, clearance, obstacles and cylinders, each beside a valid plan.

use core::num::NonZeroU8;

use super::faults::{assert_faults, stack};
use super::{Scene, cube};
use crate::check::Fault;
use crate::{BoxKind, Door, Percent, Point, Shape, Size, Turn};

fn drum(diameter: u32, quantity: u32) -> BoxKind {
    BoxKind { shape: Shape::Cylinder, ..BoxKind::new(Size::new(diameter, diameter, 10), quantity) }
}

fn unsupported(percent: u8) -> Fault {
    Fault::Support { share: Percent::new(percent).unwrap(), needed: Percent::FULL }
}

#[test]
fn a_box_that_may_not_turn() {
    let fixed = BoxKind { turn: false, ..BoxKind::new(Size::new(20, 10, 10), 1) };
    let mut scene = Scene::new(&[fixed], &[(0, [0; 3])]);
    assert_faults(&scene, &[]);
    scene.placements[0].turn = Turn::WidthLengthHeight;
    assert_faults(&scene, &[(Some(0), Fault::Turn)]);
}

#[test]
fn layers_are_counted_along_chains() {
    let limited = BoxKind { max_layers: NonZeroU8::new(1), ..cube(3) };
    let plank = BoxKind::new(Size::new(20, 10, 10), 1);
    // The upper one is not above the lower, but rests on a plank that rests on it.
    let boxes = [(0, [0, 0, 0]), (1, [10, 0, 0]), (2, [0, 0, 10]), (0, [10, 0, 20])];
    let mut scene = Scene::new(&[limited, cube(1), plank], &boxes);
    assert_faults(&scene, &[(Some(0), Fault::MaxLayers { max_layers: 1 })]);
    scene.kinds[0].max_layers = NonZeroU8::new(2);
    assert_faults(&scene, &[]);
    // Above it, but with nothing between.
    let mut scene = Scene::new(&[limited], &[(0, [0, 0, 0]), (0, [0, 0, 11])]);
    scene.rules.support = Percent::ZERO;
    assert_faults(&scene, &[]);
}

#[test]
fn clearance_from_boxes_walls_obstacles_and_the_door() {
    let mut scene = Scene::new(&[cube(2)], &[(0, [1, 1, 0]), (0, [13, 1, 0])]);
    scene.rules.clearance = 2;
    assert_faults(&scene, &[]);
    let too_near = |other| Fault::Clearance { other };
    for ([x, y], fault) in [
        ([12, 1], too_near(Some(0))),
        ([10, 1], Fault::Overlap { other: 0 }),
        ([13, 0], too_near(None)),
        ([20, 1], too_near(None)),
    ] {
        let mut scene = scene.clone();
        scene.placements[1].position = Point::new(x, y, 0);
        assert_faults(&scene, &[(Some(1), fault)]);
    }
    scene.add_obstacle([23, 0, 0], [1; 3], false);
    scene.add_obstacle([23, 1, 0], [1; 3], false);
    assert_faults(&scene, &[(Some(1), too_near(None))]);
    scene.containers[0].obstacles.count = 0;
    scene.containers[0].door = Some(Door { width: 11, height: 10 });
    assert_faults(&scene, &[(Some(0), Fault::Door), (Some(1), Fault::Door)]);
}

#[test]
fn support_is_judged_with_the_clearance() {
    let plank = BoxKind::new(Size::new(22, 10, 10), 1);
    let mut scene =
        Scene::new(&[cube(2), plank], &[(0, [1, 1, 0]), (0, [13, 1, 0]), (1, [1, 1, 10])]);
    scene.rules.clearance = 2;
    assert_faults(&scene, &[]);
}

#[test]
fn in_and_on_an_obstacle() {
    let mut scene = Scene::new(&[cube(1)], &[(0, [0; 3])]);
    // It stands between the box and the door, which is no fault.
    scene.add_obstacle([10, 0, 0], [10; 3], false);
    assert_faults(&scene, &[]);
    scene.placements[0].position.x = 1;
    assert_faults(&scene, &[(Some(0), Fault::Obstacle { obstacle: 0 })]);
    scene.placements[0].position = Point::new(10, 0, 10);
    assert_faults(
        &scene,
        &[(Some(0), Fault::OnObstacle { obstacle: 0 }), (Some(0), unsupported(0))],
    );
    scene.obstacles[0].stackable = true;
    assert_faults(&scene, &[]);
}

#[test]
fn obstacles_that_overlap_support_a_box_once_and_bear_their_share() {
    let heavy = BoxKind { weight: 10, ..cube(1) };
    let weak = BoxKind { max_load: Some(2), ..cube(1) };
    let mut scene = Scene::new(&[heavy, weak], &[(0, [0, 0, 10])]);
    scene.add_obstacle([0; 3], [6, 10, 10], true);
    scene.add_obstacle([2, 0, 0], [6, 10, 10], true);
    assert_faults(&scene, &[(Some(0), unsupported(80))]);
    let with_weak = Scene::new(&[], &[(1, [8, 0, 0]), (0, [0, 0, 10])]);
    (scene.loads, scene.placements) = (with_weak.loads, with_weak.placements);
    assert_faults(&scene, &[]);
}

#[test]
fn cylinders_nest_until_they_touch() {
    let mut scene = Scene::new(&[drum(10, 2), cube(1)], &[(0, [0; 3]), (0, [6, 8, 0])]);
    assert_faults(&scene, &[]);
    scene.placements[1].position.y = 7;
    assert_faults(&scene, &[(Some(1), Fault::Overlap { other: 0 })]);
    // The corner of a box, 3 and 4 from the centre.
    (scene.placements[1].kind, scene.placements[1].position) = (1, Point::new(8, 9, 0));
    assert_faults(&scene, &[]);
    scene.placements[1].position.y = 8;
    assert_faults(&scene, &[(Some(1), Fault::Overlap { other: 0 })]);
}

#[test]
fn a_nested_cylinder_goes_in_after_the_one_in_front_of_it() {
    let scene = Scene::new(&[drum(10, 2)], &[(0, [6, 8, 0]), (0, [0; 3])]);
    assert_faults(&scene, &[(Some(1), Fault::Unreachable { other: 0 })]);
}

#[test]
fn only_a_cylinder_as_wide_rests_on_one_and_squarely() {
    let on_it = (Some(1), Fault::OnCylinder { other: 0 });
    assert_faults(&stack(drum(10, 1), drum(10, 1)), &[]);
    assert_faults(&stack(cube(1), drum(10, 1)), &[]);
    assert_faults(&stack(drum(10, 1), cube(1)), &[on_it]);
    assert_faults(&stack(drum(10, 1), drum(8, 1)), &[on_it, (Some(1), unsupported(0))]);
    let mut askew = stack(drum(10, 1), drum(10, 1));
    (askew.placements[1].position.x, askew.rules.support) = (1, Percent::ZERO);
    assert_faults(&askew, &[on_it]);
}

#[test]
fn nested_stacks_bear_only_their_own_weight() {
    let kind = BoxKind { weight: 100, max_load: Some(0), ..drum(10, 1) };
    let strong = BoxKind { max_load: Some(100), quantity: 2, ..kind };
    let boxes = [(0, [0; 3]), (1, [6, 8, 0]), (1, [6, 8, 10])];
    assert_faults(&Scene::new(&[kind, strong], &boxes), &[]);
}

#[test]
fn without_walls_a_box_comes_in_from_any_side() {
    let mut scene = Scene::new(&[cube(2)], &[(0, [10, 0, 0]), (0, [0; 3])]);
    assert_faults(&scene, &[(Some(1), Fault::Unreachable { other: 0 })]);
    scene.containers[0].walls = false;
    assert_faults(&scene, &[]);
    scene.placements[0].position = Point::new(0, 0, 10);
    assert_faults(&scene, &[(Some(0), Fault::BeforeItsSupport { other: 1 })]);
}
