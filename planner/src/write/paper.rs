//! A plan's figures as the dock's papers give them: in the list's unit, and with the tare.

use std::collections::BTreeMap;

use wallpack_core::Placement;
use wallpack_core::summary::LoadSummary;

use crate::document::{CheckedPlan, Decimal, LengthUnit, Unit, Units};
use crate::presets::PRESETS;

/// Brings the job's lengths to the unit that they are shown in.
#[derive(Clone, Copy)]
pub struct Lengths {
    job: Option<LengthUnit>,
    pub unit: Option<LengthUnit>,
}

impl Lengths {
    pub fn of_job(plan: &CheckedPlan) -> Self {
        let job = plan.document().units.length;
        Self { job, unit: job }
    }

    /// Feet stay inches, since a twelfth has no exact decimals.
    pub fn of_list(plan: &CheckedPlan) -> Self {
        let job = plan.document().units.length;
        let own = plan.job().paperwork.list_unit.filter(|&unit| unit != LengthUnit::Foot);
        Self { job, unit: own.or(job) }
    }

    pub fn number(self, length: Decimal) -> Decimal {
        let units = self.job.zip(self.unit).filter(|(from, to)| from != to);
        units.and_then(|(from, to)| from.convert(length, to)).unwrap_or(length)
    }

    fn units(self) -> Units {
        Units { length: self.unit, weight: None }
    }

    /// `60 cm`.
    pub fn text(self, length: Decimal) -> String {
        self.units().show_length(self.number(length))
    }

    /// `0–120 cm`.
    pub fn stretch(self, ends: [Decimal; 2]) -> String {
        let [from, to] = ends.map(|end| self.number(end));
        self.units().show_length(format_args!("{from}–{to}"))
    }

    /// `60 × 40 × 22 cm`.
    pub fn size(self, size: [Decimal; 3]) -> String {
        let [length, width, height] = size.map(|side| self.number(side));
        self.units().show_length(format_args!("{length} × {width} × {height}"))
    }
}

/// Some boxes of one kind.
#[derive(Clone, Copy)]
pub struct Lot {
    /// An index into the job's boxes.
    pub kind: usize,
    pub count: u32,
}

impl Lot {
    /// A load's boxes, in the job's order.
    pub fn each(placements: &[Placement]) -> Vec<Self> {
        let mut counts = BTreeMap::<usize, u32>::new();
        placements.iter().for_each(|placed| *counts.entry(placed.kind.into()).or_default() += 1);
        counts.into_iter().map(|(kind, count)| Self { kind, count }).collect()
    }

    pub fn weight(self, plan: &CheckedPlan) -> Option<Decimal> {
        let each = plan.document().boxes[self.kind].weight?;
        Some(each.saturating_mul(self.count.into()).normalize())
    }
}

/// The cubic metres of some boxes, to the litre. `None` if the job names no unit.
pub fn volume(plan: &CheckedPlan, lots: &[Lot]) -> Option<Decimal> {
    let job = plan.document();
    let metres = job.units.length?.convert(Decimal::ONE, LengthUnit::Metre)?;
    let volumes = lots.iter().map(|lot| {
        let factors = [metres, metres, metres, lot.count.into()];
        factors.into_iter().fold(job.boxes[lot.kind].volume(), Decimal::saturating_mul)
    });
    Some(volumes.fold(Decimal::ZERO, Decimal::saturating_add).round_dp(3).normalize())
}

/// In the job's unit of weight.
pub struct GrossMass {
    pub total: Decimal,
    pub tare: Decimal,
    /// The job gives no tare, so this is its preset's.
    pub is_typical: bool,
}

impl GrossMass {
    /// `None` without the boxes' weights, or without a tare.
    pub fn of(plan: &CheckedPlan, load: &LoadSummary) -> Option<Self> {
        let job = plan.document();
        let container = &job.containers[usize::from(load.container)];
        let typical = || {
            let name = container.name.as_deref()?;
            let preset = PRESETS.iter().find(|preset| preset.name == name)?;
            let tare = preset.units.1.convert(preset.tare?.into(), job.units.weight?)?;
            Some(tare.round_sf(4)?.normalize())
        };
        let tare = container.tare.or_else(typical).filter(|_| plan.job().has_weights())?;
        let total = plan.job().scale().weight.times(load.weight).saturating_add(tare).normalize();
        Some(Self { total, tare, is_typical: container.tare.is_none() })
    }
}
