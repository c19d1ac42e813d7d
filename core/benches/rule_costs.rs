//! What each rule costs in fill: BR1 to BR15, instances 1 to 5, one second each on one thread.
//!
//! Prints the table of `docs/benchmarks.md`. Arguments pick the rows whose names contain them.

mod case;

use std::time::Duration;

use case::{Case, Change, is_wanted, means};
use wallpack_core::generate::BrInstance;
use wallpack_core::{Class, Door, Obstacle, Percent, Point, Rules, Separation, Shape, Sides, Size};

const TIME: Duration = Duration::from_secs(1);
static APART: [Separation; 1] = [Separation::new([Class(0), Class(1)], 20)];
static ARCHES: [Obstacle; 2] = [
    Obstacle::new(Point::new(350, 0, 0), Size::new(90, 25, 35)),
    Obstacle::new(Point::new(350, 208, 0), Size::new(90, 25, 35)),
];

impl Case {
    /// An instance with full support, and weights in proportion to volume.
    fn new(class: u32, number: u32) -> Self {
        let instance = BrInstance::published(class, number).expect("a published instance");
        let (container, boxes) = (instance.job().containers[0], instance.job().boxes.to_vec());
        let mut case = Self { container, boxes, obstacles: &[], rules: Rules::default() };
        case.each_kind(|kind, _| kind.weight = kind.size.volume());
        case
    }

    fn in_odd_millimetres(&mut self) {
        let finer = |size: Size, less: [u32; 3]| {
            Size::new(
                size.length * 10 - less[0],
                size.width * 10 - less[1],
                size.height * 10 - less[2],
            )
        };
        self.container.size = finer(self.container.size, [0; 3]);
        self.each_kind(|kind, index| {
            kind.size = finer(kind.size, [1, 2, 3].map(|step| 1 + u32::from(index) * step % 5 * 2))
        });
    }
}

const ROWS: [(&str, Change); 20] = [
    ("Full support alone", |_| {}),
    ("`support` 75", |case| case.rules.support = Percent::new(75).expect("a percentage")),
    ("`balance` 5", |case| case.rules.balance = Percent::new(5)),
    ("Three stops", |case| case.each_kind(|kind, index| kind.stop = 1 + index % 3)),
    ("`group`", |case| case.rules.group = true),
    ("`vertical`: upright only", |case| case.each_kind(|kind, _| kind.vertical = Sides::UPRIGHT)),
    ("`door` of 100 x 60", |case| case.container.door = Some(Door { width: 100, height: 60 })),
    ("`max_load` of three times the box's weight", |case| {
        case.each_kind(|kind, _| kind.max_load = Some(3 * kind.weight))
    }),
    ("Every fifth kind not `stackable`", |case| {
        case.each_kind(|kind, index| kind.stackable = index % 5 != 0)
    }),
    ("Every fifth kind `floor_only`", |case| {
        case.each_kind(|kind, index| kind.floor_only = index % 5 == 0)
    }),
    ("Three priorities", |case| case.each_kind(|kind, index| kind.priority = (index % 3).into())),
    ("Three classes, two kept 20 apart", |case| {
        case.each_kind(|kind, index| kind.class = Some(Class(index % 3)));
        case.rules.separate = &APART;
    }),
    ("Two classes, kept 20 apart", |case| {
        case.each_kind(|kind, index| kind.class = Some(Class(index % 2)));
        case.rules.separate = &APART;
    }),
    ("Upright, and no `turn`", |case| {
        case.each_kind(|kind, _| (kind.vertical, kind.turn) = (Sides::UPRIGHT, false))
    }),
    ("`max_layers` 2", |case| case.each_kind(|kind, _| kind.max_layers = 2.try_into().ok())),
    ("`clearance` 1", |case| case.rules.clearance = 1),
    ("`obstacles`: two wheel arches of 90 x 25 x 35", |case| {
        (case.obstacles, case.container.obstacles.count) = (&ARCHES, 2)
    }),
    ("No `walls`", |case| case.container.walls = false),
    ("Every fifth kind a cylinder", |case| {
        for kind in case.boxes.iter_mut().step_by(5) {
            (kind.shape, kind.vertical) = (Shape::Cylinder, Sides::UPRIGHT);
            kind.size.length = (kind.size.length * kind.size.width).isqrt();
            kind.size.width = kind.size.length;
        }
    }),
    ("In millimetres, with odd sizes", Case::in_odd_millimetres),
];

fn main() {
    println!(
        "| Rule | Fill, % | Change | Clusters | Iterations, thousands |\n|---|---|---|---|---|"
    );
    let mut unruled = None;
    for (name, change) in ROWS {
        if unruled.is_none() || is_wanted(name) {
            let mut cases: Vec<Case> = (1..=5)
                .flat_map(|number| (1..=15).map(move |class| Case::new(class, number)))
                .collect();
            cases.iter_mut().for_each(change);
            let [fill, clusters, iterations] = means(&cases, TIME);
            let change = fill - *unruled.get_or_insert(fill);
            println!(
                "| {name} | {fill:.2} | {change:+.2} | {clusters:.1} | {:.0} |",
                iterations / 1000.0
            );
        }
    }
}
