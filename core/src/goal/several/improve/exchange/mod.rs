//! Takes cheaper containers than the best plan's, and trades boxes until those hold everything.
//!
//! The boxes of the containers given up wait. A move packs one or two loads again with some of them,
//! and is kept unless the penalty of the boxes that then wait is greater. A kind's penalty starts as
//! its bulk and grows while it waits, so awkward boxes push in, and easy ones take their turn outside.

mod fleet;
mod loads;
mod moves;
mod waiting;

use loads::Loads;
use moves::Refill;
use waiting::Waiting;

use super::desk::{Desk, contents};
use super::packer::{Packer, is_plain};
use crate::arena::{Arena, bytes_for};
use crate::block::{Cargo, Random};
use crate::bound::{Loadable, fits_somewhere};
use crate::{Host, Job, Percent};

/// The packer's work that takes as long as an iteration.
const WORK_PER_ITERATION: u64 = 100;
/// The iterations in one piece of quick moves.
const PIECE: u64 = 100;
/// With more boxes than this in a load, the block search packs better for its time.
const MOST_BOXES_FOR_PACKER: u32 = 14;
/// Where both pack, the packer gets this many iterations for each of the block search's. With
/// partial support, of which it makes no use, it gets one.
const QUICK_PER_REFILL: i64 = 10;
/// The block search's beams are up to this wide, plus the root of the iterations in `WIDENING`s.
const FIRST_WIDTHS: usize = 3;
const WIDENING: u64 = 500_000;
/// Penalties rise after this many quick moves, and two more for each load.
const MOVES_PER_RISE: i32 = 40;
const MOVES_PER_REFILL: i32 = 30;
/// Among several kinds of container, a choice gets this many iterations for each box, and a third
/// of what the choices before it had.
const PATIENCE_PER_BOX: u64 = 100;

pub struct Exchange<'a> {
    loads: Loads<'a>,
    waiting: Waiting<'a>,
    packer: Option<Packer<'a>>,
    /// What the block search is told each kind counts for.
    factors: &'a mut [f32],
    refill: Option<Refill>,
    random: Random,
    boxes: Loadable,
    /// The iterations left to the containers chosen. With none, others are chosen.
    patience: u64,
    /// The iterations spent since the best plan last changed.
    spent: u64,
    /// The iterations of quick moves, less what those of the block search entitle them to.
    quick_lead: i64,
    /// Counts quick moves down to the next rise of the penalties.
    until_rise: i32,
    has_given_up: bool,
}

impl<'a> Exchange<'a> {
    pub fn bytes(job: &Job<'_>) -> u64 {
        Loads::bytes(job)
            + Waiting::bytes(job)
            + Packer::bytes(job)
            + bytes_for::<f32>(job.boxes.len() as u64)
    }

    pub fn carve(arena: &mut Arena<'a>, cargo: &Cargo<'_>, boxes: Loadable) -> Option<Self> {
        let job = &cargo.job;
        let largest =
            job.containers.iter().max_by_key(|it| (it.size.volume(), it.weight_limit()))?;
        Some(Self {
            loads: Loads::carve(arena, job)?,
            waiting: Waiting::carve(arena, cargo, largest)?,
            packer: if is_plain(job) { Some(Packer::carve(arena, cargo)?) } else { None },
            factors: arena.take(cargo.kinds.len())?,
            refill: None,
            random: Random::new(1),
            boxes,
            patience: 0,
            spent: 0,
            quick_lead: 0,
            until_rise: 0,
            has_given_up: false,
        })
    }

    /// Starts again from a new best plan.
    pub fn follow(&mut self) {
        (self.patience, self.spent, self.has_given_up) = (0, 0, false);
    }

    /// Whether it needs the one-container search as it left it.
    pub fn is_busy(&self) -> bool {
        self.refill.is_some()
    }

    /// Whether it has nothing to try, or has tried for longer than so few boxes deserve.
    pub fn is_idle(&self) -> bool {
        self.has_given_up || self.spent / 20 > u64::from(self.boxes.boxes).pow(3)
    }

