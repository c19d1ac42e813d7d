//! The ways in which a plan with pallets can be wrong.

use std::collections::BTreeMap;

use wallpack_core::check::Fault;
use wallpack_core::{Goal, Job, Length, Load, Percent, Placement, Plan, Point};

use super::{BuiltPallet, Deck, PalletLoad, Palletised};
use crate::document::problem::{other, weights};
use crate::document::{Problem, ScaledJob, violations};
use crate::failure::Failure;

/// Breaches of the rules that take no notice of pallets.
pub fn of_whole_plan(job: &ScaledJob, plan: Plan<'_>) -> Result<Vec<Problem>, Failure> {
    let mut flat = job.core();
    flat.rules.support = Percent::ZERO;
    let found = violations(&flat, &plan)?.into_iter();
    let own = found.filter(|found| matches!(found.fault.rule(), "index" | "quantity" | "separate"));
    Ok(own.map(|violation| Problem::of(violation, job)).collect())
}

/// Pallets that cannot be, and boxes that are not where their pallets are. Nothing else about a
/// plan can be judged while it has these.
pub fn of_membership(
    job: &ScaledJob,
    decks: &[Deck],
    plan: Plan<'_>,
    loads: &[PalletLoad],
) -> Vec<Problem> {
    let (core, mut problems) = (job.core(), Vec::new());
    for (((_, placements), own), load) in plan.each_load().zip(loads).zip(0..) {
        let mut under = Vec::new();
        for (number, pallet) in own.pallets.iter().enumerate() {
            let deck = deck_under(pallet, decks);
            under.push(deck.as_ref().ok().copied());
            let cause = deck.err();
            problems.extend(cause.map(|cause| Problem::at_pallet("pallets", load, number, &cause)));
        }
        for (step, placed) in placements.iter().enumerate() {
            let is_loose = job.document().boxes[usize::from(placed.kind)].loose;
            let fault = match (own.carrier(step), is_loose) {
                (None, true) => None,
                (None, false) => Some(("loose", "is on no pallet, but is not `loose`".into())),
                (Some(number), true) => {
                    Some(("loose", format!("is `loose`, but is on pallets[{number}]")))
                }
                (Some(number), false) => under[number]
                    .and_then(|deck| astray(&core, &own.pallets[number], &deck, placed))
                    .map(|cause| ("pallets", format!("{cause} pallets[{number}]"))),
            };
            let at =
                |(rule, cause): (_, String)| Problem::at(rule, load, Some(step as u32), &cause);
            problems.extend(fault.map(at));
        }
    }
    problems
}

fn deck_under(pallet: &BuiltPallet, decks: &[Deck]) -> Result<Deck, String> {
    let kind = pallet.kind;
    let deck = pallet.deck(decks).ok_or_else(|| {
        format!("is smaller than the deck of the job's pallets[{kind}], or overhangs it too far")
    })?;
    if pallet.size.height > deck.height {
        return Err(format!("is higher than the `height` of the job's pallets[{kind}]"));
    }
    if pallet.cartons.is_empty() {
        return Err("has no carton on it".into());
    }
    Ok(deck)
}

/// How a carton fails to stand on its pallet, in words that the pallet's name follows.
fn astray(
    job: &Job<'_>,
    pallet: &BuiltPallet,
    deck: &Deck,
    carton: &Placement,
) -> Option<&'static str> {
    let [low, corner] = [carton.position, pallet.position].map(Point::to_array);
    let [extents, size] = [carton.extents(job)?, pallet.size].map(|size| size.to_array());
    let is_outside = |axis: usize| {
        low[axis] < corner[axis] || low[axis] + extents[axis] > corner[axis] + size[axis]
    };
    if (0..3).any(is_outside) {
        return Some("sticks out of");
    }
    let is_past = |(axis, side): (usize, Length)| {
        (2 * low[axis] + extents[axis]).abs_diff(2 * corner[axis] + size[axis]) > side
    };
    match low[2].checked_sub(corner[2] + deck.thickness) {
        None => Some("reaches into the deck of"),
        Some(0) if [deck.length, deck.width].into_iter().enumerate().any(is_past) => {
            Some("has its middle past the edge of")
        }
        Some(_) => None,
    }
}

