//! Fills containers one after another, in rounds.
//!
//! Deep rounds search each container ever more widely. Quick rounds get as much time, and vary
//! the plan: kinds that ended in poorly filled containers count for more in the next round.

mod trial;

use core::cmp::Reverse;

use super::bounds::Loadable;
use super::draft::Draft;
use super::{hardness, restock};
use crate::arena::{Arena, bytes_for};
use crate::block::{Assignment, Cargo, Chance, Fill, Valuation};
use crate::{Goal, Host, Job};

/// Where every container was searched to the end, this many rounds without gain end the search.
const PATIENCE: u32 = 300;
const WIDEST_QUICK: u32 = 3;
const MOST_WHIM: f32 = 0.5;

/// How one round searches.
#[derive(Clone, Copy, Default)]
struct Round {
    number: u64,
    is_deep: bool,
    widest: u32,
    /// Whether it goes by the job's values and priorities, as it must if not everything fits.
    by_worth: bool,
    /// By up to what share chance may favour one kind of container over another.
    whim: f32,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    BetweenRounds,
    /// Filling one kind of container on trial. `rate` is that of the best trial for this load.
    Trying {
        container: u16,
        rate: Option<f32>,
    },
    Finished,
}

pub struct Several<'a> {
    best: Draft<'a>,
    current: Draft<'a>,
    /// How many of each kind of container this round has used.
    used: &'a mut [u32],
    /// How hard each kind of box has been to load.
    hardness: &'a mut [f32],
    /// How many boxes of each kind the staged load has.
    counts: &'a mut [u32],
    resumed: Option<u16>,
    loadable: Loadable,
    stage: Stage,
    round: Round,
    chance: Chance,
    deepest: u32,
    /// The iterations spent on deep rounds, less those spent on quick ones.
    deep_lead: i64,
    /// Rounds in a row that gained nothing and searched each container to the end.
    stale_rounds: u32,
}

fn most_patterns(job: &Job<'_>, steps: u32) -> u32 {
    job.most_loads().min(steps / 2 + 8) + 1
}

impl<'a> Several<'a> {
    pub fn bytes(job: &Job<'_>, steps: u32) -> u64 {
        2 * Draft::bytes(steps, most_patterns(job, steps))
            + bytes_for::<u32>(job.containers.len() as u64)
            + 2 * bytes_for::<u32>(job.boxes.len() as u64)
    }

    pub fn carve(
        arena: &mut Arena<'a>,
        cargo: &Cargo<'_>,
        steps: u32,
        resumed: Option<u16>,
    ) -> Option<Self> {
        let patterns = most_patterns(&cargo.job, steps);
        Some(Self {
            best: Draft::carve(arena, steps, patterns)?,
            current: Draft::carve(arena, steps, patterns)?,
            used: arena.take(cargo.job.containers.len())?,
            hardness: arena.take_filled(cargo.kinds.len(), 1.0)?,
            counts: arena.take(cargo.kinds.len())?,
            resumed,
            loadable: Loadable::of(cargo),
            stage: Stage::BetweenRounds,
            round: Round::default(),
            chance: Chance::new(0),
            deepest: 1,
            deep_lead: 0,
            stale_rounds: 0,
        })
    }

