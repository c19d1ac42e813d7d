//! What the report says of a plan, as JSON for the planning page. Its `types.ts` has the types.

use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::data;
use super::figures::Figure;
use super::load::LoadView;
use super::stages::Staging;
use crate::document::CheckedPlan;
use crate::write::{advice, json, summary};

#[derive(Serialize)]
struct View {
    job: String,
    /// What the viewer draws.
    picture: Box<RawValue>,
    facts: Value,
}

pub fn view(plan: &CheckedPlan, warnings: &[String]) -> serde_json::Result<String> {
    let (loads, unstaged) = (plan.each_load().enumerate(), &Staging::default());
    let loads =
        loads.map(|(number, (load, boxes))| LoadView::new(plan, number, load, boxes, unstaged));
    let left = plan.left().iter().map(
        |left| json!({"kind": left.kind, "quantity": left.quantity, "reason": left.reason.as_str()}),
    );
    serde_json::to_string(&View {
        job: json::job(plan.document()),
        picture: RawValue::from_string(data::json(plan, &Staging::of_loads(plan), &[])?)?,
        facts: json!({
            "text": json::plan(plan),
            "headline": summary::headline(plan),
            "warnings": warnings,
            "caveat": advice::CAVEAT,
            "loads": Value::from_iter(loads.map(facts)),
            "left": Value::from_iter(left),
        }),
    })
}

fn facts(load: LoadView) -> Value {
    let axles = load.axles.iter().map(|axle| {
        let share = f64::try_from(axle.share).ok();
        json!({"label": axle.name, "value": "", "note": axle.figure, "share": share})
    });
    let advice = load
        .advice
        .iter()
        .map(|line| json!({"kind": line.kind, "sentence": line.sentence, "steps": line.steps}));
    json!({
        "name": load.name,
        "gauges": load.gauges().map(figure),
        "figures": Value::from_iter(load.gross_mass.iter().chain([&load.centre]).map(figure)),
        "axles": Value::from_iter(axles),
        "advice": Value::from_iter(advice),
        "limit": load.limit,
    })
}

fn figure(Figure { label, value, note, share }: &Figure) -> Value {
    json!({"label": label, "value": value, "note": note, "share": share})
}
