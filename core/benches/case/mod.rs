//! A job for one container, and what a search makes of it in a given time.

use std::num::NonZero;
use std::thread;
use std::time::{Duration, Instant};

use wallpack_core::{
    BoxKind, Container, Job, Load, Obstacle, Placement, Rules, Settings, Solver, check, summary,
};

const SLICE: u64 = 500;
const MEMORY: usize = 128 << 20;

pub struct Case {
    pub container: Container,
    pub boxes: Vec<BoxKind>,
    pub obstacles: &'static [Obstacle],
    pub rules: Rules<'static>,
}

pub type Change = fn(&mut Case);

impl Case {
    pub fn each_kind(&mut self, change: impl Fn(&mut BoxKind, u16)) {
        self.boxes.iter_mut().zip(0..).for_each(|(kind, index)| change(kind, index));
    }
}

/// The fill in percent, the clusters of equal boxes, and the iterations.
fn measure(case: &Case, time: Duration) -> [f64; 3] {
    let start = Instant::now();
    let mut job = Job::new(std::slice::from_ref(&case.container), &case.boxes);
    (job.rules, job.obstacles) = (case.rules, case.obstacles);
    let mut workspace = vec![0; MEMORY];
    let mut solver = Solver::new(&job, &Settings::default(), &mut workspace).expect("a valid job");
    while start.elapsed() < time && !solver.run(SLICE).finished {}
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

/// The means of those figures, with one search on each core.
pub fn means(cases: &[Case], time: Duration) -> [f64; 3] {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let figures: Vec<[f64; 3]> = thread::scope(|scope| {
        let shares = cases.chunks(cases.len().div_ceil(cores));
        let threads: Vec<_> = shares
            .map(|share| {
                scope.spawn(|| share.iter().map(|case| measure(case, time)).collect::<Vec<_>>())
            })
            .collect();
        threads.into_iter().flat_map(|thread| thread.join().expect("no violation")).collect()
    });
    [0, 1, 2].map(|figure| {
        figures.iter().map(|figures| figures[figure]).sum::<f64>() / figures.len() as f64
    })
}

/// The arguments that are no flags pick the rows whose names contain one of them.
pub fn is_wanted(row: &str) -> bool {
    let mut wanted =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).peekable();
    wanted.peek().is_none() || wanted.any(|part| row.contains(&part))
}
