//! Covers a stock of few kinds with loads that repeat.
//!
//! A linear programme finds the cheapest mix of the known loads, and with it a price for each kind.
//! The block search looks for a load that is worth more at those prices than its container costs.
//! Once the mix is cheaper than the best plan, a dive takes copies of one of its loads, and does the
//! same for the boxes that are left.

mod library;
mod simplex;

use library::Library;
use simplex::{Simplex, TOLERANCE};

use super::desk::{Desk, bulk, contents};
use crate::arena::{Arena, bytes_for};
use crate::block::{Assignment, Cargo, Effort, Random, Valuation};
use crate::goal::draft::Draft;
use crate::{Cost, Goal, Host, Job};

const MOST_KINDS: usize = 48;
const MOST_CONTAINERS: usize = 8;
/// With fewer boxes of each kind than this, loads seldom repeat.
const LEAST_REPETITION: u32 = 4;
/// It rests once its beams are this wide.
const WIDEST: u32 = 256;
/// A rare load may be all that a better plan lacks, so the whole stock gets this many searches that
/// find nothing. The prices are shaken a little for the first, and more for the others.
const MISSES_AT_TOP: u32 = 5;
const NOISES: [f32; 2] = [0.02, 0.15];
/// Dives get the work of this many searches of the whole stock before the beams widen.
const SEARCHES_PER_WIDTH: u64 = 50;
/// The library's entries that are gone through in an iteration.
const ENTRIES_PER_ITERATION: usize = 400;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    BetweenDives,
    /// Improving the mix, for at most so many more steps.
    Mixing(u32),
    /// Looking for a new load in a container.
    Pricing(u16),
}

pub struct Cover<'a> {
    library: Library<'a>,
    simplex: Simplex<'a>,
    /// The loads of the library that the stock and the containers left allow.
    usable: &'a mut [u16],
    usable_count: usize,
    factors: &'a mut [f32],
    /// How many of each container the dive has left.
    spare: &'a mut [u32],
    stage: Stage,
    random: Random,
    /// The greatest cost, and the least by which two plans' costs can differ.
    dearest: Cost,
    unit: Cost,
    widest: u32,
    /// The searches for the present stock: all, and the last ones that found nothing better.
    searches: u32,
    misses: u32,
    /// The iterations since the beams were widened, and those of the last search of the whole stock.
    spent: u64,
    search_cost: u64,
    /// Whether the library has turned a load away.
    is_full: bool,
}

impl<'a> Cover<'a> {
    pub fn bytes(job: &Job<'_>) -> u64 {
        let kinds = job.boxes.len().min(MOST_KINDS) as u64;
        Library::bytes(job, kinds)
            + Simplex::bytes(kinds)
            + bytes_for::<u16>(library::MOST_LOADS.into())
            + bytes_for::<f32>(kinds)
            + bytes_for::<u32>(MOST_CONTAINERS as u64)
    }

    /// Gives `None` if the job does not suit it.
    pub fn carve(arena: &mut Arena<'a>, cargo: &Cargo<'_>) -> Option<Self> {
        let (job, kinds) = (&cargo.job, cargo.kinds.len());
        let costs = || job.containers.iter().map(|container| container.cost);
        let suits = job.goal == Goal::All
            && (1..=MOST_KINDS).contains(&kinds)
            && job.containers.len() <= MOST_CONTAINERS
            && job.box_count() >= LEAST_REPETITION * kinds as u32;
        let dearest = costs().max().filter(|&cost| suits && cost > 0)?;
        Some(Self {
            library: Library::carve(arena, job, kinds)?,
            simplex: Simplex::carve(arena, kinds)?,
            usable: arena.take(library::MOST_LOADS as usize)?,
            usable_count: 0,
            factors: arena.take(kinds)?,
            spare: arena.take(job.containers.len())?,
            stage: Stage::BetweenDives,
            random: Random::new(2),
            dearest,
            unit: costs().fold(0, crate::block::greatest_common_divisor),
            widest: 1,
            searches: 0,
            misses: 0,
            spent: 0,
            search_cost: 0,
            is_full: false,
        })
    }

    /// Whether it needs the one-container search and the draft as it left them.
    pub fn is_busy(&self) -> bool {
        self.stage != Stage::BetweenDives
    }

    pub fn kinds(&self) -> u32 {
        self.factors.len() as u32
    }

    pub fn is_idle(&self) -> bool {
        self.widest > WIDEST
    }

