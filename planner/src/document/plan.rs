//! A plan that has passed the checker. Writers take nothing else.

use std::sync::{Arc, OnceLock};

use rust_decimal::Decimal;
use wallpack_core::advice::Concern;
use wallpack_core::check::{Fault, Violation};
use wallpack_core::summary::LoadSummary;
use wallpack_core::{Engine, Length, Load, Placement, Plan, Settings, Size, Turn, VectorLevel};

use super::left_out::summarize;
use super::pallets::{BuiltPallet, PalletLoad, Palletised};
use super::{JobDocument, LeftOut, LoadAdvice, Paperwork, Problem, ScaledJob, advice, violations};
use crate::failure::Failure;

/// The engines by their names in files and flags.
pub const ENGINES: [(&str, Engine); 2] = [("block", Engine::Block), ("wall", Engine::Wall)];

/// What it takes to make the same plan again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SearchRecord {
    pub settings: Settings,
    pub iterations: u64,
    /// The workspace's size in bytes.
    pub memory: u64,
    /// A workspace that would do, if this one cut the plan short. Files do not keep it.
    pub memory_wanted: Option<u64>,
}

impl SearchRecord {
    pub fn new(settings: &Settings, iterations: u64, memory: u64) -> Self {
        let mut settings = *settings;
        settings.vectors = VectorLevel::default();
        Self { settings, iterations, memory, memory_wanted: None }
    }
}

/// A placement in the user's units.
#[derive(Clone, Copy, Debug)]
pub struct PlacedBox {
    /// An index into the job's boxes.
    pub kind: usize,
    pub position: [Decimal; 3],
    /// The extents along `x`, `y` and `z`.
    pub extents: [Decimal; 3],
    pub turn: Turn,
}

#[derive(Clone, Debug)]
pub struct CheckedPlan {
    job: ScaledJob,
    loads: Vec<Load>,
    placements: Vec<Placement>,
    pallets: Option<Palletised>,
    search: Option<SearchRecord>,
    summaries: Vec<LoadSummary>,
    left: Vec<LeftOut>,
    /// For each load. It costs more than the check, and a benchmark never asks.
    advice: OnceLock<Vec<Arc<[LoadAdvice]>>>,
    /// Whether its job has lost a limit on balance that boxes already loaded could not meet.
    has_lost_balance: bool,
}

impl CheckedPlan {
    /// Checks a plan that a search made, and fails with its first violation if it has any.
    pub fn new(
        job: ScaledJob,
        loads: Vec<Load>,
        placements: Vec<Placement>,
        search: Option<SearchRecord>,
    ) -> Result<Self, Failure> {
        Self::with_pallets(job, loads, placements, Vec::new(), search)
    }

    /// The same, with each load's pallets.
    pub fn with_pallets(
        job: ScaledJob,
        loads: Vec<Load>,
        placements: Vec<Placement>,
        pallets: Vec<Vec<BuiltPallet>>,
        search: Option<SearchRecord>,
    ) -> Result<Self, Failure> {
        Self::judged(job, loads, placements, pallets, search)?.map_err(|problems| {
            Failure::Failed(format!("the plan found is not valid: {}", problems[0].message))
        })
    }

    /// The plan, or else all that is wrong with it.
    pub fn judged(
        job: ScaledJob,
        loads: Vec<Load>,
        placements: Vec<Placement>,
        pallets: Vec<Vec<BuiltPallet>>,
        search: Option<SearchRecord>,
    ) -> Result<Result<Self, Vec<Problem>>, Failure> {
        let (core, plan) = (job.core(), Plan::new(&loads, &placements));
        let judged = if job.document().pallets.is_empty() {
            let found = violations(&core, &plan)?.into_iter();
            let problems = Vec::from_iter(found.map(|violation| Problem::of(violation, &job)));
            if problems.is_empty() { Ok(None) } else { Err(problems) }
        } else {
            Palletised::new(&job, plan, pallets)?.map(Some)
        };
        let pallets = match judged {
            Ok(pallets) => pallets,
            Err(problems) => return Ok(Err(problems)),
        };
        let (summaries, left) = match &pallets {
            Some(pallets) => pallets.summarize(&job, plan)?,
            None => summarize(&core, &plan)?,
        };
        Ok(Ok(Self {
            job,
            loads,
            placements,
            pallets,
            search,
            summaries,
            left,
            advice: OnceLock::new(),
            has_lost_balance: false,
        }))
    }

    /// `None` if the job has no pallets.
    pub fn pallets(&self) -> Option<&Palletised> {
        self.pallets.as_ref()
    }

