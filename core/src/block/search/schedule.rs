//! Which pass comes next: greedy ones, then ever wider beams, with replanning between them.

use super::annealing::Annealing;
use super::deep::Deep;
use super::pass::{Pass, Report, Sort};
use super::replan::Ruin;
use crate::block::instance::Instance;
use crate::block::patterns::{Attempt, Method, Round};
use crate::block::problem::Problem;
use crate::block::problem::guide::HAS_NETWORKS;
use crate::block::problem::layout::Layout;
use crate::block::problem::strategy::Strategy;
use crate::block::problem::table::Stage;

const GREEDY_PASSES: u32 = 2;
/// Where there is no room for a beam, more greedy passes are all that can be done.
const GREEDY_PASSES_WITHOUT_BEAM: u32 = 8;
/// A deep load gains more from varied greedy passes than from the little that a beam can do.
const GREEDY_PASSES_IF_DEEP: u32 = 4;
/// The more blocks, the less each does for the whole load, and the harder each must be steered.
const ARRAYS_PER_STEADINESS: f32 = 10.0;
/// A load with room to spare tries this many beams from the front first, to stand together.
const BEAMS_FROM_THE_FRONT: u32 = 3;
/// Through more arrays than this, even a narrow beam takes so long that replanning goes first.
const DEEP_LOAD: u64 = 400;
/// With this few kinds, wider beams soon stop gaining and replanning still does.
const FEW_KINDS: usize = 4;
/// A search that stays narrower is one of many, and few of those are jigsaws.
const WIDTH_FOR_JIGSAW: u32 = 16;
/// A deep load takes one more, so that two threads share its states evenly.
const NARROWEST_REPLAN: u32 = 3;
/// Together, the sweeps do the work of a beam this many times as wide as the last.
const WIDTH_OF_ALL_SWEEPS: u32 = 2;
/// A beam of fewer iterations finds more than annealing would.
const BRIEF_BEAM: u64 = 10_000;
const ANNEALING_PER_BEAM: u64 = 8;
/// A repair must put every box back, which it seldom can in a large part.
const REPAIR_SCALE: f32 = 0.5;

/// How far a search goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    Endless,
    /// It ends after the beam of this width.
    UpToWidth(u32),
    /// It only replans small parts of the load that it is given, each time with the next seed.
    Repairs {
        seed: u64,
    },
}

#[derive(Clone, Copy)]
pub struct Schedule {
    effort: Effort,
    greedy_passes: u32,
    beams: u32,
    width: u32,
    /// Whether sweeps have ended for good.
    is_swept: bool,
    replans: u64,
    /// The iterations that replanning may use before the next beam.
    credit: u64,
    /// How many strategies have been searched to the end.
    exhausted: u32,
    /// How often the patience at a site has been doubled, after passes that ran out of it.
    doublings: u32,
    /// The next round of patterns, and the iterations that other passes have before it.
    pattern_round: Option<Round>,
    pattern_wait: u64,
    deep: Option<Deep>,
    last: Option<Sort>,
}

impl Schedule {
    pub fn new(effort: Effort) -> Self {
        Self {
            effort,
            greedy_passes: 0,
            beams: 0,
            width: 1,
            is_swept: false,
            replans: 0,
            credit: 0,
            exhausted: 0,
            doublings: 0,
            pattern_round: Some(Round::default()),
            pattern_wait: 0,
            deep: None,
            last: None,
        }
    }

    /// Starts again on a changed container, near the width that was reached.
    pub fn rewind(&mut self) {
        *self = Self {
            width: (self.width * 2 / 3).max(1),
            replans: self.replans,
            ..Self::new(self.effort)
        };
    }

    /// Whether some strategy had nothing left to try.
    pub fn is_exhausted(&self) -> bool {
        self.exhausted > 0
    }

