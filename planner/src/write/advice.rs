//! Advice in words.

use wallpack_core::advice::{Concern, Direction};
use wallpack_core::{Placement, Side};

use super::pallets::named;
use super::paper::{Lengths, Lot};
use crate::document::{CheckedPlan, LoadAdvice, OnPallets};
use crate::phrase::{counted, safe};

pub const CAVEAT: &str = "This is advice; it does not certify that the load is secured.";

/// As seen from the door.
fn place(towards: Direction) -> &'static str {
    match towards {
        Direction::Front => "the front wall",
        Direction::Door => "the door",
        Direction::Left => "the left wall",
        Direction::Right => "the right wall",
    }
}

/// `12 boxes (9 Kettles, 3 Toasters)`.
fn which(plan: &CheckedPlan, boxes: &[Placement], indices: &[u32]) -> String {
    let lots = Lot::each(&Vec::from_iter(indices.iter().map(|&index| boxes[index as usize])));
    let names = match lots[..] {
        [only] => safe(&plan.document().box_name(only.kind)),
        _ => named(plan, lots),
    };
    format!("{} ({names})", counted(indices.len(), "box", "boxes"))
}

/// `3 pallets and 2 boxes (Sofas)`.
fn which_units(plan: &CheckedPlan, boxes: &[Placement], units: &OnPallets) -> String {
    let pallets =
        (!units.pallets.is_empty()).then(|| counted(units.pallets.len(), "pallet", "pallets"));
    let loose = (!units.loose.is_empty()).then(|| which(plan, boxes, &units.loose));
    Vec::from_iter(pallets.into_iter().chain(loose)).join(" and ")
}

/// `boxes` are those of the load that it is about.
pub fn sentence(
    plan: &CheckedPlan,
    boxes: &[Placement],
    advice: &LoadAdvice,
    lengths: Lengths,
) -> String {
    let which = || match &advice.on_pallets {
        Some(units) => which_units(plan, boxes, units),
        None => which(plan, boxes, &advice.placements),
    };
    match advice.concern {
        Concern::Tipping { towards } => {
            format!("Lash or brace {} against tipping towards {}.", which(), place(towards))
        }
        Concern::Void { towards, least, most } => {
            let ends = [least, most].map(|gap| plan.job().scale().length.times(gap));
            let gap = if least == most { lengths.text(ends[0]) } else { lengths.stretch(ends) };
            format!(
                "Fill or brace the {gap} of free floor from {} towards {}.",
                which(),
                place(towards)
            )
        }
        Concern::Crush => format!(
            "{} may be crushed by more weight than a full stack of the same kind; give a max_load \
             to be sure.",
            which()
        ),
        Concern::Balance { side, centre } => {
            let (whole, from) = match side {
                Side::Length => ("length", "front wall"),
                Side::Width => ("width", "left wall"),
                Side::Height => ("height", "floor"),
            };
            format!(
                "The centre of gravity is {centre:.0}% of the {whole} from the {from}; tell the \
                 driver and whoever lifts the load."
            )
        }
        other => format!("Look at {}: {}.", which(), other.kind()),
    }
}

/// `4–9, 12`: the steps of the loading order that it is about, counted from 1.
pub fn steps(advice: &LoadAdvice, most_runs: usize) -> String {
    let mut runs = advice.placements.chunk_by(|before, after| before + 1 == *after);
    let mut named = Vec::from_iter(runs.by_ref().take(most_runs).map(|run| match run {
        [first, .., last] => format!("{}–{}", first + 1, last + 1),
        _ => (run[0] + 1).to_string(),
    }));
    named.extend(runs.next().map(|_| "and more".into()));
    named.join(", ")
}
