//! Layers of equal cartons, containers cut into pieces and a few large boxes, which a beam alone
//! loads badly.

use rand_core::Rng;
use wallpack_core::generate::BrRng;
use wallpack_core::{Percent, Sides, VectorLevel};

use crate::case::Case;
use crate::properties::{Threads, search};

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

#[test]
fn a_few_large_boxes_are_annealed_alike_on_any_threads() {
    const MEMORY: u64 = 32 << 20;
    let (mut rng, budget) = (BrRng::new(1_020), 300_000);
    let mut side = || 50 + (rng.next_u32() >> 8) % 51;
    let boxes = Vec::from_iter((0..20).map(|_| ([4 * side(), side(), side()], 1)));
    let offered: u32 = boxes.iter().map(|(sides, _)| sides.iter().product::<u32>()).sum();
    let width = (f64::from(offered) * 0.9 / 8.0).cbrt() as u32;
    let mut case = Case::new([4 * width, width, 2 * width], &boxes);
    case.support = Percent::ZERO;
    let alone = case.solve_in(budget, MEMORY);
    let sizes = alone.placements.iter().map(|placed| case.boxes[usize::from(placed.kind)].size);
    let volume: u64 = sizes.map(|size| size.volume()).sum();
    let fill = 100.0 * volume as f64 / case.containers[0].size.volume() as f64;
    // Beams alone reach 83.9.
    assert!(fill >= 84.5, "{fill:.2}%");
    let host = Threads { count: 2, is_real: true };
    let shared =
        search(&case, VectorLevel::Scalar, MEMORY, |solver| _ = solver.run_on(&host, budget));
    assert_eq!(shared, alone);
}