    /// The pallets and the units of one load, if the job has pallets.
    pub fn pallets_in(&self, load: usize) -> Option<&PalletLoad> {
        self.pallets.as_ref()?.loads.get(load)
    }

    pub fn job(&self) -> &ScaledJob {
        &self.job
    }

    pub fn document(&self) -> &JobDocument {
        self.job.document()
    }

    pub fn paperwork_mut(&mut self) -> &mut Paperwork {
        &mut self.job.paperwork
    }

    pub fn core(&self) -> Plan<'_> {
        Plan::new(&self.loads, &self.placements)
    }

    /// `None` if another tool made the plan.
    pub fn search(&self) -> Option<SearchRecord> {
        self.search
    }

    /// The figures of each load, in the core's units.
    pub fn summaries(&self) -> &[LoadSummary] {
        &self.summaries
    }

    /// Each load's figures with its placements.
    pub fn each_load(&self) -> impl Iterator<Item = (&LoadSummary, &[Placement])> {
        self.summaries.iter().zip(self.core().each_load().map(|(_, placements)| placements))
    }

    /// What the loader of one load must do or know.
    pub fn advice(&self, load: usize) -> &[LoadAdvice] {
        self.all_advice().get(load).map_or(&[], |own| own)
    }

    fn all_advice(&self) -> &[Arc<[LoadAdvice]>] {
        // Advising fails only for want of scratch memory, and it is given what it asks for.
        self.advice.get_or_init(|| match &self.pallets {
            Some(pallets) => pallets.advice(&self.job).unwrap_or_default(),
            None => {
                advice::for_each_load(&self.job, &self.job.core(), self.core()).unwrap_or_default()
            }
        })
    }

    /// Advises on the balance of the loads that break a limit which the job no longer has.
    pub fn with_lost_balance(mut self, broken: &[Violation]) -> Self {
        let mut all = self.all_advice().to_vec();
        for violation in broken {
            let (Some(load), Fault::Balance { side, .. }) = (violation.load, violation.fault)
            else {
                continue;
            };
            let (summary, Some(own)) = (&self.summaries[load as usize], all.get_mut(load as usize))
            else {
                continue;
            };
            let whole = self.job.core().containers[usize::from(summary.container)].size.side(side);
            let centre =
                100.0 * summary.centre.unwrap_or_default()[side as usize] / f64::from(whole);
            let others = own.iter().filter(|advice| {
                !matches!(advice.concern, Concern::Balance { side: known, .. } if known == side)
            });
            let added = LoadAdvice::new(Concern::Balance { side, centre }, Vec::new());
            *own = others.cloned().chain([added]).collect();
        }
        (self.advice, self.has_lost_balance) = (all.into(), true);
        self
    }

    pub fn has_lost_balance(&self) -> bool {
        self.has_lost_balance
    }

    pub fn left(&self) -> &[LeftOut] {
        &self.left
    }

    pub fn boxes_left(&self) -> u32 {
        self.left.iter().map(|left| left.quantity).sum()
    }

    /// The percentage of the containers used that the boxes fill.
    pub fn fill(&self) -> f64 {
        self.fill_to(|container, _| container.length)
    }

    /// The same, with each container ending where its boxes do.
    pub fn fill_of_length_used(&self) -> f64 {
        self.fill_to(|_, load| load.length_used)
    }

    fn fill_to(&self, length: impl Fn(Size, &LoadSummary) -> Length) -> f64 {
        let (mut filled, mut room) = (0_u128, 0_u128);
        for load in &self.summaries {
            let size = self.job.core().containers[usize::from(load.container)].size;
            filled += u128::from(load.volume);
            room += u128::from(Size { length: length(size, load), ..size }.volume());
        }
        100.0 * filled as f64 / room.max(1) as f64
    }

    /// What the containers used cost together.
    pub fn cost(&self) -> Decimal {
        let containers = &self.document().containers;
        let costs = self.loads.iter().map(|load| containers[usize::from(load.container)].cost);
        costs.fold(Decimal::ZERO, Decimal::saturating_add).normalize()
    }

    /// One of this plan's placements, in the user's units.
    pub fn placed(&self, placement: &Placement) -> PlacedBox {
        let kind = usize::from(placement.kind);
        let (size, step) = (self.document().boxes[kind].size(), self.job.scale().length);
        PlacedBox {
            kind,
            position: placement.position.to_array().map(|steps| step.times(steps)),
            extents: placement.turn.sides().map(|side| size[side as usize]),
            turn: placement.turn,
        }
    }
}
