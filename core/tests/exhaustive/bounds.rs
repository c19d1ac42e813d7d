//! No bound passes the best plan, and most meet it.

use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use wallpack_core::bound::Bound;
use wallpack_core::{BoxKind, Container, Door, Goal, Percent, Side, Sides};

use crate::case::{Case, size};
use crate::oracle;

const JOBS: usize = 400;
const MOST_BOXES: u32 = 6;

fn container() -> impl Strategy<Value = Container> {
    let door = (3..=6_u32, 3..=6_u32).prop_map(|(width, height)| Door { width, height });
    let limits = (weighted(0.3, 8..=25_u64), weighted(0.2, door));
    ([4..=7_u32, 4..=6, 4..=6], limits, weighted(0.3, 1..=3_u32), 0..=5_u64).prop_map(
        |(sides, limits, quantity, cost)| {
            let mut container = Container::new(size(sides));
            (container.payload, container.door) = limits;
            (container.quantity, container.cost) = (quantity, cost);
            container
        },
    )
}

fn box_kind() -> impl Strategy<Value = BoxKind> {
    let sides_up = prop::sample::subsequence(&Side::ALL[..], 1..=3).prop_map(Sides::from_iter);
    let flags = [(); 2].map(|()| prop::bool::weighted(0.2));
    ([2..=5_u32, 2..=5, 1..=4], 1..=3_u32, sides_up, 1..=9_u64, flags).prop_map(
        |(sides, quantity, vertical, weight, [is_weak, floor_only])| {
            let mut kind = BoxKind::new(size(sides), quantity);
            (kind.vertical, kind.weight) = (vertical, weight);
            (kind.stackable, kind.floor_only) = (!is_weak, floor_only);
            kind
        },
    )
}

fn jobs(goal: Goal, most_containers: usize) -> impl Iterator<Item = Case> {
    let lists = (
        prop::collection::vec(container(), 1..=most_containers),
        prop::collection::vec(box_kind(), 2..=5),
    );
    let jobs =
        (lists, select(&[0, 60, 100])).prop_map(move |((containers, mut boxes), support)| {
            let mut room = MOST_BOXES;
            for kind in &mut boxes {
                kind.quantity = kind.quantity.min(room);
                kind.stackable |= support == 0;
                room -= kind.quantity;
            }
            let support = Percent::new(support).unwrap();
            Case { containers, boxes, goal, support, ..Case::new([1; 3], &[]) }
        });
    let mut runner = TestRunner::new(Config { rng_seed: RngSeed::Fixed(7), ..Config::default() });
    (0..JOBS).map(move |_| jobs.new_tree(&mut runner).unwrap().current())
}

fn only_in(case: &Case, container: Container) -> Case {
    Case { containers: vec![container], ..case.clone() }
}

/// The kind of each box that some container holds alone.
fn loadable(case: &Case) -> Vec<usize> {
    let fits = |&kind: &usize| {
        case.containers.iter().any(|&it| oracle::holds(&only_in(case, it), vec![kind]))
    };
    let kinds = (0..case.boxes.len()).filter(fits);
    kinds.flat_map(|kind| vec![kind; case.boxes[kind].quantity as usize]).collect()
}

/// For each container, the sets of the boxes that it holds, as bits.
fn possible_loads(case: &Case, boxes: &[usize]) -> Vec<Vec<usize>> {
    let members = |set: usize| (0..boxes.len()).filter(move |index| set >> index & 1 == 1);
    let loads = |&container: &Container| {
        let (case, mut known) = (only_in(case, container), std::collections::BTreeMap::new());
        let holds = |&set: &usize| {
            let kinds = Vec::from_iter(members(set).map(|index| boxes[index]));
            *known.entry(kinds.clone()).or_insert_with(|| oracle::holds(&case, kinds))
        };
        (1..1 << boxes.len()).filter(holds).collect()
    };
    case.containers.iter().map(loads).collect()
}

/// The least that containers, each at a price, add up to if they hold a set of the boxes.
fn least(set: usize, loads: &[Vec<usize>], spare: &mut [u32], prices: &[u64]) -> Option<u64> {
    let first = 1 << set.trailing_zeros().min(MOST_BOXES);
    let mut best = (set == 0).then_some(0);
    for (kind, own) in loads.iter().enumerate() {
        for load in own.iter().filter(|&load| load & first != 0 && load & !set == 0) {
            if spare[kind] > 0 {
                spare[kind] -= 1;
                let total = least(set & !load, loads, spare, prices).map(|it| it + prices[kind]);
                best = best.into_iter().chain(total).min();
                spare[kind] += 1;
            }
        }
    }
    best
}

/// Takes pairs of a figure and its bound, the smaller first.
fn assert_close(pairs: impl Iterator<Item = (u128, u128, Case)>, least_percent: usize) {
    let (mut all, mut met) = (0, 0);
    for (smaller, larger, case) in pairs {
        assert!(smaller <= larger, "{smaller} passes {larger} in {case:?}");
        (all, met) = (all + 1, met + usize::from(smaller == larger));
    }
    println!("{met} of {all} bounds are met");
    assert!(4 * all > JOBS && 100 * met >= least_percent * all, "{met} of {all} bounds are met");
}

#[test]
fn of_containers_and_cost() {
    let pairs = jobs(Goal::All, 3).flat_map(|case| {
        let (bound, boxes) = (Bound::of(&case.job()).unwrap(), loadable(&case));
        assert_eq!(bound.boxes as usize, boxes.len(), "{case:?}");
        let loads = possible_loads(&case, &boxes);
        let mut spare = Vec::from_iter(case.containers.iter().map(|it| it.available(Goal::All)));
        let costs = Vec::from_iter(case.containers.iter().map(|it| it.cost));
        [(bound.containers.into(), vec![1; 3]), (bound.cost, costs)].map(|(bound, prices)| {
            let best = least((1 << boxes.len()) - 1, &loads, &mut spare, &prices)?;
            Some((bound.into(), best.into(), case.clone()))
        })
    });
    assert_close(pairs.flatten(), 60);
}

#[test]
fn of_length() {
    let pairs = jobs(Goal::Shortest, 1).filter_map(|mut case| {
        (case.containers[0].size.length, case.containers[0].quantity) =
            (oracle::LONGEST_SIDE, None);
        case.boxes.truncate(2);
        let (bound, boxes) = (Bound::of(&case.job()).unwrap(), loadable(&case));
        let best = (0..=oracle::LONGEST_SIDE).find(|&length| {
            let mut shorter = case.clone();
            shorter.containers[0].size.length = length;
            oracle::holds(&shorter, boxes.clone())
        })?;
        Some((bound.length.into(), best.into(), case))
    });
    assert_close(pairs, 60);
}

#[test]
fn of_value() {
    let pairs = jobs(Goal::Fill, 1).map(|mut case| {
        case.containers[0].quantity = None;
        let best = crate::value(&case, &oracle::best_plan(&case));
        (best.into(), Bound::of(&case.job()).unwrap().value, case)
    });
    assert_close(pairs, 15);
}