/// Breaches of the rules among the cartons of one pallet.
pub fn on_pallets(
    job: &ScaledJob,
    decks: &[Deck],
    plan: Plan<'_>,
    loads: &[PalletLoad],
) -> Result<Vec<Problem>, Failure> {
    let (core, mut problems) = (job.core(), too_many(decks, loads));
    let (clearance, inset) = (core.rules.clearance, core.rules.clearance / 2);
    let ways = decks.iter().flat_map(|deck| [*deck, deck.crosswise()]);
    let spaces = Vec::from_iter(ways.map(|deck| deck.space(clearance)));
    let (mut piles, mut cartons, mut owners) = (Vec::new(), Vec::new(), Vec::new());
    for (((_, placements), own), load) in plan.each_load().zip(loads).zip(0..) {
        for (number, pallet) in own.pallets.iter().enumerate() {
            let Some(deck) = pallet.deck(decks) else { continue };
            let first = cartons.len();
            cartons.extend(pallet.own_cartons(&deck, placements).into_iter().map(|carton| {
                let Point { x, y, z } = carton.position;
                Placement { position: Point::new(x + inset, y + inset, z), ..carton }
            }));
            let container = 2 * deck.kind + u16::from(deck.is_crosswise);
            piles.push(Load { container, boxes: pallet.cartons.len() as u32 });
            owners.push((load, number, pallet.cartons.start as u32));
            let mixtures = mixtures(&core, &cartons[first..]);
            problems.extend(
                mixtures.map(|(rule, cause)| Problem::at_pallet(rule, load, number, cause)),
            );
        }
    }
    let mut on_decks = core;
    (on_decks.containers, on_decks.goal) = (&spaces, Goal::All);
    (on_decks.rules.balance, on_decks.rules.separate) = (None, &[]);
    for violation in violations(&on_decks, &Plan::new(&piles, &cartons))? {
        let (Some(pile), fault) = (violation.load, violation.fault) else { continue };
        let (load, number, first) = owners[pile as usize];
        let mut cause = retold(fault, job, |other| format!("placements[{}]", first + other));
        let mut problem = match (fault, violation.placement) {
            (Fault::Stop { .. }, _) => continue,
            (Fault::Payload { .. }, _) => {
                cause = format!("carries more than its `payload`{}", weights(fault, job));
                Problem::at_pallet(fault.rule(), load, number, &cause)
            }
            (_, step) => {
                cause = cause.replace("on the floor", "on its pallet's deck");
                Problem::at(fault.rule(), load, step.map(|step| first + step), &cause)
            }
        };
        problem.placements.extend(other(fault).map(|other| first + other));
        problems.push(problem);
    }
    Ok(problems)
}

fn too_many(decks: &[Deck], loads: &[PalletLoad]) -> Vec<Problem> {
    let mut used = BTreeMap::<u16, u32>::new();
    let all = loads.iter().flat_map(|load| &load.pallets);
    all.for_each(|pallet| *used.entry(pallet.kind).or_default() += 1);
    let problems = used.into_iter().filter_map(|(kind, used)| {
        let available = decks[usize::from(kind)].quantity.filter(|&quantity| quantity < used)?;
        let message =
            format!("the plan uses {used} of pallets[{kind}], but the job has {available}");
        Some(Problem { rule: "quantity", message, load: None, placements: Vec::new() })
    });
    problems.collect()
}

/// The rules, with their causes, that keep some of these cartons off one pallet.
fn mixtures(
    job: &Job<'_>,
    cartons: &[Placement],
) -> impl Iterator<Item = (&'static str, &'static str)> + use<> {
    let kinds = || cartons.iter().map(|carton| &job.boxes[usize::from(carton.kind)]);
    let has_stops = kinds().map(|kind| kind.stop).min() != kinds().map(|kind| kind.stop).max();
    let classes = std::collections::BTreeSet::from_iter(kinds().filter_map(|kind| kind.class));
    let has_enemies = classes.len() > 1
        && job.rules.separate.iter().any(|rule| rule.classes.iter().all(|c| classes.contains(c)));
    let stop = has_stops.then_some(("stop", "has cartons of more than one `stop`"));
    let separate = has_enemies.then_some(("separate", "has classes that `separate` keeps apart"));
    stop.into_iter().chain(separate)
}

/// Breaches of the rules among built pallets and loose boxes.
pub fn in_containers(job: &ScaledJob, plan: &Palletised) -> Result<Vec<Problem>, Failure> {
    let (units_job, units_plan) = plan.of_boxes(job);
    let problems = violations(&units_job, &units_plan)?.into_iter().filter_map(|violation| {
        // What is wrong with the whole plan has been named already.
        let (load, fault) = (violation.load?, violation.fault);
        let unit = |unit: u32| &plan.loads[load as usize].units[unit as usize];
        let path = |number: u32| match unit(number).pallet {
            Some((pallet, _)) => format!("pallets[{pallet}]"),
            None => format!("placements[{}]", unit(number).boxes.start),
        };
        let place = violation.placement.map_or(String::new(), |own| format!(".{}", path(own)));
        let involved = violation.placement.into_iter().chain(other(fault));
        Some(Problem {
            rule: fault.rule(),
            message: format!("loads[{load}]{place} {}", retold(fault, job, path)),
            load: Some(load),
            placements: involved.map(|number| unit(number).boxes.start as u32).collect(),
        })
    });
    Ok(problems.collect())
}

/// A fault in words, with the path that its other box has in the whole plan.
fn retold(fault: Fault, job: &ScaledJob, path: impl Fn(u32) -> String) -> String {
    let text = format!("{fault}{}", weights(fault, job));
    match other(fault) {
        Some(other) => text.replace(&format!("placements[{other}]"), &path(other)),
        None => text,
    }
}
