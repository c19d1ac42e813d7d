//! JSON jobs and plans.

mod value;

pub use value::{Object, rounded, rows, string};
use wallpack_core::summary::LoadSummary;
use wallpack_core::{Engine, Placement};

use super::advice;
use super::axles::AxleLoad;
use super::paper::Lengths;
use super::standing::{Least, Standing};
use crate::document::number::from_percent;
use crate::document::pallets::PalletLoad;
use crate::document::{
    ARRANGEMENTS, AxleRow, BoxRow, CheckedPlan, ContainerRow, Decimal, ENGINES, FORMAT_VERSION,
    GOALS, JobDocument, ObstacleRow, PalletRow, PlacedBox, RuleSet, SHAPES, SIDES, SearchRecord,
    Unit, Units, name_in,
};

/// A job for people to edit, which leaves out each box's defaults.
pub fn job(job: &JobDocument) -> String {
    job_object(job, stated_box) + "\n"
}

pub fn plan(plan: &CheckedPlan) -> String {
    let left = plan.left().iter().map(|left| {
        let object = Object::default().with("box", left.kind).with("quantity", left.quantity);
        object.with("reason", string(left.reason.as_str())).line()
    });
    let object = Object::default()
        .with("version", FORMAT_VERSION)
        .with("job", job_object(plan.document(), whole_box))
        .with_some("search", plan.search().map(search))
        .with_some("bound", Standing::of(plan).map(bound))
        .with(
            "loads",
            rows(
                plan.each_load()
                    .enumerate()
                    .map(|(number, (summary, boxes))| load(plan, number, summary, boxes)),
            ),
        )
        .with("left", rows(left));
    object.block() + "\n"
}

fn job_object(job: &JobDocument, box_object: fn(&BoxRow) -> Object) -> String {
    Object::default()
        .with("version", FORMAT_VERSION)
        .with_some("units", units(job.units))
        .with("goal", string(name_in(&GOALS, job.goal)))
        .with("containers", rows(job.containers.iter().map(container)))
        .with_some(
            "pallets",
            (!job.pallets.is_empty()).then(|| rows(job.pallets.iter().map(pallet))),
        )
        .with("boxes", rows(job.boxes.iter().map(|row| box_object(row).line())))
        .with("rules", rules(&job.rules))
        .block()
}

fn units(units: Units) -> Option<String> {
    let object = Object::default()
        .with_text("length", units.length.map(Unit::symbol))
        .with_text("weight", units.weight.map(Unit::symbol));
    (units != Units::default()).then(|| object.line())
}

fn with_size(object: Object, size: [Decimal; 3]) -> Object {
    SIDES.iter().zip(size).fold(object, |object, ((key, _), side)| object.with(key, side))
}

fn container(row: &ContainerRow) -> String {
    let door = row
        .door
        .map(|door| Object::default().with("width", door.width).with("height", door.height).line());
    with_size(Object::default().with_text("name", row.name.as_deref()), row.size())
        .with_some("payload", row.payload)
        .with_some("tare", row.tare)
        .with_some("door", door)
        .with_some("quantity", row.quantity)
        .with("cost", row.cost)
        .with_some("kingpin", row.kingpin)
        .with_some(
            "axles",
            (!row.axles.is_empty()).then(|| value::list(row.axles.iter().map(axle))),
        )
        .with_some("walls", (!row.walls).then_some(false))
        .with_some(
            "obstacles",
            (!row.obstacles.is_empty()).then(|| value::list(row.obstacles.iter().map(obstacle))),
        )
        .line()
}

fn pallet(row: &PalletRow) -> String {
    with_size(Object::default().with_text("name", row.name.as_deref()), row.size())
        .with("deck", row.deck)
        .with("tare", row.tare)
        .with_some("payload", row.payload)
        .with("overhang", row.overhang)
        .with("stackable", row.stackable)
        .with_some("quantity", row.quantity)
        .line()
}

fn obstacle(row: &ObstacleRow) -> String {
    let object = with_size(with_point(Object::default(), row.position), row.size);
    object.with_some("stackable", row.stackable.then_some(true)).line()
}

fn axle(row: &AxleRow) -> String {
    let object = Object::default().with_text("name", row.name.as_deref()).with("x", row.x);
    object.with("empty", row.empty).with("max", row.max).with_some("min", row.min).line()
}

fn stated_box(row: &BoxRow) -> Object {
    box_object(row, false)
}

fn whole_box(row: &BoxRow) -> Object {
    box_object(row, true)
}

