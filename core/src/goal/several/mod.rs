//! Fills containers one after another, in rounds.
//!
//! Deep rounds search each container ever more widely. Quick rounds get as much time, and vary
//! the plan: kinds that ended in poorly filled containers count for more in the next round.

mod catalogue;
mod improve;
mod trial;

use catalogue::Catalogue;
use improve::Desk;
pub use improve::Improvers;

use super::draft::{Capacity, Draft, Totals};
use super::hardness;
use super::hosted::{Hosted, IS_HOSTED};
use super::pursuit::Pursuit;
use crate::arena::{Arena, bytes_for};
use crate::block::{Assignment, Cargo, Effort, Fill, Random, Valuation};
use crate::bound::{self, Loadable, Price};
use crate::{Goal, Host, Job};

/// Where every container was searched to the end, this many rounds without gain end the search.
const PATIENCE: u32 = 300;
const WIDEST_QUICK: u32 = 3;
const MOST_NOISE: f32 = 0.5;

/// How one round searches.
#[derive(Clone, Copy, Default)]
struct Round {
    number: u64,
    is_deep: bool,
    widest: u32,
    /// Whether it goes by the job's values and priorities, as it must if not everything fits.
    by_worth: bool,
    /// By up to what share chance may favour one kind of container over another.
    noise: f32,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    BetweenRounds,
    /// Filling one kind of container on trial. `rate` is that of the best trial for this load.
    Trying {
        container: u16,
        rate: Option<f32>,
    },
    Bounding,
    Improving,
    Finished,
}

pub struct Several<'a> {
    best: Draft<'a>,
    current: Draft<'a>,
    /// Whether the round's plan so far beats the best.
    is_current_better: bool,
    /// How many boxes of each kind the best plan leaves, unless it is whole.
    best_left: &'a mut [u32],
    is_best_whole: bool,
    /// Whether some load or plan had no room in the workspace.
    lacked_memory: bool,
    catalogue: Catalogue<'a>,
    /// How hard each kind of box has been to load.
    hardness: &'a mut [f32],
    /// How many boxes of each kind the staged load has.
    counts: &'a mut [u32],
    resumed: Option<u16>,
    loadable: Loadable,
    /// No whole plan has fewer loads, or a lower price.
    least_loads: u32,
    least_price: Price,
    /// Whether those come from every argument, and not from volume and weight alone.
    is_bound_close: bool,
    stage: Stage,
    round: Round,
    random: Random,
    deepest: u32,
    /// The iterations spent on deep rounds, less those spent on quick ones.
    deep_lead: i64,
    /// Rounds in a row that gained nothing and searched each container to the end.
    stale_rounds: u32,
    revision: u64,
    /// There are none in a small workspace.
    improvers: Hosted<Improvers<'a>>,
    /// The iterations that the round has had.
    round_cost: u64,
}

impl<'a> Several<'a> {
    pub fn bytes(job: &Job<'_>, capacity: Capacity) -> u64 {
        2 * Draft::bytes(capacity)
            + Catalogue::bytes(job)
            + 3 * bytes_for::<u32>(job.boxes.len() as u64)
    }

    #[inline(never)]
    pub fn carve(
        arena: &mut Arena<'a>,
        cargo: &Cargo<'a>,
        capacity: Capacity,
        resumed: Option<u16>,
        mut for_improvers: Option<Arena<'a>>,
    ) -> Option<Self> {
        let (loadable, best_left) = (Loadable::of(&cargo.job), arena.take(cargo.kinds.len())?);
        best_left.iter_mut().enumerate().for_each(|(kind, left)| *left = cargo.quantity(kind));
        let (least_loads, least_price) = bound::at_a_glance(&cargo.job, &loadable);
        Some(Self {
            best: Draft::carve(arena, capacity)?,
            current: Draft::carve(arena, capacity)?,
            is_current_better: false,
            best_left,
            is_best_whole: loadable.boxes == 0,
            lacked_memory: false,
            catalogue: Catalogue::carve(arena, &cargo.job)?,
            hardness: arena.take_filled(cargo.kinds.len(), 1.0)?,
            counts: arena.take(cargo.kinds.len())?,
            resumed,
            loadable,
            least_loads,
            least_price,
            stage: Stage::BetweenRounds,
            round: Round::default(),
            random: Random::new(0),
            deepest: 1,
            deep_lead: 0,
            stale_rounds: 0,
            revision: 0,
            improvers: Hosted::new(|| Improvers::carve(for_improvers.as_mut()?, cargo, loadable)),
            round_cost: 0,
            is_bound_close: false,
        })
    }

