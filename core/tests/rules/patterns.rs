//! Layers of equal cartons, and containers cut into pieces, which a beam alone does not load whole.

use rand_core::Rng;
use wallpack_core::generate::BrRng;
use wallpack_core::{Percent, Sides};

use crate::case::Case;

const WHOLE: [u32; 3] = [1_200, 800, 1_000];

/// Cuts [`WHOLE`] into so many pieces by nested pinwheels and straight cuts.
fn pieces(count: usize, seed: u32) -> Vec<[u32; 3]> {
    let mut rng = BrRng::new(seed);
    let mut below = |limit: u32| (rng.next_u32() >> 8) % limit;
    let mut pieces = vec![WHOLE];
    while pieces.len() < count {
        pieces.sort_by_key(|piece| piece.iter().product::<u32>());
        let piece = pieces.pop().unwrap();
        let u = below(3) as usize;
        let v = (u + 1 + below(2) as usize) % 3;
        let (length, width) = (piece[u], piece[v]);
        let [left, right, low, high] = [(length, 20), (length, 58), (width, 20), (width, 58)]
            .map(|(side, from)| side * (from + below(22)) / 100);
        let faces = if pieces.len() + 5 <= count && below(3) > 0 {
            vec![
                [right, low],
                [left, width - low],
                [right - left, high - low],
                [length - right, high],
                [length - left, width - high],
            ]
        } else {
            vec![[left, width], [length - left, width]]
        };
        pieces.extend(faces.into_iter().map(|face| {
            let mut part = piece;
            [part[u], part[v]] = face;
            part
        }));
    }
    pieces
}

fn jigsaw(container: [u32; 3], pieces: impl IntoIterator<Item = [u32; 3]>) -> Case {
    let boxes: Vec<_> = pieces.into_iter().map(|piece| (piece, 1)).collect();
    let mut case = Case::new(container, &boxes);
    case.boxes.iter_mut().for_each(|kind| kind.vertical = Sides::ANY);
    case
}

#[test]
fn published_layers_load_whole() {
    for ([length, width], [long, short], count) in
        [([42, 39], [9, 4], 45), ([86, 82], [15, 11], 42), ([87, 47], [7, 6], 97)]
    {
        for layers in [1, 3] {
            let case =
                Case::new([length, width, 10 * layers], &[([long, short, 10], count * layers)]);
            assert_eq!(case.solve().placements.len() as u32, count * layers, "{case:?}");
        }
    }
}

#[test]
fn a_pattern_takes_no_more_than_the_stock_and_the_payload() {
    let mut case = Case::new([42, 39, 30], &[([9, 4, 10], 134)]);
    assert_eq!(case.solve().placements.len(), 134);
    case.boxes[0].weight = 1;
    case.containers[0].payload = Some(133);
    assert_eq!(case.solve().placements.len(), 133);
}

#[test]
fn pieces_go_back_together_exactly_or_with_room_to_spare() {
    for (count, seed) in [(12, 1), (20, 2), (20, 3), (40, 4)] {
        for container in [WHOLE, WHOLE.map(|side| side + side / 50)] {
            let case = jigsaw(container, pieces(count, seed));
            assert_eq!(case.solve().placements.len(), count, "{case:?}");
        }
    }
}

#[test]
fn pieces_that_lost_a_little_go_back_together() {
    for seed in 1..=4 {
        let shrunk = pieces(18, seed).into_iter().zip(0..).map(|(piece, index): (_, usize)| {
            std::array::from_fn(|axis| piece[axis] - ((index * 7 + axis * 3) % 5) as u32)
        });
        let mut case = jigsaw(WHOLE, shrunk);
        case.support = Percent::ZERO;
        assert_eq!(case.solve_in(60_000, 2 << 20).placements.len(), 18, "{case:?}");
    }
}

#[test]
fn a_jigsaw_obeys_the_rules_that_it_does_not_know() {
    let mut case = jigsaw(WHOLE, pieces(16, 5));
    case.boxes.iter_mut().for_each(|kind| kind.stackable = false);
    assert!((1..16).contains(&case.solve().placements.len()));
}
