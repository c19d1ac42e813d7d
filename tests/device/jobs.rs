//! Jobs for the tests.

use serde_json::{Value, json};

use crate::support::Folder;

/// Writes an instance of the thesis's T 120 set as `job.json`.
pub fn thesis(folder: &Folder, seed: u32) {
    let recipe = "--container 100x100x100 --sides 1..50 --volume 120 --types 0";
    folder.run(&format!("generate {recipe} --seed {seed} -o job.json")).succeeds();
}

/// Writes the first instance of a BR class as `job.json`.
pub fn br(folder: &Folder, class: u32) {
    folder.run(&format!("generate --br {class} --instance 1 -o job.json")).succeeds();
}

/// The digits and their GS1 check digit.
pub fn with_check_digit(digits: &str) -> String {
    let weighted = digits.bytes().rev().zip([3, 1].into_iter().cycle());
    let sum: u32 = weighted.map(|(digit, weight)| u32::from(digit - b'0') * weight).sum();
    format!("{digits}{}", (10 - sum % 10) % 10)
}

/// Kinds of ten boxes each, with 64 bytes of name and barcode, which all fit in the container.
pub fn named_kinds(kinds: u32) -> Value {
    let boxes = (0..kinds).map(|kind| {
        json!({
            "name": format!("{:.<50}", format!("Carton of article {kind}")),
            "barcode": with_check_digit(&format!("0401234{kind:06}")),
            "length": 200 + kind % 13 * 9, "width": 180 + kind % 7 * 11, "height": 150 + kind % 5 * 20,
            "quantity": 10, "weight": 1 + kind % 9,
        })
    });
    json!({
        "units": {"length": "mm", "weight": "kg"},
        "containers": [{"name": "40hc", "length": 12032, "width": 2350, "height": 2697}],
        "boxes": boxes.collect::<Vec<_>>(),
    })
}

/// A job in which every field and rule is set, in units that are no power of ten.
pub fn every_rule() -> Value {
    json!({
        "units": {"length": "in", "weight": "lb"},
        "containers": [{"name": "Van", "length": 120, "width": 60, "height": 62.5, "payload": 2500,
                        "door": {"width": 55, "height": 57.5}, "cost": 310.5}],
        "boxes": [
            {"name": "Flour", "length": 20, "width": 15, "height": 12.5, "quantity": 20, "weight": 22.5,
             "max_load": 90, "class": "food", "stop": 2, "value": 30, "barcode": "4012345678901"},
            {"name": "Bleach ☣", "length": 15, "width": 15, "height": 17.5, "quantity": 8, "weight": 35,
             "floor_only": true, "class": "chemicals", "priority": -1, "value": 12.25},
            {"name": "Mirror", "length": 30, "width": 5, "height": 25, "quantity": 4, "weight": 7.5,
             "vertical": ["length", "height"], "stackable": false, "priority": 2, "value": 99},
        ],
        "rules": {"support": 80, "balance": 30, "group": true,
                  "separate": [{"classes": ["food", "chemicals"], "gap": 10}]},
    })
}

/// What a loader scans for each box of a plan's first load.
pub fn labels(plan: &Value) -> Vec<&str> {
    let kinds = placements(plan).iter().map(|placed| placed["box"].as_u64().unwrap() as usize);
    let kinds = kinds.map(|kind| &plan["job"]["boxes"][kind]);
    kinds.map(|kind| kind["barcode"].as_str().or(kind["name"].as_str()).unwrap()).collect()
}

/// The placements of a plan's first load.
pub fn placements(plan: &Value) -> &[Value] {
    plan["loads"][0]["placements"].as_array().map_or(&[], Vec::as_slice)
}

/// Two vans with obstacles of their own, and the rules that came with those.
pub fn drums_in_vans() -> Value {
    let arch = |y| json!({"x": 1500, "y": y, "z": 0, "length": 800, "width": 200, "height": 300});
    let step = json!({"x": 0, "y": 0, "z": 0, "length": 400, "width": 1700, "height": 150, "stackable": true});
    let van = |walls, obstacles| json!({"length": 3000, "width": 1700, "height": 1400, "walls": walls, "obstacles": obstacles});
    json!({
        "units": {"length": "mm"},
        "containers": [van(true, json!([step])), van(false, json!([arch(0), arch(1500)]))],
        "boxes": [
            {"name": "Drum", "shape": "cylinder", "length": 585, "width": 585, "height": 880, "quantity": 10},
            {"name": "Pump", "length": 700, "width": 400, "height": 450, "quantity": 16, "turn": false},
            {"name": "Eggs", "length": 400, "width": 300, "height": 200, "quantity": 60, "max_layers": 3},
        ],
        "rules": {"clearance": 15},
    })
}

/// Three pallets of two classes that must stay apart, and a loose ladder.
pub fn palletised() -> Value {
    let cartons = |name, height, quantity| json!({"name": name, "class": name, "length": 600, "width": 400, "height": height, "quantity": quantity});
    let ladder =
        json!({"name": "Ladder", "length": 2500, "width": 400, "height": 100, "loose": true});
    json!({
        "containers": [{"length": 6000, "width": 2400, "height": 2400}],
        "pallets": [{"length": 1200, "width": 800, "height": 1000, "deck": 144}],
        "boxes": [cartons("Flour", 400, 16), cartons("Bleach", 400, 8), ladder],
        "rules": {"separate": [{"classes": ["Flour", "Bleach"], "gap": 500}]},
    })
}
