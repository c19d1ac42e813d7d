//! A plan's distinct pallets, as every paper describes them.

use std::cmp::Reverse;

use super::paper::Lot;
use crate::document::pallets::{Design, Palletised};
use crate::document::{CheckedPlan, Decimal};
use crate::phrase::safe;

const MOST_KINDS_NAMED: usize = 3;

/// One of the distinct pallets, in the user's units.
#[derive(Clone, Copy)]
pub struct Sheet<'a> {
    plan: &'a CheckedPlan,
    pub design: &'a Design,
    number: usize,
}

impl<'a> Sheet<'a> {
    pub fn each(plan: &'a CheckedPlan) -> impl Iterator<Item = Self> {
        let designs = plan.pallets().into_iter().flat_map(|built| &built.designs);
        designs.enumerate().map(move |(number, design)| Self { plan, design, number })
    }

    pub fn of(plan: &'a CheckedPlan, number: usize) -> Option<Self> {
        Some(Self { plan, design: plan.pallets()?.designs.get(number)?, number })
    }

    pub fn letter(self) -> String {
        Palletised::letter(self.number)
    }

    pub fn name(self) -> String {
        Palletised::name(self.number)
    }

    /// The kind of pallet that it is built on. The text is the user's.
    pub fn deck_name(self) -> String {
        self.plan.document().pallet_name(self.design.deck.kind.into())
    }

    /// With its deck.
    pub fn size(self) -> [Decimal; 3] {
        self.design.as_box.size.to_array().map(|side| self.plan.job().scale().length.times(side))
    }

    /// With its tare. `None` if the cartons' weights are not given.
    pub fn weight(self) -> Option<Decimal> {
        let job = self.plan.job();
        job.has_weights().then(|| job.scale().weight.times(self.design.as_box.weight))
    }

    /// `12 × Kettles, 4 × Toasters`.
    pub fn contents(self) -> String {
        named(self.plan, Lot::each(&self.design.cartons))
    }
}

/// `9 × Kettles, 3 × Toasters`, with the most numerous first, and `others` for all past three.
pub fn named(plan: &CheckedPlan, mut lots: Vec<Lot>) -> String {
    lots.sort_by_key(|lot| Reverse(lot.count));
    let name = |lot: &Lot| format!("{} × {}", lot.count, safe(&plan.document().box_name(lot.kind)));
    let mut names = Vec::from_iter(lots.iter().take(MOST_KINDS_NAMED).map(name));
    names.extend((lots.len() > MOST_KINDS_NAMED).then(|| "others".into()));
    names.join(", ")
}
