//! Loads whose advice is worked out by hand, in a container of 1,000 each way.

use std::vec;
use std::vec::Vec;

use super::{Concern, Direction, advise, memory_needed};
use crate::{BoxKind, Container, Job, Obstacle, Placement, Point, Side, Size};

/// Each box has its size, its weight and its position.
fn advice(boxes: &[([u32; 3], u64, [u32; 3])], kind: &str) -> Vec<(Concern, Vec<u32>)> {
    advice_in(true, &[], boxes, kind)
}

fn advice_in(
    walls: bool,
    obstacles: &[Obstacle],
    boxes: &[([u32; 3], u64, [u32; 3])],
    kind: &str,
) -> Vec<(Concern, Vec<u32>)> {
    let mut containers = [Container { walls, ..Container::new(Size::new(1000, 1000, 1000)) }];
    containers[0].obstacles.count = obstacles.len() as u16;
    let kinds = boxes.iter().map(|&([length, width, height], weight, _)| BoxKind {
        weight,
        ..BoxKind::new(Size::new(length, width, height), 1)
    });
    let placements = boxes.iter().zip(0..).map(|(&(_, _, [x, y, z]), kind)| Placement {
        kind,
        position: Point::new(x, y, z),
        ..Placement::default()
    });
    let (kinds, placements): (Vec<_>, Vec<_>) = (kinds.collect(), placements.collect());
    let mut scratch = vec![0xA5; memory_needed(boxes.len() as u32) as usize];
    let mut found = Vec::new();
    let job = Job { obstacles, ..Job::new(&containers, &kinds) };
    advise(&job, &containers[0], &placements, 50, &mut scratch, |concern, boxes| {
        found.push((concern, boxes.to_vec()));
    })
    .unwrap();
    found.retain(|(concern, _)| concern.kind() == kind);
    found
}

fn tipping(towards: Direction, boxes: &[u32]) -> (Concern, Vec<u32>) {
    (Concern::Tipping { towards }, boxes.to_vec())
}

#[test]
fn a_stack_tips_when_it_is_well_over_twice_as_high_as_deep() {
    let cube = |z| ([200, 1000, 200], 5, [0, 0, z]);
    assert_eq!(advice(&[cube(0), cube(200)], "tipping"), []);
    assert_eq!(
        advice(&[cube(0), cube(200), cube(400)], "tipping"),
        [tipping(Direction::Door, &[0, 1, 2])]
    );
}

#[test]
fn only_walls_and_obstacles_that_are_there_prop_a_box_or_end_a_gap() {
    let tall = [([200, 1000, 600], 5, [0; 3])];
    let [front, door] = [Direction::Front, Direction::Door].map(|towards| tipping(towards, &[0]));
    assert_eq!(advice_in(false, &[], &tall, "tipping"), [front, door.clone()]);
    assert_eq!(advice_in(false, &[], &tall, "void"), []);
    let arch = |x, height| [Obstacle::new(Point::new(x, 0, 0), Size::new(100, 100, height))];
    assert_eq!(advice_in(true, &arch(200, 200), &tall, "tipping"), [door]);
    assert_eq!(advice_in(true, &arch(200, 400), &tall, "tipping"), []);
    let gap = Concern::Void { towards: Direction::Door, least: 300, most: 300 };
    assert_eq!(advice_in(true, &arch(500, 200), &tall, "void"), [(gap, vec![0])]);
}

#[test]
fn a_heavy_top_makes_a_low_stack_tip() {
    let stack = [([200, 1000, 200], 1, [400, 0, 0]), ([200, 1000, 200], 9, [400, 0, 200])];
    let both_ways = [tipping(Direction::Front, &[0, 1]), tipping(Direction::Door, &[0, 1])];
    assert_eq!(advice(&stack, "tipping"), both_ways);
}

#[test]
fn a_prop_must_be_close_reach_the_middle_and_stand() {
    let tall = ([1000, 200, 800], 5, [0, 0, 0]);
    let with = |size, y| advice(&[tall, (size, 5, [0, y, 0])], "tipping");
    assert_eq!(with([1000, 400, 400], 250), []);
    assert_eq!(with([1000, 400, 400], 251), [tipping(Direction::Right, &[0])]);
    assert_eq!(with([1000, 400, 399], 200), [tipping(Direction::Right, &[0])]);
    assert_eq!(with([1000, 200, 800], 200), [tipping(Direction::Right, &[0, 1])]);
}

#[test]
fn each_gap_on_the_floor_is_named_once_with_its_size() {
    let slab = |x| ([200, 950, 100], 5, [x, 0, 0]);
    let void = |towards, least, most, boxes: &[u32]| {
        (Concern::Void { towards, least, most }, boxes.to_vec())
    };
    assert_eq!(
        advice(&[slab(60), slab(310), slab(600)], "void"),
        [void(Direction::Front, 60, 60, &[0]), void(Direction::Door, 90, 200, &[1, 2])]
    );
}

#[test]
fn a_box_is_crushed_by_more_than_a_full_stack_of_its_kind() {
    let under = |weight| {
        advice(&[([500, 500, 250], 10, [0, 0, 0]), ([500, 500, 250], weight, [0, 0, 250])], "crush")
    };
    assert_eq!(under(40), []);
    assert_eq!(under(41), [(Concern::Crush, vec![0])]);
}

#[test]
fn a_centre_more_than_a_twentieth_off_is_named() {
    let at = |x| advice(&[([500, 1000, 100], 5, [x, 0, 0])], "balance");
    assert_eq!(at(210), []);
    assert_eq!(at(0), [(Concern::Balance { side: Side::Length, centre: 25.0 }, vec![])]);
}
