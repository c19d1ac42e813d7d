//! Fill on loads of thousands of cartons: four random jobs a row, two seconds each on one thread.
//!
//! Prints the table of `docs/benchmarks.md`. Arguments pick the rows whose names contain them.

mod case;

use std::time::Duration;

use case::{Case, Change, is_wanted, means};
use rand_core::Rng;
use wallpack_core::generate::BrRng;
use wallpack_core::{BoxKind, Class, Container, Percent, Rules, Separation, Size};

const TIME: Duration = Duration::from_secs(2);
const SEEDS: [u32; 4] = [101, 202, 303, 404];
/// A 40-foot high cube, in millimetres, and what its cargo weighs, in grams.
const INSIDE: Size = Size::new(12_032, 2_350, 2_697);
const WEIGHT: f64 = 2e7;
/// The cargo's volume, in containers.
const DEMAND: f64 = 1.03;
static APART: [Separation; 1] = [Separation::new([Class(0), Class(1)], 100)];

/// The boxes, the kinds, and the rules beyond full support.
const ROWS: [(u32, u32, &str, Change); 12] = [
    (800, 20, "Full support", |_| {}),
    (3_000, 100, "Full support", |_| {}),
    (2_000, 2_000, "Full support", |_| {}),
    (2_000, 2_000, "`support` 75", |case| {
        case.rules.support = Percent::new(75).expect("a percentage")
    }),
    (100_000, 10_000, "Full support", |_| {}),
    (20_000, 1_000, "Full support", |_| {}),
    (20_000, 1_000, "No support", |case| case.rules.support = Percent::ZERO),
    (20_000, 1_000, "Three stops", |case| case.each_kind(|kind, index| kind.stop = 1 + index % 3)),
    (20_000, 1_000, "`max_load` of 30 times the box's weight", |case| {
        case.each_kind(|kind, _| kind.max_load = Some(30 * kind.weight))
    }),
    (20_000, 1_000, "Three priorities", |case| {
        case.each_kind(|kind, index| kind.priority = (index % 3).into())
    }),
    (20_000, 1_000, "`balance` 5", |case| case.rules.balance = Percent::new(5)),
    (20_000, 1_000, "Two classes, kept 100 apart", |case| {
        case.each_kind(|kind, index| kind.class = Some(Class(index % 2)));
        case.rules.separate = &APART;
    }),
];

/// Upright cartons whose sides and weights each lie from half to one and a half times a mean.
fn cartons(boxes: u32, kinds: u32, seed: u32) -> Case {
    let mut rng = BrRng::new(seed);
    let mut draw = || 0.5 + f64::from(rng.next_u32()) / f64::from(u32::MAX);
    let drawn: Vec<[f64; 4]> = (0..kinds).map(|_| [(); 4].map(|()| draw())).collect();
    let quantity = boxes / kinds;
    let volume: f64 = drawn.iter().map(|[length, width, height, _]| length * width * height).sum();
    let scale = (DEMAND * INSIDE.volume() as f64 / volume / f64::from(quantity)).cbrt();
    let kind = |&[length, width, height, weight]: &[f64; 4]| {
        let [length, width, height] =
            [length, width, height].map(|side| (side * scale).round() as u32);
        let mut kind = BoxKind::new(Size::new(length, width, height), quantity);
        kind.weight = (weight * WEIGHT / f64::from(boxes)) as u64;
        kind
    };
    Case {
        container: Container::new(INSIDE),
        boxes: drawn.iter().map(kind).collect(),
        obstacles: &[],
        rules: Rules::default(),
    }
}

fn main() {
    println!("| Boxes | Kinds | Rules | Fill, % |\n|---:|---:|---|---:|");
    for (boxes, kinds, name, change) in ROWS.into_iter().filter(|row| is_wanted(row.2)) {
        let mut cases = SEEDS.map(|seed| cartons(boxes, kinds, seed));
        cases.iter_mut().for_each(change);
        println!("| {boxes} | {kinds} | {name} | {:.2} |", means(&cases, TIME)[0]);
    }
}
