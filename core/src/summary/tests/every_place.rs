//! Compares the reasons with asking the checker about one more box at every position.

use std::vec::Vec;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::summary_of;
use crate::check::tests::{Scene, seeded};
use crate::summary::Reason;
use crate::{BoxKind, Percent, Placement, Point, Size, Turn};

const SIDE: u32 = 7;
const PLANS: usize = 150;

fn with(scene: &Scene, placement: Placement) -> Scene {
    let mut scene = scene.clone();
    scene.placements.push(placement);
    scene.loads[0].boxes += 1;
    scene
}

/// The places where one more box of a kind breaks no rule but the loading order.
fn places(scene: &Scene, kind: u16) -> impl Iterator<Item = Placement> {
    let points =
        (0..SIDE.pow(3)).map(|at| Point::new(at / SIDE % SIDE, at % SIDE, at / SIDE / SIDE));
    let all = points.flat_map(move |position| {
        [Turn::LengthWidthHeight, Turn::WidthLengthHeight].map(|turn| Placement {
            kind,
            turn,
            position,
        })
    });
    let inside = all.filter(|placement| {
        let extents = placement.extents(&scene.job()).unwrap().to_array();
        (0..3).all(|axis| placement.position.to_array()[axis] + extents[axis] <= SIDE)
    });
    inside.filter(|&placement| {
        with(scene, placement).violations().iter().all(|found| found.fault.rule() == "order")
    })
}

/// Boxes of four kinds, each put in the first place that takes it.
fn part_load() -> impl Strategy<Value = Scene> {
    let kind = ([2..=5_u32, 2..=5, 2..=4], 1..=2_u16, prop::option::of(0..4_u64));
    let kind = kind.prop_map(|([length, width, height], stop, max_load)| BoxKind {
        stop,
        max_load,
        weight: 1,
        ..BoxKind::new(Size::new(length, width, height), 20)
    });
    let support = prop::sample::select(&[0, 75, 100]);
    let order = prop::collection::vec(0..4_u16, 2..10);
    (prop::array::uniform4(kind), support, order).prop_map(|(kinds, support, order)| {
        let mut scene = Scene::new(&kinds, &[]);
        scene.containers[0].size = Size::new(SIDE, SIDE, SIDE);
        scene.rules.support = Percent::new(support).unwrap();
        order.into_iter().fold(scene, |scene, kind| {
            let first = places(&scene, kind).next();
            first.map_or(scene.clone(), |placement| with(&scene, placement))
        })
    })
}

#[test]
fn room_is_claimed_only_where_there_is_some_and_seldom_missed() {
    let (mut runner, scenes) = (TestRunner::new(seeded(0)), part_load());
    let mut verdicts = Vec::new();
    for _ in 0..PLANS {
        let scene = scenes.new_tree(&mut runner).unwrap().current();
        verdicts.extend(summary_of(&scene).1.iter().map(|left| {
            (left.reason == Reason::Unplaced, places(&scene, left.kind).next().is_some())
        }));
    }
    let count = |wanted| verdicts.iter().filter(|&&verdict| verdict == wanted).count();
    let [found, missed, invented, full] =
        [(true, true), (false, true), (true, false), (false, false)].map(count);
    assert!(found > PLANS && full > PLANS);
    assert!(
        invented == 0 && 100 * missed <= verdicts.len(),
        "{invented} invented, {missed} missed"
    );
}
