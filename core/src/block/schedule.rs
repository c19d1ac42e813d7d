//! Which pass comes next.

use super::beam::Breadth;
use super::cuboid::{X, Y, volume_of};
use super::knobs::k;
use super::layout::Layout;
use super::problem::Problem;
use super::style::{Kinship, Style};
use super::table::Stage;
use crate::Percent;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pass {
    Greedy(Style),
    BuildTable,
    /// A beam from the empty container.
    Beam(Style, Breadth),
    /// A beam from part of the best load, picked by a seed.
    Replan(Style, Breadth, u64),
}

/// What the schedule learns of a pass that ended.
#[derive(Clone, Copy, Default)]
pub struct Report {
    pub iterations: u64,
    /// The arrays in the best load.
    pub best_steps: u64,
    /// Whether a beam tried every state that it could reach.
    pub was_exhaustive: bool,
}

const GREEDY_PASSES: u32 = 2;
/// Where there is no room for a beam, more greedy passes are all that can be done.
const GREEDY_PASSES_WITHOUT_BEAM: u32 = 8;
/// A load of at most this many boxes ends with passes that try every corner of every space.
const THOROUGH_BOXES: u32 = 10;

pub struct Schedule {
    /// The search ends after the beam of this width.
    widest: Option<u32>,
    greedy_passes: u32,
    beams: u32,
    width: u32,
    replans: u64,
    /// The iterations that replanning may use before the next beam.
    credit: i64,
    /// How many styles have been searched to the end.
    exhausted: u32,
    last: Option<Pass>,
}

impl Schedule {
    pub fn new(widest: Option<u32>) -> Self {
        Self {
            widest,
            greedy_passes: 0,
            beams: 0,
            width: 1,
            replans: 0,
            credit: 0,
            exhausted: 0,
            last: None,
        }
    }

    /// Starts again on a changed container, near the width that was reached.
    pub fn rewind(&mut self) {
        *self = Self {
            width: (self.width * 2 / 3).max(1),
            replans: self.replans,
            ..Self::new(self.widest)
        };
    }

    /// Whether the search ended because there was nothing left to try.
    pub fn is_exhausted(&self) -> bool {
        self.exhausted > 0
    }

    pub fn next(&mut self, problem: &Problem<'_>, layout: &Layout, report: Report) -> Option<Pass> {
        match self.last {
            Some(Pass::Beam(..)) => {
                self.credit = (report.iterations as f32 * k(34, 0.0)) as i64;
                self.exhausted += u32::from(report.was_exhaustive);
                if report.was_exhaustive {
                    self.credit = 0;
                }
            }
            // A beam through a load this deep would take very long to gain anything.
 Some(Pass::Greedy(_)) if report.best_steps > k(80, 200.0) as u64 && self.widest.is_none() => self.credit = (report.iterations * report.best_steps) as i64,
            Some(Pass::Replan(..)) => self.credit -= report.iterations as i64,
            _ => {}
        }
        self.last = self.choose(problem, layout);
        self.last
    }

    fn choose(&mut self, problem: &Problem<'_>, layout: &Layout) -> Option<Pass> {
        if self.greedy_passes
            < if layout.workers == 0 { GREEDY_PASSES_WITHOUT_BEAM } else { GREEDY_PASSES }
        {
            self.greedy_passes += 1;
            return Some(Pass::Greedy(greedy_style(problem, layout, self.greedy_passes - 1)));
        }
        if layout.workers == 0 {
            self.exhausted = 1;
            return None;
        }
        let wants_table = self.width >= k(35, 1.0) as u32 || self.exhausted > 0;
        if wants_table
            && matches!(problem.table.stage, Stage::Empty)
            && self.widest.is_none_or(|widest| self.width < widest)
        {
            return Some(Pass::BuildTable);
        }
        if self.credit > 0 {
            self.replans += 1;
            let width =
                ((self.width as f32 * k(36, 0.3)) as u32).max(k(37, 3.0) as u32).min(layout.width);
            return Some(Pass::Replan(usual_style(problem, layout), breadth(width), self.replans));
        }
        if self.widest.is_some_and(|widest| self.width >= widest) {
            return None;
        }
        self.beams += 1;
        self.width =
            ((self.width as f32 * k(38, 1.42)) as u32).max(self.width + 1).min(layout.width);
        Some(Pass::Beam(self.beam_style(problem, layout)?, breadth(self.width)))
    }

