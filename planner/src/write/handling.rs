//! The marks that tell a loader how to treat a box.

use wallpack_core::Sides;

use crate::document::{BoxRow, SIDES, Units};

/// `keep upright, do not stack`, or nothing.
pub fn marks(row: &BoxRow, units: Units) -> String {
    let marks = [
        sides_up(row.vertical),
        (!row.turn).then(|| "do not turn".into()),
        (!row.stackable).then(|| "do not stack".into()),
        row.max_load.map(|load| format!("at most {} on top", units.show_weight(load))),
        row.max_layers.map(|most| format!("at most {most} high")),
        row.floor_only.then(|| "floor only".into()),
    ];
    Vec::from_iter(marks.into_iter().flatten()).join(", ")
}

/// Whether its marks ask for more than keeping it upright.
pub fn needs_care(row: &BoxRow) -> bool {
    let limits_stacking = !row.stackable || row.max_load.is_some() || row.max_layers.is_some();
    limits_stacking || row.floor_only || !row.turn
}

fn sides_up(sides: Sides) -> Option<String> {
    let names = SIDES.iter().filter(|(_, side)| sides.contains(*side)).map(|(name, _)| *name);
    match sides {
        Sides::ANY => None,
        Sides::UPRIGHT => Some("keep upright".into()),
        _ => Some(format!("{} up", Vec::from_iter(names).join(" or "))),
    }
}
