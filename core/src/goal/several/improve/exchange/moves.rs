//! Packs one or two loads again with boxes that wait, and keeps the result unless it is worse.

use heapless::Vec;

use super::Exchange;
use crate::block::{Assignment, Effort, Fill, Valuation};
use crate::goal::several::improve::desk::contents;
use crate::goal::several::improve::packer::HOLDS;
use crate::{Host, Job};

/// A quick move offers the loads this many of the boxes that wait, at the most.
const MOST_OFFERED: usize = 3;
const MOST_LEFT_OUT: usize = 16;
/// The first load of a move is the emptiest of this many.
const LOADS_DRAWN: usize = 3;
const PAIR_CHANCE: f32 = 0.6;
/// How often a box that waits is packed first, whatever its penalty.
const LEAD_CHANCE: f32 = 0.5;
/// Chance multiplies a box's urgency by up to the square of one more than this.
const MOST_LUCK: f32 = 1.0;
/// Chance raises what the block search is told that a kind counts for by up to this share.
const MOST_NOISE: f32 = 0.2;
/// Equal penalties may sum to slightly different numbers.
const ROUNDING: f64 = 1e-12;

type Chosen = Vec<usize, HOLDS>;

/// A move by the block search, which takes many pieces of work.
pub struct Refill {
    loads: Chosen,
    /// How many of those are filled.
    done: usize,
    widest: u32,
}

impl Exchange<'_> {
    fn choose_loads(&mut self) -> Chosen {
        let count = self.loads.len();
        let drawn = (0..LOADS_DRAWN).map(|_| self.random.below(count));
        let first = drawn.min_by_key(|&load| self.loads.packing(load).summary.volume).unwrap_or(0);
        let mut chosen = Chosen::from_iter([first]);
        if count > 1 && self.random.between(0.0, 1.0) < PAIR_CHANCE {
            chosen.extend([(first + 1 + self.random.below(count - 1)) % count]);
        }
        chosen
    }

    /// Makes a move with the packer. Gives `None` if nothing changed.
    pub(super) fn move_quickly(&mut self, job: &Job<'_>) -> Option<()> {
        let chosen = self.choose_loads();
        let Self { packer, loads, waiting, random, .. } = self;
        let packer = packer.as_mut()?;
        packer.clear();
        packer.work += 20;
        waiting.draw(MOST_OFFERED, random);
        let mut offered = Vec::<usize, MOST_OFFERED>::new();
        let boxes = waiting.each().take(MOST_OFFERED);
        for (kind, count) in boxes {
            let spare = MOST_OFFERED - offered.len();
            let count = if count > 1 { 1 + random.below(count.min(3) as usize) } else { 1 };
            offered.extend(core::iter::repeat_n(kind, count.min(spare)));
        }
        let noise = random.between(0.0, MOST_LUCK);
        let mut has_lead = random.between(0.0, 1.0) < LEAD_CHANCE;
        let loaded = chosen.iter().flat_map(|&load| contents(loads.packing(load).steps));
        for (kind, boxes) in offered.iter().map(|&kind| (kind, 1)).chain(loaded) {
            for _ in 0..boxes {
                let luck = 1.0 + random.between(0.0, noise);
                let urgency = waiting.penalty(kind) * luck * luck;
                packer
                    .add(kind, if core::mem::take(&mut has_lead) { f32::MAX } else { urgency })?;
            }
        }
        let penalty = |kind: usize| f64::from(waiting.penalty(kind));
        let mut allowance = offered.iter().map(|&kind| penalty(kind)).sum::<f64>() + ROUNDING;
        let mut left_out = Vec::<usize, MOST_LEFT_OUT>::new();
        let containers =
            chosen.iter().map(|&load| &job.containers[usize::from(loads.container(load))]);
        let is_no_worse = packer.pack(containers, random, |kind| {
            allowance -= penalty(kind);
            allowance >= 0.0 && left_out.push(kind).is_ok()
        });
        is_no_worse.then_some(())?;
        for hold in 0..chosen.len() {
            loads.stage_with(hold, |steps| {
                let summary = packer.write(hold, steps)?;
                packer.work += 6 * u64::from(summary.boxes);
                Some((summary, summary.boxes as usize))
            })?;
        }
        chosen.iter().enumerate().for_each(|(spare, &load)| loads.replace(load, spare));
        left_out.iter().for_each(|&kind| waiting.add(kind, 1));
        offered.iter().for_each(|&kind| waiting.remove_one(kind));
        Some(())
    }

    /// Starts a move with the block search. Returns the iterations that took.
    pub(super) fn start_refill(&mut self, fill: &mut Fill<'_>, widest: u32) -> u64 {
        let (loads, (_, stock)) = (self.choose_loads(), fill.stock_mut());
        stock.fill(0);
        let loaded = loads.iter().flat_map(|&load| contents(self.loads.packing(load).steps));
        loaded.chain(self.waiting.each()).for_each(|(kind, boxes)| stock[kind] += boxes);
        let noise = self.random.between(0.0, MOST_NOISE);
        for (kind, factor) in self.factors.iter_mut().enumerate() {
            *factor = self.waiting.factor(kind) * self.random.between(1.0, 1.0 + noise);
        }
        self.fill_next(fill, Refill { loads, done: 0, widest })
    }

    fn fill_next(&mut self, fill: &mut Fill<'_>, refill: Refill) -> u64 {
        let iterations = fill.begin(&Assignment {
            container: self.loads.container(refill.loads[refill.done]),
            is_resumed: false,
            valuation: Valuation::Bulk(self.factors),
            effort: Effort::UpToWidth(refill.widest),
            stowing: None,
        });
        self.refill = Some(refill);
        iterations + self.factors.len() as u64 / 32
    }

    /// Does one piece of the move that is under way, and returns its iterations.
    pub(super) fn go_on_refilling(&mut self, fill: &mut Fill<'_>, host: &dyn Host) -> Option<u64> {
        if !fill.is_over() {
            return fill.advance(host);
        }
        let staged =
            self.refill.take().filter(|it| self.loads.stage(it.done, &fill.best()).is_some());
        let Some(mut refill) = staged else { return Some(1) };
        let (_, stock) = fill.stock_mut();
        contents(self.loads.staged(refill.done)).for_each(|(kind, boxes)| stock[kind] -= boxes);
        refill.done += 1;
        if refill.done < refill.loads.len() {
            return Some(self.fill_next(fill, refill));
        }
        let penalty = |(kind, boxes)| f64::from(self.waiting.penalty(kind)) * f64::from(boxes);
        let left_out = || stock.iter().copied().enumerate();
        let allowance = self.waiting.each().map(penalty).sum::<f64>() + ROUNDING;
        if left_out().map(penalty).sum::<f64>() <= allowance {
            for (spare, &load) in refill.loads.iter().enumerate() {
                self.loads.replace(load, spare);
            }
            self.waiting.clear();
            left_out().for_each(|(kind, boxes)| self.waiting.add(kind, boxes));
        }
        Some(1 + stock.len() as u64 / 64)
    }
}
