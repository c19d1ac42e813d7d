//! Compares the checker, which searches a tree, with a look at every pair of boxes.

use std::collections::BTreeSet;
use std::vec::Vec;

use proptest::prelude::*;

use super::{Scene, seeded};
use crate::{BoxKind, Class, Separation, Size};

const GAP: i64 = 2;
static APART: [Separation; 1] = [Separation::new([Class(0), Class(1)], GAP as u32)];

/// Boxes of up to 4 a side, each in a cell of its own, some reaching into the one above.
fn scene() -> impl Strategy<Value = Scene> {
    let cell = prop::option::of((0..4_u16, prop::bool::weighted(0.2)));
    prop::collection::vec(cell, 150).prop_flat_map(|cells| {
        let boxes = (0_u32..).zip(cells).filter_map(|(at, cell)| {
            let (kind, is_shifted) = cell?;
            Some((kind, [at / 25 * 4, at / 5 % 5 * 4, at % 5 * 4 + u32::from(is_shifted)]))
        });
        Just(boxes.collect::<Vec<_>>()).prop_shuffle().prop_map(|boxes| {
            let kinds =
                [(4, 4, 0), (3, 4, 1), (4, 3, 2), (2, 4, 3)].map(|(x, z, number)| BoxKind {
                    stop: 1 + number % 3,
                    class: Some(Class(number)),
                    stackable: number != 3,
                    ..BoxKind::new(Size::new(x, 4, z), 150)
                });
            let mut scene = Scene::new(&kinds, &boxes);
            scene.rules.separate = &APART;
            scene
        })
    })
}

fn by_pairs(scene: &Scene) -> BTreeSet<(usize, &'static str)> {
    let kind = |number: usize| &scene.kinds[usize::from(scene.placements[number].kind)];
    let low = |number: usize| scene.placements[number].position.to_array().map(i64::from);
    let high =
        |number| [0, 1, 2].map(|i| low(number)[i] + i64::from(kind(number).size.to_array()[i]));
    let mut found = BTreeSet::new();
    for own in 0..scene.placements.len() {
        let mut bare = i64::from(kind(own).size.length * kind(own).size.width);
        for other in (0..scene.placements.len()).filter(|&other| other != own) {
            let shared = [0, 1, 2]
                .map(|i| high(own)[i].min(high(other)[i]) - low(own)[i].max(low(other)[i]));
            let [x, y, z] = shared.map(|shared| shared > 0);
            let rests = x && y && high(other)[2] == low(own)[2];
            let is_above = x && y && high(other)[2] > high(own)[2];
            let is_ahead = y && z && high(other)[0] > high(own)[0];
            let classes = [own, other].map(|number| scene.placements[number].kind);
            let is_near = shared.iter().all(|shared| -shared < GAP);
            bare -= if rests { shared[0] * shared[1] } else { 0 };
            let faults = [
                ("overlap", x && y && z && other < own),
                ("stackable", rests && !kind(other).stackable),
                ("order", rests && other > own || is_ahead && other < own),
                ("stop", (is_above || is_ahead) && kind(other).stop > kind(own).stop),
                ("separate", is_near && matches!(classes, [0, 1] | [1, 0]) && other < own),
            ];
            found.extend(faults.iter().filter(|fault| fault.1).map(|fault| (own, fault.0)));
        }
        found.extend((low(own)[2] > 0 && bare > 0).then_some((own, "support")));
    }
    found
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_tree_finds_what_all_pairs_find(scene in scene()) {
        let violations = scene.violations();
        let found = violations.iter().map(|found| (found.placement.unwrap() as usize, found.fault.rule()));
        let (found, expected) = (found.collect::<BTreeSet<_>>(), by_pairs(&scene));
        let difference: Vec<_> = found.symmetric_difference(&expected).collect();
        prop_assert!(difference.is_empty(), "{difference:?}");
    }
}