    fn start_round(&mut self, fill: &mut Fill<'_>) -> u64 {
        let (job, number) = (fill.cargo().job, self.round.number + 1);
        let is_deep = number > 1 && self.deep_lead <= 0;
        self.deepest += if is_deep { (self.deepest / 2).clamp(1, 256) } else { 0 };
        self.round = Round {
            number,
            is_deep,
            noise: if number > 2 { self.random.between(0.0, MOST_NOISE) } else { 0.0 },
            widest: if is_deep { self.deepest } else { (self.deepest / 4).clamp(1, WIDEST_QUICK) },
            by_worth: !self.is_best_whole
                && (is_deep || number % 2 == u64::from(job.goal == Goal::Fill)),
        };
        self.current.clear();
        self.catalogue.start_round();
        fill.restock();
        match self.resumed {
            Some(container) => self.start_trial(fill, container, None),
            None => self.start_load(fill),
        }
    }

    /// Whether a plan that adds this many boxes leaves none that could be loaded.
    fn leaves_none(&self, fill: &Fill<'_>, boxes: u32) -> bool {
        boxes + fill.fixed_boxes() >= self.loadable.boxes
    }

    fn is_resuming(&self) -> bool {
        self.resumed.is_some() && self.current.totals.loads == 0
    }

    fn start_load(&mut self, fill: &mut Fill<'_>) -> u64 {
        let left =
            self.loadable.boxes.saturating_sub(self.current.totals.boxes + fill.fixed_boxes());
        let work = self.catalogue.survey(fill.cargo(), fill.stock(), left, self.round.number);
        work + match self.next_container(&fill.cargo().job) {
            Some(container) => self.start_trial(fill, container, None),
            None => self.end_round(fill),
        }
    }

    /// Starts the load's next trial, or else takes the best trial and goes on.
    fn try_next(&mut self, fill: &mut Fill<'_>, rate: Option<f32>) -> u64 {
        if let Some(container) = self.next_container(&fill.cargo().job) {
            self.start_trial(fill, container, rate)
        } else if rate.is_some() {
            self.take_staged(fill);
            self.start_load(fill)
        } else {
            self.end_round(fill)
        }
    }

    fn start_trial(&mut self, fill: &mut Fill<'_>, container: u16, rate: Option<f32>) -> u64 {
        self.stage = Stage::Trying { container, rate };
        let valuation =
            if self.round.by_worth { Valuation::Worth } else { Valuation::Bulk(self.hardness) };
        self.catalogue.choice_work()
            + fill.begin(&Assignment {
                container,
                is_resumed: self.is_resuming(),
                valuation,
                effort: Effort::UpToWidth(self.round.widest),
                stowing: None,
            })
    }

    fn next_container(&mut self, job: &Job<'_>) -> Option<u16> {
        if self.is_resuming() || self.current.totals.loads >= job.most_loads() {
            return None;
        }
        let (paid, best) = (self.current.totals.price, self.best.totals.price);
        // A round that is a little too costly still shows which kinds are hard to load.
        let slack = if self.current.totals.loads > 0 { best.cost / 4 } else { 0 };
        let is_open = !self.is_best_whole;
        self.catalogue.next(|price, is_last| {
            let total = paid + price;
            is_open || total < best || !is_last && total.cost <= best.cost + slack
        })
    }

    fn end_round(&mut self, fill: &Fill<'_>) -> u64 {
        let cargo = fill.cargo();
        debug_assert_eq!(
            fill.stock().iter().sum::<u32>()
                + self.current.totals.boxes
                + if self.current.totals.loads > 0 { fill.fixed_boxes() } else { 0 },
            cargo.job.box_count(),
            "each box is in the round's plan or in the stock"
        );
        hardness::learn(self.hardness, fill, &self.current, &mut self.random);
        let (cost, kept) = (core::mem::take(&mut self.round_cost), self.kept());
        let learning = self
            .improvers
            .as_mut()
            .map_or(0, |it| it.note_round(&cargo.job, cost, &self.current, kept));
        self.stale_rounds += 1;
        if core::mem::take(&mut self.is_current_better) {
            core::mem::swap(&mut self.best, &mut self.current);
            self.best_left.copy_from_slice(fill.stock());
            (self.stale_rounds, self.revision) = (0, self.revision + 1);
        }
        self.current.clear();
        self.choose_stage(&cargo.job);
        1 + cargo.kinds.len() as u64 / 16 + learning
    }

