//! A failing plan for each fault that a plan with pallets can have.

use serde_json::{Value, json};
use wallpack_planner::{Input, check};

use super::{cartons, eur, order, with};

/// Two pallets side by side, the first with a carton on a carton, and then a loose box.
fn plan() -> Value {
    let at = |[x, y, z]: [i64; 3], rest| with(json!({"x": x, "y": y, "z": z}), rest);
    let carton = |kind, place, pallet: Option<u32>| {
        at(
            place,
            json!({"box": kind, "length": 600, "width": 400, "height": 400, "pallet": pallet}),
        )
    };
    let pallet = |x, height| {
        at([x, 0, 0], json!({"pallet": 0, "length": 1200, "width": 800, "height": height}))
    };
    let kind = |quantity| cartons([600, 400, 400], quantity);
    let mut loose = carton(3, [3000, 0, 0], None);
    loose.as_object_mut().unwrap().remove("pallet");
    json!({
        "job": order(&[kind(1), kind(1), kind(1), with(kind(1), json!({"loose": true}))]),
        "loads": [{
            "container": 0,
            "pallets": [pallet(0, 944), pallet(1200, 544)],
            "placements": [
                carton(0, [600, 0, 144], Some(0)),
                carton(1, [600, 0, 544], Some(0)),
                carton(2, [1200, 0, 144], Some(1)),
                loose,
            ],
        }],
    })
}

/// Each change is a JSON pointer to an object, and the keys to set in it.
fn faults(changes: &[(&str, Value)]) -> Vec<String> {
    let mut plan = plan();
    for (pointer, keys) in changes {
        let object = plan.pointer_mut(pointer).unwrap();
        *object = with(object.take(), keys.clone());
    }
    let verdict = check(Input::bytes("plan", plan.to_string())).unwrap();
    let faults = verdict.violations().iter().map(|fault| format!("{}: {fault}", fault.rule()));
    faults.chain(verdict.warnings().iter().map(ToString::to_string)).collect()
}

#[track_caller]
fn assert_fault(changes: &[(&str, Value)], start: &str) {
    let faults = faults(changes);
    assert!(faults.iter().any(|fault| fault.starts_with(start)), "{start}: {faults:#?}");
}

const DECK: &str = "/job/pallets/0";
const TRUCK: &str = "/job/containers/0";
const FIRST: &str = "/loads/0/pallets/0";
const SECOND: &str = "/loads/0/pallets/1";
const LOWER: &str = "/loads/0/placements/0";
const UPPER: &str = "/loads/0/placements/1";
const LONE: &str = "/loads/0/placements/2";

#[test]
fn the_plan_that_the_others_spoil_is_valid() {
    assert_eq!(faults(&[]), [""; 0]);
}

#[test]
fn a_pallet_must_be_one_of_the_jobs() {
    let second = "loads[0].pallets[1]";
    for (keys, rule, cause) in [
        (json!({"pallet": 1}), "index", "is one of pallets[1]"),
        (json!({"y": -1}), "bounds", "sticks out of the container"),
        (json!({"length": 1199}), "pallets", "is smaller than the deck"),
        (json!({"width": 801}), "pallets", "is smaller than the deck"),
        (json!({"height": 1801}), "pallets", "is higher than"),
    ] {
        assert_fault(&[(SECOND, keys)], &format!("{rule}: {second} {cause}"));
    }
    assert_fault(&[(DECK, json!({"quantity": 1}))], "quantity: the plan uses 2 of pallets[0]");
    assert_fault(&[(DECK, json!({"payload": 19}))], "payload: loads[0].pallets[0] carries more");
    assert_fault(&[(LONE, json!({"pallet": 0}))], "pallets: loads[0].pallets[1] has no carton");
    assert_fault(&[(FIRST, json!({"weight": 20}))], "plan: loads[0].pallets[0].weight is 20");
}

#[test]
fn a_carton_must_stand_on_its_pallet() {
    for (keys, rule, cause) in [
        (json!({"pallet": 2}), "index", "is on pallets[2]"),
        (json!({"x": 1801}), "pallets", "sticks out of pallets[1]"),
        (json!({"z": 145}), "pallets", "sticks out of pallets[1]"),
        (json!({"z": 143}), "pallets", "reaches into the deck"),
        (json!({"box": 3}), "loose", "is `loose`, but"),
        (json!({"height": 399}), "size", "is 600"),
    ] {
        assert_fault(&[(LONE, keys)], &format!("{rule}: loads[0].placements[2] {cause}"));
    }
    let on_no_pallet = "loose: loads[0].placements[3] is on no pallet";
    assert_fault(&[("/job/boxes/3", json!({"loose": false}))], on_no_pallet);
    assert_fault(
        &[(LOWER, json!({"pallet": 1}))],
        "order: loads[0].placements[1] is on pallets[0]",
    );
    assert_fault(&[(LONE, json!({"box": 0}))], "quantity: the plan places 2 of boxes[0]");
    let wide = [(DECK, json!({"overhang": 300})), (SECOND, json!({"width": 1400, "length": 1500}))];
    assert_fault(&wide, "pallets: loads[0].placements[2] has its middle past the edge");
}

