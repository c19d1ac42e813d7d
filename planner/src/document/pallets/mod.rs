//! Plans whose cartons stand on pallets.
//!
//! Such a plan is judged at two levels: each pallet as a small container of its cartons, and each
//! load as a container of *units*, which are its built pallets and its loose boxes.

mod deck;
mod faults;
mod figures;
mod selection;
mod unit;

use std::collections::HashMap;
use std::ops::Range;

pub use deck::Deck;
pub use selection::{Selection, is_valid};
pub use unit::{as_box, quarter_turned};
use wallpack_core::limits::MAX_KINDS;
use wallpack_core::{BoxKind, Job, Load, Placement, Plan, Point, Size, Turn};

use super::{Problem, ScaledJob};
use crate::failure::Failure;

/// A pallet with its cartons, where it stands in a container.
#[derive(Clone, Debug)]
pub struct BuiltPallet {
    /// An index into the job's pallets.
    pub kind: u16,
    pub position: Point,
    /// The extents of its deck and cartons together. The deck is in the middle.
    pub size: Size,
    /// Indices into the load's placements.
    pub cartons: Range<usize>,
}

/// What equal pallets have in common.
#[derive(Clone, Debug)]
pub struct Design {
    /// It lies crosswise only if that matters to a carton that may not turn.
    pub deck: Deck,
    /// From the corner of the whole pallet, and from the top of its deck.
    pub cartons: Vec<Placement>,
    /// Its quantity is the number of such pallets in the plan.
    pub as_box: BoxKind,
}

/// What is put into a container in one go.
#[derive(Clone, Debug)]
pub struct Unit {
    /// Indices into the load's pallets and into the plan's designs, unless it is a loose box.
    pub pallet: Option<(usize, usize)>,
    /// Indices into the load's placements.
    pub boxes: Range<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct PalletLoad {
    pub pallets: Vec<BuiltPallet>,
    /// For each pallet, an index into the plan's designs.
    pub designs: Vec<usize>,
    /// In loading order.
    pub units: Vec<Unit>,
}

impl PalletLoad {
    /// The pallet that a placement is on.
    pub fn carrier(&self, step: usize) -> Option<usize> {
        let pallet = self.pallets.partition_point(|pallet| pallet.cartons.end <= step);
        self.pallets.get(pallet)?.cartons.contains(&step).then_some(pallet)
    }
}

#[derive(Clone, Debug)]
pub struct Palletised {
    pub loads: Vec<PalletLoad>,
    /// In the order of their first use.
    pub designs: Vec<Design>,
    /// The job's kinds that are loose. They are the first kinds of unit, and the designs follow.
    pub(super) loose: Vec<u16>,
    unit_kinds: Vec<BoxKind>,
    pub(super) unit_loads: Vec<Load>,
    pub(super) unit_placements: Vec<Placement>,
}

impl Palletised {
    /// Checks a plan. Each load's `pallets` have their cartons in order, and share none.
    pub fn new(
        job: &ScaledJob,
        plan: Plan<'_>,
        pallets: Vec<Vec<BuiltPallet>>,
    ) -> Result<Result<Self, Vec<Problem>>, Failure> {
        let mut loads = Vec::from_iter(pallets.into_iter().map(PalletLoad::of_pallets));
        loads.resize_with(plan.loads.len(), PalletLoad::default);
        let mut problems = faults::of_whole_plan(job, plan)?;
        if problems.iter().any(|problem| problem.rule == "index") {
            return Ok(Err(problems));
        }
        let decks = Deck::all(job);
        let misplaced = faults::of_membership(job, &decks, plan, &loads);
        if !misplaced.is_empty() {
            return Ok(Err([problems, misplaced].concat()));
        }
        problems.extend(faults::on_pallets(job, &decks, plan, &loads)?);
        let whole = Self::of_units(job, &decks, plan, loads)?;
        problems.extend(faults::in_containers(job, &whole)?);
        Ok(if problems.is_empty() { Ok(whole) } else { Err(problems) })
    }

