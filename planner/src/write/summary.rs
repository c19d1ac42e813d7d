//! A plan in a few lines of text.

use rust_decimal::prelude::FromPrimitive;
use wallpack_core::Goal;
use wallpack_core::advice::Concern;
use wallpack_core::summary::{LoadSummary, Reason};

use super::advice::{self, CAVEAT};
use super::axles::AxleLoad;
use super::pallets::Sheet;
use super::paper::Lengths;
use super::standing;
use crate::document::{CheckedPlan, Decimal, ENGINES, Why, name_in};
use crate::phrase::counted;
use crate::phrase::safe;
use crate::table::Table;

/// How many loads, and how many kinds left out, a terminal is shown.
const BRIEF_ROWS: usize = 12;

pub fn brief(plan: &CheckedPlan) -> String {
    render(plan, BRIEF_ROWS)
}

pub fn whole(plan: &CheckedPlan) -> String {
    render(plan, usize::MAX)
}

fn render(plan: &CheckedPlan, most_rows: usize) -> String {
    let lines = [
        Some(headline(plan)),
        standing::sentence(plan),
        unmet_goal(plan),
        cut_short(plan),
        lost_balance(plan),
    ];
    let opening = lines.into_iter().flatten().map(|line| line + "\n").collect();
    let loads = match plan.summaries() {
        [] => None,
        [load] => Some(one_load(plan, load)),
        _ => Some(several_loads(plan, most_rows)),
    };
    let parts = [
        Some(opening),
        loads,
        pallets(plan, most_rows),
        axles(plan, most_rows),
        left_out(plan, most_rows),
        advice(plan, most_rows),
        search(plan),
    ];
    parts.into_iter().flatten().collect::<Vec<String>>().join("\n")
}

/// `Loaded 412 of 420 boxes into 1 container.`
pub fn headline(plan: &CheckedPlan) -> String {
    let (job, loaded) = (plan.document(), plan.core().placements.len());
    let boxes = counted(plan.job().core().box_count(), "box", "boxes");
    let containers = counted(plan.summaries().len(), "container", "containers");
    let has_costs = job.containers.iter().any(|row| row.cost != Decimal::ONE);
    let cost = if has_costs { format!(", at a cost of {}", plan.cost()) } else { String::new() };
    let pallets = plan.pallets().map_or(String::new(), |built| {
        format!(", with {},", counted(built.pallet_count(), "pallet", "pallets"))
    });
    format!("Loaded {loaded} of {boxes}{pallets} into {containers}{cost}.")
}

/// Says so if the goal is to load everything, and boxes are left.
pub fn unmet_goal(plan: &CheckedPlan) -> Option<String> {
    let left = Some(plan.boxes_left()).filter(|&left| left > 0)?;
    let left = counted(left, "box is", "boxes are");
    (plan.document().goal != Goal::Fill)
        .then(|| format!("The goal of loading everything is not met: {left} left out."))
}

/// Says so if a larger workspace would have let the plan go on, and how large.
pub fn cut_short(plan: &CheckedPlan) -> Option<String> {
    let wanted = plan.search()?.memory_wanted?;
    let size = match wanted.div_ceil(1 << 10) {
        kibibytes @ ..10_000 => format!("{kibibytes}KiB"),
        _ => format!("{}MiB", wanted.div_ceil(1 << 20)),
    };
    Some(format!("The workspace's size cut this plan short; --memory {size} would be enough."))
}

/// Says so if a load that is under way could not keep the job's limit on balance.
pub fn lost_balance(plan: &CheckedPlan) -> Option<String> {
    let text = "The boxes already loaded cannot be balanced within the limit, so this plan goes \
                without it.";
    plan.has_lost_balance().then(|| text.into())
}

/// In the user's unit, to about a ten-thousandth of the container's length.
pub fn centre_of_gravity(plan: &CheckedPlan, load: &LoadSummary) -> Option<[Decimal; 3]> {
    let length = plan.document().containers[usize::from(load.container)].length;
    let digits = length.mantissa().checked_ilog10().unwrap_or(0) + 1;
    let places = (4 + length.scale()).saturating_sub(digits);
    let step = plan.job().scale().length.size();
    let in_unit = |steps| Decimal::from_f64(steps).unwrap_or_default().saturating_mul(step);
    Some(load.centre?.map(|steps| in_unit(steps).round_dp(places).normalize()))
}

