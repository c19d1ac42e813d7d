//! What the page says about one load.

use wallpack_core::Placement;
use wallpack_core::summary::LoadSummary;

use super::figures::{self, Figure};
use super::kind_row::{Cargo, KindRow};
use super::stage::{Stage, tally};
use super::stages::Staging;
use crate::document::{CheckedPlan, Decimal};
use crate::phrase::counted;
use crate::phrase::safe;
use crate::write::axles::AxleLoad;
use crate::write::pallets::Sheet;
use crate::write::paper::{Lengths, Lot};
use crate::write::{advice, summary};

const MOST_RUNS_OF_STEPS: usize = 12;

pub struct LoadView {
    pub name: String,
    /// The container's size, unless that is its name.
    pub size: Option<String>,
    pub boxes: String,
    pub fill: Figure,
    pub weight: Figure,
    pub length: Figure,
    pub gross_mass: Option<Figure>,
    pub centre: Figure,
    pub limit: &'static str,
    pub axles: Vec<AxleGauge>,
    pub advice: Vec<AdviceLine>,
    /// Each with the weight of one.
    pub pallets: Vec<(KindRow, String)>,
    pub cargo: Cargo,
    /// How to read the stages' pictures.
    pub viewpoint: String,
    pub stages: Vec<Stage>,
}

pub struct AxleGauge {
    pub name: String,
    pub figure: String,
    /// In percent of its limit.
    pub share: Decimal,
}

pub struct AdviceLine {
    pub kind: &'static str,
    pub sentence: String,
    /// Empty if it is about the whole load.
    pub steps: String,
}

impl LoadView {
    pub fn new(
        plan: &CheckedPlan,
        number: usize,
        load: &LoadSummary,
        placements: &[Placement],
        staging: &Staging,
    ) -> Self {
        let job = plan.document();
        let container = &job.containers[usize::from(load.container)];
        let size = Lengths::of_list(plan).size(container.size());
        let lots = Lot::each(placements);
        let axles = AxleLoad::each(plan, load).into_iter().map(|axle| AxleGauge {
            name: safe(&axle.name),
            figure: axle.against_limit(job.units),
            share: (axle.load / axle.max * Decimal::ONE_HUNDRED).round_dp(1),
        });
        let advice = plan.advice(number).iter().map(|own| AdviceLine {
            kind: own.concern.kind(),
            sentence: advice::sentence(plan, placements, own, Lengths::of_list(plan)),
            steps: advice::steps(own, MOST_RUNS_OF_STEPS),
        });
        let designs = plan.pallets_in(number).map_or(&[][..], |built| &built.designs);
        let pallets = tally(designs.iter().copied()).filter_map(|(design, count)| {
            let sheet = Sheet::of(plan, design)?;
            let weight = sheet.weight().map(|weight| job.units.show_weight(weight));
            Some((KindRow::of_pallet(plan, sheet, count), weight.unwrap_or_default()))
        });
        let boxes = match designs.len() {
            0 => counted(load.boxes, "box", "boxes"),
            count => counted(count, "pallet", "pallets"),
        };
        let viewpoint = [
            Some(if staging.is_bottom_up {
                "Seen from above."
            } else {
                "Seen from the door's left."
            }),
            Some("Grey boxes are in already."),
            (!container.obstacles.is_empty()).then_some("Dark blocks are obstacles."),
            (!designs.is_empty()).then_some("A letter names a pallet's sheet."),
        ];
        Self {
            name: container.name.as_deref().map_or_else(|| size.clone(), safe),
            size: container.name.as_ref().map(|_| size),
            fill: figures::fill(plan, load, &lots, designs.len()),
            boxes,
            weight: figures::weight(plan, load),
            length: figures::length(plan, load),
            gross_mass: figures::gross_mass(plan, load),
            centre: figures::centre(plan, load),
            limit: summary::limit(load),
            axles: axles.collect(),
            advice: advice.collect(),
            pallets: pallets.collect(),
            cargo: Cargo::new(plan, &lots),
            viewpoint: Vec::from_iter(viewpoint.into_iter().flatten()).join(" "),
            stages: Stage::of_load(plan, number, placements, staging),
        }
    }

    pub fn gauges(&self) -> [&Figure; 3] {
        [&self.fill, &self.weight, &self.length]
    }
}
