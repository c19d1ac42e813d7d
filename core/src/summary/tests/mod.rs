mod every_place;
mod large;

use std::vec;
use std::vec::Vec;

use super::{Left, LoadSummary, Reason, memory_needed, summarize};
use crate::check::tests::{Scene, cube};
use crate::{Axle, Axles, BoxKind, Class, Container, Door, Percent, Separation, Shape, Size};

fn summary_of(scene: &Scene) -> (Vec<LoadSummary>, Vec<Left>) {
    let (job, plan) = (scene.job(), scene.plan());
    let mut scratch = vec![0xA5; memory_needed(&job, &plan) as usize];
    let (mut loads, mut left) = (Vec::new(), Vec::new());
    summarize(&job, &plan, &mut scratch, |load| loads.push(load), |kind| left.push(kind)).unwrap();
    (loads, left)
}

/// The reason for kind 1, which is not loaded, when kind 0 covers the floor to half the height.
fn reason_on_a_slab(change: impl FnOnce(&mut Scene)) -> Reason {
    let slab = BoxKind { weight: 10, ..BoxKind::new(Size::new(30, 30, 15), 1) };
    let mut scene = Scene::new(&[slab, BoxKind { weight: 5, ..cube(1) }], &[(0, [0, 0, 0])]);
    change(&mut scene);
    assert_eq!(scene.violations(), []);
    let (loads, left) = summary_of(&scene);
    assert_eq!((left.len(), left[0].kind, left[0].quantity), (1, 1, 1));
    assert_eq!(loads[0].limit, Some(left[0].reason));
    left[0].reason
}

#[test]
fn the_figures_of_a_load() {
    let kinds = [BoxKind { weight: 1, ..cube(3) }, BoxKind { weight: 5, ..cube(1) }];
    // The third box meets the second only along an edge.
    let boxes = [(0, [0, 0, 0]), (0, [0, 10, 0]), (1, [10, 0, 0]), (0, [10, 20, 0])];
    let (loads, left) = summary_of(&Scene::new(&kinds, &boxes));
    let expected = LoadSummary {
        container: 0,
        boxes: 4,
        volume: 4000,
        fill: 400_000.0 / 27_000.0,
        weight: 8,
        centre: Some([12.5, 8.75, 5.0]),
        length_used: 20,
        clusters: 3,
        limit: None,
    };
    assert_eq!((loads, left), (vec![expected], vec![]));
}

#[test]
fn volume_stands_in_for_weight() {
    let kinds = [cube(1), BoxKind::new(Size::new(10, 10, 30), 1)];
    let (loads, _) = summary_of(&Scene::new(&kinds, &[(0, [0, 0, 0]), (1, [20, 0, 0])]));
    assert_eq!(loads[0].centre, Some([20.0, 5.0, 12.5]));
}

#[test]
fn each_reason_is_told_apart() {
    type Change = fn(&mut Scene);
    const APART: [Separation; 1] = [Separation::new([Class(0), Class(1)], 0)];
    let cases: [(Reason, Change); 16] = [
        (Reason::TooLarge, |scene| scene.kinds[1].size.height = 31),
        (Reason::Door, |scene| {
            scene.containers[0].door = Some(Door { width: 30, height: 15 });
            scene.kinds[1].size.height = 16;
        }),
        (Reason::Clearance, |scene| {
            (scene.rules.clearance, scene.containers[0].size.length) = (1, 31);
            (scene.containers[0].size.width, scene.kinds[1].size.length) = (31, 31);
        }),
        (Reason::NoRoom, |scene| scene.kinds[1].size.height = 16),
        (Reason::Turn, |scene| {
            (scene.containers[0].size.length, scene.kinds[0].size.length) = (40, 40);
            (scene.kinds[1].size.width, scene.kinds[1].turn) = (40, false);
        }),
        (Reason::Obstacle, |scene| scene.add_obstacle([0, 0, 20], [30, 30, 1], false)),
        (Reason::Payload, |scene| scene.containers[0].payload = Some(14)),
        (Reason::FloorOnly, |scene| scene.kinds[1].floor_only = true),
        (Reason::NotStackable, |scene| scene.kinds[0].stackable = false),
        (Reason::MaxLayers, |scene| {
            scene.kinds[1] =
                BoxKind { max_layers: 1.try_into().ok(), quantity: 2, ..scene.kinds[0] };
            (scene.kinds[0].quantity, scene.placements[0].kind) = (0, 1);
        }),
        (Reason::Stop, |scene| scene.kinds[1].stop = 2),
        (Reason::Separate, |scene| {
            scene.rules.separate = &APART;
            (scene.kinds[0].class, scene.kinds[1].class) = (Some(Class(0)), Some(Class(1)));
        }),
        (Reason::Balance, |scene| scene.rules.balance = Percent::new(5)),
        (Reason::Axles, |scene| {
            let axles = [Axle::new(0, 0, 5), Axle::new(30, 0, 20)];
            scene.containers[0].axles = Some(Axles::rigid(axles));
        }),
        (Reason::MaxLoad, |scene| scene.kinds[0].max_load = Some(4)),
        (Reason::Unplaced, |scene| scene.kinds[0].max_load = Some(5)),
    ];
    for ((expected, change), rank) in cases.into_iter().zip(0..) {
        assert_eq!(reason_on_a_slab(change), expected);
        assert_eq!((expected.rank(), Reason::from_rank(rank)), (rank, expected));
    }
}

