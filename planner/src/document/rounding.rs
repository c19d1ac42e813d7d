//! Rounds numbers that have more digits than the core can hold, so that a plan for the rounded job
//! is safe for the real one.

use rust_decimal::Decimal;
use wallpack_core::limits::MAX_LENGTH;

use super::number::without_residue;
use super::scale::{length_step, longest_container_side, weight_step};
use super::{JobDocument, ObstacleRow, Step};

#[derive(Clone, Copy)]
enum Safe {
    /// For what takes room or adds weight.
    Up,
    /// For what limits it.
    Down,
}

fn each_length(job: &mut JobDocument, mut visit: impl FnMut(&mut Decimal, Safe)) {
    for row in &mut job.containers {
        let stated = row.size();
        let door = row.door.iter_mut().flat_map(|door| [&mut door.width, &mut door.height]);
        let sides = [&mut row.length, &mut row.width, &mut row.height];
        sides.into_iter().chain(door).for_each(|side| visit(side, Safe::Down));
        let rounded = row.size();
        for obstacle in &mut row.obstacles {
            each_face(obstacle, stated, rounded, &mut visit);
        }
    }
    let mut half = job.rules.clearance / Decimal::TWO;
    visit(&mut half, Safe::Up);
    job.rules.clearance = (half * Decimal::TWO).normalize();
    for row in &mut job.pallets {
        let limits = [&mut row.length, &mut row.width, &mut row.height, &mut row.overhang];
        limits.into_iter().for_each(|limit| visit(limit, Safe::Down));
        visit(&mut row.deck, Safe::Up);
    }
    let sides =
        job.boxes.iter_mut().flat_map(|row| [&mut row.length, &mut row.width, &mut row.height]);
    let gaps = job.rules.separate.iter_mut().map(|row| &mut row.gap);
    sides.chain(gaps).for_each(|length| visit(length, Safe::Up));
}

/// An obstacle grows both ways, but not out of a container that it was in.
fn each_face(
    obstacle: &mut ObstacleRow,
    stated_inside: [Decimal; 3],
    inside: [Decimal; 3],
    visit: &mut impl FnMut(&mut Decimal, Safe),
) {
    for axis in 0..3 {
        let start = &mut obstacle.position[axis];
        let mut end = *start + obstacle.size[axis];
        let was_inside = without_residue(end) <= without_residue(stated_inside[axis]);
        visit(start, Safe::Down);
        visit(&mut end, Safe::Up);
        let end = if was_inside { end.min(inside[axis]) } else { end };
        obstacle.size[axis] = (end - *start).normalize();
    }
}

/// No way of rounding these is the safe one.
fn each_axle_position(job: &mut JobDocument, visit: impl FnMut(&mut Decimal)) {
    let rows = job.containers.iter_mut();
    rows.flat_map(|row| row.axles.iter_mut().map(|axle| &mut axle.x).chain(&mut row.kingpin))
        .for_each(visit);
}

fn each_weight(job: &mut JobDocument, mut visit: impl FnMut(&mut Decimal, Safe)) {
    for axle in job.containers.iter_mut().flat_map(|row| &mut row.axles) {
        visit(&mut axle.empty, Safe::Up);
        visit(&mut axle.max, Safe::Down);
        axle.min.iter_mut().for_each(|min| visit(min, Safe::Up));
    }
    let payloads = job.containers.iter_mut().filter_map(|row| row.payload.as_mut());
    payloads.for_each(|payload| visit(payload, Safe::Down));
    for row in &mut job.pallets {
        visit(&mut row.tare, Safe::Up);
        row.payload.iter_mut().for_each(|payload| visit(payload, Safe::Down));
    }
    for row in &mut job.boxes {
        row.weight.iter_mut().for_each(|weight| visit(weight, Safe::Up));
        row.max_load.iter_mut().for_each(|load| visit(load, Safe::Down));
    }
}

/// Returns whether that changed the number by more than floating-point residue.
fn round(number: &mut Decimal, step: Step, safe: Safe) -> bool {
    if step.measures(*number) {
        return false;
    }
    let meant = without_residue(*number);
    let below = meant - meant % step.size();
    let is_changed = below != meant;
    let goes_up = is_changed && matches!(safe, Safe::Up);
    *number = if goes_up { below.saturating_add(step.size()) } else { below }.normalize();
    is_changed
}

/// Takes floating-point residue off lengths that the core could not hold with it.
pub fn clean_lengths(job: &mut JobDocument) {
    if length_step(job).is_none() {
        each_length(job, |length, _| *length = without_residue(*length));
        each_axle_position(job, |x| *x = without_residue(*x));
    }
}

/// Makes the lengths fit the core. Returns a warning if that changed them.
pub fn round_lengths(job: &mut JobDocument) -> Result<Option<String>, String> {
    clean_lengths(job);
    if length_step(job).is_some() {
        return Ok(None);
    }
    let (units, longest) = (job.units, longest_container_side(job));
    let step = Step::finest(longest, MAX_LENGTH.into());
    let mut shortest = longest;
    each_length(job, |length, safe| {
        if !length.is_zero() {
            shortest = shortest.min(*length);
        }
        round(length, step, safe);
    });
    each_axle_position(job, |x| *x = (*x - *x % step.size()).normalize());
    let [step_text, longest_text, shortest_text] =
        [step.size(), longest, shortest].map(|length| units.show_length(length));
    if shortest < step.size() {
        return Err(format!(
            "a length of {shortest_text} is too small beside a container side of {longest_text}, \
             which allows steps of {step_text}; check the units"
        ));
    }
    Ok(Some(format!(
        "lengths have more digits than can be planned with, so they were rounded to {step_text}: \
         boxes, obstacles and gaps up, containers and doors down"
    )))
}

/// Makes the weights fit the core. Returns a warning if that changed them.
pub fn round_weights(job: &mut JobDocument) -> Option<String> {
    let step = weight_step(job);
    let mut is_changed = false;
    each_weight(job, |weight, safe| is_changed |= round(weight, step, safe));
    is_changed.then(|| {
        format!(
            "weights have more digits than can be planned with, so they were rounded to {}: \
             boxes up, payloads and loads on top down",
            job.units.show_weight(step.size())
        )
    })
}
