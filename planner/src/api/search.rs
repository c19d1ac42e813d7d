//! A search that is run in slices.

use std::fmt;

use wallpack_core::{Host, Settings};

use super::error::Error;
use super::job::Job;
use super::plan::Plan;
use super::resumption::Resumption;
use crate::search::{EitherSearch, Standing};

/// How to search. With the job and the iterations, these decide the plan.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct SearchOptions {
    settings: Settings,
    memory: Option<u64>,
}

impl SearchOptions {
    /// The block engine, in a workspace of at least 128 MiB that cuts no plan short.
    pub fn new() -> Self {
        Self::default()
    }

    /// The engine and its settings.
    pub fn settings(mut self, settings: Settings) -> Self {
        self.settings = settings;
        self
    }

    /// The workspace's size in bytes.
    pub fn memory(mut self, bytes: u64) -> Self {
        self.memory = Some(bytes);
        self
    }
}

/// How far a search has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The iterations used. A new search that runs this many gives the same plan.
    pub iterations: u64,
    /// The boxes that the search has placed in its best plan.
    pub boxes: u32,
    /// The boxes that the search was given. Those of a resumed plan's finished containers are not.
    pub boxes_offered: u32,
    /// Whether more iterations can change nothing.
    pub finished: bool,
}

/// A search for a job's best plan. It borrows nothing, and can be sent to another thread.
///
/// Running `a` iterations and then `b` gives what `a + b` gives, and there is a plan at any point.
pub struct Search(pub(crate) Box<EitherSearch>);

impl Search {
    /// Starts a search, which has done no iterations yet.
    pub fn new(job: &Job, options: &SearchOptions) -> Result<Self, Error> {
        Ok(Self(Box::new(EitherSearch::new(job.scaled.clone(), options.settings, options.memory)?)))
    }

    /// Starts a search for the rest of a load. Its plans are whole: they have the loaded boxes too.
    pub fn resume(resumption: &Resumption, options: &SearchOptions) -> Result<Self, Error> {
        let (Resumption { plan, loaded, job, .. }, SearchOptions { settings, memory }) =
            (resumption, options);
        Ok(Self(Box::new(EitherSearch::resume(plan, *loaded, job.clone(), *settings, *memory)?)))
    }

    /// Searches for this many more iterations, on the calling thread.
    pub fn run(&mut self, iterations: u64) -> Progress {
        struct Alone;
        impl Host for Alone {}
        self.run_on(&Alone, iterations)
    }

    /// The same on the host's threads, or until the host interrupts: at a deadline, say.
    pub fn run_on(&mut self, host: &dyn Host, iterations: u64) -> Progress {
        self.0.run_on(host, iterations);
        self.progress()
    }

    /// How far the search has come.
    pub fn progress(&self) -> Progress {
        let Standing { iterations, boxes, boxes_offered, finished } = self.0.standing();
        Progress { iterations, boxes, boxes_offered, finished }
    }

    /// The best plan so far, checked.
    pub fn plan(&self) -> Result<Plan, Error> {
        Ok(Plan(self.0.check(self.0.found()?)?))
    }
}

impl fmt::Debug for Search {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Search").field("progress", &self.progress()).finish_non_exhaustive()
    }
}
