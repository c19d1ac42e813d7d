//! `wallpack check`, on plans that other tools made.

use serde_json::{Value, json};

use crate::support::{Folder, Run, list};

/// A placement's box, position and extents.
type Placed = (i32, [f64; 3], [f64; 3]);

const UPRIGHT: [f64; 3] = [4.0, 3.0, 2.0];

fn plan(placements: &[Placed]) -> Value {
    let placements = placements.iter().map(|&(kind, [x, y, z], [length, width, height])| {
        json!({"box": kind, "x": x, "y": y, "z": z, "length": length, "width": width, "height": height})
    });
    json!({
        "made_by": "another tool",
        "job": {
            "containers": [{"length": 10, "width": 10, "height": 10, "payload": 4}],
            "boxes": [{"length": 4, "width": 3, "height": 2, "quantity": 3, "weight": 1.5}],
        },
        "search": {"engine": "theirs"},
        "loads": [{"container": 0, "placements": placements.collect::<Vec<_>>()}],
    })
}

fn check(plan: &Value, flags: &str) -> Run {
    Folder::with("plan.json", plan.to_string()).run(&format!("check plan.json {flags}"))
}

/// The rules that the placements break.
fn broken(placements: &[Placed]) -> Vec<String> {
    let run = check(&plan(placements), "--json");
    let verdict: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(run.status, Some(if verdict["valid"] == true { 0 } else { 1 }));
    list(&verdict["violations"])
        .iter()
        .map(|found| found["rule"].as_str().unwrap().into())
        .collect()
}

#[test]
fn positions_finer_than_the_sizes_are_judged_exactly() {
    let pair = |x| [(0, [0.125, 0.0, 0.0], UPRIGHT), (0, [x, 0.0, 0.0], UPRIGHT)];
    assert_eq!(broken(&pair(4.125)), [""; 0]);
    assert!(broken(&pair(4.1249)).contains(&"overlap".into()));
    assert_eq!(broken(&pair(6.0001)), ["bounds"]);
}

#[test]
fn floating_point_positions_are_taken_as_meant() {
    assert_eq!(
        broken(&[(0, [0.1 + 0.2, -5.5e-17, 0.0], UPRIGHT), (0, [4.3, 0.0, 0.0], UPRIGHT)]),
        [""; 0]
    );
    let thirds = [(0, [1.0 / 3.0, 0.0, 0.0], UPRIGHT), (0, [13.0 / 3.0, 0.0, 0.0], UPRIGHT)];
    check(&plan(&thirds), "").succeeds().warns("judged to 0.00001");
}

#[test]
fn wrong_extents_are_named_and_still_take_room() {
    let long = (0, [0.0; 3], [5.0, 3.0, 2.0]);
    assert_eq!(broken(&[long, (0, [0.0, 0.0, 2.0], UPRIGHT)]), ["size"]);
    assert_eq!(broken(&[long, (0, [4.0, 0.0, 0.0], UPRIGHT)])[..2], ["size", "overlap"]);
    assert_eq!(broken(&[(0, [0.0; 3], [0.0, -3.0, 2.0])]), ["size"]);
    assert_eq!(broken(&[(0, [0.0; 3], [2.0, 3.0, 4.0])]), ["vertical"]);
}

#[test]
fn positions_outside_are_named_without_false_overlaps() {
    assert_eq!(
        broken(&[(0, [-1.0, 0.0, 0.0], UPRIGHT), (0, [3.0, 0.0, 0.0], UPRIGHT)]),
        ["bounds"]
    );
    assert_eq!(broken(&[(0, [1e20, 0.0, 0.0], UPRIGHT)]), ["bounds"]);
}

#[test]
fn unknown_boxes_and_containers_are_named() {
    let mut plan = plan(&[(-1, [0.0; 3], UPRIGHT), (65_536, [5.0, 0.0, 0.0], UPRIGHT)]);
    plan["loads"][0]["container"] = json!(1);
    check(&plan, "").fails(1, "3 violations").prints("containers[1]").prints("boxes[65536]");
}

#[test]
fn every_violation_is_named_with_weights_in_the_users_unit() {
    let placements = [[0.0; 3], [0.0, 3.0, 0.0], [5.0, 0.0, 1.0]].map(|at| (0, at, UPRIGHT));
    check(&plan(&placements), "")
        .fails(1, "plan.json is not valid: 2 violations")
        .prints("support: loads[0].placements[2]")
        .prints("4.5 against 4");
}

#[test]
fn mistaken_claims_get_warnings() {
    let mut plan = plan(&[(0, [0.0; 3], UPRIGHT)]);
    (plan["loads"][0]["fill"], plan["left"]) = (json!(91.4), json!([]));
    check(&plan, "").succeeds().warns("fill is 91.4, but its boxes fill 2.40").warns("`left`");
}

#[test]
fn an_invalid_plan_is_not_exported() {
    let folder = Folder::with("plan.json", plan(&[(0, [0.0; 3], UPRIGHT); 2]).to_string());
    folder.run("export plan.json -o list.csv").fails(1, "overlaps");
    assert_eq!(folder.names(), ["plan.json"]);
}

#[test]
fn a_job_is_not_a_plan() {
    check(&plan(&[])["job"], "").fails(2, "this is a job, not a plan");
}