#[test]
fn the_cartons_of_a_pallet_keep_every_rule() {
    let (lower, upper) = ("/job/boxes/0", "/job/boxes/1");
    let across = json!({"length": 400, "width": 600});
    let lying = (LONE, json!({"length": 400, "height": 600}));
    for (changes, start) in [
        (
            vec![(UPPER, json!({"z": 500}))],
            "overlap: loads[0].placements[1] overlaps placements[0]",
        ),
        (vec![(UPPER, json!({"y": 1}))], "support: loads[0].placements[1]"),
        (
            vec![(LOWER, json!({"z": 544})), (UPPER, json!({"z": 144}))],
            "order: loads[0].placements[0]",
        ),
        (vec![(lower, json!({"stackable": false}))], "stackable: loads[0].placements[1]"),
        (vec![(lower, json!({"max_load": 9}))], "max_load: loads[0].placements[0]"),
        (vec![(upper, json!({"floor_only": true}))], "floor_only: loads[0].placements[1]"),
        (vec![(upper, json!({"stop": 2}))], "stop: loads[0].pallets[0] has cartons of more"),
        (vec![lying, (SECOND, json!({"height": 744}))], "vertical: loads[0].placements[2]"),
        (
            vec![("/job/boxes/2", json!({"turn": false})), (LONE, across)],
            "turn: loads[0].placements[2]",
        ),
        (
            vec![(lower, json!({"quantity": 2, "max_layers": 1})), (UPPER, json!({"box": 0}))],
            "max_layers: loads[0].placements[0]",
        ),
    ] {
        assert_fault(&changes, start);
    }
}

#[test]
fn classes_are_kept_apart_on_a_pallet_and_between_pallets() {
    let rules = json!({"rules": {"separate": [{"classes": ["food", "bleach"]}]}});
    for (kind, start) in [
        ("/job/boxes/1", "separate: loads[0].pallets[0] has classes"),
        ("/job/boxes/2", "separate: loads[0].placements[2] is nearer to placements[0]"),
    ] {
        let food = ("/job/boxes/0", json!({"class": "food"}));
        assert_fault(&[("/job", rules.clone()), food, (kind, json!({"class": "bleach"}))], start);
    }
}

#[test]
fn built_pallets_keep_every_rule_of_their_container() {
    let obstacle = json!({"x": 1300, "y": 700, "z": 0, "length": 100, "width": 100, "height": 100});
    let axles = [0, 13_000].map(|x| json!({"x": x, "empty": 0, "max": 60}));
    let on_top = vec![(SECOND, json!({"x": 0, "z": 944})), (LONE, json!({"x": 0, "z": 1088}))];
    // One carton is too little of a top to stand on.
    let on_one = [on_top.clone(), vec![(DECK, with(eur(), json!({"stackable": true})))]].concat();
    for (changes, start) in [
        (vec![(SECOND, json!({"x": 1199}))], "overlap: loads[0].pallets[1] overlaps pallets[0]"),
        (
            vec![("/loads/0/placements/3", json!({"x": 2399}))],
            "overlap: loads[0].placements[3] overlaps pallets[1]",
        ),
        (vec![(TRUCK, json!({"height": 943}))], "bounds: loads[0].pallets[0]"),
        (vec![(TRUCK, json!({"payload": 89}))], "payload: loads[0] weighs more"),
        (
            vec![(TRUCK, json!({"door": {"width": 2400, "height": 943}}))],
            "door: loads[0].pallets[0]",
        ),
        (vec![(TRUCK, json!({"obstacles": [obstacle]}))], "obstacles: loads[0].pallets[1]"),
        (vec![(TRUCK, json!({"axles": axles}))], "axles: loads[0]"),
        (
            vec![("/job/boxes/2", json!({"stop": 2}))],
            "stop: loads[0].pallets[0] cannot be unloaded: pallets[1]",
        ),
        (vec![("/job", json!({"rules": {"balance": 10}}))], "balance: loads[0]"),
        (vec![("/job", json!({"rules": {"clearance": 10}}))], "clearance: loads[0].pallets[1]"),
        (on_top, "stackable: loads[0].pallets[1] rests on pallets[0]"),
        (on_one, "stackable: loads[0].pallets[1] rests on pallets[0]"),
    ] {
        assert_fault(&changes, start);
    }
}
