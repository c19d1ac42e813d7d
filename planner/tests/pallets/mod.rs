//! Cartons onto pallets into trucks.

mod building;
mod faults;
mod loading;
mod random;

use serde_json::{Value, json};
use wallpack_planner::{Input, Job, JobOptions, Plan, Search, SearchOptions, check};

const ITERATIONS: u64 = 250_000;

fn eur() -> Value {
    json!({"length": 1200, "width": 800, "height": 1800, "deck": 144, "tare": 25, "payload": 1000})
}

fn trailer() -> Value {
    json!({"length": 13600, "width": 2480, "height": 2680, "payload": 24000})
}

fn cartons([length, width, height]: [i64; 3], quantity: i64) -> Value {
    json!({"length": length, "width": width, "height": height, "quantity": quantity, "weight": 10})
}

/// The object with more keys, or other values for them.
fn with(mut object: Value, more: Value) -> Value {
    more.as_object().unwrap().iter().for_each(|(key, value)| object[key] = value.clone());
    object
}

/// Everything onto EUR pallets, into trailers.
fn order(boxes: &[Value]) -> Value {
    json!({
        "units": {"length": "mm", "weight": "kg"}, "goal": "all",
        "containers": [trailer()], "pallets": [eur()], "boxes": boxes,
    })
}

fn read(job: &Value) -> Job {
    Job::read(Input::bytes("job", job.to_string()), &JobOptions::new()).unwrap()
}

fn planned(job: &Job, iterations: u64) -> Plan {
    let mut search = Search::new(job, &SearchOptions::new()).unwrap();
    search.run(iterations);
    search.plan().unwrap()
}

/// The plan as a file has it, which reads back as the same plan.
fn saved(plan: &Plan) -> Value {
    let text = plan.to_json();
    let verdict = check(Input::bytes("plan", text.clone())).unwrap();
    assert!(verdict.violations().is_empty(), "{:?}", verdict.violations());
    let mut mistakes = verdict.warnings().iter().map(ToString::to_string);
    assert_eq!(mistakes.find(|warning| warning.contains("loads[")), None);
    serde_json::from_str(&text).unwrap()
}

fn solved(job: &Value) -> Value {
    saved(&planned(&read(job), ITERATIONS))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn number(value: &Value, key: &str) -> f64 {
    value[key].as_f64().unwrap()
}

/// Each built pallet with its cartons.
fn pallets(plan: &Value) -> Vec<(&Value, Vec<&Value>)> {
    let each = list(&plan["loads"]).iter().flat_map(|load| {
        list(&load["pallets"]).iter().enumerate().map(|(number, pallet)| {
            let own = list(&load["placements"]).iter().filter(|own| own["pallet"] == number);
            (pallet, own.collect())
        })
    });
    each.collect()
}

fn counts(plan: &Value) -> Vec<usize> {
    let mut counts = Vec::from_iter(pallets(plan).iter().map(|(_, cartons)| cartons.len()));
    counts.sort_by_key(|&count| std::cmp::Reverse(count));
    counts
}

fn reasons(plan: &Value) -> Vec<&str> {
    list(&plan["left"]).iter().map(|left| left["reason"].as_str().unwrap()).collect()
}