    pub fn next(
        &mut self,
        instance: &Instance<'_>,
        layout: &Layout,
        report: Report,
    ) -> Option<Pass> {
        let problem = &instance.problem;
        self.pattern_wait = self.pattern_wait.saturating_sub(report.iterations);
        if report.ends_sweeps {
            self.is_swept = true;
            self.width = (self.width * WIDTH_OF_ALL_SWEEPS).min(layout.width);
        }
        match (self.last, &mut self.deep) {
            (Some(Sort::Greedy), None)
                if report.best_steps > DEEP_LOAD && self.effort == Effort::Endless =>
            {
                self.deep = Deep::new(layout, report.iterations);
            }
            (Some(Sort::Greedy), Some(deep)) => deep.after_second_pass(report.has_gained),
            (Some(Sort::Heat), Some(deep)) => deep.after_heat(report.iterations, report.winner),
            (Some(Sort::Replan), Some(deep)) => {
                deep.after_replanning(report.iterations, report.has_gained)
            }
            _ => {}
        }
        self.credit = match self.last {
            Some(Sort::Pattern) => {
                self.pattern_round = report.sequel;
                self.pattern_wait = report.iterations;
                self.credit
            }
            Some(Sort::Replan | Sort::Heat) => self.credit.saturating_sub(report.iterations),
            Some(Sort::Beam) if report.was_exhaustive => {
                self.exhausted += 1;
                0
            }
            _ if self.effort != Effort::Endless => 0,
            Some(Sort::Greedy) if report.best_steps > DEEP_LOAD => {
                report.iterations * report.best_steps
            }
            // The next beam could only repeat this one.
            Some(Sort::Beam) if self.width == layout.width && self.beams > BEAMS_FROM_THE_FRONT => {
                u64::MAX
            }
            Some(Sort::Beam) if problem.loadable().count() <= FEW_KINDS => report.iterations,
            Some(Sort::Beam) if layout.blocks == 0 => report.iterations / 2,
            _ => self.credit,
        };
        self.doublings = (self.doublings + 2 * u32::from(report.was_impatient)).min(20);
        let annealing = self.annealing(problem, layout, &report);
        let pass = annealing.or_else(|| self.choose(instance, layout, report.best_steps));
        self.last = pass.as_ref().map(Pass::sort);
        pass
    }

    /// Annealing follows a beam that was not brief.
    fn annealing(&self, problem: &Problem<'_>, layout: &Layout, report: &Report) -> Option<Pass> {
        let is_due = matches!(self.last, Some(Sort::Beam))
            && report.iterations >= BRIEF_BEAM
            && self.effort == Effort::Endless;
        let annealing = is_due
            .then(|| Annealing::of(problem, layout, ANNEALING_PER_BEAM * report.iterations))??;
        Some(Pass::Anneal(Strategy::usual(problem, layout, false, false), annealing))
    }

    /// The next round of the pattern that suits the problem, if any is left.
    fn pattern(&self, problem: &Problem<'_>, strategy: Strategy) -> Option<Pass> {
        let is_brief =
            matches!(self.effort, Effort::UpToWidth(widest) if widest < WIDTH_FOR_JIGSAW);
        let (round, method) = (self.pattern_round?, Method::suited_to(problem)?);
        (method == Method::Tiling || !is_brief)
            .then(|| Pass::Pattern(strategy, Attempt::new(method, round)))
    }

    fn may_sweep(&self, problem: &Problem<'_>, layout: &Layout) -> bool {
        let has_room = HAS_NETWORKS && layout.reserves > 0;
        has_room && self.effort == Effort::Endless && !self.is_swept && problem.terms.is_steady()
    }

    #[inline(always)]
    fn replan(
        &mut self,
        problem: &Problem<'_>,
        usual: Strategy,
        is_early: bool,
        sweeps: bool,
    ) -> Pass {
        self.replans += 1;
        let of_the_end = is_early || self.replans.is_multiple_of(4);
        let (strategy, width) = if sweeps {
            (usual.shuffled(self.replans, problem), self.width * WIDTH_OF_ALL_SWEEPS)
        } else {
            (usual, self.width)
        };
        let width = (width * 3 / 10).max(NARROWEST_REPLAN + u32::from(self.deep.is_some()));
        Pass::Replan(strategy, width, Ruin { seed: self.replans, of_the_end, scale: 1.0 })
    }

