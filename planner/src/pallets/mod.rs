//! Builds pallets from the bottom up, and loads them as boxes.
//!
//! It is composed of the core's searches: for one layer, for mixed pallets, and for the containers.
//! [`rounds`] says in which order, as ordinary code that [`workshop`] suspends between them.

mod closing;
mod kept;
mod layer;
mod loading;
mod merge;
mod mixing;
mod pile;
mod recipe;
mod rounds;
mod site;
mod sorting;
mod stack;
mod tidy;
mod top_up;
mod workshop;

use std::pin::Pin;
use std::sync::{Arc, Mutex};
use std::task::{Context, Waker};

pub use kept::Kept;
pub use loading::Shipment;
use wallpack_core::{Arrange, Engine, Goal, Host, Percent, Settings};
use workshop::{Counter, Workshop, locked};

use crate::document::ScaledJob;
use crate::failure::Failure;

type Plot = Pin<Box<dyn Future<Output = Result<(), Failure>> + Send>>;

/// A search like the core's: running `a` iterations and then `b` gives what `a + b` gives.
pub struct PalletSearch {
    counter: Arc<Mutex<Counter>>,
    /// The lock is never contended. It lets a search be shared between threads.
    plot: Mutex<Plot>,
    outcome: Option<Result<(), String>>,
    iterations: u64,
}

/// Whether the job has pallets, or its containers are pallets: they have no walls and no parts of
/// a vehicle, and are at most twice as long as wide.
pub fn builds_pallets(job: &ScaledJob, settings: &Settings) -> bool {
    let core = job.core();
    let are_pallets = core.containers.iter().all(|own| {
        let is_plain = own.door.is_none() && own.axles.is_none() && own.obstacles.count == 0;
        !own.walls && is_plain && own.size.length <= 2 * own.size.width
    });
    let is_arranged = core.rules.arrange == Arrange::Stable && core.rules.support > Percent::ZERO;
    !job.document().pallets.is_empty()
        || are_pallets
            && is_arranged
            && core.goal != Goal::Shortest
            && settings.engine == Engine::Block
}

impl PalletSearch {
    /// Its searches share `memory` bytes.
    pub fn new(job: ScaledJob, kept: Kept, settings: Settings, memory: u64) -> Self {
        let (job, counter) = (Arc::new(job), Arc::default());
        let workshop = Workshop::new(Arc::clone(&job), settings, memory, Arc::clone(&counter));
        workshop.publish(kept.shipment.clone());
        let plot: Plot =
            Box::pin(async move { rounds::run(&site::Site::new(&job, &kept), workshop).await });
        let mut search = Self { counter, plot: Mutex::new(plot), outcome: None, iterations: 0 };
        search.go_to_next_order();
        search
    }

    fn go_to_next_order(&mut self) {
        let polled = locked(&self.plot).as_mut().poll(&mut Context::from_waker(Waker::noop()));
        if let std::task::Poll::Ready(outcome) = polled {
            self.outcome = Some(outcome.map_err(|failure| failure.to_string()));
        }
    }

    pub fn run_on(&mut self, host: &dyn Host, iterations: u64) {
        let end = self.iterations.saturating_add(iterations);
        while self.iterations < end && !self.is_finished() && !host.interrupted() {
            let (used, is_done) = locked(&self.counter).serve(host, end - self.iterations);
            self.iterations += used;
            if is_done {
                self.go_to_next_order();
            }
        }
    }

    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    pub fn is_finished(&self) -> bool {
        self.outcome.is_some()
    }

    /// The best plan so far.
    pub fn best(&self) -> Result<Arc<Shipment>, Failure> {
        match &self.outcome {
            Some(Err(cause)) => Err(Failure::Failed(cause.clone())),
            _ => Ok(Arc::clone(&locked(&self.counter).best)),
        }
    }
}
