//! The rules of real freight, as the search obeys them and steers by them.

mod balance;
mod bearing;
mod judge;
mod order;
mod support;
mod zones;

pub use balance::Balance;
pub use bearing::Burden;
pub use judge::{Judge, Scrutiny};

use super::cuboid::{Cuboid, fits};
use super::cuboid_list::Query;
use super::problem::Problem;
use super::state::State;
use super::step::Step;
use super::vector::Vector;
use super::work::Work;
use crate::{BoxKind, Percent};

/// The rules that can have an effect on one container's stock.
#[derive(Clone, Copy, Default)]
pub struct ActiveRules {
    /// Whether blocks must be judged at all. Full support alone follows from the spaces.
    pub any: bool,
    pub support: Percent,
    pub payload: Option<u64>,
    /// Whether some box is not stackable or has a `max_load`.
    pub bearing: bool,
    pub stops: bool,
    pub separation: bool,
    pub priorities: bool,
    pub group: bool,
    pub balance: Option<Percent>,
    /// Whether the job has weights. If not, volume stands in for balance.
    pub has_weights: bool,
    /// The stock's weight for each unit of its volume.
    pub density: f32,
}

/// Whether a kind limits what rests on it.
pub fn limits_load(row: &BoxKind) -> bool {
    !row.stackable || row.max_load.is_some()
}

impl ActiveRules {
    pub fn of(problem: &Problem<'_>) -> Self {
        let job = &problem.cargo.job;
        let offered = (0..problem.stock.len()).filter(|&kind| problem.stock[kind] > 0);
        let rows = offered.clone().map(|kind| problem.cargo.row(kind));
        let total = |measure: fn(&BoxKind) -> u64| -> u128 {
            offered
                .clone()
                .map(|kind| {
                    u128::from(measure(problem.cargo.row(kind))) * u128::from(problem.stock[kind])
                })
                .sum()
        };
        let varies = |field: fn(&BoxKind) -> i32| {
            rows.clone().map(field).min() != rows.clone().map(field).max()
        };
        let weight = total(|row| row.weight);
        let mut rules = Self {
            any: false,
            support: job.rules.support,
            payload: problem.container.payload.filter(|&payload| weight > payload.into()),
            bearing: rows.clone().any(limits_load),
            stops: varies(|row| row.stop.into()),
            separation: !job.rules.separate.is_empty()
                && rows.clone().any(|row| row.class.is_some()),
            priorities: varies(|row| row.priority),
            group: job.rules.group,
            balance: job.rules.balance,
            has_weights: job.boxes.iter().any(|row| row.weight > 0),
            density: weight as f32 / total(|row| row.size.volume()).max(1) as f32,
        };
        rules.any = rules.may_overhang()
            || rules.payload.is_some()
            || rules.bearing
            || rules.stops
            || rules.separation
            || rules.group
            || rules.balance.is_some()
            || problem.fixed > 0
            || rows.clone().any(|row| row.floor_only);
        rules
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn needs_support(&self) -> bool {
        self.support > Percent::ZERO
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn may_overhang(&self) -> bool {
        self.needs_support() && self.support < Percent::FULL
    }

    /// Loads and clusters are tracked array by array, so they rule out joined blocks.
    pub fn allows_joins(&self) -> bool {
        !self.bearing && !self.group
    }

    /// How many more boxes of a kind the payload allows.
    pub fn boxes_within_payload(
        &self,
        problem: &Problem<'_>,
        state: &State<'_>,
        kind: usize,
    ) -> u32 {
        let spare = self.payload.map(|payload| payload.saturating_sub(state.totals.weight));
        let boxes = spare.and_then(|spare| spare.checked_div(problem.cargo.row(kind).weight));
        boxes.and_then(|boxes| boxes.try_into().ok()).unwrap_or(u32::MAX)
    }
}

/// Updates what the rules keep track of, for a block that is about to join the placed ones.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn record<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &mut State<'_>,
    step: &Step,
    block: &Cuboid,
) {
    vector.enable(
        #[cfg_attr(not(target_os = "none"), inline(always))]
        || {
            let rules = &problem.rules;
            state.work += Work::JUDGING;
            if rules.payload.is_some() {
                record_weight(vector, problem, state, step);
            }
            if rules.bearing {
                bearing::record(vector, problem, state, step.shape, block);
            }
            if rules.group
                && let Ok(array) = step.shape.as_array()
            {
                let stock_before = state.stock[array.kind] + array.boxes();
                state.totals.strays +=
                    u32::from(is_stray(vector, problem, state, stock_before, step, block));
            }
            if rules.balance.is_some() {
                problem.each_array(step, |array, place| {
                    state.totals.balance.add(problem, &array, &place)
                });
            }
        },
    );
}

fn weight_of(problem: &Problem<'_>, step: &Step) -> u64 {
    let mut weight = 0;
    problem.each_kind(step.shape, |kind, count| {
        weight += problem.cargo.row(kind).weight * u64::from(count)
    });
    weight
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn record_weight<V: Vector>(vector: V, problem: &Problem<'_>, state: &mut State<'_>, step: &Step) {
    state.totals.weight += weight_of(problem, step);
    let spare = problem.rules.payload.unwrap_or(u64::MAX).saturating_sub(state.totals.weight);
    state.work += Work::per_items(problem.stock.len(), 16);
    for kind in 0..problem.stock.len() {
        if problem.cargo.row(kind).weight * u64::from(state.stock[kind]) > spare {
            state.limit(
                vector,
                problem,
                kind,
                problem.rules.boxes_within_payload(problem, state, kind),
            );
            state.work += Work::per_items(1, 1);
        }
    }
}

/// Whether boxes of a block's kind are placed, but it shares no part of a face with any.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn is_stray<V: Vector>(
    vector: V,
    problem: &Problem<'_>,
    state: &State<'_>,
    stock_before: u32,
    step: &Step,
    block: &Cuboid,
) -> bool {
    for index in state.placed.find(vector, Query::touching(block)) {
        let shared = super::cargo::longest_first(state.placed.get(index).shared_with(block).size());
        if state.shape(index).kind() == step.shape.kind() && fits([1, 1, 0], shared) {
            return false;
        }
    }
    stock_before < problem.stock[step.shape.kind()]
}
