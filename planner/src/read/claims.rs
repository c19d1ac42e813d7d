//! Compares what a saved plan says about itself with what its placements give.

use std::collections::BTreeMap;

use rust_decimal::prelude::ToPrimitive;

use super::json::SavedLoad;
use crate::document::CheckedPlan;
use crate::document::number::without_residue;

/// The mistaken claims. They break no rule: the load is as good as it would be without them.
pub fn mistaken(
    plan: &CheckedPlan,
    loads: &[SavedLoad],
    left: Option<&[(i64, i64)]>,
) -> Vec<String> {
    let mut claims = Vec::new();
    for (number, (load, summary)) in loads.iter().zip(plan.summaries()).enumerate() {
        let Some(claimed) = load.fill else { continue };
        let last_digit = 0.1_f64.powi(claimed.scale().min(6) as i32);
        if claimed.to_f64().is_none_or(|claimed| (claimed - summary.fill).abs() > last_digit) {
            let fill = summary.fill;
            claims.push(format!("loads[{number}].fill is {claimed}, but its boxes fill {fill:.2}"));
        }
    }
    claims.extend(pallet_weights(plan, loads));
    if left.is_some_and(|left| !is_what_is_left(plan, left)) {
        claims.push("`left` does not list the boxes that are in no load".into());
    }
    claims
}

fn pallet_weights(plan: &CheckedPlan, loads: &[SavedLoad]) -> Vec<String> {
    let (Some(built), mut claims) = (plan.pallets(), Vec::new()) else { return Vec::new() };
    for (load, (saved, own)) in loads.iter().zip(&built.loads).enumerate() {
        for (number, (saved, &design)) in saved.pallets.iter().zip(&own.designs).enumerate() {
            let weight = plan.job().scale().weight.times(built.designs[design].as_box.weight);
            let mistaken = saved.weight.filter(|&claimed| without_residue(claimed) != weight);
            claims.extend(mistaken.map(|claimed| {
                format!(
                    "loads[{load}].pallets[{number}].weight is {claimed}, but with its cartons \
                     it weighs {weight}"
                )
            }));
        }
    }
    claims
}

fn is_what_is_left(plan: &CheckedPlan, claimed: &[(i64, i64)]) -> bool {
    let real = plan.left().iter().map(|left| (left.kind as i64, -i64::from(left.quantity)));
    let mut excess = BTreeMap::<i64, i128>::new();
    for (kind, quantity) in claimed.iter().copied().chain(real) {
        *excess.entry(kind).or_default() += i128::from(quantity);
    }
    excess.values().all(|&excess| excess == 0)
}
