//! Judges a saved plan, whoever made it.
//!
//! The file can say things that the core's model cannot hold: a negative position, or extents that
//! are no turn of the box. Those are named here. The core then judges a stand-in that takes up the
//! stated room, so that the box's neighbours are judged rightly too.

use wallpack_core::limits::MAX_KINDS;
use wallpack_core::{BoxKind, Load, Placement, Plan, Shape, Sides, Size, Turn};

use super::json::{SavedLoad, SavedPlacement, SavedPlan};
use super::{built_pallets, claims};
use crate::document::{BoxRow, CheckedPlan, Decimal, Problem, ScaledJob, number, violations};
use crate::failure::Failure;

/// An index that no job has.
const UNKNOWN: u16 = u16::MAX;

pub enum Verdict {
    Valid(Box<CheckedPlan>),
    Invalid(Vec<Problem>),
}

pub fn judge(
    mut saved: SavedPlan,
    name: &str,
    warnings: &mut Vec<String>,
) -> Result<Verdict, Failure> {
    for load in &mut saved.loads {
        load.placements.iter_mut().for_each(|own| own.position = own.position.map(meant));
        for pallet in &mut load.pallets {
            (pallet.position, pallet.size) = (pallet.position.map(meant), pallet.size.map(meant));
        }
    }
    let all = saved.loads.iter().flat_map(|load| &load.placements);
    let pallets = saved.loads.iter().flat_map(|load| &load.pallets);
    let positions = (all.flat_map(|placement| placement.position))
        .chain(pallets.flat_map(|pallet| pallet.position.into_iter().chain(pallet.size)));
    let job = ScaledJob::for_positions(saved.job, positions.filter(Decimal::is_sign_positive));
    let job = job.map_err(|cause| Failure::BadInput(format!("{name}: {cause}")))?;
    warnings.extend_from_slice(job.warnings());

    let mut draft = Draft::new(&job);
    saved.loads.iter().for_each(|load| draft.add_load(load));
    let pallets = built_pallets::of(&job, &saved.loads, &mut draft.problems);
    if !draft.problems.is_empty() {
        // Cartons on pallets would seem to float.
        if job.document().pallets.is_empty() {
            draft.check()?;
        }
        return Ok(Verdict::Invalid(draft.problems));
    }
    let Draft { loads, placements, .. } = draft;
    Ok(match CheckedPlan::judged(job, loads, placements, pallets, saved.search)? {
        Ok(plan) => {
            warnings.extend(claims::mistaken(&plan, &saved.loads, saved.left.as_deref()));
            Verdict::Valid(Box::new(plan))
        }
        Err(problems) => Verdict::Invalid(problems),
    })
}

/// The number that a tool working in floating point meant.
fn meant(number: Decimal) -> Decimal {
    number::without_residue(number).round_dp(12).normalize()
}

/// The plan in the core's terms, and what is wrong with it so far.
struct Draft<'a> {
    job: &'a ScaledJob,
    /// The job's kinds, then the stand-ins.
    kinds: Vec<BoxKind>,
    loads: Vec<Load>,
    placements: Vec<Placement>,
    problems: Vec<Problem>,
}

impl<'a> Draft<'a> {
    fn new(job: &'a ScaledJob) -> Self {
        let kinds = job.core().boxes.to_vec();
        Self { job, kinds, loads: Vec::new(), placements: Vec::new(), problems: Vec::new() }
    }

    fn add_load(&mut self, load: &SavedLoad) {
        let number = self.loads.len() as u32;
        let container = index(load.container, self.job.document().containers.len());
        if container.is_none() {
            let cause = format!("uses containers[{}], which is not in the job", load.container);
            self.report("index", number, None, &cause);
        }
        let boxes = load.placements.len() as u32;
        self.loads.push(Load { container: container.unwrap_or(UNKNOWN), boxes });
        for (saved, step) in load.placements.iter().zip(0..) {
            let placement = self.place(saved, number, step);
            self.placements.push(placement);
        }
    }

