//! Does a piece of each lane of a pass, and keeps the best load among them.

use super::Fill;
use crate::Host;
use crate::block::base::vector::{Scalar, Vector};
use crate::block::base::work::Work;
use crate::block::candidates::feasibility::CheckLevel;
use crate::block::instance::partial_load::PartialLoad;
use crate::block::problem::strategy::Strategy;
use crate::block::search::annealing::{Annealing, MOST_CHAINS};
use crate::block::search::heat::{Heat, Lane};
use crate::block::search::lanes::{Course, MOST_LANES, lane_of};
use crate::block::search::pass::Pass;
use crate::block::search::rollout::roll_out;

impl Fill<'_> {
    /// Returns the work done, and whether the pass is over.
    #[inline(never)]
    pub(super) fn run_heat<V: Vector>(
        &mut self,
        vector: V,
        host: &dyn Host,
        strategy: Strategy,
        heat: Heat,
    ) -> (Work, bool) {
        let laps = &mut [None; MOST_LANES][..heat.lanes.into()];
        let course =
            Course { instance: &self.instance, root: &self.root, layout: &self.layout, host };
        course.run(self.workers.reborrow(), 0, laps, &|number, arena, lap| {
            *lap = heat.run_lane(vector, course, number, arena);
        });
        let (mut work, mut running) = (Work::default(), 0);
        for (number, lap) in laps.iter().enumerate() {
            let Some(lap) = lap else { continue };
            work += lap.work;
            running |= u8::from(!lap.is_complete) << number;
            self.note_shortfall(lap.shortfall);
            self.report.merit = self.report.merit.max(Some(lap.valid.merit));
            if lap.valid.merit > self.best.merit
                && let Some(arena) = lane_of(self.workers.reborrow(), &self.layout, number)
                && let Some(lane) = Lane::resume(arena, &self.layout)
            {
                work += self.best.offer(&self.instance, &lane.load, lap.valid);
                self.report.winner = Some(lane.load.state.temper);
            }
        }
        self.pass = Some(Pass::Heat(strategy, Heat { complete: Some(!running), ..heat }));
        (work, running == 0)
    }

    /// Returns the work done, and whether the pass is over.
    #[inline(never)]
    pub(super) fn anneal<V: Vector>(
        &mut self,
        vector: V,
        host: &dyn Host,
        strategy: Strategy,
        mut annealing: Annealing,
    ) -> (Work, bool) {
        let chains = self.chains.iter_mut().take(annealing.chains.into());
        let mut laps: heapless::Vec<_, MOST_CHAINS> = chains.map(|chain| (chain, None)).collect();
        let course =
            Course { instance: &self.instance, root: &self.root, layout: &self.layout, host };
        course.run(self.workers.reborrow(), 0, &mut laps, &|number, arena, (chain, work)| {
            *work = vector.enable(
                #[inline(always)]
                || chain.advance(vector, course, number, arena),
            );
        });
        let mut work = Work::default();
        for (chain, lap) in laps {
            work += lap.unwrap_or_default();
            if chain.best_gain > self.best.packing().summary.gain
                && let Some(mut load) =
                    PartialLoad::carve(&mut self.workers.reborrow(), &self.layout)
            {
                // The trial is made again with every check, so what is kept is valid.
                let instance = &self.instance;
                let mut level = CheckLevel::full(&instance.problem, self.links);
                load.copy_from(&self.root, instance);
                for choice in chain.best(&instance.problem) {
                    choice.load(Scalar, instance, &mut load, level.reborrow());
                }
                load.state.take_stock(&instance.problem);
                let outcome = roll_out(Scalar, instance, &mut load, level, &mut |_| false);
                work += load.state.work + self.best.offer(instance, &load, outcome.valid);
                // A trial that failed those checks must not hide the valid ones that gain less.
                chain.best_gain = self.best.packing().summary.gain;
            }
        }
        annealing.pieces_left -= 1;
        self.pass = Some(Pass::Anneal(strategy, annealing));
        (work, annealing.pieces_left == 0)
    }
}