    /// Notes the loads of a plan, but for the first `kept`. Returns the iterations that took.
    pub fn learn(&mut self, plan: &Draft<'_>, kept: usize) -> u64 {
        let is_short = plan.pattern_count() < library::MOST_LOADS as usize / 4;
        let loads = plan.patterns().skip(kept).filter(|_| is_short);
        loads
            .map(|((container, packing), _)| {
                self.is_full |= self.library.add(container, &packing).is_none();
                1 + self.library.len() as u64 / 128
            })
            .sum()
    }

    /// Does one piece of work. Returns its iterations, or `None` if the host interrupted it.
    pub fn work(&mut self, desk: &mut Desk<'_, '_, '_>, host: &dyn Host) -> Option<u64> {
        let iterations = match self.stage {
            Stage::BetweenDives => self.start_dive(desk),
            Stage::Mixing(steps) => self.mix(desk, steps),
            Stage::Pricing(_) if !desk.fill.is_over() => {
                let iterations = desk.fill.advance(host)?;
                self.search_cost += if is_at_top(desk) { iterations } else { 0 };
                iterations
            }
            Stage::Pricing(container) => self.weigh_search(desk, container),
        };
        self.spent += iterations;
        Some(iterations)
    }

    fn start_dive(&mut self, desk: &mut Desk<'_, '_, '_>) -> u64 {
        if core::mem::take(&mut self.is_full) {
            self.library.clear();
        }
        let iterations = self.learn(desk.best, desk.kept);
        desk.start_draft();
        let (cargo, stock) = desk.fill.stock_mut();
        for (spare, container) in self.spare.iter_mut().zip(cargo.job.containers) {
            *spare = container.available(Goal::All);
        }
        for (container, _) in desk.draft.loads() {
            let spare = &mut self.spare[usize::from(container)];
            *spare = spare.saturating_sub(1);
        }
        stock.fill(0);
        for ((_, packing), copies) in desk.best.patterns().skip(desk.kept) {
            contents(packing.steps).for_each(|(kind, boxes)| stock[kind] += boxes * copies);
        }
        iterations + self.take_stock(desk)
    }

    /// Starts on the boxes that are left.
    fn take_stock(&mut self, desk: &Desk<'_, '_, '_>) -> u64 {
        let stock = desk.fill.stock();
        self.usable_count = 0;
        for load in 0..self.library.len() {
            let is_in_stock =
                self.library.boxes(load).iter().zip(stock).all(|(own, all)| own <= all);
            self.usable[self.usable_count] = load as u16;
            self.usable_count +=
                usize::from(is_in_stock && self.spare[usize::from(self.library.load(load).0)] > 0);
        }
        self.simplex.start(stock);
        (self.searches, self.misses) = (0, 0);
        self.stage =
            if stock.iter().any(|&boxes| boxes > 0) { self.mixing() } else { Stage::BetweenDives };
        1 + (self.library.len() * 4 / ENTRIES_PER_ITERATION) as u64
    }

    /// The limit on steps ends a mix that goes round in a circle.
    fn mixing(&self) -> Stage {
        Stage::Mixing(20 * self.factors.len() as u32)
    }

    fn cost_of(&self, job: &Job<'_>, container: u16) -> f64 {
        job.containers[usize::from(container)].cost as f64 / self.dearest as f64
    }

    fn mix(&mut self, desk: &mut Desk<'_, '_, '_>, steps: u32) -> u64 {
        let (job, kinds) = (desk.fill.cargo().job, self.factors.len());
        let (library, dearest) = (&self.library, self.dearest as f64);
        let columns = self.usable[..self.usable_count].iter().map(|&load| {
            let cost = job.containers[usize::from(library.load(load.into()).0)].cost;
            (load.into(), cost as f64 / dearest, library.boxes(load.into()))
        });
        let work =
            1 + ((self.usable_count + 2 * kinds) * (kinds + 4) / ENTRIES_PER_ITERATION) as u64;
        if steps > 0 && self.simplex.improve(columns).is_some() {
            self.stage = Stage::Mixing(steps - 1);
            return work;
        }
        let budget =
            desk.best.totals.price.cost as f64 - (desk.draft.totals.price.cost + self.unit) as f64;
        let could_win = self.simplex.cost().is_some_and(|cost| cost <= budget / dearest + 1e-6);
        let containers = self.spare.iter().filter(|&&spare| spare > 0).count() as u32;
        let may_search = self.misses
            < containers.max(if is_at_top(desk) { MISSES_AT_TOP } else { 1 })
            && self.searches < containers * (4 + 2 * kinds as u32)
            && !self.is_full;
        work + if may_search && (!could_win || is_at_top(desk) && self.searches < containers) {
            self.start_search(desk, containers)
        } else if could_win {
            self.take_a_load(desk)
        } else {
            self.end_dive(desk)
        }
    }