    fn of_units(
        job: &ScaledJob,
        decks: &[Deck],
        plan: Plan<'_>,
        mut loads: Vec<PalletLoad>,
    ) -> Result<Self, Failure> {
        let core = job.core();
        let rows = job.document().boxes.iter().zip(0_u16..);
        let loose = Vec::from_iter(rows.filter(|(row, _)| row.loose).map(|(_, kind)| kind));
        let (mut designs, mut known) = (Vec::<Design>::new(), HashMap::new());
        let (mut unit_loads, mut unit_placements) = (Vec::new(), Vec::new());
        for ((load, placements), own) in plan.each_load().zip(&mut loads) {
            let mut step = 0;
            while let Some(&first) = placements.get(step) {
                let Some(number) = own.carrier(step) else {
                    let kind = loose.partition_point(|&kind| kind < first.kind) as u16;
                    unit_placements.push(Placement { kind, ..first });
                    own.units.push(Unit { pallet: None, boxes: step..step + 1 });
                    step += 1;
                    continue;
                };
                let pallet = &own.pallets[number];
                let (deck, size, cartons, turn) = pallet.as_built(&core, decks, placements);
                let places =
                    cartons.iter().map(|carton| (carton.kind, carton.turn, carton.position));
                let key = (deck, size, Vec::from_iter(places));
                let design = *known.entry(key).or_insert_with(|| {
                    let mut as_box = as_box(&core, &deck, size, &cartons);
                    as_box.quantity = 0;
                    designs.push(Design { deck, cartons, as_box });
                    designs.len() - 1
                });
                if loose.len() + design >= MAX_KINDS as usize {
                    return Err(Failure::BadInput(format!(
                        "a plan may have at most {MAX_KINDS} different pallets and loose kinds"
                    )));
                }
                designs[design].as_box.quantity += 1;
                let kind = (loose.len() + design) as u16;
                unit_placements.push(Placement { kind, turn, position: pallet.position });
                own.designs.push(design);
                own.units
                    .push(Unit { pallet: Some((number, design)), boxes: pallet.cartons.clone() });
                step = pallet.cartons.end;
            }
            unit_loads.push(Load { boxes: own.units.len() as u32, ..load });
        }
        let loose_kinds = loose.iter().map(|&kind| core.boxes[usize::from(kind)]);
        let mut unit_kinds =
            Vec::from_iter(loose_kinds.chain(designs.iter().map(|design| design.as_box)));
        // A job needs a kind of box, even for a plan that loads nothing.
        unit_kinds.extend(unit_kinds.is_empty().then(|| BoxKind::new(Size::new(1, 1, 1), 0)));
        Ok(Self { loads, designs, loose, unit_kinds, unit_loads, unit_placements })
    }

    /// What papers and the handheld call the pallets of one design.
    pub fn name(design: usize) -> String {
        format!("Pallet {}", Self::letter(design))
    }

    /// `A` to `Z`, and then `AA`. Numbers are taken by the kinds of box.
    pub fn letter(design: usize) -> String {
        let digits = std::iter::successors(Some(design), |rest| (rest / 26).checked_sub(1));
        let letters = Vec::from_iter(digits.map(|rest| char::from(b'A' + (rest % 26) as u8)));
        letters.into_iter().rev().collect()
    }

    pub fn pallet_count(&self) -> usize {
        self.loads.iter().map(|load| load.pallets.len()).sum()
    }

    /// The job and the plan in which each built pallet is one box.
    fn of_boxes<'a>(&'a self, job: &'a ScaledJob) -> (Job<'a>, Plan<'a>) {
        let mut units = job.core();
        units.boxes = &self.unit_kinds;
        // Classes are kept apart carton by carton.
        units.rules.separate = &[];
        (units, Plan::new(&self.unit_loads, &self.unit_placements))
    }
}

impl PalletLoad {
    fn of_pallets(pallets: Vec<BuiltPallet>) -> Self {
        Self { pallets, ..Self::default() }
    }
}

impl BuiltPallet {
    /// Its deck as it lies, if its size allows one.
    pub fn deck(&self, decks: &[Deck]) -> Option<Deck> {
        let along = *decks.get(usize::from(self.kind))?;
        let mut ways = [along, along.crosswise()];
        if (self.size.length >= self.size.width) != (along.length >= along.width) {
            ways.reverse();
        }
        ways.into_iter().find(|deck| deck.can_be_under(self.size))
    }

    /// Its cartons, from its own corner and from the top of its deck.
    pub fn own_cartons(&self, deck: &Deck, placements: &[Placement]) -> Vec<Placement> {
        let Point { x, y, z } = self.position;
        let moved = |carton: &Placement| {
            let at = carton.position;
            let position = Point::new(at.x - x, at.y - y, at.z - z - deck.thickness);
            Placement { position, ..*carton }
        };
        placements[self.cartons.clone()].iter().map(moved).collect()
    }

    /// Its deck, size and cartons before it was turned to be loaded, and that turn.
    fn as_built(
        &self,
        job: &Job<'_>,
        decks: &[Deck],
        placements: &[Placement],
    ) -> (Deck, Size, Vec<Placement>, Turn) {
        let deck = self.deck(decks).unwrap_or(decks[usize::from(self.kind)]);
        let (mut size, mut cartons) = (self.size, self.own_cartons(&deck, placements));
        let kind = |carton: &Placement| &job.boxes[usize::from(carton.kind)];
        let is_turned = deck.is_crosswise && cartons.iter().all(|carton| kind(carton).turn);
        // Three more quarters undo the one that loading gave it.
        for _ in 0..if is_turned { 3 } else { 0 } {
            cartons.iter_mut().for_each(|carton| *carton = quarter_turned(job, size, carton));
            size = size.turned(Turn::WidthLengthHeight);
        }
        for carton in &mut cartons {
            let extents = kind(carton).size.turned(carton.turn);
            carton.turn = kind(carton).turn_for(extents).unwrap_or(carton.turn);
        }
        if is_turned {
            return (deck.crosswise(), size, cartons, Turn::WidthLengthHeight);
        }
        (deck, size, cartons, Turn::default())
    }
}