fn box_object(row: &BoxRow, fills_defaults: bool) -> Object {
    let usual = BoxRow::new(row.size(), row.quantity);
    let shows = |differs: bool| fills_defaults || differs;
    let vertical = SIDES.iter().filter(|(_, side)| row.vertical.contains(*side));
    let named = Object::default().with_text("name", row.name.as_deref());
    with_size(named.with_text("sku", row.sku.as_deref()), row.size())
        .with("quantity", row.quantity)
        .with_some("weight", row.weight)
        .with("vertical", value::list(vertical.map(|(name, _)| string(name))))
        .with_some("turn", (!row.turn).then_some(false))
        .with_text("shape", (row.shape != usual.shape).then(|| name_in(&SHAPES, row.shape)))
        .with_some("max_load", row.max_load)
        .with_some("max_layers", row.max_layers)
        .with_some("stackable", shows(row.stackable != usual.stackable).then_some(row.stackable))
        .with_some("floor_only", shows(row.floor_only).then_some(row.floor_only))
        .with_some("priority", shows(row.priority != usual.priority).then_some(row.priority))
        .with_some("stop", shows(row.stop != usual.stop).then_some(row.stop))
        .with_text("class", row.class.as_deref())
        .with_some("value", shows(row.value.is_some()).then(|| row.worth()))
        .with_text("barcode", row.barcode.as_deref())
        .with_some("loose", row.loose.then_some(true))
}

fn rules(rules: &RuleSet) -> String {
    let separate = rules.separate.iter().map(|row| {
        let classes = value::list(row.classes.iter().map(|class| string(class)));
        Object::default().with("classes", classes).with("gap", row.gap).line()
    });
    Object::default()
        .with("support", from_percent(rules.support))
        .with_some("balance", rules.balance.map(from_percent))
        .with("group", rules.group)
        .with("separate", rows(separate))
        .with_text("arrange", rules.arrange.map(|arrange| name_in(&ARRANGEMENTS, arrange)))
        .with_some("clearance", Some(rules.clearance).filter(|clearance| !clearance.is_zero()))
        .line()
}

fn search(SearchRecord { settings, iterations, memory, .. }: SearchRecord) -> String {
    let for_wall = |setting: u8| (settings.engine == Engine::Wall).then_some(setting);
    Object::default()
        .with("engine", string(name_in(&ENGINES, settings.engine)))
        .with("iterations", iterations)
        .with("memory", memory)
        .with_some("rule", for_wall(settings.rule))
        .with_some("layers", for_wall(settings.layers))
        .with_some("strips", for_wall(settings.strips))
        .line()
}

fn bound(Standing { least, is_proven, gap }: Standing) -> String {
    let object = Object::default().with("proven", is_proven).with("gap", gap);
    let object = match least {
        Some(Least::Containers { count, cost }) => {
            object.with("containers", count).with("cost", cost)
        }
        Some(Least::Length(length)) => object.with("length", length),
        None => object,
    };
    object.line()
}

fn load(
    plan: &CheckedPlan,
    number: usize,
    summary: &LoadSummary,
    placements: &[Placement],
) -> String {
    let scale = plan.job().scale();
    let centre = super::summary::centre_of_gravity(plan, summary);
    let axles = AxleLoad::each(plan, summary).into_iter().map(|axle| {
        let object = Object::default().with("name", string(&axle.name));
        object.with("load", axle.load).with("max", axle.max).line()
    });
    let advice = plan.advice(number).iter().map(|own| {
        Object::default()
            .with("kind", string(own.concern.kind()))
            .with(
                "message",
                string(&advice::sentence(plan, placements, own, Lengths::of_job(plan))),
            )
            .with("placements", indices(&own.placements))
            .line()
    });
    let built = plan.pallets_in(number);
    let placements = placements.iter().enumerate().map(|(step, own)| {
        placement(plan.placed(own), built.and_then(|built| built.carrier(step)))
    });
    Object::default()
        .with("container", summary.container)
        .with("fill", rounded(summary.fill, 4))
        .with("weight", scale.weight.times(summary.weight))
        .with("length_used", scale.length.times(summary.length_used))
        .with_some("centre_of_gravity", centre.map(|at| with_point(Object::default(), at).line()))
        .with_some("axles", (axles.len() > 0).then(|| rows(axles)))
        .with_some("advice", (advice.len() > 0).then(|| rows(advice)))
        .with_some("pallets", built.map(|own| rows(built_pallets(plan, own))))
        .with("placements", rows(placements))
        .block()
}

pub fn indices(indices: &[u32]) -> String {
    value::list(indices.iter().map(u32::to_string))
}

fn with_point(object: Object, [x, y, z]: [Decimal; 3]) -> Object {
    object.with("x", x).with("y", y).with("z", z)
}

fn built_pallets(plan: &CheckedPlan, load: &PalletLoad) -> impl Iterator<Item = String> {
    let scale = plan.job().scale();
    let in_unit = move |steps: [u32; 3]| steps.map(|steps| scale.length.times(steps));
    load.pallets.iter().zip(&load.designs).map(move |(pallet, &design)| {
        let weight = plan.pallets().map_or(0, |all| all.designs[design].as_box.weight);
        let object = Object::default().with("pallet", pallet.kind);
        let object = with_point(object, in_unit(pallet.position.to_array()));
        let object = with_size(object, in_unit(pallet.size.to_array()));
        object.with("weight", scale.weight.times(weight)).line()
    })
}

fn placement(placed: PlacedBox, pallet: Option<usize>) -> String {
    let object = with_point(Object::default().with("box", placed.kind), placed.position);
    with_size(object, placed.extents).with_some("pallet", pallet).line()
}
