//! Small plans to check, shared with the tests of the summary.

mod faults;
mod forms;
mod pairwise;

use std::vec;
use std::vec::Vec;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{Violation, check, largest_load, memory_needed};
use crate::limits::{MAX_LENGTH, MAX_WEIGHT};
use crate::{
    BoxKind, Class, Container, Job, Load, Obstacle, Percent, Placement, Plan, Point, Rules,
    Separation, Shape, Size, Span, Turn,
};

/// A job and a plan for it.
#[derive(Clone, Debug)]
pub struct Scene {
    pub containers: Vec<Container>,
    pub kinds: Vec<BoxKind>,
    pub obstacles: Vec<Obstacle>,
    pub rules: Rules<'static>,
    pub loads: Vec<Load>,
    pub placements: Vec<Placement>,
}

pub fn cube(quantity: u32) -> BoxKind {
    BoxKind::new(Size::new(10, 10, 10), quantity)
}

impl Scene {
    /// Unturned boxes, by kind and position, in one container with sides of 30.
    pub fn new(kinds: &[BoxKind], boxes: &[(u16, [u32; 3])]) -> Self {
        let place = |&(kind, [x, y, z]): &(u16, [u32; 3])| Placement {
            kind,
            turn: Turn::default(),
            position: Point::new(x, y, z),
        };
        Self {
            containers: vec![Container::new(Size::new(30, 30, 30))],
            kinds: kinds.to_vec(),
            obstacles: Vec::new(),
            rules: Rules::default(),
            loads: vec![Load { container: 0, boxes: boxes.len() as u32 }],
            placements: boxes.iter().map(place).collect(),
        }
    }

    /// A container full of cubes, so many along each axis, in loading order.
    pub fn grid([along, across, up]: [u32; 3]) -> Self {
        let count = along * across * up;
        let cell = |number: u32| [number / up / across, number / up % across, number % up];
        let boxes: Vec<_> = (0..count).map(|number| (0, cell(number).map(|at| 10 * at))).collect();
        let mut scene = Self::new(&[cube(count)], &boxes);
        scene.containers[0].size = Size::new(10 * along, 10 * across, 10 * up);
        scene
    }

    pub fn add_obstacle(&mut self, [x, y, z]: [u32; 3], sides: [u32; 3], stackable: bool) {
        let size = Size::new(sides[0], sides[1], sides[2]);
        self.obstacles.push(Obstacle { position: Point::new(x, y, z), size, stackable });
        self.containers[0].obstacles.count += 1;
    }

    pub fn job(&self) -> Job<'_> {
        Job {
            rules: self.rules,
            obstacles: &self.obstacles,
            ..Job::new(&self.containers, &self.kinds)
        }
    }

    pub fn plan(&self) -> Plan<'_> {
        Plan::new(&self.loads, &self.placements)
    }

    /// Checks in dirty, unaligned memory of exactly the stated size.
    pub fn violations(&self) -> Vec<Violation> {
        let (job, plan) = (self.job(), self.plan());
        let mut scratch = vec![0xA5; memory_needed(&job, largest_load(&plan)) as usize + 1];
        let mut found = Vec::new();
        let count = check(&job, &plan, &mut scratch[1..], |violation| found.push(violation));
        assert_eq!(count, Ok(found.len() as u64));
        found
    }
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// A valid job at the limits, and any plan at all.
pub fn wild_scene() -> impl Strategy<Value = Scene> {
    static APART: [Separation; 1] = [Separation::new([Class(0), Class(1)], MAX_LENGTH)];
    let side = || prop::sample::select(&[1, 2, MAX_LENGTH]);
    let size = move || [side(), side(), side()].prop_map(|[x, y, z]| Size::new(x, y, z));
    let kind = (size(), 0..2_u64, 0..3_u16).prop_map(|(size, heavy, class)| BoxKind {
        weight: heavy * MAX_WEIGHT,
        max_load: Some(heavy),
        class: Some(Class(class)),
        stop: class + 1,
        max_layers: (class as u8).try_into().ok(),
        shape: if size.length == size.width { Shape::Cylinder } else { Shape::Cuboid },
        ..BoxKind::new(size, 20)
    });
    let at = || prop::sample::select(&[0, 0, 1, 2, MAX_LENGTH, u32::MAX - 1, u32::MAX]);
    let placement =
        (0..4_u16, 0..6_usize, [at(), at(), at()]).prop_map(|(kind, turn, [x, y, z])| Placement {
            kind,
            turn: Turn::ALL[turn],
            position: Point::new(x, y, z),
        });
    let load = (0..2_u16, prop_oneof![0..40_u32, Just(u32::MAX)])
        .prop_map(|(container, boxes)| Load { container, boxes });
    let lists = (prop::collection::vec(load, 0..4), prop::collection::vec(placement, 0..60));
    (size(), [kind.clone(), kind.clone(), kind], lists).prop_map(|(size, kinds, lists)| Scene {
        containers: vec![Container {
            obstacles: Span { start: 0, count: 1 },
            ..Container::new(size)
        }],
        obstacles: vec![Obstacle {
            stackable: true,
            ..Obstacle::new(Point::default(), Size { height: 1, ..size })
        }],
        kinds: kinds.to_vec(),
        rules: Rules {
            balance: Percent::new(5),
            separate: &APART,
            clearance: size.length % 3,
            ..Rules::default()
        },
        loads: lists.0,
        placements: lists.1,
    })
}
