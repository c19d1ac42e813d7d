//! The threads and the deadline that a desktop lends a search.

use std::time::Instant;

use rayon::{ThreadPool, ThreadPoolBuilder};
use wallpack_core::{Host, Progress, Solver};

use super::is_interrupted;
use crate::failure::Failure;

pub struct Desktop {
    /// `None` for the calling thread alone.
    pool: Option<ThreadPool>,
    deadline: Option<Instant>,
}

impl Desktop {
    pub fn new(threads: usize, deadline: Option<Instant>) -> Result<Self, Failure> {
        let pool = (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build());
        let pool = pool.transpose().map_err(|error| {
            Failure::Failed(format!("cannot start {threads} threads: {error}; lower --threads"))
        })?;
        Ok(Self { pool, deadline })
    }

    /// The search itself moves into the pool, so that each of its joins is a cheap one.
    pub fn run(&self, solver: &mut Solver<'_>, iterations: u64) -> Progress {
        match &self.pool {
            Some(pool) => pool.install(|| solver.run_on(self, iterations)),
            None => solver.run_on(self, iterations),
        }
    }
}

impl Host for Desktop {
    fn threads(&self) -> usize {
        self.pool.as_ref().map_or(1, ThreadPool::current_num_threads)
    }

    fn join(&self, first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
        if let Some(pool) = &self.pool {
            pool.join(first, second);
        } else {
            first();
            second();
        }
    }

    fn interrupted(&self) -> bool {
        is_interrupted() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}