    /// How many loads at the start of every plan add to boxes that are loaded already.
    fn kept(&self) -> usize {
        self.resumed.is_some().into()
    }

    fn choose_stage(&mut self, job: &Job<'_>) {
        let is_cheapest = job.goal == Goal::Fill || self.best.totals.price <= self.least_price;
        let (revision, is_whole) = (self.revision, self.is_best_whole);
        self.stage =
            if is_whole && is_cheapest || self.stale_rounds >= PATIENCE && self.deepest > 64 {
                Stage::Finished
            } else if self.improvers.as_ref().is_some() && !self.is_bound_close {
                Stage::Bounding
            } else if self.improvers.as_mut().is_some_and(|it| it.has_turn(revision, is_whole)) {
                Stage::Improving
            } else {
                Stage::BetweenRounds
            };
    }

    fn close_bound(&mut self, job: &Job<'_>) -> u64 {
        let iterations;
        ((self.least_loads, self.least_price), iterations) =
            bound::least_fleet(job, &self.loadable);
        self.is_bound_close = true;
        self.choose_stage(job);
        iterations
    }

    /// Lets the improvers do a piece of work, and takes their plan if it is whole and better.
    fn improve(&mut self, fill: &mut Fill<'_>, host: &dyn Host) -> Option<u64> {
        let mut desk = Desk {
            kept: self.kept(),
            fill,
            catalogue: &self.catalogue,
            best: &self.best,
            draft: &mut self.current,
            left: (!self.is_best_whole).then_some(self.best_left),
            least_loads: self.least_loads,
        };
        let iterations = self.improvers.as_mut().map_or(Some(1), |it| it.work(&mut desk, host))?;
        let Totals { boxes, price, .. } = self.current.totals;
        if boxes > 0
            && self.leaves_none(fill, boxes)
            && (!self.is_best_whole || price < self.best.totals.price)
        {
            core::mem::swap(&mut self.best, &mut self.current);
            self.current.clear();
            (self.is_best_whole, self.stale_rounds) = (true, 0);
            self.revision += 1;
        }
        self.choose_stage(&fill.cargo().job);
        Some(iterations)
    }
}

impl<'a> Pursuit<'a> for Several<'a> {
    fn work(&mut self, fill: &mut Fill<'_>, host: &dyn Host) -> Option<u64> {
        let iterations = match self.stage {
            Stage::Trying { .. } if !fill.is_over() => fill.advance(host)?,
            Stage::Trying { container, rate } => {
                let rate = self.weigh_trial(fill, container, rate);
                self.try_next(fill, rate)
            }
            Stage::BetweenRounds => self.start_round(fill),
            Stage::Bounding if IS_HOSTED => return Some(self.close_bound(&fill.cargo().job)),
            Stage::Improving if IS_HOSTED => return self.improve(fill, host),
            Stage::Bounding | Stage::Improving | Stage::Finished => 0,
        };
        self.round_cost += iterations;
        self.deep_lead += if self.round.is_deep { iterations as i64 } else { -(iterations as i64) };
        Some(iterations)
    }

    fn is_finished(&self) -> bool {
        self.stage == Stage::Finished
    }

    fn is_cut_short(&self, _: &Fill<'_>) -> bool {
        self.lacked_memory && !self.is_best_whole
    }

    fn best(&self) -> Option<&Draft<'a>> {
        Some(if self.is_current_better { &self.current } else { &self.best })
    }

    fn revision(&self) -> u64 {
        self.revision
    }

    fn is_whole(&self) -> bool {
        self.is_best_whole
    }

    fn pause(&mut self, _: &Fill<'_>) -> bool {
        !matches!(self.stage, Stage::Trying { .. })
            && !self.improvers.as_ref().is_some_and(Improvers::is_busy)
    }

    fn best_mut(&mut self) -> Option<&mut Draft<'a>> {
        Some(&mut self.best)
    }
}
