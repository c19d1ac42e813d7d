//! Random jobs, each with its own random set of rules.

use std::num::NonZeroU8;

use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;
use wallpack_core::{
    Arrange, Axle, Axles, BoxKind, Class, Container, Door, Goal, Obstacle, Percent, Point,
    Separation, Shape, Side, Sides, Span,
};

use crate::case::{Case, size};

/// How often each rule is on. Most jobs then have five or six, and some have none.
const RULE_CHANCE: f64 = 0.3;

/// A rigid truck's or a semi-trailer's, placed in hundredths of the length.
fn axles() -> impl Strategy<Value = ([Axle; 3], Option<i32>)> {
    let axle = |x: std::ops::Range<i32>| {
        (x, 0..200_u64, 1..500_u64, weighted(0.2, 0..=100_u64)).prop_map(
            |(x, empty, spare, min)| {
                let mut axle = Axle::new(x, empty, empty + spare);
                axle.min = empty * min.unwrap_or(0) / 100;
                axle
            },
        )
    };
    ([axle(-30..-10), axle(20..40), axle(60..100)], weighted(0.5, 10..20))
}

fn axles_under(length: u32, (axles, kingpin): ([Axle; 3], Option<i32>)) -> Axles {
    let place = |hundredths: i32| hundredths * length as i32 / 100;
    let axles = axles.map(|mut axle| {
        axle.x = place(axle.x);
        axle
    });
    match kingpin {
        Some(kingpin) => Axles::semi_trailer(axles, place(kingpin)),
        None => Axles::rigid([axles[0], axles[2]]),
    }
}

fn scaled_axles(axles: Axles, length: u32, weight: u64) -> Axles {
    let axle = |index: usize| {
        let old = axles.as_slice()[index];
        let mut new = Axle::new(old.x * length as i32, old.empty * weight, old.max * weight);
        new.min = old.min * weight;
        new
    };
    match axles.kingpin() {
        Some(kingpin) => Axles::semi_trailer([0, 1, 2].map(axle), kingpin * length as i32),
        None => Axles::rigid([0, 1].map(axle)),
    }
}

fn container() -> impl Strategy<Value = Container> {
    let door = (8..=30_u32, 8..=30_u32).prop_map(|(width, height)| Door { width, height });
    let limits = (weighted(RULE_CHANCE, 1..600_u64), weighted(RULE_CHANCE, door));
    let supply = (weighted(0.5, 1..=3_u32), 0..10_u64);
    let parts = ([10..=60_u32, 10..=30, 10..=30], limits, supply, weighted(RULE_CHANCE, axles()));
    (parts, prop::bool::weighted(1.0 - RULE_CHANCE)).prop_map(
        |((sides, limits, supply, axles), walls)| {
            let mut container = Container::new(size(sides));
            (container.payload, container.door) = limits;
            (container.quantity, container.cost) = supply;
            container.axles = axles.map(|axles| axles_under(sides[0], axles));
            container.walls = walls;
            container
        },
    )
}

/// Drawn for any container, and cut down to one by [`fitted`]. Many stand on the floor, with tops
/// that round sides are level with.
fn obstacles() -> impl Strategy<Value = Vec<Obstacle>> {
    let at = || prop_oneof![Just(0), 0..60_u32];
    let side = || prop_oneof![select(&[4, 8, 12]), 1..=20_u32];
    let one = ([at(), at(), at()], [side(), side(), side()], any::<bool>()).prop_map(
        |([x, y, z], sides, stackable)| {
            let mut obstacle = Obstacle::new(Point::new(x, y, z), size(sides));
            obstacle.stackable = stackable;
            obstacle
        },
    );
    weighted(RULE_CHANCE, prop::collection::vec(one, 1..=4)).prop_map(Option::unwrap_or_default)
}

fn fitted(mut obstacle: Obstacle, container: &Container) -> Obstacle {
    let (inside, sides) = (container.size.to_array(), obstacle.size.to_array());
    let low = [0, 1, 2].map(|axis| obstacle.position.to_array()[axis] % inside[axis]);
    obstacle.position = Point::new(low[0], low[1], low[2]);
    obstacle.size = size([0, 1, 2].map(|axis| sides[axis].min(inside[axis] - low[axis])));
    obstacle
}

/// A kind of box with every field drawn.
fn box_kind() -> impl Strategy<Value = BoxKind> {
    // Round sides make level tops, and so boxes that rest on several others.
    let side = || prop_oneof![4 => select(&[4, 6, 8, 12]), 3 => 3..=16_u32, 1 => 3..=34_u32];
    let vertical = prop::sample::subsequence(&Side::ALL[..], 1..=3).prop_map(Sides::from_iter);
    let shape = ([side(), side(), side()], 0..=20_u32, vertical);
    let flags = (prop::bool::weighted(0.3), prop::bool::weighted(0.3));
    let weights = (0..=30_u64, weighted(0.7, 0..=80_u64));
    let ranks = (-1..=1_i32, 1..=3_u16, weighted(0.8, 0..3_u16), weighted(0.8, 0..=2000_u64));
    let form = (any::<bool>(), 0..=3_u8, any::<bool>());
    (shape, flags, weights, ranks, form).prop_map(
        |((sides, quantity, vertical), flags, weights, ranks, (turn, layers, is_round))| {
            let mut kind = BoxKind::new(size(sides), quantity);
            kind.vertical = vertical;
            (kind.stackable, kind.floor_only) = (!flags.0, flags.1);
            (kind.weight, kind.max_load) = (weights.0, weights.1.filter(|_| kind.stackable));
            (kind.priority, kind.stop, kind.class, kind.value) =
                (ranks.0, ranks.1, ranks.2.map(Class), ranks.3);
            (kind.turn, kind.max_layers) = (turn, NonZeroU8::new(layers));
            kind.shape = if is_round { Shape::Cylinder } else { Shape::Cuboid };
            kind
        },
    )
}

