//! A job that owns its lists, and the checked plan that a search makes of it.

use wallpack_core::{
    Arrange, BoxKind, Container, Goal, Job, Load, Obstacle, Percent, Placement, Plan, Separation,
    Settings, Size, Solver, check,
};

/// Enough for jobs of a few boxes many times over.
const ITERATIONS: u64 = 20_000;
const SPARE_MEMORY: u64 = 2 << 20;

#[derive(Clone, Debug)]
pub struct Case {
    pub containers: Vec<Container>,
    pub boxes: Vec<BoxKind>,
    pub goal: Goal,
    pub support: Percent,
    pub balance: Option<Percent>,
    pub group: bool,
    pub separate: Vec<Separation>,
    pub arrange: Arrange,
    pub clearance: u32,
    pub obstacles: Vec<Obstacle>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub loads: Vec<Load>,
    pub placements: Vec<Placement>,
}

pub fn size([length, width, height]: [u32; 3]) -> Size {
    Size::new(length, width, height)
}

impl Case {
    /// Upright boxes, by sides and quantity, to fill one container with full support.
    pub fn new(container: [u32; 3], boxes: &[([u32; 3], u32)]) -> Self {
        Self {
            containers: vec![Container::new(size(container))],
            boxes: boxes.iter().map(|&(sides, count)| BoxKind::new(size(sides), count)).collect(),
            goal: Goal::Fill,
            support: Percent::FULL,
            balance: None,
            group: false,
            separate: Vec::new(),
            arrange: Arrange::default(),
            clearance: 0,
            obstacles: Vec::new(),
        }
    }

    pub fn job(&self) -> Job<'_> {
        let mut job = Job::new(&self.containers, &self.boxes);
        job.goal = self.goal;
        job.rules.support = self.support;
        job.rules.balance = self.balance;
        job.rules.group = self.group;
        job.rules.separate = &self.separate;
        job.rules.arrange = self.arrange;
        job.rules.clearance = self.clearance;
        job.obstacles = &self.obstacles;
        job
    }

    /// The least that the job needs and so many bytes more, all dirty.
    pub fn workspace(&self, spare: u64) -> Vec<u8> {
        let needed = Solver::memory_needed(&self.job(), &Settings::default()).unwrap();
        vec![0xA5; (needed + spare) as usize]
    }

    pub fn read(&self, solver: &Solver<'_>) -> Outcome {
        let mut loads = vec![Load::default(); self.job().most_loads() as usize];
        let mut placements = vec![Placement::default(); self.job().box_count() as usize];
        let plan = solver.plan(&mut loads, &mut placements).unwrap();
        Outcome { loads: plan.loads.to_vec(), placements: plan.placements.to_vec() }
    }

    #[track_caller]
    pub fn solve(&self) -> Outcome {
        self.solve_in(ITERATIONS, SPARE_MEMORY)
    }

    #[track_caller]
    pub fn solve_in(&self, iterations: u64, spare: u64) -> Outcome {
        let mut workspace = self.workspace(spare);
        let mut solver = Solver::new(&self.job(), &Settings::default(), &mut workspace).unwrap();
        solver.run(iterations);
        let outcome = self.read(&solver);
        assert_eq!(self.violations(&outcome), [], "{self:?} {outcome:?}");
        outcome
    }

    pub fn violations(&self, outcome: &Outcome) -> Vec<check::Violation> {
        let job = self.job();
        let mut scratch = vec![0; check::memory_needed(&job, job.box_count()) as usize];
        let mut found = Vec::new();
        check::check(&job, &outcome.plan(), &mut scratch, |violation| found.push(violation))
            .unwrap();
        found
    }
}

impl Outcome {
    pub fn plan(&self) -> Plan<'_> {
        Plan::new(&self.loads, &self.placements)
    }
}
