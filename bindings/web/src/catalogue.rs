//! What the page offers to choose from.

use serde_json::json;
use wallpack_planner::ListColumn;
use wallpack_planner::internal::{PRESETS, Preset, Unit};
use wasm_bindgen::prelude::wasm_bindgen;

/// The standard containers, and the fields of a cargo list.
#[wasm_bindgen]
pub fn catalogue() -> String {
    let presets = PRESETS.iter().map(|preset| {
        let Preset { name, description, size, payload, units: (unit, weight_unit), .. } = preset;
        json!({
            "name": name, "description": description, "size": size, "payload": payload,
            "unit": unit.symbol(), "weightUnit": weight_unit.symbol(),
            "deck": preset.pallet.map(|empty| empty.deck),
        })
    });
    json!({"presets": Vec::from_iter(presets), "fields": Vec::from_iter(ListColumn::fields())})
        .to_string()
}