/// Each switches off one of the rules that boxes carry.
const SWITCHES: [fn(&mut BoxKind); 10] = [
    |kind| kind.weight = 0,
    |kind| kind.max_load = None,
    |kind| kind.stackable = true,
    |kind| kind.floor_only = false,
    |kind| kind.priority = 0,
    |kind| kind.stop = 1,
    |kind| kind.value = None,
    |kind| kind.turn = true,
    |kind| kind.max_layers = None,
    |kind| kind.shape = Shape::Cuboid,
];

/// Takes out the contradictions. Cylinders get few diameters, so that kinds share nests and stacks.
fn reconcile(kind: &mut BoxKind) {
    if kind.shape == Shape::Cylinder {
        let diameter = [4, 7, 7, 12][kind.size.length as usize % 4];
        (kind.size.length, kind.size.width) = (diameter, diameter);
    }
    if kind.shape == Shape::Cylinder || !kind.turn {
        kind.vertical = Sides::UPRIGHT;
    }
}

fn boxes() -> impl Strategy<Value = Vec<BoxKind>> {
    let has_weights = prop::bool::weighted(0.8);
    let others = prop::array::uniform9(prop::bool::weighted(RULE_CHANCE));
    (prop::collection::vec(box_kind(), 1..=7), has_weights, others).prop_map(
        |(mut kinds, has_weights, others)| {
            let switches = SWITCHES.into_iter().zip([has_weights].into_iter().chain(others));
            for (switch_off, _) in switches.filter(|&(_, is_on)| !is_on) {
                kinds.iter_mut().for_each(switch_off);
            }
            kinds.iter_mut().for_each(reconcile);
            kinds
        },
    )
}

fn separations() -> impl Strategy<Value = Vec<Separation>> {
    let pairs = select(&[[0, 1], [1, 0], [1, 2], [0, 2]]);
    let one = (pairs, prop_oneof![Just(0), 1..=8_u32])
        .prop_map(|(pair, gap)| Separation::new(pair.map(Class), gap));
    weighted(RULE_CHANCE, prop::collection::vec(one, 1..=3)).prop_map(Option::unwrap_or_default)
}

pub fn case() -> impl Strategy<Value = Case> {
    let percent = |hundredths| Percent::from_hundredths(hundredths).unwrap();
    let support = prop_oneof![Just(0), Just(10_000), 1..10_000_u16].prop_map(percent);
    let balance =
        weighted(RULE_CHANCE, prop_oneof![1 => Just(0), 9 => 1..3000_u16].prop_map(percent));
    let arrange = select(&[Arrange::Stable, Arrange::Stable, Arrange::Front]);
    let rules = (support, balance, prop::bool::weighted(RULE_CHANCE), separations(), arrange);
    let goal = select(&[Goal::Fill, Goal::Fill, Goal::All, Goal::Shortest]);
    let clearance = weighted(RULE_CHANCE, 1..=3_u32).prop_map(Option::unwrap_or_default);
    let vehicles = prop::collection::vec((container(), obstacles()), 1..=3);
    (vehicles, boxes(), goal, rules, clearance).prop_map(
        |(vehicles, boxes, goal, (support, balance, group, separate, arrange), clearance)| {
            let (mut containers, mut obstacles) = (Vec::new(), Vec::new());
            for (mut container, own) in vehicles {
                container.obstacles =
                    Span { start: obstacles.len() as u16, count: own.len() as u16 };
                obstacles.extend(own.into_iter().map(|obstacle| fitted(obstacle, &container)));
                containers.push(container);
            }
            if goal == Goal::Shortest {
                containers.truncate(1);
                containers[0].quantity = None;
                containers[0].size.length *= 4;
            }
            Case {
                containers,
                boxes,
                goal,
                support,
                balance,
                group,
                separate,
                arrange,
                clearance,
                obstacles,
            }
        },
    )
}

/// A case, maybe in a much finer unit of length and of weight.
pub fn scaled_case() -> impl Strategy<Value = Case> {
    let factors = (select(&[1, 1, 1, 8191]), select(&[1, 1, 1, 1_000_000_007]));
    (case(), factors).prop_map(|(mut case, (length, weight))| {
        let scaled = |sides: [u32; 3]| size(sides.map(|side| side * length));
        for container in &mut case.containers {
            container.size = scaled(container.size.to_array());
            container.payload = container.payload.map(|payload| payload * weight);
            container.axles = container.axles.map(|axles| scaled_axles(axles, length, weight));
            container.door = (container.door)
                .map(|door| Door { width: door.width * length, height: door.height * length });
        }
        for kind in &mut case.boxes {
            kind.size = scaled(kind.size.to_array());
            kind.weight *= weight;
            kind.max_load = kind.max_load.map(|load| load * weight);
        }
        for obstacle in &mut case.obstacles {
            let [x, y, z] = obstacle.position.to_array().map(|at| at * length);
            (obstacle.position, obstacle.size) =
                (Point::new(x, y, z), scaled(obstacle.size.to_array()));
        }
        case.clearance *= length;
        case.separate.iter_mut().for_each(|separation| separation.gap *= length);
        case
    })
}

pub fn iterations() -> impl Strategy<Value = u64> {
    prop_oneof![1 => Just(0), 2 => 1..50_u64, 5 => 50..3000_u64]
}

/// From a handheld's to a desktop's. Only the last has room for the table of blocks.
pub fn spare_memory() -> impl Strategy<Value = u64> {
    prop_oneof![Just(0), 1..40_000_u64, Just(1 << 20), Just(8 << 20)]
}