#[test]
fn the_top_of_a_cylinder_takes_only_its_like() {
    let round = |scene: &mut Scene| scene.kinds[0].shape = Shape::Cylinder;
    assert_eq!(reason_on_a_slab(round), Reason::NotStackable);
    let reason = reason_on_a_slab(|scene| {
        round(scene);
        scene.kinds[1] = scene.kinds[0];
    });
    assert_eq!(reason, Reason::Unplaced);
}

#[test]
fn obstacles_may_keep_a_box_out_of_an_empty_container() {
    let mut scene = Scene::new(&[cube(1)], &[]);
    scene.loads.clear();
    scene.add_obstacle([0; 3], [25, 30, 10], false);
    assert_eq!(summary_of(&scene).1[0].reason, Reason::Obstacle);
    scene.obstacles[0].stackable = true;
    assert_eq!(summary_of(&scene).1[0].reason, Reason::Unplaced);
}

#[test]
fn weight_is_followed_down_a_stack() {
    let kinds = [BoxKind { max_load: Some(9), ..cube(1) }, BoxKind { weight: 5, ..cube(2) }];
    let mut scene = Scene::new(&kinds, &[(0, [0, 0, 0]), (1, [0, 0, 10])]);
    scene.containers[0].size = Size::new(10, 10, 30);
    assert_eq!(summary_of(&scene).1[0].reason, Reason::MaxLoad);
}

#[test]
fn a_place_without_enough_support_is_no_room() {
    let kinds = [cube(1), BoxKind::new(Size::new(15, 10, 10), 1)];
    let mut scene = Scene::new(&kinds, &[(0, [0, 0, 0])]);
    scene.containers[0].size = Size::new(15, 10, 20);
    assert_eq!(summary_of(&scene).1[0].reason, Reason::NoRoom);
    scene.rules.support = Percent::new(66).unwrap();
    assert_eq!(summary_of(&scene).1[0].reason, Reason::Unplaced);
}

#[test]
fn the_container_where_a_box_comes_nearest_gives_the_reason() {
    let heavy = BoxKind { weight: 9, ..BoxKind::new(Size::new(40, 10, 10), 1) };
    let mut scene = Scene::new(&[cube(1), heavy], &[(0, [0, 0, 0])]);
    scene.containers.push(Container { payload: Some(8), ..Container::new(Size::new(40, 30, 30)) });
    assert_eq!(summary_of(&scene).1[0].reason, Reason::Payload);
    scene.containers[1].payload = None;
    assert_eq!(summary_of(&scene).1[0].reason, Reason::Unplaced);
}

#[test]
fn the_next_load_shows_what_limited_a_load() {
    let mut scene = Scene::new(&[BoxKind { weight: 6, ..cube(2) }], &[(0, [0; 3]), (0, [0; 3])]);
    scene.containers[0].payload = Some(10);
    scene.containers[0].quantity = Some(2);
    scene.loads = vec![crate::Load { container: 0, boxes: 1 }; 2];
    let limits: Vec<_> = summary_of(&scene).0.iter().map(|load| load.limit).collect();
    assert_eq!(limits, [Some(Reason::Payload), None]);
}

#[test]
fn a_large_full_load_is_one_cluster_with_no_room() {
    let mut scene = Scene::grid([50, 20, 20]);
    scene.kinds[0].quantity += 7;
    let (loads, left) = summary_of(&scene);
    assert_eq!((loads[0].clusters, loads[0].fill), (1, 100.0));
    assert_eq!(left, [Left { kind: 0, quantity: 7, reason: Reason::NoRoom }]);
}

proptest::proptest! {
    #![proptest_config(crate::check::tests::seeded(500))]

    #[test]
    fn no_plan_causes_a_panic(scene in crate::check::tests::wild_scene()) {
        assert_eq!(summary_of(&scene).0.len(), scene.loads.len());
    }
}
