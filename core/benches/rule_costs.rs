//! What each rule costs in fill: BR1 to BR15, instances 1 to 5, one second each on one thread.
//!
//! Prints the table of `docs/benchmarks.md`. An argument picks the rows whose names contain it.

use std::num::NonZero;
use std::thread;
use std::time::{Duration, Instant};

use wallpack_core::generate::BrInstance;
use wallpack_core::{
    BoxKind, Class, Container, Door, Job, Load, Percent, Placement, Rules, Separation, Settings,
    Sides, Size, Solver, check, summary,
};

const TIME: Duration = Duration::from_secs(1);
const SLICE: u64 = 500;
const MEMORY: usize = 128 << 20;
static APART: [Separation; 1] = [Separation::new([Class(0), Class(1)], 20)];

/// An instance with full support, and weights in proportion to volume.
struct Case {
    container: Container,
    boxes: Vec<BoxKind>,
    rules: Rules<'static>,
}

impl Case {
    fn new(class: u32, number: u32) -> Self {
        let instance = BrInstance::published(class, number).expect("a published instance");
        let (container, boxes) = (instance.job().containers[0], instance.job().boxes.to_vec());
        let mut case = Self { container, boxes, rules: Rules::default() };
        case.each_kind(|kind, _| kind.weight = kind.size.volume());
        case
    }

    fn each_kind(&mut self, change: impl Fn(&mut BoxKind, u16)) {
        self.boxes.iter_mut().zip(0..).for_each(|(kind, index)| change(kind, index));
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

type Change = fn(&mut Case);

const ROWS: [(&str, Change); 13] = [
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
    ("In millimetres, with odd sizes", Case::in_odd_millimetres),
];

/// The fill in percent, the clusters of equal boxes, and the iterations.
fn measure(case: &Case) -> [f64; 3] {
    let start = Instant::now();
    let mut job = Job::new(std::slice::from_ref(&case.container), &case.boxes);
    job.rules = case.rules;
    let mut workspace = vec![0; MEMORY];
    let mut solver = Solver::new(&job, &Settings::default(), &mut workspace).expect("a valid job");
    while start.elapsed() < TIME && !solver.run(SLICE).finished {}
    let iterations = solver.progress().iterations as f64;
    let (mut loads, mut placements) =
        ([Load::default()], vec![Placement::default(); job.box_count() as usize]);
    let plan = solver.plan(&mut loads, &mut placements).expect("room for every box");
    check::check(&job, &plan, &mut workspace, |violation| panic!("{violation}"))
        .expect("room to check");
    let mut figures = [0.0, 0.0, iterations];
    let on_load =
        |load: summary::LoadSummary| figures = [load.fill, load.clusters.into(), iterations];
    summary::summarize(&job, &plan, &mut workspace, on_load, |_| {}).expect("room to summarise");
    figures
}

/// The means over all instances, with one search on each core.
fn means(change: Change) -> [f64; 3] {
    let mut cases: Vec<Case> =
        (1..=5).flat_map(|number| (1..=15).map(move |class| Case::new(class, number))).collect();
    cases.iter_mut().for_each(change);
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let figures: Vec<[f64; 3]> = thread::scope(|scope| {
        let shares = cases.chunks(cases.len().div_ceil(cores));
        let threads: Vec<_> = shares
            .map(|share| scope.spawn(|| share.iter().map(measure).collect::<Vec<_>>()))
            .collect();
        threads.into_iter().flat_map(|thread| thread.join().expect("no violation")).collect()
    });
    [0, 1, 2].map(|figure| {
        figures.iter().map(|figures| figures[figure]).sum::<f64>() / figures.len() as f64
    })
}

fn main() {
    let wanted =
        std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    println!(
        "| Rule | Fill, % | Change | Clusters | Iterations, thousands |\n|---|---|---|---|---|"
    );
    let mut unruled = None;
    for (name, change) in ROWS {
        if unruled.is_none() || name.contains(&wanted) {
            let [fill, clusters, iterations] = means(change);
            let change = fill - *unruled.get_or_insert(fill);
            println!(
                "| {name} | {fill:.2} | {change:+.2} | {clusters:.1} | {:.0} |",
                iterations / 1000.0
            );
        }
    }
}
