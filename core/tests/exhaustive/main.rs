//! The block search and the bounds against a search of every arrangement, on jobs of up to six boxes.

mod bounds;
#[path = "../rules/case.rs"]
mod case;
mod oracle;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use wallpack_core::bound::Bound;
use wallpack_core::{Percent, Side, Sides};

use case::{Case, Outcome};

const JOBS: usize = 400;

/// Two to six boxes whose volume is near the container's, so that the arrangement matters. A
/// quarter of the jobs have a payload and values too.
fn small_job() -> impl Strategy<Value = Case> {
    let sides_up = prop::sample::subsequence(&Side::ALL[..], 1..=3).prop_map(Sides::from_iter);
    let kind = ([1..=6_u32, 2..=6, 2..=6], 1..=3_u32, sides_up, 1..=9_u64, 1..=50_u64);
    let container = [(); 3].map(|()| 4..=oracle::LONGEST_SIDE);
    let payload = prop::option::weighted(0.25, 10..=30_u64);
    let job = (container, prop::collection::vec(kind, 1..=6), payload);
    job.prop_map(|(container, kinds, payload)| {
        let mut room = 6;
        let mut case = Case::new(container, &Vec::from_iter(kinds.iter().map(|kind| (kind.0, 0))));
        case.containers[0].payload = payload;
        for (kind, (_, quantity, vertical, weight, value)) in case.boxes.iter_mut().zip(kinds) {
            (kind.quantity, kind.vertical) = (quantity.min(room), vertical);
            (kind.weight, kind.value) = payload.map_or((0, None), |_| (weight, Some(value)));
            room -= kind.quantity;
        }
        case.boxes.retain(|kind| kind.quantity > 0);
        case
    })
    .prop_filter("the boxes have 60 to 150% of the container's volume", |case| {
        let volumes = case.boxes.iter().map(|kind| kind.size.volume() * u64::from(kind.quantity));
        let percent = 100 * volumes.sum::<u64>() / case.containers[0].size.volume();
        case.job().box_count() > 1 && (60..=150).contains(&percent)
    })
}

fn value(case: &Case, outcome: &Outcome) -> u64 {
    outcome.placements.iter().map(|placed| case.boxes[usize::from(placed.kind)].worth()).sum()
}

fn assert_matches_99_in_100(support: u8) {
    let config = Config { rng_seed: RngSeed::Fixed(support.into()), ..Config::default() };
    let (mut runner, jobs) = (TestRunner::new(config), small_job());
    let mut misses = 0;
    for _ in 0..JOBS {
        let mut case = jobs.new_tree(&mut runner).unwrap().current();
        case.support = Percent::new(support).unwrap();
        let best = oracle::best_plan(&case);
        assert_eq!(case.violations(&best), [], "the exhaustive plan of {case:?}");
        let (most, found) = (value(&case, &best), value(&case, &case.solve()));
        assert!(found <= most, "the exhaustive search missed a plan of {case:?}");
        assert!(Bound::of(&case.job()).unwrap().value >= most.into(), "the bound of {case:?}");
        if found < most {
            misses += 1;
            println!("{found} of {most} in {}", describe(&case, &best));
        }
    }
    println!("support {support}%: {} of {JOBS} jobs match", JOBS - misses);
    assert!(100 * misses <= JOBS, "{misses} of {JOBS} jobs fall short of the best plan");
}

fn describe(case: &Case, best: &Outcome) -> String {
    let boxes = best.placements.iter().map(|placed| {
        let extents = placed.extents(&case.job()).unwrap().to_array();
        format!("{extents:?} at {:?}", placed.position.to_array())
    });
    format!("{:?}: {}", case.containers[0].size.to_array(), Vec::from_iter(boxes).join(", "))
}

#[test]
fn without_support() {
    assert_matches_99_in_100(0);
}

#[test]
fn with_partial_support() {
    assert_matches_99_in_100(75);
}

#[test]
fn with_full_support() {
    assert_matches_99_in_100(100);
}

#[test]
fn the_exhaustive_search_finds_a_pinwheel_and_knows_when_none_fits() {
    for (side, expected) in [(5, 4), (4, 2)] {
        let best = oracle::best_plan(&Case::new([side, side, 1], &[([3, 2, 1], 6)]));
        assert_eq!(best.placements.len(), expected);
    }
}
