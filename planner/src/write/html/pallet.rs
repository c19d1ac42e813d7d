//! What the page says about one distinct pallet.

use super::figures::Figure;
use super::kind_row::Cargo;
use super::stage::Stage;
use super::stages::Staging;
use crate::document::CheckedPlan;
use crate::phrase::{counted, safe};
use crate::write::pallets::Sheet;
use crate::write::paper::{Lengths, Lot};

const MOST_LOADS_NAMED: usize = 8;

pub struct PalletView {
    pub name: String,
    /// `Build 16, on pallet-eur`.
    pub task: String,
    pub copies: u32,
    pub boxes: String,
    pub gauges: [Figure; 3],
    /// The loads that it goes into, its stop, and what may stand on it.
    pub handling: String,
    pub cargo: Cargo,
    pub stages: Vec<Stage>,
}

impl PalletView {
    pub fn each(plan: &CheckedPlan, stagings: &[Staging]) -> Vec<Self> {
        let mut loads = vec![Vec::new(); stagings.len()];
        for (load, own) in plan.pallets().into_iter().flat_map(|built| &built.loads).enumerate() {
            own.designs.iter().for_each(|&design| loads[design].push(load));
        }
        let each = Sheet::each(plan).zip(stagings).zip(loads);
        each.map(|((sheet, staging), loads)| Self::new(plan, sheet, staging, &loads)).collect()
    }

    fn new(plan: &CheckedPlan, sheet: Sheet<'_>, staging: &Staging, loads: &[usize]) -> Self {
        let (cartons, copies) = (&sheet.design.cartons, sheet.design.as_box.quantity);
        Self {
            name: sheet.name(),
            task: format!("Build {copies}, on {}", safe(&sheet.deck_name())),
            copies,
            boxes: counted(cartons.len(), "box", "boxes"),
            gauges: gauges(plan, sheet),
            handling: handling(plan, sheet, loads),
            cargo: Cargo::new(plan, &Lot::each(cartons)),
            stages: Stage::of_pallet(plan, cartons, staging),
        }
    }
}

fn gauges(plan: &CheckedPlan, sheet: Sheet<'_>) -> [Figure; 3] {
    let (deck, unit) = (sheet.design.deck, sheet.design.as_box);
    let (job, lengths) = (plan.document(), Lengths::of_list(plan));
    let [length, width, height] = sheet.size();
    let row = &job.pallets[usize::from(deck.kind)];
    let overhangs = (unit.size.length, unit.size.width) != (deck.length, deck.width);
    [
        Figure {
            label: "Height",
            value: lengths.text(height),
            note: format!("of {}, with the deck", lengths.text(row.height)),
            share: Some(100.0 * f64::from(unit.size.height) / f64::from(deck.height)),
        },
        Figure {
            label: "Weight",
            value: sheet.weight().map_or("–".into(), |weight| job.units.show_weight(weight)),
            note: match sheet.weight() {
                Some(_) => format!("with the tare of {}", job.units.show_weight(row.tare)),
                None => "not given".into(),
            },
            share: (sheet.weight().and(deck.payload))
                .map(|payload| 100.0 * (unit.weight - deck.tare) as f64 / payload as f64),
        },
        Figure {
            label: "Base",
            value: format!("{} × {}", lengths.number(length), lengths.number(width)),
            note: if overhangs { "with overhang" } else { "no overhang" }.into(),
            share: None,
        },
    ]
}

fn handling(plan: &CheckedPlan, sheet: Sheet<'_>, loads: &[usize]) -> String {
    let (job, unit) = (plan.document(), sheet.design.as_box);
    let mut runs = loads.chunk_by(|first, next| first == next);
    let named = runs.by_ref().take(MOST_LOADS_NAMED);
    let mut named =
        Vec::from_iter(named.map(|run| format!("{} into load {}", run.len(), run[0] + 1)));
    named.extend(runs.next().map(|_| "and more".into()));
    let on_top = match unit.max_load.map(|most| plan.job().scale().weight.times(most)) {
        _ if !unit.stackable => "Put nothing on top.".into(),
        Some(most) => format!("At most {} on top.", job.units.show_weight(most)),
        None => "May be stacked on.".into(),
    };
    let sentences = [
        (plan.summaries().len() > 1).then(|| named.join(", ") + "."),
        job.boxes.iter().any(|row| row.stop > 1).then(|| format!("For stop {}.", unit.stop)),
        Some("Wrap or strap it before it is moved.".into()),
        Some(on_top),
    ];
    Vec::from_iter(sentences.into_iter().flatten()).join(" ")
}