    /// Whether it gains far more for its work than rounds do. They are better at mixing containers.
    pub fn excels(&self, job: &Job<'_>, loads: u32) -> bool {
        self.is_quick(loads) && job.containers.len() == 1
    }

    /// Whether the packer suits a plan of so many loads.
    fn is_quick(&self, loads: u32) -> bool {
        self.packer.is_some() && self.boxes.boxes <= MOST_BOXES_FOR_PACKER * loads
    }

    /// Does one piece of work. Returns its iterations, or `None` if the host interrupted it.
    pub fn work(&mut self, desk: &mut Desk<'_, '_, '_>, host: &dyn Host) -> Option<u64> {
        let job = desk.fill.cargo().job;
        let mut iterations = if self.refill.is_some() {
            let iterations = self.go_on_refilling(desk.fill, host)?;
            let has_overhang = ![Percent::ZERO, Percent::FULL].contains(&job.rules.support);
            self.quick_lead -= iterations as i64 * if has_overhang { 1 } else { QUICK_PER_REFILL };
            iterations
        } else if self.patience == 0 {
            self.has_given_up = self.choose_containers(desk).is_none();
            let loads = u64::from(desk.best.totals.loads);
            return Some(fleet::DRAWS as u64 / 4 + loads + self.factors.len() as u64 / 16);
        } else if self.is_quick(desk.best.totals.loads) && self.quick_lead <= 0 {
            let iterations = self.make_quick_moves(&job);
            self.quick_lead += iterations as i64;
            iterations
        } else {
            let widths = FIRST_WIDTHS + (self.spent / WIDENING).isqrt() as usize;
            let widest = 1 + self.random.below(widths) as u32;
            let work = self.count_moves(MOVES_PER_REFILL);
            work / WORK_PER_ITERATION + self.start_refill(desk.fill, widest)
        };
        self.spent += iterations;
        self.patience = self.patience.saturating_sub(iterations);
        if self.waiting.kinds() == 0 {
            desk.start_draft();
            self.loads.write(&job, desk.draft);
            // If the plan is taken, `follow` undoes this.
            self.has_given_up = true;
            iterations += self.loads.len() as u64;
        }
        Some(iterations)
    }

    /// Lets boxes wait: those of the containers given up, or else those that the best plan leaves.
    fn choose_containers(&mut self, desk: &Desk<'_, '_, '_>) -> Option<()> {
        let cargo = desk.fill.cargo();
        self.loads.copy(desk.best, desk.kept).filter(|()| self.loads.len() > 0)?;
        self.waiting.clear();
        self.patience = u64::MAX;
        if let Some(left) = desk.left {
            (desk.best.totals.loads >= desk.least_loads).then_some(())?;
            for (kind, &boxes) in left.iter().enumerate() {
                self.waiting
                    .add(kind, if fits_somewhere(&cargo.job, cargo.row(kind)) { boxes } else { 0 });
            }
            return Some(());
        }
        let change = fleet::choose(desk, &self.loads, &self.boxes, &mut self.random)?;
        for &load in &change.dropped {
            contents(self.loads.packing(load).steps)
                .for_each(|(kind, boxes)| self.waiting.add(kind, boxes));
            self.loads.remove(load);
        }
        change.added.iter().for_each(|&container| self.loads.add(container));
        if cargo.job.containers.len() > 1 {
            self.patience = PATIENCE_PER_BOX * u64::from(self.boxes.boxes) + self.spent / 3;
        }
        Some(())
    }

    fn make_quick_moves(&mut self, job: &Job<'_>) -> u64 {
        let mut work = 0;
        while work < PIECE * WORK_PER_ITERATION && self.waiting.kinds() > 0 {
            self.move_quickly(job);
            work += self.count_moves(1);
            work += self.packer.as_mut().map_or(0, |packer| core::mem::take(&mut packer.work));
        }
        work / WORK_PER_ITERATION + 1
    }

    /// Raises the penalties each time that most loads have had a few moves. Returns the work done.
    fn count_moves(&mut self, moves: i32) -> u64 {
        self.until_rise -= moves;
        if self.until_rise > 0 {
            return 0;
        }
        self.until_rise = MOVES_PER_RISE + 2 * self.loads.len() as i32;
        self.waiting.press() as u64
    }
}