    fn beam_style(&self, problem: &Problem<'_>, layout: &Layout) -> Option<Style> {
        let usual = usual_style(problem, layout);
        let boxes: u32 = problem.loadable().map(|(_, count)| count).sum();
        match self.exhausted {
            // A load with room to spare should stand together at the front.
            0 if self.beams <= 3 && is_roomy(problem) => Some(from_the_front(usual)),
            0 | 1 => Some(Style {
                kinship: if self.exhausted == 1 { Kinship::Load } else { usual.kinship },
                ..usual
            }),
            2 => Some(Style { kinship: Kinship::Load, from_far: [false; 3], ..usual }),
            3 | 4 if boxes <= THOROUGH_BOXES => {
                let overhang =
                    if self.exhausted == 3 { usual.overhang } else { widest_overhang(problem) };
                let from_far = [true, true, !problem.rules.needs_support()];
                (self.exhausted == 3 || problem.rules.may_overhang()).then_some(Style {
                    thorough: true,
                    from_far,
                    overhang,
                    ..usual
                })
            }
            _ => None,
        }
    }
}

fn breadth(width: u32) -> Breadth {
    Breadth {
        width,
        branching: ((width as f32 * k(39, 1.0)) as u32)
            .clamp(width.min(k(41, 2.0) as u32), k(40, 1000.0) as u32),
    }
}

fn is_roomy(problem: &Problem<'_>) -> bool {
    let volume =
        |(kind, count): (usize, u32)| problem.cargo.kinds[kind].volume() as f32 * count as f32;
    problem.loadable().map(volume).sum::<f32>() < 0.9 * volume_of(problem.room) as f32
}

fn usual_style(problem: &Problem<'_>, layout: &Layout) -> Style {
    let rules = &problem.rules;
    let by_walls = rules.stops || rules.separation || problem.fixed > 0;
    let floats = !rules.needs_support() && !rules.bearing && !by_walls;
    // Filling from every corner leaves a hollow of very many overlapping spaces.
    let can_be_hollow = layout.spaces >= (64 + 8 * layout.steps).min(512) && layout.steps <= 4096;
    let floats = floats && can_be_hollow;
    Style {
        from_far: [!by_walls && (can_be_hollow || rules.needs_support()) && k(42, 1.0) > 0.0, k(43, 1.0) > 0.0, floats && k(44, 1.0) > 0.0],
        pull: if by_walls {
            [k(1, 4.0) as i32, k(45, 4.0) as i32]
        } else {
            problem.tuning.pull
        },
        uses_table: matches!(problem.table.stage, Stage::Ready),
        thorough: false,
        kinship: if k(46, 0.0) > 0.0 { Kinship::Load } else { Kinship::Fill },
        overhang: overhang(problem, problem.least[X].min(problem.least[Y]) as f32 * k(47, 0.6)),
    }
}

/// A share of a box's side, as large as the share of its base that may be bare.
fn overhang(problem: &Problem<'_>, side: f32) -> i32 {
    let bare =
        1.0 - f32::from(problem.rules.support.hundredths()) / f32::from(Percent::FULL.hundredths());
    if problem.rules.may_overhang() {
        libm::ceilf(side * bare).min(crate::limits::MAX_LENGTH as f32) as i32
    } else {
        0
    }
}

fn widest_overhang(problem: &Problem<'_>) -> i32 {
    let longest = problem.loadable().map(|(kind, _)| problem.cargo.kinds[kind].sides[0]).max();
    overhang(problem, longest.unwrap_or(0) as f32)
}

fn from_the_front(style: Style) -> Style {
    Style { from_far: [false, style.from_far[Y], false], pull: [4, 4], ..style }
}

/// The first two are the likeliest to be good; the others vary them.
fn greedy_style(problem: &Problem<'_>, layout: &Layout, number: u32) -> Style {
    let usual = usual_style(problem, layout);
    let mut style = if number.is_multiple_of(2) { from_the_front(usual) } else { usual };
    style.from_far[Y] &= number & 2 == 0;
    style.pull[1] >>= number & 4;
    style
}