/// What kept more boxes out of a load.
pub fn limit(load: &LoadSummary) -> &'static str {
    match load.limit {
        None => "nothing; it took every box waiting",
        Some(Reason::NoRoom) => "space",
        Some(Reason::TooLarge) => "the container's size",
        Some(Reason::Door) => "the door",
        Some(Reason::Payload) => "the payload",
        Some(Reason::FloorOnly) => "floor space",
        Some(Reason::NotStackable) => "boxes that are not stackable",
        Some(Reason::Stop) => "the order of the stops",
        Some(Reason::Separate) => "the separation of classes",
        Some(Reason::Balance) => "balance",
        Some(Reason::Axles) => "the axle limits",
        Some(Reason::MaxLoad) => "the load that boxes can carry",
        Some(Reason::Clearance) => "the clearance",
        Some(Reason::Turn) => "boxes that may not turn",
        Some(Reason::Obstacle) => "obstacles",
        Some(Reason::MaxLayers) => "the most layers allowed",
        Some(Reason::Unplaced) => "the search; there is room for more",
        Some(other) => other.as_str(),
    }
}

fn weight(plan: &CheckedPlan, load: &LoadSummary) -> String {
    let job = plan.document();
    let weight = plan.job().scale().weight.times(load.weight);
    match job.containers[usize::from(load.container)].payload {
        _ if !plan.job().has_weights() => "not given".into(),
        Some(payload) => job.units.show_weight(format_args!("{weight} of {payload}")),
        None => job.units.show_weight(weight),
    }
}

fn length_used(plan: &CheckedPlan, load: &LoadSummary) -> String {
    let job = plan.document();
    let used = plan.job().scale().length.times(load.length_used);
    let length = job.containers[usize::from(load.container)].length;
    job.units.show_length(format_args!("{used} of {length}"))
}

fn centre(plan: &CheckedPlan, load: &LoadSummary) -> String {
    centre_of_gravity(plan, load).map_or("-".into(), |[x, y, z]| {
        plan.document().units.show_length(format_args!("x {x}, y {y}, z {z}"))
    })
}

fn one_load(plan: &CheckedPlan, load: &LoadSummary) -> String {
    let job = plan.document();
    let container = &job.containers[usize::from(load.container)];
    let name = container.name.as_ref().map_or(String::new(), |name| safe(name) + ", ");
    let mut fill = format!("{:.2}%", load.fill);
    if job.goal == Goal::Shortest {
        fill += &format!(", and {:.2}% of the length used", plan.fill_of_length_used());
    }
    let by_volume = if job.has_weights() { "" } else { " (by volume)" };
    let mut lines = vec![
        ("Container", name + &job.units.show_size(container.size())),
        ("Fill", fill),
        ("Weight", weight(plan, load)),
        ("Centre of gravity", centre(plan, load) + by_volume),
        ("Length used", length_used(plan, load)),
        ("Limited by", limit(load).into()),
    ];
    if job.rules.group {
        lines.push(("Groups", counted(load.clusters, "cluster", "clusters") + " of equal boxes"));
    }
    lines.iter().map(|(label, figure)| format!("{label:<19}{figure}\n")).collect()
}

fn several_loads(plan: &CheckedPlan, most_rows: usize) -> String {
    let mut table = Table::new([
        "Load",
        "Container",
        "Boxes",
        "Fill",
        "Weight",
        "Centre of gravity",
        "Length used",
        "Limited by",
    ]);
    for (number, load) in plan.summaries().iter().enumerate().take(most_rows) {
        let pallets = plan.pallets_in(number).map_or(String::new(), |built| {
            format!(", {}", counted(built.pallets.len(), "pallet", "pallets"))
        });
        table.push([
            (number + 1).to_string(),
            plan.document().container_name(load.container.into()) + &pallets,
            load.boxes.to_string(),
            format!("{:.2}%", load.fill),
            weight(plan, load),
            centre(plan, load),
            length_used(plan, load),
            limit(load).into(),
        ]);
    }
    table.render() + &more(plan.summaries().len(), most_rows, ["load", "loads"])
}

