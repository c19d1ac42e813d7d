//! Jobs at and past the limits.

use serde_json::{Value, json};

use crate::support::{Folder, placements};

fn cube(side: impl Into<Value> + Copy) -> Value {
    json!({"length": side.into(), "width": side.into(), "height": side.into()})
}

fn with(mut object: Value, fields: Value) -> Value {
    object.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    object
}

#[track_caller]
fn is_refused(content: impl ToString, message: &str) {
    Folder::with("in", content.to_string()).run("solve in --iterations 0").fails(2, message);
}

#[test]
fn past_a_limit_the_refusal_names_it() {
    let job = |containers: Vec<Value>, boxes: Vec<Value>| json!({"containers": containers, "boxes": boxes});
    let many = with(cube(1), json!({"quantity": 600_000}));
    is_refused(job(vec![cube(9)], vec![many; 2]), "is 1200000, but must be from 0 to 1000000");
    is_refused(job(vec![cube(9)], vec![json!({}); 65_001]), "the limit of 65000");
    is_refused(job(vec![cube(9); 101], vec![cube(1)]), "the limit of 100");
    let long_name = with(cube(1), json!({"name": "é".repeat(1_001)}));
    is_refused(job(vec![cube(9)], vec![long_name]), "the limit of 1000 characters");
    is_refused(job(vec![cube(1_000_000)], vec![cube(0.001)]), "0.001 is too small beside");
    is_refused("1\n1\n9 9 9\n65001\n", "line 4: the number of kinds is 65001");
}

#[test]
fn a_file_past_the_limit_is_not_read() {
    let folder = Folder::new();
    std::fs::File::create(folder.path("in")).unwrap().set_len(257 << 20).unwrap();
    folder.run("solve in").fails(2, "larger than the limit of 32 MiB");
    folder.run("check in").fails(2, "larger than the limit of 256 MiB");
}

#[test]
fn deep_nesting_is_an_ordinary_error() {
    let nest = "[".repeat(200_000) + &"]".repeat(200_000);
    is_refused(format!("{{\"boxes\": {nest}}}"), "boxes[0] is a list, but must be an object");
}

#[test]
fn the_largest_numbers_overflow_nothing() {
    let most = json!({"quantity": 3, "weight": 1e27, "max_load": 1e27, "value": 1e27});
    let container = with(cube(1_000_000_000), json!({"payload": 1e27, "cost": 1e27}));
    let boxes = [with(cube(999_999_500), most), cube(1_000_000_000)];
    let job =
        json!({"goal": "all", "containers": [container], "boxes": boxes, "rules": {"balance": 1}});
    let folder = Folder::with("in", job.to_string());
    folder.run("solve in --iterations 5000 -o plan.json -o plan.txt -o plan.csv").succeeds();
    folder.run("check plan.json").succeeds().prints("Loaded 4 of 4 boxes into 4 containers");
}

#[test]
fn a_hundred_thousand_boxes_of_ten_thousand_kinds_are_planned_and_checked() {
    let kind = |index: u32| json!({"length": 30 + index % 25, "width": 30 + index / 25 % 20, "height": 30 + index / 500, "quantity": 10});
    let job =
        json!({"containers": [cube(400)], "boxes": (0..10_000).map(kind).collect::<Vec<_>>()});
    let folder = Folder::with("in", job.to_string());
    folder.run("solve in --iterations 100000 -o plan.json").succeeds().prints("of 100000 boxes");
    folder.run("check plan.json").succeeds();
    assert!(!placements(&folder.json("plan.json")).is_empty());
}
