//! The figures at the head of a load's page.

use wallpack_core::summary::LoadSummary;

use crate::document::{CheckedPlan, Decimal};
use crate::phrase::counted;
use crate::write::paper::{self, GrossMass, Lengths, Lot};
use crate::write::summary;

pub struct Figure {
    pub label: &'static str,
    pub value: String,
    pub note: String,
    /// In percent of its limit.
    pub share: Option<f64>,
}

pub fn fill(plan: &CheckedPlan, load: &LoadSummary, lots: &[Lot], pallets: usize) -> Figure {
    let pallets =
        if pallets > 0 { counted(pallets, "pallet", "pallets") + ", " } else { String::new() };
    let volume = paper::volume(plan, lots).map_or(String::new(), |m3| format!(", {m3} m³"));
    Figure {
        label: "Fill",
        value: format!("{:.2}%", load.fill),
        note: pallets + &counted(load.boxes, "box", "boxes") + &volume,
        share: Some(load.fill),
    }
}

pub fn gross_mass(plan: &CheckedPlan, load: &LoadSummary) -> Option<Figure> {
    let (gross, units) = (GrossMass::of(plan, load)?, plan.document().units);
    let tare = units.show_weight(gross.tare);
    let note = if gross.is_typical {
        format!("with a typical tare of {tare}; see the door for this one’s")
    } else {
        format!("with the tare of {tare}")
    };
    Some(Figure { label: "Gross mass", value: units.show_weight(gross.total), note, share: None })
}

pub fn weight(plan: &CheckedPlan, load: &LoadSummary) -> Figure {
    let (job, container) = (plan.document(), usize::from(load.container));
    if !plan.job().has_weights() {
        return Figure {
            label: "Weight",
            value: "–".into(),
            note: "not given".into(),
            share: None,
        };
    }
    let of_payload = |payload| format!("of {}", job.units.show_weight(payload));
    let payload = plan.job().core().containers[container].payload;
    Figure {
        label: "Weight",
        value: job.units.show_weight(plan.job().scale().weight.times(load.weight)),
        note: job.containers[container].payload.map_or("no payload given".into(), of_payload),
        share: payload.map(|payload| 100.0 * load.weight as f64 / payload as f64),
    }
}

pub fn length(plan: &CheckedPlan, load: &LoadSummary) -> Figure {
    let (job, container) = (plan.document(), usize::from(load.container));
    let whole = plan.job().core().containers[container].size.length;
    Figure {
        label: "Length used",
        value: Lengths::of_list(plan).text(plan.job().scale().length.times(load.length_used)),
        note: format!("of {}", Lengths::of_list(plan).text(job.containers[container].length)),
        share: Some(100.0 * f64::from(load.length_used) / f64::from(whole)),
    }
}

pub fn centre(plan: &CheckedPlan, load: &LoadSummary) -> Figure {
    let show = |length: Decimal| Lengths::of_list(plan).text(length);
    let by_volume = if load.weight == 0 { " (by volume)" } else { "" };
    let (value, note) = match summary::centre_of_gravity(plan, load).map(|centre| centre.map(show))
    {
        Some([x, y, z]) => (x, format!("from the front, {y} from the left, {z} up{by_volume}")),
        None => ("–".into(), String::new()),
    };
    Figure { label: "Centre of gravity", value, note, share: None }
}