fn pallets(plan: &CheckedPlan, most_rows: usize) -> Option<String> {
    let (job, count) = (plan.document(), Sheet::each(plan).count());
    let mut table = Table::new(["Pallet", "Build", "On", "Size", "Weight", "Boxes", "Contents"]);
    for sheet in Sheet::each(plan).take(most_rows) {
        table.push([
            sheet.letter(),
            sheet.design.as_box.quantity.to_string(),
            sheet.deck_name(),
            job.units.show_size(sheet.size()),
            sheet.weight().map_or("not given".into(), |weight| job.units.show_weight(weight)),
            sheet.design.cartons.len().to_string(),
            sheet.contents(),
        ]);
    }
    (count > 0).then(|| table.render() + &more(count, most_rows, ["pallet", "pallets"]))
}

/// `Load 2: `, if there are several.
fn load_label(plan: &CheckedPlan, load: usize) -> String {
    if plan.summaries().len() > 1 { format!("Load {}: ", load + 1) } else { String::new() }
}

fn axles(plan: &CheckedPlan, most_loads: usize) -> Option<String> {
    let units = plan.document().units;
    let lines =
        plan.summaries().iter().take(most_loads).enumerate().filter_map(|(number, load)| {
            let each = AxleLoad::each(plan, load).into_iter();
            let each =
                each.map(|axle| format!("{} {}", safe(&axle.name), axle.against_limit(units)));
            let line = each.reduce(|line, next| line + ", " + &next)?;
            Some(format!("  {}{line}\n", load_label(plan, number)))
        });
    lines.reduce(|all, line| all + &line).map(|lines| format!("Axle loads\n{lines}"))
}

fn advice(plan: &CheckedPlan, most_rows: usize) -> Option<String> {
    let loads = plan.each_load().enumerate();
    let mut all = Vec::from_iter(loads.flat_map(|(load, (_, boxes))| {
        plan.advice(load).iter().map(move |own| (load, boxes, own))
    }));
    if all.len() > most_rows {
        // What is cut must not be what would hurt someone.
        all.sort_by_key(|(.., own)| !matches!(own.concern, Concern::Tipping { .. }));
    }
    let lines = all.iter().take(most_rows).map(|&(load, boxes, own)| {
        let sentence = advice::sentence(plan, boxes, own, Lengths::of_job(plan));
        format!("  {}{sentence}\n", load_label(plan, load))
    });
    let more = more(all.len(), most_rows, ["line", "lines"]);
    lines.reduce(|all, line| all + &line).map(|lines| format!("Advice\n{lines}{more}{CAVEAT}\n"))
}

fn left_out(plan: &CheckedPlan, most_rows: usize) -> Option<String> {
    let job = plan.document();
    let mut table = Table::new(["Left out", "Size", "Boxes", "Reason"]);
    // The rarer reasons come first, since they are the ones that a user can act on.
    let mut left = plan.left().to_vec();
    left.sort_by_key(|left| left.reason == Why::Load(Reason::NoRoom));
    for boxes in left.iter().take(most_rows) {
        table.push([
            job.box_name(boxes.kind),
            job.units.show_size(job.boxes[boxes.kind].size()),
            boxes.quantity.to_string(),
            boxes.reason.as_str().into(),
        ]);
    }
    let suits_no_pallet = left
        .iter()
        .any(|left| matches!(left.reason, Why::TooLargeForPallet | Why::TooHeavyForPallet));
    let hint = if suits_no_pallet { "A box that is marked `loose` needs no pallet.\n" } else { "" };
    let more = more(left.len(), most_rows, ["kind", "kinds"]);
    (!left.is_empty()).then(|| table.render() + &more + hint)
}

fn more(rows: usize, shown: usize, [one, many]: [&str; 2]) -> String {
    match rows.saturating_sub(shown) {
        0 => String::new(),
        1 => format!("and 1 more {one}; -o FILE.txt lists them all\n"),
        hidden => format!("and {hidden} more {many}; -o FILE.txt lists them all\n"),
    }
}

fn search(plan: &CheckedPlan) -> Option<String> {
    let search = plan.search()?;
    let engine = name_in(&ENGINES, search.settings.engine);
    let iterations = counted(search.iterations, "iteration", "iterations");
    Some(format!("Found by the {engine} engine in {iterations}.\n"))
}
