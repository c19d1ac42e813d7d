//! The search that suits a job: the core's, or the one that builds pallets with it.

use wallpack_core::{Engine, Host, Settings, SolveError};

use super::resume::Rest;
use super::resume_pallets;
use super::session::{Found, Session};
use super::workspace::{refusal, workspace_size};
use crate::document::{CheckedPlan, JobDocument, ScaledJob, SearchRecord};
use crate::failure::Failure;
use crate::pallets::{Kept, PalletSearch, Shipment, builds_pallets};

pub enum EitherSearch {
    Core(Session),
    Pallets { job: Box<ScaledJob>, search: PalletSearch, settings: Settings, memory: u64 },
}

/// What [`Progress`](crate::Progress) shows.
pub struct Standing {
    pub iterations: u64,
    pub boxes: u32,
    pub boxes_offered: u32,
    pub finished: bool,
}

impl EitherSearch {
    /// `memory` is the workspace's size, if not the default.
    pub fn new(job: ScaledJob, settings: Settings, memory: Option<u64>) -> Result<Self, Failure> {
        if !builds_pallets(&job, &settings) {
            return Session::new(job, None, settings, memory).map(Self::Core);
        }
        let kept = Kept::nothing(&job.core());
        Self::of_pallets(job, kept, settings, memory)
    }

    /// Keeps the first `loaded` boxes of a plan. `job` is the plan's as it now is.
    pub fn resume(
        old: &CheckedPlan,
        loaded: usize,
        job: JobDocument,
        settings: Settings,
        memory: Option<u64>,
    ) -> Result<Self, Failure> {
        if old.pallets().is_some() {
            let (job, kept) = resume_pallets::kept(old, loaded, job)?;
            return Self::of_pallets(job, kept, settings, memory);
        }
        let (job, rest) = Rest::new(old, loaded, job)?;
        Session::new(job, Some(rest), settings, memory).map(Self::Core)
    }

    fn of_pallets(
        job: ScaledJob,
        kept: Kept,
        settings: Settings,
        memory: Option<u64>,
    ) -> Result<Self, Failure> {
        if settings.engine == Engine::Wall {
            return Err(refusal(SolveError::Unsupported { rule: "pallets" }));
        }
        let memory = workspace_size(&job.core(), &settings, memory)?;
        let search = PalletSearch::new(job.clone(), kept, settings, memory);
        Ok(Self::Pallets { job: Box::new(job), search, settings, memory })
    }

    pub fn run_on(&mut self, host: &dyn Host, iterations: u64) {
        match self {
            Self::Core(session) => session.run_on(host, iterations),
            Self::Pallets { search, .. } => search.run_on(host, iterations),
        }
    }

    pub fn standing(&self) -> Standing {
        match self {
            Self::Core(session) => {
                let wallpack_core::Progress { iterations, boxes, finished, .. } =
                    session.progress();
                Standing { iterations, boxes, boxes_offered: session.box_count(), finished }
            }
            Self::Pallets { job, search, .. } => Standing {
                iterations: search.iterations(),
                boxes: search.best().map_or(0, |best| best.placements.len() as u32),
                boxes_offered: job.core().box_count(),
                finished: search.is_finished(),
            },
        }
    }

    /// The best plan so far.
    pub fn found(&self) -> Result<Found, Failure> {
        match self {
            Self::Core(session) => session.found(),
            Self::Pallets { search, settings, memory, .. } => {
                let Shipment { loads, placements, pallets } = Shipment::clone(&*search.best()?);
                let record = SearchRecord::new(settings, search.iterations(), *memory);
                Ok(Found { loads, placements, pallets, record })
            }
        }
    }

    pub fn check(&self, found: Found) -> Result<CheckedPlan, Failure> {
        match self {
            Self::Core(session) => session.check(found),
            Self::Pallets { job, .. } => {
                let Found { loads, placements, pallets, record } = found;
                CheckedPlan::with_pallets((**job).clone(), loads, placements, pallets, Some(record))
            }
        }
    }
}
