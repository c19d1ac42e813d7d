//! Chooses among the trial loads of the kinds of container, and adds the best to the plan.

use core::cmp::Reverse;

use super::{Several, rank};
use crate::block::{Fill, Packing, by_priority};
use crate::{Goal, Job};

impl Several<'_> {
    /// Keeps a trial that finishes the best plan yet, or stages one with the best rate so far.
    pub(super) fn weigh_trial(
        &mut self,
        fill: &Fill<'_>,
        container: u16,
        best_rate: Option<f32>,
    ) -> Option<f32> {
        let (job, packing) = (&fill.cargo().job, fill.best());
        self.stale_rounds *= u32::from(fill.is_settled() || !self.round.is_deep);
        if packing.steps.is_empty() && !self.is_resuming() || !self.current.has_room_for(&packing) {
            return best_rate;
        }
        let cost = cost_of(job, container);
        if self.is_whole(fill, self.current.totals.boxes + packing.summary.boxes) {
            let totals = self.current.totals;
            if (u128::MAX, Reverse((totals.cost + cost, totals.loads + 1))) > rank(&self.best) {
                self.best.copy_from(&self.current);
                self.best.stage(container, &packing);
                self.best.commit(1, cost);
                (self.best.totals.worth, self.stale_rounds) = (u128::MAX, 0);
            }
            return best_rate;
        }
        let whim = self.chance.between(1.0, 1.0 + self.round.whim);
        let rate = whim * bulk_share(fill, &packing)
            / if job.goal == Goal::All { cost as f32 + 1e-3 } else { 1.0 };
        if best_rate.is_some_and(|best| best >= rate) {
            return best_rate;
        }
        self.current.stage(container, &packing);
        Some(rate)
    }

    /// Adds the staged load to the plan. Returns whether going on could still beat the best.
    pub(super) fn take_staged(&mut self, fill: &mut Fill<'_>) -> bool {
        let fixed = if self.is_resuming() { fill.fixed() } else { &[] };
        let ((cargo, stock), (container, packing)) = (fill.stock_mut(), self.current.staged());
        let job = &cargo.job;
        self.counts.fill(0);
        cargo
            .arrays(packing.steps)
            .chain(cargo.arrays(fixed))
            .for_each(|(array, _)| self.counts[array.kind] += array.boxes());
        let in_stock = stock
            .iter()
            .zip(self.counts.iter())
            .filter_map(|(&stock, &count)| stock.checked_div(count))
            .min();
        let spare = job.containers[usize::from(container)]
            .available(job.goal)
            .saturating_sub(self.used[usize::from(container)]);
        // Half of what the stock allows, so that the last boxes of a kind can mix with others.
        let copies = (in_stock.unwrap_or(0) / 2)
            .min(spare)
            .min(job.most_loads() - self.current.totals.loads)
            .max(1);
        let copies = if self.is_resuming() { 1 } else { copies };
        stock
            .iter_mut()
            .zip(self.counts.iter())
            .for_each(|(stock, count)| *stock -= count * copies);
        self.used[usize::from(container)] += copies;
        self.current.commit(copies as u16, cost_of(job, container));
        self.current.totals.worth =
            by_priority(cargo, |kind| (cargo.quantity(kind) - stock[kind], cargo.quantity(kind)));
        self.best.totals.worth < u128::MAX
            || self.current.totals.cost < self.best.totals.cost.max(1) + self.best.totals.cost / 4
    }
}

fn cost_of(job: &Job<'_>, container: u16) -> u64 {
    if job.goal == Goal::All { job.containers[usize::from(container)].cost } else { 0 }
}

/// The share of the stock's gain that a load takes, which is comparable between containers.
fn bulk_share(fill: &Fill<'_>, packing: &Packing<'_>) -> f32 {
    let gains = fill
        .cargo()
        .kinds
        .iter()
        .zip(fill.stock())
        .map(|(kind, &count)| kind.gain * u64::from(count));
    packing.summary.gain as f32 / gains.sum::<u64>().max(1) as f32
}
