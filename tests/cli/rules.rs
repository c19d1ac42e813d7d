//! The keys and flags for turns, layers, cylinders, obstacles, clearance and walls.

use serde_json::{Value, json};

use crate::support::{Folder, Run, placements};

fn job() -> Value {
    json!({
        "units": {"length": "cm", "weight": "kg"},
        "containers": [{"length": 300, "width": 170, "height": 140, "walls": false, "obstacles": [
            {"x": 150, "y": 0, "z": 0, "length": 80.25, "width": 20, "height": 30, "stackable": true},
        ]}],
        "boxes": [
            {"length": 58.5, "width": 58.5, "height": 88, "quantity": 3, "shape": "cylinder"},
            {"length": 70, "width": 40, "height": 45, "quantity": 5, "turn": false, "max_layers": 2},
        ],
        "rules": {"clearance": 1.5},
    })
}

fn solve(job: &Value, flags: &str) -> Run {
    let folder = Folder::with("in", job.to_string());
    folder.run(&format!("solve in --iterations 2000 --threads 1 --json {flags}"))
}

fn with(pointer: &str, value: Value) -> Value {
    let (mut job, (object, key)) = (job(), pointer.rsplit_once('/').unwrap());
    job.pointer_mut(object).unwrap()[key] = value;
    job
}

#[test]
fn a_plan_repeats_the_keys_and_passes_the_check() {
    let plan = solve(&job(), "").json();
    let keys = "containers/0/walls containers/0/obstacles boxes/0/shape boxes/1/turn \
                boxes/1/max_layers rules/clearance";
    for key in keys.split(' ').map(|key| format!("/{key}")) {
        assert_eq!(plan["job"].pointer(&key), job().pointer(&key), "{key}");
    }
    assert_eq!(placements(&plan).len(), 8);
    assert_eq!(solve(&plan, "").json(), plan);
    Folder::with("plan", plan.to_string()).run("check plan").succeeds();
}

#[test]
fn defaults_get_no_key() {
    let job = json!({
        "containers": [{"length": 9, "width": 9, "height": 9, "walls": true, "obstacles": []}],
        "boxes": [{"length": 1, "width": 1, "height": 1, "turn": true, "shape": "cuboid"}],
        "rules": {"clearance": 0},
    });
    let written = solve(&job, "").json()["job"].to_string();
    for key in ["walls", "obstacles", "turn", "shape", "max_layers", "clearance"] {
        assert!(!written.contains(key), "{written}");
    }
}

#[test]
fn a_box_is_centred_in_its_space_exactly() {
    let job = json!({"containers": [{"length": 13, "width": 13, "height": 10}],
                     "boxes": [{"length": 10, "width": 10, "height": 10}]});
    let plan = solve(&job, "--clearance 3").json();
    assert_eq!([&placements(&plan)[0]["x"], &placements(&plan)[0]["y"]], [1.5, 1.5]);
}

#[test]
fn a_bad_value_is_named() {
    for (key, value, message) in [
        ("/boxes/0/shape", json!("cilinder"), "boxes[0].shape is \"cilinder\""),
        ("/boxes/0/width", json!(50), "boxes[0].width must equal length"),
        ("/boxes/1/turn", json!("no"), "boxes[1].turn is the text"),
        ("/boxes/1/vertical", json!(["width", "height"]), "boxes[1].turn is false"),
        ("/boxes/1/max_layers", json!(0), "line 1: boxes[1].max_layers is 0"),
        ("/containers/0/obstacles/0/x", json!(-1), "obstacles[0].x is -1"),
        ("/containers/0/obstacles/0/x", json!(250), "obstacles[0].length reaches out"),
        ("/containers/0/obstacles/0/z", Value::Null, "obstacles[0].z is missing"),
        ("/rules/clearance", json!(-1), "rules.clearance is -1"),
        ("/rules/clearance", json!(1e6), "rules.clearance is 1000000 cm"),
    ] {
        solve(&with(key, value), "").fails(2, message).warns("error: in");
    }
}

#[test]
fn more_layers_than_are_counted_must_be_out_of_reach() {
    let sheets = |height| {
        let kind =
            json!({"length": 9, "width": 9, "height": height, "quantity": 400, "max_layers": 300});
        with("/boxes", json!([kind]))
    };
    assert_eq!(solve(&sheets(0.5), "").json()["job"]["boxes"][0]["max_layers"], 300);
    solve(&sheets(0.4), "").fails(2, "boxes[0].max_layers is above 255");
}

#[test]
fn rounding_grows_an_obstacle_but_keeps_it_inside() {
    let third = 100.0 / 3.0;
    let mut job = with("/containers/0/length", json!(300.000_07));
    let obstacle = &mut job["containers"][0]["obstacles"][0];
    (obstacle["length"], obstacle["y"]) = (json!(150.000_07), json!(third));
    let rounded = &solve(&job, "").json()["job"]["containers"][0]["obstacles"][0];
    assert_eq!([&rounded["length"], &rounded["y"], &rounded["width"]], [150.0, 33.333, 20.001]);
}

#[test]
fn flags_set_them_in_any_unit() {
    let flags =
        "--clearance 0.5in --container 40hc:walls=false,obstacle=0/0/2.2/0.6x2.35x0.497m/stackable";
    let metric = solve(&job(), flags).json()["job"].take();
    let unit = json!({"x": 0, "y": 0, "z": 220, "length": 60, "width": 235, "height": 49.7, "stackable": true});
    assert_eq!(metric["containers"][0]["obstacles"], json!([unit]));
    assert_eq!(metric["containers"][0]["walls"], false);
    assert_eq!(metric["rules"]["clearance"], 1.27);

    let imperial = solve(&with("/units/length", json!("in")), flags).json()["job"].take();
    let (container, unit) =
        (&imperial["containers"][0], &imperial["containers"][0]["obstacles"][0]);
    assert_eq!((&unit["length"], &unit["width"]), (&json!(23.63), &container["width"]));

    assert_eq!(
        solve(&job(), "--container pallet-eur").json()["job"]["containers"][0]["walls"],
        false
    );
    solve(&job(), "--container 40hc:obstacle=1x2x3").fails(2, "expected obstacle=X/Y/Z/LxWxH");
    solve(&job(), "--clearance -1").fails(2, "must not be negative");
}