    pub fn best(&self) -> &Draft<'a> {
        if rank(&self.current) > rank(&self.best) { &self.current } else { &self.best }
    }

    pub fn is_finished(&self) -> bool {
        self.stage == Stage::Finished
    }

    pub fn work(&mut self, fill: &mut Fill<'_>, host: &dyn Host) -> Option<u64> {
        let iterations = match self.stage {
            Stage::Trying { .. } if !fill.is_over() => fill.advance(host)?,
            Stage::Trying { container, rate } => {
                let rate = self.weigh_trial(fill, container, rate);
                self.try_next(fill, Some(container), rate)
            }
            Stage::BetweenRounds => self.start_round(fill),
            Stage::Finished => 0,
        };
        self.deep_lead += if self.round.is_deep { iterations as i64 } else { -(iterations as i64) };
        Some(iterations)
    }

    fn start_round(&mut self, fill: &mut Fill<'_>) -> u64 {
        let (job, number) = (fill.cargo().job, self.round.number + 1);
        let is_deep = number > 1 && self.deep_lead <= 0;
        self.deepest += if is_deep { (self.deepest / 2).clamp(1, 256) } else { 0 };
        let all_fit = self.is_whole(fill, self.best.totals.boxes);
        self.round = Round {
            number,
            is_deep,
            whim: if number > 2 { self.chance.between(0.0, MOST_WHIM) } else { 0.0 },
            widest: if is_deep { self.deepest } else { (self.deepest / 4).clamp(1, WIDEST_QUICK) },
            by_worth: !all_fit && (is_deep || number % 2 == u64::from(job.goal == Goal::Fill)),
        };
        self.current.clear();
        self.used.fill(0);
        restock(fill);
        self.try_next(fill, None, None)
    }

    /// Whether a plan that adds this many boxes leaves none that could be loaded.
    fn is_whole(&self, fill: &Fill<'_>, boxes: u32) -> bool {
        boxes + fill.fixed_boxes() >= self.loadable.boxes
    }

    fn is_resuming(&self) -> bool {
        self.resumed.is_some() && self.current.totals.loads == 0
    }

    /// Starts the trial after container `tried`, or else takes the best trial and goes on.
    fn try_next(&mut self, fill: &mut Fill<'_>, tried: Option<u16>, rate: Option<f32>) -> u64 {
        let mut next =
            self.next_container(&fill.cargo().job, tried).map(|container| (container, rate));
        if next.is_none() && rate.is_some() && self.take_staged(fill) {
            next = self.next_container(&fill.cargo().job, None).map(|container| (container, None));
        }
        let Some((container, rate)) = next else { return self.end_round(fill) };
        self.stage = Stage::Trying { container, rate };
        let valuation =
            if self.round.by_worth { Valuation::Worth } else { Valuation::Bulk(self.hardness) };
        fill.begin(&Assignment {
            container,
            is_resumed: self.is_resuming(),
            valuation,
            widest: Some(self.round.widest),
        })
    }

    fn next_container(&self, job: &Job<'_>, tried: Option<u16>) -> Option<u16> {
        let is_open = |&index: &u16| {
            let has_spare = self.used[usize::from(index)]
                < job.containers[usize::from(index)].available(job.goal);
            if self.is_resuming() { self.resumed == Some(index) } else { has_spare }
        };
        let first = tried.map_or(0, |tried| tried + 1);
        (first..job.containers.len() as u16)
            .find(is_open)
            .filter(|_| self.current.totals.loads < job.most_loads())
    }

    fn end_round(&mut self, fill: &Fill<'_>) -> u64 {
        let cargo = fill.cargo();
        hardness::learn(self.hardness, fill, &self.current, &mut self.chance);
        self.stale_rounds += 1;
        if rank(&self.current) > rank(&self.best) {
            core::mem::swap(&mut self.best, &mut self.current);
            self.stale_rounds = 0;
        }
        let is_cheapest = cargo.job.goal == Goal::Fill
            || u128::from(self.best.totals.cost) <= self.loadable.least_cost(cargo.job.containers);
        let is_over = self.is_whole(fill, self.best.totals.boxes) && is_cheapest
            || self.stale_rounds >= PATIENCE && self.deepest > 64;
        self.stage = if is_over { Stage::Finished } else { Stage::BetweenRounds };
        1 + cargo.kinds.len() as u64 / 16
    }
}

/// Greater for the better plan. Its worth is the greatest number if it leaves nothing.
fn rank(draft: &Draft<'_>) -> (u128, Reverse<(u64, u32)>) {
    (draft.totals.worth, Reverse((draft.totals.cost, draft.totals.loads)))
}