    fn start_search(&mut self, desk: &mut Desk<'_, '_, '_>, containers: u32) -> u64 {
        let kinds = (0..self.spare.len()).map(|rank| usize::from(desk.catalogue.nth(rank)));
        let mut with_spare = kinds.filter(|&index| self.spare[index] > 0);
        let index = with_spare.nth((self.searches % containers) as usize).unwrap_or(0);
        let cargo = desk.fill.cargo();
        let noise = if self.misses < containers { NOISES[0] } else { NOISES[1] };
        for (kind, (factor, &price)) in
            self.factors.iter_mut().zip(self.simplex.prices()).enumerate()
        {
            // A box that is worth nothing still fills a hole, which makes the load more useful.
            let rate = price.max(0.0) as f32 / bulk(cargo, kind, &cargo.job.containers[index]);
            *factor = (rate + 0.01).min(1e4) * self.random.between(1.0, 1.0 + noise);
        }
        self.search_cost *= u64::from(!is_at_top(desk));
        (self.stage, self.searches) = (Stage::Pricing(index as u16), self.searches + 1);
        desk.fill.begin(&Assignment {
            container: index as u16,
            is_resumed: false,
            valuation: Valuation::Bulk(self.factors),
            effort: Effort::UpToWidth(self.widest),
            stowing: None,
        })
    }

    fn weigh_search(&mut self, desk: &Desk<'_, '_, '_>, container: u16) -> u64 {
        let (known, found) = (self.library.len(), desk.fill.best());
        let load = (found.summary.boxes > 0).then(|| self.library.add(container, &found));
        self.is_full |= load == Some(None);
        self.misses += 1;
        if load == Some(Some(known)) {
            self.usable[self.usable_count] = known as u16;
            self.usable_count += 1;
            let cost = self.cost_of(&desk.fill.cargo().job, container);
            self.misses *=
                u32::from(self.simplex.worth(self.library.boxes(known)) < cost + TOLERANCE);
        }
        self.stage = self.mixing();
        1 + known as u64 / 128
    }

    /// Adds copies of one load of the mix to the plan. The more of it there is, the likelier it is.
    fn take_a_load(&mut self, desk: &mut Desk<'_, '_, '_>) -> u64 {
        let chances = self.simplex.mix().map(|(load, amount)| {
            (amount.min(2.0) as f32 * self.random.between(0.0, 1.0), load, amount)
        });
        let Some((_, load, amount)) = chances.max_by(|a, b| a.0.total_cmp(&b.0)) else {
            return self.end_dive(desk);
        };
        let ((container, packing), boxes) = (self.library.load(load), self.library.boxes(load));
        let ((cargo, stock), spare) =
            (desk.fill.stock_mut(), &mut self.spare[usize::from(container)]);
        let in_stock = stock.iter().zip(boxes).filter_map(|(all, &own)| all.checked_div(own)).min();
        // One fewer than the mix has leaves the last boxes more ways to go together.
        let wanted = ((amount + 1e-6) as u32).saturating_sub(self.random.below(2) as u32).max(1);
        let copies = wanted.min(in_stock.unwrap_or(1)).min(*spare);
        if desk.draft.totals.loads + copies > cargo.job.most_loads()
            || !desk.draft.push(&cargo.job, container, &packing, copies)
        {
            return self.end_dive(desk);
        }
        *spare -= copies;
        stock.iter_mut().zip(boxes).for_each(|(all, own)| *all -= own * copies);
        self.take_stock(desk)
    }

    /// Widens the beams if no mix could win, or if dives have had many searches' worth of work.
    fn end_dive(&mut self, desk: &Desk<'_, '_, '_>) -> u64 {
        if is_at_top(desk) || self.spent > SEARCHES_PER_WIDTH * self.search_cost {
            (self.widest, self.spent) = (self.widest + self.widest.div_ceil(3), 0);
        }
        self.stage = Stage::BetweenDives;
        1
    }
}

/// Whether the dive has yet to take a load.
fn is_at_top(desk: &Desk<'_, '_, '_>) -> bool {
    desk.draft.totals.loads as usize == desk.kept
}
