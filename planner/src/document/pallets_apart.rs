//! The two levels of a plan with pallets as plans of their own, which a handheld can follow.

use wallpack_core::{Goal, Load, Placement};

use super::pallets::{Design, Palletised, Selection};
use super::{BoxRow, CheckedPlan, ContainerRow, JobDocument, ScaledJob};
use crate::failure::Failure;

impl CheckedPlan {
    /// The plan with each built pallet as one box, called `Pallet C` after its sheet in the report.
    /// A plan without pallets is that already.
    pub fn units(&self) -> Result<Self, Failure> {
        let Some(built) = self.pallets() else { return Ok(self.clone()) };
        let whole = self.document();
        let loose = built.loose.iter().map(|&kind| BoxRow {
            name: Some(whole.box_name(kind.into())),
            loose: false,
            ..whole.boxes[usize::from(kind)].clone()
        });
        let pallets = built.designs.iter().enumerate();
        let pallets = pallets.map(|(number, design)| self.row_of(design, number));
        let mut job = JobDocument {
            pallets: Vec::new(),
            boxes: loose.chain(pallets).collect(),
            ..whole.clone()
        };
        let plan = |job| self.part(job, built.unit_loads.clone(), &built.unit_placements);
        // A plan from elsewhere may keep its cartons apart, but not the whole pallets.
        plan(job.clone()).or_else(|_| {
            job.rules.separate.clear();
            plan(job)
        })
    }

    fn row_of(&self, design: &Design, number: usize) -> BoxRow {
        let (unit, scale) = (design.as_box, self.job().scale());
        let size = unit.size.to_array().map(|side| scale.length.times(side));
        let whole = self.document();
        let is_separated =
            |class: &&String| whole.rules.separate.iter().any(|row| row.classes.contains(class));
        // The classes that share a pallet are kept from the same others, so one stands for all.
        let rows = design.cartons.iter().map(|carton| &whole.boxes[usize::from(carton.kind)]);
        BoxRow {
            class: rows.filter_map(|row| row.class.as_ref()).find(is_separated).cloned(),
            turn: unit.turn,
            name: Some(Palletised::name(number)),
            weight: Some(scale.weight.times(unit.weight)),
            max_load: unit.max_load.map(|load| scale.weight.times(load)),
            stackable: unit.stackable,
            floor_only: unit.floor_only,
            priority: unit.priority,
            stop: unit.stop,
            ..BoxRow::new(size, unit.quantity)
        }
    }

    /// The building of one of a load's pallets: its container is the room above the deck.
    pub fn pallet_plan(&self, load: usize, pallet: usize) -> Option<Result<Self, Failure>> {
        let built = self.pallets()?;
        let number = *built.loads.get(load)?.designs.get(pallet)?;
        let Design { deck, cartons, as_box } = &built.designs[number];
        let (whole, core, scale) = (self.document(), self.job().core(), self.job().scale());
        let mut used = *deck;
        (used.length, used.width, used.overhang) = (as_box.size.length, as_box.size.width, 0);
        let room = used.space(core.rules.clearance).size.to_array();
        let space = ContainerRow {
            name: Some(Palletised::name(number)),
            payload: whole.pallets[usize::from(deck.kind)].payload,
            walls: false,
            ..ContainerRow::new(room.map(|side| scale.length.times(side)))
        };
        let selection = Selection::holding(&core, cartons);
        let boxes = selection.lots().map(|(kind, quantity)| BoxRow {
            name: Some(whole.box_name(kind.into())),
            quantity,
            ..whole.boxes[usize::from(kind)].clone()
        });
        let mut job = JobDocument::new(vec![space], boxes.collect());
        (job.units, job.goal, job.rules) = (whole.units, Goal::Fill, whole.rules.clone());
        (job.rules.balance, job.rules.separate) = (None, Vec::new());
        let loads = vec![Load { container: 0, boxes: cartons.len() as u32 }];
        Some(self.part(job, loads, &selection.inward(cartons)))
    }

    /// A plan for another job, from placements on this one's scale.
    fn part(
        &self,
        job: JobDocument,
        loads: Vec<Load>,
        placements: &[Placement],
    ) -> Result<Self, Failure> {
        let step = self.job().scale().length;
        let position = |placed: &Placement| placed.position.to_array().map(|at| step.times(at));
        let (job, placements) =
            ScaledJob::with_placements(job, placements, position).map_err(Failure::Failed)?;
        Self::new(job, loads, placements, None)
    }
}