    fn choose(&mut self, instance: &Instance<'_>, layout: &Layout, depth: u64) -> Option<Pass> {
        let Instance { problem, rules } = instance;
        let is_deep = depth > DEEP_LOAD;
        let doublings = self.doublings;
        let strategy_of = |number: u32| {
            let is_alternate = number % 2 == 1;
            let by_walls = rules.wants_walls(problem, is_alternate);
            let mut usual = Strategy::usual(problem, layout, is_alternate, by_walls);
            usual.patience <<= doublings;
            if is_deep { usual.for_deep_load(problem, depth) } else { usual }
        };
        let greedy = |number: u32| {
            let mut strategy = strategy_of(number).greedy_variant(number, problem);
            if is_deep && number % 2 == 1 {
                strategy.steadiness = depth as f32 / ARRAYS_PER_STEADINESS;
            }
            strategy
        };
        if let Effort::Repairs { seed } = self.effort {
            self.replans += 1;
            let number = seed + self.replans;
            let ruin = Ruin { seed: number, of_the_end: false, scale: REPAIR_SCALE };
            let strategy = strategy_of(number as u32);
            let strategy =
                if number & 2 == 0 { strategy } else { strategy.against_the_front(problem) };
            return (layout.workers > 0).then_some(Pass::Replan(strategy, NARROWEST_REPLAN, ruin));
        }
        let greedy_passes = match layout.workers {
            0 => GREEDY_PASSES_WITHOUT_BEAM,
            _ if let Some(deep) = self.deep => deep.greedy_passes.into(),
            _ if is_deep && self.effort == Effort::Endless => GREEDY_PASSES_IF_DEEP,
            _ => GREEDY_PASSES,
        };
        if self.greedy_passes < greedy_passes {
            self.greedy_passes += 1;
            return Some(Pass::Greedy(greedy(self.greedy_passes - 1)));
        }
        if layout.workers == 0 {
            self.exhausted = 1;
            return None;
        }
        if matches!(self.effort, Effort::UpToWidth(widest) if self.width >= widest.min(layout.width))
        {
            return None;
        }
        if self.pattern_wait == 0
            && let Some(pass) = self.pattern(problem, strategy_of(0))
        {
            return Some(pass);
        }
        let is_table_due = matches!(problem.table.stage, Stage::Empty | Stage::Joining(_));
        if let Some(deep) = self.deep.filter(|_| self.credit > 0)
            && let Some(variant) = deep.next_variant()
            && !(variant.uses_table && is_table_due)
        {
            let mut strategy = greedy(variant.number.into());
            strategy.uses_table &= variant.uses_table;
            return Some(Pass::Heat(strategy, deep.next_heat()));
        }
        if is_table_due {
            return Some(Pass::BuildTable);
        }
        let sweeps =
            strategy_of(0).is_guided && strategy_of(1).is_guided && self.may_sweep(problem, layout);
        if self.credit > 0 {
            let is_early = layout.blocks == 0 && !is_deep && self.width < layout.width;
            return Some(self.replan(problem, strategy_of(0), is_early, sweeps));
        }
        self.beams += 1;
        if sweeps {
            self.width = (self.width + 1 + self.width / 10).min(layout.width);
            return Some(Pass::Sweep(strategy_of(0), self.width));
        }
        self.width = (self.width * 10 / 7).max(self.width + 1).min(layout.width);
        let is_front_first =
            self.beams <= BEAMS_FROM_THE_FRONT && self.exhausted == 0 && problem.is_roomy();
        let usual = strategy_of(if self.exhausted == 0 { self.beams } else { 0 });
        let strategy = if is_front_first {
            usual.against_the_front(problem)
        } else if let Some(strategy) = usual.after_exhausting(self.exhausted, problem) {
            strategy
        } else {
            return self.pattern(problem, usual);
        };
        Some(Pass::Beam(strategy, self.width))
    }
}
