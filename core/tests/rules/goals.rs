//! For each goal, jobs whose best plan can be worked out.

use wallpack_core::{Container, Door, Goal};

use crate::case::{Case, size};
use crate::worked::{counts, figures};

const CUBE: [u32; 3] = [10, 10, 10];
/// Ten stand on 20 feet of floor. They stack two high, or three in a high cube.
const CRATE: [u32; 3] = [1150, 1150, 850];
/// A 20ft, a 40ft and a 40hc: size, door height, crates held and cost.
const FLEET: [([u32; 3], u32, u32, u64); 3] = [
    ([5896, 2350, 2393], 2274, 20, 1800),
    ([12032, 2350, 2392], 2274, 40, 2800),
    ([12032, 2350, 2697], 2577, 60, 3100),
];

fn crates_for_the_fleet(crates: u32) -> Case {
    let containers = FLEET.map(|(sides, height, _, cost)| {
        let mut container = Container::new(size(sides));
        (container.door, container.cost) = (Some(Door { width: 2340, height }), cost);
        container
    });
    Case { containers: containers.to_vec(), goal: Goal::All, ..Case::new(CUBE, &[(CRATE, crates)]) }
}

fn least_cost(crates: u32) -> u64 {
    let with = |&(_, _, held, cost): &_| cost + least_cost(crates.saturating_sub(held));
    if crates == 0 { 0 } else { FLEET.iter().map(with).min().unwrap() }
}

fn containers_used(case: &Case) -> Vec<u16> {
    let mut used: Vec<_> = case.solve().loads.iter().map(|load| load.container).collect();
    used.sort_unstable();
    used
}

#[test]
fn fill_uses_the_containers_given_and_all_as_many_as_it_takes() {
    let mut case = Case::new([20, 20, 10], &[(CUBE, 14)]);
    assert_eq!(counts(&case), [4]);
    case.containers[0].quantity = Some(3);
    assert_eq!(counts(&case), [12]);
    (case.goal, case.containers[0].quantity) = (Goal::All, None);
    assert_eq!((counts(&case), containers_used(&case)), (vec![14], vec![0; 4]));
}

#[test]
fn fill_saves_the_large_container_for_the_box_that_needs_it() {
    let mut case = Case::new([20, 20, 20], &[([20, 10, 10], 4), ([15, 15, 15], 1)]);
    case.containers.push(Container::new(size([80, 10, 10])));
    assert_eq!(counts(&case), [4, 1]);
}

#[test]
fn all_pairs_the_boxes_so_that_no_container_is_wasted() {
    // Three 3s and no more fill nine tenths, but then each 7 needs a container of its own.
    let mut case = Case::new([10, 1, 1], &[([7, 1, 1], 3), ([3, 1, 1], 3)]);
    case.goal = Goal::All;
    assert_eq!(containers_used(&case), [0; 3]);
}

#[test]
fn all_costs_the_least_and_ends_with_the_cheapest_container_that_will_do() {
    for crates in [1, 20, 21, 40, 41, 60, 61, 80, 81, 100, 101, 125, 150, 181, 215] {
        let loads = crates_for_the_fleet(crates).solve().loads;
        let cost = |container: u16| FLEET[usize::from(container)].3;
        assert_eq!(loads.iter().map(|load| load.boxes).sum::<u32>(), crates);
        let total: u64 = loads.iter().map(|load| cost(load.container)).sum();
        assert_eq!(total, least_cost(crates), "{crates} crates: {loads:?}");
        let last = loads.last().unwrap();
        let cheapest = FLEET.iter().position(|&(_, _, held, _)| held >= last.boxes);
        assert_eq!(Some(last.container.into()), cheapest, "{crates} crates: {loads:?}");
    }
}

#[test]
fn all_keeps_to_the_quantities_and_the_payloads() {
    let mut case = crates_for_the_fleet(120);
    assert_eq!(containers_used(&case), [2, 2]);
    case.containers[2].quantity = Some(1);
    assert_eq!(containers_used(&case), [0, 1, 2]);
    // At 20 crates to any container, the smallest is the cheapest.
    case.boxes[0].weight = 1000;
    case.containers.iter_mut().for_each(|container| container.payload = Some(20_000));
    assert_eq!(containers_used(&case), [0; 6]);
}

#[test]
fn a_goal_that_cannot_be_met_still_loads_what_it_can() {
    let mut case = Case::new([20, 20, 10], &[(CUBE, 9), ([30, 30, 30], 1)]);
    case.goal = Goal::All;
    assert_eq!(counts(&case), [9, 0]);
    case.containers[0].quantity = Some(2);
    assert_eq!(counts(&case), [8, 0]);
    (case.goal, case.containers[0].quantity) = (Goal::Shortest, None);
    assert_eq!(counts(&case), [4, 0]);
}

#[test]
fn shortest_turns_and_stacks_the_boxes_to_save_length() {
    // Their volume is that of 30 of the length.
    let mut case = Case::new([500, 30, 20], &[([30, 10, 10], 4), (CUBE, 6)]);
    case.goal = Goal::Shortest;
    let load = figures(&case)[0];
    assert_eq!((load.boxes, load.length_used), (10, 30));
}