    fn place(&mut self, saved: &SavedPlacement, load: u32, step: u32) -> Placement {
        let document = self.job.document();
        let position = self.job.scale().core_point(saved.position);
        let kind = index(saved.kind, document.boxes.len());
        let row = kind.map(|kind| &document.boxes[usize::from(kind)]);
        let turn = row.and_then(|row| turn_for(row, saved.extents));
        let known = self.problems.len();
        if row.is_none() {
            let cause = format!("is one of boxes[{}], which is not in the job", saved.kind);
            self.report("index", load, Some(step), &cause);
        } else if let (Some(row), None) = (row, turn) {
            let [stated, size] = [saved.extents, row.size()].map(|s| document.units.show_size(s));
            let cause = format!("is {stated}, which is no turn of its box's size, {size}");
            self.report("size", load, Some(step), &cause);
        }
        for (axis, coordinate) in ["x", "y", "z"].into_iter().zip(saved.position) {
            if coordinate < Decimal::ZERO {
                let cause = format!("sticks out of the container: {axis} is {coordinate}");
                self.report("bounds", load, Some(step), &cause);
            }
        }
        match kind.zip(turn) {
            Some((kind, turn)) if self.problems.len() == known => {
                Placement { kind, turn, position }
            }
            _ => Placement { kind: self.stand_in(saved, kind), turn: Turn::default(), position },
        }
    }

    /// A new kind of one box, the size of the placement's part at positive coordinates.
    fn stand_in(&mut self, saved: &SavedPlacement, kind: Option<u16>) -> u16 {
        let [length, width, height] = [0, 1, 2].map(|axis| {
            let outside = saved.position[axis].min(Decimal::ZERO);
            self.job.scale().core_length(saved.extents[axis].saturating_add(outside))
        });
        let size = Size::new(length, width, height);
        if size.volume() == 0 || self.kinds.len() >= MAX_KINDS as usize {
            return UNKNOWN;
        }
        let mut stand_in = BoxKind::new(size, 1);
        if let Some(kind) = kind.map(|kind| &mut self.kinds[usize::from(kind)]) {
            stand_in = *kind;
            (stand_in.size, stand_in.quantity, stand_in.vertical) = (size, 1, Sides::ANY);
            (stand_in.turn, stand_in.shape) = (true, Shape::Cuboid);
            kind.quantity = kind.quantity.saturating_sub(1);
        }
        self.kinds.push(stand_in);
        (self.kinds.len() - 1) as u16
    }

    fn check(&mut self) -> Result<(), Failure> {
        let mut job = self.job.core();
        job.boxes = &self.kinds;
        for violation in violations(&job, &Plan::new(&self.loads, &self.placements))? {
            // Unknown indices have been named already, as the file has them.
            if violation.fault.rule() != "index" {
                self.problems.push(Problem::of(violation, self.job));
            }
        }
        Ok(())
    }

    fn report(&mut self, rule: &'static str, load: u32, step: Option<u32>, cause: &str) {
        self.problems.push(Problem::at(rule, load, step, cause));
    }
}

fn index(stated: i64, length: usize) -> Option<u16> {
    u16::try_from(stated).ok().filter(|&index| usize::from(index) < length)
}

/// A turn that gives these extents, with an allowed side up if there is one.
fn turn_for(row: &BoxRow, extents: [Decimal; 3]) -> Option<Turn> {
    let size = row.size();
    let is_equal = |side: Decimal, extent| side == extent || meant(side) == meant(extent);
    let gives_extents = |turn: &Turn| {
        turn.sides().into_iter().zip(extents).all(|(side, e)| is_equal(size[side as usize], e))
    };
    Turn::ALL.into_iter().filter(gives_extents).min_by_key(|turn| !row.vertical.contains(turn.up()))
}
