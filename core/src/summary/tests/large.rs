//! Plans that are larger than any buffer or bound of the summary.

use std::vec;
use std::vec::Vec;

use super::summary_of;
use crate::check::tests::{Scene, cube};
use crate::limits::{MAX_CONTAINER_KINDS, MAX_KINDS, MAX_LOADS};
use crate::summary::Reason;
use crate::{BoxKind, Container, Door, Load, Size};

#[test]
fn a_cluster_is_joined_past_any_number_of_other_neighbours() {
    let (crates, cubes) = (BoxKind::new(Size::new(1000, 1000, 1000), 2), cube(10_000));
    let mut boxes = vec![(0, [0, 0, 0]), (0, [1000, 0, 0])];
    boxes.extend((0..10_000).map(|at| (1, [at / 100 * 10, at % 100 * 10, 1000])));
    let mut scene = Scene::new(&[crates, cubes], &boxes);
    scene.containers[0].size = Size::new(2000, 1000, 1010);
    assert_eq!(scene.violations(), []);
    assert_eq!(summary_of(&scene).0[0].clusters, 2);
}

#[test]
fn weight_is_followed_down_through_any_number_of_boxes() {
    let slab = BoxKind { weight: 200, ..BoxKind::new(Size::new(100, 100, 10), 1) };
    for (max_load, reason) in [(1, Reason::MaxLoad), (2, Reason::Unplaced)] {
        for fragile in (0..200).step_by(14) {
            let mut scene = Scene::grid([10, 10, 2]);
            scene.containers[0].size.height = 30;
            scene.kinds = vec![cube(199), BoxKind { max_load: Some(max_load), ..cube(1) }, slab];
            scene.placements[fragile].kind = 1;
            assert_eq!(summary_of(&scene).1[0].reason, reason, "box {fragile}");
        }
    }
}

#[test]
fn the_whole_of_the_next_load_shows_what_limited_a_load() {
    let kinds = [BoxKind { weight: 6, ..cube(4) }, BoxKind { floor_only: true, ..cube(4) }];
    let in_a_row =
        [0, 0, 1, 0, 1, 1, 1].into_iter().zip(0..).map(|(kind, at)| (kind, [10 * at, 0, 0]));
    let boxes: Vec<_> = [(0, [0; 3])].into_iter().chain(in_a_row).collect();
    let mut scene = Scene::new(&kinds, &boxes);
    let small = Container { payload: Some(10), ..Container::new(Size::new(10, 10, 20)) };
    scene.containers = vec![small, Container::new(Size::new(70, 10, 10))];
    scene.loads = vec![Load { container: 0, boxes: 1 }, Load { container: 1, boxes: 7 }];
    assert_eq!(scene.violations(), []);
    assert_eq!(summary_of(&scene).0[0].limit, Some(Reason::FloorOnly));
}

#[test]
fn each_of_the_most_containers_counts_for_a_reason() {
    let container = |number: u32| Container {
        payload: Some((1 + number * 7 % 41).into()),
        door: Some(Door { width: 5 + number * 3 % 37, height: 40 }),
        ..Container::new(Size::new(10 + number % 43, 10 + number * 5 % 47, 50 - number % 43))
    };
    let kind = |number: u32| BoxKind {
        weight: (number % 53).into(),
        ..BoxKind::new(Size::new(5 + number % 59, 5 + number * 3 % 61, 5 + number * 7 % 47), 1)
    };
    let mut scene = Scene::new(&Vec::from_iter((0..300).map(kind)), &[]);
    (scene.containers, scene.loads) = ((0..MAX_CONTAINER_KINDS).map(container).collect(), vec![]);
    let reasons = Vec::from_iter(summary_of(&scene).1.iter().map(|left| left.reason));
    for (kind, reason) in scene.kinds.iter().zip(&reasons) {
        let tried = scene.containers.iter().map(|it| Reason::at_the_door(kind, it, 0, 0));
        let furthest = tried.map(|it| it.unwrap_or(Reason::Unplaced)).max_by_key(|it| it.rank());
        assert_eq!(Some(*reason), furthest);
    }
    for reason in [Reason::TooLarge, Reason::Door, Reason::Payload, Reason::Unplaced] {
        assert!(reasons.contains(&reason), "{reason}");
    }
}

#[test]
fn the_most_loads_of_the_most_kinds_are_checked_and_summarized() {
    let mut kinds = vec![cube(0); MAX_KINDS as usize];
    kinds[0].quantity = MAX_LOADS - 1;
    kinds[MAX_KINDS as usize - 1] = BoxKind::new(Size::new(31, 31, 31), 1);
    let mut scene = Scene::new(&kinds, &vec![(0, [0; 3]); MAX_LOADS as usize - 1]);
    scene.containers[0] =
        Container { quantity: Some(MAX_LOADS), ..Container::new(Size::new(10, 10, 10)) };
    scene.loads = vec![Load { container: 0, boxes: 1 }; MAX_LOADS as usize - 1];
    assert_eq!(scene.violations(), []);
    let (loads, left) = summary_of(&scene);
    assert_eq!((loads.len(), left.len()), (scene.loads.len(), 1));
    assert_eq!((loads[0].limit, left[0].reason), (Some(Reason::NoRoom), Reason::TooLarge));
}
